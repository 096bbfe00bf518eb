package org.tariffdesk.impact;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tariffdesk.analysis.Difference;
import org.tariffdesk.billing.Bill;
import org.tariffdesk.billing.BillSweep;
import org.tariffdesk.billing.Bills;
import org.tariffdesk.billing.CostComparison;
import org.tariffdesk.billing.TypicalBill;
import org.tariffdesk.billing.TypicalBills;
import org.tariffdesk.billing.TypicalUsage;
import org.tariffdesk.eligibility.Assignment;
import org.tariffdesk.engine.Calculations;
import org.tariffdesk.engine.Questions;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.Question;
import org.tariffdesk.switching.SupplyOptions;
import org.tariffdesk.switching.Switch;
import org.tariffdesk.table.Schedules;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Topic;
import org.tariffdesk.tariff.Words;
import tools.jackson.databind.node.ObjectNode;

/** Goes through the questions that the changed rows reach, and gathers their kinds. */
final class Survey {
    /** A question that is another asked several times over changes when that one does. */
    private static final Map<Question<?, ?>, List<Question<?, ?>>> FOLLOWERS = Map.of(
            SupplyOptions.QUESTION, List.of(Switch.QUESTION),
            Bills.QUESTION, List.of(Bill.QUESTION),
            CostComparison.QUESTION, List.of(Bill.QUESTION, Assignment.QUESTION, Switch.QUESTION));

    private static final Pattern YEAR = Pattern.compile("(?<=\")(?:19|20)\\d\\d(?=-\\d\\d)|(?<=[yY]ear\":)\\d{4}");
    private static final int MOST_NAMED = 6;

    private final Pair pair;
    private final Reach reach;
    private final List<TypicalBill> bills;

    private final Map<Question<?, ?>, Search> searches = new ConcurrentHashMap<>();
    private final List<Finding> findings = new ArrayList<>();
    private boolean sampled;

    Survey(Pair pair) {
        this.pair = pair;
        // Not the common pool: its threads cannot see Drools inside the packaged jar.
        ExecutorService threads = Executors.newFixedThreadPool(2);
        try {
            CompletableFuture<List<TypicalBill>> moved = CompletableFuture.supplyAsync(
                    () -> BillSweep.of(pair.before(), pair.after().compiled()).typicalBills(), threads);
            reach = new Reach(pair);
            bills = moved.join();

            Questions.all().stream()
                    .filter(question -> Reach.isSearched(question) && !FOLLOWERS.containsKey(question))
                    .map(question -> CompletableFuture.supplyAsync(() -> search(question), threads))
                    .toList()
                    .forEach(found -> findings.addAll(found.join()));
        } finally {
            threads.shutdownNow();
        }
        List<ObjectNode> examples =
                findings.stream().map(finding -> finding.kind().example()).toList();
        for (Question<?, ?> question : Questions.all()) {
            Search search = searches.get(question);
            if (search != null && search.groups().isEmpty() && !search.isExhaustive()) {
                search.retry(examples);
                findings.addAll(
                        Finding.of(question, search, reach.limits(question).changed()));
            }
        }
        findings.sort(Comparator.comparing(finding -> !finding.kind().main()));
        Questions.all().stream().filter(FOLLOWERS::containsKey).forEach(this::follow);
        Calculations.all().forEach(calculation -> sample(Questions.named(calculation.name())));
    }

    List<Finding> findings() {
        return findings;
    }

    Impact impact() {
        return new Impact(
                findings.stream().map(Finding::kind).toList(), TypicalBills.telling(bills), limits(), method());
    }

    private List<Finding> search(Question<?, ?> question) {
        Limits limits = reach.limits(question);
        if (limits.changed().isEmpty()) {
            return List.of();
        }
        List<ObjectNode> seeds = new ArrayList<>();
        if (Topic.of(question.name()) == Topic.BILLS) {
            TypicalBills.telling(bills).forEach(bill -> {
                ObjectNode seed = bill.request().deepCopy();
                seed.withObjectProperty("usage").put("kwh", bill.kwh());
                seeds.add(seed);
            });
        }
        seeds.addAll(reach.seeds(question));
        Search search = new Search(pair, question, space(question, limits, seeds), limits.changed()).run(seeds);
        searches.put(question, search);
        return Finding.of(question, search, limits.changed());
    }

    private Space space(Question<?, ?> question, Limits limits, List<ObjectNode> seeds) {
        return new Space(
                question,
                pair.vocabulary(),
                limits,
                new Days(
                        limits,
                        pair.notableDays(),
                        seeds.stream().map(Outcome::dayOf).toList()));
    }

