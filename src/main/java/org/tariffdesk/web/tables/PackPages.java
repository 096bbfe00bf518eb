package org.tariffdesk.web.tables;

import jakarta.servlet.http.HttpServletRequest;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.tariffdesk.governance.Checks;
import org.tariffdesk.governance.Draft;
import org.tariffdesk.governance.Drafts;
import org.tariffdesk.governance.Impacts;
import org.tariffdesk.governance.Version;
import org.tariffdesk.governance.Versions;
import org.tariffdesk.pack.Cover;
import org.tariffdesk.pack.Pack;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.CentralTime;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.web.Downloads;

/** The filing pack of a draft or a version. It waits for the check and the impact, which are remembered. */
@Controller
class PackPages {
    private final Drafts drafts;
    private final Versions versions;
    private final Checks checks;
    private final Impacts impacts;
    private final Clock clock;

    PackPages(Drafts drafts, Versions versions, Checks checks, Impacts impacts, Clock clock) {
        this.drafts = drafts;
        this.versions = versions;
        this.checks = checks;
        this.impacts = impacts;
        this.clock = clock;
    }

    /** A draft that has been published has its version's pack. */
    @GetMapping({"/drafts/{id}/pack.pdf", "/drafts/{id}/pack.xlsx"})
    ResponseEntity<byte[]> ofDraft(@PathVariable long id, HttpServletRequest request) {
        Draft draft = drafts.get(id);
        return draft.status() == Draft.Status.PUBLISHED
                ? ofVersion(draft.base() + 1, request)
                : download("draft-" + id, pack(draft), request);
    }

    @GetMapping({"/versions/{number}/pack.pdf", "/versions/{number}/pack.xlsx"})
    ResponseEntity<byte[]> ofVersion(@PathVariable int number, HttpServletRequest request) {
        return download("version-" + number, pack(versions.get(number)), request);
    }

    private Pack pack(Draft draft) {
        Tables before = versions.tables(draft.base());
        Tables after = drafts.tables(draft);
        List<String> cautions = new ArrayList<>(restores(after, draft.base()));
        if (drafts.outdated(draft)) {
            cautions.add(
                    "Version " + versions.live().version().number()
                            + " has gone live since this draft was started. The draft must be brought up to date, which may alter this pack.");
        }
        boolean approvable = draft.open() && !after.version().equals(before.version());
        int faults = approvable ? checks.await(draft).faults().size() : 0;
        if (faults > 0) {
            cautions.add("The check finds " + Words.count(faults, "fault")
                    + " in this draft, so it cannot be approved as it is.");
        }
        Cover cover = new Cover(
                draft.title(),
                draft.open() ? Cover.Standing.DRAFT : Cover.Standing.DISCARDED,
                "",
                "",
                Words.and(draft.authors()),
                "",
                LocalDate.now(clock),
                "Version " + draft.base(),
                draft.subject(),
                cautions);
        return Pack.of(cover, before, after, impacts.await(before, after));
    }

    private Pack pack(Version version) {
        int number = version.number();
        Long draft = version.draft();
        Tables after = versions.tables(number);
        Cover cover = new Cover(
                draft == null ? version.reason() : drafts.get(draft).title(),
                draft == null ? Cover.Standing.SHIPPED : Cover.Standing.APPROVED,
                version.docket(),
                draft == null ? "" : version.reason(),
                draft == null ? "" : version.authors(),
                draft == null ? "" : version.approver(),
                version.publishedAt().atZoneSameInstant(CentralTime.ZONE).toLocalDate(),
                "Version " + (number - 1),
                "Version " + number,
                restores(after, number - 1));
        if (number == 1) {
            return Pack.first(cover, after);
        }
        Tables before = versions.tables(number - 1);
        return Pack.of(cover, before, after, impacts.await(before, after));
    }

    /** A rollback is known by its content, whatever its title. */
    private List<String> restores(Tables after, int base) {
        return versions.all().stream()
                .filter(version ->
                        version.number() <= base && version.rulebook().equals(after.version()))
                .findFirst()
                .filter(version -> version.number() < base)
                .map(version ->
                        "This is a rollback: it makes the rulebook the same as version " + version.number() + ".")
                .stream()
                .toList();
    }

    private static ResponseEntity<byte[]> download(String of, Pack pack, HttpServletRequest request) {
        return request.getRequestURI().endsWith(".pdf")
                ? Downloads.of("filing-" + of + ".pdf", MediaType.APPLICATION_PDF, pack.pdf())
                : Downloads.of("filing-" + of + ".xlsx", Downloads.WORKBOOK, pack.workbook());
    }
}
