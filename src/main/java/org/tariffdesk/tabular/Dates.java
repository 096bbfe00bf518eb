package org.tariffdesk.tabular;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Words;

/** Reads dates and times in ISO, US and Excel forms, and with the month in words, under any JVM locale. */
public final class Dates {
    public static final int FIRST_YEAR = 1900;
    public static final int LAST_YEAR = 2199;

    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.](\\d{1,2})[-/.](\\d{1,2})");
    private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");
    private static final Pattern US = Pattern.compile("(\\d{1,2})[-/](\\d{1,2})[-/](\\d{4}|\\d{2})");
    private static final Pattern DOTTED = Pattern.compile("(\\d{1,2})\\.(\\d{1,2})\\.(\\d{4})");
    private static final Pattern DAY_MONTH = Pattern.compile("(\\d{1,2})[- ]([A-Za-z]{3,9})\\.?,?[- ](\\d{4}|\\d{2})");
    private static final Pattern MONTH_DAY = Pattern.compile("([A-Za-z]{3,9})\\.? (\\d{1,2}),? (\\d{4})");
    private static final Pattern YEAR_MONTH = Pattern.compile("((?:19|20)\\d\\d)(?:[-/]|(?=\\d\\d))(\\d{1,2})");
    private static final Pattern MONTH_YEAR = Pattern.compile("(\\d{1,2})[-/](\\d{4})");
    private static final Pattern NAMED_MONTH = Pattern.compile("([A-Za-z]{3,9})\\.?[- ](\\d{4}|\\d{2})");
    private static final Pattern SERIAL = Pattern.compile("[2-7]\\d{4}([.,]\\d{1,15})?");
    private static final String TIME = "(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,]\\d+)?)? ?([AaPp][Mm])?";
    private static final Pattern TIME_ALONE = Pattern.compile(TIME);
    private static final Pattern WITH_TIME =
            Pattern.compile("(.{6,20}?),?[ T]+" + TIME + " ?(Z|UTC|GMT|[CE][SD]T|[-+]\\d\\d(?::?\\d\\d)?)?");
    private static final LocalDate EXCEL_EPOCH = LocalDate.of(1899, 12, 30);
    private static final BigDecimal SECONDS_A_DAY = BigDecimal.valueOf(86_400);

    private Dates() {}

    /** A date and time, with its offset from UTC if the cell gave one. */
    public record Stamp(LocalDateTime local, @Nullable ZoneOffset offset) {}

    public static LocalDate parse(Cell cell) {
        LocalDateTime moment = stamp(cell).local();
        if (!moment.toLocalTime().equals(LocalTime.MIDNIGHT)) {
            throw new BadValue(Words.quoted(cell.trimmed()) + " has a time of day.", "Give the date alone.");
        }
        return moment.toLocalDate();
    }

    /** A month, as {@code 2025-01}, {@code 1/2025}, {@code 202501}, {@code Jan 2025} or {@code Jan-25}, or any day in it. */
    public static LocalDate inMonth(Cell cell) {
        Matcher m = YEAR_MONTH.matcher(cell.sound().trimmed());
        try {
            if (m.matches()) {
                return day(m.group(1), number(m, 2), 1);
            } else if (m.usePattern(MONTH_YEAR).matches()) {
                return day(m.group(2), number(m, 1), 1);
            } else if (m.usePattern(NAMED_MONTH).matches()) {
                return day(m.group(2), month(m.group(1)), 1);
            }
        } catch (DateTimeException e) {
            throw new BadValue(Words.quoted(cell.trimmed()) + " is not a month.", "Write it like 2026-06.");
        }
        return parse(cell);
    }

    /** A date alone is its midnight. */
    public static Stamp stamp(Cell cell) {
        if (cell.sound().kind() == Cell.Kind.NUMBER_1904
                && SERIAL.matcher(cell.text()).matches()) {
            throw new BadValue(
                    Words.quoted(cell.text()) + " is a bare number, in a workbook that counts its days from 1904.",
                    "Format the cell as a date, and check the day that it then shows.");
        }
        String text = cell.trimmed().replace('\u2013', '-').replace('\u2011', '-');
        try {
            Matcher timed = WITH_TIME.matcher(text);
            if (timed.matches()) {
                String offset = timed.group(6);
                return new Stamp(
                        day(timed.group(1)).atStartOfDay().plus(sinceMidnight(timed, 2)),
                        offset == null ? null : offset(offset));
            } else if (SERIAL.matcher(text).matches()) {
                return new Stamp(EXCEL_EPOCH.atStartOfDay().plus(days(new BigDecimal(text.replace(',', '.')))), null);
            }
            return new Stamp(day(text).atStartOfDay(), null);
        } catch (DateTimeException e) {
            throw new BadValue(
                    Words.quoted(text) + " is not a real date.",
                    US.matcher(text).lookingAt()
                            ? "Dates with slashes are read as month/day/year."
                            : "Check the day and the month.");
        }
    }

    /** A time of day, as the time since midnight, so that 24:00 can be told from 00:00. */
    public static Duration time(Cell cell) {
        String text = cell.sound().trimmed();
        Matcher time = TIME_ALONE.matcher(text);
        try {
            if (time.matches()) {
                return sinceMidnight(time, 1);
            } else if (cell.isNumber() && text.startsWith("0")) {
                return days(Numbers.parse(cell));
            }
        } catch (DateTimeException e) {
            throw new BadValue(Words.quoted(text) + " is not a real time of day.", "Write it like 13:45.");
        }
        throw new BadValue(Words.quoted(text) + " is not a time of day.", "Write it like 13:45.");
    }

    private static ZoneOffset offset(String text) {
        return switch (text) {
            case "UTC", "GMT" -> ZoneOffset.UTC;
            case "EDT" -> ZoneOffset.ofHours(-4);
            case "EST", "CDT" -> ZoneOffset.ofHours(-5);
            case "CST" -> ZoneOffset.ofHours(-6);
            default -> ZoneOffset.of(text);
        };
    }

    private static Duration days(BigDecimal days) {
        return Duration.ofSeconds(
                days.multiply(SECONDS_A_DAY).setScale(0, RoundingMode.HALF_UP).longValueExact());
    }

    private static Duration sinceMidnight(Matcher time, int group) {
        int hour = number(time, group);
        int minute = number(time, group + 1);
        int second = time.group(group + 2) == null ? 0 : number(time, group + 2);
        String half = time.group(group + 3);
        if (half != null && hour <= 12) {
            hour = hour % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0);
        }
        return hour == 24 && minute == 0 && second == 0
                ? Duration.ofDays(1)
                : Duration.ofSeconds(LocalTime.of(hour, minute, second).toSecondOfDay());
    }

    private static LocalDate day(String text) {
        Matcher m = YEAR_FIRST.matcher(text);
        if (m.matches() || m.usePattern(COMPACT).matches()) {
            return day(m.group(1), number(m, 2), number(m, 3));
        } else if (m.usePattern(US).matches()) {
            return day(m.group(3), number(m, 1), number(m, 2));
        } else if (m.usePattern(DOTTED).matches()) {
            // Day-first locales pad both parts; 6.1.2027 may as well have been typed month first.
            boolean padded = m.group(1).length() == 2 && m.group(2).length() == 2;
            if (!padded && number(m, 1) <= 12 && number(m, 1) != number(m, 2)) {
                throw new BadValue(
                        Words.quoted(text) + " is ambiguous: it may be day first or month first.",
                        "Write it like 2026-06-01 or 6/1/2026.");
            }
            return day(m.group(3), number(m, 2), number(m, 1));
        } else if (m.usePattern(DAY_MONTH).matches()) {
            return day(m.group(3), month(m.group(2)), number(m, 1));
        } else if (m.usePattern(MONTH_DAY).matches()) {
            return day(m.group(3), month(m.group(1)), number(m, 2));
        }
        throw new BadValue(
                text.isEmpty() ? "A date is missing." : Words.quoted(text) + " is not a date.",
                "Write it like 2026-06-01 or 6/1/2026.");
    }

    private static LocalDate day(String digits, int month, int day) {
        int year = Integer.parseInt(digits) + (digits.length() == 2 ? 2000 : 0);
        if (year < FIRST_YEAR || year > LAST_YEAR) {
            throw new BadValue(
                    "The year " + digits + " is out of range.", "Use " + FIRST_YEAR + " to " + LAST_YEAR + ".");
        }
        return LocalDate.of(year, month, day);
    }

    private static int month(String name) {
        return Arrays.stream(Month.values())
                .filter(month -> month.name().startsWith(name.toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow(() -> new DateTimeException(name))
                .getValue();
    }

    private static int number(Matcher match, int group) {
        return Integer.parseInt(match.group(group));
    }
}
