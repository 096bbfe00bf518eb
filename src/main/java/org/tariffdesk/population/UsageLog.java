package org.tariffdesk.population;

import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tariffdesk.tabular.UnreadableFile;

/**
 * Usage on disk, sorted into buckets of neighbouring accounts, so that files in any order are read in bounded memory.
 * It is kept as runs: one account's figures at evenly spaced times. A file in the order of accounts has one run for
 * each, and one in the order of time has a run for each row.
 */
final class UsageLog implements AutoCloseable {
    static final int BUCKET = 32;
    static final int LONGEST_RUN = 1 << 15;

    private static final int LARGEST_BUCKET = 96 << 20;
    private static final int MOST_HELD = 16 << 20;
    private static final int WORTH_WRITING = 1 << 14;
    private static final int ROW_BITS = 40;
    /** Each piece of a bucket begins with the position and length of the one before. */
    private static final int LINK = Long.BYTES + Integer.BYTES;
    /** The series in its bucket, the file and row, the first stamp and the step. The packed figures follow. */
    private static final int HEAD = 1 + Long.BYTES + Integer.BYTES + Character.BYTES;

    /** A file that runs come from. */
    interface Origin {
        /** Where a run's figure is, for a fault. */
        String place(long row, int figure);

        /** Whether its times end their intervals. It is not asked until every file is read. */
        boolean ends();
    }

    /** {@code step} is between stamps, and {@code at} is where the figures lie in {@code bytes}. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Run(Origin origin, long row, int stamp, int step, byte[] bytes, int at) {
        int count() {
            return HourlyYear.count(bytes, at);
        }
    }

    private final Scratch scratch = new Scratch();
    private final List<Origin> origins = new CopyOnWriteArrayList<>();
    private final long[] lastPiece;
    private final int[] lastLength;
    private final long[] sizes;

    UsageLog(int accounts) {
        int buckets = accounts / BUCKET + 1;
        lastPiece = new long[buckets];
        lastLength = new int[buckets];
        sizes = new long[buckets];
    }

    /** An account has two series: what was delivered to it, and what it generated. */
    static long series(long place, boolean generated) {
        return 2 * place + (generated ? 1 : 0);
    }

    /** Files count in the order that they are named here. Each writer is for one thread and some consecutive rows. */
    Supplier<Writer> writers(Origin origin) {
        origins.add(origin);
        long file = origins.size() - 1L;
        return () -> new Writer(file << ROW_BITS);
    }

    /** Once every writer is flushed. Throws {@link UnreadableFile} if it is too large to hold. */
    Bucket bucket(int number) {
        if (sizes[number] > LARGEST_BUCKET) {
            throw new UnreadableFile("They have more rows than a year of " + UsageClock.FINEST
                    + "-minute intervals. Take out the repeats.");
        }
        ByteBuffer bytes = ByteBuffer.allocate((int) sizes[number]);
        Map<Long, int[]> pieces = new TreeMap<>();
        long position = lastPiece[number];
        int length = lastLength[number];
        int at = 0;
        while (length > 0) {
            scratch.read(position, bytes.array(), at, length);
            // A file's columns are read one after the other, so two pieces may begin at one row.
            long order = bytes.getLong(at + LINK + 1);
            while (pieces.putIfAbsent(order, new int[] {at + LINK, at + length}) != null) {
                order++;
            }
            position = bytes.getLong(at);
            int before = bytes.getInt(at + Long.BYTES);
            at += length;
            length = before;
        }
        return new Bucket(bytes, pieces.values());
    }

    @Override
    public void close() {
        scratch.close();
    }

    @SuppressWarnings("ByteBufferBackingArray") // The buffer is a whole array.
    final class Bucket {
        private final ByteBuffer bytes;
        private final Map<Byte, IntStream.Builder> starts = new HashMap<>();

        private Bucket(ByteBuffer bytes, Collection<int[]> pieces) {
            this.bytes = bytes;
            for (int[] piece : pieces) {
                for (int at = piece[0]; at < piece[1]; at += HEAD + HourlyYear.length(bytes.array(), at + HEAD)) {
                    starts.computeIfAbsent(bytes.get(at), series -> IntStream.builder())
                            .add(at);
                }
            }
        }

        /** In the order of the files and their rows. A series is taken once. */
        List<Run> take(long series) {
            IntStream.Builder found = starts.remove((byte) (series % (2 * BUCKET)));
            return found == null ? List.of() : found.build().mapToObj(this::run).toList();
        }

        private Run run(int at) {
            long from = bytes.getLong(at + 1);
            return new Run(
                    origins.get((int) (from >>> ROW_BITS)),
                    from & ((1L << ROW_BITS) - 1),
                    bytes.getInt(at + 1 + Long.BYTES),
                    bytes.getChar(at + HEAD - Character.BYTES),
                    bytes.array(),
                    at + HEAD);
        }
    }

    final class Writer {
        private final long file;
        private final Map<Integer, ByteBuffer> buckets = new HashMap<>();
        private int held;

        private Writer(long file) {
            this.file = file;
        }

        /** The figures are millionths of a kWh, or {@link HourlyYear#MISSING}. */
        void add(long series, long row, int stamp, int step, long[] figures, int count) {
            byte[] packed = HourlyYear.pack(figures, count);
            room((int) (series / (2 * BUCKET)), HEAD + packed.length)
                    .put((byte) (series % (2 * BUCKET)))
                    .putLong(file | row)
                    .putInt(stamp)
                    .putChar((char) step)
                    .put(packed);
            if (held > MOST_HELD) {
                flush();
            }
        }

        void flush() {
            buckets.forEach(this::write);
            buckets.clear();
            held = 0;
        }

        private ByteBuffer room(int bucket, int needed) {
            ByteBuffer old = buckets.get(bucket);
            if (old != null && old.remaining() < needed && old.position() >= WORTH_WRITING) {
                write(bucket, old);
            }
            if (old != null && old.remaining() >= needed) {
                return old;
            }
            ByteBuffer larger = ByteBuffer.allocate(2 * ((old == null ? LINK : old.position()) + needed));
            held += larger.capacity() - (old == null ? 0 : old.capacity());
            buckets.put(bucket, larger);
            return old == null ? larger.position(LINK) : larger.put(old.flip());
        }

        private void write(int bucket, ByteBuffer piece) {
            int length = piece.flip().limit();
            long position = scratch.reserve(length);
            synchronized (sizes) {
                piece.putLong(0, lastPiece[bucket]).putInt(Long.BYTES, lastLength[bucket]);
                lastPiece[bucket] = position;
                lastLength[bucket] = length;
                sizes[bucket] += length;
            }
            scratch.write(position, piece);
            piece.clear().position(LINK);
        }
    }
}
