package org.tariffdesk.population;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tabular.TitledRows;
import org.tariffdesk.tabular.UnreadableFile;

/** One table of a population's files, wherever it lies: a CSV file, a file in a zip, or a workbook's sheet. */
record Sheet(String name, Kind kind, Lines lines) {
    static final Pattern ACCOUNT = Pattern.compile("account(n(umber|o))?");
    static final Pattern DATE = Pattern.compile("date");

    private static final Pattern RATE = Pattern.compile("rate");
    private static final int BATCH = 1024;

    enum Kind {
        ACCOUNTS,
        HOURLY,
        ABOUT
    }

    /** Goes through the table from its first line, as often as it is asked. */
    interface Lines {
        void read(Consumer<Iterator<Line>> reader) throws IOException;
    }

    /** Tables are told apart by their titles, never by their files' names. Empty for one that can only be prices. */
    static Optional<Sheet> of(String name, Lines lines) throws IOException {
        List<Kind> kinds = new ArrayList<>();
        lines.read(all -> titled(all).flatMap(Sheet::kind).ifPresent(kinds::add));
        return kinds.stream().findFirst().map(kind -> new Sheet(name, kind, lines));
    }

    /** {@code reader} may throw {@link UnreadableFile}, which becomes a fault. */
    void open(Faults faults, Consumer<TitledRows> reader) {
        try {
            lines.read(all ->
                    reader.accept(titled(all).orElseThrow(() -> new UnreadableFile("It changed while it was read."))));
        } catch (IOException e) {
            faults.add(name, String.valueOf(UnreadableFile.of(e).getMessage()));
        } catch (UnreadableFile e) {
            faults.add(name, String.valueOf(e.getMessage()));
        }
    }

    /** Works on some rows at a time on every core, and takes the results in the rows' order. */
    static <T> void inBatches(TitledRows rows, Function<List<Line>, T> work, Consumer<T> results) {
        try (InOrder<T> batches = new InOrder<>(results)) {
            List<Line> held = new ArrayList<>();
            Runnable send = () -> {
                List<Line> batch = List.copyOf(held);
                held.clear();
                batches.submit(() -> work.apply(batch));
            };
            try {
                rows.forEach(line -> {
                    held.add(line);
                    if (held.size() == BATCH) {
                        send.run();
                    }
                });
            } catch (UnreadableFile e) {
                // The rows above the damage have faults of their own to report.
                send.run();
                batches.finish();
                throw e;
            }
            send.run();
            batches.finish();
        }
    }

    /** Throws a {@link BadValue} that has the cell's address and then {@code title}, unless that is empty. */
    static <T> T read(Line line, int column, String title, Function<Cell, T> parser) {
        return TitledRows.read(line, column, cell -> {
            try {

                return parser.apply(cell);
            } catch (BadValue bad) {
                throw title.isEmpty() ? bad : new BadValue(title + ": " + bad.problem(), bad.suggestion());
            }
        });
    }

    private static Optional<TitledRows> titled(Iterator<Line> lines) {
        return TitledRows.find(lines, rows -> kind(rows).isPresent());
    }

    private static Optional<Kind> kind(TitledRows rows) {
        long titles =
                rows.titles().cells().stream().filter(cell -> !cell.isBlank()).count();
        if (rows.column(ACCOUNT) >= 0 && (titles > 2 || rows.column(RATE) >= 0)) {
            return Optional.of(rows.column(DATE) >= 0 ? Kind.HOURLY : Kind.ACCOUNTS);
        }
        return Stated.isIn(rows) ? Optional.of(Kind.ABOUT) : Optional.empty();
    }
}
