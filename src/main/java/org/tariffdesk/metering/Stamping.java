package org.tariffdesk.metering;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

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
