package org.tariffdesk.web.tables;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Template;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** Searches one edition: the row that an ID names first, then tables, then the other rows by their dates. */
final class RulebookSearch {
    private static final int MOST_LISTED = 25;
    private static final int MOST_CELLS = 6;
    private static final int MOST_SUGGESTED = 5;

    /** In the order of the results. */
    enum Standing implements Term {
        IN_FORCE,
        STILL_TO_COME,
        ENDED,
        SCENARIO
    }

    record Hit(
            Row row,
            Standing standing,
            String dates,
            List<Query.Piece> sentence,
            List<Query.Piece> cells,
            List<Query.Piece> source) {}

    /** {@code hits} are the best of the {@code count} that there are. */
    record Group(String title, int count, List<Hit> hits) {}

    record TableHit(Template template, List<Query.Piece> name, List<Query.Piece> purpose) {}

    /** A table with rows that match, and the filter that shows them all. */
    record Tally(Template template, int count, GridFilter filter) {}

    record Results(
            String summary,
            List<Hit> named,
            List<TableHit> tables,
            List<Group> groups,
            List<Tally> tallies,
            List<String> suggestions) {
        public boolean nothing() {
            return tables.isEmpty() && tallies.isEmpty();
        }
    }

    private final Tables tables;
    private final LocalDate today;
    private final List<RowText> texts;

    RulebookSearch(Tables tables, LocalDate today) {
        this.tables = tables;
        this.today = today;
        texts = tables.rows().map(row -> RowText.of(row, today)).toList();
    }

    Results find(String typed) {
        Query query = new Query(typed, texts);
        List<RowText> found = texts.stream().filter(query::finds).toList();
        List<TableHit> titled = tables(query);
        List<Hit> named = found.stream()
                .filter(text -> query.names(text.row()))
                .sorted(Comparator.comparing(text -> !text.row().id().equalsIgnoreCase(typed)))
                .map(text -> hit(text, query))
                .toList();
        List<String> counts = new ArrayList<>();
        if (!titled.isEmpty()) {
            counts.add(Words.count(titled.size(), "table"));
        }
        if (!found.isEmpty()) {
            counts.add(Words.count(found.size(), "row"));
        }
        return new Results(
                (counts.isEmpty() ? "Nothing" : Words.and(counts)) + " found for " + Words.quoted(typed) + ".",
                named,
                titled,
                groups(found.stream().filter(text -> !query.names(text.row())).toList(), query),
                tallies(found, typed),
                counts.isEmpty() ? suggestions(query, typed) : List.of());
    }

    private List<TableHit> tables(Query query) {
        return tables.templates().stream()
                .filter(template -> query.closeness(template.about()) > 0)
                .sorted(Comparator.comparing((Template template) -> -query.closeness(template.name()))
                        .thenComparing(template -> -query.closeness(template.about())))
                .map(template ->
                        new TableHit(template, query.marked(template.name()), query.marked(template.purpose())))
                .toList();
    }

    /** A search that names a date is not about today, so its rows are not split by how they stand today. */
    private List<Group> groups(List<RowText> found, Query query) {
        Map<Standing, List<RowText>> byStanding = found.stream()
                .collect(Collectors.groupingBy(
                        text -> query.dated() && standing(text.row()) != Standing.SCENARIO
                                ? Standing.IN_FORCE
                                : standing(text.row()),
                        TreeMap::new,
                        Collectors.toList()));
        return byStanding.entrySet().stream()
                .map(group -> new Group(
                        group.getKey() == Standing.SCENARIO
                                ? Subject.SCENARIOS.label()
                                : group.getKey().label() + (query.dated() ? " then" : ""),
                        group.getValue().size(),
                        best(group.getValue(), query)))
                .toList();
    }

    /** Among equals a rule comes before an assumption, and the row that ended last before older ones. */
    private List<Hit> best(List<RowText> found, Query query) {
        record Ranked(RowText text, Row row, int closeness) {}
        return found.stream()
                .map(text -> new Ranked(
                        text,
                        text.row(),
                        query.closeness(text.row().template().name())
                                + 2 * query.closeness(text.sentence())
                                + query.closeness(text.body())
                                + query.closeness(text.source())))
                .sorted(Comparator.comparing((Ranked one) -> !query.asksForStartOf(one.row()))
                        .thenComparing(one -> -one.closeness())
                        .thenComparing(one -> !one.row().template().decides())
                        .thenComparing(one -> one.row().until(), Comparator.reverseOrder()))
                .limit(MOST_LISTED)
                .map(one -> hit(one.text(), query))
                .toList();
    }

