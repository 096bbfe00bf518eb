package org.tariffdesk.tabular;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Words;

/** Reads numbers as people write them: {@code 1,250}, {@code $0.13}, {@code (5.00)}, {@code -.94}, {@code 0,56}. */
public final class Numbers {
    /** Far above any real amount, and low enough that no arithmetic on it can run away. */
    private static final int MOST_DIGITS = 15;

    private static final int MOST_DECIMALS = 20;
    private static final int LONGEST = 60;
    private static final List<String> SIGNS = List.of("$", "¢");
    private static final Pattern PLAIN = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,9})?");
    private static final Pattern COMMA_GROUPS = Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d*)?");
    private static final Pattern POINT_GROUPS = Pattern.compile("[-+]?[1-9]\\d{0,2}(\\.\\d{3})+(,\\d*)?");
    private static final Pattern SPACE_GROUPS = Pattern.compile("[-+]?[1-9]\\d{0,2}( \\d{3})+([.,]\\d*)?");
    private static final Pattern EITHER_WAY = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    private Numbers() {}

    public static BigDecimal parse(Cell cell) {
        if (!cell.sound().sign().isEmpty()
                && !cell.sign().equals("$")
                && !cell.sign().equals("¢")) {
            throw new BadValue(
                    "The cell is formatted in another currency, as " + Words.quoted(cell.signed()) + ".",
                    "Give the figure in the column's own unit, and take off the currency format.");
        }
        boolean point = cell.kind() == Cell.Kind.TEXT || cell.isNumber();
        BigDecimal plain = point ? plain(cell.text()) : null;
        return plain != null ? plain : asWritten(cell);
    }

    /**
     * A number in a unit such as {@code kWh} or {@code ¢/kWh}. A {@code $} or {@code ¢}, typed or as the cell's format,
     * must be in that unit too. An empty unit is one that is not known.
     */
    public static BigDecimal parse(Cell cell, String unit) {
        for (String sign : SIGNS) {
            if (cell.sign().equals(sign) || cell.text().contains(sign)) {
                if (unit.contains(sign)) {
                    return parse(cell.sound().with(cell.text().replace(sign, "")));
                } else if (!unit.isEmpty()) {
                    throw new BadValue(
                            "The sign in " + Words.quoted(cell.sound().signed()) + " is not this cell's unit, which is "
                                    + unit + ".",
                            "Write the number alone, in that unit, and take off any currency format.");
                }
            }
        }
        return parse(cell);
    }

    /** Nearly every number in a large file is bare digits and a point, which need no patterns. */
    private static @Nullable BigDecimal plain(String text) {
        long digits = 0;
        int point = -1;
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (next == '.' && point < 0 && i > 0) {
                point = i;
            } else if (next < '0' || next > '9' || i >= MOST_DIGITS) {
                return null;
            } else {
                digits = digits * 10 + (next - '0');
            }
        }
        return text.isEmpty()
                ? null
                : digits == 0 ? BigDecimal.ZERO : BigDecimal.valueOf(digits, point < 0 ? 0 : text.length() - 1 - point);
    }

    private static BigDecimal asWritten(Cell cell) {
        String typed = cell.trimmed();
        String text = typed.length() > LONGEST ? "" : unadorned(typed);
        if (cell.kind() == Cell.Kind.TEXT_UNKNOWN_MARK
                && EITHER_WAY.matcher(text).matches()) {
            throw new BadValue(
                    Words.quoted(typed) + " is ambiguous: the file does not show whether its mark means thousands or"
                            + " decimals.",
                    "Write the number with no thousands mark, or add a zero to its decimals.");
        }
        text = withPoint(text, cell.kind());
        if (!PLAIN.matcher(text).matches()) {
            throw new BadValue(
                    typed.isEmpty() ? "A number is missing." : Words.quoted(typed) + " is not a number.",
                    "Write digits alone, such as 1250 or 0.13.");
        }
        return bounded(new BigDecimal(text));
    }

    /** Refuses a number too large or too fine to be real, such as {@code 1e999999999}. */
    public static BigDecimal bounded(BigDecimal value) {
        if (value.signum() == 0 && Math.abs((long) value.scale()) <= LONGEST) {
            return BigDecimal.ZERO;
        }
        if ((long) value.precision() - value.scale() > MOST_DIGITS
                || value.signum() == 0
                || (value.scale() > MOST_DECIMALS && value.stripTrailingZeros().scale() > MOST_DECIMALS)) {
            throw new BadValue(
                    "The number is too large or has too many decimal places.",
                    "Use at most " + MOST_DIGITS + " digits before the point and " + MOST_DECIMALS + " after it.");
        }
        return value.scale() < 0 ? value.setScale(0) : value;
    }

    private static String unadorned(String typed) {
        String text = typed.replace('\u2212', '-')
                .replace('\u2013', '-')
                .replace("$", "")
                .strip();
        if (text.startsWith("(") && text.endsWith(")")) {
            text = "-" + text.substring(1, text.length() - 1).strip();
        } else if (text.length() > 1 && text.endsWith("-")) {
            text = "-" + text.substring(0, text.length() - 1).strip();
        }
        return text.indexOf(' ') > 0 && SPACE_GROUPS.matcher(text).matches() ? text.replace(" ", "") : text;
    }

    private static String withPoint(String text, Cell.Kind kind) {
        if (kind == Cell.Kind.TEXT_DECIMAL_COMMA || kind == Cell.Kind.TEXT_UNKNOWN_MARK) {
            if (POINT_GROUPS.matcher(text).matches()) {
                return text.replace(".", "").replace(',', '.');
            } else if (text.indexOf('.') < 0 && text.indexOf(',') == text.lastIndexOf(',')) {
                return text.replace(',', '.');
            }
        }
        return text.indexOf(',') >= 0 && COMMA_GROUPS.matcher(text).matches() ? text.replace(",", "") : text;
    }
}
