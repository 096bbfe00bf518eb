package org.tariffdesk.web;

import java.util.ArrayList;
import java.util.List;
import org.tariffdesk.question.Field;
import org.tariffdesk.question.FieldText;
import org.tariffdesk.question.Question;
import org.tariffdesk.question.Shape;
import org.tariffdesk.tariff.Assumption;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Vocabulary;
import tools.jackson.databind.JsonNode;

/** A reply laid out for reading: the sentence, then the reasons, then the detail. Stored replies go through it too. */
public record ReplyView(
        boolean answered,
        String summary,
        List<String> cautions,
        List<Reason> because,
        List<Detail> details,
        List<Listing> listings) {
    public record Detail(String label, String text) {}

    /** A list of records, as a table. */
    public record Listing(String caption, List<String> titles, List<List<String>> rows) {}

    public static ReplyView of(Question<?, ?> question, JsonNode reply, Vocabulary vocabulary) {
        if (!reply.has("answer")) {
            return new ReplyView(
                    false, reply.at("/error/message").asString(""), List.of(), List.of(), List.of(), List.of());
        }
        JsonNode answer = reply.get("answer");
        List<Field> plain = new ArrayList<>();
        List<Listing> listings = new ArrayList<>();
        for (Field field : Shape.fields(question.answer(), vocabulary)) {
            if (field.shape() instanceof Shape.Many many && many.element() instanceof Shape.Group item) {
                listings.add(listing(field, item, answer.path(field.name())));
            } else {
                plain.add(field);
            }
        }
        listings.removeIf(listing -> listing.rows().isEmpty());
        return new ReplyView(
                true,
                reply.path("summary").asString(""),
                reply.path("cautions").valueStream().map(JsonNode::asString).toList(),
                reply.path("because").valueStream().map(ReplyView::reason).toList(),
                details(plain, answer),
                listings);
    }

    /** The fields that have a value, in words. */
    public static List<Detail> details(List<Field> fields, JsonNode json) {
        return fields.stream()
                .filter(field -> json.hasNonNull(field.name()))
                .map(field -> new Detail(field.label(), FieldText.words(field.shape(), json.get(field.name()))))
                .toList();
    }

    private static Listing listing(Field field, Shape.Group item, JsonNode items) {
        List<Field> columns = item.fields().stream()
                .filter(column -> !column.name().equals("because"))
                // A list inside a cell, such as a bill's lines, cannot be read.
                .filter(column -> !(column.shape() instanceof Shape.Many many && many.element() instanceof Shape.Group))
                .toList();
        return new Listing(
                field.label(),
                columns.stream().map(Field::label).toList(),
                items.valueStream()
                        .map(row -> columns.stream()
                                .map(column -> row.hasNonNull(column.name())
                                        ? FieldText.words(column.shape(), row.get(column.name()))
                                        : "")
                                .toList())
                        .toList());
    }

    private static Reason reason(JsonNode json) {
        return new Reason(
                json.path("rule").asString(""),
                json.path("says").asString(""),
                json.path("source").asString(""),
                json.path("assumptions")
                        .valueStream()
                        .map(one -> new Assumption(
                                one.path("id").asString(""), one.path("says").asString("")))
                        .toList(),
                json.path("remedy").stringValue(null));
    }
}
