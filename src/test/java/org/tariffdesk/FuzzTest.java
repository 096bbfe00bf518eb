package org.tariffdesk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tariffdesk.accounts.BadRows;
import org.tariffdesk.engine.Desk;
import org.tariffdesk.metering.MarketPrices;
import org.tariffdesk.metering.UsageFile;
import org.tariffdesk.population.BadPopulation;
import org.tariffdesk.population.PopulationFiles;
import org.tariffdesk.population.Progress;
import org.tariffdesk.population.Sample;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.tabular.CsvText;
import org.tariffdesk.tabular.Grids;
import org.tariffdesk.tabular.UnreadableFile;
import org.tariffdesk.tariff.CentralTime;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.MemoryChunks;
import org.tariffdesk.testing.RawWorkbook;
import org.tariffdesk.testing.Sandbox;
import org.tariffdesk.workbook.Shipped;
import org.tariffdesk.workbook.TableFiles;

/** Damaged input may be refused, but only with one of the errors that are written for people. */
class FuzzTest {
    private static final List<String> SCRAPS = List.of(
            "",
            ",",
            ";",
            "\"",
            "\n",
            "\0",
            "-",
            "*",
            "~",
            "1e999999999",
            "-0.0",
            "9999999999999999999",
            "2199-12-31",
            "1900-01-01",
            "24:00",
            "2/30/2025",
            "null",
            "[]",
            "{}",
            "\u00ff\u00fe");
    private static final Pattern TOKEN = Pattern.compile("[\\w.:/-]+|[^\\w\\s]");

    private final Random random = new Random(20);

    @Test
    void requests() throws IOException {
        Desk desk = new Desk(Ask.SHIPPED, Ask.TODAY, Attachments.NONE);
        for (String request : Files.readAllLines(Path.of("examples", "questions.jsonl"))) {
            fuzz(request, 150, text -> ReplyWriter.json(desk.ask(text)));
        }
    }

    @Test
    void usageAndPriceFiles() throws IOException {
        fuzz(
                head("examples/bills/usage-2025-07.csv"),
                500,
                text -> UsageFile.read(file(text), "usage", CentralTime.ZONE));
        fuzz(head("examples/bills/prices-2025-07.csv"), 500, text -> MarketPrices.read(file(text), null, "prices"));
    }

    @Test
    void populations(@TempDir Path folder) throws IOException {
        new Sample(12, 1, Schedule.AIC_1).write(folder, Progress.NONE);

        fuzz(
                Files.readString(folder.resolve("accounts.csv")),
                300,
                text -> PopulationFiles.read(
                        file(text), 2025, Vocabulary.BUILT_IN, new MemoryChunks(), Progress.NONE, warning -> {}));
    }

    @Test
    void tables() {
        fuzz(
                CsvText.of(Shipped.tables().get("Minimum terms").sheet()),
                500,
                text -> TableFiles.read(
                        List.of(new TableFiles.Upload("terms.csv", text.getBytes(UTF_8))),
                        Shipped.tables(),
                        Shipped.tables()));
    }

    @Test
    void accountImports() throws IOException {
        Sandbox sandbox = Sandbox.shared();
        String account = sandbox.account("Rate=DS-3", "Supply=RTP");
        for (String file : List.of(
                Files.readString(Path.of("examples/accounts/accounts.csv")).replace("00000042", "00000099"),
                "Account,As of,Balance ($),Oldest unpaid bill due on,Disputed\n" + account
                        + ",2026-11-30,1250.75,2026-09-15,No",
                "Account,Billing month,Peak (kW)\n" + account + ",2026-11-01,310.5")) {
            assertThat(sandbox.load(file)).contains("read");
            fuzz(file, 120, sandbox::load);
        }
    }

    @Test
    void workbooks() {
        String rows = """
   <row r='1' hidden='1'><c r='A1' t='s'><v>0</v></c><c r='B1' s='1'><v>45658.5</v></c><c r='C1' t='b'><v>1</v></c></row>
   <row r='2'><c r='A2' t='inlineStr'><is><t>a_x000A_b</t></is></c><c r='B2'><f>SUM(B1:B1)/2</f><v>3</v></c></row>""";
        fuzz(
                rows,
                200,
                text -> Grids.read(
                        "fuzz.xlsx",
                        new RawWorkbook()
                                .strings("<si><t>a</t></si>")
                                .rows(text)
                                .bytes()));
    }

    private void fuzz(String sound, int times, Consumer<String> reader) {
        List<MatchResult> tokens = TOKEN.matcher(sound).results().toList();
        for (int i = 0; i < times; i++) {
            MatchResult token = tokens.get(random.nextInt(tokens.size()));
            String rest = random.nextInt(10) == 0 ? "" : sound.substring(token.end());
            String damaged = sound.substring(0, token.start()) + SCRAPS.get(random.nextInt(SCRAPS.size())) + rest;

            Throwable thrown = catchThrowable(() -> reader.accept(damaged));

            if (thrown != null) {
                assertThat(thrown)
                        .as(damaged)
                        .isInstanceOfAny(
                                TariffException.class, UnreadableFile.class, BadPopulation.class, BadRows.class);
            }
        }
    }

    private static String head(String path) throws IOException {
        return String.join("\n", Files.readAllLines(Path.of(path)).subList(0, 30));
    }

    private static List<Attachments.Source> file(String text) {
        return List.of(new Attachments.Source("fuzz.csv", () -> new ByteArrayInputStream(text.getBytes(UTF_8))));
    }
}
