package org.tariffdesk.population;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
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

/** Checks each row of the accounts files, and puts it on the roster. */
final class AccountsReader {
    private static final int MOST_REMEMBERED = 20_000;
    private static final int LONGEST_PLAIN = 12;

    private final String nextYear;
    private final Vocabulary vocabulary;
    private final Roster roster;
    private final Faults faults;
    private final Set<String> factNames = new TreeSet<>();

    AccountsReader(int year, Vocabulary vocabulary, Roster roster, Faults faults) {
        this.nextYear = Integer.toString(year + 1);
        this.vocabulary = vocabulary;
        this.roster = roster;
        this.faults = faults;
    }

    /** A column of the file, with the readings of its words and dates, which repeat. */
    private record Found(AccountColumn column, int at, Map<Cell, String> known) {}

    private record Columns(List<Found> builtIn, Map<Fact, Integer> facts) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Checked(Line line, String number, byte[] cells, Set<String> facts, List<BadValue> bad) {}

    /** The declared facts that any account has given. */
    Set<String> factNames() {
        return factNames;
    }

    void read(Sheet sheet, Progress progress, Consumer<String> warnings) {
        sheet.open(faults, rows -> {
            Columns columns = columns(rows.titles(), warning -> warnings.accept(sheet.name() + ": " + warning));
            int account = rows.column(Sheet.ACCOUNT);
            Sheet.inBatches(
                    rows,
                    lines -> lines.stream().map(line -> check(line, columns)).toList(),
                    batch -> {
                        for (Checked row : batch) {
                            roster.add(row.number(), row.line().number(), row.cells())
                                    .ifPresent(earlier -> faults.add(
                                            sheet.name() + ", cell "
                                                    + row.line().address(account),
                                            "Account: " + Words.quoted(row.number()) + " is already in row " + earlier
                                                    + "."));
                            row.bad().forEach(bad -> faults.add(sheet.name(), bad));
                            factNames.addAll(row.facts());
                        }
                        progress.advance(batch.size());
                    });
        });
    }

    private Columns columns(Line titles, Consumer<String> warnings) {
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
                    throw new UnreadableFile(
                            "There are two columns for the fact " + fact.get().name() + ".");
                }
            } else if (column == null && !title.isEmpty()) {
                List<String> known = Stream.concat(
                                AccountColumn.all().stream().map(AccountColumn::title),
                                vocabulary.facts().stream().map(Fact::name))
                        .toList();
                warnings.accept("the column " + Words.quoted(title) + " was left out."
                        + Words.closest(title, known)
                                .map(near -> " Did you mean " + near + "?")
                                .orElse(""));
            } else if (column != null
                    && columns.put(column, new Found(column, at, new ConcurrentHashMap<>())) != null) {
                throw new UnreadableFile("There are two columns titled " + Words.quoted(title) + ".");
            }
        }
        if (!columns.containsKey(AccountColumn.RATE)) {
            throw new UnreadableFile("The column 'Rate' is missing.");
        }
        return new Columns(List.copyOf(columns.values()), facts);
    }

    private Checked check(Line line, Columns columns) {
        AccountRow row = new AccountRow();
        List<BadValue> bad = new ArrayList<>(0);
        for (Found found : columns.builtIn()) {
            try {
                Cell given = line.cell(found.at());
                row.set(
                        found.column(),
                        found.column().isAnyAmount() && isCanonical(given)
                                ? given.text()
                                : Sheet.read(line, found.at(), found.column().title(), cell -> text(found, cell)));
            } catch (BadValue fault) {
                bad.add(fault);
            }
        }
        if (!columns.facts().isEmpty()) {
            Map<String, FactValue> given = new HashMap<>();
            columns.facts().forEach((fact, at) -> {
                try {
                    Sheet.read(
                                    line,
                                    at,
                                    fact.title(),
                                    cell -> cell.isBlank()
                                            ? Optional.<FactValue>empty()
                                            : Optional.of(FactsSheet.value(fact, cell)))
                            .ifPresent(value -> given.put(fact.name(), value));
                } catch (BadValue fault) {
                    bad.add(fault);
                }
            });
            row.set(new Facts(given));
        }
        return new Checked(line, row.get(AccountColumn.ACCOUNT), row.packed(), row.factNames(), bad);
    }

    /** Most cells of numbers are empty or bare digits, and need no parsing. */
    private static boolean isCanonical(Cell cell) {
        String text = cell.text();
        boolean plain = cell.kind() == Cell.Kind.TEXT && text.length() <= LONGEST_PLAIN;
        for (int i = 0; plain && i < text.length(); i++) {
            plain = text.charAt(i) >= (i == 0 ? '1' : '0') && text.charAt(i) <= '9';
        }
        return plain;
    }

    private String text(Found found, Cell cell) {
        AccountColumn column = found.column();
        boolean repeats = column.kind() != AccountColumn.Kind.NUMBER && column.kind() != AccountColumn.Kind.TEXT;
        String text = repeats ? found.known().get(cell) : null;
        if (text == null) {
            text = column.canonical(cell, vocabulary);
            check(column.index(), text);
            if (repeats && found.known().size() < MOST_REMEMBERED) {
                found.known().put(cell, text);
            }
        }
        return text;
    }

    private void check(int column, String text) {
        if (text.isEmpty()) {
            if (column == AccountColumn.ACCOUNT.index() || column == AccountColumn.RATE.index()) {
                throw new BadValue("The cell is empty.", "");
            }
        } else if (column == AccountColumn.SINCE.index() && text.compareTo(nextYear) >= 0) {
            throw new BadValue(
                    text + " is after the population's year.", "Give the supply as it stood on 31 December.");
        } else if (column == AccountColumn.SHARING.index() && text.equals(SplitMethod.SELF_GENERATION.label())) {
            throw new BadValue("Self-generation is not partial requirements.", "Give the generator's rating instead.");
        }
    }
}
