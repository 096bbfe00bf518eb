package org.tariffdesk.runs;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.Scope;
import org.tariffdesk.simulation.CellStudy;
import org.tariffdesk.simulation.Response;
import org.tariffdesk.simulation.Span;
import org.tariffdesk.simulation.VariedCell;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Within;

/** What to simulate. With {@code row}, one cell of the draft is swept, or solved for. With {@code lookPercent}, customers respond. */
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
        Scope scope,

        @Label(value = "First month", hint = "Of the year given: 1, for January, unless another is.") @Nullable
        Integer firstMonth,

        @Label(value = "Number of years", hint = "One, unless more are given.") @Nullable
        Integer years,

        @Label(value = "Share who look each month (%)", hint = "The analyst's assumption, as are the next three.")
        @Nullable
        BigDecimal lookPercent,

        @Label("Saving that moves them ($ a month)") @Nullable
        BigDecimal leastSaving,

        @Label(value = "RES's price (¢/kWh)", hint = "For supply and transmission.") @Nullable
        BigDecimal resPrice,

        @Label(value = "Months that they look ahead", hint = "Twelve, unless fewer are given.") @Nullable
        Integer monthsAhead,

        @Label(value = "Seed", hint = "It picks who looks when. One, unless another is given.") @Nullable
        Long seed,

        @Label(value = "Supplies that they consider", hint = "All, unless some are listed.") @Nullable
        List<SupplyName> consider) {
    public static Order comparing(long population, long draft, int year) {
        return comparing(population, draft, Span.of(year), null);
    }

    public static Order comparing(long population, long draft, Span span, @Nullable Response response) {
        Optional<Response> given = Optional.ofNullable(response);
        return new Order(
                population,
                draft,
                span.first().getYear(),
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                span.first().getMonthValue(),
                span.years(),
                given.map(Response::lookPercent).orElse(null),
                given.map(one -> one.leastSaving().dollars()).orElse(null),
                given.map(Response::resPrice).orElse(null),
                given.map(Response::monthsAhead).orElse(null),
                given.map(Response::seed).orElse(null),
                given.map(Response::consider).orElse(null));
    }

    public Span span() {
        return Span.of(year, firstMonth, years);
    }

    public @Nullable Response response() {
        return Response.of(lookPercent, leastSaving, resPrice, monthsAhead, seed, consider);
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
