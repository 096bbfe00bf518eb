package org.tariffdesk.metering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tariffdesk.metering.Samples.day;
import static org.tariffdesk.metering.Samples.first;
import static org.tariffdesk.metering.Samples.rows;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.tariff.CentralTime;
import org.tariffdesk.tariff.TariffException;

class UsageFileTest {
    private static final String AMEREN =
            "Name,A HOME,,,,,,\nStart Date,03/09/2025,,,,,,\n,,,,,,,\nStart Interval Date/Time,Meter Id,Usage,Units,Interval,Usage,Units,Interval\n";
    private static final String OPOWER =
            "Name,A HOME\nAddress,\"1 MAIN ST, PEORIA\"\n\nTYPE,DATE,START TIME,END TIME,USAGE,UNITS,COST,NOTES\n";

    private static UsageFile read(String text) {
        return UsageFile.read(Samples.text(text), "usage.file", CentralTime.ZONE);
    }

    private static String amerenHour(String date, int hour) {
        String row = "%s %02d:%s,007,%s,0.25,kwh,15min".formatted(date, hour, "%s", "%s");
        return rows(
                0, 4, quarter -> row.formatted("%02d".formatted(15 * quarter), quarter == 0 ? "1,kwh,60min" : "-,-,-"));
    }

    @Test
    void amerensTwoUsageColumnsAreNotAddedTogether() {
        UsageFile file = read(AMEREN + rows(0, 24, hour -> amerenHour("07/01/2025", hour)));

        assertThat(file.kwh()).isEqualByComparingTo("24");
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void amerensSpringRowAtTwoIsCountedAtThree() {
        UsageFile file = read(AMEREN
                + rows(0, 2, hour -> amerenHour("03/09/2025", hour))
                + """
                03/09/2025 02:00,007,0.7,kwh,60min,0.7,kwh,15min
                03/09/2025 03:00,007,0.9,kwh,60min,-,-,-
                03/09/2025 03:15,007,-,-,-,0.3,kwh,15min
                03/09/2025 03:30,007,-,-,-,0.3,kwh,15min
                03/09/2025 03:45,007,-,-,-,0.3,kwh,15min
                """
                + rows(4, 24, hour -> amerenHour("03/09/2025", hour)));

        assertThat(first(4, file.hourly(), "2025-03-09")).isEqualTo("1 1 1.6 1");
        assertThat(file.hourly().sum(day("2025-03-09").hours())).isEqualByComparingTo("23.6");
        assertThat(file.warnings()).singleElement().asString().contains("9 March 2025", "02:00");
    }

    @Test
    void aClockChangeDayThatIsGivenTwiceCountsOnce() {
        String autumn = rows(0, 24, hour -> amerenHour("11/02/2025", hour));
        Attachments.Source spring = Samples.text(AMEREN + rows(0, 24, hour -> amerenHour("03/09/2025", hour)))
                .get(0);

        assertThat(read(AMEREN + autumn + autumn).kwh()).isEqualByComparingTo("24");
        assertThat(UsageFile.read(List.of(spring, spring), "usage.file", CentralTime.ZONE)
                        .kwh())
                .isEqualByComparingTo("24");
    }

    @ParameterizedTest
    @CsvSource({
        "2025-11-02, 01 01 02 03, 1 2 3 4",
        "2025-11-02, 01 02 02 03, 1 2 3 4",
        "2025-03-09, 01 03 04 05, 1 2 3 4",
        "2025-03-09, 01 02 04 05, 1 2 3 4"
    })
    void rowsStampedWithTheirEndsCrossAClockChangeInEitherStyle(String date, String ends, String hours) {
        String[] stamps = ends.split(" ", -1);

        UsageFile file = read("Start Date,7/1/2025,Total kWh,10\ninterval end,kwh\n"
                + rows(0, 4, i -> date + " " + stamps[i] + ":00," + (i + 1)));

        assertThat(first(4, file.hourly(), date)).isEqualTo(hours);
    }

    @Test
    void amerensAutumnDayOf24HoursKeepsEveryKwhOver25() {
        UsageFile file = read(AMEREN + rows(0, 24, hour -> amerenHour("11/02/2025", hour)));

        assertThat(first(4, file.hourly(), "2025-11-02")).isEqualTo("1 0.5 0.5 1");
        assertThat(file.hourly().sum(day("2025-11-02").hours())).isEqualByComparingTo("24");
        assertThat(file.warnings()).singleElement().matches(warning -> warning.concerns(day("2025-11-02")));
        assertThat(file.warnings()).noneMatch(warning -> warning.concerns(day("2025-11-03")));
    }

    @Test
    void anyAutumnDayOf24RowsKeepsEveryKwhAndSaysSo() {
        UsageFile file = read("timestamp,kWh\n" + rows(0, 24, hour -> "2025-11-02 %02d:00,1".formatted(hour)));
        assertThat(first(4, file.hourly(), "2025-11-02")).isEqualTo("1 0.5 0.5 1");
        assertThat(file.warnings()).singleElement().asString().contains("24 hours for a 25-hour day");
    }

    @Test
    void opowersInclusiveEndsAndRepeatedHourAreRead() {
        UsageFile file = read(OPOWER + """
                Electric usage,2025-11-02,00:00,00:59,1,kWh,$0.13,
                Electric usage,2025-11-02,01:00,01:59,2,kWh,$0.26,
                Electric usage,2025-11-02,01:00,01:59,3,kWh,$0.39,
                Natural gas usage,2025-11-02,00:00,23:59,9,therms,,
                Electric usage,2025-11-02,02:00,02:29,"1,500",Wh,,* estimated
                Electric usage,2025-11-02,02:30,02:59,2.5,kWh,,
                """);

        assertThat(first(5, file.hourly(), "2025-11-02")).isEqualTo("1 2 3 4 -");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "timestamp,kwh|2024-02-29T06:00:00Z,1|2024-02-29T07:00:00Z,2",
                "Start (UTC),Energy (Wh)|2024-02-29 06:00,1000|2024-02-29 07:00,2000",
                "kWh;Time|2,0;2024-02-29T01:00-06:00|1,0;2024-02-29T00:00-06:00",
                "Interval End,kWh|2/29/2024 1:00 AM,1|2/29/2024 2:00 AM,2",
                "Date,Hour ending,Usage|2/29/2024,1,1|2/29/2024,2,2",
                "TYPE,DATE,START TIME,END TIME,IMPORT (kWh),EXPORT (kWh)|Electric,2/29/24,0:00,0:59,1,5|Electric,2/29/24,1:00,1:59,2,5",
                "2024-02-29 00:00,0.5|2024-02-29 00:30,0.5|2024-02-29 01:00,1|2024-02-29 01:30,1",
                "time,kwh|2024-02-29 00:00,1|2024-02-29 01:00,2|2024-02-29 01:00,2.0|Total,3",
                "Meter,time,kwh|a,2024-02-29 00:00,0.4|b,2024-02-29 00:00,0.6|a,2024-02-29 01:00,1|b,2024-02-29 01:00,1"
            })
    void plainTablesInManyFormsGiveTheSameLeapDayHours(String table) {
        assertThat(first(3, read(table.replace('|', '\n')).hourly(), "2024-02-29"))
                .isEqualTo("1 2 -");
    }

