package org.tariffdesk.eligibility;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.question.Summaries;
import org.tariffdesk.rulebook.Findings;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Among;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.RefusalName;
import org.tariffdesk.tariff.Supply;

/** Whether a RES may bill an account under an option. */
public record BillingOption(
        @Label("Eligible") boolean eligible,
        @Label("Rate Ready only") boolean rateReadyOnly,
        @Label("Refusals") @Among(BillingRefusal.class) List<RefusalName> refusals)
        implements Answer {

    public static final Question<Asked, BillingOption> QUESTION = new Question<>(
            "billing-option",
            "Billing option",
            Asked.class,
            BillingOption.class,
            List.of("supply", "partialRequirements"),
            BillingOption::answer);

    public record Asked(
            @Label("Billing option") BillingMethod option,
            @Label("Service points") @Nullable List<ServicePoint> servicePoints,

            @Label(value = "Days past due", hint = "Of the oldest unpaid balance owed to the Company.") @Nullable
            Integer daysPastDue,

            @Label("The balance is in dispute") boolean disputed,
            @Label("Net metering") boolean netMetering,

            @Label(value = "Agreement signed on", hint = "The RES's agreement for this billing option.") @Nullable
            LocalDate agreementSignedOn,

            @Label(value = "Another RES is asking", hint = "Not the one that serves the account now.")
            boolean anotherRes) {
        public Asked(
                BillingMethod option,
                @Nullable List<ServicePoint> servicePoints,
                @Nullable Integer daysPastDue,
                boolean disputed,
                boolean netMetering,
                @Nullable LocalDate agreementSignedOn) {
            this(option, servicePoints, daysPastDue, disputed, netMetering, agreementSignedOn, false);
        }
    }

    private static BillingOption answer(Inquiry inquiry, Asked asked) {
        Account account = inquiry.account();
        var billing = new BillingFacts.Billing(
                inquiry.at(),
                asked.option(),
                asked.agreementSignedOn() != null,
                account.partialRequirements(),
                account.supplyName() == Supply.RES && !asked.anotherRes(),
                account.supplyName() == Supply.RES && asked.anotherRes(),
                asked.disputed(),
                asked.netMetering());
        List<Object> facts =
                new ArrayList<>(List.of(asked, billing, new BillingFacts.Points(asked.servicePoints(), account)));
        facts.addAll(Refusals.of(inquiry, Refusals.Kind.BILLING_OPTION, asked.option(), asked.servicePoints()));
        Findings found = inquiry.run("receivables", Map.of(), facts);
        List<RefusalName> refusals = found.names(RefusalName.class);
        return new BillingOption(
                refusals.isEmpty(),
                found.find(BillingFacts.RateReady.class)
                        .map(BillingFacts.RateReady::only)
                        .orElse(false),
                refusals);
    }

    @Override
    public String summary() {
        if (!eligible) {
            return Summaries.no(refusals);
        }
        return "Yes. The account may be billed this way" + (rateReadyOnly ? ", as Rate Ready only." : ".");
    }
}
