package org.tariffdesk.accounts;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.Month;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.tariffdesk.access.User;
import org.tariffdesk.billing.RateZone;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.population.Estimate;
import org.tariffdesk.population.Member;
import org.tariffdesk.population.Population;
import org.tariffdesk.population.Progress;
import org.tariffdesk.retail.AccountStatus;
import org.tariffdesk.runs.Populations;
import org.tariffdesk.store.Refused;
import org.tariffdesk.store.Rows;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Among;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.tariff.ZoneName;

/** Makes a simulation's population of the stored accounts, a page at a time. */
@Service
public class AccountPopulation {
    private static final int PAGE = 2000;

    public record Selection(
            @Label(value = "Schedule", hint = "AIC-1 if none is given.") @Nullable
            ScheduleName schedule,

            @Label(value = "Rate zone", hint = "The accounts keep none, and whole bills need one.")
            @Among(RateZone.class)
            @Nullable
            ZoneName zone) {}

    private record Average(RateName rate, Long kwh) {}

    private final JdbcClient jdbc;
    private final Populations populations;
    private final Inquiries inquiries;

    AccountPopulation(JdbcClient jdbc, Populations populations, Inquiries inquiries) {
        this.jdbc = jdbc;
        this.populations = populations;
        this.inquiries = inquiries;
    }

    /** The accounts as they will stand on 31 December, if nothing more is recorded. Later changes do not reach it. */
    public Populations.Head add(User user, Selection order) {
        ScheduleName schedule = requireNonNullElse(order.schedule(), Schedule.AIC_1);
        ZoneName zone = order.zone() == RateZone.NOT_STATED ? null : order.zone();
        if (zone != null) {
            populations.vocabulary().require(schedule, zone, "zone");
        }
        if (page(schedule, "").isEmpty()) {
            throw new Refused(
                    "No stored account is under " + schedule.label() + ". Import some, or choose another schedule.");
        }
        LocalDate today = inquiries.today();
        String name = "Stored accounts of " + Words.date(today) + ", " + schedule.label()
                + (zone == null ? "" : ", as " + zone.label());
        return populations.add(user, name, (chunks, progress, warnings) -> {
            Estimate estimate = new Estimate(
                    chunks, inquiries.about(schedule, Account.builder().build(), today), zone, averages(schedule));
            long left = fill(estimate, schedule, today, progress);
            Population population = estimate.finish();
            if (population.about().accounts() == 0) {
                throw TariffException.invalid(
                        "schedule",
                        "No stored account under " + schedule.label() + " is in service at the end of "
                                + today.getYear() + ".");
            } else if (left > 0) {
                warnings.accept("Left out " + Words.count(left, "account") + " not in service at the end of "
                        + today.getYear() + ".");
            }
            return population;
        });
    }

    /** Returns how many were left out. */
    private long fill(Estimate estimate, ScheduleName schedule, LocalDate today, Progress progress) {
        LocalDate yearEnd = LocalDate.of(today.getYear(), 12, 31);
        long left = 0;
        for (List<Customer> page = page(schedule, "");
                !page.isEmpty();
                page = page(schedule, page.get(page.size() - 1).number())) {
            var points = rows("service_point", "point", page, AccountData.Point.class, AccountData.Point::account);
            var demand =
                    rows("demand", "point, billing_month", page, AccountData.Demand.class, AccountData.Demand::account);
            var balances = rows("balance", "as_of", page, AccountData.Balance.class, AccountData.Balance::account);
            var changes = rows("supply_change", "id", page, SupplyChange.class, SupplyChange::account);
            for (Customer customer : page) {
                String number = customer.number();
                AccountStatus status = customer.statusOn(yearEnd);
                if (status == AccountStatus.TERMINATED
                        || status == AccountStatus.NOT_YET_IN_SERVICE
                        || customer.since().isAfter(yearEnd)) {
                    left++;
                } else {
                    History history = new History(
                            customer,
                            today,
                            points.getOrDefault(
                                    number,
                                    List.of(new AccountData.Point(
                                            number, AccountData.ONLY_POINT, customer.rate(), null))),
                            demand.getOrDefault(number, List.of()),
                            balances.getOrDefault(number, List.of()),
                            changes.getOrDefault(number, List.of()));
                    estimate.add(known(
                            history.changes().isEmpty() ? history : Projection.recorded(history), today, yearEnd));
                }
            }
            progress.advance(page.size());
        }
        return left;
    }

    private static Estimate.Known known(History history, LocalDate today, LocalDate yearEnd) {
        History.Holding held = history.holdings(yearEnd).get(0);
        Optional<AccountData.Balance> balance = history.balance(today);
        return new Estimate.Known(
                history.customer().number(),
                history.facts(held.arrangement().supply(), yearEnd),
                new Member.History(held.since(), held.arrangement().placement(), previous(history, held, yearEnd)),
                new Member.Arrears(
                        balance.map(one -> one.daysPastDue(today)).orElse(null),
                        balance.filter(AccountData.Balance::disputed).isPresent(),
                        null),
                peaks(history.demand()));
    }

    /** A holding forgets what came before a RES, but the months before the switch are billed on it. */
    private static @Nullable SupplyName previous(History history, History.Holding held, LocalDate yearEnd) {
        SupplyName previous = held.previous().supply() != null
                ? held.previous().supply()
                : history.row(yearEnd).previousSupply();
        return held.arrangement().supply().equals(previous) ? null : previous;
    }

    /** Of the latest twelve months on record, each month's highest at any service point, as the demand tests take it. */
    private static Map<Month, BigDecimal> peaks(List<AccountData.Demand> demand) {
        Map<Month, BigDecimal> peaks = new EnumMap<>(Month.class);
        demand.stream()
                .map(AccountData.Demand::billingMonth)
                .max(LocalDate::compareTo)
                .ifPresent(last -> demand.stream()
                        .filter(one -> one.billingMonth().isAfter(last.minusYears(1)))
                        .forEach(one -> peaks.merge(one.billingMonth().getMonth(), one.peakKw(), BigDecimal::max)));
        return peaks;
    }

    private Map<RateName, Long> averages(ScheduleName schedule) {
        return jdbc
                .sql(
                        "select rate, cast(round(avg(cast(annual_kwh as numeric(20)))) as bigint) as kwh from account where annual_kwh is not null and coalesce(schedule, ?) = ? group by rate")
                .params(Schedule.AIC_1.name(), schedule.name())
                .query(Rows.of(Average.class))
                .list()
                .stream()
                .collect(Collectors.toMap(Average::rate, Average::kwh));
    }

    private List<Customer> page(ScheduleName schedule, String after) {
        return jdbc.sql("select * from account where number > ? and coalesce(schedule, ?) = ? order by number limit "
                        + PAGE)
                .params(after, Schedule.AIC_1.name(), schedule.name())
                .query(Rows.of(Customer.class))
                .list();
    }

    private <T extends Record> Map<String, List<T>> rows(
            String table, String order, List<Customer> page, Class<T> type, Function<T, String> account) {
        return jdbc
                .sql("select * from " + table + " where account between ? and ? order by account, " + order)
                .params(page.get(0).number(), page.get(page.size() - 1).number())
                .query(Rows.of(type))
                .list()
                .stream()
                .collect(Collectors.groupingBy(account));
    }
}
