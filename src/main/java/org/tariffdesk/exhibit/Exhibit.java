package org.tariffdesk.exhibit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.pack.Booklet;
import org.tariffdesk.pack.Chapter;
import org.tariffdesk.pack.Listing;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.tabular.Marked;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Words;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * One exhibit, which may be read alone.
 *
 * @param particulars its period, its rulebooks and its population
 * @param finding what it shows, in a sentence
 * @param notes how its figures were made, and what they leave out
 */
public record Exhibit(
        String name,
        String title,
        List<Booklet.Particular> particulars,
        String finding,
        List<Table> tables,
        List<String> notes) {
    static final List<String> COMPARED = List.of("Present", "Proposed", "Change", "Change (%)");

    public enum Weight {
        MAIN,
        /** Folded away on the page. */
        DETAIL,
        /** What the formulas rest on. Only the workbook has it, on a sheet named by its title. */
        WORKPAPER
    }

    public record Table(String title, Weight weight, List<String> columns, List<Line> lines, List<String> notes) {
        Table(
                String title,
                Weight weight,
                List<String> leading,
                List<String> rest,
                List<Line> lines,
                List<String> notes) {
            this(title, weight, Stream.concat(leading.stream(), rest.stream()).toList(), lines, notes);
        }

        /** Whether the column is of figures, which line up on the right. */
        public boolean figures(int column) {
            return lines.stream().anyMatch(line -> line.cells().get(column).figure() != null);
        }

        public boolean startsGroup(int line) {
            String group = lines.get(line).group();
            return !group.isEmpty()
                    && (line == 0 || !group.equals(lines.get(line - 1).group()));
        }
    }

    /** Consecutive lines of one {@code group} stand under its name. It may be empty. */
    public record Line(String group, List<Entry> cells, boolean total) {
        static Line of(String group, List<Entry> leading, List<Entry> rest) {
            return new Line(
                    group, Stream.concat(leading.stream(), rest.stream()).toList(), false);
        }

        static Line compared(String label, Figure present, Figure proposed) {
            return of("", List.of(Entry.of(label)), Entry.compared(present, proposed));
        }

        Line asTotal() {
            return new Line(group, cells, true);
        }
    }

    /** What is printed: all but the workpapers. */
    public List<Table> printed() {
        return tables.stream()
                .filter(table -> table.weight() != Weight.WORKPAPER)
                .toList();
    }

    public ObjectNode json() {
        ObjectNode json =
                Json.NODES.objectNode().put("name", name).put("title", title).put("finding", finding);
        particulars.forEach(each -> json.put(Words.uncapitalized(each.label()), each.text()));
        ArrayNode array = json.putArray("tables");
        for (Table table : printed()) {
            ObjectNode one = array.addObject().put("title", table.title());
            one.set("columns", ReplyWriter.value(table.columns()));
            ArrayNode rows = one.putArray("rows");
            table.lines()
                    .forEach(line -> rows.addObject()
                            .put("group", line.group())
                            .put("total", line.total())
                            .set(
                                    "cells",
                                    ReplyWriter.value(line.cells().stream()
                                            .map(Exhibit::value)
                                            .toList())));
            one.set("notes", ReplyWriter.value(table.notes()));
        }
        return json.set("notes", ReplyWriter.value(notes));
    }

    private static @Nullable Object value(Entry cell) {
        return cell.figure() != null ? cell.figure() : cell.text().isEmpty() ? null : cell.text();
    }

    Chapter chapter() {
        List<Listing> listings =
                new ArrayList<>(printed().stream().map(Exhibit::listing).toList());
        if (!notes.isEmpty()) {
            listings.add(prose("Notes", notes));
        }
        return new Chapter(
                title,
                printed().stream().anyMatch(table -> table.columns().size() > 7),
                Stream.concat(particulars.stream().map(each -> each.label() + ": " + each.text()), Stream.of(finding))
                        .toList(),
                listings);
    }

    static Listing prose(String title, List<String> sentences) {
        return new Listing(
                "",
                "",
                List.of(new Listing.Heading(title, Listing.Kind.TEXT)),
                sentences.stream()
                        .map(one -> new Listing.Entry("", List.of(Marked.of(one))))
                        .toList(),
                List.of());
    }

    private static Listing listing(Table table) {
        return new Listing(
                table.title(),
                "",
                IntStream.range(0, table.columns().size())
                        .mapToObj(at -> new Listing.Heading(
                                table.columns().get(at), table.figures(at) ? Listing.Kind.FIGURE : Listing.Kind.TEXT))
                        .toList(),
                table.lines().stream()
                        .map(line -> new Listing.Entry(
                                line.group(),
                                line.cells().stream()
                                        .map(cell -> Marked.of(
                                                cell.text(), line.total() ? Marked.Mark.BOLD : Marked.Mark.PLAIN))
                                        .toList()))
                        .toList(),
                table.notes());
    }
}
