package org.tariffdesk.metering;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tabular.Numbers;

/** Chooses a table's columns of energy, by their titles and their values. */
final class UsageColumns {
    private static final Pattern ENERGY = Pattern.compile(
            "usage|consum|energy|electricity|\\b(use|used|value|quantity|qty|volume|read(ing)?s?|load|register|index|state)\\b");
    private static final Pattern OTHER = Pattern.compile(
            "cost|price|charge[sd]?\\b(?<!discharge[sd])|lmp|credit|\\b(usd|cents|eur|percent|temp\\w*|days|factor|multiplier|constant|id|number|no|code|co2e?|carbon|point|quality|status|flag|type|units?|uom|balance|budget|voltage)\\b|per (day|hour|month|kwh|mwh)(?<!kwh per half hour)|daily (avg|average)|(avg|average) daily|neighbo|similar|(last|previous|prior) (year|month)|emission");
    private static final int MOST_PARTS = 30;
    private static final Pattern FORECAST = Pattern.compile("forecast|projected|predict");
    private static final Pattern RUNNING =
            Pattern.compile("cumulat|running|odometer|lifetime|to date|\\b(register|index|counter)\\b");
    private static final Pattern READING = Pattern.compile("\\b(read(ing)?s?|today)\\b");
    private static final Pattern PART = Pattern.compile(
            "peak|shoulder|night|week(end|day)|holiday|intermediate|controlled|\\b(t[1-4]|l[1-3]|day|normal|low|high|mid|(tier|tariff|rate|phase|period) ?[1-4abc])\\b");
    private static final Pattern TOTAL = Pattern.compile("\\b(total|mains?|whole)\\b(?! ?[abc1-3]\\b)");
    private static final Pattern PLAIN_WORDS = Pattern.compile(
            "\\b(usage|consum\\w*|energy|electric\\w*|use|used|value|quantity|[km]?wh?|in|per|half|hh|hour\\w*|daily|monthly|interval|total|actual|metered|billed|real|active|import\\w*|deliver\\w*|export\\w*|received|from|to|grid)\\b| ");
    private static final Pattern BARE = Pattern.compile("usage|consumption|energy|value|quantity");
    private static final Pattern ESTIMATED = Pattern.compile("estimat|\\best\\b");

    /** Columns whose figures are added row by row, as the registers of two tariff periods are. {@code flow} is null where nothing says it. */
    record Series(
            List<Column> columns, Phrase title, @Nullable Flow flow) {
        RunningTotals.Said said() {
            return title.has(RUNNING)
                    ? RunningTotals.Said.RUNNING
                    : title.has(READING) ? RunningTotals.Said.READING : RunningTotals.Said.NOTHING;
        }

        boolean estimated() {
            return title.has(ESTIMATED);
        }
    }

    private final TimedTable table;
    private final TimeColumns times;
    private final List<Column> figures;

    UsageColumns(TimedTable table, TimeColumns times) {
        this.table = table;
        this.times = times;
        figures = table.columns().stream()
                .filter(column -> !times.uses(column) && !column.kind().isTime())
                .toList();
    }

    static boolean mayHoldEnergy(Phrase title) {
        return !title.has(OTHER)
                && (title.has(ENERGY)
                        || title.unit().isPresent()
                        || title.flow().isPresent()
                        || title.foreign().isPresent());
    }

    /** Whether the text names a period of use, whose usage is added to the others'. */
    static boolean isPart(Phrase text) {
        return text.has(PART);
    }

    /** The columns of numbers that might be the usage although no title says so. */
    List<Column> unknown() {
        return figures.stream()
                .filter(column -> column.kind() == Column.Kind.NUMBER
                        && (!column.title().has(OTHER) || column.title().has(FORECAST)))
                .toList();
    }

