package org.tariffdesk.population;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.tariffdesk.parquet.Field;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Numbers;
import org.tariffdesk.tabular.TitledRows;
import org.tariffdesk.tariff.Money;

/** Each figure as whole millionths of a kWh. A binary fraction is taken as the shortest decimal that it stands for. */
final class EnergyCodes extends Codes {
    /** What the arithmetic of doubles leaves, as a share of the figure: 0.1 + 0.2 is 0.3. */
    private static final long NOISE = 10_000_000_000_000L;

    private final EnergyUnit unit;
    private final long factor;
    private boolean rounded;

    EnergyCodes(Field field, EnergyUnit unit) {
        super(field);
        this.unit = unit;
        this.factor = BigInteger.TEN.pow(unit.places()).longValueExact();
    }

    /** Whether some figure was finer than a millionth of a kWh. */
    boolean rounded() {
        return rounded;
    }

    @Override
    public void numbers(long[] values, int from, int to) {
        if (field.kind() == Field.Kind.DOUBLE) {
            for (int i = from; i < to; i++) {
                values[i] = ofDouble(Double.longBitsToDouble(values[i]));
            }
        } else if (field.kind() == Field.Kind.FLOAT) {
            for (int i = from; i < to; i++) {
                values[i] = ofFloat(Float.intBitsToFloat((int) values[i]));
            }
        } else {
            int places = field.places();
            long up = places >= 0 && places <= unit.places()
                    ? BigInteger.TEN.pow(unit.places() - places).longValueExact()
                    : 0;
            long most = up == 0 ? -1 : HourlyYear.LARGEST / up;
            for (int i = from; i < to; i++) {
                values[i] = values[i] >= 0 && values[i] <= most
                        ? values[i] * up
                        : exact(BigDecimal.valueOf(values[i], places));
            }
        }
    }

    @Override
    long text(String text) {
        Cell cell = Cell.typed(text);
        return TitledRows.isAbsent(cell) ? NULL : exact(Numbers.parse(cell, "kWh"));
    }

    private long ofDouble(double figure) {
        double scaled = figure * (double) factor;
        double whole = Math.rint(scaled);
        if (whole >= 0 && whole <= (double) HourlyYear.LARGEST && Math.abs(scaled - whole) * (double) NOISE <= whole) {
            return (long) whole;
        } else if (whole >= 0 && whole <= (double) HourlyYear.LARGEST && Math.abs(scaled - whole) < 0.499) {
            rounded = true;
            return (long) whole;
        }
        // Exports from pandas write a missing figure as NaN.
        return Double.isNaN(figure)
                ? NULL
                : Double.isInfinite(figure) ? bad("The figure is infinite.") : exact(BigDecimal.valueOf(figure));
    }

    private long ofFloat(float figure) {
        long tens = 1;
        for (long up = factor;
                up >= 1 && figure >= 0 && figure * (double) factor <= (double) HourlyYear.LARGEST;
                up /= 10, tens *= 10) {
            double digits = Math.rint(figure * (double) tens);
            if ((float) (digits / (double) tens) == figure) {
                return Math.round(digits) * up;
            }
        }
        return ofDouble(figure);
    }

    private long exact(BigDecimal figure) {
        BigDecimal millionths = figure.movePointRight(unit.places());
        BigDecimal whole = millionths.setScale(0, Money.ROUNDING);
        if (whole.signum() < 0) {
            return bad(shown(figure) + " is negative. Give only the energy delivered.");
        } else if (whole.compareTo(BigDecimal.valueOf(HourlyYear.LARGEST)) > 0) {
            return bad(shown(figure) + " is more than a billion kWh.");
        }
        rounded |= whole.compareTo(millionths) != 0;
        return whole.longValueExact();
    }

    private String shown(BigDecimal figure) {
        BigDecimal plain = figure.stripTrailingZeros();
        return (plain.scale() < -20 ? plain.toString() : plain.toPlainString()) + " " + unit.symbol();
    }
}
