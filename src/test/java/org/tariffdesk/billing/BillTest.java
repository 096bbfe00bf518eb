package org.tariffdesk.billing;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.tariffdesk.tariff.Voltage;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.EditedWorkbook;
import org.tariffdesk.testing.Needs;
import tools.jackson.databind.JsonNode;

/** Whole bills, with each amount worked out from the tariff. The bill scenarios cover every table row besides. */
class BillTest {
    private static final String DAY = "'from':'2025-07-01','until':'2025-07-02',";
    private static final String HSS = "'rate':'DS-4','supply':'HSS','voltage':'SECONDARY','plcKw':0,";
    private static final String CIPS = "'schedule':'CIPS-16','rate':'DS-4','voltage':'HIGH'," + DAY
            + "'charges':{'summerPeak':10,'summerOffPeak':5,'supplyCost':0,'adjustment':0,'dssac':0.1,'hourlyAuction':2,'lossMultiplier':1},"
            + "'prices':{'dollarsPerMwh':" + day(40) + "},";

    private static String day(Object each) {
        return Collections.nCopies(24, each).toString();
    }

    private static JsonNode bill(String fields) {
        return Ask.answer("{'question':'bill'," + fields + "}");
    }

    private static List<String> lines(JsonNode bill) {
        return bill.get("lines")
                .valueStream()
                .filter(line -> line.get("amount").decimalValue().signum() != 0)
                .map(line ->
                        line.get("supply").asString() + " " + line.get("code").asString() + " " + line.get("amount"))
                .toList();
    }

    /** Rider PER, Rate Redesign: BGS-2 lost its blocks in June 2015, and BGS-1 kept them. */
    @Test
    void blockPricesForAClassWithNoBlocksGetAWarning() {
        String january =
                "'supply':'BGS','voltage':'SECONDARY','from':'2025-01-01','until':'2025-02-01','usage':{'kwh':1000},"
                        + "'charges':{'nonSummer':5,'firstBlock':8,'tailBlock':4,'supplyCost':0,'adjustment':0}";
        JsonNode flat = bill("'rate':'DS-2'," + january);
        JsonNode blocked = bill("'rate':'DS-1'," + january);

        assertThat(flat.get("total").decimalValue()).isEqualByComparingTo("50");
        assertThat(flat.get("warnings").toString()).contains("block prices that you gave were not used");
        assertThat(blocked.get("total").decimalValue()).isEqualByComparingTo("72");
        assertThat(blocked.get("warnings")).isEmpty();
    }

    @Test
    void julyFromTheRealFilesIsBilledLineByLine() {
        JsonNode bill = bill(
                "'rate':'DS-3','competitive':true,'supply':'HSS','plcKw':6,'from':'2024-07-01','until':'2024-08-01',"
                        + "'charges':{'capacityCost':0.03,'lossMultiplier':1.03,'ancillary':0.35,'settlement':0.2,'procurement':0.012,"
                        + "'workingCapitalPercent':0.4,'uncollectiblesPercent':0.15,'adjustment':-0.031},"
                        + "'usage':{'file':'" + Needs.shared("data/ameren/usage_2024-03-30_to_09-30.csv") + "'},"
                        + "'prices':{'file':'" + Needs.shared("data/ameren/hourly_prices_2024-07.csv") + "'}");

        assertThat(lines(bill))
                .containsExactly(
                        "HSS SUPPLIER 5.58",
                        "HSS ENERGY 114.49",
                        "HSS PROCUREMENT 0.35",
                        "HSS WORKING_CAPITAL 0.48",
                        "HSS UNCOLLECTIBLES 0.18",
                        "HSS SBA -0.91");
        assertThat(bill.get("total").decimalValue()).isEqualTo("120.17");
        assertThat(bill.get("samplePrices").asBoolean()).isFalse();
    }

    @Test
    void aPriceThatIsNotGivenComesFromTheSheetAndIsMarkedAsASample() {
        JsonNode bill = bill(
                "'rate':'DS-1','from':'2022-10-05','until':'2022-11-03','usage':{'kwh':1250},'charges':{'firstBlock':10,'summerPeak':99}");

        assertThat(lines(bill))
                .containsExactly("BGS ENERGY 80.00", "BGS ENERGY 35.67", "BGS SUPPLY_COST 2.89", "BGS PEA -1.40");
        assertThat(bill.findValuesAsString("sample")).containsExactly("false", "true", "true", "true");
        assertThat(bill.get("notes").toString()).contains("sample prices", "Delivery charges");
    }

