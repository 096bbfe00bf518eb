package org.tariffdesk.accounts;

import java.time.LocalDate;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.eligibility.BillingOption;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.question.Heading;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.Question;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.retail.DeskActions;
import org.tariffdesk.retail.TimeLimit;
import org.tariffdesk.retail.TimeLimits;
import org.tariffdesk.tariff.ErrorCode;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;
import tools.jackson.databind.node.ObjectNode;

/** Asks the engine's questions with a stored account's facts. */
final class AccountQuestions {
    private AccountQuestions() {}

    /** Who asks for a billing option. It matters only for an account that is with a RES. */
    enum Asker {
        ITS_OWN_RES,
        ANOTHER_RES
    }

    /** Whether the account's own facts allow an option, for a RES that has the agreement. */
    static BillingOption qualifies(History history, BillingMethod option, Asker asker, Inquiry inquiry) {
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
                        LocalDate.EPOCH,
                        asker == Asker.ANOTHER_RES));
    }

    static void require(DeskActions.Action action, History history, Waiting waiting, Inquiry inquiry) {
        Inquiries.require(allows(action, history, waiting, inquiry), inquiry);
    }

    static boolean allows(DeskActions.Action action, History history, Waiting waiting, Inquiry inquiry) {
        return inquiry.ask(
                        DeskActions.QUESTION,
                        new DeskActions.Asked(
                                action,
                                history.customer().statusOn(inquiry.at().on()),
                                waiting.change(),
                                waiting.rescindBy(),
                                waiting.dropByRes()))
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

    static boolean shownToQualify(History history, BillingMethod option, Asker asker, Inquiry asked) {
        try {
            return qualifies(history, option, asker, asked).eligible();
        } catch (TariffException e) {
            if (e.code() != ErrorCode.MISSING_DATA) {
                throw e;
            }
            // Without a year of demand, the account cannot be shown to qualify.
            return false;
        }
    }
}
