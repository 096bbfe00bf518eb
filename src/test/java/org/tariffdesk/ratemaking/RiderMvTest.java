package org.tariffdesk.ratemaking;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.ratemaking.mv.Forwards;
import org.tariffdesk.ratemaking.mv.Translation;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.testing.Rates;
import tools.jackson.databind.node.ObjectNode;

/** Flat usage and flat forwards keep the arithmetic short enough to do by hand. */
class RiderMvTest {
    private static final String GROUP = "{'group':'%s','voltage':'SECONDARY','lossFactor':%s,'capacityMw':%s,'mwh':"
            + Collections.nCopies(24, 1000) + ",'peakShare':" + Collections.nCopies(24, 0.5) + "}";
    private static final String HOMES = GROUP.formatted("BGS-1", 0, 0);

    @Test
    void lossesAreChargedByDividingByOneLessTheFactor() {
        assertThat(translate("'groups':[" + GROUP.formatted("BGS-5", 0.2, 0) + "]")
                        .centsPerKwh())
                .hasToString("{BGS-5 SECONDARY={SUMMER=12.500, NON_SUMMER=12.500}}");
    }

    @Test
    void anOlderProductKeepsItsOwnRatios() {
        // A third of the load is in summer: 100 x (1.5 + 2 x 0.9) / 3 = 110, and with the new product the mean is 105.
        assertThat(translate(
                                "'products':[{'price':100,'tranches':1},{'price':100,'tranches':1,'paymentRatios':{'summer':1.5,'nonSummer':0.9}}]")
                        .centsPerKwh()
                        .get("BGS-1 SECONDARY")
                        .get(Slot.SUMMER))
                .isEqualByComparingTo("10.5");
    }

    @Test
    void aBlockMovesByItsCostLessTheGroups() {
        assertThat(translate("'blocks':{'firstBlockCost':53,'tailBlockCost':42}")
                        .centsPerKwh())
                .hasToString(
                        "{BGS-1 SECONDARY={SUMMER=10.000, NON_SUMMER=10.000, FIRST_BLOCK=10.300, TAIL_BLOCK=9.200}}");
    }

    @Test
    void blocksArePricedAtSecondaryVoltage() {
        // The category costs 55, secondary 60 and primary 58: 60 / 55 x 6.6 + (70 - 60) / 10.
        String primary = GROUP.formatted("BGS-1", "0.051724138", 0).replace("SECONDARY", "PRIMARY");
        String asked =
                "'peakForwards':%1$s,'offPeakForwards':%1$s,'products':[{'price':66,'tranches':1}],'blocks':{'firstBlockCost':70,'tailBlockCost':50},'groups':[%2$s]";
        List<Integer> flat = Collections.nCopies(12, 55);

        assertThat(translate(asked.formatted(flat, primary + "," + GROUP.formatted("BGS-1", "0.083333333", 0)))
                        .centsPerKwh()
                        .get("BGS-1 PRIMARY"))
                .hasToString("{SUMMER=6.960, NON_SUMMER=6.960, FIRST_BLOCK=8.200, TAIL_BLOCK=6.200}");
        assertThat(Rates.failure(Translation.CALCULATION, request(asked.formatted(flat, primary))))
                .startsWith("MISSING_DATA groups");
    }

    @Test
    void largeServiceIsACategoryOfItsOwn() {
        String groups = "'groups':[" + HOMES + "," + GROUP.formatted("BGS-4", 0, 0) + "]";
        Translation both = translate(
                groups
                        + ",'products':[{'load':'BGS-FP','price':100,'tranches':9},{'load':'BGS-LFP','price':80,'tranches':1}]");
        assertThat(both.centsPerKwh().get("BGS-4 SECONDARY"))
                .hasToString(
                        "{SUMMER_PEAK=9.600, SUMMER_OFF_PEAK=6.400, NON_SUMMER_PEAK=9.600, NON_SUMMER_OFF_PEAK=6.400}");
        assertThat(both.centsPerKwh().get("BGS-1 SECONDARY").get(Slot.SUMMER)).isEqualByComparingTo("10");
        assertThat(Rates.failure(Translation.CALCULATION, request(groups)))
                .startsWith("INVALID_REQUEST products[0].load");
    }

    /** 1,000 MW at $1 a day: summer costs 50 + 122/4 a MWh, and the period 50 + days/12. */
    @ParameterizedTest
    @CsvSource({"2009-06-01, 1.0010", "2011-06-01, 1.0000", "2007-01-02, 0.8656"})
    void capacityIsCostedForThePeriodsDaysAndAtTheAnnualValueIfSummerHasNone(String start, String summer) {
        assertThat(translate("'periodStart':'" + start + "','annualCapacityPrice':1,'groups':["
                                + GROUP.formatted("BGS-2", 0, 1000) + "]")
                        .paymentRatios()
                        .summer()
                        .value())
                .isEqualByComparingTo(summer);
    }

    @Test
    void appendixAAddsTheAdjustments() {
        // On 12 million kWh: 0.1 and 0.05 cents, and the mean of 1%, 2% and 3% of 10 cents.
        Workpaper paper = Rates.work(
                        Translation.CALCULATION,
                        request(
                                "'adders':{'procurement':12000,'workingCapital':6000,'uncollectibles':[1,4,3],'supplyCosts':[100,200,100]}"))
                .workpaper();
        assertThat(paper.filing()).hasSize(3);
        assertThat(paper.filing().get(0).lines().get(0).entries().get(0).words())
                .isEqualTo("10.350");
    }

