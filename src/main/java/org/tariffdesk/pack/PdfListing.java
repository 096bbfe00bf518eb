package org.tariffdesk.pack;

import com.lowagie.text.Element;
import com.lowagie.text.Phrase;
import com.lowagie.text.Rectangle;
import com.lowagie.text.pdf.GrayColor;
import com.lowagie.text.pdf.PdfPCell;
import com.lowagie.text.pdf.PdfPTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tariffdesk.tabular.Marked;

/** A listing fitted to the page. One that is too wide is cut into bands of columns, each led by the first. */
final class PdfListing {
    private static final int SIZE = 8;
    private static final int PADDING = 4;
    private static final int INDENT = 18;
    /** A column of text is squeezed to no less than this, and a longer word than this is broken. */
    private static final int COMFORTABLE = 36;

    private static final int LONGEST_WORD = 120;

    private final Listing listing;
    private final Lettering letters;
    private final int room;
    private final int[] least;
    private final int[] wanted;

    private PdfListing(Listing listing, Lettering letters, int room) {
        this.listing = listing;
        this.letters = letters;
        this.room = room;
        least = new int[listing.columns().size()];
        wanted = new int[least.length];
        columns(false).forEach(this::measure);
    }

    static List<PdfPTable> tables(Listing listing, Lettering letters, int room) {
        PdfListing fitted = new PdfListing(listing, letters, room);
        List<List<Integer>> bands = fitted.bands();
        return IntStream.range(0, bands.size())
                .mapToObj(at -> fitted.table(bands.get(at), at, bands.size()))
                .toList();
    }

    private List<Integer> columns(boolean prose) {
        return IntStream.range(0, least.length)
                .filter(at -> (listing.columns().get(at).kind() == Listing.Kind.PROSE) == prose)
                .boxed()
                .toList();
    }

    private void measure(int column) {
        Listing.Heading heading = listing.columns().get(column);
        List<Marked> cells = listing.entries().stream()
                .map(entry -> entry.cells().get(column))
                .toList();
        int whole = widest(cells.stream().map(Marked::text));
        int unbroken = heading.kind() == Listing.Kind.TEXT
                ? Math.max(
                        Math.min(whole, COMFORTABLE),
                        widest(cells.stream()
                                .flatMap(cell -> Stream.of(cell.text().split("\\s")))))
                : widest(cells.stream().flatMap(cell -> cell.spans().stream()).map(Marked.Span::text));
        int edges = 2 * PADDING + 2;
        least[column] = Math.min(
                        LONGEST_WORD,
                        Math.max(unbroken, widest(Stream.of(heading.title().split(" ")))))
                + edges;
        wanted[column] =
                Math.max(least[column], Math.min(room, Math.max(whole, widest(Stream.of(heading.title())))) + edges);
    }

    private int widest(Stream<String> texts) {
        return texts.mapToInt(text -> letters.width(text, SIZE)).max().orElse(0);
    }

    private List<List<Integer>> bands() {
        List<List<Integer>> bands = new ArrayList<>();
        int used = room;
        for (int column : columns(false)) {
            if (used + least[column] > room) {
                bands.add(new ArrayList<>(column == 0 ? List.of() : List.of(0)));
                used = column == 0 ? 0 : least[0];
            }
            bands.get(bands.size() - 1).add(column);
            used += least[column];
        }
        return bands;
    }

    /** Spare room goes first to the columns that need the least of it to fit on one line. */
    private float[] widths(List<Integer> band) {
        float[] widths = new float[band.size()];
        int spare = room - band.stream().mapToInt(column -> least[column]).sum();
        int waiting = band.size();
        for (int column : band.stream()
                .sorted(Comparator.comparingInt(each -> wanted[each] - least[each]))
                .toList()) {
            int extra = Math.min(wanted[column] - least[column], spare / waiting--);
            widths[band.indexOf(column)] = least[column] + extra;
            spare -= extra;
        }
        return widths;
    }

