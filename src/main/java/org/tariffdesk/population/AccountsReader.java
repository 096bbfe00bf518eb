package org.tariffdesk.population;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.tariffdesk.metering.SplitMethod;
import org.tariffdesk.table.FactsSheet;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.Fact;
import org.tariffdesk.tariff.FactValue;
import org.tariffdesk.tariff.Facts;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;

/** Checks each row of an accounts file, joins it to its hourly usage and packs it. */
final class AccountsReader {
    private static final int MOST_REMEMBERED = 20_000;
    private static final List<AccountColumn> REQUIRED = List.of(AccountColumn.ACCOUNT, AccountColumn.RATE);

    private final Map<String, byte[]> hourly;
    private final Map<String, Integer> seen;
    private final String nextYear;
    private final Vocabulary vocabulary;
    private final Faults faults;
    private final Consumer<AccountRow> accepted;

    /** {@code hourly} and {@code seen} are on disk, so that memory does not grow with the population. */
    AccountsReader(
            Map<String, byte[]> hourly,
            Map<String, Integer> seen,
            int year,
            Vocabulary vocabulary,
            Faults faults,
            Consumer<AccountRow> accepted) {
        this.vocabulary = vocabulary;
        this.hourly = hourly;
        this.seen = seen;
        this.nextYear = Integer.toString(year + 1);
        this.faults = faults;
        this.accepted = accepted;
    }

    /** A column of the file, with the readings of its words and dates, which repeat. */
    private record Found(AccountColumn column, int at, Map<Cell, String> known) {
        String read(Line line, Vocabulary vocabulary) {
            Cell cell = line.cell(at);
            boolean repeats = column.kind() != AccountColumn.Kind.NUMBER && column.kind() != AccountColumn.Kind.TEXT;
            return repeats && known.size() < MOST_REMEMBERED
                    ? known.computeIfAbsent(cell, word -> column.canonical(word, vocabulary))
                    : column.canonical(cell, vocabulary);
        }
    }

    void read(Sheet sheet, Consumer<String> warnings) {
        sheet.read(faults, titles -> {
            Map<AccountColumn, Found> columns = new LinkedHashMap<>();
            Map<Fact, Integer> facts = new LinkedHashMap<>();
            for (int at = 0; at < titles.cells().size(); at++) {
                String title = titles.cell(at).trimmed();
                AccountColumn column = AccountColumn.titled(title).orElse(null);
                Optional<Fact> fact = vocabulary.facts().stream()
                        .filter(one -> column == null
                                && (one.isCalled(title) || Words.key(title).equals("facts" + Words.key(one.name()))))
                        .findFirst();
                if (fact.isPresent()) {
                    if (facts.put(fact.get(), at) != null) {
                        throw new UnreadableFile("There are two columns for the fact "
                                + fact.get().name() + ".");
                    }
                } else if (column == null && !title.isEmpty()) {
                    warnings.accept(sheet.name() + ": the column " + Words.quoted(title) + " was left out."
                            + Words.closest(
                                            title,
                                            Stream.concat(
                                                            AccountColumn.all().stream()
                                                                    .map(AccountColumn::title),
                                                            vocabulary.facts().stream()
                                                                    .map(Fact::name))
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
            return line -> row(sheet.name(), line, columns, facts);
        });
    }

    private Facts facts(String file, Line line, Map<Fact, Integer> columns) {
        Map<String, FactValue> given = new HashMap<>();
        columns.forEach((fact, at) -> {
            try {
                if (!line.cell(at).isBlank()) {
                    given.put(fact.name(), FactsSheet.value(fact, line.cell(at)));
                }
            } catch (BadValue bad) {
                faults.add(
                        file,
                        line,
                        at,
                        fact.title() + ": " + String.valueOf(bad.getMessage()).strip());
            }
        });
        return new Facts(given);
    }

    private void row(String file, Line line, Map<AccountColumn, Found> columns, Map<Fact, Integer> facts) {
        AccountRow row = new AccountRow();
        for (Found found : columns.values()) {
            try {
                row.set(found.column(), found.read(line, vocabulary));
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
        if (!facts.isEmpty()) {
            row.set(facts(file, line, facts));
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
