package org.tariffdesk.edi;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.accounts.DasrRequest;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.retail.DemandResponse;
import org.tariffdesk.retail.RequestKind;
import org.tariffdesk.retail.SupplierKind;
import org.tariffdesk.tariff.Words;

/** One LIN loop of an 814, with the transaction's heading. Whatever is not understood in it becomes a problem. */
final class Request814 {
    static final Map<String, BillingMethod> BILLERS =
            Map.of("DUAL", BillingMethod.DUAL, "ESP", BillingMethod.SINGLE, "LDC", BillingMethod.UCB_POR);

    private static final Map<String, DemandResponse.Sponsor> SPONSORS =
            Map.of("MISO", DemandResponse.Sponsor.MISO, "RES", DemandResponse.Sponsor.RES);
    private static final Set<String> USAGE = Set.of("HU", "HI");
    private static final Set<String> SERVICES = Set.of("CE", "MT", "SW", "HU", "HI");
    /** Illinois' suppliers send the rate zone in REF SPL, where release 0.1.0 asked for the CPNode. */
    private static final Pattern RATE_ZONE =
            Pattern.compile("(rate)?(zone|rz|z)?(i{1,3}|0?[123])|.*ratezone.*|(ameren)?(cips|cilco|ip)");
    /** Each loop has a copy. */
    private static final int LONGEST_HEADING = 50;

    private final List<Segment> segments;
    private final Set<String> problems = new LinkedHashSet<>();
    private final List<Segment> remarks = new ArrayList<>();
    private final DasrRequest request;

    private Request814(List<Segment> heading, List<Segment> loop, boolean oneOfSeveral, Addressee company) {
        segments = Stream.concat(heading.stream().limit(LONGEST_HEADING), loop.stream())
                .toList();
        check(
                heading.size() <= LONGEST_HEADING,
                "More than " + LONGEST_HEADING + " segments come before the first LIN.");
        check(only("BGN", all("BGN").map(bgn -> bgn.at(1))).equals("13"), "BGN01 must be 13, a request.");
        all("N1", "8S")
                .map(utility -> utility.at(4))
                .filter(id -> !id.isEmpty() && !company.admits(id))
                .forEach(id -> problems.add(company.refusal("N1 8S", id)));
        request = read(oneOfSeveral);
    }

    /** A transaction with no LIN loop is one request with much missing. */
    static Stream<Request814> of(Transaction transaction, Addressee company) {
        List<Segment> heading = new ArrayList<>();
        List<List<Segment>> loops = new ArrayList<>();
        for (Segment segment : transaction.segments()) {
            if (segment.is("LIN")) {
                loops.add(new ArrayList<>());
            }
            (loops.isEmpty() ? heading : loops.get(loops.size() - 1)).add(segment);
        }
        return loops.isEmpty()
                ? Stream.of(new Request814(heading, List.of(), false, company))
                : loops.stream().map(loop -> new Request814(heading, loop, loops.size() > 1, company));
    }

    DasrRequest request() {
        return request;
    }

    /** The first few, each short enough for a REF03. */
    List<String> problems() {
        return problems.stream().limit(5).toList();
    }

    /** What an acceptance must say that it left undone. */
    List<Segment> remarks() {
        return remarks;
    }

    /** The first of its kind, if there is one. */
    Stream<Segment> echo(String tag, String... qualifiers) {
        return qualifiers.length == 0
                ? all(tag).limit(1)
                : Arrays.stream(qualifiers)
                        .flatMap(qualifier -> all(tag, qualifier).limit(1));
    }

    Segment first(String tag) {
        return all(tag).findFirst().orElse(Segment.of(tag));
    }

    private DasrRequest read(boolean oneOfSeveral) {
        String reference = only("BGN", all("BGN").map(bgn -> bgn.at(2)));
        Set<String> services = services();
        // A request for something else is not kept as an enrollment or a drop.
        RequestKind action = services.isEmpty() ? null : action();
        String notice = requireNonNullElse(reference("WN"), "N");
        check(notice.matches("[YN]"), "REF WN must be Y or N.");
        return new DasrRequest(
                oneOfSeveral && !reference.isEmpty()
                        ? reference + "/" + first("LIN").at(1)
                        : reference,
                action,
                only("N1 SJ", all("N1", "SJ").map(supplier -> supplier.at(4))),
                reference("12"),
                reference("LU"),
                billing(),
                action == null ? null : date(action),
                cpNode(),
                services.contains("MT") ? SupplierKind.MSP : SupplierKind.RES,
                program(action),
                services.contains("SW"),
                notice.equals("Y"),
                false,
                flag("ERROR"),
                flag("PARTIAL"));
    }

    /** Empty unless it is about electric supply or metering. */
    private Set<String> services() {
        Segment lin = first("LIN");
        Set<String> services = new TreeSet<>();
        for (int position = 5; position <= lin.elements().size(); position += 2) {
            services.add(lin.at(position));
        }
        services.remove("");
        if (!lin.at(3).equals("EL")) {
            problems.add("LIN03 must be EL. Only electric service is handled here.");
        } else if (!services.contains("CE") && !services.contains("MT")) {
            problems.add(
                    Collections.disjoint(services, USAGE)
                            ? "LIN must ask for CE (supply) or MT (metering)."
                            : "Usage is not sent by EDI. LIN must ask for CE (supply) or MT (metering).");
        } else {
            services.forEach(service -> check(
                    SERVICES.contains(service), "LIN asks for " + Words.quoted(service) + ", which is not offered."));
            if (!Collections.disjoint(services, USAGE)) {
                remarks.addAll(Segment.words("1P", "HUU", "Usage is not sent by EDI."));
            }
            return services;
        }
        return Set.of();
    }

