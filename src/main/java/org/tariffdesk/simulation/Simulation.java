package org.tariffdesk.simulation;

import java.math.BigDecimal;
import java.time.Year;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.analysis.Change;
import org.tariffdesk.analysis.Difference;
import org.tariffdesk.billing.LikelyUsage;
import org.tariffdesk.billing.Metered;
import org.tariffdesk.billing.Scope;
import org.tariffdesk.impact.Reached;
import org.tariffdesk.population.Member;
import org.tariffdesk.population.Population;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Explanation;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;

/** Two sides, one population and one span of months. It remembers what it has asked, and any number of threads may use it. */
public final class Simulation {
    private record Compared(Outcome outcome, Course before, Course after, Map<Flip.Decision, String> unanswered) {}

    private final Side baseline;
    private final Side draft;
    private final Population population;
    private final Span span;
    private final @Nullable Response response;
    private final List<SupplyName> supplies;
    private final Set<String> changed;
    private final Set<String> used = ConcurrentHashMap.newKeySet();
    private final Map<RateName, Optional<BigDecimal>> mostKwhADay = new ConcurrentHashMap<>();
    private final Caveats caveats;
    private final Demand demand;
    private final Groups groups;
    private final YearBiller before;
    private final YearBiller after;
    private final @Nullable Shoppers shoppersBefore;
    private final @Nullable Shoppers shoppersAfter;
    private final Flips flips;

    public Simulation(Side baseline, Side draft, Population population, int year) {
        this(baseline, draft, population, Span.of(year), null);
    }

    /** With no {@code response}, customers choose nothing. */
    public Simulation(Side baseline, Side draft, Population population, Span span, @Nullable Response response) {
        requireInForce(span, baseline, draft);
        this.baseline = baseline;
        this.draft = draft;
        this.population = population;
        this.span = span;
        this.response = response;
        Population.About about = population.about();
        Vocabulary vocabulary =
                draft.rulebook().vocabulary().plus(baseline.rulebook().vocabulary());
        supplies = vocabulary.supplies();
        Reached reached = new Reached(baseline.rulebook(), draft.rulebook());
        changed = reached.differences().stream().map(Difference::id).collect(Collectors.toSet());
        caveats = new Caveats(baseline, draft, about, span, reached.differences());
        demand = new Demand(span, baseline.zone());
        groups = new Groups(
                vocabulary,
                List.of(baseline.rulebook().tables(), draft.rulebook().tables()));
        int months = span.months() + (response == null ? 0 : response.monthsAhead());
        YearShift shift = new YearShift(about, span, months, baseline.zone());
        before = new YearBiller(baseline, about, shift, supplies, this::hear);
        after = new YearBiller(
                draft,
                about,
                baseline.zone().equals(draft.zone()) ? shift : new YearShift(about, span, months, draft.zone()),
                supplies,
                this::hear);
        shoppersBefore = shoppers(baseline, before);
        shoppersAfter = shoppers(draft, after);
        flips = new Flips(baseline, draft, span, about.year(), reached, caveats.changes(), this::hear);
    }

    /** Refuses a span in whose first month no account could be billed, before any work is done. */
    public static void requireInForce(Span span, Side... sides) {
        for (Side side : sides) {
            Occasion at = new Occasion(side.schedule(), span.firstDay());
            new Inquiry(side.rulebook(), at, Account.builder().build(), Attachments.NONE, row -> {}, new Explanation())
                    .requireInForce("year");
        }
    }

    public Population population() {
        return population;
    }

    /** How much of each bill counts, for a result that has no room for notes. */
    public String counted() {
        return draft.counted();
    }

    /** The same comparison with another draft, for varying a cell. */
    Simulation with(Tables other) {
        return new Simulation(
                baseline, new Side(Rulebook.of(other), draft.schedule(), draft.scope()), population, span, response);
    }

    Tables draftTables() {
        return draft.rulebook().tables();
    }

    /** All that a result depends on but the population, as it is known before the run. */
    public Report.Setting setting() {
        return setting(List.of());
    }

    /** {@code used} are the changed rows that a whole run used. */
    Report.Setting settingAfter(Set<String> used) {
        return setting(caveats.untested(used));
    }

    /** One account's bills line by line, each as the {@code bill} question gives it. */
    public AccountYear explain(Member member) {
        Compared compared = compare(member);
        return new AccountYear(
                compared.outcome(),
                AccountYear.months(
                        span, compared.before().still(), compared.after().still()),
                compared.outcome().responded() == null
                        ? List.of()
                        : AccountYear.months(
                                span,
                                compared.before().responding(),
                                compared.after().responding()));
    }

