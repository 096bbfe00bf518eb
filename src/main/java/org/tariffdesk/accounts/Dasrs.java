package org.tariffdesk.accounts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.tariffdesk.access.Role;
import org.tariffdesk.access.User;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Summaries;
import org.tariffdesk.retail.DasrChecks;
import org.tariffdesk.retail.LetterOfAgency;
import org.tariffdesk.retail.Rejection;
import org.tariffdesk.retail.RequestKind;
import org.tariffdesk.retail.SupplierKind;
import org.tariffdesk.store.Inserts;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.store.Refused;
import org.tariffdesk.store.Rows;
import org.tariffdesk.store.Search;
import org.tariffdesk.suppliers.Directory;
import org.tariffdesk.suppliers.Supplier;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.RefusalName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** Answers and keeps suppliers' requests, whichever way they arrive. Each is a transaction of its own. */
@Service
public class Dasrs {
    /** In the summary of a repeated reference, what follows this is the answer that stands. */
    public static final String FIRST_ANSWER = "The first answer was: ";

    /** The status is never stored, but read from the account. */
    private static final String SELECT = "select dasr.*, null as status from dasr";

    private final JdbcClient jdbc;
    private final Accounts accounts;
    private final Suppliers suppliers;
    private final DemandPrograms programs;
    private final Inquiries inquiries;

    Dasrs(JdbcClient jdbc, Accounts accounts, Suppliers suppliers, DemandPrograms programs, Inquiries inquiries) {
        this.jdbc = jdbc;
        this.accounts = accounts;
        this.suppliers = suppliers;
        this.programs = programs;
        this.inquiries = inquiries;
    }

    /** {@code unreadable} names a field that could not be read, and is otherwise empty. */
    @Transactional
    public DasrResult submit(User user, DasrRequest request, String unreadable) {
        String own = suppliers.confinedTo(user);
        // The lock makes a supplier's requests take turns, so that a repeated reference is always seen.
        Supplier sender = suppliers
                .directory()
                .find(request.duns() == null ? own : request.duns())
                .filter(supplier -> own == null || own.equals(supplier.duns()))
                .map(supplier -> suppliers.lock(supplier.duns()))
                .orElse(null);
        Directory directory = suppliers.directory();
        Inquiry inquiry = inquiries.now();
        String reference = kept(request.reference());
        Optional<DasrResult> earlier = sender == null || reference.isEmpty()
                ? Optional.empty()
                : jdbc.sql(SELECT + " where supplier = ? and reference = ? order by id limit 1")
                        .params(sender.duns(), reference)
                        .query(Rows.of(DasrResult.class))
                        .optional()
                        .map(first -> current(first, directory));
        SupplierKind kind = sender == null ? SupplierKind.RES : sender.kind();
        RequestKind action = requireNonNullElse(request.action(), RequestKind.ENROLL);
        List<RefusalName> faults = inquiry.ask(
                        DasrChecks.SENDER,
                        new DasrChecks.Sender(
                                action,
                                sender == null
                                        ? null
                                        : directory
                                                .registration(sender, inquiry.apart())
                                                .standing(),
                                request.incomplete(kind) || !unreadable.isEmpty(),
                                earlier.isPresent(),
                                request.otherService(kind),
                                sender != null
                                        && request.cpNode() != null
                                        && !request.cpNode().strip().equalsIgnoreCase(sender.cpNode())))
                .rejections();
        DasrOutcome outcome = sender == null || !faults.isEmpty()
                ? new DasrOutcome(
                        sender == null && faults.isEmpty() ? List.of(Rejection.UNKNOWN_DUNS) : faults,
                        List.of(),
                        earlier.map(first -> first.account().equals(account(request))
                                        ? FIRST_ANSWER + first.summary()
                                        : "The reference was used for another account. Send this with a new one.")
                                .orElse(unreadable))
                : process(user, request, action, sender, inquiry);
        return get(user, keep(request, sender == null ? own : sender.duns(), outcome, inquiry));
    }

    private long keep(DasrRequest request, @Nullable String supplier, DasrOutcome outcome, Inquiry inquiry) {
        Optional<SupplyChange.Timing> timing = outcome.changes().stream()
                .filter(change -> change.id() == 0)
                .map(SupplyChange::timing)
                .findFirst();
        boolean accepted = outcome.rejections().isEmpty();
        String summary = accepted
                ? "Accepted."
                        + timing.map(when -> " It takes effect on " + Words.date(when.effectiveOn()) + ".")
                                .orElse("")
                : (Summaries.no(outcome.rejections()).replaceFirst("No", "Rejected") + " " + outcome.note()).strip();
        // A rejection gives only the rows that refused: dates worked out on the way mean nothing to its sender.
        List<Reason> because = inquiry.explain().reasons().stream()
                .filter(reason -> accepted || reason.remedy() != null)
                .toList();

        Map<String, @Nullable Object> columns = Rows.columns(new DasrResult(
                0,
                inquiry.at().on(),
                supplier,
                kept(request.reference()),
                request.action(),
                account(request),
                accepted,
                timing.map(SupplyChange.Timing::effectiveOn).orElse(null),
                timing.map(SupplyChange.Timing::supplierRescindBy).orElse(null),
                outcome.rejections(),
                summary,
                because,
                inquiry.rulebook().version(),
                null));
        columns.keySet().removeAll(Set.of("id", "status"));
        return Inserts.id(jdbc.sql(Rows.insertSql("dasr", columns.keySet())).params(new ArrayList<>(columns.values())));
    }

