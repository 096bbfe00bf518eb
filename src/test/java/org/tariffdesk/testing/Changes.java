package org.tariffdesk.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tariffdesk.table.CellChecks;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.TablesReader;
import org.tariffdesk.tabular.CsvText;
import org.tariffdesk.workbook.Shipped;
import org.tariffdesk.workbook.TableFiles;

/** Sheets of changes: the examples, and ones that a test writes. */
public final class Changes {
    public static final Path EXAMPLES = Path.of("examples", "changes");

    public static final List<String> NAMES = List.of(
            "storm-rider",
            "fee-and-tax",
            "income-discount",
            "three-blocks",
            "time-of-use",
            "ev-class",
            "assistance-bar",
            "repeat-returns",
            "second-utility",
            "export-credit");

    private Changes() {}

    /** Each on top of the last. */
    public static Tables example(String... names) {
        Tables tables = Shipped.tables();
        for (String name : names) {
            tables = TableFiles.load(EXAMPLES.resolve(name), tables, "").sound();
        }
        return tables;
    }

    public static List<TableFiles.Upload> files(String example) throws IOException {
        List<TableFiles.Upload> files = new ArrayList<>();
        try (Stream<Path> paths = Files.list(EXAMPLES.resolve(example))) {
            for (Path path : paths.toList()) {
                files.add(new TableFiles.Upload(path.getFileName().toString(), Files.readAllBytes(path)));
            }
        }
        return files;
    }

    /** A CSV file for a table, with bars for commas between its cells. */
    public static TableFiles.Upload sheet(String table, String... lines) {
        return new TableFiles.Upload(
                table + ".csv",
                CsvText.file(Stream.of(lines)
                        .map(line -> Stream.of(line.split("\\|", -1))
                                .map(String::strip)
                                .toList())
                        .toList()));
    }

    /** Rows for AIC-1 from June 2027. Each line has only the cells under {@code titles}, and its ID is made up. */
    public static TableFiles.Upload added(String table, String titles, String... rows) {
        String prefix = "T" + Integer.toHexString((table + titles + List.of(rows)).hashCode()) + "-";
        boolean scheduled = titles.startsWith("Schedule");
        return sheet(
                table,
                Stream.concat(
                                Stream.of("Change|ID|From|Says|Source|" + (scheduled ? "" : "Schedule|") + titles),
                                IntStream.range(0, rows.length)
                                        .mapToObj(i -> "Add|" + prefix + i + "|2027-06-01|It applies.|Test order|"
                                                + (scheduled ? "" : "AIC-1|") + rows[i]))
                        .toArray(String[]::new));
    }

    /** With whatever is wrong with the sheets or their cells. */
    public static TableFiles.Loaded load(Tables base, TableFiles.Upload... files) {
        TablesReader.Reading reading = TableFiles.read(List.of(files), base, base);
        Tables tables = base.with(reading.tables());
        return new TableFiles.Loaded(
                tables,
                Stream.concat(reading.problems().stream(), CellChecks.of(tables).stream())
                        .toList());
    }

    public static Tables apply(Tables base, TableFiles.Upload... files) {
        return load(base, files).sound();
    }
}
