package org.tariffdesk.population;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.RateName;

/** Spreads an estimated account's months over its class's shape. It is done as the account is billed, and never stored. */
final class EstimatedHours {
    private static final Map<Integer, SampleShapes> SHAPES = new ConcurrentHashMap<>();

    private final SampleShapes shapes;

    EstimatedHours(int year) {
        shapes = SHAPES.computeIfAbsent(year, SampleShapes::new);
    }

    /** A declared rate is taken to be used as a small business's is. */
    static Rate shapeOf(RateName rate) {
        return rate instanceof Rate builtIn ? builtIn : Rate.DS_2;
    }

    /** Null unless it has an interval meter. */
    @Nullable
    HourlyYear of(AccountRow row) {
        if (!row.yes(AccountColumn.INTERVAL_METER)) {
            return null;
        }
        Rate rate = shapeOf(row.rate());
        long[] months = AccountColumn.KWH.stream()
                .mapToLong(column -> Long.parseLong(row.get(column)))
                .toArray();
        return HourlyYear.derived(() -> wattHours(rate, months));
    }

    /** Each month's hours add up to its kWh exactly. */
    private long[] wattHours(Rate rate, long[] monthlyKwh) {
        int[] shares = shapes.shares(rate);
        long[] hours = new long[shares.length];
        for (int month = 0; month < monthlyKwh.length; month++) {
            int from = shapes.firstHour(month);
            spread(monthlyKwh[month] * 1000, shares, from, shapes.firstHour(month + 1), hours);
        }
        return hours;
    }

    /** Shares out a whole number by some of the weights, with nothing lost to rounding. */
    static void spread(long total, int[] weights, int from, int to, long[] into) {
        long all = Arrays.stream(weights, from, to).sum();
        long each = total / all;
        long rest = total % all;
        long carried = 0;
        for (int i = from; i < to; i++) {
            carried += rest * weights[i];
            long extra = carried / all;
            carried -= extra * all;
            into[i] = each * weights[i] + extra;
        }
    }
}
