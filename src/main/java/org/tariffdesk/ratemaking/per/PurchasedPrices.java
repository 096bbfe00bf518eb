package org.tariffdesk.ratemaking.per;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.BillingTerms;
import org.tariffdesk.billing.ChargeFacts;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.question.Answer;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.ratemaking.Slot;
import org.tariffdesk.ratemaking.SupplyPeriod;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Within;
import org.tariffdesk.tariff.Words;

/** The four Purchased Electricity Prices, from the contracts and costs of a year's supply. */
public record PurchasedPrices(
        @Label("Prices ($/MWh)") FourPeriods prices,
        @Label("Non-summer capacity cost ($/MWh)") BigDecimal capacityPrice)
        implements Answer {
    public static final Calculation<Asked, PurchasedPrices> CALCULATION = new Calculation<>(
            "purchased-electricity-prices",
            "Purchased electricity prices",
            "The four prices that a year's contracts, swaps and other costs come to.",
            "",
            Asked.class,
            PurchasedPrices.class,
            PurchasedPrices::work);

    private static final Formula PRICE = Formula.PURCHASED_ELECTRICITY_PRICE;
    private static final int MOST = 2000;

    public enum Shape implements Term {
        PEAK,
        OFF_PEAK,
        ALL_HOURS
    }

    public record Asked(
            @Label(value = "Period starts", hint = "The first of twelve months.")
            LocalDate periodStart,

            @Label("Forecast load (MWh)") FourPeriods load,

            @Label(value = "Market prices ($/MWh)", hint = "For swaps, and for load that no contract meets.")
            FourPeriods marketPrices,

            @Label("Contracts") @Nullable List<Contract> contracts,

            @Label(value = "Other costs", hint = "Capacity, ancillary services, collateral and the like.") @Nullable
            List<Cost> costs) {}

    public record Contract(
            @Label("Name") String name,
            @Label("Hours") Shape hours,
            @Label("First day") LocalDate from,
            @Label("Last day") LocalDate through,
            @Label("Size (MW)") Figure mw,
            @Label("Price ($/MWh)") Figure price,
            @Label("It is a financial swap") boolean swap) {}

    public record Cost(
            @Label("Name") String name,

            @Label("Amount ($)") @Within(min = -Within.LIMIT)
            Figure dollars,

            @Label(value = "Season", hint = "Blank for the whole year.")
            ChargeFacts.@Nullable RetailSeason season,

            @Label("It is a capacity cost") boolean capacity) {}

    public record Fed(LocalDate periodStart, FourPeriods prices, Figure capacityPrice) {}

    private record Bought(Contract contract, FourPeriods mwh) {}

    private static PurchasedPrices work(Worksheet sheet, Asked asked) {
        sheet.begin(PRICE, asked.periodStart(), "periodStart");
        Require.that(
                asked.periodStart().getDayOfMonth() == 1, "periodStart", "A period starts on the first of a month.");
        FourPeriods.SLOTS.forEach(slot -> Require.positive(asked.load().in(slot), "load." + slot.code()));
        List<Contract> contracts = requireNonNullElse(asked.contracts(), List.of());
        List<Cost> costs = requireNonNullElse(asked.costs(), List.of());
        Require.atMost(contracts, MOST, "contracts");
        Require.atMost(costs, MOST, "costs");
        List<Slot> slots = FourPeriods.SLOTS;
        BillingTerms billing = sheet.billing();
        List<Bought> bought = IntStream.range(0, contracts.size())
                .mapToObj(i -> bought(billing, asked.periodStart(), contracts.get(i), i))
                .toList();
        FourPeriods market = asked.marketPrices();
        BiFunction<Bought, Slot, Figure> paid = (one, slot) -> one.mwh()
                .in(slot)
                .multiply(
                        one.contract().swap()
                                ? one.contract().price().subtract(market.in(slot))
                                : one.contract().price());

        Worksheet.Section each = sheet.section("Contracts and costs", Terms.labels(slots));
        for (Bought one : bought) {
            each.across(one.contract().name() + " (MWh)", "MW × its hours in the period", PRICE, slots, one.mwh()::in)
                    .across(
                            one.contract().name() + " ($)",
                            one.contract().swap() ? "MWh × (fixed price − market price)" : "MWh × price",
                            PRICE,
                            slots,
                            slot -> paid.apply(one, slot));
        }
        costs.forEach(cost -> each.across(
                cost.name() + " ($)", "Spread by load", PRICE, slots, slot -> share(cost, slot, asked.load())));

        FourPeriods residual = FourPeriods.of(slot -> asked.load()
                .in(slot)
                .subtract(Maths.sum(
                        bought,
                        one -> one.contract().swap() ? Figure.ZERO : one.mwh().in(slot))));
        FourPeriods total = FourPeriods.of(slot -> residual.in(slot)
                .multiply(market.in(slot))
                .add(Maths.sum(bought, one -> paid.apply(one, slot)))
                .add(Maths.sum(costs, cost -> share(cost, slot, asked.load()))));
        FourPeriods prices = FourPeriods.of(
                slot -> sheet.round(PRICE, total.in(slot).over(asked.load().in(slot))));
        FourPeriods capacity = FourPeriods.of(slot -> sheet.round(
                PRICE,
                Maths.sum(costs, cost -> cost.capacity() ? share(cost, slot, asked.load()) : Figure.ZERO)
                        .over(asked.load().in(slot))));
        sheet.section("Purchased electricity prices", Terms.labels(slots))
                .across("Load (MWh)", "Given", PRICE, slots, asked.load()::in)
                .across("Residual (MWh)", "Load − contracted energy", PRICE, slots, residual::in)
                .across(
                        "Residual ($)",
                        "Residual × market price",
                        PRICE,
                        slots,
                        slot -> residual.in(slot).multiply(market.in(slot)))
                .across("All costs ($)", "Contracts + residual + other costs", PRICE, slots, total::in)
                .across("Price, PEP ($/MWh)", "All costs ÷ load", PRICE, slots, prices::in)
                .across("Of which capacity ($/MWh)", "Capacity costs ÷ load", PRICE, slots, capacity::in);
        ContractCautions.give(sheet, contracts, asked.periodStart());
        ContractCautions.give(sheet, residual, prices);
        sheet.feeds(
                PurchasedCharges.CALCULATION.name(), new Fed(asked.periodStart(), prices, capacity.nonSummerPeak()));
        return new PurchasedPrices(prices, capacity.nonSummerPeak().value());
    }

    private static Bought bought(BillingTerms billing, LocalDate start, Contract contract, int index) {
        Require.name(contract.name(), Require.item("contracts", index, "name"));
        Require.that(
                !contract.through().isBefore(contract.from()),
                Require.item("contracts", index, "through"),
                "This is before the first day.");
        Map<Slot, BigDecimal> hours = new EnumMap<>(Slot.class);
        for (YearMonth month : SupplyPeriod.months(start, Month.values().length)) {
            LocalDate from = Collections.max(List.of(month.atDay(1), contract.from()));
            LocalDate until = Collections.min(List.of(month.atEndOfMonth(), contract.through()))
                    .plusDays(1);
            if (from.isBefore(until)) {
                ServicePeriod days = new ServicePeriod(from, until);
                BigDecimal peak = billing.peakHours(days);
                for (Slot slot : FourPeriods.season(billing.isSummer(month))) {
                    if (contract.hours() != (slot.isPeak() ? Shape.OFF_PEAK : Shape.PEAK)) {
                        hours.merge(
                                slot,
                                slot.isPeak()
                                        ? peak
                                        : BigDecimal.valueOf(days.hours().count())
                                                .subtract(peak),
                                BigDecimal::add);
                    }
                }
            }
        }
        String term = " hours of the period from " + Words.date(contract.from()) + " through "
                + Words.date(contract.through()) + ", counted on the calendar";
        return new Bought(
                contract,
                FourPeriods.of(slot -> contract.mw()
                        .multiply(
                                hours.containsKey(slot)
                                        ? Figure.stated(slot.label() + term, hours.get(slot), null)
                                        : Figure.ZERO)));
    }

    private static Figure share(Cost cost, Slot slot, FourPeriods load) {
        List<Slot> over = cost.season() == null
                ? FourPeriods.SLOTS
                : FourPeriods.season(cost.season() == ChargeFacts.RetailSeason.SUMMER);
        return over.contains(slot)
                ? cost.dollars().multiply(load.in(slot)).over(Maths.sum(over, load::in))
                : Figure.ZERO;
    }

    @Override
    public String summary() {
        return "A MWh costs " + prices.summerPeak().money() + " at peak and "
                + prices.summerOffPeak().money()
                + " off-peak in summer, and " + prices.nonSummerPeak().money() + " and "
                + prices.nonSummerOffPeak().money() + " otherwise.";
    }
}
