package org.tariffdesk.accounts;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.calendar.MeterReads;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.eligibility.BillingOption;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.question.Heading;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.Question;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.retail.DeskActions;
import org.tariffdesk.retail.RetailSheets;
import org.tariffdesk.retail.TimeLimit;
import org.tariffdesk.retail.TimeLimits;
import org.tariffdesk.switching.Placement;
import org.tariffdesk.switching.Switch;
import org.tariffdesk.tariff.ErrorCode;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import tools.jackson.databind.node.ObjectNode;

/** Asks the engine's questions with a stored account's facts. */
final class AccountQuestions {
    /** Long enough to hold the read that follows any term. */
    private static final int YEARS_OF_READS = 3;

    private AccountQuestions() {}

    static Switch.Asked switchTo(SupplyName to, History.Holding from, Inquiry inquiry) {
        return new Switch.Asked(to, from.since(), from.arrangement().placement(), RetailSheets.ratesFiledOn(inquiry));
    }

    /** The same inquiry with {@code day} as the next meter read, so that a switch's term is tested on that day. */
    static Inquiry switchingOn(LocalDate day, SupplyName to, History.Holding from, Inquiry inquiry) {
        if (from.arrangement().placement() == Placement.UNSCHEDULED_RETURN) {
            // A grace period is counted in real reads, and a switch that is allowed sooner is allowed later too.
            LocalDate soonest = inquiry.apart()
                    .ask(Switch.QUESTION, switchTo(to, from, inquiry))
                    .effectiveOn();
            if (soonest != null && !day.isBefore(soonest)) {
                return inquiry;
            }
        }
        MeterReads reads = new MeterReads(inquiry);
        LocalDate today = inquiry.at().on();
        List<LocalDate> dates = new ArrayList<>(reads.between(from.since().minusYears(1), today));
        dates.add(day);
        dates.addAll(reads.between(day.plusDays(1), day.plusYears(YEARS_OF_READS)));
        return inquiry.about(inquiry.account().toBuilder().readDates(dates).build());
    }

    static BillingOption billing(History history, BillingMethod option, @Nullable LocalDate signedOn, Inquiry inquiry) {
        LocalDate day = inquiry.at().on();
        Optional<AccountData.Balance> balance = history.balance(day);
        return inquiry.ask(
                BillingOption.QUESTION,
                new BillingOption.Asked(
                        option,
                        history.servicePoints(day, history.pointNumbers()),
                        balance.map(owed -> owed.daysPastDue(day)).orElse(0),
                        balance.map(AccountData.Balance::disputed).orElse(false),
                        history.customer().netMetering(),
                        signedOn));
    }

    /** Whether the account's own facts allow an option, whichever RES asks. */
    static BillingOption qualifies(History history, BillingMethod option, Inquiry inquiry) {
        return billing(history, option, LocalDate.EPOCH, inquiry);
    }

    static void require(
            DeskActions.Action action,
            History history,
            boolean pending,
            @Nullable LocalDate rescindBy,
            Inquiry inquiry) {
        Inquiries.require(allows(action, history, pending, rescindBy, inquiry), inquiry);
    }

    static boolean allows(
            DeskActions.Action action,
            History history,
            boolean pending,
            @Nullable LocalDate rescindBy,
            Inquiry inquiry) {
        return inquiry.ask(
                        DeskActions.QUESTION,
                        new DeskActions.Asked(
                                action, history.customer().statusOn(inquiry.at().on()), pending, rescindBy))
                .allowed();
    }

    static SupplyChange.Timing withdrawable(LocalDate day, @Nullable Money fee, Inquiry inquiry) {
        LocalDate by = new TimeLimits(inquiry).from(TimeLimit.WITHDRAWAL, day);
        return new SupplyChange.Timing(day, by, by, fee);
    }

    /** The request as {@link Decisions} records it. */
    static ObjectNode json(Question<?, ?> question, Inquiry inquiry, Record asked) {
        ObjectNode json = Json.NODES.objectNode().put("question", question.name());
        Stream.of(new Heading(inquiry.at().scheduleName(), inquiry.at().on()), inquiry.account(), asked)
                .forEach(part -> json.setAll((ObjectNode) ReplyWriter.value(part)));
        if (inquiry.account().facts().isEmpty()) {
            json.remove("facts");
        }
        return json.removeNulls();
    }

    static boolean shownToQualify(History history, BillingMethod option, Inquiry asked) {
        try {
            return qualifies(history, option, asked).eligible();
        } catch (TariffException e) {
            if (e.code() != ErrorCode.MISSING_DATA) {
                throw e;
            }
            // Without a year of demand, the account cannot be shown to qualify.
            return false;
        }
    }
}
