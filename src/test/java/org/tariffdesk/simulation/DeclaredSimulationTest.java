package org.tariffdesk.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.population.Member;
import org.tariffdesk.population.Packed;
import org.tariffdesk.population.Population;
import org.tariffdesk.population.PopulationFiles;
import org.tariffdesk.population.Progress;
import org.tariffdesk.population.Sample;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.CentralTime;
import org.tariffdesk.tariff.Facts;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Changes;
import org.tariffdesk.testing.MemoryChunks;

class DeclaredSimulationTest {
    private static final Rulebook DRAFT = Rulebook.of(Changes.example(
            "income-discount", "assistance-bar", "export-credit", "second-utility", "time-of-use", "ev-class"));
    private static final String MONTHS =
            Stream.of(Month.values()).map(month -> "," + month + " kWh").collect(joining());

    @Test
    void eachAccountsOwnFactsReachItsBillsAndDecisionsAndACreditIsCarried() {
        Simulation simulation = simulation(
                Schedule.AIC_1,
                "Account,Rate,Supply,Bill group,Income band,onAssistance,solar,Jun exported kWh" + MONTHS,
                "plain,DS-1,BGS,4,,,," + ",100".repeat(12),
                "helped,DS-1,BGS,4,tier a,yes,," + ",100".repeat(12),
                "panels,DS-1,BGS,4,,,yes,1000" + ",100".repeat(12));

        List<Outcome> outcomes = simulation.run(0, member -> true).outcomes();

        // From June, 23.5% of four summer months' $8.20 and of three others' $7.31.
        assertThat(outcomes)
                .extracting(Outcome::change)
                .containsExactly(Money.ZERO, Money.parse("-12.88"), Money.parse("-46.31"));
        assertThat(outcomes.get(1).flips())
                .map(Flip::toString)
                .containsExactly(
                        "New service on RES (new connection): Yes → No (AST-C)",
                        "New service on RES (successor account): Yes → No (AST-C)",
                        "Free to switch: Yes → No (AST-C)",
                        "Enrollment accepted: Yes → No (AST-C)");
        assertThat(simulation
                        .explain(simulation.population().find("panels").orElseThrow())
                        .months()
                        .subList(5, 11))
                .extracting(AccountYear.Month::draft)
                // Four months of $8.54 and one of $7.65 use up all but $4.50.
                .containsExactly(Money.ZERO, Money.ZERO, Money.ZERO, Money.ZERO, Money.ZERO, Money.parse("3.15"));
    }

    @Test
    void aDeclaredSchedulesNamesAreKeptInTheReportAndItsHoursKeepTheirTimeOnTheClock() {
        ScheduleName north = DRAFT.vocabulary().schedules().get(2);
        Population population = population(
                "Account,Rate\nA,RS",
                "Account,Date,"
                        + IntStream.rangeClosed(1, 25)
                                .mapToObj(Integer::toString)
                                .collect(joining(","))
                        + LocalDate.of(2027, 1, 1)
                                .datesUntil(LocalDate.of(2028, 1, 1))
                                .map(day -> {
                                    Hours hours = Hours.between(day, day.plusDays(1), CentralTime.ZONE);
                                    return "\nA," + day
                                            + hours.stream()
                                                    .mapToObj(hour ->
                                                            hours.clock(hour).getHour() == 19 ? ",10" : ",0")
                                                    .collect(joining());
                                })
                                .collect(joining()));
        Side side = new Side(DRAFT, north);

        Report report =
                new Runner(1, Progress.NONE).run(new Simulation(side, side, population, 2028), new MemoryChunks());

        // January's 310 kWh are all in the evening, at 12.913 cents.
        assertThat(report.byMonth().get(0).draft()).isEqualTo(Money.parse("40.03"));
        assertThat(Packed.fromJson(Packed.json(report), Report.class)).isEqualTo(report);
        assertThat(report.byRider()).extracting(Report.Total::label).containsExactly("SOS");
    }

