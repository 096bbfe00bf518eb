package org.tariffdesk.impact;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.TypicalBill;
import org.tariffdesk.engine.Questions;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.tariff.Words;
import tools.jackson.databind.node.ObjectNode;

/**
 * Who is answered differently by one rulebook than by another.
 *
 * @param typicalBills one for each class whose bill moves
 * @param limits a sentence for each thing that this cannot show
 * @param method how the kinds were found, in a sentence or two
 */
public record Impact(List<Kind> kinds, List<TypicalBill> typicalBills, List<String> limits, String method) {

    /** It takes seconds, and compiles whatever the later rulebook has changed. */
    public static Impact of(Rulebook before, Rulebook after) {
        Pair pair = new Pair(before, after);
        return pair.differences().isEmpty()
                ? new Impact(List.of(), List.of(), List.of(), "No cell that decides an answer differs.")
                : new Survey(pair).impact();
    }

    public String headline() {
        long questions = kinds.stream().map(Kind::question).distinct().count();
        return kinds.isEmpty()
                ? limits.isEmpty() ? "No answer changes." : "No answer was found to change."
                : "Answers change in " + Words.count(kinds.size(), "way") + ", to " + Words.count(questions, "question")
                        + ".";
    }

    /**
     * Customers whose answer to one question changes in the same way.
     *
     * @param change such as "Not yet becomes Yes"
     * @param until the first day on which it no longer changes; null for no end
     * @param before the earlier rulebook's answer to the example, in short
     * @param main whether a verdict or a bill changes, and not only a date or some other detail
     */
    public record Kind(
            String question,
            String who,
            String change,
            LocalDate from,
            @Nullable LocalDate until,
            String before,
            String after,
            ObjectNode example,
            boolean main) {

        public String sentence() {
            return who + ": " + change + span() + ".";
        }

        public String span() {
            return ", from " + Words.date(from) + (until == null ? "" : " until " + Words.date(until));
        }

        public String questionTitle() {
            return Questions.named(question).title();
        }
    }
}
