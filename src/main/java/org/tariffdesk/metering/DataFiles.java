package org.tariffdesk.metering;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Grid;
import org.tariffdesk.tabular.Grids;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** Opens a file, a folder's files or a zip's, and hands each to a reader as a stream. Errors gain the file's name. */
final class DataFiles {
    private static final long MOST_BYTES_EACH = 100L << 20;
    private static final long MOST_BYTES = 1L << 30;
    private static final int MOST_FILES = 1000;
    // Real reports shrink about threefold and XML about fortyfold, so a ratio beyond this is a zip bomb.
    private static final int MOST_INFLATION = 150;
    private static final long ANY_INFLATION_UP_TO = 2L << 20;

    private static final Pattern HIDDEN = Pattern.compile("(.*/)?(\\.[^./]|__MACOSX).*");

    interface Reading {
        /** Returns false for content that is in none of the reader's formats. */
        boolean read(String name, FileContent content);
    }

    private final String field;
    private final Reading reading;
    private final List<String> passedOver = new ArrayList<>();
    private int files;
    private long bytes;
    /** Kept, because the CSV parser reports any failure of its input as a bad row. */
    private @Nullable String failure;

    private DataFiles(String field, Reading reading) {
        this.field = field;
        this.reading = reading;
    }

    /**
     * Reads each file in turn.
     *
     * @param expected what to say if no file is recognised
     * @return a warning for any file that was passed over among good ones
     */
    static List<FileWarning> read(List<Attachments.Source> sources, String field, String expected, Reading reading) {
        DataFiles all = new DataFiles(field, reading);
        sources.forEach(all::source);
        String names = all.passedOver.stream().limit(5).collect(joining(", "));
        if (all.passedOver.size() == all.files) {
            throw TariffException.invalid(
                    field,
                    (all.files == 0 ? "The folder or zip is empty. " : names + ": The format is not known. ")
                            + expected);
        }
        return all.passedOver.isEmpty()
                ? List.of()
                : List.of(new FileWarning(
                        null,
                        "Passed over " + Words.count(all.passedOver.size(), "file") + " in no known format: " + names
                                + "."));
    }

    private void source(Attachments.Source source) {
        named(source.name(), () -> {
            boolean archive = isArchive(source);
            try (InputStream in = source.opener().open()) {
                if (archive) {
                    entries(source.name(), zip(in));
                } else {
                    file(source.name(), new Limited(in, () -> Long.MAX_VALUE));
                }
            }
        });
    }

    /** A workbook is a zip too. */
    private static boolean isArchive(Attachments.Source source) throws IOException {
        try (InputStream in = new BufferedInputStream(source.opener().open())) {
            return startsAsZip(in) && !Grids.isWorkbook(in);
        }
    }

    private void entries(String archive, ZipArchiveInputStream zip) throws IOException {
        int entries = 0;
        for (ZipArchiveEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            refusePast(++entries);
            String name = entry.getName() + " in " + archive;
            InputStream in = new Limited(zip, () -> ANY_INFLATION_UP_TO + MOST_INFLATION * zip.getCompressedCount());
            if (!entry.isDirectory() && !HIDDEN.matcher(entry.getName()).matches()) {
                named(name, () -> file(name, in));
            }
            // What a reader left must count too, or the zip would inflate it unwatched.
            in.transferTo(OutputStream.nullOutputStream());
        }
    }

    private void file(String name, InputStream raw) throws IOException {
        refusePast(++files);
        InputStream in = new BufferedInputStream(raw);
        boolean known = false;
        if (startsAsZip(in) || startsWith(in, 0xd0, 0xcf)) {
            for (Grid sheet : Grids.read(name, Grids.bytes(in))) {
                known |= reading.read(name, new FileContent.Rows(sheet.lines().iterator()));
            }
        } else if (!startsWith(in, '%', 'P', 'D', 'F')) {
            known = reading.read(name, FileContent.ofText(in));
        }
        if (!known) {
            passedOver.add(name);
        }
    }

    private interface Step {
        void run() throws IOException;
    }

    private void named(String name, Step step) {
        try {
            step.run();
        } catch (IOException e) {
            throw TariffException.invalid(
                    field, name + ": " + UnreadableFile.of(e).getMessage());
        } catch (Unsettled question) {
            throw question.in(field, name);
        } catch (UnreadableFile | BadValue e) {
            throw TariffException.invalid(field, name + ": " + requireNonNullElse(failure, e.getMessage()));
        }
    }

    /** For what can be checked only once every file has been read. */
    static void named(String field, String name, Runnable step) {
        new DataFiles(field, (file, content) -> false).named(name, step::run);
    }

    private void refusePast(int count) {
        if (count > MOST_FILES) {
            throw TariffException.invalid(field, "There are more than " + Words.number(MOST_FILES) + " files.");
        }
    }

    private static ZipArchiveInputStream zip(InputStream in) {
        return new ZipArchiveInputStream(in, "UTF-8", false, true);
    }

    private static boolean startsAsZip(InputStream in) throws IOException {
        return startsWith(in, 'P', 'K', 3, 4);
    }

    private static boolean startsWith(InputStream in, int... magic) throws IOException {
        in.mark(magic.length);
        boolean matches = true;
        for (int expected : magic) {
            matches &= in.read() == expected;
        }
        in.reset();
        return matches;
    }

    /** Closing it leaves the stream under it open, since that may be a zip with more to come. */
    private final class Limited extends InputStream {
        private final InputStream in;
        private final LongSupplier plausible;
        private long count;

        Limited(InputStream in, LongSupplier plausible) {
            this.in = in;
            this.plausible = plausible;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int read;
            try {
                read = in.read(into, offset, length);
            } catch (IOException e) {
                failure = UnreadableFile.of(e).getMessage();
                throw e;
            }
            count += Math.max(read, 0);
            bytes += Math.max(read, 0);
            if (count > plausible.getAsLong()) {
                failure = "The zip expands far more than real data does, so it was not read.";
            } else if (count > MOST_BYTES_EACH || bytes > MOST_BYTES) {
                failure = "The limit is " + (MOST_BYTES_EACH >> 20) + " MB a file and " + (MOST_BYTES >> 30)
                        + " GB in all.";
            }
            if (failure != null) {
                throw new UnreadableFile(failure);
            }
            return read;
        }
    }
}
