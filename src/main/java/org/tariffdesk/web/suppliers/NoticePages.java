package org.tariffdesk.web.suppliers;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tariffdesk.access.User;
import org.tariffdesk.suppliers.Notice;
import org.tariffdesk.suppliers.Notices;
import org.tariffdesk.suppliers.Supplier;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.web.Attempt;
import org.tariffdesk.web.Paging;
import org.tariffdesk.web.RecordTable;

/** What a supplier has been told, and its acknowledgement. */
@Controller
@RequestMapping("/portal/{duns}/notices")
class NoticePages {
    private final Suppliers suppliers;
    private final Notices notices;

    NoticePages(Suppliers suppliers, Notices notices) {
        this.suppliers = suppliers;
        this.notices = notices;
    }

    @GetMapping
    String notices(
            @AuthenticationPrincipal User user,
            @PathVariable String duns,
            @RequestParam(required = false) @Nullable Long before,
            Model model) {
        Supplier supplier = suppliers.actingFor(user, duns);
        List<Notice> waiting = notices.waiting(supplier);
        List<Notice> done = notices.acknowledged(supplier, before);
        Board board = new Board(supplier, "notices")
                .with(new Board.Section(
                        "",
                        waiting.isEmpty()
                                ? "No notice is waiting."
                                : (waiting.size() == Notices.BATCH ? "At least " : "")
                                        + Words.count(waiting.size(), "notice") + " to acknowledge.",
                        List.of(),
                        List.of()));
        if (!waiting.isEmpty()) {
            model.addAttribute("ediNotices", PortalPages.path(supplier, "edi/notices"))
                    .addAttribute("acknowledge", PortalPages.path(supplier, "notices"))
                    .addAttribute(
                            "shown",
                            waiting.stream()
                                    .map(notice -> Long.toString(notice.id()))
                                    .collect(joining(",")));
            board.with(RecordTable.of(
                    "Waiting, oldest first",
                    "",
                    Notice.class,
                    waiting,
                    "id",
                    "writtenOn",
                    "kind",
                    "summary",
                    "reference"));
        }
        return board.with(RecordTable.of(
                                "Acknowledged",
                                "None yet.",
                                Notice.class,
                                done,
                                "id",
                                "writtenOn",
                                "kind",
                                "summary",
                                "acknowledgedOn")
                        .then(Paging.older(done, Notice::id)))
                .show(model);
    }

    /** Those that the page showed, and none that has come since. */
    @PostMapping
    String acknowledge(
            @AuthenticationPrincipal User user,
            @PathVariable String duns,
            @RequestParam(defaultValue = "") List<Long> ids,
            RedirectAttributes flash) {
        Supplier supplier = suppliers.actingFor(user, duns);
        return Attempt.at(
                PortalPages.path(supplier, "notices"),
                flash,
                Map.of(),
                "The notices are acknowledged.",
                () -> notices.acknowledge(supplier, ids));
    }
}
