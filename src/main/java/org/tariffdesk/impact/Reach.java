package org.tariffdesk.impact;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tariffdesk.analysis.Difference;
import org.tariffdesk.billing.BillRequest;
import org.tariffdesk.engine.Calculations;
import org.tariffdesk.engine.Questions;
import org.tariffdesk.question.Question;
import org.tariffdesk.ratemaking.Example;
import org.tariffdesk.scenario.Scenario;
import org.tariffdesk.table.Schedules;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Template;
import org.tariffdesk.tariff.Topic;
import org.tariffdesk.workbook.Shipped;
import tools.jackson.databind.node.ObjectNode;

/** Which tables each question reads, found by listening to requests that are known to be sound and to some at random. */
final class Reach {
    private static final int DRAWS = 12;

    private final Pair pair;
    private final Map<String, List<ObjectNode>> seeds;
    private final Map<String, Set<String>> read = new ConcurrentHashMap<>();

    Reach(Pair pair) {
        this.pair = pair;
        seeds = Stream.of(
                        Stream.of(pair.after().tables(), Shipped.tables())
                                .flatMap(tables -> Scenario.requests(tables).stream()),
                        Calculations.all().stream()
                                .flatMap(each -> Example.of(each).stream())
                                .map(Example::request))
                .flatMap(requests -> requests)
                .distinct()
                .collect(Collectors.groupingBy(
                        request -> request.path("question").asString("")));
    }

    /** Each question is listened to when it is first wanted. */
    private Set<String> parts(Question<?, ?> question) {
        return read.computeIfAbsent(question.name(), name -> {
            Limits none = new Limits(List.of(), List.of());
            Set<String> heard = new HashSet<>();
            Stream<ObjectNode> drawn = Stream.empty();
            if (isSearched(question) && question.request() != BillRequest.class) {
                Space space =
                        new Space(question, pair.before().vocabulary(), none, new Days(none, List.of(), List.of()));
                Random random = new Random(1);
                drawn = Stream.generate(() -> space.request(space.draw(random))).limit(DRAWS);
            }
            // The earlier rulebook is the one that is likely to be compiled already.
            Stream.concat(seeds(question).stream(), drawn)
                    .forEach(request -> Pair.ask(
                            pair.before(), request, Outcome.dayOf(request), row -> heard.add(part(row.template()))));
            return heard;
        });
    }

    /** A calculation's inputs are open-ended, and reading a file takes no table. */
    static boolean isSearched(Question<?, ?> question) {
        return Topic.of(question.name()) != null;
    }

    List<ObjectNode> seeds(Question<?, ?> question) {
        return seeds.getOrDefault(question.name(), List.of());
    }

    Limits limits(Question<?, ?> question) {
        Predicate<Template> reads = template -> reads(question, template);
        List<Difference> changed = pair.differences().stream()
                .filter(each -> reads.test(each.template()))
                .toList();
        return new Limits(
                changed.isEmpty()
                        ? List.of()
                        : Stream.concat(
                                        pair.after().tables().all().stream()
                                                .filter(table ->
                                                        table.template().decides() && reads.test(table.template()))
                                                .flatMap(table -> table.rows().stream()),
                                        changed.stream().flatMap(Difference::rows))
                                .toList(),
                changed);
    }

    /** Whether some question has been heard to read it, or may do so unheard. */
    boolean isRead(Template template) {
        return isGeneral(template)
                || isForRateMaking(template)
                || Questions.all().stream().anyMatch(question -> parts(question).contains(part(template)));
    }

    boolean reads(Question<?, ?> question, Template template) {
        return isGeneral(template)
                || parts(question).contains(part(template))
                || (!isSearched(question) && isForRateMaking(template))
                || (Topic.of(question.name()) == Topic.BILLS && Schedules.topicOf(template) == Topic.BILLS);
    }

    /** A calculation reads some of its sheets unheard. */
    static boolean isForRateMaking(Template template) {
        return Schedules.topicOf(template) == null && !isGeneral(template);
    }

    /** Any question may count days, charge a fee, be refused or meet a name, and not all of that is cited. */
    private static boolean isGeneral(Template template) {
        return Schedules.servesEveryTopic(template)
                || Set.of(Tables.SCHEDULES, Tables.NAMES, Tables.FACTS, "Refusals")
                        .contains(template.name());
    }

    /** A run of the rules may consult any table of its Drools package. */
    private static String part(Template template) {
        return template.rules() == null
                ? template.name()
                : requireNonNull(template.rules()).topic();
    }
}