    private DasrResult current(DasrResult result, Directory directory) {
        List<SupplyChange> own = result.effectiveOn() == null
                ? List.of()
                : accounts.today(result.account(), directory).stream()
                        .flatMap(history -> history.changes().stream())
                        .filter(change -> Objects.equals(change.origin().sender(), result.supplier())
                                && result.reference().equals(change.origin().reference()))
                        .toList();
        return own.isEmpty() ? result : result.following(own);
    }

    /** An enrollment that an agent keys in for a supplier, once the customer's authorization is seen to be complete. */
    @Transactional
    public DasrResult keyIn(User agent, DasrRequest request, LetterOfAgency.Asked letter) {
        LetterOfAgency checked = inquiries.now().ask(LetterOfAgency.QUESTION, letter);
        if (!checked.complete()) {
            throw new Refused("present", checked.summary().replaceFirst("No\\. It", "The authorization"));
        }
        return submit(agent, request, "");
    }

    /** Newest first, a page at a time. A supplier's user gets only its own. */
    public List<DasrResult> search(User user, @Nullable String supplier, @Nullable Long before) {
        String own = suppliers.confinedTo(user);
        Directory directory = suppliers.directory();
        return new Search()
                        .where("supplier = ?", own)
                        .where("supplier = ?", supplier)
                        .page(jdbc, SELECT, before, Rows.of(DasrResult.class))
                        .stream()
                        .map(result -> current(result, directory))
                        .toList();
    }

    public DasrResult get(User user, long id) {
        String own = suppliers.confinedTo(user);
        return jdbc.sql(SELECT + " where id = ?")
                .param(id)
                .query(Rows.of(DasrResult.class))
                .optional()
                .filter(result -> own == null || own.equals(result.supplier()))
                .map(result -> current(result, suppliers.directory()))
                .orElseThrow(() -> new NotFound("request " + id));
    }

    private DasrOutcome process(User user, DasrRequest request, RequestKind action, Supplier sender, Inquiry asked) {
        History history;
        DasrOutcome decided;
        try {
            history = accounts.lock(requireNonNullElse(request.account(), "")).orElse(null);
            if (history == null) {
                List<RefusalName> faults = asked.ask(
                                DasrChecks.ACCOUNT,
                                new DasrChecks.Target(
                                        action, DasrChecks.Found.NO_ACCOUNT, false, false, false, false, false))
                        .rejections();
                return DasrOutcome.rejected(faults.isEmpty() ? List.of(Rejection.ACCOUNT_NOT_FOUND) : faults);
            }
            Inquiry about = accounts.inquiry(
                    history, history.customer().supply(), asked.at().on());
            Inquiry inquiry = new Inquiry(
                    asked.rulebook(),
                    about.at(),
                    about.account(),
                    asked.attachments(),
                    asked.listener(),
                    asked.explain());
            DasrCase dasr = new DasrCase(request, sender, history, inquiry, user.name());
            DasrOutcome outcome = dasr.outcome(action, request.arranged() && !user.has(Role.SUPPLIER));
            boolean joins = action == RequestKind.START_DEMAND_RESPONSE;
            if (outcome.rejections().isEmpty()
                    && (joins || action == RequestKind.END_DEMAND_RESPONSE)
                    && !programs.change(
                            user.name(), history, dasr.served(), requireNonNull(request.program()), joins, inquiry)) {
                return DasrOutcome.notEligible("");
            }
            decided = outcome;
        } catch (TariffException uncovered) {
            return DasrOutcome.notEligible(uncovered.problem());
        }
        // Outside the try, since a failure here must undo what was stored.
        if (!decided.changes().isEmpty()) {
            accounts.record(history, sender.duns(), decided.changes());
        }
        return decided;
    }

    static String kept(@Nullable String text) {
        String plain = requireNonNullElse(text, "").replace('\0', ' ').strip();
        return plain.substring(0, Math.min(plain.length(), DasrRequest.LONGEST_REFERENCE + 1));
    }

    private static String account(DasrRequest request) {
        String typed = kept(request.account());
        return Customer.parseNumber(typed).orElse(typed);
    }
}
