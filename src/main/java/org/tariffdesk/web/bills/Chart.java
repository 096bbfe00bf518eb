package org.tariffdesk.web.bills;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Period;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.Billing;
import org.tariffdesk.metering.EnergyMarket;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.metering.Usage;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Words;

/** Hourly usage above hourly prices, on one time axis, as the numbers that the page's SVG needs. */
public record Chart(List<Panel> panels, List<Mark> days, String caption) {
    /** The side of the square that paths are drawn in; the page stretches it to fit. */
    private static final int SIZE = 1000;

    private static final int MOST_DAY_LABELS = 5;

    /** {@code at} is a percentage of the width or the height. */
    public record Mark(String at, String label) {}

    public record Panel(String kind, String title, String path, List<Mark> levels) {}

    /** Empty for a bill that has no hourly usage. */
    static Optional<Chart> of(Billing billing, @Nullable EnergyMarket billedAt) {
        if (!(billing.usage() instanceof Usage.Hourly usage)) {
            return Optional.empty();
        }
        Hours hours = billing.hours();
        List<Panel> panels = new ArrayList<>(List.of(panel("usage", "Usage (kWh)", usage.kwh(), hours)));
        String caption = "Usage was highest " + highest(usage.kwh(), hours) + ", at "
                + Words.number(usage.kwh().highest(hours)) + " kWh.";
        Optional<HourlySeries> found = (billedAt == null ? Stream.of(EnergyMarket.values()) : Stream.of(billedAt))
                .map(billing.prices().dollarsPerMwh()::get)
                .filter(prices -> prices != null && prices.covers(hours))
                .findFirst();
        if (found.isPresent()) {
            panels.add(panel("price", "Market price ($/MWh)", found.get(), hours));
            caption += " " + against(usage.kwh(), found.get(), hours);
        }
        return Optional.of(new Chart(panels, days(billing.period(), hours), caption));
    }

    private static String against(HourlySeries kwh, HourlySeries prices, Hours hours) {
        BigDecimal total = kwh.sum(hours);
        String words = "The price was highest " + highest(prices, hours) + ", at "
                + Words.dollars(prices.highest(hours)) + " a MWh. It averaged "
                + Words.dollars(prices.sum(hours).divide(BigDecimal.valueOf(hours.count()), 2, Money.ROUNDING));
        return total.signum() == 0
                ? words + "."
                : words + " over all hours, and "
                        + Words.dollars(kwh.dot(prices, hours).divide(total, 2, Money.ROUNDING))
                        + " weighted by this usage.";
    }

    private static String highest(HourlySeries series, Hours hours) {
        int top = hours.stream().boxed().max(Comparator.comparing(series::at)).orElseThrow();
        return "in the hour from " + Hours.words(hours.clock(top));
    }

    private static Panel panel(String kind, String title, HourlySeries series, Hours hours) {
        BigDecimal least = hours.stream().mapToObj(series::at).reduce(BigDecimal.ZERO, BigDecimal::min);
        BigDecimal most = series.highest(hours).max(BigDecimal.ZERO);
        BigDecimal step = step(most.subtract(least));
        BigDecimal bottom = least.divide(step, 0, RoundingMode.FLOOR).multiply(step);
        BigDecimal top =
                most.divide(step, 0, RoundingMode.CEILING).multiply(step).max(bottom.add(step));
        ToDoubleFunction<BigDecimal> down = value ->
                top.subtract(value).doubleValue() / top.subtract(bottom).doubleValue();

        String zero = decimal(SIZE * down.applyAsDouble(BigDecimal.ZERO));
        StringBuilder path = new StringBuilder("M0 " + zero);
        for (int i = 0; i < hours.count(); i++) {
            path.append('V').append(decimal(SIZE * down.applyAsDouble(series.at(hours.first() + i))));
            path.append('H').append(decimal(SIZE * (i + 1.0) / hours.count()));
        }
        List<Mark> levels = Stream.iterate(bottom, level -> level.compareTo(top) <= 0, step::add)
                .map(level -> new Mark(decimal(100 * down.applyAsDouble(level)) + "%", Words.number(level)))
                .toList();
        return new Panel(kind, title, path.append('V').append(zero).toString(), levels);
    }

    /** The least of 1, 2 or 5 times a power of ten that cuts the range into four or fewer. */
    private static BigDecimal step(BigDecimal range) {
        BigDecimal quarter = range.signum() == 0 ? BigDecimal.ONE : range.divide(BigDecimal.valueOf(4));
        int power = quarter.precision() - quarter.scale() - 1;
        return IntStream.of(1, 2, 5, 10)
                .mapToObj(lead -> BigDecimal.valueOf(lead).scaleByPowerOfTen(power))
                .filter(step -> step.compareTo(quarter) >= 0)
                .findFirst()
                .orElseThrow();
    }

    private static List<Mark> days(ServicePeriod period, Hours hours) {
        int every = (period.days() + MOST_DAY_LABELS - 1) / MOST_DAY_LABELS;
        return period.from()
                .datesUntil(period.until().minusDays(every / 2), Period.ofDays(every))
                .map(day -> new Mark(
                        decimal(100.0
                                        * Hours.between(period.from(), day, hours.zone())
                                                .count()
                                        / hours.count()) + "%",
                        day.getDayOfMonth() + " " + Words.month(day.getMonth()).substring(0, 3)))
                .toList();
    }

    private static String decimal(double value) {
        return Double.toString(Math.round(value * 10) / 10.0);
    }
}
