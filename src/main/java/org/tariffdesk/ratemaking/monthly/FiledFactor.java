package org.tariffdesk.ratemaking.monthly;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.ratemaking.ProposedRow;
import org.tariffdesk.ratemaking.ProposedRows;
import org.tariffdesk.table.Cases;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Facts;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Words;

/** A factor that a ledger has filed, as the row of the Prices sheet that would bill it from its effective month. */
public record FiledFactor(ScheduleName schedule, Row row, LocalDate filedOn) {
    /** {@code like} is any factor that the ledger proposes, which says whom its factors are for. */
    public static FiledFactor of(
            Tables tables, ProposedRow like, LocalDate from, BigDecimal factor, LocalDate filedOn) {
        Row row = ProposedRows.row(
                tables.get(like.table()),
                new ProposedRow(like.table(), like.from().on(from), like.key(), List.of(factor), like.basis()));
        return new FiledFactor(
                like.from().scheduleName(),
                row.with(
                        row.template().column(Column.Role.SOURCE),
                        new Value.Text(like.basis().source() + ", as filed on " + Words.date(filedOn))),
                filedOn);
    }

    public YearMonth month() {
        return YearMonth.from(row.from());
    }

    public BigDecimal figure() {
        return PriceLine.figure(row).orElseThrow();
    }

    public boolean is(@Nullable BigDecimal other) {
        return other != null && figure().compareTo(other) == 0;
    }

    /** Whether the row prices any of the ordinary customers whom the factor is for. */
    boolean reaches(Row other) {
        return other.admits(Facts.NONE) && Cases.meet(other, row);
    }

    /** A sentence, if any bill of its month would have another figure. */
    public Optional<String> disagreement(Tables live) {
        String symbol = PriceLine.price(row).unit().symbol();
        List<Optional<BigDecimal>> billed = live.get(PriceMonth.SHEET).rows().stream()
                .filter(other -> other.inForceOn(month().atEndOfMonth()) && reaches(other))
                .map(PriceLine::figure)
                .distinct()
                .toList();
        if (billed.equals(List.of(Optional.of(figure())))) {
            return Optional.empty();
        }
        List<String> others = billed.stream()
                .flatMap(Optional::stream)
                .filter(other -> !is(other))
                .map(other -> Words.number(other) + symbol)
                .toList();
        String whom = PriceLine.whom(row);
        return Optional.of(Words.month(month()) + "'s " + PriceLine.name(row) + (whom.isEmpty() ? "" : " for " + whom)
                + " was filed at " + Words.number(figure()) + symbol + ", but " + (billed.size() > 1 ? "some " : "")
                + "bills " + (others.isEmpty() ? "have no figure" : "use " + Words.or(others)) + ".");
    }
}
