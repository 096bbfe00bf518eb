package org.tariffdesk.population;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tabular.Flags;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;

/** Reads rows of one account and one day, in any order, into a packed year for each account. */
final class HourlyReader {
    private static final Pattern HOUR = Pattern.compile("(?:he|hour|hourending|h)?0?([1-9]|1\\d|2[0-5])");
    private static final int MOST_HOURS_A_DAY = 25;
    private static final BigDecimal LARGEST = BigDecimal.valueOf(1_000_000_000);

    private final Map<String, byte[]> years;
    private final int year;
    private final Hours hours;
    private final Faults faults;
    private final Progress progress;
    private final Map<Cell, LocalDate> days = new HashMap<>();
    private final long[] current;
    private @Nullable String currentKey;

    /** {@code years} is on disk, since the figures may be larger than memory. */
    HourlyReader(Map<String, byte[]> years, int year, ZoneId zone, Faults faults, Progress progress) {
        this.years = years;
        this.year = year;
        this.hours = Population.hoursOf(year, zone);
        this.faults = faults;
        this.progress = progress;
        this.current = new long[hours.count()];
    }

    static String key(String account, boolean generated) {
        return (generated ? "G" : "D") + account;
    }

    void read(Sheet sheet) {
        sheet.read(faults, titles -> {
            List<String> keys =
                    titles.cells().stream().map(cell -> Words.key(cell.text())).toList();
            int[] hourColumns = new int[MOST_HOURS_A_DAY];
            Arrays.fill(hourColumns, -1);
            int account = -1;
            for (int column = 0; column < keys.size(); column++) {
                Matcher hour = HOUR.matcher(keys.get(column));
                if (hour.matches()) {
                    hourColumns[Integer.parseInt(hour.group(1)) - 1] = column;
                } else if (keys.get(column).startsWith("account")) {
                    account = column;
                }
            }
            if (Arrays.stream(hourColumns, 0, MOST_HOURS_A_DAY - 1).anyMatch(column -> column < 0)) {
                throw new UnreadableFile("Hourly usage needs a column for each hour of the day, titled 1 to 25.");
            }
            Columns columns = new Columns(
                    account,
                    keys.indexOf("date"),
                    keys.indexOf("generated"),
                    Arrays.stream(hourColumns).boxed().toList());
            return line -> row(sheet.name(), line, columns);
        });
        switchTo(null);
    }

    private record Columns(int account, int date, int generated, List<Integer> hours) {}

    private void row(String file, Line line, Columns columns) {
        int at = columns.account();
        try {
            String account = AccountColumn.ACCOUNT.canonical(line.cell(at), Vocabulary.BUILT_IN);
            if (account.isEmpty()) {
                throw new BadValue("The account number is missing.", "");
            }
            at = columns.generated();
            switchTo(key(account, !line.cell(at).isBlank() && Flags.parse(line.cell(at))));
            at = columns.date();
            LocalDate day = day(line.cell(at));
            Hours own = Hours.between(day, day.plusDays(1), hours.zone());
            int first = own.first() - hours.first();
            int length = own.count();
            for (int hour = 0; hour < MOST_HOURS_A_DAY; hour++) {
                at = columns.hours().get(hour);
                if (line.cell(at).isBlank()) {
                    continue;
                } else if (hour >= length) {
                    throw new BadValue(
                            Words.date(day) + " has only " + length + " hours.",
                            "Number a day's hours as they pass, from 1. The clock is Central unless the About table gives a Time zone.");
                }
                long units = millionths(line.cell(at));
                if (current[first + hour] != HourlyYear.MISSING && current[first + hour] != units) {
                    throw new BadValue(
                            "An earlier row gives this hour another figure.", "Keep one row for each account and day.");
                }
                current[first + hour] = units;
            }
        } catch (BadValue bad) {
            faults.add(file, line, at, String.valueOf(bad.getMessage()).strip());
        }
    }

    private LocalDate day(Cell cell) {
        return days.computeIfAbsent(cell, key -> {
            LocalDate day = Dates.parse(cell);
            if (day.getYear() != year) {
                throw new BadValue(Words.date(day) + " is not in " + year + ", the population's year.", "");
            }
            return day;
        });
    }

    private static long millionths(Cell cell) {
        BigDecimal kwh = AccountColumn.notNegative(cell);
        if (kwh.compareTo(LARGEST) > 0
                || (kwh.scale() > HourlyYear.FINEST && kwh.stripTrailingZeros().scale() > HourlyYear.FINEST)) {
            throw new BadValue(
                    Words.quoted(cell.trimmed()) + " is too large or too fine.",
                    "Give up to a billion kWh, to " + HourlyYear.FINEST + " decimal places.");
        }
        return kwh.movePointRight(HourlyYear.FINEST).longValue();
    }

    private void switchTo(@Nullable String key) {
        if (Objects.equals(key, currentKey)) {
            return;
        } else if (currentKey != null) {
            years.put(currentKey, HourlyYear.pack(current));
            progress.advance(0);
        }
        currentKey = key;
        HourlyYear earlier = key == null ? null : HourlyYear.unpack(years.get(key));
        if (earlier == null) {
            Arrays.fill(current, HourlyYear.MISSING);
        } else {
            System.arraycopy(earlier.millionths(), 0, current, 0, current.length);
        }
    }
}
