package org.tariffdesk.table;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tariff.Fact;
import org.tariffdesk.tariff.Facts;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.ScheduleName;

/** One row of a table, with a value for each column. {@code line} is its number in the sheet it was read from. */
public record Row(Template template, int line, List<Value> values) {
    public Value get(Column column) {
        return values.get(column.index());
    }

    public Row with(Column column, Value value) {
        List<Value> changed = new ArrayList<>(values);
        changed.set(column.index(), value);
        return new Row(template, line, List.copyOf(changed));
    }

    /** {@code cells} gives each column's cell, as it was typed or saved. */
    public static Row read(Template template, int line, Function<Column, Cell> cells) {
        List<Value> values = template.columns().stream()
                .map(column -> column.read(cells.apply(column)))
                .toList();
        return PriceCells.read(new Row(template, line, values), cells);
    }

    public static Row blank(Template template) {
        return new Row(template, 0, Collections.nCopies(template.columns().size(), new Value.Blank()));
    }

    /** The cell under a title that the template is known to have. */
    public Value cell(String title) {
        return get(template.titled(title).orElseThrow());
    }

    /** With text typed into the cell under a title. */
    public Row with(String title, String text) {
        Column column = template.titled(title).orElseThrow();
        return with(column, column.read(Cell.typed(text)));
    }

    /** The same cells under the same table's template in another edition. A column that this row lacks is blank. */
    public Row under(Template other) {
        if (other == template) {
            return this;
        }

        boolean reread = !other.vocabulary().equals(template.vocabulary());
        return new Row(
                other,
                line,
                other.columns().stream()
                        .map(column -> {
                            int at = template.indexOf(column);
                            Value value = at < 0 ? new Value.Blank() : values.get(at);
                            return reread ? column.reread(value) : value;
                        })
                        .toList());
    }

    public String id() {
        return text(Column.Role.ID);
    }

    public String text(Column.Role role) {
        return template.find(role).map(column -> get(column).text()).orElse("");
    }

    public List<String> texts() {
        return values.stream().map(Value::text).toList();
    }

    /** The first day in force. */
    public LocalDate from() {
        return get(template.column(Column.Role.FROM)) instanceof Value.Day day ? day.date() : LocalDate.MIN;
    }

    /** The first day no longer in force; {@link LocalDate#MAX} for a row with no end. */
    public LocalDate until() {
        Optional<Column> until = template.find(Column.Role.UNTIL);
        return until.isPresent() && get(until.get()) instanceof Value.Day day ? day.date() : LocalDate.MAX;
    }

    /** With these dates. {@link LocalDate#MAX} is no end. */
    public Row during(LocalDate from, LocalDate until) {
        return with(template.column(Column.Role.FROM), new Value.Day(from))
                .with(
                        template.column(Column.Role.UNTIL),
                        until.equals(LocalDate.MAX) ? new Value.Blank() : new Value.Day(until));
    }

    public Row withId(String id) {
        return with(template.column(Column.Role.ID), id.isEmpty() ? new Value.Blank() : new Value.Text(id));
    }

    /** How many cells it has in common with another row of its table. */
    public long cellsLike(Row other) {
        return template.columns().stream()
                .filter(column -> get(column).equals(other.get(column)))
                .count();
    }

    public boolean inSchedule(Schedule schedule) {
        return inSchedule((ScheduleName) schedule);
    }

    public boolean inSchedule(ScheduleName schedule) {
        return !(get(template.column(Column.Role.SCHEDULE)) instanceof Value.Chosen chosen)
                || chosen.terms().contains(schedule);
    }

    public boolean inForceOn(LocalDate day) {
        return !day.isBefore(from()) && day.isBefore(until());
    }

    /** Under that schedule, on that day and for those declared facts. */
    public boolean inForce(Occasion at) {
        return inSchedule(at.scheduleName()) && inForceOn(at.on()) && admits(at.facts());
    }

    public boolean admits(Facts facts) {
        for (Column column : template.factColumns()) {
            Fact fact = column.fact();
            if (fact != null && !column.admits(get(column), Value.of(facts.of(fact)))) {
                return false;
            }
        }
        return true;
    }

    public List<String> assumptionIds() {
        String ids = text(Column.Role.ASSUMPTION);
        return ids.isEmpty() ? List.of() : List.of(ids.split(", "));
    }

    public boolean readable() {
        return values.stream().noneMatch(Value.Unreadable.class::isInstance);
    }
}
