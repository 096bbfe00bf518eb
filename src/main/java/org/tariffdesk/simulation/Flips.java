package org.tariffdesk.simulation;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.analysis.Change;
import org.tariffdesk.analysis.Difference;
import org.tariffdesk.eligibility.Assignment;
import org.tariffdesk.impact.Reached;
import org.tariffdesk.population.Member;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Explanation;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.question.Reply;
import org.tariffdesk.retail.RetailSheets;
import org.tariffdesk.rulebook.Likeness;
import org.tariffdesk.switching.NewService;
import org.tariffdesk.switching.Switch;
import org.tariffdesk.table.Row;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Topic;
import org.tariffdesk.tariff.Words;

/** Puts the questions that the changed rows reach to both sides, once for all the accounts that are alike. */
final class Flips {
    private static final int MOST_TRACED = 3;
    private static final int MOST_DAYS = 4;
    private static final Set<String> STANDING = facts(Probes.STANDING);
    private static final Set<String> TIMED = facts(Probes.TIMED);

    /** {@code unanswered} has the decisions that neither side could make, with the reason. */
    record Found(List<Flip> flips, List<Flip> details, Map<Flip.Decision, String> unanswered) {
        static final Found NOTHING = new Found(List.of(), List.of(), Map.of());

        /** A reason is given only once, for the first decision that it stops. */
        Found and(Found other) {
            if (other.equals(NOTHING) || equals(NOTHING)) {
                return equals(NOTHING) ? other : this;
            }
            Map<Flip.Decision, String> reasons = new LinkedHashMap<>(unanswered);
            other.unanswered.forEach((decision, why) -> {
                if (!reasons.containsValue(why)) {
                    reasons.putIfAbsent(decision, why);
                }
            });
            return new Found(joined(flips, other.flips), joined(details, other.details), reasons);
        }

        private static List<Flip> joined(List<Flip> some, List<Flip> others) {
            return some.isEmpty()
                    ? others
                    : others.isEmpty()
                            ? some
                            : Stream.concat(some.stream(), others.stream()).toList();
        }
    }

    /** An account as one family of questions sees it: alone, with its tenure, or with its arrears. */
    private record Key(
            LocalDate day, Account account, @Nullable Record more) {}

    private record Holder(LocalDate day, Account account) {}

    /** {@code rows} are those cited, refusals first, and then any others that fired. */
    private record Heard(Reply<?> reply, Set<String> rows) {}

    private final Side baseline;
    private final Side draft;
    private final Span span;
    private final int populationYear;
    private final Reached reached;
    private final Consumer<Row> listener;
    private final Set<String> changedRows;
    private final List<String> changedCalendars;
    private final Set<String> asked = new HashSet<>();
    private final List<LocalDate> days = new ArrayList<>();
    private final boolean asksStanding;
    private final boolean asksTimed;
    private final boolean asksOwing;
    private final Likeness likeness;
    private final int beyondAnyTerm;
    private final Cache<Holder, Probes.Choices> choices = cache();
    private final Cache<Key, Found> accounts = cache();
    private final Cache<Probe, Found> probes = cache();

    Flips(
            Side baseline,
            Side draft,
            Span span,
            int populationYear,
            Reached reached,
            List<Change> changes,
            Consumer<Row> listener) {
        this.baseline = baseline;
        this.draft = draft;
        this.span = span;
        this.populationYear = populationYear;
        this.reached = reached;
        this.listener = listener;
        changedRows = changes.stream()
                .filter(change -> change.from() != null)
                .map(Change::row)
                .collect(Collectors.toSet());
        changedCalendars = reached.differences().stream()
                .filter(each -> each.template().settings().workbook().equals("calendars"))
                .map(Difference::id)
                .distinct()
                .toList();
        likeness = new Likeness(
                List.of(baseline.rulebook().tables(), draft.rulebook().tables()));
        beyondAnyTerm = Tenure.beyondAnyTerm(likeness);
        days.add(span.firstYearEnd());
        asksStanding = reach(Probes.STANDING);
        asksTimed = reach(Probes.TIMED);
        asksOwing = reach(Probes.OWING);
    }

