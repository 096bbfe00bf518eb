package org.tariffdesk.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Fact;
import org.tariffdesk.tariff.FactValue;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Within;
import org.tariffdesk.tariff.Words;

/** Reads the Facts sheet. A row at fault declares nothing, and is named by its cell. */
public final class FactsSheet {
    public static final String NAME = "Name";
    public static final String TYPE = "Type";
    public static final String TITLE = "Title";
    public static final String CHOICES = "Choices";
    public static final String DEFAULT = "Default";
    public static final String LEAST = "Least";
    public static final String MOST = "Most";

    private static final int MOST_FACTS = 50;
    private static final int MOST_CHOICES = 100;
    private static final Pattern JSON_NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_]*");

    private final List<Template> templates;
    private final List<Fact> facts = new ArrayList<>();
    private String at = NAME;

    private FactsSheet(List<Template> templates) {
        this.templates = templates;
    }

    static List<Fact> read(Table table, List<Template> templates, List<Problem> problems) {
        FactsSheet sheet = new FactsSheet(templates);
        for (Row row : table.rows()) {
            try {
                if (row.cell(TYPE) instanceof Value.Chosen type
                        && Stream.of(NAME, DEFAULT).allMatch(title -> row.cell(title) instanceof Value.Text)) {
                    sheet.facts.add(sheet.fact(row, (Fact.Type) type.terms().get(0)));
                }
            } catch (BadValue bad) {
                problems.add(Problem.fault(table.place(row, sheet.at), bad.problem(), bad.suggestion()));
            }
        }
        return sheet.facts;
    }

    /** A cell as a value of the fact. Throws {@link BadValue}. */
    public static FactValue value(Fact fact, Cell cell) {
        Value value = FactColumns.type(fact, false).parse(cell);
        if (value instanceof Value.Chosen chosen) {
            return (FactValue) chosen.terms().get(0);
        }
        return value instanceof Value.Amount amount
                ? new FactValue.Amount(amount.number())
                : new FactValue.Flag(((Value.Flag) value).yes());
    }

    private Fact fact(Row row, Fact.Type type) {
        String name = name(cell(row, NAME));
        String typed = Spelling.title(cell(row, TITLE));
        String title = typed.isEmpty() ? name : typed;
        refuseTwin(title);
        List<Term> choices = choices(cell(row, CHOICES), type);
        long least = limit(row, LEAST, type, 0);
        long most = limit(row, MOST, type, Within.LIMIT);
        if (most <= least) {
            throw new BadValue("Most is not above Least.", "Check whether the two are swapped.");
        }
        Fact open = new Fact(name, type, title, choices, least, most, new FactValue.Flag(false), row.until());
        return new Fact(
                name, type, title, choices, least, most, value(open, Cell.typed(cell(row, DEFAULT))), row.until());
    }

    private String name(String name) {
        if (!JSON_NAME.matcher(name).matches()
                || name.length() > Spelling.LONGEST
                || Words.key(name).startsWith("ruletable")) {
            throw new BadValue(
                    Words.quoted(name) + " cannot be a fact's name.",
                    "Use one word of up to " + Spelling.LONGEST + " letters and digits, such as meterSize.");
        } else if (facts.size() == MOST_FACTS) {
            throw new BadValue(
                    "A rulebook may declare " + MOST_FACTS + " facts.", "Delete one that is no longer used.");
        }
        refuseTwin(name);
        Stream<String> columns = templates.stream()
                .map(Template::shipped)
                .filter(template ->
                        template.takesFacts() && template.titled(name).isPresent())
                .map(template -> "a column of the table '" + template.name() + "'");
        Stream<String> fields = Stream.of(Account.class.getRecordComponents())
                .filter(field -> Words.key(field.getName()).equals(Words.key(name)))
                .map(field -> "a built-in fact of an account");
        Stream<String> own = Stream.of(Amendment.TITLE)
                .filter(name::equalsIgnoreCase)
                .map(title -> "the title that marks a sheet of changes");
        Stream.of(fields, columns, own).flatMap(uses -> uses).findFirst().ifPresent(use -> {
            throw new BadValue(Words.quoted(name) + " is already " + use + ".", "Choose another name.");
        });
        return name;
    }

    private void refuseTwin(String text) {
        facts.stream().filter(fact -> fact.isCalled(text)).findFirst().ifPresent(twin -> {
            throw new BadValue(
                    Words.quoted(text) + " reads the same as the fact " + twin.name() + ", or its title.",
                    "Delete one of the two rows, or choose other words.");
        });
    }

    private static List<Term> choices(String text, Fact.Type type) {
        List<Term> choices = Pattern.compile("[,;\\n]|\\sor\\s")
                .splitAsStream(text)
                .map(String::strip)
                .filter(part -> !part.isEmpty())
                .<Term>map(part -> new FactValue.Choice(Spelling.name(part, Spelling.LONGEST)))
                .toList();
        if (type != Fact.Type.CHOICE && !choices.isEmpty()) {
            throw new BadValue("Only a choice has choices.", "Clear the cell, or make the type Choice.");
        } else if (type == Fact.Type.CHOICE && (choices.size() < 2 || choices.size() > MOST_CHOICES)) {
            throw new BadValue(
                    "A choice needs from 2 to " + MOST_CHOICES + " choices.",
                    "List them with commas, the default among them.");
        } else if (choices.stream()
                        .map(choice -> Words.key(choice.code()))
                        .distinct()
                        .count()
                < choices.size()) {
            throw new BadValue("Two of the choices read the same.", "List each once.");
        }
        return choices;
    }

    private long limit(Row row, String title, Fact.Type type, long usual) {
        if (cell(row, title).isEmpty() || !(row.cell(title) instanceof Value.Amount amount)) {
            return usual;
        } else if (type == Fact.Type.FLAG || type == Fact.Type.CHOICE) {
            throw new BadValue("Only a number has limits.", "Clear the cell.");
        }
        return amount.number().longValueExact();
    }

    /** Notes which cell is being read, for the fault. */
    private String cell(Row row, String title) {
        at = title;
        return row.cell(title).text();
    }
}
