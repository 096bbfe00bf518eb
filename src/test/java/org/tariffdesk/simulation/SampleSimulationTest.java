package org.tariffdesk.simulation;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.time.Month;
import java.time.Period;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tariffdesk.engine.Desk;
import org.tariffdesk.population.Member;
import org.tariffdesk.population.Packed;
import org.tariffdesk.population.Population;
import org.tariffdesk.population.PopulationFiles;
import org.tariffdesk.population.Progress;
import org.tariffdesk.population.Sample;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.tabular.Grid;
import org.tariffdesk.tabular.Grids;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Cli;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.testing.MemoryChunks;
import org.tariffdesk.workbook.Shipped;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Whole runs over synthetic populations, which hold every kind of account. */
class SampleSimulationTest {
    private static final Side LIVE = new Side(Ask.SHIPPED, Schedule.AIC_1);
    private static final Population MANY = new Sample(9000, 7, Schedule.AIC_1).pack(new MemoryChunks(), Progress.NONE);
    private static final Side DRAFT =
            new Side(Rulebook.of(Edits.set(Shipped.tables(), "PX-135", "Amount", "9.123")), Schedule.AIC_1);

    @TempDir
    Path folder;

    @Test
    void anUnchangedDraftChangesExactlyNothing() throws IOException {
        Cli.run("sample", "--accounts", 300, "--out", folder.resolve("population"));

        Cli run = Cli.run(
                "simulate",
                "--population",
                folder.resolve("population"),
                "--draft",
                "decision-tables",
                "--year",
                2025,
                "--out",
                folder.resolve("out"));

        JsonNode summary = Json.parse(Files.readString(folder.resolve("out/summary.json")));
        assertThat(run.out().strip()).isEqualTo("Nothing changes for any of the 300 accounts.");
        assertThat(Stream.of("accounts", "accountsChanged", "failed")
                        .map(name -> summary.get(name).asInt()))
                .containsExactly(300, 0, 0);
        assertThat(summary.get("draftTotal")).isEqualTo(summary.get("baselineTotal"));
        assertThat(summary.get("baselineTotal").decimalValue()).isPositive();
        assertThat(summary.at("/setting/synthetic").asBoolean()).isTrue();
        assertThat(folder.resolve("out").toFile().list())
                .containsExactlyInAnyOrder(
                        "summary.json", "accounts.csv", "report.xlsx", "exhibits.xlsx", "exhibits.pdf");
        assertThat(Files.readAllLines(folder.resolve("out/accounts.csv"))).hasSize(301);
        assertThat(Grids.read("report.xlsx", Files.readAllBytes(folder.resolve("out/report.xlsx"))))
                .map(Grid::sheet)
                .contains("Summary", "Revenue", "Rider PER profiles");
    }

    @Test
    void theCommandTakesAnyMonthsAndTheAnalystsAssumptions() throws IOException {
        Path homes = Files.writeString(
                folder.resolve("homes.csv"),
                "Account,Rate,Supply,Bill group"
                        + Stream.of(Month.values())
                                .map(month -> "," + month + " kWh")
                                .collect(joining()) + "\n1,DS-1,BGS,4" + ",500".repeat(12));
        Function<String, Cli> run = options -> Cli.run(Stream.concat(
                        Stream.of("simulate", "--population", homes, "--out", folder.resolve("out"), "--year", 2027),
                        Stream.of(options.split(" ")))
                .toArray());

        // It asks on 1 June, leaves at the read on 7 July, and so pays two summer bills of $42.69.
        assertThat(run.apply(
                                "--first-month jun --years 2 --look-percent 100 --least-saving 5 --res-price 9 --consider res")
                        .out())
                .contains("stays at $85.38, with 1 move");
        assertThat(Files.readAllLines(folder.resolve("out/accounts.csv")).get(1))
                .contains("953.36", "85.38", "BGS to RES on 7 July 2027");
        assertThat(run.apply("--look-percent 5 --least-saving 5 --res-price 0.09")
                        .err())
                .contains("--res-price", "in cents");
        assertThat(run.apply("--first-month 13").err()).contains("--first-month", "not a month");
    }

