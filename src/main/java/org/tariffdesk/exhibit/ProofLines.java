package org.tariffdesk.exhibit;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.LinePrice;
import org.tariffdesk.billing.Scope;
import org.tariffdesk.billing.Section;
import org.tariffdesk.simulation.Determinant;
import org.tariffdesk.simulation.Report;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** A class's determinants, with each present one set beside the proposed one that it becomes. */
final class ProofLines {
    /** {@code present} or {@code proposed} is null where only one side has the line. */
    record Pair(
            String group,
            String charge,
            String label,
            String unit,
            @Nullable Determinant present,
            @Nullable Determinant proposed) {}

    /** A charge, whatever its rate. Delivery and tax have no supply, since they are the same on any. */
    private record Charge(@Nullable SupplyName supply, Section section, int order, String label, String unit) {
        static final Comparator<Charge> ORDER = Comparator.comparing(Charge::supply, Comparator.nullsLast(Term.ORDER))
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
                    Scope.SUPPLY_AND_TRANSMISSION.has(line.section()) ? line.supply() : null,
                    line.section(),
                    line.order(),
                    line.label(),
                    unit);
        }

        String group() {
            return supply == null ? section.label() : section.label() + " on " + supply.label();
        }
    }

    private static final List<BiPredicate<Determinant, Determinant>> LIKEST_FIRST = List.of(
            (was, now) -> was.line().row() != null
                    && was.line().row().equals(now.line().row()),
            (was, now) -> was.quantity().compareTo(now.quantity()) == 0,
            (was, now) -> Objects.compare(
                            was.line().dollarsEach(),
                            now.line().dollarsEach(),
                            Comparator.nullsLast(Comparator.naturalOrder()))
                    == 0,
            (was, now) -> true);

    private final Report report;
    private final Map<String, Row> presentPrices;
    private final Map<String, Row> proposedPrices;

    ProofLines(Report report, Tables present, Tables proposed) {
        this.report = report;
        presentPrices = prices(present);
        proposedPrices = prices(proposed);
    }

    List<Pair> of(RateName rate) {
        Map<Charge, List<Determinant>> before = byCharge(report.baselineDeterminants(), rate, presentPrices);
        Map<Charge, List<Determinant>> after = byCharge(report.draftDeterminants(), rate, proposedPrices);
        return Stream.concat(before.keySet().stream(), after.keySet().stream())
                .distinct()
                .sorted(Charge.ORDER)
                .flatMap(charge ->
                        pairs(charge, before.getOrDefault(charge, List.of()), after.getOrDefault(charge, List.of())))
                .toList();
    }

    /** How far the point moves from dollars to the price as bills show it. Empty for a price that is prorated. */
    static Optional<Integer> places(LinePrice line) {
        BigDecimal price = line.price();
        BigDecimal each = line.dollarsEach();
        return Optional.of(Entry.places(line.priceUnit()))
                .filter(places -> price != null
                        && each != null
                        && each.movePointRight(places).compareTo(price) == 0);
    }

    private static Map<String, Row> prices(Tables tables) {
        return tables.get("Prices").rows().stream()
                .collect(Collectors.toMap(Row::id, row -> row, (first, next) -> first));
    }

    /** Each charge's rates are in the order that they begin. */
    private static Map<Charge, List<Determinant>> byCharge(
            List<Determinant> side, RateName rate, Map<String, Row> prices) {
        Map<List<@Nullable Object>, Determinant> merged = new LinkedHashMap<>();
        side.stream()
                .filter(one -> one.rate().equals(rate)
                        && (!one.amount().equals(Money.ZERO)
                                || (one.quantity().signum() != 0 && one.line().price() != null)))
                .forEach(one -> merged.merge(
                        Arrays.asList(
                                Charge.of(one),
                                one.line().dollarsEach(),
                                one.line().row()),
                        one,
                        (first, next) -> new Determinant(
                                rate,
                                first.line(),
                                first.quantity().add(next.quantity()),
                                first.amount().plus(next.amount()))));
        return merged.values().stream()
                .sorted(Comparator.comparing(
                        one -> row(one, prices).map(Row::from).orElse(LocalDate.MIN)))
                .collect(Collectors.groupingBy(Charge::of));
    }

    private Stream<Pair> pairs(Charge charge, List<Determinant> before, List<Determinant> after) {
        List<Determinant> left = new ArrayList<>(after);
        Map<Determinant, Determinant> partners = new HashMap<>();
        for (BiPredicate<Determinant, Determinant> alike : LIKEST_FIRST) {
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
        boolean several = before.size() + left.size() > 1;
        return Stream.concat(
                before.stream()
                        .map(was -> new Pair(
                                charge.group(),
                                charge.label(),
                                label(was, presentPrices, several),
                                charge.unit(),
                                was,
                                partners.get(was))),
                left.stream()
                        .map(now -> new Pair(
                                charge.group(),
                                charge.label(),
                                label(now, proposedPrices, several),
                                charge.unit(),
                                null,
                                now)));
    }

    /** With whatever tells it from the charge's other rates: the season, the voltage, the zone and the first month. */
    private String label(Determinant one, Map<String, Row> prices, boolean several) {
        List<String> details = new ArrayList<>();
        row(one, prices).ifPresent(row -> {
            String price = row.cell("Price").text().toLowerCase(Locale.ROOT);
            Stream.of("non-summer", "summer")
                    .filter(price::contains)
                    .findFirst()
                    .ifPresent(details::add);
            if (several) {
                Stream.of("Voltage", "Rate zone")
                        .map(row::cell)
                        .filter(Value.Chosen.class::isInstance)
                        .map(Value::text)
                        .forEach(details::add);
                if (row.from().isAfter(report.setting().span().firstDay())) {
                    details.add("from " + Words.month(YearMonth.from(row.from())));
                }
            }
        });
        return one.line().label()
                + (details.isEmpty() ? "" : " (" + String.join("; ", details) + ")")
                + (one.line().sample() ? "*" : "");
    }

    private static Optional<Row> row(Determinant one, Map<String, Row> prices) {
        return Optional.ofNullable(one.line().row()).map(prices::get);
    }
}
