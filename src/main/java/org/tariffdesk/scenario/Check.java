package org.tariffdesk.scenario;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.tariffdesk.analysis.Coverage;
import org.tariffdesk.billing.ChargeChecks;
import org.tariffdesk.billing.ChargeCoverage;
import org.tariffdesk.calendar.MeterReads;
import org.tariffdesk.declaring.LooseEnds;
import org.tariffdesk.engine.Desk;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.CellChecks;
import org.tariffdesk.table.Place;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Sentences;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.Words;

/**
 * Everything found in one edition.
 *
 * @param scenarios how many were run; none while a cell is at fault, since the rules cannot be compiled then
 * @param unfired the decision-table rows that no scenario fires
 */
public record Check(List<Problem> problems, int scenarios, List<Place> unfired) {
    public static Check of(Tables tables) {
        return of(tables, Rulebook::of);
    }

    /** {@code compiler} lets the caller keep the rulebook that the scenarios ran on. */
    public static Check of(Tables tables, Function<Tables, Rulebook> compiler) {
        List<Problem> problems = new ArrayList<>(CellChecks.of(tables));
        boolean compiles = Problem.faults(problems).isEmpty();
        problems.addAll(Coverage.problems(tables));
        problems.addAll(Sentences.quotedNones(tables));
        problems.addAll(MeterReads.strays(tables));
        problems.addAll(ChargeChecks.problems(tables));
        problems.addAll(LooseEnds.problems(tables));
        if (!compiles) {
            return new Check(problems, 0, List.of());
        }
        Set<String> fired = new HashSet<>();
        // Every scenario has its own date, so today's is never used.
        Rulebook rulebook = compiler.apply(tables).compiled();
        problems.addAll(ChargeCoverage.problems(rulebook));
        Desk desk = new Desk(rulebook, LocalDate.EPOCH, Attachments.NONE, row -> fired.add(row.id()));

        List<Scenario> scenarios = Scenario.all(tables);
        scenarios.forEach(scenario -> scenario.run(desk).ifPresent(problems::add));
        if (Problem.faults(problems).isEmpty()) {
            problems.addAll(LaterDays.problems(rulebook, scenarios));
        }
        List<Place> unfired = tables.all().stream()
                .filter(table -> table.template().rules() != null)
                .flatMap(table -> table.rows().stream()
                        .filter(row -> !fired.contains(row.id()))
                        .map(table::place))
                .toList();
        return new Check(problems, scenarios.size(), unfired);
    }

    public List<Problem> faults() {
        return Problem.faults(problems);
    }

    public boolean passed() {
        return faults().isEmpty();
    }

    public String summary() {
        String run = scenarios == 0
                ? "No scenarios were run."
                : Words.count(scenarios, "scenario") + (passed() ? " passed." : " were run.");
        return (passed() ? "No faults. " : Words.count(faults().size(), "fault") + ". ") + run;
    }
}
