package org.tariffdesk.billing;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.EnergyMarket;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Words;

/** One line's formula with its prices filled in. {@link #amount} builds no words, so bulk work pays for none. */
sealed interface Charge {
    /** {@code detail} follows the line's name, and may be empty. */
    record Working(
            String detail, BigDecimal quantity, String unit, BigDecimal rate, String rateUnit, String arithmetic) {}

    ChargeFacts.ChargeRule rule();

    List<Priced> prices();

    Money amount(Load load);

    Working working(Load load);

    /** Any rows behind the line other than its rule and its prices. */
    default List<Reason> alsoBecause() {
        return List.of();
    }

    /** A price in ¢/kWh on some part of the energy. */
    record PerKwh(ChargeFacts.ChargeRule rule, Priced price, Slice slice) implements Charge {
        @Override
        public List<Priced> prices() {
            return List.of(price);
        }

        @Override
        public Money amount(Load load) {
            return Money.of(slice.kwh(load).multiply(price.amount()).movePointLeft(2));
        }

        @Override
        public Working working(Load load) {
            BigDecimal kwh = slice.kwh(load);
            return new Working(
                    slice.words(),
                    kwh,
                    "kWh",
                    price.amount(),
                    price.price().unit().symbol(),
                    Words.number(kwh) + " kWh × " + price.words());
        }

        @Override
        public List<Reason> alsoBecause() {
            return slice instanceof Slice.Peak peak ? peak.hours().reasons() : List.of();
        }
    }

    /** Each hour's energy, raised for losses, at that hour's market price plus the adders, all in $/MWh. */
    record AtMarket(
            ChargeFacts.ChargeRule rule,
            EnergyMarket market,
            List<Priced> adders,
            BigDecimal added,
            Losses.Adjusted losses)
            implements Charge {
        private static final int AVERAGE_PLACES = 4;

        @Override
        public List<Priced> prices() {
            return Stream.concat(adders.stream(), losses.priced().stream()).toList();
        }

        @Override
        public Money amount(Load load) {
            return Money.of(dollars(load));
        }

        @Override
        public Working working(Load load) {
            BigDecimal average = load.kwh().signum() == 0
                    ? BigDecimal.ZERO
                    : dollars(load).movePointRight(2).divide(load.kwh(), AVERAGE_PLACES, Money.ROUNDING);
            String arithmetic = "Sum over " + Words.count(load.hours().count(), "hour") + " of kWh × "
                    + (losses.hourly() == null ? "" : "the hour's distribution multiplier × ")
                    + Words.number(losses.flat())
                    + (losses.hourly() == null ? " for losses × " : " for transmission losses × ")
                    + (adders.isEmpty()
                            ? "the hour's price"
                            : adders.stream().map(Priced::words).collect(joining(" + ", "(the hour's price + ", ")")))
                    + ": " + Words.number(load.kwh()) + " kWh at an average of " + Words.number(average) + "¢/kWh";
            return new Working(
                    "at " + Words.uncapitalized(market.label()) + " prices",
                    load.kwh(),
                    "kWh",
                    average,
                    Price.Unit.CENTS_PER_KWH.symbol(),
                    arithmetic);
        }

        @Override
        public List<Reason> alsoBecause() {
            return losses.formulas();
        }

        private BigDecimal dollars(Load load) {
            HourlySeries shape = load.shape();
            BigDecimal raised = losses.hourly() == null ? load.shapeTotal() : shape.dot(losses.hourly(), load.hours());
            BigDecimal weighted = shape.dot(losses.prices(), load.hours()).add(raised.multiply(added));
            return load.toKwh(weighted.multiply(losses.flat()).movePointLeft(3));
        }
    }

    /** A daily cost on the peak load contribution. {@code perKw} is the cost for all the days, as rounded. */
    record Capacity(
            ChargeFacts.ChargeRule rule,
            Priced cost,
            @Nullable PlanningSeason season,
            int days,
            BigDecimal perKw) implements Charge {
        static Capacity of(ChargeFacts.ChargeRule rule, Priced cost, @Nullable PlanningSeason season, int days) {
            BigDecimal perKw = cost.amount().multiply(BigDecimal.valueOf(days));
            return new Capacity(
                    rule,
                    cost,
                    season,
                    days,
                    rule.places() == null ? perKw : perKw.setScale(rule.places(), Money.ROUNDING));
        }

        @Override
        public List<Priced> prices() {
            return List.of(cost);
        }

        @Override
        public Money amount(Load load) {
            return Money.of(load.plcKw(season).multiply(perKw));
        }

        @Override
        public Working working(Load load) {
            BigDecimal kw = load.plcKw(season);
            return new Working(
                    season == null ? "" : Words.uncapitalized(season.label()),
                    kw,
                    "kW",
                    perKw,
                    "$/kW",
                    Words.number(kw) + " kW × " + Words.dollars(perKw) + "/kW (" + cost.words() + " × "
                            + Words.count(days, "day") + ")");
        }
    }

    /** A monthly price on demand, for the share of the period's days that the supply served. */
    record Demand(ChargeFacts.ChargeRule rule, Priced price, int days, int periodDays) implements Charge {
        @Override
        public List<Priced> prices() {
            return List.of(price);
        }

        @Override
        public Money amount(Load load) {
            return Money.of(kw(load).multiply(price.amount())
                    .multiply(BigDecimal.valueOf(days))
                    .divide(BigDecimal.valueOf(periodDays), 2, Money.ROUNDING));
        }

        @Override
        public Working working(Load load) {
            BigDecimal kw = kw(load);
            return new Working(
                    "",
                    kw,
                    "kW",
                    price.amount(),
                    price.price().unit().symbol(),
                    Words.number(kw) + " kW (" + (load.hasPlc() ? "peak load contribution" : "the highest hour")
                            + ") × " + price.words()
                            + (days == periodDays ? "" : " × " + days + "/" + periodDays + " days"));
        }

        private static BigDecimal kw(Load load) {
            return load.hasPlc()
                    ? load.plcKw(null)
                    : load.toQuantity(load.shape().highest(load.hours()));
        }
    }

    /** A percentage of the rounded amounts of earlier lines. */
    record OnLines(ChargeFacts.ChargeRule rule, Priced percent) implements Charge {
        @Override
        public List<Priced> prices() {
            return List.of(percent);
        }

        @Override
        public Money amount(Load load) {
            return load.charged(rule.chargedOn()).percent(percent.amount());
        }

        @Override
        public Working working(Load load) {
            Money base = load.charged(rule.chargedOn());
            List<String> names = Terms.labels(rule.chargedOn()).stream()
                    .map(Words::uncapitalized)
                    .toList();
            return new Working(
                    "",
                    base.dollars(),
                    "$",
                    percent.amount(),
                    "%",
                    percent.words() + " of " + base + " (" + Words.and(names) + ")");
        }
    }
}
