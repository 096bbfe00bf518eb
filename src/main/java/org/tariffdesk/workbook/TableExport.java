package org.tariffdesk.workbook;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;
import org.tariffdesk.tabular.CsvText;

/** Writes tables to a folder, as CSV files or as workbooks. */
public final class TableExport {
    private TableExport() {}

    /** One file a table, named so that they sort as the workbooks' sheets do. */
    public static List<Path> csv(Tables tables, Path folder) throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        tables.byWorkbook().forEach((workbook, sheets) -> {
            for (int i = 0; i < sheets.size(); i++) {
                Table table = sheets.get(i);
                files.put(
                        String.format(
                                Locale.ROOT,
                                "%s-%02d-%s.csv",
                                workbook,
                                i + 1,
                                table.template().slug()),
                        CsvText.file(table.sheet()));
            }
        });
        return write(files, folder);
    }

    /** Sheets of changes that add the rows, each with only the columns that they fill. */
    public static List<Path> changes(List<Row> added, String prefix, Path folder) throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        added.stream()
                .collect(Collectors.groupingBy(row -> row.template().slug()))
                .forEach((slug, rows) -> {
                    List<Column> filled = rows.get(0).template().columns().stream()
                            .filter(column -> rows.stream().anyMatch(row -> !(row.get(column) instanceof Value.Blank)))
                            .toList();
                    List<List<String>> lines = new ArrayList<>();
                    lines.add(Stream.concat(Stream.of("Change"), filled.stream().map(Column::title))
                            .toList());
                    rows.forEach(row -> lines.add(Stream.concat(
                                    Stream.of("Add"),
                                    filled.stream()
                                            .map(column -> row.get(column).text()))
                            .toList()));
                    files.put(prefix + "-" + slug + ".csv", CsvText.file(lines));
                });
        return write(files, folder);
    }

    public static List<Path> workbooks(Map<String, List<Table>> byWorkbook, Path folder) throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        byWorkbook.forEach((workbook, sheets) -> files.put(workbook + ".xlsx", WorkbookWriter.write(sheets)));
        return write(files, folder);
    }

    /** Writes every file aside before any takes its place, so that a full disk leaves the old ones whole. */
    private static List<Path> write(Map<String, byte[]> files, Path folder) throws IOException {
        Files.createDirectories(folder);
        List<Path> written = new ArrayList<>();
        try {
            for (var file : files.entrySet()) {
                Files.write(folder.resolve("." + file.getKey()), file.getValue());
            }
            for (String name : files.keySet()) {
                written.add(
                        Files.move(folder.resolve("." + name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE));
            }
        } finally {
            for (String name : files.keySet()) {
                Files.deleteIfExists(folder.resolve("." + name));
            }
        }
        return written;
    }
}
