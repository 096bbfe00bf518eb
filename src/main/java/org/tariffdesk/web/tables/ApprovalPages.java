package org.tariffdesk.web.tables;

import java.util.Map;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tariffdesk.access.User;
import org.tariffdesk.governance.Approvals;
import org.tariffdesk.governance.Version;
import org.tariffdesk.web.Attempt;

@Controller
@RequestMapping("/drafts/{id}")
class ApprovalPages {
    private final Approvals approvals;

    ApprovalPages(Approvals approvals) {
        this.approvals = approvals;
    }

    @PostMapping("/submit")
    String submit(
            @AuthenticationPrincipal User user,
            @PathVariable long id,
            @RequestParam int revision,
            RedirectAttributes flash) {
        return DraftPages.act(
                id,
                flash,
                Map.of(),
                "The draft now waits for a second person to approve it.",
                () -> approvals.submit(user, id, revision));
    }

    @PostMapping("/send-back")
    String sendBack(
            @AuthenticationPrincipal User user,
            @PathVariable long id,
            @RequestParam int revision,
            @RequestParam(defaultValue = "") String comment,
            RedirectAttributes flash) {
        return DraftPages.act(
                id,
                flash,
                Map.of("comment", comment),
                "The draft is back with its editors.",
                () -> approvals.sendBack(user, id, revision, comment));
    }

    @PostMapping("/approve")
    String approve(
            @AuthenticationPrincipal User user,
            @PathVariable long id,
            @RequestParam int revision,
            @RequestParam(defaultValue = "") String reason,
            @RequestParam(defaultValue = "") String docket,
            @RequestParam(defaultValue = "false") boolean acceptsPast,
            @RequestParam(defaultValue = "false") boolean acceptsCautions,
            RedirectAttributes flash) {
        return Attempt.of(
                flash,
                "/drafts/" + id,
                Map.of(
                        "reason",
                        reason,
                        "docket",
                        docket,
                        "acceptsPast",
                        String.valueOf(acceptsPast),
                        "acceptsCautions",
                        String.valueOf(acceptsCautions)),
                () -> {
                    Version version = approvals.approve(
                            user, id, revision, new Approvals.Approval(reason, docket, acceptsPast, acceptsCautions));
                    return new Attempt.Done(
                            "/versions/" + version.number(), "Version " + version.number() + " is live.");
                });
    }
}
