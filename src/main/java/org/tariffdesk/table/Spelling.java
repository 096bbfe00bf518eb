package org.tariffdesk.table;

import java.util.Set;
import java.util.regex.Pattern;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tariff.Words;

/** What a declared name or a fact's choice may look like. They reach generated rules, so they are kept plain. */
final class Spelling {
    /** The database keeps rates, supplies and schedules in this many characters. */
    static final int LONGEST_STORED = 20;

    static final int LONGEST = 40;
    private static final int LONGEST_TITLE = 120;
    private static final Pattern PLAIN = Pattern.compile("[A-Za-z0-9]+([ _-][A-Za-z0-9]+)*");
    // Cells list names with "and" and "or", and Drools starts a new table at "RuleTable".
    private static final Pattern RESERVED =
            Pattern.compile("(?i)none|any|blank|any but.*|ruletable.*|(.* )?(and|or)( .*)?");

    private Spelling() {}

    /** Throws {@link BadValue}. */
    static String name(String typed, int longest) {
        String name = typed.replaceAll("\\p{Pd}", "-");
        if (!PLAIN.matcher(name).matches() || name.length() > longest) {
            throw new BadValue(
                    Words.quoted(typed) + " cannot be a name.",
                    "Use up to " + longest + " letters and digits, with single spaces, hyphens or underscores between"
                            + " them. A title may hold anything.");
        } else if (RESERVED.matcher(name).matches()
                || Set.of("none", "any", "blank").contains(Words.key(name))) {
            throw new BadValue(
                    Words.quoted(typed) + " has a meaning of its own in a cell.",
                    "Choose a name that is not None, Any or Blank, and does not hold the word 'and' or 'or'.");
        }
        return name;
    }

    static String title(String typed) {
        if (typed.length() > LONGEST_TITLE || typed.contains("\n")) {
            throw new BadValue("The title is too long.", "Keep it to one line of " + LONGEST_TITLE + " characters.");
        }
        return typed;
    }
}
