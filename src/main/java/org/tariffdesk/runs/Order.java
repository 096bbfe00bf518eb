package org.tariffdesk.runs;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.Scope;
import org.tariffdesk.simulation.CellStudy;
import org.tariffdesk.simulation.VariedCell;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Within;

/** What to simulate. With {@code row}, one cell of the draft is swept, or solved for. */
public record Order(
        long population,

        @Label(value = "Draft", hint = "Without one, the live rulebook is on both sides.") @Nullable
        Long draft,

        int year,
        @Nullable ScheduleName schedule,
        @Nullable ScheduleName draftSchedule,
        @Nullable String row,
        @Nullable String column,
        @Within(min = -Within.LIMIT) @Nullable BigDecimal from,
        @Within(min = -Within.LIMIT) @Nullable BigDecimal to,
        @Nullable Integer steps,
        @Nullable RateName neutralFor,

        @Label(value = "Count", hint = "Supply, unless another scope is given.") @Nullable
        Scope scope) {

    public static Order comparing(long population, long draft, int year) {
        return new Order(population, draft, year, null, null, null, null, null, null, null, null, null);
    }

    public ScheduleName baselineUnder() {
        return requireNonNullElse(schedule, Schedule.AIC_1);
    }

    public ScheduleName draftUnder() {
        return requireNonNullElse(draftSchedule, baselineUnder());
    }

    public boolean varies() {
        return row != null || from != null || to != null || neutralFor != null;
    }

    public String kind() {
        return !varies() ? "Comparison" : neutralFor != null ? "Revenue-neutral price" : "Sweep";
    }

    VariedCell cell() {
        return new VariedCell(TariffException.required(row, "row"), requireNonNullElse(column, ""));
    }

    CellStudy study(Tables tables) {
        return CellStudy.of(cell(), from, to, steps, neutralFor, tables);
    }
}
