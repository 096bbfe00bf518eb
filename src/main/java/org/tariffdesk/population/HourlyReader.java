package org.tariffdesk.population;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tabular.Flags;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tabular.TitledRows;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;

/** Reads a sheet's rows of one account and one day, in any order, into the log. */
final class HourlyReader implements UsageLog.Origin {
    private static final Pattern HOUR = Pattern.compile("(?:he|hour|hourending|h)?0?([1-9]|1\\d|2[0-5])");
    private static final Pattern GENERATED = Pattern.compile("generated");
    private static final int MOST_HOURS_A_DAY = 25;
    private static final long NOT_PLAIN = -2;
    private static final int LONGEST_PLAIN = 9;
    /** In the last digit, by the number of decimal places. */
    private static final long[] MILLIONTHS = {1_000_000, 100_000, 10_000, 1000, 100, 10, 1};

    private final String name;
    private final Roster roster;
    private final UsageClock clock;
    private final int account;
    private final int date;
    private final int generated;
    private final int[] hours = new int[MOST_HOURS_A_DAY];
    private final Map<Cell, Hours> days = new ConcurrentHashMap<>();

    private HourlyReader(String name, TitledRows rows, Roster roster, UsageClock clock) {
        this.name = name;
        this.roster = roster;
        this.clock = clock;
        account = rows.column(Sheet.ACCOUNT);
        date = rows.column(Sheet.DATE);
        generated = rows.column(GENERATED);
        Arrays.fill(hours, -1);
        for (int column : rows.columns(HOUR)) {
            hours[Integer.parseInt(rows.key(column).replaceAll("\\D", "")) - 1] = column;
        }
        if (Arrays.stream(hours, 0, MOST_HOURS_A_DAY - 1).anyMatch(column -> column < 0)) {
            throw new UnreadableFile(
                    "Hourly usage needs a column for each hour of the day, titled 1 to 25, or else must be Parquet.");
        }
    }

    static void read(Sheet sheet, Roster roster, UsageClock clock, UsageLog log, Faults faults, Progress progress) {
        sheet.open(faults, rows -> {
            HourlyReader reader = new HourlyReader(sheet.name(), rows, roster, clock);
            var writers = log.writers(reader);
            Sheet.inBatches(rows, lines -> reader.read(lines, writers.get()), found -> {
                faults.add(found);
                progress.advance(0);
            });
        });
    }

    @Override
    public String place(long row, int figure) {
        return name + ", cell " + Line.address(hours[figure], (int) row);
    }

    @Override
    public boolean ends() {
        return false;
    }

    private Faults read(List<Line> lines, UsageLog.Writer writer) {
        Faults faults = new Faults();
        long[] figures = new long[MOST_HOURS_A_DAY];
        String last = "";
        int place = Roster.UNKNOWN;
        for (Line line : lines) {
            try {
                String number = Sheet.read(line, account, "", HourlyReader::number);
                boolean own = Sheet.read(line, generated, "", cell -> !cell.isBlank() && Flags.parse(cell));
                Hours day = Sheet.read(line, date, "", cell -> days.computeIfAbsent(cell, this::day));
                for (int hour = 0; hour < MOST_HOURS_A_DAY; hour++) {
                    long plain = hour < day.count() ? plain(line.cell(hours[hour])) : NOT_PLAIN;
                    figures[hour] = plain != NOT_PLAIN
                            ? plain
                            : Sheet.read(
                                    line,
                                    hours[hour],
                                    "",
                                    hour < day.count() ? HourlyReader::millionths : cell -> beyond(cell, day));
                }
                place = number.equals(last) ? place : roster.place(number);
                last = number;
                if (place == Roster.UNKNOWN) {
                    faults.once(name + ", cell " + line.address(account), Roster.unknown(number));
                } else {
                    int stamp = (int) clock.stamp((long) day.first() * UsageClock.HOUR, false);
                    writer.add(
                            UsageLog.series(place, own),
                            line.number(),
                            stamp,
                            2 * UsageClock.HOUR,
                            figures,
                            day.count());
                }
            } catch (BadValue bad) {
                faults.add(name, bad);
            }
        }
        writer.flush();
        return faults;
    }

    private static String number(Cell cell) {
        if (cell.isBlank()) {
            throw new BadValue("The account number is missing.", "");
        }
        return AccountColumn.ACCOUNT.canonical(cell, Vocabulary.BUILT_IN);
    }

    private Hours day(Cell cell) {
        LocalDate day = Dates.parse(cell);
        int year = clock.hours().clock(clock.hours().first()).getYear();
        if (day.getYear() != year) {
            throw new BadValue(Words.date(day) + " is not in " + year + ", the population's year.", "");
        }
        return Hours.between(day, day.plusDays(1), clock.hours().zone());
    }

    private static long beyond(Cell cell, Hours day) {
        if (!cell.isBlank()) {
            throw new BadValue(
                    Words.date(day.clock(day.first()).toLocalDate()) + " has only " + day.count() + " hours.",
                    "Number a day's hours as they pass, from 1. The clock is Central unless the About table gives a Time zone.");
        }
        return HourlyYear.MISSING;
    }

    /** Nearly every cell is a few digits and a point, which are read with no object made. */
    private static long plain(Cell cell) {
        String text = cell.text();
        if (cell.kind() != Cell.Kind.TEXT || text.isEmpty() || text.length() > LONGEST_PLAIN) {
            return NOT_PLAIN;
        }
        long digits = 0;
        int point = -1;
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (next >= '0' && next <= '9') {
                digits = 10 * digits + (next - '0');
            } else if (next == '.' && point < 0 && i > 0) {
                point = i;
            } else {
                return NOT_PLAIN;
            }
        }
        int places = point < 0 ? 0 : text.length() - 1 - point;
        return places > HourlyYear.FINEST ? NOT_PLAIN : digits * MILLIONTHS[places];
    }

    private static long millionths(Cell cell) {
        if (cell.isBlank()) {
            return HourlyYear.MISSING;
        }
        BigDecimal figure = AccountColumn.notNegative(cell).movePointRight(HourlyYear.FINEST);
        if (figure.compareTo(BigDecimal.valueOf(HourlyYear.LARGEST)) > 0
                || (figure.scale() > 0 && figure.stripTrailingZeros().scale() > 0)) {
            throw new BadValue(
                    Words.quoted(cell.trimmed()) + " is too large or too fine.",
                    "Give up to a billion kWh, to " + HourlyYear.FINEST + " decimal places.");
        }
        return figure.longValue();
    }
}
