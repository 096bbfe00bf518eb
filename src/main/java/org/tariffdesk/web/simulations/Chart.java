package org.tariffdesk.web.simulations;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.NumberFormat;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.simulation.Report;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Words;

/**
 * Series over labelled slots, for the template {@code simulations/chart}. Places are percentages of the plot, from its top left, so that
 * it fits any width with no script.
 *
 * @param across what the slots are, such as "Month"
 */
public record Chart(String title, Shape shape, Unit unit, String across, List<Slot> slots, List<Series> series) {
    private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);
    private static final int MOST_STEPS = 5;
    /** The letters of labels that fit under the plot on a phone, and in half of a wide page. */
    private static final int NARROW = 45;

    private static final int WIDE = 72;

    public enum Shape {
        COLUMNS,
        LINES
    }

    public enum Unit {
        DOLLARS("Dollars"),
        ACCOUNTS("Accounts"),
        MWH("MWh");

        private final String label;

        Unit(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }

        public String words(BigDecimal value) {
            return this == DOLLARS ? Money.of(value).toString() : Words.number(value);
        }

        private String brief(BigDecimal value) {
            NumberFormat format = NumberFormat.getCompactNumberInstance(Locale.US, NumberFormat.Style.SHORT);
            format.setMaximumFractionDigits(3);
            return (value.signum() < 0 ? "-" : "") + (this == DOLLARS ? "$" : "") + format.format(value.abs());
        }
    }

    /** {@code brief} goes on the axis. A lone series' column is coloured by {@code direction}, or by its own sign if that is null. */
    public record Slot(String label, String brief, @Nullable Integer direction) {
        public static Slot of(String label) {
            return new Slot(label, label, null);
        }

        public static Slot of(YearMonth month) {
            return new Slot(
                    Words.month(month), Words.month(month.getMonth()).substring(0, 3) + " " + month.getYear(), null);
        }
    }

    /** It has a value for each slot. */
    public record Series(String name, List<BigDecimal> values) {}

    public record Tick(String label, BigDecimal y) {}

    /** A column's box. A line goes through the middle of each one's slot, at {@code end}. */
    public record Mark(BigDecimal x, BigDecimal width, BigDecimal y, BigDecimal height, BigDecimal end, String tone) {}

    private record Scale(BigDecimal low, BigDecimal high, BigDecimal step) {
        BigDecimal y(BigDecimal value) {
            return high.subtract(value).multiply(HUNDRED).divide(high.subtract(low), 2, Money.ROUNDING);
        }
    }

    public Chart {
        for (Series one : series) {
            if (one.values().size() != slots.size()) {
                throw new IllegalArgumentException(one.name() + " needs a value for each slot.");
            }
        }
    }

    /** A line for each series, of which eight can be told apart. */
    public static Chart overMonths(String title, Unit unit, List<YearMonth> months, List<Series> series) {
        return new Chart(
                title, Shape.LINES, unit, "Month", months.stream().map(Slot::of).toList(), series);
    }

    /** One series, as columns. */
    static <T> Chart of(
            String title,
            Unit unit,
            String across,
            List<T> items,
            Function<T, Slot> slot,
            Function<T, BigDecimal> value) {
        return new Chart(
                title,
                Shape.COLUMNS,
                unit,
                across,
                items.stream().map(slot).toList(),
                List.of(new Series(unit.label(), items.stream().map(value).toList())));
    }

    public static Chart changeByMonth(Report report) {
        return of(
                "Change in revenue by month",
                Unit.DOLLARS,
                "Month",
                report.byMonth(),
                month -> new Slot(month.label(), month.label().replaceFirst("^(\\p{L}{3})\\p{L}*", "$1"), null),
                month -> month.change().dollars());
    }

    public List<Tick> ticks() {
        Scale scale = scale();
        return Stream.iterate(scale.low(), value -> value.compareTo(scale.high()) <= 0, scale.step()::add)
                .map(value -> new Tick(unit.brief(value), scale.y(value)))
                .toList();
    }

    public BigDecimal zero() {
        return scale().y(BigDecimal.ZERO);
    }

    public List<Mark> marks(int which) {
        Scale scale = scale();
        int width = 76 / series.size();
        return IntStream.range(0, slots.size())
                .mapToObj(at -> {
                    BigDecimal value = series.get(which).values().get(at);
                    BigDecimal top = scale.y(value.max(BigDecimal.ZERO));
                    int direction = requireNonNullElse(slots.get(at).direction(), value.signum());
                    String tone = series.size() > 1 || shape == Shape.LINES
                            ? ""
                            : direction > 0 ? "up" : direction < 0 ? "down" : "level";
                    return new Mark(
                            x(at, 12 + which * width),
                            x(0, width),
                            top,
                            scale.y(value.min(BigDecimal.ZERO)).subtract(top),
                            scale.y(value),
                            tone);
                })
                .toList();
    }

    /** The place that is {@code percent} of the way across a slot. */
    public BigDecimal x(int slot, int percent) {
        return BigDecimal.valueOf(100L * slot + percent).divide(BigDecimal.valueOf(slots.size()), 2, Money.ROUNDING);
    }

    /** The stylesheet's class for a slot's label: "always", "roomy" where a phone has no room for it, or "never". */
    public String shown(int slot) {
        int letters = slots.size()
                * (slots.stream().mapToInt(one -> one.brief().length()).max().orElse(0) + 1);
        int wide = (letters + WIDE - 1) / WIDE;
        int narrow = wide * ((letters + wide * NARROW - 1) / (wide * NARROW));
        return slot % narrow == 0 ? "always" : slot % wide == 0 ? "roomy" : "never";
    }

    public String reading(int slot) {
        return slots.get(slot).label() + ". "
                + series.stream()
                        .map(one -> one.name() + ": " + unit.words(one.values().get(slot)))
                        .collect(joining("; "));
    }

    /** It takes in zero, in steps of 1, 2 or 5 times a power of ten. */
    private Scale scale() {
        List<BigDecimal> values =
                series.stream().flatMap(one -> one.values().stream()).toList();
        BigDecimal least = values.stream().reduce(BigDecimal.ZERO, BigDecimal::min);
        BigDecimal most = values.stream().reduce(BigDecimal.ZERO, BigDecimal::max);
        if (least.compareTo(most) == 0) {
            return new Scale(BigDecimal.ZERO, BigDecimal.ONE, BigDecimal.ONE);
        }
        BigDecimal step = Stream.iterate(
                        unit == Unit.ACCOUNTS ? BigDecimal.ONE : new BigDecimal("0.01"),
                        power -> power.movePointRight(1))
                .flatMap(power -> Stream.of(1, 2, 5).map(BigDecimal::valueOf).map(power::multiply))
                .filter(size -> size.multiply(BigDecimal.valueOf(MOST_STEPS)).compareTo(most.subtract(least)) >= 0)
                .findFirst()
                .orElseThrow();
        return new Scale(
                least.divide(step, 0, RoundingMode.FLOOR).multiply(step),
                most.divide(step, 0, RoundingMode.CEILING).multiply(step),
                step);
    }
}
