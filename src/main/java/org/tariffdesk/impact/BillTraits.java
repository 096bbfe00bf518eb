package org.tariffdesk.impact;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.tariffdesk.billing.TypicalUsage;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.question.Field;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.question.Shape;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Within;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** What a bill's request has beyond plain fields: its period, its usage and the hourly data, all for the date's month. */
final class BillTraits {
    private static final Set<String> PLAIN =
            Set.of("rateZone", "scope", "method", "previousSupply", "intervalDataRequested", "firstBill");

    private static final List<Integer> ODD_LENGTHS = List.of(12, 22, 26, 38, 45);

    private BillTraits() {}

    static boolean takes(Field field) {
        return PLAIN.contains(field.name())
                || (field.component().getDeclaringRecord() == Account.class
                        && !field.name().equals("billGroup"));
    }

    static ServicePeriod period(JsonNode request) {
        return new ServicePeriod(day(request, "from"), day(request, "until"));
    }

    static List<Trait> of(Limits limits) {
        Limits.Figures kwh = limits.in("kWh");
        // A bill may fall at one size and rise at another, and a thousandth of a cent shows only at a large one.
        NavigableSet<BigDecimal> sizes = new TreeSet<>(kwh.all());
        IntStream.of(500, 1000, 2000, 3000, 5000, 10_000, 1_000_000)
                .mapToObj(BigDecimal::valueOf)
                .forEach(sizes::add);
        return List.of(
                new Size(
                        new Slot("usage", "kwh", "Usage (kWh)"),
                        new Shape.Numeric(BigDecimal.class, 1, Within.LIMIT),
                        false,
                        new Limits.Figures(sizes, kwh.moved())),
                new Trait.Recipe(ODD_LENGTHS.size() + 1, true, BillTraits::dates),
                new Trait.Recipe(
                        2,
                        false,
                        BillTraits::switchDay,
                        request -> request.path("switchedOn").equals(request.path("from")) ? 0 : 1),
                optional(
                        "exported",
                        0,
                        (request, on) -> request.putObject("exported")
                                .put("kwh", kwh(request).divide(BigDecimal.valueOf(4)))),
                optional("earlierPeaksKw", 0, (request, on) -> {
                    ArrayNode peaks = request.putArray("earlierPeaksKw");
                    IntStream.range(0, 24)
                            .forEach(month -> peaks.add(kwh(request).multiply(BigDecimal.valueOf(24L - month))));
                }),
                optional(
                        "charges",
                        0,
                        (request, on) -> request.putObject("charges").put("resPrice", 9)),
                optional("plcKw", 3, (request, on) -> request.put("plcKw", TypicalUsage.plcKw(kwh(request)))),
                new Trait.Recipe(
                        4,
                        true,
                        BillTraits::hourly,
                        request -> request.has("prices")
                                ? 3
                                : request.path("usage").has("hourlyKwh") ? 1 : 0),
                new Trait.Recipe(3, true, BillTraits::losses));
    }

    /** {@code often} makes the field that many more times as likely as its absence. */
    private static Trait optional(String name, int often, BiConsumer<ObjectNode, LocalDate> put) {
        return new Trait.Recipe(
                2 + often,
                often == 0,
                (request, value, on) -> {
                    if (value > 0) {
                        put.accept(request, on);
                    }
                },
                request -> request.has(name) ? 1 : 0);
    }

    private static void dates(ObjectNode request, int length, LocalDate on) {
        LocalDate until = on.withDayOfMonth(1).plusMonths(1);
        LocalDate from = length == 0 ? on.withDayOfMonth(1) : until.minusDays(ODD_LENGTHS.get(length - 1));
        request.put("from", from.toString()).put("until", until.toString()).remove("on");
    }

    private static void switchDay(ObjectNode request, int offCycle, LocalDate on) {
        if (request.has("previousSupply")) {
            request.put(
                    "switchedOn", day(request, "from").plusDays(10L * offCycle).toString());
        }
        if (request.has("method")) {
            request.put("fixedKw", TypicalUsage.plcKw(kwh(request)).movePointLeft(1))
                    .put("companyPercent", 40);
        }
    }

    /** The first bit gives usage by the hour, and the second gives market prices. */
    private static void hourly(ObjectNode request, int bits, LocalDate on) {
        int hours = hours(request);
        if (bits >= 2) {
            request.putObject("prices").set("dollarsPerMwh", repeated(TypicalUsage.DOLLARS_PER_MWH, hours));
        }
        if (bits % 2 == 1) {
            if (request.has("capacityKw")) {
                request.putObject("generated").set("hourlyKwh", repeated(TypicalUsage.plcKw(kwh(request)), hours));
            }
            for (String field : List.of("exported", "usage")) {
                if (request.get(field) instanceof ObjectNode total) {
                    total.set(
                            "hourlyKwh",
                            ReplyWriter.value(
                                    TypicalUsage.hourly(total.remove("kwh").decimalValue(), hours)));
                }
            }
        }
    }

    private static void losses(ObjectNode request, int kind, LocalDate on) {
        if (kind > 0 && request.has("prices")) {
            request.putObject("losses")
                    .set(
                            kind == 1 ? "systemLoadMw" : "multipliers",
                            repeated(new BigDecimal(kind == 1 ? "5000" : "1.05"), hours(request)));
        }
    }

    private static ArrayNode repeated(BigDecimal figure, int times) {
        return Json.NODES.arrayNode(times).addAll(Collections.nCopies(times, Json.NODES.numberNode(figure)));
    }

    private static int hours(ObjectNode request) {
        return period(request).hours().count();
    }

    private static BigDecimal kwh(ObjectNode request) {
        return request.path("usage").path("kwh").decimalValue();
    }

    private static LocalDate day(JsonNode request, String field) {
        return LocalDate.parse(request.path(field).stringValue());
    }
}
