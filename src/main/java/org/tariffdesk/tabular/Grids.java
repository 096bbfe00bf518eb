package org.tariffdesk.tabular;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.tariffdesk.tariff.Words;

/** Reads a whole CSV file or workbook, told apart by content. */
public final class Grids {
    public static final int MOST_BYTES = 20 << 20;
    static final int MOST_ROWS = 120_000;
    static final int MOST_COLUMNS = 256;

    private Grids() {}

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
        if (isZip(bytes)) {
            return WorkbookReader.read(file, bytes);
        } else if (bytes.length > 1 && bytes[0] == (byte) 0xd0 && bytes[1] == (byte) 0xcf) {
            throw new UnreadableFile("It is an old .xls workbook or has a password. Save it as a plain .xlsx file.");
        }
        List<Line> lines = new ArrayList<>();
        try {
            for (CsvLines csv = new CsvLines(new ByteArrayInputStream(bytes)); csv.hasNext(); ) {
                lines.add(csv.next());
                refusePast(lines.size());
            }
        } catch (IOException e) {
            throw UnreadableFile.of(e);
        }
        return List.of(new Grid(file, "", lines, Set.of(), Set.of()));
    }

    static void refusePast(int rows) {
        if (rows > MOST_ROWS) {
            throw new UnreadableFile("It has more than the limit of " + Words.number(MOST_ROWS) + " rows.");
        }
    }
}
