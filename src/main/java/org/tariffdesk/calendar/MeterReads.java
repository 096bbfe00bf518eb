package org.tariffdesk.calendar;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.table.Row;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.TariffException;

/** An account's scheduled meter reads: those that the request lists, or else its bill group's from the calendar. */
public final class MeterReads {
    private static final String SHEET = "Meter reads";

    private record BillingMonth(List<LocalDate> read) {}

    private record Group(Schedule schedule, int number) {}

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

    /** Null if the reads that are known do not reach so far. */
    public @Nullable LocalDate nthAfter(LocalDate day, int count) {
        LocalDate read = day;
        for (int i = 0; i < count && read != null; i++) {
            read = first(read.plusDays(1));
        }
        return read;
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
                .computeIfAbsent(new Group(inquiry.at().schedule(), number), this::readsOf);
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
