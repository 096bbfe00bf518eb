package org.tariffdesk.billing;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.tariff.Classification;
import org.tariffdesk.tariff.Fee;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.Term;

/** What {@code bill.drl} and its tables work with. */
public final class ChargeFacts {
    private ChargeFacts() {}

    public enum Standing implements Term {
        BILLED,
        NOT_COVERED,
        NOT_IN_FORCE
    }

    public enum RetailSeason implements Term {
        SUMMER,
        NON_SUMMER
    }

    /** What a price is multiplied by. Each is a formula in Java. */
    public enum Basis implements Term {
        ALL_ENERGY,
        FIRST_BLOCK,
        TAIL_BLOCK,
        PEAK_ENERGY,
        OFF_PEAK_ENERGY,
        DAY_AHEAD_HOURS,
        REAL_TIME_HOURS,
        CAPACITY_DAYS,
        SEASONAL_CAPACITY_DAYS,
        MONTHLY_DEMAND,
        EARLIER_LINES
    }

    /** The best that a request gives for working out losses. */
    public enum LossInput implements Term {
        ONE_MULTIPLIER,
        HOURLY_MULTIPLIERS,
        LOAD_BY_VOLTAGE,
        SYSTEM_LOAD,
        NOTHING
    }

    public enum LossMethod implements Term {
        AS_GIVEN,
        PUBLISHED_MULTIPLIERS,
        BALANCED_FORMULA,
        QUADRATIC_FORMULA,
        ANNUAL_FACTOR
    }

    public enum Occurrence implements Term {
        SWITCH_ON_CYCLE,
        SWITCH_OFF_CYCLE,
        INTERVAL_DATA
    }

    public record Supplied(Occasion at, Supply supply) implements Case {}

    public record SupplyRule(Standing standing, boolean splitsGeneration, Reason reason) {}

    /** {@code quoted} is whether the request gives a RES's price. */
    public record Billed(Occasion at, Rate rate, Supply supply, RetailSeason season, boolean quoted) implements Case {}

    public record Classed(Occasion at, Classification classification, RetailSeason season) implements Case {}

    public record ChargeRule(
            int line,
            LineCode code,
            Basis basis,
            List<Price> prices,
            List<LineCode> chargedOn,
            @Nullable Integer places,
            boolean shownAtZero,
            Reason reason) {}

    public record Blocked(Occasion at, Classification classification) implements Case {}

    public record Block(BigDecimal kwh, Reason reason) {}

    public record Lossy(Occasion at, LossInput input) implements Case {}

    public record LossRule(LossMethod method, Reason reason) {}

    public record NeedsHours(Occasion at, Supply supply, boolean intervalMeter) implements Case {}

    public record SpreadRule(boolean spread, Reason reason) {}

    public record Occurred(Occasion at, Occurrence occurrence, Supply previous, Supply supply) implements Case {}

    public record FeeRule(@Nullable Fee fee, Reason reason) {}
}
