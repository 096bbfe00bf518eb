package org.tariffdesk.billing;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.Set;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.metering.Usage;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** The usage that a rate's customers could have. More or less than that suggests a misread file or a slip in typing. */
public record LikelyUsage(Set<RateName> rate, BigDecimal least, BigDecimal most) {
    public static Optional<DataSheet.Entry<LikelyUsage>> of(Rulebook rulebook, Occasion at, RateName rate) {
        return rulebook.sheet("Likely usage", LikelyUsage.class)
                .find(at, row -> DataSheet.admits(row.rate(), rate), rate.label());
    }

    /** A warning, if the usage is unlikely. Too much from a file is an error until the user confirms it. */
    static Optional<String> doubt(
            Inquiry inquiry, ServicePeriod period, Usage usage, BillRequest.UsageInput given, String read) {
        RateName rate = inquiry.account().requireRateName();
        Hours hours = period.hours(inquiry.zone());
        BigDecimal kwh = usage instanceof Usage.Hourly hourly
                ? hourly.kwh().covers(hours) ? hourly.kwh().sum(hours) : BigDecimal.ZERO
                : ((Usage.Total) usage).kwh();
        BigDecimal days = BigDecimal.valueOf(period.days());
        return of(inquiry.rulebook(), inquiry.at().on(period.lastDay()), rate).flatMap(row -> {
            LikelyUsage likely = inquiry.heard(row);
            boolean high = kwh.compareTo(likely.most().multiply(days)) > 0;
            String doubt = "The usage for " + period + " is " + Words.number(kwh) + " kWh, and " + rate.label()
                    + " is not expected to use "
                    + (high ? "more than " + Words.number(likely.most()) : "less than " + Words.number(likely.least()))
                    + " kWh a day (" + row.row().id() + ").";
            if (high
                    && given.file() != null
                    && (given.readAs() == null || !given.readAs().confirmed())) {
                throw TariffException.invalid(
                        "usage.readAs.confirmed",
                        doubt + " The file was read as: " + read
                                + " Check the rate, the unit, and whether the figures are running totals. If all are right, confirm the total.");
            }
            return high || (kwh.signum() > 0 && kwh.compareTo(likely.least().multiply(days)) < 0)
                    ? Optional.of(doubt + " Check the rate and the unit.")
                    : Optional.empty();
        });
    }
}
