package org.tariffdesk.billing;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.calendar.Holidays;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.LoadShape;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.PeriodName;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** Series that the calendar alone decides: which hours are in a period, and the load profiles. */
final class HourShapes {
    private static final int MOST = 4000;
    private static final int DAY = 24;
    private static final String PEAK_HOURS = "Peak hours";

    /**
     * @param reasons the rows that the series was made from
     * @param days for marks that take each calendar month whole or not at all, their share of the days
     */
    record Shaped(HourlySeries series, List<Reason> reasons, Charge.@Nullable Share days) {
        Shaped(HourlySeries series, List<Reason> reasons) {
            this(series, reasons, null);
        }
    }

    /** The clock and the periods of a tariff that is not in the rulebook. It has no holidays. */
    record OwnHours(ZoneId zone, List<Sheets.Cited<PeriodHours>> periods) {}

    private record PeakKey(Occasion at, PeakUse use, ServicePeriod period) {}

    private record PeriodKey(Occasion at, List<PeriodName> names, ServicePeriod period) {}

    private record ProfileKey(Occasion at, RateName rate, ServicePeriod period) {}

    private record PeakRow(Set<PeakUse> use, int starts, int ends) {}

    private record ProfileRow(
            Set<RateName> rate,
            Set<ChargeFacts.RetailSeason> season,
            @Nullable Boolean workday,
            List<BigDecimal> weight) {}

    private final Sheets sheets;
    private final Seasons seasons;
    private final @Nullable LoadShape shape;
    private final @Nullable OwnHours own;
    private final Memo<PeriodKey, Shaped> marks = new Memo<>(MOST, this::mark);
    private final Memo<PeakKey, Shaped> peaks = new Memo<>(MOST, this::markPeak);
    private final Memo<ProfileKey, Shaped> profiles = new Memo<>(MOST, this::makeProfile);

    HourShapes(Sheets sheets, Seasons seasons, @Nullable LoadShape shape) {
        this(sheets, seasons, shape, null);
    }

    HourShapes(Sheets sheets, Seasons seasons, @Nullable LoadShape shape, @Nullable OwnHours own) {
        this.own = own;
        this.sheets = sheets;
        this.seasons = seasons;
        this.shape = shape;
    }

    /** One in each peak hour, and zero in the others. */
    Shaped peak(Occasion at, PeakUse use, ServicePeriod period) {
        return peaks.get(new PeakKey(at, use, period));
    }

    /** One in each hour that is in any of the named periods. */
    Shaped periods(Occasion at, List<PeriodName> names, ServicePeriod period) {
        return marks.get(new PeriodKey(at, names, period));
    }

    /** By the schedule's own clock. */
    Hours hours(Occasion at, ServicePeriod period) {
        return period.hours(
                own != null ? own.zone() : sheets.rulebook().schedules().zone(at.scheduleName()));
    }

    /** Each hour's weight, in no particular unit. */
    Shaped profile(Occasion at, RateName rate, ServicePeriod period) {
        return profiles.get(new ProfileKey(at, rate, period));
    }

    private Shaped mark(PeriodKey key) {
        List<Sheets.Cited<PeriodHours>> rows = key.names().stream()
                .flatMap(name -> times(key.at(), name).stream())
                .toList();
        Holidays holidays =
                own != null ? null : Holidays.nerc(sheets.rulebook(), key.at().scheduleName());
        Hours hours = hours(key.at(), key.period());
        long[] marked = new long[hours.count()];
        Map<PeriodHours.Hour, BitSet> kinds = new HashMap<>();
        Map<Month, Integer> whole = new EnumMap<>(Month.class);
        boolean byMonth = true;
        int days = 0;
        for (LocalDate day = key.period().from(); day.isBefore(key.period().until()); day = day.plusDays(1)) {
            BitSet held = kinds.computeIfAbsent(
                    PeriodHours.Hour.first(day, holidays != null && holidays.isHoliday(day)),
                    first -> held(rows, first));
            int count = held.cardinality();
            byMonth &= count % DAY == 0 && whole.computeIfAbsent(day.getMonth(), month -> count) == count;
            days += count / DAY;
            Hours today = Hours.between(day, day.plusDays(1), hours.zone());
            for (int i = 0; i < today.count(); i++) {
                int clock = today.count() == DAY
                        ? i
                        : today.clock(today.first() + i).getHour();
                marked[today.first() - hours.first() + i] = held.get(clock) ? 1 : 0;
            }
        }
        return new Shaped(
                HourlySeries.ofScaled(hours.first(), marked, 0),
                rows.stream().map(Sheets.Cited::reason).toList(),
                byMonth ? new Charge.Share(days, key.period().days()) : null);
    }