    @Test
    void anHourWithOneIntervalMissingIsMissing() {
        UsageFile file = read("time,kWh\n"
                + rows(0, 288, i -> i == 30 ? "" : "2025-07-01 %02d:%02d,0.1".formatted(i / 12, i % 12 * 5)));

        assertThat(file.kwh()).isEqualByComparingTo("28.7");
        assertThatThrownBy(() -> file.usage(day("2025-07-01")))
                .hasMessageContaining("1 July 2025 02:00 CDT to 03:00 CDT");
    }

    @Test
    void dailyReadingsGiveATotalAcrossAClockChange() {
        UsageFile file = read("Date,kWh\n" + rows(1, 5, date -> "2025-11-0" + date + ",10"));

        assertThat(file.usage(new ServicePeriod(LocalDate.of(2025, 11, 1), LocalDate.of(2025, 11, 4))))
                .isEqualTo(new Usage.Total(new BigDecimal(30)));
        assertThat(file.gaps()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "time,kwh|2025-07-01 00:00,1|2025-07-01 00:00,2 # given twice, as 1 kWh and as 2 kWh",
                "time,kwh|2025-07-01 00:00,one|2025-02-30 01:00,2 # Cell B2: 'one' is not a number. Write digits alone, such as 1250 or 0.13. Cell A3:",
                "time,kwh|2025-07-01 00:00,-1 # Cell B2: -1 is below zero",
                "time,Usage (kW)|2025-07-01 00:00,1 # is not in kWh",
                "time,kwh|2025-07-01 00:10,1|2025-07-01 01:10,1 # does not divide a clock hour",
                "time,kwh|1925-07-01 00:00,1|2025-07-01 01:00,1 # more than 30 years",
                "time,kwh,usage|2025-07-01 00:00,1,2 # could each be the usage",
                "time,kwh # has no readings",
                "Time,$/MWh|2025-07-01 00:00,31.5 # The format is not known",
                "Dear customer # The format is not known",
                "<feed><entry></feed> # The XML is broken at line 1"
            })
    void aBadFileIsRefusedWithThePlaceAndTheCause(String table, String message) {
        assertThatThrownBy(() -> read(table.replace('|', '\n')))
                .isInstanceOf(TariffException.class)
                .hasMessageContaining(message);
    }

    private static String channel(String name, String type, String readings) {
        return """
                <a:entry><a:link rel="up" href="U/1/MeterReading/%1$s/IntervalBlock"/>
                  <a:content><e:IntervalBlock>%3$s</e:IntervalBlock></a:content></a:entry>
                <a:entry><a:link rel="self" href="U/1/MeterReading/%1$s"/><a:link rel="related" href="T/%1$s"/>
                  <a:content><e:MeterReading/></a:content></a:entry>
                <a:entry><a:content><e:ReadingType>%2$s</e:ReadingType></a:content><a:link rel="self" href="T/%1$s"/></a:entry>
                """.formatted(name, type, readings);
    }

