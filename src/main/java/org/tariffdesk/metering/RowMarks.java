package org.tariffdesk.metering;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tabular.TitledRows;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.Words;

/** The columns of words that say what a row is: whose meter, which energy, in what unit, and how sure. */
final class RowMarks {
    private static final Pattern METER = Pattern.compile(
            "(meter|account|service( point| agreement| account)?|premise|usage point|sa|sp|entity)( (id|uid|number|no|num|serial.*|badge))?|esi ?id|mprn|mpan|nmi|serial( number)?");
    private static final Pattern KIND = Pattern.compile(
            ".*\\b(type|commodity|fuel|resource|service|direction|flow|channel|register|measure(ment)?|category|description|device|circuit|series|suffix|tou|period|consumption|generation)\\b.*|name");
    private static final Pattern UNITS = Pattern.compile("(usage |reading )?(units?|uom)( of measure(ment)?)?");
    private static final Pattern QUALITY =
            Pattern.compile("estimat|actual|quality|status|flag|\\b(notes?|comments?|type|source|method|est)\\b");
    private static final Pattern ESTIMATED =
            Pattern.compile("(?i)^\\W*(e|s|est)\\W*$|(?<!not )(estimat|substitut|interpolat)");
    private static final Pattern FORECAST = Pattern.compile("(?i)forecast|projected|predict");
    private static final Pattern MISSING =
            Pattern.compile("(?i)missing|no (read|data)|not (read|available)|invalid|unavailable");
    private static final Pattern YES = Pattern.compile("(?i)y(es)?|t(rue)?|1|x|\\*");
    private static final int MOST_KINDS = 500;

    enum Quality {
        ACTUAL,
        ESTIMATED,
        MISSING,
        FORECAST
    }

    /** {@code label} is whatever else the row's words say, which may be a channel's name. */
    record Mark(
            List<String> meter,
            String label,
            @Nullable Flow flow,
            @Nullable Unit unit,
            @Nullable String foreign,
            boolean electric) {
        boolean isCalled(String name) {
            return Stream.concat(meter.stream(), Stream.of(label, String.join(" ", meter)))
                            .anyMatch(own -> Words.key(own).equals(Words.key(name)))
                    || (!label.isEmpty()
                            && !name.isBlank()
                            && (" " + Phrase.of(label).words() + " ")
                                    .contains(" " + Phrase.of(name).words() + " "));
        }
    }

    private final List<Column> meters;
    private final List<Column> kinds;
    private final List<Column> units;
    private final List<Column> qualities;
    private final List<String> headed;
    private final Map<List<String>, Mark> known = new HashMap<>();

    RowMarks(TimedTable table, Predicate<Column> spare) {
        List<Column> columns = table.columns().stream()
                .filter(spare)
                .filter(column -> !column.kind().isTime())
                .toList();
        meters = columns.stream()
                .filter(column -> column.title().is(METER)
                        && column.values().stream()
                                .noneMatch(value -> value.foreign().isPresent()
                                        || value.words().startsWith("electric")))
                .toList();
        units = columns.stream()
                .filter(column -> column.title().is(UNITS) && column.kind() != Column.Kind.NUMBER)
                .toList();
        kinds = columns.stream()
                .filter(column -> !meters.contains(column)
                        && !units.contains(column)
                        && (column.kind() == Column.Kind.TEXT
                                || column.title().words().startsWith("channel")))
                .filter(column -> column.title().is(KIND)
                        ? !column.title().words().matches(".*\\b(rate|plan|address|class|customer|meter|account)\\b.*")
                        : column.values().stream()
                                        .allMatch(value -> value.words().split(" ", -1).length <= 2
                                                && (value.unit().isPresent()
                                                        || value.flow().isPresent()))
                                && !column.title().words().matches(".*(rate|plan|tariff).*"))
                .toList();
        qualities = columns.stream()
                .filter(column -> column.title().has(QUALITY)
                        && (column.kind() != Column.Kind.NUMBER
                                || column.values().stream()
                                        .allMatch(value -> value.text().matches("[01]"))))
                .toList();
        headed = table.heading().labelled(METER).map(Phrase::text).toList();
    }