    /** Each entry is one row of an outer table, so that a page never parts it from its group's name or its prose. */
    private PdfPTable table(List<Integer> band, int number, int bands) {
        float[] widths = widths(band);
        PdfPTable table = grid(new float[] {1});
        table.setSpacingBefore(10);
        table.setHeaderRows(1);
        PdfPTable head = grid(widths);
        String title = listing.title() + (bands == 1 ? "" : " (columns, part " + (number + 1) + " of " + bands + ")");
        if (!title.isEmpty()) {
            head.addCell(across(letters.bold(title, SIZE + 2), band)).setPaddingBottom(6);
        }
        for (int column : band) {
            PdfPCell cell = cell(letters.bold(listing.columns().get(column).title(), SIZE), column);
            cell.setGrayFill(0.88f);
            cell.setVerticalAlignment(Element.ALIGN_BOTTOM);
            head.addCell(cell);
        }
        table.addCell(ruled(head));
        for (int at = 0; at < listing.entries().size(); at++) {
            table.addCell(ruled(entry(at, band, widths, number == bands - 1)));
        }
        return table;
    }

    private PdfPTable entry(int at, List<Integer> band, float[] widths, boolean withProse) {
        Listing.Entry entry = listing.entries().get(at);
        PdfPTable row = grid(widths);
        if (listing.startsGroup(at)) {
            PdfPCell group = across(letters.bold(entry.group(), SIZE + 1), band);
            group.setGrayFill(0.96f);
            row.addCell(group);
        }
        band.forEach(column -> row.addCell(cell(letters.phrase(entry.cells().get(column), SIZE), column)));
        for (Marked prose : withProse ? prose(entry) : List.<Marked>of()) {
            PdfPCell cell = across(letters.phrase(prose, SIZE), band);
            cell.setPaddingLeft(INDENT);
            cell.setPaddingTop(-1);
            row.addCell(cell);
        }
        return row;
    }

    /** Each text after its column's title, and all on one line where they fit. */
    private List<Marked> prose(Listing.Entry entry) {
        List<Marked> texts = columns(true).stream()
                .filter(column -> !entry.cells().get(column).text().isEmpty())
                .map(column -> Marked.of(listing.columns().get(column).title() + ": ")
                        .then(entry.cells().get(column)))
                .toList();
        return texts.stream()
                .reduce((one, next) -> one.then(Marked.of("     ")).then(next))
                .filter(all ->
                        !all.text().contains("\n") && letters.width(all.text(), SIZE) < room - INDENT - 2 * PADDING)
                .map(List::of)
                .orElse(texts);
    }

    private static PdfPTable grid(float[] widths) {
        PdfPTable table = new PdfPTable(widths);
        table.setWidthPercentage(100);
        return table;
    }

    private static PdfPCell ruled(PdfPTable content) {
        PdfPCell cell = new PdfPCell(content);
        cell.setBorder(Rectangle.BOTTOM);
        cell.setBorderWidth(0.25f);
        cell.setBorderColor(new GrayColor(0.6f));
        return cell;
    }

    private PdfPCell cell(Phrase text, int column) {
        PdfPCell cell = bare(text);
        cell.setHorizontalAlignment(
                listing.columns().get(column).kind() == Listing.Kind.FIGURE ? Element.ALIGN_RIGHT : Element.ALIGN_LEFT);
        return cell;
    }

    private static PdfPCell across(Phrase text, List<Integer> band) {
        PdfPCell cell = bare(text);
        cell.setColspan(band.size());
        return cell;
    }

    static PdfPCell bare(Phrase text) {
        PdfPCell cell = new PdfPCell(text);
        cell.setBorder(Rectangle.NO_BORDER);
        cell.setLeading(0, 1.25f);
        cell.setPadding(PADDING);
        cell.setPaddingTop(0);
        cell.setPaddingBottom(4);
        return cell;
    }
}
