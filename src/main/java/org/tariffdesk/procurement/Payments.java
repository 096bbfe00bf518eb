package org.tariffdesk.procurement;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.AuctionLoad;
import org.tariffdesk.ratemaking.Cited;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.ratemaking.SupplyPeriod;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.ratemaking.mv.PaymentRatios;
import org.tariffdesk.ratemaking.mv.TranslationRequest;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;

/** What winners are paid in the first supply period, and the Supplier Fee that they pay (Rider MV §4.D). */
final class Payments {
    /** A row of the Load products sheet. */
    private record Supply(Set<AuctionLoad> load, int products, int earlyDays) {}

    private Payments() {}

    static List<Auction.Award> awards(
            Worksheet sheet, AuctionRequest asked, SupplyPeriod period, List<DescendingClock.Lot> lots) {
        List<AuctionRequest.Load> loads = requireNonNullElse(asked.loads(), List.of());
        Require.distinct(loads, AuctionRequest.Load::load, "loads", "load");
        int won = lots.stream().mapToInt(lot -> lot.bids.size()).sum();
        if (won == 0) {
            return List.of();
        }
        Figure all = Figure.stated("Tranches won", won, null);
        Figure fee = sheet.section("Supplier Fee")
                .line("Tranches won", "In all products", Formula.SUPPLIER_FEE, all)
                .result(
                        "Fee ($ a tranche)",
                        "Third-party costs ÷ tranches won",
                        Formula.SUPPLIER_FEE,
                        asked.thirdPartyCosts().over(all));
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
            Figure fee) {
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
        Figure cleared = Figure.stated(lot.product.label() + ": the price that the rounds ended on", lot.price, null);
        Figure summerPrice = ratios == null ? null : cleared.multiply(ratios.summer());
        Figure otherPrice = ratios == null ? null : cleared.multiply(ratios.nonSummer());
        Cited<Supply> row = sheet.one(
                "Load products", Supply.class, each -> DataSheet.admits(each.load(), category), category.label());
        Supply supply = row.value();
        Listed listed = Listed.of(asked, category, supply);
        Listed all = load == null ? listed : allTranches(sheet, listed, load, supply, field.apply("tranchesInAll"));
        Figure days = period.days()
                .add(Figure.stated(category.label() + ": days before the period", supply.earlyDays(), row.reason()));
        Tranche.byBidder(lot.bids).forEach((bidder, won) -> {
            Figure tranches = Figure.stated(bidder + ", " + lot.product.label(), won, null);
            Figure share = tranches.over(
                    Figure.stated(category.label() + ": tranches that share the load", all.tranches(), null));
            BiFunction<Figure, Figure, Figure> paid = (price, quantity) -> sheet.round(
                            Formula.SUPPLIER_PAYMENT, price.multiply(quantity).multiply(share))
                    .toCents();
            Figure summer = fixed == null || summerPrice == null
                    ? null
                    : paid.apply(summerPrice, TariffException.required(fixed.summerMwh(), field.apply("summerMwh")));
            Figure other = fixed == null || otherPrice == null
                    ? null
                    : paid.apply(
                            otherPrice, TariffException.required(fixed.nonSummerMwh(), field.apply("nonSummerMwh")));
            Figure capacity = load == null || fixed != null
                    ? null
                    : paid.apply(
                            cleared.multiply(days),
                            TariffException.required(load.capacityMw(), field.apply("capacityMw")));
            Figure owed = fee.multiply(tranches).toCents();
            awards.add(new Auction.Award(
                    bidder,
                    category,
                    lot.product.months(),
                    won,
                    cleared.money(),
                    money(summer),
                    money(other),
                    money(capacity),
                    owed.money()));
            part.line(
                    bidder + ", " + lot.product.label(),
                    load == null
                            ? "No load was given"
                            : fixed == null
                                    ? "Price × " + days + " days × capacity × share"
                                    : "Price × ratio × load × share",
                    Formula.SUPPLIER_PAYMENT,
                    tranches,
                    all.whole() ? share.movePointRight(2) : null,
                    summerPrice,
                    otherPrice,
                    summer,
                    other,
                    capacity,
                    owed);
        });
        return awards;
    }

    private static @Nullable Money money(@Nullable Figure dollars) {
        return dollars == null ? null : dollars.money();
    }

    /** The tranches that share a load that is paid for. */
    private static Listed allTranches(
            Worksheet sheet, Listed listed, AuctionRequest.Load load, Supply supply, String field) {
        Integer given = load.tranchesInAll();
        if (given != null) {
            Require.that(
                    given >= listed.tranches(),
                    field,
                    "The products of this load already have " + listed.tranches() + " tranches.");
            return new Listed(given, true);
        }

        if (!listed.whole()) {
            sheet.refuseUnlessStored(
                    TariffException.missing(
                            field,
                            load.load().label() + " load is shared among " + supply.products()
                                    + " products, so these tranches are only part of it. Give the continuing products, or the tranches in all."));
        }

        return listed;
    }

    /** The tranches that a request lists for a load, and whether they can be all of it. Each is an equal share. */
    private record Listed(long tranches, boolean whole) {
        static Listed of(AuctionRequest asked, AuctionLoad load, Supply supply) {
            IntSummaryStatistics sold = asked.products().stream()
                    .filter(product -> product.load() == load)
                    .mapToInt(AuctionRequest.Product::tranches)
                    .summaryStatistics();
            long continuing = Stream.ofNullable(asked.continuing())
                    .flatMap(List::stream)
                    .filter(product -> product.load() == load)
                    .mapToLong(TranslationRequest.Product::tranches)
                    .sum();
            return new Listed(sold.getSum() + continuing, continuing > 0 || sold.getCount() >= supply.products());
        }
    }
}
