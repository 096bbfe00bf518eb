package org.tariffdesk.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;

/** PDFs read back by another library than the one that wrote them. */
public final class Pdfs {
    private static final int EDGE = 50;

    private Pdfs() {}

    public static String text(byte[] pdf) throws IOException {
        return String.join(" ", pages(pdf));
    }

    /** Each page's words, with single spaces between them. It fails if any strays into a side margin. */
    public static List<String> pages(byte[] pdf) throws IOException {
        try (PDDocument document = Loader.loadPDF(pdf)) {
            PDFTextStripper reader = new PDFTextStripper() {
                @Override
                protected void writeString(String text, List<TextPosition> letters) throws IOException {
                    TextPosition last = letters.get(letters.size() - 1);
                    float width = last.getRotation() == 0 ? last.getPageWidth() : last.getPageHeight();
                    assertThat(letters.get(0).getX()).as(text).isGreaterThan(EDGE);
                    assertThat(last.getX() + last.getWidth()).as(text).isLessThan(width - EDGE);
                    super.writeString(text, letters);
                }
            };
            reader.setSortByPosition(true);
            reader.setPageEnd("\f");
            return Stream.of(reader.getText(document).split("\f"))
                    .map(page -> page.replaceAll("\\s+", " ").strip())
                    .toList();
        }
    }
}
