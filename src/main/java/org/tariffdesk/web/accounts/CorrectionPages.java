package org.tariffdesk.web.accounts;

import java.util.List;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tariffdesk.access.Role;
import org.tariffdesk.access.User;
import org.tariffdesk.accounts.Accounts;
import org.tariffdesk.accounts.Corrections;
import org.tariffdesk.accounts.Rehearsals;
import org.tariffdesk.accounts.SupplyChange;
import org.tariffdesk.accounts.Switches;
import org.tariffdesk.store.Mistake;
import org.tariffdesk.web.Attempt;
import org.tariffdesk.web.RecordForm;

/** Records an unscheduled return, and puts any change right. Each shows its consequences first. */
@Controller
@RequestMapping("/accounts/{number}")
class CorrectionPages {
    private static final RecordForm<Mistake> REVERSE =
            new RecordForm<>("reverse", "Reverse this change", "Reverse the change", Mistake.class);
    private static final RecordForm<Mistake> DECLINE =
            new RecordForm<>("reverse", "Decline this change", "Decline the change", Mistake.class);
    private static final RecordForm<Mistake> RESTORE =
            new RecordForm<>("restore", "Restore this change", "Restore the change", Mistake.class);
    private static final RecordForm<Mistake> RELEASE =
            new RecordForm<>("restore", "Release this change", "Release the change", Mistake.class);

    private final Accounts accounts;
    private final Switches switches;
    private final Corrections corrections;
    private final Rehearsals rehearsals;

    CorrectionPages(Accounts accounts, Switches switches, Corrections corrections, Rehearsals rehearsals) {
        this.accounts = accounts;
        this.switches = switches;
        this.corrections = corrections;
        this.rehearsals = rehearsals;
    }

    /** The forms beneath a change's notice. */
    static List<RecordForm.View> forms(SupplyChange change, User user, Model model) {
        String path = "/accounts/" + change.account() + "/changes/" + change.id();
        if (change.status() == SupplyChange.Status.HELD) {
            RecordForm.View decline = DECLINE.view(path + "/reverse", model);
            return user.has(Role.REGISTRAR)
                    ? List.of(RELEASE.view(path + "/restore", model), decline)
                    : List.of(decline);
        }
        return List.of(
                change.stands()
                        ? REVERSE.view(path + "/reverse", model)
                                .hint(
                                        "For a change that was recorded by mistake. A customer who has thought again rescinds instead.")
                        : RESTORE.view(path + "/restore", model)
                                .hint("For a change that was stopped by mistake. It keeps its date."));
    }

    @PostMapping("/return")
    String unscheduledReturn(
            @AuthenticationPrincipal User agent,
            @PathVariable String number,
            @RequestParam MultiValueMap<String, String> typed,
            Model model,
            RedirectAttributes flash) {
        String path = path(number);
        return new Confirming(path + "/return", path, typed, model, flash)
                .form(
                        AccountForms.RETURN,
                        stopped -> rehearsals.of(number, () -> switches.unscheduledReturn(agent, number, stopped)),
                        stopped -> {
                            long id = switches.unscheduledReturn(agent, number, stopped);
                            return new Attempt.Done(
                                    path + "/changes/" + id,
                                    held(number, id)
                                            ? "The return is held for a registrar to review."
                                            : "The return is recorded. Print this notice for the customer.");
                        });
    }

    @PostMapping("/changes/{id}/reverse")
    String reverse(
            @AuthenticationPrincipal User user,
            @PathVariable String number,
            @PathVariable long id,
            @RequestParam MultiValueMap<String, String> typed,
            Model model,
            RedirectAttributes flash) {
        String notice = path(number) + "/changes/" + id;
        return new Confirming(notice + "/reverse", notice, typed, model, flash)
                .form(
                        held(number, id) ? DECLINE : REVERSE,
                        mistake -> rehearsals.of(number, () -> corrections.reverse(user, number, id, mistake)),
                        mistake -> {
                            corrections.reverse(user, number, id, mistake);
                            return new Attempt.Done(notice, "The change is reversed.");
                        });
    }

    @PostMapping("/changes/{id}/restore")
    String restore(
            @AuthenticationPrincipal User user,
            @PathVariable String number,
            @PathVariable long id,
            @RequestParam MultiValueMap<String, String> typed,
            Model model,
            RedirectAttributes flash) {
        String changes = path(number) + "/changes/";
        return new Confirming(changes + id + "/restore", changes + id, typed, model, flash)
                .form(
                        held(number, id) ? RELEASE : RESTORE,
                        mistake -> rehearsals.of(number, () -> corrections.restore(user, number, id, mistake)),
                        mistake -> new Attempt.Done(
                                changes + corrections.restore(user, number, id, mistake),
                                "The change is recorded. Print this notice for the customer."));
    }

    private boolean held(String number, long id) {
        return accounts.get(number).changes().stream()
                .anyMatch(change -> change.id() == id && change.status() == SupplyChange.Status.HELD);
    }

    /** From the stored number, which is always safe in an address. */
    private String path(String number) {
        return "/accounts/" + accounts.get(number).customer().number();
    }
}
