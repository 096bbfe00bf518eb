package org.tariffdesk.retail;

import java.time.LocalDate;
import java.time.Year;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.tariff.Declared;
import org.tariffdesk.tariff.RefusalName;

/** Looks up the sheets that stored accounts and EDI need. */
public final class RetailSheets {
    private record Filing(LocalDate filedOn) {}

    private record RejectCode(Set<RefusalName> rejection, String code) {}

    private record BillingFallback(Set<BillingMethod> ended, BillingMethod next) {}

    /** How long a RES's bill may be, in days. */
    public record BillLengths(int shortest, int longest) {}

    private RetailSheets() {}

    /** How a RES's customers are billed once its agreement for an option has ended. Cites the row. */
    public static BillingMethod billingAfter(Inquiry inquiry, BillingMethod ended) {
        DataSheet.Entry<BillingFallback> entry = inquiry.rulebook()
                .sheet("Billing fallbacks", BillingFallback.class)
                .one(inquiry.at(), row -> DataSheet.admits(row.ended(), ended), "the end of '" + ended.label() + "'");
        inquiry.explain().because(inquiry.reason(entry.row()));
        return entry.value().next();
    }

    /** The day by which the POU report on a calendar year is due. */
    public static LocalDate pouReportDue(Inquiry inquiry, int year) {
        return new TimeLimits(inquiry).pouReportDue(Year.of(year + 1).atDay(1));
    }

    public static DataSheet.Entry<BillLengths> billLengths(Inquiry inquiry) {
        return inquiry.read("Bill periods", BillLengths.class, any -> true, "a bill");
    }

    /** The filing that starts this year's BGS-L open enrollment; null if there is none. */
    public static @Nullable LocalDate ratesFiledOn(Inquiry inquiry) {
        return inquiry.rulebook()
                .sheet("BGS-L filings", Filing.class)
                .find(inquiry.at(), any -> true, "a filing")
                .map(entry -> inquiry.heard(entry).filedOn())
                .orElse(null);
    }

    /** A declared refusal with no row of its own is sent as the account not being eligible. */
    public static String rejectCode(Inquiry inquiry, RefusalName rejection) {
        DataSheet<RejectCode> sheet = inquiry.rulebook().sheet("EDI reject codes", RejectCode.class);
        Predicate<RejectCode> wanted = row -> DataSheet.admits(row.rejection(), rejection);
        String what = "'" + rejection.label() + "'";
        if (rejection instanceof Declared
                && sheet.find(inquiry.at(), wanted, what).isEmpty()) {
            return rejectCode(inquiry, Rejection.ACCOUNT_NOT_ELIGIBLE);
        }
        return inquiry.heard(sheet.one(inquiry.at(), wanted, what)).code();
    }
}
