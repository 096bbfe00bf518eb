package org.tariffdesk.ratemaking;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.tariffdesk.billing.Price;
import org.tariffdesk.tariff.Classification;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.PriceName;
import org.tariffdesk.tariff.Term;

/** A part of the year's energy that has a retail charge of its own. */
public enum Slot implements Term {
    SUMMER("summer", Price.SUMMER),
    NON_SUMMER("nonSummer", Price.NON_SUMMER),
    FIRST_BLOCK("firstBlock", Price.FIRST_BLOCK),
    TAIL_BLOCK("tailBlock", Price.TAIL_BLOCK),
    SUMMER_PEAK("summerPeak", Price.SUMMER_PEAK),
    SUMMER_OFF_PEAK("summerOffPeak", Price.SUMMER_OFF_PEAK),
    NON_SUMMER_PEAK("nonSummerPeak", Price.NON_SUMMER_PEAK),
    NON_SUMMER_OFF_PEAK("nonSummerOffPeak", Price.NON_SUMMER_OFF_PEAK);

    private final String code;
    private final Price price;

    Slot(String code, Price price) {
        this.code = code;
        this.price = price;
    }

    /** Those that bills charge a classification by, on the worksheet's day. */
    public static Set<Slot> billed(Worksheet sheet, Classification classification) {
        Set<PriceName> prices = sheet.billing().energyPrices(classification);
        return Arrays.stream(values())
                .filter(slot -> prices.contains(slot.price))
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(Slot.class)));
    }

    /** Charges as an answer gives them. */
    public static Map<Slot, BigDecimal> plain(Map<Slot, Figure> charges) {
        Map<Slot, BigDecimal> plain = new EnumMap<>(Slot.class);
        charges.forEach((slot, charge) -> plain.put(slot, charge.value()));
        return Collections.unmodifiableMap(plain);
    }

    @Override
    public String code() {
        return code;
    }

    @Override
    public String label() {
        return price.label().replaceFirst(" \\(.*", "");
    }

    public Price price() {
        return price;
    }

    public boolean inSummer() {
        return this == SUMMER || this == SUMMER_PEAK || this == SUMMER_OFF_PEAK;
    }

    public boolean isBlock() {
        return this == FIRST_BLOCK || this == TAIL_BLOCK;
    }

    public boolean isTimeOfUse() {
        return compareTo(SUMMER_PEAK) >= 0;
    }

    public boolean isPeak() {
        return this == SUMMER_PEAK || this == NON_SUMMER_PEAK;
    }
}
