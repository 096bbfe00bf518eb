package org.tariffdesk.web.tables;

import java.util.Map;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tariffdesk.access.User;
import org.tariffdesk.governance.Drafts;
import org.tariffdesk.governance.Version;
import org.tariffdesk.governance.Versions;
import org.tariffdesk.tariff.CentralTime;
import org.tariffdesk.web.Attempt;

@Controller
@RequestMapping("/versions")
class VersionPages {
    private final Versions versions;
    private final Drafts drafts;

    VersionPages(Versions versions, Drafts drafts) {
        this.versions = versions;
        this.drafts = drafts;
    }

    @GetMapping
    String versions(Model model) {
        model.addAttribute("versions", versions.all());
        return "tables/versions";
    }

    @GetMapping("/{number}")
    String version(@PathVariable int number, Model model) {
        Version version = versions.get(number);
        model.addAttribute("published", version)
                .addAttribute("changes", versions.changes(number))
                .addAttribute(
                        "today",
                        version.publishedAt()
                                .atZoneSameInstant(CentralTime.ZONE)
                                .toLocalDate());
        return "tables/version";
    }

    @PostMapping("/{number}/rollback")
    String rollBack(@AuthenticationPrincipal User user, @PathVariable int number, RedirectAttributes flash) {
        return Attempt.of(
                flash,
                "/versions/" + number,
                Map.of(),
                () -> new Attempt.Done(
                        "/drafts/" + drafts.proposeRollback(user, number).id(),
                        "The rollback is proposed. Nothing changes until a second person approves it."));
    }
}
