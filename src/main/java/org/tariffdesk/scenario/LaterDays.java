package org.tariffdesk.scenario;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tariffdesk.engine.Desk;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Reply;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Row;
import org.tariffdesk.tariff.ErrorCode;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.Words;

/**
 * A scenario has its own date, so it never meets a row that starts later. Its facts are therefore asked again on each
 * day that such a row starts. The answer may change then, but there must still be one.
 */
final class LaterDays {
    private final Rulebook rulebook;
    private final List<Scenario> scenarios;
    private final Map<Row, Problem> problems = new LinkedHashMap<>();

    private LaterDays(Rulebook rulebook, List<Scenario> scenarios) {
        this.rulebook = rulebook;
        this.scenarios = scenarios;
    }

    static List<Problem> problems(Rulebook rulebook, List<Scenario> scenarios) {
        LaterDays check = new LaterDays(rulebook, scenarios);
        for (Scenario scenario : scenarios) {
            for (Schedule schedule : Schedule.values()) {
                if (scenario.row().inSchedule(schedule) && !scenario.expectsError()) {
                    check.follow(scenario, new Occasion(schedule, scenario.row().from()));
                }
            }
        }
        return List.copyOf(check.problems.values());
    }

    private void follow(Scenario scenario, Occasion own) {
        Set<Row> fired = new HashSet<>();
        Desk desk = new Desk(rulebook, LocalDate.EPOCH, Attachments.NONE, fired::add);
        scenario.askOn(desk, own);
        // A row that ends is where a later one takes over.
        for (Optional<LocalDate> day = nextEnd(fired, own.on()); day.isPresent(); day = nextEnd(fired, day.get())) {
            fired.clear();
            Occasion later = own.on(day.get());
            if (scenario.askOn(desk, later) instanceof Reply.Failed<?> failed) {
                if (failed.code() == ErrorCode.NOT_COVERED && !intended(scenario, later)) {
                    blame(fired, scenario, later, failed);
                }
                return;
            }
        }
    }

    private static Optional<LocalDate> nextEnd(Set<Row> fired, LocalDate after) {
        return fired.stream()
                .filter(row -> row.template().rules() != null)
                .map(Row::until)
                .filter(until -> until.isAfter(after) && !until.equals(LocalDate.MAX))
                .min(Comparator.naturalOrder());
    }

    private boolean intended(Scenario scenario, Occasion at) {
        return scenarios.stream()
                .anyMatch(other -> other.row().from().equals(at.on())
                        && other.expectsError()
                        && other.questionName().equals(scenario.questionName()));
    }

    private void blame(Set<Row> fired, Scenario scenario, Occasion at, Reply.Failed<?> failed) {
        Row row = fired.stream()
                .filter(candidate -> candidate.from().equals(at.on()))
                .min(Comparator.comparing(Row::id))
                .orElse(scenario.row());
        problems.putIfAbsent(
                row,
                Problem.fault(
                        rulebook.tables().get(row.template().name()).place(row),
                        "From " + Words.date(at.on()) + ", the facts of scenario "
                                + scenario.row().id() + " get no answer under "
                                + at.schedule().label() + ". " + failed.message(),
                        "Mend the row or, if that is intended, add a scenario on that day that expects the error."));
    }
}
