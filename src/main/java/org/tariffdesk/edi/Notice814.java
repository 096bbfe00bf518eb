package org.tariffdesk.edi;

import static java.util.Objects.requireNonNullElse;

import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.retail.SupplierKind;
import org.tariffdesk.suppliers.Notice;
import org.tariffdesk.suppliers.Supplier;

/** A notice as an 814 that the Company begins. */
final class Notice814 {
    /** Before its number in BGN02, where a response to a request has a bare number. */
    private static final String PREFIX = "N";

    private static final int LONGEST_REF02 = 30;

    /** ASI02, the qualifier of its date, and what a change is of, for REF TD. */
    private record Form(String action, String date, String changed) {}

    private Notice814() {}

    /** Empty if the text is no notice's reference. */
    static Optional<Long> id(String reference) {
        return reference.matches(PREFIX + "\\d{1,18}")
                ? Optional.of(Long.valueOf(reference.substring(PREFIX.length())))
                : Optional.empty();
    }

    /** It has a loop for each service point, or one for the whole account. */
    static List<Segment> of(Notice notice, Segment utility, Supplier supplier) {
        Form form = form(notice.kind());
        List<Segment> segments = new ArrayList<>(List.of(
                Segment.of(
                        "BGN", "13", PREFIX + notice.id(), notice.writtenOn().format(DateTimeFormatter.BASIC_ISO_DATE)),
                utility,
                Envelope.Party.of(supplier.duns()).named("SJ", supplier.name())));
        List<String> points = notice.points().isEmpty() ? List.of("") : notice.points();
        String reference = requireNonNullElse(notice.reference(), "");
        for (int i = 0; i < points.size(); i++) {
            segments.add(Segment.of(
                    "LIN",
                    Integer.toString(i + 1),
                    "SH",
                    "EL",
                    "SH",
                    supplier.kind() == SupplierKind.MSP ? "MT" : "CE"));
            segments.add(Segment.of("ASI", "7", form.action()));
            Stream.of(
                            Segment.of("REF", "ZZ", notice.kind().name()),
                            Segment.of("REF", "TD", form.changed()),
                            Segment.of("REF", "12", notice.account()),
                            Segment.of("REF", "LU", points.get(i)),
                            Segment.of("REF", "BLT", biller(notice.billing())),
                            reference.length() > LONGEST_REF02
                                    ? Segment.of("REF", "TN", "", reference)
                                    : Segment.of("REF", "TN", reference))
                    .filter(ref -> !(ref.at(2) + ref.at(3)).isEmpty())
                    .forEach(segments::add);
            segments.addAll(
                    Segment.words("1P", notice.kind() == Notice.Kind.CLOSING ? "020" : "A13", notice.summary()));
            segments.add(Segment.date(form.date(), notice.effectiveOn()));
            if (notice.formerlyOn() != null) {
                segments.add(Segment.date("ZZZ", notice.formerlyOn()));
            }
        }
        return segments;
    }

    private static Form form(Notice.Kind kind) {
        return switch (kind) {
            case LOSS, CLOSING -> new Form("024", "151", "");
            case REINSTATEMENT -> new Form("025", "150", "");
            case GAIN -> new Form("021", "150", "");
            case CANCELLATION -> new Form("026", "150", "");
            case START_DATE_CHANGED -> new Form("001", "150", "DTM150");
            case END_DATE_CHANGED -> new Form("001", "151", "DTM151");
            case BILLING_CHANGED -> new Form("001", "007", "REFBLT");
            case DEMAND_RESPONSE -> new Form("001", "007", "REFDR");
            case STANDING, RECEIVABLE -> new Form("022", "007", "");
        };
    }

    private static String biller(@Nullable BillingMethod billing) {
        return Request814.BILLERS.entrySet().stream()
                .filter(code -> code.getValue() == billing)
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("");
    }
}
