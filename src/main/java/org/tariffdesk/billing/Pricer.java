package org.tariffdesk.billing;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.calendar.Holidays;
import org.tariffdesk.metering.EnergyMarket;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.metering.Usage;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.PeriodName;
import org.tariffdesk.tariff.PriceName;
import org.tariffdesk.tariff.PriceUnit;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Words;

/** Turns the charges that the rules chose into formulas, with their prices, for some days of service. */
record Pricer(Prices prices, Seasons seasons, HourShapes shapes, Losses losses) {
    /** The Prices sheet, or the figures of a tariff that is not in the rulebook. */
    interface Prices {
        Priced get(PriceSheet.Buyer buyer, PriceName price, @Nullable PlanningSeason season);

        /** Throws if any of them is missing. */
        default void require(PriceSheet.Buyer buyer, Stream<PriceName> names) {}
    }

    /** {@code period} is the days that this supply served, which may be fewer than the bill's. */
    Portion portion(Selection.Chosen chosen, ServicePeriod period, Proration proration) {
        chosen.charges()
                .forEach(rule -> ChargeChecks.fault(rule).ifPresent(fault -> {
                    throw faulty(rule, fault.words());
                }));
        prices.require(
                chosen.buyer(),
                chosen.charges().stream()
                        .filter(rule -> rule.basis() != ChargeFacts.Basis.SEASONAL_CAPACITY_DAYS)
                        .flatMap(rule -> rule.prices().stream()));
        List<Charge> charges = new ArrayList<>();
        for (ChargeFacts.ChargeRule rule : chosen.charges()) {
            for (Charge charge : charges(chosen, rule, period, proration)) {
                if (!isOutOfSeason(charge)
                        && (rule.shownAtZero()
                                || charge.prices().stream()
                                        .anyMatch(price -> price.amount().signum() != 0))) {
                    charges.add(charge);
                }
            }
        }
        return new Portion(
                chosen,
                period,
                shapes.hours(chosen.buyer().at(), period),
                List.copyOf(charges),
                () -> profile(chosen, period));
    }

    /** Energy in periods that have none of the bill's days would only add a line of zeros. */
    private static boolean isOutOfSeason(Charge charge) {
        return charge instanceof Charge.Rated rated
                && rated.quantity() instanceof Quantity.Energy energy
                && energy.window() != null
                && energy.window().isEmpty();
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
            Selection.Chosen chosen, ChargeFacts.ChargeRule rule, ServicePeriod period, Proration proration) {
        PriceSheet.Buyer buyer = chosen.buyer();
        Charge.Share share = proration.share(period);
        ChargeFacts.Basis basis = rule.basis();
        return switch (basis) {
            case ALL_ENERGY,
                    FIRST_BLOCK,
                    TAIL_BLOCK,
                    PEAK_ENERGY,
                    OFF_PEAK_ENERGY,
                    ENERGY,
                    OTHER_HOURS,
                    EXPORTED_ENERGY ->
                rated(
                        buyer,
                        rule,
                        new Quantity.Energy(
                                window(buyer.at(), rule, period),
                                measure(chosen, rule).forBill(period.days(), proration.blocks(period)),
                                basis == ChargeFacts.Basis.EXPORTED_ENERGY),
                        Charge.Share.WHOLE);
            case MONTHLY_DEMAND, DEMAND -> List.of(demand(chosen, rule, period, share));
            case EACH_BILL -> rated(buyer, rule, new Quantity.Count(1, "bill"), share);
            case EACH_DAY -> rated(buyer, rule, new Quantity.Count(period.days(), "day"), Charge.Share.WHOLE);
            case EARLIER_LINES, OFF_EARLIER_LINES -> rated(buyer, rule, lines(chosen, rule), Charge.Share.WHOLE);
            case MINIMUM -> {
                Priced least = price(buyer, rule, null);
                boolean daily = least.price().unit() == PriceUnit.DOLLARS_PER_DAY;
                yield rule.isYearlyMinimum()
                        ? List.of(new Charge.YearlyTopUp(rule, least))
                        : List.of(new Charge.TopUp(
                                rule,
                                least,
                                lines(chosen, rule),
                                daily
                                        ? Money.of(least.amount().multiply(BigDecimal.valueOf(period.days())))
                                        : share.of(least.amount())));
            }
            case CAPACITY_DAYS -> List.of(capacity(buyer, rule, null, period.days()));
            case SEASONAL_CAPACITY_DAYS ->
                seasons.planning(buyer.at(), period).stream()
                        .map(part ->
                                capacity(buyer.in(YearMonth.from(part.lastDay())), rule, part.season(), part.days()))
                        .toList();
            case DAY_AHEAD_HOURS -> atMarket(chosen, rule, EnergyMarket.DAY_AHEAD, period);
            case REAL_TIME_HOURS -> atMarket(chosen, rule, EnergyMarket.REAL_TIME, period);
        };
    }

    private List<Charge> rated(
            PriceSheet.Buyer buyer, ChargeFacts.ChargeRule rule, Quantity quantity, Charge.Share share) {
        return List.of(Charge.Rated.of(rule, price(buyer, rule, null), quantity, share));
    }

    private Charge demand(
            Selection.Chosen chosen, ChargeFacts.ChargeRule rule, ServicePeriod period, Charge.Share share) {
        Priced price = price(chosen.buyer(), rule, null);
        Quantity kw = new Quantity.Demand(
                window(chosen.buyer().at(), rule, period),
                rule.measure(),
                rule.basis() == ChargeFacts.Basis.MONTHLY_DEMAND,
                carried -> highestEarlier(chosen, rule, period, carried));
        return price.price().unit() == PriceUnit.DOLLARS_PER_KW_DAY
                ? new Charge.Rated(
                        rule,
                        price,
                        kw,
                        Charge.UnitPrice.forDays(price, period.days(), rule.places()),
                        Charge.Share.WHOLE)
                : Charge.Rated.of(rule, price, kw, share);
    }

