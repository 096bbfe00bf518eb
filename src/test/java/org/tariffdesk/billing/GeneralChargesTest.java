package org.tariffdesk.billing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.metering.Usage;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.FactValue;
import org.tariffdesk.tariff.Facts;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Changes;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.workbook.Shipped;
import tools.jackson.databind.JsonNode;

/** Each charge is given to accounts with one value of a fact, on top of prices that the request sets to nothing. */
class GeneralChargesTest {
    private static final String CHARGE =
            "sort|Supply|Line|Charge|Basis|Periods|Block above|Block up to|Ratchet|Ratchet looks back|Price|Charged on|Round to|Shown at zero";

    private static final Rulebook RULEBOOK = Rulebook.of(Changes.apply(
            // Bills of a day or two keep these figures plain, and would otherwise be prorated.
            Edits.delete(Shipped.tables(), "PRO-01"),
            Changes.added(
                    "facts",
                    "Name|Type|Choices|Default",
                    "sort|Choice|plain, daily, least, demand, nights, timed, credit|plain"),
            Changes.added(
                    "names",
                    "Kind|Name|Unit",
                    "Bill line|OWN|",
                    "Period|Noon|",
                    "Period|Late|",
                    "Price|Daily|$/day",
                    "Price|Floor|$/bill",
                    "Price|Low kW|$/kW-month",
                    "Price|High kW|$/kW-month",
                    "Price|Dime|¢/kWh"),
            Changes.added("prices", "Price|Amount", "Daily|0.35", "Floor|20", "Low kW|2", "High kW|5", "Dime|10"),
            Changes.added(
                    "periods",
                    "Period|Month|Days|Holiday|Starts|Ends",
                    "Noon||Weekday|No|12|13:00",
                    "Late|July|Saturday, Sunday||23|1"),
            Changes.added(
                    "other-charges",
                    CHARGE,
                    "daily|BGS, RES|100|OWN|Each day||||||Daily|None|None|Yes",
                    "least|BGS|100|OWN|Minimum||||||Floor|None|None|Yes",
                    "demand|BGS|100|OWN|Demand|Noon||10|50|2|Low kW|None|None|Yes",
                    "demand|BGS|101|OWN|Demand|Noon|10||50|2|High kW|None|None|Yes",
                    "nights|BGS|100|OWN|Energy|Late|1||||Dime|None|None|Yes",
                    "timed|BGS|100|OWN|Exported energy|Noon|||||Dime|None|None|Yes",
                    "credit|BGS|100|OWN|Exported energy||||||Dime|None|None|Yes")));

    @Test
    void aDailyChargeCountsTheDaysOnEachSideOfASwitchOnce() {
        JsonNode reply = ask(
                "bill",
                "daily",
                "2027-07-01",
                "2027-07-31",
                "'usage':{'kwh':0},'previousSupply':'RES','switchedOn':'2027-07-11'");

        Ask.assertAnswer(reply, "{'total':10.50}");
        assertThat(reply.findValuesAsString("arithmetic")).contains("10 days × $0.35/day", "20 days × $0.35/day");
    }

    @ParameterizedTest
    @CsvSource({"0, 20", "199, 20", "200, 20", "201, 20.10"})
    void aMinimumTopsUpTheLinesAboveIt(int kwh, String total) {
        Ask.assertAnswer(
                ask("bill", "least", "2027-07-01", "2027-08-01", "'usage':{'kwh':" + kwh + "}", 10),
                "{'total':" + total + "}");
    }

    @Test
    void demandIsTakenInItsPeriodByBlockAndTheRatchetForgetsAfterItsPeriods() {
        // Monday 5 July is a holiday, so its 99 kW is not in the period, nor is the 80 kW of any other hour.
        String hours = noons(80, 99, 40, 4, 4, 4);

        JsonNode reply = ask(
                "bills",
                "demand",
                "2027-07-05",
                "2027-07-10",
                "'readDates':['2027-07-06','2027-07-07','2027-07-08','2027-07-09'],'usage':{'hourlyKwh':" + hours
                        + "}");

        // 40 kW is 10 at $2 and 30 at $5. Half of it then holds for two periods, and half of 4 kW does not.
        Ask.assertAnswer(reply, "{'totals':[0,170,70,70,8],'total':318}");
    }

