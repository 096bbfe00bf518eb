package org.tariffdesk.ratemaking.deadlines;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.calendar.BusinessDays;
import org.tariffdesk.calendar.Holidays;
import org.tariffdesk.ratemaking.Cited;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Term;

/** A row of the Deadlines sheet. It has a count of its own, or else is set by another table. */
public record DeadlineRule(
        String title,
        String who,
        Trigger trigger,
        Holidays.@Nullable MonthOfYear month,
        @Nullable Integer day,
        @Nullable Integer count,
        @Nullable Unit unit,
        @Nullable Integer thenDays,
        @Nullable SetBy setBy,
        @Nullable Filing filing) {

    static final String SHEET = "Deadlines";

    public enum Unit implements Term {
        DAYS,
        BUSINESS_DAYS,
        MONTHS
    }

    /** The day that is counted from {@code start}, with the row's sentence and that of any row that sets it. */
    static Optional<Cited<LocalDate>> due(Worksheet sheet, DataSheet.Entry<DeadlineRule> entry, LocalDate start) {
        DeadlineRule rule = entry.value();
        Occasion at = sheet.inquiry().at();
        Reason own = sheet.inquiry().rulebook().reason(entry.row(), at);
        if (rule.setBy() == null) {
            return Optional.of(new Cited<>(
                    rule.counted(start, new BusinessDays(sheet.inquiry())),
                    own.with("length", Math.abs(requireNonNull(rule.count())))));
        }
        sheet.goTo(at.on(Collections.max(List.of(start, entry.row().from()))));
        Optional<Cited<LocalDate>> due = rule.setBy().due(sheet, start);
        sheet.goTo(at);
        return due.map(set -> new Cited<>(
                set.value(),
                new Reason(
                        own.rule(),
                        own.says() + " " + set.reason().says() + " (Set by row "
                                + set.reason().rule() + ".)",
                        own.source(),
                        own.assumptions(),
                        null)));
    }

    /** The deadline for a rate that takes effect on a day. A monthly one falls in the month before. */
    static Optional<Cited<LocalDate>> dueFor(
            Worksheet sheet, DataSheet.Entry<DeadlineRule> entry, LocalDate effective) {
        boolean monthly = entry.value().trigger() == Trigger.EACH_MONTH;
        return due(sheet, entry, monthly ? effective.withDayOfMonth(1).minusMonths(1) : effective);
    }

    /** A month and day mean the first such day from {@code start} on; the count then runs from there. */
    private LocalDate counted(LocalDate start, BusinessDays business) {
        LocalDate from = start;
        if (month != null) {
            from = month.next(requireNonNullElse(day, 1), start);
        } else if (day != null) {
            LocalDate first = in(YearMonth.from(start), day);
            from = first.isBefore(start) ? in(YearMonth.from(start).plusMonths(1), day) : first;
        }
        int steps = requireNonNull(count);
        LocalDate counted = switch (requireNonNull(unit)) {
            case DAYS -> from.plusDays(steps);
            case MONTHS -> from.plusMonths(steps);
            case BUSINESS_DAYS -> steps < 0 ? business.before(from, -steps) : business.after(from, steps);
        };
        return counted.plusDays(requireNonNull(thenDays));
    }

    private static LocalDate in(YearMonth within, int day) {
        return within.atDay(Math.min(day, within.lengthOfMonth()));
    }
}
