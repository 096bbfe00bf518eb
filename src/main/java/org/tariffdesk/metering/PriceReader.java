package org.tariffdesk.metering;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tabular.Numbers;
import org.tariffdesk.tabular.TitledRows;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.CentralTime;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;
import tools.jackson.databind.JsonNode;

/** Reads hourly prices as $/MWh: MISO's reports, Ameren's tables and JSON, or plain timestamps and prices. */
final class PriceReader {
    private static final Pattern PRICE =
            Pattern.compile("(?!.*(date|time|node)).*(price|lmp|(usd|dollars?|cents?)(per)?[km]wh).*");

    private final String node;
    private final String field;
    private final Set<FileWarning> warnings = new LinkedHashSet<>();
    private final Map<EnergyMarket, HourlyFigures> stated = new EnumMap<>(EnergyMarket.class);
    private final HourlyFigures unstated = new HourlyFigures("price", warnings);

    private final ZoneId zone;

    PriceReader(String node, String field, ZoneId zone) {
        this.zone = zone;
        this.node = node;
        this.field = field;
    }

    MarketPrices read(List<Attachments.Source> sources) {
        warnings.addAll(DataFiles.read(
                sources,
                field + ".file",
                "Prices may be MISO's daily reports, Ameren's hourly prices, or a table with columns for a time and for $/MWh.",
                this::file));
        Map<EnergyMarket, HourlySeries> series = new EnumMap<>(EnergyMarket.class);
        stated.forEach((market, prices) -> series.put(market, prices.series()));
        if (!unstated.isEmpty() && !stated.isEmpty()) {
            throw TariffException.invalid(
                    field + ".file", "MISO's reports are mixed with other prices. Give one kind.");
        } else if (stated.isEmpty()) {
            HourlySeries any = unstated.series();
            Stream.of(EnergyMarket.values()).forEach(market -> series.put(market, any));
        }
        return new MarketPrices(series, List.copyOf(warnings));
    }

    private boolean file(FileContent content) {
        unstated.endOfFile();
        if (content instanceof FileContent.JsonText json) {
            List<JsonNode> days = json.root().findValues("hourlyPriceDetails");
            days.forEach(this::day);
            return !days.isEmpty();
        } else if (content instanceof FileContent.Rows lines) {
            Optional<TitledRows> found = TitledRows.find(
                    lines.lines(),
                    rows -> MisoReport.isTitles(rows) || (!rows.columns(PRICE).isEmpty() && TimeColumns.areIn(rows)));
            found.ifPresent(this::table);
            return found.isPresent();
        }
        return false;
    }

    private void table(TitledRows rows) {
        if (MisoReport.isTitles(rows)) {
            MisoReport report = new MisoReport(rows);
            report.read(
                    node,
                    field + ".node",
                    stated.computeIfAbsent(report.market(), market -> new HourlyFigures("price", warnings)));
            return;
        }
        int column = rows.only(rows.columns(PRICE), "price");
        String key = rows.key(column);
        if (!key.matches(".*(kwh|mwh|lmp).*")) {
            throw new UnreadableFile(
                    "The column " + Words.quoted(rows.titles().cell(column).trimmed())
                            + " does not give its unit. Add $/MWh, $/kWh or cents/kWh to its title.");
        }
        int powerOfTen = (key.contains("kwh") ? 3 : 0) - (key.matches(".*cent(?!ral).*") ? 2 : 0);
        TimeColumns times = new TimeColumns(rows, zone);
        rows.forEach(line -> {
            if (!TitledRows.isAbsent(line.cell(column))) {
                unstated.add(
                        times.hour(line),
                        times.byHourEnding(),
                        TitledRows.read(line, column, Numbers::parse).movePointRight(powerOfTen));
            }
        });
    }

    /** A day as Ameren's site serves it, in $/kWh. */
    private void day(JsonNode hours) {
        int index = 0;
        for (JsonNode hour : hours) {
            index++;
            try {
                if (!TitledRows.isAbsent(cell(hour, "price"))) {
                    LocalDate day = Dates.stamp(cell(hour, "date")).local().toLocalDate();
                    unstated.add(
                            Moment.of(TimeColumns.hourEnding(day, cell(hour, "hour")), null, CentralTime.ZONE),
                            true,
                            Numbers.parse(cell(hour, "price")).movePointRight(3));
                }
            } catch (BadValue bad) {
                throw new UnreadableFile("Item " + index + " of hourlyPriceDetails: " + bad.getMessage());
            }
        }
    }

    private static Cell cell(JsonNode hour, String name) {
        JsonNode value = hour.path(name);
        return Cell.typed(
                value.isNumber()
                        ? value.decimalValue().toString()
                        : value.isString() ? value.stringValue() : value.toString());
    }
}
