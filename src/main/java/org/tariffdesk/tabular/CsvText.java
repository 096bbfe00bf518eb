package org.tariffdesk.tabular;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Closeable;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;

/** Writes CSV in which text stays text: a field that a spreadsheet would run as a formula gets a leading apostrophe. */
public final class CsvText implements Closeable {
    private static final Pattern FORMULA = Pattern.compile("'*[=+@\t\r-]");
    private static final Pattern NEGATIVE = Pattern.compile("-\\d+(\\.\\d+)?");

    private final CsvWriter writer;

    public CsvText(Writer out) {
        writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    }

    public static String of(List<List<String>> rows) {
        StringWriter text = new StringWriter();
        try (CsvText csv = new CsvText(text)) {
            rows.forEach(csv::write);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** With the byte-order mark that Excel needs to read the file as UTF-8. */
    public static byte[] file(List<List<String>> rows) {
        return ('\ufeff' + of(rows)).getBytes(UTF_8);
    }

    public void write(List<String> fields) {
        writer.writeRecord(fields.stream().map(CsvText::guarded).toList());
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }

    private static String guarded(String field) {
        return FORMULA.matcher(field).lookingAt() && !NEGATIVE.matcher(field).matches() ? "'" + field : field;
    }

    static String unguarded(String field) {
        return field.startsWith("'") && FORMULA.matcher(field).lookingAt() ? field.substring(1) : field;
    }
}
