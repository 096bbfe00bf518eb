package org.tariffdesk.analysis;

import org.tariffdesk.table.Schedules;
import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.NamesSheet;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Words;

/** The changes between two editions, in words. Rows are matched by id, so sorting a sheet changes nothing. */
public final class Comparison {
    private final Template template;
    private final Tables edition;
    private final Map<String, Row> before;
    private final Map<String, Row> after;
    private final List<Change> changes = new ArrayList<>();

    private Comparison(Table before, Table after, Tables edition) {
        this.template = after.template();
        this.before = byId(before);
        this.after = byId(after);
        this.edition = edition;
    }

    public static List<Change> of(Tables before, Tables after) {
        // Declarations come first, since they are what the other changes speak of.
        return after.all().stream()
                .sorted(Comparator.comparing(table -> !RowWords.declares(table.template())))
                .flatMap(table -> {
                    Table old = before.get(table.name());
                    return new Comparison(old.beside(table), table.beside(old), after).changes().stream();
                })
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

    private List<Change> changes() {
        List<Row> removed = new ArrayList<>();
        before.forEach((id, row) -> {
            if (!after.containsKey(id)) {
                removed.add(row);
            }
        });
        after.forEach((id, row) -> {
            Row old = before.get(id);
            if (old == null) {
                added(row, removed);
            } else if (!old.values().equals(row.values())) {
                template.columns().stream()
                        .filter(column -> !old.get(column).equals(row.get(column)))
                        .forEach(column -> changed(old, row, column));
            }
        });
        removed.forEach(row -> add(
                row,
                RowWords.declares(template)
                        ? "No longer declared: " + RowWords.declaration(row)
                        : "Row removed" + RowWords.span(row) + ": " + RowWords.outcomes(row),
                row.from()));
        return changes;
    }

    private void added(Row row, List<Row> removed) {
        Column id = template.column(Column.Role.ID);
        for (Row old : removed) {
            if (old.with(id, row.get(id)).values().equals(row.values())) {
                removed.remove(old);
                add(row, old.id() + " is now called " + row.id(), null);
                return;
            }
        }
        if (RowWords.declares(template)) {
            add(row, "New " + RowWords.declaration(row) + RowWords.span(row), row.from());
            edition.vocabulary().declarations().stream()
                    .filter(declared -> declared.row().equals(row.id()))
                    .flatMap(declared -> Inheritance.of(declared, edition).stream())
                    .forEach(sentence -> add(row, sentence, null));
            return;
        }
        Row replaced = after.values().stream()
                .filter(other -> follows(row, other) && covered(row))
                .findFirst()
                .orElse(null);
        if (replaced == null) {
            add(row, "Row added" + RowWords.span(row) + ": " + RowWords.outcomes(row), row.from());
            return;
        }
        int said = changes.size();
        for (Column column : template.columns()) {
            Value was = replaced.get(column);
            if (column.role() == Column.Role.OUTCOME && !was.equals(row.get(column))) {
                add(row, RowWords.outcomeChange(row, column, was) + RowWords.span(row), row.from());
            } else if (!column.decides() && !was.equals(row.get(column))) {
                add(row, wording(column, was, row) + RowWords.span(row), null);
            }
        }
        if (changes.size() == said) {
            add(row, row.id() + " continues " + replaced.id() + " unchanged" + RowWords.span(row), null);
        }
    }

    private void changed(Row old, Row row, Column column) {
        Value was = old.get(column);
        if (!template.decides() || !column.decides()) {
            add(row, wording(column, was, row), null);
        } else if (RowWords.declares(template) && column.role() == Column.Role.OUTCOME) {
            // A fact's default answers for every day on which a row tests it.
            add(
                    row,
                    row.cell(NamesSheet.NAME).text() + ", " + Words.uncapitalized(column.name()) + ": "
                            + RowWords.value(column, was) + " becomes " + RowWords.value(column, row.get(column)),
                    column.title().equals(NamesSheet.TITLE) ? null : row.from());
        } else if (RowWords.declares(template)
                && column.role() == Column.Role.UNTIL
                && row.get(column) instanceof Value.Day day) {
            add(
                    row,
                    row.cell(NamesSheet.NAME).text() + " is retired from " + day.words(),
                    Collections.min(List.of(old.until(), day.date())));
        } else if (column.role() == Column.Role.OUTCOME) {
            add(row, RowWords.outcomeChange(row, column, was) + RowWords.span(row), row.from());
        } else if (column.role() == Column.Role.FROM) {
            add(
                    row,
                    row.id() + " starts on " + RowWords.value(column, row.get(column)) + ", not " + was.words(),
                    Collections.min(List.of(old.from(), row.from())));
        } else if (column.role() == Column.Role.UNTIL) {
            ended(old, row, column);
        } else {
            add(
                    row,
                    row.id() + " now applies " + reach(column, was, row.get(column)) + ": "
                            + Words.uncapitalized(column.name()) + " " + RowWords.value(column, was) + " becomes "
                            + RowWords.value(column, row.get(column)) + RowWords.span(row),
                    row.from());
        }
    }

    private void ended(Row old, Row row, Column until) {
        Row last = row.until().isBefore(old.until()) ? lastSuccessor(row) : row;
        if (last.equals(row) || !last.until().equals(old.until())) {
            String was = old.until().equals(LocalDate.MAX)
                    ? ""
                    : ", not " + old.get(until).words();
            String now = last.get(until) instanceof Value.Blank
                    ? " no longer ends on " + old.get(until).words()
                    : " stops applying on " + RowWords.value(until, last.get(until)) + was;
            add(last, last.id() + now, Collections.min(List.of(old.until(), last.until())));
        }
    }

    /** The end of the unbroken run of new rows that take over from this one. */
    private Row lastSuccessor(Row row) {
        return after.values().stream()
                .filter(next -> !before.containsKey(next.id())
                        && follows(next, row)
                        && next.until().isAfter(row.until()))
                .findFirst()
                .map(this::lastSuccessor)
                .orElse(row);
    }

    /** Whether {@code next} takes over the same cases on the day that {@code row} ends. */
    static boolean follows(Row next, Row row) {
        return next.from().equals(row.until()) && sameCases(next, row);
    }

    /** Whether the earlier edition had a row for these cases on that day, so that the new row is a change of value. */
    private boolean covered(Row row) {
        return before.values().stream().anyMatch(old -> old.inForceOn(row.from()) && sameCases(old, row));
    }

    private static boolean sameCases(Row one, Row other) {
        return one.template().columns().stream()
                .filter(Column::blankMeansAny)
                .allMatch(column -> one.get(column).equals(other.get(column)));
    }

    private static String reach(Column column, Value was, Value now) {
        if (now instanceof Value.Unreadable || was instanceof Value.Unreadable) {
            return "to other cases";
        }
        return includes(column, now, was)
                ? "more widely"
                : includes(column, was, now) ? "more narrowly" : "to other cases";
    }

    private static boolean includes(Column column, Value wide, Value narrow) {
        if (wide instanceof Value.Chosen all && narrow instanceof Value.Chosen some) {
            return all.terms().containsAll(some.terms());
        } else if (wide instanceof Value.Amount limit && narrow instanceof Value.Amount inner) {
            return requireNonNull(column.bound()).admits(inner.number(), limit.number());
        }
        return wide instanceof Value.Blank;
    }

    private static String wording(Column column, Value was, Row row) {
        return row.id() + ", " + Words.uncapitalized(column.name()) + ": " + RowWords.value(column, was) + " becomes "
                + RowWords.value(column, row.get(column));
    }

    private void add(Row row, String sentence, @Nullable LocalDate from) {
        boolean bites = from != null && template.decides() && !from.equals(LocalDate.MAX);
        changes.add(new Change(template.name(), row.id(), sentence, RowWords.scope(row), bites ? Schedules.firstReached(template, from) : null));
    }

    /** Whom a row applies to, and when. */
    public static String describe(Row row) {
        return RowWords.scope(row) + RowWords.span(row);
    }
}
