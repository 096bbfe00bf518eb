package org.tariffdesk.billing;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.tariffdesk.calendar.Holidays;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.tariff.Occasion;

/** The Seasons sheet: which retail season and which planning season a month is in. */
final class Seasons {
    record Season(Set<Holidays.MonthOfYear> month, ChargeFacts.RetailSeason retail, PlanningSeason planning) {}

    /** The days of a period that fall in one planning season. */
    record Part(PlanningSeason season, int days, LocalDate lastDay) {}

    private final Memo<Occasion, Sheets.Cited<Season>> byMonth;

    Seasons(Sheets sheets) {
        byMonth = new Memo<>(10_000, at -> {
            Holidays.MonthOfYear month = Holidays.MonthOfYear.of(at.on().getMonth());
            return sheets.one("Seasons", Season.class, at, row -> DataSheet.admits(row.month(), month), month.label());
        });
    }

    /** A month is looked up on its last day, so that a row which starts within it covers all of it. */
    static Occasion occasion(Occasion at, YearMonth month) {
        return at.on(month.atEndOfMonth());
    }

    /** The occasion gives the schedule and the facts, whatever its day. */
    Sheets.Cited<Season> of(Occasion at, YearMonth month) {
        return byMonth.get(occasion(at, month));
    }

    List<Part> planning(Occasion at, ServicePeriod period) {
        List<Part> parts = new ArrayList<>();
        LocalDate from = period.from();
        while (from.isBefore(period.until())) {
            YearMonth month = YearMonth.from(from);
            LocalDate last = Collections.min(List.of(month.atEndOfMonth(), period.lastDay()));
            PlanningSeason season = of(at, month).value().planning();
            int days = last.getDayOfMonth() - from.getDayOfMonth() + 1;
            if (!parts.isEmpty() && parts.get(parts.size() - 1).season() == season) {
                days += parts.remove(parts.size() - 1).days();
            }
            parts.add(new Part(season, days, last));
            from = last.plusDays(1);
        }
        return parts;
    }
}
