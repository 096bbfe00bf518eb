package org.tariffdesk.simulation;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.rulebook.Likeness;
import org.tariffdesk.switching.Placement;
import org.tariffdesk.switching.Switch;
import org.tariffdesk.tariff.SupplyName;

/** How and when an account came to its supply. With no {@code since}, any term is over. */
record Tenure(
        @Nullable LocalDate since,
        @Nullable Placement placement,
        @Nullable SupplyName previous) {
    /** A number of months that is longer than any term or time to elect. */
    static int beyondAnyTerm(Likeness likeness) {
        return 2
                + Stream.of("months", "meter reads")
                        .flatMap(unit -> likeness.figures(unit).stream())
                        .mapToInt(BigDecimal::intValue)
                        .max()
                        .orElse(0);
    }

    /** Any start before {@code longAgo} leaves an account equally free, so all such are made alike. */
    Tenure noEarlierThan(LocalDate longAgo) {
        return since != null && since.isAfter(longAgo) ? this : new Tenure(longAgo, placement, null);
    }

    /** A RES that it asks for is another than the one it left. */
    Switch.Asked switchTo(SupplyName supply, @Nullable LocalDate ratesFiledOn) {
        return new Switch.Asked(supply, since, placement, ratesFiledOn, previous, false, false, null);
    }
}
