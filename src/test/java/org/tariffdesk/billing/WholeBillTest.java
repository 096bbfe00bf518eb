package org.tariffdesk.billing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.testing.Needs;
import org.tariffdesk.workbook.Shipped;
import tools.jackson.databind.JsonNode;

/** Expected figures are worked out from Ameren's published prices, apart from the tables. */
class WholeBillTest {
    private static final String HOME = "'rate':'DS-1','scope':'WHOLE','rateZone':'ZONE_II',";
    private static final String JULY = "'from':'2026-07-01','until':'2026-08-01',";

    @Test
    void aHomesJulyIsLaidOutInFourSections() {
        JsonNode bill = bill(HOME + JULY + "'usage':{'kwh':1000}");

        assertThat(lines(bill, "SUPPLY")).containsExactly("ENERGY 82.00", "SUPPLY_COST 3.61", "PEA -0.95");
        assertThat(lines(bill, "TRANSMISSION")).containsExactly("TRANSMISSION 27.65");
        // The percentages are each of $7.42 + $5.96 + $78.11 + $1.26.
        assertThat(lines(bill, "DELIVERY"))
                .containsExactly(
                        "CUSTOMER 7.42",
                        "METER 5.96",
                        "DISTRIBUTION 78.11",
                        "EDT 1.26",
                        "RENEWABLE_ASSISTANCE 0.05",
                        "ENERGY_ASSISTANCE 0.80",
                        "UCB_POR_PROGRAM -0.99",
                        "PSP 0.04",
                        "EUA -0.27",
                        "CGC 0.31",
                        "CEAC 1.75",
                        "REA 4.70",
                        "EE 6.44",
                        "USS 0.10",
                        "ETAC 0.84",
                        "CSESC 0.09",
                        "MAP_R 0.01",
                        "AAF 3.39",
                        "RBA 2.87");
        assertThat(lines(bill, "TAX")).containsExactly("EXCISE 3.30");
        assertThat(bill.get("sections").findValuesAsString("total"))
                .containsExactly("84.66", "27.65", "112.88", "3.30");
        assertThat(bill.get("total").decimalValue()).isEqualTo("228.49");
        assertThat(List.of(bill.get("samplePrices"), bill.get("carriedPrices"))).noneMatch(JsonNode::asBoolean);
    }

    @Test
    void everyPublishedMonthMatchesTheTranscribedSheets() throws IOException {
        List<String> file = Files.readAllLines(Needs.shared("data/illinois/ameren_ds1_ds2_monthly.csv"));
        List<String> titles = List.of(file.get(0).split(",", -1));
        assertThat(file).hasSize(45);
        for (String line : file.subList(1, file.size())) {
            List<String> cells = List.of(line.split(",", -1));
            Function<String, BigDecimal> price = title -> new BigDecimal(cells.get(titles.indexOf(title)));
            YearMonth month = YearMonth.parse(cells.get(0));
            String account = "'rate':'" + cells.get(1) + "','voltage':'SECONDARY',";
            for (String zone : List.of("ZONE_I", "ZONE_III")) {
                JsonNode bill = bill(account
                        + "'scope':'WHOLE','rateZone':'%s','from':'%s','until':'%s','usage':{'kwh':2345}"
                                .formatted(
                                        zone,
                                        month.atDay(1),
                                        month.plusMonths(1).atDay(1)));
                assertThat(bill.get("total").decimalValue()).as(line).isEqualTo(whole(titles, price, zone));
            }
            BigDecimal others = Stream.of("supply_cost_adj_cents", "supply_eua_cents", "transmission_cents")
                    .map(price)
                    .reduce(BigDecimal.ZERO, BigDecimal::add);
            assertThat(Ask.answer("{'question':'price-to-compare'," + account + "'on':'" + month.atDay(1) + "'}")
                            .get("centsPerKwh")
                            .decimalValue())
                    .as(line)
                    .isEqualByComparingTo(others.add(price.apply("supply_first_800_cents")));
        }
    }

