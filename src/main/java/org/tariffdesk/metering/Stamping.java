package org.tariffdesk.metering;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;

/**
 * What a table's titles and first rows say of its times.
 *
 * @param role null where nothing says whether a time starts or ends its interval
 * @param zone that of the times which give none
 * @param title that of the column of times
 * @param endDates what a column of days shows of the end dates, if there is one
 */
record Stamping(
        Form form, ReadAs.@Nullable Stamps role, ZoneId zone, Phrase title, ReadAs.@Nullable EndDates endDates) {
    private static final Pattern ENDING = Pattern.compile("\\b(hours?|intervals?|periods?) ending\\b(?! \\d)");
    private static final Pattern DAYS_END = Pattern.compile("(.*[ T])?(24:00(:00)?)|2400");
    private static final Pattern STANDARD_TIME =
            Pattern.compile("\\blst\\b|standard time|no (daylight|dst)|(without|not adjusted for) (daylight|dst)");
    private static final Pattern ABBREVIATION = Pattern.compile("\\((?!LST)([A-Z]{2,3}T)\\)");

    /** A day that has a 24:00 is stamped at its intervals' ends. */
    static ReadAs.@Nullable Stamps role(TimedTable table, Phrase title, List<Cell> sample) {
        ReadAs.Stamps titled = TimeTitles.role(title);
        boolean ends = table.heading().all().anyMatch(line -> line.has(ENDING))
                || sample.stream()
                        .anyMatch(cell -> cell.text().contains("24")
                                && DAYS_END.matcher(cell.trimmed()).matches());
        return titled == null && ends ? ReadAs.Stamps.END : titled;
    }

    static ZoneId zone(TimedTable table, Phrase title, ZoneId unsaid) {
        ZoneId zone = Zones.in(title)
                .or(() -> ABBREVIATION
                        .matcher(title.text())
                        .results()
                        .findFirst()
                        .map(name -> Zones.require(name.group(1))))
                .or(table.heading()::zone)
                .orElse(unsaid);
        boolean standard = Stream.concat(Stream.of(title), table.heading().all())
                .anyMatch(text -> text.has(STANDARD_TIME)
                        && Zones.in(text).filter(ZoneOffset.class::isInstance).isEmpty());
        return standard
                ? zone.getRules()
                        .getStandardOffset(LocalDate.of(Dates.LAST_YEAR, 1, 1)
                                .atStartOfDay(zone)
                                .toInstant())
                : zone;
    }

    enum Form {
        /** A date and a time in one cell. */
        STAMP,
        /** A date, and a time or an hour's number beside it. */
        DATE_AND_TIME,
        /** One date or month. */
        DATE,
        /** Two dates, which a row's length counts as both included. */
        TWO_DATES
    }
}
