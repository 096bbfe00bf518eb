package org.tariffdesk.impact;

import java.time.LocalDate;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tariffdesk.analysis.Difference;
import org.tariffdesk.calendar.Holidays;
import org.tariffdesk.engine.Desk;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.Question;
import org.tariffdesk.question.Reply;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Fact;
import org.tariffdesk.tariff.Vocabulary;
import tools.jackson.databind.node.ObjectNode;

/** Two rulebooks, and where they differ. Any number of threads may use it. */
public final class Pair {
    private final Rulebook before;
    private final Rulebook after;
    private final List<Difference> differences;
    private final Map<String, List<Difference>> byRow;
    private final List<LocalDate> notableDays;

    Pair(Rulebook before, Rulebook after) {
        this.before = before;
        this.after = after;
        differences = Difference.of(before.tables(), after.tables()).stream()
                .filter(each -> !each.onlyNames())
                .toList();
        byRow = differences.stream().collect(Collectors.groupingBy(Difference::id));
        notableDays = findNotableDays();
    }

    /** A fact that only one side declares is no error on the other, which simply does not test it. */
    public static Reply<?> ask(Rulebook rulebook, ObjectNode request, LocalDate today, Consumer<Row> listener) {
        ObjectNode known = request;
        if (request.get("facts") instanceof ObjectNode facts) {
            known = Json.NODES.objectNode().setAll(request);
            known.set(
                    "facts",
                    facts.deepCopy()
                            .retain(rulebook.vocabulary().facts().stream()
                                    .map(Fact::name)
                                    .toList()));
        }
        return new Desk(rulebook, today, Attachments.NONE, listener).ask(known);
    }

    Rulebook before() {
        return before;
    }

    Rulebook after() {
        return after;
    }

    List<Difference> differences() {
        return differences;
    }

    Vocabulary vocabulary() {
        return after.vocabulary().plus(before.vocabulary());
    }

    Outcome ask(Question<?, ?> question, ObjectNode request) {
        LocalDate on = Outcome.dayOf(request);
        Set<Difference> used = Collections.newSetFromMap(new IdentityHashMap<>());
        Consumer<Row> listener = row -> used.addAll(byRow.getOrDefault(row.id(), List.of()));
        Reply<?> was = ask(before, request, on, listener);
        Reply<?> now = ask(after, request, on, listener);
        Effect effect = Effect.of(question, was, now, after.vocabulary());
        // An answer that differs may have read its rows as of another day.
        if (effect == null || used.stream().anyMatch(each -> each.covers(on))) {
            used.removeIf(each -> !each.covers(on));
        }
        return new Outcome(request, was, now, used, effect);
    }

    /** The days on which the two calendars differ: a changed date, and each holiday's first turn. */
    List<LocalDate> notableDays() {
        return notableDays;
    }

    static boolean isCalendar(Difference difference) {
        return difference.template().settings().workbook().equals("calendars");
    }

    private List<LocalDate> findNotableDays() {
        Set<LocalDate> days = new TreeSet<>();
        for (Difference each : differences) {
            if (isCalendar(each)) {
                for (Column column : each.template().columns(Column.Role.OUTCOME)) {
                    List<Value> cells =
                            each.rows().map(row -> row.get(column)).distinct().toList();
                    cells.stream()
                            .filter(cell -> cell instanceof Value.Day
                                    && (cells.size() > 1 || column.title().endsWith(" 1")))
                            .forEach(cell -> days.add(((Value.Day) cell).date()));
                }
                // A holiday that falls at a weekend changes nothing that year.
                Stream.of(each.from(), Collections.max(List.of(each.from(), LocalDate.of(2025, 1, 1))))
                        .distinct()
                        .filter(from -> each.template().name().endsWith("holidays"))
                        .flatMap(from -> from.datesUntil(from.plusYears(8))
                                .filter(this::isHolidayInOne)
                                .limit(2))
                        .forEach(days::add);
            }
        }
        return days.stream().limit(24).toList();
    }

    private boolean isHolidayInOne(LocalDate day) {
        return before.vocabulary().schedules().stream()
                .filter(after.vocabulary().schedules()::contains)
                .anyMatch(schedule -> Holidays.business(before, schedule).isWorkday(day)
                                != Holidays.business(after, schedule).isWorkday(day)
                        || Holidays.nerc(before, schedule).isWorkday(day)
                                != Holidays.nerc(after, schedule).isWorkday(day));
    }
}
