package org.tariffdesk.simulation;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.BillFacts;
import org.tariffdesk.billing.Biller;
import org.tariffdesk.billing.GivenCharges;
import org.tariffdesk.billing.Market;
import org.tariffdesk.billing.Plan;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.population.Member;
import org.tariffdesk.population.Population;
import org.tariffdesk.rulebook.Likeness;
import org.tariffdesk.table.Row;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.ZoneName;

/** One side's plans for calendar months. Accounts with the same facts share them. */
final class YearBiller {
    static final int MONTHS = Span.YEAR;

    private record Key(Account account, ZoneName zone, BillFacts.@Nullable Sharing sharing) {}

    /** A month's plan, or why it has none. {@code lines} are in the plan's order. */
    record Month(
            @Nullable SupplyName supply,
            @Nullable Plan plan,
            List<Determinants.Line> lines,
            @Nullable TariffException failure) {
        static Month failed(@Nullable TariffException why) {
            return new Month(null, null, List.of(), why);
        }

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
    private final Standings standings;
    private final Determinants determinants;
    private final List<SupplyName> supplies;
    private final Cache<Key, Kind> common = cache(10_000);
    private final Cache<Key, Kind> rare = cache(50);

    /** {@code supplies} are those of both sides, and {@code listener} hears of each row that is used. */
    YearBiller(
            Side side,
            Population.About population,
            YearShift shift,
            List<SupplyName> supplies,
            Consumer<Row> listener) {
        this.side = side;
        this.shift = shift;
        this.supplies = supplies;
        biller = new Biller(side.rulebook(), Market.of(shift.prices(population)), GivenCharges.NONE, listener);
        likeness = Likeness.of(side.rulebook());
        standings = new Standings(side, shift.span(), shift.months(), listener);
        determinants = new Determinants(supplies);
    }

    YearShift shift() {
        return shift;
    }

    /** {@code account} is the member's, with its peaks. */
    Kind kind(Member member, Account account) {
        Account alike = Demand.alike(likeness, account.untimed()).toBuilder()
                .supply(null)
                .build();
        Key key = new Key(alike, member.zone(), member.sharing());
        return (BillFacts.hasOwnKw(alike, member.sharing()) ? rare : common).get(key, Kind::new);
    }

    private static Cache<Key, Kind> cache(int most) {
        return Caffeine.newBuilder().maximumSize(most).executor(Runnable::run).build();
    }

    /** The accounts that have the same plan whenever they have the same supply. */
    final class Kind {
        private final Key key;
        private final Standings.Holder holder;
        private final ByMonth<Month> plans = new ByMonth<>(supplies.size() * supplies.size(), shift.months());

        private Kind(Key key) {
            this.key = key;
            this.holder = standings.of(key.account());
        }

        Standings.Standing standing(@Nullable SupplyName held, int month) {
            return holder.on(held, month);
        }

        /** {@code before} is last month's supply. A switch from it is on the first, and so on cycle. */
        Month month(SupplyName before, SupplyName supply, int month) {
            int row = supplies.indexOf(before) * supplies.size() + supplies.indexOf(supply);
            Month known = plans.get(row, month);
            return known != null ? known : plans.put(row, month, plan(before, supply, month));
        }

        private Month plan(SupplyName before, SupplyName supply, int month) {
            ServicePeriod period = ServicePeriod.of(shift.span().month(month));
            boolean switched = !before.equals(supply);
            Account account =
                    key.account().toBuilder().supply(supply).monthlyPeakKw(null).build();
            try {
                Plan plan = biller.plan(
                        new BillFacts(
                                side.schedule(),
                                account,
                                key.zone(),
                                key.sharing(),
                                switched ? new BillFacts.Switched(before, period.from()) : null,
                                false,
                                side.scope(),
                                false),
                        period);
                return new Month(supply, plan, determinants.lines(account.requireRateName(), plan), null);
            } catch (TariffException e) {
                // A supply that has been withdrawn has no rows left to switch from.
                return switched && month(before, before, month).plan() == null
                        ? month(supply, supply, month)
                        : Month.failed(e);
            }
        }
    }
}
