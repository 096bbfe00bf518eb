package org.tariffdesk.pack;

import com.lowagie.text.Document;
import com.lowagie.text.Element;
import com.lowagie.text.PageSize;
import com.lowagie.text.Phrase;
import com.lowagie.text.Rectangle;
import com.lowagie.text.pdf.ColumnText;
import com.lowagie.text.pdf.PdfDestination;
import com.lowagie.text.pdf.PdfOutline;
import com.lowagie.text.pdf.PdfPCell;
import com.lowagie.text.pdf.PdfPTable;
import com.lowagie.text.pdf.PdfPageEventHelper;
import com.lowagie.text.pdf.PdfWriter;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** A booklet on letter paper. It is set twice, since the cover and the footers give page numbers. */
final class BookletPdf extends PdfPageEventHelper {
    private static final int MARGIN = 54;
    private static final int BODY = 10;
    private static final int SMALL = 8;

    private final Booklet booklet;
    private final List<Chapter> chapters;
    private final Lettering letters = new Lettering();
    private final int[] firstPages;
    private int pages;

    private BookletPdf(Booklet booklet) {
        this.booklet = booklet;
        this.chapters = booklet.chapters();
        this.firstPages = new int[chapters.size()];
    }

    static byte[] of(Booklet booklet) {
        BookletPdf pdf = new BookletPdf(booklet);
        pdf.set();
        return pdf.set();
    }

