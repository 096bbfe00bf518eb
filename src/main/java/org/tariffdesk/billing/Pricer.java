package org.tariffdesk.billing;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.EnergyMarket;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.tariff.TariffException;

/** Turns the charges that the rules chose into formulas, with their prices, for some days of service. */
record Pricer(PriceSheet prices, Seasons seasons, HourShapes shapes, Losses losses) {

    /** {@code period} is the days that this supply served, out of the {@code periodDays} that the bill covers. */
    Portion portion(Selection.Chosen chosen, ServicePeriod period, int periodDays) {
        List<Charge> charges = new ArrayList<>();
        for (ChargeFacts.ChargeRule rule : chosen.charges()) {
            for (Charge charge : charges(chosen, rule, period, periodDays)) {
                if (rule.shownAtZero()
                        || charge.prices().stream()
                                .anyMatch(price -> price.amount().signum() != 0)) {
                    charges.add(charge);
                }
            }
        }
        return new Portion(chosen, period, period.hours(), List.copyOf(charges), () -> profile(chosen, period));
    }

    private HourShapes.Shaped profile(Selection.Chosen chosen, ServicePeriod period) {
        ChargeFacts.SpreadRule rule = requireNonNull(chosen.spreading());
        if (!rule.spread()) {
            throw TariffException.missing(
                    "usage",
                    "This bill needs the usage of each hour. " + rule.reason().cited());
        }
        return shapes.profile(chosen.buyer().at(), chosen.buyer().rate(), period);
    }

    private List<? extends Charge> charges(
            Selection.Chosen chosen, ChargeFacts.ChargeRule rule, ServicePeriod period, int periodDays) {
        PriceSheet.Buyer buyer = chosen.buyer();
        ChargeFacts.Basis basis = rule.basis();
        return switch (basis) {
            case ALL_ENERGY -> perKwh(buyer, rule, Slice.ALL);
            case FIRST_BLOCK, TAIL_BLOCK -> {
                if (chosen.block() == null) {
                    throw faulty(rule, "goes by block, and no row of the table 'Blocks' gives the block's size");
                }
                yield perKwh(
                        buyer, rule, new Slice.Block(chosen.block().kwh(), basis == ChargeFacts.Basis.FIRST_BLOCK));
            }
            case PEAK_ENERGY, OFF_PEAK_ENERGY ->
                perKwh(
                        buyer,
                        rule,
                        new Slice.Peak(shapes.peak(buyer.at(), period), basis == ChargeFacts.Basis.PEAK_ENERGY));
            case DAY_AHEAD_HOURS -> atMarket(chosen, rule, EnergyMarket.DAY_AHEAD, period);
            case REAL_TIME_HOURS -> atMarket(chosen, rule, EnergyMarket.REAL_TIME, period);
            case CAPACITY_DAYS ->
                List.of(Charge.Capacity.of(
                        rule, price(buyer, rule, Price.Unit.DOLLARS_PER_KW_DAY, null), null, period.days()));
            case SEASONAL_CAPACITY_DAYS ->
                seasons.planning(buyer.at().schedule(), period).stream()
                        .map(part -> Charge.Capacity.of(
                                rule,
                                price(
                                        buyer.in(YearMonth.from(part.lastDay())),
                                        rule,
                                        Price.Unit.DOLLARS_PER_KW_DAY,
                                        part.season()),
                                part.season(),
                                part.days()))
                        .toList();
            case MONTHLY_DEMAND ->
                List.of(new Charge.Demand(
                        rule, price(buyer, rule, Price.Unit.DOLLARS_PER_KW_MONTH, null), period.days(), periodDays));
            case EARLIER_LINES -> onLines(chosen, rule);
        };
    }

    private List<Charge> perKwh(PriceSheet.Buyer buyer, ChargeFacts.ChargeRule rule, Slice slice) {
        return List.of(new Charge.PerKwh(rule, price(buyer, rule, Price.Unit.CENTS_PER_KWH, null), slice));
    }

    private List<Charge> atMarket(
            Selection.Chosen chosen, ChargeFacts.ChargeRule rule, EnergyMarket market, ServicePeriod period) {
        if (rule.prices().stream().anyMatch(price -> price.unit() != Price.Unit.DOLLARS_PER_MWH)) {
            throw faulty(rule, "may add only prices in $/MWh");
        }
        List<Priced> adders = rule.prices().stream()
                .map(price -> prices.get(chosen.buyer(), price, null))
                .toList();
        return List.of(new Charge.AtMarket(
                rule,
                market,
                adders,
                adders.stream().map(Priced::amount).reduce(BigDecimal.ZERO, BigDecimal::add),
                losses.adjust(chosen.buyer(), requireNonNull(chosen.losses()).method(), market, period.hours())));
    }

    private List<Charge> onLines(Selection.Chosen chosen, ChargeFacts.ChargeRule rule) {
        if (rule.chargedOn().isEmpty()
                || chosen.charges().stream()
                        .anyMatch(other ->
                                other.line() >= rule.line() && rule.chargedOn().contains(other.code()))) {
            throw faulty(rule, "must be charged on lines that come before its own");
        }
        return List.of(new Charge.OnLines(rule, price(chosen.buyer(), rule, Price.Unit.PERCENT, null)));
    }

    private Priced price(
            PriceSheet.Buyer buyer, ChargeFacts.ChargeRule rule, Price.Unit unit, @Nullable PlanningSeason season) {
        if (rule.prices().size() != 1 || rule.prices().get(0).unit() != unit) {
            throw faulty(rule, "must name one price, in " + unit.symbol());
        }
        return prices.get(buyer, rule.prices().get(0), season);
    }

    private static TariffException faulty(ChargeFacts.ChargeRule rule, String fault) {
        return TariffException.notCovered("The charge in row " + rule.reason().rule() + " " + fault + ".");
    }
}
