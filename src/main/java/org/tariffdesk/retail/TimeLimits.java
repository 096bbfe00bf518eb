package org.tariffdesk.retail;

import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.tariffdesk.calendar.BusinessDays;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** Counts the spans on the sheet 'Time limits', and cites each row as it goes. */
public final class TimeLimits {
    public static final Question<Asked, Deadline> QUESTION = new Question<>(
            "time-limit",
            "Time limit in the Supplier Terms",
            Asked.class,
            Deadline.class,
            List.of(),
            (inquiry, asked) -> new Deadline(new TimeLimits(inquiry).from(asked.limit(), asked.from())));

    public enum Counted implements Term {
        DAYS_AFTER,
        BUSINESS_DAYS_AFTER,
        BUSINESS_DAYS_BEFORE,
        MONTHS_AFTER
    }

    public record Asked(
            @Label("Time limit") TimeLimit limit,
            @Label("Counted from") LocalDate from) {}

    public record Deadline(@Label("Falls on") LocalDate fallsOn) implements Answer {
        @Override
        public String summary() {
            return "It falls on " + Words.date(fallsOn) + ".";
        }
    }

    private record Span(Set<TimeLimit> limit, int length, Counted counted) {}

    private final Inquiry inquiry;

    public TimeLimits(Inquiry inquiry) {
        this.inquiry = inquiry;
    }

    public LocalDate from(TimeLimit limit, LocalDate day) {
        DataSheet.Entry<Span> entry = inquiry.rulebook()
                .sheet("Time limits", Span.class)
                .one(inquiry.at(), row -> DataSheet.admits(row.limit(), limit), "'" + limit.label() + "'");
        int length = entry.value().length();
        LocalDate end = switch (entry.value().counted()) {
            case DAYS_AFTER -> day.plusDays(length);
            case MONTHS_AFTER -> day.plusMonths(length);
            case BUSINESS_DAYS_AFTER -> new BusinessDays(inquiry).after(day, length);
            case BUSINESS_DAYS_BEFORE -> new BusinessDays(inquiry).before(day, length);
        };
        inquiry.explain().because(inquiry.reason(entry.row()).with("date", end));
        return end;
    }
}
