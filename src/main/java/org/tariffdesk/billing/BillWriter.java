package org.tariffdesk.billing;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.Decimals;
import org.tariffdesk.metering.EnergyMarket;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.question.Explanation;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.Words;

/** Puts a plan's amounts into words, and cites the rows behind each. */
final class BillWriter {
    private static final String SCOPE =
            "This bill is for supply only. Delivery charges, transmission service and taxes are not included.";
    private static final String SAMPLES = "Lines marked as samples use sample prices, not the filed ones.";
    /** Two months, which no ordinary run of meter reads exceeds. */
    private static final int LONG_PERIOD_DAYS = 62;

    private final ServicePeriod period;
    private final List<Portion> portions;
    private final Explanation explain;
    private final List<BillLine> lines = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private @Nullable EnergyMarket market;
    private BigDecimal kwh = BigDecimal.ZERO;
    private ChargeFacts.@Nullable LossMethod losses;

    BillWriter(ServicePeriod period, List<Portion> portions, Explanation explain) {
        this.period = period;
        this.portions = portions;
        this.explain = explain;
    }

    void line(Portion portion, Charge charge, Load load, Money amount) {
        ChargeFacts.ChargeRule rule = charge.rule();
        List<Reason> priceRows = charge.prices().stream()
                .map(Priced::reason)
                .filter(Objects::nonNull)
                .toList();
        explain.because(rule.reason());
        charge.alsoBecause().forEach(explain::because);
        priceRows.forEach(explain::because);
        if (charge instanceof Charge.AtMarket hourly) {
            market = hourly.market();
        }
        if (rule.measure().ratchetPeriods() != null
                && load.metered().carried().earlier().size() < rule.measure().ratchetPeriods()) {
            notes.add("The ratchet looks back " + Words.count(rule.measure().ratchetPeriods(), "period")
                    + ", and the peaks of "
                    + (load.metered().carried().earlier().isEmpty()
                            ? "none"
                            : "only " + load.metered().carried().earlier().size())
                    + " are known.");
        }
        Charge.Working working = charge.working(load);
        String label = (portions.size() > 1 ? portion.supply().label() + ": " : "")
                + rule.code().words()
                + (working.detail().isEmpty() ? "" : ", " + working.detail());
        lines.add(BillLine.of(
                rule.code(),
                label,
                portion.supply(),
                working,
                amount,
                rule.reason(),
                priceRows.stream().anyMatch(Priced::isSample)));
    }

    /** Says how the portion's energy was arrived at. */
    void finish(Portion portion, Load load) {
        kwh = kwh.add(load.kwh());
        if (portions.size() > 1) {
            notes.add(portion.supply().label() + " supplied " + Words.number(load.kwh()) + " kWh, for "
                    + portion.period() + ".");
        }
        ChargeFacts.LossRule lossRule = portion.chosen().losses();
        if (lossRule != null) {
            losses = lossRule.method();
            note(lossRule.reason());
        }
        HourShapes.Shaped profile = load.spreadOver();
        if (profile != null) {
            note(requireNonNull(portion.chosen().spreading()).reason());
            profile.reasons().forEach(explain::because);
            if (profile.reasons().stream().anyMatch(Priced::isSample)) {
                notes.add("The load profile is a sample, not the Company's own.");
            }
        }
        if (portion.supply() == Supply.RES
                && lines.stream().noneMatch(line -> line.lineName() == LineCode.RES_ENERGY)) {
            notes.add("The RES charges for its energy at its own price, which is not included.");
        }
    }

    void fee(Selector.FeeDue fee) {
        fee.reasons().forEach(explain::because);
        if (fee.line() != null) {
            lines.add(fee.line());
        }
    }

    Bill bill(Metered metered, Plan.Settled settled) {
        carried("from the last bill", Money.ZERO.minus(metered.carried().credit()), "Left over from the last bill");
        carried("to the next bill", settled.creditLeft(), "What this bill is too small to use");
        List<String> warnings = new ArrayList<>();
        if (period.days() > LONG_PERIOD_DAYS) {
            warnings.add("These " + period.days() + " days are billed as one period, at the prices of its last month.");
        }
        if (metered.exported() != null && portions.stream().noneMatch(Portion::paysForExports)) {
            warnings.add("The exported energy earns nothing, since no charge credits it for this account.");
        }
        boolean samples = lines.stream().anyMatch(BillLine::sample);
        if (samples) {
            notes.add(SAMPLES);
        }
        notes.add(SCOPE);
        return new Bill(
                period.from(),
                period.until(),
                portions.stream().map(Portion::supply).distinct().toList(),
                Decimals.plain(kwh),
                settled.total(),
                List.copyOf(lines),
                market,
                losses,
                samples,
                List.copyOf(notes),
                List.copyOf(warnings),
                settled.creditLeft());
    }

    /** It cites the charge that earns the credit, if this bill has it. */
    private void carried(String detail, Money amount, String why) {
        if (amount.equals(Money.ZERO)) {
            return;
        }
        Reason row = portions.stream()
                .flatMap(portion -> portion.charges().stream())
                .map(Charge::rule)
                .filter(rule -> rule.basis() == ChargeFacts.Basis.EXPORTED_ENERGY)
                .map(ChargeFacts.ChargeRule::reason)
                .findFirst()
                .orElse(new Reason("", "", "The last bill", List.of(), null));
        lines.add(BillLine.of(
                LineCode.CREDIT_CARRIED,
                LineCode.CREDIT_CARRIED.label() + " " + detail,
                portions.get(portions.size() - 1).supply(),
                new Charge.Working("", BigDecimal.ONE, "bill", amount.dollars(), "$", why),
                amount,
                row,
                false));
    }

    private void note(Reason reason) {
        explain.because(reason);
        notes.add(reason.says());
    }
}
