package org.tariffdesk.ratemaking;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Reply;
import org.tariffdesk.ratemaking.factors.Adjustment;
import org.tariffdesk.ratemaking.factors.CapacityReimbursement;
import org.tariffdesk.ratemaking.factors.Ledger;
import org.tariffdesk.ratemaking.factors.ProcurementShare;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.testing.Rates;
import org.tariffdesk.workbook.Shipped;
import tools.jackson.databind.node.ObjectNode;

class FactorsTest {
    private static final String MONTH =
            "{'month':'%s-01','expenses':%s,'revenues':%s,'forecastKwh':1000000,'billedKwh':%s%s}";

    @ParameterizedTest
    @CsvSource({"PEA, 2026-05-01", "SBA, 2026-05-01", "MVAF, 2026-03-01", "CSF, 2026-03-01"})
    void januarysFactorTakesEffectAfterItsLag(String kind, LocalDate effective) {
        assertThat(ledger(kind, MONTH.formatted("2026-01", 1, 0, 0, ""))
                        .months()
                        .get(0)
                        .effectiveOn())
                .isEqualTo(effective);
    }

    @Test
    void whatAFactorFailsToRecoverComesBackInTheMonthThatItWasBilled() {
        // $1,000 over a million kWh is 0.1 cents. Only 900,000 kWh are billed at it, which leaves $100.
        Ledger ledger = ledger(
                "MVAF",
                MONTH.formatted("2026-01", 1000, 0, 0, ""),
                MONTH.formatted("2026-02", 0, 0, 0, ""),
                MONTH.formatted("2026-03", 0, 0, 900000, ""));
        assertThat(ledger.months())
                .extracting(month -> month.centsPerKwh() + " " + month.closing())
                .containsExactly("0.100 $1,000.00", "0.000 $1,000.00", "0.010 $100.00");
    }

    @Test
    void anAmortizedAmountBearsInterestUntilItIsBilled() {
        // 2.5% a year on $48,000 is $100 a month. February's factor is the second third, and that interest.
        Ledger ledger = ledger(
                "PEA",
                MONTH.formatted("2026-01", 48000, 0, 0, ",'amortizeOver':3"),
                MONTH.formatted("2026-02", 0, 0, 0, ""));
        assertThat(ledger.months())
                .extracting(month -> month.centsPerKwh() + " " + month.interest())
                .containsExactly("1.600 $0.00", "1.610 $100.00");
    }

    @Test
    void aCorrectionBearsInterestUntilItsEffectivePeriod() {
        Ledger ledger = ledger(
                "SBA", MONTH.formatted("2026-01", 0, 0, 0, ",'correction':-10000,'correctionSince':'2025-05-01'"));
        assertThat(ledger.months().get(0).corrections()).hasToString("-$10,250.00");
    }

    @Test
    void aCorrectionBearsNoMoreInterestUntilItsEffectivePeriod() {
        // $25,000 covers the year to 30 April. May's interest is a twelfth of 2.5% of $1,025,000.
        Ledger ledger = ledger(
                "PEA",
                MONTH.formatted("2025-01", 0, 0, 0, ",'correction':1000000,'correctionSince':'2024-05-01'"),
                MONTH.formatted("2025-02", 0, 0, 0, ""),
                MONTH.formatted("2025-03", 0, 0, 0, ""),
                MONTH.formatted("2025-04", 0, 0, 0, ""),
                MONTH.formatted("2025-05", 0, 0, 1000000, ""));

        assertThat(ledger.months().get(3).closing()).hasToString("$1,025,000.00");
        assertThat(ledger.months().get(4).interest()).hasToString("$2,135.42");
    }

