package org.tariffdesk.edi;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.time.Clock;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.tariffdesk.access.User;
import org.tariffdesk.store.Refused;
import org.tariffdesk.suppliers.Supplier;
import org.tariffdesk.tabular.Grids;
import org.tariffdesk.tabular.TextFiles;
import org.tariffdesk.tabular.UnreadableFile;

/** The X12 that passes between the Company and its suppliers. */
@Service
public class EdiExchange {
    public static final String MEDIA_TYPE = "application/edi-x12";

    /**
     * The answer to a file.
     *
     * @param x12 empty if the file held only acknowledgments, which need no answer
     * @param unread whether faults in its envelopes kept all of it from being read
     */
    public record Response(String x12, String summary, boolean unread) {
        /** In the characters that an HTTP header can hold. */
        public String plainSummary() {
            return Segment.plain(summary);
        }
    }

    private final EdiRequests requests;
    private final EdiNotices notices;
    private final EdiAddress address;
    private final JdbcClient jdbc;
    private final Clock clock;

    EdiExchange(EdiRequests requests, EdiNotices notices, EdiAddress address, JdbcClient jdbc, Clock clock) {
        this.requests = requests;
        this.notices = notices;
        this.address = address;
        this.jdbc = jdbc;
        this.clock = clock;
    }

    /** The supplier's waiting notices as an interchange; empty if none is waiting. */
    public Optional<String> notices(User user, Supplier supplier) {
        return notices.collect(user, supplier);
    }

    /** An interchange for each one received that needs an answer. */
    public Response answer(User user, InputStream file) throws IOException {
        List<Interchange> interchanges = read(file);
        Tally tally = new Tally();
        Set<List<String>> seen = new HashSet<>();
        StringBuilder x12 = new StringBuilder();
        Segment isa = interchanges.get(0).header();
        for (int i = 0; i < interchanges.size(); i++) {
            Interchange interchange = interchanges.get(i);
            Addressee company = address.of(interchange);
            Fault fault = interchange.fault(company);
            if (fault == null && !seen.add(interchange.identity())) {
                fault = new Fault("025", "Its ISA13 is used earlier in the file.");
            }
            Envelope reply = Envelope.open(jdbc, clock, user);
            receive(
                    new Reception(requests, notices, user, interchange, company, reply, tally),
                    fault,
                    "Interchange " + (i + 1));
            // What has no header is answered to the sender of the interchange before it.
            isa = interchange.header().elements().isEmpty() ? isa : interchange.header();
            x12.append(reply.text(
                    company.admits(isa.at(8))
                            ? new Envelope.Party(isa.at(7), isa.at(8))
                            : Envelope.Party.of(address.duns()),
                    new Envelope.Party(isa.at(5), isa.at(6)),
                    isa.at(15).equals("T")));
        }
        return new Response(x12.toString(), tally.summary(), tally.unread());
    }

    private static void receive(Reception reception, @Nullable Fault fault, String place) {
        Interchange interchange = reception.interchange();
        Tally tally = reception.tally();
        if (fault != null) {
            tally.problem(
                    place,
                    fault.words(),
                    interchange.groups().stream()
                            .mapToInt(group -> group.transactions().size())
                            .sum());
        } else if (interchange.test()) {
            tally.test();
        }
        if (interchange.onlyTa1()) {
            tally.otherAcknowledgment();
            return;
        }
        Fault noted = fault != null ? fault : reception.receive(place);
        if (noted != null) {
            reception.reply().ta1(interchange.header(), fault != null ? "R" : "E", noted.code());
        } else if (interchange.asksForTa1()) {
            reception.reply().ta1(interchange.header(), "A", "000");
        }
    }

    private static List<Interchange> read(InputStream file) throws IOException {
        StringWriter text = new StringWriter();
        try {
            TextFiles.open(new ByteArrayInputStream(Grids.bytes(file))).transferTo(text);
        } catch (UnreadableFile e) {
            throw new Refused(String.valueOf(e.getMessage()));
        }
        List<Interchange> interchanges = X12Reader.read(text.toString());
        if (interchanges.isEmpty() || interchanges.get(0).header().elements().isEmpty()) {
            throw new Refused(
                    "This is not an X12 file: it must begin with an ISA segment of 106 characters, and then GS.");
        }
        return interchanges;
    }
}
