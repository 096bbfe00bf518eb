package org.tariffdesk.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.apache.commons.text.WordUtils;
import org.tariffdesk.billing.Bill;
import org.tariffdesk.billing.BillLine;
import org.tariffdesk.billing.CostComparison;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Words;

/** A bill or a comparison as text for a terminal. */
final class BillText {
    private static final int WIDTH = 78;
    private static final String INDENT = "    ";

    private final PrintWriter out;

    BillText(PrintWriter out) {
        this.out = out;
    }

    void bill(Bill bill) {
        wrap("", bill.summary());
        bill.read().forEach(sentence -> wrap("", "Read: " + sentence));
        out.println();
        for (Bill.Subtotal part : bill.sections()) {
            if (bill.inSections()) {
                out.println(part.section().label().toUpperCase(Locale.ROOT));
            }
            for (BillLine line : bill.lines(part.section())) {
                line(line, bill.inSections());
            }
            if (bill.inSections()) {
                amount(part.section().label() + " total", part.total().toString());
                out.println();
            }
        }
        out.println("-".repeat(WIDTH));
        amount("Total", bill.total().toString());
        out.println();
        bill.warnings().forEach(warning -> wrap("", "Warning: " + warning));
        bill.notes().forEach(note -> wrap("", note));
    }

    /** A long bill gives each line one row. Its clauses are then among the reasons. */
    private void line(BillLine line, boolean brief) {
        String caveat = line.caveat().isEmpty() ? "" : " (" + Words.uncapitalized(line.caveat()) + ")";
        if (brief) {
            String rate = line.unit().equals("kWh")
                    ? Words.number(line.rate()) + "¢"
                    : line.unit().equals("$") ? Words.number(line.rate()) + "%" : "";
            amount(
                    "  " + line.label() + (rate.isEmpty() ? "" : " at " + rate) + caveat,
                    line.amount().toString());
        } else {
            amount(line.label() + caveat, line.amount().toString());
            wrap(INDENT, line.arithmetic());
            wrap(INDENT, line.source());
        }
    }

    /** {@code told} are the warnings that were already printed. */
    void comparison(CostComparison comparison, List<String> told) {
        wrap("", comparison.summary());
        out.println();
        for (CostComparison.Option option : comparison.options()) {
            String against = option.differenceInWords();
            amount(
                    option.supply().label()
                            + sample(option.samplePrices())
                            + (against.isEmpty() ? "" : ": " + Words.uncapitalized(against)),
                    option.total() == null ? "not priced" : option.total().toString());
            if (option.note() != null) {
                wrap(INDENT, option.note());
            }
        }
        comparison.warnings().stream()
                .filter(warning -> !told.contains(warning))
                .forEach(warning -> wrap("", "Warning: " + warning));
    }

    void reasons(List<Reason> reasons) {
        out.println();
        reasons.forEach(reason -> wrap("", "- " + reason.cited()));
        reasons.stream()
                .flatMap(reason -> reason.assumptions().stream())
                .distinct()
                .forEach(assumption -> wrap("", "Assumption " + assumption.id() + ": " + assumption.says()));
    }

    private static String sample(boolean sample) {
        return sample ? " (sample price)" : "";
    }

    private void amount(String label, String amount) {
        out.println(label + " ".repeat(Math.max(2, WIDTH - label.length() - amount.length())) + amount);
    }

    private void wrap(String indent, String text) {
        WordUtils.wrap(text, WIDTH - indent.length()).lines().forEach(line -> out.println(indent + line));
    }
}
