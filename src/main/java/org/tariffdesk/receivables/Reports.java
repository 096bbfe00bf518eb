package org.tariffdesk.receivables;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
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

/** The yearly reports, which add up the entries that count in a year. */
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

    /** A receivable that the Company may choose to buy, with the day by which its screening must be finished. */
    public record Undecided(
            @Label("Number") long id,
            @Label("Decide by") LocalDate decideBy,
            @Label("Supplier") String supplier,
            @Label("Account") String account,
            @Label("Offered on") LocalDate offeredOn,
            @Label("Face value") Money faceValue,
            @Label("Price") Money price) {}

    private static final String ENTRIES = """
            (select coalesce(%s, 0) from receivable_entry e join receivable r on r.id = e.receivable
             where r.program = :program and r.supplier = s.duns and e.report_year = :year and %s)""";
    /** Leaves out a purchase that was reversed in its own year. */
    private static final String STANDING_PURCHASE = """
            e.kind = 'BOUGHT' and e.reverses is null
            and not exists (select 1 from receivable_entry x where x.reverses = e.id and x.report_year = :year)""";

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
                        ENTRIES.formatted("count(distinct r.account)", STANDING_PURCHASE) + " as accounts",
                        amount(Posting.Kind.BOUGHT, "face_value"),
                        sum("payment", "paid"),
                        amount(Posting.Kind.COLLECTED, "collected"),
                        amount(Posting.Kind.WRITTEN_OFF, "written_off"),
                        amount(Posting.Kind.RECOVERED, "recovered"))
                .stream()
                .filter(line -> line.accounts() > 0
                        || Stream.of(
                                        line.faceValue(),
                                        line.paid(),
                                        line.collected(),
                                        line.writtenOff(),
                                        line.recovered())
                                .anyMatch(amount -> amount.cents() != 0))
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
                amount(Posting.Kind.WRITTEN_OFF, "written_off"),
                amount(Posting.Kind.RECOVERED, "recovered"),
                sum("uncollectibles", "uncollectibles"),
                sum("administration", "administration"));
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

    private static String amount(Posting.Kind kind, String name) {
        return ENTRIES.formatted("sum(e.amount)", "e.kind = '" + kind.name() + "'") + " as " + name;
    }

    private static String sum(String column, String name) {
        return ENTRIES.formatted("sum(e." + column + ")", "e.pay_on is not null") + " as " + name;
    }

    private <T extends Record> List<T> bySupplier(
            BillingFacts.Program program, int year, Class<T> type, String... columns) {
        if (year < Dates.FIRST_YEAR || year >= Dates.LAST_YEAR) {
            throw new Refused("year", "Give a year with four digits.");
        }
        return jdbc.sql("select " + String.join(", ", columns) + " from supplier s order by s.name")
                .param("program", program.name())
                .param("year", year)
                .query(Rows.of(type))
                .list();
    }
}