    private byte[] set() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Document document = new Document(PageSize.LETTER, MARGIN, MARGIN, MARGIN + 6, MARGIN);
        PdfWriter writer = PdfWriter.getInstance(document, bytes);
        writer.setPageEvent(this);
        document.addTitle(booklet.title());
        document.addCreator("Tariffdesk");
        document.setDocumentLanguage("en-US");
        document.open();
        cover(document);
        for (int at = 0; at < chapters.size(); at++) {
            Chapter chapter = chapters.get(at);
            document.setPageSize(chapter.wide() ? PageSize.LETTER.rotate() : PageSize.LETTER);
            document.newPage();
            firstPages[at] = writer.getPageNumber();
            new PdfOutline(writer.getRootOutline(), new PdfDestination(PdfDestination.FIT), heading(at));
            document.add(paragraph(letters.bold(heading(at), 15), 6));
            chapter.notes().forEach(note -> document.add(paragraph(letters.plain(note, BODY - 1), 0)));
            for (Listing listing : chapter.listings()) {
                PdfListing.tables(listing, letters, (int) (document.right() - document.left()))
                        .forEach(document::add);
                listing.footnotes().forEach(note -> document.add(paragraph(letters.plain(note, SMALL), 0)));
            }
        }
        if (letters.spelledOut()) {
            document.add(paragraph(
                    letters.plain(
                            "A character that this font lacks is given by its Unicode number, in brackets. The workbook has the text as it was written.",
                            SMALL),
                    0));
        }
        int last = writer.getPageNumber();
        document.close();
        pages = last;
        return bytes.toByteArray();
    }

    private void cover(Document document) {
        document.add(paragraph(letters.plain(booklet.kind().toUpperCase(Locale.ROOT), 12), 4));
        document.add(paragraph(letters.bold(booklet.title(), 20), 18));
        if (!booklet.banner().isEmpty()) {
            PdfPCell stamp = new PdfPCell(letters.bold(booklet.banner(), 16));
            stamp.setHorizontalAlignment(Element.ALIGN_CENTER);
            stamp.setBorderWidth(1.5f);
            stamp.setPaddingBottom(12);
            stamp.setPaddingTop(6);
            PdfPTable box = table(1);
            box.addCell(stamp);
            document.add(box);
        }
        PdfPTable particulars = table(1, 3.5f);
        booklet.particulars()
                .forEach(each -> ruled(
                        particulars,
                        letters.bold(each.label(), BODY),
                        letters.plain(each.text(), BODY),
                        Element.ALIGN_LEFT));
        booklet.cautions()
                .forEach(caution -> ruled(
                        particulars, letters.bold("Take note", BODY), letters.bold(caution, BODY), Element.ALIGN_LEFT));
        document.add(particulars);
        PdfPTable contents = table(8, 1);
        contents.setKeepTogether(true);
        ruled(contents, letters.bold("Contents", BODY + 2), letters.plain("Page", BODY), Element.ALIGN_RIGHT);
        for (int at = 0; at < chapters.size(); at++) {
            ruled(
                    contents,
                    letters.plain(heading(at), BODY),
                    letters.plain(Integer.toString(firstPages[at]), BODY),
                    Element.ALIGN_RIGHT);
        }
        document.add(contents);
    }

    @Override
    public void onEndPage(PdfWriter writer, Document document) {
        // The document already has the next page's size.
        Rectangle page = writer.getPageSize();
        float right = page.getWidth() - MARGIN;
        int half = (int) (right - MARGIN) / 2 - 10;
        if (writer.getPageNumber() > 1) {
            String docket = booklet.docket().isEmpty() ? "" : "Docket " + booklet.docket();
            String standing = (booklet.banner() + "   " + docket).strip();
            show(
                    writer,
                    letters.plain(shortened(booklet.title(), half), SMALL),
                    Element.ALIGN_LEFT,
                    MARGIN,
                    page.getHeight() - 38);
            show(
                    writer,
                    letters.bold(shortened(standing, half), SMALL),
                    Element.ALIGN_RIGHT,
                    right,
                    page.getHeight() - 38);
        }
        show(writer, letters.plain(booklet.footer(), SMALL), Element.ALIGN_LEFT, MARGIN, 32);
        IntStream.range(0, firstPages.length)
                .filter(at -> firstPages[at] <= writer.getPageNumber())
                .max()
                .ifPresent(at ->
                        show(writer, letters.plain(heading(at), SMALL), Element.ALIGN_CENTER, page.getWidth() / 2, 32));
        show(
                writer,
                letters.plain("Page " + writer.getPageNumber() + " of " + pages, SMALL),
                Element.ALIGN_RIGHT,
                right,
                32);
    }

    /** The cover has it in full. */
    private String shortened(String text, int room) {
        String line = text.replaceAll("\\s*\\n\\s*", " ");
        int kept = line.codePointCount(0, line.length());
        String shown = line;
        while (letters.width(shown, SMALL) > room) {
            kept = kept * 9 / 10;
            shown = line.substring(0, line.offsetByCodePoints(0, kept)) + "…";
        }
        return shown;
    }

    private String heading(int chapter) {
        return (chapter + 1) + ". " + chapters.get(chapter).title();
    }

    private static void show(PdfWriter writer, Phrase text, int side, float x, float y) {
        ColumnText.showTextAligned(writer.getDirectContent(), side, text, x, y, 0);
    }

    /** The space after one of OpenPDF's own paragraphs is a blank letter, which lands in the next one's first word. */
    private static PdfPTable paragraph(Phrase text, int spaceAfter) {
        PdfPCell cell = PdfListing.bare(text);
        cell.setPaddingLeft(0);
        PdfPTable paragraph = table(1);
        paragraph.addCell(cell);
        paragraph.setSpacingAfter(spaceAfter);
        return paragraph;
    }

    private static PdfPTable table(float... widths) {
        PdfPTable table = new PdfPTable(widths);
        table.setWidthPercentage(100);
        table.setSpacingAfter(20);
        return table;
    }

    private static void ruled(PdfPTable table, Phrase left, Phrase right, int rightSide) {
        List<PdfPCell> cells = List.of(PdfListing.bare(left), PdfListing.bare(right));
        cells.get(1).setHorizontalAlignment(rightSide);
        for (PdfPCell cell : cells) {
            cell.setBorder(Rectangle.BOTTOM);
            cell.setBorderWidth(0.25f);
            cell.setPaddingTop(2);
            cell.setPaddingBottom(7);
            table.addCell(cell);
        }
    }
}
