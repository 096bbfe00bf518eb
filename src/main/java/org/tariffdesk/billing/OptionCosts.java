package org.tariffdesk.billing;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.Assignment;
import org.tariffdesk.eligibility.AssignmentFacts;
import org.tariffdesk.eligibility.Eligibility;
import org.tariffdesk.eligibility.OptionFacts;
import org.tariffdesk.eligibility.Refusals;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.question.Explanation;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.rulebook.Findings;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** Bills the same usage on each option that the account has, or would have with an interval meter. */
final class OptionCosts {
    private final Inquiry inquiry;
    private final Explanation explain;
    private final Scope scope;
    private final BiFunction<SupplyName, Scope, Bill> billOn;

    /** {@code inquiry} is as of the last day billed. A RES's quote covers transmission, so the scope always has it. */
    OptionCosts(Inquiry inquiry, Explanation explain, Scope asked, BiFunction<SupplyName, Scope, Bill> billOn) {
        this.inquiry = inquiry;
        this.explain = explain;
        this.scope = asked == Scope.SUPPLY ? Scope.SUPPLY_AND_TRANSMISSION : asked;
        this.billOn = billOn;
    }

    CostComparison compare(ServicePeriod span, List<String> warnings) {
        Findings found = Eligibility.runForEverySupply(inquiry.apart(), new Assignment.Asked(false));
        SupplyName current = found.get(AssignmentFacts.Service.class, AssignmentFacts.Service::supply);
        List<CostComparison.Option> options = found.all(OptionFacts.Option.class).stream()
                .filter(option -> option.access() != OptionFacts.Access.CLOSED
                        || option.supply().equals(current))
                .sorted(Comparator.comparing(OptionFacts.Option::supply, Term.ORDER))
                .map(option -> cost(option, current))
                .toList();
        return CostComparison.of(
                span,
                scope,
                options,
                Stream.concat(warnings.stream(), unlike(options).stream()).toList());
    }

    private CostComparison.Option cost(OptionFacts.Option option, @Nullable SupplyName held) {
        explain.because(option.reason());
        SupplyName supply = option.supply();
        boolean current = supply.equals(held);
        String condition = option.access() == OptionFacts.Access.OPEN || current
                ? null
                : option.reason().remedy();
        Inquiry moving =
                inquiry.about(inquiry.account().toBuilder().supply(held).build());
        for (Refusals.Bar bar : current ? List.<Refusals.Bar>of() : Refusals.of(moving, Refusals.Kind.SWITCH, supply)) {
            explain.because(bar.reason());
            condition = bar.reason().says();
        }
        try {
            Bill bill = billOn.apply(supply, scope);
            return supply == Supply.RES && bill.lacksResEnergy()
                    ? CostComparison.Option.unpriced(supply, current, "Give the RES's quoted price to compare it.")
                    : new CostComparison.Option(supply, current, bill.total(), null, condition, bill);
        } catch (TariffException e) {
            return CostComparison.Option.unpriced(supply, current, e.problem());
        }
    }

    /** Says when a total that covers transmission stands against one that does not. */
    private static Optional<String> unlike(List<CostComparison.Option> options) {
        List<CostComparison.Option> priced =
                options.stream().filter(option -> option.bill() != null).toList();
        List<SupplyName> without = priced.stream()
                .filter(option -> requireNonNull(option.bill()).scope() == Scope.SUPPLY)
                .map(CostComparison.Option::supply)
                .toList();
        return without.isEmpty() || without.size() == priced.size()
                ? Optional.empty()
                : Optional.of(
                        "The tables have no transmission charge for " + Words.of(without)
                                + " on some or all of these dates, while the other totals cover transmission. This is not like for like.");
    }
}
