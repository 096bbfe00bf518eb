package org.tariffdesk.receivables;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.retail.PouAllotment;
import org.tariffdesk.retail.RetailSheets;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.testing.Sandbox;
import org.tariffdesk.workbook.Shipped;

/** The questions and sheets behind receivables, with nothing stored. */
class ReceivableRulesTest {
    private final Sandbox sandbox = Sandbox.shared();
    private final Reports reports = sandbox.service(Reports.class);

    /** Supplier Terms §7.D. */
    @Test
    void thePouReportIsDueOnTheFifteenthOfAprilUnlessTheSheetSaysOtherwise() {
        assertThat(reports.pouReportDue(2027)).isEqualTo("2028-04-15");
        assertThat(RetailSheets.pouReportDue(edited("ZR-01", "Month", "May"), 2027))
                .isEqualTo("2028-05-15");
    }

    @Test
    void theSheetSaysHowCustomersAreBilledAfterAnAgreement() {
        assertThat(RetailSheets.billingAfter(sandbox.service(Inquiries.class).now(), BillingMethod.UCB_POR))
                .isEqualTo(BillingMethod.DUAL);
        assertThat(RetailSheets.billingAfter(edited("ZB-01", "Billed under", "Single billing"), BillingMethod.UCB_POR))
                .isEqualTo(BillingMethod.SINGLE);
    }

    @ParameterizedTest
    @CsvSource({"Left out, 100", "Replaced, 101", "Bought, 110"})
    void theSheetSaysWhatBecomesOfADisputedBill(String treatment, int face) {
        Ask.assertAnswer(
                Ask.reply(edited("PX-60", "Disputed bill", treatment).rulebook(), """
                {'question':'pou','supply':'BGS','servicePoints':[{'rate':'DS-1'}],'billedUnder':'DUAL','accountActive':true,
                'agreementSigned':true,'collectionEffortsMade':true,'bills':[{'dueOn':'2025-10-28','supplyCharges':100},
                {'dueOn':'2025-09-28','supplyCharges':10,'disputed':true},{'dueOn':'2025-08-28','supplyCharges':1}]}"""), "{'faceValue':" + face + "}");
    }

    @ParameterizedTest
    @CsvSource({"Company first, 50", "Supplier first, 10", "In proportion, 30"})
    void theSheetSaysWhoIsPaidFirstOnASingleBill(String order, int owed) {
        Ask.assertAnswer(
                Ask.reply(
                        edited("ZO-60", "Order", order).rulebook(),
                        "{'question':'single-bill','rate':'DS-1','actsAs':'AGENT','sentOn':'2026-02-02','companyCharges':60,'resCharges':40,'customerPaid':50}"),
                "{'owedByRes':" + owed + "}");
    }

    /** Supplier Terms §7.B(1) and §7.F(2). */
    @Test
    void aSingleBillIsLateOnlyAfterItsOwnDueDate() {
        String bill =
                "{'question':'single-bill','on':'%s','rate':'DS-2','actsAs':'GUARANTOR','sentOn':'2026-01-01','dueOn':'%s','companyCharges':1000}";
        Ask.assertAnswer(Ask.reply(bill.formatted("2026-01-31", "2026-01-31")), "{'lateCharge':0}");
        Ask.assertAnswer(Ask.reply(bill.formatted("2026-02-01", "2026-01-31")), "{'lateCharge':15}");
        assertThat(Ask.reply(bill.formatted("2026-02-01", "2026-01-15")).toString())
                .contains("dueOn", "16 January 2026");
    }

    @Test
    void nothingIsBoughtForNothing() {
        List<PouAllotment.Claim> claims = Stream.of("A", "B", "C")
                .map(res -> new PouAllotment.Claim(res, Money.parse("50")))
                .toList();
        assertThat(allot(Money.parse("99999.99"), 0, claims).awards())
                .map(PouAllotment.Award::bought)
                .containsExactly(true, false, false);
        assertThat(allot(Money.ZERO, 499, List.of(new PouAllotment.Claim("A", Money.ZERO), claims.get(0)))
                        .awards())
                .map(PouAllotment.Award::bought)
                .containsExactly(false, true);
    }

    private Inquiry edited(String row, String column, String text) {
        Inquiry now = sandbox.service(Inquiries.class).now();
        return new Inquiry(
                Rulebook.of(Edits.set(Shipped.tables(), row, column, text)),
                now.at(),
                now.account(),
                now.attachments(),
                now.listener(),
                now.explain());
    }

    @Test
    void theLastPlacesOfTheFiveHundredAreSharedByNumberOfClaims() {
        List<PouAllotment.Claim> claims = Stream.of("A", "A", "A", "A", "B", "B")
                .map(res -> new PouAllotment.Claim(res, Money.parse("1.80")))
                .toList();
        assertThat(allot(Money.ZERO, 497, claims).awards())
                .map(PouAllotment.Award::bought)
                .containsExactly(true, true, false, false, true, false);
    }

    @Test
    void sharesAddUpToTheCentAndNeverExceedAPrice() {
        Random random = new Random(7);
        for (int round = 0; round < 200; round++) {
            List<PouAllotment.Claim> claims = Stream.generate(
                            () -> new PouAllotment.Claim("R" + random.nextInt(4), Money.ofCents(random.nextInt(900))))
                    .limit(1 + random.nextInt(30))
                    .toList();
            long left = 1 + random.nextInt(5000);
            List<PouAllotment.Award> awards =
                    allot(Money.ofCents(10_000_000 - left), 0, claims).awards();
            assertThat(awards.stream()
                            .mapToLong(award -> award.payment().cents())
                            .sum())
                    .isEqualTo(Math.min(
                            left,
                            claims.stream()
                                    .mapToLong(claim -> claim.price().cents())
                                    .sum()));
            IntStream.range(0, claims.size())
                    .forEach(i -> assertThat(awards.get(i).payment())
                            .isBetween(Money.ZERO, claims.get(i).price()));
        }
    }

    private PouAllotment allot(Money paid, int bought, List<PouAllotment.Claim> claims) {
        return sandbox.service(Inquiries.class)
                .now()
                .ask(PouAllotment.QUESTION, new PouAllotment.Asked(paid, bought, claims));
    }
}
