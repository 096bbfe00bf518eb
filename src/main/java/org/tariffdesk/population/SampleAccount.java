package org.tariffdesk.population;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.RateZone;
import org.tariffdesk.metering.SplitMethod;
import org.tariffdesk.switching.Placement;
import org.tariffdesk.tariff.Declared;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.Voltage;

/** One synthetic account. The mix and the sizes are invented to be plausible; none is drawn from real customers. */
final class SampleAccount {
    private static final int BILL_GROUPS = 21;
    /** The first accounts take each rate in turn, so that a small sample has the rare ones too. */
    private static final int SHOWCASE = 60;

    /** In ten thousand, how many are hourly in the usual mix. */
    private static final int USUALLY_HOURLY = 100;

    private static final List<Rate> RATES = List.of(Rate.values());

    private final SplittableRandom random;
    private final SampleShapes shapes;
    private final AccountRow row = new AccountRow();
    private final Rate rate;
    private final boolean large;
    private final boolean interval;
    private final long[] months = new long[AccountColumn.KWH.size()];
    private long @Nullable [] delivered;
    private long @Nullable [] generated;

    SampleAccount(int place, ScheduleName schedule, SplittableRandom random, SampleShapes shapes) {
        this.random = random;
        this.shapes = shapes;
        rate = schedule instanceof Declared
                ? Rate.DS_1
                : place < SHOWCASE ? RATES.get(place % RATES.size()) : rate(random.nextInt(10_000));
        large = rate == Rate.DS_3 || rate == Rate.DS_4 || (rate == Rate.DS_6 && schedule == Schedule.AIC_1);
        interval = large || (rate.compareTo(Rate.DS_2) <= 0 && (random.nextInt(10_000) < 51 || place == 0));
        RateZone zone = zone();
        row.set(
                        AccountColumn.ACCOUNT,
                        "S" + Integer.toString(1_000_000_001 + place).substring(1))
                .set(AccountColumn.RATE, rate)
                .set(AccountColumn.ZONE, zone)
                .set(AccountColumn.VOLTAGE, voltage())
                .set(AccountColumn.BILL_GROUP, random.nextInt(1, BILL_GROUPS + 1))
                .set(AccountColumn.INTERVAL_METER, interval);
        long peakKw = usage(zone == RateZone.ZONE_I_SPACE_HEAT || zone == RateZone.ZONE_III_SPACE_HEAT);
        boolean competitive = schedule == Schedule.AIC_1 && large && (rate != Rate.DS_3 || peakKw >= 400);
        row.set(AccountColumn.COMPETITIVE, competitive);
        supply(competitive ? Supply.HSS : rate == Rate.DS_4 ? Supply.RTP_L : Supply.BGS, peakKw);
        if (chance(12)) {
            row.set(AccountColumn.DAYS_PAST_DUE, 1 + random.nextInt(1, 16) * random.nextInt(12))
                    .set(AccountColumn.DISPUTED, chance(4));
        }
        generator(peakKw);
    }

    /** Gives it an interval meter, by chance, so that about that share of all accounts have one. Nothing else changes. */
    void meter(BigDecimal percent) {
        if (!interval
                && random.nextInt(USUALLY_HOURLY, 10_000)
                        < percent.movePointRight(2).intValue()) {
            row.set(AccountColumn.INTERVAL_METER, true);
            hours();
            IntStream.range(0, months.length).forEach(month -> row.set(AccountColumn.KWH.get(month), months[month]));
        }
    }

    AccountRow row() {
        return row;
    }

    /** In watt-hours; null without an interval meter. */
    long @Nullable [] delivered() {
        return delivered;
    }

    long @Nullable [] generated() {
        return generated;
    }

    private static Rate rate(int draw) {
        return draw < 8700
                ? Rate.DS_1
                : draw < 9800
                        ? Rate.DS_2
                        : draw < 9838 ? Rate.DS_3 : draw < 9845 ? Rate.DS_4 : draw < 9995 ? Rate.DS_5 : Rate.DS_6;
    }

    private RateZone zone() {
        boolean heated = rate == Rate.DS_1 && chance(16);
        int draw = random.nextInt(100);
        if (draw < 32) {
            return heated
                    ? RateZone.ZONE_I_SPACE_HEAT
                    : rate == Rate.DS_1 && draw < 6 ? RateZone.ZONE_I_METRO_EAST : RateZone.ZONE_I;
        }
        return draw < 49 ? RateZone.ZONE_II : heated ? RateZone.ZONE_III_SPACE_HEAT : RateZone.ZONE_III;
    }

    private Voltage voltage() {
        int draw = random.nextInt(100);
        if (rate == Rate.DS_4) {
            return draw < 50 ? Voltage.PRIMARY : draw < 80 ? Voltage.HIGH : Voltage.TRANSMISSION;
        }
        return draw < (large ? 25 : rate == Rate.DS_2 ? 2 : 0) ? Voltage.PRIMARY : Voltage.SECONDARY;
    }

