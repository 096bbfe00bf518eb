package org.tariffdesk.declaring;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.analysis.Coverage;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Schedules;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Name;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Topic;

/** Finds a case for which one table's row names something, such as a price, that another table has no row for. */
final class Needs {
    private static final Value USER = new Value.Text("needs");

    private final Tables tables;
    private final Template template;
    private final List<Row> rows;

    Needs(Tables tables, String home) {
        Table table = tables.get(home).withEveryFact();
        this.tables = tables;
        this.template = table.template();
        this.rows = table.rows();
    }

    /**
     * Both tables' rows are laid in one, where a case that only {@code user} matches is unmet.
     *
     * @param column where the home table has the name; null if any of its rows will do
     * @param whole whether conditions that the user's table lacks must be covered too
     */
    Stream<Coverage.Together> unmet(Row user, @Nullable String column, @Nullable Name name, boolean whole) {
        List<Row> laid = new ArrayList<>();
        for (Row row : rows) {
            Value cell = column == null ? new Value.Blank() : row.cell(column);
            if (cell instanceof Value.Blank
                    || (cell instanceof Value.Chosen some && some.terms().contains(name))) {
                laid.add(limits(
                        row,
                        tested -> !tested.title().equals(column)
                                && (whole
                                        || tested.testsFact()
                                        || user.template()
                                                .titled(tested.title())
                                                .isPresent())));
            }
        }
        Column id = template.column(Column.Role.ID);
        laid.add(limits(user, tested -> !tested.title().equals(column)).with(id, USER));
        Schedules schedules = new Schedules(tables);
        Topic topic = Schedules.topicOf(template);
        return Coverage.together(tables, Table.of(template, laid)).stream()
                .filter(found ->
                        found.rows().size() == 1 && found.rows().get(0).get(id).equals(USER))
                .filter(found -> topic == null
                        || schedules
                                .without(topic, new Occasion(found.schedule(), found.from()))
                                .isEmpty());
    }

    /** A row's schedules, dates and wanted conditions, under the home table's columns. */
    private Row limits(Row row, Predicate<Column> wanted) {
        Row laid = Row.blank(template);
        for (Column column : template.columns()) {
            Optional<Column> own = switch (column.role()) {
                case SCHEDULE, FROM, UNTIL -> row.template().find(column.role());
                case CONDITION ->
                    row.template()
                            .titled(column.title())
                            .filter(same -> same.role() == Column.Role.CONDITION && wanted.test(column));
                default -> Optional.empty();
            };
            laid = own.isEmpty() ? laid : laid.with(column, row.get(own.get()));
        }
        return laid;
    }
}
