package org.tariffdesk.metering;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tariffdesk.metering.Samples.day;
import static org.tariffdesk.metering.Samples.first;
import static org.tariffdesk.metering.Samples.rows;

import java.io.IOException;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarketPricesTest {
    private static HourlySeries dayAhead(MarketPrices prices) {
        return prices.dollarsPerMwh().get(EnergyMarket.DAY_AHEAD);
    }

    private static MarketPrices read(String text) {
        return MarketPrices.read(Samples.text(text), null, "prices");
    }

    /** Each hour's price is {@code base} plus its hour ending. */
    private static String miso(String title, String date, int base) {
        return title + "\n" + date + "\n\n,,,All Hours-Ending are Eastern Standard Time (EST)\nNode,Type,Value"
                + IntStream.rangeClosed(1, 24).mapToObj(hour -> ",HE " + hour).collect(joining())
                + "\nAMIL.BGS6,Loadzone,MCC" + ",-.94".repeat(24) + "\nAMIL.BGS6,Loadzone,LMP"
                + IntStream.rangeClosed(1, 24)
                        .mapToObj(hour -> "," + (base + hour))
                        .collect(joining());
    }

    @Test
    void inWinterMisosFirstHourIsElevenAtNightCentral() throws IOException {
        MarketPrices prices = MarketPrices.read(
                Samples.zip(Map.of(
                        "a.csv", miso("Day Ahead Market LMPs", "1/5/2025", 100),
                        "jan/b.csv", miso("Day Ahead Market ExPost LMPs", "01/06/2025", 200),
                        "c.csv", miso("Real Time Market LMPs", "1/5/2025", 900),
                        "notes.txt", "Downloaded on Monday")),
                null,
                "prices");

        assertThat(first(24, dayAhead(prices), "2025-01-05"))
                .startsWith("102 103")
                .endsWith("124 201");
        assertThat(prices.warnings()).singleElement().asString().contains("notes.txt");
        assertThatThrownBy(() ->
                        prices.require(EnergyMarket.REAL_TIME, day("2025-01-05").hours()))
                .hasMessageContaining("1 hour: 5 January 2025 23:00 CST");
    }

    @Test
    void realTimePricesDoNotStandInForDayAheadOnes() {
        MarketPrices prices = read(miso("Real Time Market LMPs", "7/1/2025", 0));

        assertThatThrownBy(() ->
                        prices.require(EnergyMarket.DAY_AHEAD, day("2025-07-01").hours()))
                .hasMessageContaining("day-ahead hourly prices, and the reports given are for the other market");
    }

    @Test
    void anUnknownNodeIsNamedWithTheNearest() {
        assertThatThrownBy(
                        () -> MarketPrices.read(Samples.text(miso("Day Ahead", "7/1/2025", 0)), "AMIL.BGS", "prices"))
                .hasMessageStartingWith("prices.node")
                .hasMessageEndingWith("Did you mean AMIL.BGS6?");
    }

    @ParameterizedTest
    @CsvSource({"2025-03-09, 23, 1 2 4 5", "2025-11-02, 25, 1 2 2 3"})
    void amerens24RowsAreFittedToAClockChangeDay(String date, int hours, String expected) {
        MarketPrices prices = read("date,hour_ending_central,usd_per_kwh\n"
                + rows(1, 25, hour -> "%s,%d,0.%03d".formatted(date, hour, hour)));

        assertThat(first(4, dayAhead(prices), date)).isEqualTo(expected);
        assertThat(dayAhead(prices).span())
                .isEqualTo(day(date).hours())
                .extracting(Hours::count)
                .isEqualTo(hours);
        assertThat(prices.warnings()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {"$/MWh # (12.50)", "Price (¢/kWh) # -1.25", "LMP # -12.5", "Price $/kWh # -$0.0125"})
    void theColumnsTitleGivesTheUnit(String title, String price) {
        assertThat(first(1, dayAhead(read("Time," + title + "\n2025-07-01 00:00," + price)), "2025-07-01"))
                .isEqualTo("-12.5");
    }

    @Test
    void aPriceWithNoUnitIsNotGuessed() {
        assertThatThrownBy(() -> read("Time,Price\n2025-07-01 00:00,3")).hasMessageContaining("does not give its unit");
    }

    @ParameterizedTest
    @CsvSource({
        "miso/20110716_da_lmp.csv,, 2011-07-16, 25.69 23.87",
        "miso/20260714_da_expost_lmp.3hubs.csv, illinois.hub, 2026-07-14, 36.24 28.52",
        "ameren/hourly_prices_2024-07.csv,, 2024-07-01, 17.42 15.47",
        "ameren/hourly_prices_2026-05-27.json,, 2026-05-27, 29.09 26.96"
    })
    void realPriceFilesAreRead(String name, String node, String date, String expected) {
        MarketPrices prices = MarketPrices.read(Samples.shared(name), node, "prices");

        assertThat(first(2, prices.require(EnergyMarket.DAY_AHEAD, day(date).hours()), date))
                .isEqualTo(expected);
    }
}
