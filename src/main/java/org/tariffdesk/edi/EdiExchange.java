package org.tariffdesk.edi;

import static java.util.stream.Collectors.joining;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.time.Clock;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;
import org.tariffdesk.access.User;
import org.tariffdesk.accounts.DasrResult;
import org.tariffdesk.accounts.Dasrs;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.retail.Rejection;
import org.tariffdesk.retail.RequestKind;
import org.tariffdesk.retail.RetailSheets;
import org.tariffdesk.store.Inserts;
import org.tariffdesk.store.Refused;
import org.tariffdesk.tabular.Grids;
import org.tariffdesk.tabular.TextFiles;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.RefusalName;
import org.tariffdesk.tariff.Words;

/** Answers a file of 814 requests. Each request stands or falls alone. */
@Service
public class EdiExchange {
    private static final Logger LOG = LoggerFactory.getLogger(EdiExchange.class);
    private static final int LONGEST_DESCRIPTION = 80;

    /** {@code broken} counts the transactions that the 997 turns back, whose requests were not read. */
    public record Response(String x12, int accepted, int rejected, int broken) {
        public String summary() {
            return Words.count(accepted, "request") + " accepted, and " + Words.number(rejected) + " rejected."
                    + (broken == 0 ? "" : " " + Words.count(broken, "transaction") + " could not be read.");
        }
    }

    private static final class Counts {
        int accepted;
        int rejected;
        int broken;
    }

    private final Dasrs dasrs;
    private final Inquiries inquiries;
    private final JdbcClient jdbc;
    private final TransactionTemplate transaction;
    private final Clock clock;

    EdiExchange(Dasrs dasrs, Inquiries inquiries, JdbcClient jdbc, TransactionTemplate transaction, Clock clock) {
        this.dasrs = dasrs;
        this.inquiries = inquiries;
        this.jdbc = jdbc;
        this.transaction = transaction;
        this.clock = clock;
    }

    /** An interchange for each one received, holding a 997 and the 814 responses for each group. */
    public Response answer(User user, InputStream file) throws IOException {
        StringWriter text = new StringWriter();
        try {
            TextFiles.open(new ByteArrayInputStream(Grids.bytes(file))).transferTo(text);
        } catch (UnreadableFile e) {
            throw new Refused(String.valueOf(e.getMessage()));
        }
        X12.Read read = X12.read(text.toString().strip().replace("\r\n", "\n") + "\n");
        List<Interchange> interchanges = Interchange.of(read.segments());
        if (interchanges.stream().allMatch(interchange -> interchange.groups().isEmpty())) {
            throw new Refused(
                    ("This is not an X12 file: it must begin with an ISA segment of 106 characters, and then GS. "
                                    + read.problem())
                            .strip());
        }
        Counts counts = new Counts();
        String x12 = interchanges.stream()
                .map(interchange -> answer(user, interchange, counts))
                .collect(joining());
        return new Response(x12, counts.accepted, counts.rejected, counts.broken);
    }

    private String answer(User user, Interchange interchange, Counts counts) {
        long number = Inserts.id(jdbc.sql("insert into edi_interchange (sent_on, receiver) values (?, ?)")
                .params(inquiries.today(), user.name()));
        Envelope envelope = new Envelope(interchange, LocalDateTime.now(clock), number);
        for (Interchange.Group group : interchange.groups()) {
            List<Interchange.Transaction> sound = group.transactions().stream()
                    .filter(one -> one.fault().isEmpty())
                    .toList();
            envelope.group("FA", "997", group, List.of(acknowledgment(group, sound.size())));
            counts.broken += group.transactions().size() - sound.size();
            List<List<Segment>> responses = new ArrayList<>();
            for (Request814 request :
                    sound.stream().flatMap(one -> Request814.of(one).stream()).toList()) {
                DasrResult result = submit(user, request, interchange.test());
                if (result != null && result.accepted()) {
                    counts.accepted++;
                } else {
                    counts.rejected++;
                }
                responses.add(response(request, result, envelope.date()));
            }
            envelope.group("GE", "814", group, responses);
        }
        return envelope.text();
    }

