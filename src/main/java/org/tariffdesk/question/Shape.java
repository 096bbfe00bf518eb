package org.tariffdesk.question;

import static java.util.Objects.requireNonNullElse;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Among;
import org.tariffdesk.tariff.Facts;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Name;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Within;

/** The kind of value that a field holds, read from its Java type. */
public sealed interface Shape {
    record Flag() implements Shape {}

    /** An {@code Integer}, a {@code Long}, a {@code BigDecimal}, a {@link Figure} or {@link Money}. */
    record Numeric(Class<?> type, long min, long max) implements Shape {
        public boolean whole() {
            return type != BigDecimal.class && type != Money.class && type != Figure.class;
        }
    }

    record Day() implements Shape {}

    record Text() implements Shape {}

    /** {@code type} is the enum of built-in terms. An {@code open} field also takes declared names of their kind. */
    record Choice(Class<?> type, boolean open, List<Term> terms) implements Shape {
        public Choice(Class<?> type) {
            this(type, false, Terms.all(type));
        }
    }

    record Many(Shape element) implements Shape {}

    /** A map. Its keys are terms or text. */
    record Keyed(Shape key, Shape value) implements Shape {}

    /** A record's fields or, for {@link Facts}, a field for each declared fact. */
    record Group(Class<?> type, Vocabulary vocabulary) implements Shape {
        private record Bound(Map<Class<?>, List<Field>> fields) {}

        private static final ClassValue<List<Field>> FIELDS = new ClassValue<>() {
            @Override
            protected List<Field> computeValue(Class<?> record) {
                return record == Facts.class
                        ? List.of()
                        : Arrays.stream(record.getRecordComponents())
                                .map(Field::of)
                                .toList();
            }
        };

        public Group(Class<?> type) {
            this(type, Vocabulary.BUILT_IN);
        }

        public List<Field> fields() {
            if (vocabulary.isEmpty()) {
                return FIELDS.get(type);
            }
            return vocabulary
                    .derived(Bound.class, () -> new Bound(new ConcurrentHashMap<>()))
                    .fields()
                    .computeIfAbsent(
                            type,
                            key -> holdsFacts()
                                    ? vocabulary.facts().stream().map(Field::of).toList()
                                    : FIELDS.get(type).stream()
                                            .map(field -> field.in(vocabulary))
                                            .toList());
        }

        public boolean holdsFacts() {
            return type == Facts.class;
        }

        public boolean hasShorthand() {
            return type.isAnnotationPresent(Shorthand.class);
        }
    }

    static List<Field> fields(Class<?> record) {
        return new Group(record).fields();
    }

    /** With the names and facts that an edition declares. */
    static List<Field> fields(Class<?> record, Vocabulary vocabulary) {
        return new Group(record, vocabulary).fields();
    }

    default Shape in(Vocabulary vocabulary) {
        if (this instanceof Choice choice && choice.open()) {
            return new Choice(choice.type(), true, vocabulary.terms(choice.type()));
        } else if (this instanceof Many many) {
            return new Many(many.element().in(vocabulary));
        } else if (this instanceof Keyed keyed) {
            return new Keyed(keyed.key().in(vocabulary), keyed.value().in(vocabulary));
        }
        return this instanceof Group group ? new Group(group.type(), vocabulary) : this;
    }

    static Shape of(Type type, @Nullable Within within) {
        return of(type, within, null);
    }

    static Shape of(Type type, @Nullable Within within, @Nullable Among among) {
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            return generic.getRawType() == Map.class
                    ? new Keyed(of(arguments[0], null), of(arguments[1], within))
                    : new Many(of(arguments[0], within, among));
        }
        Class<?> plain = (Class<?>) type;
        if (plain == boolean.class || plain == Boolean.class) {
            return new Flag();
        } else if (plain.isPrimitive()
                || Number.class.isAssignableFrom(plain)
                || plain == Money.class
                || plain == Figure.class) {
            long most = plain == int.class || plain == Integer.class ? Integer.MAX_VALUE : Within.LIMIT;
            return new Numeric(
                    plain, within == null ? 0 : within.min(), within == null ? most : Math.min(most, within.max()));
        } else if (plain == LocalDate.class) {
            return new Day();
        } else if (plain.isInterface() && Name.class.isAssignableFrom(plain)) {
            Class<?> builtIn =
                    requireNonNullElse(among, plain.getAnnotation(Among.class)).value();
            return new Choice(builtIn, true, Terms.all(builtIn));
        } else if (Term.class.isAssignableFrom(plain)) {
            return new Choice(plain);
        }
        return plain.isRecord() ? new Group(plain) : new Text();
    }
}
