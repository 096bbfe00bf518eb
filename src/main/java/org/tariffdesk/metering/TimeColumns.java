package org.tariffdesk.metering;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tabular.Numbers;
import org.tariffdesk.tabular.TitledRows;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.Words;

/** Reads each row's time from the columns that {@link TimeTitles} chose, and those that add a length or a zone to them. */
final class TimeColumns {
    private static final Pattern LENGTH = Pattern.compile(
            "interval( min\\w*| size| sec\\w*)?|minutes|.*(duration|length|resolution|granularity).*|(\\w+ of |bill\\w* |service |num |no |total )?days( (billed|in .*|of .*))?");
    private static final Pattern NTH = Pattern.compile("(\\w+ )?(interval|period)( (number|no))?|minute");
    private static final Pattern ZONE = Pattern.compile(".*(time ?zone|\\btz)");

    private static final int MOST_KNOWN = 100;
    private static final Set<Integer> PARTS_OF_AN_HOUR = Set.of(2, 4, 12);
    private static final Set<Integer> PARTS_OF_A_DAY = Set.of(24, 48, 96, 288);

    private final TimeTitles titles;
    private final DaySlots slots;
    private final List<Column> lengths;
    private final @Nullable Column nth;
    private final int nthSeconds;
    private final @Nullable Column zoneColumn;
    private final Map<String, ZoneId> zones = new HashMap<>();
    private final Map<Cell, Integer> knownLengths = new HashMap<>();
    /** Whether the first column of times gives the date too. */
    private final boolean dated;

    private final ReadAs.@Nullable DateOrder order;
    private final int givenSeconds;
    private final boolean hoursBegin;
    private final Stamping stamping;
    private final HowRead doubts = new HowRead();
    /** That of the heading or of the row before, for a row that gives none. */
    private @Nullable LocalDate day;

    private TimeColumns(TimedTable table, TimeTitles titles, DaySlots slots, ReadAs as, ZoneId unsaid) {
        this.titles = titles;
        this.slots = slots;
        Column first = titles.first();
        dated = first != null && hasDate(first);
        boolean hours = first != null && first.kind() == Column.Kind.HOUR;
        nth = first == null || hours || TimeTitles.isDate(first)
                ? table.columns().stream()
                        .filter(column -> column.title().is(NTH) && parts(column, hours) > 0)
                        .findFirst()
                        .orElse(null)
                : null;
        nthSeconds = nth == null ? 0 : (hours ? Hours.SECONDS : TimeCells.DAY) / parts(nth, hours);
        lengths = table.columns().stream()
                .filter(column -> column.title().is(LENGTH)
                        && !column.equals(nth)
                        && (!column.kind().isTime()
                                || !column.title().words().startsWith("interval")
                                || column.title().words().length() > "interval".length()))
                .toList();
        zoneColumn = table.columns().stream()
                .filter(column -> column.title().is(ZONE) && as.timeZone() == null)
                .findFirst()
                .orElse(null);
        order = as.dates() != null
                ? as.dates()
                : DateOrders.of(
                        dated ? List.of(requireNonNull(first)) : titles.day(),
                        table.sample().size(),
                        doubts);
        givenSeconds = given(as.interval());
        day = titles.day().isEmpty() ? table.heading().day().orElse(null) : null;
        Phrase title = first != null
                ? first.title()
                : titles.day().stream().findFirst().map(Column::title).orElse(Phrase.NOTHING);
        ReadAs.Stamps role = as.stamps() != null
                ? as.stamps()
                : Stamping.role(table, title, first == null ? List.of() : first.sample());
        hoursBegin = hours
                && (role == ReadAs.Stamps.START
                        || requireNonNull(first).sample().stream()
                                .anyMatch(cell -> cell.trimmed().matches("0+")));
        ZoneId zone = as.timeZone() != null ? Zones.require(as.timeZone()) : Stamping.zone(table, title, unsaid);
        boolean starts = hours
                || nth != null
                || !slots.isEmpty()
                || titles.end() != null
                || (first != null && first.kind() == Column.Kind.PERIOD);
        stamping = new Stamping(form(), starts ? ReadAs.Stamps.START : role, zone, title, null);
    }

