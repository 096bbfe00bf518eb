package org.tariffdesk.simulation;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.population.Population;
import org.tariffdesk.population.Progress;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.testing.MemoryChunks;
import org.tariffdesk.workbook.Shipped;

/**
 * Worked out apart from the code, from the shipped tables for 2027. BGS-1 is 8.2¢ in summer and 7.31¢ otherwise, with 0.366¢ less 0.028¢ of
 * adjustments, so 500 kWh cost $42.69 or $38.24. Transmission adds $13.83, which makes an average month $53.55. Bill group 4 is read on
 * 4 February, 7 July and 5 August, and then on 6 January and 4 February 2028.
 */
class ResponseTest {
    private static final Side LIVE = new Side(Ask.SHIPPED, Schedule.AIC_1);
    private static final Side HALF_TERM =
            new Side(Rulebook.of(Edits.set(Shipped.tables(), "MT-01", "Minimum term", "6")), Schedule.AIC_1);
    private static final String TITLES = "Account,Rate,Supply,Since,Bill group"
            + Stream.of(Month.values()).map(month -> "," + month + " kWh").collect(joining());
    private static final Population HOMES = population(
            "held,DS-1,BGS,2025-02-04,4" + ",500".repeat(12),
            "free,DS-1,BGS,2019-01-01,4" + ",500".repeat(12),
            "small,DS-1,BGS,2019-01-01,4" + ",100".repeat(12));
    private static final Runner RUNNER = new Runner(1, Progress.NONE);

    @Test
    void halvingTheTermCostsWhatTheCustomersWhoLeaveSoonerWouldHavePaid() {
        Simulation simulation = new Simulation(LIVE, HALF_TERM, HOMES, Span.of(2027), everyone("5", "9"));
        Report report = RUNNER.run(simulation, new MemoryChunks());
        Migration migration = report.migration();

        // A RES at 9¢ saves $8.55 a month on 500 kWh, and $1.72 on 100. Asked on 1 July, the switch falls on the day
        // after six months end.
        assertThat(simulation
                        .explain(HOMES.find("held").orElseThrow())
                        .outcome()
                        .responded()
                        .draftMoves())
                .containsExactly(new Move(
                        LocalDate.of(2027, 7, 1),
                        LocalDate.of(2027, 8, 5),
                        Supply.BGS,
                        Supply.RES,
                        Money.parse("8.55")));
        // With none: 2 × $476.68 + $95.36. 'free' pays for January and February alone, and 'held' then leaves $42.69 +
        // 3 × $38.24.
        assertThat(List.of(
                        report.baselineTotal(), report.draftTotal(), migration.baselineTotal(), migration.draftTotal()))
                .map(Money::toString)
                .containsExactly("$1,048.72", "$1,048.72", "$648.52", "$491.11");
        assertThat(migration.flows()).containsExactly(new Migration.Flow(Supply.BGS, Supply.RES, 1, 2));
        // 'held' looks from March, to December or to June.
        assertThat(List.of(
                        migration.baselineLooks().refused(),
                        migration.draftLooks().refused()))
                .containsExactly(10L, 4L);
        assertThat(migration.months())
                .filteredOn(one -> one.supply() == Supply.RES)
                .map(one -> one.draft().kwh().intValue())
                .containsExactly(0, 0, 500, 500, 500, 500, 500, 500, 1000, 1000, 1000, 1000);
        assertThat(report.summary()).contains("If customers respond as assumed, supply revenue falls by $157.41");
    }

    @Test
    void termsAndMovesGoOnIntoTheNextYear() {
        Report report = run(HALF_TERM, HOMES, Span.of(2027, 1, 2), everyone("5", "9"));

        // Under the baseline, 'held' leaves at its read on 4 February 2028, after two more bills of $38.24.
        assertThat(report.migration().total().change()).isEqualTo(Money.parse("-233.89"));
        assertThat(report.byYear())
                .extracting(Report.Total::label, Report.Total::draft)
                .containsExactly(tuple("2027", Money.parse("1048.72")), tuple("2028", Money.parse("1048.72")));
    }

