package org.tariffdesk.ratemaking.factors;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Within;

/** What the accounts show for one determination month. */
public record LedgerMonth(
        @Label(value = "Determination month", hint = "Any day in it.")
        LocalDate month,

        @Label(value = "Expenses ($)", hint = "For the CSF, contingency power costs.")
        Figure expenses,

        @Label(
                value = "Revenues ($)",
                hint =
                        "Leave out what the factor itself brought in. For the MVAF, also the procurement, working capital and uncollectibles adders. For the CSF, give the cost of the same supply at the prices in effect (SC).")
        Figure revenues,

        @Label(value = "Forecast usage (kWh)", hint = "For the effective period.")
        Figure forecastKwh,

        @Label(value = "Usage billed (kWh)", hint = "In this month, once an earlier factor applies to it.") @Nullable
        Figure billedKwh,

        @Label("Amortize over (periods)") @Within(min = 1) @Nullable
        Integer amortizeOver,

        @Label(
                value = "Default damages ($)",
                hint = "CSF only: those received in this month. Any excess is carried forward.")
        @Nullable
        Figure damages,

        @Label(value = "Correction ($)", hint = "Negative for a refund.") @Within(min = -Within.LIMIT) @Nullable
        Figure correction,

        @Label(
                value = "Period in error began",
                hint =
                        "The first day of the effective period in which the wrong factor was billed. The correction bears interest from it.")
        @Nullable
        LocalDate correctionSince,

        @Label(value = "Procurement costs ($)", hint = "This rider's share, less what it collected.")
        @Within(min = -Within.LIMIT)
        @Nullable
        Figure procurement,

        @Label(value = "Brought forward ($)", hint = "First month only: the balance not yet in any factor.")
        @Within(min = -Within.LIMIT)
        @Nullable
        Figure broughtForward,

        @Label(
                value = "Earlier factor (¢/kWh)",
                hint = "First months only: one billed in this month but set before the ledger began.")
        @Within(min = -Within.LIMIT)
        @Nullable
        Figure earlierCentsPerKwh,

        @Label(value = "Meant to recover ($)", hint = "The amount that the earlier factor was set for.")
        @Within(min = -Within.LIMIT)
        @Nullable
        Figure meantToRecover,

        @Label(value = "Factor as filed (¢/kWh)", hint = "Once filed, it stands.")
        @Within(min = -Within.LIMIT)
        @Nullable
        Figure filedCentsPerKwh) {}
