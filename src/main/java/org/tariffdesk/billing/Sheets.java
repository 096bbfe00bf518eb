package org.tariffdesk.billing;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Explanation;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Row;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Reason;

/** The rulebook as a biller consults it, outside any one inquiry. */
record Sheets(Rulebook rulebook, Consumer<Row> listener) {
    /** A row's value with the reason that it gives, and its first day. */
    record Cited<T>(T value, Reason reason, LocalDate from) {}

    /** With an explanation of its own, which the caller may keep or drop. */
    Inquiry inquiry(Occasion at, Account account) {
        return new Inquiry(rulebook, at, account, Attachments.NONE, listener, new Explanation());
    }

    <T extends Record> Cited<T> one(String sheet, Class<T> type, Occasion at, Predicate<T> wanted, String what) {
        return cited(rulebook.sheet(sheet, type).one(at, wanted, what), at);
    }

    <T extends Record> Optional<Cited<T>> find(
            String sheet, Class<T> type, Occasion at, Predicate<T> wanted, String what) {
        return rulebook.sheet(sheet, type).find(at, wanted, what).map(entry -> cited(entry, at));
    }

    <T extends Record> List<Cited<T>> all(String sheet, Class<T> type, Occasion at, Predicate<T> wanted) {
        return rulebook.sheet(sheet, type).entries().stream()
                .filter(entry -> entry.row().inForce(at) && wanted.test(entry.value()))
                .map(entry -> cited(entry, at))
                .toList();
    }

    private <T> Cited<T> cited(DataSheet.Entry<T> entry, Occasion at) {
        listener.accept(entry.row());
        return new Cited<>(
                entry.value(), rulebook.reason(entry.row(), at), entry.row().from());
    }
}
