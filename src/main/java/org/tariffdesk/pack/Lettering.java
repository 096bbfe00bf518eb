package org.tariffdesk.pack;

import static java.util.Objects.requireNonNull;

import com.lowagie.text.Chunk;
import com.lowagie.text.Font;
import com.lowagie.text.Phrase;
import com.lowagie.text.pdf.BaseFont;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.Locale;
import org.tariffdesk.tabular.Marked;

/** Text in the PDF's one embedded font, which has Latin, Greek and Cyrillic letters. Each document needs its own. */
final class Lettering {
    /** Liberation Sans, which comes in OpenPDF's jar. */
    private static final String FILE = "font-fallback/LiberationSans-Regular.ttf";

    private final BaseFont face;
    private boolean spelledOut;

    Lettering() {
        try (InputStream file = requireNonNull(BaseFont.class.getClassLoader().getResourceAsStream(FILE), FILE)) {
            face = BaseFont.createFont(
                    FILE, BaseFont.IDENTITY_H, BaseFont.EMBEDDED, false, file.readAllBytes(), null, true);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Phrase plain(String text, int size) {
        return phrase(Marked.of(text), size);
    }

    Phrase bold(String text, int size) {
        return phrase(Marked.of(text, Marked.Mark.BOLD), size);
    }

    Phrase phrase(Marked text, int size) {
        Phrase phrase = new Phrase(size * 1.3f, "", new Font(face, size));
        for (Marked.Span span : text.spans()) {
            Chunk chunk = new Chunk(
                    printable(span.text()),
                    new Font(face, size, span.mark() == Marked.Mark.BOLD ? Font.BOLD : Font.NORMAL));
            if (span.mark() == Marked.Mark.STRUCK || span.mark() == Marked.Mark.UNDERLINED) {
                chunk.setUnderline(0.5f, size * (span.mark() == Marked.Mark.STRUCK ? 0.3f : -0.17f));
            }
            // A line that ended at a hyphen could part a figure from its minus sign.
            chunk.setSplitCharacter((start, current, end, line, chunks) -> line[current] == ' ');
            phrase.add(chunk);
        }
        return phrase;
    }

    /** In points. */
    int width(String text, int size) {
        return (int) Math.ceil(face.getWidthPoint(printable(text), size));
    }

    /** Whether any character so far has had to be given by its number. */
    boolean spelledOut() {
        return spelledOut;
    }

    /** A letter that the font lacks would vanish, and right-to-left ones would be set backwards. */
    private String printable(String text) {
        StringBuilder printed = new StringBuilder();
        Normalizer.normalize(text, Normalizer.Form.NFC).codePoints().forEach(letter -> {
            byte direction = Character.getDirectionality(letter);
            boolean backwards = direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT
                    || direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT_ARABIC;
            if (letter == '\n' || (face.charExists(letter) && !backwards && !Character.isISOControl(letter))) {
                printed.appendCodePoint(letter);
            } else if (Character.isSpaceChar(letter) || letter == '\t') {
                printed.append(' ');
            } else if (!Character.isISOControl(letter) && Character.getType(letter) != Character.FORMAT) {
                printed.append(String.format(Locale.ROOT, "[U+%04X]", letter));
                spelledOut = true;
            }
        });
        return printed.toString();
    }
}
