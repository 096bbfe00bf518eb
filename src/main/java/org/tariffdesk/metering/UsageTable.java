package org.tariffdesk.metering;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tabular.Numbers;
import org.tariffdesk.tabular.TitledRows;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Words;

/** Reads a table's rows of energy into a channel for each meter, flow and set of columns. */
final class UsageTable {
    private static final Pattern AVERAGE = Pattern.compile("\\b(avg|average|mean)\\b");
    private static final Pattern SUFFIXED = Pattern.compile("(?i)(.*\\d) ?([km]?wh|\\*|\\(?e(?:st)?\\)?)");
    private static final Pattern TOTAL = Pattern.compile("(?i)\\b(sub)?totals?\\b");
    private static final int MOST_NOTES = 20;
    private static final int PLACES = 6;

    /** {@code channel} is empty unless the user asked for several to be added. */
    private record Key(
            int column,
            List<String> meter,
            String channel,
            @Nullable Flow flow,
            boolean power) {}

    private record Gathered(Key key, UsageColumns.Series series, List<Timed> rows, Set<String> labels, HowRead how) {}

    /** How the rows of one series that have one mark are read. {@code into} is null if they are left out. */
    private record Way(Unit unit, @Nullable Gathered into) {
        static final Way LEFT_OUT = new Way(Unit.KWH, null);
    }

    private record Reader(
            UsageColumns.Series series,
            @Nullable Column units,
            @Nullable Column length,
            Map<RowMarks.Mark, Way> ways) {}

    private final TimedTable table;
    private final TimeColumns times;
    private final Channels channels;
    private final UsageLabels labels;
    private final HowRead how = new HowRead();
    private final RowMarks marks;
    private final boolean wide;
    private final Map<Key, Gathered> gathered = new LinkedHashMap<>();
    private final Set<Unit> units = EnumSet.noneOf(Unit.class);
    private final List<Line> notes = new ArrayList<>();
    private List<Reader> readers;
    private int firstEmpty;
    private int forecasts;

