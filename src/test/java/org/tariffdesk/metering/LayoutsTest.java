package org.tariffdesk.metering;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tariffdesk.metering.Samples.day;
import static org.tariffdesk.metering.Samples.first;
import static org.tariffdesk.metering.Samples.rows;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.tariff.CentralTime;

/** Layouts of the kinds that utilities, meters and markets publish, with invented figures. A bar stands for a line's end. */
class LayoutsTest {
    private static UsageFile usage(String table, @Nullable String options) {
        return as(Flow.DELIVERED, table, options);
    }

    private static UsageFile as(Flow flow, String table, @Nullable String options) {
        return UsageFile.read(
                Samples.text(table.replace('|', '\n')), "usage.file", CentralTime.ZONE, flow, Samples.readAs(options));
    }

    private static MarketPrices prices(String table, @Nullable String node, @Nullable String options) {
        return MarketPrices.read(
                Samples.text(table.replace('|', '\n')), node, "prices", CentralTime.ZONE, Samples.readAs(options));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "Meter Number,Date,Start Time,Duration,Consumption,Generation,Net|7,7/1/2025,12:00 AM,60,1,0.5,0.5|7,7/1/2025,1:00 AM,60,2,0,2 # 0.5",
                "Date/Time,Energy Produced (Wh),Energy Consumed (Wh),Exported to Grid (Wh),Imported from Grid (Wh)|07/01/2025 00:00,900,1400,500,1000|07/01/2025 01:00,0,2000,0,2000 # 0.5",
                "time,Import T1 kWh,Import T2 kWh,Export T1 kWh,Export T2 kWh,L1 max W|2025-07-01 00:00,10,20,3,4,99|2025-07-01 01:00,11,20,3,4.5,99|2025-07-01 02:00,11,22,3,4.5,99 # 0.5 # figures=running total",
                "Data for 2025-07-01|Energy Delivered time period,Usage Delivered(Real energy in kilowatt-hours),Reading quality|2025-07-01 00:00:00\u00a0to 2025-07-01 01:00:00,1,|2025-07-01 01:00:00 to 2025-07-01 02:00:00,2,"
                        + "|Data for 2025-07-01|Energy Received time period,Usage Received(Real energy in kilowatt-hours),Reading quality|2025-07-01 00:00:00 to 2025-07-01 01:00:00,0.5, # 0.5",
                "ESIID,USAGE_DATE,USAGE_START_TIME,USAGE_END_TIME,USAGE_KWH,CONSUMPTION_SURPLUSGENERATION|1,07/01/2025,00:00,01:00,1,Consumption|1,07/01/2025,01:00,02:00,2,Consumption|1,07/01/2025,00:00,01:00,0.5,Surplus Generation # 0.5",
                "Time,Usage|2025-07-01 00:00,1|2025-07-01 01:00,2|2025-07-01 02:00,-0.5 # 0.5 # measures=net",
                "Time,From grid (kWh),To grid (kWh)|2025-07-01 00:00,1,-0.5|2025-07-01 01:00,2, # 0.5",
                "Usage date,Meter read date,Interval,kWh,Cost|7/1/2025,7/2/2025,12:00 AM,1,$0.10|7/1/2025,7/2/2025,1:00 AM,2,$0.20 # 0",
                "Hour,Temp,kWh|2025-07-01 00:00,70,1|2025-07-01 01:00,69,2 # 0",
                "Date,Time,Usage (kWh),Demand (kW)|`Tue, 7/1/2025`,12 AM,1,9|,1 AM,2,9 # 0",
                "Year,Month,Day,Hour,kWh|2025,7,1,0,1|2025,7,1,1,2 # 0",
                "Time,Import K Wh|2025-07-01 00:00,1|2025-07-01 01:00,2 # 0",
                "epoch,Wh|1751346000,1000|1751349600000,2000 # 0",
                "Date,Time,kWh|20250701,0000,1|20250701,0100,2 # 0",
                "Date,Period,kWh|2025-07-01,00:00-01:00,1|2025-07-01,01:00-02:00,2 # 0",
                "Time Bucket (America/Denver),Mains (kWhs),Dryer (kWhs)|06/30/2025 23:00:00,1,0.4|07/01/2025 00:00:00,2,0.1 # 0",
                "Date and time,Energy from grid|[dd.MM.yyyy HH:mm],[Wh]|01.07.2025 00:00,1000|01.07.2025 01:00,2000 # 0",
                "Time,Usage|2025-07-01 00:00,1 kWh|2025-07-01 01:00,2000 Wh # 0",
                "Time,Average demand (kW)|2025-07-01 00:00,1|2025-07-01 00:30,1|2025-07-01 01:00,1|2025-07-01 01:30,3 # 0",
                "Time,Value,UOM|2025-07-01 00:00,1,KWH|2025-07-01 00:00,7,KVARH|2025-07-01 00:00,4,KW|2025-07-01 01:00,2,KWH # 0",
                "Time,Meter reading (kWh)|2025-06-30 23:30,99.5|2025-07-01 00:30,100.5|2025-07-01 01:00,101|2025-07-01 02:00:00,103 # 0",
                "Time,Cumulative kWh|2025-06-30 23:00,995|2025-07-01 00:00,998|2025-07-01 01:00,1|2025-07-01 02:00,3 # 0 # figures=running total",
                "Time,kWh,Status|2025-07-01 00:00,1,Actual|2025-07-01 01:00,2,Estimated|2025-07-01 02:00,9,Forecast # 0",
                "Time,Channel,kWh|2025-07-01 00:00,1,1|2025-07-01 00:00,2,8|2025-07-01 01:00,1,2|2025-07-01 01:00,2,8 # 0 # meter=1",
                "Stamp,A,B|2025-07-01 05:00,9,1000|2025-07-01 06:00,9,2000 # 0 # column=C;unit=Wh;timeZone=UTC",
                "Time,Solar production (kWh)|2025-07-01 01:00,1|2025-07-01 02:00,2 # 0 # measures=delivered;stamps=end",
                "Time,Peak kWh,Off peak kWh,Overnight kWh|2025-07-01 00:00,0.2,0.3,0.5|2025-07-01 01:00,,,2 # 0",
                "Time,House kWh,Oven kWh,Pump kWh|2025-07-01 00:00,1,0.3,0.7|2025-07-01 01:00,2,1,1 # 0",
                "Multiplier: 40|Time,Register (kWh)|2025-07-01 00:00,500|2025-07-01 01:00,500.025|2025-07-01 02:00,500.075 # 0",
                "Time,Usage (000 kWh)|2025-07-01 00:00,0.001|2025-07-01 01:00,0.002 # 0",
                "Time,kWh received by customer,kWh delivered by customer|2025-07-01 00:00,1,0.5|2025-07-01 01:00,2,0 # 0.5",
                "Times are local standard time|Time,kWh|2025-06-30 23:00,1|2025-07-01 00:00,2 # 0",
                "Time (HST),kWh|2025-06-30 19:00,1|2025-06-30 20:00,2 # 0",
                "Date,Time,kWh|7/1/2025,00:00,1|7/1/2025,01:00,2|7/1/2025,Daily total,3 # 0",
                "Time,Register,kWh|2025-07-01 00:00,E1,0.4|2025-07-01 00:00,E2,0.6|2025-07-01 00:00,Export B1,0.5|2025-07-01 01:00,E1,1|2025-07-01 01:00,E2,1 # 0.5 # meter=E1+E2",
                "Time,Home (kWh),Barn (kWh)|2025-07-01 00:00,0.4,0.6|2025-07-01 01:00,1,1 # 0 # column=Home (kWh)+C"
            })
    void eachGivesOneKwhAndThenTwo(ArgumentsAccessor row) {
        UsageFile file = usage(row.getString(0).replace('`', '"'), row.size() > 2 ? row.getString(2) : null);
        assertThat(first(2, file.hourly(), "2025-07-01")).isEqualTo("1 2");
        assertThat(file.exported().map(UsageFile::kwh).orElse(BigDecimal.ZERO)).isEqualByComparingTo(row.getString(1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "Time,Home (kWh),Barn (kWh)|2025-07-01 00:00,0.4,0.6 # column # B ('Home (kWh)') and C ('Barn (kWh)') could each be",
                "Time,Peak kWh,Off peak kWh,EV kWh|2025-07-01 00:00,1,2,4 # column # or part of it",
                "Time,Usage|2025-07-01 00:00,500|2025-07-01 01:00,300|All values are in Wh # unit # A note among its rows says Wh",
                "Time zone: Olympus|Time,kWh|2025-07-01 00:00,1 # timeZone # 'Olympus' is not a time zone",
                "Time,Forecast kWh|2025-07-01 00:00,1|2025-07-01 01:00,2 # column # No title says",
                "Time,Usage (Wh),Units|2025-07-01 00:00,1,kWh # unit # both kWh and Wh",
                "Time,Demand (kW)|2025-07-01 00:00,1|2025-07-01 00:15,2 # unit # power",
                "Water usage for July|Date,Usage|2025-07-01,1|2025-07-02,2 # unit # gas or water",
                "Date,Usage (CCF)|2025-07-01,1|2025-07-02,2 # unit # CCF",
                "Site production report|Time,Energy (kWh)|2025-07-01 00:00,1|2025-07-01 01:00,2 # measures # generated",
                "Time,Export (kWh)|2025-07-01 00:00,1|2025-07-01 01:00,2 # measures # exported",
                "Time,kWh|2025-07-01 00:00,5000|2025-07-01 01:00,5001|2025-07-01 02:00,5003 # figures # climbs from 5,000 to 5,003",
                "Time,Cumulative kWh|2025-07-01 00:00,5|2025-07-01 01:00,3|2025-07-01 02:00,4 # figures # falls 1 time",
                "Time,Channel,kWh|2025-07-01 00:00,1,1|2025-07-01 00:00,2,8 # meter # '1' and '2'",
                "Date,kWh|2025-05-14,700|2025-06-12,900|2025-07-15,800 # stamps # its start or its end",
                "Read date,kWh|2025-05-14,700 # interval # a day or a month",
                "Date,kWh|01/07/2025,20|02/07/2025,10|03/07/2025,30 # dates # Which comes first",
                "Start,End,kWh|2025-05-01,2025-05-31,7|2025-06-01,2025-07-01,9|2025-07-01,2025-07-31,8 # endDates # included",
                "Time (CST),kWh|2025-11-02 00:00,1|2025-11-02 01:00,2|2025-11-02 01:00,1|2025-11-02 02:00,2|2025-11-02 03:00,1 # timeZone # clock changes on 2 November 2025",
                "Sent,Got,kWh|2025-07-01 00:00,2025-07-01 03:00,1|2025-07-01 01:00,2025-07-01 04:00,2 # timeColumn # could each give"
            })
    void whatTheFileDoesNotSettleIsAskedByName(String table, String option, String cause) {
        assertThatThrownBy(() -> usage(table, null))
                .hasMessageStartingWith("usage.readAs." + option + ": sample.csv: ")
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "column=Z # No column is called 'Z'",
                "column=A # says when a row is",
                "meter=9 # It has '7'",
                "timeZone=Mars # is not a time zone",
                "interval=soon # is not an interval",
                "unit=cents per kWh # for a file of prices"
            })
    void aSlipInAnAnswerIsNamed(String options, String cause) {
        assertThatThrownBy(() -> usage("Time,Meter,kWh|2025-07-01 00:00,7,1", options))
                .hasMessageStartingWith("usage.readAs." + options.replaceFirst("=.*", ""))
                .hasMessageContaining(cause);
    }

    @Test
    void oneSentenceSaysHowAFileWasRead() {
        UsageFile file = usage(
                "Date,Time,kWh,Estimated|"
                        + rows(
                                0,
                                31 * 24,
                                hour -> "7/%d/2025,%d:00,%d,%s"
                                        .formatted(
                                                1 + hour / 24,
                                                hour % 24,
                                                hour < 68 ? 2 : 1,
                                                hour % 300 == 5 ? "Y" : "N")),
                null);
        assertThat(file.read())
                .isEqualTo("Hourly kWh delivered, from column C, Central time, 1 to 31 July 2025, 812 kWh.");
        assertThat(file.warnings())
                .extracting(FileWarning::text)
                .containsExactly("3 readings are estimated, the first at 1 July 2025 05:00 CDT.");
    }

    @Test
    void anAnswerAgainstTheFileIsFollowedAndSaid() {
        assertThat(usage("Time,Energy (Wh)|2025-07-01 00:00,7", "unit=kWh")
                        .warnings()
                        .toString())
                .contains("The file says Wh. It was read as kWh");
    }

    @Test
    void aZeroThatIsMarkedMissingIsAGapAndAnotherColumnOfEnergyIsNamed() {
        UsageFile file = usage(
                "Time,Usage (kWh),Pool (kWh),Status|2025-07-01 00:00,1,4,Valid|2025-07-01 01:00,0,4,Missing|2025-07-01 02:00,0,4,Valid",
                null);
        assertThat(first(3, file.hourly(), "2025-07-01")).isEqualTo("1 - 0");
        assertThat(file.warnings().toString()).contains("marked as missing", "C ('Pool (kWh)') was left out");
    }

    @Test
    void theSameFileGivesWhicheverFlowItIsGivenAs() {
        String table = "Time,Usage (kWh),Export (kWh),Solar (kWh)|2025-07-01 00:00,1,2,3";
        assertThat(Stream.of(Flow.DELIVERED, Flow.EXPORTED, Flow.GENERATED)
                        .map(flow -> as(flow, table, null).kwh().intValueExact()))
                .containsExactly(1, 2, 3);
        assertThat(as(Flow.EXPORTED, "Time,kWh|2025-07-01 00:00,4", null).kwh()).isEqualByComparingTo("4");
        assertThatThrownBy(() -> as(Flow.EXPORTED, "Time,Import kWh|2025-07-01 00:00,4", null))
                .hasMessageContaining("none exported");
    }

    @ParameterizedTest
    @CsvSource({
        "HE %d, 1, 1",
        "%d, 1, 1",
        "%d:00, 0, 1",
        "%d:00, 1, 1",
        "INTERVAL_HR%02d00_ENERGY_QTY, 1, 1",
        "%d, 1, 2"
    })
    void aRowForEachDayAndAColumnForEachHourIsRead(String title, int from, int inAnHour) {
        UsageFile file = usage(
                "Date"
                        + IntStream.range(from, from + 24 * inAnHour)
                                .mapToObj(hour -> "," + title.formatted(hour))
                                .collect(joining())
                        + ",Total|7/1/2025" + ",1".repeat(inAnHour) + ",2".repeat(23 * inAnHour) + ",47",
                null);
        assertThat(first(2, file.hourly(), "2025-07-01")).isEqualTo(inAnHour + " " + 2 * inAnHour);
        assertThat(file.hourly().span()).isEqualTo(day("2025-07-01").hours());
    }

    @ParameterizedTest
    @CsvSource({"2025-11-02, 25", "2025-03-09, 23"})
    void hoursThatAreCountedAsTheyPassFillAClockChangeDay(String date, int hours) {
        UsageFile file =
                usage("Date,Hour,kWh|" + rows(1, hours + 1, hour -> date + "," + hour + "," + (1 + hour % 3)), null);
        assertThat(first(4, file.hourly(), date)).isEqualTo("2 3 1 2");
        assertThat(file.hourly().covers(day(date).hours())).isTrue();
    }

    @Test
    void aNewMetersShorterIntervalsFollowTheOldOnes() {
        UsageFile file = usage(
                "Time,kWh|" + rows(0, 24, hour -> "2025-07-01 %02d:00,1".formatted(hour))
                        + rows(0, 96, i -> "2025-07-02 %02d:%02d,0.5".formatted(i / 4, i % 4 * 15)),
                null);
        assertThat(file.kwh()).isEqualByComparingTo("72");
        assertThat(file.gaps()).isEmpty();
    }

    @Test
    void aRegisterThatDropsForOneReadingIsRefused() {
        assertThatThrownBy(() -> usage(
                        "Time,Register kWh|"
                                + rows(
                                        0,
                                        24,
                                        hour -> "2025-07-01 %02d:00,%d".formatted(hour, hour == 9 ? 0 : 5000 + hour)),
                        null))
                .hasMessageContaining("falls from 5,008 to 0 at 1 July 2025 09:00 CDT");
    }

    @Test
    void aFewRunningTotalsCannotStandForMoreReadingsThanTheLimit() {
        String table = "Time,Meter,Register kWh|"
                + rows(
                        0,
                        40,
                        meter -> "2000-01-01 00:00,%1$d,1|2000-01-01 01:00,%1$d,2|2029-01-01 00:00,%1$d,9"
                                .formatted(meter));
        assertThatThrownBy(() -> usage(table, null)).hasMessageContaining("limit of 600,000 readings");
    }

    @Test
    void aZipsGasIsLeftOutAndItsSecondCopyCountsOnce() throws IOException {
        String hours = "Time,kWh\n2025-07-01 00:00,1\n2025-07-01 01:00,2";
        UsageFile file = UsageFile.read(
                Samples.zip(Map.of(
                        "a.csv", "Meter,77\n" + hours, "b.csv", hours, "gas.csv", hours.replace("kWh", "Usage"))),
                "file",
                CentralTime.ZONE);
        assertThat(file.kwh()).isEqualByComparingTo("3");
        assertThat(file.warnings().toString()).contains("gas or water ('gas.csv')", "one meter");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "DeliveryDate,HourEnding,SettlementPoint,SettlementPointPrice,DSTFlag|07/01/2025,01:00,HB_A,9,N|07/01/2025,01:00,HB_B,20,N|07/01/2025,02:00,HB_B,30,N # HB_B",
                "DeliveryDate,DeliveryHour,DeliveryInterval,SettlementPointName,SettlementPointPrice|7/1/2025,1,1,B,10|7/1/2025,1,2,B,30|7/1/2025,2,1,B,30|7/1/2025,2,2,B,30 # B",
                "Time Stamp,Time Zone,Name,PTID,LBMP ($/MWHr),Marginal Cost Losses ($/MWHr)|07/01/2025 01:00,EDT,WEST,2,9,1|07/01/2025 01:00,EDT,EAST,61,20,1|07/01/2025 02:00,EDT,EAST,61,30,1 # 61",
                "INTERVALSTARTTIME_GMT,INTERVALENDTIME_GMT,OPR_DT,OPR_HR,NODE,MARKET_RUN_ID,LMP_TYPE,MW|2025-07-01T05:00:00-00:00,2025-07-01T06:00:00-00:00,2025-06-30,23,N,DAM,LMP,20"
                        + "|2025-07-01T05:00:00-00:00,2025-07-01T06:00:00-00:00,2025-06-30,23,N,DAM,MCC,2|2025-07-01T06:00:00-00:00,2025-07-01T07:00:00-00:00,2025-06-30,24,N,DAM,LMP,30 # N",
                "Interval,GMTIntervalEnd,Settlement Location,LMP,MLC,MCC,MEC|07/01/2025 01:00:00,07/01/2025 06:00:00,S,20,1,1,18|07/01/2025 02:00:00,07/01/2025 07:00:00,S,30,1,1,28 # S",
                "Date,Hr_End,DA_Demand,DA_LMP,DA_EC,RT_LMP|2025-07-01,01,900,20,19,70|2025-07-01,02,900,30,29,70 #",
                "UTC Timestamp (Interval Ending),Arkansas Hub LMP,Illinois Hub LMP,Illinois Hub (Congestion)|2025-07-01 06:00,9,20,1|2025-07-01 07:00,9,30,1 # ILLINOIS.HUB",
                "H,Date,Hour Ending,Location Name,Location Type,Locational Marginal Price|H,Date,HE,String,String,Number|D,07/01/2025,02,.H.HUB,HUB,20|D,07/01/2025,03,.H.HUB,HUB,30 #",
                "Date,Hour Ending,Day-Ahead Price,Real-Time Price|7/1/2025,1,2.0¢,9¢|7/1/2025,2,3.0¢,9¢ #",
                "Time,LMP,row_is_current|2025-07-01 00:00,99,False|2025-07-01 00:00,20,True|2025-07-01 01:00,30,True #",
                "Time,Price per kWh|2025-07-01 00:00,0.02|2025-07-01 01:00,0.03 #"
            })
    void eachGivesTwentyDollarsAndThenThirty(String table, @Nullable String node) {
        assertThat(first(2, prices(table, node, null).dollarsPerMwh().get(EnergyMarket.DAY_AHEAD), "2025-07-01"))
                .isEqualTo("20 30");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "Time,Node,LMP|2025-07-01 00:00,A.X,1|2025-07-01 00:00,B.X,2 # prices.node: The file has no prices at 'AMIL.BGS6'. Its nodes are 'A.X' and 'B.X'",
                "Time,Arkansas Hub LMP,Texas Hub LMP|2025-07-01 00:00,1,2 # Its nodes are 'Arkansas Hub' and 'Texas Hub'",
                "Time,Price (EUR/MWh)|2025-07-01 00:00,1 # not in US dollars",
                "Time,Congestion price ($/MWh)|2025-07-01 00:00,1 # prices.readAs.column",
                "Time,Regulation MCP ($/MWh)|2025-07-01 00:00,1 # prices.readAs.column",
                "Time,Price (cents/kWh)|2025-07-01 00:00,$0.03 # is not this cell's unit",
                "Date,Price ($/MWh)|2025-07-01,30|2025-07-02,31 # daily figures",
                "Time,Market,LMP|2025-07-01 00:00,REAL_TIME_HOURLY,1 # for the other market"
            })
    void pricesThatAreNotTheOnesNeededAreRefused(String table, String cause) {
        assertThatThrownBy(() -> prices(table, null, null)
                        .require(
                                EnergyMarket.DAY_AHEAD,
                                new Hours(day("2025-07-01").hours().first(), 1)))
                .hasMessageContaining(cause);
    }

    @Test
    void pricesThatTheirUnitMakesAbsurdAreAskedAbout() {
        String table = "Time,Price ($/kWh)|" + rows(0, 24, hour -> "2025-07-01 %02d:00,35".formatted(hour));
        assertThatThrownBy(() -> prices(table, null, null)).hasMessageContaining("$35,000.00 a MWh");
        assertThat(prices(table, null, "unit=dollars per MWh").read())
                .isEqualTo(
                        "Hourly prices in dollars per MWh, from column B, Central time, 1 July 2025, averaging $35.00 a MWh.");
    }
}
