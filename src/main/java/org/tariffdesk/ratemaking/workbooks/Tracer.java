package org.tariffdesk.ratemaking.workbooks;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.tariffdesk.ratemaking.Workpaper;
import org.tariffdesk.tariff.Figure;

/**
 * Turns figures into formulas. A figure that has a cell is referred to; any other is spelled out, unless it has a name
 * or would make the formula long, when it is given a row on the Workings sheet.
 */
final class Tracer {
    /** The most cells and numbers that one operand may spell out. */
    private static final int MOST_TERMS = 10;

    private static final int MOST_PRODUCTS = 3;
    private static final Set<Figure.Operator> OF_RANGES =
            EnumSet.of(Figure.Operator.SUM, Figure.Operator.AVERAGE, Figure.Operator.MIN, Figure.Operator.MAX);

    /** A cell being written. Its label also names the workings that it needs. */
    private record Target(Figure figure, Place place, String label) {}

    private final Map<String, Place> inputs;
    private final Book.Page workings;
    private final Book.Page rulebook;

    /** The cells that show each figure. The first works it out, or is the input, and the rest refer to that one. */
    private final Map<Figure, List<Place>> places = new HashMap<>();

    private final Map<List<Figure>, List<Place>> listed = new HashMap<>();
    private final Deque<Target> unwritten = new ArrayDeque<>();

    /** {@code inputs} has each input's cell by its path in the request. */
    Tracer(Map<String, Place> inputs, Book.Page workings, Book.Page rulebook) {
        this.inputs = inputs;
        this.workings = workings;
        this.rulebook = rulebook;
    }

    /** Every line's cells must be made known before any is written, since a formula may refer to a later sheet. */
    void shows(Figure figure, Place place) {
        if (!(figure.source() instanceof Figure.Constant)) {
            cells(figure).add(place);
        }
    }

    /** What to write in a cell, once the workings that it needs are written. */
    Object cell(Workpaper.Traced entry, Place place, String label) {
        Object cell = content(entry, new Target(entry.figure(), place, label));
        while (!unwritten.isEmpty()) {
            Target next = unwritten.element();
            workings.row(next.label(), content(shown(next.figure()), next));
            unwritten.remove();
        }
        return cell;
    }

    /** The request's date is a working if it was left blank. */
    private static Workpaper.Traced shown(Figure figure) {
        return figure.source() instanceof Figure.Input input && input.field().equals("on")
                ? new Workpaper.Day(figure)
                : new Workpaper.Amount(figure);
    }

    private Object content(Workpaper.Traced entry, Target target) {
        List<Place> cells = cells(target.figure());
        if (!cells.isEmpty() && !cells.get(0).equals(target.place())) {
            return new Book.Live(cells.get(0).from(target.place()), entry);
        }
        return target.figure().source() instanceof Figure.Operation operation
                ? new Book.Live(spelled(operation, target), entry)
                : entry;
    }

    private List<Place> cells(Figure figure) {
        return places.computeIfAbsent(figure, unused -> {
            List<Place> cells = new ArrayList<>(1);
            if (figure.source() instanceof Figure.Stated stated && stated.basis() != null) {
                cells.add(rulebook.coming(1));
                rulebook.row(
                        stated.label(),
                        stated.number(),
                        stated.basis().rule(),
                        stated.basis().source());
            } else if (figure.source() instanceof Figure.Input input) {
                Place cell = requireNonNull(inputs.get(input.field()), input.field());
                // A blank cell cannot stand for today's date.
                if (figure.signum() == 0 || !cell.isBlank()) {
                    cell.markAsRead();
                    cells.add(cell);
                }
            }
            return cells;
        });
    }

    private boolean hasCell(Figure figure) {
        return !(figure.source() instanceof Figure.Constant)
                && (figure.name() != null
                        || !(figure.source() instanceof Figure.Operation)
                        || !places.getOrDefault(figure, List.of()).isEmpty());
    }

    /** The figure's cell in the target's own row if there is one, or else on its sheet. */
    private Place nearest(Figure figure, Target target) {
        if (cells(figure).isEmpty()) {
            return working(figure, "Part of: " + target.label().replaceFirst("^Part of: ", ""));
        }
        Place here = target.place();
        return Collections.min(
                cells(figure),
                Comparator.comparingInt(
                        cell -> !cell.page().equals(here.page()) ? 2 : cell.row() == here.row() ? 0 : 1));
    }

    private Place working(Figure figure, String otherwise) {
        Place place = new Place(workings, workings.rows() + unwritten.size(), 1);
        unwritten.add(new Target(figure, place, requireNonNullElse(figure.name(), otherwise)));
        if (cells(figure).isEmpty()) {
            shows(figure, place);
        }
        return place;
    }

