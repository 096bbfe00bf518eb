package org.tariffdesk.ratemaking;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.ratemaking.terms.LossFactors;
import org.tariffdesk.ratemaking.terms.PouDiscount;
import org.tariffdesk.ratemaking.terms.RecCredit;
import org.tariffdesk.ratemaking.terms.UcbDiscount;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Voltage;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Rates;
import org.tariffdesk.workbook.Shipped;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class SupplierTermsTest {
    private static final String HOURS =
            "{'from':'%s','systemLoadMw':[5000,10000],'secondaryLoadMw':[3000,1000],'primaryLoadMw':[500,4000],'highLoadMw':[500,3000],'transmissionLoadMw':[400,1000],'wholesaleLoadMw':[200,500],'transmissionLossesMw':[100,200]}";

    @Test
    void beforeJune2018MultipliersAreTheFormulaAndTheAverageIsByLoad() {
        LossFactors found = Rates.answer(LossFactors.CALCULATION, HOURS.formatted("2018-05-31"));
        assertThat(found.hourlyMultipliers().get(Voltage.SECONDARY))
                .map(Words::number)
                .containsExactly("1.06650775", "1.082971");
        assertThat(found.lossFactors().get(Voltage.SECONDARY)).isEqualByComparingTo("0.070624");
    }

    @Test
    void fromJune2018TheyBalanceTheSystemLoad() {
        Map<Voltage, List<BigDecimal>> found = Rates.answer(LossFactors.CALCULATION, HOURS.formatted("2018-06-01"))
                .hourlyMultipliers();
        BigDecimal retail = found.get(Voltage.SECONDARY)
                .get(0)
                .multiply(BigDecimal.valueOf(3000))
                .add(found.get(Voltage.PRIMARY)
                        .get(0)
                        .add(found.get(Voltage.HIGH).get(0))
                        .multiply(BigDecimal.valueOf(500)));
        assertThat(retail.setScale(10, Money.ROUNDING))
                .as("5,000 less 400, 200 and 100")
                .isEqualByComparingTo("4300");
    }

    @Test
    void receivablesAreEstimatedSevenPercentBelowBgs() {
        UcbDiscount found = Rates.answer(
                UcbDiscount.CALCULATION,
                "{'uncollectibles':1,'revenue':100,'administrativeCost':93,'classes':[{'rate':'DS-1','kwh':2000000,'participationPercent':50,'bgsPrice':10}]}");
        assertThat(found.estimatedReceivables()).hasToString("$93,000.00");
        assertThat(found.percent()).isEqualByComparingTo("1.1");
    }

    @Test
    void aRateThatNeverQualifiesIsNoPartOfTheEstimate() {
        String forecast = "{'rate':'%s','kwh':1000000,'participationPercent':100,'bgsPrice':10}";
        String asked = "{'uncollectibles':1,'revenue':100,'administrativeCost':93,'classes':[%s]}";
        ObjectNode both = Rates.json(asked.formatted(forecast.formatted("DS-1") + "," + forecast.formatted("DS-4")));

        assertThat(Rates.answer(UcbDiscount.CALCULATION, both).percent()).isEqualByComparingTo("1.1");
        assertThat(Rates.cautions(UcbDiscount.CALCULATION, both))
                .singleElement()
                .asString()
                .contains("DS-4 forecast is left out");
        assertThat(Rates.failure(UcbDiscount.CALCULATION, Rates.json(asked.formatted(forecast.formatted("DS-4")))))
                .startsWith("INVALID_REQUEST classes");
    }

    @Test
    void thePouDiscountIsWhatIsNotCollected() {
        assertThat(Rates.answer(PouDiscount.CALCULATION, "{'year':2026,'writtenOff':1000,'collected':20,'costs':2}")
                        .summary())
                .isEqualTo("From 1 June 2027 the POU discount is 98.2%.");
    }

    @ParameterizedTest
    @CsvSource({"2016, false", "2017, true", "2019, true", "2020, false"})
    void compliancePaymentsRunForThreeDeliveryYears(int year, boolean due) {
        JsonNode reply = Ask.reply("{'question':'compliance-payment','year':" + year
                + ",'usageKwh':1000000,'centsPerKwh':0.2,'creditsPercent':25}");
        assertThat(reply.path("summary").asString(reply.at("/error/code").asString("")))
                .isEqualTo(due ? "The supplier pays $1,500.00." : "NOT_IN_FORCE");
    }

    @Test
    void theRecCreditIsTheAdjustmentTimesTheShareSupplied() {
        assertThat(Rates.answer(
                                RecCredit.CALCULATION,
                                "{'year':2019,'centsPerKwh':0.2,'usageKwh':1000000,'supplied':3,'target':4}")
                        .dollars())
                .hasToString("$1,500.00");
    }

    @Test
    void aProposedDiscountIsTakenOnLaterPurchases() {
        Workpaper paper = Rates.work(
                        UcbDiscount.CALCULATION,
                        Rates.json(
                                "{'on':'2027-06-01','uncollectibles':2,'revenue':100,'administrativeCost':1,'estimatedReceivables':200}"))
                .workpaper();
        Rulebook draft =
                Rulebook.of(Shipped.tables().with(ProposedRows.apply(Shipped.tables(), paper.proposed(), false)));
        Ask.assertAnswer(
                Ask.reply(
                        draft,
                        "{'question':'ucb-purchase','on':'2027-06-01','supplyCharges':100,'dueOn':'2027-06-22'}"),
                "{'uncollectibles':2,'payment':97.5}");
    }
}