    /** Those of the flow that is wanted or of the nearest thing to it, and then any of exported energy beside delivered. */
    List<Series> choose(Flow wanted, ReadAs as, HowRead how) {
        List<Column> slots = times.slots(table);
        if (!slots.isEmpty()) {
            return List.of(new Series(
                    slots, slots.get(0).title(), slots.get(0).title().flow().orElse(null)));
        }
        List<Column> numbers = figures.stream()
                .filter(column -> column.kind() == Column.Kind.NUMBER)
                .toList();
        List<Column> all = Column.preferring(
                !table.titled()
                        ? numbers
                        : figures.stream()
                                .filter(column -> mayHoldEnergy(column.title())
                                        && !column.title().has(FORECAST))
                                .toList(),
                column -> column.kind() != Column.Kind.TEXT);
        all = Column.preferring(all, column -> column.title().foreign().isEmpty());
        all = Column.preferring(
                all, column -> column.title().unit().filter(Unit::isPower).isEmpty());
        Map<Optional<Flow>, List<Column>> byFlow = all.stream()
                .collect(Collectors.groupingBy(column -> column.title().flow()));
        // Beside a net, "generation" is what the meter saw go out.
        boolean sent = byFlow.containsKey(Optional.of(Flow.NET))
                && !byFlow.containsKey(Optional.of(Flow.EXPORTED))
                && wanted != Flow.GENERATED
                && byFlow.size() > 2;
        if (sent && byFlow.containsKey(Optional.of(Flow.GENERATED))) {
            byFlow.put(Optional.of(Flow.EXPORTED), byFlow.remove(Optional.of(Flow.GENERATED)));
        }
        List<Series> chosen = new ArrayList<>(
                as.column() != null ? List.of(named(as.column(), wanted, as, how)) : nearest(byFlow, wanted));
        Flow flow = chosen.isEmpty() ? Flow.NET : chosen.get(0).flow();
        if (wanted == Flow.DELIVERED && (flow == null || flow == Flow.DELIVERED)) {
            List<Column> exported = byFlow.getOrDefault(Optional.of(Flow.EXPORTED), List.of()).stream()
                    .filter(column -> !chosen.get(0).columns().contains(column))
                    .toList();
            List<Column> generated = byFlow.getOrDefault(Optional.of(Flow.GENERATED), List.of());
            if (!exported.isEmpty()) {
                exports(exported, how).ifPresent(chosen::add);
            } else if (flow == null && !generated.isEmpty()) {
                how.warn(
                        "The generation in column " + generated.get(0).words()
                                + " was left out. If the usage includes what the site made for itself, it is more than was delivered.");
            }
        }
        warnOfOthers(chosen, byFlow, as, how);
        return chosen;
    }

    /** Energy that is neither read nor plainly part of what is read must not vanish without a word. */
    private void warnOfOthers(List<Series> chosen, Map<Optional<Flow>, List<Column>> byFlow, ReadAs as, HowRead how) {
        List<Column> read =
                chosen.stream().flatMap(series -> series.columns().stream()).toList();
        if (read.isEmpty() || !table.titled()) {
            return;
        }
        Column first = read.get(0);
        boolean whole = first.title().has(TOTAL) || first.title().flow().isPresent();
        List<Column> others = byFlow.getOrDefault(first.title().flow(), List.of()).stream()
                .filter(column -> !read.contains(column)
                        && column.kind() == Column.Kind.NUMBER
                        && column.title().unit().isPresent()
                        && !column.title().has(RUNNING)
                        && !column.title().has(READING)
                        && !column.sample().equals(first.sample()))
                .toList();
        if (!others.isEmpty() && !whole && !isSum(first, others)) {
            how.warn("The energy in " + (others.size() == 1 ? "column " : "columns ") + Column.listed(others)
                    + " was left out.");
        }
        if (as.column() == null
                && as.measures() == null
                && read.size() == 1
                && !isPlain(first)
                && !first.title().has(ENERGY)
                && first.title().flow().isEmpty()
                && first.title().foreign().isEmpty()
                && !first.title().has(PART)
                && first.title().unit().filter(Unit::isPower).isEmpty()) {
            how.warn("The title of column " + first.words() + " does not say which energy it is.");
        }
    }

    private static boolean isPlain(Column column) {
        return PLAIN_WORDS.matcher(column.title().words()).replaceAll("").isEmpty();
    }

    /** Whether one column's first figures are the others' added up, to within their rounding. */
    private boolean isSum(Column total, List<Column> parts) {
        ToDoubleBiFunction<Line, Column> figure =
                (line, column) -> Column.Kind.of(line.cell(column.index())) == Column.Kind.NUMBER
                        ? Numbers.parse(line.cell(column.index())).doubleValue()
                        : 0;
        try {
            return table.sample().stream()
                    .limit(100)
                    .allMatch(line -> Math.abs(figure.applyAsDouble(line, total)
                                    - parts.stream()
                                            .mapToDouble(part -> figure.applyAsDouble(line, part))
                                            .sum())
                            <= 0.011 * parts.size());
        } catch (BadValue unreadable) {
            return false;
        }
    }

