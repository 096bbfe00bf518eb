package org.tariffdesk.tabular;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tariffdesk.tariff.Words;

/** Gathers a file's faults, so that one error can name them all. Past a limit they are only counted. */
public final class BadCells {
    private final List<String> listed = new ArrayList<>();
    private final int mostListed;
    private long count;

    public BadCells(int mostListed) {
        this.mostListed = mostListed;
    }

    /** Such as {@code Sheet 'Offers', cell D3 (Tranches)}. The first and last may be empty, and column -1 is the row. */
    public static String place(String within, Line line, int column, String title) {
        String cell = column < 0 ? "row " + line.number() : "cell " + line.address(column);
        return (within.isEmpty() ? Words.capitalized(cell) : within + ", " + cell)
                + (title.isEmpty() ? "" : " (" + title + ")");
    }

    public void add(String fault) {
        if (count++ < mostListed) {
            listed.add(fault);
        }
    }

    /** Keeps a {@link BadValue} from {@code reading} as a fault of that place. */
    public void attempt(Supplier<String> place, Runnable reading) {
        try {
            reading.run();
        } catch (BadValue bad) {
            add(place.get() + ": " + (bad.problem() + " " + bad.suggestion()).strip());
        }
    }

    public long count() {
        return count;
    }

    public List<String> listed() {
        return count <= mostListed
                ? List.copyOf(listed)
                : Stream.concat(listed.stream(), Stream.of("And " + Words.number(count - mostListed) + " more."))
                        .toList();
    }
}
