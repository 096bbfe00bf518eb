package org.tariffdesk.simulation;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.Carried;
import org.tariffdesk.billing.Metered;
import org.tariffdesk.billing.Seasonal;
import org.tariffdesk.metering.EnergyMarket;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.MarketPrices;
import org.tariffdesk.metering.Usage;
import org.tariffdesk.population.HourlyYear;
import org.tariffdesk.population.Member;
import org.tariffdesk.population.Population;

/**
 * Moves a population from its own year to the simulated months. Dates move by whole years, so that its year becomes the
 * one in which the span starts. Each day's hours come from the nearest day that falls on the same day of the week. In
 * another time zone, each hour keeps its time on the clock.
 */
final class YearShift {
    private final Span span;
    private final int months;
    private final int years;
    private final Hours hours;
    private final int[] source;

    /** {@code months} may run past the span, for customers who look ahead. */
    YearShift(Population.About population, Span span, int months, ZoneId zone) {
        int from = population.year();
        this.span = span;
        this.months = months;
        this.years = span.first().getYear() - from;
        this.hours = Hours.between(span.firstDay(), span.month(months).atDay(1), zone);
        Hours own = Population.hoursOf(from, population.zone());
        boolean sameClock = zone.equals(population.zone());
        this.source = hours.stream()
                .map(hour -> (sameClock && hour >= own.first() && hour < own.first() + own.count()
                                ? hour
                                : sameHour(hours.clock(hour), from, population.zone()))
                        - own.first())
                .toArray();
    }

    Span span() {
        return span;
    }

    int months() {
        return months;
    }

    @Nullable
    LocalDate date(@Nullable LocalDate day) {
        return day == null ? null : day.plusYears(years);
    }

    /** An account's usage as each month's bill takes it; null for a month that it has none for. */
    List<@Nullable Metered> metered(Member member) {
        Member.Figures figures = member.figures();
        HourlySeries delivered = series(figures.delivered());
        HourlySeries generated = series(figures.generated());
        Usage hourly = delivered == null ? null : new Usage.Hourly(delivered);
        Seasonal plcKw = figures.plcKw() == null ? null : Seasonal.of(figures.plcKw());
        List<@Nullable Metered> usage = new ArrayList<>(months);
        for (int index = 0; index < months; index++) {
            int month = (span.first().getMonthValue() - 1 + index) % Span.YEAR;
            BigDecimal kwh = figures.monthlyKwh().get(month);
            BigDecimal exported = figures.monthlyExportedKwh().get(month);
            Usage used = hourly != null ? hourly : kwh != null ? new Usage.Total(kwh) : null;
            usage.add(
                    used == null
                            ? null
                            : new Metered(
                                    used,
                                    plcKw,
                                    generated,
                                    exported == null ? null : new Usage.Total(exported),
                                    Carried.NOTHING));
        }
        return usage;
    }

    MarketPrices prices(Population.About about) {
        Map<EnergyMarket, HourlySeries> series = new EnumMap<>(EnergyMarket.class);
        about.prices()
                .forEach((market, prices) ->
                        series.put(market, HourlySeries.of(hours, hour -> prices.get(source[hour - hours.first()]))));
        return new MarketPrices(series, List.of());
    }

    private @Nullable HourlySeries series(@Nullable HourlyYear figures) {
        return figures == null ? null : figures.series(hours.first(), source);
    }

    private static int sameHour(ZonedDateTime hour, int from, ZoneId zone) {
        LocalDate day = hour.toLocalDate().withYear(from);
        day = day.plusDays(Math.floorMod(
                        hour.getDayOfWeek().getValue() - day.getDayOfWeek().getValue() + 3, 7)
                - 3);
        day = day.plusWeeks(Integer.compare(from, day.getYear()));
        ZonedDateTime same = day.atTime(hour.toLocalTime()).atZone(zone);
        boolean repeated = !hour.equals(hour.withEarlierOffsetAtOverlap());
        return Math.toIntExact((repeated ? same.withLaterOffsetAtOverlap() : same).toEpochSecond() / 3600);
    }
}
