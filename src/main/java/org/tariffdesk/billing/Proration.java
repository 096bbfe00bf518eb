package org.tariffdesk.billing;

import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Reason;

/**
 * How a bill's days compare with a month's.
 *
 * @param monthDays the days that earn a whole month's charges: the bill's own, unless it is prorated
 * @param row the schedule's row of the Proration sheet; with none, blocks are never scaled
 */
record Proration(int billDays, int monthDays, @Nullable Reason row) {
    private static final String SHEET = "Proration";

    private record Terms(int under, int over, boolean firstAndFinal, int month) {}

    static Proration none(ServicePeriod period) {
        return new Proration(period.days(), period.days(), null);
    }

    /** {@code at} is the period's last day. */
    static Proration of(Sheets sheets, Occasion at, ServicePeriod period, boolean firstOrFinal) {
        int days = period.days();
        return sheets.find(SHEET, Terms.class, at, any -> true, "prorating")
                .map(found -> {
                    Terms terms = found.value();
                    boolean odd =
                            days < terms.under() || days > terms.over() || (firstOrFinal && terms.firstAndFinal());
                    return new Proration(days, odd ? terms.month() : days, found.reason());
                })
                .orElseGet(() -> none(period));
    }

    /** Of a charge that is set for a month, for a supply that served those days. */
    Charge.Share share(ServicePeriod served) {
        return new Charge.Share(served.days(), monthDays);
    }

    Charge.Share blocks(ServicePeriod served) {
        return row == null ? Charge.Share.WHOLE : share(served);
    }
}
