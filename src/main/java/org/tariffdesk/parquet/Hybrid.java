package org.tariffdesk.parquet;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;

/** Parquet's mix of repeated and bit-packed indexes, looked up in a table as they are unpacked. */
final class Hybrid {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final byte[] bytes;
    private final int end;
    private final int width;
    private final long[] table;
    /** In bits. A page is small enough for that. */
    private int position;

    private int left;
    private boolean packed;
    private long repeated;

    Hybrid(byte[] bytes, int from, int end, int width, long[] table) {
        this.bytes = bytes;
        this.position = from * Byte.SIZE;
        this.end = end;
        this.width = Objects.checkIndex(width, Integer.SIZE + 1);
        this.table = table;
    }

    /** Passes over that many if they are one run of the value. */
    boolean skips(long value, int count) {
        start();
        boolean all = !packed && repeated == value && left >= count;
        left -= all ? count : 0;
        return all;
    }

    void read(long[] into, int from, int to) {
        int at = from;
        while (at < to) {
            start();
            int count = Math.min(left, to - at);
            if (packed) {
                unpack(into, at, at + count);
            } else {
                Arrays.fill(into, at, at + count, repeated);
            }
            left -= count;
            at += count;
        }
    }

    private void unpack(long[] into, int from, int to) {
        Objects.checkIndex(position + (long) (to - from) * width, (long) end * Byte.SIZE + 1);
        long mask = (1L << width) - 1;
        int bit = position;
        for (int i = from; i < to; i++, bit += width) {
            into[i] = table[(int) (((long) LONGS.get(bytes, bit >>> 3) >>> (bit & 7)) & mask)];
        }
        position = bit;
    }

    private void start() {
        while (left == 0) {
            int header = 0;
            int next = -1;
            for (int shift = 0; next < 0; shift += 7) {
                next = next();
                header |= (next & 0x7f) << shift;
            }
            packed = (header & 1) == 1;
            left = packed ? Math.multiplyExact(header >>> 1, Byte.SIZE) : header >>> 1;
            if (!packed) {
                int index = 0;
                for (int shift = 0; shift < width; shift += Byte.SIZE) {
                    index |= (next() & 0xff) << shift;
                }
                repeated = table[index];
            }
        }
    }

    private byte next() {
        byte next = bytes[Objects.checkIndex(position >>> 3, end)];
        position += Byte.SIZE;
        return next;
    }
}
