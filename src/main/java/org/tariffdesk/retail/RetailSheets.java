package org.tariffdesk.retail;

import java.time.LocalDate;
import java.time.Month;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.calendar.Holidays;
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

    private record ReportBase(Holidays.MonthOfYear month, int day) {}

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
        ReportBase base = inquiry.rulebook()
                .sheet("POU report", ReportBase.class)
                .one(inquiry.at(), any -> true, "the report")
                .value();
        return new TimeLimits(inquiry)
                .from(
                        TimeLimit.POU_REPORT,
                        LocalDate.of(year + 1, Month.valueOf(base.month().name()), base.day()));
    }

    /** The filing that starts this year's BGS-L open enrollment; null if there is none. */
    public static @Nullable LocalDate ratesFiledOn(Inquiry inquiry) {
        return inquiry.rulebook()
                .sheet("BGS-L filings", Filing.class)
                .find(inquiry.at(), any -> true, "a filing")
                .map(entry -> entry.value().filedOn())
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
        return sheet.one(inquiry.at(), wanted, what).value().code();
    }
}
