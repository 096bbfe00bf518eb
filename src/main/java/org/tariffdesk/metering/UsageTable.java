package org.tariffdesk.metering;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tabular.Numbers;
import org.tariffdesk.tabular.TitledRows;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.Words;

/** Reads usage from rows: Ameren's download, an Opower-style export, or plain timestamps and kWh. */
final class UsageTable {
    private static final Pattern USAGE =
            Pattern.compile("(?!.*(export|receiv|cost|price|usd|cents|date|time|unit|type|point|per[km]wh))"
                    + "(.*kwh.*|(usage|consumption|import|delivered|energy|value|quantity).*|m?wh)");
    private static final Pattern UNITS = Pattern.compile("units?|uom|unitofmeasure|usageunits?");
    private static final Pattern INTERVAL = Pattern.compile("interval(length|minutes)?");
    private static final Pattern METER = Pattern.compile("meter(id|number|no)?");
    private static final Pattern TYPE = Pattern.compile("type|commodity");
    private static final Pattern OTHER_COMMODITY = Pattern.compile("(?i)gas|water");
    private static final Pattern MINUTES = Pattern.compile("(\\d{1,4})(min|mins|minutes?)?");
    private static final Pattern FIGURE = Pattern.compile("\\d[\\d.,/: -]*");
    private static final int DAY = 24 * Hours.SECONDS;

    /** Ameren's download has two sets of these columns side by side. */
    private record Series(int usage, int units, int interval) {}

    private record Given(String meter, Dates.Stamp time, long epochSecond, int seconds, BigDecimal kwh) {}

    private record Row(String meter, Moment at, int seconds, BigDecimal kwh) {}

    private record Slot(String meter, long epochSecond, int seconds) {}

    private final TitledRows table;
    private final TimeColumns times;
    private final Readings readings;
    private final List<Series> series = new ArrayList<>();
    private final List<Given> rows = new ArrayList<>();
    private final int meter;
    private final int type;
    private final boolean ameren;
    private int firstEmpty;

    private UsageTable(TitledRows table, Readings readings) {
        this.table = table;
        this.readings = readings;
        times = new TimeColumns(table, readings.zone());
        meter = table.column(METER);
        type = table.column(TYPE);
        List<Integer> usage = table.columns(USAGE);
        List<Integer> units = table.columns(UNITS);
        List<Integer> intervals = table.columns(INTERVAL);
        ameren = intervals.size() == usage.size() && units.size() == usage.size();
        if (ameren) {
            IntStream.range(0, usage.size())
                    .forEach(i -> series.add(new Series(usage.get(i), units.get(i), intervals.get(i))));
        } else {
            series.add(new Series(table.only(usage, "usage"), table.column(UNITS), table.column(INTERVAL)));
        }
    }

    static boolean read(Iterator<Line> lines, Readings readings) {
        Optional<TitledRows> found = TitledRows.find(lines, rows -> isTitles(rows) || isBareReading(rows));
        found.ifPresent(rows -> {
            boolean titled = isTitles(rows);
            if (!titled) {
                readings.warn(null, "The file has no column titles, so it was read as start times and kWh.");
            }
            new UsageTable(titled ? rows : rows.untitled("Start", "kWh"), readings).read();
        });
        return found.isPresent();
    }

    private static boolean isTitles(TitledRows rows) {
        return rows.column(USAGE) >= 0
                && TimeColumns.areIn(rows)
                && rows.titles().cells().stream()
                        .noneMatch(cell -> FIGURE.matcher(cell.trimmed()).matches());
    }

    /** Under titles that are not known, two columns could be anything. */
    private static boolean isBareReading(TitledRows rows) {
        if (rows.above().stream().anyMatch(line -> !line.cell(1).isBlank())) {
            return false;
        }
        Line line = rows.titles();
        try {
            Dates.stamp(line.cell(0));
            Numbers.parse(line.cell(1));
            return line.cells().stream().skip(2).allMatch(Cell::isBlank);
        } catch (BadValue notAReading) {
            return false;
        }
    }

    private void read() {
        table.forEach(this::row);
        if (firstEmpty > 0) {
            readings.warn(null, "Rows with no usage figure were left out, the first being row " + firstEmpty + ".");
        }
        int usual = usualSeconds();
        Map<Slot, List<BigDecimal>> repeatedHour = new LinkedHashMap<>();
        Map<LocalDateTime, Long> stamps =
                rows.stream().collect(Collectors.groupingBy(row -> row.time().local(), Collectors.counting()));
        boolean instants = times.endsAreInstants(stamps);
        for (Given given : rows) {
            Row row = started(given, given.seconds() > 0 ? given.seconds() : usual, instants);
            switch (row.at().kind()) {
                case PLAIN -> readings.add(row.meter(), row.at().epochSecond(), row.seconds(), row.kwh());
                case SKIPPED -> readings.addSkipped(row.meter(), row.at(), row.seconds(), row.kwh());
                case AMBIGUOUS ->
                    repeatedHour
                            .computeIfAbsent(
                                    new Slot(row.meter(), row.at().epochSecond(), row.seconds()),
                                    slot -> new ArrayList<>())
                            .add(row.kwh());
            }
        }
        Set<LocalDateTime> checked =
                repeatedHour.keySet().stream().map(this::laterThatDay).collect(Collectors.toSet());
        Map<LocalDateTime, List<Given>> later = rows.stream()
                .filter(row -> checked.contains(row.time().local()))
                .collect(Collectors.groupingBy(row -> row.time().local()));
        repeatedHour.forEach((slot, kwh) ->
                placeInRepeatedHour(slot, withoutCopies(slot, kwh, later.getOrDefault(laterThatDay(slot), List.of()))));
    }

