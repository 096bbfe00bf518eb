package org.tariffdesk.tariff;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A part of a tariff that a schedule may offer or leave out, with the questions that belong to it. */
public enum Topic implements Term {
    SUPPLY_OPTIONS("Supply options", "assignment"),
    SWITCHING("Switching", "switch options term"),
    BILLS("Bills", "bill bills compare price-to-compare"),
    NEW_SERVICE("New service", "new-service"),
    SHARED_LOADS("Shared loads", "split partial-requirements"),
    DASRS("DASRs", "dasr"),
    BILLING_OPTIONS("Billing options", "billing-option"),
    POU("POU", "pou"),
    STORED_ACCOUNTS(
            "Stored accounts",
            "account-action fallback move-in time-limit demand-response letter-of-agency meter-exchange dasr-sender"
                    + " dasr-account dasr-billing"),
    SUPPLIERS(
            "Suppliers",
            "self-manager registration suspension single-bill ucb-agreement ucb-purchase ucb-reconciliation receivable"
                    + " bill-review pou-allotment information-release");

    private static final Map<String, Topic> BY_QUESTION = Stream.of(values())
            .flatMap(topic -> Stream.of(topic.questions.split(" ")).map(question -> Map.entry(question, topic)))
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

    private final String label;
    private final String questions;

    Topic(String label, String questions) {
        this.label = label;
        this.questions = questions;
    }

    /** Null for reading a file, and for rate making, where each calculation belongs to the schedule that defines it. */
    public static @Nullable Topic of(String question) {
        return BY_QUESTION.get(question);
    }

    @Override
    public String label() {
        return label;
    }

    /** The topics whose tables its own answers are built on. */
    public List<Topic> needs() {
        return switch (this) {
            case SUPPLY_OPTIONS, BILLING_OPTIONS, SUPPLIERS -> List.of();
            case SWITCHING, BILLS -> List.of(SUPPLY_OPTIONS);
            case NEW_SERVICE, SHARED_LOADS, DASRS -> List.of(SUPPLY_OPTIONS, SWITCHING);
            case POU -> List.of(BILLING_OPTIONS);
            case STORED_ACCOUNTS -> List.of(SUPPLY_OPTIONS, SWITCHING, DASRS, BILLING_OPTIONS);
        };
    }
}
