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

    private static final ClassValue<List<Term>> ALL = new ClassValue<>() {
        @Override
        protected List<Term> computeValue(Class<?> type) {
            return type.isEnum()
                    ? Arrays.stream(type.getFields())
                            // A deprecated constant is there for Java callers, and is no word of the tariff.
                            .filter(field -> field.isEnumConstant() && !field.isAnnotationPresent(Deprecated.class))
                            .map(field -> constant(type, field.getName()))
                            .sorted(Term.ORDER)
                            .toList()
                    : List.of();
        }
    };

    private Terms() {}

    /** The built-in ones. A type that is no enum has none. */
    public static List<Term> all(Class<?> type) {
        return ALL.get(type);
    }

    public static Optional<Term> find(Class<?> type, String text) {
        return find(all(type), text);
    }

    /** Matches a code or a label whatever its case, spaces and dashes: {@code ds1} is DS-1. So does an exact title. */
    public static Optional<Term> find(List<Term> terms, String text) {
        for (Term term : terms) {
            if (text.equals(term.name()) || text.equals(term.label())) {
                return Optional.of(term);
            }
        }
        String key = Words.key(text);
        return terms.stream()
                .filter(term -> key.equals(Words.key(term.code())) || key.equals(Words.key(term.label())))
                .findFirst()
                .or(() -> {
                    List<Term> titled = terms.stream()
                            .filter(term -> !text.isBlank() && text.strip().equalsIgnoreCase(term.title()))
                            .toList();
                    return titled.size() == 1 ? Optional.of(titled.get(0)) : Optional.empty();
                });
    }

    public static List<String> words(Collection<? extends Term> terms) {
        return terms.stream().map(Term::words).toList();
    }

    public static List<String> labels(Collection<? extends Term> terms) {
        return terms.stream().map(Term::label).toList();
    }

    private static Term constant(Class<?> type, String name) {
        return Arrays.stream(type.getEnumConstants())
                .map(Term.class::cast)
                .filter(term -> term.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    static String plainLabel(Term term) {
        return PLAIN_LABELS.get(((Enum<?>) term).getDeclaringClass()).get(term.ordinal());
    }
}
