package org.tariffdesk.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.Value;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.workbook.Shipped;

/** The analysis, against trying every customer on every day, in a table with choices, flags, ranges and dates. */
class CoveragePropertyTest {
    private static final Template TEMPLATE = Shipped.tables().get("Mass Market").template();
    // Rows start and end in the days around the start of AIC-1, so some of them can never be reached.
    private static final LocalDate AIC_BEGINS = LocalDate.of(2008, 6, 1);
    private static final LocalDate CIPS_BEGINS = LocalDate.of(2007, 1, 2);

    record Rule(
            Set<Schedule> schedules,
            LocalDate from,
            LocalDate until,
            Set<Rate> rates,
            String known,
            int above,
            int atMost) {
        boolean covers(Customer customer) {
            return (schedules.isEmpty() || schedules.contains(customer.schedule))
                    && !customer.day.isBefore(from)
                    && customer.day.isBefore(until)
                    && (rates.isEmpty() || rates.contains(customer.rate))
                    && (known.isEmpty() || known.equals("Yes") == customer.known)
                    && (above < 0 || customer.halfKwh > 2 * above)
                    && (atMost < 0 || customer.halfKwh <= 2 * atMost);
        }

        Row row(int number) {
            List<String> cells = List.of(
                    "R-" + number,
                    String.join(",", Terms.labels(schedules)),
                    from.toString(),
                    until.equals(LocalDate.MAX) ? "" : until.toString(),
                    String.join(",", Terms.labels(rates)),
                    known,
                    above < 0 ? "" : "" + above,
                    atMost < 0 ? "" : "" + atMost,
                    "Yes",
                    "Says",
                    "Source",
                    "");
            return new Row(
                    TEMPLATE,
                    number,
                    TEMPLATE.columns().stream()
                            .map(c -> c.read(Cell.typed(cells.get(c.index()))))
                            .toList());
        }
    }

    record Customer(Schedule schedule, LocalDate day, Rate rate, boolean known, int halfKwh) {
        List<Value> values() {
            return List.of(
                    new Value.Chosen(List.of(rate)),
                    new Value.Flag(known),
                    new Value.Amount(BigDecimal.valueOf(halfKwh * 5L, 1)),
                    new Value.Day(day));
        }
    }

    @Property(tries = 200, seed = "20070102")
    void gapsOverlapsAndUnreachableRowsAreExactlyThoseOfBruteForce(@ForAll("tables") List<Rule> rules) {
        List<Row> rows = IntStream.range(0, rules.size())
                .mapToObj(i -> rules.get(i).row(i))
                .toList();
        Coverage coverage = Coverage.of(Table.of(TEMPLATE, rows), Shipped.tables());

        Set<Coverage.Pair> overlapping = new HashSet<>();
        Set<Integer> reached = new HashSet<>();
        Set<Integer> alone = new HashSet<>();
        List<Customer> misjudged = new ArrayList<>();
        for (Customer customer : everyCustomer()) {
            List<Integer> matching = IntStream.range(0, rules.size())
                    .filter(i -> rules.get(i).covers(customer))
                    .boxed()
                    .toList();
            List<Value> values = customer.values();
            long gaps = coverage.gaps().stream()
                    .filter(gap -> gap.contains(customer.schedule, values))
                    .count();
            if (gaps != (matching.isEmpty() ? 1 : 0)) {
                misjudged.add(customer);
            }
            reached.addAll(matching);
            alone.addAll(matching.size() == 1 ? matching : List.of());
            matching.forEach(
                    a -> matching.stream().filter(b -> a < b).forEach(b -> overlapping.add(new Coverage.Pair(a, b))));
        }

        assertThat(misjudged).isEmpty();
        assertThat(coverage.overlaps().keySet()).isEqualTo(overlapping);
        for (int i = 0; i < rules.size(); i++) {
            assertThat(coverage.reachable(i)).isEqualTo(reached.contains(i));
            assertThat(coverage.everAlone(i)).isEqualTo(alone.contains(i));
        }
        coverage.gaps().forEach(gap -> assertThat(rules).noneMatch(rule -> rule.covers(example(gap))));
        coverage.overlaps()
                .forEach((pair, region) -> assertThat(List.of(rules.get(pair.first()), rules.get(pair.second())))
                        .allMatch(rule -> rule.covers(example(region))));
    }

    @Provide
    Arbitrary<List<Rule>> tables() {
        Arbitrary<LocalDate> days = Arbitraries.integers().between(-3, 3).map(AIC_BEGINS::plusDays);
        Arbitrary<Integer> limits = Arbitraries.of(-1, -1, -1, 0, 1, 2, 4);
        return Combinators.combine(
                        Arbitraries.of(Schedule.class).set().ofMaxSize(2),
                        Arbitraries.oneOf(days, Arbitraries.just(CIPS_BEGINS)),
                        Arbitraries.oneOf(days, Arbitraries.just(LocalDate.MAX)),
                        Arbitraries.of(Rate.class).set().ofMaxSize(4),
                        Arbitraries.of("", "", "Yes", "No"),
                        limits,
                        limits)
                .as(Rule::new)
                .filter(rule -> rule.until.isAfter(rule.from))
                .list()
                .ofMaxSize(8);
    }

    private static Customer example(Region region) {
        List<Value> values = region.example();
        return new Customer(
                (Schedule) region.schedule(),
                region.firstDay(),
                (Rate) ((Value.Chosen) values.get(0)).terms().get(0),
                ((Value.Flag) values.get(1)).yes(),
                ((Value.Amount) values.get(2))
                        .number()
                        .multiply(BigDecimal.valueOf(2))
                        .min(BigDecimal.valueOf(99))
                        .intValueExact());
    }

    private static List<Customer> everyCustomer() {
        List<Customer> customers = new ArrayList<>();
        List<LocalDate> days = Stream.concat(
                        Stream.of(CIPS_BEGINS), AIC_BEGINS.minusDays(4).datesUntil(AIC_BEGINS.plusDays(5)))
                .toList();
        for (Schedule schedule : Schedule.values()) {
            for (LocalDate day : days) {
                for (Rate rate : Rate.values()) {
                    for (int half = 0;
                            half <= 10 && (schedule == Schedule.CIPS_16 || !day.isBefore(AIC_BEGINS));
                            half++) {
                        customers.add(new Customer(schedule, day, rate, false, half));
                        customers.add(new Customer(schedule, day, rate, true, half));
                    }
                }
            }
        }
        return customers;
    }
}
