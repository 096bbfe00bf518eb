package org.tariffdesk.calendar;

import static java.util.Objects.requireNonNull;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.MonthDay;
import java.time.YearMonth;
import java.time.temporal.TemporalAdjusters;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Term;

/** The days that one of the holiday sheets names. */
public final class Holidays {
    public enum MonthOfYear implements Term {
        JANUARY,
        FEBRUARY,
        MARCH,
        APRIL,
        MAY,
        JUNE,
        JULY,
        AUGUST,
        SEPTEMBER,
        OCTOBER,
        NOVEMBER,
        DECEMBER;

        private static final List<MonthOfYear> ALL = List.of(values());

        public static MonthOfYear of(Month month) {
            return ALL.get(month.getValue() - 1);
        }

        /** The first time that this day of the month comes, counting {@code from} itself. */
        public LocalDate next(int day, LocalDate from) {
            Month month = Month.valueOf(name());
            MonthDay wanted = MonthDay.of(month, Math.min(day, month.maxLength()));
            LocalDate first = wanted.atYear(from.getYear());
            return first.isBefore(from) ? wanted.atYear(from.getYear() + 1) : first;
        }
    }

    public enum Weekday implements Term {
        MONDAY,
        TUESDAY,
        WEDNESDAY,
        THURSDAY,
        FRIDAY
    }

    /** With a weekday, the holiday is the first such day on or after {@code day}: the last Monday is from the 25th. */
    private record Rule(
            MonthOfYear month, int day, @Nullable Weekday weekday, boolean sundayMoves) {
        LocalDate in(int year) {
            YearMonth within = YearMonth.of(year, Month.valueOf(month.name()));
            LocalDate date = within.atDay(Math.min(day, within.lengthOfMonth()));
            if (weekday != null) {
                return date.with(TemporalAdjusters.nextOrSame(DayOfWeek.valueOf(weekday.name())));
            }
            return sundayMoves && date.getDayOfWeek() == DayOfWeek.SUNDAY ? date.plusDays(1) : date;
        }
    }

    private record Bank(Map<ScheduleName, Holidays> business, Map<ScheduleName, Holidays> nerc) {
        static Bank of(Rulebook rulebook) {
            return new Bank(all(rulebook, "Business holidays"), all(rulebook, "NERC holidays"));
        }
    }

    private final List<DataSheet.Entry<Rule>> rules;
    private final Map<Integer, Set<LocalDate>> byYear = new ConcurrentHashMap<>();

    private Holidays(List<DataSheet.Entry<Rule>> rules) {
        this.rules = rules;
    }

    /** Weekdays on which the Company's offices are closed. */
    public static Holidays business(Rulebook rulebook, ScheduleName schedule) {
        return requireNonNull(rulebook.derived(Bank.class, Bank::of).business().get(schedule));
    }

    /** Weekdays that are off-peak all day. */
    public static Holidays nerc(Rulebook rulebook, ScheduleName schedule) {
        return requireNonNull(rulebook.derived(Bank.class, Bank::of).nerc().get(schedule));
    }

    /** Monday to Friday, and not one of these holidays. */
    public boolean isWorkday(LocalDate day) {
        return day.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) <= 0 && !isHoliday(day);
    }

    public boolean isHoliday(LocalDate day) {
        return byYear.computeIfAbsent(day.getYear(), this::around).contains(day);
    }

    /** The year before counts too, since a holiday on 31 December may move into January. */
    private Set<LocalDate> around(int year) {
        return rules.stream()
                .flatMap(rule -> Stream.of(
                                rule.value().in(year - 1), rule.value().in(year))
                        .filter(rule.row()::inForceOn))
                .collect(Collectors.toSet());
    }

    private static Map<ScheduleName, Holidays> all(Rulebook rulebook, String sheet) {
        Map<ScheduleName, Holidays> all = new HashMap<>();
        for (ScheduleName schedule : rulebook.vocabulary().schedules()) {
            all.put(
                    schedule,
                    new Holidays(rulebook.sheet(sheet, Rule.class).entries().stream()
                            .filter(rule -> rule.row().inSchedule(schedule))
                            .toList()));
        }
        return all;
    }
}
