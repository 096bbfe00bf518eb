package org.tariffdesk.billing;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.PriceName;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Words;

/** A price for one bill. {@code reason} is its row of the sheet, or null if the request gave it. */
record Priced(PriceName price, BigDecimal amount, @Nullable Reason reason) {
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
