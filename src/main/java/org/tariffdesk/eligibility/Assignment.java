package org.tariffdesk.eligibility;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.rulebook.Findings;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.ClassificationName;
import org.tariffdesk.tariff.JsonName;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.RiderName;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Voltage;
import org.tariffdesk.tariff.Words;

/** Which supply options an account has, and the classification, riders and group that go with its supply. */
public record Assignment(
        @Label("Options") List<SupplyName> options,

        @Label("Default supply") @JsonName("default") @Nullable
        SupplyName byDefault,

        @Label("Classification") @Nullable ClassificationName classification,
        @Label("Riders") List<RiderName> riders,
        @Label("Customer supply group") @Nullable SupplyGroup supplyGroup,
        @Label("Auction load") List<AuctionLoad> auctionLoads,
        @Label("Voltage class") @Nullable Voltage voltage,

        @Label(value = "Must leave its rider on", hint = "For an account that has passed its rider's demand limit.")
        @Nullable
        LocalDate mustLeaveOn,

        @Label("Power Purchase Option under") @Nullable List<SupplyName> powerPurchaseOptions)
        implements Answer {

    public static final Question<Asked, Assignment> QUESTION = new Question<>(
            "assignment",
            "Supply options and riders",
            Asked.class,
            Assignment.class,
            List.of(
                    "rate",
                    "supply",
                    "competitive",
                    "intervalMeter",
                    "partialRequirements",
                    "peakKw",
                    "monthlyPeakKw",
                    "serviceVolts",
                    "capacityKw",
                    "emergencyOnly"),
            Assignment::answer);

    public record Asked(
            @Label("Qualifies for the Power Purchase Option")
            boolean powerPurchaseOption) {}

    /** The default supply once the account's RES is gone, when it shares its load with no one. It cites nothing. */
    public static @Nullable SupplyName defaultWithoutRes(Inquiry inquiry) {
        Account whole = inquiry.account().toBuilder()
                .supply(null)
                .partialRequirements(false)
                .build();
        return inquiry.apart().about(whole).ask(QUESTION, new Asked(false)).byDefault();
    }

    private static Assignment answer(Inquiry inquiry, Asked asked) {
        Findings found = Eligibility.runForEverySupply(inquiry, asked);
        List<SupplyName> options = found.all(OptionFacts.Option.class).stream()
                .filter(option -> option.access() == OptionFacts.Access.OPEN)
                .map(OptionFacts.Option::supply)
                .sorted(Term.ORDER)
                .toList();
        List<SupplyName> powerPurchase = found.all(AssignmentFacts.PowerPurchaseRider.class).stream()
                .filter(AssignmentFacts.PowerPurchaseRider::serves)
                .map(AssignmentFacts.PowerPurchaseRider::supply)
                .sorted(Term.ORDER)
                .toList();
        boolean misfit = found.all(AssignmentFacts.GroupFit.class).stream().anyMatch(test -> !test.fits());
        return new Assignment(
                options,
                Eligibility.byDefault(found).orElse(null),
                found.get(AssignmentFacts.Classified.class, AssignmentFacts.Classified::classification),
                found.names(RiderName.class),
                misfit ? null : found.get(AssignmentFacts.Grouped.class, AssignmentFacts.Grouped::group),
                found.find(AssignmentFacts.Grouped.class)
                        .map(AssignmentFacts.Grouped::loads)
                        .orElse(List.of()),
                found.find(Voltage.class).orElse(null),
                found.get(OptionFacts.Outgrown.class, OptionFacts.Outgrown::leaveOn),
                asked.powerPurchaseOption() ? powerPurchase : null);
    }

    @Override
    public String summary() {
        if (options.isEmpty()) {
            return "No supply option is open to this account as it stands.";
        }
        return "This account may take " + Words.or(Terms.labels(options)) + "."
                + (byDefault == null ? "" : " The default is " + byDefault.label() + ".")
                + (mustLeaveOn == null ? "" : " It must be off its current supply by " + Words.date(mustLeaveOn) + ".");
    }
}
