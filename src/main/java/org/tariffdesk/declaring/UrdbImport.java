package org.tariffdesk.declaring;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.table.Hashes;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Schedules;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.urdb.UrdbRecord;

/** The options with which a URDB record becomes a schedule. */
public record UrdbImport(
        @Label(value = "Time zone", hint = "The record does not say which clock its hours are on.")
        String timeZone,

        @Label(value = "Record's label", hint = "Only if the file has several records.") @Nullable
        String label,

        @Label(
                value = "Schedule's name",
                hint = "Up to 20 letters, digits and hyphens. One is made up if you leave it blank.")
        @Nullable
        String name,

        @Label(value = "First day", hint = "1 January 2000 if blank, so that any year can be billed.") @Nullable
        LocalDate from,

        @Label(
                value = "Take the accounts of",
                hint =
                        "It gets that schedule's rates and load profiles, so that you can simulate one against the other. AIC-1 if blank.")
        @Nullable
        ScheduleName like) {

    /**
     * {@code added} is empty if the tables already had this record with these options.
     *
     * @param warnings what the schedule does not bill
     */
    public record Result(
            Tables tables, ScheduleName schedule, ScheduleName like, List<Row> added, List<String> warnings) {}

    /** Only adds rows, under IDs that come from the record and the options. Throws {@link TariffException}. */
    public Result into(Tables tables, UrdbRecord record) {
        ZoneId zone = Schedules.requireZone(timeZone, "timeZone");
        LocalDate first = requireNonNullElse(from, LocalDate.of(2000, 1, 1));
        ScheduleName model = requireNonNullElse(like, Schedule.AIC_1);
        String key = Hashes.of(Stream.of(record, zone, requireNonNullElse(name, ""), first, model.label())
                        .map(Object::toString)
                        .collect(joining("\n")))
                .substring(0, 6)
                .toUpperCase(Locale.ROOT);
        RecordRows rows = new RecordRows(tables, record, "URDB-" + key, first);
        if (!rows.exist()) {
            rows.write(name, timeZone, model);
        }
        return new Result(rows.tables(), rows.schedule(), model, rows.added(), record.everyWarning());
    }
}