    /** $1,000,000 earns $25,000 in 2025, and $19,726.03 in the 120 days to 30 April 2026. */
    @ParameterizedTest
    @CsvSource({"6, 1044726.03", "0, 1025000.00"})
    void aCorrectionBearsEachDaysOwnRate(String percent, String withInterest) {
        assertThat(withRate(
                                "2026-01-01",
                                percent,
                                MONTH.formatted(
                                        "2026-01", 0, 0, 0, ",'correction':1000000,'correctionSince':'2025-01-01'"))
                        .months()
                        .get(0)
                        .corrections())
                .isEqualTo(Money.parse(withInterest));
    }

    @Test
    void aRateThatChangesWithinAMonthCountsForItsOwnDays() {
        // Half of April at 2.5% and half at 5.5% is 4%, and a twelfth of that on $120,000 is $400.
        assertThat(withRate("2026-04-16", "5.5", MONTH.formatted("2026-04", 0, 0, 0, ",'broughtForward':120000"))
                        .months()
                        .get(0)
                        .interest())
                .hasToString("$400.00");
    }

    @Test
    void aCorrectionFromBeforeAnyRateIsRefused() {
        assertThat(Rates.failure(
                        Ledger.CALCULATION,
                        request(
                                "PEA",
                                MONTH.formatted("2026-01", 0, 0, 0, ",'correction':1,'correctionSince':'2005-01-01'"))))
                .startsWith("MISSING_DATA months[0].correctionSince")
                .contains("1 January 2005");
    }

    @Test
    void damagesThatAFactorHasNoPlaceForAreNotDroppedSilently() {
        assertThat(Rates.cautions(
                        Ledger.CALCULATION, request("MVAF", MONTH.formatted("2026-01", 9, 0, 0, ",'damages':5"))))
                .singleElement()
                .asString()
                .contains("no part of the MVAF");
    }

    @Test
    void aFactorFromBeforeTheLedgerIsTruedUp() {
        // Each was meant to recover $1,000 at 0.1 cents. January falls $100 short, and February is $200 over.
        String earlier = ",'earlierCentsPerKwh':0.1,'meantToRecover':1000";
        String january = MONTH.formatted("2026-01", 0, 0, 900000, earlier);
        String february = MONTH.formatted("2026-02", 0, 0, 1200000, earlier);
        Ledger ledger = ledger("MVAF", january, february);

        assertThat(ledger.months())
                .extracting(month -> month.centsPerKwh() + " " + month.closing())
                .containsExactly("0.010 $100.00", "-0.020 -$100.00");
        assertThat(ledger.years().get(0).opening()).hasToString("$2,000.00");
        assertThat(Rates.failure(
                        Ledger.CALCULATION,
                        request("MVAF", january, february, MONTH.formatted("2026-03", 0, 0, 1, earlier))))
                .startsWith("INVALID_REQUEST months[2].earlierCentsPerKwh");
    }

    @Test
    void usageBilledAtNoFactorIsRefusedUnlessItIsAlreadyStored() {
        ObjectNode request = request("PEA", MONTH.formatted("2026-01", 0, 0, 900000, ""));
        List<TariffException> objections = new ArrayList<>();

        assertThat(Rates.failure(Ledger.CALCULATION, request)).startsWith("INVALID_REQUEST months[0].billedKwh");
        assertThat(Ledger.CALCULATION
                        .rework(Ask.SHIPPED, request, Ask.TODAY, objections::add)
                        .reply())
                .isInstanceOf(Reply.Answered.class);
        assertThat(objections).extracting(TariffException::field).containsExactly("months[0].billedKwh");
    }

    @Test
    void damagesAboveAMonthsExcessCostAreCarriedForward() {
        Ledger ledger = ledger(
                "CSF",
                MONTH.formatted("2026-01", 300000, 200000, 0, ",'damages':500000"),
                MONTH.formatted("2026-02", 300000, 200000, 0, ""));

        assertThat(ledger.months())
                .extracting(month -> month.centsPerKwh() + " " + month.damagesCarried())
                .containsExactly("0.000 $400,000.00", "0.000 $300,000.00");
        assertThat(ledger.summary()).endsWith("Damages of $300,000.00 are carried forward.");
    }

