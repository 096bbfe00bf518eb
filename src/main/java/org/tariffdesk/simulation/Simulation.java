package org.tariffdesk.simulation;

import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.analysis.Change;
import org.tariffdesk.analysis.Comparison;
import org.tariffdesk.billing.Metered;
import org.tariffdesk.billing.Scope;
import org.tariffdesk.population.Member;
import org.tariffdesk.population.Population;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Explanation;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** Two sides, one population and one year. It remembers what it has asked, and any number of threads may use it. */
public final class Simulation {

    private record Billed(long cents, @Nullable String failure) {}

    private final Side baseline;
    private final Side draft;
    private final Population population;
    private final YearShift shift;
    private final List<Change> changes;
    private final YearBiller before;
    private final YearBiller after;
    private final Flips flips;
    private final List<SupplyName> supplies;
    private final boolean sameClock;

    public Simulation(Side baseline, Side draft, Population population, int year) {
        requireInForce(year, baseline, draft);
        this.baseline = baseline;
        this.draft = draft;
        this.population = population;
        shift = new YearShift(population.about(), year, population.about().zone());
        supplies = baseline.rulebook()
                .vocabulary()
                .plus(draft.rulebook().vocabulary())
                .supplies();
        sameClock = baseline.zone().equals(draft.zone());
        changes = Comparison.of(baseline.rulebook().tables(), draft.rulebook().tables());
        before = new YearBiller(baseline, population.about(), year);
        after = new YearBiller(draft, population.about(), year);
        flips = new Flips(baseline, draft, shift, changes);
    }

    /** Refuses a year in which no account could be billed, before any work is done. */
    public static void requireInForce(int year, Side... sides) {
        if (year < Dates.FIRST_YEAR || year >= Dates.LAST_YEAR) {
            throw TariffException.invalid("year", year + " is not a year that can be simulated.");
        }
        for (Side side : sides) {
            Occasion at = new Occasion(side.schedule(), LocalDate.of(year, 1, 1));
            new Inquiry(side.rulebook(), at, Account.builder().build(), Attachments.NONE, row -> {}, new Explanation())
                    .requireInForce("year");
        }
    }

    public Population population() {
        return population;
    }

    /** The same comparison with another draft, for varying a cell. */
    Simulation with(Tables other) {
        return new Simulation(
                baseline, new Side(Rulebook.of(other), draft.schedule(), draft.scope()), population, shift.year());
    }

    Tables draftTables() {
        return draft.rulebook().tables();
    }

    public Report.Setting setting() {
        List<String> notes = new ArrayList<>();
        changes.stream()
                .filter(change -> change.from() != null && change.from().isAfter(shift.lastDay()))
                .forEach(change -> notes.add("This change starts after " + shift.year() + ", so it does not show here: "
                        + change.sentence() + "."));
        changes.stream()
                .map(Change::from)
                .filter(from -> from != null && from.getYear() == shift.year() && from.getDayOfYear() > 1)
                .max(LocalDate::compareTo)
                .ifPresent(from -> notes.add("A change starts on " + Words.date(from)
                        + ", so only part of its yearly effect shows. Simulate " + (shift.year() + 1)
                        + " for a whole year of it."));
        draft.rulebook().vocabulary().facts().stream()
                .filter(fact -> !population.about().facts().contains(fact.name()))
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
        if (baseline.leavesOut(changes) || draft.leavesOut(changes)) {
            notes.add(
                    "The draft changes transmission, delivery or tax, which these totals leave out. Count whole bills to see it.");
        }
        if (draft.scope() != Scope.SUPPLY) {
            notes.add(
                    draft.scope() == Scope.WHOLE
                            ? "Whole bills are counted, less any RES's own charges."
                            : "Supply and transmission are counted.");
        }
        if (population.about().year() != shift.year()) {
            notes.add("The population's usage, prices and dates are those of "
                    + population.about().year() + ", moved to " + shift.year() + ".");
        }
        return new Report.Setting(
                shift.year(),
                baseline.rulebook().version(),
                baseline.schedule(),
                draft.rulebook().version(),
                draft.schedule(),
                population.about().synthetic(),
                changes.stream().map(Change::toString).toList(),
                notes,
                draft.scope());
    }

