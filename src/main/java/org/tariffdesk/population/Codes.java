package org.tariffdesk.population;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.parquet.Decoding;
import org.tariffdesk.parquet.Field;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tariff.Words;

/**
 * Decodes one Parquet column of usage. A value that cannot be used becomes a code below {@link #LEFT_OUT}, which gives
 * its problem when a row is found to have it.
 */
abstract class Codes implements Decoding {
    /** For a row that is sound, but not wanted. */
    static final long LEFT_OUT = UsageClock.OUTSIDE;

    /** More than a dictionary page of the usual size can hold. */
    private static final int MOST_PROBLEMS = 200_000;

    final Field field;
    private final List<String> problems = new ArrayList<>();
    private byte[] lastText = {};
    private long lastCode = NULL;

    Codes(Field field) {
        this.field = field;
    }

    /** Of a text that is not blank. It may throw {@link BadValue}. */
    abstract long text(String text);

    @Override
    public long bytes(byte[] bytes, int from, int length) {
        if (!Arrays.equals(bytes, from, from + length, lastText, 0, lastText.length)) {
            lastText = Arrays.copyOfRange(bytes, from, from + length);
            String text = field.kind() == Field.Kind.EXACT
                    ? new BigDecimal(new BigInteger(lastText), field.places())
                            .stripTrailingZeros()
                            .toPlainString()
                    : new String(lastText, UTF_8).strip();
            lastCode = decode(text);
        }
        return lastCode;
    }

    final long decode(String text) {
        try {
            return text.isEmpty() ? NULL : text(text);
        } catch (BadValue bad) {
            return bad(String.valueOf(bad.getMessage()).strip());
        }
    }

    final long bad(String problem) {
        if (problems.size() < MOST_PROBLEMS) {
            problems.add(problem);
            return LEFT_OUT - problems.size();
        }
        return LEFT_OUT - MOST_PROBLEMS - 1;
    }

    /** For a null, or a code below {@link #LEFT_OUT}. */
    final String problem(long code) {
        long index = LEFT_OUT - code - 1;
        return code == NULL
                ? "The column " + Words.quoted(field.name()) + " is empty."
                : index < problems.size()
                        ? problems.get((int) index)
                        : "The value in " + Words.quoted(field.name()) + " cannot be used.";
    }

    /** Each account as its place on the roster. */
    static final class Places extends Codes {
        private final Roster roster;

        Places(Field field, Roster roster) {
            super(field);
            this.roster = roster;
        }

        @Override
        long text(String text) {
            int place = field.kind() == Field.Kind.EXACT ? roster.placeOfNumber(text) : roster.place(text);
            if (place == Roster.AMBIGUOUS) {
                return bad("Two accounts are " + text + " but for leading zeros. Export the account as text.");
            }
            return place == Roster.UNKNOWN ? bad(Roster.unknown(text)) : place;
        }

        @Override
        public void numbers(long[] values, int from, int to) {
            long last = 0;
            for (int i = from; i < to; i++) {
                long number = values[i];
                values[i] = i > from && number == last
                        ? values[i - 1]
                        : text(BigDecimal.valueOf(number, field.places())
                                .stripTrailingZeros()
                                .toPlainString());
                last = number;
            }
        }
    }

    /** A row's unit, which must be the file's unless it is not one of energy at all. */
    static final class Units extends Codes {
        private final @Nullable EnergyUnit expected;

        /** With nothing expected, a unit of energy becomes its decimal places. */
        Units(Field field, @Nullable EnergyUnit expected) {
            super(field);
            this.expected = expected;
        }

        @Override
        long text(String text) {
            EnergyUnit unit = EnergyUnit.named(text).orElse(null);
            if (unit == null) {
                return Words.key(text).matches("[km]?(varh?|vah?|w)|v(olts?)?|a(mps?)?|pf")
                        ? LEFT_OUT
                        : bad(Words.quoted(text) + " is not a unit that is known. Write Wh, kWh or MWh.");
            }
            return expected == null || unit == expected
                    ? unit.places()
                    : bad("The unit is " + unit.symbol() + ", and the file's is " + expected.symbol()
                            + ". Use one unit in a file.");
        }

        @Override
        public void numbers(long[] values, int from, int to) {
            throw new IllegalStateException("Units are text");
        }
    }

    /** A reading that is marked as missing is a gap, whatever figure stands in for it. */
    static final class Qualities extends Codes {
        Qualities(Field field) {
            super(field);
        }

        @Override
        long text(String text) {
            return Words.key(text).matches("missing.*|no(read.*|data)|notread|invalid|forecast.*") ? LEFT_OUT : 0;
        }

        @Override
        public void numbers(long[] values, int from, int to) {
            throw new IllegalStateException("Qualities are text");
        }
    }

    /** A row's direction: zero if the energy was delivered, and one if it was generated. */
    static final class Flows extends Codes {
        Flows(Field field) {
            super(field);
        }

        @Override
        long text(String text) {
            String key = Words.key(text);
            if (key.matches("r|rec(eived)?|rev(erse)?|export(ed)?|net")) {
                return LEFT_OUT;
            } else if (key.matches("g|gen(erat(ed|ion))?|yes|true")) {
                return 1;
            }
            return key.matches("d|del(ivered)?|forward|fwd|import(ed)?|consum(ed|ption)|no|false")
                    ? 0
                    : bad(Words.quoted(text) + " is not a direction. Write Delivered, Received or Generated.");
        }

        @Override
        public void numbers(long[] values, int from, int to) {
            // A flag is zero or one already.
        }
    }
}
