package org.tariffdesk.tabular;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.tariffdesk.tariff.Words;

/** A row of column titles. Case, spaces and punctuation do not matter, but a currency's sign does. */
public final class Titles {
    private static final Pattern CURRENCY = Pattern.compile("\\p{Sc}");
    private static final Pattern BRACKETS = Pattern.compile("\\(([^()]*)\\)");

    /**
     * What the columns hold, each in the file's order.
     *
     * @param repeats the later columns for something that already has one
     * @param strangers the columns whose titles are blank or mean nothing
     */
    public record Matched<T>(Map<T, Integer> columns, Map<Integer, T> repeats, List<Integer> strangers) {}

    private final Line line;
    private final List<String> keys;

    public Titles(Line line) {
        this.line = line;
        keys = line.cells().stream()
                .map(cell -> key(Flaw.STRUCK.off(cell).text()))
                .toList();
    }

    /** A title as letters and digits in lower case. */
    public static String key(String title) {
        return Words.key(CURRENCY.matcher(title).replaceAll(sign -> switch (sign.group()) {
            case "$" -> "usd";
            case "¢" -> "cents";
            default -> "currency";
        }));
    }

    /** What a title has in brackets, or else nothing. */
    public static String unit(String title) {
        return BRACKETS.matcher(title).results().map(found -> found.group(1)).reduce("", (first, last) -> last);
    }

    /** Things by the key of each of their names. A file may leave a name's currency sign out, but not change it. */
    public static <T> Map<String, T> index(List<T> things, Function<T, List<String>> names) {
        Map<String, T> index = new HashMap<>();
        for (T thing : things) {
            names.apply(thing).forEach(name -> index.putIfAbsent(key(name), thing));
        }
        for (T thing : things) {
            names.apply(thing).forEach(name -> index.putIfAbsent(Words.key(name), thing));
        }
        index.remove("");
        return index;
    }

    public Line line() {
        return line;
    }

    public String text(int column) {
        return line.cell(column).trimmed();
    }

    /** Empty past the last title. */
    public String key(int column) {
        return column < keys.size() ? keys.get(column) : "";
    }

    /** The first column with that title, or -1. */
    public int column(String title) {
        return keys.indexOf(key(title));
    }

    public List<Integer> columns(Pattern key) {
        return IntStream.range(0, keys.size())
                .filter(column -> key.matcher(keys.get(column)).matches())
                .boxed()
                .toList();
    }

    /** Asks what each column holds. The columns run to the end of the titles, or of the longest of {@code rows}. */
    public <T> Matched<T> match(List<Line> rows, IntFunction<Optional<T>> meaning) {
        Matched<T> matched = new Matched<>(new LinkedHashMap<>(), new LinkedHashMap<>(), new ArrayList<>());
        int width = rows.stream().mapToInt(row -> row.cells().size()).reduce(keys.size(), Math::max);
        for (int column = 0; column < width; column++) {
            T thing = meaning.apply(column).orElse(null);
            if (thing == null) {
                matched.strangers().add(column);
            } else if (matched.columns().putIfAbsent(thing, column) != null) {
                matched.repeats().put(column, thing);
            }
        }
        return matched;
    }

    /** The first of some columns that was probably meant to have this title: its own begins so, or is a slip from it. */
    public Optional<Integer> meantFor(String title, List<Integer> among) {
        String wanted = Words.key(title);
        LevenshteinDistance slips = new LevenshteinDistance(wanted.length() < 10 ? 1 : 2);
        return among.stream()
                .filter(column ->
                        !wanted.isEmpty() && (key(column).startsWith(wanted) || slips.apply(key(column), wanted) >= 0))
                .findFirst();
    }
}
