package org.tariffdesk.receivables;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.accounts.Customer;
import org.tariffdesk.accounts.History;
import org.tariffdesk.accounts.SupplyChange;
import org.tariffdesk.eligibility.BillingMethod;

/** A RES's time as an account's supplier. {@code endedOn} is null while it lasts. */
record Tenancy(BillingMethod billing, @Nullable LocalDate endedOn) {

    /** The one that a day falls in. */
    static Optional<Tenancy> of(History history, List<String> scope, String duns, LocalDate day) {
        Customer customer = history.customer();
        if (day.isBefore(customer.since())) {
            return Optional.ofNullable(customer.previousBilling())
                    .filter(billing -> duns.equals(customer.previousSupplier()))
                    .map(billing -> new Tenancy(billing, customer.since()));
        } else if (customer.closedOn() != null && day.isAfter(customer.closedOn())) {
            return Optional.empty();
        }
        LocalDate ended = history.changes().stream()
                .map(SupplyChange::effectiveOn)
                .filter(later -> later.isAfter(day)
                        && billing(history, scope, duns, later).isEmpty())
                .min(Comparator.naturalOrder())
                .orElse(null);
        return billing(history, scope, duns, day).map(billing -> new Tenancy(billing, ended));
    }

    private static Optional<BillingMethod> billing(History history, List<String> scope, String duns, LocalDate day) {
        return history.holdings(day, scope).stream()
                .map(History.Holding::arrangement)
                .filter(held -> duns.equals(held.supplier()))
                .flatMap(held -> Stream.ofNullable(held.billing()))
                .findFirst();
    }
}
