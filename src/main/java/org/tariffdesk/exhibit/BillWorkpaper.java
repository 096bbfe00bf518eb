package org.tariffdesk.exhibit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.tariffdesk.billing.Bill;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Words;

/** The lines of the typical bills, which the exhibit's formulas add up. A rate has one cell, whatever bills it is on. */
final class BillWorkpaper {
    private record Price(String who, String side, String charge, BigDecimal rate, String unit) {}

    private record Item(Price price, BigDecimal quantity, String unit, Money amount) {}

    private final Map<Price, Figure> rates = new LinkedHashMap<>();
    private final List<Exhibit.Line> lines = new ArrayList<>();

    /** What the bills come to together. A line that several of them have alike is written once. */
    Figure total(String who, String side, String which, List<Bill> bills) {
        Map<Item, Long> items = bills.stream()
                .flatMap(bill -> bill.lines().stream())
                .map(line -> new Item(
                        new Price(who, side, line.label(), line.rate(), line.rateUnit()),
                        line.quantity(),
                        line.unit(),
                        line.amount()))
                .collect(Collectors.groupingBy(item -> item, LinkedHashMap::new, Collectors.counting()));
        List<Figure> amounts = new ArrayList<>();
        items.forEach(
                (item, count) -> amounts.add(line(who + ", " + which + ": " + Words.uncapitalized(side), item, count)));
        return Figure.sum(amounts);
    }

    private Figure line(String group, Item item, long count) {
        Price price = item.price();
        int places = Entry.places(price.unit());
        Figure quantity = Entry.given(item.quantity());
        Figure rate = Money.of(item.quantity().multiply(price.rate()).movePointLeft(places))
                        .equals(item.amount())
                ? rates.computeIfAbsent(price, key -> Entry.given(key.rate()))
                : null;
        Figure each = rate == null ? Entry.given(item.amount()) : Entry.charged(quantity, rate, places);
        Figure bills = Entry.given(BigDecimal.valueOf(count));
        Figure amount = each.multiply(bills);
        lines.add(new Exhibit.Line(
                group,
                List.of(
                        Entry.of(price.charge()),
                        Entry.Format.QUANTITY.of(quantity),
                        Entry.of(item.unit()),
                        rate == null ? Entry.BLANK : Entry.Format.RATE.of(rate),
                        Entry.of(rate == null ? "" : price.unit()),
                        Entry.Format.DOLLARS.of(each),
                        Entry.Format.WHOLE.of(bills),
                        Entry.Format.DOLLARS.of(amount)),
                false));
        return amount;
    }

    List<Exhibit.Table> tables() {
        List<Exhibit.Line> priced = rates.entrySet().stream()
                .collect(Collectors.groupingBy(
                        rate -> rate.getKey().who() + ": "
                                + Words.uncapitalized(rate.getKey().side()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .entrySet()
                .stream()
                .flatMap(group -> group.getValue().stream()
                        .map(rate -> new Exhibit.Line(
                                group.getKey(),
                                List.of(
                                        Entry.of(rate.getKey().charge()),
                                        Entry.Format.RATE.of(rate.getValue()),
                                        Entry.of(rate.getKey().unit())),
                                false)))
                .toList();
        return List.of(
                new Exhibit.Table(
                        "Rates of the typical bills",
                        Exhibit.Weight.WORKPAPER,
                        List.of("Charge", "Rate", "Unit"),
                        priced,
                        List.of(
                                "Change a rate here and the typical bills follow. A charge that has several rates in the year is listed for each.")),
                new Exhibit.Table(
                        "Lines of the typical bills",
                        Exhibit.Weight.WORKPAPER,
                        List.of("Charge", "Quantity", "Unit", "Rate", "Rate unit", "On each bill", "Bills", "Amount"),
                        lines,
                        List.of(
                                "Quantities are figures, and so are the dollars that a percentage is charged on. So is an amount that no one rate gives.")));
    }
}
