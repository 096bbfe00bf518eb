package org.tariffdesk.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.tariffdesk.engine.Desk;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.testing.Ask;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A sample's year as one {@code bill} request for each account and month, made from its CSV files alone. */
final class SingleBills {
    private final List<ObjectNode> requests = new ArrayList<>();

    SingleBills(Path folder, Schedule schedule) throws IOException {
        Map<String, ArrayNode> hours = new HashMap<>();
        for (String[] day : rows(folder.resolve("hourly.csv"))) {
            ArrayNode month =
                    hours.computeIfAbsent(day[0] + day[1].substring(0, 7) + day[2], key -> Json.NODES.arrayNode());
            Arrays.stream(day).skip(3).map(BigDecimal::new).forEach(month::add);
        }
        for (String[] hour : rows(folder.resolve("prices.csv"))) {
            hours.computeIfAbsent(hour[0].substring(0, 7), key -> Json.NODES.arrayNode())
                    .add(new BigDecimal(hour[1]));
        }
        List<String> titles = List.of(
                Files.readAllLines(folder.resolve("accounts.csv")).get(0).split(","));
        for (String[] cells : rows(folder.resolve("accounts.csv"))) {
            for (int month = 1; month <= 12; month++) {
                requests.add(request(title -> cells[titles.indexOf(title)], YearMonth.of(2025, month), hours, schedule)
                        .put("schedule", schedule.code()));
            }
        }
    }

    Money total(Rulebook rulebook) {
        Desk desk = new Desk(rulebook, Ask.TODAY, Attachments.NONE);
        return requests.stream()
                .map(request -> ReplyWriter.json(desk.ask(request)))
                .peek(reply -> assertThat(reply.has("answer"))
                        .as(() -> reply.toString())
                        .isTrue())
                .map(reply -> Money.of(reply.at("/answer/total").decimalValue()))
                .reduce(Money.ZERO, Money::plus);
    }

    private static ObjectNode request(
            UnaryOperator<String> cell, YearMonth month, Map<String, ArrayNode> hours, Schedule schedule) {
        // Rider BGS of AIC-1 is for those below 150 kW in eleven months. The others may stay through May.
        boolean losesBgs = schedule == Schedule.AIC_1
                && Stream.of(Month.values())
                                .map(each -> cell.apply(Words.month(each).substring(0, 3) + " peak kW"))
                                .filter(kw -> !kw.isEmpty() && Integer.parseInt(kw) >= 150)
                                .count()
                        > 1;
        int sinceSwitch = cell.apply("Since").isEmpty()
                ? 1
                : month.compareTo(YearMonth.from(LocalDate.parse(cell.apply("Since"))));
        ObjectNode request = Json.NODES
                .objectNode()
                .put("question", "bill")
                .put("from", month.atDay(1).toString())
                .put("until", month.plusMonths(1).atDay(1).toString())
                .put("rate", cell.apply("Rate"))
                .put("voltage", cell.apply("Voltage"))
                .put("rateZone", cell.apply("Rate zone"))
                .put("supply", cell.apply(sinceSwitch < 0 ? "Previous supply" : "Supply"))
                .put("competitive", cell.apply("Competitive").equals("Yes"))
                .put("intervalMeter", cell.apply("Interval meter").equals("Yes"))
                .put("emergencyOnly", cell.apply("Emergency only").equals("Yes"));
        if (sinceSwitch == 0) {
            request.put("previousSupply", cell.apply("Previous supply"))
                    .put("switchedOn", month.atDay(1).toString());
        }
        if (losesBgs && request.get("supply").asString().equals("BGS") && month.getMonthValue() >= 6) {
            request.put("supply", "HSS").putObject("prices").set("dollarsPerMwh", hours.get(month.toString()));
            if (month.getMonthValue() == 6 && sinceSwitch > 0) {
                request.put("previousSupply", "BGS")
                        .put("switchedOn", month.atDay(1).toString());
            }
        }
        if (!cell.apply("Partial requirements").isEmpty()) {
            request.put("partialRequirements", true).put("method", cell.apply("Partial requirements"));
        }
        Map.of(
                        "plcKw",
                        "PLC (kW)",
                        "capacityKw",
                        "Generator (kW)",
                        "fixedKw",
                        "Fixed (kW)",
                        "companyPercent",
                        "Company share (%)")
                .forEach((field, title) ->
                        request.put(field, cell.apply(title).isEmpty() ? null : new BigDecimal(cell.apply(title))));
        ArrayNode delivered = hours.get(cell.apply("Account") + month);
        ArrayNode generated = hours.get(cell.apply("Account") + month + "Yes");
        if (delivered == null) {
            request.putObject("usage")
                    .put(
                            "kwh",
                            new BigDecimal(
                                    cell.apply(Words.month(month.getMonth()).substring(0, 3) + " kWh")));
        } else {
            request.putObject("usage").set("hourlyKwh", delivered);
            request.putObject("prices").set("dollarsPerMwh", hours.get(month.toString()));
        }
        if (generated != null) {
            request.putObject("generated").set("hourlyKwh", generated);
        }
        return request;
    }

    private static List<String[]> rows(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
    }
}
