package org.tariffdesk.metering;

import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tariff.Words;

/**
 * The columns that say when a row is, chosen by their titles and their values together.
 *
 * @param first gives the row's start, or its only time; null where each column of figures has a time of its own
 * @param day goes with a time that has no date
 */
record TimeTitles(
        @Nullable Column first,
        @Nullable Column end,
        List<Column> day,
        @Nullable Column endDay) {
    private static final Pattern TIMELY = Pattern.compile(
            "date|time|period|\\b(days?|hours?|hora|heure|hr|he|hb|month|year|week|start|begin\\w*|end\\w*|from|to|until|ts|dt|interval|utc|epoch)\\b");
    private static final Pattern STARTS = Pattern.compile("start|begin|\\b(from|hb|previous|prior)\\b");
    private static final Pattern ENDS =
            Pattern.compile("\\bend|(interval|hour|period|time|date)end|\\b(to|until|thru|through|stop|he)\\b");
    private static final Pattern ASIDE = Pattern.compile(
            "revis|updat|creat|modif|\\bdue\\b|issu|publish|insert|download|peak|max|demand|statement|payment|invoice|^bill(ed|ing)? date");
    private static final Pattern LENGTH = Pattern.compile("duration|length|resolution|granularity");
    private static final Pattern HOUR =
            Pattern.compile("(?!.*\\b([km]?wh?|per)\\b).*(hour|\\b(hr|he|hb|hora|heure)\\b).*");
    private static final Pattern HOUR_NUMBER =
            Pattern.compile("(?i)(?:h[er]?|hour)? ?([01]?\\d|2[0-5])(?:[.,]0+|[x*])?");
    private static final Pattern CLOCK_NUMBER = Pattern.compile("0(\\.\\d+)?|1|([01]?\\d|2[0-4])[0-5]\\d|[134][05]");
    private static final Pattern MIDNIGHT =
            Pattern.compile("(?i)[^:]*(?<![ap]m)|.*[ T](0?0:00(:00(\\.0+)?)?|12:00(:00)? ?am)");
    private static final Pattern OFFSET =
            Pattern.compile("1\\d{9,12}|.*:\\d\\d(\\.\\d+)?( ?[AP]M)? ?(Z|[-+]\\d\\d(:?\\d\\d)?|UTC|GMT|[ECMP][SD]T)");
    private static final List<String> DATE_PARTS = List.of("year", "month", "day");

    static boolean isTimely(Phrase title) {
        return title.has(TIMELY);
    }

    static ReadAs.@Nullable Stamps role(Phrase title) {
        return title.has(STARTS) == title.has(ENDS)
                ? null
                : title.has(STARTS) ? ReadAs.Stamps.START : ReadAs.Stamps.END;
    }

    /** "HE 7" is 7. */
    static int hourNumber(Cell cell) {
        Matcher number = HOUR_NUMBER.matcher(cell.trimmed().replaceFirst(":00$", ""));
        if (!number.matches()) {
            throw new BadValue(Words.quoted(cell.trimmed()) + " is not an hour's number.", "Number the hours 1 to 24.");
        }
        return Integer.parseInt(number.group(1));
    }

    /** The hours from midnight to its start. */
    static int hourEnding(Cell cell) {
        if (hourNumber(cell) == 0) {
            throw new BadValue("0 is not an hour ending.", "Number the hours 1 to 24.");
        }
        return hourNumber(cell) - 1;
    }

    /** Empty if the table has no times. */
    static Optional<TimeTitles> of(TimedTable table, DaySlots slots, @Nullable String chosen) {
        List<Column> all = table.columns().stream()
                .filter(column -> !slots.starts().containsKey(column.index())
                        && !column.title().has(LENGTH))
                .map(column -> reread(column, table))
                .filter(column -> column.kind().isTime())
                .toList();
        Column named = chosen == null ? null : reread(table.named(chosen, "timeColumn"), table);
        List<Column> times =
                datesAtMidnight(Column.preferring(all, column -> !column.title().has(ASIDE)));
        List<Column> dates = Column.preferring(
                times.stream().filter(TimeTitles::isDate).toList(), column -> column.kind() == Column.Kind.DATE);
        List<Column> parts = DATE_PARTS.stream()
                .flatMap(part -> table.columns().stream()
                        .filter(column -> column.title().words().equals(part) && column.kind() == Column.Kind.NUMBER)
                        .limit(1))
                .toList();
        List<Column> day = dates.isEmpty()
                        && parts.size() > 1
                        && parts.get(1).title().words().equals("month")
                        && parts.get(0).title().words().equals("year")
                ? parts
                : Column.preferring(dates, column -> role(column.title()) != ReadAs.Stamps.END).stream()
                        .limit(1)
                        .toList();
        Column endDay = dates.stream()
                .filter(column -> role(column.title()) == ReadAs.Stamps.END)
                .findFirst()
                .orElse(null);
        List<Column> clocks = times.stream().filter(column -> !isDate(column)).toList();
        if (!slots.isEmpty() || (named == null && clocks.isEmpty() && dates.isEmpty())) {
            return day.isEmpty() && slots.isEmpty()
                    ? unreadable(table)
                    : Optional.of(new TimeTitles(null, null, named == null ? day : List.of(named), null));
        }
        Column anchor = named != null
                ? (named.kind().isTime()
                        ? named
                        : named.as(
                                named.values().stream()
                                                .allMatch(value -> HOUR_NUMBER
                                                        .matcher(value.text())
                                                        .matches())
                                        ? Column.Kind.HOUR
                                        : Column.Kind.STAMP))
                : best(clocks.isEmpty() ? dates : clocks);
        return Optional.of(paired(anchor, times, day, endDay));
    }

    /** With the column that gives the other end of each row, if one does. */
    private static TimeTitles paired(Column anchor, List<Column> times, List<Column> day, @Nullable Column endDay) {
        List<Column> partners = times.stream()
                .filter(other -> other.index() != anchor.index()
                        && Zones.in(other.title()).equals(Zones.in(anchor.title()))
                        && (isDate(other)
                                ? isDate(anchor)
                                        || (anchor.kind() == Column.Kind.STAMP
                                                && role(other.title()) == ReadAs.Stamps.START)
                                : !isDate(anchor))
                        && other.kind() != Column.Kind.HOUR
                        && anchor.kind() != Column.Kind.HOUR
                        && other.kind() != Column.Kind.MONTH)
                .toList();
        if (role(anchor.title()) == ReadAs.Stamps.END) {
            Optional<Column> start = partners.stream()
                    .filter(other -> role(other.title()) == ReadAs.Stamps.START)
                    .findFirst();
            return new TimeTitles(start.orElse(anchor), start.isPresent() ? anchor : null, day, endDay);
        }
        boolean started = role(anchor.title()) == ReadAs.Stamps.START;
        return new TimeTitles(
                anchor,
                partners.stream()
                        .filter(other -> role(other.title()) == ReadAs.Stamps.END
                                ? started || !other.sample().equals(anchor.sample())
                                : started
                                        && isDate(anchor)
                                        && role(other.title()) == null
                                        && !other.sample().equals(anchor.sample()))
                        .min(Comparator.comparing(other -> role(other.title()) == null))
                        .orElse(null),
                day,
                endDay);
    }

    /** A column that is titled as times and holds none is still the one whose cells are at fault. */
    private static Optional<TimeTitles> unreadable(TimedTable table) {
        return table.columns().stream()
                .filter(column ->
                        isTimely(column.title()) && column.title().unit().isEmpty())
                .findFirst()
                .map(column -> new TimeTitles(column.as(Column.Kind.STAMP), null, List.of(), null));
    }

    static boolean isDate(Column column) {
        return column.kind() == Column.Kind.DATE || column.kind() == Column.Kind.MONTH;
    }

    /** Numbers are times only under a title that says so. */
    static Column reread(Column column, TimedTable table) {
        List<Cell> sample = column.sample().subList(0, Math.min(column.sample().size(), 100));
        Predicate<Pattern> mostly = form -> 2
                        * sample.stream()
                                .filter(cell -> form.matcher(cell.trimmed()).matches())
                                .count()
                > sample.size();
        if (column.kind().isTime()
                || sample.isEmpty()
                || column.title().unit().isPresent()
                || (table.titled() ? !isTimely(column.title()) : column.index() > 0)) {
            return column;
        } else if (column.title().is(HOUR) && mostly.test(HOUR_NUMBER)) {
            return column.as(Column.Kind.HOUR);
        } else if (column.title().words().contains("read")
                && !column.title().words().matches(".*(date|time).*")) {
            return column;
        } else if (TimeCells.mayBeStamp(sample.get(0))) {
            return column.as(
                    sample.stream().allMatch(cell -> cell.trimmed().matches("\\d{5}|\\d{8}"))
                            ? Column.Kind.DATE
                            : Column.Kind.STAMP);
        } else if (column.title().words().contains("month")
                && sample.get(0).trimmed().matches("20\\d{4}")) {
            return column.as(Column.Kind.MONTH);
        }
        return column.title().words().matches(".*(time|hour|start|end).*") && mostly.test(CLOCK_NUMBER)
                ? column.as(Column.Kind.TIME)
                : column;
    }

    /** Databases write a date with a time of midnight. */
    static boolean isDateAlone(Cell cell) {
        return MIDNIGHT.matcher(cell.trimmed()).matches()
                && !OFFSET.matcher(cell.trimmed()).matches()
                && Column.Kind.of(cell).compareTo(Column.Kind.DATE) >= 0
                && Column.Kind.of(cell) != Column.Kind.TIME;
    }

    private static List<Column> datesAtMidnight(List<Column> times) {
        boolean clock = times.stream()
                .anyMatch(column -> column.kind() == Column.Kind.TIME || column.kind() == Column.Kind.HOUR);
        return times.stream()
                .map(column -> column.kind() == Column.Kind.STAMP
                                && (clock || (times.size() > 1 && varies(column)))
                                && column.sample().stream().allMatch(TimeTitles::isDateAlone)
                        ? column.as(Column.Kind.DATE)
                        : column)
                .toList();
    }

    /** The surest: one that no clock change can blur, and then one that says it is the start. */
    private static Column best(List<Column> times) {
        List<Column> left = Column.preferring(times, TimeTitles::varies);
        left = Column.preferring(
                left,
                column -> Zones.in(column.title())
                                .filter(ZoneOffset.class::isInstance)
                                .isPresent()
                        || (!column.sample().isEmpty()
                                && OFFSET.matcher(column.sample().get(0).trimmed())
                                        .matches()));
        left = Column.preferring(left, column -> column.kind() != Column.Kind.HOUR);
        left = Column.preferring(left, column -> role(column.title()) == ReadAs.Stamps.START);
        left = Column.preferring(left, column -> role(column.title()) == null);
        left = Column.preferring(left, column -> column.kind() != Column.Kind.TIME);
        left = Column.preferring(left, column -> Zones.in(column.title()).isPresent());
        left = Column.preferring(left, column -> column.title().words().matches(".*(usage|service|interval).*"));
        Column first = left.get(0);
        if (Zones.in(first.title()).isEmpty()
                && left.stream()
                        .anyMatch(other -> !other.sample().equals(first.sample()) && other.kind() == first.kind())
                && !OFFSET.matcher(first.sample().get(0).trimmed()).matches()) {
            throw new Unsettled(
                    "timeColumn", "The columns " + Column.listed(left) + " could each give a row's time. Which is it?");
        }
        return first;
    }

    private static boolean varies(Column column) {
        return column.sample().stream()
                .anyMatch(cell -> !cell.equals(column.sample().get(0)));
    }
}