    ChunkResult run(int chunk, Predicate<Member> wanted) {
        ChunkSums sums = new ChunkSums(span, supplies, groups, response);
        for (Member member : population.members(chunk)) {
            if (wanted.test(member)) {
                Compared compared = compare(member);
                sums.add(member, compared.outcome(), compared.before(), compared.after());
                compared.unanswered().forEach((decision, why) -> sums.unanswered(member, decision, why));
            }
        }
        return sums.result(Set.copyOf(used));
    }

    private Report.Setting setting(List<String> untested) {
        return new Report.Setting(
                span.first().getYear(),
                baseline.rulebook().version(),
                baseline.schedule(),
                draft.rulebook().version(),
                draft.schedule(),
                population.about().synthetic(),
                caveats.changes().stream().map(Change::toString).toList(),
                Stream.concat(caveats.notes().stream(), caveats.notes(untested).stream())
                        .toList(),
                draft.scope(),
                span.first().getMonthValue(),
                span.years(),
                response,
                untested);
    }

    private void hear(Row row) {
        if (changed.contains(row.id())) {
            used.add(row.id());
        }
    }

    /** A RES's price covers transmission, so customers always count that. */
    private @Nullable Shoppers shoppers(Side side, YearBiller biller) {
        if (response == null) {
            return null;
        }
        YearBiller prices = side.scope() != Scope.SUPPLY
                ? biller
                : new YearBiller(
                        side.counting(Scope.SUPPLY_AND_TRANSMISSION),
                        population.about(),
                        biller.shift(),
                        supplies,
                        this::hear);
        return new Shoppers(side, prices, response, this::hear);
    }

    private Compared compare(Member member) {
        List<@Nullable Metered> usage = before.shift().metered(member);
        Account account = demand.of(member, usage);
        Course was = Course.of(before, shoppersBefore, member, account, usage);
        Course now = Course.of(
                after,
                shoppersAfter,
                member,
                account,
                after.shift().equals(before.shift()) ? usage : after.shift().metered(member));
        String failure = Optional.ofNullable(failure(was.still(), now.still()))
                .orElse(unlikely(account.requireRateName(), was.still()));
        String unbilled = failure != null ? failure : failure(was.responding(), now.responding());
        if (unbilled != null) {
            was = was.unmoved(unbilled);
            now = now.unmoved(unbilled);
        }
        Flips.Found found = flips.of(member, account);
        List<Flip> flipped = found.flips();
        if ((was.still().failure() == null) != (now.still().failure() == null)) {
            flipped = Stream.concat(
                            flipped.stream(),
                            Stream.of(was.still().failure() == null ? Flip.BILL_LOST : Flip.BILL_GAINED))
                    .toList();
        }
        Outcome outcome = new Outcome(
                member.place(),
                member.number(),
                account.requireRateName(),
                account.supplyName(),
                failure == null ? was.still().total() : null,
                failure == null ? now.still().total() : null,
                flipped,
                failure,
                found.details(),
                was.moves().isEmpty() && now.moves().isEmpty()
                        ? null
                        : new Outcome.Responded(
                                was.responding().total(), now.responding().total(), was.moves(), now.moves()));
        return new Compared(outcome, was, now, found.unanswered());
    }

    /** Usage in the wrong unit would swamp every total. */
    private @Nullable String unlikely(RateName rate, RunningYear year) {
        BigDecimal most = mostKwhADay
                .computeIfAbsent(
                        rate,
                        any -> LikelyUsage.of(draft.rulebook(), new Occasion(draft.schedule(), span.lastDay()), rate)
                                .map(row -> row.value().most()))
                .orElse(null);
        long daily = year.kwh()
                / ((long) span.years() * Year.of(span.first().getYear()).length() * 1_000_000);
        return most == null || BigDecimal.valueOf(daily).compareTo(most) <= 0
                ? null
                : "It uses " + Words.number(daily) + " kWh a day, and the Likely usage sheet allows " + rate.label()
                        + " " + Words.number(most) + ". Check its rate and the unit of its usage.";
    }

    private @Nullable String failure(RunningYear was, RunningYear now) {
        boolean inDraft = was.failure() == null;
        RunningYear year = inDraft ? now : was;
        return year.failure() == null
                ? null
                : span.nameOf(span.month(year.bills().size()))
                        + (inDraft ? ", under the draft: " : ": ")
                        + year.failure();
    }
}
