package org.tariffdesk.metering;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tabular.Numbers;
import org.tariffdesk.tabular.TitledRows;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Words;

/** Reads a table's rows of energy into a channel for each meter, flow and set of columns. */
final class UsageTable {
    private static final Pattern UNIT_LABEL = Pattern.compile(".*\\b(units?|uom)\\b.*");
    private static final Pattern COMMODITY_LABEL =
            Pattern.compile("(\\w+ )?(resource|commodity|fuel|type)( type)?|service|usage");
    private static final Pattern FOREIGN_PROSE =
            Pattern.compile("\\b(therms|ccf|(gas|water) (usage|use|consumption|meter|service))\\b");
    private static final Pattern GENERATING_PROSE =
            Pattern.compile("production|(solar|pv) (generation|output|yield)|generation (report|data)");
    private static final Pattern USED = Pattern.compile("usage|consum");
    private static final Pattern AVERAGE = Pattern.compile("\\b(avg|average|mean)\\b");
    private static final Pattern SUFFIXED = Pattern.compile("(?i)(.*\\d) ?([km]?wh|\\*|\\(?e(?:st)?\\)?)");

    /** How the rows of one series that have one mark are read. {@code rows} is null if they are left out. */
    private record Way(
            Unit unit, @Nullable Flow flow, @Nullable Gathered into) {}

    private record Key(List<String> meter, @Nullable Flow flow, boolean power) {}

    private record Gathered(Key key, List<Timed> rows, Set<String> labels, HowRead how) {}

    private final class Reader {
        private final UsageColumns.Series series;
        private final @Nullable Column units;
        private final @Nullable Column length;
        private final Map<RowMarks.Mark, Way> ways = new IdentityHashMap<>();

        Reader(UsageColumns.Series series) {
            this.series = series;
            Column first = series.columns().get(0);
            units = marks.unitsOf(first);
            length = Column.preferring(times.lengths(), column -> column.index() > first.index()).stream()
                    .findFirst()
                    .orElse(null);
        }
    }

    private record Place(int column, Key key) {}

    private final TimedTable table;
    private final TimeColumns times;
    private final Channels channels;
    private final ReadAs as;
    private final String file;
    private final HowRead how = new HowRead();
    private final RowMarks marks;
    private final boolean wide;
    private final Map<Place, Gathered> gathered = new LinkedHashMap<>();
    private final Map<Place, UsageColumns.Series> sources = new HashMap<>();
    private List<Reader> readers;
    private int firstEmpty;
    private int forecasts;

    private UsageTable(String file, TimedTable table, TimeColumns times, Channels channels) {
        this.file = file;
        this.table = table;
        this.times = times;
        this.channels = channels;
        as = channels.as();
        wide = !times.slots(table).isEmpty();
        List<UsageColumns.Series> series = new UsageColumns(table, times).choose(channels.wanted(), as, how);
        marks = new RowMarks(
                table,
                column -> !times.uses(column)
                        && series.stream().noneMatch(each -> each.columns().contains(column)));
        readers = series.stream().map(Reader::new).toList();
    }

    /** False if the rows are no table of energy by time. */
    static boolean read(String file, Iterator<Line> lines, Channels channels) {
        Optional<TimedTable> table = TimedTable.find(lines, UsageColumns::mayHoldEnergy);
        Optional<TimeColumns> times = table.flatMap(found -> TimeColumns.of(found, channels.as(), channels.zone()));
        return times.isPresent() && new UsageTable(file, table.orElseThrow(), times.get(), channels).read();
    }

    private boolean read() {
        if (readers.isEmpty()) {
            List<Column> unknown = new UsageColumns(table, times).unknown();
            if (!unknown.isEmpty()) {
                channels.leaveOut(
                        file,
                        "figures whose titles do not say that they are usage",
                        new Unsettled(
                                "column",
                                "No title says which column is the usage. Its figures are in " + Column.listed(unknown)
                                        + ". Which is it?"));
            }
            return !unknown.isEmpty();
        }
        Stamping stamping = times.stamping(table);
        table.rows().forEach(this::row);
        if (!table.titled()) {
            how.warn("The file has no column titles.");
        }
        if (firstEmpty > 0) {
            how.warn("Rows with no usage figure were left out, the first being row " + firstEmpty + ".");
        }
        if (forecasts > 0) {
            channels.leaveOut(file, Words.count(forecasts, "forecast reading"), null);
        }
        if (times.isDayFirst()) {
            how.say(HowRead.Trait.MANNER, "dates day first");
        }
        Set<List<String>> registers = new HashSet<>();
        gathered.entrySet().stream()
                .sorted(Comparator.comparing(each -> each.getKey().key().flow() == Flow.EXPORTED))
                .forEach(each ->
                        settle(each.getValue(), requireNonNull(sources.get(each.getKey())), stamping, registers));
        return true;
    }

