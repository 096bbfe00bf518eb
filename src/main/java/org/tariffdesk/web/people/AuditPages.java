package org.tariffdesk.web.people;

import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.web.Paging;

@Controller
class AuditPages {
    private final AuditTrail audit;

    AuditPages(AuditTrail audit) {
        this.audit = audit;
    }

    @GetMapping("/audit")
    String search(@ModelAttribute("filter") AuditTrail.Filter filter, Model model) {
        List<AuditTrail.Entry> found = audit.search(filter);
        model.addAttribute("found", found)
                .addAttribute("events", AuditTrail.Event.values())
                .addAttribute("older", Paging.older(found, AuditTrail.Entry::id));
        return "people/audit";
    }
}
