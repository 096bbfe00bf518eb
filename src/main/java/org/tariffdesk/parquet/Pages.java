package org.tariffdesk.parquet;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tabular.UnreadableFile;

/** One column chunk's pages in turn, each expanded into the same buffer. */
final class Pages implements Closeable {
    private static final int LARGEST = 128 << 20;
    /** Lets bit-packed values be read eight bytes at a time up to the last. */
    private static final int SLACK = Long.BYTES;

    private final InputStream file;
    private final long start;
    private final CompressionCodec codec;
    private @Nullable InputStream in;
    private @Nullable Decompressor decompressor;
    private byte[] stored = {};
    private byte[] plain = {};

    Pages(InputStream file, long start, CompressionCodec codec) {
        this.file = file;
        this.start = start;
        this.codec = codec;
    }

    /** The page that {@link #next} last read, from the first byte. */
    byte[] bytes() {
        return plain;
    }

    PageHeader next() throws IOException {
        if (in == null) {
            file.skipNBytes(start);
            in = new BufferedInputStream(file);
        }
        PageHeader header = Util.readPageHeader(in);
        int size = header.compressed_page_size;
        int expanded = header.uncompressed_page_size;
        if (Math.max(size, expanded) > LARGEST) {
            throw new UnreadableFile(
                    "A page is larger than the limit of " + (LARGEST >> 20) + " MB. Export it in smaller row groups.");
        }
        stored = atLeast(stored, size);
        plain = atLeast(plain, expanded + SLACK);
        if (in.readNBytes(stored, 0, size) < size) {
            throw new EOFException();
        } else if (header.isSetCrc() && header.crc != checksum(stored, size)) {
            throw new IOException("The checksum is wrong");
        }
        // The second kind of data page leaves its levels, and sometimes all of it, uncompressed.
        DataPageHeaderV2 second = header.data_page_header_v2;
        int bare = codec == CompressionCodec.UNCOMPRESSED || (second != null && !second.is_compressed)
                ? size
                : second == null ? 0 : second.definition_levels_byte_length + second.repetition_levels_byte_length;
        System.arraycopy(stored, 0, plain, 0, bare);
        if (bare + (bare == size ? 0 : expand(bare, size - bare, expanded - bare)) != expanded) {
            throw new IOException("A page is not of its stated size");
        }
        return header;
    }

    static int checksum(byte[] bytes, int length) {
        CRC32 sum = new CRC32();
        sum.update(bytes, 0, length);
        return (int) sum.getValue();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private int expand(int from, int size, int expanded) throws IOException {
        if (codec == CompressionCodec.GZIP) {
            try (InputStream gzip = new GZIPInputStream(new ByteArrayInputStream(stored, from, size), 1 << 16)) {
                // Asking for a byte more reaches the trailer, and so checks it.
                return gzip.readNBytes(plain, from, expanded + 1);
            }
        } else if (decompressor == null) {
            decompressor = switch (codec) {
                case SNAPPY -> new SnappyDecompressor();
                case ZSTD -> new ZstdDecompressor();
                case LZ4_RAW -> new Lz4Decompressor();
                default ->
                    throw new UnreadableFile(
                            "It is compressed with " + codec + ". Export it with snappy, gzip or zstd.");
            };
        }
        return decompressor.decompress(stored, from, size, plain, from, expanded);
    }

    private static byte[] atLeast(byte[] buffer, int size) {
        return buffer.length >= size ? buffer : new byte[size + size / 8];
    }
}
