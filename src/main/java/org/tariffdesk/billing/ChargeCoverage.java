package org.tariffdesk.billing;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tariffdesk.analysis.Coverage;
import org.tariffdesk.calendar.Holidays;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Place;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.PriceUnit;
import org.tariffdesk.tariff.Words;

/** Finds what the charges of one bill, taken together, leave out or charge twice. */
public final class ChargeCoverage {
    private static final int MOST_LISTED = 10;

    private static final Set<ChargeFacts.Basis> DEMAND =
            EnumSet.of(ChargeFacts.Basis.DEMAND, ChargeFacts.Basis.MONTHLY_DEMAND);

    /** The share of the meter that a row bills. A basis with no cells for that counts as billing all of it. */
    private record Share(Row row, ChargeFacts.ChargeRule rule, Measure limits) {
        Share in(BillSize size) {
            return new Share(row, rule, size.limits(rule.measure()));
        }

        BigDecimal above() {
            return requireNonNullElse(limits.above(), BigDecimal.ZERO);
        }

        boolean passes(BigDecimal limit) {
            BigDecimal end = limits.upTo();
            return end == null || end.compareTo(limit) > 0;
        }

        String startColumn() {
            return rule.measure().abovePerKw() != null && rule.measure().above() == null
                    ? ChargeChecks.ABOVE_PER_KW
                    : ChargeChecks.ABOVE;
        }

        String endColumn() {
            return rule.measure().upTo() == null ? ChargeChecks.UP_TO_PER_KW : ChargeChecks.UP_TO;
        }

        /** Whether its block is cut from its periods' own energy, and not from the whole bill's. */
        boolean countsOwnHours() {
            return timed() && !rule.measure().allHours();
        }

        List<Object> formula() {
            return List.of(rule.code(), rule.basis(), rule.measure(), rule.prices(), rule.chargedOn());
        }

        boolean timed() {
            return !rule.measure().periods().isEmpty();
        }

        boolean delivered() {
            return !DEMAND.contains(rule.basis()) && rule.basis() != ChargeFacts.Basis.EXPORTED_ENERGY;
        }

        String unit() {
            return DEMAND.contains(rule.basis()) ? "kW" : "kWh";
        }

        boolean sameLine(Share other) {
            return rule.code().equals(other.rule.code())
                    && delivered() == other.delivered()
                    && unit().equals(other.unit());
        }

        boolean sameHours(Share other) {
            return Set.copyOf(rule.measure().periods())
                            .equals(Set.copyOf(other.rule.measure().periods()))
                    && (rule.basis() == ChargeFacts.Basis.OTHER_HOURS)
                            == (other.rule.basis() == ChargeFacts.Basis.OTHER_HOURS);
        }

        boolean holds(PeriodHours.Hour hour, List<PeriodHours> periods) {
            return !timed()
                    || periods.stream()
                                    .anyMatch(times ->
                                            rule.measure().periods().contains(times.period()) && times.holds(hour))
                            != (rule.basis() == ChargeFacts.Basis.OTHER_HOURS);
        }
    }

    private final Rulebook rulebook;
    private final Table table;
    private final IdentityHashMap<Row, Optional<ChargeFacts.ChargeRule>> rules = new IdentityHashMap<>();
    private final Map<Place, Problem> found = new LinkedHashMap<>();

    private ChargeCoverage(Rulebook rulebook, Table table) {
        this.rulebook = rulebook;
        this.table = table;
    }

    public static List<Problem> problems(Rulebook rulebook) {
        List<Problem> problems = new ArrayList<>();
        for (String name : ChargeChecks.TABLES) {
            ChargeCoverage coverage =
                    new ChargeCoverage(rulebook, rulebook.tables().get(name));
            Coverage.together(rulebook.tables(), coverage.table).forEach(coverage::check);
            coverage.found.values().stream().limit(MOST_LISTED).forEach(problems::add);
        }
        return problems;
    }

