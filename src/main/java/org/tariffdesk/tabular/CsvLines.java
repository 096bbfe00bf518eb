package org.tariffdesk.tabular;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Streams the rows of a CSV file, less the empty ones. The caller closes the input. */
public final class CsvLines implements Iterator<Line> {
    private static final int SAMPLE = 1 << 16;

    private final Iterator<CsvRecord> records;
    private final Cell.Kind kind;
    private int number;
    private @Nullable Line next;

    public CsvLines(InputStream in) throws IOException {
        this(TextFiles.open(in));
    }

    public CsvLines(BufferedReader text) throws IOException {
        text.mark(SAMPLE);
        CharBuffer sample = CharBuffer.allocate(SAMPLE);
        int read = 0;
        while (sample.hasRemaining() && read >= 0) {
            read = text.read(sample);
        }
        text.reset();
        String head = sample.flip().toString();
        if (head.indexOf('\0') >= 0) {
            throw new UnreadableFile("It is neither a text file nor an .xlsx workbook.");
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
                .ofCsvRecord(text)
                .iterator();
    }

    @Override
    public boolean hasNext() {
        try {
            while (next == null && records.hasNext()) {
                List<String> fields = records.next().getFields();
                List<Cell> cells = new ArrayList<>(fields.size());
                for (String field : fields) {
                    cells.add(new Cell(CsvText.unguarded(field), kind));
                }
                Line line = new Line(++number, cells);
                next = line.isBlank() ? null : line;
            }
        } catch (CsvParseException | UncheckedIOException e) {
            throw new UnreadableFile("Row " + (number + 1) + " cannot be read. Look for a quote mark left open.");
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
}
