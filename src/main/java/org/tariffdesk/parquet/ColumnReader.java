package org.tariffdesk.parquet;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Type;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.Words;

/** One column of one row group, read in batches. It holds a page at a time. */
public final class ColumnReader implements Closeable {
    private static final long[] LEVELS = {0, 1};
    private static final int INT96_BYTES = 12;
    private static final int MOST_DISTINCT = 1 << 23;

    private interface Values {
        void read(long[] into, int from, int to);
    }

    private final Field field;
    private final Pages pages;
    private final Decoding decoding;
    private long[] dictionary = {};
    private long[] defined = {};
    private @Nullable Hybrid levels;
    private @Nullable Values values;
    private int left;

    ColumnReader(Field field, Pages pages, Decoding decoding) {
        this.field = field;
        this.pages = pages;
        this.decoding = decoding;
    }

    /** The next rows' values. Throws {@link UnreadableFile} if the pages are damaged. */
    public void read(long[] into, int count) {
        try {
            int at = 0;
            while (at < count) {
                while (left <= 0) {
                    turnPage();
                }
                int some = Math.min(left, count - at);
                if (levels == null || levels.skips(1, some)) {
                    requireNonNull(values).read(into, at, at + some);
                } else {
                    readWithNulls(levels, into, at, some);
                }
                left -= some;
                at += some;
            }
        } catch (UnreadableFile e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new UnreadableFile(
                    "The column " + Words.quoted(field.name()) + " is damaged. Export or copy the file again.");
        }
    }

    @Override
    public void close() throws IOException {
        pages.close();
    }

    private void readWithNulls(Hybrid nulls, long[] into, int at, int count) {
        defined = defined.length < count ? new long[into.length] : defined;
        nulls.read(defined, 0, count);
        int given = 0;
        for (int i = 0; i < count; i++) {
            given += (int) defined[i];
        }
        if (given > 0) {
            requireNonNull(values).read(into, at, at + given);
        }
        for (int i = count - 1; i >= 0; i--) {
            into[at + i] = defined[i] == 0 ? Decoding.NULL : into[at + --given];
        }
    }

    private void turnPage() throws IOException {
        PageHeader header = pages.next();
        ByteBuffer page =
                ByteBuffer.wrap(pages.bytes(), 0, header.uncompressed_page_size).order(ByteOrder.LITTLE_ENDIAN);
        switch (header.type) {
            case DICTIONARY_PAGE -> {
                dictionary = new long[Objects.checkIndex(header.dictionary_page_header.num_values, MOST_DISTINCT)];
                plain(page).read(dictionary, 0, dictionary.length);
            }
            case DATA_PAGE -> {
                if (field.optional() && header.data_page_header.definition_level_encoding != Encoding.RLE) {
                    throw new UnreadableFile(
                            "It marks its nulls in a way that Parquet has given up. Export it with a newer tool.");
                }
                left = header.data_page_header.num_values;
                start(page, field.optional() ? page.getInt() : 0, header.data_page_header.encoding);
            }
            case DATA_PAGE_V2 -> {
                DataPageHeaderV2 second = header.data_page_header_v2;
                left = second.num_values;
                start(
                        page.position(second.repetition_levels_byte_length),
                        second.definition_levels_byte_length,
                        second.encoding);
            }
            case INDEX_PAGE -> left = 0;
        }
    }

    private void start(ByteBuffer page, int levelBytes, Encoding encoding) throws IOException {
        int from = page.position();
        levels = field.optional() ? new Hybrid(pages.bytes(), from, from + levelBytes, 1, LEVELS) : null;
        page.position(from + levelBytes);
        if (!page.hasRemaining()) {
            values = null;
        } else if (encoding == Encoding.RLE_DICTIONARY || encoding == Encoding.PLAIN_DICTIONARY) {
            int width = page.get();
            values = new Hybrid(pages.bytes(), page.position(), page.limit(), width, dictionary)::read;
        } else {
            values = encoding == Encoding.PLAIN && field.type() != Type.BOOLEAN ? plain(page) : singly(page, encoding);
        }
    }

    private Values plain(ByteBuffer page) {
        return switch (field.type()) {
            case INT64, DOUBLE ->
                (into, from, to) -> {
                    page.asLongBuffer().get(into, from, to - from);
                    page.position(page.position() + (to - from) * Long.BYTES);
                    decoding.numbers(into, from, to);
                };
            case INT32, FLOAT ->
                (into, from, to) -> {
                    long mask = mask();
                    for (int i = from; i < to; i++) {
                        into[i] = page.getInt() & mask;
                    }
                    decoding.numbers(into, from, to);
                };
            default ->
                (into, from, to) -> {
                    int fixed = field.type() == Type.INT96 ? INT96_BYTES : field.element().type_length;
                    for (int i = from; i < to; i++) {
                        int length = field.type() == Type.BYTE_ARRAY ? page.getInt() : fixed;
                        int at = page.position();
                        page.position(at + length);
                        into[i] = decoding.bytes(pages.bytes(), at, length);
                    }
                };
        };
    }

    /** The delta and split encodings, and flags. */
    private Values singly(ByteBuffer page, Encoding encoding) throws IOException {
        Type type = field.type();
        PrimitiveType primitive = new PrimitiveType(
                PrimitiveType.Repetition.REQUIRED,
                type == Type.BYTE_ARRAY
                        ? PrimitiveType.PrimitiveTypeName.BINARY
                        : PrimitiveType.PrimitiveTypeName.valueOf(type.name()),
                field.element().type_length,
                field.name());
        ValuesReader reader = org.apache.parquet.column.Encoding.valueOf(encoding.name())
                .getValuesReader(new ColumnDescriptor(new String[] {field.name()}, primitive, 0, 0), ValuesType.VALUES);
        reader.initFromPage(left, ByteBufferInputStream.wrap(page.slice()));
        boolean binary = type == Type.BYTE_ARRAY || type == Type.FIXED_LEN_BYTE_ARRAY;
        long mask = mask();
        return (into, from, to) -> {
            for (int i = from; i < to; i++) {
                into[i] = switch (type) {
                    case BOOLEAN -> reader.readBoolean() ? 1 : 0;
                    case INT32 -> reader.readInteger() & mask;
                    case INT64 -> reader.readLong();
                    case FLOAT -> Float.floatToRawIntBits(reader.readFloat());
                    case DOUBLE -> Double.doubleToRawLongBits(reader.readDouble());
                    default -> {
                        byte[] bytes = reader.readBytes().getBytesUnsafe();
                        yield decoding.bytes(bytes, 0, bytes.length);
                    }
                };
            }
            if (!binary) {
                decoding.numbers(into, from, to);
            }
        };
    }

    private long mask() {
        return field.unsigned() ? 0xffff_ffffL : -1;
    }
}
