package org.tariffdesk.procurement;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.tariffdesk.eligibility.AuctionLoad;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.ratemaking.SupplyPeriod;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.ratemaking.mv.PaymentRatios;
import org.tariffdesk.ratemaking.mv.TranslationRequest;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;

/** What winners are paid in the first supply period, and the Supplier Fee that they pay (Rider MV §4.D). */
final class Payments {
    private Payments() {}

    static List<Auction.Award> awards(
            Worksheet sheet, AuctionRequest asked, SupplyPeriod period, List<DescendingClock.Lot> lots) {
        List<AuctionRequest.Load> loads = requireNonNullElse(asked.loads(), List.of());
        Require.distinct(loads, AuctionRequest.Load::load, "loads", "load");
        int won = lots.stream().mapToInt(lot -> lot.bids.size()).sum();
        if (won == 0) {
            return List.of();
        }
        BigDecimal fee = sheet.section("Supplier Fee")
                .line("Tranches won", "In all products", Formula.SUPPLIER_FEE, won)
                .result(
                        "Fee ($ a tranche)",
                        "Third-party costs ÷ tranches won",
                        Formula.SUPPLIER_FEE,
                        Maths.over(asked.thirdPartyCosts(), won));
        Worksheet.Section part = sheet.section(
                "Awards and payments",
                "Tranches",
                "Share of load (%)",
                "Summer price ($/MWh)",
                "Non-summer price ($/MWh)",
                "Summer payment ($)",
                "Non-summer payment ($)",
                "Capacity payment ($)",
                "Supplier Fee ($)");
        List<Auction.Award> awards = new ArrayList<>();
        lots.forEach(lot -> awards.addAll(winners(sheet, part, asked, period, lot, fee)));
        return List.copyOf(awards);
    }

    private static List<Auction.Award> winners(
            Worksheet sheet,
            Worksheet.Section part,
            AuctionRequest asked,
            SupplyPeriod period,
            DescendingClock.Lot lot,
            BigDecimal fee) {
        List<AuctionRequest.Load> loads = requireNonNullElse(asked.loads(), List.of());
        List<Auction.Award> awards = new ArrayList<>();
        AuctionLoad category = lot.product.load();
        int index = loads.stream().map(AuctionRequest.Load::load).toList().indexOf(category);
        UnaryOperator<String> field = name -> Require.item("loads", index, name);
        AuctionRequest.Load load = index < 0 ? null : loads.get(index);
        AuctionRequest.Load fixed = lot.segment == Segment.FIXED_PRICING ? load : null;
        PaymentRatios ratios = fixed == null
                ? null
                : TariffException.required(fixed.paymentRatios(), field.apply("paymentRatios.summer"));
        BigDecimal summerPrice = ratios == null ? null : lot.price.multiply(ratios.summer());
        BigDecimal otherPrice = ratios == null ? null : lot.price.multiply(ratios.nonSummer());
        Tranche.byBidder(lot.bids).forEach((bidder, tranches) -> {
            BigDecimal share = Maths.over(BigDecimal.valueOf(tranches), allTranches(asked, category));
            BiFunction<BigDecimal, BigDecimal, Money> paid = (price, quantity) -> Money.of(sheet.round(
                    Formula.SUPPLIER_PAYMENT, price.multiply(quantity).multiply(share)));
            Auction.Award award = new Auction.Award(
                    bidder,
                    category,
                    lot.product.months(),
                    tranches,
                    Money.of(lot.price),
                    fixed == null || summerPrice == null
                            ? null
                            : paid.apply(
                                    summerPrice, TariffException.required(fixed.summerMwh(), field.apply("summerMwh"))),
                    fixed == null || otherPrice == null
                            ? null
                            : paid.apply(
                                    otherPrice,
                                    TariffException.required(fixed.nonSummerMwh(), field.apply("nonSummerMwh"))),
                    load == null || fixed != null
                            ? null
                            : paid.apply(
                                    Maths.times(lot.price, period.days()),
                                    TariffException.required(load.capacityMw(), field.apply("capacityMw"))),
                    Money.of(Maths.times(fee, tranches)));
            awards.add(award);
            part.line(
                    bidder + ", " + lot.product.label(),
                    load == null
                            ? "No load was given"
                            : fixed == null ? "Price × days × capacity × share" : "Price × ratio × load × share",
                    Formula.SUPPLIER_PAYMENT,
                    tranches,
                    share.movePointRight(2),
                    summerPrice,
                    otherPrice,
                    award.summerPayment(),
                    award.nonSummerPayment(),
                    award.capacityPayment(),
                    award.supplierFee());
        });
        return awards;
    }

    /** A tranche is an equal share of its load, whichever auction sold it. */
    private static long allTranches(AuctionRequest asked, AuctionLoad load) {
        return asked.products().stream()
                        .filter(product -> product.load() == load)
                        .mapToLong(AuctionRequest.Product::tranches)
                        .sum()
                + Stream.ofNullable(asked.continuing())
                        .flatMap(List::stream)
                        .filter(product -> product.load() == load)
                        .mapToLong(TranslationRequest.Product::tranches)
                        .sum();
    }
}
