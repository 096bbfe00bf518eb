package org.tariffdesk.switching;

import java.util.List;
import java.util.Map;
import org.tariffdesk.calendar.BusinessDays;
import org.tariffdesk.calendar.ContractPeriods;
import org.tariffdesk.calendar.MeterReads;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.rulebook.Findings;

/** Runs the switching rules with the calendars that they count in. */
final class SwitchingRules {
    private SwitchingRules() {}

    static Findings run(Inquiry inquiry, Object... facts) {
        return inquiry.run(
                "switching",
                Map.of(
                        "reads", new MeterReads(inquiry),
                        "businessDays", new BusinessDays(inquiry),
                        "contracts", new ContractPeriods(inquiry),
                        "fees", new Fees(inquiry)),
                List.of(facts));
    }
}
