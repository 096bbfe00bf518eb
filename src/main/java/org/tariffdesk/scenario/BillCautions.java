package org.tariffdesk.scenario;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.tariffdesk.billing.Bill;
import org.tariffdesk.billing.BillLine;
import org.tariffdesk.billing.GivenCharges;
import org.tariffdesk.billing.Scope;
import org.tariffdesk.billing.Section;
import org.tariffdesk.billing.TypicalBill;
import org.tariffdesk.table.Place;
import org.tariffdesk.table.Problem;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.Words;
import tools.jackson.databind.JsonNode;

/** What the typical bills show: one that jumps or is lost, and a new one at an unlikely price. */
final class BillCautions {
    private static final BigDecimal JUMP_PERCENT = BigDecimal.TEN;

    private BillCautions() {}

    /** One for each class. The typical bills have its other voltages, zones and months. */
    static Stream<Problem> of(List<TypicalBill> bills) {
        Map<JsonNode, String> first = new LinkedHashMap<>();
        bills.forEach(bill -> doubt(bill).ifPresent(words -> first.putIfAbsent(bill.accountClass(), words)));
        return first.values().stream().map(words -> Problem.warning(Place.ofFile("Typical bills"), words, ""));
    }

    private static Optional<String> doubt(TypicalBill bill) {
        Bill was = bill.before();
        Bill now = bill.after();
        String whose = "bill for " + bill.who() + " under " + bill.schedule().label();
        String sized = bill.monthWords() + " " + whose + ", at " + Words.number(bill.kwh()) + " kWh, ";
        if (now == null) {
            boolean whole = requireNonNull(was).scope() == Scope.WHOLE;
            return Optional.of("From " + bill.monthWords() + " there is no " + (whole ? "whole " : "") + whose + ".");
        } else if (was == null) {
            BigDecimal cents = supply(now).dollars().movePointRight(2).divide(bill.kwh(), 2, Money.ROUNDING);
            return now.supplyNames().contains(Supply.RES) || GivenCharges.isLikely(cents)
                    ? Optional.empty()
                    : Optional.of("The new " + sized + "has supply at " + Words.number(cents)
                            + "¢ a kWh. Check the prices' units.");
        } else if (jumps(was.total(), now.total())) {
            return Optional.of("The " + sized + "goes from " + was.total() + " to " + now.total() + ".");
        }
        // Delivery is the larger part of many a bill, and must not hide a jump in supply.
        return jumps(supply(was), supply(now))
                ? Optional.of(
                        "The supply part of the " + sized + "goes from " + supply(was) + " to " + supply(now) + ".")
                : Optional.empty();
    }

    private static boolean jumps(Money was, Money now) {
        return !was.equals(now)
                && now.minus(was)
                                .dollars()
                                .abs()
                                .compareTo(was.percent(JUMP_PERCENT).dollars().abs())
                        >= 0;
    }

    private static Money supply(Bill bill) {
        return bill.lines(Section.SUPPLY).stream().map(BillLine::amount).reduce(Money.ZERO, Money::plus);
    }
}
