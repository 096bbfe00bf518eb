package org.tariffdesk.retail;

import java.time.LocalDate;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.rulebook.DataSheet;

/** Looks up the sheets that stored accounts and EDI need. */
public final class RetailSheets {
    private record Filing(LocalDate filedOn) {}

    private record RejectCode(Set<Rejection> rejection, String code) {}

    private RetailSheets() {}

    /** The filing that starts this year's BGS-L open enrollment; null if there is none. */
    public static @Nullable LocalDate ratesFiledOn(Inquiry inquiry) {
        return inquiry.rulebook()
                .sheet("BGS-L filings", Filing.class)
                .find(inquiry.at(), any -> true, "a filing")
                .map(entry -> entry.value().filedOn())
                .orElse(null);
    }

    public static String rejectCode(Inquiry inquiry, Rejection rejection) {
        return inquiry.rulebook()
                .sheet("EDI reject codes", RejectCode.class)
                .one(inquiry.at(), row -> DataSheet.admits(row.rejection(), rejection), "'" + rejection.label() + "'")
                .value()
                .code();
    }
}
