package org.tariffdesk.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tariffdesk.population.Packed;
import org.tariffdesk.population.Population;
import org.tariffdesk.population.Progress;
import org.tariffdesk.population.Sample;
import org.tariffdesk.question.Json;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.tabular.Grid;
import org.tariffdesk.tabular.Grids;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Cli;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.testing.MemoryChunks;
import org.tariffdesk.workbook.Shipped;
import tools.jackson.databind.JsonNode;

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
                .containsExactlyInAnyOrder("summary.json", "accounts.csv", "report.xlsx");
        assertThat(Files.readAllLines(folder.resolve("out/accounts.csv"))).hasSize(301);
        assertThat(Grids.read("report.xlsx", Files.readAllBytes(folder.resolve("out/report.xlsx"))))
                .map(Grid::sheet)
                .contains("Summary", "Revenue", "Rider PER profiles");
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
        Sample sample = new Sample(150, 3, schedule);
        sample.write(folder, Progress.NONE);
        Side live = new Side(LIVE.rulebook(), schedule);
        Side draft = new Side(DRAFT.rulebook(), schedule);
        SingleBills bills = new SingleBills(folder, schedule);
        Money baseline = bills.total(live.rulebook());
        Money drafted = bills.total(draft.rulebook());

        for (int threads : new int[] {1, 4}) {
            Simulation simulation = new Simulation(live, draft, sample.pack(new MemoryChunks(), Progress.NONE), 2025);
            Report report = new Runner(threads, Progress.NONE).run(simulation, new MemoryChunks());

            assertThat(report.failures()).isEmpty();
            assertThat(List.of(report.baselineTotal(), report.draftTotal())).containsExactly(baseline, drafted);
        }
    }

    @Test
    void aCancelledRunResumesToTheSameReportOnAnyNumberOfThreads() {
        Report whole = new Runner(1, Progress.NONE).run(new Simulation(LIVE, DRAFT, MANY, 2025), new MemoryChunks());
        MemoryChunks saved = new MemoryChunks();
        Runner cancelled = new Runner(2, accounts -> {
            throw new CancellationException();
        });

        assertThatThrownBy(() -> cancelled.run(new Simulation(LIVE, DRAFT, MANY, 2025), saved))
                .isInstanceOf(CancellationException.class);
        assertThat(saved.size()).isBetween(1, MANY.about().chunks() - 1);
        assertThat(new Runner(4, Progress.NONE).run(new Simulation(LIVE, DRAFT, MANY, 2025), saved))
                .isEqualTo(whole);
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
