package org.tariffdesk.question;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Within;

/** The kind of value that a field holds, read from its Java type. */
public sealed interface Shape {
    record Flag() implements Shape {}

    /** An {@code Integer}, a {@code Long}, a {@code BigDecimal} or {@link Money}. */
    record Numeric(Class<?> type, long min, long max) implements Shape {
        public boolean whole() {
            return type != BigDecimal.class && type != Money.class;
        }
    }

    record Day() implements Shape {}

    record Text() implements Shape {}

    record Choice(Class<?> type) implements Shape {
        public List<Term> terms() {
            return Terms.all(type);
        }
    }

    record Many(Shape element) implements Shape {}

    /** A map. Its keys are terms or text. */
    record Keyed(Shape key, Shape value) implements Shape {}

    record Group(Class<?> type) implements Shape {
        private static final ClassValue<List<Field>> FIELDS = new ClassValue<>() {
            @Override
            protected List<Field> computeValue(Class<?> record) {
                return Arrays.stream(record.getRecordComponents())
                        .map(Field::of)
                        .toList();
            }
        };

        public List<Field> fields() {
            return FIELDS.get(type);
        }

        public boolean hasShorthand() {
            return type.isAnnotationPresent(Shorthand.class);
        }
    }

    static List<Field> fields(Class<?> record) {
        return new Group(record).fields();
    }

    static Shape of(Type type, @Nullable Within within) {
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            return generic.getRawType() == Map.class
                    ? new Keyed(of(arguments[0], null), of(arguments[1], within))
                    : new Many(of(arguments[0], within));
        }
        Class<?> plain = (Class<?>) type;
        if (plain == boolean.class || plain == Boolean.class) {
            return new Flag();
        } else if (plain.isPrimitive() || Number.class.isAssignableFrom(plain) || plain == Money.class) {
            long most = plain == int.class || plain == Integer.class ? Integer.MAX_VALUE : Within.LIMIT;
            return new Numeric(
                    plain, within == null ? 0 : within.min(), within == null ? most : Math.min(most, within.max()));
        } else if (plain == LocalDate.class) {
            return new Day();
        } else if (Term.class.isAssignableFrom(plain)) {
            return new Choice(plain);
        }
        return plain.isRecord() ? new Group(plain) : new Text();
    }
}
