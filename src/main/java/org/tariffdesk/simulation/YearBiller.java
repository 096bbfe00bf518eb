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
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.BillFacts;
import org.tariffdesk.billing.Biller;
import org.tariffdesk.billing.Market;
import org.tariffdesk.billing.Metered;
import org.tariffdesk.billing.Plan;
import org.tariffdesk.billing.RateZone;
import org.tariffdesk.billing.Seasonal;
import org.tariffdesk.eligibility.Assignment;
import org.tariffdesk.eligibility.Eligibility;
import org.tariffdesk.eligibility.OptionFacts;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.MarketPrices;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.metering.Usage;
import org.tariffdesk.population.Member;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Explanation;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.TariffException;

/** An account's twelve calendar-month bills on one side. Accounts with the same facts share their twelve plans. */
final class YearBiller {
    static final int MONTHS = 12;

    /** {@code switchedIn} is the month, from 1, in which the current supply began; 0 if that was before the year. */
    private record Key(
            Account account,
            RateZone zone,
            BillFacts.@Nullable Sharing sharing,
            @Nullable Supply previous,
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
    private final Cache<Key, List<Month>> common = cache(10_000);
    private final Cache<Key, List<Month>> rare = cache(50);
    private final Map<Standing, Supply> supplies = new ConcurrentHashMap<>();

    YearBiller(Side side, YearShift shift, MarketPrices prices) {
        this.side = side;
        this.shift = shift;
        this.biller = new Biller(side.rulebook(), Market.of(prices));
    }

    List<Month> months(Member member) {
        LocalDate since = shift.date(member.history().since());
        Supply previous = member.history().previous();
        boolean switched = since != null && since.getYear() == shift.year() && previous != null;
        Account account = member.account().toBuilder()
                .massMarket(null)
                .annualKwh(null)
                .peakKw(null)
                .billGroup(null)
                .build();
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
    static List<@Nullable Metered> metered(Member member, YearShift shift) {
        Member.Figures figures = member.figures();
        HourlySeries delivered = shift.series(figures.delivered());
        HourlySeries generated = shift.series(figures.generated());
        Seasonal plcKw = figures.plcKw() == null ? null : Seasonal.of(figures.plcKw());
        List<@Nullable Metered> months = new ArrayList<>(MONTHS);
        for (BigDecimal kwh : figures.monthlyKwh()) {
            Usage usage = delivered != null ? new Usage.Hourly(delivered) : kwh != null ? new Usage.Total(kwh) : null;
            months.add(usage == null ? null : new Metered(usage, plcKw, generated));
        }
        return months;
    }

    static Metered require(@Nullable Metered usage) {
        if (usage == null) {
            throw TariffException.missing(null, "There is no usage for this month.");
        }
        return usage;
    }

    private static Cache<Key, List<Month>> cache(int most) {
        return Caffeine.newBuilder().maximumSize(most).executor(Runnable::run).build();
    }

    private Month month(Key key, int month) {
        try {
            ServicePeriod period = ServicePeriod.of(YearMonth.of(shift.year(), month));
            boolean earlier = month < key.switchedIn();
            Account account = key.account();
            Supply before = key.previous() == null ? null : supply(account, key.previous(), month);
            Supply supply = earlier ? requireNonNull(before) : supply(account, account.supply(), month);
            // A switch counts from the first of its month, so that it is on cycle as a switch at a meter read is.
            BillFacts.Switched switched = month == key.switchedIn() && before != null && before != supply
                    ? new BillFacts.Switched(before, period.from())
                    : null;
            BillFacts facts = new BillFacts(
                    side.schedule(),
                    account.toBuilder().supply(supply).build(),
                    key.zone(),
                    key.sharing(),
                    switched,
                    false);
            return new Month(biller.plan(facts, period), null);
        } catch (TariffException e) {
            return new Month(null, e);
        }
    }

    /** The recorded supply, unless this side closes it to the account, which then has its default. */
    private Supply supply(Account account, @Nullable Supply recorded, int month) {
        Account bare = Account.builder()
                .rate(account.rate())
                .competitive(account.competitive())
                .intervalMeter(account.intervalMeter())
                .partialRequirements(account.partialRequirements())
                .supply(recorded)
                .build();
        return supplies.computeIfAbsent(new Standing(bare, month), standing -> {
            Occasion at = new Occasion(side.schedule(), LocalDate.of(shift.year(), month, 1));
            Inquiry inquiry = new Inquiry(side.rulebook(), at, bare, Attachments.NONE, row -> {}, new Explanation());
            if (recorded != null && Eligibility.option(inquiry, recorded).access() != OptionFacts.Access.CLOSED) {
                return recorded;
            }
            return Eligibility.byDefault(Eligibility.runForEverySupply(inquiry, new Assignment.Asked(false)))
                    .orElseThrow(() -> TariffException.notCovered("No supply option is open to this account."));
        });
    }
}
