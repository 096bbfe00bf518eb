package org.tariffdesk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.tariffdesk.question.Json;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Cli;
import org.tariffdesk.testing.EditedWorkbook;
import org.tariffdesk.testing.Needs;
import org.tariffdesk.workbook.TableFiles;

class AskCommandTest {
    private static final String HOME = "{\"question\":\"assignment\",\"rate\":\"DS-1\"}";

    @TempDir
    Path folder;

    @Test
    void aBadLineGetsItsErrorAndTheNextIsStillAnswered() throws IOException {
        Cli run = Cli.run("ask", Files.writeString(folder.resolve("in"), HOME + "\r\n{oops\n\n" + HOME));

        assertThat(run.out().lines().map(line -> Json.parse(line).has("answer")))
                .containsExactly(true, false, true);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).isEmpty();
    }

    @Test
    void aFileSavedAsUtf16IsRead() throws IOException {
        Cli run = Cli.run("ask", Files.writeString(folder.resolve("in"), HOME, StandardCharsets.UTF_16));

        assertThat(Json.parse(run.out()).at("/answer/default").asString()).isEqualTo("BGS");
        assertThat(run.status()).isZero();
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void requestsAndTheirFilesMayComeThroughPipes() throws Exception {
        Path usage = pipe("usage", "Start,kWh\n2025-07-01 00:00,1\n2025-07-01 01:00,2\n");
        String ask = "{\"question\":\"usage\",\"file\":\"%s\"}\n";

        Cli run = Cli.run("ask", pipe("in", ask.formatted(usage).repeat(2) + ask.formatted(folder.resolve("in"))));

        assertThat(run.out()
                        .lines()
                        .limit(2)
                        .map(line -> Json.parse(line).at("/answer/kwh").asInt()))
                .containsExactly(3, 3);
        assertThat(run.out()).contains("the requests come from that same pipe");
    }

    @Test
    void aMissingFileIsNamed() {
        Cli run = Cli.run("ask", folder.resolve("absent.jsonl"));

        assertThat(run.err()).contains("absent.jsonl: There is no such file.").hasLineCount(1);
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void aFaultyRulebookAnswersNothing() throws IOException {
        new EditedWorkbook("Minimum terms")
                .set("MT-01", "Minimum term", "a year")
                .saveIn(folder);

        Cli run = Cli.run("ask", Files.writeString(folder.resolve("in"), HOME), "--rulebook", folder);

        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("switching.xlsx, sheet 'Minimum terms', cell G16", "'a year' is not a number");
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void anExportReadsBackAsTheSameRulebookAndImportsAnEdit() throws IOException {
        Path csv = folder.resolve("csv");
        Path workbooks = folder.resolve("workbooks");
        Cli.run("tables", "export", "--out", csv);
        Cli.run("tables", "import", csv, "--out", workbooks);
        assertThat(TableFiles.load(csv).sound().version()).isEqualTo(Ask.SHIPPED.version());
        assertThat(TableFiles.load(workbooks).sound().version()).isEqualTo(Ask.SHIPPED.version());

        Path terms = csv.resolve("switching-01-minimum-terms.csv");
        Files.writeString(terms, Files.readString(terms).replace("Elected,12,", "Elected,6,"));
        Cli imported = Cli.run("tables", "import", csv, "--out", workbooks);

        assertThat(imported.out().strip())
                .isEqualTo(workbooks.resolve("switching.xlsx").toString());
        assertThat(Cli.run("tables", "show", workbooks.resolve("switching.xlsx"))
                        .out())
                .contains("Elected,6,");
    }

    @Test
    void anImportNeverWritesShippedRowsOverAWorkbookThatItCannotRead() throws IOException {
        Path csv = folder.resolve("csv");
        Path workbooks = Files.createDirectory(folder.resolve("workbooks"));
        Cli.run("tables", "export", "--out", csv);
        Files.writeString(workbooks.resolve("pou.xlsx"), "PK\3\4 half saved");

        Cli imported = Cli.run("tables", "import", csv.resolve("fees-01-fees.csv"), "--out", workbooks);

        assertThat(imported.err()).contains("pou.xlsx");
        assertThat(workbooks.resolve("pou.xlsx")).content().endsWith("half saved");
    }

    @Test
    void anImportWithAFaultWritesNothing() throws IOException {
        Path csv = folder.resolve("csv");
        Cli.run("tables", "export", "--out", csv);
        Path terms = csv.resolve("switching-01-minimum-terms.csv");
        Files.writeString(terms, Files.readString(terms).replace("Elected,12,", "Elected,-1,"));

        Cli imported = Cli.run("tables", "import", csv, "--out", folder.resolve("workbooks"));

        assertThat(imported.err()).contains("switching-01-minimum-terms.csv, cell G16", "out of range");
        assertThat(folder.resolve("workbooks")).doesNotExist();
    }

    private Path pipe(String name, String content) throws Exception {
        Path pipe = folder.resolve(name);
        new ProcessBuilder(Needs.program("mkfifo").toString(), pipe.toString())
                .start()
                .waitFor();
        Thread writer = new Thread(new FutureTask<>(() -> Files.writeString(pipe, content)));
        writer.setDaemon(true);
        writer.start();
        return pipe;
    }
}
