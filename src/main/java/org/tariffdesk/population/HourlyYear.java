package org.tariffdesk.population;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.HourlySeries;

/**
 * A year of hourly kWh from local midnight on 1 January, some of which may be missing. It stays packed until it is
 * billed: a byte for the width and the scale, two for the count, then each figure plus one.
 */
public final class HourlyYear {
    /** Figures are held in millionths while they are gathered, and packed in watt-hours if that keeps them. */
    static final int FINEST = 6;

    static final long MISSING = -1;
    /** A billion kWh, in millionths. */
    static final long LARGEST = 1_000_000_000_000_000L;

    private static final int WATT_HOURS = 3;
    private static final int EARLY = 48;
    private static final int PER_WATT_HOUR = 1000;
    private static final int HEAD = 3;
    /** Multiplying by it divides a multiple of 125 exactly, and makes any other number huge. */
    private static final long INVERSE_OF_125 = BigInteger.valueOf(125)
            .modInverse(BigInteger.ONE.shiftLeft(Long.SIZE))
            .longValue();

    private static final VarHandle CHARS = MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final Supplier<byte[]> packed;

    private HourlyYear(Supplier<byte[]> packed) {
        this.packed = packed;
    }

    /** Null if there are no bytes. */
    static @Nullable HourlyYear of(byte[] packed) {
        return packed.length == 0 ? null : new HourlyYear(() -> packed);
    }

    /** Worked out whenever it is billed, so that a chunk's are never all held at once. */
    static HourlyYear derived(Supplier<long[]> wattHours) {
        return new HourlyYear(() -> packWattHours(wattHours.get()));
    }

    /** Hour {@code i} of the series is this year's hour {@code source[i]}. */
    public HourlySeries series(int firstHour, int[] source) {
        byte[] bytes = packed.get();
        int scale = scale(bytes, 0);
        long[] moved = new long[source.length];
        long any = 0;
        if (width(bytes, 0) == Character.BYTES) {
            for (int i = 0; i < moved.length; i++) {
                moved[i] = (char) CHARS.get(bytes, HEAD + Character.BYTES * source[i]) - 1L;
                any |= moved[i];
            }
        } else {
            long[] units = new long[count(bytes, 0)];
            units(bytes, 0, units);
            for (int i = 0; i < moved.length; i++) {
                moved[i] = units[source[i]];
                any |= moved[i];
            }
        }
        return any >= 0
                ? HourlySeries.owning(firstHour, moved, scale)
                : HourlySeries.owningWithGaps(firstHour, moved, scale);
    }

    static byte[] packWattHours(long[] wattHours) {
        return pack(wattHours, wattHours.length, WATT_HOURS);
    }

    static byte[] pack(long[] millionths, int count) {
        byte[] small = start(Character.BYTES, WATT_HOURS, count);
        long misfit = 0;
        // Most meters give whole watt-hours below 65 kWh with no gap, which this one pass both finds and packs.
        for (int i = 0; i < count; i++) {
            long figure = millionths[i];
            long wattHours = (figure >> 3) * INVERSE_OF_125;
            misfit |= (figure & 7) | ((wattHours | (wattHours + 1)) >>> Character.SIZE);
            CHARS.set(small, HEAD + Character.BYTES * i, (char) (wattHours + 1));
        }
        if (misfit == 0) {
            return small;
        }
        long[] wattHours = new long[count];
        for (int i = 0; i < count; i++) {
            wattHours[i] = millionths[i] == MISSING ? MISSING : millionths[i] / PER_WATT_HOUR;
            if (millionths[i] % PER_WATT_HOUR > 0) {
                return pack(millionths, count, FINEST);
            }
        }
        return packWattHours(wattHours);
    }

    /** Fills the start of {@code into} from the figures that are packed at {@code at}. */
    static void millionths(byte[] bytes, int at, long[] into) {
        units(bytes, at, into);
        if (scale(bytes, at) == WATT_HOURS) {
            for (int i = 0, count = count(bytes, at); i < count; i++) {
                into[i] = into[i] == MISSING ? MISSING : into[i] * PER_WATT_HOUR;
            }
        }
    }

    /** Whether the figures are small, with no gap and an early fall, as nearly every meter's are. They need no other check. */
    static boolean isOrdinary(byte[] bytes, int at) {
        if (width(bytes, at) != Character.BYTES) {
            return false;
        }
        int gaps = 0;
        int falls = 0;
        int last = 0;
        for (int i = 0, count = count(bytes, at); i < count; i++) {
            gaps |= (char) CHARS.get(bytes, at + HEAD + Character.BYTES * i) - 1;
        }
        for (int i = 0, count = Math.min(EARLY, count(bytes, at)); i < count; i++) {
            int next = (char) CHARS.get(bytes, at + HEAD + Character.BYTES * i);
            // A register may start again around midnight.
            falls |= i % 24 < 2 ? 0 : next - last;
            last = next;
        }
        return gaps >= 0 && falls < 0;
    }

    static int count(byte[] bytes, int at) {
        return (bytes[at + 1] & 0xff) << Byte.SIZE | (bytes[at + 2] & 0xff);
    }

    /** In bytes. */
    static int length(byte[] bytes, int at) {
        return HEAD + count(bytes, at) * width(bytes, at);
    }

    /** As {@link #millionths}, but at the scale that they were packed at. */
    static void units(byte[] bytes, int at, long[] into) {
        int from = at + HEAD;
        int count = count(bytes, at);
        int width = width(bytes, at);
        if (width == Character.BYTES) {
            for (int i = 0; i < count; i++) {
                into[i] = (char) CHARS.get(bytes, from + Character.BYTES * i) - 1L;
            }
        } else if (width > 0) {
            for (int i = 0; i < count; i++) {
                into[i] = (width == Integer.BYTES
                                ? (int) INTS.get(bytes, from + width * i)
                                : (long) LONGS.get(bytes, from + width * i))
                        - 1;
            }
        } else {
            // Release 0.1.0 stored seven bits to a byte, and no width.
            for (int i = 0; i < count; i++) {
                long value = 0;
                byte next = -1;
                for (int shift = 0; next < 0; shift += 7) {
                    next = bytes[from++];
                    value |= (long) (next & 0x7f) << shift;
                }
                into[i] = value - 1;
            }
        }
    }

    private static byte[] pack(long[] units, int count, int scale) {
        long any = 0;
        for (int i = 0; i < count; i++) {
            any |= units[i] + 1;
        }
        int width =
                any <= Character.MAX_VALUE ? Character.BYTES : any <= Integer.MAX_VALUE ? Integer.BYTES : Long.BYTES;
        byte[] bytes = start(width, scale, count);
        for (int i = 0; i < count; i++) {
            switch (width) {
                case Character.BYTES -> CHARS.set(bytes, HEAD + width * i, (char) (units[i] + 1));
                case Integer.BYTES -> INTS.set(bytes, HEAD + width * i, (int) (units[i] + 1));
                default -> LONGS.set(bytes, HEAD + width * i, units[i] + 1);
            }
        }
        return bytes;
    }

    private static byte[] start(int width, int scale, int count) {
        byte[] bytes = new byte[HEAD + width * count];
        bytes[0] = (byte) (width << 3 | scale);
        bytes[1] = (byte) (count >> Byte.SIZE);
        bytes[2] = (byte) count;
        return bytes;
    }

    private static int width(byte[] bytes, int at) {
        return bytes[at] >> 3;
    }

    private static int scale(byte[] bytes, int at) {
        return bytes[at] & 7;
    }
}
