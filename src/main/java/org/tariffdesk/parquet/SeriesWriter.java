package org.tariffdesk.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.airlift.compress.snappy.SnappyCompressor;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.values.plain.PlainValuesWriter;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MicroSeconds;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.api.Binary;

/**
 * Writes named series over the same times as rows of name, time and figure. It makes the choices that the common
 * exporters make by default: nullable columns, dictionaries, doubles, microseconds in UTC and snappy.
 */
public final class SeriesWriter implements Closeable {
    private static final int PAGE_ROWS = 20_000;
    private static final int SLAB = 1 << 12;

    /** Some pages, and their size if they were not compressed. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Written(byte[] bytes, long expanded) {}

    private record Column(Written dictionary, Written data) {}

    /** A row group that is ready for {@link #add}. */
    public static final class Encoded {
        private final int rows;
        private final List<Column> columns;

        private Encoded(int rows, List<Column> columns) {
            this.rows = rows;
            this.columns = columns;
        }
    }

    private final OutputStream out;
    private final long[] seconds;
    private final List<SchemaElement> schema;
    private final List<RowGroup> groups = new ArrayList<>();
    /** By the number of series, on which alone these pages depend. */
    private final Map<Integer, Written> namePages = new ConcurrentHashMap<>();

    private final Map<Integer, Column> timeColumns = new ConcurrentHashMap<>();
    private long position;

    /** {@code seconds} count from 1970 in UTC. */
    public SeriesWriter(OutputStream out, String name, String time, String figure, long[] seconds) throws IOException {
        this.out = out;
        this.seconds = seconds.clone();
        schema = List.of(
                new SchemaElement("schema").setNum_children(3),
                column(name, Type.BYTE_ARRAY)
                        .setConverted_type(ConvertedType.UTF8)
                        .setLogicalType(LogicalType.STRING(new StringType())),
                column(time, Type.INT64)
                        .setConverted_type(ConvertedType.TIMESTAMP_MICROS)
                        .setLogicalType(
                                LogicalType.TIMESTAMP(new TimestampType(true, TimeUnit.MICROS(new MicroSeconds())))),
                column(figure, Type.DOUBLE));
        write(ParquetFile.MAGIC.getBytes(ISO_8859_1));
    }

    /** Each series has a figure, in thousandths, for each time. Any thread may call this. */
    public Encoded encode(List<String> names, List<long[]> thousandths) {
        int length = seconds.length;
        int rows = names.size() * length;
        PlainValuesWriter texts = plain();
        names.forEach(name -> texts.writeBytes(Binary.fromString(name)));
        Column named = new Column(
                dictionary(texts, names.size()),
                namePages.computeIfAbsent(names.size(), count -> data(rows, count, row -> row / length)));
        Column times = timeColumns.computeIfAbsent(names.size(), count -> {
            PlainValuesWriter micros = plain();
            Arrays.stream(seconds).forEach(second -> micros.writeLong(second * 1_000_000));
            return new Column(dictionary(micros, length), data(rows, length, row -> row % length));
        });
        PlainValuesWriter figures = plain();
        Map<Long, Integer> known = new HashMap<>();
        int[] indexes = new int[rows];
        int row = 0;
        for (long[] series : thousandths) {
            for (long figure : series) {
                Integer index = known.get(figure);
                if (index == null) {
                    index = known.size();
                    known.put(figure, index);
                    figures.writeDouble(figure / 1000.0);
                }
                indexes[row++] = index;
            }
        }
        return new Encoded(
                rows,
                List.of(
                        named,
                        times,
                        new Column(dictionary(figures, known.size()), data(rows, known.size(), at -> indexes[at]))));
    }

