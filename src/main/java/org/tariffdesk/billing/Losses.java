package org.tariffdesk.billing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.EnergyMarket;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.LossData;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Voltage;

/** Works out the multipliers that raise metered energy for losses, by the method that the rules chose. */
final class Losses {
    /** The sheet gives the load term in units of ten to the minus ten, as the tariff prints it. */
    private static final int LOAD_TERM_PLACES = 10;

    private static final Map<Voltage, LossData.Figure> PUBLISHED = Map.of(
            Voltage.SECONDARY, LossData.Figure.SECONDARY_MULTIPLIER,
            Voltage.PRIMARY, LossData.Figure.PRIMARY_MULTIPLIER,
            Voltage.HIGH, LossData.Figure.HIGH_MULTIPLIER);
    private static final Map<Voltage, LossData.Figure> LOADS = new EnumMap<>(Map.of(
            Voltage.SECONDARY, LossData.Figure.SECONDARY_LOAD,
            Voltage.PRIMARY, LossData.Figure.PRIMARY_LOAD,
            Voltage.HIGH, LossData.Figure.HIGH_LOAD,
            Voltage.TRANSMISSION, LossData.Figure.TRANSMISSION_LOAD));

    /**
     * An hour's multiplier is {@code flat} times its figure in {@code hourly}, if there is one.
     *
     * @param prices each hour's price in $/MWh, already times its figure in {@code hourly}
     * @param priced the sheet's figures that make up {@code flat}
     */
    record Adjusted(
            BigDecimal flat,
            @Nullable HourlySeries hourly,
            HourlySeries prices,
            List<Priced> priced,
            List<Reason> formulas) {}

    private record Key(Occasion at, ChargeFacts.LossMethod method, Voltage voltage, EnergyMarket market, Hours hours) {}

    private record Hourly(HourlySeries multipliers, HourlySeries prices, List<Reason> formulas) {}

    private record Formula(Set<Voltage> voltage, BigDecimal base, BigDecimal loadTerm) {
        BigDecimal at(BigDecimal systemLoadMw) {
            return base.add(loadTerm.multiply(systemLoadMw.pow(2)).movePointLeft(LOAD_TERM_PLACES));
        }
    }

    private final Sheets sheets;
    private final PriceSheet prices;
    private final Market market;
    private final @Nullable BigDecimal given;
    private final Memo<Key, Hourly> hourly = new Memo<>(1500, this::hourly);

    Losses(Sheets sheets, PriceSheet prices, Market market, @Nullable BigDecimal given) {
        this.sheets = sheets;
        this.prices = prices;
        this.market = market;
        this.given = given;
    }

    ChargeFacts.LossInput input() {
        LossData data = market.losses();
        if (given != null) {
            return ChargeFacts.LossInput.ONE_MULTIPLIER;
        } else if (data.figures().keySet().stream().anyMatch(LossData.Figure::isMultiplier)) {
            return ChargeFacts.LossInput.HOURLY_MULTIPLIERS;
        } else if (LOADS.values().stream().anyMatch(data::has)) {
            return ChargeFacts.LossInput.LOAD_BY_VOLTAGE;
        }
        return data.figures().isEmpty() ? ChargeFacts.LossInput.NOTHING : ChargeFacts.LossInput.SYSTEM_LOAD;
    }

    Adjusted adjust(PriceSheet.Buyer buyer, ChargeFacts.LossMethod method, EnergyMarket from, Hours hours) {
        HourlySeries plain = market.prices().require(from, hours);
        if (method == ChargeFacts.LossMethod.AS_GIVEN) {
            return new Adjusted(
                    TariffException.required(given, "charges.lossMultiplier"), null, plain, List.of(), List.of());
        }
        Priced transmission = prices.get(buyer, Price.TRANSMISSION_LOSSES, null);
        if (method == ChargeFacts.LossMethod.ANNUAL_FACTOR) {
            Priced distribution = prices.get(buyer, Price.DISTRIBUTION_LOSSES, null);
            return new Adjusted(
                    distribution.amount().multiply(transmission.amount()),
                    null,
                    plain,
                    List.of(distribution, transmission),
                    List.of());
        }
        if (buyer.voltage() == null) {
            throw PriceSheet.voltageRequired();
        }
        Hourly each = hourly.get(new Key(buyer.at(), method, buyer.voltage(), from, hours));
        return new Adjusted(
                transmission.amount(), each.multipliers(), each.prices(), List.of(transmission), each.formulas());
    }

