package org.tariffdesk.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import org.tariffdesk.tabular.Grid;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tariff.Words;

/** Works out which table each sheet is, and reads it under that table's shipped template. */
public final class TablesReader {
    private TablesReader() {}

    /** The tables that could be read, and what was wrong with the sheets as sheets. For cells see {@link CellChecks}. */
    public record Reading(List<Table> tables, List<Problem> problems) {}

    public static Reading read(List<Template> templates, List<Grid> grids) {
        Map<Template, Table> tables = new LinkedHashMap<>();
        List<Problem> problems = new ArrayList<>();
        for (Grid grid : grids) {
            Optional<Template> template = identify(templates, grid);
            if (template.isEmpty()) {
                stranger(grid, templates).ifPresent(problems::add);
            } else if (tables.containsKey(template.get())) {
                problems.add(Problem.fault(
                        Place.of(grid, ""),
                        "This is a second copy of the table in "
                                + tables.get(template.get()).place() + ".",
                        "Keep one of them."));
            } else {
                new SheetReader(template.get(), grid, problems).read().ifPresent(t -> tables.put(t.template(), t));
            }
        }
        return new Reading(List.copyOf(tables.values()), problems);
    }

    /** Reads sheets under their own template rows, which only the shipped sheets and a programmer's may supply. */
    public static Reading readTrusted(List<Grid> grids) {
        return read(grids.stream().map(TemplateReader::read).toList(), grids);
    }

    private static Optional<Template> identify(List<Template> templates, Grid grid) {
        int titleLine = SheetReader.titleLine(grid);
        Optional<String> marked = grid.lines().stream()
                .limit(titleLine < 0 ? 30 : titleLine)
                .flatMap(line -> line.cells().stream())
                .map(cell -> TemplateReader.MARKER.matcher(cell.trimmed()))
                .filter(Matcher::matches)
                .map(marker -> Words.key(marker.group(2)))
                .findFirst();
        Optional<Template> byMarker = marked.flatMap(key -> named(templates, key::equals));
        String sheet = Words.key(grid.sheet());
        String file = Words.key(grid.file().replaceFirst("\\.\\w+$", ""));
        return byMarker.or(() -> named(templates, sheet.isEmpty() ? file::endsWith : sheet::equals));
    }

    private static Optional<Template> named(List<Template> templates, Predicate<String> key) {
        return templates.stream()
                .filter(template -> key.test(Words.key(template.name())))
                .max(Comparator.comparingInt(template -> template.name().length()));
    }

    private static Optional<Problem> stranger(Grid grid, List<Template> templates) {
        Optional<Line> code = grid.lines().stream()
                .limit(30)
                .filter(TemplateGuard::isTemplateRow)
                .findFirst();
        if (code.isPresent() && SheetReader.titleLine(grid) >= 0) {
            return Optional.of(Problem.fault(
                    Place.of(grid, code.get().address(0)),
                    "This sheet has template rows, but is none of the rulebook's tables.",
                    Words.closest(
                                    grid.sheet(),
                                    templates.stream().map(Template::name).toList())
                            .map(name -> "Did you mean " + name + "?")
                            .orElse("A new table needs a programmer.")));
        }
        return grid.lines().isEmpty()
                ? Optional.empty()
                : Optional.of(Problem.warning(
                        Place.of(grid, ""), "This is none of the rulebook's tables, so it was left out.", ""));
    }
}
