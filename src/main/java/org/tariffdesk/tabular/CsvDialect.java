package org.tariffdesk.tabular;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The separator and decimal mark of a CSV file, judged from its beginning. */
record CsvDialect(char separator, Cell.Kind kind) {
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
    private static final Pattern DECLARED = Pattern.compile("sep=([,;\t|])\\R");
    // A mark means decimals for sure unless exactly three digits follow it, or when a zero leads.
    private static final String DECIMALS =
            "(?m)(?:^|[;\t|\"])[ (]*-?\\$?(?:\\d*%1$s(?:\\d{1,2}|\\d{4,})|(?:0|\\d{4,})%1$s\\d+)[ %%)]*(?=$|[;\t|\"])";
    private static final Pattern DECIMAL_COMMA = Pattern.compile(DECIMALS.formatted(","));
    private static final Pattern DECIMAL_POINT = Pattern.compile(DECIMALS.formatted("\\."));

    static CsvDialect of(String sample) {
        Matcher declared = DECLARED.matcher(sample);
        char separator = declared.lookingAt() ? declared.group(1).charAt(0) : likeliestSeparator(sample);
        if (separator == ',') {
            return new CsvDialect(separator, Cell.Kind.TEXT);
        }
        boolean comma = DECIMAL_COMMA.matcher(sample).find();
        boolean point = DECIMAL_POINT.matcher(sample).find();
        if (comma != point) {
            return new CsvDialect(separator, comma ? Cell.Kind.TEXT_DECIMAL_COMMA : Cell.Kind.TEXT);
        }
        return new CsvDialect(separator, separator == ';' || comma ? Cell.Kind.TEXT_UNKNOWN_MARK : Cell.Kind.TEXT);
    }

    /** The separator that the most lines hold equally often. A comma loses a tie, as it may be a decimal mark. */
    private static char likeliestSeparator(String sample) {
        List<String> lines = QUOTED.matcher(sample).replaceAll("").lines().toList();
        char best = ',';
        long most = 0;
        for (char separator : new char[] {'\t', ';', '|', ','}) {
            Map<Long, Long> linesByCount = lines.stream()
                    .map(line -> line.chars().filter(c -> c == separator).count())
                    .filter(count -> count > 0)
                    .collect(Collectors.groupingBy(count -> count, Collectors.counting()));
            long agreeing = linesByCount.values().stream().max(Long::compare).orElse(0L);
            if (agreeing > most) {
                most = agreeing;
                best = separator;
            }
        }
        return best;
    }
}
