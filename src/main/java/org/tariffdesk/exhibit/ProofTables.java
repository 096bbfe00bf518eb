package org.tariffdesk.exhibit;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.simulation.Determinant;
import org.tariffdesk.simulation.Report;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.Term;

/** The revenue proof: each class's billing determinants times each rate, on both sides, tied to the sum of the single bills. */
final class ProofTables {
    static final List<String> NOTES = List.of(
            "Each revenue is the summed quantity times the rate, rounded once. A bill rounds each of its own lines to the cent, and what that adds or takes away is the line for rounding.",
            "A charge has a line for each rate that it had in the period, by season, month, zone or voltage. A month is that in which the rate begins. A charge by the day has a line for each length of month. A percentage's quantity is the dollars that it is charged on.",
            "A charge with no one rate, such as energy at hourly prices or a minimum, is given as billed. A rate marked * is a sample.");

    private static final List<String> COLUMNS = List.of(
            "Charge",
            "Rate unit",
            "Present quantity",
            "Present rate",
            "Present revenue",
            "Proposed quantity",
            "Proposed rate",
            "Proposed revenue",
            "Change");

    /** One side of a class, as its lines are written. */
    private static final class Ledger {
        private final List<Figure> revenues = new ArrayList<>();
        private Money billed = Money.ZERO;

        /** Its quantity, rate and revenue. */
        List<Entry> add(@Nullable Determinant one) {
            Figure revenue = Entry.given(one == null ? Money.ZERO : one.amount());
            List<Entry> factors = List.of(Entry.BLANK, Entry.BLANK);
            if (one != null) {
                Figure quantity = Entry.given(one.quantity());
                BigDecimal each = one.line().dollarsEach();
                int places = ProofLines.places(one.line()).orElse(0);
                Figure rate = each == null ? null : Entry.given(each.movePointRight(places));
                factors = List.of(
                        Entry.Format.QUANTITY.of(quantity), rate == null ? Entry.BLANK : Entry.Format.RATE.of(rate));
                revenue = rate == null ? revenue : Entry.charged(quantity, rate, places);
                billed = billed.plus(one.amount());
            }
            revenues.add(revenue);
            return List.of(factors.get(0), factors.get(1), Entry.Format.DOLLARS.of(revenue));
        }

        Sums sums() {
            Figure worked = Figure.sum(revenues);
            Figure rounding = Entry.given(billed.minus(worked.money()));
            return new Sums(worked, rounding, worked.add(rounding));
        }
    }

    private record Sums(Figure worked, Figure rounding, Figure total) {}

    private record Proved(RateName rate, Sums present, Sums proposed) {}

    private final Report report;
    private final List<Exhibit.Table> tables = new ArrayList<>();
    private final List<Proved> classes = new ArrayList<>();

    ProofTables(Report report, ProofLines pairs) {
        this.report = report;
        Stream.concat(report.baselineDeterminants().stream(), report.draftDeterminants().stream())
                .map(Determinant::rate)
                .distinct()
                .sorted(Term.ORDER)
                .forEach(rate -> prove(rate, pairs.of(rate)));
    }

    List<Exhibit.Table> tables() {
        return classes.isEmpty()
                ? List.of()
                : Stream.concat(Stream.of(tie()), tables.stream()).toList();
    }

    String finding() {
        if (classes.isEmpty()) {
            return report.revenue().isEmpty()
                    ? "No account was billed anything."
                    : "This result was saved without its billing determinants. Simulate it again to have them.";
        }
        return "Determinants times rates come to " + words(Sums::worked) + ". The rounding of single bills is "
                + words(Sums::rounding) + ", for totals of " + words(Sums::total) + ".";
    }

    private String words(Function<Sums, Figure> part) {
        return sum(part.compose(Proved::present)).money() + " at present and "
                + sum(part.compose(Proved::proposed)).money() + " as proposed";
    }

    private Figure sum(Function<Proved, Figure> part) {
        return Figure.sum(classes.stream().map(part).toList());
    }

