package org.tariffdesk.simulation;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.Itemized;
import org.tariffdesk.population.Member;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.SupplyName;

/** Gathers one chunk's accounts into its result. */
final class ChunkSums {
    private final Span span;
    private final List<SupplyName> supplies;
    private final Groups.Sums groups;
    private final @Nullable MigrationSums migration;
    private final List<Outcome> outcomes = new ArrayList<>();
    private final Map<Flip.Decision, Report.Unanswered> unanswered = new EnumMap<>(Flip.Decision.class);
    private final Determinants.Sums baseline = new Determinants.Sums();
    private final Determinants.Sums draft = new Determinants.Sums();
    /** Cents by supply, month and side. */
    private final Map<RateName, long[]> byRate = new HashMap<>();

    ChunkSums(Span span, List<SupplyName> supplies, Groups groups, @Nullable Response response) {
        this.span = span;
        this.supplies = supplies;
        this.groups = groups.new Sums();
        migration = response == null ? null : new MigrationSums(response, span, supplies);
    }

    void unanswered(Member member, Flip.Decision decision, String why) {
        unanswered.merge(
                decision,
                new Report.Unanswered(decision, 1, member.place(), member.number(), why),
                Report.Unanswered::plus);
    }

    void add(Member member, Outcome outcome, Course before, Course after) {
        outcomes.add(outcome);
        if (outcome.failure() == null) {
            long[] cells =
                    byRate.computeIfAbsent(outcome.rate(), rate -> new long[2 * supplies.size() * span.months()]);
            add(before.still(), baseline, cells, 0);
            add(after.still(), draft, cells, 1);
            groups.add(member, outcome, before.still(), after.still());
            if (migration != null) {
                migration.add(outcome, before, after);
            }
        }
    }

    /** {@code used} are the changed rows that the rules have used so far. */
    ChunkResult result(Set<String> used) {
        List<Report.Revenue> revenue = new ArrayList<>();
        byRate.forEach((rate, cells) -> {
            for (int at = 0; at < cells.length; at += 2) {
                if (cells[at] != 0 || cells[at + 1] != 0) {
                    YearMonth month = span.month(at / 2 % span.months());
                    revenue.add(new Report.Revenue(
                            rate,
                            supplies.get(at / 2 / span.months()),
                            month.getMonthValue(),
                            Money.ofCents(cells[at]),
                            Money.ofCents(cells[at + 1]),
                            month.getYear()));
                }
            }
        });
        return new ChunkResult(
                outcomes,
                revenue,
                List.copyOf(unanswered.values()),
                baseline.rows(),
                draft.rows(),
                groups.groups(),
                used,
                migration == null ? null : migration.result());
    }

    /** {@code side} is 0 for the baseline and 1 for the draft. */
    private void add(RunningYear year, Determinants.Sums determinants, long[] cells, int side) {
        for (int month = 0; month < span.months(); month++) {
            List<Determinants.Line> lines = year.months().get(month).lines();
            Itemized bill = year.bills().get(month);
            for (int i = 0; i < lines.size(); i++) {
                if (bill.quantity(i) != 0 || bill.cents(i) != 0) {
                    Determinants.Line line = lines.get(i);
                    determinants.add(line, bill.quantity(i), bill.cents(i));
                    int cell = 2 * (line.supply() * span.months() + month) + side;
                    cells[cell] = Math.addExact(cells[cell], bill.cents(i));
                }
            }
        }
    }
}