    @Test
    void thePeaHasOneLedgerOnlyAfterMay2012() {
        assertThat(Rates.failure(Ledger.CALCULATION, request("PEA", MONTH.formatted("2012-05", 1, 0, 0, ""))))
                .startsWith("NOT_COVERED months[0].month");
        assertThat(ledger("PEA", MONTH.formatted("2012-06", 1000, 0, 0, "")).summary())
                .startsWith("From 1 October 2012 the PEA is a charge of 0.100");
    }

    /** May 2012's factor takes effect in September. */
    @Test
    void anEarlyPeaIsProposedForItsZonesAlone() {
        String asked = "{'kind':'%s','expenses':1,'revenues':0,'usageKwh':100,'effectiveOn':'%s'%s}";
        String zone = ",'zones':['ZONE_II']";

        assertThat(Rates.failure(Adjustment.CALCULATION, Rates.json(asked.formatted("PEA", "2012-09-30", ""))))
                .startsWith("INVALID_REQUEST zones");
        assertThat(Stream.of(asked.formatted("PEA", "2012-09-30", zone), asked.formatted("PEA", "2012-10-01", ""))
                        .flatMap(request ->
                                Rates.work(Adjustment.CALCULATION, Rates.json(request))
                                        .workpaper()
                                        .proposed()
                                        .stream()))
                .extracting(ProposedRow::subject)
                .containsExactly("PEA (¢/kWh); Zone II", "PEA (¢/kWh)");
        assertThat(Rates.failure(Adjustment.CALCULATION, Rates.json(asked.formatted("SBA", "2026-01-01", zone))))
                .contains("the same in every zone");
    }

    @Test
    void thePeaIsReconciledThroughMayAndTheMvafThroughDecember() {
        String[] months = {MONTH.formatted("2026-05", 700, 400, 0, ""), MONTH.formatted("2026-06", 50, 20, 0, "")};
        assertThat(ledger("PEA", months).years())
                .extracting(year -> year.yearEnding().toString())
                .containsExactly("2026-05-31", "2027-05-31");
        assertThat(ledger("MVAF", months).years())
                .singleElement()
                .extracting(year -> year.costs() + " " + year.revenues() + " " + year.closing())
                .isEqualTo("$750.00 $420.00 $330.00");
    }

    @Property(tries = 40, seed = "7")
    void onceEveryInstallmentIsBilledOnlyRoundingIsLeft(
            @ForAll @Size(6) List<@IntRange(max = 900_000) Integer> expenses,
            @ForAll @IntRange(min = 1, max = 12) int periods) {
        String[] months = IntStream.range(0, 22)
                .mapToObj(i -> MONTH.formatted(
                        YearMonth.of(2024, 1).plusMonths(i),
                        i < 6 ? expenses.get(i) : 0,
                        i < 6 ? 450_000 : 0,
                        i < 2 ? 0 : i < 6 ? 1_100_000 : 1_000_000,
                        i < 6 ? ",'amortizeOver':" + periods : ""))
                .toArray(String[]::new);
        // Two factors are always still to be billed, and each may be off by half a thousandth of a cent.
        assertThat(ledger("MVAF", months).months().get(21).closing().dollars().abs())
                .isLessThanOrEqualTo(BigDecimal.TEN);
    }

    @Test
    void aMonthLeftOutIsNamed() {
        assertThat(Rates.failure(
                        Ledger.CALCULATION,
                        request(
                                "PEA",
                                MONTH.formatted("2026-01", 1, 0, 0, ""),
                                MONTH.formatted("2026-03", 1, 0, 0, ""))))
                .isEqualTo("INVALID_REQUEST months[1].month: The next month is February 2026.");
    }

