package org.tariffdesk.impact;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tariffdesk.analysis.Difference;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.NamesSheet;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Fact;
import org.tariffdesk.tariff.Term;

/**
 * The figures, names and days that two rulebooks test in one question.
 *
 * @param rows those of the tables that the question reads, in either
 * @param changed the differences among them
 */
record Limits(List<Row> rows, List<Difference> changed) {

    /** {@code moved} are those of the rows that differ. */
    record Figures(NavigableSet<BigDecimal> all, Set<BigDecimal> moved) {}

    /** The rules compare a request's figures with outcomes as well as with conditions, so limits go by unit. */
    Figures in(String unit) {
        Figures figures = figures(column -> !column.testsFact() && unit(column).equals(unit));
        return unit.isEmpty() ? new Figures(new TreeSet<>(figures.moved()), figures.moved()) : figures;
    }

    Figures of(Fact fact) {
        return figures(column ->
                column.fact() != null && requireNonNull(column.fact()).name().equals(fact.name()));
    }

    /** Whether a row tests it, or its own row has changed. */
    boolean tests(Fact fact) {
        return rows.stream()
                .anyMatch(row -> row.template().factColumns().stream()
                        .anyMatch(column -> column.fact() != null
                                && requireNonNull(column.fact()).name().equals(fact.name())));
    }

    /** Whether a row that differs names it among its conditions, or declares it. */
    boolean names(Term term) {
        return changedRows()
                .anyMatch(row -> row.template().name().equals(Tables.NAMES)
                        ? row.cell(NamesSheet.NAME).text().equals(term.code())
                        : row.template().columns().stream()
                                .filter(Column::blankMeansAny)
                                .anyMatch(column -> row.get(column) instanceof Value.Chosen cell
                                        && cell.terms().contains(term)));
    }

    Stream<Row> changedRows() {
        return changed.stream().flatMap(Difference::rows);
    }

    private Figures figures(Predicate<Column> wanted) {
        return new Figures(amounts(rows.stream(), wanted), amounts(changedRows(), wanted));
    }

    private static NavigableSet<BigDecimal> amounts(Stream<Row> some, Predicate<Column> wanted) {
        NavigableSet<BigDecimal> amounts = new TreeSet<>();
        Map<Template, List<Column>> columns = new HashMap<>();
        some.forEach(row -> columns.computeIfAbsent(
                        row.template(),
                        template -> template.columns().stream().filter(wanted).toList())
                .forEach(column -> {
                    if (row.get(column) instanceof Value.Amount amount
                            && amount.number().signum() > 0) {
                        amounts.add(amount.number());
                    }
                }));
        return amounts;
    }

    /** A charge's block and a time limit's length have no unit in their titles, and a price's is its row's. */
    private static String unit(Column column) {
        if (column.title().startsWith("Block ")) {
            return "kWh";
        }
        return column.title().equals("Length") || column.unit().equals("business days")
                ? "days"
                : column.title().equals("Amount") ? "price" : column.unit();
    }
}