    private LocalDateTime laterThatDay(Slot slot) {
        return readings.local(slot.epochSecond()).toLocalDateTime().plusHours(3);
    }

    /** A day that was pasted twice has each of its hours twice, which does not make a second 01:00. */
    private static List<BigDecimal> withoutCopies(Slot slot, List<BigDecimal> met, List<Given> later) {
        long copies = later.stream()
                .filter(row ->
                        row.meter().equals(slot.meter()) && (row.seconds() == 0 || row.seconds() == slot.seconds()))
                .count();
        return met.size() == copies && Set.copyOf(met).size() == 1 ? met.subList(0, 1) : met;
    }

    private void row(Line line) {
        if (OTHER_COMMODITY.matcher(line.cell(type).text()).find()) {
            readings.warn(null, "Rows for gas or water were left out.");
            return;
        }
        int before = rows.size();
        for (Series columns : series) {
            if (!TitledRows.isAbsent(line.cell(columns.usage()))) {
                Dates.Stamp at = times.time(line);
                BigDecimal kwh = TitledRows.read(line, columns.usage(), cell -> Readings.delivered(Numbers.parse(cell)))
                        .movePointRight(powerOfTen(line, columns));
                int seconds = TitledRows.isAbsent(line.cell(columns.interval()))
                        ? times.seconds(line)
                        : TitledRows.read(line, columns.interval(), UsageTable::seconds);
                rows.add(new Given(
                        line.cell(meter).trimmed().intern(),
                        at,
                        Moment.of(at.local(), at.offset(), readings.zone()).epochSecond(),
                        seconds,
                        kwh));
                Readings.refusePast(rows.size());
            }
        }
        if (rows.size() == before && firstEmpty == 0) {
            firstEmpty = line.number();
        }
    }

    private int powerOfTen(Line line, Series columns) {
        if (TitledRows.isAbsent(line.cell(columns.units()))) {
            String title = table.key(columns.usage());
            if (title.matches(".*([km]w|therms?|ccf)")) {
                throw new UnreadableFile("The column "
                        + Words.quoted(table.titles().cell(columns.usage()).trimmed()) + " is not in kWh, Wh or MWh.");
            }
            return title.contains("kwh") ? 0 : title.endsWith("mwh") ? 3 : title.endsWith("wh") ? -3 : 0;
        }
        return TitledRows.read(line, columns.units(), cell -> switch (Words.key(cell.text())) {
            case "kwh" -> 0;
            case "wh" -> -3;
            case "mwh" -> 3;
            default ->
                throw new BadValue(
                        Words.quoted(cell.trimmed()) + " is not a unit of electric energy.", "Use kWh, Wh or MWh.");
        });
    }

    private static int seconds(Cell interval) {
        Matcher minutes = MINUTES.matcher(Words.key(interval.text()));
        if (!minutes.matches() || Integer.parseInt(minutes.group(1)) == 0) {
            throw new BadValue(Words.quoted(interval.trimmed()) + " is not an interval.", "Write it like 15min.");
        }
        return Integer.parseInt(minutes.group(1)) * 60;
    }

    /** The commonest step between rows, for those that do not give their length. The shorter wins a tie. */
    private int usualSeconds() {
        long[] starts =
                rows.stream().mapToLong(Given::epochSecond).sorted().distinct().toArray();
        Map<Long, Integer> steps = new TreeMap<>();
        for (int i = 1; i < starts.length; i++) {
            steps.merge(starts[i] - starts[i - 1], 1, Integer::sum);
        }
        long usual = steps.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse((long) Hours.SECONDS);
        boolean daily = Arrays.stream(starts)
                .allMatch(start -> readings.local(start).toLocalTime().equals(LocalTime.MIDNIGHT));
        return daily && starts.length > 1 ? DAY : (int) Math.min(usual, Hours.SECONDS);
    }

    /** The row with its start and its true length: a day may have 23 or 25 hours. */
    private Row started(Given row, int seconds, boolean endsAreInstants) {
        Moment at = endsAreInstants && seconds <= Hours.SECONDS
                ? Moment.of(row.time().local(), row.time().offset(), readings.zone())
                        .minusSeconds(seconds)
                : times.start(row.time(), seconds);
        long length = seconds % DAY == 0
                ? readings.local(at.epochSecond()).plusDays(seconds / DAY).toEpochSecond() - at.epochSecond()
                : seconds;
        return new Row(row.meter(), at, (int) length, row.kwh());
    }

    /** A local time in the repeated hour is daylight time when first met, and standard time when met again. */
    private void placeInRepeatedHour(Slot slot, List<BigDecimal> met) {
        List<BigDecimal> kwh = new ArrayList<>(met);
        if (rows.get(0).epochSecond() > rows.get(rows.size() - 1).epochSecond()) {
            Collections.reverse(kwh);
        }
        if (ameren && kwh.size() == 1) {
            kwh = Collections.nCopies(2, kwh.get(0).divide(BigDecimal.valueOf(2)));
            LocalDate day = readings.local(slot.epochSecond()).toLocalDate();
            readings.warn(
                    day,
                    "On " + Words.date(day)
                            + " the file has 24 hours for a 25-hour day. Its usage from 01:00 was shared"
                            + " equally between the two hours of that name.");
        }
        for (int i = 0; i < kwh.size(); i++) {
            readings.add(slot.meter(), slot.epochSecond() + (long) (i % 2) * Hours.SECONDS, slot.seconds(), kwh.get(i));
        }
    }
}
