package org.tariffdesk.metering;

import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.tariff.CentralTime;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** Hourly prices in $/MWh, by market. Prices that do not say which market they are from stand for both. {@code read} says how their files were read, and is empty if they came from none. */
public record MarketPrices(Map<EnergyMarket, HourlySeries> dollarsPerMwh, List<FileWarning> warnings, String read) {
    public static final MarketPrices NONE = new MarketPrices(Map.of(), List.of());

    /** The Company's load zone, as MISO's reports name it. */
    public static final String DEFAULT_NODE = "AMIL.BGS6";

    public MarketPrices(Map<EnergyMarket, HourlySeries> dollarsPerMwh, List<FileWarning> warnings) {
        this(dollarsPerMwh, warnings, "");
    }

    public static MarketPrices of(HourlySeries dollarsPerMwh) {
        return new MarketPrices(
                Map.of(EnergyMarket.DAY_AHEAD, dollarsPerMwh, EnergyMarket.REAL_TIME, dollarsPerMwh), List.of());
    }

    /** {@code field} is the request's group that has {@code file} and {@code node}, for errors. */
    public static MarketPrices read(List<Attachments.Source> sources, @Nullable String node, String field) {
        return read(sources, node, field, CentralTime.ZONE);
    }

    /** {@code zone} is that of a plain table's times, where they give no offset. */
    public static MarketPrices read(
            List<Attachments.Source> sources, @Nullable String node, String field, ZoneId zone) {
        return read(sources, node, field, zone, ReadAs.FOUND);
    }

    public static MarketPrices read(
            List<Attachments.Source> sources, @Nullable String node, String field, ZoneId zone, ReadAs as) {
        return new PriceReader(node, field, zone, as).read(sources);
    }

    /** Throws unless every hour has a price from that market. */
    public HourlySeries require(EnergyMarket market, Hours hours) {
        HourlySeries prices = dollarsPerMwh.get(market);
        if (prices == null) {
            throw TariffException.missing(
                    "prices",
                    "This supply is billed at " + Words.uncapitalized(market.label()) + " hourly prices, and "
                            + (dollarsPerMwh.isEmpty()
                                    ? "none were given."
                                    : "the reports given are for the other market."));
        }
        return prices.require(hours, "prices", "price");
    }
}
