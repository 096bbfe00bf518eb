package org.tariffdesk.table;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.tariffdesk.tabular.Grid;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;

/** Works out which table each sheet is, and reads it under that table's shipped template. */
public final class TablesReader {
    private TablesReader() {}

    /**
     * The tables that could be read, and what was wrong with the sheets as sheets. For cells see {@link CellChecks}.
     *
     * @param amended the names of those tables that came as changes, and are here with the changes made
     */
    public record Reading(List<Table> tables, List<Problem> problems, Set<String> amended) {}

    private record Sheet(Template template, Grid grid) {
        boolean declares() {
            return template.name().equals(Tables.NAMES) || template.name().equals(Tables.FACTS);
        }
    }

    public static Reading read(Tables base, List<Grid> grids) {
        return read(base, base, grids);
    }

    /** Declarations are read first, since the other sheets may use them. {@code base} may be a draft of {@code published}. */
    public static Reading read(Tables base, Tables published, List<Grid> grids) {
        return read(base, published, grids, false);
    }

    /** Sheets that this program wrote, whose cells may be at fault but whose layout is not. */
    public static Reading readStored(Tables shipped, List<Grid> grids) {
        return read(shipped, shipped, grids, true);
    }

    /** Reads sheets under their own template rows, which only the shipped sheets and a programmer's may supply. */
    public static Reading readTrusted(List<Grid> grids) {
        return read(
                new Tables(grids.stream()
                        .map(grid -> Table.of(TemplateReader.read(grid), List.of()))
                        .toList()),
                grids);
    }

    private static Reading read(Tables base, Tables published, List<Grid> grids, boolean stored) {
        List<Template> templates =
                base.templates().stream().map(Template::shipped).toList();
        List<Problem> problems = new ArrayList<>();
        List<Sheet> sheets = new ArrayList<>();
        for (Grid grid : grids) {
            identify(templates, grid)
                    .ifPresentOrElse(
                            template -> sheets.add(new Sheet(template, grid)),
                            () -> stranger(grid, templates).ifPresent(problems::add));
        }
        Map<String, Table> tables = new HashMap<>();
        Set<String> amended = new HashSet<>();
        for (boolean declarations : List.of(true, false)) {
            Vocabulary vocabulary = (tables.isEmpty() ? base : base.with(tables.values())).vocabulary();
            for (Sheet sheet : sheets.stream()
                    .filter(each -> each.declares() == declarations)
                    .toList()) {
                String name = sheet.template().name();
                SheetReader reader = new SheetReader(sheet.grid(), problems);
                int actions = reader.actionColumn();
                Table earlier = tables.get(name);
                if (earlier != null && (actions < 0 || !amended.contains(name))) {
                    problems.add(Problem.fault(
                            Place.of(sheet.grid(), ""),
                            "This is a second copy of the table in " + earlier.place() + ".",
                            "Keep one of them."));
                    continue;
                }
                Optional<Table> read = reader.read(sheet.template(), vocabulary, stored);
                if (actions >= 0 && read.isPresent()) {
                    amended.add(name);
                    read = Optional.of(new Amendment(read.get(), reader.grid(), actions, problems)
                            .onto(requireNonNullElse(earlier, base.get(name)), published.get(name)));
                }
                read.ifPresent(table -> tables.put(name, table));
            }
        }
        List<Table> inOrder = sheets.stream()
                .map(sheet -> sheet.template().name())
                .distinct()
                .flatMap(name -> Stream.ofNullable(tables.get(name)))
                .toList();
        return new Reading(inOrder, problems, amended);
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
        if (new SheetReader(grid, List.of()).actionColumn() >= 0) {
            return Optional.of(Problem.fault(
                    Place.of(grid, ""),
                    "This sheet holds changes, but is named for none of the rulebook's tables.",
                    "Name it for its table, such as Prices or other-charges.csv."));
        }
        return grid.lines().isEmpty()
                ? Optional.empty()
                : Optional.of(Problem.warning(
                        Place.of(grid, ""), "This is none of the rulebook's tables, so it was left out.", ""));
    }
}
