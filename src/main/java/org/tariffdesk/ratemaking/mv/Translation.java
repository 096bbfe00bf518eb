package org.tariffdesk.ratemaking.mv;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.AuctionLoad;
import org.tariffdesk.question.Answer;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.ratemaking.Slot;
import org.tariffdesk.ratemaking.SupplyPeriod;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** Clearing prices, translated to retail supply charges (Rider MV §7). */
public record Translation(
        @Label(value = "Payment ratios", hint = "Of BGS-FP, or of the only load.")
        PaymentRatios paymentRatios,

        @Label("Payment ratios by load") Map<AuctionLoad, PaymentRatios> paymentRatiosByLoad,

        @Label(value = "Charges (¢/kWh)", hint = "By group and voltage, before adjustments.")
        Map<String, Map<Slot, BigDecimal>> centsPerKwh,

        @Label("Adjustments (¢/kWh)") Map<String, BigDecimal> adjustments,
        @Label("DSSAC (¢/kWh)") @Nullable BigDecimal dssac,

        @Label("Hourly auction charge ($/kW-month)") @Nullable
        BigDecimal dollarsPerKwMonth)
        implements Answer {
    public static final Calculation<TranslationRequest, Translation> CALCULATION = new Calculation<>(
            "translation",
            "Translation to retail charges",
            "Clearing prices become retail supply charges, payment ratios and the Appendix A filing.",
            "",
            TranslationRequest.class,
            Translation.class,
            Translation::work);

    private static final int MOST = 100;

    private static Translation work(Worksheet sheet, TranslationRequest asked) {
        sheet.begin(Formula.RETAIL_SUPPLY_CHARGE, asked.periodStart(), "periodStart");
        Require.some(asked.groups(), MOST, "groups");
        Require.some(asked.products(), MOST, "products");
        Require.distinct(asked.groups(), group -> List.of(group.group(), group.voltage()), "groups", "group");
        SupplyPeriod period = SupplyPeriod.starting(sheet);
        MarketCosts market = MarketCosts.of(sheet, period, asked);
        List<GroupCosts> groups = IntStream.range(0, asked.groups().size())
                .mapToObj(i -> GroupCosts.of(sheet, market, asked.groups().get(i), i))
                .toList();
        GroupCosts.write(sheet, groups);

        Map<AuctionLoad, List<GroupCosts>> byLoad =
                groups.stream().collect(Collectors.groupingBy(GroupCosts::load, TreeMap::new, Collectors.toList()));
        Map<AuctionLoad, List<TranslationRequest.Product>> products = products(asked.products(), byLoad.keySet());
        Map<AuctionLoad, Category> categories = new EnumMap<>(AuctionLoad.class);
        byLoad.forEach((load, members) -> {
            Require.that(products.containsKey(load), "products", "No product is given for " + load.label() + " load.");
            categories.put(
                    load, Category.of(sheet, load, members, products.getOrDefault(load, List.of()), asked::tranches));
        });
        List<GroupCharges> charges =
                GroupCharges.of(sheet, groups, group -> requireNonNull(categories.get(group.load())), asked.blocks());
        List<TranslationRequest.Product> spot = products.get(AuctionLoad.BGS_LRTP);
        HourlyAuctionCharge hourly = spot == null
                ? null
                : HourlyAuctionCharge.of(
                        sheet,
                        period,
                        Maths.weighted(spot, TranslationRequest.Product::price, asked::tranches),
                        TariffException.required(asked.expansionFactor(), "expansionFactor"));
        Adders adders = asked.adders() == null ? null : Adders.of(sheet, charges, asked.adders());
        new AppendixA(sheet, charges, adders, hourly).write();

        Map<AuctionLoad, PaymentRatios> ratios = new EnumMap<>(AuctionLoad.class);
        categories.forEach((load, category) -> ratios.put(load, category.ratios()));
        Map<String, Map<Slot, BigDecimal>> cents = new LinkedHashMap<>();
        Map<String, BigDecimal> adjustments = new LinkedHashMap<>();
        for (GroupCharges group : charges) {
            cents.put(group.group().key(), Slot.plain(group.charges()));
            if (adders != null) {
                adjustments.put(group.group().key(), adders.of(group).total().value());
            }
        }
        return new Translation(
                ratios.values().iterator().next(),
                ratios,
                cents,
                adjustments,
                adders == null || adders.dssac() == null ? null : adders.dssac().value(),
                hourly == null ? null : hourly.dollarsPerKwMonth());
    }

    private static Map<AuctionLoad, List<TranslationRequest.Product>> products(
            List<TranslationRequest.Product> products, Set<AuctionLoad> served) {
        Map<AuctionLoad, List<TranslationRequest.Product>> byLoad = new EnumMap<>(AuctionLoad.class);
        for (int i = 0; i < products.size(); i++) {
            String field = Require.item("products", i, "load");
            AuctionLoad named = products.get(i).load();
            Require.that(
                    named != null || served.size() == 1,
                    field,
                    "The groups are in " + Words.of(served)
                            + " load, which are auctioned apart. Say which this product supplies.");
            AuctionLoad load = requireNonNullElse(named, served.iterator().next());
            Require.that(
                    load == AuctionLoad.BGS_LRTP || served.contains(load),
                    field,
                    "No customer group is in " + load.label() + " load.");
            byLoad.computeIfAbsent(load, unused -> new ArrayList<>()).add(products.get(i));
        }
        return byLoad;
    }

    @Override
    public String summary() {
        List<BigDecimal> all = centsPerKwh.values().stream()
                .flatMap(charges -> charges.values().stream())
                .toList();
        return "Charges for " + Words.count(centsPerKwh.size(), "group") + " run from "
                + Collections.min(all).toPlainString() + "¢ to "
                + Collections.max(all).toPlainString() + "¢ a kWh, before adjustments. The payment ratios are "
                + paymentRatios.summer() + " in summer and "
                + paymentRatios.nonSummer() + " otherwise.";
    }
}
