package org.tariffdesk.billing;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.LoadSplit;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Supply;

/**
 * What the rules chose for one set of facts in one billing month.
 *
 * @param before the supply that the account switched from, if it did
 * @param current one supply, or the two that {@code split} shares the load between, in its order
 */
record Selection(
        @Nullable Chosen before,
        List<Chosen> current,
        @Nullable LoadSplit split,
        List<Reason> reasons) {

    /** One supply's charges, in the order of their lines, with whatever those charges need. */
    record Chosen(
            Supply supply,
            PriceSheet.Buyer buyer,
            List<ChargeFacts.ChargeRule> charges,
            ChargeFacts.@Nullable Block block,
            ChargeFacts.@Nullable LossRule losses,
            ChargeFacts.@Nullable SpreadRule spreading) {}
}