    public void add(Encoded group) throws IOException {
        List<ColumnChunk> chunks = new ArrayList<>();
        long total = 0;
        for (Column column : group.columns) {
            SchemaElement element = schema.get(chunks.size() + 1);
            long start = position;
            long expanded = column.dictionary().expanded() + column.data().expanded();
            write(column.dictionary().bytes());
            long data = position;
            write(column.data().bytes());
            chunks.add(new ColumnChunk(0)
                    .setMeta_data(new ColumnMetaData(
                                    element.type,
                                    List.of(Encoding.PLAIN, Encoding.RLE, Encoding.RLE_DICTIONARY),
                                    List.of(element.name),
                                    CompressionCodec.SNAPPY,
                                    group.rows,
                                    expanded,
                                    position - start,
                                    data)
                            .setDictionary_page_offset(start)));
            total += expanded;
        }
        groups.add(new RowGroup(chunks, total, group.rows));
    }

    @Override
    public void close() throws IOException {
        try (out) {
            ByteArrayOutputStream footer = new ByteArrayOutputStream();
            long rows = groups.stream().mapToLong(RowGroup::getNum_rows).sum();
            Util.writeFileMetaData(new FileMetaData(1, schema, rows, groups).setCreated_by("tariffdesk"), footer);
            footer.writeTo(out);
            BytesUtils.writeIntLittleEndian(out, footer.size());
            write(ParquetFile.MAGIC.getBytes(ISO_8859_1));
        }
    }

    private void write(byte[] bytes) throws IOException {
        out.write(bytes);
        position += bytes.length;
    }

    private static SchemaElement column(String name, Type type) {
        return new SchemaElement(name).setType(type).setRepetition_type(FieldRepetitionType.OPTIONAL);
    }

    private static PlainValuesWriter plain() {
        return new PlainValuesWriter(SLAB, Integer.MAX_VALUE, HeapByteBufferAllocator.getInstance());
    }

    private static Written dictionary(PlainValuesWriter values, int count) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            PageHeader header = new PageHeader()
                    .setType(PageType.DICTIONARY_PAGE)
                    .setDictionary_page_header(new DictionaryPageHeader(count, Encoding.PLAIN));
            long expanded = page(header, values.getBytes(), bytes);
            return new Written(bytes.toByteArray(), expanded);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Written data(int rows, int distinct, IntUnaryOperator index) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int width = Math.max(1, BytesUtils.getWidthFromMaxInt(distinct - 1));
        long expanded = 0;
        try (var indexes = new RunLengthBitPackingHybridEncoder(
                width, SLAB, Integer.MAX_VALUE, HeapByteBufferAllocator.getInstance())) {
            for (int first = 0; first < rows; first += PAGE_ROWS) {
                int count = Math.min(PAGE_ROWS, rows - first);
                indexes.reset();
                for (int row = first; row < first + count; row++) {
                    indexes.writeInt(index.applyAsInt(row));
                }
                // One run of ones says that no row is null.
                BytesInput levels =
                        BytesInput.concat(BytesInput.fromUnsignedVarInt(count << 1), BytesInput.fromUnsignedVarInt(1));
                expanded += page(
                        new PageHeader()
                                .setType(PageType.DATA_PAGE)
                                .setData_page_header(
                                        new DataPageHeader(count, Encoding.RLE_DICTIONARY, Encoding.RLE, Encoding.RLE)),
                        BytesInput.concat(
                                BytesInput.fromInt((int) levels.size()),
                                levels,
                                BytesInput.fromUnsignedVarInt(width),
                                indexes.toBytes()),
                        bytes);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Written(bytes.toByteArray(), expanded);
    }

    /** Returns its size before compression, with its header. */
    private static long page(PageHeader header, BytesInput content, ByteArrayOutputStream into) throws IOException {
        ByteArrayOutputStream joined = new ByteArrayOutputStream((int) content.size());
        content.writeAllTo(joined);
        byte[] plain = joined.toByteArray();
        SnappyCompressor snappy = new SnappyCompressor();
        byte[] packed = new byte[snappy.maxCompressedLength(plain.length)];
        int size = snappy.compress(plain, 0, plain.length, packed, 0, packed.length);
        int before = into.size();
        Util.writePageHeader(
                header.setUncompressed_page_size(plain.length)
                        .setCompressed_page_size(size)
                        .setCrc(Pages.checksum(packed, size)),
                into);
        long expanded = (long) into.size() - before + plain.length;
        into.write(packed, 0, size);
        return expanded;
    }
}
