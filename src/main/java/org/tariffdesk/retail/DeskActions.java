package org.tariffdesk.retail;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Term;

/** Whether an account is in a state to have something recorded on it. */
public final class DeskActions {
    public static final Question<Asked, Permission> QUESTION = new Question<>(
            "account-action",
            "Recording a change to an account",
            Asked.class,
            Permission.class,
            List.of("supply"),
            DeskActions::answer);

    private DeskActions() {}

    public enum Action implements Term {
        SWITCH,
        RESCISSION,
        UNSCHEDULED_RETURN
    }

    public record Asked(
            @Label("Action") Action action,
            @Label("Account status") AccountStatus status,
            @Label("A change is waiting") boolean pending,

            @Label(value = "Last day to rescind", hint = "Leave it empty if there is no right to.") @Nullable
            LocalDate rescindBy,

            @Label("The waiting change is the RES's drop") boolean dropped) {}

    public record Attempted(
            Occasion at,
            Action action,
            AccountStatus status,
            SupplyName supply,
            boolean pending,
            boolean dropped,
            boolean mayRescind,
            boolean inTime)
            implements Case {}

    private static Permission answer(Inquiry inquiry, Asked asked) {
        LocalDate deadline = asked.rescindBy();
        return Permission.by(
                inquiry,
                new Attempted(
                        inquiry.at(),
                        asked.action(),
                        asked.status(),
                        inquiry.account().requireSupplyName(),
                        asked.pending() || asked.dropped(),
                        asked.dropped(),
                        deadline != null,
                        deadline != null && !inquiry.at().on().isAfter(deadline)));
    }
}
