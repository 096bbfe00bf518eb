package org.tariffdesk.simulation;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;

/**
 * Replaces an account's figure with one that every row of both rulebooks treats the same. A million accounts then ask
 * a few thousand distinct questions.
 */
final class Alike {
    private static final BigDecimal HALF = new BigDecimal("0.5");

    private final NavigableSet<BigDecimal> kwLimits;
    private final NavigableSet<BigDecimal> kwhLimits;
    private final LocalDate beyondAnyTerm;

    Alike(List<Tables> editions, LocalDate askedOn) {
        kwLimits = figures(editions, Set.of("kW"));
        kwhLimits = figures(editions, Set.of("kWh"));
        NavigableSet<BigDecimal> holds = figures(editions, Set.of("months", "meter reads"));
        beyondAnyTerm = askedOn.minusMonths((holds.isEmpty() ? 0 : holds.last().longValue()) + 2);
    }

    @Nullable
    BigDecimal kw(@Nullable BigDecimal kw) {
        return kw == null ? null : between(kwLimits, kw);
    }

    /** In order of size, since the rules count the months at a limit and do not ask which they were. */
    @Nullable
    List<BigDecimal> peaks(@Nullable List<BigDecimal> peaks) {
        return peaks == null
                ? null
                : peaks.stream().map(peak -> between(kwLimits, peak)).sorted().toList();
    }

    @Nullable
    BigDecimal kwh(@Nullable BigDecimal kwh) {
        return kwh == null ? null : between(kwhLimits, kwh);
    }

    /** Any start further back than the longest term or time to elect leaves an account equally free. */
    LocalDate since(@Nullable LocalDate since) {
        return since == null || since.isBefore(beyondAnyTerm) ? beyondAnyTerm : since;
    }

    private static BigDecimal between(NavigableSet<BigDecimal> limits, BigDecimal figure) {
        if (limits.contains(figure)) {
            return figure;
        }
        BigDecimal low = requireNonNullElse(limits.floor(figure), BigDecimal.ZERO);
        BigDecimal high = limits.ceiling(figure);
        return high == null ? low.add(BigDecimal.ONE) : low.add(high).multiply(HALF);
    }

    /** Every number that a decision table states in one of these units. */
    private static NavigableSet<BigDecimal> figures(List<Tables> editions, Set<String> units) {
        return editions.stream()
                .flatMap(Tables::rows)
                .filter(row -> row.template().rules() != null)
                .flatMap(row -> row.template().columns().stream()
                        .filter(column -> units.contains(column.unit()))
                        .map(row::get))
                .flatMap(value -> value instanceof Value.Amount amount ? Stream.of(amount.number()) : Stream.empty())
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