    private static List<Tally> tallies(List<RowText> found, String typed) {
        Map<Template, Integer> counts = new LinkedHashMap<>();
        found.forEach(text -> counts.merge(text.row().template(), 1, Integer::sum));
        return counts.entrySet().stream()
                .map(table -> new Tally(table.getKey(), table.getValue(), GridFilter.everyRowWith(typed)))
                .sorted(Comparator.comparing(tally -> -tally.count()))
                .toList();
    }

    private Standing standing(Row row) {
        if (Subject.of(row.template()) == Subject.SCENARIOS) {
            return Standing.SCENARIO;
        }
        return row.inForceOn(today)
                ? Standing.IN_FORCE
                : row.from().isAfter(today) ? Standing.STILL_TO_COME : Standing.ENDED;
    }

    private Hit hit(RowText text, Query query) {
        Row row = text.row();
        Standing standing = standing(row);
        String from = RowText.words(row.get(row.template().column(Column.Role.FROM)));
        String until = row.until().equals(LocalDate.MAX) ? "" : " until " + Words.date(row.until());
        return new Hit(
                row,
                standing,
                (standing == Standing.SCENARIO ? "Asked on " : "From ") + from + until,
                query.marked(text.sentence()),
                query.marked(cells(row, query)),
                query.marked(Stream.of(text.source(), row.text(Column.Role.ASSUMPTION))
                        .filter(part -> !part.isEmpty())
                        .collect(joining("; "))));
    }

    /** Whom the row is for, and any other cell or line of one that the query found. */
    private static String cells(Row row, Query query) {
        Stream<String> remedy = Stream.of(RowText.sentence(row, Column.Role.REMEDY))
                .filter(query::touches)
                .map("If refused: "::concat);
        Stream<String> cells = RowText.filled(row).stream()
                .filter(column -> GridColumns.isSet(row.get(column)))
                .flatMap(column -> RowText.words(row.get(column))
                        .lines()
                        .map(line -> column.title() + ": " + line)
                        .filter(cell -> column.role() == Column.Role.CONDITION || query.touches(cell)));
        return Stream.concat(cells, remedy).limit(MOST_CELLS).collect(joining(" · "));
    }

    /** Near searches that do find something: with a slip mended, a clause or an ID cut back, or a word left out. */
    private List<String> suggestions(Query query, String typed) {
        List<String> chunks = query.chunks();
        Set<String> known = Stream.concat(
                        texts.stream().map(text -> text.body() + " " + text.source()),
                        tables.templates().stream().map(Template::about))
                .flatMap(text -> QueryTerms.atoms(text).stream())
                .collect(Collectors.toSet());
        Stream<Stream<String>> near = Stream.of(
                chunks.stream()
                        .map(chunk -> chunk.matches("\\p{L}{4,}")
                                ? Words.closest(chunk, known).orElse(chunk)
                                : chunk),
                chunks.stream()
                        .map(chunk ->
                                QueryTerms.isFigure(chunk) ? chunk : chunk.replaceFirst("(?<=.)[.(-][^.(-]+$", "")));
        Stream<Stream<String>> shorter = chunks.stream()
                .limit(MOST_SUGGESTED)
                .map(left -> chunks.stream().filter(chunk -> !chunk.equals(left)));
        return Stream.concat(near, shorter)
                .map(words -> words.map(word -> asTyped(word, typed)).collect(joining(" ")))
                .filter(words -> !words.isEmpty())
                .distinct()
                .filter(words -> {
                    Query other = new Query(words, texts);
                    return texts.stream().anyMatch(other::finds)
                            || !tables(other).isEmpty();
                })
                .limit(MOST_SUGGESTED)
                .toList();
    }

    private static String asTyped(String word, String typed) {
        Matcher found = Pattern.compile(word, Pattern.LITERAL | Pattern.CASE_INSENSITIVE)
                .matcher(typed);
        return found.find() ? found.group() : word;
    }
}
