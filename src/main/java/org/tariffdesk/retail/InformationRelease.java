package org.tariffdesk.retail;

import java.util.List;
import org.tariffdesk.question.Question;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Term;

/** What may be told about a customer, and to whom (Supplier Terms §13.F). */
public final class InformationRelease {
    public static final Question<Asked, Permission> QUESTION = new Question<>(
            "information-release",
            "Releasing customer information",
            Asked.class,
            Permission.class,
            List.of(),
            (inquiry, asked) -> Permission.by(
                    inquiry, new Disclosure(inquiry.at(), asked.information(), asked.recipient(), asked.consent())));

    private InformationRelease() {}

    public enum Information implements Term {
        USAGE_HISTORY,
        ONGOING_USAGE,
        BILLING_AND_CREDIT_HISTORY,
        METER_ATTRIBUTES
    }

    public enum Recipient implements Term {
        CUSTOMER("The customer"),
        SERVING_RES("Its own RES"),
        OTHER_RES("Another RES"),
        MSP("A certified MSP"),
        OTHER("Anyone else");

        private final String label;

        Recipient(String label) {
            this.label = label;
        }

        @Override
        public String label() {
            return label;
        }
    }

    public enum Consent implements Term {
        NOT_GIVEN,
        LETTER_OF_AGENCY,
        SPECIFIC_AUTHORIZATION
    }

    public record Asked(
            @Label("Information") Information information,
            @Label("Asked for by") Recipient recipient,
            @Label("Customer's consent") Consent consent) {}

    public record Disclosure(Occasion at, Information information, Recipient recipient, Consent consent)
            implements Case {}
}
