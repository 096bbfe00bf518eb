package org.tariffdesk.simulation;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.BillFacts;
import org.tariffdesk.billing.Biller;
import org.tariffdesk.billing.Carried;
import org.tariffdesk.billing.Market;
import org.tariffdesk.billing.Metered;
import org.tariffdesk.billing.Plan;
import org.tariffdesk.billing.Seasonal;
import org.tariffdesk.eligibility.Assignment;
import org.tariffdesk.eligibility.Eligibility;
import org.tariffdesk.eligibility.OptionFacts;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.metering.Usage;
import org.tariffdesk.population.Member;
import org.tariffdesk.population.Population;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Explanation;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.rulebook.Findings;
import org.tariffdesk.rulebook.Likeness;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.ZoneName;

/** An account's twelve calendar-month bills on one side. Accounts with the same facts share their twelve plans. */
final class YearBiller {
    static final int MONTHS = 12;
    private static final Set<String> STANDING = Set.copyOf(Assignment.QUESTION.facts());

    /** {@code switchedIn} is the month, from 1, in which the current supply began; 0 if that was before the year. */
    private record Key(
            Account account,
            ZoneName zone,
            BillFacts.@Nullable Sharing sharing,
            @Nullable SupplyName previous,
            int switchedIn) {}

    private record Standing(Account account, int month) {}

    /** A month's plan, or why it has none. */
    record Month(@Nullable Plan plan, @Nullable TariffException failure) {
        Plan require() {
            if (plan == null) {
                throw requireNonNull(failure);
            }
            return plan;
        }
    }

    private final Side side;
    private final YearShift shift;
    private final Biller biller;
    private final Likeness likeness;
    private final Cache<Key, List<Month>> common = cache(10_000);
    private final Cache<Key, List<Month>> rare = cache(50);
    private final Map<Standing, SupplyName> supplies = new ConcurrentHashMap<>();

    YearBiller(Side side, Population.About population, int year) {
        this.side = side;
        this.shift = new YearShift(population, year, side.zone());
        this.biller = new Biller(side.rulebook(), Market.of(shift.prices(population)));
        this.likeness = Likeness.of(side.rulebook());
    }

    List<Month> months(Member member) {
        LocalDate since = shift.date(member.history().since());
        SupplyName previous = member.history().previous();
        boolean switched = since != null && since.getYear() == shift.year() && previous != null;
        Account account = likeness.of(member.account().untimed());
        Key key = new Key(
                account,
                member.zone(),
                member.sharing(),
                switched ? previous : null,
                switched ? requireNonNull(since).getMonthValue() : 0);
        Cache<Key, List<Month>> years = BillFacts.hasOwnKw(account, member.sharing()) ? rare : common;
        List<Month> known = years.getIfPresent(key);
        if (known == null) {
            known = IntStream.rangeClosed(1, MONTHS)
                    .mapToObj(month -> month(key, month))
                    .toList();
            years.put(key, known);
        }
        return known;
    }

    /** An account's usage as each month's bill takes it; null for a month that it has none for. */
    List<@Nullable Metered> metered(Member member) {
        Member.Figures figures = member.figures();
        HourlySeries delivered = shift.series(figures.delivered());
        HourlySeries generated = shift.series(figures.generated());
        Seasonal plcKw = figures.plcKw() == null ? null : Seasonal.of(figures.plcKw());
        List<@Nullable Metered> months = new ArrayList<>(MONTHS);
        for (int month = 0; month < MONTHS; month++) {
            BigDecimal kwh = figures.monthlyKwh().get(month);
            BigDecimal exported = figures.monthlyExportedKwh().get(month);
            Usage usage = delivered != null ? new Usage.Hourly(delivered) : kwh != null ? new Usage.Total(kwh) : null;
            months.add(
                    usage == null
                            ? null
                            : new Metered(
                                    usage,
                                    plcKw,
                                    generated,
                                    exported == null ? null : new Usage.Total(exported),
                                    Carried.NOTHING));
        }
        return months;
    }

    private static Cache<Key, List<Month>> cache(int most) {
        return Caffeine.newBuilder().maximumSize(most).executor(Runnable::run).build();
    }

    private Month month(Key key, int month) {
        try {
            ServicePeriod period = ServicePeriod.of(YearMonth.of(shift.year(), month));
            boolean earlier = month < key.switchedIn();
            Account account = key.account();
            SupplyName before = key.previous() == null ? null : supply(account, key.previous(), month);
            SupplyName supply = earlier ? requireNonNull(before) : supply(account, account.supplyName(), month);
            // A switch counts from the first of its month, so that it is on cycle as a switch at a meter read is.
            BillFacts.Switched switched = month == key.switchedIn() && before != null && !before.equals(supply)
                    ? new BillFacts.Switched(before, period.from())
                    : null;
            BillFacts facts = new BillFacts(
                    side.schedule(),
                    account.toBuilder().supply(supply).build(),
                    key.zone(),
                    key.sharing(),
                    switched,
                    false,
                    side.scope(),
                    false);
            return new Month(biller.plan(facts, period), null);
        } catch (TariffException e) {
            return new Month(null, e);
        }
    }

    /**
     * The recorded supply, unless this side closes it to the account, which then has its default. One that has outgrown
     * its rider may stay on it for the year.
     */
    private SupplyName supply(Account account, @Nullable SupplyName recorded, int month) {
        // A generator's rating would make the key an account's own, and opens or closes no option.
        Account bare = account.only(STANDING).toBuilder()
                .supply(recorded)
                .generator(null, false)
                .build();
        return supplies.computeIfAbsent(new Standing(bare, month), standing -> {
            Occasion at = new Occasion(side.schedule(), LocalDate.of(shift.year(), month, 1));
            Inquiry inquiry = new Inquiry(side.rulebook(), at, bare, Attachments.NONE, row -> {}, new Explanation());
            if (recorded != null && isKept(inquiry, recorded)) {
                return recorded;
            }
            return Eligibility.byDefault(Eligibility.runForEverySupply(
                            inquiry.about(bare.toBuilder().supply(null).build()), new Assignment.Asked(false)))
                    .orElseThrow(() -> TariffException.notCovered("No supply option is open to this account."));
        });
    }

    private static boolean isKept(Inquiry inquiry, SupplyName supply) {
        Vocabulary vocabulary = inquiry.vocabulary();
        ScheduleName schedule = inquiry.at().scheduleName();
        if (!vocabulary.has(schedule, supply) || inquiry.at().on().isBefore(vocabulary.begins(schedule, supply))) {
            return false;
        }
        Findings found = Eligibility.run(inquiry, List.of(supply));
        return found.one(OptionFacts.Option.class).access() != OptionFacts.Access.CLOSED
                || found.find(OptionFacts.Outgrown.class).isPresent();
    }
}
