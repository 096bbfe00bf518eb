package org.tariffdesk.calendar;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.rulebook.DataSheet;

/** BGS-L's contract periods. Each row of the sheet is a run of equal periods that starts on its From date. */
public final class ContractPeriods {
    private record Run(int months) {}

    private final Inquiry inquiry;

    public ContractPeriods(Inquiry inquiry) {
        this.inquiry = inquiry;
    }

    /** The first day of the period after the one that holds {@code day}. */
    public LocalDate nextStart(LocalDate day) {
        DataSheet.Entry<Run> run = inquiry.rulebook()
                .sheet("Contract periods", Run.class)
                .one(inquiry.at().on(day), any -> true, "a BGS-L contract period");
        int months = run.value().months();
        long periods = ChronoUnit.MONTHS.between(run.row().from(), day) / months + 1;
        inquiry.explain().because(inquiry.reason(run.row()));
        return Collections.min(
                List.of(run.row().from().plusMonths(periods * months), run.row().until()));
    }

    /** As {@link #nextStart}, for a past day that may precede the sheet: such a day counts as in its first period. */
    public LocalDate startAfter(LocalDate day) {
        return nextStart(inquiry.rulebook().sheet("Contract periods", Run.class).entries().stream()
                .filter(run -> run.row().inSchedule(inquiry.at().scheduleName()))
                .findFirst()
                .map(run -> run.row().from())
                .filter(day::isBefore)
                .orElse(day));
    }
}
