package org.tariffdesk.billing;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.LoadSplit;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.SupplyName;

/**
 * What the rules chose for one set of facts in one billing month.
 *
 * @param before the supply that the account switched from, if it did
 * @param current one supply, or the two that {@code split} shares the load between, in its order
 * @param account the delivery charges and taxes, if the scope has them
 * @param bundled whether the supply's own charges cover delivery
 */
record Selection(
        @Nullable Chosen before,
        List<Chosen> current,
        @Nullable LoadSplit split,
        @Nullable Chosen account,
        boolean bundled,
        List<Reason> reasons) {

    /** One supply's charges, in the order of their lines, with whatever those charges need. */
    record Chosen(
            SupplyName supply,
            PriceSheet.Buyer buyer,
            List<ChargeFacts.ChargeRule> charges,
            ChargeFacts.@Nullable Block block,
            ChargeFacts.@Nullable LossRule losses,
            ChargeFacts.@Nullable SpreadRule spreading) {

        /** Two supplies that share a load share one bill, so a row's charge for the bill or the day is made once. */
        Chosen after(List<Chosen> others) {
            return only(rule -> (rule.basis() != ChargeFacts.Basis.EACH_BILL
                            && rule.basis() != ChargeFacts.Basis.EACH_DAY)
                    || others.stream().noneMatch(other -> other.charges().contains(rule)));
        }

        Chosen only(Predicate<ChargeFacts.ChargeRule> wanted) {
            return new Chosen(supply, buyer, charges.stream().filter(wanted).toList(), block, losses, spreading);
        }
    }
}
