package org.tariffdesk.simulation;

import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tariffdesk.analysis.Change;
import org.tariffdesk.analysis.Comparison;
import org.tariffdesk.analysis.Difference;
import org.tariffdesk.billing.Scope;
import org.tariffdesk.population.Population;
import org.tariffdesk.table.Schedules;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.Topic;
import org.tariffdesk.tariff.Words;

/** What a reader must know that a simulation does not show. */
final class Caveats {
    private static final int MOST_NAMED = 6;

    private final Side baseline;
    private final Side draft;
    private final Population.About population;
    private final Span span;
    private final List<Change> changes;
    private final List<Difference> differences;

    Caveats(Side baseline, Side draft, Population.About population, Span span, List<Difference> differences) {
        this.baseline = baseline;
        this.draft = draft;
        this.population = population;
        this.span = span;
        this.differences = differences;
        changes = Comparison.of(baseline.rulebook().tables(), draft.rulebook().tables());
    }

    List<Change> changes() {
        return changes;
    }

    /** Those that are known before any account is billed. */
    List<String> notes() {
        List<String> notes = new ArrayList<>(population.estimates());
        changes.stream()
                .filter(change -> change.from() != null && change.from().isAfter(span.lastDay()))
                .forEach(change -> notes.add("This change starts after "
                        + (span.first().getMonth() == Month.JANUARY
                                ? Integer.toString(span.lastDay().getYear())
                                : Words.month(YearMonth.from(span.lastDay())))
                        + ", so it does not show here: " + change.sentence() + "."));
        changes.stream()
                .map(Change::from)
                .filter(from -> from != null
                        && from.isAfter(span.lastDay().plusDays(1).minusYears(1))
                        && !from.isAfter(span.lastDay()))
                .max(LocalDate::compareTo)
                .ifPresent(from -> notes.add("A change starts on " + Words.date(from)
                        + ", so only part of its yearly effect shows. Simulate from "
                        + Words.month(YearMonth.from(from.minusDays(1)).plusMonths(1)) + " for a whole year of it."));
        draft.rulebook().vocabulary().facts().stream()
                .filter(fact -> !population.facts().contains(fact.name()))
                .forEach(fact -> notes.add("No account of this population gives the fact " + fact.name()
                        + ", so all have its default, " + fact.byDefault().text()
                        + ". To see its effect, make a new sample or add its column to the accounts."));
        if (baseline.coversDelivery() != draft.coversDelivery()) {
            notes.add(
                    "The charges of "
                            + (draft.coversDelivery() ? draft : baseline)
                                    .schedule()
                                    .label()
                            + " cover delivery and the other side's do not, so part of the difference is delivery. Count whole bills to set like against like.");
        }
        if (!leftOut().isEmpty()) {
            notes.add(
                    "The draft changes transmission, delivery or tax, which these totals leave out. Count whole bills to see it."
                            + " That is " + named(leftOut().stream().sorted().toList()) + ".");
        }
        if (draft.scope() != Scope.SUPPLY) {
            notes.add(draft.counted());
        }
        if (!span.equals(Span.of(population.year()))) {
            notes.add("The population's usage, prices and dates are those of " + population.year() + ", moved to "
                    + span.words() + ".");
        }
        return notes;
    }

    /** The changed rows whose effect is not in the results. {@code used} are those that a bill or a decision used. */
    List<String> untested(Set<String> used) {
        Set<String> leftOut = leftOut();
        Set<String> tested = differences.stream()
                .filter(each -> span.meets(each) && used.contains(each.id()) && !leftOut.contains(each.id()))
                .map(Difference::id)
                .collect(Collectors.toSet());
        return differences.stream()
                .filter(each -> !tested.contains(each.id()) && !declares(each))
                .map(Difference::id)
                .distinct()
                .toList();
    }

    /** A sentence for each reason, on the untested rows that {@link #notes} does not speak of. */
    List<String> notes(List<String> untested) {
        Set<String> leftOut = leftOut();
        return differences.stream()
                .filter(each -> untested.contains(each.id())
                        && !each.from().isAfter(span.lastDay())
                        && !leftOut.contains(each.id()))
                .collect(Collectors.groupingBy(this::why, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(some -> "Not tested, as " + some.getKey() + ": " + byTable(some.getValue()) + ".")
                .toList();
    }

    private static String byTable(List<Difference> some) {
        return some.stream()
                .collect(Collectors.groupingBy(
                        each -> each.template().name(),
                        TreeMap::new,
                        Collectors.mapping(Difference::id, Collectors.toCollection(TreeSet::new))))
                .entrySet()
                .stream()
                .map(table -> named(List.copyOf(table.getValue())) + " of " + Words.quoted(table.getKey()))
                .collect(Collectors.joining("; "));
    }

    private String why(Difference difference) {
        Topic topic = Schedules.topicOf(difference.template());
        if (!span.meets(difference)) {
            return "the change is over before " + Words.date(span.firstDay());
        } else if (difference
                .rows()
                .noneMatch(row -> row.inSchedule(baseline.schedule()) || row.inSchedule(draft.schedule()))) {
            return "the change is to another schedule";
        } else if (Schedules.servesEveryTopic(difference.template())) {
            return "no bill or decision of these accounts cites the change";
        } else if (topic == null || topic == Topic.SUPPLIERS || topic == Topic.STORED_ACCOUNTS) {
            return "this population has no account, supplier, request or filing that the change applies to";
        }
        return "no account of this population has the facts that the change applies to";
    }

    private static String named(List<String> rows) {
        return (rows.size() == 1 ? "row " : "rows ")
                + Words.and(
                        rows.size() <= MOST_NAMED
                                ? rows
                                : Stream.concat(
                                                rows.stream().limit(MOST_NAMED),
                                                Stream.of(Words.number(rows.size() - MOST_NAMED) + " more"))
                                        .toList());
    }

    /** A new name does nothing but through the rows that use it. */
    private static boolean declares(Difference difference) {
        return difference.before() == null && difference.template().name().equals(Tables.NAMES);
    }

    private Set<String> leftOut() {
        return Stream.of(baseline, draft)
                .flatMap(side -> Side.leftOut(side.rulebook().tables(), side.scope(), changes))
                .collect(Collectors.toSet());
    }
}
