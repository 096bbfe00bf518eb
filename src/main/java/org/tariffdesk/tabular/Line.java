package org.tariffdesk.tabular;

import java.util.List;

/** One row of a file, numbered from 1 as a spreadsheet shows it. */
public record Line(int number, List<Cell> cells) {
    public Cell cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : Cell.BLANK;
    }

    public boolean isBlank() {
        for (Cell cell : cells) {
            if (!cell.isBlank()) {
                return false;
            }
        }
        return true;
    }

    public String address(int column) {
        return address(column, number);
    }

    /** {@code address(2, 7)} is C7. */
    public static String address(int column, int row) {
        StringBuilder letters = new StringBuilder();
        for (int rest = column; rest >= 0; rest = rest / 26 - 1) {
            letters.insert(0, (char) ('A' + rest % 26));
        }
        return letters.append(row).toString();
    }
}
