package org.tariffdesk.billing;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.analysis.Difference;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Schedules;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Facts;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Topic;
import org.tariffdesk.tariff.Vocabulary;

/**
 * A bill planned for every class of account, in each month that a charge or a price changes and through the year after.
 * Months in which a class has the same rows are planned once, and so are sites that have the same prices.
 */
public final class BillSweep {
    private static final Set<String> BY_ROW = Set.of(Planner.PRICES, "Blocks", "Energy charges", "Other charges");

    /** One class in one month, at sites that both rulebooks price alike. The plans are for the first of them. */
    record Stop(
            AccountClass of,
            YearMonth month,
            List<AccountClass.Site> sites,
            List<AccountClass.Site> allSites,
            Scope scope,
            Planner.Basis basis,
            Planner.Planned before,
            Planner.Planned after) {}

    private final @Nullable Planner before;
    private final Planner after;
    private final List<Difference> differences;
    private final List<Row> rows;
    private final List<Stop> stops = new ArrayList<>();
    private final Set<List<Object>> seen = new HashSet<>();
    private final Set<String> read = new HashSet<>();

    private BillSweep(@Nullable Rulebook earlier, Rulebook later) {
        before = earlier == null ? null : new Planner(earlier);
        after = new Planner(later);
        differences = (earlier == null
                        ? later.tables().rows().map(row -> new Difference(null, row, row.from(), row.until()))
                        : Difference.of(earlier.tables(), later.tables()).stream())
                .filter(each -> bearsOnBills(each.template()) && !each.onlyNames())
                .toList();
        rows = Stream.concat(later.tables().rows(), differences.stream().flatMap(Difference::rows))
                .filter(row -> bearsOnBills(row.template()))
                .toList();
    }

    /** Where {@code after} differs from {@code before} or, with no earlier rulebook, everywhere. */
    public static BillSweep of(@Nullable Rulebook before, Rulebook after) {
        BillSweep sweep = new BillSweep(before, after);
        for (ScheduleName schedule : sweep.vocabulary().schedules()) {
            List<Facts> tested = AccountClass.tested(
                    sweep.rows.stream().filter(row -> row.inSchedule(schedule)).toList());
            for (YearMonth month : sweep.months(schedule)) {
                tested.forEach(facts -> sweep.visit(schedule, month, facts));
            }
        }
        return sweep;
    }

    /** Faults of the later rulebook. One that the earlier had too is a warning, so that it holds up no other change. */
    public List<Problem> problems() {
        return new BillFaults(this).problems();
    }

    /** Each that moves, in order of month. */
    public List<TypicalBill> typicalBills() {
        return TypicalBills.moved(this);
    }

    List<Stop> stops() {
        return stops;
    }

    Planner after() {
        return after;
    }

    List<Difference> differences() {
        return differences;
    }

    /** Whether some class's bill rests on the row of the later rulebook. */
    boolean reads(String id) {
        return read.contains(id);
    }

    Vocabulary vocabulary() {
        Vocabulary later = after.rulebook().vocabulary();
        return before == null ? later : later.plus(before.rulebook().vocabulary());
    }

    private static boolean bearsOnBills(Template template) {
        Topic topic = Schedules.topicOf(template);
        return topic == Topic.BILLS
                || topic == Topic.SUPPLY_OPTIONS
                || Set.of(Tables.NAMES, Tables.FACTS, Tables.SCHEDULES, "NERC holidays")
                        .contains(template.name());
    }

