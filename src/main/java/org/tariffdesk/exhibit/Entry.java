package org.tariffdesk.exhibit;

import java.math.BigDecimal;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.PriceUnit;
import org.tariffdesk.tariff.Words;

/** One cell of an exhibit's table: words, or a figure whose arithmetic becomes its formula in Excel. */
public record Entry(String text, @Nullable Figure figure, Format format) {
    static final Entry BLANK = of("");

    private static final AtomicLong GIVEN = new AtomicLong();

    /** Each has the pattern that shows it the same way in Excel. */
    public enum Format {
        WORDS("General"),
        WHOLE("#,##0"),
        QUANTITY("#,##0.00"),
        RATE("General"),
        DOLLARS("$#,##0.00;-$#,##0.00"),
        CHANGE("+$#,##0.00;-$#,##0.00;$0.00"),
        PERCENT("+0.00\"%\";-0.00\"%\";0.00\"%\"");

        private final String pattern;

        Format(String pattern) {
            this.pattern = pattern;
        }

        String pattern() {
            return pattern;
        }

        Entry of(Figure figure) {
            return new Entry(words(figure.value()), figure, this);
        }

        Entry of(BigDecimal value) {
            return of(given(value));
        }

        private String words(BigDecimal value) {
            String plus = value.signum() > 0 ? "+" : "";
            return switch (this) {
                case WORDS, RATE -> Words.number(value);
                case WHOLE -> Words.number(value.setScale(0, Money.ROUNDING));
                case QUANTITY -> Money.of(value).toString().replace("$", "");
                case DOLLARS -> Money.of(value).toString();
                case CHANGE -> plus + Money.of(value);
                case PERCENT -> plus + value.setScale(2, Money.ROUNDING) + "%";
            };
        }
    }

    static Entry of(String text) {
        return new Entry(text, null, Format.WORDS);
    }

    /** A figure that is not worked out here. It is no other figure's equal, so that formulas refer to its own cell. */
    static Figure given(BigDecimal value) {
        return Figure.input(Long.toString(GIVEN.incrementAndGet()), value);
    }

    static Figure given(Money amount) {
        return given(amount.dollars());
    }

    /** Present, proposed, the change, and that as a percentage of any present amount. */
    static List<Entry> compared(Figure present, Figure proposed) {
        Figure change = proposed.subtract(present).toCents();
        Figure size = present.signum() < 0 ? Figure.ZERO.subtract(present) : present;
        return List.of(
                Format.DOLLARS.of(present),
                Format.DOLLARS.of(proposed),
                Format.CHANGE.of(change),
                present.signum() == 0
                        ? BLANK
                        : Format.PERCENT.of(change.movePointRight(2).over(size).round(2)));
    }

    /** Two for a rate in cents or percent. */
    static int places(String rateUnit) {
        return rateUnit.equals(PriceUnit.CENTS_PER_KWH.symbol()) || rateUnit.equals(PriceUnit.PERCENT.symbol()) ? 2 : 0;
    }

    static Figure charged(Figure quantity, Figure rate, int places) {
        return (places == 0 ? quantity.multiply(rate) : quantity.multiply(rate).movePointLeft(places)).toCents();
    }
}
