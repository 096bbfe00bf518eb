package org.tariffdesk.billing;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tariffdesk.analysis.Difference;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Peaks;
import org.tariffdesk.metering.Usage;
import org.tariffdesk.table.Place;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.Words;

/** What the planned bills show to be wrong: a bill that cannot be made, energy billed twice or not at all, an unread row. */
final class BillFaults {
    private static final int MOST_LISTED = 20;
    /** Each hour's kWh: within any first block, between, and past any last one. */
    private static final List<BigDecimal> SIZES =
            List.of(new BigDecimal("0.01"), BigDecimal.TEN, BigDecimal.TEN.pow(7));

    /** {@code rows} are those that may be to blame. */
    private record Fault(String words, String mend, List<Row> rows) {}

    private final BillSweep sweep;
    private final Tables tables;
    private final Set<String> changed;
    private final Map<Place, Problem> found = new LinkedHashMap<>();

    BillFaults(BillSweep sweep) {
        this.sweep = sweep;
        tables = sweep.after().rulebook().tables();
        changed = sweep.differences().stream().map(Difference::id).collect(Collectors.toSet());
    }

    List<Problem> problems() {
        sweep.stops().forEach(this::check);
        sweep.differences().stream()
                .filter(each -> each.after() != null && each.after().inForceOn(each.from()))
                .map(Difference::row)
                .filter(row -> !sweep.reads(row.id()))
                .forEach(this::unread);
        return found.values().stream()
                .sorted(Comparator.comparing(problem -> !problem.fault()))
                .limit(MOST_LISTED)
                .toList();
    }

    private void check(BillSweep.Stop stop) {
        Plan plan = stop.after().plan();
        Plan earlier = stop.before().plan();

        String month = Words.month(stop.month());
        if (plan != null) {
            twice(plan)
                    .or(() -> energy(plan))
                    .ifPresent(fault -> report(
                            earlier == null
                                    || twice(earlier).or(() -> energy(earlier)).isEmpty(),
                            "The " + month + " bill for " + whom(stop) + " " + fault.words(),
                            fault));
        } else if (!stop.after().meant()) {
            report(
                    !stop.after().failure().equals(stop.before().failure()),
                    "There can be no " + month + " bill for " + whom(stop) + ". "
                            + stop.after().failure(),
                    unpriced(stop));
        }
    }

    /** With the class's other sites that fare alike. */
    private String whom(BillSweep.Stop stop) {
        List<AccountClass.Site> sites = sweep.stops().stream()
                .filter(other -> other.of().equals(stop.of())
                        && other.month().equals(stop.month())
                        && (other.after().plan() == null) == (stop.after().plan() == null)
                        && !other.after().meant())
                .flatMap(other -> other.sites().stream())
                .toList();
        return stop.of().words(sweep.vocabulary(), sites, stop.allSites()) + " under "
                + stop.of().schedule().label();
    }

    private Fault unpriced(BillSweep.Stop stop) {
        List<Row> prices = stop.basis().prices(stop.sites().get(0));
        List<Row> charges = stop.basis().charges().stream()
                .filter(rule -> rule.prices().stream()
                        .anyMatch(price -> prices.stream().noneMatch(row -> Planner.admits(row, "Price", price))))
                .map(this::row)
                .toList();
        return charges.isEmpty()
                ? new Fault(
                        "",
                        "",
                        stop.basis().rows().stream()
                                .filter(row -> changed.contains(row.id()))
                                .toList())
                : new Fault(
                        "",
                        "Add the price, or narrow the charge. If these customers are meant to have no bill, give the price as None.",
                        charges);
    }

    /** One price on one quantity twice, whatever the two lines are called and whichever tables they are in. */
    private Optional<Fault> twice(Plan plan) {
        Map<List<Object>, ChargeFacts.ChargeRule> formulas = new HashMap<>();
        for (ChargeFacts.ChargeRule rule :
                plan.parts().charges().map(Charge::rule).distinct().toList()) {
            ChargeFacts.Basis basis =
                    rule.basis() == ChargeFacts.Basis.ALL_ENERGY ? ChargeFacts.Basis.ENERGY : rule.basis();
            ChargeFacts.ChargeRule twin =
                    formulas.put(List.of(basis, rule.measure(), rule.prices(), rule.chargedOn()), rule);
            if (twin != null) {
                return Optional.of(new Fault(
                        "makes one charge twice, by " + twin.reason().rule() + " and "
                                + rule.reason().rule() + ".",
                        "Narrow, end or delete one of them.",
                        List.of(row(rule), row(twin))));
            }
        }
        return Optional.empty();
    }

