package org.tariffdesk.pack;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.analysis.Change;
import org.tariffdesk.analysis.Succession;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Sentences;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.Value;
import org.tariffdesk.table.ValueType;
import org.tariffdesk.tabular.Marked;
import org.tariffdesk.tariff.Words;

/** A table's changed rows, with what is taken out struck through and what is put in underlined. */
final class Redline {
    private static final int LONGEST_CELL = 40;

    /**
     * @param old null for a row that is wholly new
     * @param now null for one that is removed
     */
    private record Pair(
            String what, @Nullable Row old, @Nullable Row now) {
        Stream<Row> rows() {
            return Stream.concat(Stream.ofNullable(old), Stream.ofNullable(now));
        }

        boolean takesOver() {
            return old != null && now != null && !old.id().equals(now.id());
        }

        boolean differsIn(Column column) {
            return (old == null || now == null)
                    ? rows().anyMatch(row -> isSet(row.get(column)))
                    : !old.get(column).equals(now.get(column));
        }
    }

    private Redline() {}

    static Optional<Chapter> of(Tables before, Tables after, List<Change> changes) {
        List<Listing> listings = changes.stream()
                .map(Change::table)
                .distinct()
                .map(name -> listing(Succession.of(before.get(name), after.get(name))))
                .toList();
        List<String> notes = List.of(
                "Text that is struck through is taken out, and underlined text is put in. Rows that do not change are left out, as are columns that do not bear on the change.",
                "A row that takes over from another is marked against that one. Until is the first day on which a row no longer applies. An empty condition means any, and a figure in parentheses is negative.");
        return listings.isEmpty()
                ? Optional.empty()
                : Optional.of(new Chapter("Redline of the tables", true, notes, listings));
    }

    private static Listing listing(Succession rows) {
        List<Pair> pairs = pairs(rows);
        Template template = rows.template();
        List<Column> columns = template.columns().stream()
                .filter(column -> column.role() != Column.Role.OUTCOME
                        || isFew(template)
                        || column.nameKind().isPresent()
                        || pairs.stream().anyMatch(pair -> pair.differsIn(column)))
                .toList();
        List<Listing.Heading> headings = new ArrayList<>(columns.stream()
                .map(column -> new Listing.Heading(column.title(), kind(column, pairs)))
                .toList());
        headings.add(1, Listing.Heading.text("Change"));
        List<Listing.Entry> entries = new ArrayList<>();
        for (Pair pair : pairs) {
            List<Marked> cells = new ArrayList<>(
                    columns.stream().map(column -> cell(pair, column)).toList());
            cells.add(1, Marked.of(pair.what()));
            entries.add(new Listing.Entry("", cells));
        }
        // The rest of a table's description is advice to its editors.
        String title = template.name() + ". " + template.purpose().replaceFirst("(?s)\\. .*", ".");
        return new Listing(title, "Redline " + template.name(), headings, entries, List.of()).trimmed();
    }

    /** With few outcomes, those that stay the same help to place the row. With many they would bury the change. */
    private static boolean isFew(Template template) {
        return template.columns(Column.Role.OUTCOME).size() <= 4;
    }

    /** In the sheet's order, but with each row that takes over beneath the one that it follows. */
    private static List<Pair> pairs(Succession rows) {
        List<Pair> pairs = new ArrayList<>();
        rows.after().forEach((id, row) -> {
            Row old = rows.before().get(id);
            if (old != null && !old.values().equals(row.values())) {
                boolean ends = row.until().isBefore(old.until())
                        && rows.template().columns().stream()
                                        .filter(column -> !old.get(column).equals(row.get(column)))
                                        .count()
                                == 1;
                pairs.add(new Pair(ends ? "Ended" : "Changed", old, row));
            }
        });
        rows.after().entrySet().stream()
                .filter(row -> !rows.before().containsKey(row.getKey()))
                .map(Map.Entry::getValue)
                .forEach(row -> rows.predecessor(row)
                        .filter(old -> !old.id().equals(row.id()))
                        .ifPresentOrElse(
                                old -> pairs.add(beneath(pairs, old), new Pair("Follows " + old.id(), old, row)),
                                () -> pairs.add(new Pair("Added", null, row))));
        rows.before().forEach((id, row) -> {
            if (!rows.after().containsKey(id)) {
                pairs.add(new Pair("Removed", row, null));
            }
        });
        return pairs;
    }

    private static int beneath(List<Pair> pairs, Row old) {
        for (int at = pairs.size(); at > 0; at--) {
            if (pairs.get(at - 1).rows().anyMatch(row -> row.id().equals(old.id()))) {
                return at;
            }
        }
        return pairs.size();
    }

    private static Listing.Kind kind(Column column, List<Pair> pairs) {
        boolean lengthy = column.type() instanceof ValueType.Text
                && pairs.stream()
                        .flatMap(Pair::rows)
                        .map(row -> row.get(column).text())
                        .anyMatch(text -> text.length() > LONGEST_CELL || text.contains("\n"));
        if (!column.decides() || lengthy) {
            return Listing.Kind.PROSE;
        } else if (column.role() == Column.Role.ID || column.type() instanceof ValueType.Date) {
            return Listing.Kind.SHORT;
        }
        return column.type() instanceof ValueType.Numeric ? Listing.Kind.FIGURE : Listing.Kind.TEXT;
    }

    private static Marked cell(Pair pair, Column column) {
        boolean own = column.role() == Column.Role.ID
                || column.role() == Column.Role.FROM
                || column.role() == Column.Role.UNTIL;
        String old = pair.takesOver() && own ? "" : text(pair.old(), column);
        String now = text(pair.now(), column);
        if (!column.decides()
                && old.equals(now)
                && (column.role() != Column.Role.SOURCE || pair.what().equals("Ended"))) {
            return Marked.NOTHING;
        } else if (column.blankMeansAny() && pair.old() != null && pair.now() != null && !old.equals(now)) {
            return Marked.replacing(old.isEmpty() ? "Any" : old, now.isEmpty() ? "Any" : now);
        }
        return column.type() instanceof ValueType.Text ? Marked.redline(old, now) : Marked.replacing(old, now);
    }

    private static String text(@Nullable Row row, Column column) {
        if (row == null) {
            return "";
        } else if (column.role() == Column.Role.SAYS || column.role() == Column.Role.REMEDY) {
            return Sentences.of(row, column.role()).replace('{', '[').replace('}', ']');
        } else if (row.get(column) instanceof Value.Amount amount) {
            // A line through a minus sign would hide it.
            return amount.number().signum() < 0
                    ? "(" + Words.number(amount.number().negate()) + ")"
                    : amount.words();
        } else if (row.get(column) instanceof Value.Day day) {
            return Pack.shortDate(day.date());
        }
        return row.get(column).text();
    }

    private static boolean isSet(Value cell) {
        return !(cell instanceof Value.Blank || cell instanceof Value.None);
    }
}
