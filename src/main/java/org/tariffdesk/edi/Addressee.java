package org.tariffdesk.edi;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.tariffdesk.tariff.Words;

/**
 * The IDs by which one interchange may address the Company.
 *
 * @param ids the first is the one that the Company signs with
 * @param set whether they come from the setting
 */
record Addressee(List<String> ids, boolean set, Others others) {
    /** Which other IDs get the benefit of the doubt, while the Company's are not set. */
    enum Others {
        NONE,
        MAILBOX_NAMES,
        ALL
    }

    static final Pattern DUNS = Pattern.compile("\\d{9}(\\w{4})?");

    /** A DUNS stands for each of its DUNS+4. */
    boolean is(String id) {
        String plain = plain(id);
        return ids.stream()
                .map(Addressee::plain)
                .anyMatch(own -> own.equals(plain)
                        || (DUNS.matcher(plain).matches()
                                && plain.substring(0, 9).equals(own)));
    }

    boolean admits(String id) {
        return is(id)
                || others == Others.ALL
                || (others == Others.MAILBOX_NAMES && !DUNS.matcher(plain(id)).matches());
    }

    String refusal(String element, String id) {
        return element + " is " + Words.quoted(id)
                + (set
                        ? ", and this utility is " + ids.get(0) + "."
                        : ", and no EDI address has been set to say that it is this utility.");
    }

    static String plain(String id) {
        return Words.key(id).toUpperCase(Locale.ROOT);
    }
}
