package org.tariffdesk.tabular;

import java.util.ArrayList;
import java.util.List;

/** A cell's text, in runs that may each be struck through. */
final class RichText {
    /** A run's own strike, or none, which leaves it to the cell's font. */
    enum Strike {
        ON,
        OFF,
        AS_CELL;

        static Strike of(boolean on) {
            return on ? ON : OFF;
        }

        Strike or(Strike outer) {
            return this == AS_CELL ? outer : this;
        }
    }

    private record Run(int end, Strike strike) {}

    private final StringBuilder text = new StringBuilder();
    private final List<Run> runs = new ArrayList<>(1);

    void add(String more, Strike strike) {
        if (text.length() + more.length() > Grids.LONGEST_CELL) {
            throw Grids.cellTooLong();
        } else if (!more.isEmpty()) {
            runs.add(new Run(text.append(more).length(), strike));
        }
    }

    String text() {
        return text.toString();
    }

    /** Whether the cell's font alone decides. */
    boolean isPlain() {
        for (Run run : runs) {
            if (run.strike() != Strike.AS_CELL) {
                return false;
            }
        }
        return true;
    }

    /** As it shows in a cell whose font is, or is not, struck through. A line through spaces alone is no mark. */
    Cell cell(Strike font) {
        if (font != Strike.ON && isPlain()) {
            return Cell.typed(text());
        }
        StringBuilder marked = new StringBuilder();
        boolean anyStruck = false;
        boolean anyKept = false;
        int start = 0;
        for (Run run : runs) {
            String part = text.substring(start, run.end());
            boolean seen = !Cell.typed(part).isBlank();
            boolean struck = seen && run.strike().or(font) == Strike.ON;
            marked.append(struck ? "[" + part + "]" : part);
            anyStruck |= struck;
            anyKept |= seen && !struck;
            start = run.end();
        }
        if (anyStruck && anyKept) {
            return Flaw.REDLINED.cell(marked.toString());
        }
        return anyStruck ? Flaw.STRUCK.on(Cell.typed(text())) : Cell.typed(text());
    }
}