    /** The Energy lines of a Company supply must bill each kWh once. */
    private Optional<Fault> energy(Plan plan) {
        Portion portion = plan.parts().portions().get(0);
        List<Charge> lines = portion.charges().stream()
                .filter(charge -> charge.rule().code() == LineCode.ENERGY)
                .filter(charge -> charge instanceof Charge.AtMarket
                        || (charge instanceof Charge.Rated rated
                                && rated.quantity() instanceof Quantity.Energy kwh
                                && !kwh.exported()))
                .toList();
        // A line at a price of zero is left out of a plan if its row hides it.
        boolean hidden = portion.chosen().charges().stream()
                .anyMatch(rule -> rule.code() == LineCode.ENERGY && !rule.shownAtZero());
        for (BigDecimal kwh : portion.supply() == Supply.RES ? List.<BigDecimal>of() : SIZES) {
            HourlySeries series = HourlySeries.of(portion.hours(), hour -> kwh);
            Load load = new Load(portion.hours(), series, Peaks.hourly(series), Metered.of(new Usage.Hourly(series)));
            BigDecimal excess = lines.stream()
                    .map(charge -> charge instanceof Charge.Rated rated
                            ? rated.quantity().of(load)
                            : load.kwh())
                    .reduce(load.kwh().negate(), BigDecimal::add)
                    .setScale(1, Money.ROUNDING);
            if (excess.signum() > 0 || (excess.signum() < 0 && !hidden)) {
                return Optional.of(miscounted(lines, excess.signum() > 0));
            }
        }
        return Optional.empty();
    }

    private Fault miscounted(List<Charge> lines, boolean twice) {
        List<Row> rows = lines.stream().map(Charge::rule).map(this::row).toList();
        String ids = rows.isEmpty()
                ? ""
                : ": its Energy lines are "
                        + Words.and(rows.stream().map(Row::id).toList());
        return twice
                ? new Fault(
                        "charges for some energy twice" + ids + ".",
                        "Narrow or end one of them. If both are meant, give one a bill line of its own.",
                        rows)
                : new Fault(
                        "leaves some energy unbilled" + ids + ".",
                        "Add a row for the other hours or the other block, at a price of zero if it is free.",
                        rows);
    }

    private void report(boolean fault, String message, Fault cause) {
        Place place = cause.rows().stream()
                .min(Comparator.comparing(row -> !changed.contains(row.id())))
                .map(row -> tables.get(row.template().name()).place(row))
                .orElse(tables.get(ChargeChecks.ENERGY).place());
        found.merge(
                place,
                new Problem(fault, place, message, cause.mend()),
                (first, next) -> first.fault() || !next.fault() ? first : next);
    }

    /** A price may be filed for a class that has no one in it, but a block is there only for a charge. */
    private void unread(Row row) {
        Table table = tables.get(row.template().name());
        Place place = table.place(row);
        if (table.name().equals("Blocks") && !isBlocked(row)) {
            found.put(
                    place,
                    Problem.fault(
                            place,
                            "Unreachable: no row of 'Energy charges' bills "
                                    + row.cell("Classification").words()
                                    + " by First block or Tail block on these days, so the size is never read.",
                            "Add those charges, or delete the row."));
        } else if (table.name().equals(Planner.PRICES)
                && row.cell("Amount") instanceof Value.Amount
                && !isOfANewSchedule(row)) {
            found.put(
                    place,
                    Problem.warning(
                            place,
                            "No bill uses this price, since no charge names it for these customers on these days.",
                            "Check its price, classification, rate and dates."));
        }
    }

    /** One that starts as a copy has the prices of classes that none of its rates is in. */
    private boolean isOfANewSchedule(Row price) {
        return sweep.differences().stream()
                .anyMatch(each -> each.before() == null
                        && each.template().name().equals(Tables.SCHEDULES)
                        && each.row().cell("Schedule").equals(price.cell("Schedule")));
    }

    private boolean isBlocked(Row block) {
        return tables.get(ChargeChecks.ENERGY).rows().stream()
                .filter(charge ->
                        charge.from().isBefore(block.until()) && block.from().isBefore(charge.until()))
                .filter(charge -> Stream.of(ChargeFacts.Basis.FIRST_BLOCK, ChargeFacts.Basis.TAIL_BLOCK)
                        .map(Value::of)
                        .anyMatch(charge.cell("Basis")::equals))
                .anyMatch(charge -> Stream.of("Schedule", "Classification")
                        .allMatch(title -> !(block.cell(title) instanceof Value.Chosen cell)
                                || cell.terms().stream().anyMatch(term -> Planner.admits(charge, title, term))));
    }

    private Row row(ChargeFacts.ChargeRule rule) {
        return sweep.after().row(rule.reason().rule());
    }
}