    @Test
    void earlierPeaksThatARequestGivesCountAsFarBackAsTheRatchetLooks() {
        JsonNode reply = ask(
                "bill",
                "demand",
                "2027-07-06",
                "2027-07-07",
                "'earlierPeaksKw':[900,16,6],'usage':{'hourlyKwh':" + noons(0, 4) + "}");

        Ask.assertAnswer(reply, "{'total':16}");
        assertThat(reply.findValuesAsString("arithmetic"))
                .anyMatch(words -> words.contains("50% of an earlier peak of 16 kW"));
    }

    @Test
    void aPeriodRunsPastMidnightOnItsOwnDaysAndMonthsAndItsBlockCountsItsOwnEnergy() {
        // Of Friday 30 July to Sunday 1 August, only Saturday's first and last hours are in it: 6 kWh, less the first.
        Ask.assertAnswer(
                ask("bill", "nights", "2027-07-30", "2027-08-02", "'usage':{'hourlyKwh':" + noons(3, 3, 3, 3) + "}"),
                "{'total':0.50}");
    }

    @Test
    void aCreditThatTheBillCannotUseIsCarriedAndTheLinesStillAddUp() {
        JsonNode reply = ask(
                "bill",
                "credit",
                "2027-07-01",
                "2027-08-01",
                "'usage':{'kwh':100},'exported':{'kwh':150},'openingCredit':2.5",
                10);

        Ask.assertAnswer(reply, "{'total':0,'creditLeft':7.50}");
        assertThat(reply.at("/answer/lines")
                        .valueStream()
                        .map(line -> line.get("amount").decimalValue())
                        .filter(amount -> amount.signum() != 0)
                        .map(BigDecimal::toString))
                .containsExactly("10.00", "-15.00", "-2.50", "7.50");
    }

    @Test
    void aBillThatIsBelowZeroWithoutTheCreditKeepsAllOfTheCredit() {
        JsonNode reply = Ask.reply(RULEBOOK, """
                {'question':'bill','rate':'DS-1','from':'2027-07-01','until':'2027-08-01','facts':{'sort':'credit'},
                 'usage':{'kwh':100},'exported':{'kwh':50},'charges':{'summer':0,'supplyCost':0,'adjustment':-1}}""");

        Ask.assertAnswer(reply, "{'total':-1,'creditLeft':5}");
    }

    @Test
    void aUsageFilesOwnExportsAreCreditedUnlessOthersAreGiven(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("solar.csv"), "Month,Import kWh,Export kWh\n2027-07,100,40\n2027-08,90,");
        String usage = "'usage':{'file':'" + file.toString().replace('\\', '/') + "'}";

