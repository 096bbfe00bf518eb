package org.tariffdesk.simulation;

import static java.util.Objects.requireNonNullElse;

import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.analysis.Change;
import org.tariffdesk.billing.Scope;
import org.tariffdesk.billing.Section;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Term;

/** One of the two things compared: a rulebook, the schedule that it is asked under, and how much of each bill counts. */
public record Side(Rulebook rulebook, ScheduleName schedule, Scope scope) {
    public Side(Rulebook rulebook, ScheduleName schedule) {
        this(rulebook, schedule, Scope.SUPPLY);
    }

    public Side counting(@Nullable Scope other) {
        return new Side(rulebook, schedule, requireNonNullElse(other, scope));
    }

    ZoneId zone() {
        return rulebook.schedules().zone(schedule);
    }

    /** A supply's own charges may cover delivery too, as a URDB tariff's do. */
    boolean coversDelivery() {
        return scope == Scope.WHOLE
                || rulebook.tables().get("Billed supplies").rows().stream()
                        .anyMatch(row -> row.inSchedule(schedule)
                                && row.cell("Covers delivery").equals(new Value.Flag(true)));
    }

    /** Whether a change is to a charge in a section that the scope leaves out, or to its price. */
    public static boolean leavesOut(Tables tables, Scope scope, List<Change> changes) {
        return leftOut(tables, scope, changes).findAny().isPresent();
    }

    static Stream<String> leftOut(Tables tables, Scope scope, List<Change> changes) {
        Set<String> changed = changes.stream().map(Change::row).collect(Collectors.toSet());
        List<Row> charges = tables.get("Other charges").rows().stream()
                .filter(row -> terms(row, "Section").anyMatch(section -> !scope.has((Section) section)))
                .toList();
        Set<Term> prices = charges.stream().flatMap(row -> terms(row, "Price")).collect(Collectors.toSet());
        return Stream.concat(
                        charges.stream(),
                        tables.get("Prices").rows().stream()
                                .filter(row -> terms(row, "Price").anyMatch(prices::contains)))
                .map(Row::id)
                .filter(changed::contains);
    }

    private static Stream<Term> terms(Row row, String column) {
        return row.cell(column) instanceof Value.Chosen cell ? cell.terms().stream() : Stream.empty();
    }

    String counted() {
        return scope == Scope.WHOLE
                ? "Whole bills are counted, less any RES's own charges."
                : scope == Scope.SUPPLY ? "Only supply is counted." : "Supply and transmission are counted.";
    }
}
