package org.tariffdesk.exhibit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tariffdesk.tariff.Figure;

/** A table whose lines have some counts and then revenue on both sides, with a total of each column. */
final class Tabulation {
    private final List<Exhibit.Line> lines = new ArrayList<>();
    private final List<List<Figure>> unsummed = new ArrayList<>();
    private final Function<List<Figure>, List<Entry>> more;

    Tabulation() {
        this(figures -> List.of());
    }

    /** {@code more} works out further cells from a line's figures. */
    Tabulation(Function<List<Figure>, List<Entry>> more) {
        this.more = more;
    }

    /** The last two figures are the present revenue and the proposed. */
    void add(String group, String label, List<Figure> figures) {
        unsummed.add(figures);
        lines.add(line(group, label, figures));
    }

    /** Adds up the lines since the last total. */
    void total(String group) {
        if (!unsummed.isEmpty()) {
            lines.add(line(
                            group,
                            "All",
                            IntStream.range(0, unsummed.get(0).size())
                                    .mapToObj(at -> Figure.sum(unsummed.stream()
                                            .map(one -> one.get(at))
                                            .toList()))
                                    .toList())
                    .asTotal());
            unsummed.clear();
        }
    }

    List<Exhibit.Line> lines() {
        return lines;
    }

    static List<Figure> given(Number... numbers) {
        return Stream.of(numbers)
                .map(number -> Entry.given(new BigDecimal(number.toString())))
                .toList();
    }

    private Exhibit.Line line(String group, String label, List<Figure> figures) {
        int counts = figures.size() - 2;
        List<Entry> cells = new ArrayList<>(List.of(Entry.of(label)));
        figures.subList(0, counts).forEach(count -> cells.add(Entry.Format.WHOLE.of(count)));
        cells.addAll(Entry.compared(figures.get(counts), figures.get(counts + 1)));
        return Exhibit.Line.of(group, cells, more.apply(figures));
    }
}
