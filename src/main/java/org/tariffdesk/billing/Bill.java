package org.tariffdesk.billing;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.EnergyMarket;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Question;
import org.tariffdesk.tariff.Declared;
import org.tariffdesk.tariff.JsonName;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Words;

/** The supply charges for one period. The total is the sum of the lines, each of which was rounded once. */
public record Bill(
        @Label("First day") LocalDate from,
        @Label("Until") LocalDate until,
        @Label("Billed under") @JsonName("supplies") List<SupplyName> supplyNames,
        @Label("Delivered (kWh)") BigDecimal kwh,
        @Label("Total") Money total,
        @Label("Lines") List<BillLine> lines,
        @Label("Hourly prices") @Nullable EnergyMarket market,
        @Label("Losses by") ChargeFacts.@Nullable LossMethod losses,
        @Label("Uses sample prices") boolean samplePrices,
        @Label("Notes") List<String> notes,
        @Label("Warnings") List<String> warnings,

        @Label(value = "Credit left", hint = "For exported energy. The next bill opens with it.")
        Money creditLeft)
        implements Answer {

    public static final Question<BillRequest, Bill> QUESTION = new Question<>(
            "bill",
            "Supply bill",
            BillRequest.class,
            Bill.class,
            BillRequest.FACTS,
            (inquiry, asked) -> new Billing(inquiry, asked).bill(inquiry.explain()));

    public Bill(
            LocalDate from,
            LocalDate until,
            List<Supply> supplies,
            BigDecimal kwh,
            Money total,
            List<BillLine> lines,
            @Nullable EnergyMarket market,
            ChargeFacts.@Nullable LossMethod losses,
            boolean samplePrices,
            List<String> notes,
            List<String> warnings) {
        this(
                from,
                until,
                List.copyOf(supplies),
                kwh,
                total,
                lines,
                market,
                losses,
                samplePrices,
                notes,
                warnings,
                Money.ZERO);
    }

    /** @deprecated It throws for a declared supply. Use {@link #supplyNames}. */
    @Deprecated
    public List<Supply> supplies() {
        return supplyNames.stream()
                .map(supply -> Declared.builtIn(Supply.class, supply))
                .toList();
    }

    public ServicePeriod period() {
        return new ServicePeriod(from, until);
    }

    @Override
    public String summary() {
        return "Supply on " + Words.of(supplyNames) + " comes to " + total + (samplePrices ? " at sample prices" : "")
                + ", for " + Words.number(kwh) + " kWh used " + (period().days() == 1 ? "on " : "from ") + period()
                + "."
                + (creditLeft.equals(Money.ZERO) ? "" : " A credit of " + creditLeft + " is carried to the next bill.");
    }

    Bill withWarnings(List<String> first) {
        return new Bill(
                from,
                until,
                supplyNames,
                kwh,
                total,
                lines,
                market,
                losses,
                samplePrices,
                notes,
                Stream.concat(first.stream(), warnings.stream()).toList(),
                creditLeft);
    }
}
