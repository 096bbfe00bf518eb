package org.tariffdesk.ratemaking.mv;

import org.tariffdesk.ratemaking.Slot;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Within;

/** What a clearing price is multiplied by to give each season's payment to suppliers (Rider MV §7.E). */
public record PaymentRatios(
        @Label("Summer ratio") @Within(max = 100) Figure summer,
        @Label("Non-summer ratio") @Within(max = 100) Figure nonSummer) {
    Figure in(Slot season) {
        return season.inSummer() ? summer : nonSummer;
    }
}