        // Each kWh costs 10 cents, and each that is sent back earns 10.
        Ask.assertAnswer(ask("bills", "credit", "2027-07-01", "2027-09-01", usage, 10), "{'totals':[6,9]}");
        Ask.assertAnswer(
                ask("bill", "credit", "2027-07-01", "2027-08-01", usage + ",'exported':{'kwh':10}", 10), "{'total':9}");
    }

    @Test
    void exportsByTimeOfUseNeedTheirHoursAndExportsThatEarnNothingAreSaidTo() {
        String day = "'usage':{'hourlyKwh':" + noons(1, 1) + "},'exported':";

        Ask.assertAnswer(
                ask("bill", "timed", "2027-07-06", "2027-07-07", day + "{'hourlyKwh':" + noons(2, 7) + "}", 10),
                "{'total':1.70}");
        assertThat(ask("bill", "timed", "2027-07-06", "2027-07-07", day + "{'kwh':9}")
                        .at("/error/field")
                        .asString())
                .isEqualTo("exported");
        assertThat(ask("bill", "plain", "2027-07-06", "2027-07-07", day + "{'kwh':9}")
                        .at("/answer/warnings/0")
                        .asString())
                .contains("earns nothing");
    }

    @Test
    void billsAreCutAtTheBillGroupsReadsOrByMonthAndATotalIsSharedByDays() {
        JsonNode monthly = ask("bills", "plain", "2027-06-21", "2027-08-11", "'usage':{'kwh':510}", 10);
        JsonNode read =
                ask("bills", "plain", "2027-06-21", "2027-08-11", "'billGroup':6,'usage':{'periodKwh':[1,2]}", 10);
        List<LocalDate> reads = Stream.of("2027-07-01", "2027-08-01")
                .map(month -> Shipped.tables().get(Tables.METER_READS).rows().stream()
                        .filter(row -> row.inForceOn(LocalDate.parse(month).plusDays(14)))
                        .findFirst()
                        .orElseThrow())
                .map(row -> LocalDate.parse(
                        row.get(row.template().columns(Column.Role.OUTCOME).get(5))
                                .text()))
                .toList();

        Ask.assertAnswer(monthly, "{'totals':[10,31,10],'total':51}");
        assertThat(read.at("/error/message").asString())
                .contains("2 figures for 3 billing periods", Words.date(reads.get(0)), Words.date(reads.get(1)));
    }

    @Test
    void aSwitchInASpanPutsTheEarlierPeriodsOnThePreviousSupply() {
        JsonNode reply = ask(
                "bills",
                "plain",
                "2027-06-01",
                "2027-09-01",
                "'usage':{'periodKwh':[100,310,100]},'previousSupply':'RES','switchedOn':'2027-07-22'",
                10);

        Ask.assertAnswer(reply, "{'totals':[0,10,10]}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            Each bill||||||PEA|None            ; Price                        ; must name one price, in $/bill
            All energy||5||||PEA|None          ; Basis                        ; has periods or a block
            Other hours||||||PEA|None          ; Periods                      ; must name the periods
            Energy||5|5|||PEA|None             ; Block up to                  ; ends where it starts
            Demand||||50||Hourly auction|None  ; Ratchet looks back (periods) ; needs both
            Energy||||50|2|PEA|None            ; Ratchet (%)                  ; must be Demand
            Earlier lines||||||Uncollectibles|None ; Charged on               ; must be charged on lines
            """)
    void aChargeWhoseCellsDoNotFitIsAFaultInTheCell(String cells, String column, String message) {
        Tables tables = Changes.apply(
                Shipped.tables(),
                Changes.added(
                        "other-charges", CHARGE.substring("sort|".length()), "BGS|100|ENERGY|" + cells + "|None|Yes"));

        assertThat(ChargeChecks.problems(tables)).singleElement().satisfies(fault -> {
            assertThat(fault.place().column()).isEqualTo(column);
            assertThat(fault.message()).contains(message);
        });
    }

    @Test
    @SuppressWarnings("deprecation")
    void aProgramWrittenForTheEnumsStillHearsOfADeclaredLine() {
        Account account = Account.builder()
                .rate(Rate.DS_1)
                .facts(Facts.NONE.with("sort", new FactValue.Choice("daily")))
                .build();
        Map<LineCode, Money> heard = new EnumMap<>(LineCode.class);

        new Biller(RULEBOOK, Market.NONE)
                .plan(BillFacts.of(Schedule.AIC_1, account, RateZone.ZONE_I), ServicePeriod.of(YearMonth.of(2027, 6)))
                .total(Metered.of(new Usage.Total(BigDecimal.ZERO)), (supply, code, amount) -> heard.put(code, amount));

        assertThat(heard).containsEntry(LineCode.DECLARED, Money.parse("10.50"));
    }

    /** A day for each figure, which is its noon hour's. Every other hour has {@code others}. */
    private static String noons(int others, int... noons) {
        return IntStream.range(0, 24 * noons.length)
                .mapToObj(hour -> hour % 24 == 12 ? noons[hour / 24] : others)
                .toList()
                .toString();
    }

    private static JsonNode ask(String question, String kind, String from, String until, String rest) {
        return ask(question, kind, from, until, rest, 0);
    }

    private static JsonNode ask(String question, String kind, String from, String until, String rest, int cents) {
        return Ask.reply(RULEBOOK, """
                {'question':'%s','rate':'DS-1','supply':'BGS','from':'%s','until':'%s','facts':{'sort':'%s'},
                 'charges':{'summer':%d,'supplyCost':0,'adjustment':0},%s}""".formatted(question, from, until, kind, cents, rest));
    }
}
