package org.tariffdesk.billing;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Shorthand;
import org.tariffdesk.tariff.JsonName;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.TariffException;

/** A figure for each planning season. In a request, one number stands for all four. */
@Shorthand
public record Seasonal(
        @Label("Summer") @JsonName("SUMMER") @Nullable BigDecimal summer,
        @Label("Fall") @JsonName("FALL") @Nullable BigDecimal fall,
        @Label("Winter") @JsonName("WINTER") @Nullable BigDecimal winter,
        @Label("Spring") @JsonName("SPRING") @Nullable BigDecimal spring) {

    public static Seasonal of(BigDecimal allYear) {
        return new Seasonal(allYear, allYear, allYear, allYear);
    }

    /** With no season, the one figure for the year; {@code field} is for the error if the seasons differ. */
    public @Nullable BigDecimal in(@Nullable PlanningSeason season, String field) {
        if (season != null) {
            return switch (season) {
                case SUMMER -> summer;
                case FALL -> fall;
                case WINTER -> winter;
                case SPRING -> spring;
            };
        }
        Set<BigDecimal> figures = new TreeSet<>(Comparator.nullsFirst(Comparator.<BigDecimal>naturalOrder()));
        Collections.addAll(figures, summer, fall, winter, spring);
        if (figures.size() > 1) {
            throw TariffException.invalid(
                    field, "Planning seasons do not apply on these dates. Give one figure for the year.");
        }
        return summer;
    }
}