    @Test
    void oneNonSummerPriceStandsForBothBlocks() {
        JsonNode bill = bill(
                "'rate':'DS-1','from':'2022-10-05','until':'2022-11-03','usage':{'kwh':1250},'charges':{'nonSummer':10}");

        assertThat(lines(bill)).startsWith("BGS ENERGY 80.00", "BGS ENERGY 45.00");
    }

    @Test
    void costTimesDaysIsRoundedBeforeItMeetsTheLoad() {
        JsonNode bill = bill("'rate':'DS-4','supply':'HSS','plcKw':100000," + DAY
                + "'charges':{'capacityCost':0.0000005,'lossMultiplier':1}," + "'usage':{'hourlyKwh':" + day(0)
                + "},'prices':{'dollarsPerMwh':" + day(1) + "}");

        assertThat(lines(bill)).containsExactly("HSS SUPPLIER 0.10");
    }

    @Test
    void aJuneBillPaysLastYearsSpringCostForItsDaysInMay() {
        JsonNode bill = bill(
                "'rate':'DS-4','supply':'HSS','voltage':'HIGH','plcKw':{'SPRING':1000,'SUMMER':2000},'from':'2025-05-31','until':'2025-06-02',"
                        + "'usage':{'kwh':0},'prices':{'dollarsPerMwh':" + Collections.nCopies(48, 1) + "}");

        assertThat(lines(bill)).startsWith("HSS SUPPLIER 34.10", "HSS SUPPLIER 1333.00");
    }

    /** 24 MWh at $100, times the sample 1.018 for transmission, is $2,443.20 before distribution losses. */
    static Stream<Arguments> losses() {
        String others =
                ",'transmissionLossesMw':%s,'wholesaleLoadMw':%s,'transmissionLoadMw':%s,'highLoadMw':%s,'primaryLoadMw':%s,'secondaryLoadMw':%s"
                        .formatted(day(200), day(300), day(1000), day(0), day(0), day(8000));
        return Stream.of(
                Arguments.of("null", "ANNUAL_FACTOR", "2609.34"), // 1.068
                Arguments.of("{'multipliers':" + day(1.05) + "}", "PUBLISHED_MULTIPLIERS", "2565.36"),
                Arguments.of(
                        "{'systemLoadMw':" + day(10_000) + "}", "QUADRATIC_FORMULA", "2645.91"), // 1.06102 + 0.021951
                Arguments.of(
                        "{'systemLoadMw':" + day(10_000) + others + "}",
                        "BALANCED_FORMULA",
                        "2595.90")); // 8,500 over 8,000
    }

    @ParameterizedTest
    @MethodSource("losses")
    void lossesUseTheBestDataGivenAndTheBillSaysWhich(String losses, String method, String energy) {
        JsonNode bill = bill(HSS + DAY + "'charges':{'ancillary':0,'settlement':0},'usage':{'hourlyKwh':" + day(1000)
                + "},'prices':{'dollarsPerMwh':" + day(100) + "},'losses':" + losses);

        assertThat(lines(bill)).startsWith("HSS ENERGY " + energy);
        assertThat(bill.get("losses").asString()).isEqualTo(method);
    }

    @Test
    void publishedMultipliersAreReadFromTheAccountsOwnColumn(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("losses.csv"),
                IntStream.rangeClosed(1, 24)
                        .mapToObj(hour -> "7/1/2025," + hour + ",1.01,1.05")
                        .collect(joining("\n", "Date,Hour ending,High,Secondary\n", "")));