    private void prove(RateName rate, List<ProofLines.Pair> pairs) {
        Ledger present = new Ledger();
        Ledger proposed = new Ledger();
        List<Exhibit.Line> lines = new ArrayList<>();
        pairs.stream()
                .collect(Collectors.groupingBy(
                        pair -> List.of(pair.group(), pair.charge(), pair.unit()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .forEach(charge -> lines.addAll(lines(charge, present, proposed)));
        if (lines.isEmpty()) {
            return;
        }
        Proved proved = new Proved(rate, present.sums(), proposed.sums());
        lines.add(footing(proved, "Determinants times rates", Sums::worked));
        lines.add(footing(proved, "Rounding of single bills", Sums::rounding));
        lines.add(footing(proved, "Total billed", Sums::total).asTotal());
        classes.add(proved);
        boolean moves = proved.present().total().compareTo(proved.proposed().total()) != 0;
        tables.add(new Exhibit.Table(
                rate.label() + (moves ? "" : ", no change in total"),
                moves ? Exhibit.Weight.MAIN : Exhibit.Weight.DETAIL,
                COLUMNS,
                lines,
                List.of()));
    }

    /** Where a charge's rates cover different months on the two sides, only their sum can be compared. */
    private static List<Exhibit.Line> lines(List<ProofLines.Pair> charge, Ledger present, Ledger proposed) {
        List<Exhibit.Line> lines = charge.stream()
                .map(pair -> line(
                        pair.group(),
                        pair.label(),
                        pair.unit(),
                        present.add(pair.present()),
                        proposed.add(pair.proposed())))
                .toList();
        if (lines.size() == 1
                || charge.stream()
                        .allMatch(pair -> pair.present() != null
                                && pair.proposed() != null
                                && pair.present()
                                                .quantity()
                                                .compareTo(pair.proposed().quantity())
                                        == 0)) {
            return lines;
        }
        IntFunction<List<Entry>> sum = column -> List.of(
                Entry.BLANK,
                Entry.BLANK,
                Entry.Format.DOLLARS.of(Figure.sum(lines.stream()
                        .map(line -> requireNonNull(line.cells().get(column).figure()))
                        .toList())));
        return Stream.concat(
                        lines.stream()
                                .map(line -> Exhibit.Line.of(
                                        line.group(),
                                        line.cells().subList(0, COLUMNS.size() - 1),
                                        List.of(Entry.BLANK))),
                        Stream.of(line(
                                        charge.get(0).group(),
                                        charge.get(0).charge() + ", at all rates",
                                        "",
                                        sum.apply(COLUMNS.indexOf("Present revenue")),
                                        sum.apply(COLUMNS.indexOf("Proposed revenue")))
                                .asTotal()))
                .toList();
    }

    private static Exhibit.Line footing(Proved proved, String label, Function<Sums, Figure> part) {
        Function<Sums, List<Entry>> side =
                sums -> List.of(Entry.BLANK, Entry.BLANK, Entry.Format.DOLLARS.of(part.apply(sums)));
        return line(
                "All of " + proved.rate().label(),
                label,
                "",
                side.apply(proved.present()),
                side.apply(proved.proposed()));
    }

    private static Exhibit.Line line(String group, String label, String unit, List<Entry> was, List<Entry> now) {
        Figure change = requireNonNull(now.get(2).figure())
                .subtract(requireNonNull(was.get(2).figure()))
                .toCents();
        return new Exhibit.Line(
                group,
                Stream.of(List.of(Entry.of(label), Entry.of(unit)), was, now, List.of(Entry.Format.CHANGE.of(change)))
                        .flatMap(List::stream)
                        .toList(),
                false);
    }

    private Exhibit.Table tie() {
        List<Exhibit.Line> lines = new ArrayList<>();
        classes.forEach(one -> lines.add(Exhibit.Line.compared(
                one.rate().label(), one.present().worked(), one.proposed().worked())));
        Sums was = overall(Proved::present);
        Sums now = overall(Proved::proposed);
        Figure baseline = Entry.given(report.baselineTotal());
        Figure draft = Entry.given(report.draftTotal());
        lines.add(Exhibit.Line.compared("Determinants times rates", was.worked(), now.worked())
                .asTotal());
        lines.add(uncompared("Rounding of single bills", was.rounding(), now.rounding()));
        lines.add(
                Exhibit.Line.compared("Total billed", was.total(), now.total()).asTotal());
        lines.add(Exhibit.Line.compared("The simulation's single bills", baseline, draft));
        lines.add(uncompared(
                "Difference",
                was.total().subtract(baseline).toCents(),
                now.total().subtract(draft).toCents()));
        return new Exhibit.Table(
                "All classes", Exhibit.Weight.MAIN, List.of("Class"), Exhibit.COMPARED, lines, List.of());
    }

    private Sums overall(Function<Proved, Sums> side) {
        Figure worked = sum(side.andThen(Sums::worked));
        Figure rounding = sum(side.andThen(Sums::rounding));
        return new Sums(worked, rounding, worked.add(rounding));
    }

    /** A percentage of a few cents would say nothing. */
    private static Exhibit.Line uncompared(String label, Figure present, Figure proposed) {
        return new Exhibit.Line(
                "",
                Stream.concat(
                                Exhibit.Line.compared(label, present, proposed).cells().stream()
                                        .limit(4),
                                Stream.of(Entry.BLANK))
                        .toList(),
                false);
    }
}
