package org.tariffdesk.tabular;

import java.util.List;
import org.tariffdesk.tariff.Words;

/** Counts what is held in memory, so that a small file that stands for a great deal is refused in time. */
public final class Allowance {
    private static final int MOST_ROWS = 120_000;
    static final int MOST_COLUMNS = 256;
    private static final int MOST_CELLS = 1_000_000;
    private static final int MOST_CHARACTERS = 30_000_000;

    private int cells;
    private int characters;

    /** Returns the line less any blank cells past the last column, of which a spreadsheet may save thousands. */
    Line take(Line line) {
        for (int column = 0; column < line.cells().size(); column++) {
            if (column < MOST_COLUMNS || !line.cell(column).isBlank()) {
                take(line.number(), column, line.cell(column));
            }
        }
        return line.cells().size() <= MOST_COLUMNS
                ? line
                : new Line(line.number(), List.copyOf(line.cells().subList(0, MOST_COLUMNS)));
    }

    /** Rows count from 1 and columns from 0. */
    void take(int row, int column, Cell cell) {
        characters += cell.text().length();
        refusePast(++cells, MOST_CELLS, "cells");
        refusePast(characters, MOST_CHARACTERS, "characters");
        if (row > MOST_ROWS || column >= MOST_COLUMNS) {
            throw new UnreadableFile("Cell " + Line.address(column, row) + " is past the limit of "
                    + Words.number(MOST_ROWS) + " rows and " + MOST_COLUMNS + " columns.");
        }
    }

    private static void refusePast(int count, int limit, String things) {
        if (count > limit) {
            throw new UnreadableFile(
                    "It is past the limit of " + Words.number(limit) + " " + things + " for what is read at one time.");
        }
    }
}
