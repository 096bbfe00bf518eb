package org.tariffdesk.simulation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Term;

/** Adds up chunks in whatever order they finish, to the same report, in memory that does not grow with their number. */
final class Tally {
    private static final int MOST_NAMED = 25;
    private static final int MOST_FAILURES = 100;
    private static final List<Integer> BAND_EDGES = List.of(0, 2, 5, 10);
    private static final List<Integer> PERCENTILES = List.of(1, 5, 25, 50, 75, 95, 99);
    /** Keeping every change would take memory for each account, so those of $100 or more keep four digits. */
    private static final MathContext DIGITS = new MathContext(4, Money.ROUNDING);

    private static final Comparator<Outcome> BY_CHANGE = Comparator.comparing(Outcome::change);

    private record Cell(RateName rate, SupplyName rider, int year, int month) {}

    private record Count(int accounts, Outcome first) {
        Count plus(Count other) {
            return new Count(accounts + other.accounts, first.place() < other.first.place() ? first : other.first);
        }
    }

    private final Map<Cell, Report.Revenue> revenue = new TreeMap<>(Comparator.comparing(Cell::rate, Term.ORDER)
            .thenComparing(Cell::rider, Term.ORDER)
            .thenComparing(Cell::year)
            .thenComparing(Cell::month));
    private final Map<Determinants.Key, Determinant> baselineDeterminants = new HashMap<>();
    private final Map<Determinants.Key, Determinant> draftDeterminants = new HashMap<>();
    private final Map<Integer, Group> groups = new TreeMap<>();
    private final Set<String> used = new HashSet<>();
    private final Map<Flip, Count> details = new HashMap<>();
    private final NavigableMap<Money, Integer> changes = new TreeMap<>();
    private final Map<Integer, Integer> bands = new HashMap<>();
    private final Map<Flip, Count> flips = new HashMap<>();
    private final NavigableSet<Outcome> hit = new TreeSet<>(BY_CHANGE.reversed().thenComparing(Outcome::place));
    private final NavigableSet<Outcome> saved = new TreeSet<>(BY_CHANGE.thenComparing(Outcome::place));
    private final NavigableSet<Outcome> failures = new TreeSet<>(Comparator.comparing(Outcome::place));
    private final Map<Flip.Decision, Report.Unanswered> unanswered = new EnumMap<>(Flip.Decision.class);
    private int accounts;
    private int changed;
    private int failed;
    private int decisionsChanged;
    private int detailsChanged;
    private @Nullable Migration migration;

    synchronized void add(ChunkResult chunk) {
        chunk.revenue()
                .forEach(cell -> revenue.merge(
                        new Cell(cell.rate(), cell.rider(), cell.year(), cell.month()), cell, Report.Revenue::plus));
        chunk.outcomes().forEach(this::add);
        add(chunk.baselineDeterminants(), baselineDeterminants);
        add(chunk.draftDeterminants(), draftDeterminants);
        chunk.groups().forEach(group -> groups.merge(group.order(), group, Group::plus));
        used.addAll(chunk.used());
        if (chunk.migration() != null) {
            migration = migration == null ? chunk.migration() : migration.plus(chunk.migration());
        }
        chunk.unanswered().forEach(some -> unanswered.merge(some.decision(), some, Report.Unanswered::plus));
    }

