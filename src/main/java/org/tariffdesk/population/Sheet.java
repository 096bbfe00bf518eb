package org.tariffdesk.population;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.CsvLines;
import org.tariffdesk.tabular.CsvText;
import org.tariffdesk.tabular.Grids;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.Words;

/** One table of a population's files, wherever it lies: a CSV file, a file in a zip, or a workbook's sheet. */
record Sheet(Attachments.Source source, Kind kind, int titleLine) {
    private static final int TITLE_ROWS = 30;
    private static final int MOST_ENTRIES = 1000;
    private static final long MOST_UNZIPPED = 20L << 30;
    private static final Pattern WANTED = Pattern.compile("(?i)(?!__MACOSX|(.*/)?[.~]).*(?<!\\.md|\\.pdf|\\.docx|/)");

    enum Kind {
        ACCOUNTS,
        HOURLY,
        ABOUT,
        PRICES
    }

    /** Tables are told apart by their titles, never by their files' names. */
    static List<Sheet> in(List<Attachments.Source> sources, Faults faults) {
        List<Sheet> sheets = new ArrayList<>();
        for (Attachments.Source source : sources) {
            try {
                for (Attachments.Source table : WANTED.matcher(source.name()).matches()
                        ? tables(source, true)
                        : List.<Attachments.Source>of()) {
                    sheets.add(identify(table));
                }
            } catch (IOException e) {
                faults.add(source.name(), String.valueOf(UnreadableFile.of(e).getMessage()));
            } catch (UnreadableFile e) {
                faults.add(source.name(), String.valueOf(e.getMessage()));
            }
        }
        return sheets;
    }

    String name() {
        return source.name();
    }

    /** {@code reader} is given the titles, and returns what to do with each row below them. */
    void read(Faults faults, Function<Line, Consumer<Line>> reader) {
        try (InputStream in = source.opener().open()) {
            Consumer<Line> rows = line -> {};
            for (CsvLines lines = new CsvLines(in); lines.hasNext(); ) {
                Line line = lines.next();
                if (line.number() == titleLine) {
                    rows = reader.apply(line);
                } else {
                    rows.accept(line);
                }
            }
        } catch (IOException e) {
            faults.add(name(), String.valueOf(UnreadableFile.of(e).getMessage()));
        } catch (UnreadableFile e) {
            faults.add(name(), String.valueOf(e.getMessage()));
        }
    }

    private static Sheet identify(Attachments.Source source) throws IOException {
        try (InputStream in = source.opener().open()) {
            CsvLines lines = new CsvLines(in);
            for (int seen = 0; seen < TITLE_ROWS && lines.hasNext(); seen++) {
                Line line = lines.next();
                Set<String> titles = line.cells().stream()
                        .map(cell -> Words.key(cell.text()))
                        .collect(Collectors.toSet());
                boolean account = titles.stream().anyMatch(title -> title.matches("account(n(umber|o))?"));
                if (account && (titles.size() > 2 || titles.contains("rate"))) {
                    return new Sheet(source, titles.contains("date") ? Kind.HOURLY : Kind.ACCOUNTS, line.number());
                } else if (titles.containsAll(List.of("year", "synthetic"))) {
                    return new Sheet(source, Kind.ABOUT, line.number());
                }
            }
        }
        return new Sheet(source, Kind.PRICES, 0);
    }

    private static List<Attachments.Source> tables(Attachments.Source source, boolean outermost) throws IOException {
        List<String> entries = new ArrayList<>();
        try (InputStream in = new BufferedInputStream(source.opener().open())) {
            in.mark(4);
            if (!Grids.isZip(in.readNBytes(4))) {
                return List.of(source);
            }
            in.reset();
            ZipArchiveInputStream zip = unzip(in);
            long left = MOST_UNZIPPED;
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (entry.getName().startsWith("xl/")) {
                    return sheets(source);
                }
                entries.add(entry.getName());
                left -= zip.skip(left);
                if (entries.size() > MOST_ENTRIES || left <= 0) {
                    throw new UnreadableFile("It holds more than the limit of " + MOST_ENTRIES + " files or "
                            + (MOST_UNZIPPED >> 30) + " GB.");
                }
            }
        }
        if (!outermost) {
            throw new UnreadableFile("It has a zip file inside it. Unpack that first.");
        }
        List<Attachments.Source> tables = new ArrayList<>();
        for (String entry : entries.stream().filter(WANTED.asMatchPredicate()).toList()) {
            tables.addAll(tables(new Attachments.Source(entry, () -> entry(source, entry)), false));
        }
        return tables;
    }

    private static InputStream entry(Attachments.Source archive, String name) throws IOException {
        ZipArchiveInputStream zip =
                unzip(new BufferedInputStream(archive.opener().open()));
        ZipEntry entry = zip.getNextEntry();
        while (entry != null && !entry.getName().equals(name)) {
            entry = zip.getNextEntry();
        }
        return zip;
    }

    private static ZipArchiveInputStream unzip(InputStream in) {
        return new ZipArchiveInputStream(in, "UTF-8", false, true);
    }

    /** Each sheet as CSV, with its empty rows, so that addresses still match. */
    private static List<Attachments.Source> sheets(Attachments.Source workbook) throws IOException {
        try (InputStream in = workbook.opener().open()) {
            return Grids.read(workbook.name(), Grids.bytes(in)).stream()
                    .filter(grid -> !grid.lines().isEmpty())
                    .map(grid -> {
                        List<List<String>> rows = new ArrayList<>();
                        grid.lines().forEach(line -> {
                            rows.addAll(Collections.nCopies(line.number() - 1 - rows.size(), List.of("", "")));
                            rows.add(line.cells().stream().map(Cell::text).toList());
                        });
                        byte[] csv = CsvText.file(rows);
                        return new Attachments.Source(
                                workbook.name() + ", sheet '" + grid.sheet() + "'",
                                () -> new ByteArrayInputStream(csv));
                    })
                    .toList();
        }
    }
}