    private List<Series> nearest(Map<Optional<Flow>, List<Column>> byFlow, Flow wanted) {
        List<Optional<Flow>> order = Stream.of(
                        wanted,
                        wanted == Flow.DELIVERED ? null : Flow.GENERATED,
                        wanted == Flow.EXPORTED ? Flow.NET : null,
                        null,
                        Flow.NET,
                        Flow.DELIVERED,
                        Flow.GENERATED,
                        Flow.EXPORTED)
                .map(Optional::ofNullable)
                .filter(byFlow::containsKey)
                .toList();
        Optional<Optional<Flow>> best = order.stream()
                .filter(flow -> byFlow.getOrDefault(flow, List.of()).stream()
                        .anyMatch(column -> column.kind() != Column.Kind.EMPTY))
                .findFirst()
                .or(() -> order.stream().findFirst());
        return best.map(flow -> among(requireNonNull(byFlow.get(flow)), flow.orElse(null)))
                .orElse(List.of());
    }

    private Optional<Series> exports(List<Column> columns, HowRead how) {
        try {
            return Optional.of(among(columns, Flow.EXPORTED).get(0));
        } catch (Unsettled several) {
            how.warn(
                    "The columns " + Column.listed(columns)
                            + " could each be the energy exported, so none was read. Give the file as the exported energy too, with its column.");
            return Optional.empty();
        }
    }

    private List<Series> among(List<Column> columns, @Nullable Flow flow) {
        // Ameren's download has a column for each length of interval, and they are never added.
        if (columns.size() > 1 && columns.size() == times.lengths().size()) {
            return columns.stream()
                    .map(column -> new Series(List.of(column), column.title(), flow))
                    .toList();
        }
        List<Column> left = Column.preferring(
                columns,
                column -> !column.title().has(RUNNING) && !column.title().has(READING));
        left = Column.preferring(left, column -> !column.title().has(ESTIMATED));
        left = Column.preferring(
                left,
                column -> column.title().unit().isPresent() || column.title().is(BARE));
        List<Column> rivals = left;
        left = Column.preferring(
                left,
                column -> !column.title().has(PART)
                        && (isPlain(column)
                                || column.title().has(TOTAL)
                                || (rivals.size() > 2
                                        && rivals.size() <= MOST_PARTS
                                        && isSum(
                                                column,
                                                rivals.stream()
                                                        .filter(other -> !other.equals(column))
                                                        .toList()))));
        if (left.stream().allMatch(column -> column.title().has(PART))
                && left.stream().map(column -> column.title().unit()).distinct().count() == 1) {
            return List.of(new Series(left, left.get(0).title(), flow));
        }
        left = Column.preferring(left, column -> column.kind() != Column.Kind.EMPTY);
        left = Column.preferring(left, column -> column.title().has(TOTAL));
        Column first = left.get(0);
        if (left.stream()
                .anyMatch(other -> !other.sample().equals(first.sample())
                        || !other.title().unit().equals(first.title().unit()))) {
            throw new Unsettled(
                    "column",
                    "The columns " + Column.listed(left)
                            + " could each be the usage, or part of it. Which are wanted?");
        }
        return List.of(new Series(List.of(first), first.title(), flow));
    }

    private Series named(String names, Flow wanted, ReadAs as, HowRead how) {
        boolean whole = table.columns().stream()
                .anyMatch(column -> column.title().text().equalsIgnoreCase(names.strip()));
        List<Column> columns = Stream.of(whole ? new String[] {names} : names.split("[+\\n]", -1))
                .map(name -> table.named(name, "column"))
                .distinct()
                .toList();
        Column first = columns.get(0);
        if (columns.stream().anyMatch(times::uses)) {
            throw new Unsettled(
                    "column",
                    "Column "
                            + columns.stream()
                                    .filter(times::uses)
                                    .findFirst()
                                    .orElseThrow()
                                    .words() + " says when a row is. Which column has the figures?");
        } else if (columns.stream()
                        .map(column -> column.title().unit())
                        .distinct()
                        .count()
                > 1) {
            throw new Unsettled(
                    "column",
                    "The columns " + Column.listed(columns) + " are in different units, and cannot be added.");
        }
        Flow said = first.title().flow().orElse(null);
        if (first.title().has(OTHER)
                || first.title().has(FORECAST)
                || (said != null && said != wanted && said != Flow.NET && as.measures() == null)) {
            how.warn("Column " + first.words() + " was read as energy " + wanted.inSentence()
                    + ", as asked, although its title says otherwise.");
        }
        return new Series(columns, first.title(), said == Flow.NET ? said : said == null ? null : wanted);
    }
}
