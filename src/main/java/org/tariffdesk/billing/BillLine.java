package org.tariffdesk.billing;

import java.math.BigDecimal;
import org.tariffdesk.metering.Decimals;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.tariff.Among;
import org.tariffdesk.tariff.Declared;
import org.tariffdesk.tariff.JsonName;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.LineName;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Words;

/** One line of a bill. For energy at hourly prices, {@code rate} is the average that the amount works out to. */
public record BillLine(
        @Label("Code") @JsonName("code") @Among(LineCode.class)
        LineName lineName,

        @Label("Charge") String label,
        @Label("Supply") @JsonName("supply") SupplyName supplyName,
        @Label("Quantity") BigDecimal quantity,
        @Label("Unit") String unit,
        @Label("Rate") BigDecimal rate,
        @Label("Rate unit") String rateUnit,
        @Label("Amount") Money amount,
        @Label("Arithmetic") String arithmetic,
        @Label("Table row") String rule,
        @Label("Clause") String source,
        @Label("Sample price") boolean sample,
        @Label("Section") Section section,

        @Label(value = "Price carried forward", hint = "The bill is for a month after the price's last filing.")
        boolean carried) {
    /** Where a line goes, and how far its price can be trusted. */
    record Standing(Section section, boolean sample, boolean carried) {}

    public BillLine(
            LineCode code,
            String label,
            Supply supply,
            BigDecimal quantity,
            String unit,
            BigDecimal rate,
            String rateUnit,
            Money amount,
            String arithmetic,
            String rule,
            String source,
            boolean sample) {
        this(
                (LineName) code,
                label,
                supply,
                quantity,
                unit,
                rate,
                rateUnit,
                amount,
                arithmetic,
                rule,
                source,
                sample,
                Section.SUPPLY,
                false);
    }

    /** @deprecated It is {@code DECLARED} for every declared line. Use {@link #lineName}. */
    @Deprecated
    public LineCode code() {
        return LineCode.standingFor(lineName);
    }

    /** @deprecated It throws for a declared supply. Use {@link #supplyName}. */
    @Deprecated
    public Supply supply() {
        return Declared.builtIn(Supply.class, supplyName);
    }

    static BillLine of(
            LineName code,
            String label,
            SupplyName supply,
            Charge.Working working,
            Money amount,
            Reason row,
            Standing standing) {
        return new BillLine(
                code,
                label,
                supply,
                Decimals.plain(working.quantity()),
                working.unit(),
                Decimals.plain(working.rate()),
                working.rateUnit(),
                amount,
                working.arithmetic(),
                row.rule(),
                row.source(),
                standing.sample(),
                standing.section(),
                standing.carried());
    }

    /** "Sample price", "Carried forward" or nothing. */
    public String caveat() {
        return sample ? "Sample price" : carried ? "Carried forward" : "";
    }

    /** Among the lines of several periods. */
    BillLine in(ServicePeriod period) {
        return new BillLine(
                lineName,
                Words.month(period.billingMonth()) + ": " + label,
                supplyName,
                quantity,
                unit,
                rate,
                rateUnit,
                amount,
                arithmetic,
                rule,
                source,
                sample,
                section,
                carried);
    }
}
