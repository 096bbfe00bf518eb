package org.tariffdesk.ratemaking;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Words;

/**
 * Every intermediate value of one calculation, with its clause.
 *
 * @param premises what its formulas take for granted
 * @param filing the sheets to be filed, where the tariff gives them a form
 * @param proposed the rows that would put the result into the rulebook
 * @param next the calculation that takes this result as an input
 */
public record Workpaper(
        List<Part> parts,
        List<Premise> premises,
        List<Part> filing,
        List<ProposedRow> proposed,
        @Nullable Next next) {
    /** A table. Each line has an entry for each column. */
    public record Part(String title, List<String> columns, List<Line> lines) {}

    /** {@code how} is the arithmetic in words; {@code basis} is the row that gives the clause. */
    public record Line(String label, String how, List<Entry> entries, Reason basis) {}

    /** A comparison or a figure that chose the steps. The formulas hold for other inputs only while it stays the same. */
    public record Premise(String words, Traced entry) {}

    /** {@code fields} is a record whose components are named as that question's are. */
    public record Next(String question, Record fields) {}

    public sealed interface Entry {
        String words();

        static Entry of(@Nullable Object value) {
            if (value instanceof Entry entry) {
                return entry;
            } else if (value instanceof Figure figure) {
                return new Amount(figure);
            } else if (value instanceof BigDecimal number) {
                return new Amount(Figure.of(number));
            } else if (value instanceof Money money) {
                return of(money.dollars());
            } else if (value instanceof Number whole) {
                return new Amount(Figure.of(whole.longValue()));
            } else if (value instanceof YearMonth month) {
                return new Text(Words.month(month.getMonth()) + " " + month.getYear());
            }
            return new Text(value == null ? "" : Words.of(value));
        }
    }

    /** An entry that can be a formula in Excel. */
    public sealed interface Traced extends Entry {
        Figure figure();
    }

    public record Day(Figure figure) implements Traced {
        @Override
        public String words() {
            return Words.date(figure.day());
        }
    }

    public record YesOrNo(Figure figure) implements Traced {
        @Override
        public String words() {
            return Words.of(figure.signum() > 0);
        }
    }

    /** Held in full, and shown to as many places as are worth reading. */
    public record Amount(Figure figure) implements Traced {
        private static final int MOST_PLACES = 6;
        private static final int ROUNDED_PLACES = 4;
        private static final int CENTS = 2;
        private static final int LARGE_DIGITS = 4;

        public int places() {
            BigDecimal value = figure.value();
            int written = Math.max(0, value.scale());
            if (value.precision() - value.scale() >= LARGE_DIGITS || value.signum() == 0) {
                return written == 0 ? 0 : CENTS;
            }
            // Up to four places may be a rounding of the tariff's, whose zeros count. More are left over from
            // arithmetic.
            int needed =
                    figure.round(2 * MOST_PLACES).value().stripTrailingZeros().scale();
            return written <= ROUNDED_PLACES ? written : Math.min(MOST_PLACES, Math.max(CENTS, needed));
        }

        @Override
        public String words() {
            return String.format(Locale.US, "%,." + places() + "f", figure.value());
        }
    }

    public record Text(String words) implements Entry {}
}
