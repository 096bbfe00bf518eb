package org.tariffdesk.calendar;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** An account's scheduled meter reads: those that the request lists, or else its bill group's from the calendar. */
public final class MeterReads {
    private static final String SHEET = Tables.METER_READS;
    /** Longer than any billing cycle, so a wider gap means that a read is missing. */
    private static final int LONGEST_CYCLE_DAYS = 45;
    /** How far a billing month's reads may spill into its neighbours. */
    private static final int SPILL_DAYS = 14;

    private record BillingMonth(List<LocalDate> read) {}

    private record Group(ScheduleName schedule, int number) {}

    /** Each group's reads, with the row that schedules each. */
    private record ByGroup(Map<Group, NavigableMap<LocalDate, Row>> reads) {}

    private final Inquiry inquiry;

    public MeterReads(Inquiry inquiry) {
        this.inquiry = inquiry;
    }

    public LocalDate onOrAfter(LocalDate day) {
        LocalDate read = first(day);
        if (read == null) {
            throw TariffException.missing(null, "No meter read is scheduled on or after " + day + ".");
        }
        if (inquiry.account().readDates() == null) {
            inquiry.explain()
                    .because(inquiry.reason(requireNonNull(calendar().get(read)))
                            .with("group", inquiry.account().billGroup())
                            .with("date", read));
        }
        return read;
    }

    /** The known reads from {@code from} up to the day before {@code until}. */
    public List<LocalDate> between(LocalDate from, LocalDate until) {
        List<LocalDate> reads = new ArrayList<>();
        for (LocalDate read = first(from); read != null && read.isBefore(until); read = first(read.plusDays(1))) {
            reads.add(read);
        }
        return reads;
    }

    /** Null if the reads that are known do not reach so far. */
    public @Nullable LocalDate nthAfter(LocalDate day, int count) {
        LocalDate next = first(day);
        if (next != null && next.isAfter(day.plusDays(LONGEST_CYCLE_DAYS))) {
            throw TariffException.missing(
                    "readDates", "The read dates must go back to " + Words.date(day) + ", to count the reads since.");
        }
        LocalDate read = day;
        for (int i = 0; i < count && read != null; i++) {
            read = first(read.plusDays(1));
        }
        return read;
    }

    /** The read that ends so many whole billing months from {@code day}. Null if the known reads stop short of it. */
    public @Nullable LocalDate afterFullMonths(LocalDate day, int count) {
        return nthAfter(day, day.equals(first(day)) ? count : count + 1);
    }

    /** Whether the known reads do not go back to {@code day}, and yet so many whole months are surely over by now. */
    public boolean longPast(LocalDate day, int fullMonths) {
        LocalDate next = first(day);
        LocalDate today = inquiry.at().on();
        return (next == null || next.isAfter(day.plusDays(LONGEST_CYCLE_DAYS)))
                && (today.isAfter(day.plusDays((fullMonths + 1L) * LONGEST_CYCLE_DAYS))
                        || between(day, today).size() >= fullMonths);
    }

    /** Reads far from their own billing month, as a mistyped year leaves them. */
    public static List<Problem> strays(Tables tables) {
        Table table = tables.get(SHEET);
        List<Problem> problems = new ArrayList<>();
        for (Row row : table.rows()) {
            for (Column group : table.template().columns(Column.Role.OUTCOME)) {
                if (row.get(group) instanceof Value.Day read
                        && (read.date().plusDays(SPILL_DAYS).isBefore(row.from())
                                || read.date().minusDays(SPILL_DAYS).isAfter(row.until()))) {
                    problems.add(Problem.fault(
                            table.place(row, group),
                            "The read on " + read.words() + " is far outside the row's billing month.",
                            "Check its month and year against From and Until."));
                }
            }
        }
        return problems;
    }

    private @Nullable LocalDate first(LocalDate from) {
        List<LocalDate> listed = inquiry.account().readDates();
        if (listed == null) {
            return calendar().ceilingKey(from);
        }
        LocalDate first = null;
        for (LocalDate read : listed) {
            if (!read.isBefore(from) && (first == null || read.isBefore(first))) {
                first = read;
            }
        }
        return first;
    }

    private NavigableMap<LocalDate, Row> calendar() {
        Integer number = inquiry.account().billGroup();
        if (number == null) {
            throw TariffException.missing(
                    "billGroup", "The meter reads are not known. Give the bill group, or list the read dates.");
        }
        return inquiry.rulebook()
                .derived(ByGroup.class, rulebook -> new ByGroup(new ConcurrentHashMap<>()))
                .reads()
                .computeIfAbsent(new Group(inquiry.at().scheduleName(), number), this::readsOf);
    }

    private NavigableMap<LocalDate, Row> readsOf(Group group) {
        NavigableMap<LocalDate, Row> reads = new TreeMap<>();
        for (var month : inquiry.rulebook().sheet(SHEET, BillingMonth.class).entries()) {
            List<LocalDate> byGroup = month.value().read();
            if (group.number() > byGroup.size()) {
                throw TariffException.invalid("billGroup", "The calendar has bill groups 1 to " + byGroup.size() + ".");
            }
            if (month.row().inSchedule(group.schedule())) {
                reads.put(byGroup.get(group.number() - 1), month.row());
            }
        }
        return reads;
    }
}
