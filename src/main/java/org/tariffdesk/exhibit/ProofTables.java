package org.tariffdesk.exhibit;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.LinePrice;
import org.tariffdesk.billing.Section;
import org.tariffdesk.simulation.Determinant;
import org.tariffdesk.simulation.Report;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** The revenue proof: each class's billing determinants times each rate, on both sides, tied to the sum of the single bills. */
final class ProofTables {
    static final List<String> NOTES = List.of(
            "Each revenue is the summed quantity times the rate, rounded once. A bill rounds each of its own lines to the cent, and what that adds or takes away is the line for rounding.",
            "A charge has a line for each rate that it had in the period, by season, month, zone or voltage. A percentage's quantity is the dollars that it is charged on.",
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

    /** A charge, whatever its rate. */
    private record Charge(SupplyName supply, Section section, int order, String label, String unit) {
        static final Comparator<Charge> ORDER = Comparator.comparing(Charge::supply, Term.ORDER)
                .thenComparing(Charge::section)
                .thenComparing(Charge::order)
                .thenComparing(Charge::label)
                .thenComparing(Charge::unit);

        static Charge of(Determinant one) {
            LinePrice line = one.line();
            String unit = line.dollarsEach() == null
                    ? "As billed"
                    : places(line).isPresent() ? line.priceUnit() : "$/" + line.unit();
            return new Charge(
                    line.supply(), line.section(), line.order(), line.label() + (line.sample() ? "*" : ""), unit);
        }
    }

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
                int places = places(one.line()).orElse(0);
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

    ProofTables(Report report) {
        this.report = report;
        Stream.concat(report.baselineDeterminants().stream(), report.draftDeterminants().stream())
                .map(Determinant::rate)
                .distinct()
                .sorted(Term.ORDER)
                .forEach(this::prove);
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

    private void prove(RateName rate) {
        Map<Charge, List<Determinant>> before = byCharge(report.baselineDeterminants(), rate);
        Map<Charge, List<Determinant>> after = byCharge(report.draftDeterminants(), rate);
        Ledger present = new Ledger();
        Ledger proposed = new Ledger();
        List<Exhibit.Line> lines = new ArrayList<>();
        for (Charge charge : Stream.concat(before.keySet().stream(), after.keySet().stream())
                .distinct()
                .sorted(Charge.ORDER)
                .toList()) {
            pair(
                    before.getOrDefault(charge, List.of()),
                    after.getOrDefault(charge, List.of()),
                    (was, now) -> lines.add(line(
                            charge.supply().label() + ": "
                                    + Words.uncapitalized(charge.section().label()),
                            charge.label(),
                            charge.unit(),
                            present.add(was),
                            proposed.add(now))));
        }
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

    private static Map<Charge, List<Determinant>> byCharge(List<Determinant> side, RateName rate) {
        return side.stream()
                .filter(one -> one.rate().equals(rate)
                        && (!one.amount().equals(Money.ZERO)
                                || (one.quantity().signum() != 0 && one.line().price() != null)))
                .collect(Collectors.groupingBy(Charge::of));
    }

    /** A rate that both sides have is on one line. Each of the rest stands beside a rate of the other side, by quantity if it can. */
    private static void pair(
            List<Determinant> before,
            List<Determinant> after,
            BiConsumer<@Nullable Determinant, @Nullable Determinant> line) {
        List<Determinant> left = new ArrayList<>(after);
        Map<Determinant, Determinant> partners = new HashMap<>();
        List<BiPredicate<Determinant, Determinant>> likenesses = List.of(
                (was, now) ->
                        Objects.equals(was.line().dollarsEach(), now.line().dollarsEach()),
                (was, now) -> was.quantity().compareTo(now.quantity()) == 0,
                (was, now) -> true);
        for (BiPredicate<Determinant, Determinant> alike : likenesses) {
            for (Determinant was : before) {
                left.stream()
                        .filter(now -> !partners.containsKey(was) && alike.test(was, now))
                        .findFirst()
                        .ifPresent(now -> {
                            partners.put(was, now);
                            left.remove(now);
                        });
            }
        }
        before.forEach(was -> line.accept(was, partners.get(was)));
        left.forEach(now -> line.accept(null, now));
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

    /** How far the point moves from dollars to the price as bills show it. Empty for a price that is prorated. */
    private static Optional<Integer> places(LinePrice line) {
        BigDecimal price = line.price();
        BigDecimal each = line.dollarsEach();
        return Optional.of(Entry.places(line.priceUnit()))
                .filter(places -> price != null
                        && each != null
                        && each.movePointRight(places).compareTo(price) == 0);
    }
}
