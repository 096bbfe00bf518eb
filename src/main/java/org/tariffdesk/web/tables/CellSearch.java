package org.tariffdesk.web.tables;

import java.time.Clock;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.tariffdesk.analysis.Change;
import org.tariffdesk.analysis.Comparison;
import org.tariffdesk.governance.Draft;
import org.tariffdesk.governance.Drafts;
import org.tariffdesk.governance.Versions;
import org.tariffdesk.simulation.VariedCell;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.Words;

/** Finds the cell that a simulation is to vary, by the same words as the rulebook's own search. */
@Controller
class CellSearch {
    private static final int MOST_LISTED = 12;

    /** {@code value} is the row's ID and the column's title, with a colon between. */
    record Choice(String value, String label, String about, boolean changed) {}

    private record Found(RowText text, Column column) {
        String value() {
            return text.row().id() + ":" + column.title();
        }
    }

    private final Drafts drafts;
    private final Versions versions;
    private final Clock clock;

    CellSearch(Drafts drafts, Versions versions, Clock clock) {
        this.drafts = drafts;
        this.versions = versions;
        this.clock = clock;
    }

    /** The cell that is already chosen, {@code row}, stays in the list. With no words, so do the draft's own cells. */
    @GetMapping("/simulations/cells")
    String cells(
            @RequestParam(required = false) @Nullable Long draft,
            @RequestParam(defaultValue = "") String find,
            @RequestParam(defaultValue = "") String row,
            Model model) {
        Draft open = draft == null ? null : drafts.get(draft);
        Tables tables = open == null ? versions.live().rulebook().tables() : drafts.tables(open);
        Set<String> changed = open == null
                ? Set.of()
                : drafts.changes(open).stream().map(Change::row).collect(Collectors.toSet());
        LocalDate today = LocalDate.now(clock);
        List<RowText> texts = tables.rows()
                .filter(one -> !VariedCell.numbers(one).isEmpty())
                .map(one -> RowText.of(one, today))
                .toList();
        String typed = Query.tidy(find);
        Query query = new Query(typed, texts);
        List<Found> found = cells(texts.stream()
                        .filter(text ->
                                typed.isEmpty() ? changed.contains(text.row().id()) : query.finds(text)))
                .sorted(order(query, changed, today))
                .toList();
        List<Found> listed = found.stream().limit(MOST_LISTED).toList();
        Stream<Found> kept = cells(texts.stream()).filter(cell -> cell.value().equals(row) && !listed.contains(cell));
        model.addAttribute("chosen", row)
                .addAttribute("summary", summary(typed, found.size()))
                .addAttribute(
                        "cells",
                        Stream.concat(kept, listed.stream())
                                .map(cell -> choice(cell, changed))
                                .toList());
        return "simulations/cells :: found";
    }

    private static Stream<Found> cells(Stream<RowText> texts) {
        return texts.flatMap(text -> VariedCell.numbers(text.row()).stream().map(column -> new Found(text, column)));
    }

    /** Prices are varied most, and a row that has ended or a line's place on the bill seldom. */
    private static Comparator<Found> order(Query query, Set<String> changed, LocalDate today) {
        return Comparator.comparing((Found cell) -> !query.names(cell.text().row()))
                .thenComparing(cell -> !changed.contains(cell.text().row().id()))
                .thenComparing(cell -> cell.column().title().equals("Line"))
                .thenComparing(cell -> !cell.text().row().inSchedule(Schedule.AIC_1))
                .thenComparing(cell -> !cell.text().row().until().isAfter(today))
                .thenComparing(cell -> !cell.text().row().template().name().equals("Prices"))
                .thenComparing(cell -> -query.closeness(cell.text().sentence()))
                .thenComparing(cell -> !query.touches(cell.column().title()))
                .thenComparing(cell -> cell.text().row().until(), Comparator.reverseOrder());
    }

    private static Choice choice(Found cell, Set<String> changed) {
        Row row = cell.text().row();
        return new Choice(
                cell.value(),
                row.id() + ", " + cell.column().title() + " "
                        + row.get(cell.column()).words(),
                row.template().name() + ": " + Comparison.describe(row),
                changed.contains(row.id()));
    }

    private static String summary(String typed, int count) {
        String more = count > MOST_LISTED ? " These are the first " + MOST_LISTED + ". Add a word to narrow them." : "";
        if (typed.isEmpty()) {
            return count == 0
                    ? ""
                    : "The rows that this draft changes have " + Words.count(count, "number") + "." + more;
        }
        return count == 0
                ? "No cell was found for " + Words.quoted(typed) + ". Try fewer words."
                : Words.count(count, "cell") + " found." + more;
    }
}
