package org.tariffdesk.question;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.tariffdesk.tariff.Account;

/**
 * One thing that can be asked.
 *
 * @param facts the account facts that bear on it, for a form to offer; a request may carry any of the others
 */
public record Question<Q extends Record, A extends Answer>(
        String name,
        String title,
        Class<Q> request,
        Class<A> answer,
        List<String> facts,
        BiFunction<Inquiry, Q, A> answerer) {

    /** Every field that a request may have: the schedule and date, the account's facts, then the question's own. */
    public List<Field> fields() {
        return Stream.of(Heading.class, Account.class, request)
                .flatMap(type -> Shape.fields(type).stream())
                .toList();
    }

    /** The fields worth asking a person for. */
    public List<Field> relevantFields() {
        List<Field> account = Shape.fields(Account.class);
        return fields().stream()
                .filter(field -> !account.contains(field) || facts.contains(field.name()))
                .toList();
    }
}
