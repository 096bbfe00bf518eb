package org.tariffdesk.retail;

import java.util.List;
import java.util.Map;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.rulebook.Findings;
import org.tariffdesk.tariff.Reason;

/** Runs the topic's rules. */
final class RetailRules {
    private RetailRules() {}

    static Findings run(Inquiry inquiry, Object... facts) {
        return inquiry.run("retail", Map.of(), List.of(facts));
    }

    static void cite(Inquiry inquiry, boolean refuses, Reason reason) {
        if (refuses) {
            inquiry.explain().refuse(reason);
        } else {
            inquiry.explain().because(reason);
        }
    }
}
