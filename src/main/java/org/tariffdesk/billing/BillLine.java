package org.tariffdesk.billing;

import java.math.BigDecimal;
import org.tariffdesk.metering.Decimals;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Supply;

/** One line of a bill. For energy at hourly prices, {@code rate} is the average that the amount works out to. */
public record BillLine(
        @Label("Code") LineCode code,
        @Label("Charge") String label,
        @Label("Supply") Supply supply,
        @Label("Quantity") BigDecimal quantity,
        @Label("Unit") String unit,
        @Label("Rate") BigDecimal rate,
        @Label("Rate unit") String rateUnit,
        @Label("Amount") Money amount,
        @Label("Arithmetic") String arithmetic,
        @Label("Table row") String rule,
        @Label("Clause") String source,
        @Label("Sample price") boolean sample) {

    static BillLine of(
            LineCode code,
            String label,
            Supply supply,
            Charge.Working working,
            Money amount,
            Reason row,
            boolean sample) {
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
                sample);
    }
}