    /** The hours of one kind of day that some row has. */
    private static BitSet held(List<Sheets.Cited<PeriodHours>> rows, PeriodHours.Hour first) {
        BitSet held = new BitSet(DAY);
        for (int hour = 0; hour < DAY; hour++) {
            PeriodHours.Hour at = new PeriodHours.Hour(first.month(), first.day(), first.holiday(), hour);
            held.set(hour, rows.stream().anyMatch(row -> row.value().holds(at)));
        }
        return held;
    }

    /** Each day has the peak period of its own date, since it is the hours that change and not a price. */
    private Shaped markPeak(PeakKey key) {
        Holidays holidays = Holidays.nerc(sheets.rulebook(), key.at().scheduleName());
        Hours hours = hours(key.at(), key.period());
        Map<LocalDate, Sheets.Cited<PeakRow>> days = new TreeMap<>();
        long[] marked = hours.stream()
                .mapToObj(hours::clock)
                .mapToLong(clock -> {
                    PeakRow peak = days.computeIfAbsent(clock.toLocalDate(), day -> peakRow(key, day))
                            .value();
                    return clock.getHour() >= peak.starts()
                                    && clock.getHour() < peak.ends()
                                    && holidays.isWorkday(clock.toLocalDate())
                            ? 1
                            : 0;
                })
                .toArray();
        return new Shaped(
                HourlySeries.ofScaled(hours.first(), marked, 0),
                days.values().stream().map(Sheets.Cited::reason).distinct().toList());
    }

    private Sheets.Cited<PeakRow> peakRow(PeakKey key, LocalDate day) {
        Predicate<PeakRow> fits = row -> DataSheet.admits(row.use(), key.use());
        // The first bill under a schedule's first row may have days before it.
        return sheets.find(PEAK_HOURS, PeakRow.class, key.at().on(day), fits, "the peak period")
                .orElseGet(() -> sheets.one(PEAK_HOURS, PeakRow.class, key.at(), fits, "the peak period"));
    }

    private List<Sheets.Cited<PeriodHours>> times(Occasion at, PeriodName name) {
        List<Sheets.Cited<PeriodHours>> rows = own != null
                ? own.periods().stream()
                        .filter(row -> name.equals(row.value().period()))
                        .toList()
                : sheets.all(Tables.PERIODS, PeriodHours.class, at, row -> name.equals(row.period()));
        if (rows.isEmpty()) {
            throw TariffException.missing(
                    null, "The sheet 'Periods' has no row for " + name.label() + " in " + at + ".");
        }
        return rows;
    }

    private Shaped makeProfile(ProfileKey key) {
        Hours hours = hours(key.at(), key.period());
        Set<Reason> reasons = new LinkedHashSet<>();
        Map<LocalDate, List<BigDecimal>> days = new HashMap<>();
        HourlySeries weights = shape != null
                ? shape.over(hours)
                : HourlySeries.of(hours, hour -> {
                    ZonedDateTime local = hours.clock(hour);
                    return days.computeIfAbsent(local.toLocalDate(), day -> weights(key, day, reasons))
                            .get(local.getHour());
                });
        if (weights.sum(hours).signum() == 0) {
            throw TariffException.missing("usage", "The load profile is zero for all of " + key.period() + ".");
        }
        return new Shaped(weights, List.copyOf(reasons));
    }

    private List<BigDecimal> weights(ProfileKey key, LocalDate day, Set<Reason> reasons) {
        ScheduleName schedule = key.at().scheduleName();
        ChargeFacts.RetailSeason season =
                seasons.of(key.at(), YearMonth.from(day)).value().retail();
        boolean workday = Holidays.nerc(sheets.rulebook(), schedule).isWorkday(day);
        Sheets.Cited<ProfileRow> found = sheets.one(
                "Load profiles",
                ProfileRow.class,
                key.at(),
                row -> DataSheet.admits(row.rate(), key.rate())
                        && DataSheet.admits(row.season(), season)
                        && (row.workday() == null || row.workday() == workday),
                key.rate().label() + " on " + Words.date(day));
        reasons.add(found.reason());
        return found.value().weight();
    }
}
