package org.tariffdesk.metering;

import java.math.BigDecimal;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** What a file's figures are counted in. */
public enum Unit implements Term {
    KWH("kWh", Of.ENERGY, 0),
    WH("Wh", Of.ENERGY, -3),
    MWH("MWh", Of.ENERGY, 3),
    KW("Average kW", Of.POWER, 0),
    W("Average W", Of.POWER, -3),
    MW("Average MW", Of.POWER, 3),
    DOLLARS_PER_MWH("Dollars per MWh", Of.PRICE, 0),
    DOLLARS_PER_KWH("Dollars per kWh", Of.PRICE, 3),
    CENTS_PER_KWH("Cents per kWh", Of.PRICE, 1);

    private enum Of {
        ENERGY,
        POWER,
        PRICE
    }

    private final String label;
    private final Of of;
    private final int powerOfTen;

    Unit(String label, Of of, int powerOfTen) {
        this.label = label;
        this.of = of;
        this.powerOfTen = powerOfTen;
    }

    @Override
    public String label() {
        return label;
    }

    public boolean isPrice() {
        return of == Of.PRICE;
    }

    boolean isPower() {
        return of == Of.POWER;
    }

    /** In kWh, kW or $/MWh. */
    BigDecimal scaled(BigDecimal figure) {
        return powerOfTen == 0 ? figure : figure.movePointRight(powerOfTen);
    }

    String inSentence() {
        return of == Of.ENERGY ? label : Words.uncapitalized(label);
    }
}
