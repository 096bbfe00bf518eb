package org.tariffdesk.metering;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.tariff.TariffException;

/** The top of a table in a user's file, for a page that asks how to read it. {@code columns} have their letters and titles. */
public record FilePreview(String file, List<Head> columns, List<Row> rows) {
    private static final int ROWS = 6;
    private static final int MOST_COLUMNS = 40;
    private static final int LONGEST = 60;

    public record Head(String letter, String title) {}

    public record Row(int number, List<String> cells) {}

    /** Of the file that {@code message} begins by naming, or else of the first. Empty if there is no table, as in a feed. */
    public static Optional<FilePreview> of(List<Attachments.Source> sources, String message) {
        List<FilePreview> found = new ArrayList<>();
        try {
            DataFiles.read(sources, "", "", (name, content) -> {
                if (content instanceof FileContent.Rows rows
                        && (found.isEmpty()
                                || (message.startsWith(name + ":")
                                        && !found.get(0).file().equals(name)))) {
                    TimedTable.find(
                                    rows.lines(),
                                    title -> UsageColumns.mayHoldEnergy(title) || PriceColumns.mayHoldPrices(title))
                            .ifPresent(table -> found.add(0, of(name, table)));
                }
                return true;
            });
        } catch (TariffException unreadable) {
            // The page already has the reader's own message.
        }
        return found.stream().findFirst();
    }

    private static FilePreview of(String file, TimedTable table) {
        List<Column> columns = table.columns().stream().limit(MOST_COLUMNS).toList();
        return new FilePreview(
                file,
                columns.stream()
                        .map(column ->
                                new Head(column.letter(), cut(column.title().text())))
                        .toList(),
                table.sample().stream()
                        .limit(ROWS)
                        .map(line -> new Row(
                                line.number(),
                                columns.stream()
                                        .map(column ->
                                                cut(line.cell(column.index()).trimmed()))
                                        .toList()))
                        .toList());
    }

    private static String cut(String text) {
        return text.length() > LONGEST ? text.substring(0, LONGEST) + "…" : text;
    }
}