    private UsageTable(String file, TimedTable table, TimeColumns times, Channels channels) {
        this.table = table;
        this.times = times;
        this.channels = channels;
        labels = new UsageLabels(file, table, channels.as());
        wide = !times.slots(table).isEmpty();
        List<UsageColumns.Series> series = new UsageColumns(table, times).choose(channels.wanted(), channels.as(), how);
        marks = new RowMarks(
                table,
                column -> !times.uses(column)
                        && series.stream().noneMatch(each -> each.columns().contains(column)));
        readers = series.stream().map(this::reader).toList();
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
                        labels.file(),
                        "figures whose titles do not say that they are usage",
                        new Unsettled(
                                "column",
                                "No title says which column is the usage. Its figures are in " + Column.listed(unknown)
                                        + ". Which is it?"));
            }
            return !unknown.isEmpty();
        }
        Stamping stamping = times.stamping(table);
        table.rows().forEach(line -> {
            try {
                row(line);
            } catch (BadValue bad) {
                if (times.isTimed(line)
                        || line.cells().stream()
                                .noneMatch(cell -> TOTAL.matcher(cell.text()).find())) {
                    throw bad;
                }
            }
        });
        labels.requireAgreement(new Heading(notes), units, stamping.zone());
        times.tell(how);
        if (!table.titled()) {
            how.warn("The file has no column titles.");
        }
        if (firstEmpty > 0) {
            how.warn("Rows with no usage figure, or marked as missing, were left out, the first being row " + firstEmpty
                    + ".");
        }
        if (forecasts > 0) {
            channels.leaveOut(labels.file(), Words.count(forecasts, "forecast reading"), null);
        }
        Set<List<String>> registers = new HashSet<>();
        gathered.values().stream()
                .filter(each -> !each.rows().isEmpty())
                .sorted(Comparator.comparing(each -> each.key().flow() == Flow.EXPORTED))
                .forEach(each -> settle(each, stamping, registers));
        return true;
    }

    private Reader reader(UsageColumns.Series series) {
        Column first = series.columns().get(0);
        return new Reader(
                series,
                marks.unitsOf(first),
                Column.preferring(times.lengths(), column -> column.index() > first.index()).stream()
                        .findFirst()
                        .orElse(null),
                new HashMap<>());
    }

    private void row(Line line) {
        boolean any = false;
        for (Reader reader : readers) {
            List<Column> columns = reader.series().columns();
            for (int i = 0; i < (wide ? columns.size() : 1); i++) {
                List<Column> added = wide ? columns.subList(i, i + 1) : columns;
                if (hasFigure(line, added)) {
                    if (!any
                            && !Character.isDigit(line.cell(added.get(0).index())
                                    .text()
                                    .concat(" ")
                                    .charAt(0))
                            && !times.isTimed(line)
                            && startsSection(line)) {
                        return;
                    }
                    any = true;
                    add(line, reader, added);
                }
            }
        }
        if (!any && (firstEmpty == 0 || notes.size() < MOST_NOTES)) {
            if (times.isTimed(line)) {
                firstEmpty = firstEmpty == 0 ? line.number() : firstEmpty;
            } else if (notes.size() < MOST_NOTES) {
                notes.add(line);
            }
        }
    }

    /** Some downloads have a section for each day, or for each flow, under titles of its own. */
    private boolean startsSection(Line line) {
        UsageColumns.Series was = readers.get(0).series();
        Phrase title = Phrase.of(line.cell(was.columns().get(0).index()).trimmed());
        boolean starts = readers.size() == 1
                && was.columns().size() == 1
                && TimedTable.isTitles(line)
                && UsageColumns.mayHoldEnergy(title)
                && line.cells().size() == table.rows().titles().cells().size();
        if (starts) {
            readers = List.of(reader(
                    new UsageColumns.Series(was.columns(), title, title.flow().orElse(null))));
        }
        return starts;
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
        Way way = reader.ways().computeIfAbsent(marks.mark(line, reader.units()), mark -> way(reader.series(), mark));
        Gathered into = way.into();
        RowMarks.Quality quality = marks.quality(line);
        if (into == null || quality == RowMarks.Quality.FORECAST) {
            forecasts += into == null ? 0 : 1;
            return;
        }
        boolean estimated =
                quality != RowMarks.Quality.ACTUAL || reader.series().estimated();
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
                        whole -> Numbers.parse(
                                plain
                                        ? whole
                                        : whole.with(requireNonNull(suffixed).group(1)),
                                way.unit().label()));
                if (figure.signum() < 0
                        && requireNonNullElse(into.key().flow(), Flow.DELIVERED) == Flow.DELIVERED
                        && channels.wanted() == Flow.DELIVERED) {
                    throw new Unsettled(
                            "measures",
                            "Cell " + line.address(column.index()) + ": " + Words.number(figure)
                                    + " is below zero. Are the figures net of exports? If not, mend the cell.");
                }
                estimated |= !plain && own.isEmpty();
                sum = sum.add(own.orElse(way.unit()).scaled(figure));
            }
        }
        if (quality == RowMarks.Quality.MISSING && sum.signum() == 0) {
            firstEmpty = firstEmpty == 0 ? line.number() : firstEmpty;
            return;
        }
        Timed row = times.time(line, columns.get(0).index(), reader.length(), sum);
        into.rows().add(estimated ? row.asEstimate() : row);
        channels.count();
    }

    private Way way(UsageColumns.Series series, RowMarks.Mark mark) {
        ReadAs as = channels.as();
        String foreign = mark.foreign() != null
                ? mark.foreign()
                : labels.foreign(series, mark).orElse(null);
        if (foreign != null) {
            channels.leaveOut(
                    labels.file(),
                    foreign,
                    mark.foreign() != null
                            ? null
                            : new Unsettled(
                                    "unit",
                                    "It measures " + foreign
                                            + ", and not electricity. If that label is wrong, what is the unit?"));
            return Way.LEFT_OUT;
        }
        Flow flow = labels.flow(series, mark);
        // A channel of exports goes with whichever channel of deliveries is chosen.
        boolean beside = flow == Flow.EXPORTED
                && channels.wanted() == Flow.DELIVERED
                && !mark.label().isEmpty()
                && marks.hasOneMeter();
        if (!beside && !channels.wants(mark.meter(), mark.label(), mark::isCalled)) {
            return Way.LEFT_OUT;
        }
        HowRead own = new HowRead();
        Unit unit = labels.unit(series, mark, own);
        Unit power = unit.isPower()
                ? as.unit() == null && !series.title().has(AVERAGE) ? unit : null
                : mark.unit() != null && mark.unit().isPower() ? mark.unit() : null;
        if (power != null) {
            String name = power.label().replace("Average ", "");
            channels.leaveOut(
                    labels.file(),
                    "demand in " + name,
                    new Unsettled(
                            "unit",
                            Words.capitalized(Column.letters(series.columns())) + " is not in kWh, but in " + name
                                    + ", which is power. Is each figure the interval's average power?"));
            return Way.LEFT_OUT;
        }
        boolean added = as.meter() != null && as.meter().contains("+");
        Gathered into = gathered.computeIfAbsent(
                new Key(series.columns().get(0).index(), mark.meter(), added ? mark.label() : "", flow, unit.isPower()),
                key -> new Gathered(key, series, new ArrayList<>(), new LinkedHashSet<>(), new HowRead()));
        units.add(unit);
        into.labels().add(mark.label());
        into.how().add(own);
        into.how().say(HowRead.Trait.UNIT, unit.inSentence());
        into.how().say(HowRead.Trait.SOURCE, Column.letters(series.columns()));
        return new Way(unit, into);
    }

    /** A meter whose deliveries are a running total has one for its exports too, which may stand still. */
    private void settle(Gathered gather, Stamping stamping, Set<List<String>> registers) {
        Key key = gather.key();
        HowRead own = gather.how();
        Timeline timeline = new Timeline(stamping, channels.as(), channels.zone(), own);
        // Rows of the hour that the autumn repeats would sort out of their order.
        List<BigDecimal> ordered = gather.rows().stream()
                .filter(row -> row.local().getHour() != 1 || row.local().getDayOfWeek() != DayOfWeek.SUNDAY)
                .sorted(Comparator.comparingLong(Timed::second))
                .map(Timed::figure)
                .toList();
        boolean running = !key.power()
                && !ordered.isEmpty()
                && ((key.flow() == Flow.EXPORTED && registers.contains(key.meter()))
                        || RunningTotals.are(
                                ordered,
                                gather.series().said(),
                                Column.letters(gather.series().columns()),
                                channels.as(),
                                own));
        if (running) {
            registers.add(key.meter());
        }
        List<Interval> intervals = running
                ? RunningTotals.usage(timeline.readings(gather.rows()), channels.zone(), own)
                : timeline.intervals(gather.rows());
        gather.rows().clear();
        intervals = gather.labels().size() > 1 ? UsageLabels.joined(intervals, gather.labels()) : intervals;
        BigDecimal multiplier = labels.multiplier(running, own);
        own.add(how);
        Channels.Channel channel = new Channels.Channel(
                labels.file(),
                new Readings.Meter((String.join(" ", key.meter()) + " " + key.channel()).strip(), false),
                key.flow(),
                key.power() ? energy(intervals) : intervals,
                own);
        channels.add(
                multiplier.compareTo(BigDecimal.ONE) == 0 ? channel : channel.of(key.flow(), multiplier::multiply));
    }

    /** Each hour's sum so far is rounded, and not each interval, so that twelve twelfths make a whole. */
    private static List<Interval> energy(List<Interval> kw) {
        BigDecimal hour = BigDecimal.valueOf(Hours.SECONDS);
        Map<Integer, BigDecimal> soFar = new HashMap<>();
        Map<Interval, Interval> kwh = new LinkedHashMap<>();
        kw.forEach(interval -> kwh.computeIfAbsent(interval, each -> {
            BigDecimal before = soFar.getOrDefault(Hours.holding(each.start()), BigDecimal.ZERO);
            BigDecimal after = before.add(each.figure().multiply(BigDecimal.valueOf(each.seconds())));
            soFar.put(Hours.holding(each.start()), after);
            return each.of(
                    after.divide(hour, PLACES, Money.ROUNDING).subtract(before.divide(hour, PLACES, Money.ROUNDING)));
        }));
        return List.copyOf(kwh.values());
    }
}
