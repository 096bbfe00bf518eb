package org.tariffdesk.billing;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.question.Explanation;
import org.tariffdesk.tariff.Declared;
import org.tariffdesk.tariff.LineName;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;

/**
 * The priced charges for one set of facts and one period. It consults no rules, never changes, and may be used by any
 * number of threads. {@link #total} and {@link #bill} are both exact, so they always agree.
 */
public final class Plan {
    /** Hears of each line's amount, in order. */
    public interface Lines {
        void add(SupplyName supply, LineName code, Money amount);
    }

    /** As {@link Lines}, in built-in names. It hears of any declared line as {@code DECLARED}. */
    public interface Amounts {
        void add(Supply supply, LineCode code, Money amount);
    }

    /** {@code creditLeft} is what the next bill opens with. */
    public record Settled(Money total, Money creditLeft) {}

    /**
     * @param portions the earlier supply, if it served any days, and then the selection's current ones
     * @param account the delivery charges and taxes, on the whole period and the whole load
     */
    record Parts(
            Scope scope,
            Proration proration,
            List<Portion> portions,
            @Nullable Portion account,
            List<Selector.FeeDue> fees) {
        Stream<Charge> charges() {
            return Stream.concat(portions.stream(), Stream.ofNullable(account))
                    .flatMap(portion -> portion.charges().stream());
        }

        boolean paysForExports() {
            return portions.stream().anyMatch(Portion::paysForExports) || (account != null && account.paysForExports());
        }
    }

    private static final Lines UNHEARD = (supply, code, amount) -> {};

    private final ServicePeriod period;
    private final Hours hours;
    private final Selection selection;
    private final Parts parts;
    private final boolean looksBack;
    private final boolean plain;
    private final int lineCount;
    /** By the decimal places of the usage, each made when it is first wanted. */
    private final AtomicReferenceArray<Optional<ScaledPlan>> scaled =
            new AtomicReferenceArray<>(ScaledPlan.FINEST - ScaledPlan.COARSEST + 1);

    Plan(ServicePeriod period, Selection selection, Parts parts) {
        this.period = period;
        this.hours = period.hours(parts.portions().get(0).hours().zone());
        this.selection = selection;
        this.parts = parts;
        this.lineCount = (int) (parts.charges().count()
                + parts.fees().stream().filter(fee -> fee.line() != null).count()
                + 1);
        this.looksBack = parts.charges().anyMatch(charge -> charge.rule().looksBack());
        this.plain = parts.portions().size() == 1
                && selection.split() == null
                && parts.fees().isEmpty();
    }

    public ServicePeriod period() {
        return period;
    }

    /** Whether a charge depends on earlier periods' peaks or totals. */
    public boolean looksBack() {
        return looksBack;
    }

    Parts parts() {
        return parts;
    }

    boolean isBundled() {
        return selection.bundled();
    }

    List<Reason> reasons() {
        return selection.reasons();
    }

    public Money total(Metered metered) {
        return settle(metered, UNHEARD).total();
    }

    public Money total(Metered metered, Amounts amounts) {
        return settle(
                        metered,
                        (supply, code, amount) ->
                                amounts.add(Declared.builtIn(Supply.class, supply), LineCode.standingFor(code), amount))
                .total();
    }

    public Settled settle(Metered metered, Lines lines) {
        ScaledPlan quick = scaled(metered);
        Itemized items = quick == null ? null : quick.itemize(metered);
        if (quick == null || items == null) {
            return work(metered, lines, null, null);
        }
        for (int i = 0; !UNHEARD.equals(lines) && i < quick.charges().size(); i++) {
            lines.add(
                    parts.portions().get(0).supply(),
                    quick.charges().get(i).rule().code(),
                    Money.ofCents(items.cents(i)));
        }
        return new Settled(Money.ofCents(items.totalCents()), Money.ZERO);
    }

    /** Each line that a bill of this plan may have: its charges, its fees, and last any credit that is carried. */
    public List<LinePrice> prices() {
        List<LinePrice> prices = new ArrayList<>();
        Stream.concat(parts.portions().stream(), Stream.ofNullable(parts.account()))
                .forEach(portion ->
                        portion.charges().forEach(charge -> prices.add(LinePrice.of(portion.supply(), charge))));
        parts.fees().stream()
                .flatMap(fee -> Stream.ofNullable(fee.line()))
                .forEach(fee -> prices.add(LinePrice.of(fee)));
        prices.add(LinePrice.ofCredit(
                parts.portions().get(parts.portions().size() - 1).supply()));
        return prices;
    }

