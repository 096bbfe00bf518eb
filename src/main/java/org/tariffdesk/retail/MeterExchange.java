package org.tariffdesk.retail;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.calendar.BusinessDays;
import org.tariffdesk.calendar.MeterReads;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.question.Summaries;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.switching.DasrAction;
import org.tariffdesk.tariff.Among;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.RefusalName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** When a metering provider's enrollment or drop takes effect (Supplier Terms §11.B(12) and §11.C). */
public record MeterExchange(
        @Label("Accepted") boolean accepted,
        @Label("Effective on") @Nullable LocalDate effectiveOn,
        @Label("Rejections") @Among(Rejection.class) List<RefusalName> rejections)
        implements Answer {
    public static final Question<Asked, MeterExchange> QUESTION = new Question<>(
            "meter-exchange",
            "Metering provider's enrollment or drop",
            Asked.class,
            MeterExchange.class,
            List.of("billGroup", "readDates"),
            MeterExchange::answer);

    private static final int LONGEST_SEARCH_DAYS = 366;

    public record Asked(
            @Label("Action") DasrAction action,
            @Label("Exchange date") @Nullable LocalDate requestedDate,

            @Label("Short notice was arranged with the Company")
            boolean arranged,

            @Label("Another enrollment is pending") boolean pendingEnrollment) {}

    public record Exchange(
            Occasion at,
            DasrAction action,
            boolean dated,
            boolean tooSoon,
            boolean tooFar,
            boolean inWindow,
            boolean arranged,
            boolean pending)
            implements Case {}

    private static MeterExchange answer(Inquiry inquiry, Asked asked) {
        TimeLimits limits = new TimeLimits(inquiry);
        LocalDate earliest = limits.from(TimeLimit.EXCHANGE_NOTICE, inquiry.at().on());
        LocalDate latest = limits.from(TimeLimit.EXCHANGE_HORIZON, inquiry.at().on());
        LocalDate wanted = requireNonNullElse(asked.requestedDate(), earliest);
        boolean past = wanted.isBefore(inquiry.at().on());
        boolean tooFar = wanted.isAfter(latest);
        boolean enrolls = asked.action() == DasrAction.ENROLL;
        Screened screened = Screened.by(
                inquiry,
                new Exchange(
                        inquiry.at(),
                        asked.action(),
                        asked.requestedDate() != null,
                        wanted.isBefore(earliest),
                        tooFar,
                        !enrolls || past || tooFar || inWindow(inquiry, wanted),
                        asked.arranged() && !past,
                        asked.pendingEnrollment()));
        if (!screened.passes()) {
            return new MeterExchange(false, null, screened.rejections());
        }
        return new MeterExchange(
                true, enrolls ? wanted : nextAvailable(inquiry, Collections.max(List.of(wanted, earliest))), List.of());
    }

    private static LocalDate nextAvailable(Inquiry inquiry, LocalDate from) {
        BusinessDays days = new BusinessDays(inquiry);
        LocalDate found = from.datesUntil(from.plusDays(LONGEST_SEARCH_DAYS))
                .filter(day -> days.onOrAfter(day).equals(day) && inWindow(inquiry.apart(), day))
                .findFirst()
                .orElseThrow(() -> TariffException.missing(null, "The meter reads leave no day for an exchange."));
        inWindow(inquiry, found);
        return found;
    }

    private static boolean inWindow(Inquiry inquiry, LocalDate day) {
        MeterReads reads = new MeterReads(inquiry);
        List<LocalDate> before = reads.between(day.minusMonths(3), day);
        if (before.isEmpty()) {
            throw TariffException.missing(null, "No meter read is scheduled in the months before " + day + ".");
        }
        TimeLimits limits = new TimeLimits(inquiry);
        LocalDate opens = limits.from(TimeLimit.EXCHANGE_OPENS, before.get(before.size() - 1));
        LocalDate closes = limits.from(TimeLimit.EXCHANGE_CLOSES, reads.onOrAfter(day));
        return !day.isBefore(opens) && !day.isAfter(closes);
    }

    @Override
    public String summary() {
        return effectiveOn == null
                ? Summaries.no(rejections)
                : "Accepted. The meters are exchanged on " + Words.date(effectiveOn) + ".";
    }
}
