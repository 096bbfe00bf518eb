package org.tariffdesk.accounts;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.tariffdesk.calendar.MeterReads;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.eligibility.BillingOption;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.retail.AccountStatus;
import org.tariffdesk.retail.DeskActions;
import org.tariffdesk.store.Refused;
import org.tariffdesk.suppliers.Directory;
import org.tariffdesk.switching.Commitment;
import org.tariffdesk.switching.PartialNotice;
import org.tariffdesk.switching.SupplyOptions;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** Works out an account's page for any day, past or future. */
@Service
public class Overviews {
    private static final int MONTHS_OF_READS = 3;

    private final Accounts accounts;

    Overviews(Accounts accounts) {
        this.accounts = accounts;
    }

    public History history(String number, LocalDate day, Directory directory) {
        if (day.getYear() < Dates.FIRST_YEAR || day.getYear() > Dates.LAST_YEAR) {
            throw new Refused("on", "Give a day from " + Dates.FIRST_YEAR + " to " + Dates.LAST_YEAR + ".");
        }
        return accounts.find(number, day, directory).orElseThrow(() -> Accounts.missing(number));
    }

    public Overview of(History history, LocalDate day, Directory directory) {
        Customer customer = history.customer();
        AccountStatus status = customer.statusOn(day);
        List<Overview.Supplied> supplies = history.holdings(day).stream()
                .map(held -> supplied(history, held, day, directory))
                .toList();
        List<Overview.Billing> billing = supplies.isEmpty() || status == AccountStatus.TERMINATED
                ? List.of()
                : Arrays.stream(BillingMethod.values())
                        .map(option -> billing(history, option, supplies.get(0).supply(), day))
                        .toList();
        return new Overview(
                customer.number(),
                customer.name(),
                customer.address(),
                day,
                status,
                summary(history, day, directory),
                supplies,
                timeline(history, supplies, day, directory),
                billing);
    }

    /** With the sentence that leads its page. */
    public Overview.Found found(History history, LocalDate day, Directory directory) {
        Customer customer = history.customer();
        return new Overview.Found(
                customer.number(),
                customer.name(),
                customer.address(),
                customer.rate(),
                summary(history, day, directory));
    }

    private Overview.Supplied supplied(History history, History.Holding held, LocalDate day, Directory directory) {
        Arrangement on = held.arrangement();
        Inquiry inquiry = accounts.inquiry(history, held, day);
        Commitment term = Commitment.NONE;
        SupplyOptions options = null;
        String problem;
        try {
            Prospect prospect = Prospect.next(history, held, inquiry);
            term = prospect.term();
            boolean open = AccountQuestions.allows(DeskActions.Action.SWITCH, history, Waiting.NOTHING, inquiry);
            problem = Inquiries.refusals(inquiry);
            options = open ? prospect.inquiry().apart().ask(SupplyOptions.QUESTION, prospect.options()) : null;
        } catch (TariffException e) {
            problem = e.problem();
        }
        return new Overview.Supplied(
                held.points().size() == history.points().size() ? List.of() : held.points(),
                on.supply(),
                on.supplier(),
                on.billing(),
                held.since(),
                on.words(directory),
                term.freeToLeaveOn(),
                term.graceEndsOn(),
                options,
                problem,
                held.previous().supply(),
                held.previous().supplier(),
                options == null ? null : term.mustLeaveOn(),
                options == null
                        ? List.of()
                        : Stream.concat(
                                        sharing(history, held, inquiry),
                                        notes(held, term, options, day, directory).stream())
                                .toList());
    }

    private static Stream<String> sharing(History history, History.Holding held, Inquiry inquiry) {
        if (!history.customer().partialRequirements()) {
            return Stream.empty();
        }
        try {
            return Stream.ofNullable(inquiry.apart()
                            .ask(PartialNotice.QUESTION, new PartialNotice.Asked(PartialNotice.Step.BEGIN, true)))
                    .filter(PartialNotice::allowed)
                    .map(notice -> (held.arrangement().supplier() == null
                                    ? "A RES may enroll for part of the load, with written notice."
                                    : "The RES serves part of the load.")
                            + " The Company supplies the rest under " + Words.of(notice.rider()) + ".");
        } catch (TariffException uncovered) {
            // The options say what is missing.
            return Stream.empty();
        }
    }

