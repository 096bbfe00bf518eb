package org.tariffdesk.retail;

import java.time.LocalDate;
import java.util.List;
import org.tariffdesk.calendar.BusinessDays;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** The first day on which a suspension announced today may begin (Supplier Terms §4.C to §4.E). */
public record SuspensionNotice(@Label("Earliest on") LocalDate earliestOn) implements Answer {
    public static final Question<Asked, SuspensionNotice> QUESTION = new Question<>(
            "suspension",
            "Suspending a supplier",
            Asked.class,
            SuspensionNotice.class,
            List.of(),
            SuspensionNotice::answer);

    public enum Ground implements Term {
        BREACH,
        SAFETY_CONCERN,
        RELIABILITY_CONCERN,
        IMMEDIATE_DANGER,
        CERTIFICATE_WITHDRAWN
    }

    public record Asked(@Label("Ground") Ground ground) {}

    public record Grounds(Occasion at, Ground ground) implements Case {}

    public record Warning(int businessDays, Reason reason) {}

    private static SuspensionNotice answer(Inquiry inquiry, Asked asked) {
        Warning warning = RetailRules.run(inquiry, new Grounds(inquiry.at(), asked.ground()))
                .one(Warning.class);
        LocalDate earliest = new BusinessDays(inquiry).after(inquiry.at().on(), warning.businessDays());
        inquiry.explain().because(warning.reason().with("date", earliest));
        return new SuspensionNotice(earliest);
    }

    @Override
    public String summary() {
        return "The suspension may begin on " + Words.date(earliestOn) + " at the earliest.";
    }
}
