package org.tariffdesk.billing;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** The energy that one supply serves in one bill, and what has been charged for it so far. */
final class Load {
    /** Energy that is shared out by days or by a profile is kept to the watt-hour. */
    static final int KWH_PLACES = 3;

    /** Cutting a quotient off here cannot change how it rounds to the cent. */
    private static final int QUOTIENT_PLACES = 12;

    private final Hours hours;
    private final BigDecimal kwh;
    private final @Nullable Seasonal plcKw;
    private final @Nullable Supplier<HourShapes.Shaped> profile;
    private final Map<LineCode, Money> charged = new EnumMap<>(LineCode.class);
    private @Nullable HourlySeries shape;
    private HourShapes.@Nullable Shaped spreadOver;

    /** Hour by hour, as metered. */
    Load(Hours hours, HourlySeries metered, @Nullable Seasonal plcKw) {
        this.hours = hours;
        this.kwh = metered.sum(hours);
        this.shape = metered;
        this.plcKw = plcKw;
        this.profile = null;
    }

    /** A total, which is spread over the profile only if a charge asks for hours. */
    Load(Hours hours, BigDecimal kwh, Supplier<HourShapes.Shaped> profile, @Nullable Seasonal plcKw) {
        this.hours = hours;
        this.kwh = kwh;
        this.profile = profile;
        this.plcKw = plcKw;
    }

    Hours hours() {
        return hours;
    }

    BigDecimal kwh() {
        return kwh;
    }

    /** The metered hours, or the profile's weights. A sum over it must go through {@link #toKwh}. */
    HourlySeries shape() {
        if (shape == null) {
            spreadOver = requireNonNull(profile).get();
            shape = spreadOver.series();
        }
        return shape;
    }

    /** The sum of {@link #shape}. */
    BigDecimal shapeTotal() {
        return profile == null ? kwh : shape().sum(hours);
    }

    /** Scales a sum that was weighted by {@link #shape} to the load's true size. */
    BigDecimal toKwh(BigDecimal weighted) {
        return profile == null
                ? weighted
                : weighted.multiply(kwh).divide(shapeTotal(), QUOTIENT_PLACES, RoundingMode.DOWN);
    }

    /** As {@link #toKwh}, for a quantity that the bill shows. */
    BigDecimal toQuantity(BigDecimal weighted) {
        return profile == null
                ? weighted
                : toKwh(weighted).setScale(KWH_PLACES, Money.ROUNDING).min(kwh);
    }

    /** The profile, if a charge has used it. */
    HourShapes.@Nullable Shaped spreadOver() {
        return spreadOver;
    }

    boolean hasPlc() {
        return plcKw != null;
    }

    BigDecimal plcKw(@Nullable PlanningSeason season) {
        if (plcKw == null) {
            throw TariffException.invalid(
                    "plcKw", "This supply charges for capacity, so the peak load contribution is required.");
        }
        BigDecimal kw = plcKw.in(season, "plcKw");
        if (kw == null) {
            throw TariffException.missing(
                    "plcKw",
                    "There is no figure for "
                            + (season == null ? "the year" : "the " + Words.uncapitalized(season.label()) + " season")
                            + ".");
        }
        return kw;
    }

    void charge(LineCode code, Money amount) {
        charged.merge(code, amount, Money::plus);
    }

    Money charged(List<LineCode> codes) {
        Money sum = Money.ZERO;
        for (LineCode code : codes) {
            sum = sum.plus(charged.getOrDefault(code, Money.ZERO));
        }
        return sum;
    }
}
