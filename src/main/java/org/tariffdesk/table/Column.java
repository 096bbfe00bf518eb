package org.tariffdesk.table;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Titles;
import org.tariffdesk.tariff.Fact;
import org.tariffdesk.tariff.NameKind;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;

/**
 * One column of a table.
 *
 * @param property the fact's or the record's property that the column tests or fills
 * @param bound for a numeric condition, which end of a range it is
 * @param orNone whether an outcome may be {@code None}
 * @param blanks for a sentence, the names that the rules fill in when they cite the row
 * @param optional whether a sheet may lack the column, and an outcome be blank in it
 * @param fact the declared fact that it tests
 * @param way where a table offers several ways to state one figure, the one that this column is part of; else empty
 */
public record Column(
        int index,
        String title,
        String note,
        Role role,
        String property,
        ValueType type,
        @Nullable Bound bound,
        boolean orNone,
        List<String> blanks,
        boolean optional,
        @Nullable Fact fact,
        String way) {

    public Column(
            int index,
            String title,
            String note,
            Role role,
            String property,
            ValueType type,
            @Nullable Bound bound,
            boolean orNone,
            List<String> blanks) {
        this(index, title, note, role, property, type, bound, orNone, blanks, false, null, "");
    }

    private static final Pattern UNIT = Pattern.compile("(.*?) \\((.*)\\)");

    public enum Role {
        ID,
        SCHEDULE,
        FROM,
        UNTIL,
        CONDITION,
        OUTCOME,
        SAYS,
        REMEDY,
        SOURCE,
        ASSUMPTION
    }

    public enum Bound {
        ABOVE,
        AT_LEAST,
        BELOW,
        AT_MOST;

        public boolean admits(BigDecimal value, BigDecimal limit) {
            int order = value.compareTo(limit);
            return switch (this) {
                case ABOVE -> order > 0;
                case AT_LEAST -> order >= 0;
                case BELOW -> order < 0;
                case AT_MOST -> order <= 0;
            };
        }
    }

    /** The title less its unit: "Minimum term" for "Minimum term (months)". */
    public String name() {
        Matcher parts = UNIT.matcher(title);
        return parts.matches() ? parts.group(1) : title;
    }

    public String unit() {
        Matcher parts = UNIT.matcher(title);
        return parts.matches() ? parts.group(2) : "";
    }

    /** What a condition is about: "Service voltage" for "Service voltage above (volts)". */
    public String subject() {
        return bound == null ? name() : name().replaceFirst(",? (above|at least|below|at most)$", "");
    }

    public boolean required() {
        return role == Role.ID
                || role == Role.FROM
                || (role == Role.OUTCOME && !optional && way.isEmpty())
                || role == Role.SAYS;
    }

    /** Whether staff added it. Its {@link #fact} is null if that is no longer declared. */
    public boolean testsFact() {
        return property.startsWith(FactColumns.PROPERTY);
    }

    /** The kind of name that its cells hold, if they hold names. */
    public Optional<NameKind> nameKind() {
        return type instanceof ValueType.Choice choice ? NameKind.of(choice.terms()) : Optional.empty();
    }

    /** Whether a condition's cell lets one value through. */
    public boolean admits(Value cell, Value one) {
        if (cell instanceof Value.Chosen chosen && one instanceof Value.Chosen term) {
            return chosen.terms().containsAll(term.terms());
        } else if (cell instanceof Value.Amount limit && one instanceof Value.Amount amount) {
            return requireNonNull(bound).admits(amount.number(), limit.number());
        }
        return cell instanceof Value.Blank || cell.equals(one);
    }

    /** Another edition's cell in this one. What a name or a fact's cell means depends on what is declared. */
    Value reread(Value value) {
        return testsFact() || nameKind().isPresent() ? read(Cell.typed(value.text())) : value;
    }

    /** At another position, and offering the names that an edition declares. */
    Column placed(int at, Vocabulary vocabulary) {
        ValueType offered =
                type instanceof ValueType.Choice choice && nameKind().isPresent()
                        ? new ValueType.Choice(choice.terms(), choice.many(), vocabulary.terms(choice.terms()))
                        : type;
        return new Column(at, title, note, role, property, offered, bound, orNone, blanks, optional, fact, way);
    }

    /** Whether a blank cell here matches everything. */
    public boolean blankMeansAny() {
        return role == Role.CONDITION || role == Role.SCHEDULE;
    }

    /** Whether the column bears on answers, and not only on how they are explained. */
    public boolean decides() {
        return role.compareTo(Role.OUTCOME) <= 0;
    }

    public List<String> choices() {
        List<String> choices = type.choices();
        return orNone && !choices.isEmpty()
                ? Stream.concat(choices.stream(), Stream.of(Value.NONE)).toList()
                : choices;
    }

    public Value read(Cell cell) {
        if (cell.isBlank() || (blankMeansAny() && cell.trimmed().equalsIgnoreCase("any"))) {
            return new Value.Blank();
        } else if (testsFact() && fact == null) {
            return new Value.Unreadable(
                    cell.trimmed(),
                    "The column " + Words.quoted(title) + " tests a fact that is not declared.",
                    "Declare it on the Facts sheet, or clear the cell.");
        } else if (cell.flaw().isPresent()) {
            return flawed(cell);
        } else if (orNone && cell.trimmed().equalsIgnoreCase(Value.NONE)) {
            return new Value.None();
        } else if (type instanceof ValueType.Numeric && hasOtherMoneyMark(cell)) {
            return new Value.Unreadable(
                    cell.signed(),
                    "The sign in " + Words.quoted(cell.signed()) + " may not be this cell's unit.",
                    "Write the number alone, in " + (unit().isEmpty() ? "the row's unit" : unit())
                            + (cell.sign().isEmpty() ? "." : ", and take off the currency format."));
        }

        try {
            return role == Role.CONDITION && type instanceof ValueType.Choice choice
                    ? choice.condition(cell)
                    : type.parse(cell);
        } catch (BadValue bad) {
            // Stored as plain text, an ambiguous 1.250 would later read as a good number.
            boolean ambiguous =
                    cell.kind() != Cell.Kind.TEXT && !(read(Cell.typed(cell.text())) instanceof Value.Unreadable);
            return new Value.Unreadable(cell.trimmed() + (ambiguous ? "?" : ""), bad.problem(), bad.suggestion());
        }
    }

    /** Its text keeps the flaw's mark, so that a stored draft is still at fault. */
    private static Value flawed(Cell cell) {
        BadValue fault = cell.flaw().orElseThrow().fault(cell);
        return new Value.Unreadable(cell.trimmed(), fault.problem(), fault.suggestion());
    }

    /** 75¢ must not be taken for $75. A declared fact that gives no unit may well be in dollars. */
    private boolean hasOtherMoneyMark(Cell cell) {
        String unit = Titles.unit(title);
        String text = testsFact() && unit.isEmpty() && cell.sign().equals("$") ? cell.trimmed() : cell.signed();
        return Stream.of("$", "¢", cell.sign()).anyMatch(mark -> text.contains(mark) && !unit.contains(mark));
    }
}
