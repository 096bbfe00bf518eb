package org.tariffdesk.procurement;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.testing.Rates;
import tools.jackson.databind.node.ObjectNode;

class AuctionTest {
    private static final String BIDDER =
            "{'name':'%s','met':['PART_1_APPLICATION','PART_2_APPLICATION','CERTIFICATIONS','INDICATIVE_OFFER','FINANCIAL_GUARANTEE','MISO_MEMBERSHIP','SECURITY']}";

    @Test
    void theClockStopsInTheFirstRoundWithNoExcess() {
        // 100, 90, 81: C leaves below 85.
        Auction auction = auction("", "A 2 60", "B 2 70", "C 2 85");
        assertThat(auction.rounds()).isEqualTo(3);
        assertThat(awards(auction)).containsExactly("A 2 $81.00", "B 2 $81.00");
    }

    @Test
    void ifTooManyLeaveThePriceIsTheLastExitPriceNeeded() {
        assertThat(awards(auction("", "A 2 60", "B 2 83", "C 2 85"))).containsExactly("A 2 $83.00", "B 2 $83.00");
    }

    @Test
    void tiesGoByTheSetting() {
        String[] offers = {"A 2 60", "B 2 83", "C 2 83"};
        assertThat(awards(auction("", offers))).containsExactly("A 2 $83.00", "B 2 $83.00");
        assertThat(awards(auction("'ties':'IN_TURN'", offers)))
                .containsExactly("A 2 $83.00", "B 1 $83.00", "C 1 $83.00");
        assertThat(auction("'ties':'LOTTERY','seed':5", offers))
                .isEqualTo(auction("'ties':'LOTTERY','seed':5", offers));
    }

    @Test
    void theCapLeavesTranchesToTheMarketAtTheStartingPrice() {
        Auction auction = auction("", "A 9 10", "B 1 99", "C 4 101");
        assertThat(awards(auction)).containsExactly("A 2 $100.00", "B 1 $100.00");
        assertThat(auction.products().get(0).unfilled()).isEqualTo(1);
    }

    @Test
    void aWinnerIsPaidBySeasonOnItsShareAndPaysTheFee() {
        Auction.Award award = auction(
                        "'loads':[{'load':'BGS-FP','summerMwh':1200,'nonSummerMwh':2400,'paymentRatios':{'summer':1.2,'nonSummer':0.9}}],'continuing':[{'load':'BGS-FP','price':70,'tranches':8}]",
                        "A 2 60",
                        "B 2 70")
                .awards()
                .get(0);
        assertThat(List.of(award.summerPayment(), award.nonSummerPayment(), award.supplierFee()))
                .map(Money::toString)
                .containsExactly("$24,000.00", "$36,000.00", "$500.00");
    }

    @Test
    void aThreeYearProductIsPaidOnAThirdOfTheLoad() {
        String asked =
                "'products':[{'load':'BGS-FP','months':36,'tranches':12,'startPrice':60}],'loads':[{'load':'BGS-FP','summerMwh':3600000,'nonSummerMwh':0,'paymentRatios':{'summer':1,'nonSummer':1}%s}]";

        // One tranche of 36 is 100,000 MWh, at $60.
        assertThat(auction(asked.formatted(",'tranchesInAll':36"), "A 1 60")
                        .awards()
                        .get(0)
                        .summerPayment())
                .hasToString("$6,000,000.00");
        assertThat(Rates.failure(Auction.CALCULATION, request(asked.formatted(""), "A 1 60")))
                .startsWith("MISSING_DATA loads[0].tranchesInAll");
        assertThat(Rates.failure(Auction.CALCULATION, request(asked.formatted(",'tranchesInAll':11"), "A 1 60")))
                .startsWith("INVALID_REQUEST loads[0].tranchesInAll");
    }

    /** Half of 2 MW at $1 a MW-day. The first product runs from 1 January 2007 through May 2008. */
    @ParameterizedTest
    @CsvSource({"2007-01-02, 17, $517.00", "2008-06-01, 12, $365.00"})
    void aSpotProductIsPaidForEachDayOfItsTerm(String start, int months, String paid) {
        String asked =
                "'periodStart':'%1$s','products':[{'load':'BGS-LRTP','months':%2$d,'tranches':2,'startPrice':1}],'offers':[{'bidder':'A','load':'BGS-LRTP','months':%2$d,'tranches':1,'lowestPrice':1}],'loads':[{'load':'BGS-LRTP','capacityMw':2}]";

        assertThat(auction(asked.formatted(start, months)).awards().get(0).capacityPayment())
                .hasToString(paid);
    }

    @Test
    void aBidderOutsideMisoDoesNotBid() {
        Auction auction = Rates.answer(Auction.CALCULATION, Rates.example(Auction.CALCULATION, 0, "{}"));
        assertThat(auction.bidders().get(3).lacks()).containsExactly(Qualification.Requirement.MISO_MEMBERSHIP);
        assertThat(auction.awards())
                .isNotEmpty()
                .noneMatch(award -> award.bidder().endsWith("D"));
    }

    @Test
    void onlyTheFirstAuctionHasTheLongerStaggeredTerms() {
        assertThat(Rates.answer(Auction.CALCULATION, Rates.example(Auction.CALCULATION, 1, "{}"))
                        .products())
                .extracting(product -> product.endsOn().toString())
                .containsExactly("2008-05-31", "2009-05-31", "2010-05-31");
        assertThat(Rates.failure(
                        Auction.CALCULATION, Rates.example(Auction.CALCULATION, 1, "{'periodStart':'2009-06-01'}")))
                .startsWith("INVALID_REQUEST products[0].months");
    }

