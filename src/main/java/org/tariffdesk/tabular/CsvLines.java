package org.tariffdesk.tabular;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Words;

/** Streams the rows of a CSV file, less the empty ones. The caller closes the input. */
public final class CsvLines implements Iterator<Line> {
    private static final int SAMPLE = 1 << 16;
    private static final int LONGEST_ROW = 1 << 20;
    /** Follows the file as a row of its own. The parser closes a quote that is left open, which would swallow it. */
    private static final String END = "\0";

    private final Iterator<CsvRecord> records;
    private final Cell.Kind kind;
    private final BufferedReader text;
    private int number;
    private @Nullable Line next;

    public CsvLines(InputStream in) throws IOException {
        this(TextFiles.open(in));
    }

    public CsvLines(BufferedReader text) throws IOException {
        this.text = text;
        text.mark(SAMPLE);
        CharBuffer sample = CharBuffer.allocate(SAMPLE);
        int read = 0;
        while (sample.hasRemaining() && read >= 0) {
            read = text.read(sample);
        }
        text.reset();
        String head = sample.flip().toString();
        if (head.indexOf('\0') >= 0) {
            throw new UnreadableFile("It is neither a text file nor an .xlsx or .ods workbook.");
        }
        CsvDialect dialect = CsvDialect.of(head);
        kind = dialect.kind();
        records = CsvReader.builder()
                .fieldSeparator(dialect.separator())
                .skipEmptyLines(false)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true)
                .trimWhitespacesAroundQuotes(false)
                .maxBufferSize(LONGEST_ROW)
                .build(
                        CsvRecordHandler.of(limits ->
                                limits.maxFieldSize(Grids.LONGEST_CELL).maxRecordSize(LONGEST_ROW)),
                        new Ended(text))
                .iterator();
    }

    @Override
    public boolean hasNext() {
        try {
            while (next == null && records.hasNext()) {
                List<String> fields = records.next().getFields();
                if (fields.get(0).equals(END) && !records.hasNext()) {
                    break;
                }
                List<Cell> cells = new ArrayList<>(fields.size());
                for (String field : fields) {
                    if (field.indexOf('\0') >= 0) {
                        throw new UnreadableFile("Row " + (number + 1)
                                + (field.endsWith("\n" + END)
                                        ? " has a quote mark that is never closed."
                                        : " has a character that is not text. The file may be damaged."));
                    }
                    Cell cell = new Cell(CsvText.unguarded(field), kind);
                    cells.add(TextFiles.isGuessed(text) && CodePages.isForeign(field) ? Flaw.GARBLED.on(cell) : cell);
                }
                Line line = new Line(++number, cells);
                next = line.isBlank() ? null : line;
            }
        } catch (CsvParseException | UncheckedIOException e) {
            throw new UnreadableFile(
                    "Row " + (number + 1) + " cannot be read. Look for a quote mark left open, or a cell of more than "
                            + Words.number(Grids.LONGEST_CELL) + " characters.");
        }
        return next != null;
    }

    @Override
    public Line next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        Line line = requireNonNull(next);
        next = null;
        return line;
    }

    /** The text, and then {@link #END} on a line of its own. */
    private static final class Ended extends Reader {
        private final Reader text;
        private final Reader end = new StringReader("\n" + END);

        Ended(Reader text) {
            this.text = text;
        }

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            int read = text.read(into, offset, length);
            return read < 0 ? end.read(into, offset, length) : read;
        }

        @Override
        public void close() {}
    }
}
