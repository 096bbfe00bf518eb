package org.tariffdesk.billing;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.rulebook.Likeness;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Row;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.ErrorCode;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Vocabulary;

/**
 * Makes the plans for one rulebook and one set of hourly data, and remembers them. The rules run once for each distinct
 * set of facts and billing month, however many accounts share them. Any number of threads may use it.
 */
public final class Biller {
    /** Facts as the tables see them. They are hashed once for all of an account's periods. */
    private record Seen(BillFacts given, BillFacts alike, int hash) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Seen seen && alike.equals(seen.alike);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    private record PlanKey(Seen facts, ServicePeriod period) {}

    private record MonthKey(BillFacts facts, YearMonth month) {}

    private record StartKey(Occasion at, Account account) {}

    private final Sheets sheets;
    private final Vocabulary vocabulary;
    private final Likeness likeness;
    private final Seasons seasons;
    private final Pricer pricer;
    private final Memo<StartKey, ChargeFacts.SupplyRule> starts;
    private final Memo<MonthKey, Selection> selections;
    private final Memo<ChargeFacts.Occurred, Selector.FeeDue> fees;
    private final Memo<PlanKey, Plan> plans = new Memo<>(
            100_000,
            key -> key.facts().alike().hasOwnKw(),
            key -> make(key.facts().alike(), key.period()));
    private volatile @Nullable Seen last;

    public Biller(Rulebook rulebook, Market market) {
        this(rulebook, market, GivenCharges.NONE, row -> {});
    }

    /** {@code listener} hears of a row when it is consulted, which is not again for a plan that is remembered. */
    public Biller(Rulebook rulebook, Market market, GivenCharges given, Consumer<Row> listener) {
        sheets = new Sheets(rulebook, listener);
        vocabulary = rulebook.vocabulary();
        likeness = Likeness.of(rulebook);
        seasons = new Seasons(sheets);
        PriceSheet prices = new PriceSheet(sheets, given);
        Losses losses = new Losses(sheets, prices, market, given.lossMultiplier());
        Selector selector = new Selector(sheets, seasons, losses.input(), given.resPrice() != null);
        pricer = new Pricer(prices, seasons, new HourShapes(sheets, seasons, market.shape()), losses);
        starts = new Memo<>(50_000, key -> selector.standing(key.at(), key.account()));
        selections =
                new Memo<>(20_000, key -> key.facts().hasOwnKw(), key -> selector.select(key.facts(), key.month()));
        fees = new Memo<>(10_000, selector::fee);
    }

    /** Throws {@link TariffException} if such an account cannot be billed for that period. */
    @SuppressWarnings("ReferenceEquality") // A caller passes one object for all of an account's periods.
    public Plan plan(BillFacts facts, ServicePeriod period) {
        Seen seen = last;
        if (seen == null || seen.given() != facts) {
            Account account = facts.account();
            if (!account.facts().isEmpty()) {
                vocabulary.require(account.facts());
            }
            BillFacts alike = Likeness.hasFigures(account) ? facts.with(likeness.of(account)) : facts;
            seen = new Seen(facts, alike, alike.hashCode());
            last = seen;
        }
        return plans.get(new PlanKey(seen, period));
    }

    /** For these very facts, with no stand-ins, as a check on {@link #plan}. */
    Plan exactPlan(BillFacts facts, ServicePeriod period) {
        return make(facts, period);
    }

    public boolean isRetailSummer(Schedule schedule, YearMonth month) {
        return isRetailSummer((ScheduleName) schedule, month);
    }

    public boolean isRetailSummer(ScheduleName schedule, YearMonth month) {
        return seasons.of(new Occasion(schedule, month.atDay(1)), month).value().retail()
                == ChargeFacts.RetailSeason.SUMMER;
    }

    Selection selection(BillFacts facts, YearMonth month) {
        return selections.get(new MonthKey(facts, month));
    }

    private Plan make(BillFacts facts, ServicePeriod period) {
        vocabulary.require(facts.scheduleName(), facts.zoneName(), "rateZone");
        BillFacts.Switched switched = facts.switched();
        LocalDate began = switched == null ? period.from() : switched.on();
        if (!period.contains(began)) {
            throw TariffException.invalid("switchedOn", "This must be a day of the billing period, " + period + ".");
        }
        boolean offCycle = began.isAfter(period.from());
        if (switched != null && offCycle) {
            requireBegun(facts, switched.previous(), period.from());
        }
        requireBegun(facts, facts.account().supplyName(), began);
        Selection selection = selection(facts, period.billingMonth());
        Proration proration = Proration.of(sheets, facts.on(period.lastDay()), period, facts.firstOrFinal());
        // First, so that nobody fetches hourly prices for a whole bill that could never be given.
        Portion account = selection.account() == null ? null : pricer.portion(selection.account(), period, proration);
        List<Portion> portions = new ArrayList<>();
        if (offCycle) {
            portions.add(pricer.portion(
                    requireNonNull(selection.before()), new ServicePeriod(period.from(), began), proration));
        }
        ServicePeriod served = offCycle ? new ServicePeriod(began, period.until()) : period;
        selection.current().forEach(chosen -> portions.add(pricer.portion(chosen, served, proration)));

        SupplyName supply = selection.current().stream()
                .map(Selection.Chosen::supply)
                .min(Term.ORDER)
                .orElseThrow();
        Occasion at = facts.on(period.billingMonth().atEndOfMonth());
        List<Selector.FeeDue> due = new ArrayList<>();
        if (switched != null) {
            var kind = offCycle ? ChargeFacts.Occurrence.SWITCH_OFF_CYCLE : ChargeFacts.Occurrence.SWITCH_ON_CYCLE;
            due.add(fees.get(new ChargeFacts.Occurred(at.on(began), kind, switched.previous(), supply)));
        }
        if (facts.intervalData()) {
            due.add(fees.get(new ChargeFacts.Occurred(at, ChargeFacts.Occurrence.INTERVAL_DATA, supply, supply)));
        }

        return new Plan(
                period,
                selection,
                new Plan.Parts(facts.scope(), proration, List.copyOf(portions), account, List.copyOf(due)));
    }

    /** The billing month picks the rows, but the supply must have been in force from its first day of service. */
    void requireBegun(BillFacts facts, @Nullable SupplyName supply, LocalDate day) {
        // A generator's rating would make the key an account's own, and no supply's first day turns on it.
        Account account = facts.account().toBuilder()
                .supply(supply)
                .generator(null, false)
                .build();
        try {
            starts.get(new StartKey(facts.on(day), account));
        } catch (TariffException e) {
            throw e.code() == ErrorCode.NOT_IN_FORCE ? new TariffException(e.code(), "from", e.problem()) : e;
        }
    }
}
