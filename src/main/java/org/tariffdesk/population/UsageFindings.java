package org.tariffdesk.population;

import java.util.function.Consumer;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.tariff.Words;

/** What was met in some of the usage. Each thread keeps its own, and they are added up in the rows' order. */
final class UsageFindings {
    private final Faults faults = new Faults();
    private long outside;
    private long otherKinds;
    private long repeats;
    private long gaps;
    private long accountsWithGaps;
    private long unused;
    private String firstGap = "";
    private long coarser;
    private String firstCoarser = "";
    private boolean rounded;
    private int earliest = Integer.MAX_VALUE;
    private int latest = Integer.MIN_VALUE;

    Faults faults() {
        return faults;
    }

    void outside(long rows) {
        outside += rows;
    }

    void otherKind() {
        otherKinds++;
    }

    /** An account has rows, but not one whole hour of the year. */
    void unused() {
        unused++;
    }

    /** An account's rows are further apart in some of the year. */
    void coarser(String first) {
        firstCoarser = coarser++ == 0 ? first : firstCoarser;
    }

    void repeat() {
        repeats++;
    }

    void rounded(boolean any) {
        rounded |= any;
    }

    void gaps(long hours, String first) {
        gaps += hours;
        firstGap = accountsWithGaps++ == 0 ? first : firstGap;
    }

    /** The first and last times of some rows, in minutes since the year began. */
    void spans(int first, int last) {
        earliest = first == UsageClock.SKIPPED ? earliest : Math.min(earliest, first);
        latest = Math.max(latest, last);
    }

    /** Whether the times run from just after the year's first instant to its very last, as only ends of intervals do. */
    boolean showsEnds(Hours year) {
        return outside == 0 && earliest > 0 && earliest <= UsageClock.HOUR && latest == year.count() * UsageClock.HOUR;
    }

    /** Whether rows were read, and every one was outside the year. */
    boolean misses(Hours year) {
        return latest == Integer.MIN_VALUE ? outside > 0 : latest < 0 || earliest > year.count() * UsageClock.HOUR;
    }

    void add(UsageFindings later) {
        faults.add(later.faults);
        outside += later.outside;
        otherKinds += later.otherKinds;
        repeats += later.repeats;
        gaps += later.gaps;
        unused += later.unused;
        firstCoarser = coarser == 0 ? later.firstCoarser : firstCoarser;
        coarser += later.coarser;
        firstGap = accountsWithGaps == 0 ? later.firstGap : firstGap;
        accountsWithGaps += later.accountsWithGaps;
        rounded |= later.rounded;
        spans(later.earliest, later.latest);
    }

    void warn(int year, Consumer<String> warnings) {
        if (outside > 0) {
            warnings.accept("Left out " + Words.count(outside, "row") + " of usage outside " + year + ".");
        }
        if (otherKinds > 0) {
            warnings.accept(
                    "Left out " + Words.count(otherKinds, "row")
                            + " of demand, reactive energy, net or received energy, or readings marked as missing. Exports go in the accounts' monthly columns.");
        }
        if (repeats > 0) {
            warnings.accept(
                    "Left out " + Words.count(repeats, "figure") + " of usage that an earlier row had given already.");
        }
        if (rounded) {
            warnings.accept("Some usage was rounded to a millionth of a kWh.");
        }
        if (coarser > 0) {
            warnings.accept("The interval changes for " + Words.count(coarser, "account") + ", first for "
                    + firstCoarser + ". Rows that are further apart were taken to cover all of the time between them.");
        }
        if (unused > 0) {
            warnings.accept("The usage of " + Words.count(unused, "account") + " has no whole hour in " + year
                    + ", so the monthly figures are used.");
        }
        if (gaps > 0) {
            warnings.accept("Usage is missing for " + Words.count(gaps, "hour") + " of "
                    + Words.count(accountsWithGaps, "account") + ", first for " + firstGap
                    + ". A month with a gap cannot be billed, and a simulation lists such accounts.");
        }
    }
}
