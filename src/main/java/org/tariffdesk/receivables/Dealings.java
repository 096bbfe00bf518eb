package org.tariffdesk.receivables;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.BillingFacts;

/** One supplier's receivables on one account, oldest first, with their bills. */
record Dealings(List<Receivable> receivables, List<Period> periods, BillPeriods lengths) {

    /** Earliest first. Release 0.1.0 kept none for a POU receivable that it did not buy. */
    List<Period> bills(Receivable receivable) {
        return periods.stream()
                .filter(bill -> bill.receivable() == receivable.id())
                .toList();
    }

    Optional<Receivable> find(long id) {
        return receivables.stream().filter(one -> one.id() == id).findFirst();
    }

    /** An original and all its rebills. At most one of them is held, and at most one other stands. */
    List<Receivable> versions(@Nullable Long id) {
        return id == null
                ? List.of()
                : receivables.stream()
                        .filter(one -> original(one.id()) == original(id))
                        .toList();
    }

    /** Those whose last bill has the same days as this one. */
    Stream<Receivable> endingWith(BillingFacts.Program program, Period last) {
        return receivables.stream().filter(one -> {
            List<Period> bills = bills(one);
            return one.program() == program
                    && !bills.isEmpty()
                    && bills.get(bills.size() - 1).sameDays(last);
        });
    }

    /** What a rebill that names no receivable corrects: the latest for its period, if possible one that stands. */
    Optional<Receivable> rebilledBy(BillingFacts.Program program, List<Period> bills, boolean credit) {
        return receivables.stream()
                .filter(one -> one.program() == program && overlap(one, bills).isPresent())
                .max(Comparator.comparing((Receivable one) -> one.credit() == credit)
                        .thenComparing(one -> one.status().stands())
                        .thenComparing(Receivable::id));
    }

    /**
     * Names the receivable that already has any of the bills' service, apart from the versions of {@code own}. A
     * credit buys no service, so it meets only other credits.
     */
    Optional<String> clash(List<Period> bills, boolean credit, @Nullable Long own) {
        List<Receivable> versions = versions(own);
        return receivables.stream()
                .filter(one -> one.status().stands() && one.credit() == credit && !versions.contains(one))
                .flatMap(one -> overlap(one, bills).stream())
                .findFirst();
    }

    private Optional<String> overlap(Receivable earlier, List<Period> bills) {
        String name = "Receivable " + earlier.id();
        if (bills.isEmpty() || bills(earlier).isEmpty()) {
            return Optional.of(name + " has this account's last bills.")
                    .filter(words -> earlier.program() == BillingFacts.Program.POU);
        }
        return bills(earlier).stream()
                .flatMap(held -> bills.stream()
                        .filter(bill -> held.sharesAPoint(bill) && lengths.overlap(held, bill))
                        .map(bill -> name + " has the " + (earlier.credit() ? "credit" : "bill") + " for "
                                + held.words() + "." + lengths.assumed(List.of(held, bill))))
                .findFirst();
    }

    private long original(long id) {
        Long before = find(id).orElseThrow().replaces();
        return before == null ? id : original(before);
    }
}
