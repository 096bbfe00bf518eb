package org.tariffdesk.accounts;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.ServicePoint;
import org.tariffdesk.suppliers.Directory;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.MonthlyPeak;
import org.tariffdesk.tariff.SupplyName;

/**
 * Everything stored about one account.
 *
 * @param knownOn the day on which the imported supply was last known to be so
 */
public record History(
        Customer customer,
        LocalDate knownOn,
        List<AccountData.Point> points,
        List<AccountData.Demand> demand,
        List<AccountData.Balance> balances,
        List<SupplyChange> changes) {

    /** Service points that have been on one arrangement since one day. */
    public record Holding(Arrangement arrangement, LocalDate since, Previous previous, List<String> points) {
        /** The points as a change leaves them, whether or not it has taken effect. */
        public static Holding after(SupplyChange change, List<String> points) {
            return new Holding(change.to(), change.effectiveOn(), Previous.of(change), points);
        }
    }

    /** What came before a Company supply. Either part is null if it is not known. */
    public record Previous(
            @Nullable SupplyName supply, @Nullable String supplier) {
        static final Previous UNKNOWN = new Previous(null, null);

        public String words(Directory directory) {
            return supplier != null ? directory.name(supplier) : supply != null ? supply.label() : "Not known";
        }

        /** No rule asks what came before a RES, and keeping it would split points that are supplied alike. */
        private static Previous of(SupplyChange change) {
            return change.to().supplier() == null
                    ? new Previous(change.from().supply(), change.from().supplier())
                    : UNKNOWN;
        }
    }

    private record Spell(Arrangement arrangement, LocalDate since, Previous previous) {}

    History with(List<SupplyChange> others) {
        return new History(customer, knownOn, points, demand, balances, List.copyOf(others));
    }

    public List<String> pointNumbers() {
        return points.stream().map(AccountData.Point::point).toList();
    }

    /** The points that a change moves. It lists none when it moves them all. */
    List<String> pointsOf(SupplyChange change) {
        return change.points().isEmpty() ? pointNumbers() : change.points();
    }

    /** The points that a request names: all of them if it names none, and none if it names one that is not here. */
    public List<String> scope(@Nullable String point) {
        return point == null || point.isEmpty()
                ? pointNumbers()
                : Customer.parseNumber(point).filter(pointNumbers()::contains).stream()
                        .toList();
    }

    /** Empty before the records begin. Changes that are still pending do not count. */
    public List<Holding> holdings(LocalDate day, List<String> scope) {
        Map<Spell, List<String>> groups = new LinkedHashMap<>();
        if (!day.isBefore(customer.since())) {
            scope.forEach(point -> groups.computeIfAbsent(spell(point, day), spell -> new ArrayList<>())
                    .add(point));
        }
        return groups.entrySet().stream()
                .map(group -> new Holding(
                        group.getKey().arrangement(),
                        group.getKey().since(),
                        group.getKey().previous(),
                        List.copyOf(group.getValue())))
                .toList();
    }

    public List<Holding> holdings(LocalDate day) {
        return holdings(day, pointNumbers());
    }

    /** Null where the Company does the metering. */
    public @Nullable String meteringProvider(LocalDate day) {
        List<SupplyChange> exchanges =
                inEffect(day).filter(SupplyChange::metering).toList();
        return exchanges.isEmpty()
                ? customer.meteringProvider()
                : exchanges.get(exchanges.size() - 1).to().supplier();
    }

    public Optional<AccountData.Balance> balance(LocalDate day) {
        return balances.stream()
                .filter(one -> !one.asOf().isAfter(day))
                .max(Comparator.comparing(AccountData.Balance::asOf));
    }

    /** With the calendar year's peaks before {@code day}, where all twelve are known. */
    public List<ServicePoint> servicePoints(LocalDate day, List<String> scope) {
        return points.stream()
                .filter(point -> scope.contains(point.point()))
                .map(point -> {
                    Map<Month, BigDecimal> peaks = lastYear(day, point.point());
                    return new ServicePoint(
                            point.rate(), peaks.size() == Month.values().length ? List.copyOf(peaks.values()) : null);
                })
                .toList();
    }

    /** What the questions need to know. */
    public Account facts(SupplyName supply, LocalDate day) {
        return facts(supply, day, pointNumbers());
    }

    Account facts(Holding held, LocalDate day) {
        List<MonthlyPeak> peaks = demand.stream()
                .filter(month -> !month.billingMonth().isAfter(day)
                        && (points.size() == 1 || held.points().contains(month.point())))
                .map(month -> new MonthlyPeak(month.billingMonth(), month.peakKw(), month.point()))
                .filter(peak -> peak.isRecentOn(held.since()))
                .toList();
        return facts(held.arrangement().supply(), day, held.points()).toBuilder()
                .demandHistory(peaks)
                .build();
    }

    /** Highest first, each the highest of its rank at any point, so that they fail a test just when some point does. */
    private @Nullable List<BigDecimal> lastYearsPeaks(LocalDate day, List<String> scope) {
        List<BigDecimal> worst = new ArrayList<>();
        for (String point : scope) {
            List<BigDecimal> peaks = lastYear(day, point).values().stream()
                    .sorted(Comparator.reverseOrder())
                    .toList();
            for (int rank = 0; rank < peaks.size(); rank++) {
                if (rank == worst.size()) {
                    worst.add(peaks.get(rank));
                }
                worst.set(rank, worst.get(rank).max(peaks.get(rank)));
            }
        }
        return worst.isEmpty() ? null : worst;
    }

    private Map<Month, BigDecimal> lastYear(LocalDate day, String point) {
        Map<Month, BigDecimal> peaks = new EnumMap<>(Month.class);
        demand.stream()
                .filter(month -> month.billingMonth().getYear() == day.getYear() - 1)
                .filter(month -> points.size() == 1 || point.equals(month.point()))
                .forEach(month -> peaks.put(month.billingMonth().getMonth(), month.peakKw()));
        return peaks;
    }

    /** The change from what it really follows. Its stored side is that of the day it was asked for, and others may come between. */
    public SupplyChange actual(SupplyChange change) {
        if (change.metering() || change.closedOn() != null) {
            return change;
        }
        List<SupplyChange> older = changes.stream()
                .takeWhile(other -> change.id() == 0 ? !other.equals(change) : other.id() != change.id())
                .toList();
        List<SupplyChange> before = changes.stream()
                .filter(other -> other.effectiveOn().isBefore(change.effectiveOn()) || older.contains(other))
                .filter(other -> !other.effectiveOn().equals(change.effectiveOn()) || !replaced(other))
                .map(other -> other.pending() ? other.inEffect() : other)
                .toList();
        List<Arrangement> held = with(before).holdings(change.effectiveOn(), pointsOf(change)).stream()
                .map(Holding::arrangement)
                .distinct()
                .toList();
        return held.size() == 1
                        && (!change.pending()
                                || change.kind() == SupplyChange.Kind.ENROLLMENT
                                || !Projection.overtakes(held.get(0), change))
                ? change.leaving(held.get(0))
                : change;
    }

    /** Whether a later move on the same day leaves it with no day of service, as an enrollment does a drop. */
    public boolean replaced(SupplyChange change) {
        return change.moves()
                && change.stands()
                && changes.stream()
                        .skip(changes.indexOf(change) + 1L)
                        .anyMatch(next -> next.moves()
                                && next.stands()
                                && next.effectiveOn().equals(change.effectiveOn())
                                && pointsOf(next).containsAll(pointsOf(change)));
    }

    /** The account as a row of an accounts file would give it on a day. One that is split has its first point's supply. */
    public Customer row(LocalDate day) {
        LocalDate on = Collections.max(List.of(day, customer.since()));
        Holding held = holdings(on).get(0);
        boolean moved = inEffect(on).anyMatch(change -> change.moves() && change.touches(held.points()));
        Arrangement before = moved
                ? holdings(held.since().minusDays(1), held.points()).stream()
                        .map(Holding::arrangement)
                        .findFirst()
                        .orElse(null)
                : null;
        Customer.Supplied imported = customer.supplied();
        return customer.with(new Customer.Supplied(
                held.arrangement().supply(),
                held.since(),
                moved ? held.arrangement().placement() : imported.placement(),
                held.arrangement().supplier(),
                held.arrangement().billing(),
                meteringProvider(on),
                before == null ? imported.previousSupply() : before.supply(),
                before == null ? imported.previousSupplier() : before.supplier(),
                before == null ? imported.previousBilling() : before.billing()));
    }

    /** Whether a change waits, or took effect within the time to rescind it and is still the latest. */
    public boolean undoable(SupplyChange change) {
        LocalDate by = change.timing().customerRescindBy();
        return change.pending()
                || (change.status() == SupplyChange.Status.IN_EFFECT
                        && by != null
                        && !by.isBefore(change.effectiveOn())
                        && holdings(by, pointsOf(change)).stream()
                                .allMatch(held -> held.since().equals(change.effectiveOn())));
    }

    private Account facts(SupplyName supply, LocalDate day, List<String> scope) {
        return Account.builder()
                .monthlyPeakKw(lastYearsPeaks(day, scope))
                .rate(customer.rate())
                .supply(supply)
                .competitive(customer.competitive())
                .intervalMeter(customer.intervalMeter())
                .partialRequirements(customer.partialRequirements())
                .massMarket(customer.massMarket())
                .billGroup(customer.billGroup())
                .facts(customer.facts())
                .annualKwh(customer.annualKwh() == null ? null : BigDecimal.valueOf(customer.annualKwh()))
                .peakKw(demand.stream()
                        .filter(month -> !month.billingMonth().isAfter(day)
                                && month.billingMonth().isAfter(day.minusYears(1)))
                        .map(AccountData.Demand::peakKw)
                        .max(Comparator.naturalOrder())
                        .orElse(null))
                .build();
    }

    SupplyChange change(
            SupplyChange.Kind kind,
            Holding from,
            Arrangement to,
            SupplyChange.Timing timing,
            SupplyChange.Origin origin) {
        return new SupplyChange(
                0,
                customer.number(),
                kind,
                from.points().size() == points.size() ? List.of() : from.points(),
                from.arrangement(),
                to,
                timing,
                origin,
                timing.effectiveOn().isAfter(origin.requestedOn())
                        ? SupplyChange.Status.PENDING
                        : SupplyChange.Status.IN_EFFECT,
                null,
                null,
                null);
    }

    /** The whole account as its metering provider holds it. */
    Holding metered(LocalDate day) {
        LocalDate since = inEffect(day)
                .filter(SupplyChange::metering)
                .map(SupplyChange::effectiveOn)
                .reduce(customer.since(), (first, last) -> last);
        return new Holding(
                spell(pointNumbers().get(0), day).arrangement().meteredBy(meteringProvider(day)),
                since,
                Previous.UNKNOWN,
                pointNumbers());
    }

    private Spell spell(String point, LocalDate day) {
        Spell spell = new Spell(
                customer.supplied().arrangement(),
                customer.since(),
                customer.supplier() == null ? customer.previous() : Previous.UNKNOWN);
        for (SupplyChange change : inEffect(day).toList()) {
            if (!change.metering() && change.touches(List.of(point))) {
                // Not the change's own 'from': the supply may have moved on while it waited, or have lasted no day at
                // all.
                Previous previous = spell.since().equals(change.effectiveOn())
                                && spell.arrangement().supplier() == null
                        ? spell.previous()
                        : new Previous(
                                spell.arrangement().supply(),
                                spell.arrangement().supplier());
                spell = new Spell(
                        change.to(),
                        change.moves() ? change.effectiveOn() : spell.since(),
                        change.to().supplier() == null ? previous : Previous.UNKNOWN);
            }
        }
        return spell;
    }

    /** By date, and on one date in the order that they were made. */
    private Stream<SupplyChange> inEffect(LocalDate day) {
        return changes.stream()
                .filter(change -> change.status() == SupplyChange.Status.IN_EFFECT
                        && !change.effectiveOn().isAfter(day))
                .sorted(Comparator.comparing(SupplyChange::effectiveOn));
    }
}