    /** {@code account} is the member's, with its peaks. */
    Found of(Member member, Account account) {
        if (asked.isEmpty()) {
            return Found.NOTHING;
        }
        Account alike = Demand.alike(likeness, account);
        Found found = on(days.get(0), member, alike);
        for (LocalDate day : days.subList(1, days.size())) {
            found = found.and(on(day, member, alike));
        }
        return found;
    }

    /** Notes which of them are to be asked, and adds a day for each change that is not in force on one so far. */
    private boolean reach(List<Question<?, ?>> questions) {
        boolean any = false;
        for (Question<?, ?> question : questions) {
            List<Difference> reaching = reached.by(question);
            Topic topic = requireNonNull(Topic.of(question.name()));
            boolean offered = Stream.of(baseline, draft)
                    .anyMatch(side -> side.rulebook()
                            .schedules()
                            .without(topic, new Occasion(side.schedule(), days.get(0)))
                            .isEmpty());
            if (offered && !(reaching.isEmpty() && baseline.schedule().equals(draft.schedule()))) {
                any = true;
                asked.add(question.name());
                reaching.stream()
                        .filter(span::meets)
                        .sorted(Comparator.comparing(Difference::until))
                        .forEach(each -> {
                            if (days.size() < MOST_DAYS && days.stream().noneMatch(each::covers)) {
                                days.add(Collections.min(List.of(each.until().minusDays(1), span.lastDay())));
                            }
                        });
            }
        }
        return any;
    }

    private Found on(LocalDate day, Member member, Account alike) {
        Found found = Found.NOTHING;
        Account standing = alike.only(STANDING);
        if (asksStanding) {
            found = known(new Key(day, standing, null));
        }
        if (asksTimed) {
            Member.History history = member.history();
            Tenure tenure = new Tenure(moved(history.since(), day), history.placement(), history.previous());
            found = found.and(
                    known(new Key(day, alike.only(TIMED), tenure.noEarlierThan(day.minusMonths(beyondAnyTerm)))));
        }
        if (asksOwing) {
            Member.Arrears own = member.arrears();
            found = found.and(known(new Key(
                    day,
                    standing,
                    new Member.Arrears(own.daysPastDue(), own.disputed(), moved(own.unpaidResBillDue(), day)))));
        }
        return found;
    }

    /** On any day, an account's dates are as many months behind it as they were at the end of the population's year. */
    private @Nullable LocalDate moved(@Nullable LocalDate date, LocalDate day) {
        YearMonth lastWhole = YearMonth.from(day.plusDays(1)).minusMonths(1);
        return date == null
                ? null
                : date.plusMonths(YearMonth.of(populationYear, Month.DECEMBER).until(lastWhole, ChronoUnit.MONTHS));
    }

    private Found known(Key key) {
        return remembered(accounts, key, () -> {
            Probes all = new Probes(key.day(), key.account());
            Holder holder = new Holder(
                    key.day(), Probes.assignment(key.day(), key.account()).account());
            Probes.Choices open = remembered(choices, holder, () -> choices(holder));
            List<Probe> some = key.more() instanceof Tenure tenure
                    ? all.timed(open, tenure, ratesFiledOn(key.day()))
                    : key.more() instanceof Member.Arrears arrears ? all.owing(open, arrears) : all.standing(open);
            return some.stream()
                    .filter(probe -> asked.contains(probe.asking().question().name()))
                    .map(probe -> remembered(probes, probe, () -> compare(probe)))
                    .reduce(Found.NOTHING, Found::and);
        });
    }

    private Probes.Choices choices(Holder holder) {
        List<Assignment> answers = Stream.of(baseline, draft)
                .flatMap(side ->
                        Probes.assignment(holder.day(), holder.account()).answer(side, listener)
                                        instanceof Reply.Answered<Assignment> answered
                                ? Stream.of(answered.answer())
                                : Stream.empty())
                .toList();
        List<SupplyName> defaults = answers.stream()
                .flatMap(answer -> Stream.ofNullable(answer.byDefault()))
                .distinct()
                .toList();
        SupplyName byDefault = defaults.isEmpty() ? null : defaults.get(0);
        SupplyName held = holder.account().supplyName();
        // Where the sides have different defaults, there is no one switch that both would call leaving a RES.
        return new Probes.Choices(
                held == null ? byDefault : held,
                defaults.size() == 1 ? byDefault : null,
                answers.stream()
                        .flatMap(answer -> answer.options().stream())
                        .distinct()
                        .sorted(Term.ORDER)
                        .toList());
    }

