package org.tariffdesk.workbook;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tariffdesk.table.CellChecks;
import org.tariffdesk.table.FaultyTables;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.TablesReader;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.TemplateReader;
import org.tariffdesk.tabular.Grid;
import org.tariffdesk.tabular.UnreadableFile;

/** Writes edited tables into a folder of workbooks. A fault writes nothing, and an unchanged workbook is left alone. */
public final class TableImport {
    private TableImport() {}

    public record Result(List<Path> written, List<Problem> warnings) {}

    public static Result of(Path from, Path folder) throws IOException {
        List<Problem> inFolder = new ArrayList<>();
        TablesReader.Reading present = TablesReader.read(Shipped.tables(), gridsIn(folder, inFolder));
        inFolder.addAll(present.problems());
        TableFiles.Loaded loaded =
                TableFiles.load(from, Shipped.tables().with(present.tables()), "they stay as they are");
        Tables tables = loaded.sound();
        if (!Problem.faults(inFolder).isEmpty()) {
            // A sheet that cannot be read would be written over with the shipped one.
            FaultyTables.throwIfAny(about(notWhollyIn(from), inFolder));
        }
        List<Path> written = write(tables, present.tables(), folder);
        List<Problem> warnings = new ArrayList<>(loaded.problems());
        about(written.stream().map(file -> file.getFileName().toString()).toList(), inFolder).stream()
                .filter(problem -> !problem.fault())
                .forEach(problem -> warnings.add(Problem.warning(
                        problem.place(), problem.message(), "The workbook now holds its tables and nothing else.")));
        return new Result(written, warnings);
    }

    /** The file names of the workbooks that have a table which {@code from} lacks. */
    private static List<String> notWhollyIn(Path from) {
        List<Template> lacking = new ArrayList<>(Shipped.tables().templates());
        TablesReader.Reading reading = TablesReader.read(Shipped.tables(), TableFiles.grids(from, new ArrayList<>()));
        reading.tables().stream()
                .filter(table -> !reading.amended().contains(table.name()))
                .forEach(table -> lacking.remove(table.template().shipped()));
        return lacking.stream()
                .map(template -> template.settings().workbook() + ".xlsx")
                .toList();
    }

    private static List<Problem> about(List<String> files, List<Problem> problems) {
        return problems.stream()
                .filter(problem -> files.contains(problem.place().file()))
                .toList();
    }

    /** How a programmer adds a table or a column. Each workbook that {@code from} has a table of is replaced whole. */
    public static Result withTemplates(Path from, Path folder) throws IOException {
        List<Problem> problems = new ArrayList<>();
        List<Grid> given = TableFiles.grids(from, problems);
        Set<String> replaced = given.stream()
                .map(grid -> TemplateReader.read(grid).settings().workbook())
                .collect(Collectors.toSet());
        // The sheets are read together, since any of them may use a declared name.
        List<Grid> sound = gridsIn(folder, new ArrayList<>()).stream()
                .filter(TableImport::isSound)
                .toList();
        List<Table> present = TablesReader.readTrusted(sound).tables();
        TablesReader.Reading reading = TablesReader.readTrusted(Stream.concat(
                        sound.stream()
                                .filter(grid -> !replaced.contains(
                                        TemplateReader.read(grid).settings().workbook())),
                        given.stream())
                .toList());
        problems.addAll(reading.problems());
        Tables tables = new Tables(reading.tables());
        FaultyTables.throwIfAny(problems);
        problems.addAll(CellChecks.of(tables));
        FaultyTables.throwIfAny(problems);
        return new Result(write(tables, present, folder), problems);
    }

    /** A sheet that names a class since renamed cannot be read, and is about to be replaced. */
    private static boolean isSound(Grid grid) {
        try {
            TemplateReader.read(grid);
            return true;
        } catch (UnreadableFile e) {
            return false;
        }
    }

    private static List<Grid> gridsIn(Path folder, List<Problem> problems) {
        return TableFiles.grids(folder, problems).stream()
                .filter(grid -> !grid.sheet().isEmpty())
                .toList();
    }

    private static List<Path> write(Tables tables, List<Table> present, Path folder) throws IOException {
        Map<String, List<Table>> before = new Tables(present).byWorkbook();
        Map<String, List<Table>> changed = new LinkedHashMap<>(tables.byWorkbook());
        changed.entrySet()
                .removeIf(workbook ->
                        sheets(workbook.getValue()).equals(sheets(before.getOrDefault(workbook.getKey(), List.of()))));
        return TableExport.workbooks(changed, folder);
    }

    private static List<List<List<String>>> sheets(List<Table> tables) {
        return tables.stream().map(Table::sheet).toList();
    }
}
