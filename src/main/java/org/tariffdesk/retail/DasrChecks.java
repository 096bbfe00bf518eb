package org.tariffdesk.retail;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.Term;

/** The checks of Supplier Terms §11.B(8) that rest on who sent a DASR, on the account, and on its billing option. */
public final class DasrChecks {
    public static final Question<Sender, Screened> SENDER = new Question<>(
            "dasr-sender",
            "DASR: the sender",
            Sender.class,
            Screened.class,
            List.of(),
            (inquiry, asked) -> Screened.by(
                    inquiry,
                    new SenderCase(
                            inquiry.at(),
                            asked.action(),
                            asked.standing() != null,
                            asked.standing() == Registration.Standing.ACTIVE,
                            asked.incomplete(),
                            asked.repeated(),
                            asked.otherService(),
                            asked.otherNode())));

    public static final Question<Target, Screened> ACCOUNT = new Question<>(
            "dasr-account",
            "DASR: the account",
            Target.class,
            Screened.class,
            List.of(),
            (inquiry, asked) -> Screened.by(
                    inquiry,
                    new AccountCase(
                            inquiry.at(),
                            asked.action(),
                            asked.found(),
                            asked.onePoint(),
                            asked.wholeAccountOnly(),
                            asked.served(),
                            asked.ownPending(),
                            asked.unannouncedShare())));

    public static final Question<Billed, Screened> BILLING = new Question<>(
            "dasr-billing",
            "DASR: the billing option",
            Billed.class,
            Screened.class,
            List.of("rate"),
            DasrChecks::billing);

    private DasrChecks() {}

    /** What looking the account up finds. */
    public enum Found implements Term {
        ACTIVE,
        MOVING_IN,
        NOT_ACTIVE,
        TERMINATED,
        NO_ACCOUNT,
        NO_SERVICE_POINT
    }

    public record Sender(
            @Label("Action") RequestKind action,

            @Label(value = "Supplier's standing", hint = "Leave it empty if the DUNS is unknown.")
            Registration.@Nullable Standing standing,

            @Label("A required field is missing") boolean incomplete,
            @Label("The reference was used before") boolean repeated,

            @Label("It asks for a service that the sender does not give")
            boolean otherService,

            @Label("The CPNode is not the sender's") boolean otherNode) {}

    public record SenderCase(
            Occasion at,
            RequestKind action,
            boolean known,
            boolean active,
            boolean incomplete,
            boolean repeated,
            boolean otherService,
            boolean otherNode)
            implements Case {}

    public record Target(
            @Label("Action") RequestKind action,
            @Label("The account is") Found found,
            @Label("It names one of several service points") boolean onePoint,
            @Label("It is Mass Market or for metering") boolean wholeAccountOnly,
            @Label("The sender serves it") boolean served,
            @Label("The sender has such a request waiting") boolean ownPending,

            @Label("Partial requirements with no written notice")
            boolean unannouncedShare) {}

    public record AccountCase(
            Occasion at,
            RequestKind action,
            Found found,
            boolean onePoint,
            boolean wholeAccountOnly,
            boolean served,
            boolean ownPending,
            boolean unannouncedShare)
            implements Case {}

    public record Billed(
            @Label("Billing option") BillingMethod option,

            @Label("The RES has an agreement for it in force")
            boolean authorized,

            @Label("The account qualifies for it") boolean qualifies,
            @Label("The RES has all its homes on UCB/POR") boolean allIn,
            @Label("The account qualifies for UCB/POR") boolean qualifiesForUcb) {}

    public record BillingCase(
            Occasion at,
            BillingMethod option,
            RateName rate,
            boolean authorized,
            boolean qualifies,
            boolean allIn,
            boolean qualifiesForUcb)
            implements Case {}

    private static Screened billing(Inquiry inquiry, Billed asked) {
        return Screened.by(
                inquiry,
                new BillingCase(
                        inquiry.at(),
                        asked.option(),
                        inquiry.account().requireRateName(),
                        asked.authorized(),
                        asked.qualifies(),
                        asked.allIn(),
                        asked.qualifiesForUcb()));
    }
}