    private void follow(Question<?, ?> question) {
        List<Finding> leads = findings.stream()
                .filter(finding -> requireNonNull(FOLLOWERS.get(question))
                        .contains(Questions.named(finding.kind().question())))
                // A comparison asks which options are open, and not when.
                .filter(finding -> !question.equals(CostComparison.QUESTION)
                        || finding.causes().stream()
                                .anyMatch(each -> Schedules.topicOf(each.template()) != Topic.SWITCHING))
                .toList();
        if (leads.isEmpty()) {
            return;
        }
        List<ObjectNode> seeds = Stream.concat(
                        leads.stream().map(lead -> lead.kind().example()),
                        leads.stream().flatMap(lead -> lead.samples().stream()))
                .toList();
        Limits limits = reach.limits(Questions.named(leads.get(0).kind().question()));
        Space space = space(question, limits, seeds);
        Random random = new Random(1);
        Stream.concat(
                        seeds.stream().map(space::find),
                        Stream.generate(() -> space.near(space.find(seeds.get(random.nextInt(seeds.size()))), random))
                                .limit(40))
                .map(values -> pair.ask(question, space.request(values)))
                .filter(outcome -> outcome.effect() != null)
                .limit(3)
                .min(Comparator.comparing(Finding::readsAlike))
                .ifPresent(example -> {
                    Impact.Kind kind = Finding.kind(question, "", "", limits.changed(), example);
                    List<String> titles = leads.stream()
                            .map(lead -> "“" + lead.kind().questionTitle() + "”")
                            .distinct()
                            .toList();
                    findings.add(new Finding(
                            new Impact.Kind(
                                    kind.question(),
                                    "Customers whose " + Words.or(titles) + " changes",
                                    "this answer may change with it",
                                    Collections.min(leads.stream()
                                            .map(lead -> lead.kind().from())
                                            .toList()),
                                    null,
                                    kind.before(),
                                    kind.after(),
                                    kind.example(),
                                    false),
                            List.of(),
                            Set.of(),
                            List.of()));
                });
    }

    /** Each worked example is asked as it stands, and again moved by whole years to the days of each change. */
    private void sample(Question<?, ?> question) {
        List<Difference> changed = reach.limits(question).changed();
        List<Outcome> outcomes = reach.seeds(question).stream()
                .flatMap(seed -> changed.stream()
                        .map(each -> each.from().getYear())
                        .distinct()
                        .limit(3)
                        .flatMap(year -> Stream.of(seed, moved(seed, year), moved(seed, year + 1))))
                .distinct()
                .map(request -> pair.ask(question, request))
                .toList();
        Optional<Outcome> example =
                outcomes.stream().filter(outcome -> outcome.effect() != null).findFirst();
        example.ifPresent(hit -> findings.add(new Finding(
                Finding.kind(
                        question,
                        "This calculation",
                        requireNonNull(hit.effect()).words(),
                        hit.causes().isEmpty() ? changed : hit.causes(),
                        hit),
                List.of(),
                hit.causes(),
                List.of())));
        sampled |= example.isPresent()
                || outcomes.stream().anyMatch(outcome -> !outcome.causes().isEmpty());
    }

    private static ObjectNode moved(ObjectNode request, int toYear) {
        String text = Json.text(request);
        int earliest = YEAR.matcher(text)
                .results()
                .mapToInt(year -> Integer.parseInt(year.group()))
                .min()
                .orElse(toYear);
        return (ObjectNode) Json.parse(YEAR.matcher(text)
                .replaceAll(year -> Integer.toString(Integer.parseInt(year.group()) + toYear - earliest)));
    }

    private List<String> limits() {
        List<String> limits = new ArrayList<>();
        List<String> cut = titles(Search::wasCutShort);
        if (!cut.isEmpty()) {
            limits.add("The change is too wide to list every kind for " + Words.and(cut)
                    + ". Split the draft, or simulate it.");
        }
        if (sampled || pair.differences().stream().anyMatch(each -> Reach.isForRateMaking(each.template()))) {
            limits.add(
                    "Rate making takes any figures, so only its worked examples were asked. Other inputs may change otherwise.");
        }
        Set<String> explained = findings.stream()
                .flatMap(finding -> finding.causes().stream())
                .map(Difference::id)
                .collect(Collectors.toSet());
        List<Difference> unread = pair.differences().stream()
                .filter(each -> !explained.contains(each.id()) && !reach.isRead(each.template()))
                .toList();
        if (!unread.isEmpty()) {
            limits.add("No question reads " + rows(unread)
                    + ". What that changes in the work on stored accounts and suppliers is not shown here.");
        }
        if (pair.differences().stream()
                .anyMatch(each -> each.template().name().equals("Energy charges")
                        && each.rows()
                                .anyMatch(row -> row.cell("Basis").text().endsWith(" hours")
                                        && row.cell("Periods") instanceof Value.Blank))) {
            limits.add("Every hour of both markets is priced at " + Words.dollars(TypicalUsage.DOLLARS_PER_MWH)
                    + " a MWh here, so a move between markets shows no change.");
        }
        return limits;
    }

    private static String rows(List<Difference> some) {
        List<String> all = some.stream()
                .map(each -> each.id() + " of '" + each.template().name() + "'")
                .distinct()
                .toList();
        return String.join(", ", all.subList(0, Math.min(MOST_NAMED, all.size())))
                + (all.size() > MOST_NAMED ? " or " + Words.count(all.size() - MOST_NAMED, "more row") : "");
    }

    private String method() {
        List<String> searched = titles(search -> !search.isExhaustive());
        return "Both rulebooks were asked "
                + Words.count(searches.values().stream().mapToInt(Search::asked).sum(), "request")
                + ", on each side of every limit that they test. "
                + (searched.isEmpty()
                        ? "That is every case."
                        : "There are too many combinations to ask them all, so a change that needs several rare facts at once could be missed.");
    }

    private List<String> titles(Predicate<Search> wanted) {
        return Questions.all().stream()
                .filter(question ->
                        searches.containsKey(question) && wanted.test(requireNonNull(searches.get(question))))
                .map(question -> "“" + question.title() + "”")
                .toList();
    }
}
