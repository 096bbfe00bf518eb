package org.tariffdesk.metering;

import java.math.BigDecimal;

/** How exact quantities are given in answers. */
public final class Decimals {
    private Decimals() {}

    /** With no trailing zeros and no exponent, whatever scale the arithmetic left. */
    public static BigDecimal plain(BigDecimal value) {
        BigDecimal stripped = value.stripTrailingZeros();
        return stripped.scale() < 0 ? stripped.setScale(0) : stripped;
    }
}
