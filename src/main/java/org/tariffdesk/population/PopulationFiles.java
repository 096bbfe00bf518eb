package org.tariffdesk.population;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.tariffdesk.metering.MarketPrices;
import org.tariffdesk.parquet.ParquetFile;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;

/**
 * Reads a user's population: accounts, hourly usage and hourly prices, as CSV files, a workbook or a zip. The usage may
 * be Parquet. The accounts are read first, then the usage is sorted on disk by account, and then the two are joined.
 */
public final class PopulationFiles {
    private static final int JOINED_AT_ONCE = 4 * UsageLog.BUCKET;
    private static final int DEEPEST = 8;

    private record Joined(List<Chunks.Row> rows, UsageFindings found) {}

    private final Faults faults = new Faults();
    private final Contents contents;
    private final Progress progress;
    private final Consumer<String> warnings;
    private Stated stated;

    private PopulationFiles(
            List<Attachments.Source> sources,
            Scratch unzipped,
            int year,
            Progress progress,
            Consumer<String> warnings) {
        this.contents = new Contents(sources, unzipped, faults);
        this.stated = Stated.only(year);
        this.progress = progress;
        this.warnings = warnings;
    }

    /**
     * Throws {@link BadPopulation} with every bad row; the caller then discards what is in {@code chunks}.
     *
     * @param sources their streams must skip by seeking, as those of files do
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
        try (Scratch unzipped = new Scratch()) {
            return new Population(
                    new PopulationFiles(sources, unzipped, year, progress, warnings)
                            .read(vocabulary, new Chunks(chunks)),
                    chunks);
        }
    }

    /** A file, or a folder's own files and the Parquet parts in the folders below it. {@code field} is for the error. */
    public static List<Path> onDisk(Path path, String field) {
        try (Stream<Path> found = Files.walk(path, DEEPEST, FileVisitOption.FOLLOW_LINKS)) {
            return found.filter(file -> !Files.isDirectory(file))
                    .filter(file -> file.equals(path)
                            || (Contents.isWanted(name(path, file))
                                    && (path.relativize(file).getNameCount() == 1 || isPart(file))))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw TariffException.invalid(
                    field, path + ": " + UnreadableFile.of(e).getMessage());
        } catch (UncheckedIOException e) {
            throw TariffException.invalid(
                    field,
                    path + ": "
                            + UnreadableFile.of(requireNonNull(e.getCause())).getMessage());
        }
    }

    /** What {@link #onDisk} found, named from {@code path}. */
    public static List<Attachments.Source> sources(Path path, List<Path> files) {
        return files.stream()
                .map(file -> new Attachments.Source(name(path, file), () -> Files.newInputStream(file)))
                .toList();
    }

    private static String name(Path path, Path file) {
        return (file.equals(path) ? file.getFileName() : path.relativize(file))
                .toString()
                .replace('\\', '/');
    }

    private static boolean isPart(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return file.toString().endsWith(".parquet") || ParquetFile.startsAsOne(in.readNBytes(4));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Population.About read(Vocabulary vocabulary, Chunks chunks) {
        contents.sheets(Sheet.Kind.ABOUT).forEach(this::about);
        if (contents.sheets(Sheet.Kind.ACCOUNTS).isEmpty()) {
            faults.add("The population", "No file has the accounts. Its titles must include Account and Rate.");
        }
        faults.throwIfAny();
        ParquetUsage parquet = new ParquetUsage(contents.parts(), stated, faults);
        faults.throwIfAny();
        MarketPrices prices = prices();
        try (Roster roster = new Roster(parquet.hasNumericAccounts())) {
            AccountsReader accounts = new AccountsReader(stated.year(), vocabulary, roster, faults);
            contents.sheets(Sheet.Kind.ACCOUNTS).forEach(sheet -> accounts.read(sheet, progress, warnings));
            if (roster.size() > 0) {
                usage(roster, parquet, chunks);
            }
            faults.throwIfAny();
            if (roster.size() == 0) {
                throw new BadPopulation(List.of("The population has no accounts."));
            }
            chunks.note(accounts.factNames());
        }
        return chunks.finish(stated.synthetic(), stated.year(), stated.zone(), prices, List.of());
    }

    private void about(Sheet sheet) {
        sheet.open(
                faults,
                rows -> rows.forEach(line -> {
                    try {
                        stated = stated.with(rows, line);
                    } catch (BadValue bad) {
                        faults.add(sheet.name(), bad);
                    }
                }));
    }

    private MarketPrices prices() {
        try {
            MarketPrices prices = contents.prices().isEmpty()
                    ? MarketPrices.NONE
                    : MarketPrices.read(contents.prices(), null, "prices", stated.zone());
            prices.warnings().forEach(warning -> warnings.accept(warning.text()));
            return prices;
        } catch (TariffException e) {
            faults.add("A table that is neither accounts nor hourly usage is read as prices", e.problem());
            return MarketPrices.NONE;
        }
    }

    private void usage(Roster roster, ParquetUsage parquet, Chunks chunks) {
        UsageClock clock =
                new UsageClock(stated.year(), stated.zone(), requireNonNullElse(stated.clock(), stated.zone()));
        try (UsageLog log = new UsageLog(roster.size())) {
            contents.sheets(Sheet.Kind.HOURLY)
                    .forEach(sheet -> HourlyReader.read(sheet, roster, clock, log, faults, progress));
            UsageFindings found = parquet.read(roster, clock, log, progress, warnings);
            try (InOrder<Joined> joins = new InOrder<>(joined -> {
                found.add(joined.found());
                if (!faults.any() && !found.faults().any()) {
                    joined.rows().forEach(chunks::add);
                }
                progress.advance(0);
            })) {
                var replay = roster.replay();
                for (int place = 0; place < roster.size() && !found.faults().stopsReading(); place += JOINED_AT_ONCE) {
                    int first = place;
                    List<byte[]> cells = Stream.generate(replay)
                            .limit(Math.min(JOINED_AT_ONCE, roster.size() - first))
                            .toList();
                    joins.submit(() -> join(first, cells, log, clock));
                }
                joins.finish();
            }
            faults.add(found.faults());
            if (!faults.any()) {
                found.warn(stated.year(), warnings);
            }
        }
    }

    private static Joined join(int first, List<byte[]> cells, UsageLog log, UsageClock clock) {
        Joined joined = new Joined(new ArrayList<>(), new UsageFindings());
        YearMerger merger = new YearMerger(clock, joined.found());
        for (int from = 0; from < cells.size(); from += UsageLog.BUCKET) {
            try {
                UsageLog.Bucket bucket = log.bucket((first + from) / UsageLog.BUCKET);
                for (int i = from; i < Math.min(cells.size(), from + UsageLog.BUCKET); i++) {
                    long place = (long) first + i;
                    joined.rows()
                            .add(new Chunks.Row(
                                    cells.get(i),
                                    merger.merge(cells.get(i), bucket.take(UsageLog.series(place, false)), false),
                                    merger.merge(cells.get(i), bucket.take(UsageLog.series(place, true)), true)));
                }
            } catch (UnreadableFile e) {
                joined.found()
                        .faults()
                        .add(
                                "The " + UsageLog.BUCKET + " accounts from "
                                        + Words.quoted(AccountRow.number(cells.get(from))),
                                String.valueOf(e.getMessage()));
            }
        }
        return joined;
    }
}