    private void check(Coverage.Together bill) {
        List<Share> lines = shares(bill.rows().stream());
        lines.forEach(line -> order(line, lines, bill));
        List<Share> shares = lines.stream()
                .filter(share -> share.rule().basis().atMarket()
                        || !Collections.disjoint(
                                share.rule().basis().units(),
                                List.of(PriceUnit.CENTS_PER_KWH, PriceUnit.DOLLARS_PER_KW_MONTH)))
                .toList();
        if (shares.stream().anyMatch(share -> ChargeChecks.fault(share.rule()).isPresent())) {
            return;
        }
        for (BillSize size : sizes(shares)) {
            List<Share> sized = sized(shares, size);
            sized.forEach(share -> betweenBlocks(share, sized, size.words() + " for " + bill.words(bill.from()) + "."));
        }
        List<DataSheet.Entry<PeriodHours>> named = rulebook.sheet(Tables.PERIODS, PeriodHours.class).entries().stream()
                .filter(entry -> entry.row().inSchedule(bill.schedule())
                        && shares.stream()
                                .anyMatch(share -> share.rule()
                                        .measure()
                                        .periods()
                                        .contains(entry.value().period())))
                .toList();
        // Hours that depend on a fact differ from one account to the next.
        if (named.stream()
                .anyMatch(entry -> entry.row().template().factColumns().stream()
                        .anyMatch(column -> !(entry.row().get(column) instanceof Value.Blank)))) {
            return;
        }
        Stream.concat(
                        Stream.of(bill.from()),
                        named.stream()
                                .flatMap(entry -> Stream.of(
                                        entry.row().from(), entry.row().until())))
                .filter(day -> day.isBefore(LocalDate.MAX) && bill.on(day))
                .distinct()
                .forEach(day -> hours(
                        shares,
                        named.stream()
                                .filter(entry -> entry.row().inForceOn(day))
                                .map(DataSheet.Entry::value)
                                .toList(),
                        bill,
                        day));
    }

    private List<Share> shares(Stream<Row> rows) {
        return rows.flatMap(
                        row -> rules
                                .computeIfAbsent(row, ChargeChecks::rule)
                                .map(rule -> new Share(row, rule, rule.measure()))
                                .stream())
                .toList();
    }

    private static List<BillSize> sizes(List<Share> shares) {
        return BillSize.telling(shares.stream().map(Share::limits).toList());
    }

    /** Without the blocks that have no room on such a bill. */
    private static List<Share> sized(List<Share> shares, BillSize size) {
        return shares.stream()
                .map(share -> share.in(size))
                .filter(share -> share.passes(share.above()))
                .toList();
    }

    /** No line repeats an earlier one, and none is charged on a later one. */
    private void order(Share line, List<Share> lines, Coverage.Together bill) {
        ChargeFacts.ChargeRule rule = line.rule();
        lines.subList(0, lines.indexOf(line)).stream()
                .filter(other -> other.formula().equals(line.formula()))
                .forEach(twin -> fault(
                        line,
                        "Charge",
                        "Overlap: " + twin.row().id() + " and " + line.row().id() + " make the same charge for "
                                + bill.words(bill.from()) + ".",
                        "Narrow, end or delete one of them."));
        if (!rule.chargedOn().isEmpty()) {
            Stream.concat(
                            lines.stream(),
                            shares(rulebook.tables().get(ChargeChecks.ENERGY).rows().stream()
                                            .filter(row -> row.inSchedule(bill.schedule())
                                                    && bill.on(Collections.max(List.of(row.from(), bill.from())))
                                                    && row.until().isAfter(bill.from())))
                                    .stream())
                    .filter(other -> ChargeFacts.ChargeRule.ORDER.compare(other.rule(), rule) >= 0
                            && rule.chargedOn().contains(other.rule().code()))
                    .forEach(later -> fault(
                            line,
                            "Line",
                            "The charge is on " + later.rule().code().label() + ", which "
                                    + later.row().id() + " puts at line "
                                    + later.rule().line()
                                    + (later.rule().section() == rule.section()
                                            ? ""
                                            : " of the section "
                                                    + later.rule().section().label())
                                    + ".",
                            "It must come after the lines that it is charged on."));
        }
    }

    /** A line may start above zero or stop at a cap, but may not skip a stretch. */
    private void betweenBlocks(Share share, List<Share> shares, String where) {
        List<Share> ladder = shares.stream()
                .filter(other -> share.sameLine(other) && share.sameHours(other))
                .toList();
        BigDecimal end = share.limits().upTo();
        if (end != null && ladder.stream().noneMatch(other -> other.above().compareTo(end) <= 0 && other.passes(end))) {
            ladder.stream()
                    .map(Share::above)
                    .filter(next -> next.compareTo(end) > 0)
                    .min(Comparator.naturalOrder())
                    .ifPresent(next -> fault(
                            share,
                            share.endColumn(),
                            "Gap: no block covers " + Words.number(end) + " to " + Words.number(next) + " "
                                    + share.unit() + where,
                            "Start the next block above " + Words.number(end) + ", where this one ends."));
        }
    }

