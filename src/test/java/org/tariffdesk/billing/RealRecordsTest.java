package org.tariffdesk.billing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.metering.UsageFile;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Explanation;
import org.tariffdesk.question.Json;
import org.tariffdesk.tariff.ErrorCode;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Needs;
import org.tariffdesk.testing.Urdb;
import org.tariffdesk.urdb.UrdbRecord;
import tools.jackson.databind.JsonNode;

/** OpenEI's records through 2017, against a calculation that shares no code with the engine. */
class RealRecordsTest {
    private static final List<ServicePeriod> YEAR = IntStream.rangeClosed(1, 12)
            .mapToObj(month -> ServicePeriod.of(YearMonth.of(2017, month)))
            .toList();

    /** A building's year, as the engine reads it and as plain numbers. */
    private record Building(List<Metered> metered, List<Double> kwh) {
        static Building of(String name) throws IOException {
            Path path = Needs.shared("data/urdb/" + name + "-office-2017.csv");
            UsageFile file =
                    UsageFile.read(Attachments.onDisk().find(path.toString(), "usage"), "usage", ZoneOffset.UTC);
            return new Building(
                    YEAR.stream().map(month -> Metered.of(file.usage(month))).toList(),
                    Files.readAllLines(path).stream()
                            .skip(1)
                            .map(line -> Double.valueOf(line.substring(line.indexOf(',') + 1)))
                            .toList());
        }

        List<Bill> bills(UrdbRecord record) {
            return new RecordBills(Ask.SHIPPED, record, ZoneOffset.UTC)
                    .bills(YEAR, metered, Carried.NOTHING, new Explanation());
        }
    }

    /** It prints the counts that the manual gives. Anything but a {@link TariffException} fails it. */
    @Test
    void atLeast95PercentAreBilledAndNoneCrashes() throws IOException {
        Building office = Building.of("small");
        List<String> records = Urdb.real();
        Map<String, Integer> counts = new ConcurrentSkipListMap<>();
        records.parallelStream().forEach(json -> {
            Stream<String> outcomes;
            try {
                List<Bill> bills = office.bills(UrdbRecord.parse(json, null));
                List<String> warnings = bills.get(0).warnings();
                outcomes = Stream.concat(
                        Stream.of("Billed", warnings.isEmpty() ? "Billed with no warning" : "Billed with a warning"),
                        warnings.stream().map(warning -> "Warned: " + reason(warning)));
            } catch (TariffException refusal) {
                outcomes = Stream.of("Refused: " + reason(refusal.getMessage()));
            }
            outcomes.distinct().forEach(outcome -> counts.merge(outcome, 1, Integer::sum));
        });
        counts.forEach((outcome, count) -> System.out.println(count + "\t" + outcome));
        assertThat(counts.get("Billed")).isGreaterThanOrEqualTo((int) Math.ceil(records.size() * 0.95));
        assertThat(Files.readString(Path.of("docs", "urdb.md"))).contains(Words.number(counts.get("Billed")));
    }

    @Test
    void ratchetsMatchASeparateCalculation() throws IOException {
        List<String> ratcheted = Urdb.real().stream()
                .filter(json -> json.contains("lookbackpercent"))
                .toList();
        int raised = 0;
        for (Building building : List.of(Building.of("small"), Building.of("medium"))) {
            for (String json : ratcheted) {
                JsonNode record = Json.parse(json);
                List<Bill> bills;
                try {
                    bills = building.bills(UrdbRecord.parse(json, null));
                } catch (TariffException refusal) {
                    assertThat(refusal.code()).isEqualTo(ErrorCode.NOT_COVERED);
                    continue;
                }
                double share = record.get("lookbackpercent").doubleValue();
                for (int month = 0; month < 12; month++) {
                    double expected = demand(record, building.kwh(), month, share);
                    raised += expected > demand(record, building.kwh(), month, 0) ? 1 : 0;
                    assertThat(bills.get(month).lines().stream()
                                    .filter(line -> line.lineName().code().endsWith("DEMAND"))
                                    .mapToDouble(line -> line.amount().dollars().doubleValue())
                                    .sum())
                            .as("%s in month %d", record.get("label"), month + 1)
                            .isCloseTo(expected, Offset.offset(0.03));
                }
            }
        }
        System.out.println(raised + "\tbills raised by a ratchet, of " + ratcheted.size() + " records");
        assertThat(raised).isGreaterThan(100);
    }

    private static String reason(String message) {
        return message.replaceFirst("^\\S+: ", "").replaceAll("\\d[\\d,.]* (kW|minutes)", "N $1");
    }

    /** A month's flat and time-of-use demand charges, straight from the JSON. */
    private static double demand(JsonNode record, List<Double> kwh, int month, double share) {
        int days = YEAR.get(month).days();
        double flat = 0;
        if (record.has("flatdemandstructure")) {
            JsonNode tiers = record.get("flatdemandstructure")
                    .get(record.path("flatdemandmonths").path(month).asInt(0));
            flat = tiered(tiers, billed(record, kwh, month, share, hour -> true))
                    * (record.path("flatdemandunit").asString("").contains("daily") ? days : 1);
        }
        boolean flatCosts = record.path("flatdemandstructure").findValues("rate").stream()
                .anyMatch(rate -> rate.doubleValue() != 0);
        double timed = 0;
        for (int i = 0; i < record.path("demandratestructure").size(); i++) {
            int period = i;
            if (record.get("demandweekdayschedule")
                            .get(month)
                            .valueStream()
                            .noneMatch(each -> each.intValue() == period)
                    && record.get("demandweekendschedule")
                            .get(month)
                            .valueStream()
                            .noneMatch(each -> each.intValue() == period)) {
                continue;
            }
            Predicate<LocalDateTime> within = hour -> period
                    == record.get(
                                    hour.getDayOfWeek().getValue() > 5
                                            ? "demandweekendschedule"
                                            : "demandweekdayschedule")
                            .get(month)
                            .get(hour.getHour())
                            .intValue();
            timed += tiered(
                    record.get("demandratestructure").get(period),
                    billed(record, kwh, month, flatCosts ? 0 : share, within));
        }
        return flat + timed * (record.path("demandrateunit").asString("").contains("daily") ? days : 1);
    }

    private static double billed(
            JsonNode record, List<Double> kwh, int month, double share, Predicate<LocalDateTime> within) {
        double kw = 0;
        for (int its = 0; its <= month; its++) {
            double counted =
                    its == month ? 1 : record.get("lookbackmonths").get(its).booleanValue() ? share : 0;
            LocalDate first = LocalDate.of(2017, its + 1, 1);
            for (int i = 0; counted > 0 && i < first.lengthOfMonth() * 24; i++) {
                double drawn = counted * kwh.get((first.getDayOfYear() - 1) * 24 + i);
                if (drawn > kw && within.test(first.atStartOfDay().plusHours(i))) {
                    kw = drawn;
                }
            }
        }
        return kw;
    }

    private static double tiered(JsonNode tiers, double kw) {
        double dollars = 0;
        double reached = 0;
        for (JsonNode tier : tiers) {
            double end = Math.max(reached, Math.min(kw, tier.path("max").asDouble(kw)));
            dollars += (end - reached)
                    * (tier.path("rate").asDouble(0) + tier.path("adj").asDouble(0));
            reached = end;
        }
        return dollars;
    }
}
