package org.tariffdesk.billing;

import java.util.List;
import java.util.stream.Stream;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Question;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Words;

/** A span billed period by period, with ratchets and credits carried from each bill to the next. */
public record Bills(
        @Label("Bills") List<Bill> bills,
        @Label("Each bill's total") List<Money> totals,
        @Label("Total") Money total,

        @Label(value = "Credit left", hint = "For exported energy, after the last bill.")
        Money creditLeft,

        @Label("Warnings") List<String> warnings)
        implements Answer {

    public static final Question<BillRequest, Bills> QUESTION = new Question<>(
            "bills",
            "Bills, period by period",
            BillRequest.class,
            Bills.class,
            BillRequest.FACTS,
            (inquiry, asked) -> asked.tariff() != null
                    ? RecordBills.answer(inquiry, asked)
                    : new Billing(inquiry, asked, true).bills(inquiry.explain()));

    static Bills of(List<Bill> bills, List<String> warnings) {
        List<Money> totals = bills.stream().map(Bill::total).toList();
        return new Bills(
                bills,
                totals,
                totals.stream().reduce(Money.ZERO, Money::plus),
                bills.get(bills.size() - 1).creditLeft(),
                Stream.concat(warnings.stream(), bills.stream().flatMap(bill -> bill.warnings().stream()))
                        .distinct()
                        .toList());
    }

    @Override
    public String summary() {
        return Words.count(bills.size(), "bill") + " from "
                + Words.date(bills.get(0).from()) + " to "
                + Words.date(bills.get(bills.size() - 1).period().lastDay()) + (bills.size() == 1 ? " comes" : " come")
                + " to " + total
                + Bill.priceBasis(bills) + "."
                + (creditLeft.equals(Money.ZERO) ? "" : " A credit of " + creditLeft + " is left.");
    }
}
