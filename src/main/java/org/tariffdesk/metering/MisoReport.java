package org.tariffdesk.metering;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tabular.Numbers;
import org.tariffdesk.tabular.TitledRows;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.CentralTime;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** Reads one node's prices from MISO's daily report, whose hours are Eastern Standard Time all year. */
final class MisoReport {
    static final ZoneOffset EST = ZoneOffset.ofHours(-5);

    private static final Pattern NODE = Pattern.compile("node");
    private static final Pattern VALUE = Pattern.compile("value");
    private static final Pattern HOUR = Pattern.compile("he(0?[1-9]|1\\d|2[0-4])");

    private final TitledRows rows;

    MisoReport(TitledRows rows) {
        this.rows = rows;
    }

    static boolean isTitles(TitledRows rows) {
        return rows.column(NODE) >= 0 && rows.column(VALUE) >= 0 && rows.column(HOUR) >= 0;
    }

    EnergyMarket market() {
        return heading()
                .map(cell -> Words.key(cell.text()))
                .flatMap(title ->
                        Stream.of(EnergyMarket.values()).filter(market -> title.contains(Words.key(market.name()))))
                .findFirst()
                .orElseThrow(() -> new UnreadableFile("Its title does not say whether it is day-ahead or real-time."));
    }

    void read(String node, String field, HourlyFigures prices) {
        LocalDate day = heading()
                .flatMap(MisoReport::date)
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> new UnreadableFile("There is no date above its column titles."));
        int name = rows.column(NODE);
        int value = rows.column(VALUE);
        Set<String> nodes = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        rows.forEach(line -> {
            if (line.cell(value).trimmed().equalsIgnoreCase("LMP")) {
                nodes.add(line.cell(name).trimmed());
                if (line.cell(name).trimmed().equalsIgnoreCase(node)) {
                    hours(line, day, prices);
                }
            }
        });
        if (!nodes.contains(node)) {
            String hint = Words.closest(node, nodes)
                    .map(near -> " Did you mean " + near + "?")
                    .orElse(
                            nodes.isEmpty()
                                    ? ""
                                    : " Its nodes include "
                                            + Words.and(nodes.stream().limit(5).toList()) + ".");
            throw TariffException.missing(
                    field,
                    "MISO's report for " + Words.date(day) + " has no prices at " + Words.quoted(node) + "." + hint);
        }
    }

    private void hours(Line line, LocalDate day, HourlyFigures prices) {
        for (int column : rows.columns(HOUR)) {
            if (!TitledRows.isAbsent(line.cell(column))) {
                int ending = Integer.parseInt(rows.key(column).substring(2));
                prices.add(
                        Moment.of(day.atTime(ending - 1, 0), EST, CentralTime.ZONE),
                        false,
                        TitledRows.read(line, column, Numbers::parse));
            }
        }
    }

    private Stream<Cell> heading() {
        return rows.above().stream().flatMap(line -> line.cells().stream());
    }

    private static Stream<LocalDate> date(Cell cell) {
        try {
            return Stream.of(Dates.parse(cell));
        } catch (BadValue notADate) {
            return Stream.empty();
        }
    }
}
