package org.tariffdesk.accounts;

import java.util.List;
import org.tariffdesk.retail.Rejection;
import org.tariffdesk.tariff.RefusalName;

/** What a DASR comes to: its rejections, or the changes to store. {@code note} is for what no table row says. */
record DasrOutcome(List<RefusalName> rejections, List<SupplyChange> changes, String note) {
    static final String BY_SENDER = "At the supplier's request.";

    static DasrOutcome rejected(List<RefusalName> rejections) {
        return new DasrOutcome(rejections, List.of(), "");
    }

    static DasrOutcome notEligible(String note) {
        return new DasrOutcome(List.of(Rejection.ACCOUNT_NOT_ELIGIBLE), List.of(), note);
    }

    static DasrOutcome of(List<SupplyChange> changes) {
        return new DasrOutcome(List.of(), changes, "");
    }
}