    @Test
    void neitherCommandWritesOverRealAccounts() throws IOException {
        Path accounts = Files.writeString(folder.resolve("accounts.csv"), "Account,Rate\n1,DS-1\n");
        Files.writeString(folder.resolve("about.csv"), "Year,Synthetic\n2025,No\n");

        assertThat(Cli.run("sample", "--accounts", 3, "--out", folder).err()).contains("not a sample");
        assertThat(Cli.run("simulate", "--population", accounts, "--out", folder)
                        .err())
                .contains("would overwrite");
        assertThat(accounts).hasContent("Account,Rate\n1,DS-1\n");
    }

    @Test
    void aSweepThatWasCutShortDoesNotRepeatItsTrials() throws IOException {
        Cli.run("sample", "--accounts", 20, "--out", folder.resolve("population"));
        Object[] sweep = {
            "simulate",
            "--population",
            folder.resolve("population"),
            "--out",
            folder,
            "--row",
            "PX-135",
            "--from",
            8,
            "--to",
            9,
            "--steps",
            2
        };
        // A folder in the way of the result stops the run at its very end.
        Path trials = Files.createDirectory(folder.resolve("trials.csv"));
        assertThat(Cli.run(sweep).err()).contains("Tried 8", "Tried 9");
        Files.delete(trials);

        assertThat(Cli.run(sweep).err()).contains("Resuming").doesNotContain("Tried");
        assertThat(Files.readAllLines(trials)).hasSize(3);
    }

    @ParameterizedTest
    @EnumSource(Schedule.class)
    void totalsEqualTheSumOfSingleBillsToTheCentOnOneThreadOrMany(Schedule schedule) throws IOException {
        new Sample(150, 3, schedule).write(folder, Progress.NONE);
        // A shop on BGS that fails AIC-1's demand test.
        Files.writeString(
                folder.resolve("accounts.csv"),
                "D1,DS-3,No,Secondary,Zone II,4,No,,BGS,2019-01-04,,,,,,180,,,,," + ",40000".repeat(12)
                        + ",150".repeat(12) + "\n",
                StandardOpenOption.APPEND);
        Population population = PopulationFiles.read(
                Attachments.onDisk().find(folder.toString(), ""),
                2025,
                Vocabulary.BUILT_IN,
                new MemoryChunks(),
                Progress.NONE,
                Assertions::fail);
        Side live = new Side(LIVE.rulebook(), schedule);
        Side draft = new Side(DRAFT.rulebook(), schedule);
        SingleBills bills = new SingleBills(folder, schedule);
        Money baseline = bills.total(live.rulebook());
        Money drafted = bills.total(draft.rulebook());

        for (int threads : new int[] {1, 4}) {
            Simulation simulation = new Simulation(live, draft, population, 2025);
            Report report = new Runner(threads, Progress.NONE).run(simulation, new MemoryChunks());

            assertThat(report.failures()).isEmpty();
            assertThat(List.of(report.baselineTotal(), report.draftTotal())).containsExactly(baseline, drafted);
            assertThat(report.baselineDeterminants().stream()
                            .map(Determinant::amount)
                            .reduce(Money.ZERO, Money::plus))
                    .isEqualTo(baseline);
            assertThat(report.draftDeterminants().stream()
                            .map(Determinant::amount)
                            .reduce(Money.ZERO, Money::plus))
                    .isEqualTo(drafted);
            assertThat(report.breakdowns().values())
                    .hasSize(3)
                    .allSatisfy(groups -> assertThat(
                                    groups.stream().map(Group::draft).reduce(Money.ZERO, Money::plus))
                            .isEqualTo(drafted));
        }
    }