    @Property(tries = 80, seed = "4")
    void nobodyPassesTheCapOrSuppliesBelowItsPrice(
            @ForAll @Size(12) List<@IntRange(min = 40, max = 110) Integer> prices,
            @ForAll @Size(12) List<@IntRange(min = 1, max = 5) Integer> sizes) {
        List<Integer> terms = List.of(12, 36);
        IntFunction<String> bidder = i -> "ABC".substring(i % 3, i % 3 + 1);
        String offers = IntStream.range(0, 12)
                .mapToObj(i -> offer(bidder.apply(i), terms.get(i % 2), sizes.get(i), prices.get(i)))
                .collect(joining(","));
        Auction auction = auction(
                "'smallestDecrementPercent':1,'offers':[" + offers
                        + "],'products':[{'load':'BGS-FP','months':12,'tranches':4,'startPrice':100},{'load':'BGS-FP','months':36,'tranches':5,'startPrice':100}]");
        Map<String, Integer> won = auction.awards().stream()
                .collect(Collectors.toMap(Auction.Award::bidder, Auction.Award::tranches, Integer::sum));
        assertThat(won.values()).allMatch(tranches -> tranches <= 4);
        for (Auction.Cleared product : auction.products()) {
            int price =
                    product.price() == null ? 100 : product.price().dollars().intValue();
            assertThat(product.unfilled()).isNotNegative();
            for (String name : List.of("A", "B", "C")) {
                IntUnaryOperator willing = at -> IntStream.range(0, 12)
                        .filter(i -> bidder.apply(i).equals(name)
                                && terms.get(i % 2) == product.months()
                                && prices.get(i) <= at)
                        .map(sizes::get)
                        .sum();
                int got = auction.awards().stream()
                        .filter(award -> award.bidder().equals(name) && award.months() == product.months())
                        .mapToInt(Auction.Award::tranches)
                        .sum();
                assertThat(got).isLessThanOrEqualTo(willing.applyAsInt(price));
                if (won.getOrDefault(name, 0) < 4) {
                    assertThat(got)
                            .as("a bidder under the cap is not passed over for a dearer one")
                            .isGreaterThanOrEqualTo(willing.applyAsInt(product.unfilled() > 0 ? price : price - 1));
                }
            }
        }
    }

    @Test
    void aSolicitationTakesTheLowestRegisteredBidsWithNoCap() {
        SupplierDefault found =
                Rates.answer(SupplierDefault.CALCULATION, Rates.example(SupplierDefault.CALCULATION, 0, "{}"));
        assertThat(found.replacements())
                .extracting(each -> each.bidder() + " " + each.tranches() + " " + each.price())
                .containsExactly("Sample Bidder B 3 $72.10", "Sample Bidder C 2 $73.40");
        assertThat(found.positions())
                .extracting(SupplierDefault.Replaced::inMarket, SupplierDefault.Replaced::bridgeDays)
                .containsExactly(tuple(2, null), tuple(0, 17));
    }

    @Test
    void aSeniorRatingIsUsedBeforeAnIssuerRatingAndAnUnknownOneIsRefused() {
        String ratings =
                "{'ratings':[{'agency':'SP','rating':'AAA','issuerRating':true},{'agency':'SP','rating':'%s'},{'agency':'FITCH','rating':'A'}]}";
        assertThat(Rates.answer(SupplierCredit.CALCULATION, ratings.formatted("BB+"))
                        .unsecuredCredit())
                .isFalse();
        assertThat(Rates.failure(SupplierCredit.CALCULATION, Rates.json(ratings.formatted("Baa3"))))
                .startsWith("INVALID_REQUEST ratings[1].rating");
    }

    private static List<String> awards(Auction auction) {
        return auction.awards().stream()
                .map(award -> award.bidder() + " " + award.tranches() + " " + award.price())
                .toList();
    }

    private static String offer(String bidder, int months, Object tranches, Object price) {
        return "{'bidder':'%s','load':'BGS-FP','months':%d,'tranches':%s,'lowestPrice':%s}"
                .formatted(bidder, months, tranches, price);
    }

    /** Four tranches from $100, falling by a tenth. An offer is a bidder, its tranches and their lowest price. */
    private static Auction auction(String changes, String... offers) {
        return Rates.answer(Auction.CALCULATION, request(changes, offers));
    }

    private static ObjectNode request(String changes, String... offers) {
        return Rates.json(
                        "{'periodStart':'2027-06-01','decrementPercent':10,'ties':'LISTED_FIRST','thirdPartyCosts':1000,'products':[{'load':'BGS-FP','months':36,'tranches':4,'startPrice':100}],'bidders':["
                                + Stream.of("A", "B", "C")
                                        .map(BIDDER::formatted)
                                        .collect(joining(",")) + "],'offers':["
                                + Stream.of(offers)
                                        .map(offer -> offer.split(" ", -1))
                                        .map(parts -> offer(parts[0], 36, parts[1], parts[2]))
                                        .collect(joining(","))
                                + "]}")
                .setAll(Rates.json("{" + changes + "}"));
    }
}
