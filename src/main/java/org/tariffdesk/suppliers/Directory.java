package org.tariffdesk.suppliers;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.retail.Registration;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.tariff.Words;

/** Every supplier and suspension, as read at one moment. */
public record Directory(List<Supplier> suppliers, List<Suspension> suspensions) {

    /** A DUNS+4 that is not registered itself finds the supplier with its DUNS. */
    public Optional<Supplier> find(@Nullable String typed) {
        String duns = Supplier.duns(requireNonNullElse(typed, ""));
        return exactly(duns).or(() -> duns.length() == 13 ? exactly(duns.substring(0, 9)) : Optional.empty());
    }

    public Supplier get(String duns) {
        return find(duns).orElseThrow(() -> new NotFound("supplier " + Words.quoted(duns)));
    }

    public String name(@Nullable String duns) {
        return find(duns).map(Supplier::name).orElse("");
    }

    public List<Suspension> suspensionsOf(String duns) {
        return suspensions.stream()
                .filter(suspension -> suspension.supplier().equals(duns))
                .toList();
    }

    /** The first day, from the one given, on which a supplier is suspended. */
    public Optional<LocalDate> suspendedFrom(String duns, LocalDate from) {
        return suspensionsOf(duns).stream()
                .flatMap(one -> Stream.of(Collections.max(List.of(from, one.effectiveOn())))
                        .filter(one::inForceOn))
                .min(Comparator.naturalOrder());
    }

    public Registration registration(Supplier supplier, Inquiry inquiry) {
        boolean suspended = suspensionsOf(supplier.duns()).stream()
                .anyMatch(one -> one.inForceOn(inquiry.at().on()));
        return inquiry.ask(
                Registration.QUESTION,
                new Registration.Asked(supplier.kind(), supplier.certifiedOn(), supplier.done(), suspended));
    }

    private Optional<Supplier> exactly(String duns) {
        return suppliers.stream()
                .filter(supplier -> supplier.duns().equals(duns))
                .findFirst();
    }
}
