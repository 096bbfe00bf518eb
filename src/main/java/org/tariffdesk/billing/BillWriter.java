package org.tariffdesk.billing;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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

    private static final String SAMPLES = "Lines marked as samples use sample prices, not the filed ones.";

    private final ServicePeriod period;
    private final List<Portion> portions;
    private final Plan.Parts parts;
    private final boolean bundled;
    private final Explanation explain;
    private final List<BillLine> lines = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private @Nullable EnergyMarket market;
    private BigDecimal kwh = BigDecimal.ZERO;
    private ChargeFacts.@Nullable LossMethod losses;

    BillWriter(ServicePeriod period, Plan.Parts parts, boolean bundled, Explanation explain) {
        this.period = period;
        this.portions = parts.portions();
        this.parts = parts;
        this.bundled = bundled;
        this.explain = explain;
    }

    void line(Portion portion, Charge charge, Load load, Money amount) {
        ChargeFacts.ChargeRule rule = charge.rule();
        Charge.Working working = charge.working(load);
        if (!rule.shownAtZero() && working.quantity().signum() == 0) {
            return;
        }
        List<Reason> priceRows = charge.prices().stream()
                .map(Priced::reason)
                .filter(Objects::nonNull)
                .toList();
        explain.because(rule.reason());
        charge.alsoBecause().forEach(explain::because);
        priceRows.forEach(explain::because);
        if (charge instanceof Charge.TopUp topUp
                && load.exported() != null
                && topUp.lines().of(load).signum() < 0) {
            warnings.add("The minimum takes up "
                    + Words.dollars(topUp.lines().of(load).negate())
                    + " of credit, which is not carried to the next bill.");
        }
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
        String label = (portions.size() > 1 && rule.section().bySupply()
                        ? portion.supply().label() + ": "
                        : "")
                + rule.code().words()
                + (working.detail().isEmpty() ? "" : ", " + working.detail());
        lines.add(BillLine.of(
                rule.code(),
                label,
                portion.supply(),
                working,
                amount,
                rule.reason(),
                new BillLine.Standing(
                        rule.section(),
                        charge.prices().stream().anyMatch(each -> each.isSample()),
                        charge.prices().stream().anyMatch(each -> each.lastKnown() != null))));
    }

    /** Says how the portion's energy was arrived at. */
    void finish(Portion portion, Load load, boolean supply) {
        kwh = supply ? kwh.add(load.kwh()) : kwh;
        if (supply && portions.size() > 1) {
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
        prorated();
        if (metered.exported() != null && !parts.paysForExports()) {
            warnings.add("The exported energy earns nothing, since no charge credits it for this account.");
        }
        boolean samples = lines.stream().anyMatch(BillLine::sample);
        if (samples) {
            notes.add(SAMPLES);
        }
        notes.addAll(Priced.carriedNotes(parts.charges().flatMap(charge -> charge.prices().stream())));
        Scope scope = scope();
        leftOut(scope).ifPresent(notes::add);
        lines.sort(Comparator.comparing(BillLine::section));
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
                settled.creditLeft(),
                scope,
                Bill.Subtotal.of(lines),
                lines.stream().anyMatch(BillLine::carried),
                List.of());
    }

    private void prorated() {
        Proration proration = parts.proration();
        boolean odd = proration.monthDays() != proration.billDays();
        if (proration.row() != null && (odd || portions.get(0).period().days() < period.days())) {
            explain.because(proration.row());
            notes.add(
                    odd
                            ? "Blocks and monthly charges are prorated for " + Words.count(period.days(), "day")
                                    + " out of " + proration.monthDays() + "."
                            : "Each supply has its days' share of its blocks.");
        }
    }

    /** A RES's own price covers transmission. */
    private boolean coversTransmission() {
        return bundled
                || portions.stream()
                        .allMatch(portion -> portion.supply() == Supply.RES
                                || portion.chosen().charges().stream()
                                        .anyMatch(rule -> rule.section() == Section.TRANSMISSION));
    }

    private Scope scope() {
        if (bundled) {
            return Scope.WHOLE;
        }
        return parts.scope() == Scope.WHOLE || coversTransmission() ? parts.scope() : Scope.SUPPLY;
    }

    private Optional<String> leftOut(Scope scope) {
        return switch (scope) {
            case SUPPLY ->
                Optional.of(
                        "This bill is for supply only. Delivery charges, transmission service and taxes are not included.");
            case SUPPLY_AND_TRANSMISSION ->
                Optional.of("This bill is for supply and transmission. Delivery charges and taxes are not included.");
            case WHOLE ->
                coversTransmission()
                        ? Optional.empty()
                        : Optional.of("The tables have no transmission charge for this supply.");
        };
    }

    /** It cites the charge that earns the credit, if this bill has it. */
    private void carried(String detail, Money amount, String why) {
        if (amount.equals(Money.ZERO)) {
            return;
        }
        Reason row = parts.charges()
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
                new BillLine.Standing(Section.SUPPLY, false, false)));
    }

    private void note(Reason reason) {
        explain.because(reason);
        notes.add(reason.says());
    }
}
