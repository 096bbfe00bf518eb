package org.tariffdesk.billing;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Records;
import org.tariffdesk.tariff.Within;
import org.tariffdesk.tariff.Words;

/**
 * Prices that stand in for the sheet's. Any may be left out, and one that a bill has no use for is ignored: a block
 * price with a warning. A block with no price of its own takes {@code nonSummer}.
 */
public record GivenCharges(
        @Label("Summer (¢/kWh)") @Nullable BigDecimal summer,
        @Label("Non-summer (¢/kWh)") @Nullable BigDecimal nonSummer,
        @Label("First block (¢/kWh)") @Nullable BigDecimal firstBlock,
        @Label("Tail block (¢/kWh)") @Nullable BigDecimal tailBlock,
        @Label("Summer peak (¢/kWh)") @Nullable BigDecimal summerPeak,
        @Label("Summer off-peak (¢/kWh)") @Nullable BigDecimal summerOffPeak,
        @Label("Non-summer peak (¢/kWh)") @Nullable BigDecimal nonSummerPeak,
        @Label("Non-summer off-peak (¢/kWh)") @Nullable BigDecimal nonSummerOffPeak,

        @Label("Supply cost adjustment (¢/kWh)") @Within(min = -Within.LIMIT) @Nullable
        BigDecimal supplyCost,

        @Label("PEA, MVAF or SBA (¢/kWh)") @Within(min = -Within.LIMIT) @Nullable
        BigDecimal adjustment,

        @Label("Contingency supply factor (¢/kWh)") @Within(min = -Within.LIMIT) @Nullable
        BigDecimal contingency,

        @Label("Default supply availability (¢/kWh)") @Nullable
        BigDecimal dssac,

        @Label("Procurement (¢/kWh)") @Within(min = -Within.LIMIT) @Nullable
        BigDecimal procurement,

        @Label("Working capital (%)") @Within(min = -100, max = 100) @Nullable
        BigDecimal workingCapitalPercent,

        @Label("Uncollectibles (%)") @Within(min = -100, max = 100) @Nullable
        BigDecimal uncollectiblesPercent,

        @Label("Ancillary services ($/MWh)") @Within(min = -Within.LIMIT) @Nullable
        BigDecimal ancillary,

        @Label("Market settlement ($/MWh)") @Within(min = -Within.LIMIT) @Nullable
        BigDecimal settlement,

        @Label("Capacity cost ($/kW-day)") @Nullable Seasonal capacityCost,

        @Label("Hourly auction charge ($/kW-month)") @Nullable
        BigDecimal hourlyAuction,

        @Label(value = "Loss multiplier", hint = "Distribution and transmission together.")
        @Within(min = 1, max = 2)
        @Nullable
        BigDecimal lossMultiplier,

        @Label("RES's quoted price (¢/kWh)") @Nullable BigDecimal resPrice) {

    public static final GivenCharges NONE =
            Records.create(GivenCharges.class, new Object[GivenCharges.class.getRecordComponents().length]);

    /** No one supplies a kWh for under a cent or for half a dollar, so such a price is most likely a slip. */
    public static boolean isLikely(BigDecimal centsPerKwh) {
        return centsPerKwh.compareTo(BigDecimal.ONE) >= 0 && centsPerKwh.compareTo(BigDecimal.valueOf(50)) < 0;
    }

    static Optional<String> doubt(@Nullable BigDecimal quote) {
        if (quote == null || isLikely(quote)) {
            return Optional.empty();
        }
        boolean dollars = quote.signum() > 0 && quote.compareTo(BigDecimal.ONE) < 0;
        return Optional.of("The RES's quote is read as " + Words.number(quote) + "¢ a kWh, which "
                + (dollars
                        ? "looks like dollars typed for cents. For " + Words.dollars(quote) + " a kWh, give "
                                + Words.number(quote.movePointRight(2)) + "."
                        : "is unlikely. Check the figure."));
    }

    /** For a bill that has no blocks, whose energy would otherwise be priced in a way that the caller did not expect. */
    List<String> unusedBlocks() {
        return firstBlock == null && tailBlock == null
                ? List.of()
                : List.of(
                        "The block prices that you gave were not used, since this supply has no blocks in this billing month.");
    }

    @Nullable
    BigDecimal given(Price price, @Nullable PlanningSeason season) {
        return switch (price) {
            case SUMMER -> summer;
            case NON_SUMMER -> nonSummer;
            case FIRST_BLOCK -> firstBlock != null ? firstBlock : nonSummer;
            case TAIL_BLOCK -> tailBlock != null ? tailBlock : nonSummer;
            case SUMMER_PEAK -> summerPeak;
            case SUMMER_OFF_PEAK -> summerOffPeak;
            case NON_SUMMER_PEAK -> nonSummerPeak;
            case NON_SUMMER_OFF_PEAK -> nonSummerOffPeak;
            case SUPPLY_COST -> supplyCost;
            case PEA, MVAF, SBA -> adjustment;
            case CSF -> contingency;
            case DSSAC -> dssac;
            case PROCUREMENT -> procurement;
            case WORKING_CAPITAL -> workingCapitalPercent;
            case UNCOLLECTIBLES -> uncollectiblesPercent;
            case ANCILLARY -> ancillary;
            case SETTLEMENT -> settlement;
            case CAPACITY_COST -> capacityCost == null ? null : capacityCost.in(season, "charges.capacityCost");
            case HOURLY_AUCTION -> hourlyAuction;
            case RES_QUOTE -> resPrice;
            case DISTRIBUTION_LOSSES, TRANSMISSION_LOSSES -> null;
        };
    }
}
