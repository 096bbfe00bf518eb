package org.tariffdesk.ratemaking.workbooks;

import org.apache.poi.ss.util.CellReference;

/** A cell of a workbook being written. Rows and columns count from zero. */
record Place(Book.Page page, int row, int column) {
    enum Step {
        DOWN,
        ACROSS,
        APART
    }

    /** As a formula in another cell refers to it. */
    String from(Place other) {
        return new CellReference(page.equals(other.page) ? null : page.name(), row, column, false, false)
                .formatAsString();
    }

    Step after(Place other) {
        if (equals(new Place(other.page, other.row + 1, other.column))) {
            return Step.DOWN;
        }
        return equals(new Place(other.page, other.row, other.column + 1)) ? Step.ACROSS : Step.APART;
    }

    boolean isBlank() {
        return page.isBlank(row, column);
    }

    void markAsRead() {
        page.shade(row, column);
    }
}
