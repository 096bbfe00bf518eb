package org.tariffdesk.edi;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.store.HomeSettings;
import org.tariffdesk.store.Refused;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Words;

/** The setting that says which EDI is meant for the Company. */
@Service
public class EdiAddress {
    /** That of the demo and the example files, which also serves a home that has set none. */
    public static final String SAMPLE_DUNS = "900000000";

    private static final String UTILITY = "Ameren";

    public record Ids(
            @Label(value = "The Company's DUNS", hint = "Nine digits, or thirteen characters for DUNS+4.")
            String duns,

            @Label(
                    value = "Other IDs",
                    hint = "Any mailbox names or earlier IDs that suppliers use, with commas between.")
            @Nullable
            String others) {
        public List<String> all() {
            return Stream.concat(
                            Stream.of(duns),
                            Arrays.stream(requireNonNullElse(others, "").split(",", -1)))
                    .map(String::strip)
                    .filter(id -> !id.isEmpty())
                    .distinct()
                    .toList();
        }
    }

    private final HomeSettings settings;
    private final AuditTrail audit;
    private final String company;

    EdiAddress(HomeSettings settings, AuditTrail audit, @Value("${tariffdesk.company:}") String company) {
        this.settings = settings;
        this.audit = audit;
        this.company = company;
    }

    public Optional<Ids> get() {
        return settings.get(HomeSettings.Setting.EDI_IDS)
                .map(kept -> kept.split(", ", 2))
                .map(parts -> new Ids(parts[0], parts.length > 1 ? parts[1] : null));
    }

    @Transactional
    public void set(String actor, Ids typed) {
        String duns = Addressee.plain(typed.duns());
        if (!duns.matches("\\d{9}([A-Z0-9]{4})?")) {
            throw new Refused("duns", "A DUNS has nine digits, and a DUNS+4 four more characters.");
        }
        List<String> all =
                new Ids(duns, Refused.optionalText("others", requireNonNullElse(typed.others(), ""), 500)).all();
        for (String id : all) {
            if (!id.matches("[A-Za-z0-9][\\w .-]{1,14}")) {
                throw new Refused("others", Words.quoted(id) + " is not an ID of 2 to 15 letters and digits.");
            }
        }
        settings.set(HomeSettings.Setting.EDI_IDS, String.join(", ", all));
        audit.record(actor, AuditTrail.Event.EDI_ADDRESS_SET, "EDI address", Words.and(all));
    }

    String duns() {
        return get().map(Ids::duns).orElse(SAMPLE_DUNS);
    }

    /** With no setting, a file is taken at its word, and refused only where it shows that it is another utility's. */
    Addressee of(Interchange interchange) {
        Optional<Ids> set = get();
        if (set.isPresent()) {
            return new Addressee(set.get().all(), true, Addressee.Others.NONE);
        }
        List<Segment> utilities = interchange.groups().stream()
                .flatMap(group -> group.transactions().stream())
                .flatMap(one -> one.all("N1"))
                .filter(party -> party.at(1).equals("8S"))
                .toList();
        List<String> named = utilities.stream()
                .filter(party -> namesTheCompany(party.at(2)) || party.at(4).equals(SAMPLE_DUNS))
                .map(party -> party.at(4))
                .distinct()
                .limit(10)
                .toList();
        Addressee.Others others = named.isEmpty() ? Addressee.Others.NONE : Addressee.Others.MAILBOX_NAMES;
        return new Addressee(
                Stream.concat(Stream.of(SAMPLE_DUNS), named.stream().filter(id -> !id.isEmpty()))
                        .toList(),
                false,
                utilities.isEmpty() || named.contains("") ? Addressee.Others.ALL : others);
    }

    String name() {
        return company.isBlank() ? "UTILITY" : company;
    }

    private boolean namesTheCompany(String name) {
        return Stream.of(UTILITY, company)
                .map(Words::key)
                .anyMatch(own -> !own.isEmpty() && Words.key(name).startsWith(own));
    }
}
