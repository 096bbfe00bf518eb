package org.tariffdesk.eligibility;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.TariffException;

/** One metered point of an account. */
public record ServicePoint(
        @Label("Rate") RateName rate,

        @Label(value = "Monthly peaks (kW)", hint = "Last calendar year's twelve, for DS-3 and DS-6.") @Nullable
        List<BigDecimal> monthlyPeakKw) {

    /** The points that a request lists or, if it lists none, one on the account's own rate. */
    static List<ServicePoint> of(@Nullable List<ServicePoint> listed, Account account) {
        if (listed != null && !listed.isEmpty()) {
            return listed;
        } else if (account.rateName() == null) {
            throw TariffException.invalid("servicePoints", "Give at least one service point.");
        }
        return List.of(new ServicePoint(account.rateName(), null));
    }
}
