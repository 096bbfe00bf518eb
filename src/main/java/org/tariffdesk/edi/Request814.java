package org.tariffdesk.edi;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.accounts.DasrRequest;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.retail.DemandResponse;
import org.tariffdesk.retail.RequestKind;
import org.tariffdesk.retail.SupplierKind;
import org.tariffdesk.tariff.Words;

/** One LIN loop of an 814, with the transaction's heading. */
final class Request814 {
    private static final Map<String, BillingMethod> BILLERS =
            Map.of("DUAL", BillingMethod.DUAL, "ESP", BillingMethod.SINGLE, "LDC", BillingMethod.UCB_POR);
    private static final Map<String, DemandResponse.Sponsor> SPONSORS =
            Map.of("MISO", DemandResponse.Sponsor.MISO, "RES", DemandResponse.Sponsor.RES);

    private final List<Segment> segments;
    private final boolean oneOfSeveral;
    private final List<String> unreadable = new ArrayList<>();
    private final DasrRequest request;

    private Request814(List<Segment> segments, boolean oneOfSeveral) {
        this.segments = segments;
        this.oneOfSeveral = oneOfSeveral;
        this.request = read();
    }

    /** A transaction with no LIN loop is one request with much missing. */
    static List<Request814> of(Interchange.Transaction transaction) {
        List<Segment> heading = transaction.segments().stream()
                .takeWhile(segment -> !segment.is("LIN"))
                .toList();
        List<List<Segment>> loops = new ArrayList<>();
        for (Segment segment : transaction
                .segments()
                .subList(heading.size(), transaction.segments().size())) {
            if (segment.is("LIN")) {
                loops.add(new ArrayList<>(heading.stream()
                        .filter(one -> one.is("BGN") || one.is("N1"))
                        .limit(10)
                        .toList()));
            }
            loops.get(loops.size() - 1).add(segment);
        }
        return loops.isEmpty()
                ? List.of(new Request814(heading, false))
                : loops.stream()
                        .map(loop -> new Request814(loop, loops.size() > 1))
                        .toList();
    }

    DasrRequest request() {
        return request;
    }

    String unreadable() {
        return String.join(" ", unreadable);
    }

    /** An empty segment if there is none. */
    Segment first(String tag) {
        return segments.stream().filter(segment -> segment.is(tag)).findFirst().orElse(Segment.of(tag));
    }

    Segment first(String tag, String qualifier) {
        return segments.stream()
                .filter(segment -> segment.is(tag, qualifier))
                .findFirst()
                .orElse(Segment.of(tag));
    }

    private DasrRequest read() {
        if (!first("BGN").at(1).equals("13")) {
            unreadable.add("BGN01 must be 13, a request.");
        }
        if (segments.stream().filter(segment -> segment.is("REF", "LU")).count() > 1) {
            unreadable.add("Give each service point a LIN loop of its own.");
        }
        String reference = first("BGN").at(2);
        List<String> services =
                first("LIN").elements().stream().skip(1).map(String::strip).toList();
        Segment offCycleRead = first("DTM", "MRR");
        return new DasrRequest(
                oneOfSeveral && !reference.isEmpty()
                        ? reference + "/" + first("LIN").at(1)
                        : reference,
                action(),
                first("N1", "SJ").at(4),
                reference("12"),
                reference("LU"),
                coded("BLT", BILLERS),
                date(offCycleRead.elements().isEmpty() ? first("DTM", "007") : offCycleRead),
                reference("SPL"),
                services.contains("MT") ? SupplierKind.MSP : SupplierKind.RES,
                coded("DR", SPONSORS),
                services.contains("SW"),
                "Y".equals(reference("WN")),
                false,
                segments.stream()
                        .anyMatch(segment ->
                                segment.is("REF", "ZZ") && segment.at(2).equals("ERROR")),
                false);
    }

    private @Nullable RequestKind action() {
        Segment asi = first("ASI");
        RequestKind kind = switch (asi.at(1) + " " + asi.at(2)) {
            case "7 021" -> RequestKind.ENROLL;
            case "F 024", "7 024" -> RequestKind.DROP;
            case "7 026" -> RequestKind.RESCIND;
            case "7 001" ->
                reference("DR") == null
                        ? RequestKind.CHANGE_BILLING
                        : first("REF", "DR").at(3).equals("END")
                                ? RequestKind.END_DEMAND_RESPONSE
                                : RequestKind.START_DEMAND_RESPONSE;
            default -> null;
        };
        if (kind == null) {
            unreadable.add("ASI names no known action.");
        }
        return kind;
    }

    private @Nullable String reference(String qualifier) {
        String value = first("REF", qualifier).at(2);
        return value.isEmpty() ? null : value;
    }

    private <T> @Nullable T coded(String qualifier, Map<String, T> codes) {
        String code = reference(qualifier);
        if (code != null && !codes.containsKey(code)) {
            unreadable.add("REF " + qualifier + " must be "
                    + Words.or(codes.keySet().stream().sorted().toList()) + ".");
        }
        return code == null ? null : codes.get(code);
    }

    private @Nullable LocalDate date(Segment dtm) {
        try {
            return dtm.elements().isEmpty() ? null : LocalDate.parse(dtm.at(2), DateTimeFormatter.BASIC_ISO_DATE);
        } catch (DateTimeParseException e) {
            unreadable.add("DTM02 must be a date such as 20260601.");
            return null;
        }
    }
}
