package org.tariffdesk.population;

import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.tariffdesk.metering.MarketPrices;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.table.Schedules;
import org.tariffdesk.table.ValueType;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tabular.DiskIndex;
import org.tariffdesk.tabular.Flags;
import org.tariffdesk.tariff.CentralTime;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;

/** Reads a user's population: accounts, hourly usage and hourly prices, as CSV files, a workbook or a zip of either. */
public final class PopulationFiles {

    private static final int PROGRESS_EVERY = 1000;

    private final Faults faults = new Faults();
    private final List<Sheet> sheets;
    private int year;
    private boolean synthetic;
    private ZoneId zone = CentralTime.ZONE;

    private final Vocabulary vocabulary;

    private PopulationFiles(List<Attachments.Source> sources, int year, Vocabulary vocabulary) {
        this.vocabulary = vocabulary;
        this.sheets = Sheet.in(sources, faults);
        this.year = year;
    }

    /**
     * Throws {@link BadPopulation} with every bad row; the caller then discards what is in {@code chunks}.
     *
     * @param year the year of the usage, unless the files state their own
     * @param vocabulary the declared names and facts that the accounts may use
     */
    public static Population read(
            List<Attachments.Source> sources,
            int year,
            Vocabulary vocabulary,
            ChunkStore chunks,
            Progress progress,
            Consumer<String> warnings) {
        PopulationFiles files = new PopulationFiles(sources, year, vocabulary);
        files.sheets(Sheet.Kind.ABOUT).forEach(files::about);
        if (files.sheets(Sheet.Kind.ACCOUNTS).isEmpty()) {
            files.faults.add("The population", "No file has the accounts. Its titles must include Account and Rate.");
        }
        files.faults.throwIfAny();
        MarketPrices prices = files.prices(warnings);
        Chunks packer = new Chunks(chunks);
        try (DiskIndex index = new DiskIndex()) {
            files.join(index.map("hourly"), index.map("seen"), packer, progress, warnings);
        }
        files.faults.throwIfAny();
        Population.About about = packer.finish(files.synthetic, files.year, files.zone, prices);
        if (about.accounts() == 0) {
            throw new BadPopulation(List.of("The population has no accounts."));
        }
        return new Population(about, chunks);
    }

    private List<Sheet> sheets(Sheet.Kind kind) {
        return sheets.stream().filter(sheet -> sheet.kind() == kind).toList();
    }

    private void about(Sheet sheet) {
        sheet.read(faults, titles -> line -> {
            List<String> keys =
                    titles.cells().stream().map(cell -> Words.key(cell.text())).toList();
            int at = keys.indexOf("year");
            try {
                var years = new ValueType.Numeric(
                        ValueType.Numeric.Form.WHOLE,
                        BigDecimal.valueOf(Dates.FIRST_YEAR),
                        BigDecimal.valueOf(Dates.LAST_YEAR));
                year = Integer.parseInt(years.parse(line.cell(at)).text());
                at = keys.indexOf("synthetic");
                synthetic = Flags.parse(line.cell(at));
                at = keys.indexOf("timezone");
                Cell clock = line.cell(at);
                zone = clock.isBlank()
                        ? zone
                        : Schedules.zone(clock.trimmed())
                                .orElseThrow(() -> new BadValue(
                                        Words.quoted(clock.trimmed()) + " is not a time zone.",
                                        "Write it as the Schedules sheet does."));
            } catch (BadValue bad) {
                faults.add(sheet.name(), line, at, String.valueOf(bad.getMessage()));
            }
        });
    }

    private MarketPrices prices(Consumer<String> warnings) {
        List<Attachments.Source> sources =
                sheets(Sheet.Kind.PRICES).stream().map(Sheet::source).toList();
        try {
            MarketPrices prices =
                    sources.isEmpty() ? MarketPrices.NONE : MarketPrices.read(sources, null, "prices", zone);
            prices.warnings().forEach(warning -> warnings.accept(warning.text()));
            return prices;
        } catch (TariffException e) {
            faults.add("A table that is neither accounts nor hourly usage is read as prices", e.problem());
            return MarketPrices.NONE;
        }
    }

    private void join(
            Map<String, byte[]> hourly,
            Map<String, Integer> seen,
            Chunks packer,
            Progress progress,
            Consumer<String> warnings) {
        sheets(Sheet.Kind.HOURLY).forEach(new HourlyReader(hourly, year, zone, faults, progress)::read);
        AtomicInteger rows = new AtomicInteger();
        AccountsReader reader = new AccountsReader(hourly, seen, year, vocabulary, faults, row -> {
            if (!faults.any()) {
                packer.add(row);
            }
            if (rows.incrementAndGet() % PROGRESS_EVERY == 0) {
                progress.advance(PROGRESS_EVERY);
            }
        });
        sheets(Sheet.Kind.ACCOUNTS).forEach(sheet -> reader.read(sheet, warnings));
        if (!seen.isEmpty()) {
            hourly.keySet().stream()
                    .map(key -> key.substring(1))
                    .filter(account -> !seen.containsKey(account))
                    .forEach(account -> faults.add(
                            "The hourly usage",
                            "The account " + Words.quoted(account) + " is not among the accounts."));
        }
    }
}
