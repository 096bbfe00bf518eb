package org.tariffdesk.ratemaking;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tariffdesk.table.Cases;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.FiledFigures;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.RowIds;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.Value;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tariff.Facts;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Terms;

/**
 * Writes proposed figures into their tables. Earlier days keep their rows, and so does whoever a new row is not for:
 * an old row that also served other zones or voltages carries on for those, so no gap or overlap is made.
 */
public final class ProposedRows {
    /** The assumption that marks a price as a sample wherever it shows. */
    private static final String SAMPLE = "A-50";

    private final Template template;

    private final List<Row> rows;

    private ProposedRows(Table table) {
        template = table.template();

        rows = new ArrayList<>(table.rows());
    }

    /** The tables that change. A new row keeps the wording and source of the one that it follows. */
    public static List<Table> apply(Tables tables, List<ProposedRow> proposed, boolean sample) {
        Set<String> taken = RowIds.taken(tables);
        return proposed.stream()
                .map(ProposedRow::table)
                .distinct()
                .map(name -> {
                    Table table = tables.get(name);
                    ProposedRows before = new ProposedRows(table);
                    ProposedRows writer = new ProposedRows(table);
                    proposed.stream()
                            .filter(row -> row.table().equals(name))
                            .forEach(row -> writer.put(writer.row(before.widened(row, proposed), sample)));
                    return writer.named(RowIds.series(table, taken));
                })
                .toList();
    }

    /** Puts in whole rows, each from its From date until the next row for its cases. {@code taken} are the IDs in use. */
    public static Table write(Table table, List<Row> wanted, Set<String> taken) {
        ProposedRows writer = new ProposedRows(table);
        wanted.forEach(row -> writer.put(row.under(table.template()).withId("")));
        return writer.named(RowIds.series(table, taken));
    }

    /** The row that a figure would become. */
    public static Row row(Table table, ProposedRow proposed) {
        return new ProposedRows(table).row(proposed, false);
    }

    private Table named(Supplier<String> freshId) {
        rows.replaceAll(row -> row.id().isEmpty() ? row.withId(freshId.get()) : row);
        return Table.of(template, rows);
    }

    /** A price that has never gone by voltage, and is proposed for one only, stays for all: bills need not name one. */
    private ProposedRow widened(ProposedRow row, List<ProposedRow> proposed) {
        ProposedRow wide = row.with(ProposedRow.VOLTAGE, List.of());
        if (wide.equals(row)) {
            return row;
        }
        Row wanted = row(wide, false);
        Column voltage = template.titled(ProposedRow.VOLTAGE).orElseThrow();
        boolean alone = proposed.stream()
                .filter(other -> other.table().equals(row.table()) && meets(row(other, false), wanted))
                .allMatch(other -> Objects.equals(
                        other.key().get(ProposedRow.VOLTAGE), row.key().get(ProposedRow.VOLTAGE)));
        return alone && current(wanted).stream().allMatch(old -> old.get(voltage) instanceof Value.Blank) ? wide : row;
    }

    private Row row(ProposedRow proposed, boolean sample) {
        Row row = Row.blank(template)
                .with(
                        template.column(Column.Role.SCHEDULE),
                        new Value.Chosen(List.of(proposed.from().scheduleName())))
                .with(
                        template.column(Column.Role.FROM),
                        new Value.Day(proposed.from().on()))
                .with(
                        template.column(Column.Role.ASSUMPTION),
                        template.column(Column.Role.ASSUMPTION).read(Cell.typed(sample ? SAMPLE : "")));
        for (Map.Entry<String, Set<Term>> key : proposed.key().entrySet()) {
            Column column = template.titled(key.getKey()).orElseThrow();
            row = row.with(column, cell(column, key.getValue()));
        }
        List<Column> outcomes = template.columns(Column.Role.OUTCOME);
        for (int i = 0; i < proposed.amounts().size(); i++) {
            row = row.with(
                    outcomes.get(i),
                    outcomes.get(i).read(Cell.typed(proposed.amounts().get(i).toPlainString())));
        }
        Optional<Row> before = current(row).stream().findFirst();
        for (Column fact : template.factColumns()) {
            row = row.with(fact, before.map(old -> old.get(fact)).orElse(new Value.Blank()));
        }
        // A figure that is known for some months only cites the sheet that it was filed on.
        String source = before.filter(
                        old -> outcomes.stream().noneMatch(column -> old.get(column) instanceof Value.Day))
                .map(old -> old.text(Column.Role.SOURCE))
                .filter(clause -> !clause.isEmpty())
                .orElse(proposed.basis().source());
        String says = before.map(old -> old.text(Column.Role.SAYS).replace(" (sample figures)", ""))
                .orElse("The figure is {" + outcomes.get(0).name() + "}.");
        return (FiledFigures.monthly(rows, row) ? FiledFigures.knownForItsMonth(row) : row)
                .with(template.column(Column.Role.SAYS), new Value.Text(says))
                .with(template.column(Column.Role.SOURCE), new Value.Text(source));
    }

    private void put(Row wanted) {
        LocalDate from = wanted.from();
        List<Row> current = current(wanted);
        LocalDate until = Stream.concat(
                        current.stream().map(Row::until),
                        rows.stream()
                                .filter(row -> row.from().isAfter(from) && meets(row, wanted))
                                .map(Row::from))
                .min(Comparator.naturalOrder())
                .orElse(LocalDate.MAX);
        List<Row> added = new ArrayList<>(List.of(wanted.during(from, until)));
        int at = rows.size();
        for (Row old : current) {
            at = rows.indexOf(old);
            if (!old.from().equals(from)) {
                rows.set(at++, old.during(old.from(), from));
            } else {
                rows.remove(at);
                // A figure that is given again is a correction, and answers go on citing its row.
                added.replaceAll(row -> Cases.same(row, old) ? row.withId(old.id()) : row);
            }
            added.addAll(Cases.outside(old.during(from, old.until()).withId(""), wanted)
                    .orElse(List.of()));
            if (old.until().isAfter(until)) {
                added.add(Cases.within(wanted.during(until, old.until()), old));
            }
        }
        rows.addAll(at, added);
    }

    private List<Row> current(Row wanted) {
        return rows.stream()
                .filter(row -> row.inForceOn(wanted.from()) && meets(row, wanted))
                .toList();
    }

    /** A filed figure is the ordinary customer's. Rows for other values of a declared fact keep their own. */
    private static boolean meets(Row one, Row wanted) {
        return Cases.meet(one, wanted) && (one.admits(Facts.NONE) || !wanted.admits(Facts.NONE));
    }

    private static Value cell(Column key, Collection<Term> terms) {
        return key.read(Cell.typed(String.join(", ", Terms.labels(terms))));
    }
}