    @Test
    void aSampleHasTheDeclaredFactsWhetherPackedOrWrittenAndIsOtherwiseTheSame(@TempDir Path folder)
            throws IOException {
        Sample sample = new Sample(200, 1, Schedule.AIC_1, DRAFT.vocabulary());
        sample.write(folder, Progress.NONE);
        List<Account> packed = accounts(sample.pack(new MemoryChunks(), Progress.NONE));

        assertThat(packed)
                .filteredOn(account -> account.facts().values().containsKey("solar"))
                .hasSizeBetween(20, 60);
        assertThat(accounts(PopulationFiles.read(
                        Attachments.onDisk().find(folder.toString(), ""),
                        2025,
                        DRAFT.vocabulary(),
                        new MemoryChunks(),
                        Progress.NONE,
                        Assertions::fail)))
                .isEqualTo(packed);
        assertThat(packed.stream()
                        .map(account -> account.toBuilder().facts(Facts.NONE).build()))
                .isEqualTo(accounts(new Sample(200, 1, Schedule.AIC_1).pack(new MemoryChunks(), Progress.NONE)));
    }

    @ParameterizedTest
    @CsvSource({
        "Central, America/Chicago, 2027-11-07",
        "Eastern, America/New_York, 2027-11-07",
        "Arizona, America/Phoenix, 2027-03-14"
    })
    void everyHourOfAClockChangeDayIsBilledOnce(String name, ZoneId zone, LocalDate changes) {
        String titles =
                IntStream.rangeClosed(1, 25).mapToObj(hour -> "," + hour).collect(joining());
        String days = LocalDate.of(2027, 1, 1)
                .datesUntil(LocalDate.of(2028, 1, 1))
                .map(day -> "\nA," + day + (day.equals(changes) ? ",0,100,1000" : ",0,0,0")
                        + ",0".repeat(Hours.between(day, day.plusDays(1), zone).count() - 3))
                .collect(joining());
        Population population = population(
                "Account,Rate\nA,RS", "Account,Date" + titles + days, "Year,Synthetic,Time zone\n2027,No," + name);
        Rulebook rulebook = Rulebook.of(Changes.apply(
                DRAFT.tables(),
                Changes.sheet(
                        "schedules",
                        "Change|ID|Time zone",
                        "Change|NTH-F|" + (name.equals("Arizona") ? name : "Pacific"))));
        Side side = new Side(rulebook, rulebook.vocabulary().schedules().get(2));

        // 1,100 kWh at the daytime price of 9.371 cents.
        assertThat(new Simulation(side, side, population, 2028)
                        .run(0, member -> true)
                        .outcomes())
                .extracting(Outcome::draft)
                .containsExactly(Money.parse("103.08"));
        assertThat(Packed.unpack(Packed.pack(population.about()), Population.About.class)
                        .zone()
                        .getRules())
                .isEqualTo(zone.getRules());
    }

    @Test
    void aHomeThatUsesItsEnergyAtNightMovesToTimeOfUseIfItHasTheMeter() {
        Population homes = population(
                "Account,Rate,Supply,Bill group" + MONTHS + "\nA,DS-1,BGS,4\nB,DS-1,BGS,4" + ",300".repeat(12),
                atElevenAtNight(day -> 10));
        Report report = new Runner(1, Progress.NONE)
                .run(
                        new Simulation(
                                new Side(Ask.SHIPPED, Schedule.AIC_1),
                                new Side(DRAFT, Schedule.AIC_1),
                                homes,
                                Span.of(2027, 6, 1),
                                ResponseTest.everyone("5", "20")),
                        new MemoryChunks());

        // Asked on 1 June, it switches at the read on 7 July. August to May then cost $143.75 at 4.713¢, and not
        // $228.38 at 8.2¢ and 7.31¢.
        assertThat(report.migration().total().change()).isEqualTo(Money.parse("-84.63"));
        assertThat(report.total().change()).isEqualTo(Money.ZERO);
        assertThat(report.migration().flows())
                .extracting(flow -> flow.to().label(), Migration.Flow::baseline, Migration.Flow::draft)
                .containsExactly(tuple("BGS-TOU", 0, 1));
        assertThat(report.flips())
                .map(flipped -> flipped.flip().label() + ": " + flipped.flip().after() + ", " + flipped.accounts())
                .contains("May switch to BGS-TOU: Yes, 1");
        assertThat(report.migration().gaps())
                .singleElement()
                .extracting(Migration.Gap::why)
                .asString()
                .startsWith("RTP: ");
    }

