package org.tariffdesk.metering;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Finds each hour's highest quarter or half hour, with all meters' readings for it added together. */
final class PeakFinder {
    private static final int QUARTER = 900;

    /** Shorter readings are added up to quarters, since that is what demand is billed on. */
    private static final List<Integer> WINDOWS = List.of(QUARTER, 2 * QUARTER, Hours.SECONDS);

    /** An hour's kWh by the quarter in which each reading starts, and the shortest window that they all fit. */
    private static final class Hour {
        private final List<BigDecimal> quarters = new ArrayList<>(Collections.nCopies(4, BigDecimal.ZERO));
        private int window = QUARTER;

        BigDecimal kw() {
            int each = window / QUARTER;
            return IntStream.range(0, 4 / each)
                    .mapToObj(i -> quarters.subList(i * each, (i + 1) * each).stream()
                            .reduce(BigDecimal.ZERO, BigDecimal::add))
                    .reduce(BigDecimal.ZERO, BigDecimal::max)
                    .multiply(BigDecimal.valueOf(4 / each));
        }
    }

    private final Map<Integer, Hour> hours = new HashMap<>();

    void add(long start, int seconds, BigDecimal kwh) {
        Hour hour = hours.computeIfAbsent(Hours.holding(start), unused -> new Hour());
        int quarter = Math.floorMod(start, Hours.SECONDS) / QUARTER;
        hour.quarters.set(quarter, hour.quarters.get(quarter).add(kwh));
        hour.window = Math.max(
                hour.window,
                WINDOWS.stream()
                        .filter(window -> window % seconds == 0)
                        .findFirst()
                        .orElseThrow());
    }

    /** Whatever the hour has, though some of its intervals may be missing. */
    Optional<BigDecimal> kwh(int hour) {
        return Optional.ofNullable(hours.get(hour))
                .map(found -> found.quarters.stream().reduce(BigDecimal.ZERO, BigDecimal::add));
    }

    HourlySeries kw(Hours span) {
        return series(span, Hour::kw);
    }

    HourlySeries minutes(Hours span) {
        return series(span, hour -> BigDecimal.valueOf(hour.window / 60));
    }

    private HourlySeries series(Hours span, Function<Hour, BigDecimal> figure) {
        return HourlySeries.of(span, at -> {
            Hour hour = hours.get(at);
            return hour == null ? null : figure.apply(hour);
        });
    }
}
