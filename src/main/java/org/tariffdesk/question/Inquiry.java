package org.tariffdesk.question;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.rulebook.Findings;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Schedules;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Declaration;
import org.tariffdesk.tariff.ErrorCode;
import org.tariffdesk.tariff.Name;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Topic;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;

/** One asking of one question. Several runs of the rules may add to its explanation. */
public record Inquiry(
        Rulebook rulebook,
        Occasion at,
        Account account,
        Attachments attachments,
        Consumer<Row> listener,
        Explanation explain) {

    private record ScheduleRow(String name) {}

    /** Tables find the account's declared facts on the occasion, which every case carries. */
    public Inquiry {
        at = account.facts().isEmpty() ? at : at.with(account.facts());
    }

    public Vocabulary vocabulary() {
        return rulebook.vocabulary();
    }

    /** The time zone of the schedule's days and hours. */
    public ZoneId zone() {
        return rulebook.schedules().zone(at.scheduleName());
    }

    /** The same inquiry as of another day, such as a bill's. */
    public Inquiry on(LocalDate day) {
        return new Inquiry(rulebook, at.on(day), account, attachments, listener, explain);
    }

    /** The same inquiry with an explanation of its own, for a part of an answer that is explained separately. */
    public Inquiry apart() {
        return new Inquiry(rulebook, at, account, attachments, listener, new Explanation());
    }

    /** The same inquiry with one more listener for the rows that it uses. */
    public Inquiry heardBy(Consumer<Row> another) {
        return new Inquiry(rulebook, at, account, attachments, listener.andThen(another), explain);
    }

    /** Asks a question as part of this one, so that its reasons join this explanation. */
    public <Q extends Record, A extends Answer> A ask(Question<Q, A> question, Q details) {
        Topic topic = Topic.of(question.name());
        if (topic != null) {
            requireOffered(topic);
        }
        return question.answerer().apply(this, details);
    }

    public void requireOffered(Topic topic) {
        rulebook.schedules().without(topic, at).ifPresent(row -> {
            throw TariffException.notCovered(at.scheduleName().label() + " does not offer the topic " + topic.label()
                    + ". Row " + row.id() + " of the Schedules sheet lists "
                    + Words.and(List.of(row.cell(Schedules.TOPICS).text().split(", "))) + ".");
        });
    }

    /** Throws unless the name is the schedule's, and has begun. A retired one is still answered for. */
    public void requireBegun(@Nullable Name name, String field) {
        if (name == null || vocabulary().isEmpty()) {
            return;
        }
        requireInForce("on");
        vocabulary().require(at.scheduleName(), name, field);
        if (at.on().isBefore(vocabulary().begins(at.scheduleName(), name))) {
            throw TariffException.notInForce(notOffered(name).cited());
        }
    }

    /** Why a name that is declared cannot be taken on this day. */
    public Reason notOffered(Name name) {
        Declaration declared = vocabulary().declaration(name, at.scheduleName()).orElseThrow();
        Reason row =
                reason(rulebook.tables().get(Tables.NAMES).row(declared.row()).orElseThrow());
        boolean early = at.on().isBefore(declared.from());
        return new Reason(
                row.rule(),
                name.label()
                        + (early
                                ? " is not offered before " + Words.date(declared.from())
                                : " is closed to newcomers from " + Words.date(declared.until()))
                        + ".",
                row.source(),
                row.assumptions(),
                early ? "Ask again as of that day." : "The customer can choose another.");
    }

    public Inquiry about(Account other) {
        return new Inquiry(rulebook, at, other, attachments, listener, explain);
    }

    /** Runs a topic's rules. Its DRL gets {@code explain} and the given services as globals. */
    public Findings run(String topic, Map<String, Object> services, List<?> facts) {
        requireInForce("on");
        Map<String, Object> globals = new HashMap<>(services);
        globals.put("explain", explain);
        return rulebook.run(topic, globals, facts, listener);
    }

    /** The reason that a data sheet's row gives. */
    public Reason reason(Row row) {
        listener.accept(row);
        return rulebook.reason(row, at);
    }

    /** The one row of a table that is in force. The listener hears of it, but it is not cited. */
    public <T extends Record> DataSheet.Entry<T> read(String table, Class<T> type, Predicate<T> wanted, String what) {
        DataSheet.Entry<T> entry = rulebook.sheet(table, type).one(at, wanted, what);
        listener.accept(entry.row());
        return entry;
    }

    /** A row's value, for a row that is used and not cited. */
    public <T> T heard(DataSheet.Entry<T> entry) {
        listener.accept(entry.row());
        return entry.value();
    }

    /** {@code field} is the request field that the date came from. */
    public void requireInForce(String field) {
        List<DataSheet.Entry<ScheduleRow>> schedules =
                rulebook.sheet(Tables.SCHEDULES, ScheduleRow.class).entries();
        for (DataSheet.Entry<ScheduleRow> schedule : schedules) {
            if (schedule.row().inForce(at)) {
                return;
            }
        }
        vocabulary().require(at.scheduleName(), at.scheduleName(), "schedule");
        String began = schedules.stream()
                .filter(schedule -> schedule.row().inSchedule(at.scheduleName()))
                .map(schedule -> at.on().isBefore(schedule.row().from())
                        ? " " + reason(schedule.row()).cited()
                        : " It ends on " + Words.date(schedule.row().until()) + " ("
                                + schedule.row().id() + ").")
                .collect(joining());
        throw new TariffException(
                ErrorCode.NOT_IN_FORCE,
                field,
                at.scheduleName().label() + " is not in force on " + Words.date(at.on()) + "." + began);
    }
}
