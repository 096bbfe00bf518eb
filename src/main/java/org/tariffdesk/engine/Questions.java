package org.tariffdesk.engine;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tariffdesk.billing.Bill;
import org.tariffdesk.billing.Bills;
import org.tariffdesk.billing.CostComparison;
import org.tariffdesk.billing.PriceToCompare;
import org.tariffdesk.eligibility.Assignment;
import org.tariffdesk.eligibility.BillingOption;
import org.tariffdesk.eligibility.Pou;
import org.tariffdesk.eligibility.SelfManager;
import org.tariffdesk.metering.Split;
import org.tariffdesk.metering.UsageSummary;
import org.tariffdesk.question.Question;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.retail.RetailQuestions;
import org.tariffdesk.switching.Commitment;
import org.tariffdesk.switching.Dasr;
import org.tariffdesk.switching.NewService;
import org.tariffdesk.switching.PartialNotice;
import org.tariffdesk.switching.SupplyOptions;
import org.tariffdesk.switching.Switch;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Every question. Listing one here gives it to the command line, the API, the forms and the scenarios. */
public final class Questions {
    private static final List<Question<?, ?>> EVERYDAY = List.of(
            SupplyOptions.QUESTION,
            Assignment.QUESTION,
            Switch.QUESTION,
            Dasr.QUESTION,
            BillingOption.QUESTION,
            Pou.QUESTION,
            Split.QUESTION,
            Commitment.QUESTION,
            NewService.QUESTION,
            PartialNotice.QUESTION,
            SelfManager.QUESTION,
            Bill.QUESTION,
            Bills.QUESTION,
            CostComparison.QUESTION,
            PriceToCompare.QUESTION,
            UsageSummary.QUESTION);

    private static final List<Question<?, ?>> ALL = Stream.<Question<?, ?>>concat(
                    Stream.concat(EVERYDAY.stream(), RetailQuestions.ALL.stream()),
                    Calculations.all().stream().map(Calculation::question))
            .toList();

    private Questions() {}

    /** Those about a customer or a supplier, as opposed to rate making. */
    public static List<Question<?, ?>> everyday() {
        return EVERYDAY;
    }

    public static List<Question<?, ?>> all() {
        return ALL;
    }

    public static Optional<Question<?, ?>> find(String name) {
        return ALL.stream().filter(question -> question.name().equals(name)).findFirst();
    }

    public static Question<?, ?> named(String name) {
        return find(name)
                .orElseThrow(() -> TariffException.invalid(
                        "question",
                        Words.quoted(name) + " is not a question. "
                                + Words.suggestion(
                                        name, ALL.stream().map(Question::name).toList())));
    }

    public static Question<?, ?> of(ObjectNode request) {
        JsonNode name = request.path("question");
        if (!name.isString()) {
            throw TariffException.invalid(
                    "question",
                    "Name one of " + Words.or(ALL.stream().map(Question::name).toList()) + ".");
        }
        return named(name.stringValue());
    }
}