    private static List<String> notes(
            History.Holding held, Commitment term, SupplyOptions options, LocalDate day, Directory directory) {
        List<String> notes = new ArrayList<>();
        if (term.graceEndsOn() != null && !day.isAfter(term.graceEndsOn())) {
            String left = held.previous().supplier();
            notes.add("Until " + Words.date(term.graceEndsOn()) + " this customer may choose " + term.choices(options)
                    + " with no minimum term."
                    + (!term.sameSupplierBarred()
                            ? ""
                            : " It may go back to "
                                    + (left == null
                                            ? "the RES that it left, which is not on record,"
                                            : directory.name(left))
                                    + " only if the return was an error."));
        }
        LocalDate mustLeaveOn = term.mustLeaveOn();
        if (mustLeaveOn != null) {
            notes.add("This account " + (day.isBefore(mustLeaveOn) ? "must" : "had to") + " be off "
                    + held.arrangement().supply().label() + " by " + Words.date(mustLeaveOn) + ". Record its switch.");
        }
        return notes;
    }

    /** What a change commits the customer to, for its notice. */
    public Commitment term(History history, SupplyChange change) {
        History.Holding held = History.Holding.after(change, history.pointsOf(change));
        return change.metering()
                ? Commitment.NONE
                : new Prospect(held, accounts.inquiry(history, held, change.effectiveOn()), null).term();
    }

    private Overview.Billing billing(History history, BillingMethod option, SupplyName supply, LocalDate day) {
        Inquiry inquiry = accounts.inquiry(history, supply, day);
        try {
            BillingOption answer =
                    AccountQuestions.qualifies(history, option, AccountQuestions.Asker.ITS_OWN_RES, inquiry);
            boolean other = supply == Supply.RES
                    ? AccountQuestions.qualifies(history, option, AccountQuestions.Asker.ANOTHER_RES, inquiry.apart())
                            .eligible()
                    : answer.eligible();
            return new Overview.Billing(
                    option,
                    answer.eligible(),
                    answer.summary()
                            + (other == answer.eligible()
                                    ? ""
                                    : " That is for its present RES. Another RES " + (other ? "may" : "may not")
                                            + " enroll it on this option."),
                    inquiry.explain().reasons().stream()
                            .filter(reason -> reason.remedy() != null)
                            .toList(),
                    other == answer.eligible() ? null : other);
        } catch (TariffException e) {
            return new Overview.Billing(option, null, e.problem(), List.of(), null);
        }
    }

    private static String summary(History history, LocalDate day, Directory directory) {
        Customer customer = history.customer();
        List<History.Holding> supplies = history.holdings(day);
        List<String> words = supplies.stream()
                .map(held -> held.arrangement().words(directory))
                .distinct()
                .toList();
        String share = customer.partialRequirements()
                        && supplies.stream().anyMatch(held -> held.arrangement().supplier() != null)
                ? ", for part of the load."
                : ".";
        String now = switch (customer.statusOn(day)) {
            case TERMINATED -> "This account is terminated.";
            case INACTIVE -> "This account is not active.";
            case NOT_YET_IN_SERVICE ->
                "Service has not begun"
                        + (customer.openedOn() == null
                                ? "."
                                : ". It starts on " + Words.date(customer.openedOn()) + ".");
            case ACTIVE ->
                supplies.isEmpty()
                        ? "No supply is on record before " + Words.date(customer.since()) + "."
                        : words.size() > 1
                                ? "Split between " + Words.and(words) + "."
                                : (supplies.get(0).arrangement().supplier() == null ? "On " : "With ") + words.get(0)
                                        + " since "
                                        + Words.date(Collections.max(supplies.stream()
                                                .map(History.Holding::since)
                                                .toList()))
                                        + share;
        };
        boolean closes = customer.closedOn() != null && customer.closedOn().isAfter(day);
        return now
                + coming(history, day).stream()
                        .map(change -> (change.kind() == SupplyChange.Kind.BILLING_CHANGE
                                        ? " Its billing changes to "
                                                + Words.of(change.to().billing())
                                        : " Moving to " + change.side(change.to(), directory))
                                + " on " + Words.date(change.effectiveOn())
                                + (customer.partialRequirements()
                                                && change.moves()
                                                && change.to().supplier() != null
                                        ? ", for part of the load."
                                        : "."))
                        .distinct()
                        .collect(joining())
                + (closes ? " The account closes on " + Words.of(customer.closedOn()) + "." : "");
    }

