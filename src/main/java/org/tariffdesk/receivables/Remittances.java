package org.tariffdesk.receivables;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.store.Rows;
import org.tariffdesk.suppliers.Supplier;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Words;

/** What each supplier is paid on each day, under both programs. What it owes comes off its next payments. */
@Service
public class Remittances {
    /**
     * One supplier's day.
     *
     * @param due the sum of the day's entries
     * @param owedBefore what the supplier owed from earlier days
     */
    public record Remittance(
            @Label("Remit by") LocalDate payOn,
            @Label("Supplier") String supplier,
            @Label("RES") String name,
            @Label("Bills") long bills,
            @Label("Due") Money due,
            @Label("Owed before") Money owedBefore,
            @Label("Remittance") Money amount,
            @Label("Still owed") Money owedAfter) {}

    private record Day(LocalDate payOn, long bills, Money due) {}

    private final JdbcClient jdbc;

    private final Suppliers suppliers;
    private final Inquiries inquiries;

    Remittances(JdbcClient jdbc, Suppliers suppliers, Inquiries inquiries) {
        this.suppliers = suppliers;
        this.inquiries = inquiries;
        this.jdbc = jdbc;
    }

    /** Earliest first. One whose day has passed never changes. */
    public List<Remittance> of(Supplier supplier) {
        List<Remittance> all = new ArrayList<>();
        Money owed = Money.ZERO;
        for (Day day :
                jdbc.sql("""
                select e.pay_on, count(distinct e.receivable) as bills, sum(e.payment) as due
                from receivable r join receivable_entry e on e.receivable = r.id
                where r.supplier = ? and e.pay_on is not null group by e.pay_on order by e.pay_on""").param(supplier.duns()).query(Rows.of(Day.class)).list()) {
            Money net = day.due().minus(owed);
            Money paid = Collections.max(List.of(net, Money.ZERO));
            all.add(new Remittance(
                    day.payOn(),
                    supplier.duns(),
                    supplier.name(),
                    day.bills(),
                    day.due(),
                    owed,
                    paid,
                    paid.minus(net)));
            owed = paid.minus(net);
        }
        return all;
    }

    /** Those still to be made; or, if there are none and the supplier is left owing, the last that was. */
    public List<Remittance> outstanding(Supplier supplier) {
        LocalDate today = inquiries.today();
        List<Remittance> all = of(supplier);
        return all.stream()
                .filter(one -> !one.payOn().isBefore(today)
                        || (one.equals(all.get(all.size() - 1))
                                && one.owedAfter().cents() > 0))
                .toList();
    }

    public List<Remittance> outstanding() {
        return suppliers.directory().suppliers().stream()
                .flatMap(supplier -> outstanding(supplier).stream())
                .sorted(Comparator.comparing(Remittance::payOn))
                .toList();
    }

    /** A sentence to add to another. */
    static String words(Money payment, LocalDate day) {
        return payment.cents() < 0
                ? " " + Money.ZERO.minus(payment) + " comes off the supplier's first remittance on or after "
                        + Words.date(day) + "."
                : " The Company pays " + payment + " by " + Words.date(day) + ".";
    }
}
