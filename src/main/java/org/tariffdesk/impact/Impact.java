package org.tariffdesk.impact;

import java.util.List;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;
import org.tariffdesk.engine.Questions;
import org.tariffdesk.billing.TypicalBill;
import org.tariffdesk.tariff.Words;

/**
 * Who is answered differently by one rulebook than by another.
 *
 * @param typicalBills one for each class whose bill moves
 * @param limits a sentence for each thing that this cannot show
 * @param method how the kinds were found, in a sentence or two
 */
public record Impact(List<Kind> kinds, List<TypicalBill> typicalBills, List<String> limits, String method) {

    /**
     * Customers whose answer to one question changes in the same way.
     *
     * @param change such as "Not yet becomes Yes"
     * @param until the first day on which it no longer changes; null for no end
     * @param before the earlier rulebook's answer to the example, in short
     */
    public record Kind(
            String question,
            String who,
            String change,
            LocalDate from,
            @Nullable LocalDate until,
            String before,
            String after,
            ObjectNode example) {

        public String sentence() {
            return who + ": " + change + ", from " + Words.date(from)
                    + (until == null ? "" : " until " + Words.date(until)) + ".";
        }

        public String questionTitle() {
            return Questions.named(question).title();
        }
    }
}
