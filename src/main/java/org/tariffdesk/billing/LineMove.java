package org.tariffdesk.billing;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.LineName;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Words;

/** The lines of one name in two bills, where their amounts differ. A side is empty if that bill has no such line. */
public record LineMove(String label, List<BillLine> before, List<BillLine> after) {

    /** A bill that is null has no lines. */
    public static List<LineMove> between(@Nullable Bill before, @Nullable Bill after) {
        Map<String, List<BillLine>> was = byLabel(before);
        Map<String, List<BillLine>> now = byLabel(after);
        return Stream.concat(was.keySet().stream(), now.keySet().stream())
                .distinct()
                .map(label ->
                        new LineMove(label, was.getOrDefault(label, List.of()), now.getOrDefault(label, List.of())))
                .filter(move -> !move.difference().equals(Money.ZERO))
                .toList();
    }

    public Money difference() {
        return sum(after).minus(sum(before));
    }

    public String was() {
        return side(before);
    }

    public String now() {
        return side(after);
    }

    private static String side(List<BillLine> lines) {
        return lines.isEmpty() ? "No line" : amount(lines) + " at " + rates(lines);
    }

    public LineName line() {
        return (after.isEmpty() ? before : after).get(0).lineName();
    }

    /** Whether it is the same percentage as before, of lines that have moved. */
    public boolean onlyFollows() {
        return before.size() == 1
                && after.size() == 1
                && after.get(0).unit().equals("$")
                && after.get(0).rate().compareTo(before.get(0).rate()) == 0;
    }

    /** Empty for no line. */
    public static String amount(List<BillLine> lines) {
        return lines.isEmpty() ? "" : sum(lines).toString();
    }

    public static String rates(List<BillLine> lines) {
        return lines.stream()
                .map(line -> line.rateUnit().startsWith("$")
                        ? Words.dollars(line.rate()) + line.rateUnit().substring(1)
                        : Words.number(line.rate())
                                + (line.unit().equals("$")
                                        ? "% of " + Words.dollars(line.quantity())
                                        : " " + line.rateUnit()))
                .collect(joining(", "));
    }

    private static Map<String, List<BillLine>> byLabel(@Nullable Bill bill) {
        return bill == null
                ? Map.of()
                : bill.lines().stream()
                        .collect(Collectors.groupingBy(BillLine::label, LinkedHashMap::new, Collectors.toList()));
    }

    private static Money sum(List<BillLine> lines) {
        return lines.stream().map(BillLine::amount).reduce(Money.ZERO, Money::plus);
    }
}
