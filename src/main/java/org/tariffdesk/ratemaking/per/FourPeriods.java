package org.tariffdesk.ratemaking.per;

import java.util.List;
import java.util.function.Function;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Slot;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Label;

/** A figure for each of Rider PER's four wholesale periods. */
public record FourPeriods(
        @Label("Summer peak") Figure summerPeak,
        @Label("Summer off-peak") Figure summerOffPeak,
        @Label("Non-summer peak") Figure nonSummerPeak,
        @Label("Non-summer off-peak") Figure nonSummerOffPeak) {
    static final List<Slot> SLOTS =
            List.of(Slot.SUMMER_PEAK, Slot.SUMMER_OFF_PEAK, Slot.NON_SUMMER_PEAK, Slot.NON_SUMMER_OFF_PEAK);

    static FourPeriods of(Function<Slot, Figure> figure) {
        List<Figure> figures = SLOTS.stream().map(figure).toList();
        return new FourPeriods(figures.get(0), figures.get(1), figures.get(2), figures.get(3));
    }

    static List<Slot> season(boolean summer) {
        return SLOTS.stream().filter(slot -> slot.inSummer() == summer).toList();
    }

    Figure in(Slot slot) {
        return List.of(summerPeak, summerOffPeak, nonSummerPeak, nonSummerOffPeak)
                .get(SLOTS.indexOf(slot));
    }

    Figure total(boolean summer) {
        return Maths.sum(season(summer), this::in);
    }
}
