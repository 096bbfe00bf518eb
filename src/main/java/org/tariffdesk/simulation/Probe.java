package org.tariffdesk.simulation;

import java.time.LocalDate;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.Assignment;
import org.tariffdesk.eligibility.BillingOption;
import org.tariffdesk.eligibility.Pou;
import org.tariffdesk.eligibility.SelfManager;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Question;
import org.tariffdesk.question.Reply;
import org.tariffdesk.question.Request;
import org.tariffdesk.retail.Fallback;
import org.tariffdesk.switching.Dasr;
import org.tariffdesk.switching.NewService;
import org.tariffdesk.switching.PartialNotice;
import org.tariffdesk.switching.Switch;
import org.tariffdesk.table.Row;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Words;

/**
 * One question about an account, as both sides are asked it. It has only the facts that it uses, so that most repeat.
 *
 * @param about follows the decision's label, and may be empty
 */
record Probe(Flip.Decision decision, String about, Asking<?, ?> asking) {
    static final String NO_ANSWER = "No answer";

    record Asking<Q extends Record, A extends Answer>(
            Question<Q, A> question, LocalDate day, Account account, Q details) {
        Asking {
            account = account.only(Set.copyOf(question.facts()));
        }

        /** A fact that only the other side declares is no error here, since no row tests it. */
        Reply<A> answer(Side side, Consumer<Row> listener) {
            // A schedule that lacks the account's supply still has options for it.
            SupplyName held = account.supplyName();
            boolean lacks = details instanceof Assignment.Asked
                    && held != null
                    && !side.rulebook().vocabulary().has(side.schedule(), held);
            return new Request<>(
                            question,
                            new Occasion(side.schedule(), day),
                            lacks ? account.toBuilder().supply(null).build() : account,
                            details)
                    .answer(side.rulebook(), Attachments.NONE, listener);
        }

        @Override
        public int hashCode() {
            return Objects.hash(question.name(), day, account, details);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Asking<?, ?> that
                    && question.name().equals(that.question.name())
                    && day.equals(that.day)
                    && details.equals(that.details)
                    && account.equals(that.account);
        }
    }

    /** What the reply decides, in a word or two. It is empty for a question that has only dates and amounts. */
    String verdict(Reply<?> reply) {
        if (!(reply instanceof Reply.Answered<?> answered)) {
            return NO_ANSWER;
        }
        Answer answer = answered.answer();
        if (answer instanceof Assignment assignment) {
            return Words.of(decision == Flip.Decision.OPTIONS ? assignment.options() : assignment.byDefault());
        } else if (answer instanceof Switch move) {
            return move.previousSupplyMatters() != null
                    ? "Depends on the previous supply"
                    : move.allowed() ? "Yes" : move.earliestOn() != null ? "Not yet" : "No";
        } else if (answer instanceof Fallback fallback) {
            return fallback.to() == null ? "Stays" : fallback.to().label();
        } else if (answer instanceof BillingOption option) {
            return yesOrNo(option.eligible());
        } else if (answer instanceof Pou pou) {
            return yesOrNo(pou.eligible());
        } else if (answer instanceof Dasr dasr) {
            return yesOrNo(dasr.accepted());
        } else if (answer instanceof NewService service) {
            return yesOrNo(service.allowed());
        } else if (answer instanceof PartialNotice notice) {
            return yesOrNo(notice.allowed());
        }
        return answer instanceof SelfManager manager ? yesOrNo(manager.eligible()) : "";
    }

    private static String yesOrNo(boolean yes) {
        return yes ? "Yes" : "No";
    }
}
