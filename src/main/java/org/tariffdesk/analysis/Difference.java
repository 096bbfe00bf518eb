package org.tariffdesk.analysis;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.NamesSheet;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.NameKind;

/**
 * Days on which one row decides otherwise in one edition than in another. Wording is no difference.
 *
 * @param before null for a new row
 * @param after null for one that is removed
 */
public record Difference(@Nullable Row before, @Nullable Row after, LocalDate from, LocalDate until) {

    public static List<Difference> of(Tables before, Tables after) {
        List<Difference> found = new ArrayList<>();
        for (Table table : after.all()) {
            Table old = before.get(table.name());
            if (table.template().decides() && !table.equals(old)) {
                Map<String, Row> earlier = Comparison.byId(old.beside(table));
                Comparison.byId(table.beside(old)).forEach((id, row) -> found.addAll(between(earlier.remove(id), row)));
                earlier.values().forEach(row -> found.add(new Difference(row, null, row.from(), row.until())));
            }
        }
        found.removeIf(each -> !each.until.isAfter(each.from));
        return found;
    }

    private static List<Difference> between(@Nullable Row old, Row row) {
        if (old == null) {
            return List.of(new Difference(null, row, row.from(), row.until()));
        }
        List<LocalDate> starts = Stream.of(old.from(), row.from()).sorted().toList();
        List<LocalDate> ends = Stream.of(old.until(), row.until()).sorted().toList();
        return cells(old).equals(cells(row))
                ? List.of(
                        new Difference(old, row, starts.get(0), starts.get(1)),
                        new Difference(old, row, ends.get(0), ends.get(1)))
                : List.of(new Difference(old, row, starts.get(0), ends.get(1)));
    }

    private static List<String> cells(Row row) {
        return row.template().columns().stream()
                .filter(column -> column.blankMeansAny() || column.role() == Column.Role.OUTCOME)
                .map(column -> row.get(column).text())
                .toList();
    }

    /** As the later edition has it, if it does. */
    public Row row() {
        return requireNonNull(after != null ? after : before);
    }

    public Stream<Row> rows() {
        return Stream.of(before, after).filter(Objects::nonNull);
    }

    public String id() {
        return row().id();
    }

    public Template template() {
        return row().template();
    }

    public boolean covers(LocalDate day) {
        return !day.isBefore(from) && day.isBefore(until);
    }

    /** Whether it declares a word that matters only through the rows that use it. */
    public boolean onlyNames() {
        if (template().name().equals(Tables.FACTS)) {
            return before == null || after == null;
        }
        return template().name().equals(Tables.NAMES)
                && rows().noneMatch(row -> Stream.of(NameKind.SCHEDULE, NameKind.RATE, NameKind.SUPPLY, NameKind.ZONE)
                        .map(Value::of)
                        .anyMatch(row.cell(NamesSheet.KIND)::equals));
    }
}
