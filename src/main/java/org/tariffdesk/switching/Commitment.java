package org.tariffdesk.switching;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.Eligibility;
import org.tariffdesk.eligibility.OptionFacts;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.table.Row;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** What holds a customer to its current supply, whichever other it might want. */
public record Commitment(
        @Label(value = "Free to leave on", hint = "When the supply has a term.") @Nullable
        LocalDate freeToLeaveOn,

        @Label(value = "May choose again until", hint = "After a return to the supply.") @Nullable
        LocalDate graceEndsOn,

        @Label(value = "May choose", hint = "Until that day, when it may not choose every supply.") @Nullable
        List<SupplyName> graceFor,

        @Label("Not the RES that it left") boolean sameSupplierBarred,

        @Label("May differ if the previous supply was") @Nullable
        List<SupplyName> previousSupplyMatters,

        @Label(value = "Must leave its rider on", hint = "For an account that has passed its rider's demand limit.")
        @Nullable
        LocalDate mustLeaveOn)
        implements Answer {
    public static final Commitment NONE = new Commitment(null, null, null, false, null, null);
    public static final Question<Asked, Commitment> QUESTION = new Question<>(
            "term",
            "Term and grace period",
            Asked.class,
            Commitment.class,
            List.of(
                    "rate",
                    "supply",
                    "competitive",
                    "peakKw",
                    "monthlyPeakKw",
                    "demandHistory",
                    "billGroup",
                    "readDates"),
            Commitment::answer);

    public record Asked(
            @Label("On this supply since") LocalDate since,

            @Label(value = "Came to it by", hint = "Elected if not given.") @Nullable
            Placement placement,

            @Label(value = "Previous supply", hint = Switch.PREVIOUS_HINT) @Nullable
            SupplyName previousSupply,

            @Label(value = "Year of the monthly peaks", hint = Switch.YEAR_HINT) @Nullable
            Integer peaksYear) {
        public Asked(LocalDate since, @Nullable Placement placement) {
            this(since, placement, null, null);
        }
    }

    private static Commitment answer(Inquiry inquiry, Asked asked) {
        SupplyName supply = inquiry.account().requireSupplyName();
        Placement placement = requireNonNullElse(asked.placement(), Placement.ELECTED);
        SupplyName previous = SwitchFacts.Origin.known(asked.previousSupply(), placement, false, false)
                .previous();
        LocalDate mustLeaveOn = supply == Supply.RES ? null : mustLeaveOn(inquiry, asked.peaksYear());
        if (mustLeaveOn != null) {
            // As in terms.drl, an account that must leave its supply is not also held to it.
            return new Commitment(null, null, null, false, null, mustLeaveOn);
        }
        LocalDate free = termEnd(inquiry, supply, placement, asked.since());
        var elections = new Elections(inquiry, supply, placement, asked.since());
        List<SwitchFacts.Election> choices = elections.after(previous);

        boolean unsure = previous == null
                && choices.isEmpty()
                && free != null
                && inquiry.at().on().isBefore(free);
        return new Commitment(
                free,
                Elections.lastDay(choices),
                elections.choices(choices),
                !choices.isEmpty() && elections.barsTheSameRes(previous, false),
                unsure ? elections.wouldMatter(elections.others()) : null,
                null);
    }

    /** The end of the term that a switch starts, which is {@code byTodaysRows} unless a published change comes first. */
    static @Nullable LocalDate termEnd(Inquiry inquiry, SupplyName supply, LocalDate begins, LocalDate byTodaysRows) {
        boolean changes = inquiry.rulebook().tables().get("Minimum terms").rows().stream()
                .anyMatch(row -> row.inForce(inquiry.at()) && row.until().isBefore(byTodaysRows));
        try {
            return changes ? termEnd(inquiry.on(begins), supply, Placement.ELECTED, begins) : byTodaysRows;
        } catch (TariffException uncovered) {
            return byTodaysRows;
        }
    }

    /** A row that ends while its term is running gives way to the row that follows it. Each is cited. */
    private static @Nullable LocalDate termEnd(
            Inquiry inquiry, SupplyName supply, Placement placement, LocalDate since) {
        List<Row> fired = new ArrayList<>();
        // Asked apart, since a grace period would hide the term that follows it.
        SwitchFacts.Held held = SwitchingRules.run(
                        inquiry.heardBy(fired::add),
                        new SwitchFacts.Switching(inquiry.at(), supply, supply, placement, since, false),
                        new SwitchFacts.Tenure(inquiry.at(), supply, placement, false))
                .find(SwitchFacts.Held.class)
                .orElse(null);
        if (held == null) {
            return null;
        }
        inquiry.explain().because(held.reason());
        LocalDate ends = fired.stream()
                .filter(row -> row.id().equals(held.reason().rule()))
                .map(Row::until)
                .findFirst()
                .orElse(LocalDate.MAX);
        if (!ends.isBefore(held.until())) {
            return held.until();
        }
        try {
            LocalDate then = termEnd(inquiry.on(ends), supply, placement, since);
            return then == null || then.isBefore(ends) ? ends : then;
        } catch (TariffException uncovered) {
            // No row follows, so today's term is all that is known.
            return held.until();
        }
    }

    private static @Nullable LocalDate mustLeaveOn(Inquiry inquiry, @Nullable Integer peaksYear) {
        Account account = inquiry.account();
        if (account.rateName() == null || !account.hasDemand()) {
            return null;
        }
        Inquiry tested = inquiry.apart();
        LocalDate day = Eligibility.run(tested, List.of(), peaksYear)
                .get(OptionFacts.Outgrown.class, OptionFacts.Outgrown::leaveOn);
        if (day != null) {
            tested.explain().reasons().forEach(inquiry.explain()::because);
        }
        return day;
    }

    /** As {@link #choices()}, less any that the options refuse for another reason, such as a missing meter. */
    public String choices(SupplyOptions options) {
        List<SupplyName> open = options.options().stream()
                .filter(option -> option.verdict() != SupplyOptions.Verdict.NO)
                .map(SupplyOptions.Outlook::supply)
                .toList();
        List<SupplyName> left = graceFor == null
                ? List.of()
                : graceFor.stream().filter(open::contains).toList();
        return left.isEmpty() ? choices() : Elections.either(left);
    }

    /** What the customer may choose in its grace period: "RTP or a RES". */
    public String choices() {
        return graceFor == null ? "another supply" : Elections.either(graceFor);
    }

    @Override
    public String summary() {
        return (graceEndsOn == null
                        ? ""
                        : "The customer may choose " + (graceFor == null ? "again" : choices()) + " until "
                                + Words.date(graceEndsOn) + ". ")
                + (freeToLeaveOn == null
                        ? "There is no term."
                        : "The term runs until " + Words.date(freeToLeaveOn) + ".")
                + (mustLeaveOn == null ? "" : " The account must be off its supply by " + Words.date(mustLeaveOn) + ".")
                + Elections.caution(previousSupplyMatters);
    }
}
