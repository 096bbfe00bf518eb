package org.tariffdesk.table;

import static java.util.stream.Collectors.joining;

import java.util.stream.Stream;
import org.tariffdesk.tabular.Grid;

/** Where a problem is: in the user's file, and in the table's own terms. A part that does not apply is empty. */
public record Place(String file, String sheet, String address, String table, String row, String column) {
    public static Place ofFile(String file) {
        return new Place(file, "", "", "", "", "");
    }

    public static Place of(Grid grid, String address) {
        return new Place(grid.file(), grid.sheet(), address, "", "", "");
    }

    @Override
    public String toString() {
        String within = Stream.of(row, column.equals("ID") ? "" : column)
                .filter(part -> !part.isEmpty())
                .collect(joining(", "));
        return file
                + (sheet.isEmpty() ? "" : ", sheet '" + sheet + "'")
                + (address.isEmpty() ? "" : ", cell " + address)
                + (within.isEmpty() ? "" : " (" + within + ")");
    }
}
