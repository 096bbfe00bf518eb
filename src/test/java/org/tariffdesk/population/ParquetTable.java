package org.tariffdesk.population;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MicroSeconds;
import org.apache.parquet.format.MilliSeconds;
import org.apache.parquet.format.NanoSeconds;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;

/** Writes any flat table as plain, gzipped Parquet, with none of the product's code. */
final class ParquetTable {
    private static final int GROUP = 7000;

    private ParquetTable() {}

    static SchemaElement column(String name, Type type) {
        return new SchemaElement(name).setType(type).setRepetition_type(FieldRepetitionType.OPTIONAL);
    }

    static SchemaElement text(String name) {
        return column(name, Type.BYTE_ARRAY).setConverted_type(ConvertedType.UTF8);
    }

    static SchemaElement decimal(String name, Type type, int scale) {
        return column(name, type)
                .setConverted_type(ConvertedType.DECIMAL)
                .setPrecision(18)
                .setScale(scale);
    }

    static SchemaElement time(String name, int places, boolean utc) {
        TimeUnit unit = places == 3
                ? TimeUnit.MILLIS(new MilliSeconds())
                : places == 6 ? TimeUnit.MICROS(new MicroSeconds()) : TimeUnit.NANOS(new NanoSeconds());
        return column(name, Type.INT64).setLogicalType(LogicalType.TIMESTAMP(new TimestampType(utc, unit)));
    }

    /** A value is null, a string, a number, or the bytes of a wide decimal or an INT96. */
    static byte[] of(List<SchemaElement> columns, List<Object[]> rows) {
        try {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            out.write("PAR1".getBytes(UTF_8));
            List<RowGroup> groups = new ArrayList<>();
            for (int first = 0; first < rows.size(); first += GROUP) {
                List<Object[]> some = rows.subList(first, Math.min(rows.size(), first + GROUP));
                List<ColumnChunk> chunks = new ArrayList<>();
                for (SchemaElement column : columns) {
                    int at = chunks.size();
                    chunks.add(chunk(column, some.stream().map(row -> row[at]).toList(), out));
                }
                groups.add(new RowGroup(chunks, 0, some.size()));
            }
            int start = out.size();
            List<SchemaElement> schema = Stream.concat(
                            Stream.of(new SchemaElement("schema").setNum_children(columns.size())), columns.stream())
                    .toList();
            Util.writeFileMetaData(new FileMetaData(1, schema, rows.size(), groups), out);
            out.write(buffer(8)
                    .putInt(out.size() - start)
                    .put("PAR1".getBytes(UTF_8))
                    .array());
            return out.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static ByteBuffer buffer(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static ColumnChunk chunk(SchemaElement column, List<Object> values, ByteArrayOutputStream out)
            throws IOException {
        ByteBuffer page = buffer(4 + 50 * values.size()).putInt(2 * values.size());
        // Each row's level as a run of one.
        values.forEach(value -> page.put((byte) 2).put((byte) (value == null ? 0 : 1)));
        values.stream().filter(Objects::nonNull).forEach(value -> put(page, column.type, value));
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(page.array(), 0, page.position());
        }
        int start = out.size();
        Util.writePageHeader(
                new PageHeader(PageType.DATA_PAGE, page.position(), packed.size())
                        .setData_page_header(
                                new DataPageHeader(values.size(), Encoding.PLAIN, Encoding.RLE, Encoding.RLE)),
                out);
        packed.writeTo(out);
        return new ColumnChunk(0)
                .setMeta_data(new ColumnMetaData(
                        column.type,
                        List.of(Encoding.PLAIN),
                        List.of(column.name),
                        CompressionCodec.GZIP,
                        values.size(),
                        page.position(),
                        (long) out.size() - start,
                        start));
    }

    private static void put(ByteBuffer page, Type type, Object value) {
        switch (type) {
            case INT32 -> page.putInt(((Number) value).intValue());
            case INT64 -> page.putLong(((Number) value).longValue());
            case FLOAT -> page.putFloat(((Number) value).floatValue());
            case DOUBLE -> page.putDouble(((Number) value).doubleValue());
            case BYTE_ARRAY -> {
                byte[] bytes = value instanceof String text ? text.getBytes(UTF_8) : (byte[]) value;
                page.putInt(bytes.length).put(bytes);
            }
            default -> page.put((byte[]) value);
        }
    }
}
