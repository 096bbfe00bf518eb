package org.tariffdesk.ratemaking.per;

import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.RateZone;
import org.tariffdesk.ratemaking.Slot;
import org.tariffdesk.tariff.Classification;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Voltage;

/** What Rider PER's retail charges are worked out from after a procurement. */
public record ChargesRequest(
        @Label("Charges take effect") LocalDate periodStart,

        @Label(value = "Procurement held on", hint = "It decides whether the 2015 redesign applies.")
        LocalDate procuredOn,

        @Label(
                value = "Non-summer capacity cost ($/MWh)",
                hint = "The part of the prices that the 2015 redesign moves.")
        @Nullable
        Figure capacityPrice,

        @Label("Purchased electricity prices ($/MWh)") FourPeriods prices,

        @Label(value = "Supply groups", hint = "One for each class, voltage and pricing category.")
        List<SupplyGroup> groups,

        @Label(value = "DS-1 charges", hint = "For the limit of the 2012 redesign.") @Nullable
        List<Delivery> delivery) {

    public record SupplyGroup(
            @Label("Group") Classification group,
            @Label("Voltage") Voltage voltage,

            @Label(value = "Loss factor", hint = "A 6% loss is 0.06.")
            Figure lossFactor,

            @Label(value = "Tail-block usage (MWh)", hint = "Part of the non-summer usage.") @Nullable
            Figure tailMwh,

            @Label("Present summer charge (¢/kWh)") @Nullable
            Figure presentSummer,

            @Label(value = "Present non-summer charge (¢/kWh)", hint = "The first block's, if there are blocks.")
            @Nullable
            Figure presentNonSummer,

            @Label("Present tail-block charge (¢/kWh)") @Nullable
            Figure presentTail,

            @Label(value = "Rate zones", hint = "None means all.") @Nullable
            List<RateZone> zones,

            @Label("Forecast usage (MWh)") FourPeriods mwh) {
        String label() {
            return group.label() + " " + voltage.label()
                    + (zones == null || zones.isEmpty() ? "" : ", " + String.join(", ", Terms.labels(zones)));
        }

        RetailCharge.Asked season(FourPeriods prices, boolean summer) {
            List<Slot> slots = FourPeriods.season(summer);
            return new RetailCharge.Asked(
                    prices.in(slots.get(0)),
                    prices.in(slots.get(1)),
                    mwh.in(slots.get(0)),
                    mwh.in(slots.get(1)),
                    lossFactor);
        }
    }

    public record Delivery(
            @Label(value = "Rate zones", hint = "None means all.") @Nullable
            List<RateZone> zones,

            @Label("On the prior 1 June") DeliveryCharges prior,
            @Label("On the coming 1 June") DeliveryCharges next) {}

    public record DeliveryCharges(
            @Label("Monthly charges ($)") Figure monthly,
            @Label("Summer (¢/kWh)") Figure summer,
            @Label("First block (¢/kWh)") Figure firstBlock,
            @Label("Tail block (¢/kWh)") Figure tailBlock,
            @Label("EDT cost recovery (¢/kWh)") Figure edt) {}

    static Set<RateZone> zones(@Nullable List<RateZone> listed) {
        return listed == null || listed.isEmpty() ? EnumSet.allOf(RateZone.class) : EnumSet.copyOf(listed);
    }
}