    /** A schedule has no bills before its first price. */
    private SortedSet<YearMonth> months(ScheduleName schedule) {
        List<Row> own = rows.stream().filter(row -> row.inSchedule(schedule)).toList();
        LocalDate priced = own.stream()
                .filter(row -> row.template().name().equals(Planner.PRICES))
                .map(Row::from)
                .min(Comparator.naturalOrder())
                .orElse(LocalDate.MAX);
        return own.stream()
                .flatMap(row -> Stream.of(row.from(), row.until()))
                .filter(day -> day.isBefore(LocalDate.MAX))
                .map(YearMonth::from)
                .distinct()
                .flatMap(first ->
                        Stream.iterate(first, month -> month.plusMonths(1)).limit(Charge.MONTHS + 1))
                .filter(month -> !month.atEndOfMonth().isBefore(priced))
                .filter(month -> differing(schedule, month).findAny().isPresent())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private Stream<Difference> differing(ScheduleName schedule, YearMonth month) {
        return differences.stream()
                .filter(each ->
                        each.covers(month.atEndOfMonth()) && each.rows().anyMatch(row -> row.inSchedule(schedule)));
    }

    private void visit(ScheduleName schedule, YearMonth month, Facts facts) {
        Set<String> changed = differing(schedule, month).map(Difference::id).collect(Collectors.toSet());
        // A basis does not name the rows of the other tables, so a change to one of those reaches every class.
        List<String> general = differing(schedule, month)
                .filter(each ->
                        before != null && !BY_ROW.contains(each.template().name()))
                .map(Difference::id)
                .toList();
        boolean hours = differing(schedule, month)
                .anyMatch(each -> general.contains(each.id())
                        && Schedules.topicOf(each.template()) != Topic.SUPPLY_OPTIONS
                        && !each.template().name().equals(Tables.NAMES));
        AccountClass.open(after.rulebook(), schedule, month, facts).forEach(of -> {
            Planner.Basis now = after.basis(of, month);
            Planner.Basis was = before == null ? now : before.basis(of, month);
            now.all().forEach(row -> read.add(row.id()));
            boolean differs = !general.isEmpty()
                    || !Objects.equals(was.failure(), now.failure())
                    || Stream.concat(was.all(), now.all()).anyMatch(row -> changed.contains(row.id()));
            // Facts that this class's rows ignore leave it the class that it was without them.
            List<Object> key = List.of(
                    List.of(schedule, of.rate(), of.supply(), general, hours ? month.getMonth() : ""),
                    ids(was.all()),
                    ids(now.all()),
                    now.failure() == null);
            if (differs && seen.add(key)) {
                plan(of, month, was, now);
            }
        });
    }

    private void plan(AccountClass of, YearMonth month, Planner.Basis was, Planner.Basis now) {
        List<AccountClass.Site> all = of.sites(
                after.rulebook().vocabulary(),
                month.atEndOfMonth(),
                zone -> now.prices().stream()
                        .anyMatch(row -> row.cell("Rate zone") instanceof Value.Chosen
                                && Planner.admits(row, "Rate zone", zone)));
        Map<List<String>, List<AccountClass.Site>> alike = all.stream()
                .collect(Collectors.groupingBy(
                        site -> ids(Stream.concat(was.prices(site).stream(), now.prices(site).stream())),
                        LinkedHashMap::new,
                        Collectors.toList()));
        for (List<AccountClass.Site> sites : alike.values()) {
            Stop stop = stop(of, month, sites, all, was, now, now.scope());
            // Where a whole bill has never been given, or is not yet, supply still can be.
            boolean narrower = now.scope() == Scope.WHOLE
                    && (stop.after().meant() || (before != null && stop.before().plan() == null));
            Stop supply = narrower ? stop(of, month, sites, all, was, now, Scope.SUPPLY_AND_TRANSMISSION) : null;
            stops.addAll(supply == null ? List.of(stop) : List.of(supply, stop));
        }
    }

    private Stop stop(
            AccountClass of,
            YearMonth month,
            List<AccountClass.Site> sites,
            List<AccountClass.Site> all,
            Planner.Basis was,
            Planner.Basis now,
            Scope scope) {
        return new Stop(
                of,
                month,
                sites,
                all,
                scope,
                now,
                before == null ? new Planner.Planned(null, "", true) : before.plan(of, sites.get(0), month, was, scope),
                after.plan(of, sites.get(0), month, now, scope));
    }

    private static List<String> ids(Stream<Row> some) {
        return some.map(Row::id).toList();
    }
}
