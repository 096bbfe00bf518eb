package org.tariffdesk.ratemaking;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.ratemaking.per.PurchasedCharges;
import org.tariffdesk.ratemaking.per.PurchasedPrices;
import org.tariffdesk.tariff.Classification;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Rates;
import tools.jackson.databind.node.ObjectNode;

class RiderPerTest {
    /** 1,000 MWh in summer and 2,000 otherwise, with no losses. */
    private static final String GROUP =
            "{'group':'%s','voltage':'%s','zones':['%s'],'lossFactor':0,'presentSummer':%s,'presentNonSummer':%s,'presentTail':%s,'tailMwh':%s,'mwh':{'summerPeak':500,'summerOffPeak':500,'nonSummerPeak':1000,'nonSummerOffPeak':1000}}";

    private static final String NO_DELIVERY = "{'monthly':0,'summer':0,'firstBlock':0,'tailBlock':0,'edt':0}";

    @Test
    void contractsSwapsAndOtherCostsMakeTheFourPrices() {
        // July 2025 has 22 peak days, so 352 peak hours and 392 others.
        PurchasedPrices found = Rates.answer(PurchasedPrices.CALCULATION, """
      {'periodStart':'2025-06-01','load':{'summerPeak':7040,'summerOffPeak':3920,'nonSummerPeak':100,'nonSummerOffPeak':300},
       'marketPrices':{'summerPeak':80,'summerOffPeak':40,'nonSummerPeak':50,'nonSummerOffPeak':30},
       'contracts':[{'name':'Block','hours':'PEAK','from':'2025-07-01','through':'2025-07-31','mw':10,'price':60},
         {'name':'Swap','hours':'OFF_PEAK','from':'2025-07-01','through':'2025-07-31','mw':1,'price':50,'swap':true}],
       'costs':[{'name':'Capacity','dollars':800,'season':'NON_SUMMER','capacity':true}]}""");
        assertThat(found.summary())
                .isEqualTo(
                        "A MWh costs $70.00 at peak and $41.00 off-peak in summer, and $52.00 and $32.00 otherwise.");
        assertThat(found.capacityPrice()).isEqualByComparingTo("2");
    }

    @Test
    void mitigationMovesEveryChargeByOnePercentage() {
        // 3,000 MWh at $66 is $198,000, against $180,000 now.
        PurchasedCharges found = charges(2010, 66, 66, home("ZONE_I", 8, 6, 4));
        assertThat(found.mitigationPercent()).isEqualByComparingTo("10");
        assertThat(figures(found)).containsExactly("8.800 6.600 4.400");
    }

    @Test
    void rebalancingSetsSummerByTheProportionToTheNearestHundredth() {
        // 70 / 60 is 1.17, so summer is 7.02 cents, and the others fall by half of its rise.
        assertThat(figures(charges(2012, 70, 55, home("ZONE_I", 6, 6, 6)))).containsExactly("7.020 5.490 5.490");
    }

    @Test
    void aHomesTailBlockStopsAtTheLimitOfItsWorstProfile() {
        // Profile 9 has 3,200, 6,400 and 23,600 kWh, so $1,304 now. With first = 12 - tail, 7.5% allows 2 + 97.8 / 172.
        PurchasedCharges found = charges(2012, 60, 60, home("ZONE_I", 6, 10, 2));
        assertThat(figures(found)).containsExactly("6.000 9.432 2.568");
        assertThat(found.charges().get(0).increasePercent()).isBetween(new BigDecimal("7.48"), new BigDecimal("7.5"));
    }

    @Test
    void aSmallDiscountEndsAtOnce() {
        assertThat(figures(charges(2012, 60, 60, home("ZONE_I", 6, 6.1, 5.9)))).containsExactly("6.000 6.000 6.000");
    }

    @Test
    void smallGeneralTailsRiseOnlyUnderTenPercent() {
        String group = GROUP.formatted("BGS-2", "PRIMARY", "ZONE_I", 6, 8, 4, 1000);
        assertThat(figures(charges(2012, 66, 66, group))).containsExactly("6.600 8.800 4.400");
        assertThat(figures(charges(2012, 65, 65, group))).containsExactly("6.500 6.500 6.500");
    }

    @Test
    void aSmallGeneralZonesCostRisesByFifteenPercentAtMost() {
        // Zone I pays $150,000 now and may pay $172,500. The $22,500 comes off Zone II, through its uniform price.
        PurchasedCharges found = charges(
                2012,
                60,
                60,
                GROUP.formatted("BGS-2", "PRIMARY", "ZONE_I", 6, 7.5, 1.5, 1000),
                GROUP.formatted("BGS-2", "PRIMARY", "ZONE_II", 6, 7.5, 7.5, 1000));
        assertThat(figures(found)).containsExactly("6.000 6.375 4.875", "6.000 6.375 6.375");
    }

