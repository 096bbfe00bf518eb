package org.tariffdesk.web.accounts;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.ui.Model;
import org.tariffdesk.accounts.AccountFacts;
import org.tariffdesk.accounts.DasrRequest;
import org.tariffdesk.accounts.DemandPrograms;
import org.tariffdesk.accounts.History;
import org.tariffdesk.accounts.MoveIns;
import org.tariffdesk.accounts.Overview;
import org.tariffdesk.accounts.Switches;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.retail.AccountStatus;
import org.tariffdesk.retail.LetterOfAgency;
import org.tariffdesk.retail.RequestKind;
import org.tariffdesk.retail.SupplierKind;
import org.tariffdesk.suppliers.Directory;
import org.tariffdesk.switching.SupplyOptions;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.web.Input;
import org.tariffdesk.web.RecordForm;

/** The forms beside an account. */
final class AccountForms {
    static final RecordForm<Switches.Wanted> SWITCH =
            new RecordForm<>("switch", "Switch to Company supply", "Record the switch", Switches.Wanted.class);
    static final RecordForm<Enrollment> ENROLL =
            new RecordForm<>("enroll", "Enter a supplier's enrollment", "Record the enrollment", Enrollment.class);
    static final RecordForm<Switches.Return> RETURN =
            new RecordForm<>("return", "Unscheduled return", "Record the return", Switches.Return.class);
    static final RecordForm<DemandPrograms.Wanted> DEMAND_RESPONSE =
            new RecordForm<>("program", "Demand response", "Record the program", DemandPrograms.Wanted.class);
    static final RecordForm<MoveIns.Arrival> MOVE_IN =
            new RecordForm<>("new", "The new account", "Open the account", MoveIns.Arrival.class);

    static final RecordForm<AccountFacts.Given> FACTS =
            new RecordForm<>("declared", "Change the declared facts", "Save the facts", AccountFacts.Given.class);

    static final RecordForm<AccountFacts.Before> PREVIOUS =
            new RecordForm<>("previous", "Previous supply", "Save the previous supply", AccountFacts.Before.class);

    private AccountForms() {}

    public record Enrollment(
            @Label("Supplier") String duns,
            @Label("Supplier's reference") String reference,
            @Label("Billing option") BillingMethod billing,
            @Label("Service point to enroll") @Nullable String point,
            @Label("Requested date") @Nullable LocalDate requestedDate,
            @Label("Off-cycle enrollment") boolean offCycle,

            @Label(value = "The RES gave written notice", hint = "Of backdating, or of serving part of the load.")
            boolean writtenNotice,

            @Label(value = "The customer was returned in error", hint = "For the RES that it has just left.")
            boolean returnedInError,

            @Label("Customer's authorization") LetterOfAgency.Medium medium,
            @Label("The authorization has") @Nullable List<LetterOfAgency.Item> present) {

        DasrRequest request(String account) {
            return new DasrRequest(
                    reference,
                    RequestKind.ENROLL,
                    duns,
                    account,
                    point,
                    billing,
                    requestedDate,
                    null,
                    null,
                    null,
                    offCycle,
                    writtenNotice,
                    false,
                    returnedInError,
                    false);
        }
    }

    /** A RES is not among the choices, since it enrolls a customer itself. */
    static RecordForm.View moveIn(Model model, Vocabulary vocabulary) {
        Stream<Input.Choice> supplies = vocabulary.supplies().stream()
                .filter(supply -> supply != Supply.RES)
                .map(supply -> Input.Choice.of(supply.code(), supply));
        return MOVE_IN.in(vocabulary)
                .view("/accounts/move-in", model)
                .choices(
                        "to",
                        Stream.concat(Stream.of(new Input.Choice("", "")), supplies)
                                .toList())
                .opened();
    }

    /** Only those that could apply to the account as it stands today. */
    static List<RecordForm.View> of(
            History history, Overview today, Directory directory, Vocabulary vocabulary, Model model) {
        String path = "/accounts/" + today.account();
        List<Input.Choice> points = history.points().size() < 2
                ? List.of()
                : Stream.concat(
                                Stream.of(new Input.Choice("", "The whole account")),
                                history.points().stream()
                                        .map(point -> new Input.Choice(
                                                point.point(),
                                                point.point() + " ("
                                                        + point.rate().label() + ")")))
                        .toList();
        List<Input.Choice> supplies = today.supplies().stream()
                .flatMap(supplied -> Stream.ofNullable(supplied.options()))
                .flatMap(options -> options.options().stream())
                .filter(option -> option.supply() != Supply.RES
                        && Set.of(SupplyOptions.Verdict.YES, SupplyOptions.Verdict.NOT_YET)
                                .contains(option.verdict()))
                .map(option -> Input.Choice.of(option.supply().code(), option.supply()))
                .distinct()
                .toList();
        List<Input.Choice> suppliers = directory.suppliers().stream()
                .filter(supplier -> supplier.kind() == SupplierKind.RES)
                .map(supplier -> new Input.Choice(supplier.duns(), supplier.name()))
                .toList();
        boolean withRes = today.supplies().stream().anyMatch(supplied -> supplied.supplier() != null);
        List<RecordForm.View> forms = new ArrayList<>();
        if (!supplies.isEmpty()) {
            RecordForm.View form =
                    SWITCH.view(path + "/switch", model).choices("to", supplies).choices("point", points);
            forms.add(
                    withRes
                            ? form.hint(
                                    "This is the customer's drop of its RES. If the RES is dropping it, this chooses where it goes.")
                            : form);
        }
        if (today.status() != AccountStatus.TERMINATED && !suppliers.isEmpty()) {
            forms.add(ENROLL.view(path + "/enroll", model)
                    .choices("point", points)
                    .choices(
                            "duns",
                            Stream.concat(Stream.of(new Input.Choice("", "")), suppliers.stream())
                                    .toList())
                    .hint("For a request that did not come by EDI. It is checked as any DASR is."));
        }
        if (withRes) {
            forms.add(RETURN.view(path + "/return", model)
                    .choices("point", points)
                    .hint("The RES has stopped serving this customer without notice."));
        }
        previous(history, today, suppliers, vocabulary, model).ifPresent(forms::add);
        if (today.status() == AccountStatus.ACTIVE) {
            forms.add(DEMAND_RESPONSE.view(path + "/program", model).choices("point", points));
        }
        if (!vocabulary.facts().isEmpty()) {
            forms.add(FACTS.in(vocabulary)
                    .view(
                            path + "/facts",
                            model,
                            new AccountFacts.Given(history.customer().facts()))
                    .hint("A change counts for every answer from now on, whatever its date."));
        }
        return forms;
    }

    /** While the imported supply's term runs. After a switch that was recorded here, the history knows. */
    private static Optional<RecordForm.View> previous(
            History history, Overview today, List<Input.Choice> suppliers, Vocabulary vocabulary, Model model) {
        return today.supplies().stream()
                .filter(held -> held.options() != null
                        && held.since().equals(history.customer().since())
                        && held.freeToLeaveOn() != null
                        && today.on().isBefore(held.freeToLeaveOn()))
                .findFirst()
                .map(held -> PREVIOUS.in(vocabulary)
                        .view(
                                "/accounts/" + today.account() + "/previous",
                                model,
                                held.previousSupply() == null
                                        ? null
                                        : new AccountFacts.Before(held.previousSupply(), held.previousSupplier()))
                        .choices(
                                "previousSupplier",
                                Stream.concat(Stream.of(new Input.Choice("", "")), suppliers.stream())
                                        .toList())
                        .hint("What the customer was on before " + Words.date(held.since()) + "."));
    }
}
