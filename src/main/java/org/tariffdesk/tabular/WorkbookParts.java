package org.tariffdesk.tabular;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.IOUtils;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.openxml4j.util.ZipFileZipEntrySource;
import org.apache.poi.xssf.usermodel.XSSFRelation;
import org.tariffdesk.tariff.Words;

/** The parts of an .xlsx file, measured before any is parsed, since a zip's own figures may lie. */
final class WorkbookParts implements AutoCloseable {
    private static final long MOST_UNZIPPED = 64L << 20;
    private static final int MOST_PARTS = 2000;
    /** A part that POI loads as objects takes up to a hundred times its size. */
    static final long MOST_LOADED = 2L << 20;

    private final Map<String, Long> sizes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final OPCPackage opened;
    private long size;

    WorkbookParts(byte[] bytes) throws IOException, InvalidFormatException {
        ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get();
        int parts = 0;
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            long length = length(zip, entry);
            size += length;
            sizes.merge("/" + entry.getName(), length, Long::sum);
            if (size > MOST_UNZIPPED || ++parts > MOST_PARTS) {
                throw new UnreadableFile("It unzips to more than the limit of " + (MOST_UNZIPPED >> 20) + " MB or "
                        + Words.number(MOST_PARTS) + " parts. Save the sheet as CSV instead.");
            }
        }
        requireLoadable(sizes.entrySet().stream()
                .filter(part -> part.getKey().matches("(?i).*(\\.rels|Content_Types.*|/core\\.xml)"))
                .mapToLong(Map.Entry::getValue)
                .sum());
        opened = OPCPackage.open(new ZipFileZipEntrySource(zip));
    }

    OPCPackage opened() {
        return opened;
    }

    /** Unzipped, in bytes. */
    long size() {
        return size;
    }

    Optional<PackagePart> find(XSSFRelation kind) {
        return opened.getPartsByContentType(kind.getContentType()).stream().findFirst();
    }

    /** For a part that is to be loaded whole. */
    PackagePart loadable(PackagePart part) {
        requireLoadable(sizes.getOrDefault(part.getPartName().getName(), size));
        return part;
    }

    @Override
    public void close() {
        opened.revert();
    }

    private long length(ZipFile zip, ZipArchiveEntry entry) throws IOException {
        try (InputStream in = zip.getInputStream(entry)) {
            return IOUtils.skip(in, MOST_UNZIPPED - size + 1);
        }
    }

    private static void requireLoadable(long bytes) {
        if (bytes > MOST_LOADED) {
            throw new UnreadableFile("Its styles or links take more than the limit of " + (MOST_LOADED >> 20)
                    + " MB. Paste its values into a new workbook, or save the sheet as CSV.");
        }
    }
}