    /** The setting names the changed rows that were not among those used. */
    synchronized Report report(Function<Set<String>, Report.Setting> settingAfter) {
        Report.Setting setting = settingAfter.apply(used);
        int billed = accountsIn(changes);
        return new Report(
                accounts,
                changed,
                failed,
                revenue.values().stream().map(Report.Revenue::baseline).reduce(Money.ZERO, Money::plus),
                revenue.values().stream().map(Report.Revenue::draft).reduce(Money.ZERO, Money::plus),
                billed,
                accountsIn(changes.tailMap(Money.ZERO, false)),
                accountsIn(changes.headMap(Money.ZERO, false)),
                decisionsChanged,
                setting,
                List.copyOf(revenue.values()),
                IntStream.rangeClosed(-BAND_EDGES.size(), BAND_EDGES.size())
                        .mapToObj(
                                band -> new Report.Band(label(band), Integer.signum(band), bands.getOrDefault(band, 0)))
                        .toList(),
                billed == 0
                        ? List.of()
                        : PERCENTILES.stream()
                                .map(percent -> new Report.Percentile(percent, percentile(percent, billed)))
                                .toList(),
                List.copyOf(hit),
                List.copyOf(saved),
                listed(flips),
                List.copyOf(failures),
                List.copyOf(unanswered.values()),
                baselineDeterminants.values().stream().sorted(Determinant.ORDER).toList(),
                draftDeterminants.values().stream().sorted(Determinant.ORDER).toList(),
                List.copyOf(groups.values()),
                detailsChanged,
                listed(details),
                migration == null ? null : migration.filledIn(setting.span()));
    }

    private static List<Report.Flipped> listed(Map<Flip, Count> counts) {
        return counts.entrySet().stream()
                .map(flip -> new Report.Flipped(
                        flip.getKey(),
                        flip.getValue().accounts(),
                        flip.getValue().first().account()))
                .sorted(Comparator.comparing(Report.Flipped::accounts)
                        .reversed()
                        .thenComparing(flipped -> flipped.flip().toString()))
                .toList();
    }

    private static void add(List<Determinant> some, Map<Determinants.Key, Determinant> sums) {
        some.forEach(one -> sums.merge(new Determinants.Key(one.rate(), one.line()), one, Determinant::plus));
    }

    private void add(Outcome outcome) {
        Money change = outcome.change();
        int sign = change.dollars().signum();
        accounts++;
        changed += outcome.changed() ? 1 : 0;
        detailsChanged += outcome.details().isEmpty() ? 0 : 1;
        outcome.details().forEach(detail -> details.merge(detail, new Count(1, outcome), Count::plus));
        decisionsChanged += outcome.flips().isEmpty() ? 0 : 1;
        outcome.flips().forEach(flip -> flips.merge(flip, new Count(1, outcome), Count::plus));
        Money baseline = outcome.baseline();
        if (baseline == null) {
            failed++;
            keep(failures, outcome, MOST_FAILURES);
        } else if (sign != 0 || baseline.dollars().signum() != 0) {
            changes.merge(Money.of(change.dollars().round(DIGITS)), 1, Integer::sum);
            BigDecimal size = change.dollars().abs().movePointRight(2);
            int past = 0;
            for (int edge : BAND_EDGES) {
                past += size.compareTo(baseline.dollars().abs().multiply(BigDecimal.valueOf(edge))) > 0 ? 1 : 0;
            }
            bands.merge(sign * past, 1, Integer::sum);
            if (sign != 0) {
                keep(sign > 0 ? hit : saved, outcome, MOST_NAMED);
            }
        }
    }

    /** By nearest rank. */
    private Money percentile(int percent, int billed) {
        long left = ((long) billed * percent + 99) / 100;
        for (var change : changes.entrySet()) {
            left -= change.getValue();
            if (left <= 0) {
                return change.getKey();
            }
        }
        return changes.lastKey();
    }

    private static String label(int band) {
        int past = Math.abs(band);
        if (past == 0) {
            return "No change";
        }
        String range = past == BAND_EDGES.size()
                ? "over " + BAND_EDGES.get(past - 1)
                : past == 1
                        ? "up to " + BAND_EDGES.get(past)
                        : BAND_EDGES.get(past - 1) + " to " + BAND_EDGES.get(past);
        return "Pay " + range + (band > 0 ? "% more" : "% less");
    }

    private static int accountsIn(Map<Money, Integer> counts) {
        return counts.values().stream().mapToInt(Integer::intValue).sum();
    }

    private static void keep(NavigableSet<Outcome> first, Outcome outcome, int most) {
        first.add(outcome);
        if (first.size() > most) {
            first.pollLast();
        }
    }
}