    /** For 2,345 kWh, with each line rounded. */
    private static BigDecimal whole(List<String> titles, Function<String, BigDecimal> price, String zone) {
        BigDecimal kwh = BigDecimal.valueOf(2345);
        BigDecimal delivered = blocks(
                        price.apply("delivery_block_kwh"),
                        price.apply("delivery_first_cents"),
                        price.apply("delivery_above_cents"))
                .add(hundredths(kwh, price.apply("edt_cents")));
        BigDecimal base = delivered.add(price.apply("customer_usd")).add(price.apply("meter_usd"));
        return Stream.of(
                        Stream.of(
                                delivered,
                                blocks(
                                        BigDecimal.valueOf(800),
                                        price.apply("supply_first_800_cents"),
                                        price.apply("supply_above_800_cents")),
                                hundredths(
                                        kwh,
                                        price.apply("supply_cost_adj_cents").add(price.apply("supply_eua_cents"))),
                                blocks(BigDecimal.valueOf(2000), new BigDecimal("0.330"), new BigDecimal("0.319"))),
                        Stream.of(
                                        "pea",
                                        "transmission",
                                        "ceac",
                                        "rea",
                                        "ee",
                                        "uss",
                                        "etac",
                                        "csesc",
                                        zone.equals("ZONE_I") ? "eea_zone1" : "eea_zone3")
                                .map(rider -> hundredths(kwh, price.apply(rider + "_cents"))),
                        titles.stream().filter(title -> title.endsWith("_usd")).map(price),
                        titles.stream()
                                .filter(title -> title.endsWith("_pct"))
                                .map(title -> hundredths(base, price.apply(title))))
                .flatMap(Function.identity())
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private static BigDecimal blocks(BigDecimal limit, BigDecimal first, BigDecimal tail) {
        BigDecimal kwh = BigDecimal.valueOf(2345);
        return first.compareTo(tail) == 0
                ? hundredths(kwh, first)
                : hundredths(limit, first).add(hundredths(kwh.subtract(limit), tail));
    }

    private static BigDecimal hundredths(BigDecimal quantity, BigDecimal price) {
        return quantity.multiply(price).movePointLeft(2).setScale(2, RoundingMode.HALF_UP);
    }

    @Test
    void theExciseTaxStepsDownThroughAllTenBlocks() {
        JsonNode bill = bill("'rate':'DS-2','voltage':'SECONDARY','supply':'RES','scope':'WHOLE','rateZone':'ZONE_II',"
                + JULY + "'usage':{'kwh':21000000}");

        assertThat(lines(bill, "TAX"))
                .map(line -> line.substring("EXCISE ".length()))
                .containsExactly(
                        "6.60",
                        "153.12",
                        "151.50",
                        "1188.00",
                        "1430.00",
                        "5400.00",
                        "5080.00",
                        "11650.00",
                        "20700.00",
                        "2020.00");
        assertThat(lines(bill, "TRANSMISSION")).isEmpty();
    }

    @Test
    void aSwitchInThePeriodSharesSupplyAndTransmissionButNotDelivery() {
        String october = HOME + "'from':'2026-10-01','until':'2026-10-31','usage':{'kwh':1500}";
        JsonNode switched = bill(october + ",'supply':'RES','previousSupply':'BGS','switchedOn':'2026-10-11'");

        assertThat(lines(switched, "DELIVERY")).isEqualTo(lines(bill(october), "DELIVERY"));
        // A third of the energy, at 2.765¢.
        assertThat(lines(switched, "TRANSMISSION")).containsExactly("TRANSMISSION 13.83");
        assertThat(switched.get("kwh").asInt()).isEqualTo(1500);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'rate':'DS-4','supply':'RES'                           | 2026 | 'Customer charge ($/bill)', 'Meter charge ($/bill)', 'Delivery demand
            'rate':'DS-2','voltage':'PRIMARY','rateZone':'ZONE_II' | 2026 | at secondary voltage only
            'rate':'DS-1','rateZone':'ZONE_II'                     | 2024 | no delivery charges for DS-1
            'rate':'DS-1','schedule':'CIPS-16'                     | 2026 | no delivery charges for DS-1
            """)
    void missingPricesAreNamedAndThereIsNoTotal(String account, int year, String message) {
        JsonNode reply = Ask.reply(
                "{'question':'bill','scope':'WHOLE',%s,'from':'%d-07-01','until':'%d-08-01','usage':{'kwh':9}}"
                        .formatted(account, year, year));

        assertThat(reply.at("/error/code").asString()).isEqualTo("MISSING_DATA");
        assertThat(reply.at("/error/message").asString()).contains(message);
    }

    @Test
    void aWholeBillNeedsTheRateZone() {
        JsonNode error = Ask.reply("{'question':'bill','scope':'WHOLE','rate':'DS-1'," + JULY + "'usage':{'kwh':9}}")
                .get("error");

        assertThat(List.of(error.get("code").asString(), error.get("field").asString()))
                .containsExactly("INVALID_REQUEST", "rateZone");
    }

    @ParameterizedTest
    @CsvSource({"2026-08-06, false", "2026-08-07, true"})
    void aSwitchAtAReadInsideTheSpanIsNotOffCycle(String day, boolean fee) {
        JsonNode bill = bill("'rate':'DS-1','supply':'RES','previousSupply':'BGS','switchedOn':'" + day
                + "','from':'2026-07-20','until':'2026-08-20','readDates':['2026-08-06'],'usage':{'kwh':1000}");

        assertThat(bill.findValuesAsString("code").contains("SWITCH_FEE")).isEqualTo(fee);
    }

    @Test
    void partMonthsThatNoReadEndsAreWarnedOf() {
        assertThat(bill(HOME + "'from':'2025-01-15','until':'2025-04-15','usage':{'kwh':1000}")
                        .get("warnings")
                        .toString())
                .contains("a part month", "bill group");
    }

    @ParameterizedTest
    @CsvSource({"2026-10-01, 7.31, ''", "2026-11-01, 7.31, from October 2026", "2027-07-01, 8.20, from September 2026"})
    void eachSeasonsLatestPriceIsCarriedForwardAndSaysSo(LocalDate from, String energy, String note) {
        JsonNode bill =
                bill("'rate':'DS-1','from':'%s','until':'%s','usage':{'kwh':100}".formatted(from, from.plusMonths(1)));

        assertThat(bill.at("/lines/0/amount").decimalValue()).isEqualTo(energy);
        assertThat(List.of(bill.get("carriedPrices"), bill.at("/lines/0/carried")))
                .allMatch(flag -> flag.asBoolean() != note.isEmpty());
        assertThat(bill.get("notes").toString()).contains(note);
    }

    @Test
    void aPriceThatStaffEnterForALaterMonthIsCarriedOnlyAfterIt() {
        Rulebook entered = Rulebook.of(Edits.changeFrom(Shipped.tables(), "PX-214", "2026-11-01", "Amount", "0.5"));
        JsonNode reply = Ask.reply(
                entered,
                "{'question':'bill','rate':'DS-1','from':'2026-11-01','until':'2026-12-01','usage':{'kwh':100}}");

        assertThat(reply.findValuesAsString("carried")).containsExactly("true", "true", "true", "false");
        assertThat(Ask.reply(
                                entered,
                                "{'question':'bill','rate':'DS-1','from':'2026-12-01','until':'2027-01-01','usage':{'kwh':100}}")
                        .at("/answer/notes")
                        .toString())
                .contains("1 price is carried forward from November 2026");
    }

    /** Customer Terms, Sheet 3.020. The customer charge is $6.77 in 2025 and $7.42 in 2026. */
    @ParameterizedTest
    @CsvSource({
        "2026-03-01, 23, '', 5.69, 613.333", "2026-03-01, 24, '', 7.42, 800", "2026-03-01, 40, '', 7.42, 800",
        "2026-03-01, 41, '', 10.14, 1093.333", "2026-03-01, 27, firstBill, 6.68, 720",
                "2026-03-01, 33, finalBill, 8.16, 880",
        "2025-08-05, 10, '', 6.77, 2000", "2025-08-06, 10, '', 2.26, 2000"
    })
    void shortLongFirstAndFinalPeriodsAreProrated(
            LocalDate from, int days, String flag, String customer, String block) {
        JsonNode bill = bill(HOME
                + (flag.isEmpty() ? "" : "'" + flag + "':true,")
                + "'from':'%s','until':'%s','usage':{'kwh':2000}".formatted(from, from.plusDays(days)));

        assertThat(lines(bill, "DELIVERY")).startsWith("CUSTOMER " + customer);
        assertThat(bill.at("/lines/0/quantity").decimalValue()).isEqualByComparingTo(block);
    }

    /** Thursday 10 and Friday 11 July 2025 have 16 peak hours each, or 12 once Sheet 3.009 is in force. */
    @ParameterizedTest
    @CsvSource({"AIC-1, 28", "CIPS-16, 32"})
    void theRetailPeakStartsAtTenFromItsOwnDay(String schedule, int peakKwh) {
        JsonNode bill = bill("'schedule':'" + schedule
                + "','rate':'DS-3','voltage':'PRIMARY','from':'2025-07-10','until':'2025-07-12','usage':{'hourlyKwh':"
                + Collections.nCopies(48, 1) + "}");

        assertThat(bill.at("/lines/0/quantity").asInt()).isEqualTo(peakKwh);
    }

    @Test
    void rateMakingKeepsTheWholesalePeak() {
        Inquiry inquiry = new Sheets(Ask.SHIPPED, row -> {})
                .inquiry(
                        new Occasion(Schedule.AIC_1, LocalDate.of(2026, 7, 1)),
                        Account.builder().build());

        assertThat(new BillingTerms(inquiry)
                        .peakHours(new ServicePeriod(LocalDate.of(2026, 7, 1), LocalDate.of(2026, 7, 2))))
                .isEqualByComparingTo("16");
    }

    @Test
    void hssHasTheFiguresOfItsMonthsSheet() {
        JsonNode bill = bill(
                "'rate':'DS-4','scope':'SUPPLY_AND_TRANSMISSION','plcKw':1000,'from':'2026-07-01','until':'2026-07-02','charges':{'lossMultiplier':1},"
                        + "'usage':{'hourlyKwh':" + Collections.nCopies(24, 1000) + "},'prices':{'dollarsPerMwh':"
                        + Collections.nCopies(24, 40) + "}");

        // 24 MWh at $40 + $0.33 + $0.05; then 0.022¢, 0.704% of $1,398.70, 0.045% of $1,408.55, and -0.403¢.
        assertThat(lines(bill, "SUPPLY"))
                .containsExactly(
                        "SUPPLIER 424.30",
                        "ENERGY 969.12",
                        "PROCUREMENT 5.28",
                        "WORKING_CAPITAL 9.85",
                        "UNCOLLECTIBLES 0.63",
                        "SBA -96.72");
        assertThat(lines(bill, "TRANSMISSION")).containsExactly("TRANSMISSION 334.98");
    }

    private static JsonNode bill(String fields) {
        return Ask.answer("{'question':'bill'," + fields + "}");
    }

    private static List<String> lines(JsonNode bill, String section) {
        return bill.get("lines")
                .valueStream()
                .filter(line -> line.get("section").asString().equals(section))
                .map(line -> line.get("code").asString() + " " + line.get("amount"))
                .toList();
    }
}
