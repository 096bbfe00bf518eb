package org.tariffdesk.simulation;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.tariffdesk.billing.Itemized;
import org.tariffdesk.billing.RateZone;
import org.tariffdesk.population.Member;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Fact;
import org.tariffdesk.tariff.FactValue;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;

/** The ways in which a report divides its accounts. */
final class Groups {
    /** In kWh a month. They are a way to present results, and no tariff figures. */
    private static final List<Integer> USAGE_EDGES = List.of(250, 500, 750, 1000, 1500, 2000, 5000, 20_000, 100_000);

    private static final int MOST_WHOLE_VALUES = 25;

    private interface Placer {
        /** An account's place among the labels. {@code kwh} is its average month's. */
        int of(Member member, BigDecimal kwh);
    }

    /** {@code first} is its first group's place among all. */
    private record Way(String by, List<String> labels, int first, Placer placer) {}

    private final List<Way> ways = new ArrayList<>();
    private int count;

    Groups(Vocabulary vocabulary, List<Tables> editions) {
        byTerm(
                "Class",
                List.copyOf(vocabulary.rates()),
                member -> member.account().requireRateName());
        byTerm("Rate zone", vocabulary.terms(RateZone.class), Member::zone);
        List<BigDecimal> edges = USAGE_EDGES.stream().map(BigDecimal::valueOf).toList();
        add(
                "Usage",
                IntStream.rangeClosed(0, edges.size())
                        .mapToObj(band -> (band == edges.size()
                                        ? "Over " + Words.number(edges.get(band - 1))
                                        : (band == 0 ? "Up" : Words.number(edges.get(band - 1))) + " to "
                                                + Words.number(edges.get(band)))
                                + " kWh a month")
                        .toList(),
                (member, kwh) -> {
                    int found = Collections.binarySearch(edges, kwh);
                    return found < 0 ? -found - 1 : found;
                });
        vocabulary.facts().forEach(fact -> byFact(fact, editions));
    }

    private void add(String by, List<String> labels, Placer placer) {
        // A population may use names and values that only another draft declares.
        ways.add(new Way(by, Stream.concat(labels.stream(), Stream.of("Other")).toList(), count, (member, kwh) -> {
            int place = placer.of(member, kwh);
            return place < 0 ? labels.size() : place;
        }));
        count += labels.size() + 1;
    }

    private void byTerm(String by, List<Term> terms, Function<Member, Term> own) {
        add(by, Terms.labels(terms), (member, kwh) -> terms.indexOf(own.apply(member)));
    }

    private void byFact(Fact fact, List<Tables> editions) {
        String by = ways.stream().anyMatch(way -> way.by().equals(fact.title()))
                ? fact.title() + " (" + fact.name() + ")"
                : fact.title();
        Function<Member, FactValue> own = member -> member.account().facts().of(fact);
        if (fact.type() == Fact.Type.FLAG) {
            add(
                    by,
                    List.of("No", "Yes"),
                    (member, kwh) -> own.apply(member) instanceof FactValue.Flag flag ? (flag.yes() ? 1 : 0) : -1);
        } else if (fact.type() == Fact.Type.CHOICE) {
            add(
                    by,
                    Terms.words(fact.choices()),
                    (member, kwh) -> own.apply(member) instanceof FactValue.Choice choice
                            ? fact.choices().indexOf(choice)
                            : -1);
        } else {
            List<BigDecimal> cuts = cuts(fact, editions);
            List<String> labels = new ArrayList<>(List.of("Below " + Words.number(cuts.get(0))));
            for (int i = 0; i < cuts.size(); i++) {
                String figure = Words.number(cuts.get(i));
                labels.add(figure);
                labels.add(
                        i == cuts.size() - 1
                                ? "Above " + figure
                                : "Between " + figure + " and " + Words.number(cuts.get(i + 1)));
            }
            add(by, labels, (member, kwh) -> {
                if (!(own.apply(member) instanceof FactValue.Amount amount)) {
                    return -1;
                }
                int found = Collections.binarySearch(cuts, amount.number());
                return found < 0 ? 2 * (-found - 1) : 2 * found + 1;
            });
        }
    }

    /** Each value of a count that has few. Any other number is cut at its default, and wherever a row tests it. */
    private static List<BigDecimal> cuts(Fact fact, List<Tables> editions) {
        if (fact.type() == Fact.Type.WHOLE_NUMBER && fact.most() - fact.least() < MOST_WHOLE_VALUES) {
            return LongStream.rangeClosed(fact.least(), fact.most())
                    .mapToObj(BigDecimal::valueOf)
                    .toList();
        }
        Set<BigDecimal> cuts = new TreeSet<>(List.of(((FactValue.Amount) fact.byDefault()).number()));
        editions.stream()
                .flatMap(Tables::rows)
                .forEach(row -> row.template().columns().forEach(column -> {
                    if (column.fact() != null
                            && column.fact().name().equals(fact.name())
                            && row.get(column) instanceof Value.Amount limit) {
                        cuts.add(limit.number());
                    }
                }));
        return List.copyOf(cuts);
    }

    /** The totals over one chunk. */
    final class Sums {
        private final int[] accounts = new int[count];
        private final int[] changed = new int[count];
        private final List<Sum> sums =
                Stream.generate(Sum::new).limit(3L * count).toList();

        void add(Member member, Outcome outcome, RunningYear baseline, RunningYear draft) {
            int months = baseline.bills().size();
            long kwh = baseline.kwh();
            BigDecimal average = BigDecimal.valueOf(-Math.floorDiv(-kwh, months), Itemized.PLACES);
            for (Way way : ways) {
                int group = way.first() + way.placer().of(member, average);
                accounts[group]++;
                changed[group] += outcome.changed() ? 1 : 0;
                sums.get(3 * group).add(kwh);
                sums.get(3 * group + 1).add(baseline.cents());
                sums.get(3 * group + 2).add(draft.cents());
            }
        }

        List<Group> groups() {
            return ways.stream()
                    .flatMap(way -> IntStream.range(
                                    way.first(), way.first() + way.labels().size())
                            .filter(group -> accounts[group] > 0)
                            .mapToObj(group -> new Group(
                                    way.by(),
                                    way.labels().get(group - way.first()),
                                    group,
                                    accounts[group],
                                    changed[group],
                                    sums.get(3 * group).quantity(),
                                    sums.get(3 * group + 1).money(),
                                    sums.get(3 * group + 2).money())))
                    .toList();
        }
    }
}
