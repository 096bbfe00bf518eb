package org.tariffdesk.simulation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.analysis.Change;
import org.tariffdesk.eligibility.Assignment;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.eligibility.BillingOption;
import org.tariffdesk.eligibility.Pou;
import org.tariffdesk.eligibility.ServicePoint;
import org.tariffdesk.eligibility.UnpaidBills;
import org.tariffdesk.population.Member;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Question;
import org.tariffdesk.question.Reply;
import org.tariffdesk.question.Request;
import org.tariffdesk.rulebook.Likeness;
import org.tariffdesk.switching.Placement;
import org.tariffdesk.switching.Switch;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Words;

/** Asks an account's decisions of both sides. Each gets only the facts that it uses, so that most repeat. */
final class Flips {
    private static final int MOST_TRACED = 3;
    private static final String NO_ANSWER = "No answer";
    private static final Set<String> ASSIGNMENT = Set.copyOf(Assignment.QUESTION.facts());
    private static final Set<String> SWITCH = Set.copyOf(Switch.QUESTION.facts());
    private static final Set<String> BILLING = Set.copyOf(BillingOption.QUESTION.facts());

    private record Key(Flip.Decision decision, Account account, Record details) {}

    /** Asks to switch to a RES or, for an account that has one, to its default supply. */
    private record Leaving(
            LocalDate since,
            @Nullable Placement placement,
            @Nullable SupplyName previous) {}

    private record Defaulting(Side side, Account account) {}

    /** {@code problem} is why there is no answer. */
    private record Verdict(
            String words, Set<String> rows, @Nullable String problem) {}

    /** Both are null where the two sides give the same answer. */
    private record Compared(@Nullable Flip flip, @Nullable String unanswered) {
        static final Compared SAME = new Compared(null, null);
    }

    private final Side baseline;
    private final Side draft;
    private final YearShift shift;
    private final Set<String> changedRows;
    private final List<String> changedCalendars;
    private final Likeness likeness;
    private final LocalDate beyondAnyTerm;
    private final Map<Defaulting, Optional<SupplyName>> defaults = new ConcurrentHashMap<>();
    private final Cache<Key, Compared> known =
            Caffeine.newBuilder().maximumSize(10_000).executor(Runnable::run).build();

    Flips(Side baseline, Side draft, YearShift shift, List<Change> changes) {
        this.baseline = baseline;
        this.draft = draft;
        this.shift = shift;
        List<Change> biting =
                changes.stream().filter(change -> change.from() != null).toList();
        changedRows = biting.stream().map(Change::row).collect(Collectors.toSet());
        Tables tables = draft.rulebook().tables();
        changedCalendars = biting.stream()
                .filter(change -> tables.get(change.table())
                        .template()
                        .settings()
                        .workbook()
                        .equals("calendars"))
                .map(Change::row)
                .toList();
        likeness = new Likeness(List.of(baseline.rulebook().tables(), tables));
        long longest = Stream.of("months", "meter reads")
                .flatMap(unit -> likeness.figures(unit).stream())
                .mapToLong(BigDecimal::longValue)
                .max()
                .orElse(0);
        beyondAnyTerm = shift.lastDay().minusMonths(longest + 2);
    }

    /** {@code unanswered} hears of each decision that neither side could make, and why. */
    List<Flip> of(Member member, BiConsumer<Flip.Decision, String> unanswered) {
        List<Flip> flips = new ArrayList<>(0);
        for (Key key : questions(member)) {
            Compared compared = known.getIfPresent(key);
            if (compared == null) {
                compared = compare(key);
                known.put(key, compared);
            }
            if (compared.flip() != null) {
                flips.add(compared.flip());
            } else if (compared.unanswered() != null) {
                unanswered.accept(key.decision(), compared.unanswered());
            }
        }
        return flips;
    }

    private List<Key> questions(Member member) {
        List<BigDecimal> measured = member.figures().monthlyPeakKw();
        // In order of size, since the rules count the months at a limit and do not ask which they were.
        List<BigDecimal> peaks = measured == null
                ? null
                : measured.stream()
                        .map(peak -> requireNonNull(likeness.figure("kW", peak)))
                        .sorted()
                        .toList();
        Account alike = likeness.of(member.account());
        Account all =
                peaks == null ? alike : alike.toBuilder().monthlyPeakKw(peaks).build();
        Account standing = all.only(ASSIGNMENT);
        Account timed = all.only(SWITCH);
        Account billed = all.only(BILLING);
        List<ServicePoint> points = List.of(new ServicePoint(all.requireRateName(), peaks));
        // Any start further back than the longest term or time to elect leaves an account equally free.
        LocalDate since = Collections.max(List.of(
                beyondAnyTerm, requireNonNullElse(shift.date(member.history().since()), beyondAnyTerm)));
        Member.Arrears arrears = member.arrears();
        List<Key> keys = new ArrayList<>();
        keys.add(new Key(Flip.Decision.OPTIONS, standing, new Assignment.Asked(false)));
        keys.add(new Key(Flip.Decision.DEFAULT_SUPPLY, standing, new Assignment.Asked(false)));
        keys.add(new Key(
                Flip.Decision.FREE_TO_SWITCH,
                timed,
                new Leaving(
                        since,
                        member.history().placement(),
                        since.equals(beyondAnyTerm) ? null : member.history().previous())));
        // The supplier's own standing is not the account's, so its agreements and efforts are taken to be in order.
        keys.add(new Key(
                Flip.Decision.UCB_POR,
                billed,
                new BillingOption.Asked(
                        BillingMethod.UCB_POR, points, arrears.daysPastDue(), arrears.disputed(), false, longAgo())));
        LocalDate due = shift.date(arrears.unpaidResBillDue());
        if (due != null) {
            List<UnpaidBills.Bill> bills = List.of(new UnpaidBills.Bill(due, BigDecimal.ONE, false));
            keys.add(new Key(
                    Flip.Decision.POU,
                    billed,
                    new Pou.Asked(BillingMethod.DUAL, true, false, true, true, null, points, bills)));
        }
        return keys;
    }