    @Test
    void procurementCostsAreSharedByKwh() {
        assertThat(Rates.answer(
                                ProcurementShare.CALCULATION,
                                "{'year':2026,'costs':100,'perKwh':2,'hssKwh':1,'perCollected':60,'hssCollected':40}")
                        .summary())
                .isEqualTo("From 1 April 2027, Factor A takes $6.67 in the PEA and -$6.67 in the SBA.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        2022-05-31 | 'plcKw':10000                                      | 36500 |
        2022-06-01 | 'plcKw':10000                                      | 36400 |
        2023-05-31 | 'plcKw':10000                                      | 36600 |
        2022-05-01 | 'plcKw':9999,'futurePlcKw':20000                   | 73000 |
        2024-05-31 | 'plcKw':10000,'futureSeasonCosts':{'SUMMER':0.02}  | 45700 |
        2021-12-01 | 'plcKw':10000,'newCustomerOn':'2022-05-22'         | 18100 | 1000
        2021-12-01 | 'plcKw':10000,'newCustomerOn':'2022-06-01'         | 18100 | 0
        2025-11-20 | 'plcKw':10000,'seasonCosts':{'SPRING':0.03},'newCustomerOn':'2026-02-19' | 37600 | 28600
        """)
    void aReimbursementIsOneHundredDollarsADayAtTenMegawattsAndACent(
            String on, String facts, String owed, String refund) {
        assertThat(Rates.answer(
                        CapacityReimbursement.CALCULATION, "{'on':'" + on + "','capacityCost':0.01," + facts + "}"))
                .isEqualTo(new CapacityReimbursement(Money.parse(owed), refund == null ? null : Money.parse(refund)));
    }

    @Test
    void theFirstSeasonalYearsContributionsCountBeforeItBegins() {
        String request = """
                {'on':'2023-02-15','plcKw':12000,'capacityCost':0.2,
                 'futurePlcKw':{'SUMMER':12000,'FALL':9000,'WINTER':8000,'SPRING':9500}}""";

        // 0.2 × (105 × 12,000 + 92 × 12,000 + 91 × 9,000 + 91 × 8,000 + 92 × 9,500)
        assertThat(Rates.answer(CapacityReimbursement.CALCULATION, request).dollars())
                .isEqualTo(Money.parse("957000"));
    }

    @Test
    void theThresholdCannotBeMissedForWantOfASeason() {
        String request = "{'on':'2025-10-15','capacityCost':0.03,'plcKw':{'FALL':9000,'WINTER':8000,'SPRING':9500}}";

        assertThat(Rates.failure(CapacityReimbursement.CALCULATION, Rates.json(request)))
                .startsWith("MISSING_DATA plcKw")
                .contains("summer");
    }

    @Test
    void thereIsNoReimbursementBeforeRiderHss() {
        assertThat(Rates.failure(
                        CapacityReimbursement.CALCULATION,
                        Rates.json("{'on':'2013-05-31','plcKw':12000,'capacityCost':1}")))
                .startsWith("NOT_IN_FORCE on:")
                .contains("1 June 2013");
    }

    @Test
    void damagesNeverTurnASavingIntoMore() {
        assertThat(Rates.answer(
                                Adjustment.CALCULATION,
                                "{'kind':'CSF','expenses':900,'revenues':1000,'damages':50,'usageKwh':100000}")
                        .centsPerKwh())
                .isEqualByComparingTo("-0.1");
    }

    private static Ledger withRate(String from, String percent, String month) {
        Rulebook changed = Rulebook.of(Edits.changeFrom(Shipped.tables(), "RMP-04", from, "Amount", percent));
        return ((Reply.Answered<Ledger>) Ledger.CALCULATION
                        .work(changed, request("PEA", month), Ask.TODAY, Attachments.NONE)
                        .reply())
                .answer();
    }

    private static Ledger ledger(String kind, String... months) {
        return Rates.answer(Ledger.CALCULATION, request(kind, months));
    }

    private static ObjectNode request(String kind, String... months) {
        return Rates.json("{'kind':'" + kind + "','load':'BGS-FP','months':[" + String.join(",", months) + "]}");
    }
}
