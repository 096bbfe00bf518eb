package org.tariffdesk.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Sentences;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.NameKind;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Words;

/** Sentences about a row, which may be a price's figure, a charge, or a rule of any other table. */
final class RowSentences {
    private static final int MOST_CELLS = 6;

    private final PriceWords prices;

    RowSentences(Tables edition) {
        prices = new PriceWords(edition);
    }

    /** "New charge for DS-1 on BGS: Program fee, on each bill, at $1.83 a bill, from 1 June 2027". */
    String added(Row row) {
        Optional<Term> line = PriceWords.line(row);
        if (isFigure(row)) {
            String price =
                    row.cell(PriceWords.AMOUNT) instanceof Value.None ? " has no figure" : " is set at " + figure(row);
            return Words.capitalized(subject(row, who(row))) + price + RowWords.span(row);
        } else if (line.isPresent()) {
            String section = row.template()
                    .titled("Section")
                    .map(row::get)
                    .filter(RowWords::isSet)
                    .map(cell -> Words.uncapitalized(cell.words()) + " ")
                    .orElse("");
            String who = who(row).isEmpty() ? " for every customer" : who(row);
            return "New " + section + "charge" + who + ": " + line.get().words() + ", " + prices.terms(row)
                    + RowWords.span(row);
        }
        return "New " + noun(row) + who(row) + sets(row) + RowWords.span(row) + saying(row);
    }

    /** Something that befalls the whole row, such as "ends on 1 June 2027", with enough of the row to know it by. */
    String event(Row row, String what) {
        String subject = Words.capitalized(subject(row, who(row)));
        if (isFigure(row)) {
            return subject + ", at " + figure(row) + ", " + what;
        }
        return PriceWords.line(row).isPresent()
                ? subject + ", " + PriceWords.basis(row) + ", " + what
                : subject + " " + what + saying(row);
    }

    /** "The minimum term for BGS goes from 12 to 6 months". */
    String outcome(Row old, Row row, Column column) {
        String who = who(old, row);
        Template template = row.template();
        String name = Words.uncapitalized(column.name());
        String subject;
        if (isFigure(row) && column.name().equals(PriceWords.AMOUNT)) {
            subject = subject(row, who);
        } else if (PriceWords.line(old).isPresent() && column.nameKind().equals(Optional.of(NameKind.LINE))) {
            subject = "the bill line of " + subject(old, who);
        } else if (isFigure(row)
                || PriceWords.line(row).isPresent()
                || RowWords.key(row).filter(key -> !key.equals(column)).isPresent()) {
            subject = RowWords.the(column) + " of " + subject(row, who);
        } else if (template.name().endsWith(" " + name) && RowWords.the(column).equals("the " + name)) {
            subject = "the " + Words.uncapitalized(template.name()) + who;
        } else {
            boolean plain = Words.key(template.name()).equals(Words.key(name) + "s");
            subject = (plain ? "" : "in " + template.name() + ", ") + RowWords.the(column) + who;
        }
        return Words.capitalized(subject) + " " + goes(old, row, column);
    }

    /** A row that takes over from another with the same outcomes. */
    String unchanged(Row old, Row row) {
        return Words.capitalized(subject(row, who(old, row)))
                + (isFigure(row) ? " stays at " + figure(row) : " is unchanged")
                + " as row " + row.id() + " takes over from " + old.id();
    }

    /** A change to whom the row is for. */
    String reach(Row old, Row row, Column column) {
        Value was = old.get(column);
        Value now = row.get(column);
        boolean readable = !(now instanceof Value.Unreadable || was instanceof Value.Unreadable);
        String reach = readable && Succession.includes(column, now, was)
                ? "more widely"
                : readable && Succession.includes(column, was, now) ? "more narrowly" : "to other cases";
        String title = column.bound() == null ? RowWords.the(column) : RowWords.quoted(column.name());
        return Words.capitalized(subject(old, who(old))) + " now applies " + reach + ": " + title + " "
                + goes(old, row, column);
    }

    /** A change to a cell on which no answer depends. */
    static String wording(Row old, Row row, Column column) {
        String change = goes(old, row, column);
        if (old.get(column) instanceof Value.Blank && !column.blankMeansAny()) {
            change = "is set to " + RowWords.value(row, column);
        } else if (row.get(column) instanceof Value.Blank && !column.blankMeansAny()) {
            change = "is no longer " + RowWords.value(old, column);
        } else if (column.role() == Column.Role.SAYS && !says(old).equals(says(row))) {
            change = "goes from " + says(old) + " to " + says(row);
        }
        String cell = column.role() == Column.Role.SAYS ? "the sentence" : RowWords.the(column);
        String who = column.role() == Column.Role.OUTCOME ? who(row) : "";
        return Words.capitalized(cell) + " of row " + row.id() + who + " " + change;
    }

