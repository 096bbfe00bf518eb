package org.tariffdesk.metering;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.Words;

/** Tells a meter's running totals from each interval's usage, and turns the one into the other. */
final class RunningTotals {
    /** More rises in a row than half a day has hours are not how a load behaves. */
    private static final int LONG_RISE = 12;
    /** A register has counted far more than one interval's usage before the file begins. */
    private static final int HEAD_START = 20;

    private static final int PLACES = 6;

    /** What the file's own words say. "Reading" is put on both kinds. */
    enum Said {
        RUNNING,
        READING,
        NOTHING
    }

    private RunningTotals() {}

    /** The figures are in order of time. {@code where} is such as "column B". */
    static boolean are(List<BigDecimal> figures, Said said, String where, ReadAs as, HowRead how) {
        int rises = 0;
        int falls = 0;
        BigDecimal risen = BigDecimal.ZERO;
        BigDecimal step = BigDecimal.ZERO;
        boolean even = true;
        for (int i = 1; i < figures.size(); i++) {
            BigDecimal change = figures.get(i).subtract(figures.get(i - 1));
            falls += change.signum() < 0 ? 1 : 0;
            if (change.signum() > 0) {
                even &= rises++ == 0 || change.compareTo(step) == 0;
                step = change;
                risen = risen.add(change);
            }
        }
        boolean climbs = rises > 0 && falls * LONG_RISE < rises;
        BigDecimal first = figures.stream()
                .filter(figure -> figure.signum() > 0)
                .findFirst()
                .orElse(BigDecimal.ZERO);
        boolean headStart =
                first.multiply(BigDecimal.valueOf(rises)).compareTo(risen.multiply(BigDecimal.valueOf(HEAD_START))) > 0;
        boolean sure = climbs
                && (said != Said.NOTHING
                        || (rises >= LONG_RISE && (headStart || (falls == 0 && rises > 4 * LONG_RISE))));
        String evidence = Words.capitalized(where) + " climbs from " + Words.number(figures.get(0)) + " to "
                + Words.number(Collections.max(figures)) + ", as a register's running total does.";
        if (as.figures() != null) {
            if (sure && as.figures() == ReadAs.Figures.PER_INTERVAL) {
                how.warn(evidence + " Each figure was read as an interval's usage, as asked.");
            }
            return as.figures() == ReadAs.Figures.RUNNING_TOTAL;
        } else if (sure || (said == Said.RUNNING && falls == 0)) {
            return true;
        } else if (said == Said.RUNNING) {
            throw new Unsettled(
                    "figures",
                    Words.capitalized(where) + " is marked as a running total, but it falls "
                            + Words.count(falls, "time") + ". Is each figure a running total, or an interval's usage?");
        } else if (climbs && rises > 1 && (headStart || (rises >= LONG_RISE - 2 && !even))) {
            throw new Unsettled("figures", evidence + " Is each figure a running total, or an interval's usage?");
        } else if (climbs && rises >= LONG_RISE - 2) {
            how.warn(evidence
                    + " It starts near zero and rises evenly, so each figure was read as an interval's usage.");
        }
        return false;
    }

