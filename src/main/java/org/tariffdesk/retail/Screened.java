package org.tariffdesk.retail;

import java.util.List;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Summaries;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.tariff.Among;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.RefusalName;

/** Whether a DASR passes one table of checks. */
public record Screened(
        @Label("Passes") boolean passes,
        @Label("Rejections") @Among(Rejection.class) List<RefusalName> rejections) implements Answer {
    /** A row of such a table. */
    public record Fault(RefusalName rejection, Reason reason) {}

    static Screened by(Inquiry inquiry, Case tested) {
        List<RefusalName> rejections = RetailRules.run(inquiry, tested).names(RefusalName.class);
        return new Screened(rejections.isEmpty(), rejections);
    }

    @Override
    public String summary() {
        return passes ? "Yes. The request passes these checks." : Summaries.no(rejections);
    }
}
