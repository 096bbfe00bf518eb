package org.tariffdesk.web.tables;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tariffdesk.tariff.Words;

/** Turns each thing that people type into a pattern for the ways that the rulebook may spell it. */
final class QueryTerms {
    /** Runs of letters, and runs of digits. */
    private static final Pattern ATOM = Pattern.compile("\\p{L}+|\\d+");

    private static final Pattern CLAUSE =
            Pattern.compile("§.*\\d.*|\\d{1,2}(\\.?[a-z]|\\(\\w{1,3}\\))([.(]*\\d+\\)?([.(]*[a-z]{1,3}\\)?)?)?");
    private static final Pattern FIGURE = Pattern.compile("(-?)\\$?(\\d[\\d,]*(?:\\.\\d+)?|\\.\\d+)(?:[¢%].*)?");
    private static final String START = "(?<![\\p{L}\\d])";

    /** A word this short is an abbreviation, and must be whole: PEA is not the start of "peak". */
    private static final int SHORT = 3;

    private QueryTerms() {}

    static List<String> atoms(String text) {
        return ATOM.matcher(text.toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    /** The same for MT-01, "mt 1" and mt01. */
    static String idKey(String text) {
        return atoms(text).stream().map(QueryTerms::unpadded).collect(joining("-"));
    }

    static boolean isClause(String chunk) {
        return CLAUSE.matcher(chunk).matches();
    }

    static boolean isFigure(String chunk) {
        return FIGURE.matcher(chunk).matches();
    }

    static Optional<Month> month(String word) {
        return Stream.of(Month.values())
                .filter(month ->
                        word.length() >= SHORT && Words.key(month.name()).startsWith(word))
                .findFirst();
    }

    /** {@code chunk} is in lower case, and has a letter or a digit. */
    static Pattern of(String chunk) {
        Matcher figure = FIGURE.matcher(chunk);
        return compile(
                figure.matches()
                        ? figure(
                                !figure.group(1).isEmpty(),
                                new BigDecimal(figure.group(2).replace(",", "")))
                        : isClause(chunk) ? clause(atoms(chunk)) : phrase(atoms(chunk), "[^\\p{L}\\d\\n]{0,3}"));
    }

    /** Only as a code such as DS-1 is written, with its hyphen. */
    static Pattern code(String chunk) {
        return compile(phrase(atoms(chunk), "-"));
    }

    private static Pattern compile(String regex) {
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    }

    /** The whole figure, with or without commas and trailing zeros, and not the number in a code. */
    private static String figure(boolean negative, BigDecimal size) {
        String digits = Words.number(size).replace(",", ",?").replace(".", "\\.");
        return (negative ? START + "-\\$?" : "(?<![\\p{L}\\d.]|\\p{L}-|\\d,)")
                + digits
                + (digits.contains(".") ? "0*" : "(?:\\.0+)?")
                + "(?![.,]?\\d)";
    }

    /** The clause or any part of it, whether its levels are set off by points or by brackets. */
    private static String clause(List<String> levels) {
        return (levels.size() == 1 ? "(?:§|(?<=Terms ))" : "§?(?<![\\p{L}\\d.(])")
                + String.join("[.()]+", levels)
                + "(?![\\p{L}\\d])\\)?";
    }

    private static String phrase(List<String> atoms, String between) {
        String last = atoms.get(atoms.size() - 1);
        return START
                + atoms.subList(0, atoms.size() - 1).stream()
                        .map(atom -> spelling(atom) + between)
                        .collect(joining())
                + (isNumber(last) ? spelling(last) : ending(last));
    }

    private static String ending(String word) {
        if (word.length() <= SHORT) {
            String month = month(word).map(named -> "|" + named.name()).orElse("");
            return "(?:" + word + (word.length() == SHORT ? "s?" : "") + month + ")(?!\\p{L})";
        }
        // Either number finds the other: "fees" and "fee", "supplies" and "supply".
        String stem = word.replaceFirst("(?<=.{4})(ies|y)$|(?<=ss|x|ch)es$|(?<!s)s$", "");
        return stem.length() <= SHORT ? "(?:" + word + "|" + stem + "(?!\\p{L}))" : spelling(stem) + "\\p{L}*";
    }

    /** "offpeak" finds "off-peak". */
    private static String spelling(String atom) {
        return isNumber(atom)
                ? "0*" + unpadded(atom) + "(?!\\d)"
                : atom.codePoints().mapToObj(Character::toString).collect(joining("-?"));
    }

    private static boolean isNumber(String atom) {
        return Character.isDigit(atom.charAt(0));
    }

    private static String unpadded(String atom) {
        return atom.replaceFirst("^0+(?=\\d)", "");
    }
}
