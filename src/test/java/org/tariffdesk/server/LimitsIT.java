package org.tariffdesk.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.PackagedServer;
import org.tariffdesk.testing.RawWorkbook;
import org.tariffdesk.testing.Sandbox;

/** Input past each limit, sent to the packaged server in a 512 MB heap. Running out of it would end the process. */
class LimitsIT {
    private static final String SUPPLIER = "/api/v1/supplier/ucb?duns=" + Sandbox.ENERGY;
    private static final String ISA =
            "ISA*00*          *00*          *01*900000001      *01*900000000      *261220*0900*U*00401*000000001*0*P*>~GS*GE*1*2*20261220*0900*1*X*004010~ST*814*0001~";

    @TempDir
    static Path home;

    private static PackagedServer server;
    private static Http registrar;

    @BeforeAll
    static void start() throws IOException {
        server = PackagedServer.start("demo", home, "512m");
        registrar = server.as("registrar");
    }

    @AfterAll
    static void stop() throws InterruptedException {
        server.process().destroyForcibly().waitFor();
    }

    static Stream<Arguments> files() {
        String filled = "<row><c><v>1</v></c></row>".repeat(100_000);
        return Stream.of(
                file(
                        "gigabytes when unzipped",
                        () -> new RawWorkbook().padded(2048).bytes(),
                        "unzips to more than the limit of 64 MB"),
                file(
                        "millions of cells",
                        () -> new RawWorkbook()
                                .rows(("<row>" + "<c><v>1</v></c>".repeat(200) + "</row>").repeat(20_000))
                                .bytes(),
                        "1,000,000 cells"),
                file(
                        "millions of empty cells",
                        () -> new RawWorkbook()
                                .rows("<row>" + "<c/>".repeat(15_000_000) + "</row>")
                                .bytes(),
                        "No row has the column titles"),
                file(
                        "one long text in every cell",
                        () -> new RawWorkbook()
                                .strings("<si><t>" + "x".repeat(32_000) + "</t></si>")
                                .rows("<row><c t='s'><v>0</v></c></row>".repeat(50_000))
                                .bytes(),
                        "30,000,000 characters"),
                file(
                        "a cell of megabytes",
                        () -> new RawWorkbook()
                                .strings("<si><t>" + "x".repeat(50 << 20) + "</t></si>")
                                .bytes(),
                        "32,767 characters"),
                file(
                        "merges upon merges",
                        () -> new RawWorkbook()
                                .rows(filled)
                                .merges("<mergeCell ref='A1:A100000'/>".repeat(200_000))
                                .bytes(),
                        "1,000,000 cells"),
                file(
                        "a formula that doubles its text",
                        () -> new RawWorkbook()
                                .rows(IntStream.range(1, 40)
                                        .mapToObj(
                                                i -> "<row r='%d'><c r='A%1$d'><f>A%d&amp;A%2$d&amp;\"x\"</f></c></row>"
                                                        .formatted(i, i + 1))
                                        .collect(joining()))
                                .bytes(),
                        "No row has the column titles"),
                file(
                        "a quote left open",
                        () -> ("a,b\n1,\"" + "2,3\n".repeat(4_000_000)).getBytes(UTF_8),
                        "Row 2 cannot be read"),
                file("one row of millions", () -> "1,".repeat(9_000_000).getBytes(UTF_8), "Row 1 cannot be read"));
    }

    @ParameterizedTest
    @MethodSource
    void files(Supplier<byte[]> file, String refusal) {
        assertRefused(registrar.send("POST", SUPPLIER, "application/octet-stream", file.get()), 400, refusal);
    }

