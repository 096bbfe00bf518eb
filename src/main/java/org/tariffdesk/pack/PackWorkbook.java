package org.tariffdesk.pack;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tariffdesk.tabular.Marked;
import org.tariffdesk.tabular.ReportSheets;

/** The pack in Excel: the cover, then a sheet for each listing. */
final class PackWorkbook {
    private static final int NARROWEST = 8;
    private static final int WIDEST = 45;
    private static final int WIDEST_ALONE = 110;

    private final ReportSheets sheets;
    private final Pack pack;

    private PackWorkbook(ReportSheets sheets, Pack pack) {
        this.sheets = sheets;
        this.pack = pack;
    }

    static byte[] of(Pack pack) {
        return ReportSheets.write(sheets -> {
            PackWorkbook writer = new PackWorkbook(sheets, pack);
            writer.cover();
            pack.chapters().forEach(writer::chapter);
        });
    }

    private void cover() {
        sheets.sheet("Cover", 22, 100);
        head("Tariff filing: " + pack.cover().title());
        pack.particulars().forEach(each -> sheets.row(Marked.of(each.label(), Marked.Mark.BOLD), each.text()));
        pack.cautions().forEach(caution -> sheets.row(Marked.of("Take note", Marked.Mark.BOLD), caution));
    }

    private void chapter(Chapter chapter) {
        if (chapter.title().equals(TypicalBills.TITLE)) {
            TypicalBills.write(sheets, pack.typicalBills(), this::head);
        } else if (chapter.listings().isEmpty()) {
            sheets.sheet(chapter.title(), WIDEST_ALONE);
            head(chapter.title());
            notes(chapter.notes());
        } else {
            chapter.listings().forEach(listing -> listing(chapter, listing));
        }
    }

    private void listing(Chapter chapter, Listing listing) {
        sheets.sheet(
                listing.tab(),
                IntStream.range(0, listing.columns().size())
                        .map(at -> width(listing, at))
                        .toArray());
        head(chapter.title() + (listing.title().isEmpty() ? "" : ": " + listing.title()));
        notes(chapter.notes());
        sheets.titles(listing.columns().stream().map(Listing.Heading::title).toList());
        for (int at = 0; at < listing.entries().size(); at++) {
            Listing.Entry entry = listing.entries().get(at);
            if (listing.startsGroup(at)) {
                sheets.heading(entry.group());
            }
            sheets.row(entry.cells().toArray());
        }
        notes(listing.footnotes());
    }

    /** A sheet may be printed alone, so each one says if it is not approved. */
    private void head(String title) {
        String banner = pack.cover().standing().banner();
        sheets.paragraph(Marked.of(banner.isEmpty() ? title : banner + ". " + title, Marked.Mark.BOLD));
    }

    private void notes(List<String> notes) {
        notes.forEach(note -> sheets.paragraph(Marked.of(note)));
    }

    private static int width(Listing listing, int column) {
        int longest = Stream.concat(
                        Stream.of(listing.columns().get(column).title().split(" ")),
                        listing.entries().stream()
                                .map(entry -> entry.cells().get(column).text()))
                .mapToInt(String::length)
                .max()
                .orElse(0);
        boolean alone =
                listing.columns().size() <= 3 && listing.columns().get(column).kind() == Listing.Kind.TEXT;
        return Math.max(NARROWEST, Math.min(longest + 3, alone ? WIDEST_ALONE : WIDEST));
    }
}
