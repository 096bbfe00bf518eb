package org.tariffdesk.population;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.MurmurHash3;

/**
 * A number for each of some keys, in a hash table outside the heap. Usage that is sorted by time looks one up for every
 * row, which a B-tree on disk is too slow for. Keys are known by 128-bit hashes. Once it is filled, any thread may read.
 */
final class AccountIndex {
    static final long ABSENT = -1;

    private static final int SLOT = 3 * Long.BYTES;
    private static final int PAGE_SLOTS = 1 << 15;

    private final Scratch scratch;
    private List<ByteBuffer> pages;
    private long size;

    AccountIndex(Scratch scratch) {
        this.scratch = scratch;
        this.pages = List.of(scratch.map(PAGE_SLOTS * SLOT));
    }

    long get(String key) {
        long[] hash = MurmurHash3.hash128x64(key.getBytes(UTF_8));
        return value(find(hash[0], hash[1]));
    }

    /** {@code value} is not negative. Returns the one that it replaces. */
    long put(String key, long value) {
        long[] hash = MurmurHash3.hash128x64(key.getBytes(UTF_8));
        long earlier = put(hash[0], hash[1], value);
        if (earlier == ABSENT && ++size * 3 > 2L * pages.size() * PAGE_SLOTS) {
            grow();
        }
        return earlier;
    }

    private long put(long high, long low, long value) {
        long slot = find(high, low);
        long earlier = value(slot);
        int at = offset(slot);
        page(slot).putLong(at, high).putLong(at + Long.BYTES, low).putLong(at + 2 * Long.BYTES, value + 1);
        return earlier;
    }

    private long find(long high, long low) {
        long mask = (long) pages.size() * PAGE_SLOTS - 1;
        long slot = high & mask;
        while (value(slot) != ABSENT
                && (page(slot).getLong(offset(slot)) != high || page(slot).getLong(offset(slot) + Long.BYTES) != low)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        List<ByteBuffer> old = pages;
        pages = Stream.generate(() -> scratch.map(PAGE_SLOTS * SLOT))
                .limit(2L * old.size())
                .toList();
        for (ByteBuffer page : old) {
            for (int at = 0; at < PAGE_SLOTS * SLOT; at += SLOT) {
                long value = page.getLong(at + 2 * Long.BYTES) - 1;
                if (value != ABSENT) {
                    put(page.getLong(at), page.getLong(at + Long.BYTES), value);
                }
            }
        }
    }

    private long value(long slot) {
        return page(slot).getLong(offset(slot) + 2 * Long.BYTES) - 1;
    }

    private ByteBuffer page(long slot) {
        return pages.get((int) (slot / PAGE_SLOTS));
    }

    private static int offset(long slot) {
        return (int) (slot % PAGE_SLOTS) * SLOT;
    }
}