    private void row(Line line) {
        boolean any = false;
        for (Reader reader : readers) {
            List<Column> columns = reader.series.columns();
            for (int i = 0; i < (wide ? columns.size() : 1); i++) {
                List<Column> added = wide ? columns.subList(i, i + 1) : columns;
                if (hasFigure(line, added)) {
                    if (!any
                            && !Character.isDigit(line.cell(added.get(0).index())
                                    .text()
                                    .concat(" ")
                                    .charAt(0))
                            && !times.isTimed(line)
                            && isHeading(line)) {
                        return;
                    }
                    any = true;
                    add(line, reader, added);
                }
            }
        }
        if (!any && firstEmpty == 0 && times.isTimed(line)) {
            firstEmpty = line.number();
        }
    }

    /** Some downloads have a section for each day, or for each flow, under titles of its own. */
    private boolean isHeading(Line line) {
        if (!TimedTable.isTitles(line)) {
            return false;
        } else if (wide || readers.size() > 1 || readers.get(0).series.columns().size() > 1) {
            return line.cells().stream()
                    .map(Cell::trimmed)
                    .toList()
                    .equals(table.rows().titles().cells().stream()
                            .map(Cell::trimmed)
                            .toList());
        }
        UsageColumns.Series was = readers.get(0).series;
        Phrase title = Phrase.of(line.cell(was.columns().get(0).index()).trimmed());
        boolean titles = UsageColumns.mayHoldEnergy(title)
                && line.cells().size() == table.rows().titles().cells().size();
        if (titles) {
            readers = List.of(new Reader(
                    new UsageColumns.Series(was.columns(), title, title.flow().orElse(null))));
        }
        return titles;
    }

    private static boolean hasFigure(Line line, List<Column> columns) {
        for (Column column : columns) {
            if (!TitledRows.isAbsent(line.cell(column.index()))) {
                return true;
            }
        }
        return false;
    }

    private void add(Line line, Reader reader, List<Column> columns) {
        Way way = reader.ways.computeIfAbsent(marks.mark(line, reader.units), mark -> way(reader.series, mark));
        RowMarks.Quality quality = marks.quality(line);
        forecasts += way.into() != null && quality == RowMarks.Quality.FORECAST ? 1 : 0;
        if (way.into() == null || quality == RowMarks.Quality.FORECAST) {
            return;
        }
        boolean estimated = quality == RowMarks.Quality.ESTIMATED || reader.series.estimated();
        BigDecimal sum = BigDecimal.ZERO;
        for (Column column : columns) {
            Cell cell = line.cell(column.index());
            if (!TitledRows.isAbsent(cell)) {
                Matcher suffixed =
                        Character.isDigit(cell.text().charAt(cell.text().length() - 1))
                                ? null
                                : SUFFIXED.matcher(cell.trimmed());
                boolean plain = suffixed == null || !suffixed.matches();
                Optional<Unit> own = plain
                        ? Optional.empty()
                        : Phrase.of(requireNonNull(suffixed).group(2)).unit();
                BigDecimal figure = TitledRows.read(
                        line,
                        column.index(),
                        plain
                                ? Numbers::parse
                                : whole -> Numbers.parse(
                                        new Cell(requireNonNull(suffixed).group(1), whole.kind())));
                if (figure.signum() < 0
                        && (way.flow() == null || way.flow() == Flow.DELIVERED)
                        && channels.wanted() == Flow.DELIVERED) {
                    throw new Unsettled(
                            "measures",
                            "Cell " + line.address(column.index()) + ": " + Words.number(figure)
                                    + " is below zero. Are the figures net of exports? If not, mend the cell.");
                }
                estimated |= !plain && own.isEmpty();
                sum = sum.signum() == 0
                        ? own.orElse(way.unit()).scaled(figure)
                        : sum.add(own.orElse(way.unit()).scaled(figure));
            }
        }
        Timed row = times.time(line, columns.get(0).index(), reader.length, sum);
        way.into().rows().add(estimated ? row.of(sum, true) : row);
        channels.count();
    }