    @Test
    void noOneMovesToASupplyThatItDoesNotConsider() {
        Response loyal =
                new Response(BigDecimal.valueOf(100), Money.ZERO, new BigDecimal("9"), 12, 1, List.of(Supply.BGS));

        assertThat(run(LIVE, HOMES, Span.of(2027), loyal).summary())
                .startsWith("Nothing changes")
                .contains("with 0 moves");
    }

    @Test
    void aSavingMustPassTheAmount() {
        assertThat(run(LIVE, HOMES, Span.of(2027), everyone("8.55", "9"))
                        .migration()
                        .draftMoves())
                .isEqualTo(1);
        assertThat(run(LIVE, HOMES, Span.of(2027), everyone("8.56", "9"))
                        .migration()
                        .draftMoves())
                .isZero();
    }

    @Test
    void aCustomerWhoLooksOneMonthAheadLeavesForTheSummerAndIsHeldOnItsReturn() {
        Response shortSighted =
                new Response(BigDecimal.valueOf(100), Money.parse("1"), new BigDecimal("10.8"), 1, 1, List.of());
        Simulation simulation = new Simulation(LIVE, HALF_TERM, HOMES, Span.of(2027, 1, 2), shortSighted);
        Outcome.Responded free =
                simulation.explain(HOMES.find("free").orElseThrow()).outcome().responded();

        // The RES's $54 lies between $52.07 and $56.52. Back on BGS from October, twelve months keep it there for all
        // of the next summer.
        assertThat(free.baselineMoves())
                .map(Move::billedFrom)
                .map(LocalDate::toString)
                .containsExactly("2027-07-01", "2027-11-01");
        assertThat(free.draftMoves())
                .map(Move::billedFrom)
                .map(LocalDate::toString)
                .containsExactly("2027-07-01", "2027-11-01", "2028-07-01", "2028-11-01");
    }

    @Test
    void aSwitchThatCannotBeDecidedIsNotMadeAndIsCounted() {
        Migration migration = run(
                        LIVE, population("lost,DS-1,BGS,," + ",500".repeat(12)), Span.of(2027), everyone("5", "9"))
                .migration();

        assertThat(migration.flows()).isEmpty();
        assertThat(migration.gaps())
                .singleElement()
                .extracting(Migration.Gap::sentence)
                .asString()
                .contains("could not be decided", "For lost: ", "bill group");
    }

    @Test
    void aboutTheStatedShareLookAndAnotherSeedPicksOthers() {
        LongFunction<List<Integer>> looking = seed -> IntStream.range(0, 20_000)
                .filter(number -> Draws.of(
                                new Response(new BigDecimal("2.5"), Money.ZERO, BigDecimal.TEN, 12, seed, List.of()),
                                "S" + number)
                        .looksIn(YearMonth.of(2027, 6)))
                .boxed()
                .toList();

        // 500 are expected, with a standard deviation of 22.
        assertThat(looking.apply(1)).hasSizeBetween(430, 570).isEqualTo(looking.apply(1));
        assertThat(looking.apply(2)).filteredOn(looking.apply(1)::contains).hasSizeLessThan(40);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 5, 9, lookPercent",
        "101, 5, 9, lookPercent",
        "5, -1, 9, leastSaving",
        "5, 5, 0.09, resPrice",
        "5, 5, , resPrice",
        ", 5, 9, lookPercent"
    })
    void aBadAssumptionIsNamed(BigDecimal share, BigDecimal saving, BigDecimal price, String field) {
        assertThatThrownBy(() -> Response.of(share, saving, price, null, null, null))
                .isInstanceOfSatisfying(
                        TariffException.class,
                        refused -> assertThat(refused.field()).isEqualTo(field));
    }

    static Response everyone(String saving, String resPrice) {
        return new Response(BigDecimal.valueOf(100), Money.parse(saving), new BigDecimal(resPrice), 12, 1, List.of());
    }

    private static Report run(Side draft, Population population, Span span, Response response) {
        return RUNNER.run(new Simulation(LIVE, draft, population, span, response), new MemoryChunks());
    }

    private static Population population(String... rows) {
        return MemoryChunks.population(TITLES + "\n" + String.join("\n", rows));
    }
}
