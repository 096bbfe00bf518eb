package org.tariffdesk.procurement;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.AuctionLoad;
import org.tariffdesk.ratemaking.mv.PaymentRatios;
import org.tariffdesk.ratemaking.mv.TranslationRequest;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Within;

/** An auction to simulate: its settings, products, bidders and their supply curves. */
public record AuctionRequest(
        @Label("Supply starts") LocalDate periodStart,

        @Label(value = "Decrement (%)", hint = "How far a price falls in a round.") @Within(max = 50)
        Figure decrementPercent,

        @Label(
                value = "Smallest decrement (%)",
                hint = "If given, the decrement shrinks toward this with the excess supply.")
        @Within(max = 50)
        @Nullable
        Figure smallestDecrementPercent,

        @Label("Ties") Ties ties,

        @Label(value = "Seed", hint = "For a lottery.") @Nullable
        Long seed,

        @Label(value = "Third-party costs ($)", hint = "Recovered by the Supplier Fee.")
        Figure thirdPartyCosts,

        @Label("Products") List<Product> products,
        @Label("Bidders") List<Bidder> bidders,

        @Label(value = "Offers", hint = "The steps of each bidder's supply curve. They add up.")
        List<Offer> offers,

        @Label(value = "Loads", hint = "For the payments to suppliers in the first period.") @Nullable
        List<Load> loads,

        @Label(value = "Continuing products", hint = "From earlier auctions, still supplying the period.") @Nullable
        List<TranslationRequest.Product> continuing) {

    public record Product(
            @Label("Load") AuctionLoad load,

            @Label("Term (months)") @Within(min = 1, max = 120)
            int months,

            @Label("Tranches") @Within(min = 1, max = 1000) int tranches,

            @Label(value = "Starting price", hint = "$/MWh, or $/MW-day for BGS-LRTP.") @Within(max = 100_000)
            Money startPrice) {
        String label() {
            return load.label() + " " + months + "-month";
        }
    }

    public record Bidder(
            @Label("Name") String name,
            @Label("S&P rating") @Nullable String sp,
            @Label("Moody's rating") @Nullable String moodys,
            @Label("Fitch rating") @Nullable String fitch,
            @Label("These are issuer ratings") boolean issuerRatings,
            @Label("Formed outside the United States") boolean foreign,
            @Label("Requirements met") @Nullable List<Qualification.Requirement> met) {}

    public record Offer(
            @Label("Bidder") String bidder,
            @Label("Load") AuctionLoad load,
            @Label("Term (months)") int months,
            @Label("Tranches") @Within(min = 1, max = 1000) int tranches,

            @Label(value = "Lowest price", hint = "Below it, these are withdrawn.")
            Money lowestPrice) {}

    public record Load(
            @Label("Load") AuctionLoad load,
            @Label("Summer load (MWh)") @Nullable Figure summerMwh,
            @Label("Non-summer load (MWh)") @Nullable Figure nonSummerMwh,

            @Label(value = "Capacity (MW)", hint = "For BGS-LRTP.") @Nullable
            Figure capacityMw,

            @Label(
                    value = "Tranches in all",
                    hint = "From every auction. Needed if Continuing products does not list the rest.")
            @Within(min = 1, max = 1_000_000)
            @Nullable
            Integer tranchesInAll,

            @Label(value = "Payment ratios", hint = "From the translation.") @Nullable
            PaymentRatios paymentRatios) {}
}
