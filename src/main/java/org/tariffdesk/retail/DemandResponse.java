package org.tariffdesk.retail;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Term;

/** Whether a service point may join a demand-response program (Supplier Terms §11.B(1)). */
public final class DemandResponse {
    public static final Question<Asked, Permission> QUESTION = new Question<>(
            "demand-response",
            "Joining a demand-response program",
            Asked.class,
            Permission.class,
            List.of(),
            DemandResponse::answer);

    private DemandResponse() {}

    public enum Sponsor implements Term {
        COMPANY("Company program"),
        MISO("MISO program"),
        RES("RES curtailment program");

        private final String label;

        Sponsor(String label) {
            this.label = label;
        }

        @Override
        public String label() {
            return label;
        }
    }

    public record Asked(
            @Label("Program wanted") Sponsor wanted,
            @Label("Already in") @Nullable List<Sponsor> current) {}

    public record Overlap(Occasion at, Sponsor wanted, Sponsor current) implements Case {}

    private static Permission answer(Inquiry inquiry, Asked asked) {
        boolean allowed = true;
        for (Sponsor current : requireNonNullElse(asked.current(), List.<Sponsor>of())) {
            allowed &= Permission.by(inquiry, new Overlap(inquiry.at(), asked.wanted(), current))
                    .allowed();
        }
        return new Permission(allowed);
    }
}
