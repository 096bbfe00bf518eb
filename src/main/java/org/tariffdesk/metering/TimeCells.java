package org.tariffdesk.metering;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tariff.Words;

/** Reads the forms of time that meter and market exports use, beyond those of any table. */
final class TimeCells {
    static final int DAY = 24 * Hours.SECONDS;
    static final int SHORTEST_DAY = 23 * Hours.SECONDS;
    /** Stands for a calendar month, whatever its length. */
    static final int MONTH = 400 * DAY + 1;

    private static final Pattern BETWEEN = Pattern.compile(
            "(?i) (?:to|through|thru|-|\u2013) |\u2013|(?<=:\\d\\d|[ap]m)-(?=\\d{1,2}(?::\\d\\d)?(?: ?[ap]m)?$)(?<=^.{1,9})|(?<=/\\d{4})-(?=\\d{1,2}/)|(?<=[\\dZ])/(?=\\d{4}-)");
    private static final Pattern SLASHED =
            Pattern.compile("^((?:[A-Za-z]{3,9}\\.?,? )?)(\\d{1,2})([-/.])(\\d{1,2})\\3(?=\\d\\d)");
    private static final Pattern WEEKDAY = Pattern.compile("(?i)^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? ");
    private static final Pattern BARE_HOUR = Pattern.compile("(?i)(?<![:\\d])(\\d{1,2}) ?([ap]m)");
    private static final Pattern NAMED_ZONE =
            Pattern.compile("(.*:\\d\\d(?: ?[AaPp][Mm])?) \\(?([A-Za-z][A-Za-z_/ ]+)\\)?");
    private static final Pattern EPOCH = Pattern.compile("1\\d{9}(\\d{3})?");
    private static final Pattern COMPACT = Pattern.compile("(20\\d{6})[T ]?(\\d\\d)(\\d\\d)(\\d\\d)?");
    private static final Pattern NUMERIC_DAY = Pattern.compile("20\\d\\d[01]\\d[0-3]\\d|[3-5]\\d{4}([.,]\\d+)?");
    private static final Pattern LENGTH = Pattern.compile(
            "(\\d{1,8})? ?(s|secs?|seconds?|m|mins?|minutes?|h|hrs?|hours?|hourly|d|days?|daily|weeks?|weekly|months?|monthly)?");
    private static final int ISO_PARTS = 6;

    private TimeCells() {}

    /** The two ends of a period that is written in one cell, or else the cell. */
    static List<Cell> ends(Cell cell) {
        String[] ends = BETWEEN.split(cell.trimmed(), 3);
        return ends.length == 2 ? List.of(cell.with(ends[0]), cell.with(ends[1])) : List.of(cell);
    }

    /** Whether a number could be a date: a spreadsheet's, a Unix time, or digits run together. */
    static boolean mayBeStamp(Cell cell) {
        String text = cell.trimmed();
        return Stream.of(EPOCH, COMPACT, NUMERIC_DAY)
                .anyMatch(form -> form.matcher(text).matches());
    }

    /** The first two numbers of a date such as 7/1/2025. */
    static Optional<List<Integer>> slashed(Cell cell) {
        Matcher date = SLASHED.matcher(cell.trimmed());
        return date.lookingAt() && !date.group(3).equals(".")
                ? Optional.of(List.of(Integer.valueOf(date.group(2)), Integer.valueOf(date.group(4))))
                : Optional.empty();
    }

    static Dates.Stamp stamp(Cell cell, ReadAs.@Nullable DateOrder order) {
        LocalDateTime plain =
                cell.kind() == Cell.Kind.TEXT || cell.kind() == Cell.Kind.DATE ? plain(cell.text(), order) : null;
        if (plain != null) {
            return new Dates.Stamp(plain, null);
        }
        Cell ordered = order == null
                ? cell
                : cell.with(SLASHED.matcher(cell.trimmed())
                        .replaceFirst(order == ReadAs.DateOrder.DAY_FIRST ? "$1$4/$2/" : "$1$2/$4/"));
        try {
            return Dates.stamp(ordered);
        } catch (BadValue unusual) {
            return unusual(ordered).orElseThrow(() -> unusual);
        }
    }

    static boolean isTimeOfDay(Cell cell) {
        String text = cell.trimmed();
        return (cell.isNumber() && (text.startsWith("0") || text.equals("1")))
                || (text.length() <= "12:00:00 a.m.".length()
                        && text.indexOf('/') < 0
                        && text.indexOf('-') < 0
                        && (text.length() <= 4
                                || text.contains(":")
                                || text.toLowerCase(Locale.ROOT).contains("m")));
    }

