package org.tariffdesk.web.tables;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tariff.Words;

/** What someone typed to find rows. A row must have every word, figure and clause of it, and suit its date. */
final class Query {
    private static final int LONGEST = 200;
    private static final Pattern CHUNK = Pattern.compile("\"[^\"]+\"|[^\\s\"]+");
    private static final Pattern DATE = Pattern.compile(
            "(?<!\\S)(?:\\d{4}-\\d\\d-\\d\\d|\\d\\d?/\\d\\d?/\\d{4}|(?:\\d\\d? )?([a-z]{3,9})(?: \\d\\d?,?)? (\\d{4}))(?!\\S)");
    private static final Set<String> FILLERS =
            Set.of("a", "an", "and", "for", "in", "is", "of", "on", "or", "row", "the", "to", "what");

    /** A run of text, which is marked if the query found it. */
    record Piece(String text, boolean found) {}

    private record Days(LocalDate first, LocalDate last, Pattern mention) {}

    private final List<String> chunks = new ArrayList<>();
    private final List<Pattern> terms;
    private final Set<String> ids = new HashSet<>();
    private final @Nullable Pattern whole;
    private final boolean citesClause;
    private final boolean blank;
    private @Nullable Days days;

    /** {@code among} are the rows to be searched, which settle whether "DS 1" is one code or two words. */
    Query(String typed, List<RowText> among) {
        String text = tidy(typed)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\\p{Pd}−]", "-")
                .replaceAll("[“”]", "\"")
                .replaceAll("['’]s\\b", "")
                .replaceAll("(?:§+|\\b(?:section|sec\\.?|clause)) ?(?=\\d)", " §");
        blank = text.isEmpty();
        CHUNK.matcher(withoutDate(text))
                .results()
                .map(chunk -> chunk.group().replaceAll("^[\"'(]+|[\"',;:.?!]+$", ""))
                .filter(chunk -> !QueryTerms.atoms(chunk).isEmpty())
                .forEach(chunk -> add(chunk, among));
        ids.add(QueryTerms.idKey(text));
        chunks.forEach(chunk -> ids.add(QueryTerms.idKey(chunk)));
        ids.remove("");
        whole = chunks.isEmpty() ? null : QueryTerms.of(String.join(" ", chunks));
        if (!FILLERS.containsAll(chunks)) {
            chunks.removeAll(FILLERS);
        }
        terms = chunks.stream().map(QueryTerms::of).toList();
        citesClause = chunks.stream().anyMatch(QueryTerms::isClause);
    }

    /** On one line, and no longer than anyone would type. */
    static String tidy(String typed) {
        String line = typed.replaceAll("[\\p{Z}\\p{C}]+", " ").strip();
        return line.substring(0, Math.min(line.length(), LONGEST));
    }

    /** Its words, figures and clauses, without any date. */
    List<String> chunks() {
        return List.copyOf(chunks);
    }

    /** Whether it holds the row's own ID. */
    boolean names(Row row) {
        return ids.contains(QueryTerms.idKey(row.id()));
    }

    boolean finds(RowText text) {
        if (blank || names(text.row())) {
            return true;
        } else if (days == null ? terms.isEmpty() : !suits(text, days)) {
            return false;
        }
        // "Rider MV 6.A" is not found in "Rider MV §7; Supplier Terms §6.A".
        return (citesClause ? Stream.of(text.source().split(";")) : Stream.of(text.source()))
                .anyMatch(citation -> terms.stream()
                        .allMatch(term -> term.matcher(citation).find()
                                || term.matcher(text.body()).find()));
    }

    /** 2 if the text has the query word for word, 1 if it has every term, and otherwise 0. */
    int closeness(String text) {
        if (whole == null || !terms.stream().allMatch(term -> term.matcher(text).find())) {
            return 0;
        }
        // "Non-summer price" is not "summer price" word for word.
        return whole.matcher(text).results().anyMatch(match -> !text.startsWith("-", match.start() - 1)) ? 2 : 1;
    }

    boolean dated() {
        return days != null;
    }

    boolean asksForStartOf(Row row) {
        return days != null && !row.from().isBefore(days.first()) && !row.from().isAfter(days.last());
    }

    boolean touches(String text) {
        return terms.stream().anyMatch(term -> term.matcher(text).find());
    }

    List<Piece> marked(String text) {
        BitSet found = new BitSet();
        terms.forEach(term -> term.matcher(text).results().forEach(match -> found.set(match.start(), match.end())));
        List<Piece> pieces = new ArrayList<>();
        for (int at = 0; at < text.length(); ) {
            int next = found.get(at) ? found.nextClearBit(at) : found.nextSetBit(at);
            int end = next < 0 ? text.length() : next;
            pieces.add(new Piece(text.substring(at, end), found.get(at)));
            at = end;
        }
        return pieces;
    }

    /** With other terms a date asks what was in force then. Alone, it asks what began then. */
    private boolean suits(RowText text, Days asked) {
        Row row = text.row();
        boolean spans =
                !terms.isEmpty() && row.template().find(Column.Role.UNTIL).isPresent();
        return asksForStartOf(row)
                || (spans && row.from().isBefore(asked.first()) && row.until().isAfter(asked.first()))
                || asked.mention().matcher(text.body()).find();
    }

    private void add(String chunk, List<RowText> among) {
        int last = chunks.size() - 1;
        if (last >= 0 && chunk.matches("\\d+") && chunks.get(last).matches("\\p{L}{1,4}(-\\d+)?")) {
            String joined = chunks.get(last) + "-" + chunk;
            Pattern code = QueryTerms.code(joined);
            if (among.stream().anyMatch(text -> code.matcher(text.body()).find())) {
                chunks.set(last, joined);
                return;
            }
        }
        chunks.add(chunk);
    }

    private String withoutDate(String text) {
        for (MatchResult date : DATE.matcher(text).results().toList()) {
            days = days(date);
            if (days != null) {
                return text.substring(0, date.start()) + text.substring(date.end());
            }
        }
        return text;
    }

    /** Null for what only looks like a date, such as "PEA 2026". */
    private static @Nullable Days days(MatchResult date) {
        if (date.group().matches("[a-z]+ \\d{4}")) {
            return QueryTerms.month(date.group(1))
                    .map(month -> YearMonth.of(Integer.parseInt(date.group(2)), month))
                    .map(month -> new Days(month.atDay(1), month.atEndOfMonth(), QueryTerms.of(Words.month(month))))
                    .orElse(null);
        }
        try {
            LocalDate day = Dates.parse(Cell.typed(date.group()));
            return new Days(day, day, QueryTerms.of(Words.date(day)));
        } catch (BadValue bad) {
            return null;
        }
    }
}
