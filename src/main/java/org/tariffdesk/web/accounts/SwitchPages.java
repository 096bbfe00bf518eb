package org.tariffdesk.web.accounts;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tariffdesk.access.User;
import org.tariffdesk.accounts.AccountFacts;
import org.tariffdesk.accounts.Accounts;
import org.tariffdesk.accounts.DasrResult;
import org.tariffdesk.accounts.Dasrs;
import org.tariffdesk.accounts.DemandPrograms;
import org.tariffdesk.accounts.MoveIns;
import org.tariffdesk.accounts.SupplyChange;
import org.tariffdesk.accounts.Switches;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.retail.LetterOfAgency;
import org.tariffdesk.store.Refused;
import org.tariffdesk.tariff.Fact;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.web.Attempt;

/** What an agent records on an account. Each change leads to its notice. */
@Controller
@RequestMapping("/accounts")
class SwitchPages {
    private final Accounts accounts;
    private final Switches switches;
    private final Dasrs dasrs;
    private final DemandPrograms programs;
    private final MoveIns moveIns;
    private final AccountFacts facts;
    private final Inquiries inquiries;

    SwitchPages(
            Accounts accounts,
            Switches switches,
            Dasrs dasrs,
            DemandPrograms programs,
            MoveIns moveIns,
            AccountFacts facts,
            Inquiries inquiries) {
        this.facts = facts;
        this.inquiries = inquiries;
        this.accounts = accounts;
        this.switches = switches;
        this.dasrs = dasrs;
        this.programs = programs;
        this.moveIns = moveIns;
    }

    @PostMapping("/move-in")
    String moveIn(
            @AuthenticationPrincipal User agent,
            @RequestParam MultiValueMap<String, String> typed,
            RedirectAttributes flash) {
        return AccountForms.MOVE_IN
                .in(inquiries.asked())
                .submit(
                        flash,
                        "/accounts/move-in",
                        typed,
                        arrival -> new Attempt.Done(path(moveIns.open(agent.name(), arrival)), "The account is open."));
    }

    @PostMapping("/{number}/switch")
    String record(
            @AuthenticationPrincipal User agent,
            @PathVariable String number,
            @RequestParam MultiValueMap<String, String> typed,
            RedirectAttributes flash) {
        return AccountForms.SWITCH
                .in(inquiries.asked())
                .submit(
                        flash,
                        path(number),
                        typed,
                        wanted -> notice(number, switches.record(agent, number, wanted), "The switch is recorded."));
    }

    @PostMapping("/{number}/enroll")
    String enroll(
            @AuthenticationPrincipal User agent,
            @PathVariable String number,
            @RequestParam MultiValueMap<String, String> typed,
            RedirectAttributes flash) {
        return AccountForms.ENROLL.submit(flash, path(number), typed, enrollment -> {
            DasrResult result = dasrs.keyIn(
                    agent,
                    enrollment.request(number),
                    new LetterOfAgency.Asked(enrollment.medium(), enrollment.present()));
            if (!result.accepted()) {
                throw new Refused(result.summary()
                        + result.because().stream()
                                .map(reason -> " " + reason.cited())
                                .collect(joining()));
            }
            SupplyChange made = accounts.get(number).changes().stream()
                    .filter(change -> result.reference().equals(change.origin().reference())
                            && Objects.equals(result.supplier(), change.origin().sender()))
                    .findFirst()
                    .orElseThrow();
            return notice(number, made.id(), "The enrollment is recorded.");
        });
    }

    @PostMapping("/{number}/program")
    String program(
            @AuthenticationPrincipal User agent,
            @PathVariable String number,
            @RequestParam MultiValueMap<String, String> typed,
            RedirectAttributes flash) {
        return AccountForms.DEMAND_RESPONSE.submit(flash, path(number), typed, wanted -> {
            programs.record(agent.name(), number, wanted);
            return new Attempt.Done(
                    path(number),
                    wanted.leave() ? "The customer is out of the program." : "The customer is in the program.");
        });
    }

    @PostMapping("/{number}/facts")
    String facts(
            @AuthenticationPrincipal User agent,
            @PathVariable String number,
            @RequestParam MultiValueMap<String, String> typed,
            RedirectAttributes flash) {
        Vocabulary vocabulary = inquiries.asked();
        // A fact that was published after the page was opened is not on its form, and must be left as it is.
        List<Fact> shown = vocabulary.facts().stream()
                .filter(fact -> typed.containsKey(AccountForms.FACTS.id() + "_facts." + fact.name()))
                .toList();
        return AccountForms.FACTS.in(vocabulary).submit(flash, path(number), typed, given -> {
            facts.correct(agent.name(), number, shown, given);
            return new Attempt.Done(path(number), "The facts are saved.");
        });
    }

    @PostMapping("/{number}/previous")
    String previous(
            @AuthenticationPrincipal User agent,
            @PathVariable String number,
            @RequestParam MultiValueMap<String, String> typed,
            RedirectAttributes flash) {
        return AccountForms.PREVIOUS.in(inquiries.asked()).submit(flash, path(number), typed, before -> {
            facts.correct(agent.name(), number, before);
            return new Attempt.Done(path(number), "The previous supply is saved.");
        });
    }

    @PostMapping("/{number}/options")
    String options(
            @AuthenticationPrincipal User agent,
            @PathVariable String number,
            @RequestParam LocalDate on,
            @RequestParam(required = false) @Nullable String point,
            RedirectAttributes flash) {
        return Attempt.of(
                flash,
                path(number),
                Map.of(),
                () -> new Attempt.Done(
                        path(number) + "?on=" + on,
                        "These options are recorded as decision " + switches.recordOptions(agent, number, point, on)
                                + "."));
    }

    @PostMapping("/{number}/changes/{id}/rescind")
    String rescind(
            @AuthenticationPrincipal User agent,
            @PathVariable String number,
            @PathVariable long id,
            RedirectAttributes flash) {
        return Attempt.of(flash, path(number), Map.of(), () -> {
            switches.rescind(agent, number, id);
            return notice(number, id, "The switch is rescinded.");
        });
    }

    private Attempt.Done notice(String number, long id, String message) {
        return new Attempt.Done(path(number) + "/changes/" + id, message + " Print this notice for the customer.");
    }

    /** From the stored number, which is always safe in an address. */
    private String path(String number) {
        return "/accounts/" + accounts.get(number).customer().number();
    }
}
