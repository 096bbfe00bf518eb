package org.tariffdesk.ratemaking.mv;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Slot;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Voltage;
import org.tariffdesk.tariff.Words;

/** The Market Value Informational Filing: its summary, the fixed-price detail, and the hourly riders. */
record AppendixA(
        Worksheet sheet,
        List<GroupCharges> groups,
        @Nullable Adders adders,
        @Nullable HourlyAuctionCharge hourly) {
    private static final Formula FILING = Formula.MARKET_VALUE_FILING;

    void write() {
        List<String> labels =
                groups.stream().map(group -> group.group().label()).toList();
        String effective = ", effective " + Words.date(sheet.day());
        totals(sheet.filingSheet("Summary (¢/kWh)" + effective, labels));
        Worksheet.Section detail = sheet.filingSheet("Fixed prices (¢/kWh)" + effective, labels);
        slots().forEach(slot -> detail.across(
                "CPA supply charge: " + Words.uncapitalized(slot.label()),
                "",
                FILING,
                groups,
                group -> group.billed(slot)));
        if (adders != null) {
            adjustments(detail, groups.stream().map(adders::of).toList());
        }
        totals(detail);

        List<Voltage> voltages = List.of(Voltage.values());
        Worksheet.Section riders = sheet.filingSheet("RTP, RTP-L and Rider D" + effective, Terms.labels(voltages))
                .across("Energy supply charges", "MISO's real-time price", FILING, voltages, voltage -> "Vary by hour");
        if (adders != null) {
            adjustments(riders, Collections.nCopies(voltages.size(), adders.hourly()));
            riders.across(
                    "Default Supply Service Availability Charge (¢/kWh)",
                    "Also for DS-4 on RES supply, under Rider D",
                    FILING,
                    voltages,
                    voltage -> adders.dssac() == null ? "Not computed" : adders.dssac());
        }
        if (hourly != null) {
            riders.across(
                            "Capacity charge ($/kW-day)",
                            "",
                            Formula.HOURLY_AUCTION_CHARGE,
                            voltages,
                            voltage -> hourly.dollarsPerKwDay())
                    .across(
                            "Capacity charge ($/kW-month)",
                            "",
                            Formula.HOURLY_AUCTION_CHARGE,
                            voltages,
                            voltage -> hourly.dollarsPerKwMonth());
        }
    }

    private void totals(Worksheet.Section part) {
        slots().forEach(slot -> part.across(
                "Market value retail supply charge: " + Words.uncapitalized(slot.label()),
                adders == null ? "No adjustments were given" : "CPA supply charge + adjustments",
                FILING,
                groups,
                group -> {
                    Figure charge = group.billed(slot);
                    return charge == null || adders == null
                            ? charge
                            : charge.add(adders.of(group).total());
                }));
    }

    private static void adjustments(Worksheet.Section part, List<Adders.Adder> each) {
        part.across("Uncollectible adjustment (¢/kWh)", "", Formula.ADDERS, each, Adders.Adder::uncollectibles)
                .across(
                        "Cash working capital adjustment (¢/kWh)",
                        "",
                        Formula.ADDERS,
                        each,
                        Adders.Adder::workingCapital)
                .across("Supply procurement adjustment (¢/kWh)", "", Formula.ADDERS, each, Adders.Adder::procurement)
                .across("Total adjustments (¢/kWh)", "Sum of the three", Formula.ADDERS, each, Adders.Adder::total);
    }

    private List<Slot> slots() {
        return groups.stream()
                .flatMap(group -> group.group().billed().stream())
                .distinct()
                .sorted()
                .toList();
    }
}
