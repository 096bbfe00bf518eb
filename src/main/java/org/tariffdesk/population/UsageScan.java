package org.tariffdesk.population;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import org.tariffdesk.parquet.ColumnReader;
import org.tariffdesk.parquet.ParquetFile;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.Words;

/** Reads some row groups of one column of energy into the log, a batch of rows at a time. */
final class UsageScan {
    private static final int BATCH = 2048;
    private static final int LONGEST_STEP = 2 * UsageClock.HOUR;

    private final Contents.Part part;
    private final UsageColumns columns;
    private final UsageColumns.Energy energy;
    private final UsageClock clock;
    private final UsageLog.Writer writer;
    private final Codes places;
    private final Codes times;
    private final EnergyCodes figures;
    private final UsageFindings found = new UsageFindings();

    private final long[] series = new long[BATCH];
    private final long[] stamps = new long[BATCH];
    private final long[] values = new long[BATCH];
    private final long[] labels = new long[BATCH];

    private final long[] run = new long[UsageLog.LONGEST_RUN];
    private long runSeries;
    private long runRow;
    private long runStamp;
    private long step;
    private int length;

    /** {@code energy} has its unit. */
    UsageScan(
            Contents.Part part,
            UsageColumns columns,
            UsageColumns.Energy energy,
            Roster roster,
            UsageClock clock,
            UsageLog.Writer writer) {
        this.part = part;
        this.columns = columns;
        this.energy = energy;
        this.clock = clock;
        this.writer = writer;
        places = new Codes.Places(columns.account(), roster);
        times = new TimeCodes(columns.time(), clock, columns.local());
        figures = new EnergyCodes(energy.field(), requireNonNull(energy.unit()));
    }

    static String place(String file, long row) {
        return file + ", row " + Words.number(row + 1);
    }

    UsageFindings read(List<ParquetFile.Group> groups) {
        for (ParquetFile.Group group : groups) {
            try {
                read(group);
            } catch (IOException e) {
                found.faults()
                        .once(part.name(), String.valueOf(UnreadableFile.of(e).getMessage()));
            } catch (UnreadableFile | IndexOutOfBoundsException e) {
                found.faults()
                        .add(
                                part.name() + ", rows " + Words.number(group.first() + 1) + " to "
                                        + Words.number(group.first() + group.rows()),
                                e instanceof UnreadableFile ? String.valueOf(e.getMessage()) : "A column is missing.");
                break;
            }
        }
        close();
        writer.flush();
        found.rounded(figures.rounded());
        return found;
    }

    private void read(ParquetFile.Group group) throws IOException {
        Codes units = columns.units() == null ? null : new Codes.Units(columns.units(), energy.unit());
        Codes flows = columns.flows() == null || energy.generated() ? null : new Codes.Flows(columns.flows());
        Codes qualities = columns.quality() == null ? null : new Codes.Qualities(columns.quality());
        try (ColumnReader quality = qualities == null ? null : open(group, qualities);
                ColumnReader who = open(group, places);
                ColumnReader when = open(group, times);
                ColumnReader what = open(group, figures);
                ColumnReader unit = units == null ? null : open(group, units);
                ColumnReader flow = flows == null ? null : open(group, flows)) {
            for (long done = 0; done < group.rows() && !found.faults().stopsReading(); done += BATCH) {
                int count = (int) Math.min(BATCH, group.rows() - done);
                long first = group.first() + done;
                who.read(series, count);
                when.read(stamps, count);
                what.read(values, count);
                if (quality != null) {
                    quality.read(labels, count);
                    sift(requireNonNull(qualities), first, count);
                }
                if (unit != null) {
                    unit.read(labels, count);
                    sift(requireNonNull(units), first, count);
                }
                if (flow != null) {
                    flow.read(labels, count);
                    sift(requireNonNull(flows), first, count);
                }
                gather(first, count, flow != null);
            }
        }
    }

    private ColumnReader open(ParquetFile.Group group, Codes codes) throws IOException {
        return part.file().read(group, codes.field, codes);
    }

    /** Drops the rows that a label rules out. A blank label rules out nothing. */
    private void sift(Codes codes, long first, int count) {
        for (int i = 0; i < count; i++) {
            if (labels[i] <= Codes.LEFT_OUT && series[i] != Codes.LEFT_OUT) {
                series[i] = Codes.LEFT_OUT;
                if (labels[i] < Codes.LEFT_OUT) {
                    found.faults().once(place(part.name(), first + i), codes.problem(labels[i]));
                }
            }
        }
    }

    private void gather(long first, int count, boolean directed) {
        for (int i = 0; directed && i < count; i++) {
            series[i] = series[i] < 0 ? series[i] : UsageLog.series(series[i], labels[i] == 1);
        }
        int at = 0;
        while (at < count) {
            if (series[at] < 0 || stamps[at] < 0 || values[at] < HourlyYear.MISSING) {
                close();
                refuse(at, first + at);
                at++;
            } else {
                long own = directed ? series[at] : UsageLog.series(series[at], energy.generated());
                long ahead = stamps[at] - runStamp;
                if (length == 1 && ahead > 0 && ahead <= LONGEST_STEP && ahead % 2 == 0) {
                    step = ahead;
                }
                if (length == 0 || length == run.length || own != runSeries || ahead != length * step) {
                    close();
                    runSeries = own;
                    runRow = first + at;
                    runStamp = stamps[at];
                    step = LONGEST_STEP;
                }
                at = extend(at, Math.min(count, at + run.length - length));
            }
        }
    }

    /** Adds the row to the run, with all after it that keep in step. Returns the next row. */
    private int extend(int from, int limit) {
        long who = series[from];
        long stride = step;
        long next = stamps[from] + stride;
        int to = from + 1;
        while (to < limit && series[to] == who && stamps[to] == next && values[to] >= HourlyYear.MISSING) {
            to++;
            next += stride;
        }
        System.arraycopy(values, from, run, length, to - from);
        length += to - from;
        return to;
    }

    private void close() {
        if (length > 0) {
            writer.add(runSeries, runRow, (int) runStamp, (int) step, run, length);
            found.spans(
                    clock.minute((int) runStamp, false), clock.minute((int) (runStamp + (length - 1) * step), false));
            length = 0;
        }
    }

    private void refuse(int at, long row) {
        if (series[at] == Codes.LEFT_OUT) {
            found.otherKind();
        } else if (stamps[at] == UsageClock.OUTSIDE) {
            found.outside(1);
        } else if (series[at] < Codes.LEFT_OUT) {
            // An unknown account has thousands of rows together.
            if (at == 0 || series[at - 1] != series[at] || stamps[at - 1] == UsageClock.OUTSIDE) {
                found.faults().once(place(part.name(), row), places.problem(series[at]));
            }
        } else {
            found.faults()
                    .add(
                            place(part.name(), row),
                            series[at] < 0
                                    ? places.problem(series[at])
                                    : stamps[at] < 0 ? times.problem(stamps[at]) : figures.problem(values[at]));
        }
    }
}
