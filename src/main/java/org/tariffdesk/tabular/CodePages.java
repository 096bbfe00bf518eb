package org.tariffdesk.tabular;

import java.util.regex.Pattern;

/**
 * Tells text in another legacy code page from the Windows-1252 that it was decoded as. Nearly any bytes are valid in
 * that, so it goes by what Western words never look like.
 */
final class CodePages {
    /** What bytes from 0x80 on decode as, less the quotes, dashes and spaces that stand beside any word. */
    private static final String HIGH = "[^\\p{ASCII}\u00a0‘’“”–—…•«»]";

    private static final String ACCENTED = "[\\p{L}&&[^\\p{ASCII}ªºµƒˆ]]";
    private static final String SYMBOL = "[¢£¤¥¦§¨©¬¯°±µ¶¸¹²³¼½¾×÷ƒ†‡ˆ‰˜]";
    /** A kana or a common kanji in Shift JIS, whose second byte may be ASCII. */
    private static final String JAPANESE = "[‚ƒˆ‰Š‹ŒŽ‘’“”•–—˜][^\\x00-\\x3f]";

    private static final String IN_1252 = "\u00a0-\u00ffŒœŠšŸŽžƒ‚„†‡ˆ‰‹›€™˜‘’“”•–—…";
    /** Two bytes of another code page that happen to be valid UTF-8. */
    private static final String STRAY = "[^\\p{ASCII}" + IN_1252 + "]";

    private static final Pattern WESTERN = Pattern.compile("[" + IN_1252 + "&&[^\u00a0]]");
    private static final Pattern FOREIGN = Pattern.compile(String.join(
            "|",
            // A word of accented letters alone, or four in a row: Cyrillic, Greek, Hebrew, Arabic and Thai.
            "(?<!\\p{L})" + ACCENTED + "{3}(?!\\p{L})",
            "^[^A-Za-z]*" + ACCENTED + "{2}[^A-Za-z]*$",
            // Two bytes a character: Chinese and Korean.
            "(?=" + HIGH + "{0,3}\\p{L})" + HIGH + "{4}",
            "^(?=.*" + ACCENTED + ")[^\\p{ASCII}]{3,}$",
            HIGH + "[¤¦¨¬¸]|[¤¦¨¬¸]" + HIGH,
            STRAY + "[¡-¿ƒ•&&[^«»®°]]|[¡-¿ƒ•&&[^«»®°]]" + STRAY,
            "ƒ.ƒ",
            // Polish.
            "[A-Za-z][³¹¿][a-z]{2}",
            SYMBOL + ACCENTED + "|" + ACCENTED + "(?![²³©†°])" + SYMBOL,
            "(?<![^\\x00-\\x3f])(?![“‘]\\p{L}’[a-z])(?:" + JAPANESE + "){2,20}(?![^\\x00-\\x3f])"));

    private CodePages() {}

    static boolean isForeign(String text) {
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            // Most Western text has only single accented letters, and needs no patterns.
            boolean lone = next >= 'À' && next <= 'ÿ' && (i == 0 || text.charAt(i - 1) <= 0x7f);
            if (next > 0x7f && !lone) {
                // Five bytes mean nothing in Windows-1252.
                return text.indexOf('\ufffd') >= 0
                        || (WESTERN.matcher(text).find()
                                && FOREIGN.matcher(text).find());
            }
        }
        return false;
    }
}