    /** Empty if the table has no times. {@code unsaid} is the zone of those that name none. */
    static Optional<TimeColumns> of(TimedTable table, ReadAs as, ZoneId unsaid) {
        DaySlots slots = DaySlots.in(table.rows().titles());
        return TimeTitles.of(table, slots, as.timeColumn())
                .map(titles -> new TimeColumns(table, titles, slots, as, unsaid));
    }

    Stamping stamping() {
        return stamping;
    }

    void tell(HowRead how) {
        how.add(doubts);
        if (order == ReadAs.DateOrder.DAY_FIRST) {
            how.say(HowRead.Trait.MANNER, "dates day first");
        }
    }

    /** The columns of figures, if there is one for each time of day. */
    List<Column> slots(TimedTable table) {
        return slots.starts().keySet().stream().map(table.columns()::get).toList();
    }

    List<Column> lengths() {
        return lengths;
    }

    boolean uses(Column column) {
        return Stream.of(
                                Stream.of(titles.first(), titles.end(), nth, zoneColumn),
                                titles.day().stream(),
                                lengths.stream())
                        .flatMap(some -> some)
                        .anyMatch(used -> used != null && used.index() == column.index())
                || slots.starts().containsKey(column.index());
    }

    /** Whether the row has something like a time, as a heading or a footnote among the rows has not. */
    boolean isTimed(Line line) {
        Column first = titles.first() != null
                ? titles.first()
                : titles.day().stream().findFirst().orElse(null);
        return first != null
                && (Column.Kind.of(line.cell(first.index())).isTime()
                        || Column.Kind.of(line.cell(first.index())) == Column.Kind.NUMBER);
    }

    /** The time of the figure in that column. {@code length} is the column that gives its length, if one does. */
    Timed time(Line line, int column, @Nullable Column length, BigDecimal figure) {
        Column first = titles.first();
        if (stamping.form() == Stamping.Form.DATE_AND_TIME
                && (first == null || first.kind() == Column.Kind.HOUR || nth != null)) {
            return numbered(line, column, figure);
        }
        List<Cell> ends = first == null
                ? List.of()
                : first.kind() == Column.Kind.PERIOD
                        ? TimeCells.ends(line.cell(first.index()))
                        : List.of(line.cell(first.index()));
        Dates.Stamp from = first == null
                ? new Dates.Stamp(day(line).atStartOfDay(), null)
                : stamp(
                        line,
                        first,
                        ends.get(0),
                        () -> titles.endDay() != null && TimeTitles.role(first.title()) == ReadAs.Stamps.END
                                ? date(line, titles.endDay())
                                : day(line));
        ZoneId zone = from.offset() != null ? from.offset() : ownZone(line);
        Timed row = new Timed(Lengths.rounded(from.local()), zone, 0, null, figure, false);
        Column last = ends.size() > 1 ? first : titles.end();
        boolean monthly = first == null ? titles.day().size() == 2 : first.kind() == Column.Kind.MONTH;
        boolean dates = stamping.form() == Stamping.Form.TWO_DATES;
        if (givenSeconds > 0 || monthly) {
            return row.lasting(givenSeconds > 0 ? givenSeconds : TimeCells.MONTH);
        } else if (length != null && !dates && !TitledRows.isAbsent(line.cell(length.index()))) {
            return row.lasting(seconds(line, length));
        } else if (last == null || line.cell(last.index()).isBlank()) {
            return row;
        }
        Cell end = ends.size() > 1 ? ends.get(1) : line.cell(last.index());
        Dates.Stamp to = stamp(
                line,
                last,
                end,
                () -> titles.endDay() == null ? from.local().toLocalDate() : date(line, titles.endDay()));
        return TitledRows.read(
                line,
                last.index(),
                cell -> dates
                        ? Lengths.ofDays(row, to)
                        : Lengths.until(
                                row, to, TimeCells.isTimeOfDay(end), requireNonNullElse(zone, stamping.zone())));
    }

