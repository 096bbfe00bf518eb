package org.tariffdesk.population;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.BillFacts;
import org.tariffdesk.switching.Placement;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.ZoneName;

/** One account of a population, as it stood at the end of the population's year. {@code place} counts from zero. */
public record Member(
        int place,
        String number,
        Account account,
        ZoneName zone,
        BillFacts.@Nullable Sharing sharing,
        History history,
        Arrears arrears,
        Figures figures) {

    public record History(
            @Nullable LocalDate since,
            @Nullable Placement placement,
            @Nullable SupplyName previous) {}

    /** {@code unpaidResBillDue} is the due date of a former RES's last bill, if that is still unpaid. */
    public record Arrears(
            @Nullable Integer daysPastDue,
            boolean disputed,
            @Nullable LocalDate unpaidResBillDue) {}

    /** Hourly usage, where there is any, is billed in place of the monthly totals. */
    public record Figures(
            List<@Nullable BigDecimal> monthlyKwh,
            @Nullable List<BigDecimal> monthlyPeakKw,
            @Nullable BigDecimal plcKw,
            @Nullable HourlyYear delivered,
            @Nullable HourlyYear generated,
            List<@Nullable BigDecimal> monthlyExportedKwh) {}
}
