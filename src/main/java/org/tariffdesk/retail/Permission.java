package org.tariffdesk.retail;

import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Reason;

/** A yes or a no, where any row that says no decides. */
public record Permission(@Label("Allowed") boolean allowed) implements Answer {
    public record Ruling(boolean allowed, Reason reason) {}

    static Permission by(Inquiry inquiry, Case tested) {
        return new Permission(
                RetailRules.run(inquiry, tested).all(Ruling.class).stream().allMatch(Ruling::allowed));
    }

    @Override
    public String summary() {
        return allowed ? "Yes. The tariff allows this." : "No. The tariff does not allow this.";
    }
}
