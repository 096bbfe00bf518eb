package org.tariffdesk.tariff;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;

/** Dates, amounts and lists as people write them, whatever the JVM's locale. */
public final class Words {
    private static final List<String> MONTHS = Arrays.stream(Month.values())
            .map(month -> capitalized(month.name().toLowerCase(Locale.ROOT)))
            .toList();
    private static final int LONGEST_QUOTE = 60;

    private Words() {}

    public static String date(LocalDate day) {
        return day.getDayOfMonth() + " " + month(day.getMonth()) + " " + day.getYear();
    }

    public static String month(Month month) {
        return MONTHS.get(month.getValue() - 1);
    }

    public static String month(YearMonth month) {
        return month(month.getMonth()) + " " + month.getYear();
    }

    /** Thousands separated, with no trailing zeros. */
    public static String number(BigDecimal value) {
        return grouped(value.stripTrailingZeros().toPlainString());
    }

    public static String number(long value) {
        return grouped(Long.toString(value));
    }

    /** At least two decimal places, and more where a price has them. */
    public static String dollars(BigDecimal value) {
        BigDecimal size = value.abs().stripTrailingZeros();
        return (value.signum() < 0 ? "-$" : "$")
                + grouped(size.setScale(Math.max(2, size.scale())).toPlainString());
    }

    /** "1 row", "2 rows". */
    public static String count(long count, String noun) {
        return number(count) + " " + noun + (count == 1 ? "" : "s");
    }

    public static String and(List<String> items) {
        return list(items, " and ");
    }

    public static String or(List<String> items) {
        return list(items, " or ");
    }

    /** Any value that a sentence may mention. */
    public static String of(@Nullable Object value) {
        if (value == null) {
            return "none";
        } else if (value instanceof LocalDate day) {
            return date(day);
        } else if (value instanceof BigDecimal amount) {
            return number(amount);
        } else if (value instanceof Term term) {
            return term.words();
        } else if (value instanceof Boolean yes) {
            return yes ? "yes" : "no";
        } else if (value instanceof Collection<?> items) {
            return items.isEmpty() ? "none" : and(items.stream().map(Words::of).toList());
        }
        return value.toString();
    }

    public static String capitalized(String text) {
        return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }

    /** Lowers the first letter, unless it begins an abbreviation such as BGS. */
    public static String uncapitalized(String text) {
        boolean word = text.length() > 1 && Character.isLowerCase(text.charAt(1));
        return word ? Character.toLowerCase(text.charAt(0)) + text.substring(1) : text;
    }

    /** A user's text inside a message, cut short if it is long. */
    public static String quoted(String text) {
        return "'" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "…" : text).replace('\0', ' ')
                + "'";
    }

    /** The letters and digits alone, in lower case, for comparing what people type. */
    public static String key(String text) {
        StringBuilder key = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            if (Character.isLetterOrDigit(text.charAt(i))) {
                key.append(Character.toLowerCase(text.charAt(i)));
            }
        }
        return key.toString();
    }

    /** The one candidate that the text most looks like a slip for. */
    public static Optional<String> closest(String text, Collection<String> candidates) {
        String typed = key(text);
        LevenshteinDistance distance = new LevenshteinDistance(Math.min(3, 1 + typed.length() / 4));
        TreeMap<Integer, List<String>> byDistance = new TreeMap<>();
        for (String candidate : candidates) {
            int edits = distance.apply(typed, key(candidate));
            if (edits >= 0) {
                byDistance.computeIfAbsent(edits, unused -> new ArrayList<>()).add(candidate);
            }
        }
        return byDistance.values().stream()
                .findFirst()
                .filter(nearest -> nearest.size() == 1)
                .map(nearest -> nearest.get(0));
    }

    /** "Did you mean X?", or else the choices. */
    public static String suggestion(String text, List<String> choices) {
        return closest(text, choices).map(near -> "Did you mean " + near + "?").orElse("Use " + or(choices) + ".");
    }

    private static String list(List<String> items, String last) {
        int end = items.size() - 1;
        return end < 1 ? String.join("", items) : String.join(", ", items.subList(0, end)) + last + items.get(end);
    }

    private static String grouped(String plain) {
        StringBuilder text = new StringBuilder(plain);
        int point = plain.indexOf('.');
        int first = plain.startsWith("-") ? 1 : 0;
        for (int at = (point < 0 ? plain.length() : point) - 3; at > first; at -= 3) {
            text.insert(at, ',');
        }
        return text.toString();
    }
}
