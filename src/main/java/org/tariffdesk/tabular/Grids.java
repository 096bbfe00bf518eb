package org.tariffdesk.tabular;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads a whole CSV file or workbook, told apart by content. */
public final class Grids {
    public static final int MOST_BYTES = 20 << 20;
    /** What a cell holds in Excel. */
    static final int LONGEST_CELL = 32_767;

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
        return read(file, bytes, new Allowance());
    }

    /** Files that are held together share one allowance. */
    public static List<Grid> read(String file, byte[] bytes, Allowance allowance) {
        if (isZip(bytes)) {
            return WorkbookReader.read(file, bytes, allowance);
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
