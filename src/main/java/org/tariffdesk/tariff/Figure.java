package org.tariffdesk.tariff;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An exact number that remembers how it was reached, so that one statement of the arithmetic gives both the answer and
 * a workpaper's formula. Two figures are equal if they were reached in the same way; {@link #compareTo} compares values.
 */
public final class Figure implements Comparable<Figure> {
    public static final Figure ZERO = of(0);
    public static final Figure ONE = of(1);

    /** Fewer digits than a quotient keeps, so that a tie reached through thirds is still a tie. */
    private static final MathContext SETTLED = new MathContext(28);

    /** Spreadsheets count days from here. */
    private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

    public sealed interface Source {}

    /** A number of the arithmetic's own, such as the 100 in a percentage. Arithmetic on these alone leaves no trace. */
    public record Constant(BigDecimal number) implements Source {}

    /** {@code field} is its path in the request, such as {@code groups[2].lossFactor}. */
    public record Input(String field) implements Source {}

    /** A figure of the rulebook's row {@code basis}; with none, one that was counted or searched for. */
    public record Stated(
            String label, BigDecimal number, @Nullable Reason basis) implements Source {}

    public record Operation(Operator operator, List<Figure> operands) implements Source {}

    /** Those with no sign are spreadsheet functions of the same name. A comparison is 1 if it holds, and otherwise 0. */
    public enum Operator {
        BELOW("<", 1),
        AT_MOST("<=", 1),
        UNEQUAL("<>", 1),
        PLUS("+", 2),
        MINUS("-", 2),
        TIMES("*", 3),
        OVER("/", 3),
        POWER("^", 4),
        SUM,
        AVERAGE,
        MIN,
        MAX,
        ROUND,
        ROUNDDOWN,
        DATE,
        N;

        private final String sign;
        private final int precedence;

        Operator() {
            this("", Integer.MAX_VALUE);
        }

        Operator(String sign, int precedence) {
            this.sign = sign;
            this.precedence = precedence;
        }

        public String sign() {
            return sign;
        }

        public int precedence() {
            return precedence;
        }
    }

    private final BigDecimal value;
    private final Source source;
    private final @Nullable String name;

    /** Kept, since a ledger's last balance rests on every month before it. */
    private final int hash;

    private Figure(BigDecimal value, Source source, @Nullable String name) {
        this.value = value;
        this.source = source;
        this.name = name;
        hash = source.hashCode();
    }

    public static Figure of(BigDecimal number) {
        return new Figure(number, new Constant(number), null);
    }

    public static Figure of(long number) {
        return of(BigDecimal.valueOf(number));
    }

    public static Figure of(LocalDate day) {
        return new Figure(
                serial(day),
                new Operation(
                        Operator.DATE, List.of(of(day.getYear()), of(day.getMonthValue()), of(day.getDayOfMonth()))),
                null);
    }

    public static Figure input(String field, BigDecimal number) {
        return new Figure(number, new Input(field), null);
    }

    public static Figure input(String field, long number) {
        return input(field, BigDecimal.valueOf(number));
    }

    public static Figure input(String field, LocalDate day) {
        return input(field, serial(day));
    }

    /** For an input whose absence means that there is none. Its blank cell may still be filled in. */
    public static Figure orZero(@Nullable Figure given, String field) {
        return given != null ? given : worked(BigDecimal.ZERO, Operator.N, List.of(input(field, 0)));
    }

    public static Figure stated(String label, BigDecimal number, @Nullable Reason basis) {
        return new Figure(number, new Stated(label, number, basis), label);
    }

    public static Figure stated(String label, long number, @Nullable Reason basis) {
        return stated(label, BigDecimal.valueOf(number), basis);
    }

    public static Figure sum(List<Figure> terms) {
        BigDecimal sum = terms.stream().map(Figure::value).reduce(BigDecimal.ZERO, BigDecimal::add);
        List<Figure> some = terms.stream().filter(term -> !term.is(0)).toList();
        return worked(sum, some.size() == 2 ? Operator.PLUS : Operator.SUM, some);
    }

    public static Figure mean(List<Figure> terms) {
        return worked(sum(terms).over(of(terms.size())).value, Operator.AVERAGE, terms);
    }

    public static Figure least(List<Figure> terms) {
        return worked(terms.stream().map(Figure::value).reduce(BigDecimal::min).orElseThrow(), Operator.MIN, terms);
    }