    private Compared compare(Key key) {
        Verdict before = verdict(baseline, key);
        Verdict after = verdict(draft, key);
        if (!before.words().equals(after.words())) {
            return new Compared(new Flip(key.decision(), before.words(), after.words(), trace(before, after)), null);
        }
        return before.problem() == null ? Compared.SAME : new Compared(null, before.problem());
    }

    /** The changed rows that either answer used; between schedules, where none changed, the rows that differ. */
    private List<String> trace(Verdict before, Verdict after) {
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

    private Verdict verdict(Side side, Key key) {
        Set<String> rows = new LinkedHashSet<>();
        Asker asker =
                new Asker(side, new Occasion(side.schedule(), shift.lastDay()), key.account(), rows, new ArrayList<>());
        Optional<String> words;
        if (key.details() instanceof Assignment.Asked asked) {
            // A schedule that lacks the account's supply still has options for it.
            SupplyName held = key.account().supplyName();
            words = (held == null || side.rulebook().vocabulary().has(side.schedule(), held) ? asker : asker.on(null))
                    .ask(Assignment.QUESTION, asked)
                    .map(answer ->
                            Words.of(key.decision() == Flip.Decision.OPTIONS ? answer.options() : answer.byDefault()));
        } else if (key.details() instanceof Leaving leaving) {
            Optional<SupplyName> to =
                    key.account().supplyName() == Supply.RES ? byDefault(asker) : Optional.of(Supply.RES);
            Asker leaver = key.account().supplyName() != null
                    ? asker
                    : byDefault(asker).map(asker::on).orElse(asker);
            words = to.flatMap(supply -> leaver.ask(
                            Switch.QUESTION,
                            new Switch.Asked(
                                    supply,
                                    leaving.since(),
                                    leaving.placement(),
                                    null,
                                    leaving.previous(),
                                    false,
                                    false,
                                    null)))
                    .map(Flips::words);
        } else if (key.details() instanceof BillingOption.Asked asked) {
            words = asker.ask(BillingOption.QUESTION, asked).map(answer -> answer.eligible() ? "Yes" : "No");
        } else {
            words = asker.ask(Pou.QUESTION, (Pou.Asked) key.details()).map(answer -> answer.eligible() ? "Yes" : "No");
        }
        return new Verdict(
                words.orElse(NO_ANSWER),
                rows,
                words.isPresent()
                        ? null
                        : asker.problems().stream().findFirst().orElse("The account has no default supply."));
    }

    private static String words(Switch answer) {
        if (answer.previousSupplyMatters() != null) {
            return "Depends on the previous supply";
        }
        return answer.allowed() ? "Yes" : answer.earliestOn() != null ? "Not yet" : "No";
    }

    private Optional<SupplyName> byDefault(Asker asker) {
        Account standing = asker.account().untimed();
        return defaults.computeIfAbsent(
                new Defaulting(asker.side(), standing),
                key -> new Asker(asker.side(), asker.at(), standing, new HashSet<>(), new ArrayList<>())
                        .ask(Assignment.QUESTION, new Assignment.Asked(false))
                        .map(Assignment::byDefault));
    }

    /** {@code rows} gathers the rows cited, refusals first, and then any others that fired. */
    private record Asker(Side side, Occasion at, Account account, Set<String> rows, List<String> problems) {
        Asker on(@Nullable SupplyName supply) {
            return new Asker(side, at, account.toBuilder().supply(supply).build(), rows, problems);
        }

        <Q extends Record, A extends Answer> Optional<A> ask(Question<Q, A> question, Q details) {
            List<String> fired = new ArrayList<>();
            Reply<A> reply = new Request<>(question, at, account, details)
                    .answer(side.rulebook(), Attachments.NONE, row -> fired.add(row.id()));
            Optional<A> answer = Optional.empty();
            if (reply instanceof Reply.Answered<A> answered) {
                answered.because().forEach(reason -> rows.add(reason.rule()));
                answer = Optional.of(answered.answer());
            } else if (reply instanceof Reply.Failed<A> failed) {
                problems.add(failed.message());
            }
            rows.addAll(fired);
            return answer;
        }
    }

    private LocalDate longAgo() {
        return shift.lastDay().minusYears(20);
    }
}