    /** The unit of the figures in a column is in the next column of units, or else the only one. */
    @Nullable
    Column unitsOf(Column figures) {
        return Column.preferring(units, column -> column.index() > figures.index()).stream()
                .findFirst()
                .orElse(null);
    }

    boolean hasOneMeter() {
        return meters.stream().allMatch(column -> column.values().size() <= 1);
    }

    Mark mark(Line line, @Nullable Column unitColumn) {
        List<String> texts = new ArrayList<>(meters.size() + kinds.size() + 1);
        meters.forEach(column -> texts.add(line.cell(column.index()).text()));
        kinds.forEach(column -> texts.add(line.cell(column.index()).text()));
        texts.add(unitColumn == null ? "" : line.cell(unitColumn.index()).text());
        Mark mark = known.get(texts);
        if (mark == null) {
            if (known.size() == MOST_KINDS) {
                throw new UnreadableFile(
                        "It has more than " + MOST_KINDS + " meters or kinds of row. Give one account's usage.");
            }
            mark = read(line, unitColumn);
            known.put(texts, mark);
        }
        return mark;
    }

    Quality quality(Line line) {
        Quality quality = Quality.ACTUAL;
        for (Column column : qualities) {
            String text = line.cell(column.index()).text();
            if (text.length() > 1 && FORECAST.matcher(text).find()) {
                return Quality.FORECAST;
            } else if (text.length() > 1 && MISSING.matcher(text).find()) {
                return Quality.MISSING;
            } else if (!text.isEmpty()
                    && (ESTIMATED.matcher(text).find()
                            || (column.title().words().matches("(?!.*actual).*\\best.*")
                                    && YES.matcher(text.strip()).matches()))) {
                quality = Quality.ESTIMATED;
            }
        }
        return quality;
    }

    private Mark read(Line line, @Nullable Column unitColumn) {
        Stream.concat(meters.stream(), kinds.stream())
                .forEach(column -> TitledRows.read(line, column.index(), Cell::sound));
        List<String> meter = meters.stream()
                .map(column -> line.cell(column.index()).trimmed().replaceFirst("^'", ""))
                .filter(name -> !name.isEmpty())
                .toList();
        List<Phrase> said = Stream.concat(Stream.ofNullable(unitColumn), kinds.stream())
                .map(column -> line.cell(column.index()))
                .filter(cell -> !TitledRows.isAbsent(cell))
                .map(cell -> Phrase.of(cell.trimmed()))
                .toList();
        String foreign = said.stream()
                .flatMap(phrase -> phrase.foreign().stream())
                .findFirst()
                .orElse(null);
        if (unitColumn != null && foreign == null) {
            TitledRows.read(line, unitColumn.index(), cell -> {
                if (!TitledRows.isAbsent(cell)
                        && Phrase.of(cell.text())
                                .unit()
                                .filter(unit -> !unit.isPrice())
                                .isEmpty()) {
                    throw new BadValue(
                            Words.quoted(cell.trimmed()) + " is not a unit of electric energy.", "Use kWh, Wh or MWh.");
                }
                return cell;
            });
        }
        return new Mark(
                meter.isEmpty() ? headed : meter,
                kinds.stream()
                        .map(column -> line.cell(column.index()).trimmed())
                        .filter(text ->
                                !text.isEmpty() && !ESTIMATED.matcher(text).find() && !text.matches("(?i)actual.*"))
                        .collect(joining(" ")),
                said.stream()
                        .flatMap(phrase -> phrase.flow().stream())
                        .findFirst()
                        .orElse(null),
                said.stream()
                        .flatMap(phrase -> phrase.unit().stream())
                        .filter(unit -> !unit.isPrice())
                        .findFirst()
                        .orElse(null),
                foreign,
                said.stream().anyMatch(phrase -> phrase.words().contains("electric")));
    }
}
