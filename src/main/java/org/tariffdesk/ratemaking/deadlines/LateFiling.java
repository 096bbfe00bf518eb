package org.tariffdesk.ratemaking.deadlines;

import java.time.LocalDate;
import org.tariffdesk.question.Answer;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.Cited;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** Whether a filing is accepted, given its postmark. */
public record LateFiling(
        @Label("Accepted") boolean accepted,
        @Label("Late") boolean late,
        @Label("Due on") LocalDate dueOn) implements Answer {
    public static final Calculation<Asked, LateFiling> CALCULATION = new Calculation<>(
            "late-filing",
            "Late filing",
            "Whether a factor or discount that is filed on a given day is accepted.",
            "",
            Asked.class,
            LateFiling.class,
            LateFiling::work);

    public record Asked(
            @Label("Filing") Filing filing,
            @Label("Takes effect on") LocalDate effectiveOn,
            @Label("Postmarked on") LocalDate postmarkedOn,

            @Label("It corrects an error in a timely filing")
            boolean correction,

            @Label("It is made with special permission") boolean specialPermission) {}

    public record Submission(
            Occasion at,
            LocalDate dueOn,
            boolean late,
            boolean correction,
            boolean beforeEffect,
            boolean specialPermission)
            implements Case {}

    public record Acceptance(boolean accepted, Reason reason) {}

    private static LateFiling work(Worksheet sheet, Asked asked) {
        sheet.begin(asked.filing().formula(), asked.effectiveOn(), "effectiveOn");
        String what = "the " + asked.filing().label();
        DataSheet.Entry<DeadlineRule> entry = sheet.inquiry()
                .read(DeadlineRule.SHEET, DeadlineRule.class, row -> row.filing() == asked.filing(), what);
        Cited<LocalDate> rule = DeadlineRule.dueFor(sheet, entry, asked.effectiveOn())
                .orElseThrow(() -> TariffException.missing(
                        null, "The table that sets row " + entry.row().id() + " gives no day for " + what + "."));
        sheet.inquiry().explain().because(rule.reason());
        LocalDate due = rule.value();
        Submission submission = new Submission(
                sheet.inquiry().at(),
                due,
                asked.postmarkedOn().isAfter(due),
                asked.correction(),
                asked.postmarkedOn().isBefore(asked.effectiveOn()),
                asked.specialPermission());
        Acceptance acceptance = sheet.decide(submission).one(Acceptance.class);
        Reason reason = acceptance.reason().with("date", due);
        sheet.section("Filing")
                .line("Due on", "Counted back from the day that it takes effect", rule.reason(), due)
                .line("Late", "Postmarked after that day", reason, submission.late())
                .line("Accepted", reason.says(), reason, acceptance.accepted());
        return new LateFiling(acceptance.accepted(), submission.late(), due);
    }

    @Override
    public String summary() {
        return (accepted ? "Accepted" : "Not accepted")
                + (late ? (accepted ? ", although it" : ". It") + " was due on " : ". It is due on ")
                + Words.date(dueOn) + ".";
    }
}
