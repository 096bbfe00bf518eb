package org.tariffdesk.switching;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.Assignment;
import org.tariffdesk.eligibility.Refusals;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.question.Summaries;
import org.tariffdesk.rulebook.Findings;
import org.tariffdesk.tariff.Among;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.RefusalName;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** What becomes of a supplier's Direct Access Service Request (Supplier Terms §11.B and §11.C). */
public record Dasr(
        @Label("Accepted") boolean accepted,
        @Label("Effective on") @Nullable LocalDate effectiveOn,
        @Label("On cycle") @Nullable Boolean onCycle,

        @Label(value = "Billing window", hint = "The days on which an on-cycle change may really happen.") @Nullable
        BillingWindow billingWindow,

        @Label("Supplier may rescind by") @Nullable LocalDate supplierRescindBy,
        @Label("Customer may rescind by") @Nullable LocalDate customerRescindBy,
        @Label("Fee") @Nullable Money fee,
        @Label("Rejections") @Among(DasrRejection.class) List<RefusalName> rejections)
        implements Answer {

    public static final Question<Asked, Dasr> QUESTION = new Question<>(
            "dasr",
            "Supplier's enrollment or drop (DASR)",
            Asked.class,
            Dasr.class,
            List.of("rate", "supply", "competitive", "massMarket", "annualKwh", "billGroup", "readDates"),
            Dasr::answer);

    public record Asked(
            @Label("Action") DasrAction action,
            @Label("Requested date") @Nullable LocalDate requestedDate,
            @Label("Off cycle") boolean offCycle,
            @Label("Another enrollment is pending") boolean pendingEnrollment,
            @Label("A metering provider reads the meter") boolean meteringProvider) {}

    public record BillingWindow(
            @Label("First day") LocalDate first,
            @Label("Last day") LocalDate last) {}

    /** Whether the inquiry's account counts as Mass Market. */
    public static boolean massMarket(Inquiry inquiry) {
        return SwitchingRules.run(
                        inquiry, new NoticeFacts.NoticeNeeded(inquiry.at(), DasrAction.ENROLL), inquiry.account())
                .one(NoticeFacts.Market.class)
                .mass();
    }

    private static Dasr answer(Inquiry inquiry, Asked asked) {
        Dasr dated = dated(inquiry, asked);
        // A switch carries one fee at most.
        return !dated.accepted || dated.fee != null
                ? dated
                : new Dasr(
                        true,
                        dated.effectiveOn,
                        dated.onCycle,
                        dated.billingWindow,
                        dated.supplierRescindBy,
                        dated.customerRescindBy,
                        pathFee(inquiry, asked.action()),
                        dated.rejections);
    }

    /** The fee that {@code switch} gives for the same move; null too if the facts do not say which move it is. */
    private static @Nullable Money pathFee(Inquiry inquiry, DasrAction action) {
        SupplyName from = action == DasrAction.ENROLL ? inquiry.account().supplyName() : Supply.RES;
        SupplyName to = action == DasrAction.ENROLL ? Supply.RES : returnsTo(inquiry);
        if (from == null || to == null) {
            return null;
        }
        SwitchFacts.Route route = SwitchingRules.run(inquiry.apart(), new SwitchFacts.Path(inquiry.at(), from, to))
                .one(SwitchFacts.Route.class);
        if (route.fee() == null) {
            return null;
        }
        inquiry.explain().because(route.reason().with("date", null));
        return new Fees(inquiry).amount(route.fee());
    }

    private static @Nullable SupplyName returnsTo(Inquiry inquiry) {
        try {
            return Assignment.defaultWithoutRes(inquiry);
        } catch (TariffException unknown) {
            // A drop has its dates even with no rate given, or one that the sheets give no supply.
            return null;
        }
    }

    /** Without the fee for the move itself, for a caller that asks {@link Switch} about the supplies on record. */
    public static Dasr dated(Inquiry inquiry, Asked asked) {
        var submission = new NoticeFacts.Submission(
                inquiry.at(),
                asked.action(),
                asked.offCycle(),
                asked.requestedDate() != null,
                asked.pendingEnrollment());
        inquiry.requireBegun(inquiry.account().rateName(), "rate");
        List<Object> facts = new ArrayList<>(List.of(asked, submission, inquiry.account()));
        facts.addAll(
                asked.action() == DasrAction.ENROLL
                        ? Refusals.of(inquiry, Refusals.Kind.ENROLLMENT, Supply.RES)
                        : Refusals.of(inquiry, Refusals.Kind.DROP, null));
        Findings found = SwitchingRules.run(inquiry, facts.toArray());
        List<RefusalName> rejections = found.names(RefusalName.class);
        return new Dasr(
                rejections.isEmpty(),
                found.get(NoticeFacts.Scheduled.class, NoticeFacts.Scheduled::day),
                found.get(NoticeFacts.Scheduled.class, NoticeFacts.Scheduled::onCycle),
                found.find(BillingWindow.class).orElse(null),
                found.get(NoticeFacts.SupplierRescission.class, NoticeFacts.SupplierRescission::by),
                found.get(NoticeFacts.CustomerRescission.class, NoticeFacts.CustomerRescission::by),
                found.find(Money.class).orElse(null),
                rejections);
    }

    @Override
    public String summary() {
        return effectiveOn == null
                ? Summaries.no(rejections)
                : "Accepted. It takes effect on " + Words.date(effectiveOn)
                        + (Boolean.TRUE.equals(onCycle) ? ", a scheduled meter read." : ", off cycle.");
    }
}
