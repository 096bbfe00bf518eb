package org.tariffdesk.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.tabular.UnreadableFile;

/** What a file's footer says. Its stream must skip by seeking, and any number of threads may read its row groups. */
public record ParquetFile(Attachments.Opener opener, List<Field> fields, List<Group> groups) {
    static final String MAGIC = "PAR1";
    private static final String ENCRYPTED = "PARE";
    private static final int TAIL = 8;
    private static final int LARGEST_FOOTER = 64 << 20;

    /** {@code first} counts the file's rows from zero. */
    public record Group(long first, long rows, List<Chunk> chunks) {}

    /** Where one column of a row group lies. */
    public record Chunk(long start, CompressionCodec codec) {}

    public static boolean startsAsOne(byte[] head) {
        return List.of(MAGIC, ENCRYPTED).contains(new String(head, 0, Math.min(head.length, 4), ISO_8859_1));
    }

    /** Throws {@link UnreadableFile} for one that is cut short, damaged or encrypted. */
    public static ParquetFile open(Attachments.Opener opener) throws IOException {
        long length = length(opener);
        byte[] tail = length < TAIL + 4 ? new byte[TAIL] : read(opener, length - TAIL, TAIL);
        String magic = new String(tail, 4, 4, ISO_8859_1);
        int size = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt();
        if (magic.equals(ENCRYPTED)) {
            throw encrypted();
        } else if (!magic.equals(MAGIC) || size < 0 || size > length - TAIL) {
            throw new UnreadableFile("It does not end as a Parquet file does. It may have been cut short.");
        } else if (size > LARGEST_FOOTER) {
            throw new UnreadableFile(
                    "Its footer is larger than the limit of " + (LARGEST_FOOTER >> 20) + " MB. Export it in parts.");
        }
        byte[] footer = read(opener, length - TAIL - size, size);
        try {
            FileMetaData about = Util.readFileMetaData(new ByteArrayInputStream(footer));
            if (about.isSetEncryption_algorithm()) {
                throw encrypted();
            }
            return new ParquetFile(opener, fields(about.schema), groups(about.row_groups));
        } catch (UnreadableFile e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new UnreadableFile("Its Parquet footer is damaged.");
        }
    }

    /** The caller closes it. */
    public ColumnReader read(Group group, Field field, Decoding decoding) throws IOException {
        Chunk chunk = group.chunks().get(field.leaf());
        return new ColumnReader(field, new Pages(opener.open(), chunk.start(), chunk.codec()), decoding);
    }

    private static List<Field> fields(List<SchemaElement> schema) {
        List<Field> fields = new ArrayList<>();
        Iterator<SchemaElement> elements = schema.iterator();
        int leaf = 0;
        for (int left = elements.next().num_children; left > 0; left--) {
            SchemaElement top = elements.next();
            if (top.isSetType() && top.repetition_type != FieldRepetitionType.REPEATED) {
                fields.add(new Field(leaf, top));
            }
            leaf += top.isSetType() ? 1 : 0;
            for (long nested = top.num_children; nested > 0; nested--) {
                SchemaElement inner = elements.next();
                nested += inner.num_children;
                leaf += inner.isSetType() ? 1 : 0;
            }
        }
        return fields;
    }

    private static List<Group> groups(List<RowGroup> listed) {
        List<Group> groups = new ArrayList<>();
        long first = 0;
        for (RowGroup group : listed) {
            if (group.num_rows != 0) {
                groups.add(new Group(
                        first,
                        Math.toIntExact(group.num_rows),
                        group.columns.stream().map(ParquetFile::chunk).toList()));
            }
            if (group.num_rows < 0) {
                throw new IllegalArgumentException("A negative number of rows");
            }
            first += group.num_rows;
        }
        return groups;
    }

    private static Chunk chunk(ColumnChunk column) {
        ColumnMetaData about = column.meta_data;
        long dictionary = about.dictionary_page_offset;
        return new Chunk(
                dictionary > 0 ? Math.min(dictionary, about.data_page_offset) : about.data_page_offset, about.codec);
    }

    private static long length(Attachments.Opener opener) throws IOException {
        try (InputStream in = opener.open()) {
            long length = 0;
            for (long step = 1; step > 0; length += step) {
                step = in.skip(Integer.MAX_VALUE);
            }
            return length;
        }
    }

    private static byte[] read(Attachments.Opener opener, long start, int length) throws IOException {
        try (InputStream in = opener.open()) {
            in.skipNBytes(start);
            return in.readNBytes(length);
        }
    }

    private static UnreadableFile encrypted() {
        return new UnreadableFile("It is encrypted. Export it without encryption.");
    }
}