    /** "goes from 12 to 6 months": a unit that both figures have is said once. */
    static String goes(Row old, Row row, Column column) {
        String from = RowWords.value(old, column);
        String to = RowWords.value(row, column);
        int unit = from.indexOf(' ');
        boolean shared = old.get(column) instanceof Value.Amount && unit > 0 && to.endsWith(from.substring(unit));
        return "goes from " + (shared ? from.substring(0, unit) : from) + " to " + to;
    }

    static boolean isFigure(Row row) {
        return PriceWords.holdsFigures(row.template());
    }

    private String subject(Row row, String who) {
        if (isFigure(row)) {
            List<String> titles =
                    PriceWords.prices(row).stream().map(prices::title).toList();
            String unnamed = row.cell("Price") instanceof Value.Unreadable bad
                    ? "the price " + RowWords.quoted(bad.text())
                    : "every price";
            return (titles.isEmpty() ? unnamed : (titles.size() > 1 ? "each of the " : "the ") + Words.and(titles))
                    + who;
        }
        return "the " + PriceWords.line(row).map(PriceWords::lineTitle).orElseGet(() -> noun(row)) + who;
    }

    /** "fee “Off-cycle switch”", "bill scenario" or "rule in Minimum terms". */
    private static String noun(Row row) {
        Template template = row.template();
        String one = Words.uncapitalized(template.name()).replaceFirst("s$", "");
        return RowWords.key(row)
                .map(key -> one + " "
                        + RowWords.quoted(
                                row.get(key) instanceof Value.Chosen chosen
                                        ? Words.or(Terms.words(chosen.terms()))
                                        : row.get(key).text()))
                .orElse(template.decides() ? "rule in " + template.name() : one);
    }

    private static String figure(Row row) {
        return row.cell(PriceWords.AMOUNT) instanceof Value.Amount
                        || row.cell(PriceWords.AMOUNT) instanceof Value.Unreadable
                ? RowWords.value(row, row.template().titled(PriceWords.AMOUNT).orElseThrow())
                : "no figure";
    }

    private static String who(Row row) {
        return who(row, row);
    }

    /** The schedule that requests default to goes unsaid, unless the row has been set apart for it. */
    private static String who(Row old, Row row) {
        String customers = Customers.of(row);
        Column schedule = row.template().column(Column.Role.SCHEDULE);
        boolean unsaid = row.inSchedule(Schedule.AIC_1) && old.get(schedule).equals(row.get(schedule));
        return (unsaid || !(row.get(schedule) instanceof Value.Chosen chosen)
                        ? ""
                        : " under " + Words.and(Terms.labels(chosen.terms())))
                + (customers.isEmpty() ? "" : " " + customers);
    }

    /** The outcomes that the row's own sentence does not quote, since a copied sentence may not be true of them. */
    private static String sets(Row row) {
        String says = row.text(Column.Role.SAYS);
        List<Column> outcomes = row.template().columns(Column.Role.OUTCOME);
        List<String> cells = outcomes.stream()
                .filter(column -> row.template().decides() && !RowWords.key(row).equals(Optional.of(column)))
                .filter(column -> !says.contains("{" + column.name() + "}"))
                .filter(column -> RowWords.isSet(row.get(column)) || outcomes.size() == 1)
                .map(column -> RowWords.the(column) + " to " + RowWords.value(row, column))
                .collect(Collectors.toCollection(ArrayList::new));
        if (cells.size() > MOST_CELLS) {
            int more = cells.size() - MOST_CELLS + 1;
            cells.subList(MOST_CELLS - 1, cells.size()).clear();
            cells.add(more + " more cells");
        }
        return cells.isEmpty() ? "" : " sets " + Words.and(cells);
    }

    private static String saying(Row row) {
        return row.text(Column.Role.SAYS).isEmpty() ? "" : ": " + says(row);
    }

    /** What only an answer can fill in stands in brackets. */
    private static String says(Row row) {
        String says = Sentences.of(row, Column.Role.SAYS).replace('{', '[').replace('}', ']');
        return RowWords.quoted(says.replaceFirst("\\.$", ""));
    }
}