    @ParameterizedTest
    @CsvSource({"2015-08-01, 6.000 6.000 6.000, 6.000 5.000", "2015-08-02, 6.000 6.500 5.500, 6.000 6.000"})
    void aProcurementAfterTheFirstOfAugust2015MovesCapacityAndUnifiesLighting(
            String procured, String homes, String lighting) {
        ObjectNode request = request(
                2016,
                60,
                60,
                home("ZONE_I", 6, 6, 6),
                GROUP.formatted("BGS-5", "SECONDARY", "ZONE_I", 6, 5, null, null),
                GROUP.formatted("BGS-5", "SECONDARY", "ZONE_II", 6, 7, null, null));
        assertThat(figures(Rates.answer(PurchasedCharges.CALCULATION, request.put("procuredOn", procured))))
                .startsWith(homes, lighting);
    }

    @Property(tries = 60, seed = "12")
    void everyRedesignIsRevenueNeutralToRounding(
            @ForAll @IntRange(min = 2010, max = 2017) int year,
            @ForAll @IntRange(min = 55, max = 75) int summer,
            @ForAll @IntRange(min = 50, max = 65) int other,
            @ForAll @Size(18) List<@IntRange(min = 3000, max = 9000) Integer> present,
            @ForAll @Size(6) List<@IntRange(min = 1, max = 1500) Integer> tails) {
        List<String> keys = List.of(
                "BGS-1 SECONDARY ZONE_I",
                "BGS-1 SECONDARY ZONE_II",
                "BGS-2 SECONDARY ZONE_I",
                "BGS-2 PRIMARY ZONE_I",
                "BGS-2 PRIMARY ZONE_II",
                "BGS-5 SECONDARY ZONE_I");
        IntFunction<BigDecimal> cents = i -> BigDecimal.valueOf(present.get(i), 3);
        PurchasedCharges found = charges(
                year,
                summer,
                other,
                IntStream.range(0, keys.size())
                        .mapToObj(i -> {
                            String[] key = keys.get(i).split(" ", -1);
                            return GROUP.formatted(
                                    key[0],
                                    key[1],
                                    key[2],
                                    cents.apply(3 * i),
                                    cents.apply(3 * i + 1),
                                    // Bills have no BGS-2 block from 2015, so a discount would be refused.
                                    cents.apply(3 * i + (year >= 2015 && key[0].equals("BGS-2") ? 1 : 2)),
                                    tails.get(i));
                        })
                        .toArray(String[]::new));
        BigDecimal revenue = BigDecimal.ZERO;
        for (int i = 0; i < keys.size(); i++) {
            Map<Slot, BigDecimal> filed = found.charges().get(i).centsPerKwh();
            BigDecimal flat = filed.get(Slot.NON_SUMMER);
            revenue = revenue.add(filed.get(Slot.SUMMER).multiply(BigDecimal.valueOf(10_000)))
                    .add(filed.getOrDefault(Slot.FIRST_BLOCK, flat)
                            .multiply(BigDecimal.valueOf(10L * (2000 - tails.get(i)))))
                    .add(filed.getOrDefault(Slot.TAIL_BLOCK, flat).multiply(BigDecimal.valueOf(10L * tails.get(i))));
        }
        // Half a thousandth of a cent on 18 million kWh is $90. Blocks that are filed as one price are rounded twice.
        assertThat(revenue.subtract(BigDecimal.valueOf(6 * (1000L * summer + 2000L * other)))
                        .abs())
                .isLessThanOrEqualTo(BigDecimal.valueOf(year < 2015 ? 100 : 140));
    }

    @Test
    void theLimitHoldsWhereOneTailBlockRisesToTheFirst() throws IOException {
        String request = Files.readString(Path.of("src/test/resources/requests/redesign-at-the-limit.json"));

        assertThat(Rates.answer(PurchasedCharges.CALCULATION, request).charges())
                .filteredOn(filed -> filed.group() == Classification.BGS_1)
                .hasSize(3)
                .allMatch(filed -> filed.increasePercent().compareTo(new BigDecimal("7.5")) <= 0);
    }