    public static Figure greatest(List<Figure> terms) {
        return worked(terms.stream().map(Figure::value).reduce(BigDecimal::max).orElseThrow(), Operator.MAX, terms);
    }

    public Figure add(Figure other) {
        BigDecimal sum = value.add(other.value);
        return is(0) ? other.as(sum) : other.is(0) ? as(sum) : with(sum, Operator.PLUS, other);
    }

    public Figure subtract(Figure other) {
        BigDecimal rest = value.subtract(other.value);
        return other.is(0) ? as(rest) : with(rest, Operator.MINUS, other);
    }

    public Figure multiply(Figure other) {
        BigDecimal product = value.multiply(other.value);
        return is(0) || other.is(0) ? of(product) : is(1) ? other.as(product) : with(product, Operator.TIMES, other);
    }

    public Figure over(Figure divisor) {
        BigDecimal quotient = value.divide(divisor.value, MathContext.DECIMAL128);
        return is(0) || divisor.is(1) ? as(quotient) : with(quotient, Operator.OVER, divisor);
    }

    public Figure squared() {
        return with(value.pow(2), Operator.POWER, of(2));
    }

    public Figure movePointLeft(int places) {
        return with(value.movePointLeft(places), Operator.OVER, of(BigDecimal.TEN.pow(places)));
    }

    public Figure movePointRight(int places) {
        return with(value.movePointRight(places), Operator.TIMES, of(BigDecimal.TEN.pow(places)));
    }

    public Figure min(Figure other) {
        return least(List.of(this, other));
    }

    public Figure max(Figure other) {
        return greatest(List.of(this, other));
    }

    public Figure round(int places) {
        return rounded(Operator.ROUND, places, Money.ROUNDING);
    }

    public Figure roundDown(int places) {
        return rounded(Operator.ROUNDDOWN, places, RoundingMode.DOWN);
    }

    /** Dollars, rounded as {@link Money} is. */
    public Figure toCents() {
        return round(2);
    }

    public Figure below(Figure other) {
        return with(truth(compareTo(other) < 0), Operator.BELOW, other);
    }

    public Figure atMost(Figure other) {
        return with(truth(compareTo(other) <= 0), Operator.AT_MOST, other);
    }

    public Figure notZero() {
        return with(truth(signum() != 0), Operator.UNEQUAL, ZERO);
    }

    /** Gives it a cell of its own in Excel, where no line of the workpaper shows it. */
    public Figure named(String label) {
        return new Figure(value, source, label);
    }

    public BigDecimal value() {
        return value;
    }

    public Money money() {
        return Money.of(value);
    }

    public LocalDate day() {
        return DAY_ZERO.plusDays(value.longValueExact());
    }

    public Source source() {
        return source;
    }

    public @Nullable String name() {
        return name;
    }

    public int signum() {
        return value.signum();
    }

    @Override
    public int compareTo(Figure other) {
        return value.compareTo(other.value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Figure figure && hash == figure.hash && source.equals(figure.source);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return value.toPlainString();
    }

    private Figure rounded(Operator operator, int places, RoundingMode mode) {
        boolean already = source instanceof Operation last
                && last.operator() == operator
                && last.operands().get(1).is(places);
        return already ? this : with(value.round(SETTLED).setScale(places, mode), operator, of(places));
    }

    private boolean is(int constant) {
        return source instanceof Constant && value.compareTo(BigDecimal.valueOf(constant)) == 0;
    }

    /** After a step that changed at most its decimal places, and so is left out of the formula. */
    private Figure as(BigDecimal same) {
        return source instanceof Constant ? of(same) : new Figure(same, source, name);
    }

    private Figure with(BigDecimal result, Operator operator, Figure other) {
        return worked(result, operator, List.of(this, other));
    }

    private static Figure worked(BigDecimal result, Operator operator, List<Figure> operands) {
        if (operands.stream().allMatch(operand -> operand.source instanceof Constant)) {
            return of(result);
        }
        return operands.size() == 1 && operator != Operator.N
                ? operands.get(0).as(result)
                : new Figure(result, new Operation(operator, operands), null);
    }

    private static BigDecimal truth(boolean holds) {
        return holds ? BigDecimal.ONE : BigDecimal.ZERO;
    }

    private static BigDecimal serial(LocalDate day) {
        return BigDecimal.valueOf(ChronoUnit.DAYS.between(DAY_ZERO, day));
    }
}
