package org.tariffdesk.receivables;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tariffdesk.tariff.Money;

/** What one receivable's entries add up to. */
record Balance(List<Posting> postings) {

    Money total(Posting.Kind kind) {
        return sum(one -> one.kind() == kind ? one.amount() : Money.ZERO);
    }

    Money sum(Function<Posting, Money> part) {
        return postings.stream().map(part).reduce(Money.ZERO, Money::plus);
    }

    /** The face value that the Company holds. */
    Money owned() {
        return total(Posting.Kind.BOUGHT).minus(total(Posting.Kind.DISPUTED)).plus(total(Posting.Kind.UPHELD));
    }

    Money open() {
        return owned().minus(total(Posting.Kind.COLLECTED)).minus(total(Posting.Kind.WRITTEN_OFF));
    }

    Money inDispute() {
        return total(Posting.Kind.DISPUTED).minus(total(Posting.Kind.UPHELD)).minus(total(Posting.Kind.WAIVED));
    }

    /** The most that another entry of a kind may be. */
    Money room(Posting.Kind kind) {
        return switch (kind) {
            case RECOVERED -> total(Posting.Kind.WRITTEN_OFF).minus(total(Posting.Kind.RECOVERED));
            case UPHELD, WAIVED -> inDispute();
            default -> open();
        };
    }

    /** Whether every other entry would still have room. */
    boolean holdsWithout(Posting entry) {
        Balance rest = new Balance(
                standing().stream().filter(one -> one.id() != entry.id()).toList());
        return Stream.of(Posting.Kind.COLLECTED, Posting.Kind.RECOVERED, Posting.Kind.UPHELD)
                .allMatch(kind -> rest.room(kind).cents() >= 0);
    }

    /** Those that neither reverse nor are reversed. */
    List<Posting> standing() {
        return postings.stream()
                .filter(one -> one.reverses() == null && reversalOf(one).isEmpty())
                .toList();
    }

    boolean has(Posting.Kind kind) {
        return postings.stream().anyMatch(one -> one.kind() == kind);
    }

    /** The collections and write-offs that stood until the receivable was cancelled. */
    List<Posting> undoneByCancelling() {
        return undone().filter(one -> one.kind().collection()).toList();
    }

    /** Whether or not the receivable has been cancelled since. */
    Money waived() {
        return new Balance(Stream.concat(standing().stream(), undone()).toList()).total(Posting.Kind.WAIVED);
    }

    private Stream<Posting> undone() {
        List<Posting> since = postings.stream()
                .dropWhile(one -> one.kind() != Posting.Kind.CANCELLED)
                .toList();
        return postings.stream()
                .filter(one -> reversalOf(one).filter(since::contains).isPresent());
    }

    private Optional<Posting> reversalOf(Posting entry) {
        return postings.stream()
                .filter(one -> Objects.equals(one.reverses(), entry.id()))
                .findFirst();
    }
}
