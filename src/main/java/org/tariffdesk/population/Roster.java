package org.tariffdesk.population;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.tariffdesk.tariff.Words;

/** The accounts that have been read, kept on disk in their order until their hours are in. */
final class Roster implements AutoCloseable {
    static final int UNKNOWN = -1;
    static final int AMBIGUOUS = Integer.MAX_VALUE;

    /** No account number has this in it. */
    private static final String AS_NUMBER = "\0";

    private final Scratch table = new Scratch();
    private final AccountIndex index = new AccountIndex(table);
    private final Scratch rows = new Scratch();
    private final ByteBuffer held = ByteBuffer.allocate(1 << 18);
    private final boolean numeric;
    private int size;

    /** {@code numeric} is whether some usage gives its accounts as numbers, which have no leading zeros. */
    Roster(boolean numeric) {
        this.numeric = numeric;
    }

    int size() {
        return size;
    }

    /** Returns the last row that had the same number, if any did. */
    OptionalLong add(String number, int row, byte[] cells) {
        if (held.remaining() < Integer.BYTES + cells.length) {
            flush();
        }
        held.putInt(cells.length).put(cells);
        long place = size++;
        if (number.isEmpty()) {
            return OptionalLong.empty();
        }
        long earlier = index.put(number, (long) row << Integer.SIZE | place);
        if (numeric && earlier == AccountIndex.ABSENT && number.chars().allMatch(Character::isDigit)) {
            String key = AS_NUMBER + new BigInteger(number);
            if (index.put(key, place) != AccountIndex.ABSENT) {
                index.put(key, AMBIGUOUS);
            }
        }
        return earlier == AccountIndex.ABSENT ? OptionalLong.empty() : OptionalLong.of(earlier >>> Integer.SIZE);
    }

    /** From zero, or {@link #UNKNOWN}. */
    int place(String number) {
        return (int) index.get(number);
    }

    /** {@link #AMBIGUOUS} if two accounts differ only in leading zeros. */
    int placeOfNumber(String digits) {
        return place(AS_NUMBER + digits);
    }

    static String unknown(String number) {
        return "The account " + Words.quoted(number) + " is not among the accounts.";
    }

    /** Gives each account's cells in turn. */
    Supplier<byte[]> replay() {
        flush();
        DataInputStream in = new DataInputStream(new BufferedInputStream(rows.stream(0, rows.size()), held.capacity()));
        return () -> {
            try {
                byte[] cells = new byte[in.readInt()];
                in.readFully(cells);
                return cells;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }

    @Override
    public void close() {
        try (table) {
            rows.close();
        }
    }

    private void flush() {
        rows.append(held.array(), held.position());
        held.clear();
    }
}
