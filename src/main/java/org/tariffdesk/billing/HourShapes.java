package org.tariffdesk.billing;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.calendar.Holidays;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.LoadShape;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** Series that the calendar alone decides: which hours are peak, and the load profiles. */
final class HourShapes {
    private static final int MOST = 4000;

    /** {@code reasons} are the rows that the series was made from. */
    record Shaped(HourlySeries series, List<Reason> reasons) {}

    private record PeakKey(Occasion at, ServicePeriod period) {}

    private record ProfileKey(Occasion at, Rate rate, ServicePeriod period) {}

    private record PeakRow(int starts, int ends) {}

    private record ProfileRow(
            Set<Rate> rate,
            Set<ChargeFacts.RetailSeason> season,
            @Nullable Boolean workday,
            List<BigDecimal> weight) {}

    private final Sheets sheets;
    private final Seasons seasons;
    private final @Nullable LoadShape shape;
    private final Memo<PeakKey, Shaped> peaks = new Memo<>(MOST, this::makePeak);
    private final Memo<ProfileKey, Shaped> profiles = new Memo<>(MOST, this::makeProfile);

    HourShapes(Sheets sheets, Seasons seasons, @Nullable LoadShape shape) {
        this.sheets = sheets;
        this.seasons = seasons;
        this.shape = shape;
    }

    /** One in each peak hour, and zero in the others. */
    Shaped peak(Occasion at, ServicePeriod period) {
        return peaks.get(new PeakKey(at, period));
    }

    /** Each hour's weight, in no particular unit. */
    Shaped profile(Occasion at, Rate rate, ServicePeriod period) {
        return profiles.get(new ProfileKey(at, rate, period));
    }

    private Shaped makePeak(PeakKey key) {
        Sheets.Cited<PeakRow> row = sheets.one("Peak hours", PeakRow.class, key.at(), any -> true, "the peak period");
        Holidays holidays = Holidays.nerc(sheets.rulebook(), key.at().schedule());
        Hours hours = key.period().hours();
        long[] peak = hours.stream()
                .mapToObj(Hours::local)
                .mapToLong(local -> local.getHour() >= row.value().starts()
                                && local.getHour() < row.value().ends()
                                && holidays.isWorkday(local.toLocalDate())
                        ? 1
                        : 0)
                .toArray();
        return new Shaped(HourlySeries.ofScaled(hours.first(), peak, 0), List.of(row.reason()));
    }

    private Shaped makeProfile(ProfileKey key) {
        Hours hours = key.period().hours();
        Set<Reason> reasons = new LinkedHashSet<>();
        Map<LocalDate, List<BigDecimal>> days = new HashMap<>();
        HourlySeries weights = shape != null
                ? shape.over(hours)
                : HourlySeries.of(hours, hour -> {
                    ZonedDateTime local = Hours.local(hour);
                    return days.computeIfAbsent(local.toLocalDate(), day -> weights(key, day, reasons))
                            .get(local.getHour());
                });
        if (weights.sum(hours).signum() == 0) {
            throw TariffException.missing("usage", "The load profile is zero for all of " + key.period() + ".");
        }
        return new Shaped(weights, List.copyOf(reasons));
    }

    private List<BigDecimal> weights(ProfileKey key, LocalDate day, Set<Reason> reasons) {
        Schedule schedule = key.at().schedule();
        ChargeFacts.RetailSeason season =
                seasons.of(schedule, YearMonth.from(day)).value().retail();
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
