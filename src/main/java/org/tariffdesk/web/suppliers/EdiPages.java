package org.tariffdesk.web.suppliers;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpSession;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tariffdesk.access.User;
import org.tariffdesk.edi.EdiExchange;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.store.Refused;
import org.tariffdesk.suppliers.Supplier;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.web.Attempt;
import org.tariffdesk.web.Downloads;
import org.tariffdesk.web.accounts.Uploads;

/** EDI on a supplier's pages. The session keeps the last response to a file, for its sender to download. */
@Controller
@RequestMapping("/portal/{duns}/edi")
class EdiPages {
    private static final String RESPONSE = EdiPages.class.getName();

    private final Suppliers suppliers;
    private final EdiExchange edi;

    EdiPages(Suppliers suppliers, EdiExchange edi) {
        this.suppliers = suppliers;
        this.edi = edi;
    }

    @PostMapping
    String send(
            @AuthenticationPrincipal User user,
            @PathVariable String duns,
            @RequestParam(required = false) @Nullable MultipartFile file,
            HttpSession session,
            RedirectAttributes flash) {
        Supplier supplier = suppliers.actingFor(user, duns);
        String requests = PortalPages.path(supplier, "requests");
        return Uploads.attempt(flash, requests, file, (name, content) -> {
            EdiExchange.Response response = edi.answer(user, content);
            session.setAttribute(RESPONSE, response.x12());
            if (!response.x12().isEmpty()) {
                flash.addFlashAttribute("ediResponse", PortalPages.path(supplier, "edi"));
            }
            if (response.unread()) {
                throw new Refused(response.summary());
            }
            return new Attempt.Done(requests, response.summary());
        });
    }

    @GetMapping
    ResponseEntity<byte[]> response(
            @AuthenticationPrincipal User user, @PathVariable String duns, HttpSession session) {
        suppliers.actingFor(user, duns);
        if (session.getAttribute(RESPONSE) instanceof String x12 && !x12.isEmpty()) {
            return download("response.edi", x12);
        }
        throw new NotFound("EDI response since you signed in");
    }

    /** A file, or else the way back to a page. */
    @GetMapping("/notices")
    Object notices(@AuthenticationPrincipal User user, @PathVariable String duns, RedirectAttributes flash) {
        Supplier supplier = suppliers.actingFor(user, duns);
        Optional<String> x12 = edi.notices(user, supplier);
        if (x12.isPresent()) {
            return download("notices.edi", x12.get());
        }
        flash.addFlashAttribute("done", "No notice is waiting, so there is nothing to download.");
        return "redirect:" + PortalPages.path(supplier, "notices");
    }

    private static ResponseEntity<byte[]> download(String name, String x12) {
        return Downloads.of(name, MediaType.valueOf(EdiExchange.MEDIA_TYPE), x12.getBytes(UTF_8));
    }
}
