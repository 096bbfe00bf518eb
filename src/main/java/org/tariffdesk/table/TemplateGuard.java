package org.tariffdesk.table;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Grid;
import org.tariffdesk.tabular.Line;

/**
 * Refuses a sheet whose folded rows differ from the shipped ones. They are never run either way, but someone who
 * edited them expects an effect, and a workbook that Drools would read otherwise than we do must not pass as sound.
 */
final class TemplateGuard {
    private static final Set<String> DROOLS_WORDS = Set.of(
            "ruleset", "import", "variables", "functions", "queries", "declare", "sequential", "dialect", "unit");
    private static final String MEND =
            "Template rows cannot be edited. Undo the change, or copy your rows into a fresh download.";

    private final Template template;
    private final Grid grid;
    private final List<Integer> columns;
    private final Set<Integer> factColumns;

    /** {@code columns} says where the sheet has each of the template's. A fact's column has no template cells to edit. */
    TemplateGuard(Template template, Grid grid, List<Integer> columns, Set<Integer> factColumns) {
        this.template = template;
        this.grid = grid;
        this.columns = columns;
        this.factColumns = factColumns;
    }

    /** A sheet from before the template's last change; its columns are matched by title alone. */
    private boolean isOlder(List<Line> above) {
        return above.stream()
                .map(TemplateGuard::texts)
                .anyMatch(texts -> texts.size() == 2
                        && texts.get(0).equals("Template")
                        && texts.get(1).matches("\\d{1,6}")
                        && Integer.parseInt(texts.get(1)) < template.settings().revision());
    }

    /** {@code above} are the lines above the titles. A plain table with no template rows at all passes. */
    Optional<Problem> check(List<Line> above) {
        if (above.stream().noneMatch(TemplateGuard::isTemplateRow) || isOlder(above)) {
            return Optional.empty();
        }
        List<List<String>> header = template.header();
        int line = above.size() - 1;
        for (int row = header.size() - 2; row > 0; row--, line--) {
            if (line < 0) {
                return refusal(above.get(0).address(0), "A template row above this one has been deleted.");
            }
            // The notes are only shown to people, and may be reworded from release to release.
            boolean notes = row == template.nameRow() - 2;
            OptionalInt changed = notes ? OptionalInt.empty() : difference(header.get(row), above.get(line));
            if (changed.isPresent()) {
                return refusal(above.get(line).address(changed.getAsInt()), "This template cell was changed.");
            }
        }
        return above.subList(0, line + 1).stream()
                .filter(TemplateGuard::isTemplateRow)
                .findFirst()
                .flatMap(added -> refusal(added.address(0), "This row adds to the template."));
    }

    private OptionalInt difference(List<String> expected, Line actual) {
        List<String> wanted = expected.stream().filter(text -> !text.isEmpty()).toList();
        if (wanted.size() == expected.size()) {
            return IntStream.range(0, Math.max(actual.cells().size(), Collections.max(columns) + 1))
                    .filter(at -> !factColumns.contains(at))
                    .filter(at -> !actual.cell(at)
                            .trimmed()
                            .equals(columns.contains(at) ? expected.get(columns.indexOf(at)) : ""))
                    .findFirst();
        }
        // A setting belongs to no column, so it may have moved when columns did.
        OptionalInt foreign = IntStream.range(0, actual.cells().size())
                .filter(at -> !actual.cell(at).isBlank()
                        && !wanted.contains(actual.cell(at).trimmed()))
                .findFirst();
        return foreign.isPresent() || texts(actual).containsAll(wanted)
                ? foreign
                : OptionalInt.of(expected.indexOf(wanted.get(wanted.size() - 1)));
    }

    static boolean isTemplateRow(Line line) {
        return texts(line).stream()
                .anyMatch(text -> DROOLS_WORDS.contains(text.toLowerCase(Locale.ROOT))
                        || text.equals("CONDITION")
                        || text.equals("Workbook")
                        || TemplateReader.MARKER.matcher(text).matches());
    }

    private static List<String> texts(Line line) {
        return line.cells().stream()
                .map(Cell::trimmed)
                .filter(text -> !text.isEmpty())
                .toList();
    }

    private Optional<Problem> refusal(String address, String message) {
        return Optional.of(Problem.fault(Place.of(grid, address), message, MEND));
    }
}