    /** As {@link #settle}, with each line's quantity. */
    public Itemized itemize(Metered metered) {
        ScaledPlan quick = scaled(metered);
        Itemized items = quick == null ? null : quick.itemize(metered);
        if (items != null) {
            return items;
        }
        List<Money> amounts = new ArrayList<>();
        List<BigDecimal> quantities = new ArrayList<>();
        Settled settled = work(metered, (supply, code, amount) -> amounts.add(amount), null, quantities);
        items = new Itemized(lineCount);
        items.kwh = Itemized.millionths(quantities.remove(0));
        items.creditLeft = settled.creditLeft();
        for (int i = 0; i < amounts.size(); i++) {
            items.cents[i] = amounts.get(i).cents();
            items.quantities[i] = Itemized.millionths(i < quantities.size() ? quantities.get(i) : BigDecimal.ONE);
        }
        return items;
    }

    private @Nullable ScaledPlan scaled(Metered metered) {
        int scale = ScaledPlan.scale(metered.usage());
        if (!plain
                || scale > ScaledPlan.FINEST
                || metered.exported() != null
                || metered.carried().credit().dollars().signum() != 0) {
            return null;
        }
        Optional<ScaledPlan> known = scaled.get(scale - ScaledPlan.COARSEST);
        if (known == null) {
            known = ScaledPlan.of(hours, parts.charges().toList(), scale);
            scaled.set(scale - ScaledPlan.COARSEST, known);
        }
        return known.orElse(null);
    }

    /** The bill line by line, in words. Its reasons go to {@code explain}. */
    public Bill bill(Metered metered, Explanation explain) {
        BillWriter writer = new BillWriter(period, parts, selection.bundled(), explain);
        selection.reasons().forEach(explain::because);
        return writer.bill(metered, work(metered, UNHEARD, writer, null));
    }

    boolean hasBlocks() {
        return parts.portions().stream().anyMatch(portion -> portion.chosen().block() != null);
    }

    /** {@code quantities} gets the whole load's kWh, and then each charge's quantity. */
    private Settled work(
            Metered metered, Lines lines, @Nullable BillWriter writer, @Nullable List<BigDecimal> quantities) {
        List<Portion> portions = parts.portions();
        List<Load> loads = Loads.of(portions, selection.split(), hours, metered);
        if (quantities != null) {
            quantities.add(loads.stream().map(Load::kwh).reduce(BigDecimal.ZERO, BigDecimal::add));
        }
        BigDecimal total = BigDecimal.ZERO;
        BigDecimal earned = BigDecimal.ZERO;
        for (int i = 0; i < portions.size() + (parts.account() == null ? 0 : 1); i++) {
            Portion portion = i < portions.size() ? portions.get(i) : requireNonNull(parts.account());
            Load load = i < portions.size()
                    ? loads.get(i)
                    : Loads.of(List.of(portion), null, hours, metered).get(0).after(loads);
            for (Charge charge : portion.charges()) {
                Money amount = charge.amount(load);
                lines.add(portion.supply(), charge.rule().code(), amount);
                if (writer != null) {
                    writer.line(portion, charge, load, amount);
                }
                if (quantities != null) {
                    quantities.add(
                            charge instanceof Charge.Rated rated
                                    ? rated.quantity().of(load)
                                    : charge instanceof Charge.AtMarket ? load.kwh() : BigDecimal.ONE);
                }
                load.charge(charge.rule().code(), amount);
                total = total.add(amount.dollars());
                if (charge.rule().basis() == ChargeFacts.Basis.EXPORTED_ENERGY) {
                    earned = earned.subtract(amount.dollars());
                }
            }
            if (writer != null) {
                writer.finish(portion, load, i < portions.size());
            }
        }
        for (Selector.FeeDue fee : parts.fees()) {
            if (writer != null) {
                writer.fee(fee);
            }
            if (fee.line() != null) {
                lines.add(
                        fee.line().supplyName(),
                        fee.line().lineName(),
                        fee.line().amount());
                total = total.add(fee.line().amount().dollars());
            }
        }
        return carry(Money.of(total), earned, metered.carried().credit(), lines);
    }

    /** Credit for exports never takes a bill below zero. What is left of it waits for the next. */
    private Settled carry(Money charged, BigDecimal earned, Money opening, Lines lines) {
        if (earned.signum() == 0 && opening.dollars().signum() == 0) {
            return new Settled(charged, Money.ZERO);
        }
        Money net = charged.minus(opening);
        Money left = Money.of(
                net.dollars().negate().min(earned.add(opening.dollars())).max(BigDecimal.ZERO));
        lines.add(
                parts.portions().get(parts.portions().size() - 1).supply(),
                LineCode.CREDIT_CARRIED,
                left.minus(opening));
        return new Settled(net.plus(left), left);
    }
}