    @Test
    void withResponseTheTotalIsThatOfSingleBillsAnswersForEachStayOnASupply() {
        Population homes = MemoryChunks.population("Account,Rate,Supply,Bill group"
                + Stream.of(Month.values()).map(month -> "," + month + " kWh").collect(joining())
                + IntStream.rangeClosed(1, 8)
                        .mapToObj(i -> "\n" + i + ",DS-1," + (i % 2 == 0 ? "BGS," : "RES,") + 2 * i
                                + ("," + 211 * i).repeat(12))
                        .collect(joining()));
        Span span = Span.of(2025, 6, 2);
        Simulation simulation = new Simulation(
                LIVE,
                DRAFT,
                homes,
                span,
                new Response(BigDecimal.valueOf(40), Money.parse("2"), new BigDecimal("10.5"), 2, 3, List.of()));
        Money total = Money.ZERO;
        for (Member home : homes.members(0)) {
            Outcome.Responded moved = simulation.explain(home).outcome().responded();
            SupplyName supply = home.account().supplyName();
            LocalDate from = span.firstDay();
            for (Move move : moved == null ? List.<Move>of() : moved.draftMoves()) {
                total = total.plus(bills(home, supply, from, move.billedFrom()));
                supply = move.to();
                from = move.billedFrom();
            }
            total = total.plus(bills(home, supply, from, span.lastDay().plusDays(1)));
        }
        Migration migration =
                new Runner(3, Progress.NONE).run(simulation, new MemoryChunks()).migration();

        assertThat(migration.draftMoves()).isGreaterThan(8);
        assertThat(migration.draftTotal()).isEqualTo(total);
        assertThat(migration.bySupply().stream()
                        .map(one -> one.draft().revenue())
                        .reduce(Money.ZERO, Money::plus))
                .isEqualTo(total);
    }

    private static Money bills(Member home, SupplyName supply, LocalDate from, LocalDate until) {
        return from.datesUntil(until, Period.ofMonths(1))
                .map(month -> {
                    ObjectNode request = Json.NODES
                            .objectNode()
                            .put("question", "bills")
                            .put("rate", "DS-1")
                            .put("supply", supply.code())
                            .put("from", month.toString())
                            .put("until", month.plusMonths(1).toString());
                    request.putObject("usage")
                            .put("kwh", home.figures().monthlyKwh().get(0));
                    return Money.of(
                            ReplyWriter.json(new Desk(DRAFT.rulebook(), Ask.TODAY, Attachments.NONE).ask(request))
                                    .at("/answer/total")
                                    .decimalValue());
                })
                .reduce(Money.ZERO, Money::plus);
    }

    @Test
    void aCancelledRunResumesToTheSameReportOnAnyNumberOfThreads() {
        Supplier<Simulation> fresh = () -> new Simulation(
                LIVE,
                DRAFT,
                MANY,
                Span.of(2025, 6, 1),
                new Response(BigDecimal.ONE, Money.parse("5"), new BigDecimal("10.5"), 3, 7, List.of()));
        Report whole = new Runner(1, Progress.NONE).run(fresh.get(), new MemoryChunks());
        MemoryChunks saved = new MemoryChunks();
        Runner cancelled = new Runner(2, accounts -> {
            throw new CancellationException();
        });

        assertThatThrownBy(() -> cancelled.run(fresh.get(), saved)).isInstanceOf(CancellationException.class);
        assertThat(saved.size()).isBetween(1, MANY.about().chunks() - 1);
        assertThat(new Runner(4, Progress.NONE).run(fresh.get(), saved)).isEqualTo(whole);
        assertThat(whole.migration().draftMoves()).isPositive();
        assertThat(whole.migration().draftLooks().count())
                .isCloseTo(whole.migration().baselineLooks().count(), Offset.offset(20L));
        assertThat(Packed.fromJson(Packed.json(whole), Report.class)).isEqualTo(whole);
        assertThat(whole.bands().stream().mapToInt(Report.Band::accounts).sum()).isEqualTo(whole.billed());
    }

    @Test
    void oneScheduleIsComparedWithTheOtherInALeapYear() {
        Simulation simulation = new Simulation(LIVE, new Side(Ask.SHIPPED, Schedule.CIPS_16), MANY, 2028);

        Report report = new Runner(2, Progress.NONE).run(simulation, new MemoryChunks());

        assertThat(report.failures()).isEmpty();
        assertThat(report.byRider())
                .filteredOn(rider -> rider.label().equals("HSS"))
                .singleElement()
                .extracting(Report.Total::draft)
                .isEqualTo(Money.ZERO);
        assertThat(report.flips())
                .anySatisfy(flipped -> assertThat(flipped.flip().toString())
                        .startsWith("Default supply: HSS → RTP-L")
                        .contains("SO-10"));
    }
}
