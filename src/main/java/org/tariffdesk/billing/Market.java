package org.tariffdesk.billing;

import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.LoadShape;
import org.tariffdesk.metering.LossData;
import org.tariffdesk.metering.MarketPrices;

/**
 * The hourly data that bills share and that the rulebook does not hold.
 *
 * @param shape used in place of the rulebook's load profiles
 */
public record Market(
        MarketPrices prices, LossData losses, @Nullable LoadShape shape) {
    public static final Market NONE = of(MarketPrices.NONE);

    public static Market of(MarketPrices prices) {
        return new Market(prices, LossData.NONE, null);
    }
}
