package org.tariffdesk.billing;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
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
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Voltage;

/** Works out the multipliers that raise metered energy for losses, by the method that the rules chose. */
final class Losses {

    private static final Map<Voltage, LossData.Figure> PUBLISHED = Map.of(
            Voltage.SECONDARY, LossData.Figure.SECONDARY_MULTIPLIER,
            Voltage.PRIMARY, LossData.Figure.PRIMARY_MULTIPLIER,
            Voltage.HIGH, LossData.Figure.HIGH_MULTIPLIER);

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
        } else if (LossFormula.LOADS.values().stream().anyMatch(data::has)) {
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
        BigDecimal fixed = LossFormula.of(sheets, key.at(), key.voltage(), formulas::add)
                .base()
                .value();
        return HourlySeries.of(key.hours(), hour -> fixed);
    }

    private HourlySeries quadratic(Key key, Voltage voltage, Set<Reason> formulas) {
        LossFormula formula = LossFormula.of(sheets, key.at(), voltage, formulas::add);
        HourlySeries system = figure(LossData.Figure.SYSTEM_LOAD, key);
        return HourlySeries.of(
                key.hours(), hour -> formula.at(Figure.of(system.at(hour))).value());
    }

    private HourlySeries balanced(Key key, Set<Reason> formulas) {
        HourlySeries own = quadratic(key, key.voltage(), formulas);
        Map<Voltage, HourlySeries> multipliers = new EnumMap<>(Voltage.class);
        LossFormula.LOADS.keySet().forEach(voltage -> multipliers.put(voltage, quadratic(key, voltage, formulas)));
        Map<LossData.Figure, HourlySeries> loads = new EnumMap<>(LossData.Figure.class);
        return HourlySeries.of(
                key.hours(),
                hour -> LossFormula.Balance.of(
                                load -> Figure.of(loads.computeIfAbsent(load, each -> figure(each, key))
                                        .at(hour)),
                                voltage -> Figure.of(
                                        requireNonNull(multipliers.get(voltage)).at(hour)),
                                key.hours(),
                                hour)
                        .scaled(Figure.of(own.at(hour)))
                        .value());
    }

    private HourlySeries figure(LossData.Figure figure, Key key) {
        return market.losses().require(figure, key.hours());
    }
}
