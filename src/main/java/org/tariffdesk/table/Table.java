package org.tariffdesk.table;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;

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

    public Place place(Row row, String title) {
        return place(row, template.titled(title).orElseThrow());
    }

    /** In another edition. It keeps only the fact columns that some row has a use for. */
    public Table in(Vocabulary vocabulary) {
        List<Column> used = template.factColumns().stream()
                .filter(column -> rows.stream().anyMatch(row -> !(row.get(column) instanceof Value.Blank)))
                .toList();
        return under(template.in(vocabulary, Template.titles(used)));
    }

    /** For a table whose cells came from several editions, so that the next one to take it reads them all again. */
    public Table unread() {
        Template plain = template.in(Vocabulary.BUILT_IN, Template.titles(template.factColumns()));
        return new Table(
                plain,
                rows.stream()
                        .map(row -> new Row(
                                plain,
                                row.line(),
                                plain.columns().stream()
                                        .map(column -> column.reread(row.get(column)))
                                        .toList()))
                        .toList(),
                origin);
    }

    /** With blank columns for the facts that the others test, so that the rows of all of them line up. */
    public Table beside(Table... others) {
        return withFactColumns(Stream.of(others)
                .flatMap(other -> Template.titles(other.template.factColumns()).stream())
                .toList());
    }

    /** With a column for each declared fact, for a form to offer. */
    public Table withEveryFact() {
        return template.takesFacts() ? withFactColumns(FactColumns.titles(template.vocabulary())) : this;
    }

    private Table withFactColumns(List<String> titles) {
        Map<String, String> byKey = new HashMap<>();
        Stream.concat(Template.titles(template.factColumns()).stream(), titles.stream())
                .forEach(title -> byKey.putIfAbsent(Words.key(title), title));
        return under(template.in(template.vocabulary(), byKey.values()));
    }

    private Table under(Template other) {
        if (other == template) {
            return this;
        }
        List<Integer> columns = other.columns().stream()
                .map(template::indexOf)
                .map(at -> at < 0 ? at : origin.columns().get(at))
                .toList();
        return new Table(
                other,
                rows.stream().map(row -> row.under(other)).toList(),
                new Origin(origin.file(), origin.sheet(), columns, origin.copiedFrom()));
    }

    /** A row with no line is one that a sheet of changes left as it was. */
    public Place place(Row row, Column column) {
        if (row.line() == 0) {
            return new Place(template.settings().workbook() + ".xlsx", name(), "", name(), row.id(), column.title());
        }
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

    /** A hash of what the rows say, whatever their order. A column that a release adds counts only where it is used. */
    public String fingerprint() {
        return Hashes.of(rows.stream()
                .map(row -> template.columns().stream()
                        .filter(column -> !column.optional() || !(row.get(column) instanceof Value.Blank))
                        .map(column -> (column.optional() ? column.title() + "\u0003" : "")
                                + row.get(column).text())
                        .collect(joining("\u0000")))
                .sorted()
                .collect(joining("\u0001", name() + "\u0002", "")));
    }
}