    private void hours(List<Share> shares, List<PeriodHours> times, Coverage.Together bill, LocalDate day) {
        Set<List<Share>> seen = new HashSet<>();
        Occasion at = new Occasion(bill.schedule(), day);
        String whom = bill.words(day);
        Stream.of(Month.values())
                // A bill's first days may be in the month before its own.
                .filter(month -> times.isEmpty() || bills(bill, at, month) || bills(bill, at, month.plus(1)))
                .map(Holidays.MonthOfYear::of)
                .flatMap(PeriodHours.Hour::every)
                .limit(times.isEmpty() ? 1 : Long.MAX_VALUE)
                .forEach(hour -> {
                    List<Share> billing = shares.stream()
                            .filter(share -> share.holds(hour, times))
                            .toList();
                    if (seen.add(billing)) {
                        for (BillSize size : sizes(billing)) {
                            String where = (times.isEmpty() ? "" : " in " + hour.words()) + size.words() + " for "
                                    + whom + ".";
                            twice(sized(billing, size), where);
                            leftOut(shares, sized(billing, size), where);
                        }
                    }
                });
    }

    /** Whether the rows are for that billing month, and for its season. */
    private boolean bills(Coverage.Together bill, Occasion at, Month billed) {
        Holidays.MonthOfYear month = Holidays.MonthOfYear.of(billed);
        return bill.admits().test("Billing month", Value.of(month))
                && rulebook.sheet("Seasons", Seasons.Season.class).entries().stream()
                        .filter(season -> season.row().inForce(at)
                                && DataSheet.admits(season.value().month(), month))
                        .anyMatch(season -> bill.admits()
                                .test("Retail season", Value.of(season.value().retail())));
    }

    private void twice(List<Share> billing, String where) {
        for (int i = 0; i < billing.size(); i++) {
            Share second = billing.get(i);
            for (Share first : billing.subList(0, i)) {
                BigDecimal start = first.above().max(second.above());
                boolean blocks = first.rule().measure().hasBlock()
                        || second.rule().measure().hasBlock();
                // Demand is often charged on all hours and again on the dearest.
                boolean rivals = first.sameHours(second) ? blocks : first.unit().equals("kWh");
                if (rivals && first.sameLine(second) && first.passes(start) && second.passes(start)) {
                    fault(
                            second,
                            second.rule().measure().hasBlock() ? second.startColumn() : ChargeChecks.PERIODS,
                            "Overlap: " + first.row().id() + " and "
                                    + second.row().id() + " both bill " + stretch(start, first.unit()) + where,
                            "Narrow or end one of them. If both are meant, give one a bill line of its own.");
                } else if (first.sameLine(second)
                        && first.unit().equals("kWh")
                        && first.countsOwnHours() != second.countsOwnHours()) {
                    fault(
                            first.countsOwnHours() ? first : second,
                            ChargeChecks.ALL_HOURS,
                            "The blocks of " + first.row().id() + " and "
                                    + second.row().id() + " do not meet, since only one counts the energy of all hours,"
                                    + where,
                            "Count both in the same way.");
                }
            }
        }
    }

    /** A classification that pays for some of its energy needs a row for all of it. */
    private void leftOut(List<Share> shares, List<Share> billing, String where) {
        List<Share> energy = shares.stream().filter(Share::delivered).toList();
        if (energy.isEmpty() || !table.name().equals(ChargeChecks.ENERGY)) {
            return;
        }
        BigDecimal reached = BigDecimal.ZERO;
        Share last = energy.get(0);
        for (Share share : billing.stream()
                .filter(Share::delivered)
                .sorted(Comparator.comparing(Share::above))
                .toList()) {
            BigDecimal end = share.limits().upTo();
            if (share.above().compareTo(reached) <= 0 && share.passes(reached)) {
                if (end == null) {
                    return;
                }
                reached = end;
                last = share;
            }
        }
        fault(
                last,
                reached.signum() > 0 ? last.endColumn() : last.timed() ? ChargeChecks.PERIODS : last.startColumn(),
                "Gap: no row bills " + stretch(reached, "kWh") + where,
                "Add a row for it, at a price of zero if it is free. The basis Other hours takes what the periods leave.");
    }

    private static String stretch(BigDecimal start, String unit) {
        return start.signum() == 0 ? "the first " + unit : "the " + unit + " just above " + Words.number(start);
    }

    private void fault(Share share, String column, String message, String mend) {
        Place place = table.place(share.row(), column);
        found.putIfAbsent(place, Problem.fault(place, message, mend));
    }
}
