package org.tariffdesk.accounts;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.retail.RetailSheets;
import org.tariffdesk.switching.Commitment;
import org.tariffdesk.switching.Dasr;
import org.tariffdesk.switching.DasrAction;
import org.tariffdesk.switching.Placement;
import org.tariffdesk.switching.SupplyOptions;
import org.tariffdesk.switching.Switch;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;

/**
 * A holding that may change, with the demand of the year before the change would take effect.
 *
 * @param peaksYear null if that is last year
 */
record Prospect(
        History.Holding held, Inquiry inquiry, @Nullable Integer peaksYear) {
    /** An account that must already leave its supply stays on the year that it failed, or a term could trap it there. */
    static Prospect on(LocalDate day, History history, History.Holding held, Inquiry inquiry) {
        Prospect now = new Prospect(held, inquiry, null);
        if (day.getYear() <= inquiry.at().on().getYear()
                || history.demand().isEmpty()
                || now.term().mustLeaveOn() != null) {
            return now;
        }
        Account then = inquiry.account().toBuilder()
                .monthlyPeakKw(history.facts(held, day).monthlyPeakKw())
                .build();
        return new Prospect(held, inquiry.about(then), day.getYear() - 1);
    }

    /** For a change at the first read that the customer's notice allows. */
    static Prospect next(History history, History.Holding held, Inquiry inquiry) {
        LocalDate day = history.demand().isEmpty() ? null : firstRead(inquiry.apart());
        return on(day == null ? inquiry.at().on() : day, history, held, inquiry);
    }

    private static @Nullable LocalDate firstRead(Inquiry inquiry) {
        try {
            return Dasr.dated(inquiry, new Dasr.Asked(DasrAction.DROP, null, false, false, false))
                    .effectiveOn();
        } catch (TariffException undated) {
            // The switch itself says what is missing.
            return null;
        }
    }

    /** {@code setFor} is the day that a DASR's rules gave it, if they did. */
    Switch.Asked switchTo(SupplyName to, @Nullable LocalDate setFor, boolean sameSupplier, boolean inError) {
        return new Switch.Asked(
                to,
                held.since(),
                held.arrangement().placement(),
                RetailSheets.ratesFiledOn(inquiry),
                previous(),
                sameSupplier,
                // It would imply a RES before, and a sender's word must not stand in for the record.
                inError && held.previous().supply() != null,
                setFor,
                peaksYear);
    }

    SupplyOptions.Asked options() {
        return new SupplyOptions.Asked(
                held.since(),
                held.arrangement().placement(),
                RetailSheets.ratesFiledOn(inquiry),
                previous(),
                false,
                false,
                peaksYear);
    }

    Commitment term() {
        return inquiry.apart()
                .ask(
                        Commitment.QUESTION,
                        new Commitment.Asked(held.since(), held.arrangement().placement(), previous(), peaksYear));
    }

    /** A table may call any move an unscheduled return, but the questions take that to be from a RES. */
    private @Nullable SupplyName previous() {
        return held.arrangement().placement() == Placement.UNSCHEDULED_RETURN
                ? Supply.RES
                : held.previous().supply();
    }
}
