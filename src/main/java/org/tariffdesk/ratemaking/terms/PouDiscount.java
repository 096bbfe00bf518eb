package org.tariffdesk.ratemaking.terms;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.Year;
import java.util.List;
import java.util.Map;
import org.tariffdesk.question.Answer;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Parameter;
import org.tariffdesk.ratemaking.ProposedRow;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Within;
import org.tariffdesk.tariff.Words;

/** The yearly update of the discount on uncollectible receivables (Supplier Terms §7.D). */
public record PouDiscount(
        @Label("Discount (%)") BigDecimal percent,
        @Label("Effective on") LocalDate effectiveOn) implements Answer {
    public static final Calculation<Asked, PouDiscount> CALCULATION = new Calculation<>(
            "pou-discount",
            "POU discount update",
            "Next year's discount on uncollectible receivables, from last year's collections.",
            "",
            Asked.class,
            PouDiscount.class,
            PouDiscount::work);

    public record Asked(
            @Label("Calendar year") @Within(min = 1900, max = 2200)
            int year,

            @Label("Written off ($)") Figure writtenOff,

            @Label(value = "Collected ($)", hint = "On written-off debt.")
            Figure collected,

            @Label("Program costs ($)") Figure costs) {}

    private static PouDiscount work(Worksheet sheet, Asked asked) {
        Formula formula = Formula.POU_DISCOUNT;
        sheet.begin(formula, Year.of(asked.year() + 1).atDay(1), "year");
        Figure debt = Require.positive(asked.writtenOff(), "writtenOff");
        Require.that(asked.collected().compareTo(debt) <= 0, "collected", "This is more than was written off.");
        Worksheet.Section part = sheet.section("POU discount");
        Figure net = part.note(
                "Net collections ($)",
                "Collected − program costs, and not below zero",
                formula,
                asked.collected().subtract(asked.costs()).max(Figure.ZERO));
        Figure percent = part.result(
                "Discount (%)",
                "(Written off − net collections) ÷ written off", formula, Maths.percent(debt.subtract(net), debt));
        if (net.signum() == 0) {
            sheet.caution(
                    "The program's costs use up all that was collected, so the Company would pay nothing for a receivable.");
        }
        LocalDate effective = sheet.day().with(sheet.month(Parameter.POU_DISCOUNT_BEGINS));
        sheet.propose(new ProposedRow(
                "POU discount",
                sheet.inquiry().at().on(effective),
                Map.of(),
                List.of(percent.value()),
                sheet.cite(formula)));
        return new PouDiscount(percent.value(), effective);
    }

    @Override
    public String summary() {
        return "From " + Words.date(effectiveOn) + " the POU discount is " + percent.toPlainString() + "%.";
    }
}
