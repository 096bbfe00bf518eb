package org.tariffdesk.table;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tabular.Flags;
import org.tariffdesk.tabular.Numbers;
import org.tariffdesk.tariff.NameKind;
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

    /** One of the terms {@code offered} or, if {@code many}, a list of them. {@code terms} is their built-in enum. */
    record Choice(Class<?> terms, boolean many, List<Term> offered) implements ValueType {
        private static final Pattern ALL_BUT = Pattern.compile("(?is)(?:(?:any|all) (?:but|except)|not)[ ,]+(.*)");
        private static final Pattern BETWEEN = Pattern.compile("[,;\\n]|\\s(?:or|and)\\s");

        public Choice(Class<?> terms, boolean many) {
            this(terms, many, Terms.all(terms));
        }

        /** A condition may also name the exceptions. */
        Value condition(Cell cell) {
            Matcher exceptions = ALL_BUT.matcher(cell.trimmed());
            // "Not stated" is a rate zone, and may begin a list.
            if (!exceptions.matches()
                    || Terms.find(offered, BETWEEN.split(cell.trimmed(), 2)[0]).isPresent()) {
                return parse(cell);
            }
            List<Term> but = ((Value.Chosen) parse(Cell.typed(exceptions.group(1)))).terms();
            if (but.containsAll(offered)) {
                throw new BadValue("This leaves out every choice.", "Name fewer exceptions, or delete the row.");
            }
            return new Value.Chosen(
                    offered.stream().filter(term -> !but.contains(term)).toList(), but);
        }

        @Override
        public Value parse(Cell cell) {
            Optional<Term> whole = Terms.find(offered, cell.text());
            if (whole.isPresent()) {
                return new Value.Chosen(List.of(whole.get()));
            }
            List<Term> chosen = BETWEEN.splitAsStream(cell.trimmed())
                    .map(String::strip)
                    .filter(part -> !part.isEmpty())
                    .map(this::term)
                    .distinct()
                    .sorted(Term.ORDER)
                    .toList();
            if (chosen.isEmpty() || (!many && chosen.size() > 1)) {
                throw new BadValue("This takes one value.", "Use " + Words.or(choices()) + ".");
            }
            return new Value.Chosen(chosen);
        }

        @Override
        public List<String> choices() {
            return Terms.labels(offered);
        }

        private Term term(String text) {
            String declare = NameKind.of(terms)
                    .map(kind -> " A new " + kind.noun() + " must first be declared on the Names sheet.")
                    .orElse("");
            return Terms.find(offered, text)
                    .orElseThrow(() -> new BadValue(
                            Words.quoted(text) + " is not one of the choices.",
                            ((offered.isEmpty() ? "" : Words.suggestion(text, choices())) + declare).strip()));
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
            PERCENT,
            /** A whole hour of the day, which may be written 14:00. */
            HOUR
        }

        @Override
        public Value parse(Cell cell) {
            String text = form == Form.HOUR ? hour(cell) : cell.trimmed();
            if (text.endsWith("%") && form != Form.PERCENT) {
                throw new BadValue(
                        Words.quoted(text) + " is a percentage, and this column is not.",
                        "Give a plain number, and take off the cell's percent format.");
            }
            BigDecimal number = Numbers.parse(new Cell(text.replaceFirst(" ?[%¢]$", ""), cell.kind()));
            if ((form == Form.WHOLE || form == Form.HOUR)
                    && number.stripTrailingZeros().scale() > 0) {
                throw new BadValue(Words.quoted(text) + " is not a whole number.", "Round it up or down.");
            }
            if (number.compareTo(min) < 0 || number.compareTo(max) > 0) {
                throw new BadValue(
                        Words.quoted(text) + " is out of range.",
                        "Use a number from " + Words.number(min) + " to " + Words.number(max) + ".");
            }
            return new Value.Amount(number);
        }

        /** A spreadsheet keeps a time as a part of a day. */
        private static String hour(Cell cell) {
            String text = cell.trimmed();
            if (text.matches("\\d{1,2}(:00(:00)?)?")) {
                return text.replaceFirst(":.*", "");
            }
            Duration time = Dates.time(cell.kind() == Cell.Kind.DATE ? Cell.typed(text.replaceFirst(".*T", "")) : cell);
            if (time.toMinutesPart() != 0) {
                throw new BadValue(
                        Words.quoted(text) + " is not on the hour.", "Bills count whole hours, such as 14:00.");
            }
            return Long.toString(time.toHours());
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
