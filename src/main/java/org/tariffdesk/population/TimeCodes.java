package org.tariffdesk.population;

import static java.util.Objects.requireNonNullElse;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import org.tariffdesk.parquet.Field;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tariff.Words;

/** Each time as a stamp of the {@link UsageClock}. */
final class TimeCodes extends Codes {
    private static final long JULIAN_1970 = 2_440_588;
    private static final long MINUTES_A_DAY = 1440;
    private static final long SECONDS_A_MINUTE = 60;
    private static final long NANOS_A_MINUTE = 60_000_000_000L;
    /** Seconds since 1970 stay below this for three thousand years, and milliseconds passed it in 1973. */
    private static final long MOST_SECONDS = 100_000_000_000L;

    private static final int MOST_REMEMBERED = 120_000;

    private final UsageClock clock;
    private final boolean local;
    /** Zero for a plain integer, whose size shows its unit. */
    private final long ticksAMinute;

    private final Map<String, Long> known = new HashMap<>();

    TimeCodes(Field field, UsageClock clock, boolean local) {
        super(field);
        this.clock = clock;
        this.local = local;
        this.ticksAMinute = field.kind() == Field.Kind.EXACT
                ? 0
                : SECONDS_A_MINUTE * BigInteger.TEN.pow(field.places()).longValue();
    }

    @Override
    public void numbers(long[] values, int from, int to) {
        long lastTicks = 0;
        long lastStep = 0;
        long stampStep = 0;
        for (int i = from; i < to; i++) {
            long ticks = values[i];
            // Times mostly step evenly, and adding is far quicker than dividing.
            if (i > from + 1
                    && ticks - lastTicks == lastStep
                    && values[i - 2] >= 0
                    && values[i - 1] >= 0
                    && clock.holds(values[i - 1] + stampStep)) {
                values[i] = values[i - 1] + stampStep;
            } else {
                values[i] = stamp(0, ticks, ticksAMinute == 0 ? guess(ticks) : ticksAMinute, local);
                stampStep = i > from ? values[i] - values[i - 1] : 0;
                lastStep = ticks - lastTicks;
            }
            lastTicks = ticks;
        }
    }

    @Override
    public long bytes(byte[] bytes, int from, int length) {
        if (field.kind() != Field.Kind.INT96) {
            return super.bytes(bytes, from, length);
        }
        ByteBuffer time = ByteBuffer.wrap(bytes, from, length).order(ByteOrder.LITTLE_ENDIAN);
        long nanos = time.getLong();
        return stamp((time.getInt() - JULIAN_1970) * MINUTES_A_DAY, nanos, NANOS_A_MINUTE, local);
    }

    @Override
    long text(String text) {
        Long stamp = known.get(text);
        if (stamp == null) {
            Dates.Stamp time = Dates.stamp(Cell.typed(text));
            if (text.indexOf(':') < 0) {
                throw new BadValue(
                        Words.quoted(text) + " has no time of day.", "Export the date and the time as one column.");
            }
            stamp = stamp(
                    0,
                    time.local().toEpochSecond(requireNonNullElse(time.offset(), ZoneOffset.UTC)),
                    SECONDS_A_MINUTE,
                    local && time.offset() == null);
            if (known.size() < MOST_REMEMBERED) {
                known.put(text, stamp);
            }
        }
        return stamp;
    }

    private long stamp(long base, long ticks, long perMinute, boolean isLocal) {
        long minute = base + Math.floorDiv(ticks, perMinute);
        long stamp = clock.stamp(minute, isLocal);
        long past = ticks - (minute - base) * perMinute;
        if (stamp >= 0 && (past != 0 || minute % UsageClock.FINEST != 0)) {
            LocalDateTime time = LocalDateTime.ofEpochSecond(minute * SECONDS_A_MINUTE, 0, ZoneOffset.UTC)
                    .plusNanos(past * (NANOS_A_MINUTE / perMinute));
            return bad("The time " + time + " is not on a multiple of " + UsageClock.FINEST
                    + " minutes. Give each interval's exact start or end.");
        }
        return stamp;
    }

    private static long guess(long ticks) {
        long perMinute = SECONDS_A_MINUTE;
        for (long rest = ticks; rest >= MOST_SECONDS && perMinute < NANOS_A_MINUTE; rest /= 1000) {
            perMinute *= 1000;
        }
        return perMinute;
    }
}
