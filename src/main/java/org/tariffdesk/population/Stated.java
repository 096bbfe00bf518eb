package org.tariffdesk.population;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.table.Schedules;
import org.tariffdesk.table.ValueType;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tabular.Flags;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tabular.TitledRows;
import org.tariffdesk.tariff.CentralTime;
import org.tariffdesk.tariff.Words;

/**
 * What the About table says of a population.
 *
 * @param columns the names of the Parquet columns that it picks
 * @param clock that of Parquet times, whatever their type says
 */
record Stated(
        int year,
        boolean synthetic,
        ZoneId zone,
        Map<Title, String> columns,
        @Nullable EnergyUnit unit,
        @Nullable Marks marks,
        @Nullable ZoneId clock) {
    enum Title {
        YEAR("Year"),
        SYNTHETIC("Synthetic"),
        ZONE("Time zone"),
        ACCOUNT_COLUMN("Account column"),
        TIME_COLUMN("Time column"),
        USAGE_COLUMN("Usage column"),
        UNIT("Usage unit"),
        MARKS("Times mark"),
        CLOCK("Usage clock");

        private final String words;

        Title(String words) {
            this.words = words;
        }

        /** Such as "the About table's Time column". */
        String place() {
            return "an About table, under " + Words.quoted(words);
        }

        private int in(TitledRows rows) {
            return rows.column(Pattern.compile(Words.key(words)));
        }
    }

    /** Which end of its interval a time is. */
    enum Marks {
        START,
        END
    }

    static Stated only(int year) {
        return new Stated(year, false, CentralTime.ZONE, Map.of(), null, null, null);
    }

    /** A table of prices may have a year and a time zone too, but then has more. */
    static boolean isIn(TitledRows rows) {
        Set<Title> found =
                Stream.of(Title.values()).filter(title -> title.in(rows) >= 0).collect(Collectors.toSet());
        return found.containsAll(Set.of(Title.YEAR, Title.SYNTHETIC))
                || found.stream().anyMatch(title -> title.compareTo(Title.ZONE) > 0)
                || found.size()
                        == rows.titles().cells().stream()
                                .filter(cell -> !cell.isBlank())
                                .count();
    }

    /** A blank cell leaves what was known. Throws {@link BadValue}. */
    Stated with(TitledRows rows, Line line) {
        Row row = new Row(rows, line);
        Map<Title, String> named = new EnumMap<>(Title.class);
        named.putAll(columns);
        for (Title title : List.of(Title.ACCOUNT_COLUMN, Title.TIME_COLUMN, Title.USAGE_COLUMN)) {
            row.get(title, Cell::trimmed).ifPresent(name -> named.put(title, name));
        }
        var years = new ValueType.Numeric(
                ValueType.Numeric.Form.WHOLE,
                BigDecimal.valueOf(Dates.FIRST_YEAR),
                BigDecimal.valueOf(Dates.LAST_YEAR));
        return new Stated(
                row.get(Title.YEAR, cell -> Integer.parseInt(years.parse(cell).text()))
                        .orElse(year),
                row.get(Title.SYNTHETIC, Flags::parse).orElse(synthetic),
                row.get(
                                Title.ZONE,
                                cell -> Schedules.zone(cell.trimmed())
                                        .orElseThrow(() ->
                                                bad(cell, "a time zone", "Write it as the Schedules sheet does.")))
                        .orElse(zone),
                named,
                row.get(
                                Title.UNIT,
                                cell -> EnergyUnit.named(cell.trimmed())
                                        .orElseThrow(() -> bad(cell, "a unit of energy", "Write Wh, kWh or MWh.")))
                        .orElse(unit),
                row.get(Title.MARKS, Stated::marks).orElse(marks),
                row.get(Title.CLOCK, Stated::clock).orElse(clock));
    }

    private record Row(TitledRows rows, Line line) {
        <T> Optional<T> get(Title title, Function<Cell, T> parser) {
            return Sheet.read(
                    line,
                    title.in(rows),
                    "",
                    cell -> cell.isBlank() ? Optional.empty() : Optional.of(parser.apply(cell)));
        }
    }

    private static Marks marks(Cell cell) {
        return Stream.of(Marks.values())
                .filter(one -> one.name().equalsIgnoreCase(cell.trimmed()))
                .findFirst()
                .orElseThrow(() -> bad(cell, "an end of an interval", "Write Start or End."));
    }

    private static ZoneId clock(Cell cell) {
        try {
            return Schedules.zone(cell.trimmed()).orElseGet(() -> ZoneId.of(cell.trimmed()));
        } catch (DateTimeException e) {
            throw bad(
                    cell,
                    "a clock",
                    "Write UTC, a zone such as America/Chicago, or UTC-06:00 for Central standard time all year.");
        }
    }

    private static BadValue bad(Cell cell, String what, String suggestion) {
        return new BadValue(Words.quoted(cell.trimmed()) + " is not " + what + ".", suggestion);
    }
}
