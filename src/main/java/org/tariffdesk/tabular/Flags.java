package org.tariffdesk.tabular;

import java.util.Locale;
import java.util.Set;
import org.tariffdesk.tariff.Words;

/** Reads yes and no as people write them. */
public final class Flags {
    private static final Set<String> YES = Set.of("yes", "y", "true", "t", "1");
    private static final Set<String> NO = Set.of("no", "n", "false", "f", "0");

    private Flags() {}

    public static boolean parse(Cell cell) {
        String text = cell.sound().trimmed().toLowerCase(Locale.ROOT);
        if (!YES.contains(text) && !NO.contains(text)) {
            throw new BadValue(Words.quoted(cell.trimmed()) + " is neither yes nor no.", "Use Yes or No.");
        }
        return YES.contains(text);
    }
}