    private @Nullable RequestKind action() {
        return switch (only("ASI", all("ASI").map(asi -> asi.at(1) + " " + asi.at(2)))) {
            case "7 021" -> RequestKind.ENROLL;
            case "F 024", "7 024" -> RequestKind.DROP;
            case "7 026" -> RequestKind.RESCIND;
            case "7 001" -> change();
            default -> {
                problems.add("ASI names no known action.");
                yield null;
            }
        };
    }

    private RequestKind change() {
        all("REF", "TD")
                .map(reason -> reason.at(2))
                .forEach(reason -> check(
                        reason.matches("REF(BLT|PC|DR)"),
                        "REF TD asks to change " + Words.quoted(reason) + ", which EDI cannot."));
        if (programs().findAny().isEmpty()) {
            check(reference("BLT") != null, "A change needs REF BLT, or REF DR with MISO or RES.");
            return RequestKind.CHANGE_BILLING;
        }
        check(reference("BLT") == null, "Give a change of billing and one of demand response a LIN loop each.");
        String end = only("REF DR", programs().map(program -> program.at(3)));
        check(end.matches("(END)?"), "REF03 of REF DR must be END or empty.");
        return end.isEmpty() ? RequestKind.START_DEMAND_RESPONSE : RequestKind.END_DEMAND_RESPONSE;
    }

    /** Illinois' suppliers send other values in REF DR, which ask for nothing here. */
    private Stream<Segment> programs() {
        return all("REF", "DR").filter(program -> SPONSORS.containsKey(program.at(2)));
    }

    private DemandResponse.@Nullable Sponsor program(@Nullable RequestKind action) {
        String sponsor = only("REF DR", programs().map(program -> program.at(2)));
        if (!sponsor.isEmpty()
                && action != RequestKind.START_DEMAND_RESPONSE
                && action != RequestKind.END_DEMAND_RESPONSE) {
            remarks.addAll(Segment.words("1P", "A13", "Demand response is not recorded. Send it as a change."));
        }
        return SPONSORS.get(sponsor);
    }

    private @Nullable BillingMethod billing() {
        String code = reference("BLT");
        check(code == null || BILLERS.containsKey(code), "REF BLT must be DUAL, ESP or LDC.");
        return code == null ? null : BILLERS.get(code);
    }

    private @Nullable String cpNode() {
        Stream<String> formerly = all("REF", "SPL")
                .map(node -> node.at(2))
                .filter(node -> !RATE_ZONE.matcher(Words.key(node)).matches());
        String node = only("The CPNode", Stream.concat(values("CP"), formerly));
        return node.isEmpty() ? null : node;
    }

    private @Nullable LocalDate date(RequestKind action) {
        List<String> usable = switch (action) {
            case ENROLL -> List.of("007", "MRR", "150");
            case DROP -> List.of("007", "MRR", "151");
            case RESCIND, CHANGE_BILLING, START_DEMAND_RESPONSE, END_DEMAND_RESPONSE -> List.of();
        };
        Set<LocalDate> days = new HashSet<>();
        for (Segment dtm : all("DTM").toList()) {
            String name = "DTM " + Words.quoted(dtm.at(1));
            if (usable.contains(dtm.at(1))) {
                Stream.of(dtm.at(2), dtm.at(6))
                        .filter(text -> !text.isEmpty())
                        .forEach(text -> day(text).ifPresent(days::add));
                check(!(dtm.at(2) + dtm.at(6)).isEmpty(), name + " holds no date.");
            } else {
                problems.add(name + " cannot be acted on. "
                        + (usable.isEmpty()
                                ? "This request takes no date."
                                : "This request takes " + Words.or(usable) + "."));
            }
        }
        check(days.size() < 2, "The DTM segments give different dates.");
        return days.stream().findFirst().orElse(null);
    }

    private Optional<LocalDate> day(String text) {
        try {
            return Optional.of(
                    LocalDate.parse(text.matches("(19|20|21)\\d{6}") ? text : "", DateTimeFormatter.BASIC_ISO_DATE));
        } catch (DateTimeParseException e) {
            problems.add("DTM02 must be a date such as 20260601.");
            return Optional.empty();
        }
    }

    private boolean flag(String word) {
        return values("ZZ").anyMatch(word::equals);
    }

    private @Nullable String reference(String qualifier) {
        String value = only("REF " + qualifier, values(qualifier));
        return value.isEmpty() ? null : value;
    }

    /** Some guides put a long value in REF03. */
    private Stream<String> values(String qualifier) {
        return all("REF", qualifier).map(ref -> ref.at(2).isEmpty() ? ref.at(3) : ref.at(2));
    }

    /** Empty if there is none. */
    private String only(String what, Stream<String> values) {
        List<String> different =
                values.filter(value -> !value.isEmpty()).distinct().limit(2).toList();
        check(different.size() < 2, what + " is given twice, differently. A LIN loop is one request.");
        return different.isEmpty() ? "" : different.get(0);
    }

    private void check(boolean sound, String problem) {
        if (!sound) {
            problems.add(problem);
        }
    }

    private Stream<Segment> all(String tag) {
        return segments.stream().filter(segment -> segment.is(tag));
    }

    private Stream<Segment> all(String tag, String qualifier) {
        return segments.stream().filter(segment -> segment.is(tag, qualifier));
    }
}