    /** The distribution multipliers alone, which need no prices. */
    HourlySeries computed(Occasion at, boolean balanced, Voltage voltage, Hours hours, Set<Reason> formulas) {
        Key key = new Key(at, ChargeFacts.LossMethod.BALANCED_FORMULA, voltage, EnergyMarket.DAY_AHEAD, hours);
        return balanced ? balanced(key, formulas) : quadratic(key, voltage, formulas);
    }

    private Hourly hourly(Key key) {
        Set<Reason> formulas = new LinkedHashSet<>();
        HourlySeries multipliers = switch (key.method()) {
            case PUBLISHED_MULTIPLIERS -> published(key, formulas);
            case BALANCED_FORMULA -> balanced(key, formulas);
            default -> quadratic(key, key.voltage(), formulas);
        };
        HourlySeries plain = market.prices().require(key.market(), key.hours());
        return new Hourly(
                multipliers,
                HourlySeries.of(key.hours(), hour -> plain.at(hour).multiply(multipliers.at(hour))),
                List.copyOf(formulas));
    }

    private HourlySeries published(Key key, Set<Reason> formulas) {
        LossData.Figure column = PUBLISHED.get(key.voltage());
        if (market.losses().has(LossData.Figure.MULTIPLIER)) {
            return figure(LossData.Figure.MULTIPLIER, key);
        } else if (column != null) {
            return figure(column, key);
        }
        // None is published for transmission voltage, whose multiplier does not vary.
        BigDecimal fixed = formula(key, key.voltage(), formulas).base();
        return HourlySeries.of(key.hours(), hour -> fixed);
    }

    private HourlySeries quadratic(Key key, Voltage voltage, Set<Reason> formulas) {
        Formula formula = formula(key, voltage, formulas);
        HourlySeries system = figure(LossData.Figure.SYSTEM_LOAD, key);
        return HourlySeries.of(key.hours(), hour -> formula.at(system.at(hour)));
    }

    /** Scales the loss part of every voltage's formula by one factor an hour, so that loads and losses add up. */
    private HourlySeries balanced(Key key, Set<Reason> formulas) {
        HourlySeries own = quadratic(key, key.voltage(), formulas);
        List<HourlySeries> multipliers = LOADS.keySet().stream()
                .map(voltage -> quadratic(key, voltage, formulas))
                .toList();
        List<HourlySeries> loads =
                LOADS.values().stream().map(load -> figure(load, key)).toList();
        HourlySeries system = figure(LossData.Figure.SYSTEM_LOAD, key);
        HourlySeries transmission = figure(LossData.Figure.TRANSMISSION_LOSSES, key);
        HourlySeries wholesale = figure(LossData.Figure.WHOLESALE_LOAD, key);
        return HourlySeries.of(key.hours(), hour -> {
            BigDecimal actual = system.at(hour).subtract(transmission.at(hour)).subtract(wholesale.at(hour));
            BigDecimal byFormula = BigDecimal.ZERO;
            for (int i = 0; i < loads.size(); i++) {
                BigDecimal load = loads.get(i).at(hour);
                actual = actual.subtract(load);
                byFormula =
                        byFormula.add(load.multiply(multipliers.get(i).at(hour).subtract(BigDecimal.ONE)));
            }
            if (byFormula.signum() == 0 || actual.signum() < 0) {
                throw TariffException.invalid(
                        "losses",
                        "The loads for " + Hours.words(key.hours().clock(hour)) + " cannot be balanced: they "
                                + (actual.signum() < 0
                                        ? "add up to more than the system load."
                                        : "have no distribution load."));
            }
            return own.at(hour)
                    .subtract(BigDecimal.ONE)
                    .multiply(actual)
                    .divide(byFormula, MathContext.DECIMAL128)
                    .add(BigDecimal.ONE);
        });
    }

    private Formula formula(Key key, Voltage voltage, Set<Reason> formulas) {
        Sheets.Cited<Formula> found = sheets.one(
                "Loss formulas",
                Formula.class,
                key.at(),
                row -> DataSheet.admits(row.voltage(), voltage),
                voltage.label() + " voltage");
        formulas.add(found.reason());
        return found.value();
    }

    private HourlySeries figure(LossData.Figure figure, Key key) {
        return market.losses().require(figure, key.hours());
    }
}
