package org.tariffdesk.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tariffdesk.table.CellChecks;
import org.tariffdesk.table.FaultyTables;
import org.tariffdesk.table.Place;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.TablesReader;
import org.tariffdesk.tabular.Allowance;
import org.tariffdesk.tabular.Grid;
import org.tariffdesk.tabular.Grids;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.Words;

/** Reads tables from a user's files: workbooks, CSV files, or a folder of either. */
public final class TableFiles {
    private static final Pattern WANTED = Pattern.compile("(?i)(?![.~]).*\\.(xlsx|xlsm|xls|ods|csv|tsv)");

    private TableFiles() {}

    /** A file's name and content, however it arrived. */
    @SuppressWarnings("ArrayRecordComponent") // Copying megabytes into a list would buy nothing.
    public record Upload(String name, byte[] bytes) {}

    /** A whole edition and everything wrong with its files and cells. */
    public record Loaded(Tables tables, List<Problem> problems) {
        /** The tables, if they have no faults. */
        public Tables sound() {
            FaultyTables.throwIfAny(problems);
            return tables;
        }
    }

    /** A table that the folder lacks is taken as shipped, with a warning, so that older folders keep working. */
    public static Loaded load(Path folder) {
        return load(folder, Shipped.tables(), "the shipped ones are used");
    }

    public static Loaded load(Path folder, Tables base, String whenAbsent) {
        List<Problem> problems = new ArrayList<>();
        TablesReader.Reading reading = TablesReader.read(base, grids(folder, problems));
        problems.addAll(reading.problems());
        Tables tables = base.completing(reading.tables());
        // A folder of changes is meant to be partial.
        if (Problem.faults(problems).isEmpty() && reading.amended().isEmpty()) {
            absent(folder, tables, reading.tables(), whenAbsent).ifPresent(problems::add);
        }
        reading.tables().stream()
                .filter(table -> !reading.amended().contains(table.name()))
                .forEach(table -> mostlyRemoved(base.get(table.name()), table).ifPresent(problems::add));
        problems.addAll(CellChecks.of(tables));
        return new Loaded(tables, problems);
    }

    /** Only the tables that the files hold or change, for a draft of {@code published}. */
    public static TablesReader.Reading read(List<Upload> uploads, Tables draft, Tables published) {
        List<Problem> problems = new ArrayList<>();
        List<Grid> grids = new ArrayList<>();
        Allowance allowance = new Allowance();
        for (Upload upload : uploads) {
            try {
                grids.addAll(Grids.read(upload.name(), upload.bytes(), allowance));
            } catch (UnreadableFile e) {
                problems.add(unreadable(upload.name(), e));
            }
        }
        TablesReader.Reading reading = TablesReader.read(draft, published, grids);
        problems.addAll(reading.problems());
        return new TablesReader.Reading(reading.tables(), problems, reading.amended());
    }

    /** A whole sheet that keeps few of its table's rows was probably meant as a sheet of changes. */
    public static Optional<Problem> mostlyRemoved(Table before, Table sheet) {
        long kept = before.rows().stream()
                .filter(row -> sheet.row(row.id()).isPresent())
                .count();
        long removed = before.rows().size() - kept;
        return removed < 2 || removed <= kept
                ? Optional.empty()
                : Optional.of(Problem.warning(
                        sheet.place(),
                        "This sheet replaces the whole table, so it removes " + removed + " of its "
                                + before.rows().size() + " rows.",
                        "To add or change only the rows that it holds, give it a column titled Change."));
    }

    /** Every sheet in a folder, or in one file. */
    public static List<Grid> grids(Path path, List<Problem> problems) {
        List<Grid> grids = new ArrayList<>();
        for (Path file : files(path, problems)) {
            String name = file.getFileName().toString();
            try (InputStream in = Files.newInputStream(file)) {
                grids.addAll(GridCache.read(name, Grids.bytes(in)));
            } catch (IOException e) {
                problems.add(unreadable(name, UnreadableFile.of(e)));
            } catch (UnreadableFile e) {
                problems.add(unreadable(name, e));
            }
        }
        return grids;
    }

    private static List<Path> files(Path path, List<Problem> problems) {
        if (Files.exists(path) && !Files.isDirectory(path)) {
            return List.of(path);
        }
        try (Stream<Path> files = Files.list(path)) {
            return files.filter(file ->
                            WANTED.matcher(file.getFileName().toString()).matches())
                    .sorted()
                    .toList();
        } catch (IOException e) {
            problems.add(
                    e instanceof NoSuchFileException
                            ? Problem.fault(Place.ofFile(path.toString()), "There is no such folder.", "")
                            : unreadable(path.toString(), UnreadableFile.of(e)));
            return List.of();
        }
    }

    private static Optional<Problem> absent(Path folder, Tables base, List<Table> found, String whenAbsent) {
        Place place = Place.ofFile(folder.toString());
        if (found.isEmpty()) {
            return Optional.of(Problem.fault(
                    place,
                    "None of the rulebook's tables is here.",
                    "Give a folder of workbooks or their CSV export."));
        }
        Set<String> present = found.stream().map(Table::name).collect(Collectors.toSet());
        List<String> absent = new ArrayList<>();
        base.byWorkbook().forEach((workbook, tables) -> {
            // A table with no rows adds nothing by being taken from elsewhere.
            List<String> names = tables.stream()
                    .filter(table ->
                            !present.contains(table.name()) && !table.rows().isEmpty())
                    .map(Table::name)
                    .toList();
            boolean whole = !names.isEmpty() && tables.stream().noneMatch(table -> present.contains(table.name()));
            absent.addAll(whole ? List.of(workbook + ".xlsx") : names);
        });
        return absent.isEmpty()
                ? Optional.empty()
                : Optional.of(Problem.warning(
                        place, "Some tables are not here, so " + whenAbsent + ": " + Words.and(absent) + ".", ""));
    }

    private static Problem unreadable(String name, UnreadableFile cause) {
        return Problem.fault(Place.ofFile(name), String.valueOf(cause.getMessage()), "");
    }
}
