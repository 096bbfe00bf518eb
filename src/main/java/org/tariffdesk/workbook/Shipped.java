package org.tariffdesk.workbook;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.table.FaultyTables;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.TablesReader;

/** The workbooks of {@code decision-tables/} as this build holds them. They are the only source of templates. */
public final class Shipped {
    private static final String FOLDER = "decision-tables";
    private static @Nullable Tables tables;

    private Shipped() {}

    public static synchronized Tables tables() {
        if (tables == null) {
            TablesReader.Reading reading = TablesReader.readTrusted(Resources.list(FOLDER).stream()
                    .flatMap(name -> GridCache.read(name, Resources.read(FOLDER, name)).stream())
                    .toList());
            FaultyTables.throwIfAny(reading.problems());
            tables = new Tables(reading.tables()).with(List.of());
        }
        return tables;
    }
}