    /** Each reading was taken at its interval's end. Between readings that miss a step, usage is spread evenly, and estimated. */
    static List<Interval> usage(List<Interval> readings, ZoneId zone, HowRead how) {
        NavigableMap<Long, Interval> counted = counted(readings, zone, how);
        long[] times = counted.keySet().stream().mapToLong(Long::longValue).toArray();
        if (times.length < 2) {
            throw new UnreadableFile("It has one running total, and usage is the difference between two.");
        }
        Readings.refuseSpan(times[times.length - 1] - times[0]);
        long usual = Lengths.usual(times);
        boolean onSteps = Hours.SECONDS % usual == 0
                && usual >= 60
                && Arrays.stream(times).allMatch(time -> time % usual == 0);
        long step = onSteps ? usual : Hours.SECONDS;
        long first = -Math.floorDiv(-times[0], step);
        long last = Math.floorDiv(times[times.length - 1], step);
        boolean dated = usual >= TimeCells.SHORTEST_DAY;
        Readings.refusePast(dated ? 0 : (int) Math.min(last - first, Integer.MAX_VALUE));
        long[] marks = dated
                ? times
                : LongStream.rangeClosed(first, last).map(mark -> mark * step).toArray();
        List<Interval> usage = new ArrayList<>();
        for (int i = 1; i < marks.length; i++) {
            boolean read = Stream.of(counted.get(marks[i - 1]), counted.get(marks[i]))
                    .allMatch(reading -> reading != null && !reading.estimated());
            usage.add(new Interval(
                    marks[i - 1],
                    (int) (marks[i] - marks[i - 1]),
                    at(counted, marks[i]).subtract(at(counted, marks[i - 1])),
                    !read));
        }
        usage.stream()
                .map(Interval::seconds)
                .distinct()
                .forEach(seconds -> how.say(HowRead.Trait.LENGTH, Interval.length(seconds)));
        how.say(HowRead.Trait.MANNER, "as the differences between running totals");
        return usage;
    }

    /** By time, and still rising after the register has started again from zero. */
    private static NavigableMap<Long, Interval> counted(List<Interval> readings, ZoneId zone, HowRead how) {
        NavigableMap<Long, Interval> byTime = new TreeMap<>();
        for (Interval reading : readings) {
            byTime.merge(reading.end(), reading, (one, other) -> {
                if (one.figure().compareTo(other.figure()) != 0 && one.fit() == other.fit()) {
                    throw new UnreadableFile("The running total at " + Hours.words(Hours.at(one.end(), zone))
                            + " is given twice, as " + Words.number(one.figure()) + " and as "
                            + Words.number(other.figure()) + ". Remove the wrong one.");
                }
                return one.fit() == Interval.Fit.SKIPPED ? other : one;
            });
        }
        List<BigDecimal> figures =
                byTime.values().stream().map(Interval::figure).toList();
        BigDecimal steepest = IntStream.range(1, figures.size())
                .filter(i -> i < 2 || figures.get(i - 1).compareTo(figures.get(i - 2)) >= 0)
                .mapToObj(i -> figures.get(i).subtract(figures.get(i - 1)))
                .reduce(BigDecimal.ZERO, BigDecimal::max);
        BigDecimal before = BigDecimal.ZERO;
        BigDecimal carried = BigDecimal.ZERO;
        int restarts = 0;
        int at = 0;
        for (Map.Entry<Long, Interval> reading : byTime.entrySet()) {
            BigDecimal figure = figures.get(at++);
            if (figure.compareTo(before) < 0) {
                // A zero between two sound readings is a reading that failed, and no new start.
                boolean resumes = at < figures.size()
                        && figures.get(at).compareTo(before) >= 0
                        && before.compareTo(steepest.add(steepest)) > 0;
                String fall = "The running total falls from " + Words.number(before) + " to " + Words.number(figure)
                        + " at " + Hours.words(Hours.at(reading.getKey(), zone)) + ".";
                if (resumes || figure.compareTo(steepest.add(steepest)) > 0) {
                    throw new UnreadableFile(fall
                            + " Mend or remove that row. If the meter was changed, name each meter in a Meter column.");
                } else if (restarts++ == 0) {
                    how.warn(fall + " There, and at any later fall, it was taken to have started again from zero.");
                }
                carried = carried.add(before);
            }
            before = figure;
            reading.setValue(reading.getValue().of(figure.add(carried)));
        }
        return byTime;
    }

    private static BigDecimal at(NavigableMap<Long, Interval> counted, long time) {
        Interval from = requireNonNull(counted.floorEntry(time)).getValue();
        Interval to = from.end() == time
                ? from
                : requireNonNull(counted.ceilingEntry(time)).getValue();
        return from.end() == time
                ? from.figure()
                : from.figure()
                        .add(to.figure()
                                .subtract(from.figure())
                                .multiply(BigDecimal.valueOf(time - from.end()))
                                .divide(
                                        BigDecimal.valueOf(to.end() - from.end()),
                                        Math.max(PLACES, to.figure().scale()),
                                        RoundingMode.DOWN));
    }
}
