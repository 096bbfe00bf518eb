package org.tariffdesk.ratemaking.mv;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.tariffdesk.eligibility.AuctionLoad;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.ratemaking.Slot;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Words;

/**
 * The groups that one auction load serves: their cost, payment ratios and auction value (Rider MV §7.D to F).
 *
 * @param ratios as published, which is rounded; the value rests on the unrounded ones
 */
record Category(Figure cost, PaymentRatios ratios, Figure value) {
    static Category of(
            Worksheet sheet,
            AuctionLoad load,
            List<GroupCosts> groups,
            List<TranslationRequest.Product> products,
            Function<TranslationRequest.Product, Figure> tranches) {
        List<Slot> seasons = GroupCosts.SEASONS;
        Function<Slot, Figure> dollars =
                season -> Maths.sum(groups, group -> group.supply(season).multiply(group.metered(season)));
        Function<Slot, Figure> mwh = season -> Maths.sum(groups, group -> group.expanded(season));
        Figure cost = Maths.sum(seasons, dollars).over(Maths.sum(seasons, mwh));
        Require.that(cost.signum() > 0, "peakForwards", "The market costs come to nothing, so no ratio can be taken.");
        Function<Slot, Figure> ratio =
                season -> dollars.apply(season).over(mwh.apply(season)).over(cost);
        PaymentRatios exact = new PaymentRatios(ratio.apply(Slot.SUMMER), ratio.apply(Slot.NON_SUMMER));
        PaymentRatios published = new PaymentRatios(
                sheet.round(Formula.PAYMENT_RATIO, exact.summer()),
                sheet.round(Formula.PAYMENT_RATIO, exact.nonSummer()));
        Worksheet.Section part = sheet.section(load.label() + " category", "Summer", "Non-summer", "Period")
                .line(
                        "Market cost ($)",
                        "Σ MSC × metered usage",
                        Formula.CATEGORY_COST,
                        dollars.apply(Slot.SUMMER),
                        dollars.apply(Slot.NON_SUMMER),
                        Maths.sum(seasons, dollars))
                .line(
                        "Expanded usage (MWh)",
                        "Σ usage",
                        Formula.CATEGORY_COST,
                        mwh.apply(Slot.SUMMER),
                        mwh.apply(Slot.NON_SUMMER),
                        Maths.sum(seasons, mwh))
                .line(
                        "Category cost ($/MWh)",
                        "Market cost ÷ expanded usage",
                        Formula.CATEGORY_COST,
                        exact.summer().multiply(cost),
                        exact.nonSummer().multiply(cost),
                        cost)
                .across(
                        "Payment ratio, SPR",
                        "The season's cost ÷ the period's",
                        Formula.PAYMENT_RATIO,
                        seasons,
                        exact::in)
                .across("Payment ratio, as published", "Rounded", Formula.PAYMENT_RATIO, seasons, published::in);

        boolean blended = load == AuctionLoad.BGS_FP;
        Formula formula = blended ? Formula.BLENDED_VALUE : Formula.CLEARING_VALUE;
        BiFunction<TranslationRequest.Product, Slot, Figure> paid = (product, season) -> product.price()
                .multiply(requireNonNullElse(product.paymentRatios(), exact).in(season));
        Function<TranslationRequest.Product, Figure> price = product ->
                blended ? Maths.weighted(seasons, season -> paid.apply(product, season), mwh) : product.price();
        for (TranslationRequest.Product product : products) {
            part.line(
                    Words.count(product.tranches(), "tranche") + " at "
                            + Words.dollars(product.price().value()) + " ($/MWh)",
                    "Price × " + (product.paymentRatios() == null ? "SPR" : "its own SPR")
                            + (blended ? ", averaged by usage" : ""),
                    formula,
                    paid.apply(product, Slot.SUMMER),
                    paid.apply(product, Slot.NON_SUMMER),
                    price.apply(product));
        }
        Figure value = Maths.weighted(products, price, tranches);
        part.line("Auction value, CPAV ($/MWh)", "The products, averaged by tranches", formula, null, null, value);
        return new Category(cost, published, value);
    }

    /** In ¢/kWh, unrounded. */
    Figure charge(GroupCosts group, Slot slot) {
        return Maths.centsPerKwh(group.supply(slot).multiply(value).over(cost));
    }
}
