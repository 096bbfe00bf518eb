package org.tariffdesk.pack;

import java.time.LocalDate;
import java.util.List;

/**
 * What a pack says of itself. A text that is not known is empty.
 *
 * @param day when the version was published, or else when the pack is made
 * @param before what the earlier rulebook is called, such as "Version 3"
 * @param cautions whatever a reader must know before relying on it
 */
public record Cover(
        String title,
        Standing standing,
        String docket,
        String reason,
        String authors,
        String approver,
        LocalDate day,
        String before,
        String after,
        List<String> cautions) {

    public enum Standing {
        APPROVED("", "Approved and published"),
        SHIPPED("", "The first version, as it was installed. It had no approval"),
        DRAFT("DRAFT: NOT APPROVED", "A draft. No one has approved it, and it is not in force"),
        DISCARDED("DISCARDED DRAFT: NOT APPROVED", "A draft that was discarded. It is not in force"),
        FOLDERS("NOT APPROVED", "A comparison of two folders, which carry no record of approval");

        private final String banner;
        private final String words;

        Standing(String banner, String words) {
            this.banner = banner;
            this.words = words;
        }

        /** What every page is stamped with; empty for a version. */
        String banner() {
            return banner;
        }

        String words() {
            return words;
        }

        boolean published() {
            return banner.isEmpty();
        }
    }
}
