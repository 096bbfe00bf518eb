package org.tariffdesk.population;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.tariffdesk.parquet.ParquetFile;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.CsvLines;
import org.tariffdesk.tabular.CsvText;
import org.tariffdesk.tabular.Grid;
import org.tariffdesk.tabular.Grids;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.Words;

/** A population's files, with zips and workbooks opened, sorted by what they hold. */
final class Contents {
    private static final int MOST_ENTRIES = 10_000;
    private static final long MOST_UNZIPPED = 20L << 30;
    /** Not hidden files, notes, or the markers and logs that Spark and Hive leave beside their parts. */
    private static final Pattern WANTED = Pattern.compile(
            "(?i)(?!(.*/)?([.~][^./]|__MACOSX|_SUCCESS|_(common_)?metadata|_committed|_started|_temporary/|_delta_log/)).*(?<!\\.md|\\.pdf|\\.docx|/)");

    record Part(String name, ParquetFile file) {}

    private final List<Sheet> sheets = new ArrayList<>();
    private final List<Part> parts = new ArrayList<>();
    private final List<Attachments.Source> prices = new ArrayList<>();
    private final Scratch unzipped;
    private final Faults faults;

    Contents(List<Attachments.Source> sources, Scratch unzipped, Faults faults) {
        this.unzipped = unzipped;
        this.faults = faults;
        sources.forEach(source -> add(source, true));
    }

    static boolean isWanted(String name) {
        return WANTED.matcher(name).matches();
    }

    List<Sheet> sheets(Sheet.Kind kind) {
        return sheets.stream().filter(sheet -> sheet.kind() == kind).toList();
    }

    List<Part> parts() {
        return parts;
    }

    /** Every table that is nothing else. */
    List<Attachments.Source> prices() {
        return prices;
    }

    private void add(Attachments.Source source, boolean outermost) {
        try {
            if (isWanted(source.name())) {
                sort(source, outermost);
            }
        } catch (IOException e) {
            faults.add(source.name(), String.valueOf(UnreadableFile.of(e).getMessage()));
        } catch (UnreadableFile e) {
            faults.add(source.name(), String.valueOf(e.getMessage()));
        }
    }

    private void sort(Attachments.Source source, boolean outermost) throws IOException {
        byte[] head;
        try (InputStream in = source.opener().open()) {
            head = in.readNBytes(4);
        }
        if (ParquetFile.startsAsOne(head)
                || source.name().toLowerCase(Locale.ROOT).endsWith(".parquet")) {
            parts.add(new Part(source.name(), ParquetFile.open(source.opener())));
        } else if (Grids.isZip(head)) {
            unzip(source, outermost);
        } else {
            Sheet.of(source.name(), reader -> {
                        try (InputStream in = source.opener().open()) {
                            reader.accept(new CsvLines(in));
                        }
                    })
                    .ifPresentOrElse(sheets::add, () -> prices.add(source));
        }
    }

    /** Each entry is expanded once, because Parquet is read from its end and by several threads. */
    private void unzip(Attachments.Source source, boolean outermost) throws IOException {
        List<Attachments.Source> entries = new ArrayList<>();
        try (InputStream in = new BufferedInputStream(source.opener().open())) {
            ZipArchiveInputStream zip = new ZipArchiveInputStream(in, "UTF-8", false, true);
            byte[] buffer = new byte[1 << 16];
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (entry.getName().startsWith("xl/") || entry.getName().equals("mimetype")) {
                    workbook(source);
                    return;
                }
                long start = unzipped.size();
                for (int read = 1; read > 0 && unzipped.size() <= MOST_UNZIPPED; ) {
                    read = zip.readNBytes(buffer, 0, buffer.length);
                    unzipped.append(buffer, read);
                }
                long end = unzipped.size();
                entries.add(new Attachments.Source(entry.getName(), () -> unzipped.stream(start, end)));
                if (entries.size() > MOST_ENTRIES || end > MOST_UNZIPPED) {
                    throw new UnreadableFile("It holds more than the limit of " + Words.number(MOST_ENTRIES)
                            + " files or " + (MOST_UNZIPPED >> 30) + " GB.");
                }
            }
        }
        if (!outermost) {
            throw new UnreadableFile("It has a zip file inside it. Unpack that first.");
        }
        entries.forEach(entry -> add(entry, false));
    }

    private void workbook(Attachments.Source source) throws IOException {
        List<Grid> grids;
        try (InputStream in = source.opener().open()) {
            grids = Grids.read(source.name(), Grids.bytes(in));
        }
        int before = sheets.size();
        List<Grid> others = new ArrayList<>();
        for (Grid grid : grids.stream().filter(grid -> !grid.lines().isEmpty()).toList()) {
            Optional<Sheet> sheet =
                    Sheet.of(name(grid), reader -> reader.accept(grid.lines().iterator()));
            sheet.ifPresentOrElse(sheets::add, () -> others.add(grid));
        }
        if (sheets.size() == before) {
            prices.add(source);
        } else {
            others.forEach(this::priceSheet);
        }
    }

    /** The price reader takes files, and must not see the other sheets. A cell's flaw is a mark in its text, so CSV keeps it. */
    private void priceSheet(Grid grid) {
        List<List<String>> rows = new ArrayList<>();
        for (Line line : grid.lines()) {
            // The empty rows too, so that addresses still match.
            rows.addAll(Collections.nCopies(line.number() - 1 - rows.size(), List.of("", "")));
            rows.add(line.cells().stream().map(Cell::signed).toList());
        }
        byte[] csv = CsvText.file(rows);
        prices.add(new Attachments.Source(name(grid), () -> new ByteArrayInputStream(csv)));
    }

    private static String name(Grid grid) {
        return grid.file() + ", sheet '" + grid.sheet() + "'";
    }
}
