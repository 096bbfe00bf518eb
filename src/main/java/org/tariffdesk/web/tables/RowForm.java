package org.tariffdesk.web.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.net.URLEncoder;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.util.MultiValueMap;
import org.tariffdesk.billing.ChargeChecks;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.RowIds;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.Value;
import org.tariffdesk.table.ValueType;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tariff.Fact;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.web.Input;

/** A form for one row, with a control for each cell. */
record RowForm(Row row, boolean showsMissing) {
    /** The parameter that sends the editor back to the draft's next steps. */
    static final String GUIDED = "guided";

    /** {@code given} may fill cells in, as {@link #query} does. */
    static RowForm blank(Table table, Tables edition, LocalDate today, MultiValueMap<String, String> given) {
        Template template = table.template();
        Row row = typed(template, given)
                .row()
                .with(template.column(Column.Role.ID), new Value.Text(RowIds.next(table, edition)));
        if (row.text(Column.Role.FROM).isEmpty()) {
            row = row.with(
                            template.column(Column.Role.SCHEDULE),
                            new Value.Chosen(List.copyOf(template.settings().covers())))
                    .with(template.column(Column.Role.FROM), new Value.Day(today));
        }
        return new RowForm(row, false);
    }

    /** What an address needs for a new row's form to start as this row. */
    static String query(Row row) {
        return row.template().columns().stream()
                .filter(column -> !(row.get(column) instanceof Value.Blank))
                .map(column -> "&" + name(row.template(), column) + "="
                        + URLEncoder.encode(row.get(column).text(), UTF_8))
                .collect(joining("", "?" + GUIDED + "=true", ""));
    }

    static RowForm typed(Template template, MultiValueMap<String, String> typed) {
        return new RowForm(
                Row.read(
                        template, 0, column -> Cell.typed(text(typed.getOrDefault(name(template, column), List.of())))),
                true);
    }

    /** Most charges have no use for some cells, and the check finds one that does. */
    RowForm withNoneForBlanks() {
        Row filled = row;
        for (Column column : row.template().columns()) {
            filled = mayBeLeft(column) && row.get(column) instanceof Value.Blank
                    ? filled.with(column, new Value.None())
                    : filled;
        }
        return new RowForm(filled, showsMissing);
    }

    private boolean mayBeLeft(Column column) {
        return column.orNone()
                && ChargeChecks.TABLES.contains(row.template().name())
                && !column.title().equals("Price");
    }

    public boolean hasErrors() {
        return row.template().columns().stream()
                .anyMatch(column -> !error(column).isEmpty());
    }

    /** The controls for the columns of the named roles. Those that test declared facts count as FACT. */
    public List<Input> inputs(String... roles) {
        List<String> wanted = List.of(roles);
        return row.template().columns().stream()
                .filter(column -> wanted.contains(
                        column.testsFact() ? "FACT" : column.role().name()))
                // With no period declared, there is nothing to tick.
                .filter(column -> !(column.optional()
                        && column.type() instanceof ValueType.Choice
                        && column.choices().isEmpty()
                        && row.get(column) instanceof Value.Blank))
                .map(this::input)
                .toList();
    }

    private Input input(Column column) {
        Value value = row.get(column);
        List<Input.Choice> choices = column.choices().stream()
                .map(choice -> new Input.Choice(choice, choice))
                .toList();
        List<String> values = List.of(value.text());
        String hint = column.note();
        Input.Kind kind;
        if (column.type() instanceof ValueType.Text) {
            kind = column.role() == Column.Role.SOURCE
                            || (column.decides() && row.template().decides())
                    ? Input.Kind.TEXT
                    : Input.Kind.LONG_TEXT;
        } else if (value instanceof Value.Unreadable) {
            // Only a text box can show what was typed.
            kind = Input.Kind.TEXT;
        } else if (column.type() instanceof ValueType.Choice choice && choice.many()) {
            kind = Input.Kind.CHECKBOXES;
            values = value instanceof Value.Chosen chosen ? ticked(chosen) : values;
            if (column.role() == Column.Role.CONDITION
                    && (column.nameKind().isPresent() || values.contains(Value.ALL_BUT))) {
                choices = Stream.concat(
                                choices.stream(), Stream.of(new Input.Choice(Value.ALL_BUT, "Any but those ticked")))
                        .toList();
            }
            hint = hint.replace(" List several with commas.", "").replace("Blank means", "None ticked means");
        } else if (!choices.isEmpty()) {
            kind = Input.Kind.SELECT;
            choices = Stream.concat(
                            Stream.of(new Input.Choice("", column.blankMeansAny() ? "Any" : "")), choices.stream())
                    .toList();
            hint = hint.replace(" Blank means any.", "");
        } else {
            kind = column.type() instanceof ValueType.Date ? Input.Kind.DATE : Input.Kind.TEXT;
        }
        Fact fact = column.fact();
        String label = fact == null
                ? column.title()
                : fact.title() + column.title().substring(fact.heading().length());
        return new Input(
                name(row.template(), column),
                label,
                hint,
                kind,
                values,
                choices,
                column.required() && !mayBeLeft(column),
                error(column));
    }

    private static List<String> ticked(Value.Chosen cell) {
        return cell.but().isEmpty()
                ? Terms.labels(cell.terms())
                : Stream.concat(Stream.of(Value.ALL_BUT), Terms.labels(cell.but()).stream())
                        .toList();
    }

    /** The box for exceptions comes last on the form, and first in a cell. */
    private static String text(List<String> sent) {
        return sent.stream()
                .sorted(Comparator.comparing(one -> !one.equals(Value.ALL_BUT)))
                .collect(joining(", "));
    }

    private String error(Column column) {
        Value value = row.get(column);
        if (value instanceof Value.Unreadable bad) {
            return bad.problem() + " " + bad.suggestion();
        }
        return showsMissing && column.required() && !mayBeLeft(column) && value instanceof Value.Blank
                ? "Fill this in."
                : "";
    }

    private static String name(Template template, Column column) {
        // By position in the shipped template, so that declaring a fact does not rename the others.
        return column.testsFact()
                ? "fact-" + Words.key(column.title())
                : "cell"
                        + template.shipped()
                                .titled(column.title())
                                .orElseThrow()
                                .index();
    }
}
