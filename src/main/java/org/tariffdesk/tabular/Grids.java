package org.tariffdesk.tabular;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.tariffdesk.tariff.Words;

/** Reads a whole CSV file or workbook, told apart by content. */
public final class Grids {
    public static final int MOST_BYTES = 20 << 20;
    /** What a cell holds in Excel. */
    static final int LONGEST_CELL = 32_767;

    private static final Pattern WORKBOOK_PART = Pattern.compile("\\[Content_Types].*|(_rels|docProps|customXml|xl)/.*"
            + "|mimetype|manifest\\.rdf|(content|styles|meta|settings)\\.xml|(META-INF|Configurations2|Thumbnails)/.*");

    private Grids() {}

    /** Tells an .xlsx or .ods file from a zip of other files, and from text, by its first entry. The caller closes the input. */
    public static boolean isWorkbook(InputStream content) throws IOException {
        BufferedInputStream in = new BufferedInputStream(content);
        in.mark(4);
        boolean zip = isZip(in.readNBytes(4));
        in.reset();
        ZipArchiveEntry first = zip ? new ZipArchiveInputStream(in, "UTF-8", false, true).getNextEntry() : null;
        return first != null && WORKBOOK_PART.matcher(first.getName()).matches();
    }

    static UnreadableFile cellTooLong() {
        return new UnreadableFile("A cell has more than the limit of " + Words.number(LONGEST_CELL) + " characters.");
    }

    public static boolean isZip(byte[] head) {
        return head.length > 3 && head[0] == 'P' && head[1] == 'K' && head[2] == 3 && head[3] == 4;
    }

    /** Reads a file that is to be held in memory, and refuses one that is too large for that. */
    public static byte[] bytes(InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(MOST_BYTES + 1);
        if (bytes.length > MOST_BYTES) {
            throw new UnreadableFile("It is larger than the limit of " + (MOST_BYTES >> 20) + " MB.");
        }
        return bytes;
    }

    public static List<Grid> read(String file, byte[] bytes) {
        return read(file, bytes, new Allowance());
    }

    /** Files that are held together share one allowance. */
    public static List<Grid> read(String file, byte[] bytes, Allowance allowance) {
        if (isZip(bytes)) {
            return WorkbookParts.read(file, bytes, allowance);
        } else if (bytes.length > 1 && bytes[0] == (byte) 0xd0 && bytes[1] == (byte) 0xcf) {
            throw new UnreadableFile("It is an old .xls workbook or has a password. Save it as a plain .xlsx file.");
        }
        List<Line> lines = new ArrayList<>();
        try {
            for (CsvLines csv = new CsvLines(new ByteArrayInputStream(bytes)); csv.hasNext(); ) {
                lines.add(allowance.take(csv.next()));
            }
        } catch (IOException e) {
            throw UnreadableFile.of(e);
        }
        return List.of(new Grid(file, "", lines, Set.of(), Set.of()));
    }
}
