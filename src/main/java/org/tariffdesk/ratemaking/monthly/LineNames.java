package org.tariffdesk.ratemaking.monthly;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tariffdesk.ratemaking.factors.FactorKind;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Value;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tariff.PriceUnit;
import org.tariffdesk.tariff.Words;

/** Finds the price that a spreadsheet's words name. Every word must fit, so that no figure reaches the wrong customers. */
final class LineNames {
    private static final Pattern WORD = Pattern.compile("\\p{L}+|\\d+|[$¢%]");
    private static final List<String> FILLERS =
            List.of("for", "and", "or", "in", "the", "rider", "price", "charge", "factor", "all customers");
    private static final int MOST_OFFERED = 6;

    private final List<PriceLine> lines;

    LineNames(List<PriceLine> lines) {
        this.lines = lines;
    }

    /** Whether the text holds the name of any price. */
    boolean mentionsAPrice(String text) {
        return !mentioned(words(text)).isEmpty();
    }

    /** Throws {@link BadValue} unless exactly one line fits. */
    PriceLine find(String text) {
        String words = words(text);
        List<PriceLine> named = mentioned(words);
        List<PriceLine> fitting =
                named.stream().filter(line -> fits(line, words)).toList();
        if (fitting.size() == 1) {
            return fitting.get(0);
        } else if (named.isEmpty()) {
            throw new BadValue(
                    Words.quoted(text) + " names no price of this schedule and month.",
                    Words.closest(
                                    text,
                                    lines.stream()
                                            .map(PriceLine::name)
                                            .distinct()
                                            .toList())
                            .map(near -> "Did you mean " + near + "?")
                            .orElse("Use a name from the list below."));
        }
        List<PriceLine> near = fitting.isEmpty() ? named : fitting;
        throw new BadValue(
                Words.quoted(text) + (fitting.isEmpty() ? " fits no price exactly." : " fits several prices."),
                near.stream()
                        .limit(MOST_OFFERED)
                        .map(line ->
                                "“" + line.words() + " (" + line.price().unit().symbol() + ")”")
                        .collect(joining(" or ", "Write ", near.size() > MOST_OFFERED ? ", and so on." : ".")));
    }

    private List<PriceLine> mentioned(String words) {
        return lines.stream()
                .filter(line -> names(line).anyMatch(words::contains))
                .toList();
    }

    private static boolean fits(PriceLine line, String words) {
        Row row = line.row();
        Stream<String> whom = PriceLine.conditions(row).stream()
                .flatMap(column -> Stream.concat(
                        Stream.of(column.title(), row.get(column).words()),
                        row.get(column) instanceof Value.Chosen chosen
                                ? chosen.terms().stream().flatMap(term -> Stream.of(term.label(), term.words()))
                                : Stream.empty()));
        PriceUnit unit = line.price().unit();
        Stream<String> others = Stream.of(
                        whom, FILLERS.stream(), Stream.of(unit.symbol(), unit.label(), row.text(Column.Role.SCHEDULE)))
                .flatMap(each -> each)
                .map(LineNames::words);
        String rest = words;
        for (String phrase : Stream.concat(names(line), others)
                .sorted(Comparator.comparing(String::length).reversed())
                .toList()) {
            rest = rest.replace(phrase, "");
        }
        return rest.isEmpty();
    }

    private static Stream<String> names(PriceLine line) {
        Stream<String> spelledOut = Stream.of(FactorKind.values())
                .filter(kind -> kind.label().equals(line.name()))
                .map(FactorKind::title);
        return Stream.concat(
                        Stream.of(line.name(), line.price().title(), line.row().id()), spelledOut)
                .map(LineNames::words)
                .filter(name -> !name.isEmpty());
    }

    /** Each word in brackets, so that one text holds another only by whole words: DS1 and DS-1 are [ds][1]. */
    private static String words(String text) {
        return WORD.matcher(text.toLowerCase(Locale.ROOT))
                .results()
                .map(word -> "[" + word.group() + "]")
                .collect(joining());
    }
}