    @Test
    void aRatchetAndACreditAreCarriedPastTheYearsEnd() {
        Population accounts = population(
                "Account,Rate,Supply,solar,Dec exported kWh" + MONTHS + "\nA,DS-7,BGS\nB,DS-1,BGS,yes,300"
                        + ",100".repeat(12),
                atElevenAtNight(day -> day.equals(LocalDate.of(2027, 12, 15)) ? 10 : 0));
        Side side = new Side(DRAFT, Schedule.AIC_1);
        Simulation simulation = new Simulation(side, side, accounts, Span.of(2027, 10, 2), null);
        Function<String, List<String>> bills =
                number -> simulation.explain(accounts.find(number).orElseThrow()).months().stream()
                        .map(month -> month.draft().toString())
                        .toList();

        // 63% of December's 10 kW at $4.27 is $26.90, which the next November still pays.
        assertThat(bills.apply("A")).elements(1, 3, 13).containsExactly("$0.00", "$26.90", "$26.90");
        // 300 kWh earn $13.89. December's $7.65 leaves $6.24 for January.
        assertThat(bills.apply("B")).elements(2, 3, 4, 15).containsExactly("$0.00", "$1.41", "$7.65", "$1.41");
    }

    @Test
    void accountsAreAddedUpByEachDeclaredFact() {
        Report report = new Runner(1, Progress.NONE)
                .run(
                        simulation(
                                Schedule.AIC_1,
                                "Account,Rate,Supply,Bill group,incomeTier" + MONTHS,
                                "1,DS-1,BGS,4," + ",250".repeat(12),
                                "2,DS-1,BGS,4,TIERA" + ",100".repeat(12),
                                "3,DS-1,BGS,4," + ",251".repeat(12)),
                        new MemoryChunks());

        assertThat(report.breakdowns().get("Income band"))
                .extracting(
                        Group::accounts,
                        Group::accountsChanged,
                        group -> group.total().change())
                .containsExactlyInAnyOrder(tuple(1, 1, Money.parse("-12.88")), tuple(2, 0, Money.ZERO));
        assertThat(report.breakdowns().get("Usage"))
                .extracting(Group::label, group -> group.kwh().intValue())
                .containsExactly(tuple("Up to 250 kWh a month", 4200), tuple("250 to 500 kWh a month", 3012));
    }

    @Test
    void aFactThatNoAccountGivesIsSaidToBeAtItsDefault() {
        assertThat(simulation(Schedule.AIC_1, "Account,Rate,solar,onAssistance", "A,DS-1,no,yes")
                        .setting()
                        .notes())
                .filteredOn(note -> note.startsWith("No account"))
                .singleElement()
                .asString()
                .contains("incomeTier, so all have its default, STANDARD");
    }

    @Test
    void aBadFactInAPopulationIsNamedByItsCell() {
        assertThatThrownBy(() -> population("Account,Rate,incomeTier\nA,DS-1,TIERZ"))
                .hasMessageContaining("cell C2: Income band: 'TIERZ' is not one of the choices");
    }

    /** The hours of account A, which uses nothing at any other time. */
    private static String atElevenAtNight(ToIntFunction<LocalDate> kwh) {
        return "Account,Date"
                + IntStream.rangeClosed(1, 25).mapToObj(hour -> "," + hour).collect(joining())
                + LocalDate.of(2027, 1, 1)
                        .datesUntil(LocalDate.of(2028, 1, 1))
                        .map(day -> "\nA," + day
                                + ",0"
                                        .repeat(Hours.between(day, day.plusDays(1), CentralTime.ZONE)
                                                        .count()
                                                - 1) + "," + kwh.applyAsInt(day))
                        .collect(joining());
    }

    private static List<Account> accounts(Population population) {
        return population.members(0).stream().map(Member::account).toList();
    }

    private static Simulation simulation(ScheduleName schedule, String... lines) {
        return new Simulation(
                new Side(Ask.SHIPPED, schedule), new Side(DRAFT, schedule), population(String.join("\n", lines)), 2027);
    }

    private static Population population(String... files) {
        return PopulationFiles.read(
                Stream.of(files)
                        .map(text -> new Attachments.Source(
                                "file.csv", () -> new ByteArrayInputStream(text.getBytes(UTF_8))))
                        .toList(),
                2027,
                DRAFT.vocabulary(),
                new MemoryChunks(),
                Progress.NONE,
                Assertions::fail);
    }
}
