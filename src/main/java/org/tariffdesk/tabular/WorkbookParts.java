package org.tariffdesk.tabular;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.IOUtils;
import org.tariffdesk.tariff.Words;

/** The parts of a workbook's zip, measured before any is parsed, since a zip's own figures may lie. */
final class WorkbookParts {
    private static final long MOST_UNZIPPED = 64L << 20;
    private static final int MOST_PARTS = 2000;
    private static final int MOST_SHEETS = 200;
    private static final long MOST_HELD = 2L << 20;

    private record Part(ZipArchiveEntry entry, long size) {}

    private final Map<String, Part> parts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final ZipFile zip;

    private WorkbookParts(ZipFile zip) throws IOException {
        this.zip = zip;
        long size = 0;
        int count = 0;
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            try (InputStream in = zip.getInputStream(entry)) {
                long length = IOUtils.skip(in, MOST_UNZIPPED - size + 1);
                size += length;
                parts.put("/" + entry.getName().replace('\\', '/').replaceFirst("^/", ""), new Part(entry, length));
            }
            if (size > MOST_UNZIPPED || ++count > MOST_PARTS) {
                throw new UnreadableFile("It unzips to more than the limit of " + (MOST_UNZIPPED >> 20) + " MB or "
                        + Words.number(MOST_PARTS) + " parts. Save the sheet as CSV instead.");
            }
        }
    }

    static List<Grid> read(String file, byte[] bytes, Allowance allowance) {
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get()) {
            WorkbookParts parts = new WorkbookParts(zip);
            if (parts.has("/xl/workbook.bin")) {
                throw new UnreadableFile("It is a binary .xlsb workbook. Save it as a plain .xlsx file.");
            }
            List<Grid> grids = parts.has(OdsReader.CONTENT)
                    ? new OdsReader(parts, allowance).sheets(file)
                    : new WorkbookReader(parts, allowance).sheets(file);
            if (grids.isEmpty()) {
                throw new IOException("A document of another kind");
            }
            return grids;
        } catch (UnreadableFile e) {
            throw e;
        } catch (IOException | XMLStreamException | RuntimeException e) {
            throw new UnreadableFile(
                    "It is damaged, has a password, or is not an .xlsx or .ods workbook. Open it and save"
                            + " it again as a plain .xlsx file.");
        }
    }

    static void countSheet(int before) {
        if (before >= MOST_SHEETS) {
            throw new UnreadableFile("It has more than the limit of " + MOST_SHEETS + " sheets.");
        }
    }

    static UnreadableFile tooManyStyles() {
        return new UnreadableFile("Its styles or links take more than the limit of " + (MOST_HELD >> 20)
                + " MB. Paste its values into a new workbook, or save the sheet as CSV.");
    }

    boolean has(String path) {
        return parts.containsKey(path);
    }

    SheetXml open(String path) throws IOException, XMLStreamException {
        return new SheetXml(zip.getInputStream(requireNonNull(parts.get(path)).entry()));
    }

    /** For a part that is to be held whole. */
    SheetXml openSmall(String path) throws IOException, XMLStreamException {
        if (requireNonNull(parts.get(path)).size() > MOST_HELD) {
            throw tooManyStyles();
        }
        return open(path);
    }
}
