package org.tariffdesk.exhibit;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.Bill;
import org.tariffdesk.billing.BillFacts;
import org.tariffdesk.billing.Biller;
import org.tariffdesk.billing.Carried;
import org.tariffdesk.billing.Market;
import org.tariffdesk.billing.Metered;
import org.tariffdesk.billing.RateZone;
import org.tariffdesk.billing.Scope;
import org.tariffdesk.billing.TypicalUsage;
import org.tariffdesk.eligibility.Assignment;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.MarketPrices;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.question.Explanation;
import org.tariffdesk.question.Reply;
import org.tariffdesk.question.Request;
import org.tariffdesk.simulation.Side;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Voltage;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.tariff.ZoneName;

/** Bills typical customers for twelve calendar months on one side. */
final class TypicalYears {
    /** A class on a supply, or on its default if that is null. In a month when the supply is not open to it, it has its default. */
    record Customer(
            RateName rate, boolean competitive, @Nullable SupplyName supply) {}

    private record Standing(Account account, YearMonth month) {}

    private record Used(Size size, YearMonth month) {}

    private final Side side;
    private final List<YearMonth> months;
    private final ZoneName zone;
    private final Voltage voltage;
    private final ZoneId clock;
    private final Biller biller;
    private final Map<Standing, Optional<Assignment>> assignments = new HashMap<>();
    private final Map<Used, Metered> usage = new HashMap<>();

    TypicalYears(Side side, List<YearMonth> months, ZoneName zone, Voltage voltage) {
        this.side = side;
        this.months = months;
        this.zone = side.rulebook().vocabulary().has(side.schedule(), zone) ? zone : RateZone.NOT_STATED;
        this.voltage = voltage;
        clock = side.rulebook().schedules().zone(side.schedule());
        Hours hours = Hours.between(
                months.get(0).atDay(1),
                months.get(months.size() - 1).plusMonths(1).atDay(1),
                clock);
        biller = new Biller(
                side.rulebook(),
                Market.of(MarketPrices.of(HourlySeries.of(hours, hour -> TypicalUsage.DOLLARS_PER_MWH))));
    }

    /** The Company's supplies that are open to the class in any of the months. */
    Stream<SupplyName> options(Customer customer) {
        return months.stream()
                .flatMap(month -> assignment(customer, month).stream())
                .flatMap(found -> found.options().stream())
                .filter(supply -> supply != Supply.RES);
    }

    /** Month by month, leaving out any in which it has none. */
    List<SupplyName> supplies(Customer customer) {
        return months.stream()
                .flatMap(month -> supply(customer, month).stream())
                .toList();
    }

    boolean isSummer(YearMonth month) {
        return biller.isRetailSummer(side.schedule(), month);
    }

    List<BigDecimal> typicalKwh(RateName rate) {
        return TypicalUsage.sizes(
                side.rulebook().tables(),
                new Occasion(side.schedule(), months.get(months.size() - 1).atEndOfMonth()),
                rate);
    }

    /** Throws {@link TariffException} if a month cannot be billed. */
    List<Bill> bills(Customer customer, Size size, Scope scope) {
        List<Bill> bills = new ArrayList<>();
        Carried carried = Carried.NOTHING;
        for (YearMonth month : months) {
            SupplyName supply = supply(customer, month)
                    .orElseThrow(() -> TariffException.notCovered(
                            "It has no supply from the Company in " + Words.month(month) + "."));
            ServicePeriod period = ServicePeriod.of(month);
            Metered metered = usage.computeIfAbsent(new Used(size, month), key -> size.metered(month, clock))
                    .with(carried);
            Bill bill = biller.plan(
                            BillFacts.of(
                                            side.schedule(),
                                            account(customer).supply(supply).build(),
                                            zone)
                                    .with(scope),
                            period)
                    .bill(metered, new Explanation());
            carried = carried.after(period, metered.usage(), bill.total(), bill.creditLeft());
            bills.add(bill);
        }
        return bills;
    }

    private Optional<SupplyName> supply(Customer customer, YearMonth month) {
        SupplyName wanted = customer.supply();
        return assignment(customer, month)
                .map(found -> wanted != null && found.options().contains(wanted) ? wanted : found.byDefault());
    }

    private Optional<Assignment> assignment(Customer customer, YearMonth month) {
        if (!side.rulebook().vocabulary().has(side.schedule(), customer.rate())) {
            return Optional.empty();
        }
        return assignments.computeIfAbsent(
                new Standing(account(customer).build(), month),
                key -> new Request<>(
                                                Assignment.QUESTION,
                                                new Occasion(side.schedule(), month.atDay(1)),
                                                key.account(),
                                                new Assignment.Asked(false))
                                        .answer(side.rulebook())
                                instanceof Reply.Answered<Assignment> reply
                        ? Optional.of(reply.answer())
                        : Optional.empty());
    }

    private Account.Builder account(Customer customer) {
        return Account.builder()
                .rate(customer.rate())
                .competitive(customer.competitive())
                .intervalMeter(true)
                .voltage(voltage);
    }
}
