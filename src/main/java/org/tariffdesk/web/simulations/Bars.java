package org.tariffdesk.web.simulations;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.tariffdesk.simulation.Report;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Words;

/** Values on one scale that includes zero, as percentages of a chart's length, for bars that may go either way. */
public record Bars(List<Bar> bars, BigDecimal zero, String least, String most) {
    private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

    /** {@code start} is measured from the low end of the scale, and {@code top} from the high end. */
    public record Bar(String label, String text, BigDecimal start, BigDecimal top, BigDecimal length, String tone) {}

    /** {@code tone} is the stylesheet's name for the bar's colour. */
    record Point(String label, String text, BigDecimal value, String tone) {
        static Point of(String label, Money change) {
            return new Point(
                    label,
                    change.toString(),
                    change.dollars(),
                    Bars.tone(change.dollars().signum()));
        }

        static Point of(String label, int count, int direction) {
            return new Point(label, Words.number(count), BigDecimal.valueOf(count), Bars.tone(direction));
        }
    }

    public static Bars ofChanges(List<Report.Total> totals) {
        return of(totals.stream()
                .map(total -> Point.of(total.label(), total.change()))
                .toList());
    }

    static Bars of(List<Point> points) {
        Point zero = new Point("", "0", BigDecimal.ZERO, "");
        Comparator<Point> byValue = Comparator.comparing(Point::value);
        Point low = Stream.concat(Stream.of(zero), points.stream()).min(byValue).orElseThrow();
        Point high =
                Stream.concat(Stream.of(zero), points.stream()).max(byValue).orElseThrow();
        BigDecimal span = high.value().subtract(low.value());
        UnaryOperator<BigDecimal> share = size ->
                span.signum() == 0 ? BigDecimal.ZERO : size.multiply(HUNDRED).divide(span, 2, Money.ROUNDING);
        List<Bar> bars = points.stream()
                .map(point -> {
                    BigDecimal start =
                            share.apply(point.value().min(BigDecimal.ZERO).subtract(low.value()));
                    BigDecimal length = share.apply(point.value().abs());
                    return new Bar(
                            point.label(),
                            point.text(),
                            start,
                            HUNDRED.subtract(start).subtract(length),
                            length,
                            point.tone());
                })
                .toList();
        return new Bars(bars, share.apply(low.value().negate()), low.text(), high.text());
    }

    /** For columns side by side: where the {@code index}th is, a {@code part} of the way across its slot. */
    public BigDecimal across(int index, int part) {
        return BigDecimal.valueOf(100L * index + part).divide(BigDecimal.valueOf(bars.size()), 2, Money.ROUNDING);
    }

    private static String tone(int sign) {
        return sign > 0 ? "up" : sign < 0 ? "down" : "level";
    }
}
