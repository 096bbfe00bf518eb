package org.tariffdesk.ratemaking.mv;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.AuctionLoad;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.tariff.Classification;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Voltage;
import org.tariffdesk.tariff.Within;

/** The inputs of the Translation Documents, with the clearing prices. */
public record TranslationRequest(
        @Label("Period starts") LocalDate periodStart,

        @Label(value = "Peak forwards ($/MWh)", hint = "Twelve, from January.") @Within(min = -Within.LIMIT)
        List<Figure> peakForwards,

        @Label(value = "Off-peak forwards ($/MWh)", hint = "Twelve, from January.") @Within(min = -Within.LIMIT)
        List<Figure> offPeakForwards,

        @Label(value = "Summer capacity value ($/MW-day)", hint = "Blank if there is none.") @Nullable
        Figure summerCapacityPrice,

        @Label("Annual capacity value ($/MW-day)") Figure annualCapacityPrice,
        @Label("Ancillary services ($/MWh)") Figure ancillaryCost,

        @Label(value = "Composite expansion factor", hint = "Needed with a BGS-LRTP product.") @Nullable
        Figure expansionFactor,

        @Label(
                value = "Products",
                hint = "Every product that supplies the period, from this auction or an earlier one.")
        List<Product> products,

        @Label("Customer groups") List<CustomerGroup> groups,

        @Label(value = "BGS-1 blocks", hint = "Without these, both blocks have the non-summer charge.") @Nullable
        Blocks blocks,

        @Label(value = "Adjustments", hint = "Needed for a whole Appendix A.") @Nullable
        AdderCosts adders) {

    /** No two products are equal, since each one's price is an input of its own. */
    Figure tranches(Product product) {
        return Figure.input(Require.item("products", products.indexOf(product), "tranches"), product.tranches());
    }

    public record Product(
            @Label(value = "Load", hint = "Needed if there is more than one.") @Nullable
            AuctionLoad load,

            @Label(value = "Clearing price", hint = "$/MWh, or $/MW-day for BGS-LRTP.")
            Figure price,

            @Label("Tranches") @Within(min = 1, max = 1_000_000)
            int tranches,

            @Label(value = "Own payment ratios", hint = "For a product of an earlier auction.") @Nullable
            PaymentRatios paymentRatios) {}

    public record CustomerGroup(
            @Label("Group") Classification group,
            @Label("Voltage") Voltage voltage,

            @Label(value = "Loss factor", hint = "A 6% loss is 0.06.")
            Figure lossFactor,

            @Label("Capacity obligation (MW)") Figure capacityMw,

            @Label(value = "Usage (MWh)", hint = "Two years, each January to December.")
            List<Figure> mwh,

            @Label(value = "Peak share", hint = "For the same months; 45% is 0.45.") @Within(max = 1)
            List<Figure> peakShare) {}

    public record Blocks(
            @Label("First block's market cost ($/MWh)") Figure firstBlockCost,
            @Label("Tail block's market cost ($/MWh)") Figure tailBlockCost) {}

    public record AdderCosts(
            @Label("Procurement costs ($ a year)") Figure procurement,

            @Label(value = "Cash working capital ($ a year)", hint = "The first filing may leave this blank.") @Nullable
            Figure workingCapital,

            @Label(value = "Uncollectible expense ($)", hint = "For each of the past years.")
            List<Figure> uncollectibles,

            @Label(value = "Supply costs ($)", hint = "For the same years.")
            List<Figure> supplyCosts,

            @Label(value = "Hourly riders' usage (MWh a year)", hint = "It shares the costs with the groups.") @Nullable
            Figure hourlyMwh,

            @Label(value = "Reserve capacity cost ($ a year)", hint = "For the DSSAC.") @Nullable
            Figure reserveCost,

            @Label("Usage that pays the DSSAC (MWh a year)") @Nullable
            Figure reserveMwh) {}
}
