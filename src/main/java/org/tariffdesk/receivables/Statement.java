package org.tariffdesk.receivables;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.suppliers.Supplier;
import org.tariffdesk.tariff.Money;

/**
 * One receivable with all that has happened to it.
 *
 * @param open what the customer still owes on it; null for a supplier, who is not told
 * @param versions what it rebills, and what rebills it
 * @param reversible the numbers of the entries that a registrar can reverse
 */
public record Statement(
        String summary,
        Receivable receivable,
        List<Period> bills,
        List<Posting> entries,
        @Nullable Money open,
        Money inDispute,
        List<Receivable> versions,
        List<Long> reversible) {

    static Statement of(Receivable receivable, Dealings dealings, Balance balance) {
        List<Receivable> versions = dealings.versions(receivable.id()).stream()
                .filter(other -> other.id() != receivable.id())
                .toList();
        long latest = versions.stream().mapToLong(Receivable::id).max().orElse(0);
        return new Statement(
                summary(receivable, balance)
                        + (latest > receivable.id() ? " Its latest rebill is receivable " + latest + "." : ""),
                receivable,
                dealings.bills(receivable),
                balance.postings(),
                balance.open(),
                balance.inDispute(),
                versions,
                reversible(receivable, balance).stream()
                        .filter(entry -> entry.kind() == Posting.Kind.BOUGHT
                                || !entry.kind().money()
                                || balance.holdsWithout(entry))
                        .map(Posting::id)
                        .toList());
    }

    static List<Posting> reversible(Receivable receivable, Balance balance) {
        return balance.standing().stream()
                .filter(entry -> switch (entry.kind()) {
                    case ACCEPTED -> receivable.status() == Receivable.Status.AWAITING_PAYMENT;
                    case DECLINED -> true;
                    default -> entry.kind().money();
                })
                .toList();
    }

    /** Without the customer's payments, or the names of the Company's staff. Another supplier's is not found. */
    public Statement shownTo(Supplier supplier, List<String> logins) {
        if (!receivable.supplier().equals(supplier.duns())) {
            throw new NotFound("receivable " + receivable.id());
        }
        return new Statement(
                summary,
                receivable,
                bills,
                entries.stream()
                        .filter(entry -> !entry.kind().collection())
                        .map(entry -> entry.actor().isEmpty() || logins.contains(entry.actor())
                                ? entry
                                : entry.by("The Company"))
                        .toList(),
                null,
                inDispute,
                versions,
                List.of());
    }

    /** What the customer has paid on it, or had when it was cancelled. */
    public Money paidByCustomer() {
        Balance balance = new Balance(entries);
        Balance counted = new Balance(
                receivable.status() == Receivable.Status.CANCELLED ? balance.undoneByCancelling() : entries);
        return counted.total(Posting.Kind.COLLECTED).plus(counted.total(Posting.Kind.RECOVERED));
    }

    private static String summary(Receivable receivable, Balance balance) {
        return switch (receivable.status()) {
            case HELD ->
                "It is held for review, and not bought. "
                        + balance.postings().stream()
                                .filter(one -> one.kind() == Posting.Kind.HELD)
                                .map(Posting::reason)
                                .collect(joining());
            case AWAITING_DECISION -> "The Company has yet to decide whether to buy it.";
            case AWAITING_PAYMENT -> "It is eligible, and is paid with its quarter's others.";
            case DECLINED -> "The Company declined it.";
            case OVER_THE_LIMIT -> "It was not bought, since a yearly limit was reached. It may be offered again.";
            case CANCELLED ->
                "It is cancelled"
                        + (balance.has(Posting.Kind.BOUGHT)
                                ? ", and its purchase is reversed."
                                : ", and was never bought.");
            case BOUGHT ->
                receivable.credit()
                        ? "It is a credit of " + Money.ZERO.minus(balance.owned())
                                + " to the customer, for which the supplier repays "
                                + Money.ZERO.minus(balance.sum(Posting::payment)) + "."
                        : "The Company bought " + balance.owned() + " of charges for " + balance.sum(Posting::payment)
                                + "."
                                + (balance.inDispute().cents() == 0
                                        ? ""
                                        : " Another " + balance.inDispute()
                                                + " is in dispute, and the supplier is not paid for that.");
        };
    }
}