    private Charge capacity(
            PriceSheet.Buyer buyer, ChargeFacts.ChargeRule rule, @Nullable PlanningSeason season, int days) {
        Priced cost = price(buyer, rule, season);
        return new Charge.Rated(
                rule,
                cost,
                new Quantity.Contribution(season),
                Charge.UnitPrice.forDays(cost, days, rule.places()),
                Charge.Share.WHOLE);
    }

    /** A first or a tail block takes its limit from the Blocks table, which rate making reads too. */
    private static Measure measure(Selection.Chosen chosen, ChargeFacts.ChargeRule rule) {
        boolean first = rule.basis() == ChargeFacts.Basis.FIRST_BLOCK;
        if (!first && rule.basis() != ChargeFacts.Basis.TAIL_BLOCK) {
            return rule.measure();
        } else if (chosen.block() == null) {
            throw faulty(rule, "goes by block, and no row of the table 'Blocks' gives the block's size");
        }
        return first
                ? Measure.builder().upTo(chosen.block().kwh()).build()
                : Measure.builder().above(chosen.block().kwh()).build();
    }

    /** Null for all hours. */
    private Quantity.@Nullable Window window(Occasion at, ChargeFacts.ChargeRule rule, ServicePeriod period) {
        boolean peak = rule.basis() == ChargeFacts.Basis.PEAK_ENERGY;
        if (peak || rule.basis() == ChargeFacts.Basis.OFF_PEAK_ENERGY) {
            return new Quantity.Window(
                    shapes.peak(at, PeakUse.RETAIL, period), peak, peak ? "peak hours" : "off-peak hours");
        }
        List<PeriodName> periods = rule.measure().periods();
        boolean inside = rule.basis() != ChargeFacts.Basis.OTHER_HOURS;
        return periods.isEmpty()
                ? null
                : new Quantity.Window(
                        shapes.periods(at, periods, period),
                        inside,
                        inside
                                ? Words.and(Terms.words(periods).stream()
                                        .map(Words::uncapitalized)
                                        .toList())
                                : "other hours");
    }

    /** A peak that came with no dates is taken to be one billing month before the next. */
    private BigDecimal highestEarlier(
            Selection.Chosen chosen, ChargeFacts.ChargeRule rule, ServicePeriod period, Carried carried) {
        List<Carried.Earlier> earlier =
                carried.last(requireNonNull(rule.measure().ratchetPeriods()));
        List<Holidays.MonthOfYear> counted = rule.measure().ratchetMonths();
        BigDecimal highest = BigDecimal.ZERO;
        YearMonth month = period.billingMonth();
        for (int i = earlier.size() - 1; i >= 0; i--) {
            month = earlier.get(i) instanceof Carried.Used used ? used.period().billingMonth() : month.minusMonths(1);
            if (counted.isEmpty() || counted.contains(Holidays.MonthOfYear.of(month.getMonth()))) {
                highest = highest.max(peak(chosen, rule, earlier.get(i)));
            }
        }
        return highest;
    }

    private BigDecimal peak(Selection.Chosen chosen, ChargeFacts.ChargeRule rule, Carried.Earlier earlier) {
        if (!(earlier instanceof Carried.Used used)) {
            return ((Carried.Peak) earlier).kw();
        }
        Occasion at = chosen.buyer().at();
        Hours hours = shapes.hours(at, used.period());
        Metered metered = Metered.of(used.usage());
        Load load = used.usage() instanceof Usage.Hourly hourly
                ? new Load(hours, hourly.kwh().require(hours, "usage", "usage"), hourly.demand(), metered)
                : new Load(hours, ((Usage.Total) used.usage()).kwh(), () -> profile(chosen, used.period()), metered);
        return Quantity.Demand.highest(load, window(at, rule, used.period()));
    }

    private List<Charge> atMarket(
            Selection.Chosen chosen, ChargeFacts.ChargeRule rule, EnergyMarket market, ServicePeriod period) {
        List<Priced> adders = rule.prices().stream()
                .map(price -> prices.get(chosen.buyer(), price, null))
                .toList();
        return List.of(new Charge.AtMarket(
                rule,
                market,
                adders,
                adders.stream().map(Priced::amount).reduce(BigDecimal.ZERO, BigDecimal::add),
                losses.adjust(
                        chosen.buyer(),
                        requireNonNull(chosen.losses()).method(),
                        market,
                        shapes.hours(chosen.buyer().at(), period))));
    }

    private static Quantity.Lines lines(Selection.Chosen chosen, ChargeFacts.ChargeRule rule) {
        if (chosen.charges().stream()
                .anyMatch(other -> ChargeFacts.ChargeRule.ORDER.compare(other, rule) >= 0
                        && rule.chargedOn().contains(other.code()))) {
            throw faulty(rule, "must be charged on lines that come before its own");
        }
        return new Quantity.Lines(rule.chargedOn());
    }

    private Priced price(PriceSheet.Buyer buyer, ChargeFacts.ChargeRule rule, @Nullable PlanningSeason season) {
        return prices.get(buyer, rule.prices().get(0), season);
    }

    private static TariffException faulty(ChargeFacts.ChargeRule rule, String fault) {
        return TariffException.notCovered("The charge in row " + rule.reason().rule() + " " + fault + ".");
    }
}
