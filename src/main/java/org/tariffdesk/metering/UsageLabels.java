package org.tariffdesk.metering;

import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Numbers;
import org.tariffdesk.tariff.Words;

/** What a series' title, a row's marks and the table's heading and footnotes say of the figures, weighed together. */
record UsageLabels(String file, TimedTable table, ReadAs as) {
    private static final Pattern UNIT_LABEL = Pattern.compile(".*\\b(units?|uom)\\b.*");
    private static final Pattern COMMODITY_LABEL =
            Pattern.compile("(\\w+ )?(resource|commodity|fuel|type)( type)?|service|usage");
    private static final Pattern FOREIGN_PROSE = Pattern.compile(
            "\\b(therms|ccf|natural gas|(gas|water) (usage|use|consumption|meter|service|csv|xlsx))\\b");
    private static final Pattern GENERATING_PROSE =
            Pattern.compile("production|(solar|pv) (generation|output|yield)|generation (report|data)");
    private static final Pattern USED = Pattern.compile("usage|consum");
    private static final Pattern MULTIPLIER = Pattern.compile("(meter |billing |ct )?(multiplier|constant|ratio)");

    /** What the figures measure, if that is not electricity. A file's name counts only where nothing in it gives a unit. */
    Optional<String> foreign(UsageColumns.Series series, RowMarks.Mark mark) {
        if (as.unit() != null || mark.electric()) {
            return Optional.empty();
        }
        Heading heading = table.heading();
        boolean unitless = series.title().unit().isEmpty()
                && mark.unit() == null
                && heading.all().allMatch(line -> line.unit().isEmpty());
        Stream<Phrase> name =
                Stream.of(Phrase.of(file.replaceFirst(" in .*", ""))).filter(unused -> unitless);
        return Stream.of(
                        Stream.of(series.title()),
                        heading.labelled(UNIT_LABEL),
                        heading.labelled(COMMODITY_LABEL),
                        Stream.concat(heading.prose(), name).filter(line -> line.has(FOREIGN_PROSE)))
                .flatMap(said -> said)
                .flatMap(said -> said.foreign().stream())
                .findFirst();
    }

    /** A row's own unit, a title's and a heading's must agree. */
    Unit unit(UsageColumns.Series series, RowMarks.Mark mark, HowRead how) {
        Optional<Unit> headed = table.heading()
                .labelled(UNIT_LABEL)
                .flatMap(value -> value.unit().stream())
                .findFirst()
                .filter(unit -> mark.unit() == null);
        List<Unit> said = Stream.of(
                        Optional.ofNullable(mark.unit()), series.title().unit(), headed)
                .flatMap(Optional::stream)
                .filter(unit -> !unit.isPrice())
                .distinct()
                .toList();
        String words = Words.and(said.stream().map(Unit::inSentence).toList());
        if (as.unit() != null) {
            if (!said.isEmpty() && !said.contains(as.unit())) {
                how.warn("The file says " + words + ". It was read as "
                        + as.unit().inSentence() + ", as asked.");
            }
            return as.unit();
        } else if (said.size() > 1) {
            throw new Unsettled(
                    "unit",
                    "It gives both " + words + " for " + Column.letters(series.columns()) + ". Which is the unit?");
        }
        return said.stream().findFirst().or(() -> energyIn(table.heading())).orElseGet(() -> {
            if (series.columns().get(0).values().stream()
                    .allMatch(value -> value.unit().isEmpty())) {
                how.warn("The file gives no unit, so its figures were taken to be kWh.");
            }
            return Unit.KWH;
        });
    }

    /** Null where nothing says more than "usage". */
    @Nullable
    Flow flow(UsageColumns.Series series, RowMarks.Mark mark) {
        Flow titled = series.flow();
        Flow flow = mark.flow() != null && titled != Flow.EXPORTED && titled != Flow.GENERATED ? mark.flow() : titled;
        boolean generating = flow == null
                && !series.title().has(USED)
                && table.heading().prose().anyMatch(line -> line.has(GENERATING_PROSE) && !line.has(USED));
        return as.flow(generating ? Flow.GENERATED : flow);
    }

    /** A register's differences have yet to be multiplied. An interval's usage already has been. */
    BigDecimal multiplier(boolean running, HowRead how) {
        List<BigDecimal> said = Stream.concat(
                        table.heading().labelled(MULTIPLIER),
                        table.columns().stream()
                                .filter(column -> column.title().is(MULTIPLIER))
                                .flatMap(column -> column.values().stream()))
                .map(value -> Cell.typed(value.text()))
                .filter(cell -> Column.Kind.of(cell) == Column.Kind.NUMBER)
                .map(cell -> Numbers.parse(cell).stripTrailingZeros())
                .distinct()
                .toList();
        BigDecimal used =
                as.multiplier() != null ? as.multiplier() : running && !said.isEmpty() ? said.get(0) : BigDecimal.ONE;
        if (as.multiplier() == null && running && (said.size() > 1 || used.signum() <= 0)) {
            throw new Unsettled(
                    "multiplier", "It gives the meter's multiplier as " + Words.of(said) + ". Which applies?");
        } else if (as.multiplier() == null
                && !running
                && said.stream().anyMatch(each -> each.compareTo(BigDecimal.ONE) > 0)) {
            how.warn("The meter's multiplier of " + Words.of(said) + " was taken to be in the figures already.");
        }
        if (used.compareTo(BigDecimal.ONE) != 0) {
            how.say(HowRead.Trait.MANNER, "times " + Words.number(used));
        }
        return used;
    }

    /** Notes under the rows come too late to be followed, but not to be asked about. */
    void requireAgreement(Heading notes, Set<Unit> units, ZoneId zone) {
        energyIn(notes)
                .filter(unit -> as.unit() == null && !units.isEmpty() && !units.contains(unit))
                .ifPresent(unit -> {
                    throw new Unsettled(
                            "unit",
                            "A note among its rows says " + unit.inSentence()
                                    + ", and its titles do not. Which is the unit?");
                });
        notes.zone().filter(said -> as.timeZone() == null && !said.equals(zone)).ifPresent(said -> {
            throw new Unsettled(
                    "timeZone",
                    "A note among its rows says " + Zones.words(said)
                            + ", and its titles do not. Which time zone is it in?");
        });
    }

    /** Rows for one time under several labels are periods of use, which add up, or channels, of which one is wanted. */
    static List<Interval> joined(List<Interval> intervals, Set<String> labels) {
        Map<Interval, Interval> byTime = new LinkedHashMap<>();
        boolean parts = labels.stream().allMatch(label -> UsageColumns.isPart(Phrase.of(label)));
        intervals.forEach(each -> byTime.merge(
                new Interval(each.start(), each.seconds(), BigDecimal.ZERO, false, each.fit()), each, (one, other) -> {
                    if (!parts && one.figure().compareTo(other.figure()) != 0) {
                        throw new Unsettled(
                                "meter",
                                "It has rows for the same time marked "
                                        + Words.and(labels.stream()
                                                .limit(8)
                                                .map(Words::quoted)
                                                .toList()) + ". Which are wanted? Join several with +.");
                    }
                    return parts && one.figure().compareTo(other.figure()) != 0
                            ? one.of(one.figure().add(other.figure()))
                            : one;
                }));
        return List.copyOf(byTime.values());
    }

    private static Optional<Unit> energyIn(Heading lines) {
        return lines.prose()
                .flatMap(line -> line.unit().stream())
                .filter(unit -> !unit.isPower() && !unit.isPrice())
                .findFirst();
    }
}
