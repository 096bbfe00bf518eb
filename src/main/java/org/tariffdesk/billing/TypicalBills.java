package org.tariffdesk.billing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.question.Explanation;
import org.tariffdesk.question.FactsJson;
import org.tariffdesk.question.Json;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Occasion;
import tools.jackson.databind.node.ObjectNode;

/** The typical customers' bills at each stop of a sweep. */
public final class TypicalBills {

    /** Sites of one class whose bills move by the same amount. */
    private record Move(
            AccountClass of,
            YearMonth month,
            BigDecimal kwh,
            @Nullable Money by,
            boolean billed) {}

    private record Shown(TypicalBill bill, List<AccountClass.Site> sites, BillSweep.Stop stop) {}

    private TypicalBills() {}

    static List<TypicalBill> moved(BillSweep sweep) {
        Map<Move, Shown> moves = new LinkedHashMap<>();
        Map<List<Object>, List<AccountClass.Site>> billed = new HashMap<>();
        for (BillSweep.Stop stop : sweep.stops()) {
            Occasion at = new Occasion(stop.of().schedule(), stop.month().atEndOfMonth());
            for (BigDecimal kwh : TypicalUsage.sizes(
                    sweep.after().rulebook().tables(), at, stop.of().rate())) {
                TypicalBill bill = bill(stop, kwh);
                boolean made = bill.before() != null || bill.after() != null;
                if (made) {
                    billed.computeIfAbsent(List.of(stop.of(), stop.month()), key -> new ArrayList<>())
                            .addAll(stop.sites());
                }
                if (made && !Money.ZERO.equals(bill.difference())) {
                    moves.merge(
                            new Move(stop.of(), stop.month(), kwh, bill.difference(), bill.after() != null),
                            new Shown(bill, stop.sites(), stop),
                            TypicalBills::joined);
                }
            }
        }
        return moves.values().stream()
                // With no zone there may be no whole bill, but every real account has one.
                .filter(shown -> shown.sites().stream().anyMatch(site -> site.zone() != RateZone.NOT_STATED)
                        || moves.values().stream()
                                .noneMatch(other ->
                                        other.stop().of().equals(shown.stop().of())
                                                && other.stop()
                                                                .scope()
                                                                .compareTo(shown.stop()
                                                                        .scope())
                                                        > 0))
                .map(shown -> named(
                        shown,
                        shown.stop()
                                .of()
                                .words(
                                        sweep.vocabulary(),
                                        shown.sites(),
                                        requireNonNull(billed.get(List.of(
                                                shown.stop().of(), shown.stop().month()))),
                                        shown.stop().sites())))
                .toList();
    }

    /** A whole bill stands for them, if one of them has one. */
    private static Shown joined(Shown first, Shown next) {
        Shown widest = next.stop().scope().compareTo(first.stop().scope()) > 0 ? next : first;
        return new Shown(
                widest.bill(),
                Stream.concat(first.sites().stream(), next.sites().stream()).toList(),
                widest.stop());
    }

    private static TypicalBill named(Shown shown, String who) {
        TypicalBill bill = shown.bill();
        return new TypicalBill(
                bill.schedule(), who, bill.month(), bill.kwh(), bill.before(), bill.after(), bill.request());
    }

    /** For each class and size, the first month that moves, and the one that moves most if that is a tenth more. */
    public static List<TypicalBill> telling(List<TypicalBill> moved) {
        Function<TypicalBill, BigDecimal> size = bill ->
                requireNonNullElse(bill.difference(), Money.ZERO).dollars().abs();
        return moved.stream()
                .collect(Collectors.groupingBy(
                        bill -> List.of(bill.schedule(), bill.who(), bill.kwh(), bill.after() == null),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .flatMap(months -> Stream.concat(
                        Stream.of(months.get(0)),
                        Stream.of(Collections.max(months, Comparator.comparing(size)))
                                .filter(most -> size.apply(most)
                                                .compareTo(size.apply(months.get(0))
                                                        .multiply(new BigDecimal("1.1")))
                                        > 0)))
                .toList();
    }

    private static TypicalBill bill(BillSweep.Stop stop, BigDecimal kwh) {
        AccountClass of = stop.of();
        List<Plan> plans = Stream.of(stop.before(), stop.after())
                .flatMap(planned -> Stream.ofNullable(planned.plan()))
                .toList();
        ServicePeriod period = ServicePeriod.of(stop.month());
        TypicalUsage.Month month = TypicalUsage.month(
                kwh,
                plans.isEmpty()
                        ? period.hours()
                        : plans.get(0).parts().portions().get(0).hours(),
                plans);
        ObjectNode request = Json.NODES
                .objectNode()
                .put("question", Bill.QUESTION.name())
                .put("schedule", of.schedule().code())
                .put("rate", of.rate().code())
                .put("supply", of.supply().code())
                .put("competitive", of.competitive())
                .put("intervalMeter", true)
                .put("voltage", stop.sites().get(0).voltage().code())
                .put("rateZone", stop.sites().get(0).zone().code())
                .put("scope", stop.scope().code())
                .put("from", period.from().toString())
                .put("until", period.until().toString());
        if (!of.facts().isEmpty()) {
            request.set("facts", FactsJson.of(of.facts()));
        }
        return new TypicalBill(
                of.schedule(),
                "",
                stop.month(),
                kwh,
                bill(stop.before().plan(), month),
                bill(stop.after().plan(), month),
                request.setAll(month.request()));
    }

    private static @Nullable Bill bill(@Nullable Plan plan, TypicalUsage.Month month) {
        return plan == null ? null : plan.bill(month.metered(), new Explanation());
    }
}
