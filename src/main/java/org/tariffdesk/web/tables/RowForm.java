package org.tariffdesk.web.tables;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.util.MultiValueMap;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.RowIds;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.Value;
import org.tariffdesk.table.ValueType;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.web.Input;

/** A form for one row, with a control for each cell. */
record RowForm(Row row, boolean showsMissing) {
    static RowForm blank(Table table, Tables edition, LocalDate today) {
        Template template = table.template();
        Row row = new Row(template, 0, Collections.nCopies(template.columns().size(), new Value.Blank()))
                .with(template.column(Column.Role.ID), new Value.Text(RowIds.next(table, edition)))
                .with(
                        template.column(Column.Role.SCHEDULE),
                        new Value.Chosen(List.copyOf(template.settings().covers())))
                .with(template.column(Column.Role.FROM), new Value.Day(today));
        return new RowForm(row, false);
    }

    static RowForm typed(Template template, MultiValueMap<String, String> typed) {
        List<Value> values = template.columns().stream()
                .map(column -> column.read(Cell.typed(String.join(", ", typed.getOrDefault(name(column), List.of())))))
                .toList();
        return new RowForm(new Row(template, 0, values), true);
    }

    public boolean hasErrors() {
        return row.template().columns().stream()
                .anyMatch(column -> !error(column).isEmpty());
    }

    /** The controls for the columns of the named roles. */
    public List<Input> inputs(String... roles) {
        List<String> wanted = List.of(roles);
        return row.template().columns().stream()
                .filter(column -> wanted.contains(column.role().name()))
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
            kind = column.role() == Column.Role.SOURCE ? Input.Kind.TEXT : Input.Kind.LONG_TEXT;
        } else if (value instanceof Value.Unreadable) {
            // Only a text box can show what was typed.
            kind = Input.Kind.TEXT;
        } else if (column.type() instanceof ValueType.Choice choice && choice.many()) {
            kind = Input.Kind.CHECKBOXES;
            values = value instanceof Value.Chosen chosen ? Terms.labels(chosen.terms()) : values;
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
        return new Input(name(column), column.title(), hint, kind, values, choices, column.required(), error(column));
    }

    private String error(Column column) {
        Value value = row.get(column);
        if (value instanceof Value.Unreadable bad) {
            return bad.problem() + " " + bad.suggestion();
        }
        return showsMissing && column.required() && value instanceof Value.Blank ? "Fill this in." : "";
    }

    private static String name(Column column) {
        return "cell" + column.index();
    }
}
