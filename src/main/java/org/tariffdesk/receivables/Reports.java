package org.tariffdesk.receivables;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.tariffdesk.eligibility.BillingFacts;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.retail.RetailSheets;
import org.tariffdesk.retail.TimeLimit;
import org.tariffdesk.retail.TimeLimits;
import org.tariffdesk.retail.UcbReconciliation;
import org.tariffdesk.store.Refused;
import org.tariffdesk.store.Rows;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;

/** The yearly reports and the remittances that are coming due. */
@Service
public class Reports {
    /** Items (a) to (f) of the annual report in Supplier Terms §7.D. */
    public record PouLine(
            @Label("RES") String name,
            @Label("Accounts") long accounts,
            @Label("Face value") Money faceValue,
            @Label("Paid") Money paid,
            @Label("Collected") Money collected,
            @Label("Written off") Money writtenOff,
            @Label("Collected after write-off") Money recovered) {}

    public record Remittance(
            @Label("Remit by") LocalDate payOn,
            @Label("RES") String name,
            @Label("Bills") long bills,
            @Label("Amount") Money amount) {}

    /** A receivable that the Company may choose to buy, with the day by which its screening must be finished. */
    public record Undecided(
            @Label("Number") long id,
            @Label("Decide by") LocalDate decideBy,
            @Label("Supplier") String supplier,
            @Label("Account") String account,
            @Label("Offered on") LocalDate offeredOn,
            @Label("Face value") Money faceValue,
            @Label("Price") Money price) {}

    private static final String EVENTS = """
            (select coalesce(sum(e.amount), 0) from receivable_event e join receivable r on r.id = e.receivable
             where r.program = :program and r.supplier = s.duns and e.event = '%s' and e.happened_on between :first and :last)""";
    private static final String BOUGHT =
            "(select coalesce(%s, 0) from receivable r where r.program = :program and r.purchase_year = :year and r.supplier = s.duns)";

    private record UcbTotals(Money writtenOff, Money recovered, Money uncollectibles, Money administration) {}

    private final JdbcClient jdbc;
    private final Inquiries inquiries;

    Reports(JdbcClient jdbc, Inquiries inquiries) {
        this.jdbc = jdbc;
        this.inquiries = inquiries;
    }

    public List<PouLine> pou(int year) {
        return bySupplier(
                        BillingFacts.Program.POU,
                        year,
                        PouLine.class,
                        "s.name",
                        BOUGHT.formatted("count(distinct r.account)") + " as accounts",
                        BOUGHT.formatted("sum(r.face_value)") + " as face_value",
                        BOUGHT.formatted("sum(r.payment)") + " as paid",
                        events(ReceivableLedger.Event.COLLECTED),
                        events(ReceivableLedger.Event.WRITTEN_OFF),
                        events(ReceivableLedger.Event.RECOVERED))
                .stream()
                .filter(line -> line.accounts() > 0
                        || !line.collected()
                                .plus(line.writtenOff())
                                .plus(line.recovered())
                                .equals(Money.ZERO))
                .toList();
    }

    public Undecided undecided(Receivable offer) {
        return new Undecided(
                offer.id(),
                new TimeLimits(inquiries.now()).due(TimeLimit.POU_SCREENING, offer.offeredOn()),
                offer.supplier(),
                offer.account(),
                offer.offeredOn(),
                offer.faceValue(),
                offer.price());
    }

    public LocalDate pouReportDue(int year) {
        return RetailSheets.pouReportDue(inquiries.now(), year);
    }

    /** The year's figures from the ledger, ready for the question. */
    public UcbReconciliation.Asked ucb(int year, Money administrativeCost, BigDecimal interestPercent) {
        List<UcbTotals> totals = bySupplier(
                BillingFacts.Program.UCB_POR,
                year,
                UcbTotals.class,
                events(ReceivableLedger.Event.WRITTEN_OFF),
                events(ReceivableLedger.Event.RECOVERED),
                BOUGHT.formatted("sum(r.uncollectibles)") + " as uncollectibles",
                BOUGHT.formatted("sum(r.administration)") + " as administration");
        Function<Function<UcbTotals, Money>, Money> sum =
                part -> totals.stream().map(part).reduce(Money.ZERO, Money::plus);
        return new UcbReconciliation.Asked(
                year,
                sum.apply(UcbTotals::writtenOff).minus(sum.apply(UcbTotals::recovered)),
                sum.apply(UcbTotals::uncollectibles),
                administrativeCost,
                sum.apply(UcbTotals::administration),
                interestPercent);
    }

    public List<Remittance> remittances() {
        return jdbc.sql("""
                select r.pay_on, s.name, count(*) as bills, sum(r.payment) as amount from receivable r join supplier s on s.duns = r.supplier
                where r.program = 'UCB_POR' and r.pay_on >= ? group by r.pay_on, s.duns, s.name order by r.pay_on, s.name""")
                .param(inquiries.today())
                .query(Rows.of(Remittance.class))
                .list();
    }

    private static String events(ReceivableLedger.Event event) {
        return EVENTS.formatted(event.name()) + " as " + event.name().toLowerCase(Locale.ROOT);
    }

    private <T extends Record> List<T> bySupplier(
            BillingFacts.Program program, int year, Class<T> type, String... columns) {
        if (year < Dates.FIRST_YEAR || year >= Dates.LAST_YEAR) {
            throw new Refused("year", "Give a year with four digits.");
        }
        return jdbc.sql("select " + String.join(", ", columns) + " from supplier s order by s.name")
                .param("program", program.name())
                .param("year", year)
                .param("first", Year.of(year).atDay(1))
                .param("last", Year.of(year).atMonth(Month.DECEMBER).atEndOfMonth())
                .query(Rows.of(type))
                .list();
    }
}
