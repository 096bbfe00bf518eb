package org.tariffdesk.table;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.tariffdesk.tariff.Fact;
import org.tariffdesk.tariff.FactValue;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;

/** The columns that staff add to test declared facts. Their template cells are written here, never uploaded. */
public final class FactColumns {
    static final String PROPERTY = "facts.";

    private FactColumns() {}

    /** The titles of every column that a table could gain: one for a flag or a choice, and four for a number. */
    public static List<String> titles(Vocabulary vocabulary) {
        return vocabulary.facts().stream()
                .flatMap(fact -> bounds(fact).stream().map(bound -> title(fact.heading(), bound)))
                .toList();
    }

    /** The column that a typed title means, going by a fact's name or its title. */
    static Optional<Column> find(Vocabulary vocabulary, String typed) {
        String key = Words.key(typed);
        return vocabulary.facts().stream()
                .flatMap(fact -> bounds(fact).stream()
                        .filter(bound -> Stream.of(fact.name(), fact.title())
                                .anyMatch(called -> !key.isEmpty()
                                        && Words.key(title(called, bound)).equals(key)))
                        .map(bound -> column(fact, bound)))
                .findFirst();
    }

    /** A column outlives its fact while it has cells, which are then at fault. */
    static Column of(Vocabulary vocabulary, String title) {
        return find(vocabulary, title)
                .orElseGet(() -> new Column(
                        0,
                        title,
                        "No such fact is declared.",
                        Column.Role.CONDITION,
                        PROPERTY + title,
                        new ValueType.Text(),
                        null,
                        false,
                        List.of(),
                        true,
                        null,
                        ""));
    }

    static ValueType type(Fact fact, boolean many) {
        return switch (fact.type()) {
            case FLAG -> new ValueType.YesNo();
            case CHOICE -> new ValueType.Choice(FactValue.Choice.class, many, fact.choices());
            case NUMBER, WHOLE_NUMBER ->
                new ValueType.Numeric(
                        fact.type() == Fact.Type.NUMBER ? ValueType.Numeric.Form.NUMBER : ValueType.Numeric.Form.WHOLE,
                        BigDecimal.valueOf(fact.least()),
                        BigDecimal.valueOf(fact.most()));
        };
    }

    /** What Drools tests. A fact's name and its default are checked spellings, and no title is among them. */
    static String snippet(Column column) {
        Fact fact = column.fact();
        if (fact == null) {
            return "";
        }
        String arguments = "at, \"" + fact.name() + "\", \"" + fact.byDefault().text() + "\", \"$param\"";
        Column.Bound bound = column.bound();
        return bound == null
                ? "Typed.is(" + arguments + ")"
                : "Typed.compare(" + arguments + ") "
                        + switch (bound) {
                            case ABOVE -> ">";
                            case AT_LEAST -> ">=";
                            case BELOW -> "<";
                            case AT_MOST -> "<=";
                        }
                        + " 0";
    }

    private static Column column(Fact fact, Optional<Column.Bound> bound) {
        String note = "Tests the declared fact " + fact.name() + "."
                + (fact.type() == Fact.Type.CHOICE ? " List several with commas." : "") + " Blank means any.";
        return new Column(
                0,
                title(fact.heading(), bound),
                note,
                Column.Role.CONDITION,
                PROPERTY + fact.name(),
                type(fact, true),
                bound.orElse(null),
                false,
                List.of(),
                true,
                fact,
                "");
    }

    private static List<Optional<Column.Bound>> bounds(Fact fact) {
        return fact.numeric()
                ? Stream.of(Column.Bound.values()).map(Optional::of).toList()
                : List.of(Optional.empty());
    }

    private static String title(String subject, Optional<Column.Bound> bound) {
        return subject
                + bound.map(end -> " " + end.name().toLowerCase(Locale.ROOT).replace('_', ' '))
                        .orElse("");
    }
}