    /** Also "1 PM" and "1300". */
    static Duration timeOfDay(Cell cell) {
        try {
            return Dates.time(cell);
        } catch (BadValue unusual) {
            String text = cell.trimmed();
            return cell.isNumber() && text.equals("1")
                    ? Duration.ofDays(1)
                    : Dates.time(cell.with(
                            text.matches("\\d{1,4}")
                                    ? "%d:%02d".formatted(Integer.parseInt(text) / 100, Integer.parseInt(text) % 100)
                                    : spelt(text)));
        }
    }

    /** In seconds, or {@link #MONTH}. {@code bare} is the seconds in a number that has no unit. */
    static int length(Cell cell, int bare) {
        String text = cell.trimmed()
                .toLowerCase(Locale.ROOT)
                .replace("-", "")
                .replaceFirst("[.,]0+$", "")
                .replace("(s)", "")
                .replaceFirst("^pt?", "")
                .replaceFirst("^half ?hour(ly)?$", "30 min");
        Matcher length = LENGTH.matcher(text);
        long seconds = 0;
        if (text.contains(":")) {
            seconds = Dates.time(cell).toSeconds();
        } else if (!text.isEmpty() && length.matches()) {
            String unit = requireNonNullElse(length.group(2), "?");
            seconds = Long.parseLong(requireNonNullElse(length.group(1), "1"))
                    * switch (unit.charAt(0)) {
                        case 's' -> 1;
                        case 'm' -> unit.startsWith("mo") ? MONTH : 60;
                        case 'h' -> Hours.SECONDS;
                        case 'd' -> DAY;
                        case 'w' -> 7 * DAY;
                        default -> bare;
                    };
        }
        if (seconds < 60 || seconds > MONTH) {
            throw new BadValue(
                    Words.quoted(cell.trimmed()) + " is not an interval.",
                    "Write it like 15 minutes, hour, day or month.");
        }
        return (int) seconds;
    }

    private static Optional<Dates.Stamp> unusual(Cell cell) {
        String text = cell.trimmed();
        Matcher form = EPOCH.matcher(text);
        if (form.matches()) {
            return Optional.of(new Dates.Stamp(
                    LocalDateTime.ofEpochSecond(Long.parseLong(text.substring(0, 10)), 0, ZoneOffset.UTC),
                    ZoneOffset.UTC));
        }
        text = form.usePattern(COMPACT).matches()
                ? form.group(1) + " " + form.group(2) + ":" + form.group(3)
                : spelt(WEEKDAY.matcher(text).replaceFirst("")).replaceFirst("\\[.*]$|(?<=[-+]\\d{4}) [A-Z]+$", "");
        Matcher named = NAMED_ZONE.matcher(text);
        Optional<ZoneId> zone = named.matches() ? Zones.in(Phrase.of(named.group(2))) : Optional.empty();
        try {
            Dates.Stamp stamp = Dates.stamp(cell.with(zone.isPresent() ? named.group(1) : text));
            return Optional.of(zone.map(
                            own -> new Dates.Stamp(stamp.local(), own.getRules().getOffset(stamp.local())))
                    .orElse(stamp));
        } catch (BadValue still) {
            return Optional.empty();
        }
    }

    private static String spelt(String text) {
        return BARE_HOUR.matcher(text.replaceAll("(?i)([ap])\\.m\\.?", "$1m")).replaceFirst("$1:00 $2");
    }

    /** Most stamps in a large file are like 2025-07-01 13:00 or 7/1/2025 1:00 PM, which need no pattern. */
    private static @Nullable LocalDateTime plain(String text, ReadAs.@Nullable DateOrder order) {
        boolean halved = text.endsWith(" AM") || text.endsWith(" PM");
        boolean iso = text.indexOf('-') == 4;
        String between = iso ? "-- ::" : "// ::";
        int[] parts = new int[ISO_PARTS];
        int part = 0;
        int digits = 0;
        for (int i = 0; i < text.length() - (halved ? 3 : 0); i++) {
            char next = text.charAt(i);
            if (next >= '0' && next <= '9' && digits++ < 4) {
                parts[part] = parts[part] * 10 + next - '0';
            } else if (digits > 0 && part < between.length() && (next == 'T' ? ' ' : next) == between.charAt(part)) {
                part++;
                digits = 0;
            } else {
                return null;
            }
        }
        int year = parts[iso ? 0 : 2];
        int month = iso || order == ReadAs.DateOrder.DAY_FIRST ? 1 : 0;
        if ((part == 2 ? halved : part < 4 || digits != 2)
                || year < Dates.FIRST_YEAR
                || year > Dates.LAST_YEAR
                || (halved && parts[3] > 12)) {
            return null;
        }
        try {
            return LocalDateTime.of(
                    year,
                    parts[month],
                    parts[iso ? 2 : 1 - month],
                    halved ? parts[3] % 12 + (text.endsWith("PM") ? 12 : 0) : parts[3],
                    parts[4],
                    parts[5]);
        } catch (DateTimeException unreal) {
            return null;
        }
    }
}
