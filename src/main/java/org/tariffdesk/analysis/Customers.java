package org.tariffdesk.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Words;

/** Whom a row is for, as part of a sentence: "for DS-1 on BGS where the placement is Elected". */
public final class Customers {
    /** The columns that read better with a preposition than in a clause, in the order in which they are said. */
    private static final List<String> LEADING = List.of(
            "Classification",
            "Rate",
            "Supply",
            "From supply",
            "To supply",
            "Voltage",
            "Rate zone",
            "Retail season",
            "Planning season",
            "Billing month",
            "Month");

    private Customers() {}

    /** Empty for everyone. It leaves out the schedule, and any column that names the row, as a price's does. */
    public static String of(Row row) {
        Optional<Column> key = RowWords.key(row);
        List<Column> tested = row.template().columns(Column.Role.CONDITION).stream()
                .filter(column -> !(row.get(column) instanceof Value.Blank) && !key.equals(Optional.of(column)))
                .sorted(Comparator.comparingInt(column -> LEADING.indexOf(column.name())))
                .toList();
        List<String> phrases = new ArrayList<>();
        List<String> clauses = new ArrayList<>();
        for (Column column : tested) {
            if (LEADING.contains(column.name()) && row.get(column) instanceof Value.Chosen chosen) {
                phrases.add(phrase(column, chosen, phrases.isEmpty()));
            } else {
                clauses.add(clause(column, row.get(column)));
            }
        }
        if (!clauses.isEmpty()) {
            phrases.add("where " + Words.and(clauses));
        }
        return String.join(" ", phrases);
    }

    private static String phrase(Column column, Value.Chosen cell, boolean first) {
        String name = Words.uncapitalized(column.name());
        List<String> words = Terms.words(cell.but().isEmpty() ? cell.terms() : cell.but());
        String but = cell.but().isEmpty() ? "" : "any " + name.replaceFirst("^(from|to) ", "") + " but ";
        String any = but + Words.or(words);
        String all = but.isEmpty() ? Words.and(words) : any;
        String lowered = Words.or(words).toLowerCase(Locale.ROOT).replace("non ", "non-");
        return switch (column.name()) {
            case "Classification", "Rate", "Supply" -> first ? "for " + all : "on " + any;
            case "From supply" -> "for a move from " + any;
            case "To supply" -> (first ? "for a move to " : "to ") + any;
            case "Voltage" -> but.isEmpty() ? "at " + lowered + " voltage" : "at " + but + lowered;
            case "Retail season", "Planning season" ->
                but.isEmpty() ? "in the " + lowered + " " + name : "in " + but + lowered;
            default -> "in " + any.replace("Not stated", "a zone not stated");
        };
    }

    private static String clause(Column column, Value cell) {
        Column.Bound bound = column.bound();
        String limit =
                bound == null ? "" : bound.name().toLowerCase(Locale.ROOT).replace('_', ' ') + " ";
        String value = cell instanceof Value.Chosen chosen && chosen.but().isEmpty()
                ? Words.or(Terms.words(chosen.terms()))
                : RowWords.value(column, cell);
        return RowWords.the(column) + " is " + limit + value;
    }
}
