package org.tariffdesk.table;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Schedule;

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

    public boolean inSchedule(Schedule schedule) {
        return !(get(template.column(Column.Role.SCHEDULE)) instanceof Value.Chosen chosen)
                || chosen.terms().contains(schedule);
    }

    public boolean inForceOn(LocalDate day) {
        return !day.isBefore(from()) && day.isBefore(until());
    }

    public boolean inForce(Occasion at) {
        return inSchedule(at.schedule()) && inForceOn(at.on());
    }

    public List<String> assumptionIds() {
        String ids = text(Column.Role.ASSUMPTION);
        return ids.isEmpty() ? List.of() : List.of(ids.split(", "));
    }

    public boolean readable() {
        return values.stream().noneMatch(Value.Unreadable.class::isInstance);
    }
}
