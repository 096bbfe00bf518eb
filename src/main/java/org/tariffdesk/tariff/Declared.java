package org.tariffdesk.tariff;

import org.jspecify.annotations.Nullable;

/** A name from the Names sheet. Its spelling is its identity; its title is only for people, and never reaches a rule. */
public abstract sealed class Declared implements Name {
    private final String code;
    private final String title;

    private Declared(String code, String title) {
        this.code = code;
        this.title = title;
    }

    /** Any kind but a price, which also needs its unit. */
    public static Name of(NameKind kind, String code, String title) {
        return switch (kind) {
            case SCHEDULE -> new AsSchedule(code, title);
            case RATE -> new AsRate(code, title);
            case SUPPLY -> new AsSupply(code, title);
            case RIDER -> new AsRider(code, title);
            case CLASSIFICATION -> new AsClassification(code, title);
            case ZONE -> new AsZone(code, title);
            case LINE -> new AsLine(code, title);
            case PERIOD -> new AsPeriod(code, title);
            case FEE -> new AsFee(code, title);
            case REFUSAL -> new AsRefusal(code, title);
            case PRICE -> throw new IllegalArgumentException("A price needs a unit");
        };
    }

    public static PriceName price(String code, String title, PriceUnit unit) {
        return new AsPrice(code, title, unit);
    }

    /** A name that was checked when it was stored, so that reading it back needs no rulebook. */
    public static Term stored(Class<?> builtIn, String text) {
        for (Term term : Terms.all(builtIn)) {
            if (text.equals(term.name()) || text.equals(term.label()) || text.equals(term.code())) {
                return term;
            }
        }
        return of(NameKind.of(builtIn).orElseThrow(), text, "");
    }

    /** For the methods of release 0.1.0 that answer with an enum. */
    public static <T extends Name> T builtIn(Class<T> type, Name name) {
        if (!type.isInstance(name)) {
            throw TariffException.notCovered(name.code() + " is a declared name, so it is no " + type.getSimpleName()
                    + " constant. Use the method that gives a "
                    + NameKind.of(name).type().getSimpleName() + ".");
        }
        return type.cast(name);
    }

    @Override
    public String name() {
        return code;
    }

    /** After every built-in name. {@link Term#ORDER} puts declared ones in the order of their spelling. */
    @Override
    public int ordinal() {
        return Integer.MAX_VALUE;
    }

    @Override
    public String label() {
        return code;
    }

    @Override
    public String title() {
        return title;
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Declared name
                && name.getClass() == getClass()
                && name.label().equals(label());
    }

    @Override
    public final int hashCode() {
        return code.hashCode();
    }

    @Override
    public final String toString() {
        return code;
    }

    /** A code that people are not meant to read. */
    private abstract static sealed class Coded extends Declared {
        Coded(String code, String title) {
            super(code, title);
        }

        @Override
        public String words() {
            return title().isEmpty() ? label() : title();
        }
    }

    private static final class AsSchedule extends Declared implements ScheduleName {
        AsSchedule(String code, String title) {
            super(code, title);
        }
    }

    private static final class AsRate extends Declared implements RateName {
        AsRate(String code, String title) {
            super(code, title);
        }
    }

    private static final class AsSupply extends Declared implements SupplyName {
        AsSupply(String code, String title) {
            super(code, title);
        }
    }

    private static final class AsRider extends Declared implements RiderName {
        AsRider(String code, String title) {
            super(code, title);
        }
    }

    private static final class AsClassification extends Declared implements ClassificationName {
        AsClassification(String code, String title) {
            super(code, title);
        }
    }

    private static final class AsZone extends Coded implements ZoneName {
        AsZone(String code, String title) {
            super(code, title);
        }
    }

    private static final class AsLine extends Coded implements LineName {
        AsLine(String code, String title) {
            super(code, title);
        }
    }

    private static final class AsPeriod extends Coded implements PeriodName {
        AsPeriod(String code, String title) {
            super(code, title);
        }
    }

    private static final class AsFee extends Coded implements FeeName {
        AsFee(String code, String title) {
            super(code, title);
        }
    }

    private static final class AsRefusal extends Coded implements RefusalName {
        AsRefusal(String code, String title) {
            super(code, title);
        }
    }

    private static final class AsPrice extends Declared implements PriceName {
        private final PriceUnit unit;
        private final String label;

        AsPrice(String code, String title, PriceUnit unit) {
            super(code, title);
            this.unit = unit;
            this.label = code + " (" + unit.symbol() + ")";
        }

        @Override
        public PriceUnit unit() {
            return unit;
        }

        @Override
        public String label() {
            return label;
        }
    }
}
