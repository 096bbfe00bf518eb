package org.tariffdesk.population;

import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.MarketPrices;
import org.tariffdesk.tariff.CentralTime;
import org.tariffdesk.tariff.Rate;

/** Made-up but plausible shapes of load and price through a Midwestern year, in whole percentages. */
final class SampleShapes {
    private static final int[] HOME_MONTHS = {112, 98, 88, 74, 80, 112, 138, 130, 98, 78, 84, 108};
    private static final int[] HEATED_MONTHS = {185, 160, 120, 72, 58, 72, 85, 80, 64, 66, 98, 140};
    private static final int[] BUSINESS_MONTHS = {100, 92, 94, 90, 96, 108, 118, 116, 104, 94, 90, 98};
    private static final int[] LIGHTING_MONTHS = {126, 106, 103, 88, 80, 72, 77, 87, 96, 112, 120, 133};
    private static final int[] HOME_HOURS = {
        70, 64, 61, 60, 62, 72, 92, 102, 96, 92, 92, 94, 98, 100, 104, 112, 126, 142, 148, 144, 136, 122, 100, 82
    };
    private static final int[] BUSINESS_HOURS = {
        66, 64, 64, 64, 68, 78, 98, 118, 130, 134, 136, 136, 136, 136, 134, 130, 122, 110, 96, 88, 82, 76, 72, 68
    };
    private static final int[] PRICE_HOURS = {
        74, 70, 68, 68, 72, 84, 104, 112, 104, 100, 100, 102, 104, 108, 114, 124, 138, 146, 136, 122, 108, 94, 84, 78
    };
    private static final int[] PRICE_MONTHS = {128, 112, 84, 80, 86, 108, 136, 118, 94, 86, 88, 102};
    private static final int USUAL_CENTS_A_MWH = 3600;

    private final List<ZonedDateTime> hours;
    private final int[] firstHours;
    private final Map<Rate, int[]> shares = new ConcurrentHashMap<>();

    SampleShapes(int year) {
        hours = Population.hoursOf(year, CentralTime.ZONE).stream()
                .mapToObj(Hours::local)
                .toList();
        LocalDate first = LocalDate.of(year, 1, 1);
        firstHours = IntStream.rangeClosed(0, HOME_MONTHS.length)
                .map(month -> Hours.startOf(first.plusMonths(month)) - Hours.startOf(first))
                .toArray();
    }

    /** {@code month} counts from zero, and may be twelve. */
    int firstHour(int month) {
        return firstHours[month];
    }

    /** Each hour's load, as a percentage of the average. */
    int[] shares(Rate rate) {
        return shares.computeIfAbsent(
                rate,
                key -> hours.stream()
                        .mapToInt(hour -> {
                            int share = rate == Rate.DS_1
                                    ? HOME_HOURS[hour.getHour()]
                                    : weekend(hour) ? 72 : BUSINESS_HOURS[hour.getHour()] * 108 / 100;
                            // The largest plants run around the clock.
                            return rate == Rate.DS_4 ? (share + 200) / 3 : share;
                        })
                        .toArray());
    }

    List<ZonedDateTime> hours() {
        return hours;
    }

    static int month(Rate rate, boolean heated, int month) {
        return switch (rate) {
            case DS_1 -> (heated ? HEATED_MONTHS : HOME_MONTHS)[month];
            case DS_5 -> LIGHTING_MONTHS[month];
            default -> BUSINESS_MONTHS[month];
        };
    }

    /** Watt-hours for each hour, adding up to about each month's kWh. */
    long[] wattHours(Rate rate, long[] monthlyKwh, SplittableRandom random) {
        long[] load = new long[hours.size()];
        int[] share = shares(rate);
        for (int month = 0; month < monthlyKwh.length; month++) {
            long average = monthlyKwh[month] * 1000 / (24L * Month.of(month + 1).minLength());
            for (int i = firstHours[month]; i < firstHours[month + 1]; i++) {
                long wattHours = average * share[i] * random.nextInt(85, 116) / 10_000;
                // Large meters do not count single watt-hours.
                load[i] = average > 20_000 ? wattHours / 100 * 100 : wattHours;
            }
        }
        return load;
    }

    MarketPrices market(long seed) {
        return MarketPrices.of(HourlySeries.of(Hours.startOf(hours.get(0).toLocalDate()), prices(seed)));
    }

    /** $/MWh, with the odd summer spike and the odd windy night below zero. */
    List<BigDecimal> prices(long seed) {
        SplittableRandom random = new SplittableRandom(~seed);
        List<BigDecimal> prices = new ArrayList<>();
        int dayPercent = 100;
        for (ZonedDateTime hour : hours) {
            if (hour.getHour() == 0) {
                dayPercent = random.nextInt(80, 121) * (weekend(hour) ? 85 : 100) / 100;
            }
            int month = PRICE_MONTHS[hour.getMonthValue() - 1];
            int shape = PRICE_HOURS[hour.getHour()];
            long cents = (long) USUAL_CENTS_A_MWH * month * shape * dayPercent * random.nextInt(92, 109) / 100_000_000;
            if (random.nextInt(40) == 0) {
                cents = month > 115 && shape > 120
                        ? cents * random.nextInt(3, 8)
                        : month < 85 && shape < 72 ? -cents / 8 : cents;
            }
            prices.add(BigDecimal.valueOf(cents, 2));
        }
        return prices;
    }

    private static boolean weekend(ZonedDateTime hour) {
        return hour.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0;
    }
}
