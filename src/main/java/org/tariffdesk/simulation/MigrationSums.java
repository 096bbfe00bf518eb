package org.tariffdesk.simulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tariffdesk.billing.Itemized;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.SupplyName;

/** Adds one chunk's accounts up, with response and without. */
final class MigrationSums {
    /** One side's accounts, kWh and revenue, by supply and month. */
    private final class Loads {
        private final int[] accounts = new int[supplies.size() * span.months()];
        private final List<Sum> kwh =
                Stream.generate(Sum::new).limit(accounts.length).toList();
        private final List<Sum> cents =
                Stream.generate(Sum::new).limit(accounts.length).toList();
        private final Sum total = new Sum();

        void add(RunningYear year) {
            total.add(year.cents());
            for (int month = 0; month < span.months(); month++) {
                YearBiller.Month plan = year.months().get(month);
                Itemized bill = year.bills().get(month);
                int cell = month * supplies.size() + supplies.indexOf(requireNonNull(plan.supply()));
                accounts[cell]++;
                kwh.get(cell).add(bill.kwh());
                for (int line = 0; line < plan.lines().size(); line++) {
                    cents.get(month * supplies.size() + plan.lines().get(line).supply())
                            .add(bill.cents(line));
                }
            }
        }

        Migration.Load load(int cell) {
            return new Migration.Load(
                    accounts[cell], kwh.get(cell).quantity(), cents.get(cell).money());
        }
    }

    private final Response response;
    private final Span span;
    private final List<SupplyName> supplies;
    private final Loads baseline;
    private final Loads draft;
    private final Loads baselineWithout;
    private final Loads draftWithout;
    private final List<Migration.Flow> flows = new ArrayList<>();
    private final Map<Migration.Obstacle, Migration.Gap> gaps = new EnumMap<>(Migration.Obstacle.class);
    private Migration.Looks baselineLooks = Migration.Looks.NONE;
    private Migration.Looks draftLooks = Migration.Looks.NONE;
    private int changed;

    MigrationSums(Response response, Span span, List<SupplyName> supplies) {
        this.response = response;
        this.span = span;
        this.supplies = supplies;
        baseline = new Loads();
        draft = new Loads();
        baselineWithout = new Loads();
        draftWithout = new Loads();
    }

    void add(Outcome outcome, Course before, Course after) {
        changed += !outcome.flips().isEmpty()
                        || before.responding().cents() != after.responding().cents()
                        || !before.movesLike(after)
                ? 1
                : 0;
        baseline.add(before.responding());
        draft.add(after.responding());
        baselineWithout.add(before.still());
        draftWithout.add(after.still());
        baselineLooks = baselineLooks.plus(before.looks());
        draftLooks = draftLooks.plus(after.looks());
        before.moves().forEach(move -> flows.add(new Migration.Flow(move.from(), move.to(), 1, 0)));
        after.moves().forEach(move -> flows.add(new Migration.Flow(move.from(), move.to(), 0, 1)));
        for (Migration.Obstacle obstacle : Migration.Obstacle.values()) {
            String why =
                    after.obstacles().getOrDefault(obstacle, before.obstacles().get(obstacle));
            if (why != null) {
                gaps.merge(
                        obstacle,
                        new Migration.Gap(obstacle, 1, outcome.place(), outcome.account(), why),
                        Migration.Gap::plus);
            }
        }
    }

    Migration result() {
        List<Migration.Served> served = new ArrayList<>();
        for (int cell = 0; cell < supplies.size() * span.months(); cell++) {
            Migration.Served one = new Migration.Served(
                    span.month(cell / supplies.size()).atDay(1),
                    supplies.get(cell % supplies.size()),
                    baseline.load(cell),
                    draft.load(cell),
                    baselineWithout.load(cell),
                    draftWithout.load(cell));
            if (!Stream.of(one.baseline(), one.draft(), one.baselineWithout(), one.draftWithout())
                    .allMatch(Migration.Load.NONE::equals)) {
                served.add(one);
            }
        }
        Migration none = new Migration(
                response,
                Money.ZERO,
                Money.ZERO,
                0,
                Migration.Looks.NONE,
                Migration.Looks.NONE,
                List.of(),
                List.of(),
                List.of());
        return none.plus(new Migration(
                response,
                baseline.total.money(),
                draft.total.money(),
                changed,
                baselineLooks,
                draftLooks,
                served,
                flows,
                List.copyOf(gaps.values())));
    }
}