    @Test
    void onlyTheFirstFilingMayEstimateWorkingCapital() {
        String adders = "'adders':{'procurement':0,'uncollectibles':[0,0,0],'supplyCosts':[1,1,1]}";
        assertThat(translate(adders + ",'periodStart':'2007-01-02'").adjustments())
                .containsValue(new BigDecimal("20.833"));
        assertThat(Rates.failure(Translation.CALCULATION, request(adders))).contains("adders.workingCapital");
    }

    @Test
    void forwardsFallBackInTheTariffsOrder() {
        Forwards forwards = Rates.answer(Forwards.CALCULATION, Rates.example(Forwards.CALCULATION, 0, "{}"));
        assertThat(Stream.of(5, 6, 2)
                        .map(month -> Words.number(forwards.peakForwards().get(month))))
                .as("its own, a longer contract, last year's")
                .containsExactly("74.5", "91.5", "59.5");
        assertThat(forwards.offPeakForwards().get(1)).as("78.5 x 43 / 55").isEqualByComparingTo("61.372727");
    }

    @Test
    void onlyTheTenBusinessDaysCountAndEachDayCountsOnce() {
        // 90 days before 8 February 2027 is Tuesday 10 November, so the window opens on 28 October.
        String quotes = Stream.of("10-27:999", "10-28:40", "10-28:60", "11-10:70", "11-11:999")
                .map(quote -> "{'tradedOn':'2026-%s','delivery':'2027-06-01','months':12,'peak':%s,'offPeak':1}"
                        .formatted((Object[]) quote.split(":")))
                .collect(joining(","));
        assertThat(Rates.answer(
                                Forwards.CALCULATION,
                                Rates.example(Forwards.CALCULATION, 0, "{'quotes':[" + quotes + "]}"))
                        .peakForwards())
                .hasSize(12)
                .allSatisfy(price -> assertThat(price).isEqualByComparingTo("60"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        'periodStart':'2013-07-01' | INVALID_REQUEST periodStart: No period starts on 1 July 2013
        'periodStart':'2006-06-01' | NOT_IN_FORCE periodStart
        'peakForwards':[1,2]       | INVALID_REQUEST peakForwards: Give 12 figures, not 2
        'products':[]              | INVALID_REQUEST products: Give at least one
        """)
    void badInputNamesItsField(String change, String failure) {
        assertThat(Rates.failure(Translation.CALCULATION, request(change))).startsWith(failure);
    }

    @Test
    void oneQuotedDayIsThinAndHistoryAfterTheAuctionIsLeftOut() {
        Function<String, ObjectNode> asked = years -> Rates.json(
                "{'periodStart':'2027-06-01','auctionOn':'2027-02-08','quotes':[{'tradedOn':'2026-11-09','delivery':'2027-06-01','months':12,'peak':70}],'history':["
                        + IntStream.rangeClosed(1, 12)
                                .mapToObj(month -> years.replace("MM", "%02d".formatted(month)))
                                .collect(joining(","))
                        + "]}");
        String late = "{'month':'2027-MM-01','peak':50,'offPeak':45}";
        ObjectNode both = asked.apply("{'month':'2025-MM-01','peak':50,'offPeak':25}," + late);

        // January 2027 is the only month of that year that is over by the auction.
        assertThat(Rates.answer(Forwards.CALCULATION, both).offPeakForwards())
                .map(Words::number)
                .startsWith("63", "35", "35");
        assertThat(Rates.cautions(Forwards.CALCULATION, both))
                .satisfiesExactly(
                        history -> assertThat(history).contains("11 months", "8 February 2027"),
                        thin -> assertThat(thin).contains("Only 1 of the window's 10 business days"));
        assertThat(Rates.failure(Forwards.CALCULATION, asked.apply(late))).startsWith("MISSING_DATA history");
    }

    @Test
    void aNegativeCapacityCostIsPointedOut() {
        // 217 x 365 less 666.5 x 122. At 223 the year costs more than its summer.
        assertThat(Rates.cautions(
                        Translation.CALCULATION, request("'summerCapacityPrice':666.5,'annualCapacityPrice':217")))
                .singleElement()
                .asString()
                .contains("capacity cost is negative", "-$2,108.00");
        assertThat(Rates.cautions(
                        Translation.CALCULATION, request("'summerCapacityPrice':666.5,'annualCapacityPrice':223")))
                .isEmpty();
    }

    private static Translation translate(String changes) {
        return Rates.answer(Translation.CALCULATION, request(changes));
    }

    private static ObjectNode request(String changes) {
        return Rates.json("{'periodStart':'2013-06-01','peakForwards':" + Collections.nCopies(12, 60)
                        + ",'offPeakForwards':" + Collections.nCopies(12, 40)
                        + ",'annualCapacityPrice':0,'ancillaryCost':0,'products':[{'price':100,'tranches':1}],'groups':["
                        + HOMES + "]}")
                .setAll(Rates.json("{" + changes + "}"));
    }
}
