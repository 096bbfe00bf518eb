package org.tariffdesk.metering;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.Eligibility;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.rulebook.Findings;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;

/** What {@code split.drl} and its tables work with. */
public final class SplitFacts {
    private SplitFacts() {}

    public enum BilledAs implements Term {
        SPLIT,
        ALL_BACKUP,
        ALL_SUPPLEMENTAL
    }

    public record Splitting(
            Occasion at,
            SplitMethod method,
            boolean enrolled,
            @Nullable BigDecimal fixedKw,
            @Nullable BigDecimal companyPercent)
            implements Case {
        public BigDecimal requireFixedKw() {
            return TariffException.required(fixedKw, "fixedKw");
        }

        public BigDecimal requireCompanyPercent() {
            return TariffException.required(companyPercent, "companyPercent");
        }

        /** Rules choose the formula; no series is needed for that. */
        public LoadSplit decide(Inquiry inquiry) {
            boolean generating = method == SplitMethod.SELF_GENERATION;
            if (generating) {
                TariffException.required(inquiry.account().capacityKw(), "capacityKw");
            }
            Account account = inquiry.account().toBuilder()
                    .partialRequirements(!generating)
                    .build();
            Findings found =
                    Eligibility.runForEverySupply(inquiry.about(account), this, Eligibility.sharingRider(inquiry));
            Eligibility.byDefault(found);
            return found.find(LoadSplit.class)
                    .orElseThrow(() -> TariffException.notCovered("The tables give this account no split of load."));
        }
    }

    /** Whether a generating customer on this supply counts as enrolled: it is the one that the enrolled buy the rest under. */
    public static boolean isEnrolled(Inquiry inquiry, SupplyName supply) {
        return inquiry.apart()
                .run("eligibility", Map.of(), List.of(new SelfSupply(inquiry.at(), true, true)))
                .one(BackupRule.class)
                .supplemental()
                .equals(supply);
    }

    public record MethodRule(boolean offered, Reason reason) {}

    public record SelfSupply(Occasion at, boolean qualifies, boolean enrolled) implements Case {}

    public record BackupRule(BilledAs billedAs, SupplyName backup, SupplyName supplemental, Reason reason) {}
}