    private Way way(UsageColumns.Series series, RowMarks.Mark mark) {
        Phrase title = series.title();
        String foreign = mark.foreign() != null
                ? mark.foreign()
                : as.unit() != null || mark.electric()
                        ? null
                        : title.foreign().or(this::foreignHeading).orElse(null);
        if (foreign != null) {
            channels.leaveOut(
                    file,
                    foreign,
                    mark.foreign() != null
                            ? null
                            : new Unsettled(
                                    "unit",
                                    "It measures " + foreign
                                            + ", and not electricity. If that label is wrong, what is the unit?"));
            return new Way(Unit.KWH, null, null);
        } else if (!channels.wants(mark.meter(), mark.label(), mark::isCalled)) {
            return new Way(Unit.KWH, null, null);
        }
        HowRead own = new HowRead();
        Unit unit = unit(series, mark, own);
        if (unit.isPower() && as.unit() == null && !title.has(AVERAGE)) {
            channels.leaveOut(
                    file,
                    "demand in " + unit.name().replace("KW", "kW"),
                    new Unsettled(
                            "unit",
                            Words.capitalized(Column.letters(series.columns())) + " is not in kWh, but in "
                                    + unit.name().replace("KW", "kW")
                                    + ", which is power. Is each figure the interval's average power?"));
            return new Way(unit, null, null);
        }
        Flow flow = mark.flow() != null
                        && (series.flow() == null || series.flow() == Flow.DELIVERED || series.flow() == Flow.NET)
                ? mark.flow()
                : series.flow() != null
                        ? series.flow()
                        : !title.has(USED)
                                        && table.heading()
                                                .prose()
                                                .anyMatch(line -> line.has(GENERATING_PROSE) && !line.has(USED))
                                ? Flow.GENERATED
                                : null;
        flow = as.measures() != null && (flow == null || (as.measures() == Flow.NET && flow == Flow.DELIVERED))
                ? as.measures()
                : flow;
        Key key = new Key(mark.meter(), flow, unit.isPower());
        Place place = new Place(series.columns().get(0).index(), key);
        Gathered into = gathered.computeIfAbsent(
                place, unused -> new Gathered(key, new ArrayList<>(), new LinkedHashSet<>(), new HowRead()));
        sources.putIfAbsent(place, series);
        into.labels().add(mark.label());
        into.how().add(own);
        into.how().say(HowRead.Trait.UNIT, unit.inSentence());
        into.how().say(HowRead.Trait.SOURCE, Column.letters(series.columns()));
        return new Way(unit, flow, into);
    }

    /** A row's own unit, a title's and a heading's must agree. */
    private Unit unit(UsageColumns.Series series, RowMarks.Mark mark, HowRead own) {
        Optional<Unit> headed = table.heading()
                .labelled(UNIT_LABEL)
                .flatMap(value -> value.unit().stream())
                .findFirst()
                .filter(unit -> mark.unit() == null);
        List<Unit> said = Stream.of(
                        Optional.ofNullable(mark.unit()), series.title().unit(), headed)
                .flatMap(Optional::stream)
                .filter(unit -> !unit.isPrice())
                .distinct()
                .toList();
        String words = Words.and(said.stream().map(Unit::inSentence).toList());
        if (as.unit() != null) {
            if (!said.isEmpty() && !said.contains(as.unit())) {
                own.warn("The file says " + words + ". It was read as "
                        + as.unit().inSentence() + ", as asked.");
            }
            return said.size() == 1
                            && mark.unit() != null
                            && mark.unit().isPower() != as.unit().isPower()
                            && !as.unit().isPower()
                    ? mark.unit()
                    : as.unit();
        } else if (said.size() > 1) {
            throw new Unsettled(
                    "unit",
                    "It gives both " + words + " for " + Column.letters(series.columns()) + ". Which is the unit?");
        }
        return said.stream()
                .findFirst()
                .or(() -> table.heading()
                        .prose()
                        .flatMap(line -> line.unit().stream())
                        .filter(unit -> !unit.isPower() && !unit.isPrice())
                        .findFirst())
                .orElseGet(() -> {
                    if (series.columns().get(0).values().stream()
                            .allMatch(value -> value.unit().isEmpty())) {
                        own.warn("The file gives no unit, so its figures were taken to be kWh.");
                    }
                    return Unit.KWH;
                });
    }

