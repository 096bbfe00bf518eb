package org.tariffdesk.impact;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/** Where a field is in a request: at the top, or within {@code group}, which may be a list. */
record Slot(@Nullable String group, String name, String label) {

    String path() {
        return group == null ? name : group + "." + name;
    }

    ObjectNode parent(ObjectNode request) {
        return group == null ? request : request.withObjectProperty(group);
    }

    void set(ObjectNode request, JsonNode value) {
        if (!value.isMissingNode()) {
            parent(request).set(name, value);
        }
    }

    /** Each value that the request has there, or else one that is missing. */
    List<JsonNode> values(JsonNode request) {
        List<JsonNode> found = items(group == null ? request : request.path(group))
                .flatMap(parent -> items(parent.path(name)))
                .toList();
        return found.isEmpty() ? List.of(MissingNode.getInstance()) : found;
    }

    /** "kW" for "Peak demand (kW)". */
    String unit() {
        int open = label.lastIndexOf(" (");
        return open >= 0 && label.endsWith(")")
                ? label.substring(open + 2, label.length() - 1)
                : label.startsWith("Days") ? "days" : "";
    }

    String subject() {
        return label.replace(" (" + unit() + ")", "");
    }

    private static Stream<JsonNode> items(JsonNode node) {
        return node.isArray() ? node.valueStream() : Stream.of(node);
    }
}
