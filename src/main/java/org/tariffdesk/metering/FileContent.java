package org.tariffdesk.metering;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.util.Iterator;
import org.apache.commons.io.IOUtils;
import org.tariffdesk.question.Json;
import org.tariffdesk.tabular.CsvLines;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tabular.TextFiles;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.TariffException;
import tools.jackson.databind.JsonNode;

/** An open file, as the kind of thing that its first bytes show it to be. */
sealed interface FileContent {
    record Rows(Iterator<Line> lines) implements FileContent {}

    record Xml(Reader text) implements FileContent {}

    record JsonText(JsonNode root) implements FileContent {}

    /** A web page, such as a download's readable copy of its data. */
    record Page() implements FileContent {}

    static FileContent ofText(InputStream in) throws IOException {
        int peek = 4096;
        BufferedReader text = TextFiles.open(in);
        text.mark(peek + 1);
        int blanks = 0;
        int first = text.read();
        while (Character.isWhitespace(first) && ++blanks < peek) {
            first = text.read();
        }
        text.reset();
        if (first == '<' && isPage(text, peek)) {
            return new Page();
        } else if (first == '<') {
            // An XML declaration must be the very first thing that the parser sees.
            text.skip(blanks);
            return new Xml(text);
        }
        return first == '{' || first == '[' ? json(text) : new Rows(new CsvLines(text));
    }

    private static boolean isPage(BufferedReader text, int peek) throws IOException {
        text.mark(peek);
        char[] head = new char[peek];
        int length = IOUtils.read(text, head);
        text.reset();
        return new String(head, 0, length)
                .matches("(?is)\\s*(<\\?[^>]*>\\s*)*<(!doctype html|html|table|head|body|meta)\\b.*");
    }

    private static FileContent json(Reader text) throws IOException {
        StringWriter whole = new StringWriter();
        if (IOUtils.copyLarge(text, whole, 0, Json.LONGEST + 1L) > Json.LONGEST) {
            throw new UnreadableFile("It is larger than the limit of " + (Json.LONGEST >> 20) + " MB for JSON.");
        }
        try {
            return new JsonText(Json.sent(whole.toString()));
        } catch (TariffException broken) {
            throw new UnreadableFile(broken.problem());
        }
    }
}
