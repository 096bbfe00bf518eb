package org.tariffdesk.ratemaking.factors;

import java.time.YearMonth;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.rulebook.DataSheet;

/** A row of the Zoned factors sheet: a factor that was worked out for each rate zone in the row's determination months. */
record ZonedFactor(Set<FactorKind> kind, boolean byZone) {
    private static final String SHEET = "Zoned factors";

    static boolean in(Worksheet sheet, FactorKind kind, YearMonth determination) {
        Optional<DataSheet.Entry<ZonedFactor>> row = rows(sheet, kind)
                .filter(entry -> entry.row().inForce(sheet.inquiry().at().on(determination.atEndOfMonth())))
                .findFirst();
        row.ifPresent(sheet::cited);
        return row.isPresent();
    }

    /** Zones may still differ afterwards, while their old balances and corrections are amortized. */
    static boolean ever(Worksheet sheet, FactorKind kind) {
        return rows(sheet, kind).findAny().isPresent();
    }

    private static Stream<DataSheet.Entry<ZonedFactor>> rows(Worksheet sheet, FactorKind kind) {
        return sheet.inquiry().rulebook().sheet(SHEET, ZonedFactor.class).entries().stream()
                .filter(entry ->
                        entry.value().byZone() && DataSheet.admits(entry.value().kind(), kind));
    }
}
