package org.tariffdesk.billing;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.EnergyMarket;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.PriceUnit;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Words;

/** One line's formula with its prices filled in. {@link #amount} builds no words, so bulk work pays for none. */
sealed interface Charge {
    int MONTHS = 12;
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

    /** A price for each unit of a quantity. {@code shown} and {@code unit} are as the bill gives them. */
    record UnitPrice(BigDecimal dollars, BigDecimal shown, String unit, String words) {
        static UnitPrice of(Priced price) {
            PriceUnit unit = price.price().unit();
            boolean hundredths = unit == PriceUnit.CENTS_PER_KWH || unit == PriceUnit.PERCENT;
            return new UnitPrice(
                    price.amount().movePointLeft(hundredths ? 2 : 0), price.amount(), unit.symbol(), price.words());
        }

        /** A twelfth, kept to enough places that it rounds to the cent as the exact one would. */
        static UnitPrice forMonth(Priced yearly) {
            BigDecimal monthly = yearly.amount().divide(BigDecimal.valueOf(MONTHS), 12, Money.ROUNDING);
            return new UnitPrice(
                    monthly,
                    Money.of(monthly).dollars(),
                    PriceUnit.DOLLARS_PER_BILL.symbol(),
                    yearly.words() + " ÷ " + MONTHS);
        }

        /** A daily cost for all the days, rounded before it is multiplied if the row says so. */
        static UnitPrice forDays(Priced cost, int days, @Nullable Integer places) {
            BigDecimal exact = cost.amount().multiply(BigDecimal.valueOf(days));
            BigDecimal perKw = places == null ? exact : exact.setScale(places, Money.ROUNDING);
            return new UnitPrice(
                    perKw,
                    perKw,
                    "$/kW",
                    Words.dollars(perKw) + "/kW (" + cost.words() + " × " + Words.count(days, "day") + ")");
        }
    }

    /** The days that a supply served, out of the month's, for a price that is set for a whole bill. */
    record Share(int days, int of) {
        static final Share WHOLE = new Share(1, 1);

        Money of(BigDecimal dollars) {
            return Money.of(
                    days == of
                            ? dollars
                            : dollars.multiply(BigDecimal.valueOf(days))
                                    .divide(BigDecimal.valueOf(of), 2, Money.ROUNDING));
        }

        /** A block's limit, for these days. */
        @Nullable
        BigDecimal limit(@Nullable BigDecimal whole) {
            return whole == null || days == of
                    ? whole
                    : whole.multiply(BigDecimal.valueOf(days))
                            .divide(BigDecimal.valueOf(of), Load.KWH_PLACES, Money.ROUNDING);
        }

        String words() {
            return days == of ? "" : " × " + days + "/" + of + " days";
        }
    }

    /** A quantity times a price. */
    record Rated(ChargeFacts.ChargeRule rule, Priced price, Quantity quantity, UnitPrice each, Share share)
            implements Charge {
        /** A credit's price is written as the tariff prints it, above zero. */
        static Rated of(ChargeFacts.ChargeRule rule, Priced price, Quantity quantity, Share share) {
            Priced signed = rule.basis().credits() ? price.negated() : price;
            boolean yearly = price.price().unit() == PriceUnit.DOLLARS_PER_YEAR;
            return new Rated(rule, price, quantity, yearly ? UnitPrice.forMonth(signed) : UnitPrice.of(signed), share);
        }

        @Override
        public List<Priced> prices() {
            return List.of(price);
        }

        @Override
        public Money amount(Load load) {
            return share.of(quantity.of(load).multiply(each.dollars()));
        }

        @Override
        public Working working(Load load) {
            BigDecimal units = quantity.of(load);
            return new Working(
                    quantity.detail(),
                    units,
                    quantity.unit(),
                    each.shown(),
                    each.unit(),
                    quantity.times(load, units, each.words()) + share.words());
        }

        @Override
        public List<Reason> alsoBecause() {
            return quantity.reasons();
        }
    }

    /** What some earlier lines fall short of a minimum. */
    record TopUp(ChargeFacts.ChargeRule rule, Priced minimum, Quantity.Lines lines, Money least) implements Charge {
        @Override
        public List<Priced> prices() {
            return List.of(minimum);
        }

        @Override
        public Money amount(Load load) {
            return Money.of(least.dollars().subtract(lines.of(load)).max(BigDecimal.ZERO));
        }

        @Override
        public Working working(Load load) {
            Money amount = amount(load);
            String charged = Words.dollars(lines.of(load)) + " (" + lines.names() + ")";
            return new Working(
                    "",
                    BigDecimal.ONE,
                    "bill",
                    amount.dollars(),
                    "$",
                    amount.equals(Money.ZERO)
                            ? charged + " meets the minimum of " + least
                            : "The minimum of " + least + " less " + charged);
        }
    }

    /** What this bill and the eleven before it fall short of a year's minimum. Fewer bills have their share of it. */
    record YearlyTopUp(ChargeFacts.ChargeRule rule, Priced minimum) implements Charge {
        @Override
        public List<Priced> prices() {
            return List.of(minimum);
        }

        @Override
        public Money amount(Load load) {
            return Money.of(least(load).minus(paid(load)).dollars().max(BigDecimal.ZERO));
        }

        @Override
        public Working working(Load load) {
            int bills = earlier(load).size() + 1;
            return new Working(
                    "",
                    BigDecimal.ONE,
                    "bill",
                    amount(load).dollars(),
                    "$",
                    Words.count(bills, "bill") + " came to " + paid(load) + ", against a minimum of " + least(load)
                            + (bills == MONTHS ? "" : " (" + minimum.words() + " × " + bills + "/" + MONTHS + ")"));
        }

        private Money least(Load load) {
            return new Share(earlier(load).size() + 1, MONTHS).of(minimum.amount());
        }

        private static Money paid(Load load) {
            return earlier(load).stream().reduce(load.charged(List.of()), Money::plus);
        }

        private static List<Money> earlier(Load load) {
            return load.metered().carried().last(MONTHS - 1).stream()
                    .flatMap(bill -> bill instanceof Carried.Used used ? Stream.of(used.total()) : Stream.empty())
                    .toList();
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
                            : adders.stream()
                                    .map(Priced::words)
                                    .collect(joining(" + ", "(the hour's price + ", ")"))
                                    .replace("+ -", "− "))
                    + ": " + Words.number(load.kwh()) + " kWh at an average of " + Words.number(average) + "¢/kWh";
            return new Working(
                    "at " + Words.uncapitalized(market.label()) + " prices",
                    load.kwh(),
                    "kWh",
                    average,
                    PriceUnit.CENTS_PER_KWH.symbol(),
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
}
