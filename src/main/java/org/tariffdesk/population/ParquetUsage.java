package org.tariffdesk.population;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.parquet.ColumnReader;
import org.tariffdesk.parquet.Field;
import org.tariffdesk.parquet.ParquetFile;
import org.tariffdesk.parquet.SeriesWriter;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.Words;

/** Usage in Parquet's long layout, a row for each account and interval, in any number of files. */
final class ParquetUsage {
    private static final long ROWS_A_TASK = 2_000_000;
    private static final List<String> OWN_NAMES = List.of("account", "interval_start", "kwh", "generated_kwh");

    private final IdentityHashMap<Contents.Part, UsageColumns> files = new IdentityHashMap<>();
    private final List<Contents.Part> order = new ArrayList<>();
    private boolean unnamedEnds;

    /** Finds each file's columns, and reads no rows. */
    ParquetUsage(List<Contents.Part> parts, Stated stated, Faults faults) {
        for (Contents.Part part : parts) {
            try {
                files.put(part, UsageColumns.of(part.file().fields(), stated));
                order.add(part);
            } catch (UnreadableFile e) {
                faults.once(part.name(), String.valueOf(e.getMessage()));
            }
        }
    }

    /** Opens a file in the layout that needs no explaining. */
    static SeriesWriter writer(Path file, boolean generated, Hours year) throws IOException {
        long[] seconds = year.stream()
                .mapToLong(hour -> Duration.ofHours(hour).toSeconds())
                .toArray();
        return new SeriesWriter(
                Files.newOutputStream(file),
                OWN_NAMES.get(0),
                OWN_NAMES.get(1),
                OWN_NAMES.get(generated ? 3 : 2),
                seconds);
    }

    boolean hasNumericAccounts() {
        return files.values().stream().anyMatch(columns -> columns.account().kind() == Field.Kind.EXACT);
    }

    /** {@code notes} hears how the files were read, once for each layout. */
    UsageFindings read(Roster roster, UsageClock clock, UsageLog log, Progress progress, Consumer<String> notes) {
        UsageFindings all = new UsageFindings();
        IdentityHashMap<Contents.Part, UsageColumns.Energy> read = new IdentityHashMap<>();
        try (InOrder<UsageFindings> scans = new InOrder<>(found -> {
            all.add(found);
            progress.advance(0);
        })) {
            for (Contents.Part part : order) {
                UsageColumns columns = requireNonNull(files.get(part));
                var writers = log.writers(origin(part.name(), columns));
                for (UsageColumns.Energy column : columns.energy()) {
                    UsageColumns.Energy energy = withUnit(part, columns, column, all.faults());
                    read.putIfAbsent(part, energy);
                    for (List<ParquetFile.Group> groups : tasks(part.file())) {
                        if (energy.unit() != null && !all.faults().stopsReading()) {
                            scans.submit(() ->
                                    new UsageScan(part, columns, energy, roster, clock, writers.get()).read(groups));
                        }
                    }
                }
            }
            scans.finish();
        }
        unnamedEnds = all.showsEnds(clock.hours());
        if (all.misses(clock.hours())) {
            all.faults()
                    .add(
                            order.get(0).name(),
                            "None of the usage is in "
                                    + clock.hours().clock(clock.hours().first()).getYear()
                                    + ", the population's year.");
        }
        if (!all.faults().any()) {
            Map<String, List<String>> byLayout = new LinkedHashMap<>();
            order.forEach(part -> sentence(part, requireNonNull(read.get(part)), clock)
                    .ifPresent(how -> byLayout.computeIfAbsent(how, key -> new ArrayList<>())
                            .add(part.name())));
            byLayout.forEach((how, names) -> notes.accept(names.get(0)
                    + (names.size() == 1 ? " was" : " and " + Words.count(names.size() - 1L, "other file") + " were")
                    + " read as " + how));
        }
        return all;
    }

    private UsageLog.Origin origin(String name, UsageColumns columns) {
        return new UsageLog.Origin() {
            @Override
            public String place(long row, int figure) {
                return UsageScan.place(name, row + figure);
            }

            @Override
            public boolean ends() {
                return isEnds(columns);
            }
        };
    }

    private boolean isEnds(UsageColumns columns) {
        return columns.marks() == null ? unnamedEnds : columns.marks() == Stated.Marks.END;
    }

    private Optional<String> sentence(Contents.Part part, UsageColumns.Energy energy, UsageClock clock) {
        UsageColumns columns = requireNonNull(files.get(part));
        List<Field> fields = part.file().fields();
        if (energy.unit() == null
                || (!columns.local() && fields.stream().map(Field::name).allMatch(OWN_NAMES::contains))) {
            return Optional.empty();
        }
        List<@Nullable Field> used = Stream.concat(
                        Stream.of(
                                columns.account(), columns.time(), columns.units(), columns.flows(), columns.quality()),
                        columns.energy().stream().map(UsageColumns.Energy::field))
                .toList();
        List<String> unused = fields.stream()
                .filter(field -> !used.contains(field))
                .map(field -> Words.quoted(field.name()))
                .toList();
        return Optional.of(energy.unit().symbol() + (energy.generated() ? " generated" : " delivered") + " from "
                + Words.quoted(energy.field().name())
                + ", for the account in " + Words.quoted(columns.account().name()) + ", with "
                + Words.quoted(columns.time().name())
                + " as each interval's " + (isEnds(columns) ? "end" : "start")
                + (columns.local() ? " on the clock of " + clock.local() : " in UTC")
                + (columns.time().kind() == Field.Kind.TEXT ? " unless it gives an offset." : ".")
                + (unused.isEmpty() ? "" : " Not used: " + Words.and(unused) + "."));
    }

    /** Where the column's name has no unit, it is the first unit of energy that a row gives. */
    private static UsageColumns.Energy withUnit(
            Contents.Part part, UsageColumns columns, UsageColumns.Energy energy, Faults faults) {
        if (energy.unit() != null || part.file().groups().isEmpty()) {
            return energy;
        }
        Field field = requireNonNull(columns.units());
        long[] unit = new long[1];
        try {
            for (ParquetFile.Group group : part.file().groups()) {
                try (ColumnReader units = part.file().read(group, field, new Codes.Units(field, null))) {
                    for (long row = 0; row < group.rows(); row++) {
                        units.read(unit, 1);
                        if (unit[0] >= 0) {
                            return new UsageColumns.Energy(
                                    energy.field(), energy.generated(), EnergyUnit.withPlaces(unit[0]));
                        }
                    }
                }
            }
            throw UsageColumns.noUnit(energy.field());
        } catch (IOException e) {
            faults.add(part.name(), String.valueOf(UnreadableFile.of(e).getMessage()));
        } catch (UnreadableFile e) {
            faults.add(part.name(), String.valueOf(e.getMessage()));
        }
        return energy;
    }

    private static List<List<ParquetFile.Group>> tasks(ParquetFile file) {
        return List.copyOf(file.groups().stream()
                .collect(Collectors.groupingBy(group -> group.first() / ROWS_A_TASK, TreeMap::new, Collectors.toList()))
                .values());
    }
}
