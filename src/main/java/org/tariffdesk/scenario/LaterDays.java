package org.tariffdesk.scenario;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.tariffdesk.billing.BillRequest;
import org.tariffdesk.engine.Desk;
import org.tariffdesk.engine.Questions;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Reply;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Template;
import org.tariffdesk.tariff.ErrorCode;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Words;

/**
 * A scenario has its own date, so it never meets a row that starts later. Its facts are therefore asked again on each
 * day that a row which it fired ends, or that any row starts in a topic which it ran. The answer may change then, but
 * there must still be one.
 */
final class LaterDays {
    private record Topic(String name, ScheduleName schedule) {}

    private final Map<Topic, Set<LocalDate>> starts = new HashMap<>();
    private final Rulebook rulebook;
    private final List<Scenario> scenarios;
    private final Map<Row, Problem> problems = new LinkedHashMap<>();

    private LaterDays(Rulebook rulebook, List<Scenario> scenarios) {
        this.rulebook = rulebook;
        this.scenarios = scenarios;
        rulebook.tables().rows().forEach(row -> {
            Template.Rules rules = row.template().rules();
            for (ScheduleName schedule : rulebook.vocabulary().schedules()) {
                if (rules != null && row.inSchedule(schedule)) {
                    starts.computeIfAbsent(new Topic(rules.topic(), schedule), topic -> new HashSet<>())
                            .add(row.from());
                }
            }
        });
    }

    static List<Problem> problems(Rulebook rulebook, List<Scenario> scenarios) {
        LaterDays check = new LaterDays(rulebook, scenarios);
        for (Scenario scenario : scenarios) {
            for (ScheduleName schedule : rulebook.vocabulary().schedules()) {
                if (scenario.row().inSchedule(schedule) && !scenario.expectsError() && !isBill(scenario)) {
                    check.follow(scenario, new Occasion(schedule, scenario.row().from()));
                }
            }
        }
        return List.copyOf(check.problems.values());
    }

    /** A bill goes by its own period, whatever day it is asked on. */
    private static boolean isBill(Scenario scenario) {
        return Questions.find(scenario.questionName())
                .filter(question -> question.request() == BillRequest.class)
                .isPresent();
    }

    private void follow(Scenario scenario, Occasion own) {
        Set<Row> fired = new HashSet<>();
        Desk desk = new Desk(rulebook, LocalDate.EPOCH, Attachments.NONE, fired::add);
        scenario.askOn(desk, own);
        NavigableSet<LocalDate> ends = new TreeSet<>();
        NavigableSet<LocalDate> days = new TreeSet<>();
        for (LocalDate day = own.on(); ; ) {
            for (Row row : fired) {
                Template.Rules rules = row.template().rules();
                if (rules != null) {
                    ends.add(row.until());
                    days.add(row.until());
                    days.addAll(starts.getOrDefault(new Topic(rules.topic(), own.scheduleName()), Set.of()));
                }
            }
            day = days.higher(day);
            if (day == null || day.equals(LocalDate.MAX)) {
                return;
            }
            fired.clear();
            Occasion later = own.on(day);
            if (scenario.askOn(desk, later) instanceof Reply.Failed<?> failed
                    && failed.code() == ErrorCode.NOT_COVERED
                    // A row that starts is to blame only if these facts met it.
                    && (ends.contains(day) || starting(fired, later).isPresent())) {
                if (!intended(scenario, later)) {
                    blame(fired, scenario, later, failed);
                }
                return;
            }
        }
    }

    private static Optional<Row> starting(Set<Row> fired, Occasion at) {
        return fired.stream().filter(row -> row.from().equals(at.on())).min(Comparator.comparing(Row::id));
    }

    private boolean intended(Scenario scenario, Occasion at) {
        return scenarios.stream()
                .anyMatch(other -> other.row().from().equals(at.on())
                        && other.expectsError()
                        && other.questionName().equals(scenario.questionName()));
    }

    private void blame(Set<Row> fired, Scenario scenario, Occasion at, Reply.Failed<?> failed) {
        Row row = starting(fired, at).orElse(scenario.row());
        problems.putIfAbsent(
                row,
                Problem.fault(
                        rulebook.tables().get(row.template().name()).place(row),
                        "From " + Words.date(at.on()) + ", the facts of scenario "
                                + scenario.row().id() + " get no answer under "
                                + at.scheduleName().label() + ". " + failed.message(),
                        "Mend the row or, if that is intended, add a scenario on that day that expects the error."));
    }
}
