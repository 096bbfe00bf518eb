package org.tariffdesk.table;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tabular.Flags;
import org.tariffdesk.tabular.Numbers;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Words;

/** What a column's cells may hold, and how they are read. */
public sealed interface ValueType {
    /** Reads a cell that is not blank, or throws {@link BadValue}. */
    Value parse(Cell cell);

    /** What to offer in a drop-down; empty where anything may be typed. */
    default List<String> choices() {
        return List.of();
    }

    /** One constant of an enum or, if {@code many}, a list of them. */
    record Choice(Class<?> terms, boolean many) implements ValueType {
        private static final Pattern BETWEEN = Pattern.compile("[,;\\n]|\\s(?:or|and)\\s");

        @Override
        public Value parse(Cell cell) {
            Optional<Term> whole = Terms.find(terms, cell.text());
            if (whole.isPresent()) {
                return new Value.Chosen(List.of(whole.get()));
            }
            List<Term> chosen = BETWEEN.splitAsStream(cell.trimmed())
                    .map(String::strip)
                    .filter(part -> !part.isEmpty())
                    .map(this::term)
                    .distinct()
                    .sorted(Comparator.comparingInt(Term::ordinal))
                    .toList();
            if (chosen.isEmpty() || (!many && chosen.size() > 1)) {
                throw new BadValue("This takes one value.", "Use " + Words.or(choices()) + ".");
            }
            return new Value.Chosen(chosen);
        }

        @Override
        public List<String> choices() {
            return Terms.labels(Terms.all(terms));
        }

        private Term term(String text) {
            return Terms.find(terms, text)
                    .orElseThrow(() -> new BadValue(
                            Words.quoted(text) + " is not one of the choices.", Words.suggestion(text, choices())));
        }
    }

    record YesNo() implements ValueType {
        @Override
        public Value parse(Cell cell) {
            return new Value.Flag(Flags.parse(cell));
        }

        @Override
        public List<String> choices() {
            return List.of("Yes", "No");
        }
    }

    record Numeric(Form form, BigDecimal min, BigDecimal max) implements ValueType {
        public enum Form {
            WHOLE,
            NUMBER,
            PERCENT
        }

        @Override
        public Value parse(Cell cell) {
            String text = cell.trimmed();
            if (text.endsWith("%") && form != Form.PERCENT) {
                throw new BadValue(
                        Words.quoted(text) + " is a percentage, and this column is not.",
                        "Give a plain number, and take off the cell's percent format.");
            }
            BigDecimal number = Numbers.parse(new Cell(text.replaceFirst(" ?[%¢]$", ""), cell.kind()));
            if (form == Form.WHOLE && number.stripTrailingZeros().scale() > 0) {
                throw new BadValue(Words.quoted(text) + " is not a whole number.", "Round it up or down.");
            }
            if (number.compareTo(min) < 0 || number.compareTo(max) > 0) {
                throw new BadValue(
                        Words.quoted(text) + " is out of range.",
                        "Use a number from " + Words.number(min) + " to " + Words.number(max) + ".");
            }
            return new Value.Amount(number);
        }
    }

    record Date() implements ValueType {
        @Override
        public Value parse(Cell cell) {
            return new Value.Day(Dates.parse(cell));
        }
    }

    record Text() implements ValueType {
        private static final int LONGEST = 4000;
        // A workbook cannot hold these.
        private static final Pattern CONTROL = Pattern.compile("[\\p{Cntrl}\\x{FFFE}\\x{FFFF}&&[^\\n\\t]]");

        @Override
        public Value parse(Cell cell) {
            String text = CONTROL.matcher(cell.trimmed().replace("\r\n", "\n")).replaceAll(" ");
            if (text.length() > LONGEST) {
                throw new BadValue("The text is too long.", "Keep it under " + LONGEST + " characters.");
            }
            return new Value.Text(text.strip());
        }
    }

    /** A row's id or, if {@code many}, a list of ids. Ids reach generated code, so they are kept plain. */
    record Id(boolean many) implements ValueType {
        private static final Pattern PLAIN = Pattern.compile("(?!RULETABLE)[A-Z0-9][A-Z0-9._-]{0,31}");

        @Override
        public Value parse(Cell cell) {
            String text = cell.trimmed().toUpperCase(Locale.ROOT).replaceAll("\\p{Pd}", "-");
            List<String> ids = many
                    ? Pattern.compile("[,;\\s]+").splitAsStream(text).distinct().toList()
                    : List.of(text);
            if (ids.isEmpty() || !ids.stream().allMatch(PLAIN.asMatchPredicate())) {
                throw new BadValue(
                        Words.quoted(cell.trimmed()) + " is not an ID.",
                        "Use up to 32 letters, digits and dashes, such as MT-07.");
            }
            return new Value.Text(String.join(", ", ids));
        }
    }
}