    /** Fills in the months and any hours, and returns the year's peak kW. */
    private long usage(boolean heated) {
        long kwh = switch (rate) {
            case DS_1 -> (heated ? 1500 : 820) * spread(45) / 100;
            case DS_2 -> Math.min(40_000, 1400 * spread(100) / 100);
            case DS_3 -> random.nextInt(80_000, 400_000) * (long) random.nextInt(70, 101) / 100;
            case DS_4 -> 700_000 + 900_000 * spread(100) / 100;
            default -> large ? random.nextInt(60_000, 250_000) : 150 * spread(80) / 100;
        };
        for (int month = 0; month < months.length; month++) {
            months[month] = kwh * SampleShapes.month(rate, heated, month) * random.nextInt(90, 111) / 10_000;
        }
        long[] peaks = interval ? hours() : new long[months.length];
        for (int month = 0; month < months.length; month++) {
            row.set(AccountColumn.KWH.get(month), months[month]);
            if (large || rate == Rate.DS_6) {
                row.set(AccountColumn.PEAK_KW.get(month), large ? peaks[month] : 1 + months[month] / 330);
            }
        }
        return Arrays.stream(peaks).max().orElseThrow();
    }

    /** Draws the hours, makes the months agree with them, and returns each month's peak kW. */
    private long[] hours() {
        long[] hours = shapes.wattHours(rate, months, random);
        long[] peaks = new long[months.length];
        for (int month = 0; month < months.length; month++) {
            long wattHours = 0;
            long highest = 0;
            for (int i = shapes.firstHour(month), end = shapes.firstHour(month + 1); i < end; i++) {
                wattHours += hours[i];
                highest = Math.max(highest, hours[i]);
            }
            months[month] = wattHours / 1000;
            peaks[month] = highest / 1000;
        }
        row.set(
                AccountColumn.PLC,
                BigDecimal.valueOf(months[6] * random.nextInt(150, 190) / 744, 2)
                        .toPlainString());
        delivered = hours;
        return peaks;
    }

    private void supply(Supply usual, long peakKw) {
        boolean hourly = usual != Supply.BGS;
        Supply company = hourly
                ? (usual == Supply.RTP_L && chance(50) ? Supply.BGS_L : usual)
                : interval && chance(60) ? Supply.RTP : usual;
        Supply supply = chance(hourly ? 60 : company == Supply.RTP ? 10 : 45) ? Supply.RES : company;
        row.set(AccountColumn.SUPPLY, supply);
        LocalDate yearEnd = LocalDate.of(Sample.YEAR, 12, 31);
        if (supply == Supply.BGS && chance(25)) {
            row.set(AccountColumn.PLACEMENT, Placement.INITIAL_ASSIGNMENT);
            return;
        }
        boolean recent = supply != Supply.BGS_L && chance(18);
        // A switch falls on the bill group's read, which is about this far into the month.
        int day = 1 + (Integer.parseInt(row.get(AccountColumn.BILL_GROUP)) - 1) * 27 / (BILL_GROUPS - 1);
        LocalDate since = yearEnd.minusMonths(recent ? random.nextInt(12) : random.nextInt(12, 96))
                .withDayOfMonth(day);
        boolean dropped = supply == usual && chance(10);
        row.set(AccountColumn.SINCE, supply == Supply.BGS_L ? LocalDate.of(Sample.YEAR - 1, 6, 1) : since)
                .set(AccountColumn.PLACEMENT, dropped ? Placement.UNSCHEDULED_RETURN : Placement.ELECTED)
                .set(AccountColumn.PREVIOUS_SUPPLY, supply == Supply.RES ? usual : Supply.RES);
        if (recent && supply != Supply.RES && chance(dropped ? 60 : 5)) {
            row.set(AccountColumn.UNPAID_BILL, since.plusDays(21));
        } else if (!recent && supply == usual && hourly && chance(20)) {
            SplitMethod method = List.of(SplitMethod.COMPANY_FIRST, SplitMethod.RES_FIRST, SplitMethod.PERCENTAGE)
                    .get(random.nextInt(3));
            boolean percent = method == SplitMethod.PERCENTAGE;
            row.set(AccountColumn.SHARING, method)
                    .set(
                            percent ? AccountColumn.COMPANY_PERCENT : AccountColumn.FIXED_KW,
                            percent ? 10L * random.nextInt(2, 8) : peakKw / 2);
        }
    }

    private void generator(long peakKw) {
        if (!large || !chance(rate == Rate.DS_4 ? 40 : 10)) {
            return;
        }
        boolean emergencyOnly = rate != Rate.DS_4 || chance(40);
        long kw = emergencyOnly ? peakKw / 20 * 10 : 500L * random.nextInt(4, 20);
        row.set(AccountColumn.GENERATOR, kw).set(AccountColumn.EMERGENCY_ONLY, emergencyOnly);
        if (!emergencyOnly) {
            generated = random.longs(shapes.hours().size(), 0, 100)
                    .map(draw -> draw < 4 ? 0 : kw * Math.min(100, draw + 70) * 10)
                    .toArray();
        }
    }

    /** A percentage of the usual size, skewed as usage is: most near it, and a few far above. */
    private long spread(int sigmaPercent) {
        return Math.max(5, Math.round(100 * StrictMath.exp(random.nextGaussian() * sigmaPercent / 100)));
    }

    private boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }
}
