package org.tariffdesk.retail;

import java.util.Arrays;
import java.util.Comparator;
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

/** What a customer's authorization of a supplier still lacks (Supplier Terms §11.A). */
public record LetterOfAgency(
        @Label("Complete") boolean complete,
        @Label("Missing") List<Item> missing,
        @Label("Should also disclose") List<Item> advised)
        implements Answer {
    public static final Question<Asked, LetterOfAgency> QUESTION = new Question<>(
            "letter-of-agency",
            "Letter of agency",
            Asked.class,
            LetterOfAgency.class,
            List.of(),
            LetterOfAgency::answer);

    public enum Medium implements Term {
        WRITTEN,
        ELECTRONIC,
        ORAL
    }

    public enum Need implements Term {
        MUST,
        SHOULD,
        NOT_NEEDED
    }

    public enum Item implements Term {
        SIGNATURE,
        DATE_OF_AGREEMENT,
        CUSTOMER_OF_RECORD,
        SERVICE_ADDRESS,
        MAILING_ADDRESS,
        TELEPHONE_NUMBERS,
        ACCOUNT_NUMBER,
        METER_NUMBER,
        DELIVERY_COMPANY,
        SUPPLY_RATE,
        CONSENT_TO_USAGE_DATA,
        ALL_SERVICE_ENROLLED,
        SWITCHING_CHARGE,
        OTHER_CHARGES,
        THIRD_PARTY_VERIFICATION
    }

    public record Asked(
            @Label("Authorization") Medium medium,
            @Label("It has") @Nullable List<Item> present) {}

    public record Absent(Occasion at, Medium medium, Item item) implements Case {}

    public record Wanted(Item item, Need need, Reason reason) {}

    private static LetterOfAgency answer(Inquiry inquiry, Asked asked) {
        List<Wanted> wanted = RetailRules.run(
                        inquiry,
                        Arrays.stream(Item.values())
                                .filter(item -> asked.present() == null
                                        || !asked.present().contains(item))
                                .map(item -> new Absent(inquiry.at(), asked.medium(), item))
                                .toArray())
                .all(Wanted.class);
        List<Item> missing = cited(inquiry, wanted, Need.MUST);
        return new LetterOfAgency(missing.isEmpty(), missing, cited(inquiry, wanted, Need.SHOULD));
    }

    private static List<Item> cited(Inquiry inquiry, List<Wanted> wanted, Need need) {
        List<Wanted> rows = wanted.stream()
                .filter(row -> row.need() == need)
                .sorted(Comparator.comparing(Wanted::item))
                .toList();
        rows.forEach(row -> RetailRules.cite(
                inquiry,
                need == Need.MUST,
                row.reason().with("item", Words.uncapitalized(row.item().label()))));
        return rows.stream().map(Wanted::item).toList();
    }

    @Override
    public String summary() {
        return complete
                ? "Yes. It has everything that it must."
                : "No. It lacks: "
                        + Words.and(missing.stream()
                                .map(item -> Words.uncapitalized(item.label()))
                                .toList()) + ".";
    }
}
