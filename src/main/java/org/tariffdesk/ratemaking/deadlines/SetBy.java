package org.tariffdesk.ratemaking.deadlines;

import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.calendar.BusinessDays;
import org.tariffdesk.calendar.Holidays;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.ratemaking.Cited;
import org.tariffdesk.ratemaking.Parameter;
import org.tariffdesk.ratemaking.SupplyPeriod;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.retail.RetailSheets;
import org.tariffdesk.retail.TimeLimit;
import org.tariffdesk.retail.TimeLimits;
import org.tariffdesk.switching.SwitchFacts;
import org.tariffdesk.tariff.Term;

/** A deadline whose figure a workflow uses too. The figure stays in that workflow's table, and the calendar reads it. */
public enum SetBy implements Term {
    ENROLLMENT_OPENS("Open enrollment: first day"),
    ENROLLMENT_CLOSES("Open enrollment: last day"),
    REGISTRATION_REPLY("Time limits: Reply to a registration"),
    UCB_RECONCILIATION("Time limits: UCB/POR reconciliation"),
    POU_REPORT("POU report"),
    POU_DISCOUNT_BEGINS("Rate parameters: POU discount begins"),
    PROCUREMENT_TRUE_UP("Rate parameters: Procurement true-up"),
    FORWARDS_LEAD("Rate parameters: Forwards lead"),
    SUPPLY_PERIOD("Supply periods: next start"),
    INSERT_NOTICE("Time limits: Bill insert notice"),
    INSERT_DELIVERY("Time limits: Bill insert delivery"),
    PAYMENT_FORWARDING("Time limits: Forwarding a UCB/POR payment");

    private record Enrollment(
            @Nullable Boolean ratesFiled,
            @Nullable Integer opensAfter,
            @Nullable Integer days) {}

    private final String label;

    SetBy(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }

    /** The day, with the row that sets it. Empty if that table has no such day. */
    Optional<Cited<LocalDate>> due(Worksheet sheet, LocalDate start) {
        Inquiry inquiry = sheet.inquiry().apart();
        return switch (this) {
            case ENROLLMENT_OPENS -> window(inquiry, start).map(window -> new Cited<>(window.opens(), window.reason()));
            case ENROLLMENT_CLOSES ->
                window(inquiry, start).map(window -> new Cited<>(window.closes(), window.reason()));
            case REGISTRATION_REPLY -> limit(TimeLimit.REGISTRATION_REPLY, start, inquiry);
            case UCB_RECONCILIATION -> limit(TimeLimit.UCB_RECONCILIATION, start, inquiry);
            case INSERT_NOTICE -> limit(TimeLimit.INSERT_NOTICE, start, inquiry);
            case INSERT_DELIVERY -> limit(TimeLimit.INSERT_DELIVERY, start, inquiry);
            case PAYMENT_FORWARDING -> limit(TimeLimit.PAYMENT_FORWARDING, start, inquiry);
            case POU_REPORT -> cited(RetailSheets.pouReportDue(inquiry, start.getYear() - 1), inquiry);
            case POU_DISCOUNT_BEGINS -> Optional.of(month(sheet, Parameter.POU_DISCOUNT_BEGINS, start));
            case PROCUREMENT_TRUE_UP -> trueUp(sheet, start);
            case FORWARDS_LEAD -> SupplyPeriod.next(sheet, start).map(period -> lead(sheet, period.value(), start));
            case SUPPLY_PERIOD -> SupplyPeriod.next(sheet, start);
        };
    }

    private static Optional<SwitchFacts.Window> window(Inquiry inquiry, LocalDate filedOn) {
        return inquiry.rulebook()
                .sheet("Open enrollment", Enrollment.class)
                .find(inquiry.at(), row -> !Boolean.FALSE.equals(row.ratesFiled()), "filed rates")
                .filter(entry ->
                        entry.value().opensAfter() != null && entry.value().days() != null)
                .map(entry -> new SwitchFacts.OpenEnrollment(
                                entry.value().opensAfter(), entry.value().days(), inquiry.reason(entry.row()))
                        .after(filedOn, new BusinessDays(inquiry)));
    }

    private static Optional<Cited<LocalDate>> limit(TimeLimit limit, LocalDate start, Inquiry inquiry) {
        return cited(new TimeLimits(inquiry).due(limit, start), inquiry);
    }

    private static Optional<Cited<LocalDate>> cited(LocalDate day, Inquiry counted) {
        return Optional.of(new Cited<>(day, counted.explain().reasons().get(0)));
    }

    private static Cited<LocalDate> month(Worksheet sheet, Parameter parameter, LocalDate start) {
        return new Cited<>(
                Holidays.MonthOfYear.of(sheet.month(parameter)).next(1, start),
                sheet.parameter(parameter).reason());
    }

    /** It is filed with that month's PEA, whose own row cannot in turn be set by it. */
    private static Optional<Cited<LocalDate>> trueUp(Worksheet sheet, LocalDate start) {
        Cited<LocalDate> month = month(sheet, Parameter.PROCUREMENT_TRUE_UP, start.plusDays(1));
        return sheet.rows(DeadlineRule.SHEET, DeadlineRule.class).stream()
                .filter(entry ->
                        entry.value().filing() == Filing.PEA && entry.value().setBy() == null)
                .findFirst()
                .flatMap(entry -> DeadlineRule.dueFor(sheet, entry, month.value()))
                .map(due -> new Cited<>(due.value(), month.reason()));
    }

    /** As for the forwards, the lead is that of the period which the auction buys for. */
    private static Cited<LocalDate> lead(Worksheet sheet, LocalDate period, LocalDate auction) {
        sheet.goTo(sheet.inquiry().at().on(period));
        return new Cited<>(
                auction.minusDays(sheet.count(Parameter.FORWARDS_LEAD, 0, Short.MAX_VALUE)),
                sheet.parameter(Parameter.FORWARDS_LEAD).reason());
    }
}
