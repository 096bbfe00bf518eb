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
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.Words;

/** The supply charges for one period. The total is the sum of the lines, each of which was rounded once. */
public record Bill(
        @Label("First day") LocalDate from,
        @Label("Until") LocalDate until,
        @Label("Billed under") List<Supply> supplies,
        @Label("Delivered (kWh)") BigDecimal kwh,
        @Label("Total") Money total,
        @Label("Lines") List<BillLine> lines,
        @Label("Hourly prices") @Nullable EnergyMarket market,
        @Label("Losses by") ChargeFacts.@Nullable LossMethod losses,
        @Label("Uses sample prices") boolean samplePrices,
        @Label("Notes") List<String> notes,
        @Label("Warnings") List<String> warnings)
        implements Answer {

    public static final Question<BillRequest, Bill> QUESTION = new Question<>(
            "bill",
            "Supply bill",
            BillRequest.class,
            Bill.class,
            BillRequest.FACTS,
            (inquiry, asked) -> new Billing(inquiry, asked).bill(inquiry.explain()));

    public ServicePeriod period() {
        return new ServicePeriod(from, until);
    }

    @Override
    public String summary() {
        return "Supply on " + Words.of(supplies) + " comes to " + total + (samplePrices ? " at sample prices" : "")
                + ", for " + Words.number(kwh) + " kWh used " + (period().days() == 1 ? "on " : "from ") + period()
                + ".";
    }

    Bill withWarnings(List<String> first) {
        return new Bill(
                from,
                until,
                supplies,
                kwh,
                total,
                lines,
                market,
                losses,
                samplePrices,
                notes,
                Stream.concat(first.stream(), warnings.stream()).toList());
    }
}
