package org.tariffdesk.tariff;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Finds terms by the ways people type them. */
public final class Terms {
    // Rule conditions compare labels, so they are worked out once.
    private static final ClassValue<List<String>> PLAIN_LABELS = new ClassValue<>() {
        @Override
        protected List<String> computeValue(Class<?> type) {
            return all(type).stream()
                    .map(term -> Words.capitalized(term.name().replace('_', ' ').toLowerCase(Locale.ROOT))
                            .intern())
                    .toList();
        }
    };

    private Terms() {}

    public static List<Term> all(Class<?> type) {
        return Arrays.stream(type.getEnumConstants()).map(Term.class::cast).toList();
    }

    /** Matches a code or a label whatever its case, spaces and dashes: {@code ds1} is DS-1. */
    public static Optional<Term> find(Class<?> type, String text) {
        String key = Words.key(text);
        return all(type).stream()
                .filter(term -> key.equals(Words.key(term.code())) || key.equals(Words.key(term.label())))
                .findFirst();
    }

    public static List<String> labels(Collection<? extends Term> terms) {
        return terms.stream().map(Term::label).toList();
    }

    static String plainLabel(Term term) {
        return PLAIN_LABELS.get(((Enum<?>) term).getDeclaringClass()).get(term.ordinal());
    }
}
