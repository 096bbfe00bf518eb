package org.tariffdesk.population;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicLong;

/** A temporary file that any number of threads add to and read. Not even a killed process leaves it behind. */
final class Scratch implements AutoCloseable {
    private final FileChannel file;
    private final AtomicLong end = new AtomicLong();

    Scratch() {
        try {
            file = FileChannel.open(
                    Files.createTempFile("tariffdesk", ".scratch"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    long size() {
        return end.get();
    }

    /** Returns where that many bytes may be written. */
    long reserve(int length) {
        return end.getAndAdd(length);
    }

    void append(byte[] bytes, int length) {
        write(reserve(length), ByteBuffer.wrap(bytes, 0, length));
    }

    void write(long position, ByteBuffer bytes) {
        try {
            long at = position;
            while (bytes.hasRemaining()) {
                at += file.write(bytes, at);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void read(long position, byte[] into, int from, int length) {
        try {
            ByteBuffer bytes = ByteBuffer.wrap(into, from, length);
            while (bytes.hasRemaining()) {
                if (file.read(bytes, position + bytes.position() - from) < 0) {
                    throw new EOFException();
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Zeros that take no heap. */
    ByteBuffer map(int length) {
        // Written first, so that a full disk is an exception here and not a crash at some later store.
        long start = reserve(length);
        write(start, ByteBuffer.allocate(length));
        try {
            return file.map(FileChannel.MapMode.READ_WRITE, start, length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    InputStream stream(long start, long stop) {
        return new InputStream() {
            private long position = start;

            @Override
            public int read() {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
            }

            @Override
            public int read(byte[] into, int from, int length) {
                long at = position;
                int count = (int) skip(length);
                Scratch.this.read(at, into, from, count);
                return count == 0 && length > 0 ? -1 : count;
            }

            @Override
            public long skip(long count) {
                long skipped = Math.max(0, Math.min(count, stop - position));
                position += skipped;
                return skipped;
            }
        };
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