    /** The changes that were waiting on a day, in order, less any that another is set to replace or overtake. */
    public static List<SupplyChange> coming(History history, LocalDate day) {
        List<SupplyChange> ahead = Projection.recorded(history).changes();
        return IntStream.range(0, ahead.size())
                .filter(i -> i >= history.changes().size()
                        || !history.changes().get(i).pending()
                        || ahead.get(i).stands())
                .mapToObj(i -> i < history.changes().size() ? history.changes().get(i) : ahead.get(i))
                .filter(change ->
                        change.waitingOn(day) && !(history.changes().contains(change) && history.replaced(change)))
                .sorted(Comparator.comparing(SupplyChange::effectiveOn))
                .toList();
    }

    private List<Overview.Event> timeline(
            History history, List<Overview.Supplied> supplies, LocalDate day, Directory directory) {
        Customer customer = history.customer();
        List<Overview.Event> events = new ArrayList<>();
        List<SupplyChange> coming = coming(history, day);
        add(
                events,
                customer.since(),
                "Service begins with " + customer.supplied().arrangement().words(directory),
                null);
        add(events, customer.closedOn(), "The account closes", null);
        history.changes().stream()
                .filter(change -> !change.origin().requestedOn().isAfter(day)
                        || !change.effectiveOn().isAfter(day))
                .filter(change -> change.status() != SupplyChange.Status.MOVED
                        && !history.replaced(change)
                        && (!change.pending() || change.id() == 0 || coming.contains(change)))
                .forEach(change -> addChange(events, history.actual(change), day, directory));
        if (customer.statusOn(day) != AccountStatus.TERMINATED) {
            for (Overview.Supplied supplied : supplies) {
                add(events, supplied.graceEndsOn(), "Grace period: last day to choose again with no term", null);
                add(events, supplied.freeToLeaveOn(), "The " + supplied.supply().label() + " term is over", null);
                add(
                        events,
                        supplied.mustLeaveOn(),
                        "Must be off " + supplied.supply().label(),
                        null);
            }
            // What happens by itself within a year, such as a lapse or a supplier's suspension.
            accounts.find(customer.number(), day.plusYears(1), directory).stream()
                    .flatMap(ahead -> ahead.changes().stream())
                    .filter(change -> change.id() == 0 && change.effectiveOn().isAfter(day))
                    .forEach(change ->
                            add(events, change.effectiveOn(), change.words(directory) + ", if nothing changes", null));
            MeterReads reads = new MeterReads(accounts.inquiry(history, customer.supply(), day));
            reads.between(day, day.plusMonths(MONTHS_OF_READS))
                    .forEach(read -> add(events, read, "Scheduled meter read", null));
        }
        return events.stream()
                .distinct()
                .sorted(Comparator.comparing(Overview.Event::on))
                .toList();
    }

    private static void addChange(
            List<Overview.Event> events, SupplyChange change, LocalDate day, Directory directory) {
        Long id = change.id() == 0 ? null : change.id();
        if (change.closedOn() != null && !change.closedOn().isAfter(day)) {
            add(
                    events,
                    change.closedOn(),
                    change.status().label() + " " + Words.uncapitalized(change.words(directory)),
                    id);
            return;
        }
        add(events, change.effectiveOn(), change.words(directory), id);
        if (change.waitingOn(day) || change.rescindableOn(day)) {
            add(events, change.timing().customerRescindBy(), "Last day for the customer to rescind", null);
        }
    }

    private static void add(List<Overview.Event> events, @Nullable LocalDate day, String words, @Nullable Long change) {
        if (day != null) {
            events.add(new Overview.Event(day, words, change));
        }
    }
}
