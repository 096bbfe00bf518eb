package org.tariffdesk.ratemaking.per;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Slot;
import org.tariffdesk.tariff.Label;

/** A figure for each of Rider PER's four wholesale periods. */
public record FourPeriods(
        @Label("Summer peak") BigDecimal summerPeak,
        @Label("Summer off-peak") BigDecimal summerOffPeak,
        @Label("Non-summer peak") BigDecimal nonSummerPeak,
        @Label("Non-summer off-peak") BigDecimal nonSummerOffPeak) {
    static final List<Slot> SLOTS =
            List.of(Slot.SUMMER_PEAK, Slot.SUMMER_OFF_PEAK, Slot.NON_SUMMER_PEAK, Slot.NON_SUMMER_OFF_PEAK);

    static FourPeriods of(Function<Slot, BigDecimal> figure) {
        List<BigDecimal> figures = SLOTS.stream().map(figure).toList();
        return new FourPeriods(figures.get(0), figures.get(1), figures.get(2), figures.get(3));
    }

    static List<Slot> season(boolean summer) {
        return SLOTS.stream().filter(slot -> slot.inSummer() == summer).toList();
    }

    BigDecimal in(Slot slot) {
        return List.of(summerPeak, summerOffPeak, nonSummerPeak, nonSummerOffPeak)
                .get(SLOTS.indexOf(slot));
    }

    BigDecimal total(boolean summer) {
        return Maths.sum(season(summer), this::in);
    }
}
