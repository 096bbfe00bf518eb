package org.tariffdesk.accounts;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.tariffdesk.access.Role;
import org.tariffdesk.access.User;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.store.Mistake;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.store.Refused;
import org.tariffdesk.store.Rows;
import org.tariffdesk.store.Search;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.tariff.Words;

/** Puts a recorded change right. The change itself stays on record, with who put it right, when and why. */
@Service
public class Corrections {
    private final JdbcClient jdbc;
    private final Accounts accounts;
    private final Inquiries inquiries;
    private final Suppliers suppliers;

    Corrections(JdbcClient jdbc, Accounts accounts, Inquiries inquiries, Suppliers suppliers) {
        this.suppliers = suppliers;
        this.jdbc = jdbc;
        this.accounts = accounts;
        this.inquiries = inquiries;
    }

    /** Oldest first. */
    public List<SupplyChange> held() {
        return jdbc.sql("select * from supply_change where status = 'HELD' order by id limit " + Search.PAGE)
                .query(Rows.of(SupplyChange.class))
                .list();
    }

    /** The account is then as if the change had never been made. For one that is held, this declines it. */
    @Transactional
    public void reverse(User user, String number, long id, Mistake mistake) {
        History before = accounts.require(number);
        SupplyChange change = find(before, id);
        if (!change.stands() && change.status() != SupplyChange.Status.HELD) {
            throw new Refused("This change is already "
                    + Words.uncapitalized(change.status().label()) + ".");
        } else if (change.status() == SupplyChange.Status.IN_EFFECT) {
            requireLatest(before, change, later -> later.status() == SupplyChange.Status.IN_EFFECT);
        }
        accounts.record(
                before,
                null,
                List.of(change.closed(SupplyChange.Status.REVERSED, inquiries.today(), user.name(), mistake.reason())));
        if (change.automatic()
                && tomorrow(number).changes().stream()
                        .skip(before.changes().size())
                        .anyMatch(next -> next.kind() == change.kind())) {
            throw new Refused(
                    "It would happen again at once. First lift the supplier's suspension, or record its agreement.");
        }
    }

    /** Makes anew, for its own date, a change that was stopped by mistake or is held. Returns the new one's id. */
    @Transactional
    public long restore(User user, String number, long id, Mistake mistake) {
        History before = accounts.require(number);
        SupplyChange change = find(before, id);
        boolean held = change.status() == SupplyChange.Status.HELD;
        if (change.stands()) {
            throw new Refused("This change has not been stopped.");
        } else if (held && !user.has(Role.REGISTRAR)) {
            throw new Refused("Only a registrar may release a change that is held for review.");
        }
        requireLatest(before, change, later -> !held || !later.pending());
        if (before.changes().stream()
                .anyMatch(other -> other.stands()
                        && alike(before, change, other)
                        && (other.pending()
                                ? !held && other.kind() == change.kind()
                                : other.effectiveOn().equals(change.effectiveOn())))) {
            throw new Refused("Another change has taken its place. Reverse that one first.");
        }
        SupplyChange again = change.again(
                change.effectiveOn(),
                inquiries.today(),
                (held ? "Released" : "Restored") + " by " + user.name() + " on " + Words.date(inquiries.today()) + ": "
                        + mistake.reason());
        accounts.record(
                before,
                null,
                held
                        ? List.of(
                                change.closed(
                                        SupplyChange.Status.CANCELLED,
                                        inquiries.today(),
                                        user.name(),
                                        "Released, and recorded anew."),
                                again)
                        : List.of(again));
        SupplyChange made = tomorrow(number).changes().get(before.changes().size());
        if (!made.stands() || made.effectiveOn().isBefore(before.customer().since())) {
            throw new Refused("It cannot go ahead as things stand. "
                    + requireNonNullElse(made.closedWhy(), "The records begin after its date."));
        }
        return made.id();
    }

    private History tomorrow(String number) {
        return accounts.find(number, inquiries.today().plusDays(1), suppliers.directory())
                .orElseThrow();
    }

    /** What came after a change rests on it, so they are undone in turn. */
    private static void requireLatest(History history, SupplyChange change, Predicate<SupplyChange> counts) {
        history.changes().stream()
                .filter(other -> other.stands()
                        && counts.test(other)
                        && alike(history, change, other)
                        && (other.moves() || !other.pending()))
                .filter(other -> other.effectiveOn().isAfter(change.effectiveOn())
                        || (other.effectiveOn().equals(change.effectiveOn()) && other.id() > change.id()))
                .max(Comparator.comparing(SupplyChange::effectiveOn))
                .ifPresent(later -> {
                    throw new Refused("A later change rests on this one. First reverse the "
                            + Words.uncapitalized(later.kind().label()) + " of " + Words.date(later.effectiveOn())
                            + ".");
                });
    }

    private static boolean alike(History history, SupplyChange change, SupplyChange other) {
        return other.metering() == change.metering() && other.touches(history.pointsOf(change));
    }

    static SupplyChange find(History history, long id) {
        return history.changes().stream()
                .filter(one -> one.id() == id)
                .findFirst()
                .orElseThrow(() -> new NotFound("such change"));
    }
}
