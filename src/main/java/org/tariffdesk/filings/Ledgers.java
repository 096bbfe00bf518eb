package org.tariffdesk.filings;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Clock;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.tariffdesk.access.User;
import org.tariffdesk.governance.Versions;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.FieldText;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.Reply;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.question.Shape;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.ProposedRow;
import org.tariffdesk.ratemaking.Workpaper;
import org.tariffdesk.ratemaking.deadlines.LateFiling;
import org.tariffdesk.ratemaking.factors.Ledger;
import org.tariffdesk.ratemaking.factors.LedgerMonth;
import org.tariffdesk.ratemaking.factors.ProcurementShare;
import org.tariffdesk.ratemaking.monthly.FiledFactor;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.store.Refused;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;
import tools.jackson.databind.node.ObjectNode;

/**
 * The stored ledgers. A change is kept only if the whole ledger still computes. Months are filed in order, and a filed
 * month keeps its figures and its factor.
 */
@Service
public class Ledgers {
    /** The field of a month that only filing sets. */
    public static final String FILED = "filedCentsPerKwh";

    /** {@code figures} are those of a {@link LedgerMonth}. */
    public record Entry(
            YearMonth month, ObjectNode figures, @Nullable LocalDate filedOn, boolean filedInTime) {}

    /** {@code reply} is null while the ledger is empty. */
    public record View(
            LedgerBook book,
            int revision,
            List<Entry> entries,
            @Nullable Reply<Ledger> reply,
            List<String> cautions) {
        public ObjectNode request(YearMonth through) {
            return book.request(entries.stream()
                    .filter(entry -> !entry.month().isAfter(through))
                    .map(Entry::figures)
                    .toList());
        }

        public Optional<Entry> entry(YearMonth month) {
            return entries.stream().filter(entry -> entry.month().equals(month)).findFirst();
        }

        public Optional<Entry> nextToFile() {
            return entries.stream().filter(entry -> entry.filedOn() == null).findFirst();
        }

        public Optional<Entry> lastFiled() {
            return entries.stream().filter(entry -> entry.filedOn() != null).reduce((earlier, later) -> later);
        }

        public List<Ledger.Period> periods() {
            return reply instanceof Reply.Answered<Ledger> answered
                    ? answered.answer().months()
                    : List.of();
        }
    }

    private final JdbcClient jdbc;
    private final Versions versions;
    private final AuditTrail audit;
    private final Clock clock;

    Ledgers(JdbcClient jdbc, Versions versions, AuditTrail audit, Clock clock) {
        this.jdbc = jdbc;
        this.versions = versions;
        this.audit = audit;
        this.clock = clock;
    }

    public View view(LedgerBook book) {
        int revision = jdbc.sql("select revision from ledger_book where book = ?")
                .param(book.name())
                .query(Integer.class)
                .single();
        List<Entry> entries = jdbc.sql("select * from ledger_month where book = ? order by first_day")
                .param(book.name())
                .query((row, number) -> new Entry(
                        YearMonth.from(row.getObject("first_day", LocalDate.class)),
                        (ObjectNode) Json.parse(row.getString("figures")),
                        row.getObject("filed_on", LocalDate.class),
                        row.getBoolean("filed_in_time")))
                .list();
        List<TariffException> objections = new ArrayList<>();
        Reply<Ledger> reply = entries.isEmpty()
                ? null
                : work(
                        Ledger.CALCULATION,
                        book.request(entries.stream().map(Entry::figures).toList()),
                        objections::add);
        return new View(book, revision, entries, reply, Workpapers.cautions(reply, objections));
    }

    /** The factors that a ledger has filed, oldest first. None while the live rulebook cannot work the ledger. */
    public List<FiledFactor> filed(View view) {
        if (view.lastFiled().isEmpty() || view.periods().isEmpty()) {
            return List.of();
        }
        Rulebook live = versions.live().rulebook();
        List<FiledFactor> factors = new ArrayList<>();
        for (ProposedRow like : Ledger.CALCULATION
                .rework(
                        live,
                        view.request(view.lastFiled().orElseThrow().month()),
                        LocalDate.now(clock),
                        objection -> {})
                .workpaper()
                .proposed()) {
            for (int i = 0; i < view.entries().size(); i++) {
                LocalDate filedOn = view.entries().get(i).filedOn();
                Ledger.Period period = view.periods().get(i);
                if (filedOn != null) {
                    factors.add(
                            FiledFactor.of(live.tables(), like, period.effectiveOn(), period.centsPerKwh(), filedOn));
                }
            }
        }
        return factors;
    }

