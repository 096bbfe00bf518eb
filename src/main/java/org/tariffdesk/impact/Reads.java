package org.tariffdesk.impact;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tariffdesk.analysis.Difference;
import org.tariffdesk.question.Json;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Tables;
import org.tariffdesk.workbook.Shipped;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * When the meter is read: in each bill group or, for a schedule with no calendar, on some day of every month. The last
 * value has a read on each of the coming days too, so that a date which moves by one day cannot hide between two reads.
 */
record Reads(Pick groups, boolean changed) implements Trait {
    private static final List<Integer> DAYS_OF_THE_MONTH = List.of(1, 8, 15, 22);
    private static final int DAILY_FOR = 30;

    static Reads of(Slot slot, Limits limits) {
        List<Integer> keen = new ArrayList<>();
        List<Column> columns =
                Shipped.tables().get(Tables.METER_READS).template().columns(Column.Role.OUTCOME);
        List<Difference> changed = limits.changed().stream()
                .filter(each -> each.template().name().equals(Tables.METER_READS))
                .toList();
        for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            if (changed.stream()
                    .anyMatch(each ->
                            each.rows().map(row -> row.get(column)).distinct().count() > 1)) {
                keen.add(i);
            }
        }
        List<JsonNode> numbers = IntStream.rangeClosed(1, columns.size())
                .<JsonNode>mapToObj(Json.NODES::numberNode)
                .toList();
        return new Reads(
                new Pick(slot, numbers, numbers.stream().map(JsonNode::toString).toList(), keen, false, true, null),
                !keen.isEmpty());
    }

    @Override
    public int size() {
        return groups.size() + (changed ? 0 : DAYS_OF_THE_MONTH.size() + 1);
    }

    @Override
    public void put(ObjectNode request, int value, LocalDate on) {
        if (value < groups.size()) {
            groups.put(request, value, on);
            return;
        }
        ArrayNode reads = request.putArray("readDates");
        LocalDate read = on.withDayOfMonth(DAYS_OF_THE_MONTH.get((value - groups.size()) % DAYS_OF_THE_MONTH.size()));
        Stream.concat(
                        IntStream.rangeClosed(-4, 22).mapToObj(read::plusMonths),
                        on.datesUntil(on.plusDays(value == size() - 1 ? DAILY_FOR : 0)))
                .distinct()
                .sorted()
                .forEach(day -> reads.add(day.toString()));
    }

    @Override
    public int find(JsonNode request, LocalDate on) {
        return request.has("readDates")
                ? size() - 2
                : Math.min(groups.size() - 1, request.path("billGroup").asInt(1) - 1);
    }

    @Override
    public List<Integer> keen() {
        return changed ? groups.keen() : List.of(size() - 1, 0, groups.size() / 2, groups.size() - 1);
    }

    @Override
    public List<Integer> plainest() {
        return IntStream.range(0, size() - 1).boxed().toList();
    }

    @Override
    public IntStream doubtful(BitSet seen) {
        return changed
                ? groups.keen().stream().mapToInt(Integer::intValue).filter(value -> !seen.get(value))
                : IntStream.empty();
    }

    /** Every group has its turn in the month, so a group sets no one apart unless its own reads have changed. */
    @Override
    public Optional<Clause> clause(BitSet seen, BitSet answered, List<Outcome> hits) {
        BitSet moved = new BitSet();
        groups.keen().forEach(moved::set);
        return changed && seen.stream().allMatch(moved::get) ? groups.clause(moved, answered, hits) : Optional.empty();
    }
}
