package org.tariffdesk.billing;

import static java.util.Objects.requireNonNull;

import java.time.YearMonth;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.MarketPrices;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Voltage;

/** Plans the bills of whole classes under one rulebook, and says which rows each rests on. */
final class Planner {
    static final String PRICES = "Prices";
    private static final AccountClass.Site ANYWHERE = new AccountClass.Site(Voltage.SECONDARY, RateZone.NOT_STATED);

    /**
     * What the rules chose for a class in a month.
     *
     * @param scope the widest that has charges
     * @param rows its charges and blocks
     * @param prices the rows that price them, for any site
     * @param failure why it has no charges
     * @param offered false if the tables say that the supply has no bills
     */
    record Basis(
            Scope scope,
            List<ChargeFacts.ChargeRule> charges,
            List<Row> rows,
            List<Row> prices,
            @Nullable String failure,
            boolean offered) {

        List<Row> prices(AccountClass.Site site) {
            return prices.stream()
                    .filter(row -> admits(row, "Voltage", site.voltage()) && admits(row, "Rate zone", site.zone()))
                    .toList();
        }

        Stream<Row> all() {
            return Stream.concat(rows.stream(), prices.stream());
        }
    }

    /** A plan, or why there is none. {@code meant} is whether the tables say that there is none. */
    record Planned(@Nullable Plan plan, String failure, boolean meant) {}

    private final Rulebook rulebook;
    private final Map<String, Row> rows = new HashMap<>();
    private final Map<Occasion, List<Row>> pricesOn = new HashMap<>();
    private final Map<Hours, Biller> billers = new HashMap<>();

    Planner(Rulebook rulebook) {
        this.rulebook = rulebook;
        rulebook.tables().rows().forEach(row -> rows.put(row.id(), row));
    }

    Rulebook rulebook() {
        return rulebook;
    }

    Row row(String id) {
        return requireNonNull(rows.get(id), id);
    }

    Basis basis(AccountClass of, YearMonth month) {
        Biller biller = biller(of, month);
        BillFacts whole = of.at(ANYWHERE, Scope.WHOLE, rulebook);
        try {
            biller.requireBegun(whole, of.supply(), month.atDay(1));
        } catch (TariffException e) {
            return new Basis(Scope.WHOLE, List.of(), List.of(), List.of(), e.problem(), false);
        }
        String failure = null;
        for (Scope scope : List.of(Scope.WHOLE, Scope.SUPPLY_AND_TRANSMISSION)) {
            try {
                return basis(biller.selection(whole.with(scope), month), scope);
            } catch (TariffException e) {
                failure = e.problem();
            }
        }
        return new Basis(Scope.WHOLE, List.of(), List.of(), List.of(), failure, true);
    }

    private Basis basis(Selection selection, Scope scope) {
        Selection.Chosen supply = selection.current().get(0);
        List<ChargeFacts.ChargeRule> charges = Stream.concat(Stream.of(supply), Stream.ofNullable(selection.account()))
                .flatMap(chosen -> chosen.charges().stream())
                .toList();
        Set<Term> named = new HashSet<>();
        charges.forEach(rule -> named.addAll(rule.prices()));
        if (supply.losses() != null) {
            named.addAll(List.of(Price.DISTRIBUTION_LOSSES, Price.TRANSMISSION_LOSSES));
        }
        PriceSheet.Buyer buyer = supply.buyer();
        List<Row> inForce = pricesOn.computeIfAbsent(
                buyer.at(),
                at -> rulebook.tables().get(PRICES).rows().stream()
                        .filter(row -> row.inForce(at))
                        .toList());
        return new Basis(
                scope,
                charges,
                Stream.concat(
                                charges.stream().map(ChargeFacts.ChargeRule::reason),
                                Stream.ofNullable(supply.block()).map(ChargeFacts.Block::reason))
                        .map(reason -> row(reason.rule()))
                        .toList(),
                inForce.stream()
                        .filter(row -> !(row.cell("Price") instanceof Value.Chosen cell)
                                || !Collections.disjoint(named, cell.terms()))
                        .filter(row -> admits(row, "Rate", buyer.rate())
                                && admits(row, "Classification", buyer.classification()))
                        .toList(),
                null,
                true);
    }

    /** A price of None says that there is no such bill. */
    Planned plan(AccountClass of, AccountClass.Site site, YearMonth month, Basis basis, Scope scope) {
        if (basis.failure() != null) {
            return new Planned(null, basis.failure(), !basis.offered());
        }
        try {
            return new Planned(
                    biller(of, month).plan(of.at(site, scope, rulebook), ServicePeriod.of(month)), "", false);
        } catch (TariffException e) {
            List<Row> priced = basis.prices(site);
            boolean meant = basis.charges().stream()
                    .filter(rule -> scope.has(rule.section()))
                    .flatMap(rule -> rule.prices().stream())
                    .anyMatch(price -> priced.stream()
                            .anyMatch(row -> admits(row, "Price", price) && row.cell("Amount") instanceof Value.None));
            return new Planned(null, e.problem(), meant);
        }
    }

    /** Each month has its own hours of market prices. */
    private Biller biller(AccountClass of, YearMonth month) {
        Hours hours = ServicePeriod.of(month).hours(rulebook.schedules().zone(of.schedule()));
        return billers.computeIfAbsent(
                hours,
                key -> new Biller(
                        rulebook,
                        Market.of(MarketPrices.of(HourlySeries.of(hours, hour -> TypicalUsage.DOLLARS_PER_MWH)))));
    }

    static boolean admits(Row row, String title, @Nullable Term term) {
        return !(row.cell(title) instanceof Value.Chosen cell)
                || (term != null && cell.terms().contains(term));
    }
}