    @Test
    void aSmallGeneralDiscountThatOutlastsTheBilledBlockIsNotAveragedAway() {
        String group = GROUP.formatted("BGS-2", "PRIMARY", "ZONE_I", 6, 8, 4, 1000);

        assertThat(Rates.failure(PurchasedCharges.CALCULATION, request(2015, 66, 66, group)))
                .startsWith("NOT_COVERED")
                .contains("4.400¢ against 8.800¢");
        assertThat(figures(charges(2015, 65, 65, group))).containsExactly("6.500 6.500");
    }

    /** Zone II's low price rises to the uniform first block. Only a discounted tail block can be held back. */
    @Test
    void aProfileThatTheUniformBlockLiftsPastTheLimitIsPointedOut() throws IOException {
        List<String> requests = Files.readAllLines(Path.of("src/test/resources/requests/bgs1-limit.jsonl"));

        assertThat(Ask.reply(requests.get(0)).get("cautions"))
                .singleElement()
                .asString()
                .contains("Zone II", "10.254%", "limit of 7.5%");
        assertThat(Ask.reply(requests.get(1)).has("cautions")).isFalse();
    }

    @Test
    void soIsASmallGeneralZonePastItsLimit() {
        // Zone I pays $120,000 now. A uniform first block of at least 6 cents alone takes it to $140,000, up 16.7%.
        assertThat(Rates.cautions(
                        PurchasedCharges.CALCULATION,
                        request(
                                2012,
                                60,
                                60,
                                GROUP.formatted("BGS-2", "PRIMARY", "ZONE_I", 6, 4, 2, 1000),
                                GROUP.formatted("BGS-2", "PRIMARY", "ZONE_II", 6, 9, 9, 1000))))
                .singleElement()
                .asString()
                .contains("Zone I:", "limit of 15%");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ALL_HOURS 2007-08-28 2012-08-27 3000                                    |
        ALL_HOURS 2007-08-28 2012-08-28 3000                                    | 5 years
        ALL_HOURS 2007-08-28 2012-08-27 2000, PEAK 2010-07-01 2010-07-31 1001   | 3,001 MW from 1 July 2010
        OFF_PEAK 2007-08-28 2012-08-27 2000, PEAK 2010-07-01 2010-07-31 2000    |
        PEAK 2007-08-28 2010-06-30 2000, PEAK 2010-07-01 2010-07-31 2000        |
        PEAK 2007-08-28 2010-05-31 10                                           | adds nothing
        """)
    void swapsRunFiveYearsAndCoverThreeThousandMegawattsAtMost(String swaps, @Nullable String caution) {
        String contracts = Stream.of(swaps.split(", "))
                .map(swap -> "{'name':'S','swap':true,'price':60,'hours':'%s','from':'%s','through':'%s','mw':%s}"
                        .formatted((Object[]) swap.split(" ")))
                .collect(joining(","));
        List<String> cautions = Rates.cautions(
                PurchasedPrices.CALCULATION,
                Rates.example(
                        PurchasedPrices.CALCULATION,
                        0,
                        "{'periodStart':'2010-06-01','contracts':[" + contracts + "]}"));

        assertThat(cautions).hasSize(caution == null ? 0 : 1).allMatch(each -> each.contains(caution));
    }

    @Test
    void theLimitNeedsDeliveryCharges() {
        assertThat(Rates.failure(
                        PurchasedCharges.CALCULATION,
                        request(2012, 60, 60, home("ZONE_II", 6, 10, 2)).without("delivery")))
                .startsWith("MISSING_DATA delivery")
                .contains("Zone II");
    }

    private static String home(String zone, Number summer, Number first, Number tail) {
        return GROUP.formatted("BGS-1", "SECONDARY", zone, summer, first, tail, 1000);
    }

    private static List<String> figures(PurchasedCharges found) {
        return found.charges().stream()
                .map(filed -> filed.centsPerKwh().values().stream()
                        .map(BigDecimal::toPlainString)
                        .collect(joining(" ")))
                .toList();
    }

    private static PurchasedCharges charges(int year, int summer, int other, String... groups) {
        return Rates.answer(PurchasedCharges.CALCULATION, request(year, summer, other, groups));
    }

    private static ObjectNode request(int year, int summer, int other, String... groups) {
        return Rates.json(
                "{'periodStart':'%d-06-01','procuredOn':'%d-04-01','capacityPrice':5,'prices':{'summerPeak':%d,'summerOffPeak':%d,'nonSummerPeak':%d,'nonSummerOffPeak':%d},'groups':[%s],'delivery':[{'prior':%s,'next':%s}]}"
                        .formatted(
                                year,
                                year,
                                summer,
                                summer,
                                other,
                                other,
                                String.join(",", groups),
                                NO_DELIVERY,
                                NO_DELIVERY));
    }
}
