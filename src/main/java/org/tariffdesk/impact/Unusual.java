package org.tariffdesk.impact;

import java.util.Set;
import tools.jackson.databind.JsonNode;

/** Requests that have two of something, and so would blur whom a change is for. They are a kind of their own. */
final class Unusual {
    static final Set<String> BILL_FIELDS = Set.of("previousSupply", "method", "partialRequirements", "firstBill");
    static final String POINTS = "servicePoints";

    private Unusual() {}

    /** What is unusual about it; empty if nothing is. */
    static String words(JsonNode request) {
        if (request.has("usage")) {
            int days = BillTraits.period(request).days();
            return BILL_FIELDS.stream().anyMatch(request::has) || Math.abs(days - 30) > 2
                    ? "a bill with a switch, a shared load or an odd length"
                    : "";
        }
        return request.path(POINTS).findValuesAsString("rate").stream()
                                .distinct()
                                .count()
                        > 1
                ? "service points on several rates"
                : "";
    }
}
