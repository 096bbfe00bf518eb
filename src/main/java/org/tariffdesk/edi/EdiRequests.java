package org.tariffdesk.edi;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;
import org.tariffdesk.access.User;
import org.tariffdesk.accounts.DasrResult;
import org.tariffdesk.accounts.Dasrs;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.retail.Rejection;
import org.tariffdesk.retail.RequestKind;
import org.tariffdesk.retail.RetailSheets;
import org.tariffdesk.tariff.RefusalName;

/** Submits an 814's request as a DASR, and words its response. Each stands or falls alone. */
@Service
class EdiRequests {
    private static final Logger LOG = LoggerFactory.getLogger(EdiRequests.class);

    record Answer(boolean accepted, List<Segment> response) {}

    private final Dasrs dasrs;
    private final Inquiries inquiries;
    private final TransactionTemplate transaction;

    EdiRequests(Dasrs dasrs, Inquiries inquiries, TransactionTemplate transaction) {
        this.dasrs = dasrs;
        this.inquiries = inquiries;
        this.transaction = transaction;
    }

    /** Names are echoed from the request, so a response tells nothing about an account that the sender did not know. */
    Answer answer(User user, Request814 request, boolean test, String date) {
        DasrResult result = submit(user, request, test);
        boolean accepted = result != null && result.accepted();
        List<Segment> segments = new ArrayList<>();
        segments.add(Segment.of(
                "BGN",
                "11",
                result == null ? "0" : Long.toString(result.id()),
                date,
                "",
                "",
                request.first("BGN").at(2)));
        request.echo("N1", "8S", "SJ", "8R").forEach(segments::add);
        request.echo("LIN").forEach(segments::add);
        segments.add(
                Segment.of("ASI", accepted ? "WQ" : "U", request.first("ASI").at(2)));
        if (result == null) {
            segments.add(Segment.of("REF", "7G", "A13", "Not processed. Send it again with the same reference."));
        } else if (accepted) {
            segments.addAll(request.remarks());
        } else {
            for (RefusalName rejection : result.rejections()) {
                String code = RetailSheets.rejectCode(inquiries.now(), rejection);
                descriptions(rejection, request, result)
                        .forEach(text ->
                                segments.add(Segment.words("7G", code, text).get(0)));
            }
        }
        request.echo("REF", "12", "LU", "BLT", "PC").forEach(segments::add);
        if (result != null && result.effectiveOn() != null) {
            segments.add(Segment.date(result.action() == RequestKind.DROP ? "151" : "150", result.effectiveOn()));
        }
        return new Answer(accepted, segments);
    }

    /** Null if the database could not take it. A test gets its answer, and nothing is kept. */
    private @Nullable DasrResult submit(User user, Request814 request, boolean test) {
        try {
            return transaction.execute(status -> {
                DasrResult result = dasrs.submit(user, request.request(), String.join(" ", request.problems()));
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

    private static List<String> descriptions(RefusalName rejection, Request814 request, DasrResult result) {
        int first = result.summary().indexOf(Dasrs.FIRST_ANSWER);
        // The first sentence lists the rejections, and a second says why the account is not eligible.
        String[] sentences = result.summary().split("(?<=\\.) ", -1);
        if (rejection == Rejection.DUPLICATE && first >= 0) {
            return List.of(result.summary().substring(first));
        } else if (rejection == Rejection.DUPLICATE && sentences.length > 1) {
            return List.of(sentences[1]);
        } else if (rejection == Rejection.MISSING_INFORMATION
                && !request.problems().isEmpty()) {
            return request.problems();
        }
        boolean explained = rejection == Rejection.ACCOUNT_NOT_ELIGIBLE
                && sentences.length > 1
                && sentences[1].length() <= Segment.LONGEST_DESCRIPTION;
        return List.of(explained ? sentences[1] : rejection.label());
    }
}
