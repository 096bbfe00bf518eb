package org.tariffdesk.tariff;

import java.util.Optional;
import java.util.stream.Stream;

/** What staff can declare on the Names sheet. */
public enum NameKind implements Term {
    SCHEDULE("Schedule", ScheduleName.class),
    RATE("Rate", RateName.class),
    SUPPLY("Supply option", SupplyName.class),
    RIDER("Rider", RiderName.class),
    CLASSIFICATION("Classification", ClassificationName.class),
    ZONE("Rate zone", ZoneName.class),
    LINE("Bill line", LineName.class),
    PRICE("Price", PriceName.class),
    PERIOD("Period", PeriodName.class),
    FEE("Fee", FeeName.class),
    REFUSAL("Refusal", RefusalName.class);

    private final String label;
    private final Class<? extends Name> type;

    NameKind(String label, Class<? extends Name> type) {
        this.label = label;
        this.type = type;
    }

    /** For an enum of built-in words, a declared name's class or an open type. */
    public static Optional<NameKind> of(Class<?> type) {
        return Stream.of(values())
                .filter(kind -> kind.type.isAssignableFrom(type))
                .findFirst();
    }

    public static NameKind of(Name name) {
        return of(name.getClass()).orElseThrow();
    }

    @Override
    public String label() {
        return label;
    }

    /** Inside a sentence. */
    public String noun() {
        return Words.uncapitalized(label);
    }

    public Class<? extends Name> type() {
        return type;
    }

    /** Whether a schedule of staff's own has only those that are listed for it, the built-in ones included. */
    public boolean listedBySchedule() {
        return this == RATE || this == SUPPLY;
    }
}
