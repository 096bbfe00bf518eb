package org.tariffdesk.billing;

import java.util.List;
import java.util.function.Supplier;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.tariff.SupplyName;

/** One supply's part of a plan: the days that it serves, and its charges. */
record Portion(
        Selection.Chosen chosen,
        ServicePeriod period,
        Hours hours,
        List<Charge> charges,
        Supplier<HourShapes.Shaped> profile) {
    SupplyName supply() {
        return chosen.supply();
    }

    boolean paysForExports() {
        return charges.stream().anyMatch(charge -> charge.rule().basis() == ChargeFacts.Basis.EXPORTED_ENERGY);
    }
}