        assertThat(lines(bill(HSS + DAY + "'charges':{'ancillary':0,'settlement':0},'usage':{'hourlyKwh':" + day(1000)
                        + "},'prices':{'dollarsPerMwh':" + day(100) + "},'losses':{'file':'" + file + "'}")))
                .startsWith("HSS ENERGY 2565.36");
    }

    @Test
    void aTotalIsSpreadOverTheLoadShapeThatIsGiven(@TempDir Path folder) throws IOException {
        Path flat = Files.writeString(folder.resolve("flat.dat"), "1.5e-04\n".repeat(8760));

        JsonNode bill = bill("'rate':'DS-3'," + DAY + "'usage':{'kwh':2400},'profile':{'file':'" + flat + "'},"
                + "'charges':{'summerPeak':10,'summerOffPeak':5,'supplyCost':0,'adjustment':0}");

        assertThat(lines(bill)).containsExactly("BGS ENERGY 160.00", "BGS ENERGY 40.00");
        assertThat(bill.get("notes").toString()).contains("load profile");
    }

    @Test
    void selfGenerationIsBilledUnderTwoRidersWithTheDssacOnBackupOnly() {
        JsonNode bill = bill(CIPS + "'supply':'BGS-L','capacityKw':5000,'usage':{'hourlyKwh':" + day(3000)
                + "},'generated':{'hourlyKwh':" + day(4000) + "}");

        assertThat(lines(bill))
                .containsExactly(
                        "RTP-L CAPACITY 2000.00",
                        "RTP-L ENERGY 960.00",
                        "RTP-L DSSAC 24.00",
                        "BGS-L ENERGY 3200.00",
                        "BGS-L ENERGY 800.00");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '"',
            value = {
                "'method':'COMPANY_FIRST','fixedKw':1000 # RTP-L CAPACITY 2000.00|RTP-L ENERGY 960.00|RTP-L DSSAC 24.00|RES DSSAC 48.00",
                "'method':'RES_FIRST','fixedKw':1000 # RES DSSAC 24.00|RTP-L CAPACITY 4000.00|RTP-L ENERGY 1920.00|RTP-L DSSAC 48.00",
                "'method':'PERCENTAGE','companyPercent':50 # RTP-L CAPACITY 3000.00|RTP-L ENERGY 1440.00|RTP-L DSSAC 36.00|RES DSSAC 36.00"
            })
    void partialRequirementsBillsTheCompanysShareAndRiderDOnAll(String method, String expected) {
        JsonNode bill = bill(CIPS + "'partialRequirements':true,'usage':{'hourlyKwh':" + day(3000) + "}," + method);

        assertThat(String.join("|", lines(bill))).isEqualTo(expected);
    }

    @Test
    void aSwitchSplitsThePeriodByDayAndBothPartsTakeItsLastMonthsSeason() {
        JsonNode bill = bill(
                "'rate':'DS-1','supply':'RES','previousSupply':'BGS','switchedOn':'2025-09-26','from':'2025-09-06','until':'2025-10-06',"
                        + "'usage':{'kwh':1500},'charges':{'firstBlock':10,'tailBlock':5,'supplyCost':0,'adjustment':0,'resPrice':7}");

        assertThat(lines(bill))
                .containsExactly(
                        // Twenty days of thirty have 1,000 kWh, and two thirds of the block.
                        "BGS ENERGY 53.33", "BGS ENERGY 23.33", "RES RES_ENERGY 35.00", "RES SWITCH_FEE 50.00");
    }

    @ParameterizedTest
    @CsvSource({"ZONE_II, 42.36", "ZONE_III_SPACE_HEAT, 28.45"})
    void theRateZonePicksTheTailPrice(String zone, String amount) {
        assertThat(lines(bill("'rate':'DS-1','rateZone':'" + zone
                        + "','from':'2011-01-01','until':'2011-02-01','usage':{'kwh':1800}")))
                .contains("BGS ENERGY " + amount);
    }

    @ParameterizedTest
    @CsvSource({
        "CIPS-16, 2007-01-02, DS-1 DS-2 DS-3 DS-5 DS-6, BGS",
        "CIPS-16, 2007-01-02, DS-1 DS-2 DS-3, RTP",
        "CIPS-16, 2007-01-02, DS-4, BGS-L",
        "CIPS-16, 2007-01-02, DS-4, RTP-L",
        "CIPS-16, 2007-01-02, DS-4, RES",
        "AIC-1, 2008-06-01, DS-1 DS-2 DS-3 DS-5, BGS",
        "AIC-1, 2008-06-01, DS-1 DS-2 DS-3, RTP",
        "AIC-1, 2013-06-01, DS-3 DS-4 DS-6, HSS"
    })
    void thePricesCoverEveryOptionFromItsStartWithNoEnd(String schedule, LocalDate start, String rates, String supply) {
        for (LocalDate from : List.of(start, start.plusMonths(6), LocalDate.of(2090, 1, 3), LocalDate.of(2090, 7, 3))) {
            for (String rate : rates.split(" ")) {
                for (Voltage voltage : Voltage.values()) {
                    JsonNode bill = bill(
                            "'schedule':'%s','rate':'%s','supply':'%s','competitive':%s,'voltage':'%s','from':'%s','until':'%s','plcKw':9,"
                                            .formatted(
                                                    schedule,
                                                    rate,
                                                    supply,
                                                    supply.equals("HSS"),
                                                    voltage,
                                                    from,
                                                    from.plusDays(1))
                                    + "'usage':{'hourlyKwh':" + day(50) + "},'prices':{'dollarsPerMwh':" + day(30)
                                    + "}");

                    assertThat(bill.get("total").decimalValue()).isPositive();
                    assertThat(bill.get("samplePrices").asBoolean()
                                    || bill.get("carriedPrices").asBoolean())
                            .isTrue();
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '"',
            value = {
                "'rate':'DS-1','from':'2025-07-01','until':'2025-07-01','usage':{'kwh':1} # INVALID_REQUEST # until: This must be after",
                "'rate':'DS-1','from':'1925-07-01','until':'2125-07-01','usage':{'kwh':1} # INVALID_REQUEST # at most 400 days",
                "'rate':'DS-1','until':'2025-07-01','usage':{'kwh':1} # INVALID_REQUEST # from: This is required",
                "'rate':'DS-1','from':'2008-05-20','until':'2008-06-20','usage':{'kwh':1} # NOT_IN_FORCE # from: AIC-1 is not in force",
                "'rate':'DS-4','from':'2013-05-20','until':'2013-06-20','usage':{'kwh':1} # NOT_IN_FORCE # from: A DS-4 account takes HSS",
                "'rate':'DS-1',@'usage':{} # INVALID_REQUEST # usage: Give exactly one",
                "'rate':'DS-1',@'usage':{'hourlyKwh':[1,2]} # MISSING_DATA # 22 hours: 1 July 2025 02:00 CDT to 2 July 2025 00:00 CDT",
                "'rate':'DS-2',@'usage':{'kwh':1} # INVALID_REQUEST # voltage: The voltage class is required",
                "'rate':'DS-4','plcKw':1,@'usage':{'kwh':1} # MISSING_DATA # prices: This supply is billed at day-ahead hourly prices",
                "'rate':'DS-5','supply':'RTP',@'usage':{'kwh':1} # NOT_COVERED # RTP has no classification",
                "'rate':'DS-4','partialRequirements':true,@'usage':{'kwh':1} # INVALID_REQUEST # method:",
                "'rate':'DS-1','supply':'BGS','previousSupply':'RES','switchedOn':'2025-08-01',@'usage':{'kwh':1} # INVALID_REQUEST # switchedOn:"
            })
    void whatCannotBeBilledSaysWhy(String fields, String code, String message) {
        JsonNode error = Ask.reply("{'question':'bill'," + fields.replace("@", DAY) + "}")
                .path("error");

        assertThat(error.path("code").asString()).isEqualTo(code);
        assertThat(error.path("message").asString()).contains(message);
    }

    @Test
    void oneCellChangesTheBlockAndTheExplanation() {
        JsonNode reply = Ask.reply(
                new EditedWorkbook("Blocks").set("BL-01", "First block", 1000).rulebook(),
                "{'question':'bill','rate':'DS-1','from':'2025-01-01','until':'2025-02-01','usage':{'kwh':1250},'charges':{'firstBlock':10,'tailBlock':5}}");

        assertThat(lines(reply.get("answer"))).startsWith("BGS ENERGY 100.00", "BGS ENERGY 12.50");
        assertThat(Ask.explanation(reply)).contains("The first block is 1,000 kWh");
    }

    @Test
    void aPriceRowThatHasEndedIsAnErrorAndNeverAZero() {
        JsonNode reply = Ask.reply(
                new EditedWorkbook("Prices")
                        .set("PX-135", "Until", LocalDate.of(2025, 7, 1))
                        .rulebook(),
                "{'question':'bill','rate':'DS-1'," + DAY + "'usage':{'kwh':1}}");

        assertThat(reply.path("error").toString()).contains("MISSING_DATA", "Summer (¢/kWh)", "BGS-1");
    }

    @Test
    void theComparisonRanksTheOptionsAndSaysWhatAnyLacks() {
        JsonNode answer = Ask.answer(
                "{'question':'compare','rate':'DS-1','plcKw':0," + DAY + "'usage':{'hourlyKwh':" + day(10) + "},"
                        + "'prices':{'dollarsPerMwh':" + day(20)
                        + "},'charges':{'summer':10,'supplyCost':0,'adjustment':0,'resPrice':9,"
                        + "'lossMultiplier':1,'ancillary':0,'settlement':0,'procurement':0,'workingCapitalPercent':0,'uncollectiblesPercent':0}}");

        assertThat(answer.get("options")
                        .valueStream()
                        .map(option -> option.get("supply").asString() + " " + option.get("total") + " "
                                + option.get("difference")))
                // On 240 kWh, transmission at 2.264¢ is $5.43, and RTP's supplier charge at 4.671¢ is $11.21.
                .containsExactly("RTP 21.44 -7.99", "RES 21.60 -7.83", "BGS 29.43 0.00");
        assertThat(answer.at("/options/0/note").asString()).contains("interval meter");
        assertThat(answer.get("cheapest").asString()).isEqualTo("RES");
    }
}
