package org.tariffdesk.switching;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.Eligibility;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.tariff.ErrorCode;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** Every supply option at once, each as yes, no or not yet: the switch question, asked of them all. */
public record SupplyOptions(@Label("Options") List<Outlook> options) implements Answer {
    public static final Question<Asked, SupplyOptions> QUESTION = new Question<>(
            "options",
            "Every supply option",
            Asked.class,
            SupplyOptions.class,
            Switch.QUESTION.facts(),
            SupplyOptions::answer);

    /** In the order that a caller wants to hear them. */
    public enum Verdict implements Term {
        YES,
        NOT_YET,
        CURRENT,
        UNKNOWN,
        NO
    }

    public record Outlook(
            @Label("Supply") SupplyName supply,
            @Label("Verdict") Verdict verdict,
            @Label("From") @Nullable LocalDate from,
            @Label("In a sentence") String summary,
            @Label("Change to come") @Nullable String changeToCome,
            List<Reason> because,

            @Label("May differ if the previous supply was") @Nullable
            List<SupplyName> previousSupplyMatters,

            @Label(value = "Last day to ask", hint = "When only the time to choose again allows the switch.") @Nullable
            LocalDate askBy,

            @Label(value = "Not the RES that it left", hint = "Unless the return was an error.")
            boolean sameSupplierBarred,

            @Label(value = "Another RES on", hint = "When only the RES that it left is refused.") @Nullable
            LocalDate otherResOn) {}

    public record Asked(
            @Label(value = "On this supply since", hint = "Needed when the supply has a minimum term.") @Nullable
            LocalDate since,

            @Label(value = "Came to it by", hint = "Elected if not given.") @Nullable
            Placement placement,

            @Label(value = "BGS-L rates filed on", hint = "The filing that starts open enrollment.") @Nullable
            LocalDate ratesFiledOn,

            @Label(value = "Previous supply", hint = Switch.PREVIOUS_HINT) @Nullable
            SupplyName previousSupply,

            @Label("Wants the same RES that it left") boolean sameSupplier,
            @Label("The return from that RES was an error") boolean returnedInError,

            @Label(value = "Year of the monthly peaks", hint = Switch.YEAR_HINT) @Nullable
            Integer peaksYear) {
        public Asked(@Nullable LocalDate since, @Nullable Placement placement, @Nullable LocalDate ratesFiledOn) {
            this(since, placement, ratesFiledOn, null, false, false, null);
        }

        private Switch.Asked to(SupplyName supply) {
            return new Switch.Asked(
                    supply,
                    since,
                    placement,
                    ratesFiledOn,
                    previousSupply,
                    sameSupplier,
                    returnedInError,
                    null,
                    peaksYear);
        }
    }

    private static SupplyOptions answer(Inquiry inquiry, Asked asked) {
        List<Outlook> options = Eligibility.supplies(inquiry).stream()
                .map(supply -> outlook(inquiry.apart(), asked.to(supply)))
                .sorted(Comparator.comparing(Outlook::verdict))
                .toList();
        options.forEach(option -> option.because().stream().limit(1).forEach(inquiry.explain()::because));
        return new SupplyOptions(options);
    }

    private static Outlook outlook(Inquiry inquiry, Switch.Asked asked) {
        try {
            Switch answer = Switch.QUESTION.answerer().apply(inquiry, asked);
            LocalDate notUntil = answer.notUntil();
            Verdict verdict = answer.allowed()
                    ? Verdict.YES
                    : notUntil != null
                            ? Verdict.NOT_YET
                            : answer.refusals().contains(SwitchRefusal.ALREADY_ON_OPTION)
                                    ? Verdict.CURRENT
                                    : Verdict.NO;
            LocalDate from = answer.allowed() ? answer.effectiveOn() : notUntil;
            return new Outlook(
                    asked.to(),
                    verdict,
                    from,
                    verdict == Verdict.CURRENT ? "This is the current supply." : answer.summary(),
                    answer.changeToCome(),
                    inquiry.explain().reasons(),
                    answer.previousSupplyMatters(),
                    answer.askBy(),
                    answer.sameSupplierBarred(),
                    answer.otherResOn());
        } catch (TariffException e) {
            // A calendar that ends too soon for one option should not hide the others.
            if (e.code() != ErrorCode.MISSING_DATA || e.field() != null) {
                throw e;
            }
            return new Outlook(
                    asked.to(),
                    Verdict.UNKNOWN,
                    null,
                    e.problem(),
                    null,
                    inquiry.explain().reasons(),
                    null,
                    null,
                    false,
                    null);
        }
    }

    @Override
    public String summary() {
        List<SupplyName> matter = options.stream()
                .flatMap(option -> Stream.ofNullable(option.previousSupplyMatters()))
                .flatMap(List::stream)
                .distinct()
                .sorted(Term.ORDER)
                .toList();
        LocalDate askBy = options.stream()
                .flatMap(option -> Stream.ofNullable(option.askBy()))
                .min(Comparator.naturalOrder())
                .orElse(null);
        return today()
                + Elections.limits(askBy, options.stream().anyMatch(Outlook::sameSupplierBarred))
                + Elections.caution(matter.isEmpty() ? null : matter);
    }

    private String today() {
        List<String> open = Stream.concat(
                        dated(Verdict.YES, " on ").stream(),
                        options.stream()
                                .flatMap(option -> Stream.ofNullable(option.otherResOn()))
                                .map(day -> "another RES on " + Words.date(day)))
                .toList();
        List<String> later = dated(Verdict.NOT_YET, " from ");
        if (open.isEmpty()) {
            boolean unknown = options.stream().anyMatch(option -> option.verdict() == Verdict.UNKNOWN);
            return !later.isEmpty()
                    ? "Not yet. This customer can take " + Words.or(later) + "."
                    : unknown
                            ? "The date of a switch cannot be worked out."
                            : "No. This customer cannot switch as things stand.";
        }
        return "Yes. This customer can switch to " + Words.or(open) + "."
                + (later.isEmpty() ? "" : " Not yet: " + Words.and(later) + ".");
    }

    private List<String> dated(Verdict verdict, String between) {
        return options.stream()
                .filter(option -> option.verdict() == verdict)
                .map(option -> (option.supply() == Supply.RES
                                ? "a RES"
                                : option.supply().label())
                        + between
                        + Words.of(option.from()))
                .toList();
    }
}
