package org.tariffdesk.retail;

import java.time.LocalDate;
import java.util.List;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Occasion;

/** Whether an enrollment starts with a new customer's first day of service (Supplier Terms §11.B(14)). */
public record MoveIn(
        @Label("From the first day") boolean fromFirstDay,
        @Label("Backdated") boolean backdated) implements Answer {
    public static final Question<Asked, MoveIn> QUESTION = new Question<>(
            "move-in", "Enrolling a customer who moves in", Asked.class, MoveIn.class, List.of(), MoveIn::answer);

    public record Asked(
            @Label("Service starts on") LocalDate startsOn,
            @Label("Account created on") LocalDate createdOn,
            @Label("The supplier gave written notice") boolean writtenNotice) {}

    public record Arrival(Occasion at, boolean inTime, boolean createdLate, boolean soonAfter, boolean writtenNotice)
            implements Case {}

    private static MoveIn answer(Inquiry inquiry, Asked asked) {
        TimeLimits limits = new TimeLimits(inquiry);
        LocalDate today = inquiry.at().on();
        LocalDate lastDay = limits.from(TimeLimit.MOVE_IN_NOTICE, asked.startsOn());
        boolean createdLate = asked.createdOn().isAfter(lastDay);
        boolean soonAfter = createdLate && !today.isAfter(limits.from(TimeLimit.BACKDATING, asked.createdOn()));
        boolean allowed = Permission.by(
                        inquiry,
                        new Arrival(
                                inquiry.at(), !today.isAfter(lastDay), createdLate, soonAfter, asked.writtenNotice()))
                .allowed();
        return new MoveIn(allowed, allowed && asked.startsOn().isBefore(today));
    }

    @Override
    public String summary() {
        return !fromFirstDay
                ? "No. The customer starts on Company supply."
                : "Yes. The supplier serves from the first day" + (backdated ? ", backdated." : ".");
    }
}