    private String spelled(Figure.Operation operation, Target target) {
        Figure.Operator operator = operation.operator();
        List<Figure> operands = operation.operands();
        if (!operator.sign().isEmpty()) {
            return operand(operands.get(0), operator.precedence(), target)
                    + operator.sign()
                    + operand(operands.get(1), operator.precedence() + 1, target);
        }
        List<String> products = operator == Figure.Operator.SUM ? products(operands, target) : List.of();
        if (!products.isEmpty()) {
            return products.size() == 1 ? products.get(0) : call("SUM", products);
        }
        return call(
                operator.name(),
                OF_RANGES.contains(operator)
                        ? terms(operands, target)
                        : operands.stream()
                                .map(each -> operand(each, 0, target))
                                .toList());
    }

    private String operand(Figure figure, int precedence, Target target) {
        if (figure.source() instanceof Figure.Constant) {
            return figure.toString();
        } else if (hasCell(figure) || length(figure) > MOST_TERMS) {
            return nearest(figure, target).from(target.place());
        }
        Figure.Operation operation = (Figure.Operation) figure.source();
        String text = spelled(operation, target);
        return operation.operator().precedence() < precedence ? "(" + text + ")" : text;
    }

    /** About how many cells and numbers it takes to spell a figure out. A long list comes down to ranges. */
    private int length(Figure figure) {
        if (hasCell(figure) || !(figure.source() instanceof Figure.Operation operation)) {
            return 1;
        }
        return operation.operands().size() > MOST_TERMS
                ? MOST_PRODUCTS
                : operation.operands().stream()
                        .mapToInt(this::length)
                        .map(each -> each > MOST_TERMS ? 1 : each)
                        .sum();
    }

    /** Terms that are too many and too scattered are first listed one under another. */
    private List<String> terms(List<Figure> terms, Target target) {
        if (terms.stream().allMatch(this::hasCell)) {
            List<String> ranges = ranges(List.of(line(terms, target)), target);
            if (ranges.size() <= MOST_TERMS) {
                return ranges;
            }
        } else if (terms.size() == 2 || terms.stream().mapToInt(this::length).sum() <= MOST_TERMS) {
            return terms.stream().map(term -> operand(term, 0, target)).toList();
        }
        return ranges(
                List.of(listed.computeIfAbsent(
                        terms,
                        unused -> IntStream.range(0, terms.size())
                                .mapToObj(i -> working(terms.get(i), "Term " + (i + 1) + " of: " + target.label()))
                                .toList())),
                target);
    }

    /** Empty unless every term is the product of two cells, and those lie in a few pairs of ranges. */
    private List<String> products(List<Figure> terms, Target target) {
        List<List<Figure>> factors = List.of(new ArrayList<>(), new ArrayList<>());
        for (Figure term : terms) {
            if (hasCell(term)
                    || !(term.source() instanceof Figure.Operation product)
                    || product.operator() != Figure.Operator.TIMES
                    || !product.operands().stream().allMatch(this::hasCell)) {
                return List.of();
            }
            factors.get(0).add(product.operands().get(0));
            factors.get(1).add(product.operands().get(1));
        }
        List<String> pairs =
                ranges(factors.stream().map(each -> line(each, target)).toList(), target);
        return pairs.size() > MOST_PRODUCTS || pairs.size() == terms.size()
                ? List.of()
                : pairs.stream().map(pair -> "SUMPRODUCT(" + pair + ")").toList();
    }

    /** A cell for each figure: where there is a choice, one next to the cell before it. */
    private List<Place> line(List<Figure> figures, Target target) {
        List<Place> line = new ArrayList<>();
        for (Figure figure : figures) {
            line.add(cells(figure).stream()
                    .filter(cell -> !line.isEmpty() && cell.after(line.get(line.size() - 1)) != Place.Step.APART)
                    .findFirst()
                    .orElseGet(() -> nearest(figure, target)));
        }
        return line;
    }

    /** Cuts lines of cells into ranges, wherever one of them breaks off or turns. Ranges that go together are joined. */
    private static List<String> ranges(List<List<Place>> lines, Target target) {
        List<Place> first = lines.get(0);
        List<String> ranges = new ArrayList<>();
        int start = 0;
        for (int i = 1; i <= first.size(); i++) {
            int from = start;
            int next = i;
            Place.Step step =
                    i == first.size() ? Place.Step.APART : first.get(from + 1).after(first.get(from));
            if (step == Place.Step.APART
                    || lines.stream().anyMatch(line -> line.get(next).after(line.get(next - 1)) != step)) {
                ranges.add(lines.stream()
                        .map(line -> line.get(from).from(target.place())
                                + (next - from == 1
                                        ? ""
                                        : ":" + line.get(next - 1).from(line.get(from))))
                        .collect(joining(",")));
                start = i;
            }
        }
        return ranges;
    }

    private static String call(String function, List<String> arguments) {
        return function + "(" + String.join(",", arguments) + ")";
    }
}
