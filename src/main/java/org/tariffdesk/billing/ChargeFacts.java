package org.tariffdesk.billing;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.calendar.Holidays;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.tariff.ClassificationName;
import org.tariffdesk.tariff.FeeName;
import org.tariffdesk.tariff.LineName;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.PriceName;
import org.tariffdesk.tariff.PriceUnit;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.SupplyName;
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

    /** What a price is multiplied by, and so the unit that it must be in. */
    public enum Basis implements Term {
        ALL_ENERGY(PriceUnit.CENTS_PER_KWH),
        FIRST_BLOCK(PriceUnit.CENTS_PER_KWH),
        TAIL_BLOCK(PriceUnit.CENTS_PER_KWH),
        PEAK_ENERGY(PriceUnit.CENTS_PER_KWH),
        OFF_PEAK_ENERGY(PriceUnit.CENTS_PER_KWH),
        DAY_AHEAD_HOURS(PriceUnit.DOLLARS_PER_MWH),
        REAL_TIME_HOURS(PriceUnit.DOLLARS_PER_MWH),
        CAPACITY_DAYS(PriceUnit.DOLLARS_PER_KW_DAY),
        SEASONAL_CAPACITY_DAYS(PriceUnit.DOLLARS_PER_KW_DAY),
        MONTHLY_DEMAND(PriceUnit.DOLLARS_PER_KW_MONTH),
        EARLIER_LINES(PriceUnit.PERCENT),
        ENERGY(PriceUnit.CENTS_PER_KWH),
        OTHER_HOURS(PriceUnit.CENTS_PER_KWH),
        DEMAND(PriceUnit.DOLLARS_PER_KW_MONTH),
        EACH_BILL(PriceUnit.DOLLARS_PER_BILL),
        EACH_DAY(PriceUnit.DOLLARS_PER_DAY),
        OFF_EARLIER_LINES(PriceUnit.PERCENT),
        MINIMUM(PriceUnit.DOLLARS_PER_BILL),
        EXPORTED_ENERGY(PriceUnit.CENTS_PER_KWH);

        private final PriceUnit unit;

        Basis(PriceUnit unit) {
            this.unit = unit;
        }

        /** Each hour's own price is added to any that the row names. */
        public boolean atMarket() {
            return unit == PriceUnit.DOLLARS_PER_MWH;
        }

        List<PriceUnit> units() {
            return switch (this) {
                case MINIMUM -> List.of(unit, PriceUnit.DOLLARS_PER_DAY, PriceUnit.DOLLARS_PER_YEAR);
                case EACH_BILL -> List.of(unit, PriceUnit.DOLLARS_PER_YEAR);
                case DEMAND, MONTHLY_DEMAND -> List.of(unit, PriceUnit.DOLLARS_PER_KW_DAY);
                default -> List.of(unit);
            };
        }

        boolean credits() {
            return this == OFF_EARLIER_LINES || this == EXPORTED_ENERGY;
        }

        boolean onLines() {
            return unit == PriceUnit.PERCENT || this == MINIMUM;
        }

        /** Whether a row may give it periods and a block. */
        boolean measured() {
            return this == ENERGY || this == OTHER_HOURS || this == DEMAND || this == EXPORTED_ENERGY;
        }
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

    public record Supplied(Occasion at, SupplyName supply) implements Case {}

    /** {@code bundled} is whether the supply's own charges cover delivery too. */
    public record SupplyRule(Standing standing, boolean splitsGeneration, boolean bundled, Reason reason) {}

    /** {@code quoted} is whether the request gives a RES's price. */
    public record Billed(Occasion at, RateName rate, SupplyName supply, RetailSeason season, boolean quoted)
            implements Case {
        public Holidays.MonthOfYear month() {
            return Holidays.MonthOfYear.of(at.on().getMonth());
        }
    }

    public record Classed(Occasion at, ClassificationName classification, RetailSeason season) implements Case {
        public Holidays.MonthOfYear month() {
            return Holidays.MonthOfYear.of(at.on().getMonth());
        }
    }

    public record ChargeRule(
            Section section,
            int line,
            LineName code,
            Basis basis,
            Measure measure,
            List<PriceName> prices,
            List<LineName> chargedOn,
            @Nullable Integer places,
            boolean shownAtZero,
            @Nullable Boolean trueUp,
            Reason reason) {

        public ChargeRule(
                Section section,
                int line,
                LineName code,
                Basis basis,
                Measure measure,
                List<PriceName> prices,
                List<LineName> chargedOn,
                @Nullable Integer places,
                boolean shownAtZero,
                Reason reason) {
            this(section, line, code, basis, measure, prices, chargedOn, places, shownAtZero, null, reason);
        }

        /** Release 0.1.0's rows lack the column, so a blank goes by the three lines that it had. */
        boolean isTrueUp() {
            return trueUp != null ? trueUp : code == LineCode.PEA || code == LineCode.MVAF || code == LineCode.SBA;
        }

        static final Comparator<ChargeRule> ORDER =
                Comparator.comparing(ChargeRule::section).thenComparingInt(ChargeRule::line);

        /** Whether it depends on earlier bills. */
        boolean looksBack() {
            return measure.ratchetPercent() != null || isYearlyMinimum();
        }

        boolean isYearlyMinimum() {
            return basis == Basis.MINIMUM
                    && prices.stream().anyMatch(price -> price.unit() == PriceUnit.DOLLARS_PER_YEAR);
        }

        public boolean needsHours() {
            return basis.atMarket()
                    || basis.units().contains(PriceUnit.DOLLARS_PER_KW_MONTH)
                    || basis == Basis.PEAK_ENERGY
                    || basis == Basis.OFF_PEAK_ENERGY
                    || measure.byDemand()
                    || !measure.periods().isEmpty();
        }
    }

    public record Blocked(Occasion at, ClassificationName classification) implements Case {}

    public record Block(BigDecimal kwh, Reason reason) {}

    public record Lossy(Occasion at, LossInput input) implements Case {}

    public record LossRule(LossMethod method, Reason reason) {}

    public record NeedsHours(Occasion at, SupplyName supply, boolean intervalMeter) implements Case {}

    public record SpreadRule(boolean spread, Reason reason) {}

    public record Occurred(Occasion at, Occurrence occurrence, SupplyName previous, SupplyName supply)
            implements Case {}

    public record FeeRule(@Nullable FeeName fee, Reason reason) {}
}
