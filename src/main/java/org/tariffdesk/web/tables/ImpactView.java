package org.tariffdesk.web.tables;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tariffdesk.billing.TypicalBill;
import org.tariffdesk.impact.Impact;
import tools.jackson.databind.JsonNode;

/** An impact laid out for reading. Questions that change in the same words share a line. */
record ImpactView(Impact impact, List<Line> main, List<Line> minor, List<Bill> bills, List<Bill> moreBills) {
    private static final int MOST_OPEN = 10;

    /** {@code example} is the position of the first of its kinds. */
    record Line(Impact.Kind kind, String questions, int example) {}

    record Bill(TypicalBill bill, int example) {}

    static ImpactView of(Impact impact) {
        List<Line> lines = impact.kinds().stream()
                .collect(Collectors.groupingBy(Impact.Kind::sentence, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(alike -> new Line(
                        alike.get(0),
                        alike.stream().map(Impact.Kind::questionTitle).collect(joining("; ")),
                        impact.kinds().indexOf(alike.get(0))))
                .sorted(Comparator.comparing(line -> !line.kind().main()))
                .toList();
        long turning = lines.stream().filter(line -> line.kind().main()).count();
        // A fold for one line would save nothing.
        int open = (int) Math.min(MOST_OPEN, Math.max(3, turning));
        open = lines.size() <= open + 1 ? lines.size() : open;
        List<Bill> bills = IntStream.range(0, impact.typicalBills().size())
                .mapToObj(i -> new Bill(impact.typicalBills().get(i), i))
                .toList();
        Set<JsonNode> classes = new HashSet<>();
        Map<Boolean, List<Bill>> first = bills.stream()
                .collect(Collectors.partitioningBy(each ->
                        classes.size() < MOST_OPEN && classes.add(each.bill().accountClass())));
        return new ImpactView(
                impact,
                lines.subList(0, open),
                lines.subList(open, lines.size()),
                requireNonNull(first.get(true)),
                requireNonNull(first.get(false)));
    }
}