    /** A file's name counts only where nothing in it gives a unit. */
    private Optional<String> foreignHeading() {
        Heading heading = table.heading();
        boolean unitless = readers.get(0).series.title().unit().isEmpty()
                && readers.get(0).units == null
                && heading.all().allMatch(line -> line.unit().isEmpty());
        return Stream.of(
                        heading.labelled(UNIT_LABEL),
                        heading.labelled(COMMODITY_LABEL),
                        heading.prose().filter(line -> line.has(FOREIGN_PROSE)),
                        Stream.of(Phrase.of(file.replaceFirst(" in .*", ""))).filter(name -> unitless))
                .flatMap(said -> said)
                .flatMap(said -> said.foreign().stream())
                .findFirst();
    }

    /** A meter whose deliveries are a running total has one for its exports too, which may stand still. */
    private void settle(Gathered rows, UsageColumns.Series series, Stamping stamping, Set<List<String>> registers) {
        if (rows.rows().isEmpty()) {
            return;
        }
        HowRead own = rows.how();
        Timeline timeline = new Timeline(stamping, as, channels.zone(), own);
        List<Timed> ordered = rows.rows().stream()
                .filter(row -> row.local().getHour() != 1
                        || row.local().getDayOfWeek() != DayOfWeek.SUNDAY
                        || rows.rows().size() == 1)
                .sorted(Comparator.comparingLong(Timed::second))
                .toList();
        boolean running = !rows.key().power()
                && !ordered.isEmpty()
                && ((rows.key().flow() == Flow.EXPORTED
                                && registers.contains(rows.key().meter()))
                        || RunningTotals.are(
                                ordered.stream().map(Timed::figure).toList(),
                                series.said(),
                                Column.letters(series.columns()),
                                as,
                                own));
        if (running) {
            registers.add(rows.key().meter());
        }
        List<Interval> intervals = running
                ? RunningTotals.usage(timeline.readings(rows.rows()), channels.zone(), own)
                : timeline.intervals(rows.rows());
        rows.rows().clear();
        if (rows.key().power()) {
            intervals = intervals.stream()
                    .map(each -> each.of(each.figure()
                            .multiply(BigDecimal.valueOf(each.seconds()))
                            .divide(
                                    BigDecimal.valueOf(Hours.SECONDS),
                                    each.figure().scale() + 6,
                                    Money.ROUNDING)))
                    .toList();
        }
        own.add(how);
        channels.add(new Channels.Channel(
                file,
                new Readings.Meter(String.join(" ", rows.key().meter()), false),
                rows.key().flow(),
                rows.labels().size() > 1 ? joined(intervals, rows.labels()) : intervals,
                own));
    }

    /** Rows for one time under several labels are periods of use, which add up, or channels, of which one is wanted. */
    private static List<Interval> joined(List<Interval> intervals, Set<String> labels) {
        Map<List<Long>, Interval> byTime = new LinkedHashMap<>();
        boolean parts = labels.stream().allMatch(label -> UsageColumns.isPart(Phrase.of(label)));
        intervals.forEach(each ->
                byTime.merge(List.of(each.start(), each.end(), (long) each.fit().ordinal()), each, (one, other) -> {
                    if (!parts && one.figure().compareTo(other.figure()) != 0) {
                        throw new Unsettled(
                                "meter",
                                "It has rows for the same time marked "
                                        + Words.and(labels.stream()
                                                .limit(8)
                                                .map(Words::quoted)
                                                .toList()) + ". Which are wanted?");
                    }
                    return parts && each.seconds() > Hours.SECONDS
                            ? one.of(one.figure().add(other.figure()))
                            : parts ? one.of(one.figure().max(other.figure())) : one;
                }));
        return List.copyOf(byTime.values());
    }
}
