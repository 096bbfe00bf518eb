package org.tariffdesk.web.bills;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.MultipartHttpServletRequest;
import org.springframework.web.util.WebUtils;
import org.tariffdesk.access.User;
import org.tariffdesk.billing.Bill;
import org.tariffdesk.billing.BillWorkbook;
import org.tariffdesk.billing.Billing;
import org.tariffdesk.billing.Scope;
import org.tariffdesk.governance.Decisions;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.governance.SentFile;
import org.tariffdesk.governance.Versions;
import org.tariffdesk.metering.ReadAs;
import org.tariffdesk.question.Reply;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.question.RequestReader;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.store.Refused;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.web.Downloads;
import tools.jackson.databind.node.ObjectNode;

@Controller
class BillPages {
    private final Decisions decisions;
    private final Versions versions;
    private final HeldFiles held;
    private final Inquiries inquiries;

    BillPages(Decisions decisions, Versions versions, HeldFiles held, Inquiries inquiries) {
        this.inquiries = inquiries;
        this.decisions = decisions;
        this.versions = versions;
        this.held = held;
    }

    @GetMapping("/bills")
    String form(@AuthenticationPrincipal User user, @RequestParam MultiValueMap<String, String> typed, Model model) {
        return show(user, new BillForm(typed, List.of(), inquiries.asked()), "", model);
    }

    /** The general form for a question cannot take files. */
    @GetMapping({"/questions/bill", "/questions/compare", "/questions/usage"})
    String question() {
        return "redirect:/bills";
    }

    @PostMapping("/bills")
    String bill(
            @AuthenticationPrincipal User user,
            @RequestParam MultiValueMap<String, String> typed,
            HttpServletRequest sent,
            Model model)
            throws IOException {
        List<SentFile> files = files(user, typed, sent);
        BillForm form = new BillForm(typed, files, inquiries.asked());
        String reference = requireNonNullElse(typed.getFirst("reference"), "");
        try {
            Optional<Decisions.Served> served =
                    form.request().map(request -> decisions.ask(user, reference, request, form.files()));
            if (served.isPresent()) {
                if (!(served.get().reply() instanceof Reply.Failed<?> failure)) {
                    return "redirect:/bills/" + served.get().id();
                }
                form.failed(failure);
            }
        } catch (Refused refused) {
            model.addAttribute("refused", refused);
        }
        return show(user, form, reference, model);
    }

    @GetMapping("/bills/{id}")
    String recorded(@PathVariable long id, Model model) {
        Decisions.Decision decision = find(id);
        Billing billing;
        try {
            billing = billing(decision);
        } catch (TariffException nowQueried) {
            // An earlier release took a file that this one asks about. The recorded answer still stands.
            return "redirect:/decisions/" + id;
        }
        Reply.Answered<Bill> reply = billing.billReply();
        model.addAttribute("head", decision.head())
                .addAttribute("title", reply.answer().scope() == Scope.WHOLE ? "Whole bill" : "Supply bill")
                .addAttribute("account", billing.account())
                .addAttribute("bill", reply.answer())
                .addAttribute("because", reply.because())
                .addAttribute("differs", !ReplyWriter.sameAnswer(decision.reply(), ReplyWriter.json(reply)))
                .addAttribute("options", billing.comparisonReply().answer())
                .addAttribute(
                        "chart", Chart.of(billing, reply.answer().market()).orElse(null));
        return "bills/bill";
    }

    @GetMapping("/bills/{id}/workbook")
    ResponseEntity<byte[]> workbook(@PathVariable long id) {
        Billing billing = billing(find(id));
        return Downloads.of(
                "bill-" + id + ".xlsx",
                Downloads.WORKBOOK,
                BillWorkbook.of(billing.billReply(), billing.comparisonReply().answer()));
    }

    @GetMapping("/bills/{id}/change")
    String change(
            @AuthenticationPrincipal User user,
            @PathVariable long id,
            @RequestParam(defaultValue = "false") boolean whole,
            @RequestParam(name = BillForm.SETTLE, defaultValue = "false") boolean settle,
            Model model) {
        Decisions.Decision decision = find(id);
        ObjectNode request = decision.request().deepCopy();
        if (whole) {
            request.put("scope", Scope.WHOLE.name());
        }
        return show(
                user,
                BillForm.from(request, decisions.files(id), inquiries.asked(), settle),
                decision.head().reference(),
                model);
    }

    private String show(User user, BillForm form, String reference, Model model) {
        model.addAttribute("form", form)
                .addAttribute("ticket", held.hold(user, form.files()))
                .addAttribute("kept", Map.of("reference", reference));
        return "bills/form";
    }

    /** Newly chosen files take the place of any that their control held. What was settled about those is then taken from {@code typed}. */
    private List<SentFile> files(User user, MultiValueMap<String, String> typed, HttpServletRequest sent)
            throws IOException {
        MultipartHttpServletRequest parts = WebUtils.getNativeRequest(sent, MultipartHttpServletRequest.class);
        List<SentFile> earlier = held.find(user, requireNonNullElse(typed.getFirst("ticket"), ""));
        List<SentFile> files = new ArrayList<>();
        for (Upload upload : Upload.values()) {
            int before = files.size();
            for (MultipartFile file : parts == null ? List.<MultipartFile>of() : parts.getFiles(upload.part())) {
                String name = requireNonNullElse(file.getOriginalFilename(), "");
                if (!name.isEmpty()) {
                    files.add(SentFile.of(upload.part(), name, file.getInputStream()));
                }
            }
            if (files.size() == before && typed.getOrDefault("keep", List.of()).contains(upload.part())) {
                earlier.stream()
                        .filter(file -> file.part().equals(upload.part()))
                        .forEach(files::add);
            } else if (earlier.stream().anyMatch(file -> file.part().equals(upload.part()))) {
                typed.keySet().removeIf(name -> name.startsWith(ReadAs.beside(upload.part() + ".file")));
            }
        }
        return files;
    }

    private Decisions.Decision find(long id) {
        Decisions.Decision decision = decisions.get(id);
        if (!decision.head().question().equals(Bill.QUESTION.name())
                || !decision.reply().has("answer")) {
            throw new NotFound("bill " + id);
        }
        return decision;
    }

    /** From the stored request and files, on the rulebook that first answered. */
    private Billing billing(Decisions.Decision decision) {
        Decisions.Head head = decision.head();
        return Billing.of(
                RequestReader.read(
                        Bill.QUESTION,
                        decision.request(),
                        head.servedAt().toLocalDate(),
                        versions.tables(head.version()).vocabulary()),
                versions.rulebook(head.version()),
                SentFile.attachments(decisions.files(head.id())));
    }
}
