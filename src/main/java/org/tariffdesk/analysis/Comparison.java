package org.tariffdesk.analysis;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.table.Cases;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.NamesSheet;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Schedules;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Words;

/** The changes between two editions, in words. Rows are matched by id, so sorting a sheet changes nothing. */
public final class Comparison {
    private final Succession rows;
    private final Template template;
    private final Tables edition;
    private final RowSentences earlier;
    private final RowSentences later;
    private final List<Change> changes = new ArrayList<>();

    private Comparison(Succession rows, Tables edition, RowSentences earlier, RowSentences later) {
        this.rows = rows;
        this.template = rows.template();
        this.edition = edition;
        this.earlier = earlier;
        this.later = later;
    }

    public static List<Change> of(Tables before, Tables after) {
        RowSentences earlier = new RowSentences(before);
        RowSentences later = new RowSentences(after);
        // Declarations come first, since they are what the other changes speak of. Scenarios come last.
        return after.all().stream()
                .sorted(Comparator.comparing((Table table) -> !RowWords.declares(table.template()))
                        .thenComparing(table -> !table.template().decides()))
                .map(table -> Succession.of(before.get(table.name()), table))
                .flatMap(rows -> new Comparison(rows, after, earlier, later).changes().stream())
                .toList();
    }

    /** A faulty draft may repeat an id; each further use counts as a row of its own. */
    static Map<String, Row> byId(Table table) {
        Map<String, Row> rows = new LinkedHashMap<>();
        for (Row row : table.rows()) {
            String key = row.id();
            while (rows.putIfAbsent(key, row) != null) {
                key += "'";
            }
        }
        return rows;
    }

    /** Whether {@code next} takes over the same cases on the day that {@code row} ends. */
    static boolean follows(Row next, Row row) {
        return next.from().equals(row.until()) && Cases.same(next, row);
    }

    private List<Change> changes() {
        List<Row> removed = new ArrayList<>();
        rows.before().forEach((id, row) -> {
            if (!rows.after().containsKey(id)) {
                removed.add(row);
            }
        });
        rows.after().forEach((id, row) -> {
            Row old = rows.before().get(id);
            if (old == null) {
                added(row, removed);
            } else if (!old.values().equals(row.values())) {
                template.columns().stream()
                        .filter(column -> !old.get(column).equals(row.get(column)))
                        .forEach(column -> changed(old, row, column));
            }
        });
        removed.forEach(this::removed);
        return changes;
    }

    private void added(Row row, List<Row> removed) {
        Column id = template.column(Column.Role.ID);
        for (Row old : removed) {
            if (old.with(id, row.get(id)).values().equals(row.values())) {
                removed.remove(old);
                add(row, "Row " + old.id() + " is now called " + row.id(), null);
                return;
            }
        }
        if (RowWords.declares(template)) {
            add(row, "New " + RowWords.declaration(row) + RowWords.span(row), row.from());
            edition.vocabulary().declarations().stream()
                    .filter(declared -> declared.row().equals(row.id()))
                    .flatMap(declared -> Inheritance.of(declared, edition).stream())
                    .forEach(sentence -> add(row, sentence, null));
        } else {
            rows.predecessor(row)
                    .ifPresentOrElse(old -> replaced(old, row), () -> add(row, later.added(row), row.from()));
        }
    }

    private void replaced(Row old, Row row) {
        String source = row.text(Column.Role.SOURCE);
        boolean cites = !source.isEmpty() && !source.equals(old.text(Column.Role.SOURCE));
        String when = RowWords.span(row) + (cites ? ", citing " + source : "");
        List<Column> differences = Succession.differences(old, row);
        List<Column> figures = worthSaying(differences);
        figures.forEach(column -> add(row, later.outcome(old, row, column) + when, row.from()));
        if (figures.isEmpty()) {
            add(row, later.unchanged(old, row) + when, differences.isEmpty() && follows(row, old) ? null : row.from());
        }
        template.columns().stream()
                .filter(column -> !column.decides() && !(cites && column.role() == Column.Role.SOURCE))
                .filter(column -> !old.get(column).equals(row.get(column)))
                .forEach(column -> add(row, RowSentences.wording(old, row, column) + RowWords.span(row), null));
    }

    /** Each month's price is known for a month longer than the last, which is no news. */
    private static List<Column> worthSaying(List<Column> outcomes) {
        return outcomes.stream()
                .filter(column -> !column.name().equals(PriceWords.KNOWN_UNTIL))
                .toList();
    }