    private static String reading(int hour, int seconds, int value) {
        return "<e:IntervalReading><e:cost>99</e:cost><e:timePeriod><e:duration>%d</e:duration><e:start>%d</e:start></e:timePeriod><e:value>%d</e:value></e:IntervalReading>"
                .formatted(seconds, (day("2025-07-01").hours().first() + hour) * 3600L, value);
    }

    @Test
    void greenButtonCountsOnlyElectricityDeliveredAndEachIntervalOnce() {
        String delivered =
                "<e:uom>72</e:uom><e:flowDirection>1</e:flowDirection><e:powerOfTenMultiplier>2</e:powerOfTenMultiplier>";
        UsageFile file = read("<a:feed xmlns:a='http://www.w3.org/2005/Atom' xmlns:e='http://naesb.org/espi'>"
                + channel("back", "<e:uom>72</e:uom><e:flowDirection>19</e:flowDirection>", reading(0, 3600, 777))
                + channel("hourly", delivered, reading(1, 3600, 20) + reading(0, 3600, 10) + reading(1, 3600, 20))
                + channel("daily", delivered, reading(0, 86_400, 30))
                + channel("gas", "<e:uom>169</e:uom><e:commodity>7</e:commodity>", reading(0, 3600, 555))
                + "</a:feed>");

        assertThat(first(2, file.hourly(), "2025-07-01")).isEqualTo("1 2");
        assertThat(file.kwh()).isEqualByComparingTo("3");
        assertThat(file.exported().orElseThrow().kwh()).isEqualByComparingTo("0.777");
        assertThat(file.warnings().toString()).contains("gas or water", "1 repeated interval");
    }

    @Test
    void anExternalEntityIsNeverResolved(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "private words");
        String xml = "<!DOCTYPE feed [<!ENTITY x SYSTEM '" + other.toUri()
                + "'>]><feed><IntervalReading><value>&x;</value></IntervalReading></feed>";

        assertThatThrownBy(() -> read(xml)).hasMessageContaining("DOCTYPE").hasMessageNotContaining("private words");
    }

    @Test
    void aZipThatIsCutShortSaysSo() throws IOException {
        String table =
                "time,kwh\n" + rows(0, 20_000, hour -> Instant.ofEpochSecond(1_700_002_800L + hour * 3600L) + ",1");
        byte[] whole =
                Samples.zip(Map.of("usage.csv", table)).get(0).opener().open().readAllBytes();
        var half = Samples.file("half.zip", Arrays.copyOf(whole, whole.length / 2));

        assertThatThrownBy(() -> UsageFile.read(List.of(half), "usage.file", CentralTime.ZONE))
                .hasMessageContaining("half.zip: It cannot be read");
    }

    @Test
    void aZipThatInflatesAbsurdlyIsRefused() throws IOException {
        List<Attachments.Source> bomb = Samples.zip(Map.of("usage.csv", "\n".repeat(30 << 20)));

        assertThatThrownBy(() -> UsageFile.read(bomb, "usage.file", CentralTime.ZONE))
                .hasMessageContaining("expands far more");
    }

    @ParameterizedTest
    @CsvSource({
        "greenbutton/nist_hourlyForMonthMar.xml, 2278.213, 743",
        "greenbutton/pge_smd_2019-11-02.xml, 60.657299, 49"
    })
    void realGreenButtonFeedsAreReadAcrossAClockChange(String name, String kwh, int hours) {
        UsageFile file = UsageFile.read(Samples.shared(name), "file", CentralTime.ZONE);

        assertThat(file.kwh()).isEqualByComparingTo(kwh);
        assertThat(file.hourly().span().count()).isEqualTo(hours);
        assertThat(file.gaps()).isEmpty();
    }

    @Test
    void amerensRealDownloadIsRead() {
        UsageFile file =
                UsageFile.read(Samples.shared("ameren/usage_2024-03-30_to_09-30.csv"), "file", CentralTime.ZONE);

        assertThat(file.hourly().sum(ServicePeriod.of(YearMonth.of(2024, 7)).hours()))
                .isEqualByComparingTo("2935.09");
        assertThat(file.latestPeriod()).isEqualTo(ServicePeriod.of(YearMonth.of(2024, 9)));
        assertThat(file.gaps()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"Hospital", "LargeOffice", "MediumOffice", "MidriseApartment", "SmallOffice", "Supermarket"})
    void realLoadShapesAreReadAndKeepTheirWeekdays(String building) {
        LoadShape shape = LoadShape.read(Samples.shared("loadshape/crb8760_norm_Chicago_" + building + ".dat"), "file");
        Hours fromSunday = new ServicePeriod(LocalDate.of(2023, 1, 1), LocalDate.of(2024, 1, 1)).hours();
        Hours monday = day("2023-01-09").hours();
        Hours laterMonday = day("2024-01-08").hours();

        assertThat(shape.over(fromSunday).sum(fromSunday)).isBetween(new BigDecimal("0.999"), new BigDecimal("1.001"));
        assertThat(shape.over(laterMonday).sum(laterMonday))
                .isEqualByComparingTo(shape.over(monday).sum(monday));
    }
}
