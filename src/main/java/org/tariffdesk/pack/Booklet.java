package org.tariffdesk.pack;

import java.util.List;

/**
 * What a PDF holds: a cover with its particulars and contents, then numbered chapters.
 *
 * @param kind stands above the title, such as "Tariff filing"
 * @param banner stamped on every page; may be empty, as may the docket
 */
public record Booklet(
        String kind,
        String title,
        String banner,
        String docket,
        String footer,
        List<Particular> particulars,
        List<String> cautions,
        List<Chapter> chapters) {
    /** One line of the cover. */
    public record Particular(String label, String text) {}

    public byte[] pdf() {
        return BookletPdf.of(this);
    }
}