    private @Nullable LocalDate ratesFiledOn(LocalDate day) {
        return RetailSheets.ratesFiledOn(new Inquiry(
                draft.rulebook(),
                new Occasion(draft.schedule(), day),
                Account.builder().build(),
                Attachments.NONE,
                row -> {},
                new Explanation()));
    }

    private Found compare(Probe probe) {
        Heard before = ask(baseline, probe);
        Heard after = ask(draft, probe);
        String was = verdict(baseline, probe, before.reply());
        String now = verdict(draft, probe, after.reply());
        LocalDate day = probe.asking().day();
        String about = (probe.about() + (day.equals(span.firstYearEnd()) ? "" : " on " + Words.date(day))).strip();
        BiFunction<String, String, List<Flip>> flip = (from, to) ->
                List.of(new Flip(probe.decision(), from, to, trace(before, after), about.isEmpty() ? null : about));
        if (!was.equals(now)) {
            return new Found(
                    flip.apply(was.isEmpty() ? "Answered" : was, now.isEmpty() ? "Answered" : now),
                    List.of(),
                    Map.of());
        } else if (was.equals(Probe.NO_ANSWER) && before.reply() instanceof Reply.Failed<?> failed) {
            return new Found(List.of(), List.of(), Map.of(probe.decision(), failed.message()));
        } else if (probe.decision() == Flip.Decision.DEFAULT_SUPPLY
                || before.reply() instanceof Reply.Failed
                || after.reply() instanceof Reply.Failed) {
            return Found.NOTHING;
        }
        return reached.effect(probe.asking().question(), before.reply(), after.reply())
                .map(words -> new Found(List.of(), flip.apply("", words), Map.of()))
                .orElse(Found.NOTHING);
    }

    /** A side that has never heard of a supply lets no one take it. */
    private static String verdict(Side side, Probe probe, Reply<?> reply) {
        Record details = probe.asking().details();
        SupplyName wanted = details instanceof Switch.Asked move
                ? move.to()
                : details instanceof NewService.Asked service ? service.to() : null;
        return wanted != null && !side.rulebook().vocabulary().has(side.schedule(), wanted)
                ? "No"
                : probe.verdict(reply);
    }

    private Heard ask(Side side, Probe probe) {
        List<String> fired = new ArrayList<>();
        Reply<?> reply = probe.asking().answer(side, listener.andThen(row -> fired.add(row.id())));
        Set<String> rows = new LinkedHashSet<>();
        if (reply instanceof Reply.Answered<?> answered) {
            answered.because().forEach(reason -> rows.add(reason.rule()));
        }
        rows.addAll(fired);
        return new Heard(reply, rows);
    }

    /** The changed rows that either answer used; between schedules, where none changed, the rows that differ. */
    private List<String> trace(Heard before, Heard after) {
        List<String> changed = Stream.concat(after.rows().stream(), before.rows().stream())
                .filter(changedRows::contains)
                .distinct()
                .toList();
        Stream<String> rows = !changed.isEmpty()
                ? changed.stream()
                : baseline.schedule().equals(draft.schedule())
                        ? changedCalendars.stream()
                        : after.rows().stream().filter(row -> !before.rows().contains(row));
        return rows.limit(MOST_TRACED).sorted().toList();
    }

    private static Set<String> facts(List<Question<?, ?>> questions) {
        return questions.stream()
                .flatMap(question -> question.facts().stream())
                .collect(Collectors.toUnmodifiableSet());
    }

    private static <K, V> Cache<K, V> cache() {
        return Caffeine.newBuilder().maximumSize(30_000).executor(Runnable::run).build();
    }

    /** No lock is held while the rules run. */
    private static <K, V> V remembered(Cache<K, V> cache, K key, Supplier<V> work) {
        V known = cache.getIfPresent(key);
        if (known == null) {
            known = work.get();
            cache.put(key, known);
        }
        return known;
    }
}