    /** Adds the next month, or replaces the figures of one that is not filed. */
    @Transactional
    public YearMonth enter(User user, LedgerBook book, int revision, ObjectNode figures) {
        View view = lock(book, revision);
        YearMonth month = YearMonth.from(LocalDate.parse(figures.path("month").asString()));
        Entry old = view.entry(month).orElse(new Entry(month, figures, null, false));
        if (old.filedOn() != null) {
            throw new Refused("month", words(month) + " is filed. Enter a correction in a later month, or reopen it.");
        }
        if (view.entry(month).isEmpty()
                && !view.entries().isEmpty()
                && view.entry(month.minusMonths(1)).isEmpty()) {
            throw new Refused(
                    "month",
                    "The next month is "
                            + words(view.entries()
                                    .get(view.entries().size() - 1)
                                    .month()
                                    .plusMonths(1)) + ".");
        }
        save(
                user,
                view,
                new Entry(month, figures.deepCopy().without(List.of("question", FILED)), null, old.filedInTime()),
                AuditTrail.Event.LEDGER_ENTERED);
        return month;
    }

    /** Fixes the factor of the earliest open month, if the late-filing rules accept the postmark. */
    @Transactional
    public Reply.Answered<LateFiling> file(
            User user, LedgerBook book, int revision, LocalDate postmarkedOn, boolean specialPermission) {
        View view = lock(book, revision);
        Entry entry = view.nextToFile().orElseThrow(() -> new Refused("Every month is filed."));
        Ledger.Period period = answered(requireNonNull(view.reply()))
                .answer()
                .months()
                .get(view.entries().indexOf(entry));
        if (!postmarkedOn.isAfter(entry.month().atEndOfMonth()) || postmarkedOn.isAfter(LocalDate.now(clock))) {
            throw new Refused(
                    "postmarkedOn",
                    "The postmark must be after " + words(entry.month()) + ", and no later than today.");
        }
        Reply.Answered<LateFiling> reply = answered(work(
                LateFiling.CALCULATION,
                (ObjectNode) ReplyWriter.value(new LateFiling.Asked(
                        book.filing(), period.effectiveOn(), postmarkedOn, entry.filedInTime(), specialPermission)),
                objection -> {}));
        if (!reply.answer().accepted()) {
            throw new Refused("postmarkedOn", reply.because().get(0).cited());
        }
        save(
                user,
                view,
                new Entry(
                        entry.month(),
                        entry.figures().deepCopy().put(FILED, period.centsPerKwh()),
                        postmarkedOn,
                        entry.filedInTime() || !reply.answer().late()),
                AuditTrail.Event.FACTOR_FILED);
        return reply;
    }

    @Transactional
    public YearMonth reopen(User user, LedgerBook book, int revision) {
        View view = lock(book, revision);
        Entry entry = view.lastFiled().orElseThrow(() -> new Refused("No month is filed."));
        save(
                user,
                view,
                new Entry(entry.month(), entry.figures().deepCopy().without(FILED), null, entry.filedInTime()),
                AuditTrail.Event.LEDGER_REOPENED);
        return entry.month();
    }

    @Transactional
    public YearMonth removeLast(User user, LedgerBook book, int revision) {
        View view = lock(book, revision);
        if (view.nextToFile().isEmpty()) {
            throw new Refused("Only a month that is not filed can be removed.");
        }
        Entry last = view.entries().get(view.entries().size() - 1);
        delete(book, last.month());
        audit.record(user.name(), AuditTrail.Event.LEDGER_MONTH_REMOVED, subject(book), Json.text(last.figures()));
        return last.month();
    }

