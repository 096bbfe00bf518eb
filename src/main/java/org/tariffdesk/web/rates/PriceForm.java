package org.tariffdesk.web.rates;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.filings.MonthlyPrices;
import org.tariffdesk.ratemaking.monthly.FiledFactor;
import org.tariffdesk.ratemaking.monthly.Paste;
import org.tariffdesk.ratemaking.monthly.PriceLine;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tariff.Words;

/** The monthly prices as they stand on the page: what each field holds, and what is wrong with it. */
final class PriceForm {
    private static final String FIELD = "price-";

    /** One line of the page. {@code notes} say where the figure comes from and how long it lasts. */
    record Field(PriceLine line, String before, String value, String change, String error, List<String> notes) {}

    record Group(String title, List<Field> fields, boolean open) {}

    private final MonthlyPrices.Sheet sheet;
    private final Map<String, String> texts = new HashMap<>();
    private final Map<String, BigDecimal> figures = new HashMap<>();
    private final Map<String, String> errors = new HashMap<>();
    private final List<String> problems;

    /** {@code typed} is empty when the page is first shown. A field that was not sent holds what the page offers. */
    PriceForm(MonthlyPrices.Sheet sheet, Map<String, String> typed) {
        this.sheet = sheet;
        Paste paste = Paste.read(typed.getOrDefault("paste", ""), sheet.prices());
        problems = paste.problems();
        for (PriceLine line : sheet.prices().lines()) {
            String offered = sheet.offered(line).map(BigDecimal::toPlainString).orElse("");
            String text = paste.figures().getOrDefault(line.key(), typed.getOrDefault(line.key(), offered));
            texts.put(line.key(), text);
            try {
                if (!Cell.typed(text).isBlank()) {
                    figures.put(line.key(), line.read(text));
                }
            } catch (BadValue bad) {
                errors.put(line.key(), bad.problem() + " " + bad.suggestion());
            }
        }
    }

    /** Whether a figure was sent for a line that the rulebook no longer has. */
    boolean lacksALine(Map<String, String> typed) {
        return typed.entrySet().stream()
                .anyMatch(sent -> sent.getKey().startsWith(FIELD)
                        && !sent.getValue().isBlank()
                        && !texts.containsKey(sent.getKey()));
    }

    Map<String, BigDecimal> figures() {
        return figures;
    }

    public boolean hasErrors() {
        return !errors.isEmpty() || !problems.isEmpty();
    }

    public List<String> problems() {
        return problems;
    }

    /** The first is open, and so is any other that holds a figure. */
    public List<Group> groups() {
        List<Group> groups = new ArrayList<>();
        for (PriceLine.Pace pace : PriceLine.Pace.values()) {
            List<Field> fields =
                    sheet.prices().lines(pace).stream().map(this::field).toList();
            String title = switch (pace) {
                case MONTHLY -> "Prices that change every month";
                case FILED -> "Prices that are filed from time to time";
                case STANDING -> "Prices that stand until they are changed";
            };
            if (!fields.isEmpty()) {
                groups.add(new Group(
                        title,
                        fields,
                        groups.isEmpty()
                                || fields.stream()
                                        .anyMatch(field -> !field.value().isBlank())));
            }
        }
        return groups;
    }

    /** The page's first sentence. */
    public String summary() {
        List<PriceLine> monthly = sheet.prices().lines(PriceLine.Pace.MONTHLY);
        long wanting = monthly.stream().filter(line -> !line.known()).count();
        String month = Words.month(sheet.prices().month());
        if (monthly.isEmpty()) {
            return sheet.prices().schedule().label() + " has "
                    + (sheet.prices().lines().isEmpty() ? "no prices in " + month : "no price that changes every month")
                    + ".";
        }
        return wanting == 0
                ? "The monthly prices for " + month + " are published."
                : month + " still needs " + wanting + " of its " + Words.count(monthly.size(), "monthly price") + ".";
    }

    private Field field(PriceLine line) {
        BigDecimal figure = figures.get(line.key());
        String error = errors.getOrDefault(line.key(), "");
        return new Field(
                line,
                line.before() == null ? "None" : Words.number(line.before()),
                texts.getOrDefault(line.key(), ""),
                Optional.ofNullable(figure)
                        .or(() -> line.figure().filter(live -> line.known() && error.isEmpty()))
                        .map(line::change)
                        .orElse(""),
                error,
                notes(line, figure));
    }

    private List<String> notes(PriceLine line, @Nullable BigDecimal figure) {
        List<String> notes = new ArrayList<>();
        FiledFactor filed = line.filed();
        if (filed != null) {
            notes.add((filed.is(figure) ? "From the ledger" : "The ledger has " + Words.number(filed.figure()))
                    + ", filed on " + Words.date(filed.filedOn()) + ".");
        }
        if (figure != null && sheet.drafted(line).equals(Optional.of(figure))) {
            notes.add("In the draft.");
        }
        String standing =
                line.known() ? "Published: " : line.row().assumptionIds().isEmpty() ? "Carried forward: " : "Sample: ";
        notes.add(line.figure().map(live -> standing + Words.number(live) + ".").orElse("Bills have no figure."));
        LocalDate until = line.row().until();
        if (figure != null && line.pace() != PriceLine.Pace.MONTHLY && !until.equals(LocalDate.MAX)) {
            notes.add("A new figure applies until " + Words.date(until) + ".");
        }
        return notes;
    }
}
