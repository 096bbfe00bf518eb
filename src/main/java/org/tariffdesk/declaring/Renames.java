package org.tariffdesk.declaring;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tariff.Declaration;
import org.tariffdesk.tariff.Declared;
import org.tariffdesk.tariff.Fact;
import org.tariffdesk.tariff.NameKind;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** Carries a respelt name, fact or choice into the rows that use it. */
public final class Renames {
    private Renames() {}

    /** {@code after} differs from {@code before} by one row, whose ID tells what became of its name. */
    public static Tables carried(Tables before, Tables after) {
        for (Declaration old : before.vocabulary().declarations()) {
            for (Declaration now : after.vocabulary().declarations()) {
                if (old.row().equals(now.row())
                        && NameKind.of(old.name()) == NameKind.of(now.name())
                        && old.name() instanceof Declared
                        && after.vocabulary().declarations().stream()
                                .noneMatch(other -> other.name().equals(old.name()))) {
                    return term(before, after, column -> true, old.name(), now.name());
                }
            }
        }
        List<Fact> gone =
                without(before.vocabulary().facts(), after.vocabulary().facts());
        List<Fact> come =
                without(after.vocabulary().facts(), before.vocabulary().facts());
        if (gone.size() != 1 || come.size() != 1) {
            return after;
        }
        Fact old = gone.get(0);
        Fact now = come.get(0);
        if (!Words.key(old.name()).equals(Words.key(now.name()))) {
            return columns(before, after, old, now);
        }
        List<Term> lost = without(old.choices(), now.choices());
        List<Term> gained = without(now.choices(), old.choices());
        return lost.size() == 1
                        && gained.size() == 1
                        && old.choices().indexOf(lost.get(0)) == now.choices().indexOf(gained.get(0))
                ? term(before, after, column -> old.equals(column.fact()), lost.get(0), gained.get(0))
                : after;
    }

    private static Tables term(Tables before, Tables after, Predicate<Column> within, Term old, Term now) {
        UnaryOperator<List<Term>> respelt = terms ->
                terms.stream().map(term -> term.equals(old) ? now : term).toList();
        return rows(before, after, (was, row) -> {
            Row changed = row;
            for (Column column : was.template().columns()) {
                if (within.test(column)
                        && was.get(column) instanceof Value.Chosen cell
                        && (cell.but().isEmpty() ? cell.terms() : cell.but()).contains(old)) {
                    changed = Copies.reworded(
                            changed.with(
                                    column.title(),
                                    new Value.Chosen(respelt.apply(cell.terms()), respelt.apply(cell.but())).text()),
                            old,
                            now);
                }
            }
            return changed;
        });
    }

    private static Tables columns(Tables before, Tables after, Fact old, Fact now) {
        return rows(before, after, (was, row) -> {
            Row changed = row;
            for (Column column : was.template().factColumns()) {
                for (Column heir : row.template().factColumns()) {
                    if (old.equals(column.fact()) && now.equals(heir.fact()) && heir.bound() == column.bound()) {
                        changed = changed.with(column.title(), "")
                                .with(heir, heir.read(Cell.typed(was.get(column).text())));
                    }
                }
            }
            return changed;
        });
    }

    private static Tables rows(Tables before, Tables after, BinaryOperator<Row> edit) {
        List<Table> edited = new ArrayList<>();
        for (Table table : after.all()) {
            Table wide = table.withEveryFact();
            List<Row> old = before.get(table.name()).rows();
            List<Row> rows = IntStream.range(0, old.size())
                    .mapToObj(i -> edit.apply(old.get(i), wide.rows().get(i)))
                    .toList();
            if (!rows.equals(wide.rows())) {
                edited.add(Table.of(wide.template(), rows));
            }
        }
        return after.with(edited);
    }

    private static <T> List<T> without(List<T> some, List<T> others) {
        return some.stream().filter(one -> !others.contains(one)).toList();
    }
}
