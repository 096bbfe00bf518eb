package org.tariffdesk.impact;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.analysis.Difference;
import org.tariffdesk.question.Field;
import org.tariffdesk.question.FieldText;
import org.tariffdesk.question.Question;
import org.tariffdesk.question.Reply;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.question.Shape;
import org.tariffdesk.table.Schedules;
import org.tariffdesk.tariff.Topic;
import tools.jackson.databind.node.ObjectNode;

/** A kind, with what tells whether a request is of it. */
record Finding(Impact.Kind kind, List<Trait.Clause> clauses, Set<Difference> causes, List<ObjectNode> samples) {
    private static final int SAMPLES = 12;

    /** The search's groups, with those joined that change alike, unless a verdict changes and two traits set them apart. */
    static List<Finding> of(Question<?, ?> question, Search search, List<Difference> reached) {
        List<Group> groups = new ArrayList<>();
        for (Group next : search.groups()) {
            groups.stream()
                    .filter(group -> group.effect().words().equals(next.effect().words())
                            && group.effect().lacking().equals(next.effect().lacking())
                            && group.isUnusual() == next.isUnusual()
                            && from(group, reached).equals(from(next, reached))
                            && (next.effect().field() != null
                                    || apart(search.clauses(group), search.clauses(next))
                                            <= (next.effect().lacking().isEmpty() ? 1 : 0)))
                    .findFirst()
                    .ifPresentOrElse(group -> group.addAll(next), () -> groups.add(next));
        }
        return groups.stream()
                .sorted(Comparator.comparing((Group group) -> group.effect().field() != null || group.isUnusual())
                        .thenComparing(group -> search.clauses(group).size()))
                .map(group -> {
                    List<Trait.Clause> clauses = search.clauses(group);
                    Outcome example = search.example(group);
                    return new Finding(
                            kind(
                                    question,
                                    Who.of(question, clauses, circumstance(question, group, clauses, reached)),
                                    group.change(),
                                    causes(group, reached),
                                    example),
                            clauses,
                            group.causes(),
                            group.hits().stream()
                                    .limit(SAMPLES)
                                    .map(Outcome::request)
                                    .toList());
                })
                .toList();
    }

    /** What no one trait says. */
    private static String circumstance(
            Question<?, ?> question, Group group, List<Trait.Clause> clauses, List<Difference> reached) {
        String lacking = group.effect().lacking();
        if (!lacking.isEmpty() && clauses.isEmpty()) {
            return "a request that lacks “"
                    + question.fields().stream()
                            .filter(field -> lacking.equals(field.name()) || lacking.startsWith(field.name() + "."))
                            .map(Field::label)
                            .findFirst()
                            .orElse(lacking)
                    + "”, or gives it wrongly";
        }
        if (group.isUnusual()) {
            return group.hits().get(0).unusual();
        }
        return causes(group, reached).stream()
                        .allMatch(each -> each.template().name().endsWith("holidays"))
                ? "around a changed holiday"
                : "";
    }

    private static long apart(List<Trait.Clause> these, List<Trait.Clause> those) {
        Map<String, List<String>> words = Stream.concat(these.stream(), those.stream())
                .collect(Collectors.groupingBy(
                        Trait.Clause::label, Collectors.mapping(Trait.Clause::words, Collectors.toList())));
        return words.values().stream()
                .filter(both -> both.size() == 1 || !both.get(0).equals(both.get(1)))
                .count();
    }

    /** A row that is read without being cited, as a holiday is, leaves every difference in question. */
    private static Collection<Difference> causes(Group group, List<Difference> reached) {
        return group.hits().stream().anyMatch(hit -> hit.causes().isEmpty()) ? reached : group.causes();
    }

    private static LocalDate from(Group group, List<Difference> reached) {
        return Collections.min(
                causes(group, reached).stream().map(Difference::from).toList());
    }

    static Impact.Kind kind(
            Question<?, ?> question, String who, String change, Collection<Difference> causes, Outcome example) {
        boolean monthly = Topic.of(question.name()) == Topic.BILLS;
        LocalDate from = Collections.min(causes.stream()
                .map(each -> monthly ? Schedules.firstReached(each.template(), each.from()) : each.from())
                .toList());
        LocalDate until = Collections.max(causes.stream().map(Difference::until).toList());
        Effect effect = requireNonNull(example.effect());
        boolean hidden = readsAlike(example);
        return new Impact.Kind(
                question.name(),
                who,
                change,
                from,
                until.equals(LocalDate.MAX) ? null : until,
                words(example.before(), hidden ? effect.field() : null),
                words(example.after(), hidden ? effect.field() : null),
                example.request(),
                effect.decides()
                        && example.unusual().isEmpty()
                        && (!hidden || effect.field() != null || effect.lines().isEmpty())
                        && (effect.lacking().isEmpty() || namesAWord(example)));
    }

    /** Whether the field that one rulebook refuses holds a choice, as opposed to being missing or a bad date or figure. */
    private static boolean namesAWord(Outcome outcome) {
        String[] path = requireNonNull(outcome.effect()).lacking().split("\\.", -1);
        return outcome.request().findValuesAsString(path[path.length - 1]).stream()
                .anyMatch(text -> text.matches("\\p{L}.*"));
    }

    static boolean readsAlike(Outcome outcome) {
        return words(outcome.before(), null).equals(words(outcome.after(), null));
    }

    /** The summary, and a field that it does not mention. */
    private static String words(Reply<?> reply, @Nullable Field field) {
        if (!(reply instanceof Reply.Answered<?> answered)) {
            return "No answer. " + ((Reply.Failed<?>) reply).problem();
        }
        return answered.answer().summary()
                + (field == null
                                || (field.shape() instanceof Shape.Many many
                                        && !(many.element() instanceof Shape.Choice))
                        ? ""
                        : " " + field.label() + ": "
                                + FieldText.words(field.shape(), ReplyWriter.value(field.get(answered.answer())))
                                + ".");
    }

    /** Whether the request is among those that the sentence speaks of. */
    boolean holds(Outcome outcome) {
        return outcome.request().path("question").asString("").equals(kind.question())
                && clauses.stream().allMatch(clause -> clause.holds().test(outcome));
    }
}