    /** Puts each rider's amount in the month whose factor takes effect when the true-up is due. Doing it twice adds nothing. */
    @Transactional
    public void post(User user, ProcurementShare shares) {
        for (ProcurementShare.Share share : shares.shares()) {
            LedgerBook book = LedgerBook.valueOf(share.kind().name());
            View view = lock(book, view(book).revision());
            Entry entry = view.periods().stream()
                    .filter(period -> period.effectiveOn().equals(shares.effectiveOn()))
                    .findFirst()
                    .flatMap(period -> view.entry(YearMonth.from(period.month())))
                    .orElseThrow(() -> new Refused("The " + book.label() + " ledger has no month that takes effect on "
                            + Words.date(shares.effectiveOn()) + ". Enter that month first."));
            if (entry.filedOn() != null) {
                throw new Refused(words(entry.month()) + " is filed in the " + book.label()
                        + " ledger. Reopen it, or enter each rider's amount as procurement costs in a later month.");
            }

            save(
                    user,
                    view,
                    new Entry(
                            entry.month(),
                            entry.figures()
                                    .deepCopy()
                                    .put("procurement", share.correction().dollars()),
                            null,
                            entry.filedInTime()),
                    AuditTrail.Event.LEDGER_ENTERED);
        }
    }

    public static String words(YearMonth month) {
        return Workpaper.Entry.of(month).words();
    }

    private View lock(LedgerBook book, int revision) {
        if (jdbc.sql("update ledger_book set revision = revision + 1 where book = ? and revision = ?")
                        .params(book.name(), revision)
                        .update()
                == 0) {
            throw new Refused("The ledger has changed since you opened this page. Look at it again, then repeat this.");
        }
        return view(book);
    }

    private void save(User user, View view, Entry entry, AuditTrail.Event event) {
        TreeMap<YearMonth, ObjectNode> months = new TreeMap<>();
        view.entries().forEach(each -> months.put(each.month(), each.figures()));
        months.put(entry.month(), entry.figures());
        String own = "months[" + months.headMap(entry.month()).size() + "].";
        // What an earlier release stored may stay, but may not be entered again.
        Consumer<TariffException> objection = refusal -> {
            if (event == AuditTrail.Event.LEDGER_ENTERED
                    && requireNonNullElse(refusal.field(), "").startsWith(own)) {
                throw refusal;
            }
        };
        if (work(Ledger.CALCULATION, view.book().request(months.values()), objection)
                instanceof Reply.Failed<Ledger> failed) {
            String field = requireNonNullElse(failed.field(), "");
            throw new Refused(field.startsWith(own) ? field.substring(own.length()) : "", failed.problem());
        }
        delete(view.book(), entry.month());
        jdbc.sql("insert into ledger_month values (?, ?, ?, ?, ?)")
                .param(view.book().name())
                .param(entry.month().atDay(1))
                .param(Json.text(entry.figures()))
                .param(entry.filedOn())
                .param(entry.filedInTime())
                .update();
        audit.record(
                user.name(),
                event,
                subject(view.book()),
                (entry.filedOn() == null ? "" : "Postmarked " + Words.date(entry.filedOn()) + ". ")
                        + Words.capitalized(FieldText.words(new Shape.Group(LedgerMonth.class), entry.figures())));
    }

    private void delete(LedgerBook book, YearMonth month) {
        jdbc.sql("delete from ledger_month where book = ? and first_day = ?")
                .params(book.name(), month.atDay(1))
                .update();
    }

    private <A extends Answer> Reply<A> work(
            Calculation<?, A> calculation, ObjectNode request, Consumer<TariffException> objection) {
        return calculation
                .rework(versions.live().rulebook(), request, LocalDate.now(clock), objection)
                .reply();
    }

    private static <A extends Answer> Reply.Answered<A> answered(Reply<A> reply) {
        if (reply instanceof Reply.Answered<A> answered) {
            return answered;
        }
        throw new Refused(((Reply.Failed<A>) reply).problem());
    }

    private static String subject(LedgerBook book) {
        return "Ledger of the " + book.label();
    }
}
