package org.tariffdesk.switching;

import java.math.BigDecimal;
import java.util.Set;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.tariff.FeeName;
import org.tariffdesk.tariff.Money;

/** The amounts on the Fees sheet. */
public final class Fees {
    private record FeeRow(Set<FeeName> fee, BigDecimal dollars) {}

    private final Inquiry inquiry;

    public Fees(Inquiry inquiry) {
        this.inquiry = inquiry;
    }

    /** Cites the sheet's row as it goes. */
    public Money amount(FeeName fee) {
        DataSheet.Entry<FeeRow> entry = inquiry.rulebook()
                .sheet("Fees", FeeRow.class)
                .one(inquiry.at(), row -> DataSheet.admits(row.fee(), fee), "the fee '" + fee.label() + "'");
        inquiry.explain().because(inquiry.reason(entry.row()));
        return Money.of(entry.value().dollars());
    }
}
