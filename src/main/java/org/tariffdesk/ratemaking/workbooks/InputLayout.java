package org.tariffdesk.ratemaking.workbooks;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tariffdesk.question.Field;
import org.tariffdesk.question.Shape;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.tariff.Words;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Where a request's fields go in its input workbook: single values on one sheet, lists of figures in the columns of a
 * second, and each list of records on a sheet of its own.
 */
record InputLayout(List<Leaf> single, List<Leaf> series, List<Listing> listings) {
    static final String INPUTS = "Inputs";
    static final String SERIES = "Series";
    static final String NOTES = "Notes";

    /** A field that holds no others. {@code names} lead to it from the request, or from a list's item. */
    record Leaf(List<String> names, String title, String hint, Shape shape) {
        boolean isFigures() {
            return shape instanceof Shape.Many many && many.element() instanceof Shape.Numeric;
        }

        String path() {
            return String.join(".", names);
        }

        /** One number may stand for each part of a group. */
        JsonNode in(JsonNode root) {
            return names.stream()
                    .reduce(root, (node, name) -> node.isNumber() ? node : node.path(name), (first, second) -> second);
        }

        ObjectNode parent(ObjectNode root) {
            return names.stream()
                    .limit(names.size() - 1L)
                    .reduce(root, ObjectNode::withObjectProperty, (first, second) -> second);
        }

        String name() {
            return names.get(names.size() - 1);
        }
    }

    record Listing(Field field, List<Leaf> columns) {}

    static InputLayout of(Calculation<?, ?> calculation) {
        List<Leaf> plain = new ArrayList<>();
        List<Listing> listings = new ArrayList<>();
        if (!calculation.dateLabel().isEmpty()) {
            plain.add(new Leaf(List.of("on"), calculation.dateLabel(), "Today if not given.", new Shape.Day()));
        }
        for (Field field : Shape.fields(calculation.request())) {
            if (field.shape() instanceof Shape.Many many && many.element() instanceof Shape.Group item) {
                listings.add(new Listing(
                        field,
                        item.fields().stream().flatMap(InputLayout::leaves).toList()));
            } else if (!field.name().equals("file")) {
                leaves(field).forEach(plain::add);
            }
        }
        return new InputLayout(
                plain.stream().filter(leaf -> !leaf.isFigures()).toList(),
                plain.stream().filter(Leaf::isFigures).toList(),
                listings);
    }

    private static Stream<Leaf> leaves(Field field) {
        if (!(field.shape() instanceof Shape.Group group)) {
            return Stream.of(new Leaf(List.of(field.name()), field.label(), field.hint(), field.shape()));
        }
        return group.fields().stream()
                .flatMap(InputLayout::leaves)
                .map(leaf -> new Leaf(
                        Stream.concat(Stream.of(field.name()), leaf.names().stream())
                                .toList(),
                        field.label() + ": " + Words.uncapitalized(leaf.title()),
                        (leaf.hint() + " " + field.hint()).strip(),
                        leaf.shape()));
    }
}
