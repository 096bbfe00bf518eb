package org.tariffdesk.ratemaking.factors;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.calendar.Holidays;
import org.tariffdesk.eligibility.AuctionLoad;
import org.tariffdesk.ratemaking.AuctionLoads;
import org.tariffdesk.ratemaking.Cited;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.ProposedRow;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** A row of the Adjustment factors sheet. */
public record FactorTerms(
        Set<FactorKind> kind,
        int settlementDays,
        int leadDays,
        int lagMonths,
        int longestAmortization,
        boolean interest,
        boolean damages,
        Holidays.MonthOfYear yearEnds) {
    public static Cited<FactorTerms> of(Worksheet sheet, FactorKind kind) {
        return sheet.one(
                "Adjustment factors",
                FactorTerms.class,
                row -> DataSheet.admits(row.kind(), kind),
                "the " + kind.label());
    }

    /** A factor to propose, from the first day of its effective month. */
    static ProposedRow row(
            Worksheet sheet, FactorKind kind, @Nullable AuctionLoad load, YearMonth effective, BigDecimal centsPerKwh) {
        ProposedRow row = ProposedRow.price(
                kind.price(), sheet.inquiry().at().on(effective.atDay(1)), centsPerKwh, sheet.cite(kind.formula()));
        return kind.byLoad() ? AuctionLoads.narrow(sheet, row, TariffException.required(load, "load")) : row;
    }

    public YearMonth effective(YearMonth determination) {
        LocalDate earliest = determination.atEndOfMonth().plusDays((long) settlementDays + leadDays);
        return Collections.max(
                List.of(YearMonth.from(earliest.minusDays(1)).plusMonths(1), determination.plusMonths(lagMonths)));
    }

    /** The latest determination month whose factor has taken effect by a month. */
    YearMonth determination(YearMonth effective) {
        YearMonth month = effective;
        while (effective(month).isAfter(effective)) {
            month = month.minusMonths(1);
        }

        return month;
    }

    /** With no number of periods, nothing is amortized. */
    Figure periods(@Nullable Integer asked, String field) {
        int periods = requireNonNullElse(asked, 1);
        Require.that(
                periods <= longestAmortization,
                field,
                "An amount may be amortized over at most " + Words.count(longestAmortization, "period") + ".");
        return asked == null ? Figure.ONE : Figure.input(field, asked);
    }

    /** {@code kind}'s formula has no place for damages unless these terms say so. */
    void cautionIfIgnored(Worksheet sheet, FactorKind kind, @Nullable Figure given) {
        if (!damages && Maths.orZero(given).signum() != 0) {
            sheet.caution("Default damages are no part of the " + kind.label() + ", so those given are left out.");
        }
    }

    static Figure deducted(Figure received, Figure expenses, Figure revenues) {
        return received.min(expenses.subtract(revenues).max(Figure.ZERO));
    }

    /** The last month of the reconciliation year that holds a month. */
    public YearMonth yearEnding(YearMonth month) {
        YearMonth end = YearMonth.of(month.getYear(), Month.valueOf(yearEnds.name()));
        return end.isBefore(month) ? end.plusYears(1) : end;
    }
}
