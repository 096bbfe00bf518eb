package org.tariffdesk.table;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tariffdesk.tabular.Line;

/** A table's rows under its template. */
public record Table(Template template, List<Row> rows, Origin origin) {
    /**
     * Where the table was read from.
     *
     * @param columns which column of that sheet held each of the template's
     * @param copiedFrom the version that the sheet was downloaded from; empty if it does not say
     */
    public record Origin(String file, String sheet, List<Integer> columns, String copiedFrom) {
        private static final String STAMP = "Copied from rulebook ";
        private static final Pattern STAMPED = Pattern.compile(STAMP + "(\\p{XDigit}+)");

        /** What a download adds to its first cell, so that an upload of it can be told to be out of date. */
        public static String stamp(String version) {
            return " " + STAMP + version + ".";
        }

        static String copiedFrom(Line first) {
            return first.cells().stream()
                    .flatMap(cell -> STAMPED.matcher(cell.text()).results())
                    .map(stamp -> stamp.group(1))
                    .findFirst()
                    .orElse("");
        }
    }

    /** Laid out as an exported workbook lays it out, so that addresses match a download. */
    public static Table of(Template template, List<Row> rows) {
        int first = template.header().size() + 1;
        return new Table(
                template,
                IntStream.range(0, rows.size())
                        .mapToObj(i -> new Row(template, first + i, rows.get(i).values()))
                        .toList(),
                new Origin(
                        template.settings().workbook() + ".xlsx",
                        template.name(),
                        template.columns().stream().map(Column::index).toList(),
                        ""));
    }

    public String name() {
        return template.name();
    }

    public Optional<Row> row(String id) {
        return rows.stream().filter(row -> row.id().equals(id)).findFirst();
    }

    public Place place() {
        return new Place(origin.file(), origin.sheet(), "", name(), "", "");
    }

    public Place place(Row row) {
        return place(row, template.column(Column.Role.ID));
    }

    public Place place(Row row, Column column) {
        int at = origin.columns().get(column.index());
        String address = at < 0 ? "" : Line.address(at, row.line());
        return new Place(origin.file(), origin.sheet(), address, name(), row.id(), column.title());
    }

    /** The titles and the rows, in canonical spelling. */
    public List<List<String>> body() {
        List<List<String>> header = template.header();
        return Stream.concat(
                        Stream.of(header.get(header.size() - 1)), rows.stream().map(Row::texts))
                .toList();
    }

    /** The whole sheet, template rows included. */
    public List<List<String>> sheet() {
        return Stream.concat(template.header().stream(), rows.stream().map(Row::texts))
                .toList();
    }

    /** A hash of what the rows say, whatever their order. */
    public String fingerprint() {
        return Hashes.of(rows.stream()
                .map(row -> String.join("\u0000", row.texts()))
                .sorted()
                .collect(joining("\u0001", name() + "\u0002", "")));
    }
}
