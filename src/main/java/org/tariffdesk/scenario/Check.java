package org.tariffdesk.scenario;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.analysis.Coverage;
import org.tariffdesk.billing.BillSweep;
import org.tariffdesk.billing.ChargeChecks;
import org.tariffdesk.billing.ChargeCoverage;
import org.tariffdesk.billing.TypicalBill;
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
import org.tariffdesk.workbook.Shipped;

/**
 * Everything found in one edition.
 *
 * @param cautions what looks like a slip beside the earlier edition, and the approver must acknowledge
 * @param scenarios how many were run; none while a cell is at fault, since the rules cannot be compiled then
 * @param unfired the decision-table rows that no scenario fires
 */
public record Check(List<Problem> problems, List<Problem> cautions, int scenarios, List<Place> unfired) {

    /** As a change to the shipped tables. */
    public static Check of(Tables tables) {
        return of(Shipped.tables(), tables, Rulebook::of);
    }

    /**
     * Cells, coverage, bills, then scenarios.
     *
     * @param base the edition that this one changes; with none, every bill is planned
     * @param compiler lets the caller keep the rulebooks that the check ran on
     */
    public static Check of(@Nullable Tables base, Tables tables, Function<Tables, Rulebook> compiler) {
        List<Problem> problems = new ArrayList<>(CellChecks.of(tables));
        boolean compiles = Problem.faults(problems).isEmpty();
        problems.addAll(Coverage.problems(tables));
        problems.addAll(Sentences.quotedNones(tables));
        problems.addAll(MeterReads.strays(tables));
        problems.addAll(ChargeChecks.problems(tables));
        problems.addAll(LooseEnds.problems(tables));
        if (!compiles) {
            return new Check(problems, List.of(), 0, List.of());
        }
        Rulebook rulebook = compiler.apply(tables).compiled();
        problems.addAll(ChargeCoverage.problems(rulebook));
        List<TypicalBill> bills = List.of();
        // A gap or an overlap would only be found again, in each bill that it spoils.
        if (Problem.faults(problems).isEmpty()) {
            BillSweep sweep = BillSweep.of(base == null ? null : compiler.apply(base), rulebook);
            problems.addAll(sweep.problems());
            bills = base == null ? bills : sweep.typicalBills();
        }
        Set<String> fired = new HashSet<>();
        // Every scenario has its own date, so today's is never used.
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
        return new Check(
                problems, base == null ? List.of() : Cautions.of(base, tables, bills), scenarios.size(), unfired);
    }

    /** With these before its own. */
    public Check with(List<Problem> others) {
        return new Check(
                Stream.concat(others.stream(), problems.stream()).distinct().toList(), cautions, scenarios, unfired);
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
        return (passed() ? "No faults" : Words.count(faults().size(), "fault"))
                + (cautions.isEmpty() ? "" : (passed() ? ", but " : " and ") + Words.count(cautions.size(), "caution"))
                + ". " + run;
    }
}
