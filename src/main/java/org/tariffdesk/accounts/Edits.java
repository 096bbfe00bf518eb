package org.tariffdesk.accounts;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.question.Field;
import org.tariffdesk.store.Rows;
import org.tariffdesk.store.Search;
import org.tariffdesk.tariff.FactValue;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;

/** What each of an account's fields held before it was changed. Nothing here is ever changed or removed. */
@Service
public class Edits {
    public record Edit(
            long id,
            String account,
            @Label("Date") LocalDate madeOn,
            @Label("By") String actor,
            @Label("From") String source,
            String field,
            String was,
            String became) {}

    /** One field's change, in words. A blank is empty. */
    record Difference(String field, String was, String became) {
        /** {@code of} names the row, where the account has several of the kind. */
        static <T extends Record> List<Difference> between(T before, T after, String of, Vocabulary vocabulary) {
            return Field.flat(before.getClass(), vocabulary).stream()
                    .map(field -> new Difference(field.label(), words(field.get(before)), words(field.get(after))))
                    .filter(one -> !one.was().equals(one.became()))
                    .map(one -> new Difference(
                            one.field(),
                            one.was(),
                            of.isEmpty()
                                    ? one.became()
                                    : (one.became().isEmpty() ? "blank" : one.became()) + ", for " + of))
                    .toList();
        }

        String words() {
            return (was.isEmpty() ? "blank" : was) + " to " + (became.isEmpty() ? "blank" : became);
        }

        private static String words(@Nullable Object value) {
            return value == null ? "" : value instanceof FactValue fact ? fact.text() : Words.of(value);
        }
    }

    private final JdbcClient jdbc;
    private final Inquiries inquiries;

    Edits(JdbcClient jdbc, Inquiries inquiries) {
        this.jdbc = jdbc;
        this.inquiries = inquiries;
    }

    /** Newest first. */
    public List<Edit> of(String number, @Nullable Long before) {
        return new Search()
                .where("account = ?", number)
                .page(jdbc, "select * from account_edit", before, Rows.of(Edit.class));
    }

    void keep(String number, String actor, String source, List<Difference> differences) {
        differences.forEach(one -> Rows.insert(
                        jdbc,
                        "account_edit",
                        new Edit(0, number, inquiries.today(), actor, source, one.field(), one.was(), one.became()))
                .update());
    }
}