    /** One account's bills line by line, each as the {@code bill} question gives it. */
    public AccountYear explain(Member member) {
        RunningYear was = new RunningYear(before.months(member), before.metered(member));
        RunningYear now = new RunningYear(after.months(member), after.metered(member));
        return new AccountYear(
                outcome(member, new long[cells()], (decision, why) -> {}),
                IntStream.range(0, YearBiller.MONTHS)
                        .mapToObj(i -> AccountYear.Month.of(YearMonth.of(shift.year(), i + 1), was, now))
                        .toList());
    }

    ChunkResult run(int chunk, Predicate<Member> wanted) {
        Map<RateName, long[]> byRate = new TreeMap<>(Term.ORDER);
        List<Outcome> outcomes = new ArrayList<>();
        Map<Flip.Decision, Report.Unanswered> unanswered = new EnumMap<>(Flip.Decision.class);
        long[] own = new long[cells()];
        for (Member member : population.members(chunk)) {
            if (wanted.test(member)) {
                Arrays.fill(own, 0);
                Outcome outcome = outcome(
                        member,
                        own,
                        (decision, why) -> unanswered.merge(
                                decision,
                                new Report.Unanswered(decision, 1, member.place(), member.number(), why),
                                Report.Unanswered::plus));
                outcomes.add(outcome);
                long[] sums = byRate.computeIfAbsent(outcome.rate(), rate -> new long[cells()]);
                for (int i = 0; outcome.failure() == null && i < own.length; i++) {
                    sums[i] = Math.addExact(sums[i], own[i]);
                }
            }
        }
        List<Report.Revenue> revenue = new ArrayList<>();
        byRate.forEach((rate, sums) -> {
            for (SupplyName supply : supplies) {
                for (int month = 0; month < YearBiller.MONTHS; month++) {
                    int at = cell(supply, month);
                    if (sums[at] != 0 || sums[at + 1] != 0) {
                        revenue.add(new Report.Revenue(
                                rate, supply, month + 1, Money.ofCents(sums[at]), Money.ofCents(sums[at + 1])));
                    }
                }
            }
        });
        return new ChunkResult(outcomes, revenue, List.copyOf(unanswered.values()));
    }

    /** Adds the account's cents to {@code cells}, by supply, month and side. */
    private Outcome outcome(Member member, long[] cells, BiConsumer<Flip.Decision, String> unanswered) {
        List<@Nullable Metered> usage = before.metered(member);
        List<Flip> flipped = flips.of(member, unanswered);
        Billed was = bill(new RunningYear(before.months(member), usage), cells, 0);
        Billed now = bill(new RunningYear(after.months(member), sameClock ? usage : after.metered(member)), cells, 1);
        String failure = was.failure() != null ? was.failure() : now.failure();
        if ((was.failure() == null) != (now.failure() == null)) {
            flipped.add(was.failure() == null ? Flip.BILL_LOST : Flip.BILL_GAINED);
        }
        return new Outcome(
                member.place(),
                member.number(),
                member.account().requireRateName(),
                member.account().supplyName(),
                failure == null ? Money.ofCents(was.cents()) : null,
                failure == null ? Money.ofCents(now.cents()) : null,
                flipped,
                failure);
    }

    /** {@code side} is 0 for the baseline and 1 for the draft. */
    private Billed bill(RunningYear year, long[] cells, int side) {
        long cents = 0;
        for (int month = 0; month < YearBiller.MONTHS; month++) {
            int offset = 2 * month + side;
            try {
                Money total =
                        year.total(month, (supply, code, amount) -> cells[cell(supply, 0) + offset] += amount.cents());
                cents = Math.addExact(cents, total.cents());
            } catch (TariffException | ArithmeticException e) {
                return new Billed(
                        0,
                        Words.month(Month.of(month + 1)) + (side == 0 ? "" : ", under the draft") + ": "
                                + (e instanceof TariffException known ? known.problem() : "The amount is too large."));
            }
        }
        return new Billed(cents, null);
    }

    private int cells() {
        return supplies.size() * YearBiller.MONTHS * 2;
    }

    private int cell(SupplyName supply, int month) {
        return (supplies.indexOf(supply) * YearBiller.MONTHS + month) * 2;
    }
}
