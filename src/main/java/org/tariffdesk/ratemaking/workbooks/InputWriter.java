package org.tariffdesk.ratemaking.workbooks;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.FieldText;
import org.tariffdesk.question.Shape;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.tariff.Terms;
import tools.jackson.databind.JsonNode;

/** Writes a request as the input workbook that {@link InputReader} reads. */
public final class InputWriter {
    private static final int SPARE_ROWS = 200;
    private static final int COLUMN = 18;

    private InputWriter() {}

    public static byte[] of(Calculation<?, ?> calculation, JsonNode request) {
        return Book.bytes(book -> write(book, calculation, request));
    }

    /** Gives each input's cell, by its path in the request. */
    static Map<String, Place> write(Book book, Calculation<?, ?> calculation, JsonNode request) {
        Map<String, Place> places = new HashMap<>();
        InputLayout layout = InputLayout.of(calculation);
        if (!layout.single().isEmpty()) {
            Book.Page page =
                    book.page(InputLayout.INPUTS, List.of(56, 22, 70)).heading(List.of("Input", "Value", "Note"));
            for (InputLayout.Leaf leaf : layout.single()) {
                page.choices(choices(leaf.shape()), page.rows(), page.rows(), 1);
                places.put(leaf.path(), page.coming(1));
                page.row(leaf.title(), value(leaf.shape(), leaf.in(request)), leaf.hint());
            }
        }
        if (!layout.series().isEmpty()) {
            Book.Page page = book.page(
                            InputLayout.SERIES,
                            Collections.nCopies(layout.series().size(), COLUMN))
                    .heading(layout.series().stream()
                            .map(InputLayout.Leaf::title)
                            .toList());
            int rows = layout.series().stream()
                    .mapToInt(leaf -> leaf.in(request).size())
                    .max()
                    .orElse(0);
            for (int row = 0; row < rows; row++) {
                List<@Nullable Object> values = new ArrayList<>();
                for (InputLayout.Leaf leaf : layout.series()) {
                    places.put(leaf.path() + "[" + row + "]", page.coming(values.size()));
                    values.add(value(leaf.shape(), leaf.in(request).path(row)));
                }
                page.row(values.toArray());
            }
        }
        layout.listings()
                .forEach(listing ->
                        listing(book, listing, request.path(listing.field().name()), places));
        if (!layout.series().isEmpty() || !layout.listings().isEmpty()) {
            Book.Page notes =
                    book.page(InputLayout.NOTES, List.of(24, 44, 90)).heading(List.of("Sheet", "Column", "Note"));
            layout.series().forEach(leaf -> note(notes, InputLayout.SERIES, leaf));
            for (InputLayout.Listing listing : layout.listings()) {
                notes.row(
                        listing.field().label(),
                        null,
                        ("One row for each. " + listing.field().hint()).strip());
                listing.columns().forEach(leaf -> note(notes, listing.field().label(), leaf));
            }
        }
        return places;
    }

    /** A list of figures within an item runs across numbered columns. */
    private static void listing(Book book, InputLayout.Listing listing, JsonNode items, Map<String, Place> places) {
        List<String> paths = new ArrayList<>();
        List<String> titles = new ArrayList<>();
        List<Function<JsonNode, @Nullable Object>> cells = new ArrayList<>();
        List<List<String>> choices = new ArrayList<>();
        for (InputLayout.Leaf leaf : listing.columns()) {
            int width = leaf.isFigures()
                    ? Math.max(
                            1,
                            items.valueStream()
                                    .mapToInt(item -> leaf.in(item).size())
                                    .max()
                                    .orElse(0))
                    : 1;
            IntStream.range(0, width).forEach(i -> {
                titles.add(leaf.title() + (leaf.isFigures() ? " " + (i + 1) : ""));
                cells.add(item ->
                        value(leaf.shape(), leaf.isFigures() ? leaf.in(item).path(i) : leaf.in(item)));
                choices.add(choices(leaf.shape()));
                paths.add(leaf.path() + (leaf.isFigures() ? "[" + i + "]" : ""));
            });
        }
        Book.Page page = book.page(listing.field().label(), Collections.nCopies(titles.size(), COLUMN))
                .heading(titles);
        for (int i = 0; i < items.size(); i++) {
            JsonNode item = items.get(i);
            for (int column = 0; column < paths.size(); column++) {
                places.put(Require.item(listing.field().name(), i, paths.get(column)), page.coming(column));
            }
            page.row(cells.stream().map(cell -> cell.apply(item)).toArray());
        }
        IntStream.range(0, titles.size())
                .forEach(column -> page.choices(choices.get(column), 1, items.size() + SPARE_ROWS, column));
    }

    private static void note(Book.Page notes, String sheet, InputLayout.Leaf leaf) {
        String among = leaf.shape() instanceof Shape.Many many && many.element() instanceof Shape.Choice choice
                ? " With commas, any of: " + String.join(", ", Terms.labels(choice.terms())) + "."
                : "";
        if (!(leaf.hint() + among).isEmpty()) {
            notes.row(sheet, leaf.title(), (leaf.hint() + among).strip());
        }
    }

    private static List<String> choices(Shape shape) {
        return shape instanceof Shape.Choice choice
                ? Terms.labels(choice.terms())
                : shape instanceof Shape.Flag ? List.of("yes", "no") : List.of();
    }

    private static @Nullable Object value(Shape shape, JsonNode node) {
        if (node.isMissingNode() || node.isNull() || (node.isArray() && node.isEmpty())) {
            return null;
        } else if (node.isNumber()) {
            return node.decimalValue();
        }
        return shape instanceof Shape.Day ? LocalDate.parse(node.asString()) : FieldText.words(shape, node);
    }
}
