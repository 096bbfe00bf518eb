package org.tariffdesk.urdb;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Urdb;
import tools.jackson.databind.JsonNode;

/** Every expected amount is worked out from the record in the test. */
class UrdbBillsTest {
    private static final String DIME = Urdb.tiers("{'rate':0.1}");
    private static final String JANUARY = "'from':'2005-01-01','until':'2005-02-01',";

    @TempDir
    private Path folder;

    @Test
    void aMinimumThatTakesUpExportCreditSaysSo() throws IOException {
        JsonNode answer = answer(
                Urdb.record(Urdb.tiers("{'rate':0.1,'sell':0.05}"), "'mincharge':15"),
                JANUARY + "'usage':{'kwh':100},'exported':{'kwh':1000}");

        assertThat(totals(answer)).containsExactly(new BigDecimal("15.00"));
        assertWarning(answer, "takes up $40.00 of credit");
    }

    /** January has 744 hours: 743 of 10 kWh and one of 20, so 7,450 kWh and a peak of 20 kW. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            {'rate':0.1,'adj':-0.02}; 596.00;
            {'rate':'0.1'}; 745.00;
            {'rate':12}; 89400.00; cents typed for dollars
            {'max':1000,'rate':0.2},{'max':3000,'rate':0.1},{'rate':0.05}; 622.50;
            {'max':100,'unit':'kWh daily','rate':0.2},{'rate':0.1}; 1055.00;
            {'max':200,'unit':'kWh/kW','rate':0.2},{'rate':0.1}; 1145.00;
            {'max':5,'unit':'kWh/kW daily','rate':0.2},{'rate':0.1}; 1055.00;
            {'max':200,'unit':'kWh/kVA','rate':0.2},{'rate':0.1}; 1145.00; kVA is taken as kW
            {'max':1000,'rate':0.3},{'max':200,'unit':'kWh/kW','rate':0.2},{'rate':0.1}; 1245.00; mix kWh with kWh/kW
            {'max':5000,'rate':0.3},{'max':200,'unit':'kWh/kW','rate':0.2},{'rate':0.1}; 1745.00; mix kWh with kWh/kW
            {'max':200,'unit':'kWh/kW','rate':0},{'max':3000,'rate':0.3},{'rate':0.2},{'unit':'kWh/kW','rate':0.1}; 1445.00; dividing it
            {'rate':0.1},{'rate':0.05}; 745.00; takes all the rest
            {'max':1000,'rate':0.1}; 745.00; beyond it""")
    void tiersAreCumulativeInTheirUnits(String tiers, BigDecimal total, String warning) throws IOException {
        JsonNode answer = answer(Urdb.record(Urdb.tiers(tiers)), JANUARY + january());
        assertThat(totals(answer)).containsExactly(total);
        assertWarning(answer, warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            'fixedchargefirstmeter':2,'fixedchargeunits':'$/day'; 807.00;
            'fixedchargefirstmeter':120,'fixedchargeunits':'$/year'; 755.00;
            'fixedmonthlycharge':15; 760.00;
            'fixedmonthlycharge':15,'fixedchargefirstmeter':15; 760.00;
            'fixedmonthlycharge':15,'minmonthlycharge':800; 800.00;
            'mincharge':30,'minchargeunits':'$/day'; 930.00;
            'fueladjustmentsmonthly':[0.01,0.5,0,0,0,0,0,0,0,0,0,0]; 819.50;
            'flatdemandstructure':[[{'max':5,'rate':1},{'rate':2}]]; 780.00; flatdemandmonths
            'flatdemandstructure':[[{'max':5,'rate':1}]]; 750.00; above 5 kW is not charged
            'flatdemandstructure':[[{'rate':0.1}]],'flatdemandunit':'kVA daily'; 807.00; kVA is taken as kW
            'flatdemandstructure':[[{'rate':1}]],'demandwindow':15; 765.00; over 15 minutes, but the usage gives it for each hour
            'demandreactivepowercharge':0.5; 745.00; reactive power
            'coincidentratestructure':[[{'rate':9}]]; 745.00; coincident demand
            'fixedchargeeaaddl':4; 745.00; additional meter
            'demandratchetpercentage':[0.5]; 745.00; older kind of ratchet
            'energyattrs':[{'Discount':'1%'}]; 745.00; only in words
            'surprisecharge':4; 745.00; surprisecharge""")
    void eachOtherFieldIsBilledOrNamed(String fields, BigDecimal total, String warning) throws IOException {
        JsonNode answer = answer(Urdb.record(DIME, fields), JANUARY + january());
        assertThat(totals(answer)).containsExactly(total);
        assertWarning(answer, warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            {'energyratestructure':[[{'rate':0.1}]; INVALID_REQUEST; The JSON is broken at character
            ""; INVALID_REQUEST; must hold a URDB record
            {'name':'Bare'}; INVALID_REQUEST; energyratestructure: The record has no energy prices
            {'items':[]}; INVALID_REQUEST; empty
            {'items':[4]}; INVALID_REQUEST; must be an object
            {'energyratestructure':[[{'rate':'cheap'}]]}; INVALID_REQUEST; energyratestructure[0][0].rate: This must be a number
            {'energyratestructure':[[{'rate':1e999}]]}; INVALID_REQUEST; energyratestructure[0][0].rate
            {'energyratestructure':[[{'rate':1,'max':5,'unit':'therm'}]]}; INVALID_REQUEST; [0][0].unit: 'therm' is not known
            {'energyratestructure':[[{'rte':1}]]}; INVALID_REQUEST; no field 'rte'
            {'energyratestructure':[[]]}; INVALID_REQUEST; energyratestructure[0]: A period must have
            {'energyratestructure':[[{'rate':1}],[{'rate':2}]]}; INVALID_REQUEST; energyweekdayschedule: This is required
            {'energyratestructure':[[{'rate':1}]],'energyweekdayschedule':[[0]]}; INVALID_REQUEST; has 1 month, and must have 12
            {'flatdemandstructure':[[{'rate':1}]],'flatdemandmonths':[0,0,0,7,0,0,0,0,0,0,0,0]}; INVALID_REQUEST; flatdemandmonths[3]: 7 is not a period
            {'flatdemandstructure':[[{'rate':1}]],'lookbackpercent':80}; INVALID_REQUEST; Write 80% as 0.8
            {'flatdemandstructure':[[{'rate':1}]],'flatdemandunit':'hp'}; NOT_COVERED; flatdemandunit: The charge goes by horsepower
            {'energyratestructure':[[{'rate':2},{'rate':1,'max':200,'unit':'kWh/kW'}]]}; NOT_COVERED; does not say where they start""")
    void aBrokenRecordNamesItsFieldAndTheCause(String json, String code, String message) throws IOException {
        JsonNode error = reply(json.replace('\'', '"'), "", JANUARY + january()).get("error");
        assertThat(error.get("code").asString()).isEqualTo(code);
        assertThat(error.get("message").asString()).contains("tariff.file", message);
    }

    @Test
    void oneOfSeveralItemsIsChosenByItsLabel() throws IOException {
        String items = "{\"items\":[" + Urdb.record("'label':'a','name':'Small'", DIME) + ","
                + Urdb.record("'label':'b'", Urdb.tiers("{'rate':0.2}")) + "]}";
        String usage = JANUARY + "'usage':{'kwh':100}";
        assertThat(reply(items, "", usage).toString()).contains("2 records", "a 'Small', b");
        assertThat(reply(items, ",'label':'c'", usage).toString()).contains("the label 'c'");
        assertThat(totals(reply(items, ",'label':'b'", usage).get("answer"))).containsExactly(new BigDecimal("20.00"));
    }

    @Test
    void eachPeriodHasItsShareOfEachTierOfTheWholeMonth() throws IOException {
        String record = Urdb.record(Urdb.timed(
                "energy",
                "[[{'max':400,'rate':0.1},{'rate':0.2}],[{'max':400,'rate':0.3},{'rate':0.4}]]",
                (month, hour) -> hour < 18 ? 0 : 1));
        // 744 kWh, a quarter of it in the evening: 400 × 0.15 + 344 × 0.25.
        assertThat(totals(answer(record, JANUARY + hourly("usage", 744, hour -> 1))))
                .containsExactly(new BigDecimal("146.00"));
        assertThat(reply(record, "", JANUARY + "'usage':{'periodKwh':[744]}").toString())
                .contains("MISSING_DATA", "each hour");
    }

    @Test
    void aBillThatStraddlesSeasonsPricesEnergyByItsDatesAndDemandByItsLastMonth() throws IOException {
        IntBinaryOperator summer = (month, hour) -> month >= 6 ? 1 : 0;
        String energy = Urdb.timed("energy", "[[{'rate':0.1}],[{'rate':0.2}]]", summer);
        String reads = "'from':'2005-05-22','until':'2005-07-21','readDates':['2005-06-21'],";
        // Ten days of May and twenty of June, then thirty of summer, at 24 kWh a day.
        assertThat(totals(answer(Urdb.record(energy), reads + "'usage':{'periodKwh':[720,720]}")))
                .containsExactly(new BigDecimal("120.00"), new BigDecimal("144.00"));
        assertThat(totals(answer(
                        Urdb.record(energy, Urdb.timed("demand", "[[{'rate':3}],[{'rate':7}]]", summer)),
                        reads + hourly("usage", 1440, hour -> 1))))
                .containsExactly(new BigDecimal("127.00"), new BigDecimal("151.00"));
    }

    @ParameterizedTest
    @CsvSource({"2017-03-12, 23, 0", "2017-11-05, 25, 3"})
    void hoursAreOnTheZonesClockWhenItChanges(LocalDate day, int hours, int dear) throws IOException {
        // Only the hours from 01:00 and 02:00 cost anything. In spring the first is given no usage, and the second is
        // skipped.
        String record = Urdb.record(
                Urdb.timed("energy", "[[{'rate':0}],[{'rate':1}]]", (month, hour) -> hour == 1 || hour == 2 ? 1 : 0));
        JsonNode answer = answer(
                record,
                "'timeZone':'Pacific','from':'" + day + "','until':'" + day.plusDays(1) + "',"
                        + hourly("usage", hours, hour -> hours == 23 && hour == 1 ? 0 : 1));
        assertThat(answer.get("total").decimalValue()).isEqualByComparingTo(BigDecimal.valueOf(dear));
    }

    @ParameterizedTest
    @CsvSource({"5, 8, 15-minute interval", "15, 8, 15-minute interval", "30, 6, 30-minute interval", "60, 5, hour"})
    void demandUsesTheFilesReadingsOfFifteenMinutesOrMore(int minutes, int kw, String interval) throws IOException {
        // 4 kW all day, and 4 kW more from 12:00 to 12:15.
        StringBuilder csv = new StringBuilder("Timestamp,kWh\n");
        for (int at = 0; at < 1440; at += minutes) {
            int kwMinutes = 4 * minutes + 4 * Math.max(0, Math.min(at + minutes, 735) - Math.max(at, 720));
            csv.append(Instant.parse("2017-01-02T00:00:00Z").plusSeconds(at * 60L) + ","
                    + BigDecimal.valueOf(kwMinutes).divide(BigDecimal.valueOf(60), 6, RoundingMode.HALF_UP) + "\n");
        }
        Path usage = Files.writeString(folder.resolve("usage.csv"), csv);
        JsonNode line = answer(Urdb.record(DIME, Urdb.flatDemand("{'rate':10}")), "'usage':{'file':'" + usage + "'}")
                .at("/bills/0/lines/1");
        assertThat(line.get("amount").decimalValue()).isEqualByComparingTo(BigDecimal.valueOf(10L * kw));
        assertThat(line.get("arithmetic").asString()).contains("the highest " + interval);
    }

    @Test
    void usageInTheSkippedHourDoesNotDoubleTheNextHoursDemand() throws IOException {
        Path usage = Files.writeString(
                folder.resolve("usage.csv"),
                IntStream.range(0, 24)
                        .mapToObj(hour -> "2017-03-12 %02d:00,3\n".formatted(hour))
                        .collect(joining("", "Timestamp,kWh\n", "")));
        JsonNode answer = answer(
                Urdb.record(DIME, Urdb.flatDemand("{'rate':10}")),
                "'timeZone':'Central','usage':{'file':'" + usage + "'}");
        assertThat(totals(answer)).containsExactly(new BigDecimal("37.20"));
    }

    @Test
    void exportsEarnTheSellPriceAndWhatIsLeftIsCarried() throws IOException {
        JsonNode answer = answer(
                Urdb.record(Urdb.tiers("{'rate':0.1,'sell':0.05}"), "'dgrules':'Net Metering'"),
                "'from':'2005-01-01','until':'2005-03-01','usage':{'periodKwh':[100,500]},'exported':{'periodKwh':[300,100]}");
        assertThat(totals(answer)).containsExactly(new BigDecimal("0.00"), new BigDecimal("40.00"));
        assertWarning(answer, "not netted");
    }

    @Test
    void aYearlyMinimumIsSettledInDecember() throws IOException {
        List<BigDecimal> totals = totals(answer(
                Urdb.record(DIME, "'mincharge':500,'minchargeunits':'$/year'"),
                "'from':'2005-01-01','until':'2006-01-01','usage':{'periodKwh':" + Collections.nCopies(12, 100) + "}"));
        assertThat(totals.subList(0, 11)).containsOnly(new BigDecimal("10.00"));
        assertThat(totals.get(11)).isEqualByComparingTo("390");
    }

    @Test
    void aRatchetCountsOnlyItsMonthsOrItsRange() throws IOException {
        // Peaks of 100 kW in January and 40 in February, and then 1.
        String usage = "'from':'2005-01-01','until':'2005-05-01',"
                + hourly("usage", 2880, hour -> hour == 0 ? 100 : hour == 744 ? 40 : 1);
        String record = Urdb.tiers("{'rate':0}") + "," + Urdb.flatDemand("{'rate':1}") + ",'lookbackpercent':0.5";
        assertThat(totals(answer(Urdb.record(record, "'lookbackrange':2"), usage)))
                .map(BigDecimal::intValueExact)
                .containsExactly(100, 50, 50, 20);
        assertThat(totals(answer(Urdb.record(record, "'lookbackmonths':[0,1,0,0,0,0,0,0,0,0,0,0]"), usage)))
                .map(BigDecimal::intValueExact)
                .containsExactly(100, 40, 20, 20);
    }

    private static void assertWarning(JsonNode answer, String warning) {
        if (warning == null) {
            assertThat(answer.get("warnings")).isEmpty();
        } else {
            assertThat(answer.get("warnings").toString()).contains(warning);
        }
    }

    private static String january() {
        return hourly("usage", 744, hour -> hour == 300 ? 20 : 10);
    }

    private static String hourly(String field, int hours, IntUnaryOperator kwh) {
        return "'" + field + "':{'hourlyKwh':"
                + IntStream.range(0, hours).map(kwh).boxed().toList() + "}";
    }

    private static List<BigDecimal> totals(JsonNode answer) {
        return answer.get("totals")
                .valueStream()
                .map(total -> total.decimalValue().setScale(2))
                .toList();
    }

    private JsonNode answer(String record, String request) throws IOException {
        JsonNode reply = reply(record, "", request);
        assertThat(reply.has("answer")).as(reply.toString()).isTrue();
        return reply.get("answer");
    }

    private JsonNode reply(String record, String label, String request) throws IOException {
        Path file = Files.writeString(folder.resolve("record.json"), record);
        return Ask.reply("{'question':'bills','tariff':{'file':'" + file + "'" + label + "},"
                + (request.contains("timeZone") ? "" : "'timeZone':'UTC',") + request + "}");
    }
}
