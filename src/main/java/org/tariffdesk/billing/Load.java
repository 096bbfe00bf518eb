package org.tariffdesk.billing;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.Peaks;
import org.tariffdesk.tariff.LineName;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** The energy that one supply serves in one bill, and what has been charged for it so far. */
final class Load {
    /** Energy that is shared out by days or by a profile is kept to the watt-hour. */
    static final int KWH_PLACES = 3;

    /** Cutting a quotient off here cannot change how it rounds to the cent. */
    private static final int QUOTIENT_PLACES = 12;

    private record Line(LineName code, Money amount) {}

    private final Hours hours;
    private final BigDecimal kwh;
    private final Metered metered;
    private final @Nullable Peaks peaks;
    private final @Nullable Supplier<HourShapes.Shaped> profile;
    private final List<Line> charged = new ArrayList<>();
    private @Nullable Load exported;
    private @Nullable HourlySeries shape;
    private HourShapes.@Nullable Shaped spreadOver;

    /** Hour by hour, as metered. */
    Load(Hours hours, HourlySeries series, Peaks peaks, Metered metered) {
        this.peaks = peaks;
        this.hours = hours;
        this.kwh = series.sum(hours);
        this.shape = series;
        this.metered = metered;
        this.profile = null;
    }

    /** A total, which is spread over the profile only if a charge asks for hours. */
    Load(Hours hours, BigDecimal kwh, Supplier<HourShapes.Shaped> profile, Metered metered) {
        this.hours = hours;
        this.kwh = kwh;
        this.profile = profile;
        this.peaks = null;
        this.metered = metered;
    }

    /** The whole account's figures, of which this load may be a share. */
    Metered metered() {
        return metered;
    }

    @Nullable
    Load exported() {
        return exported;
    }

    void export(Load sentBack) {
        exported = sentBack;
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

    /** Each hour's demand: in kW as metered, or else the profile's weights. */
    Peaks peaks() {
        return peaks != null ? peaks : Peaks.hourly(shape());
    }

    boolean isTotal() {
        return profile != null;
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
        return metered.plcKw() != null;
    }

    BigDecimal plcKw(@Nullable PlanningSeason season) {
        return plcKw(metered, season);
    }

    static BigDecimal plcKw(Metered metered, @Nullable PlanningSeason season) {
        Seasonal plcKw = metered.plcKw();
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

    void charge(LineName code, Money amount) {
        charged.add(new Line(code, amount));
    }

    /** A tax may be charged on the supplies' lines too. */
    Load after(List<Load> supplies) {
        supplies.forEach(supply -> charged.addAll(supply.charged));
        return this;
    }

    /** With no codes, every line so far. */
    Money charged(List<LineName> codes) {
        BigDecimal sum = BigDecimal.ZERO;
        for (Line line : charged) {
            if (codes.isEmpty() || codes.contains(line.code())) {
                sum = sum.add(line.amount().dollars());
            }
        }
        return Money.of(sum);
    }
}
