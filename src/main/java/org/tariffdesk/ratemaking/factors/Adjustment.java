package org.tariffdesk.ratemaking.factors;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.RateZone;
import org.tariffdesk.eligibility.AuctionLoad;
import org.tariffdesk.question.Answer;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.Cited;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Within;

/** One month's SBA, PEA, MVAF or CSF. */
public record Adjustment(
        @Label("Factor") FactorKind kind,
        @Label("Factor (¢/kWh)") BigDecimal centsPerKwh) implements Answer {
    public static final Calculation<Asked, Adjustment> CALCULATION = new Calculation<>(
            "adjustment",
            "Monthly factor",
            "One month's SBA, PEA, MVAF or CSF, from figures that you give.",
            "Date",
            Asked.class,
            Adjustment.class,
            Adjustment::work);

    public record Asked(
            @Label("Factor") FactorKind kind,

            @Label(value = "Expenses ($)", hint = "For the CSF, contingency power costs.") @Within(min = -Within.LIMIT)
            Figure expenses,

            @Label(
                    value = "Revenues ($)",
                    hint =
                            "For the MVAF, without the procurement, working capital and uncollectibles adders. For the CSF, the supply costs already in prices.")
            @Within(min = -Within.LIMIT)
            Figure revenues,

            @Label(value = "Balance ($)", hint = "Negative if owed to customers.")
            @Within(min = -Within.LIMIT)
            @Nullable
            Figure balance,

            @Label(value = "Correction ($)", hint = "Factor A, with its interest.")
            @Within(min = -Within.LIMIT)
            @Nullable
            Figure correction,

            @Label(value = "Default damages ($)", hint = "CSF only.") @Nullable
            Figure damages,

            @Label("Amortize over (periods)") @Within(min = 1) @Nullable
            Integer amortizeOver,

            @Label(value = "Usage (kWh)", hint = "In the effective period.")
            Figure usageKwh,

            @Label(value = "Effective from", hint = "Any day of the billing month. Needed only to propose a draft.")
            @Nullable
            LocalDate effectiveOn,

            @Label(value = "Auction load", hint = "Needed only to propose an MVAF or CSF.") @Nullable
            AuctionLoad load,

            @Label(value = "Rate zones", hint = "To propose a PEA for some zones only. None means all.") @Nullable
            List<RateZone> zones) {}

    private static Adjustment work(Worksheet sheet, Asked asked) {
        Formula formula = asked.kind().formula();
        sheet.begin(formula);
        Cited<FactorTerms> terms = FactorTerms.of(sheet, asked.kind());
        Figure periods = terms.value().periods(asked.amortizeOver(), "amortizeOver");
        Worksheet.Section part = sheet.section(asked.kind().title());
        Figure amount = part.note("Expenses ($)", "Given", formula, asked.expenses())
                .subtract(part.note("Revenues ($)", "Given", formula, asked.revenues()));
        terms.value().cautionIfIgnored(sheet, asked.kind(), asked.damages());
        if (terms.value().damages()) {
            Figure received = Figure.orZero(asked.damages(), "damages");
            Figure deducted = part.note(
                    "Damages deducted ($)",
                    "Damages received, up to expenses − revenues",
                    Formula.DEFAULT_DAMAGES,
                    FactorTerms.deducted(received, asked.expenses(), asked.revenues()));
            part.line(
                    "Damages carried forward ($)",
                    "Received − deducted",
                    Formula.DEFAULT_DAMAGES,
                    received.subtract(deducted));
            amount = amount.subtract(deducted);
        }
        amount = amount.add(part.note("Balance ($)", "Given", formula, Figure.orZero(asked.balance(), "balance")))
                .add(part.note("Correction ($)", "Given", formula, Figure.orZero(asked.correction(), "correction")));
        part.line("Amount to recover ($)", "Expenses − revenues − damages + balance + correction", formula, amount)
                .line("Periods", "Given", terms.reason(), periods);
        Figure share = part.note("This period's amount ($)", "Amount ÷ periods", formula, amount.over(periods));
        Figure usage = part.note("Usage (kWh)", "Given", formula, Require.positive(asked.usageKwh(), "usageKwh"));
        Figure factor = part.result(
                "Factor (¢/kWh)", "This period's amount ÷ usage × 100", formula, Maths.centsPerKwh(share, usage));
        List<RateZone> zones = requireNonNullElse(asked.zones(), List.of());
        Require.that(
                zones.isEmpty() || ZonedFactor.ever(sheet, asked.kind()),
                "zones",
                "The " + asked.kind().label() + " is the same in every zone.");
        if (asked.effectiveOn() != null) {
            YearMonth effective = YearMonth.from(asked.effectiveOn());
            if (ZonedFactor.in(sheet, asked.kind(), terms.value().determination(effective)) && zones.isEmpty()) {
                sheet.refuseUnlessStored(TariffException.invalid(
                        "zones",
                        "In this period each rate zone had a " + asked.kind().label()
                                + " of its own. Name the zones that this one is for."));
            } else {
                sheet.propose(FactorTerms.row(sheet, asked.kind(), asked.load(), effective, factor.value())
                        .zones(zones));
            }
        }
        return new Adjustment(asked.kind(), factor.value());
    }

    static String inWords(BigDecimal centsPerKwh) {
        return centsPerKwh.signum() == 0
                ? "zero"
                : (centsPerKwh.signum() < 0 ? "a credit of " : "a charge of ")
                        + centsPerKwh.abs().toPlainString() + "¢ a kWh";
    }

    @Override
    public String summary() {
        return "The " + kind.label() + " is " + inWords(centsPerKwh) + ".";
    }
}
