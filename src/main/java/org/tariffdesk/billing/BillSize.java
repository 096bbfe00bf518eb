package org.tariffdesk.billing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tariffdesk.tariff.Words;

/** A bill's days and peak, which decide where daily blocks and blocks in kWh per kW start and end. */
record BillSize(int days, BigDecimal kw, String words) {
    private static final BigDecimal TWO = BigDecimal.valueOf(2);

    /** One for each order that the limits can come in, since a gap or an overlap depends on nothing else. */
    static List<BillSize> telling(List<Measure> measures) {
        boolean daily = measures.stream().anyMatch(Measure::daily);
        boolean byDemand = measures.stream().anyMatch(Measure::byDemand);
        List<BillSize> sizes = new ArrayList<>();
        for (int days : daily ? List.of(30, 28, 31) : List.of(30)) {
            for (BigDecimal kw : peaks(measures.stream()
                    .map(measure -> measure.forBill(days, Charge.Share.WHOLE))
                    .toList())) {
                sizes.add(new BillSize(
                        days,
                        kw,
                        (daily ? " on a bill of " + days + " days" : "")
                                + (byDemand ? " at a peak of " + Words.number(kw) + " kW" : "")));
            }
        }
        return sizes;
    }

    /** A peak on either side of each one at which a limit per kW meets a plain one. */
    private static List<BigDecimal> peaks(List<Measure> measures) {
        SortedSet<BigDecimal> meetings = new TreeSet<>();
        for (BigDecimal perKw : limits(measures, measure -> Stream.of(measure.abovePerKw(), measure.upToPerKw()))) {
            limits(measures, measure -> Stream.of(measure.above(), measure.upTo()))
                    .forEach(kwh -> meetings.add(kwh.divide(perKw, new MathContext(6))));
        }
        List<BigDecimal> peaks = new ArrayList<>();
        BigDecimal below = BigDecimal.ZERO;
        for (BigDecimal meeting : meetings) {
            peaks.add(below.add(meeting).divide(TWO));
            below = meeting;
        }
        peaks.add(below.multiply(TWO).max(BigDecimal.ONE));
        return peaks;
    }

    private static List<BigDecimal> limits(List<Measure> measures, Function<Measure, Stream<BigDecimal>> cells) {
        return measures.stream()
                .flatMap(cells)
                .filter(limit -> limit != null && limit.signum() > 0)
                .distinct()
                .toList();
    }

    /** With plain limits only. */
    Measure limits(Measure measure) {
        return measure.forBill(days, Charge.Share.WHOLE).atPeak(kw);
    }
}
