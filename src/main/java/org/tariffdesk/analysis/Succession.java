package org.tariffdesk.analysis;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.table.Cases;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.Value;

/** One table in two editions: which rows are the same, and which take over from which. */
public final class Succession {
    private final Template template;
    private final Map<String, Row> before;
    private final Map<String, Row> after;

    private Succession(Template template, Map<String, Row> before, Map<String, Row> after) {
        this.template = template;
        this.before = before;
        this.after = after;
    }

    public static Succession of(Table before, Table after) {
        Table later = after.beside(before);
        return new Succession(later.template(), Comparison.byId(before.beside(after)), Comparison.byId(later));
    }

    /** With a column for each fact that either edition tests. */
    public Template template() {
        return template;
    }

    /** By id, in the sheet's order. */
    public Map<String, Row> before() {
        return before;
    }

    public Map<String, Row> after() {
        return after;
    }

    Succession reversed() {
        return new Succession(template, after, before);
    }

    /** The row whose outcomes a new row's customers would otherwise have gone on having. */
    public Optional<Row> predecessor(Row added) {
        return followed(added).or(() -> divided(added));
    }

    /** The row for the same cases that ends as this one starts, if the earlier edition went on past that day. */
    Optional<Row> followed(Row added) {
        return after.values().stream()
                .filter(other -> Comparison.follows(added, other) && sameCharge(added, other))
                .min(Comparator.comparingInt(other -> differences(other, added).size()))
                .filter(other -> before.values().stream()
                        .anyMatch(old -> old.inForceOn(added.from()) && Cases.same(old, added)));
    }

    /** The end of the unbroken run of new rows that take over from this one. */
    Row lastSuccessor(Row row) {
        return after.values().stream()
                .filter(next -> !before.containsKey(next.id())
                        && Comparison.follows(next, row)
                        && next.until().isAfter(row.until())
                        && followed(next).equals(Optional.of(row)))
                .findFirst()
                .map(this::lastSuccessor)
                .orElse(row);
    }

    /** The new rows that take some of its cases on the day that it ends. */
    List<Row> heirs(Row ended) {
        return after.values().stream()
                .filter(next -> !before.containsKey(next.id())
                        && next.from().equals(ended.until())
                        && Cases.meet(next, ended)
                        && sameCharge(next, ended))
                .toList();
    }

    /** The outcomes in which two rows differ. */
    static List<Column> differences(Row one, Row other) {
        return other.template().columns(Column.Role.OUTCOME).stream()
                .filter(column -> !one.get(column).equals(other.get(column)))
                .toList();
    }

    static boolean includes(Column column, Value wide, Value narrow) {
        if (wide instanceof Value.Chosen all && narrow instanceof Value.Chosen some) {
            return all.terms().containsAll(some.terms());
        } else if (wide instanceof Value.Amount limit && narrow instanceof Value.Amount inner) {
            return limit.equals(inner) || requireNonNull(column.bound()).admits(inner.number(), limit.number());
        }
        return wide instanceof Value.Blank || wide.equals(narrow);
    }

    /** One of the rows that gave up this one's cases, if they had all of them and agreed on the outcome. */
    private Optional<Row> divided(Row added) {
        // Where every row that matches counts, a different outcome is another charge and not a new figure.
        boolean adds = template.settings().matches() == Template.Matches.ALL;
        List<Row> givers = before.values().stream()
                .filter(old -> competes(old, added) && !competes(after.get(old.id()), added))
                .filter(old -> !adds || differences(old, added).isEmpty())
                .toList();
        return givers.stream()
                .findFirst()
                .filter(first -> template.decides()
                        && givers.stream()
                                .allMatch(old -> differences(old, first).isEmpty())
                        && cases(added).allMatch(column -> hadAll(givers, column, added.get(column))));
    }

    private static boolean hadAll(List<Row> givers, Column column, Value cell) {
        Stream<Value> parts =
                cell instanceof Value.Chosen chosen ? chosen.terms().stream().map(Value::of) : Stream.of(cell);
        return parts.allMatch(part -> givers.stream().anyMatch(old -> includes(column, old.get(column), part)));
    }

    private static boolean competes(@Nullable Row row, Row added) {
        return row != null && row.inForceOn(added.from()) && Cases.meet(row, added);
    }

    private static boolean sameCharge(Row one, Row other) {
        return PriceWords.line(one).equals(PriceWords.line(other));
    }

    private static Stream<Column> cases(Row row) {
        return row.template().columns().stream().filter(Column::blankMeansAny);
    }
}
