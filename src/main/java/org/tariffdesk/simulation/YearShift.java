package org.tariffdesk.simulation;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.EnergyMarket;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.MarketPrices;
import org.tariffdesk.population.HourlyYear;
import org.tariffdesk.population.Population;

/**
 * Moves a population from its own year to the simulated one. Dates move by whole years, so every account has been on
 * its supply as long as before. Each day's hours come from the nearest day that falls on the same day of the week.
 * In another time zone, each hour keeps its time on the clock.
 */
final class YearShift {
    private final int year;
    private final int years;
    private final Hours hours;
    private final int[] source;

    YearShift(Population.About population, int year, ZoneId zone) {
        int from = population.year();
        this.year = year;
        this.years = year - from;
        this.hours = Hours.between(LocalDate.of(year, 1, 1), LocalDate.of(year + 1, 1, 1), zone);
        int sourceStart = Population.hoursOf(from, population.zone()).first();
        this.source = hours.stream()
                .map(hour -> (from == year && zone.equals(population.zone())
                                ? hour
                                : sameHour(hours.clock(hour), from, population.zone()))
                        - sourceStart)
                .toArray();
    }

    int year() {
        return year;
    }

    /** Decisions are asked on this day, as a population's facts are those of its year's end. */
    LocalDate lastDay() {
        return LocalDate.of(year, 12, 31);
    }

    @Nullable
    LocalDate date(@Nullable LocalDate day) {
        return day == null ? null : day.plusYears(years);
    }

    @Nullable
    HourlySeries series(@Nullable HourlyYear figures) {
        return figures == null ? null : figures.series(hours.first(), source);
    }

    MarketPrices prices(Population.About about) {
        Map<EnergyMarket, HourlySeries> series = new EnumMap<>(EnergyMarket.class);
        about.prices()
                .forEach((market, prices) ->
                        series.put(market, HourlySeries.of(hours, hour -> prices.get(source[hour - hours.first()]))));
        return new MarketPrices(series, List.of());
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
