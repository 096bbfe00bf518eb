package org.tariffdesk.question;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Vocabulary;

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
        return fields(Vocabulary.BUILT_IN);
    }

    public List<Field> fields(Vocabulary vocabulary) {
        return Stream.of(Heading.class, Account.class, request)
                .flatMap(type -> Shape.fields(type, vocabulary).stream())
                .toList();
    }

    /** The fields worth asking a person for. */
    public List<Field> relevantFields() {
        return relevantFields(Vocabulary.BUILT_IN);
    }

    /** Any question about an account may turn on its declared facts. */
    public List<Field> relevantFields(Vocabulary vocabulary) {
        List<Field> account = Shape.fields(Account.class, vocabulary);
        boolean declared = !facts.isEmpty() && !vocabulary.facts().isEmpty();
        return fields(vocabulary).stream()
                .filter(field -> !account.contains(field)
                        || facts.contains(field.name())
                        || (declared && field.shape() instanceof Shape.Group))
                .toList();
    }
}