    /** What the first row's count of days shows of its end date. */
    Stamping stamping(TimedTable table) {
        if (stamping.form() != Stamping.Form.TWO_DATES
                || lengths.isEmpty()
                || table.sample().isEmpty()) {
            return stamping;
        }
        Line line = table.sample().get(0);
        try {
            int spare = time(line, 0, null, BigDecimal.ZERO).seconds() - seconds(line, lengths.get(0));
            return new Stamping(
                    stamping.form(),
                    stamping.role(),
                    stamping.zone(),
                    stamping.title(),
                    spare == 0 ? ReadAs.EndDates.INCLUDED : spare == TimeCells.DAY ? ReadAs.EndDates.EXCLUDED : null);
        } catch (BadValue noEvidence) {
            return stamping;
        }
    }

    private Timed numbered(Line line, int column, BigDecimal figure) {
        Column hour = titles.first() != null && titles.first().kind() == Column.Kind.HOUR ? titles.first() : null;
        long start = slots.starts().getOrDefault(column, 0);
        if (hour != null) {
            start = (long) Hours.SECONDS
                    * TitledRows.read(line, hour.index(), hoursBegin ? TimeTitles::hourNumber : TimeTitles::hourEnding);
        }
        if (nth != null) {
            long count = TitledRows.read(line, nth.index(), Numbers::parse)
                    .abs()
                    .min(BigDecimal.valueOf(TimeCells.DAY))
                    .longValue();
            start += nth.title().words().equals("minute") ? 60 * count : (count - 1) * nthSeconds;
        }
        LocalDate counted = day(line);
        return new Timed(
                counted.atStartOfDay().plusSeconds(start),
                ownZone(line),
                nth != null ? nthSeconds : hour != null ? Hours.SECONDS : slots.seconds(),
                counted,
                figure,
                false);
    }

    private Dates.Stamp stamp(Line line, Column column, Cell part, java.util.function.Supplier<LocalDate> onDay) {
        if ((column.kind() == Column.Kind.PERIOD
                        || column.index() != requireNonNull(titles.first()).index())
                ? TimeCells.isTimeOfDay(part)
                : !dated) {
            LocalDate on = onDay.get();
            return TitledRows.read(
                    line,
                    column.index(),
                    cell -> new Dates.Stamp(on.atStartOfDay().plus(TimeCells.timeOfDay(part)), null));
        }
        return TitledRows.read(line, column.index(), cell -> {
            Dates.Stamp stamp = column.kind() == Column.Kind.MONTH
                    ? new Dates.Stamp(Dates.inMonth(part).withDayOfMonth(1).atStartOfDay(), null)
                    : TimeCells.stamp(part, order);
            if (column.kind() == Column.Kind.DATE
                    && column.equals(titles.first())
                    && !stamp.local().toLocalTime().equals(LocalTime.MIDNIGHT)) {
                throw new BadValue(
                        Words.quoted(part.trimmed()) + " has a time of day, and the rows above it have none.",
                        "Give days and hours in separate files.");
            }
            return stamp;
        });
    }

    private LocalDate day(Line line) {
        List<Column> columns = titles.day();
        if (columns.size() > 1) {
            String text = columns.stream()
                            .map(column -> line.cell(column.index()).trimmed())
                            .collect(joining("-"))
                    + (columns.size() == 2 ? "-1" : "");
            day = TitledRows.read(line, columns.get(0).index(), cell -> Dates.parse(Cell.typed(text)));
        } else if (!columns.isEmpty()
                && (day == null || !line.cell(columns.get(0).index()).isBlank())) {
            day = date(line, columns.get(0));
        }
        if (day == null) {
            throw new UnreadableFile("It has times of day, but no date in a column or above its column titles.");
        }
        return day;
    }

