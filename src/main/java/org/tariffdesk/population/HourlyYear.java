package org.tariffdesk.population;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Hours;

/** A year of hourly kWh from local midnight on 1 January, some of which may be missing. */
public final class HourlyYear {
    /** Figures are held in millionths while they are gathered, and packed at the coarsest scale that keeps them. */
    static final int FINEST = 6;

    static final long MISSING = -1;

    private final long[] units;
    private final int scale;

    private HourlyYear(long[] units, int scale) {
        this.units = units;
        this.scale = scale;
    }

    /** Hour {@code i} of the series is this year's hour {@code source[i]}. */
    public HourlySeries series(int firstHour, int[] source) {
        long[] moved = new long[source.length];
        boolean whole = true;
        for (int i = 0; i < moved.length; i++) {
            moved[i] = units[source[i]];
            whole &= moved[i] != MISSING;
        }
        return whole
                ? HourlySeries.owning(firstHour, moved, scale)
                : HourlySeries.of(
                        new Hours(firstHour, moved.length),
                        hour -> moved[hour - firstHour] == MISSING
                                ? null
                                : BigDecimal.valueOf(moved[hour - firstHour], scale));
    }

    long[] millionths() {
        long factor = BigDecimal.TEN.pow(FINEST - scale).longValueExact();
        return Arrays.stream(units)
                .map(unit -> unit == MISSING ? MISSING : unit * factor)
                .toArray();
    }

    /** A byte for the scale, two for the length, then each figure plus one, seven bits to a byte. */
    static byte[] pack(long[] millionths) {
        int scale = 0;
        long divisor = BigDecimal.TEN.pow(FINEST).longValueExact();
        for (long unit : millionths) {
            for (; unit != MISSING && unit % divisor != 0; divisor /= 10) {
                scale++;
            }
        }
        ByteBuffer bytes = ByteBuffer.allocate(3 + 10 * millionths.length)
                .put((byte) scale)
                .putShort((short) millionths.length);
        for (long unit : millionths) {
            long rest = unit == MISSING ? 0 : unit / divisor + 1;
            for (; rest >= 0x80; rest >>>= 7) {
                bytes.put((byte) (rest | 0x80));
            }
            bytes.put((byte) rest);
        }
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    static @Nullable HourlyYear unpack(byte @Nullable [] packed) {
        if (packed == null || packed.length == 0) {
            return null;
        }
        ByteBuffer bytes = ByteBuffer.wrap(packed);
        int scale = bytes.get();
        long[] units = new long[bytes.getShort()];
        for (int i = 0; i < units.length; i++) {
            long value = 0;
            byte next = -1;
            for (int shift = 0; next < 0; shift += 7) {
                next = bytes.get();
                value |= (long) (next & 0x7f) << shift;
            }
            units[i] = value - 1;
        }
        return new HourlyYear(units, scale);
    }
}