    /** Null if the database could not take it. A test interchange gets its answer, and nothing is kept. */
    private @Nullable DasrResult submit(User user, Request814 request, boolean test) {
        try {
            return transaction.execute(status -> {
                DasrResult result = dasrs.submit(user, request.request(), request.unreadable());
                if (test) {
                    status.setRollbackOnly();
                }
                return result;
            });
        } catch (DataAccessException e) {
            LOG.error("An 814 request could not be stored", e);
            return null;
        }
    }

    private static List<Segment> acknowledgment(Interchange.Group group, int accepted) {
        List<Segment> segments = new ArrayList<>(
                List.of(Segment.of("AK1", group.header().at(1), group.header().at(6))));
        for (Interchange.Transaction one : group.transactions()) {
            segments.add(Segment.of("AK2", one.header().at(1), one.header().at(2)));
            segments.add(Segment.of("AK5", one.fault().isEmpty() ? "A" : "R", one.fault()));
        }
        int received = group.transactions().size();
        String verdict =
                accepted == 0 ? "R" : accepted < received ? "P" : group.fault().isEmpty() ? "A" : "E";
        String claimed = group.trailer().stream()
                .map(trailer -> trailer.at(1))
                .filter(count -> count.matches("\\d{1,6}"))
                .findFirst()
                .orElse(Integer.toString(received));
        segments.add(Segment.of(
                "AK9", verdict, claimed, Integer.toString(received), Integer.toString(accepted), group.fault()));
        return segments;
    }

    /** Names are echoed from the request, so a response tells nothing about an account that the sender did not know. */
    private List<Segment> response(Request814 request, @Nullable DasrResult result, String date) {
        List<Segment> segments = new ArrayList<>();
        segments.add(Segment.of(
                "BGN",
                "11",
                result == null ? "0" : Long.toString(result.id()),
                date,
                "",
                "",
                request.first("BGN").at(2)));
        Stream.of(request.first("N1", "8S"), request.first("N1", "SJ"), request.first("N1", "8R"), request.first("LIN"))
                .filter(segment -> !segment.elements().isEmpty())
                .forEach(segments::add);
        segments.add(Segment.of(
                "ASI",
                result != null && result.accepted() ? "WQ" : "U",
                request.first("ASI").at(2)));
        if (result == null) {
            segments.add(Segment.of("REF", "7G", "A13", "Not processed. Send it again with the same reference."));
        } else {
            result.rejections()
                    .forEach(rejection -> segments.add(Segment.of(
                            "REF",
                            "7G",
                            RetailSheets.rejectCode(inquiries.now(), rejection),
                            description(rejection, request, result))));
        }
        Stream.of("12", "LU", "BLT", "PC")
                .map(qualifier -> request.first("REF", qualifier))
                .filter(segment -> !segment.elements().isEmpty())
                .forEach(segments::add);
        if (result != null && result.effectiveOn() != null) {
            segments.add(Segment.of(
                    "DTM",
                    result.action() == RequestKind.DROP ? "151" : "150",
                    result.effectiveOn().format(DateTimeFormatter.BASIC_ISO_DATE)));
        }
        return segments;
    }

    private static String description(RefusalName rejection, Request814 request, DasrResult result) {
        int first = result.summary().indexOf(Dasrs.FIRST_ANSWER);
        // The first sentence lists the rejections, and a second says why the account is not eligible.
        String[] sentences = result.summary().split("(?<=\\.) ", -1);
        String text = rejection.label();
        if (rejection == Rejection.DUPLICATE && first >= 0) {
            text = result.summary().substring(first);
        } else if (rejection == Rejection.MISSING_INFORMATION
                && !request.unreadable().isEmpty()) {
            text = request.unreadable();
        } else if (rejection == Rejection.ACCOUNT_NOT_ELIGIBLE
                && sentences.length > 1
                && sentences[1].length() <= LONGEST_DESCRIPTION) {
            text = sentences[1];
        }
        return text.substring(0, Math.min(text.length(), LONGEST_DESCRIPTION));
    }
}
