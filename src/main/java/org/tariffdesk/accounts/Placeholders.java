package org.tariffdesk.accounts;

import java.time.LocalDate;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.tariffdesk.question.Field;
import org.tariffdesk.question.Shape;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tabular.TitledRows;
import org.tariffdesk.tariff.Terms;

/** What a billing system writes where it has no value. */
final class Placeholders {
    private static final Set<String> NOTHING = Set.of("none", "na", "nan", "nat", "nil");
    private static final int LONGEST_WORD = "(null)".length();
    private static final Pattern SURNAME = Pattern.compile("\\p{Lu}\\p{Ll}+");
    private static final Pattern TIME = Pattern.compile("[ T-]\\d{1,2}[:.]\\d\\d.*");
    private static final Pattern NO_DATE =
            Pattern.compile("[-0/.]+|0001\\D?01\\D?01|0?1/0?1/0001|1753-01-01|1899-12-3[01]");
    /** A year that no one means, wherever the date has it, or Excel's number for its last day. */
    private static final Pattern NEVER = Pattern.compile(
            "(.*\\D|\\d{4})?(?:[2-9]999|[3-9]000|9998|4712)|(?:[2-9]999|[3-9]000|9998|4712)(\\D.*|\\d{4})|2958465");

    private static final Set<LocalDate> LIMITS = Set.of(
            LocalDate.of(1900, 1, 1), LocalDate.of(2079, 6, 6), LocalDate.of(2099, 12, 31), LocalDate.of(2199, 12, 31));
    private static final Pattern AN_END = Pattern.compile("closedOn|.*(?:[uU]ntil|[dD]ueOn)");

    private Placeholders() {}

    static boolean isBlank(Field field, Cell cell) {
        String text = cell.trimmed();
        if (text.length() > LONGEST_WORD) {
            return field.shape() instanceof Shape.Day && !field.required() && isNoDate(field, text);
        } else if (field.required() && field.shape() instanceof Shape.Text) {
            // Null, Na and Nil are people's names.
            return TitledRows.isAbsent(cell) && !SURNAME.matcher(text).matches();
        } else if (TitledRows.isAbsent(cell)
                || (text.length() <= 4 && NOTHING.contains(text.toLowerCase(Locale.ROOT)))) {
            return !(field.shape() instanceof Shape.Choice choice)
                    || Terms.find(choice.terms(), text).isEmpty();
        }
        return field.shape() instanceof Shape.Day && text.equals("0");
    }

    /** An end that is never reached is no end. The same date for a beginning stays a fault. */
    private static boolean isNoDate(Field field, String text) {
        // Nearly every date is plainly of our own time.
        if (text.startsWith("20") && text.charAt(2) < '7' && text.charAt(4) == '-') {
            return false;
        }
        String day = text.length() <= 11 ? text : TIME.matcher(text).replaceFirst("");
        if (NO_DATE.matcher(day).matches()) {
            return true;
        }
        return AN_END.matcher(field.name()).matches()
                && (NEVER.matcher(day).matches()
                        || LIMITS.contains(Dates.stamp(Cell.typed(text)).local().toLocalDate()));
    }
}
