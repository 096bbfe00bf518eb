package org.tariffdesk.switching;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.Eligibility;
import org.tariffdesk.eligibility.OptionFacts;
import org.tariffdesk.eligibility.Refusals;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.question.Summaries;
import org.tariffdesk.rulebook.Findings;
import org.tariffdesk.tariff.Among;
import org.tariffdesk.tariff.Declaration;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.RefusalName;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Words;

/** Whether a customer may change supply, and when. */
public record Switch(
        @Label("Allowed") boolean allowed,
        @Label("Effective on") @Nullable LocalDate effectiveOn,

        @Label(value = "Free to leave on", hint = "When the new supply has a term.") @Nullable
        LocalDate freeToLeaveOn,

        @Label(value = "Earliest on", hint = "When the term is the only refusal.") @Nullable
        LocalDate earliestOn,

        @Label(value = "Enrollment opens on", hint = "When BGS-L's open enrollment is still to come.") @Nullable
        LocalDate enrollmentOpensOn,

        @Label("Fee") @Nullable Money fee,
        @Label("Refusals") @Among(SwitchRefusal.class) List<RefusalName> refusals,

        @Label(value = "May choose again until", hint = "Before the new supply's term takes hold.") @Nullable
        LocalDate graceEndsOn,

        @Label(value = "Customer may rescind by", hint = "When the rider gives this switch its own period.") @Nullable
        LocalDate rescindBy,

        @Label("May differ if the previous supply was") @Nullable
        List<SupplyName> previousSupplyMatters,

        @Label(value = "Last day to ask", hint = "When only the time to choose again allows the switch.") @Nullable
        LocalDate askBy,

        @Label(value = "Not the RES that it left", hint = "Unless the return was an error.")
        boolean sameSupplierBarred,

        @Label(value = "Another RES on", hint = "When only the RES that it left is refused.") @Nullable
        LocalDate otherResOn,

        @Label(value = "May then choose", hint = "When it may not choose every supply.") @Nullable
        List<SupplyName> graceFor,

        @Label(value = "Fails the demand test of", hint = "When that closes the supply wanted.") @Nullable
        SupplyName failedDemandTest,

        @Label(value = "Possible from", hint = "When a published change lifts the refusal.") @Nullable
        LocalDate possibleOn,

        @Label("Change to come") @Nullable String changeToCome)
        implements Answer {

    static final String PREVIOUS_HINT =
            "Matters in the first months on BGS. Give the current supply if there was no other.";

    static final String YEAR_HINT = "Last year if not given. For a switch that takes effect next year, this one.";

    public static final Question<Asked, Switch> QUESTION = new Question<>(
            "switch",
            "Switch of supply",
            Asked.class,
            Switch.class,
            List.of(
                    "rate",
                    "supply",
                    "competitive",
                    "intervalMeter",
                    "partialRequirements",
                    "massMarket",
                    "annualKwh",
                    "peakKw",
                    "monthlyPeakKw",
                    "billGroup",
                    "readDates"),
            Switch::answer);

    public record Asked(
            @Label("Switch to") SupplyName to,

            @Label(value = "On this supply since", hint = "Needed when the supply has a minimum term.") @Nullable
            LocalDate since,

            @Label(value = "Came to it by", hint = "Elected if not given.") @Nullable
            Placement placement,

            @Label(value = "BGS-L rates filed on", hint = "The filing that starts open enrollment.") @Nullable
            LocalDate ratesFiledOn,

            @Label(value = "Previous supply", hint = PREVIOUS_HINT) @Nullable
            SupplyName previousSupply,

            @Label("Wants the same RES that it left") boolean sameSupplier,
            @Label("The return from that RES was an error") boolean returnedInError,

            @Label(value = "Date set for the switch", hint = "By a DASR, in place of the next meter read.") @Nullable
            LocalDate setFor,

            @Label(value = "Year of the monthly peaks", hint = YEAR_HINT) @Nullable
            Integer peaksYear) {
        public Asked(
                SupplyName to,
                @Nullable LocalDate since,
                @Nullable Placement placement,
                @Nullable LocalDate ratesFiledOn) {
            this(to, since, placement, ratesFiledOn, null, false, false, null, null);
        }

        public Asked(
                SupplyName to,
                @Nullable LocalDate since,
                @Nullable Placement placement,
                @Nullable LocalDate ratesFiledOn,
                @Nullable SupplyName previousSupply,
                boolean sameSupplier,
                boolean returnedInError,
                @Nullable LocalDate setFor) {
            this(to, since, placement, ratesFiledOn, previousSupply, sameSupplier, returnedInError, setFor, null);
        }

        private Asked forAnotherRes() {
            return new Asked(to, since, placement, ratesFiledOn, Supply.RES, false, returnedInError, setFor, peaksYear);
        }
    }

    private static Switch answer(Inquiry inquiry, Asked asked) {
        Function<Inquiry, Switch> ask = day -> byTheDaysRows(day, asked);
        ChangeToCome.Asking today = ChangeToCome.Asking.of(inquiry, ask);
        return ChangeToCome.of(today, ask).map(today.answer()::after).orElse(today.answer());
    }

    private Switch after(ChangeToCome change) {
        return new Switch(
                allowed,
                effectiveOn,
                freeToLeaveOn,
                earliestOn == null ? null : change.earliest(),
                enrollmentOpensOn == null ? null : change.earliest(),
                fee,
                refusals,
                graceEndsOn,
                rescindBy,
                previousSupplyMatters,
                askBy,
                sameSupplierBarred,
                otherResOn,
                graceFor,
                failedDemandTest,
                notUntil() == null ? change.earliest() : null,
                change.words());
    }

    private static Switch byTheDaysRows(Inquiry inquiry, Asked asked) {
        Findings eligible = Eligibility.run(inquiry, List.of(asked.to()), asked.peaksYear());
        OptionFacts.Option option = eligible.one(OptionFacts.Option.class);
        LocalDate retired = inquiry.vocabulary()
                .declaration(asked.to(), inquiry.at().scheduleName())
                .map(Declaration::until)
                .orElse(LocalDate.MAX);
        if (retired.isBefore(LocalDate.MAX)) {
            // It must still be offered on the day that the switch would take effect.
            Switch open = answer(inquiry.apart(), asked, eligible, option);
            LocalDate day = open.allowed ? open.effectiveOn : open.earliestOn;
            if (day != null && !day.isBefore(retired)) {
                option = Eligibility.closed(inquiry.on(day), asked.to());
            }
        }
        return answer(inquiry, asked, eligible, option);
    }

    private static Switch answer(Inquiry inquiry, Asked asked, Findings eligible, OptionFacts.Option option) {
        var switching = new SwitchFacts.Switching(
                inquiry.at(),
                inquiry.account().requireSupplyName(),
                asked.to(),
                requireNonNullElse(asked.placement(), Placement.ELECTED),
                asked.since(),
                asked.ratesFiledOn() != null);
        var origin = SwitchFacts.Origin.known(
                asked.previousSupply(), switching.placement(), asked.sameSupplier(), asked.returnedInError());
        Optional<OptionFacts.DemandTest> failed = Eligibility.closedBy(inquiry, eligible, option);
        OptionFacts.Option cited = failed.map(test -> test.closing(option.supply(), option.reason()))
                .orElse(option);
        List<Object> facts = new ArrayList<>(List.of(asked, switching, origin, inquiry.account(), cited));
        facts.addAll(eligible.all(OptionFacts.Outgrown.class));
        facts.addAll(Refusals.of(inquiry, Refusals.Kind.SWITCH, asked.to()));
        Findings found = SwitchingRules.run(inquiry, facts.toArray());
        failed.ifPresent(test -> inquiry.explain().because(option.reason()));

        List<RefusalName> refusals = found.names(RefusalName.class);
        LocalDate effective = found.get(SwitchFacts.Effective.class, SwitchFacts.Effective::day);
        LocalDate free = found.get(SwitchFacts.FreeToLeave.class, SwitchFacts.FreeToLeave::day);
        Elections next = effective == null || free == null
                ? null
                : new Elections(inquiry, asked.to(), Placement.ELECTED, effective);
        List<SwitchFacts.Election> choices = next == null ? List.of() : next.after(switching.from());
        Switch other = asked.sameSupplier() && refusals.equals(List.of(SwitchRefusal.SAME_SUPPLIER))
                ? answer(inquiry.apart(), asked.forAnotherRes(), eligible, option)
                : null;
        return new Switch(
                refusals.isEmpty(),
                effective,
                effective == null || free == null ? null : Commitment.termEnd(inquiry, asked.to(), effective, free),
                found.get(SwitchFacts.NotBefore.class, SwitchFacts.NotBefore::day),
                found.find(SwitchFacts.Window.class)
                        .map(SwitchFacts.Window::opens)
                        .filter(inquiry.at().on()::isBefore)
                        .orElse(null),
                found.find(Money.class).orElse(null),
                refusals,
                Elections.lastDay(choices),
                found.get(SwitchFacts.RescindBy.class, SwitchFacts.RescindBy::day),
                origin.previous() == null ? wouldMatter(inquiry, switching, found) : null,
                other != null ? other.askBy : found.get(SwitchFacts.AskBy.class, SwitchFacts.AskBy::day),
                refusals.contains(SwitchRefusal.SAME_SUPPLIER) || barsTheSameRes(inquiry, switching, origin, found),
                other == null ? null : other.effectiveOn,
                next == null ? null : next.choices(choices),
                failed.map(test -> test.limit().of().supply()).orElse(null),
                null,
                null);
    }

    private static boolean barsTheSameRes(
            Inquiry inquiry, SwitchFacts.Switching switching, SwitchFacts.Origin origin, Findings found) {
        return switching.to() == Supply.RES
                && found.all(SwitchFacts.Election.class).stream().anyMatch(SwitchFacts.Election::open)
                && elections(inquiry, switching).barsTheSameRes(origin.previous(), origin.inError());
    }

    private static @Nullable List<SupplyName> wouldMatter(
            Inquiry inquiry, SwitchFacts.Switching switching, Findings found) {
        return found.find(SwitchFacts.Held.class).isPresent()
                        && switching.since() != null
                        && found.all(SwitchRefusal.class).contains(SwitchRefusal.TERM_NOT_COMPLETE)
                ? elections(inquiry, switching).wouldMatter(List.of(switching.to()))
                : null;
    }

    private static Elections elections(Inquiry inquiry, SwitchFacts.Switching switching) {
        return new Elections(inquiry, switching.from(), switching.placement(), switching.began());
    }

    /** The day to wait for, when waiting is all that is needed. */
    @Nullable
    LocalDate notUntil() {
        return possibleOn != null
                ? possibleOn
                : earliestOn != null ? earliestOn : refusals.size() == 1 ? enrollmentOpensOn : null;
    }

    @Override
    public String summary() {
        return verdict() + caution();
    }

    /** A sentence on what was not known and would change the answer, after a space; or nothing. */
    public String caution() {
        return Elections.caution(previousSupplyMatters);
    }

    private String verdict() {
        if (effectiveOn != null) {
            return "Yes. The switch takes effect on " + Words.date(effectiveOn) + "."
                    + Elections.limits(askBy, sameSupplierBarred)
                    + (rescindBy == null ? "" : " It may be rescinded until " + Words.date(rescindBy) + ".")
                    + (graceEndsOn == null
                            ? ""
                            : " The customer may then choose "
                                    + (graceFor == null
                                            ? "again"
                                            : (graceFor.size() == 1 ? "only " : "") + Elections.either(graceFor))
                                    + " until " + Words.date(graceEndsOn) + ".");
        } else if (possibleOn != null) {
            return "Not yet. The earliest switch is " + Words.date(possibleOn) + ".";
        } else if (refusals.equals(List.of(SwitchRefusal.SAME_SUPPLIER))) {
            return "No. This customer cannot yet go back to the RES that it left."
                    + (otherResOn == null ? "" : " It can switch to another RES on " + Words.date(otherResOn) + ".")
                    + Elections.limits(askBy, false);
        } else if (failedDemandTest != null) {
            return "No: not available, since the account fails the demand test for " + failedDemandTest.label() + ".";
        } else if (earliestOn != null) {
            return "Not yet. The earliest switch is " + Words.date(earliestOn) + ".";
        } else if (enrollmentOpensOn != null && refusals.size() == 1) {
            return "Not yet. Open enrollment begins on " + Words.date(enrollmentOpensOn) + ".";
        }
        return Summaries.no(refusals);
    }
}
