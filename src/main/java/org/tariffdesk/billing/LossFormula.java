package org.tariffdesk.billing;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.LossData;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Voltage;

/** A voltage's distribution loss multiplier as a formula of system load (Supplier Terms §5.B), for bills and rate making. */
public record LossFormula(Figure base, Figure loadTerm) {
    /** The load at each voltage. */
    public static final Map<Voltage, LossData.Figure> LOADS = Collections.unmodifiableMap(new EnumMap<>(Map.of(
            Voltage.SECONDARY, LossData.Figure.SECONDARY_LOAD,
            Voltage.PRIMARY, LossData.Figure.PRIMARY_LOAD,
            Voltage.HIGH, LossData.Figure.HIGH_LOAD,
            Voltage.TRANSMISSION, LossData.Figure.TRANSMISSION_LOAD)));

    /** The sheet gives the load term in units of ten to the minus ten, as the tariff prints it. */
    private static final int LOAD_TERM_PLACES = 10;

    private record Terms(Set<Voltage> voltage, BigDecimal base, BigDecimal loadTerm) {}

    /** An hour's distribution losses in MW: those that the loads leave over, and those that the formulas give. */
    public record Balance(Figure actual, Figure byFormula) {
        public static Balance of(
                Function<LossData.Figure, Figure> mw, Function<Voltage, Figure> multiplier, Hours hours, int hour) {
            Figure actual = mw.apply(LossData.Figure.SYSTEM_LOAD)
                    .subtract(Figure.sum(LOADS.values().stream().map(mw).toList()))
                    .subtract(mw.apply(LossData.Figure.TRANSMISSION_LOSSES))
                    .subtract(mw.apply(LossData.Figure.WHOLESALE_LOAD));
            Figure byFormula = LOADS.entrySet().stream()
                    .map(load -> mw.apply(load.getValue())
                            .multiply(multiplier.apply(load.getKey()).subtract(Figure.ONE)))
                    .reduce(Figure.ZERO, Figure::add);
            if (byFormula.signum() == 0 || actual.signum() < 0) {
                throw TariffException.invalid(
                        "losses",
                        "The loads for " + Hours.words(hours.clock(hour)) + " cannot be balanced: they "
                                + (actual.signum() < 0
                                        ? "add up to more than the system load."
                                        : "have no distribution load."));
            }
            return new Balance(actual, byFormula);
        }

        /** Scales the loss part of a formula's multiplier, so that loads and losses add up. */
        public Figure scaled(Figure multiplier) {
            return multiplier
                    .subtract(Figure.ONE)
                    .multiply(actual)
                    .over(byFormula)
                    .add(Figure.ONE);
        }
    }

    /** {@code cite} hears the reason of the row in force. */
    static LossFormula of(Sheets sheets, Occasion at, Voltage voltage, Consumer<Reason> cite) {
        Sheets.Cited<Terms> row = sheets.one(
                "Loss formulas",
                Terms.class,
                at,
                terms -> DataSheet.admits(terms.voltage(), voltage),
                voltage.label() + " voltage");
        cite.accept(row.reason());
        return new LossFormula(
                Figure.stated(voltage.label() + " base", row.value().base(), row.reason()),
                Figure.stated(voltage.label() + " load term", row.value().loadTerm(), row.reason()));
    }

    public Figure at(Figure systemLoadMw) {
        return base.add(loadTerm.multiply(systemLoadMw.squared()).movePointLeft(LOAD_TERM_PLACES));
    }
}
