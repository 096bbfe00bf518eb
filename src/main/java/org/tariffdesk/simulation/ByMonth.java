package org.tariffdesk.simulation;

import org.jspecify.annotations.Nullable;

/** Values by row and month, each kept once it is worked out. They are immutable, so a race only repeats some work. */
final class ByMonth<T extends Record> {
    private final @Nullable Object[] @Nullable [] rows;
    private final int months;

    ByMonth(int rows, int months) {
        this.rows = new Object[rows][];
        this.months = months;
    }

    @SuppressWarnings("unchecked") // Only put stores anything.
    @Nullable
    T get(int row, int month) {
        @Nullable Object[] known = rows[row];
        return known == null ? null : (T) known[month];
    }

    T put(int row, int month, T value) {
        @Nullable Object[] known = rows[row];
        if (known == null) {
            known = new Object[months];
            rows[row] = known;
        }
        known[month] = value;
        return value;
    }
}
