package org.tariffdesk.exhibit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.Metered;
import org.tariffdesk.billing.Seasonal;
import org.tariffdesk.billing.TypicalUsage;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.metering.Usage;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** A typical customer's month: its kWh and, for a demand class, its highest hour and its load factor in percent. */
public record Size(BigDecimal kwh, @Nullable Demand demand) {
    private static final int MOST = 20;
    private static final BigDecimal LARGEST = BigDecimal.valueOf(100_000_000);
    /** A twelfth of a year's. */
    private static final BigDecimal HOURS = BigDecimal.valueOf(730);
    /** February could not hold a higher one. */
    private static final BigDecimal HIGHEST_FACTOR = BigDecimal.valueOf(90);

    private static final int PLACES = 3;
    private static final String NUMBER = "(\\d{1,9}(?:\\.\\d{1,3})?)";
    private static final Pattern WRITTEN =
            Pattern.compile(NUMBER + " *(?:kwh|kw *(?:at|@) *" + NUMBER + " *%?)?", Pattern.CASE_INSENSITIVE);
    private static final Pattern GROUPED = Pattern.compile("(?<![\\d.])\\d{1,2},\\d{3}(?!\\d)|\\d,0\\d");

    public record Demand(BigDecimal kw, BigDecimal loadFactor) {}

    static Size of(BigDecimal kw, BigDecimal loadFactor) {
        return new Size(
                kw.multiply(loadFactor).movePointLeft(2).multiply(HOURS).setScale(PLACES, Money.ROUNDING),
                new Demand(kw, loadFactor));
    }

    /** Reads "500, 1000" or "200 kW at 40%; 200 kW at 60%". */
    static List<Size> parse(String text, String field) {
        if (GROUPED.matcher(text).find()) {
            throw TariffException.invalid(
                    field, "Commas part the sizes. Write 1500 with none, and leave a space after one between sizes.");
        }
        List<Size> sizes = Stream.of(text.split("[,;]"))
                .map(String::strip)
                .filter(one -> !one.isEmpty())
                .map(one -> one(one, field))
                .distinct()
                .toList();
        if (sizes.isEmpty() || sizes.size() > MOST) {
            throw TariffException.invalid(field, "Give from 1 to " + MOST + " sizes.");
        }
        return sizes;
    }

    private static Size one(String text, String field) {
        Matcher written = WRITTEN.matcher(text);
        if (!written.matches()) {
            throw TariffException.invalid(
                    field, Words.quoted(text) + " is not a size. Write it like 750, or like 200 kW at 40%.");
        }
        BigDecimal first = new BigDecimal(written.group(1));
        BigDecimal factor = written.group(2) == null ? null : new BigDecimal(written.group(2));
        if (factor != null && (factor.compareTo(BigDecimal.ONE) < 0 || factor.compareTo(HIGHEST_FACTOR) > 0)) {
            throw TariffException.invalid(
                    field, Words.quoted(text) + " needs a load factor from 1% to " + HIGHEST_FACTOR + "%.");
        }
        Size size = factor == null ? new Size(first, null) : of(first, factor);
        if (size.kwh().compareTo(LARGEST) > 0) {
            throw TariffException.invalid(
                    field, Words.quoted(text) + " is more than " + Words.number(LARGEST) + " kWh a month.");
        }
        return size;
    }

    /** A spread around the Typical customers sheet's one size. A sheet with several is taken as it is. */
    static List<Size> usual(List<BigDecimal> typical, boolean byDemand) {
        if (!byDemand) {
            return spread(typical, "0.25", "0.5", "0.75", "1", "1.5", "2", "3")
                    .map(kwh -> new Size(kwh, null))
                    .toList();
        }
        List<BigDecimal> atHalfLoad = typical.stream()
                .map(kwh -> kwh.add(kwh).divide(HOURS, new MathContext(1)))
                .distinct()
                .toList();
        return spread(atHalfLoad, "0.5", "1", "2")
                .flatMap(kw -> Stream.of(30, 50, 70).map(factor -> of(kw, BigDecimal.valueOf(factor))))
                .toList();
    }

    private static Stream<BigDecimal> spread(List<BigDecimal> sizes, String... multiples) {
        return sizes.size() > 1
                ? sizes.stream()
                : Stream.of(multiples).map(BigDecimal::new).map(sizes.get(0)::multiply);
    }

    String words() {
        return demand == null
                ? Words.number(kwh) + " kWh"
                : Words.number(demand.kw()) + " kW at " + Words.number(demand.loadFactor()) + "%";
    }

    /** The hours add up to its kWh. A demand is reached on the third Wednesday's afternoon, which is no holiday, and never passed. */
    Metered metered(YearMonth month, ZoneId zone) {
        Hours hours = ServicePeriod.of(month).hours(zone);
        List<BigDecimal> each;
        if (demand == null) {
            each = TypicalUsage.hourly(kwh, hours.count());
        } else {
            LocalDate day = month.atDay(1).with(TemporalAdjusters.dayOfWeekInMonth(3, DayOfWeek.WEDNESDAY));
            each = below(demand.kw(), kwh.subtract(demand.kw()), hours.count());
            int peak = Hours.between(month.atDay(1), day, zone).count() + 15;
            BigDecimal displaced = each.set(peak, demand.kw());
            share(displaced, each, demand.kw());
        }
        return new Metered(
                new Usage.Hourly(HourlySeries.of(hours.first(), each)),
                Seasonal.of(demand == null ? TypicalUsage.plcKw(kwh) : demand.kw()),
                null);
    }

    /** The typical day's shape, with what it has above {@code kw} moved to other hours. */
    private static List<BigDecimal> below(BigDecimal kw, BigDecimal kwh, int hours) {
        List<BigDecimal> each = new ArrayList<>(TypicalUsage.hourly(kwh, hours));
        each.replaceAll(kw::min);
        share(each.stream().reduce(kwh, BigDecimal::subtract), each, kw);
        return each;
    }

    /** Evenly, among the hours that have room. */
    private static void share(BigDecimal extra, List<BigDecimal> each, BigDecimal kw) {
        List<Integer> fullestFirst = IntStream.range(0, each.size())
                .boxed()
                .sorted(Comparator.comparing(each::get, Comparator.reverseOrder()))
                .toList();
        BigDecimal left = extra;
        for (int i = 0; i < each.size(); i++) {
            int hour = fullestFirst.get(i);
            BigDecimal even = left.divide(BigDecimal.valueOf((long) each.size() - i), PLACES + 1, RoundingMode.UP);
            BigDecimal added = even.min(kw.subtract(each.get(hour))).min(left);
            each.set(hour, each.get(hour).add(added));
            left = left.subtract(added);
        }
    }
}