    @Test
    void tablesUploadedTogetherShareOneAllowance() {
        Http editor = server.browser("editor");
        String draft = editor.form("/drafts", "title", "Too much")
                .headers()
                .firstValue("Location")
                .orElseThrow();
        Map<String, byte[]> files = new TreeMap<>();
        IntStream.range(0, 25)
                .forEach(i -> files.put(
                        i + ".csv", ("1,".repeat(99) + "1\n").repeat(9000).getBytes(UTF_8)));
        String revision = Http.field(editor.get(draft).body(), "revision");

        editor.upload(draft + "/upload?revision=" + revision, "files", files);

        assertThat(editor.get(draft).body()).contains("1,000,000 cells");
    }

    @Test
    void twoYearsOfQuarterHoursInAWideWorkbookAreWithinTheLimits() {
        Instant first = Instant.parse("2024-01-01T06:00:00Z");
        String text = "<c t='inlineStr'><is><t>%s</t></is></c>";
        String rows = IntStream.range(0, 731 * 96)
                .mapToObj(i -> "<row>" + text.formatted(first.plusSeconds(900L * i)) + "<c><v>0.25</v></c>"
                        + text.formatted("Actual").repeat(10) + "</row>")
                .collect(joining(
                        "",
                        "<row>" + text.formatted("Start") + text.formatted("kWh")
                                + text.formatted("Note").repeat(10) + "</row>",
                        ""));
        Map<String, byte[]> parts = Map.of(
                "request",
                "{\"file\":\"meter\"}".getBytes(UTF_8),
                "meter",
                new RawWorkbook().rows(rows).bytes());

        // A kilowatt-hour in each hour of 731 days.
        assertThat(registrar.upload("/api/v1/questions/usage", "", parts).body())
                .contains("17,544 kWh");
    }

    @Test
    void requests() {
        assertRefused(ask("assignment", "{'rate':'DS-2','annualKwh':1e999999999}"), 400, "15 digits");
        assertRefused(ask("assignment", "{'rate':'DS-2','annualKwh':0e999999999}"), 400, "15 digits");
        assertRefused(ask("assignment", "{'rate':" + "[".repeat(100_000)), 400, "32 levels");
        assertRefused(ask("assignment", "{'rate':[" + "{},".repeat(2_500_000) + "{}]}"), 400, "1,000,000 names");
        assertRefused(ask("assignment", " ".repeat(9 << 20) + "{}"), 413, "8 MB");
        assertRefused(
                ask(
                        "bill",
                        "{'rate':'DS-1','supply':'BGS','usage':{'kwh':1},'from':'2025-01-01','until':'3025-01-01'}"),
                400,
                "2199");
        assertRefused(
                ask(
                        "bill",
                        "{'rate':'DS-1','supply':'BGS','usage':{'kwh':1},'from':'2025-01-01','until':'2125-01-01'}"),
                400,
                "400 days");
    }

    @Test
    void ediWhoseAnswerWouldDwarfIt() {
        assertRefused(edi("N1*8R*" + "X".repeat(600) + "~" + "LIN*1~".repeat(1000)), 400, "Segment 4 is longer");
        assertRefused(edi("LIN*1~".repeat(400_000)), 400, "20,000 requests");
    }

    @Test
    void failedSignInsKeepNoLongName() {
        Http visitor = new Http(server.address());
        visitor.get("/sign-in");

        assertThat(visitor.submit("/sign-in", "username", "x".repeat(1 << 20), "password", "wrong"))
                .contains("x".repeat(64))
                .doesNotContain("x".repeat(65));
    }

    private static Arguments file(String name, Supplier<byte[]> bytes, String refusal) {
        return Arguments.of(Named.of(name, bytes), refusal);
    }

    private static HttpResponse<String> ask(String question, String json) {
        return registrar.json("/api/v1/questions/" + question, json);
    }

    private static HttpResponse<String> edi(String segments) {
        return registrar.send("POST", "/api/v1/edi", "application/edi-x12", ISA + segments);
    }

    private static void assertRefused(HttpResponse<String> response, int status, String words) {
        assertThat(response.body()).contains(words);
        assertThat(response.statusCode()).isEqualTo(status);
    }
}
