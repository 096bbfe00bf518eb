package org.tariffdesk.population;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.tariffdesk.metering.SplitMethod;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.Words;

/** Checks each row of an accounts file, joins it to its hourly usage and packs it. */
final class AccountsReader {
    private static final int MOST_REMEMBERED = 20_000;
    private static final List<AccountColumn> REQUIRED = List.of(AccountColumn.ACCOUNT, AccountColumn.RATE);

    private final Map<String, byte[]> hourly;
    private final Map<String, Integer> seen;
    private final String nextYear;
    private final Faults faults;
    private final Consumer<AccountRow> accepted;

    /** {@code hourly} and {@code seen} are on disk, so that memory does not grow with the population. */
    AccountsReader(
            Map<String, byte[]> hourly,
            Map<String, Integer> seen,
            int year,
            Faults faults,
            Consumer<AccountRow> accepted) {
        this.hourly = hourly;
        this.seen = seen;
        this.nextYear = Integer.toString(year + 1);
        this.faults = faults;
        this.accepted = accepted;
    }

    /** A column of the file, with the readings of its words and dates, which repeat. */
    private record Found(AccountColumn column, int at, Map<Cell, String> known) {
        String read(Line line) {
            Cell cell = line.cell(at);
            boolean repeats = column.kind() != AccountColumn.Kind.NUMBER && column.kind() != AccountColumn.Kind.TEXT;
            return repeats && known.size() < MOST_REMEMBERED
                    ? known.computeIfAbsent(cell, column::canonical)
                    : column.canonical(cell);
        }
    }

    void read(Sheet sheet, Consumer<String> warnings) {
        sheet.read(faults, titles -> {
            Map<AccountColumn, Found> columns = new LinkedHashMap<>();
            for (int at = 0; at < titles.cells().size(); at++) {
                String title = titles.cell(at).trimmed();
                AccountColumn column = AccountColumn.titled(title).orElse(null);
                if (column == null && !title.isEmpty()) {
                    warnings.accept(sheet.name() + ": the column " + Words.quoted(title) + " was left out."
                            + Words.closest(
                                            title,
                                            AccountColumn.all().stream()
                                                    .map(AccountColumn::title)
                                                    .toList())
                                    .map(near -> " Did you mean " + near + "?")
                                    .orElse(""));
                } else if (column != null && columns.put(column, new Found(column, at, new HashMap<>())) != null) {
                    throw new UnreadableFile("There are two columns titled " + Words.quoted(title) + ".");
                }
            }
            if (!columns.containsKey(AccountColumn.RATE)) {
                throw new UnreadableFile("The column 'Rate' is missing.");
            }
            return line -> row(sheet.name(), line, columns);
        });
    }

    private void row(String file, Line line, Map<AccountColumn, Found> columns) {
        AccountRow row = new AccountRow();
        for (Found found : columns.values()) {
            try {
                row.set(found.column(), found.read(line));
                check(row, found.column(), line);
            } catch (BadValue bad) {
                faults.add(
                        file,
                        line,
                        found.at(),
                        found.column().title() + ": "
                                + String.valueOf(bad.getMessage()).strip());
            }
        }
        String number = row.get(AccountColumn.ACCOUNT);
        row.setHours(hourly.get(HourlyReader.key(number, false)), hourly.get(HourlyReader.key(number, true)));
        accepted.accept(row);
    }

    private void check(AccountRow row, AccountColumn column, Line line) {
        String text = row.get(column);
        if (text.isEmpty()) {
            if (REQUIRED.contains(column)) {
                throw new BadValue("The cell is empty.", "");
            }
        } else if (column.index() == AccountColumn.ACCOUNT.index()) {
            Integer first = seen.putIfAbsent(text, line.number());
            if (first != null) {
                throw new BadValue(Words.quoted(text) + " is already in row " + first + ".", "");
            }
        } else if (column.index() == AccountColumn.SINCE.index() && text.compareTo(nextYear) >= 0) {
            throw new BadValue(
                    text + " is after the population's year.", "Give the supply as it stood on 31 December.");
        } else if (column.index() == AccountColumn.SHARING.index()
                && text.equals(SplitMethod.SELF_GENERATION.label())) {
            throw new BadValue("Self-generation is not partial requirements.", "Give the generator's rating instead.");
        }
    }
}