    private void removed(Row old) {
        if (RowWords.declares(template)) {
            add(old, "No longer declared: " + RowWords.declaration(old), old.from());
            return;
        }
        // Where a dated change is undone, the row that it ended goes on in its place.
        Row heir = rows.before().values().stream()
                .filter(row -> !row.until().isAfter(old.from()))
                .filter(row -> Cases.same(row, old) && PriceWords.line(row).equals(PriceWords.line(old)))
                .flatMap(row -> Stream.ofNullable(rows.after().get(row.id())))
                .filter(row -> row.inForceOn(old.from()) && Cases.same(row, old))
                .min(Comparator.comparingInt(
                        row -> Succession.differences(old, row).size()))
                .orElse(null);
        List<Column> undone = heir == null ? List.of() : worthSaying(Succession.differences(old, heir));
        if (heir == null || undone.isEmpty()) {
            String what = heir == null ? "is removed" : "goes on in row " + heir.id() + " in place of " + old.id();
            add(old, earlier.event(old, what + RowWords.span(old)), old.from());
        } else {
            undone.forEach(column -> add(old, later.outcome(old, heir, column) + RowWords.span(old), old.from()));
        }
    }

    private void changed(Row old, Row row, Column column) {
        if (!template.decides() || !column.decides()) {
            add(row, RowSentences.wording(old, row, column), null);
        } else if (RowWords.declares(template)) {
            redeclared(old, row, column);
        } else if (column.role() == Column.Role.OUTCOME) {
            add(row, later.outcome(old, row, column) + RowWords.span(row), row.from());
        } else if (column.role() == Column.Role.FROM) {
            String what = "starts on " + RowWords.value(column, row.get(column)) + ", not "
                    + RowWords.value(column, old.get(column));
            add(row, later.event(row, what), Collections.min(List.of(old.from(), row.from())));
        } else if (column.role() == Column.Role.UNTIL) {
            ended(old, row, column);
        } else {
            add(row, earlier.reach(old, row, column) + RowWords.span(row), row.from());
        }
    }

    private void redeclared(Row old, Row row, Column column) {
        String name = row.cell(NamesSheet.NAME).text();
        String change =
                Words.capitalized(RowWords.the(column)) + " of " + name + " " + RowSentences.goes(old, row, column);
        if (column.role() == Column.Role.UNTIL) {
            add(
                    row,
                    name
                            + (row.get(column) instanceof Value.Day day
                                    ? " is retired from " + day.words()
                                    : " is no longer retired"),
                    Collections.min(List.of(old.until(), row.until())));
        } else {
            // A fact's default answers for every day on which a row tests it.
            add(
                    row,
                    change,
                    column.title().equals(NamesSheet.TITLE) ? null : Collections.min(List.of(old.from(), row.from())));
        }
    }

    /** Says nothing where the rows that were added after it, or removed, account for the change. */
    private void ended(Row old, Row row, Column until) {
        boolean sooner = row.until().isBefore(old.until());
        Row last = sooner ? rows.lastSuccessor(row) : row;
        Row lastOld = sooner ? old : rows.reversed().lastSuccessor(old);
        if ((last.equals(row) && lastOld.equals(old)) || !last.until().equals(lastOld.until())) {
            String was = old.until().equals(LocalDate.MAX)
                    ? ""
                    : ", not " + old.get(until).words();
            String what = last.get(until) instanceof Value.Blank
                    ? "no longer ends on " + old.get(until).words()
                    : "stops applying on " + RowWords.value(until, last.get(until)) + was;
            List<String> heirs = rows.heirs(last).stream().map(Row::id).toList();
            String then =
                    heirs.isEmpty() ? "" : ", when " + Words.and(heirs) + (heirs.size() == 1 ? " starts" : " start");
            add(last, later.event(last, what + then), Collections.min(List.of(old.until(), last.until())));
        }
    }

    private void add(Row row, String sentence, @Nullable LocalDate from) {
        boolean bites = from != null && template.decides() && !from.equals(LocalDate.MAX);
        changes.add(new Change(
                template.name(),
                row.id(),
                sentence,
                RowWords.scope(row),
                bites ? Schedules.firstReached(template, requireNonNull(from)) : null));
    }

    /** Whom a row applies to, and when. */
    public static String describe(Row row) {
        return RowWords.scope(row) + RowWords.span(row);
    }
}
