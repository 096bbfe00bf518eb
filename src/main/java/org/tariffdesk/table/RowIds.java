package org.tariffdesk.table;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Proposes ids for new rows. */
public final class RowIds {
    private static final Pattern NUMBERED = Pattern.compile("([A-Z]+-)(\\d{1,6})");

    private RowIds() {}

    public static String next(Table table, Tables edition) {
        return next(table, taken(edition));
    }

    public static Set<String> taken(Tables edition) {
        return edition.rows().map(Row::id).collect(Collectors.toCollection(HashSet::new));
    }

    /** Gives a new ID each time that it is asked, and adds it to {@code taken}. */
    public static Supplier<String> series(Table table, Set<String> taken) {
        return () -> {
            String id = next(table, taken);
            taken.add(id);
            return id;
        };
    }

    /** The next number in the table's own series: MT-07 after MT-06. */
    public static String next(Table table, Set<String> taken) {
        String prefix = table.rows().stream()
                .map(row -> NUMBERED.matcher(row.id()))
                .filter(Matcher::lookingAt)
                .map(id -> id.group(1))
                .findFirst()
                .orElseGet(() -> table.name().substring(0, 3).toUpperCase(Locale.ROOT) + "-");
        int highest = Stream.concat(taken.stream(), table.rows().stream().map(Row::id))
                .map(NUMBERED::matcher)
                .filter(id -> id.matches() && id.group(1).equals(prefix))
                .mapToInt(id -> Integer.parseInt(id.group(2)))
                .max()
                .orElse(0);
        int width = table.rows().stream()
                .map(Row::id)
                .filter(NUMBERED.asMatchPredicate())
                .mapToInt(id -> id.length() - id.indexOf('-') - 1)
                .min()
                .orElse(2);
        return prefix + String.format(Locale.ROOT, "%0" + width + "d", highest + 1);
    }
}