    private LocalDate date(Line line, Column column) {
        return TitledRows.read(
                line,
                column.index(),
                cell -> TimeCells.stamp(cell, order).local().toLocalDate());
    }

    private @Nullable ZoneId ownZone(Line line) {
        return zoneColumn == null || line.cell(zoneColumn.index()).isBlank()
                ? null
                : TitledRows.read(line, zoneColumn.index(), cell -> {
                    if (zones.size() > MOST_KNOWN) {
                        zones.clear();
                    }
                    return zones.computeIfAbsent(
                            cell.trimmed(),
                            text -> Zones.in(Phrase.of(text))
                                    .orElseThrow(() -> new BadValue(
                                            Words.quoted(text) + " is not a time zone.",
                                            "Write it like Central, CST or UTC.")));
                });
    }

    private Stamping.Form form() {
        Column first = titles.first();
        if (nth != null || !slots.isEmpty() || (first != null && !dated)) {
            return Stamping.Form.DATE_AND_TIME;
        } else if (first == null) {
            return Stamping.Form.DATE;
        }
        Column end = titles.end();
        boolean two = first.kind() == Column.Kind.PERIOD
                ? TimeCells.ends(typical(first)).stream().allMatch(TimeTitles::isDateAlone)
                : TimeTitles.isDate(first) && end != null && TimeTitles.isDate(end);
        return two && givenSeconds == 0
                ? Stamping.Form.TWO_DATES
                : TimeTitles.isDate(first) && end == null ? Stamping.Form.DATE : Stamping.Form.STAMP;
    }

    private static boolean hasDate(Column column) {
        return column.kind() == Column.Kind.PERIOD
                ? !TimeCells.isTimeOfDay(TimeCells.ends(typical(column)).get(0))
                : column.kind() != Column.Kind.TIME && column.kind() != Column.Kind.HOUR;
    }

    private static Cell typical(Column periods) {
        return periods.sample().stream()
                .filter(cell -> Column.Kind.of(cell) == Column.Kind.PERIOD)
                .findFirst()
                .orElseThrow();
    }

    /** How many parts of an hour or a day a column counts, or 0 if it does no such thing. */
    private static int parts(Column column, boolean ofAnHour) {
        int count = (int) column.sample().stream().map(Cell::trimmed).distinct().count();
        int parts = count == 50 || count == 100 ? count / 25 * 24 : count;
        return column.kind() == Column.Kind.NUMBER && (ofAnHour ? PARTS_OF_AN_HOUR : PARTS_OF_A_DAY).contains(parts)
                ? parts
                : 0;
    }

    private int seconds(Line line, Column length) {
        String title = length.title().words();
        if (knownLengths.size() > MOST_KNOWN) {
            knownLengths.clear();
        }
        return knownLengths.computeIfAbsent(
                line.cell(length.index()),
                unused -> TitledRows.read(
                        line,
                        length.index(),
                        cell -> TimeCells.length(
                                cell,
                                title.contains("day")
                                        ? TimeCells.DAY
                                        : title.contains("min")
                                                ? 60
                                                : title.contains("hour")
                                                        ? Hours.SECONDS
                                                        : title.contains("sec")
                                                                        || (cell.text()
                                                                                        .endsWith("00")
                                                                                && cell.text()
                                                                                                .indexOf('.')
                                                                                        < 0)
                                                                ? 1
                                                                : 60)));
    }

    private static int given(@Nullable String interval) {
        try {
            return interval == null ? 0 : TimeCells.length(Cell.typed(interval), 60);
        } catch (BadValue bad) {
            throw new Unsettled("interval", bad.problem() + " " + bad.suggestion());
        }
    }
}
