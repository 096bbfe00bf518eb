package org.tariffdesk.retail;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** Whether a supplier may do business, and what it has still to do (Supplier Terms §4.A and §4.B). */
public record Registration(
        @Label("Standing") Standing standing,
        @Label("Still required") List<Step> outstanding) implements Answer {
    public static final Question<Asked, Registration> QUESTION = new Question<>(
            "registration",
            "Supplier's registration",
            Asked.class,
            Registration.class,
            List.of(),
            Registration::answer);

    public enum Standing implements Term {
        ACTIVE,
        NOT_CERTIFIED,
        NOT_REGISTERED,
        SUSPENDED
    }

    public enum Step implements Term {
        TARIFF_SERVICE_AGREEMENT("Tariff Service Agreement"),
        CREDIT_INFORMATION("Credit information"),
        TRANSMISSION_SERVICE_AGENT("Transmission Service Agent"),
        EDI_AGREEMENT("EDI Trading Partner Agreement"),
        EDI_TESTING("EDI testing"),
        CONTACTS("Contacts with funds transfer details"),
        TRANSMISSION_RESERVED("Transmission capacity reserved"),
        METER_DATA_AGREEMENT("Meter Data Management Services Agreement"),
        CPNODE("CPNode"),
        DIGITAL_CERTIFICATE("MISO digital certificate");

        private final String label;

        Step(String label) {
            this.label = label;
        }

        @Override
        public String label() {
            return label;
        }
    }

    public record Asked(
            @Label("Kind of supplier") SupplierKind kind,
            @Label("Certified on") @Nullable LocalDate certifiedOn,
            @Label("Steps done") @Nullable List<Step> done,
            @Label("Suspended") boolean suspended) {}

    public record Undone(Occasion at, SupplierKind kind, Step step) implements Case {}

    public record Needed(Step step, boolean required, Reason reason) {}

    public record Candidate(Occasion at, boolean certified, boolean registered, boolean suspended) implements Case {}

    public record Stands(Standing standing, Reason reason) {}

    private static Registration answer(Inquiry inquiry, Asked asked) {
        List<Step> outstanding = RetailRules.run(
                        inquiry,
                        Arrays.stream(Step.values())
                                .filter(step ->
                                        asked.done() == null || !asked.done().contains(step))
                                .map(step -> new Undone(inquiry.at(), asked.kind(), step))
                                .toArray())
                .codes(Step.class);
        boolean certified = asked.certifiedOn() != null
                && !asked.certifiedOn().isAfter(inquiry.at().on());
        Stands stands = RetailRules.run(
                        inquiry, new Candidate(inquiry.at(), certified, outstanding.isEmpty(), asked.suspended()))
                .one(Stands.class);
        return new Registration(stands.standing(), outstanding);
    }

    @Override
    public String summary() {
        return switch (standing) {
            case ACTIVE -> "This supplier is certified and registered, and may enroll customers.";
            case NOT_CERTIFIED ->
                "This supplier may not enroll customers: it has shown no certificate from the Commission.";
            case NOT_REGISTERED ->
                "This supplier may not enroll customers yet: it has " + Words.count(outstanding.size(), "step")
                        + " to complete.";
            case SUSPENDED -> "This supplier is suspended.";
        };
    }
}
