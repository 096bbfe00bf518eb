package org.tariffdesk.pack;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tariffdesk.tabular.Marked;

/**
 * A table in a chapter. It is a sheet of its own in the workbook.
 *
 * @param tab that sheet's name
 */
public record Listing(String title, String tab, List<Heading> columns, List<Entry> entries, List<String> footnotes) {

    public enum Kind {
        TEXT,
        /** Kept on one line, as an id or a date is. */
        SHORT,
        FIGURE,
        /** Too long for a column of a page, so it is printed under its row. */
        PROSE
    }

    public record Heading(String title, Kind kind) {
        static Heading text(String title) {
            return new Heading(title, Kind.TEXT);
        }

        static Heading brief(String title) {
            return new Heading(title, Kind.SHORT);
        }

        static Heading figure(String title) {
            return new Heading(title, Kind.FIGURE);
        }
    }

    /** Consecutive entries of one {@code group} stand under its name. It may be empty. */
    public record Entry(String group, List<Marked> cells) {
        static Entry of(String group, String... cells) {
            return new Entry(group, Stream.of(cells).map(Marked::of).toList());
        }
    }

    /** Whether a group's name goes above that entry. */
    boolean startsGroup(int entry) {
        String group = entries.get(entry).group();
        return !group.isEmpty()
                && (entry == 0 || !group.equals(entries.get(entry - 1).group()));
    }

    /** Without the columns in which no entry has anything. */
    Listing trimmed() {
        List<Integer> kept = IntStream.range(0, columns.size())
                .filter(at -> entries.stream()
                        .anyMatch(entry -> !entry.cells().get(at).text().isEmpty()))
                .boxed()
                .toList();
        return new Listing(
                title,
                tab,
                kept.stream().map(columns::get).toList(),
                entries.stream()
                        .map(entry -> new Entry(
                                entry.group(),
                                kept.stream().map(entry.cells()::get).toList()))
                        .toList(),
                footnotes);
    }
}
