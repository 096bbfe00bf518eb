package org.tariffdesk.billing;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.PriceName;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Words;

/**
 * A price for one bill.
 *
 * @param reason its row of the sheet, or null if the request gave it
 * @param lastKnown the last month that it was filed for, if the bill is for a later one
 */
record Priced(
        PriceName price,
        BigDecimal amount,
        @Nullable Reason reason,
        @Nullable YearMonth lastKnown) {

    Priced(PriceName price, BigDecimal amount, @Nullable Reason reason) {
        this(price, amount, reason, null);
    }

    Priced negated() {
        return new Priced(price, amount.negate(), reason, lastKnown);
    }

    boolean isSample() {
        return reason != null && isSample(reason);
    }

    /** What a bill says of those that are carried forward: a sentence for each month that some were last known in. */
    static List<String> carriedNotes(Stream<Priced> prices) {
        Map<YearMonth, Set<PriceName>> carried = new TreeMap<>();
        prices.forEach(each -> {
            if (each.lastKnown() != null) {
                carried.computeIfAbsent(each.lastKnown(), month -> new LinkedHashSet<>())
                        .add(each.price());
            }
        });
        return carried.entrySet().stream()
                .map(month -> Words.count(month.getValue().size(), "price")
                        + (month.getValue().size() == 1 ? " is" : " are") + " carried forward from "
                        + Words.month(month.getKey()) + ". The tables have no later figure.")
                .toList();
    }
    /** A filed price rests on no assumption, so a row that names one is a sample. */
    static boolean isSample(Reason row) {
        return !row.assumptions().isEmpty();
    }

    /** "8.765¢/kWh", "$0.35/MWh" or "0.4%". */
    String words() {
        String symbol = price.unit().symbol();
        return symbol.startsWith("$") ? Words.dollars(amount) + symbol.substring(1) : Words.number(amount) + symbol;
    }
}
