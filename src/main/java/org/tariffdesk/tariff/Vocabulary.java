package org.tariffdesk.tariff;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names and facts that one edition declares, beside the built-in ones. */
public final class Vocabulary {
    public static final Vocabulary BUILT_IN = new Vocabulary(List.of(), List.of());

    private final List<Declaration> declarations;
    private final List<Fact> facts;
    private final Map<Class<?>, List<Term>> terms = new ConcurrentHashMap<>();
    private final Map<Spelling, List<Term>> named = new ConcurrentHashMap<>();
    private final Map<Class<?>, Object> derived = new ConcurrentHashMap<>();

    private record Spelling(Class<?> builtIn, String labels) {}

    public Vocabulary(List<Declaration> declarations, List<Fact> facts) {
        this.declarations = declarations.stream()
                .sorted(Comparator.comparing(Declaration::row))
                .toList();
        this.facts = facts.stream().sorted(Comparator.comparing(Fact::name)).toList();
    }

    public List<Declaration> declarations() {
        return declarations;
    }

    public List<Fact> facts() {
        return facts;
    }

    public boolean isEmpty() {
        return declarations.isEmpty() && facts.isEmpty();
    }

    /** With whatever the other declares besides, for data that two editions must both read. */
    public Vocabulary plus(Vocabulary other) {
        return new Vocabulary(
                Stream.concat(declarations.stream(), other.declarations.stream())
                        .distinct()
                        .toList(),
                Stream.concat(
                                facts.stream(),
                                other.facts.stream()
                                        .filter(fact -> fact(fact.name()).isEmpty()))
                        .toList());
    }

    /** Without the facts that are retired by that day, which forms no longer ask for. */
    public Vocabulary asked(LocalDate day) {
        List<Fact> current =
                facts.stream().filter(fact -> day.isBefore(fact.until())).toList();
        return current.size() == facts.size() ? this : new Vocabulary(declarations, current);
    }

    /** An enum's constants, then the declared names of its kind. */
    public List<Term> terms(Class<?> builtIn) {
        return terms.computeIfAbsent(
                builtIn,
                type -> Stream.concat(
                                Terms.all(type).stream(),
                                NameKind.of(type).stream()
                                        .flatMap(kind -> declarations.stream()
                                                .map(Declaration::name)
                                                .filter(name -> name instanceof Declared
                                                        && kind.type().isInstance(name))
                                                .sorted(Term.ORDER)))
                        .distinct()
                        .toList());
    }

    /** The terms in a checked cell. Rules ask each time that they fire, so each cell is read once. */
    public List<Term> named(Class<?> builtIn, String labels) {
        Spelling spelling = new Spelling(builtIn, labels);
        List<Term> known = named.get(spelling);
        return known != null
                ? known
                : named.computeIfAbsent(
                        spelling,
                        key -> Stream.of(labels.split(", "))
                                .map(label -> Terms.find(terms(builtIn), label).orElseThrow())
                                .toList());
    }

    public List<ScheduleName> schedules() {
        return terms(Schedule.class).stream().map(ScheduleName.class::cast).toList();
    }

    public List<RateName> rates() {
        return terms(Rate.class).stream().map(RateName.class::cast).toList();
    }

    public List<SupplyName> supplies() {
        return terms(Supply.class).stream().map(SupplyName.class::cast).toList();
    }

    public Optional<Fact> fact(String name) {
        return facts.stream().filter(fact -> fact.name().equals(name)).findFirst();
    }

    /** The row that gives a schedule the name, if one does. */
    public Optional<Declaration> declaration(Name name, ScheduleName schedule) {
        for (Declaration declaration : declarations) {
            if (declaration.name().equals(name) && declaration.isIn(schedule)) {
                return Optional.of(declaration);
            }
        }
        return Optional.empty();
    }

    /** A RES is in every schedule, since the rules themselves know it. */
    public boolean has(ScheduleName schedule, Term term) {
        if (!(term instanceof Name name) || (name instanceof Enum && schedule instanceof Enum)) {
            return true;
        } else if (name instanceof ScheduleName) {
            return terms(Schedule.class).contains(name);
        }
        boolean shared = name instanceof Enum
                && (name == Supply.RES || !NameKind.of(name).listedBySchedule());
        return shared || declaration(name, schedule).isPresent();
    }

    /** The first day on which the schedule has the term. */
    public LocalDate begins(ScheduleName schedule, Term term) {
        return term instanceof Name name
                ? declaration(name, schedule).map(Declaration::from).orElse(LocalDate.MIN)
                : LocalDate.MIN;
    }

    /** Whether a customer may take it on that day. */
    public boolean offers(Occasion at, Name name) {
        return has(at.scheduleName(), name)
                && declaration(name, at.scheduleName())
                        .map(row -> row.isOfferedOn(at.on()))
                        .orElse(true);
    }

    /** Throws if the name is not the schedule's. {@code field} is for the error. */
    public void require(ScheduleName schedule, @Nullable Name name, String field) {
        if (name != null && !has(schedule, name)) {
            NameKind kind = NameKind.of(name);
            Among among = kind.type().getAnnotation(Among.class);
            List<String> own = terms(among == null ? kind.type() : among.value()).stream()
                    .filter(term -> has(schedule, term))
                    .map(Term::code)
                    .toList();
            throw TariffException.invalid(
                    field,
                    Words.quoted(name.code()) + " is not a " + kind.noun() + " of "
                            + (kind == NameKind.SCHEDULE ? "this rulebook" : schedule.label()) + "."
                            + (own.isEmpty() ? "" : " Use " + Words.or(own) + "."));
        }
    }

    /** Throws if a fact is not declared, or cannot have its value. */
    public void require(Facts given) {
        given.values().forEach((name, value) -> {
            Fact fact =
                    fact(name).orElseThrow(() -> TariffException.invalid("facts." + name, "No such fact is declared."));
            if (!fact.admits(value)) {
                throw TariffException.invalid(
                        "facts." + name, Words.quoted(value.text()) + " is not a value of " + fact.title() + ".");
            }
        });
    }

    /** The name with this edition's title, which one read back from storage lacks. */
    public Term titled(Term term) {
        return declarations.stream()
                .<Term>map(Declaration::name)
                .filter(term::equals)
                .findFirst()
                .orElse(term);
    }

    /** Something worked out from the vocabulary, kept for as long as it is. */
    public <T> T derived(Class<T> type, Supplier<T> work) {
        return type.cast(derived.computeIfAbsent(type, key -> work.get()));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other == this
                || (other instanceof Vocabulary that
                        && declarations.equals(that.declarations)
                        && facts.equals(that.facts));
    }

    @Override
    public int hashCode() {
        return Objects.hash(declarations, facts);
    }
}
