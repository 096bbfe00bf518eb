package org.tariffdesk.eligibility;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.rulebook.Findings;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** Whether a customer may act as its own supplier, and what it has still to do (Supplier Terms §4.F). */
public record SelfManager(
        @Label(value = "Eligible", hint = "The customer is large enough.")
        boolean eligible,

        @Label(value = "Ready", hint = "It is eligible and has met every requirement.")
        boolean ready,

        @Label("Still required") List<Requirement> outstanding)
        implements Answer {

    public static final Question<Asked, SelfManager> QUESTION = new Question<>(
            "self-manager",
            "Customer Self-Manager",
            Asked.class,
            SelfManager.class,
            List.of("peakKw"),
            SelfManager::answer);

    public enum Requirement implements Term {
        COMMISSION_CERTIFICATE,
        TARIFF_SERVICE_AGREEMENT,
        CREDIT_APPLICATION,
        RELIABILITY_COMPLIANCE,
        TECHNICAL_STAFF,
        SCHEDULING_FACILITY,
        DIRECT_CONTACT,
        STAFF_BACKGROUNDS,
        TRANSMISSION_SERVICE_AGENT
    }

    public record Asked(@Label("Requirements met") @Nullable List<Requirement> met) {}

    public record Candidate(Occasion at, BigDecimal peakKw) implements Case {}

    public record SmallestPeak(BigDecimal kw, Reason reason) {}

    public record LargeEnough() {}

    public record Unmet(Occasion at, Requirement requirement) implements Case {}

    public record Duty(Requirement requirement, boolean required, Reason reason) {}

    private static SelfManager answer(Inquiry inquiry, Asked asked) {
        List<Object> facts = new ArrayList<>();
        facts.add(new Candidate(
                inquiry.at(), TariffException.required(inquiry.account().peakKw(), "peakKw")));
        for (Requirement requirement : Requirement.values()) {
            if (asked.met() == null || !asked.met().contains(requirement)) {
                facts.add(new Unmet(inquiry.at(), requirement));
            }
        }
        Findings found = inquiry.run("suppliers", Map.of(), facts);
        boolean eligible = found.find(LargeEnough.class).isPresent();
        List<Requirement> outstanding = found.codes(Requirement.class);
        return new SelfManager(eligible, eligible && outstanding.isEmpty(), outstanding);
    }

    @Override
    public String summary() {
        if (!eligible) {
            return "No. The customer's peak demand is too low.";
        }
        return ready
                ? "Yes. The customer may act as a Customer Self-Manager."
                : "Yes, once it has met " + Words.count(outstanding.size(), "more requirement") + ".";
    }
}
