package org.tariffdesk.web.suppliers;

import java.util.List;
import java.util.Optional;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tariffdesk.access.Role;
import org.tariffdesk.access.User;
import org.tariffdesk.edi.EdiAddress;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.web.RecordForm;

/** Where the Company says how EDI must be addressed to it. */
@Controller
@RequestMapping(EdiAddressPages.PATH)
class EdiAddressPages {
    static final String PATH = "/suppliers/edi";

    private static final RecordForm<EdiAddress.Ids> IDS =
            new RecordForm<>("address", "Set the address", "Save the address", EdiAddress.Ids.class);

    private final EdiAddress address;

    EdiAddressPages(EdiAddress address) {
        this.address = address;
    }

    @GetMapping
    String show(@AuthenticationPrincipal User user, Model model) {
        Optional<EdiAddress.Ids> ids = address.get();
        String verdict = ids.map(set -> "Only EDI that is addressed to " + Words.or(set.all())
                        + " is acted on. Notices are sent from " + set.duns() + ".")
                .orElse(
                        "No address is set, so a file is refused only if it names another utility. Notices are sent from the sample DUNS, "
                                + EdiAddress.SAMPLE_DUNS + ". An admin or a registrar should set the Company's own.");
        Board board = new Board("EDI address", "edi").with(new Board.Section("", verdict, List.of(), List.of()));
        if (user.has(Role.ADMIN) || user.has(Role.REGISTRAR)) {
            board.with(IDS.view(PATH, model, ids.orElse(null))
                    .hint("Suppliers give one of these in ISA08, GS03 and N1*8S.")
                    .opened());
        }
        return board.show(model);
    }

    @PostMapping
    String set(
            @AuthenticationPrincipal User user,
            @RequestParam MultiValueMap<String, String> typed,
            RedirectAttributes flash) {
        return new Saving(flash, PATH, typed).form(IDS, ids -> address.set(user.name(), ids));
    }
}
