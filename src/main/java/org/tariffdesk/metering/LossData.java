package org.tariffdesk.metering;

import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tabular.Numbers;
import org.tariffdesk.tabular.TitledRows;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.CentralTime;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** The hourly figures from which distribution losses can be had: published multipliers, or loads in MW. */
public record LossData(Map<Figure, HourlySeries> figures, List<FileWarning> warnings) {
    public static final LossData NONE = new LossData(Map.of(), List.of());

    public enum Figure implements Term {
        /** For the account's own voltage. */
        MULTIPLIER("(distribution)?(loss)?multiplier|dlf"),
        SECONDARY_MULTIPLIER("secondary(voltage)?(loss)?(multiplier)?|dlfs"),
        PRIMARY_MULTIPLIER("primary(voltage)?(loss)?(multiplier)?|dlfp"),
        HIGH_MULTIPLIER("high(voltage)?(loss)?(multiplier)?|dlfh"),
        SYSTEM_LOAD("systemload(mw)?|sl"),
        TRANSMISSION_LOSSES("transmissionloss(es)?(mw)?|tl"),
        WHOLESALE_LOAD("wholesaleload(mw)?|lw"),
        TRANSMISSION_LOAD("transmission(voltage)?load(mw)?|lt"),
        HIGH_LOAD("high(voltage)?load(mw)?|lh"),
        PRIMARY_LOAD("primary(voltage)?load(mw)?|lp"),
        SECONDARY_LOAD("secondary(voltage)?load(mw)?|ls");

        private final String titles;

        Figure(String titles) {
            this.titles = titles;
        }

        public boolean isMultiplier() {
            return compareTo(SYSTEM_LOAD) < 0;
        }
    }

    public static LossData read(List<Attachments.Source> sources, String field) {
        return read(sources, field, CentralTime.ZONE);
    }

    public static LossData read(List<Attachments.Source> sources, String field, ZoneId zone) {
        HowRead how = new HowRead();
        Map<Figure, HourlyFigures> found = new EnumMap<>(Figure.class);
        how.warn(DataFiles.read(
                sources,
                field,
                "Losses are a table with columns for a time and for 'System load (MW)' or 'Multiplier'.",
                (name, content) -> {
                    try {
                        return content instanceof FileContent.Rows rows && table(rows.lines(), found, how, zone);
                    } catch (Unsettled question) {
                        throw new UnreadableFile(question.getMessage() + " Make that plain in the file.");
                    }
                }));
        Map<Figure, HourlySeries> figures = new EnumMap<>(Figure.class);
        found.forEach((figure, hours) -> figures.put(figure, hours.series()));
        return new LossData(figures, how.warnings());
    }

    public boolean has(Figure figure) {
        return figures.containsKey(figure);
    }

    public HourlySeries require(Figure figure, Hours hours) {
        HourlySeries series = figures.get(figure);
        String what = Words.uncapitalized(figure.label());
        if (series == null) {
            throw TariffException.missing("losses", "The " + what + " is not given.");
        }
        return series.require(hours, "losses", what);
    }

    private static boolean table(Iterator<Line> lines, Map<Figure, HourlyFigures> found, HowRead how, ZoneId zone) {
        TimedTable table = TimedTable.find(
                        lines,
                        title -> Stream.of(Figure.values())
                                .anyMatch(figure -> Words.key(title.text()).matches(figure.titles)))
                .orElse(null);
        TimeColumns times =
                table == null ? null : TimeColumns.of(table, ReadAs.FOUND, zone).orElse(null);
        if (table == null || times == null) {
            return false;
        }
        Map<Figure, Integer> columns = new EnumMap<>(Figure.class);
        Stream.of(Figure.values())
                .forEach(figure -> columns.put(figure, table.rows().column(Pattern.compile(figure.titles))));
        columns.values().removeIf(column -> column < 0);
        Map<Figure, List<Timed>> rows = new EnumMap<>(Figure.class);
        table.rows()
                .forEach(line -> columns.forEach((figure, column) -> {
                    if (!TitledRows.isAbsent(line.cell(column))) {
                        List<Timed> own = rows.computeIfAbsent(figure, unused -> new ArrayList<>());
                        own.add(times.time(
                                line,
                                column,
                                null,
                                TitledRows.read(line, column, cell -> plausible(figure, Numbers.parse(cell)))));
                        Readings.refusePast(own.size() * columns.size());
                    }
                }));
        rows.forEach((figure, own) -> new Timeline(times.stamping(), ReadAs.FOUND, zone, how)
                .intervals(own)
                .forEach(found.computeIfAbsent(
                        figure, unused -> new HourlyFigures(Words.uncapitalized(figure.label()), zone, how))::add));
        return !columns.isEmpty();
    }

    private static BigDecimal plausible(Figure figure, BigDecimal value) {
        if (figure.isMultiplier() && (value.doubleValue() < 0.5 || value.doubleValue() > 2)) {
            throw new BadValue(Words.number(value) + " is not a loss multiplier.", "A 6% loss is written 1.06.");
        } else if (value.signum() < 0) {
            throw new BadValue(Words.number(value) + " is below zero.", "Give the load in MW.");
        }
        return value;
    }
}
