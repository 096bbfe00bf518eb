package org.tariffdesk.urdb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tariffdesk.billing.ChargeCoverage;
import org.tariffdesk.declaring.UrdbImport;
import org.tariffdesk.governance.Draft;
import org.tariffdesk.governance.Drafts;
import org.tariffdesk.question.Json;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.scenario.Check;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Cli;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.Sandbox;
import org.tariffdesk.testing.Servers;
import org.tariffdesk.testing.Urdb;
import org.tariffdesk.workbook.Shipped;
import org.tariffdesk.workbook.TableFiles;
import tools.jackson.databind.JsonNode;

class UrdbImportTest {
    private static final UrdbImport EASTERN = new UrdbImport("Eastern", null, null, null, null);

    /** Between them these use every column that an import fills. */
    private static final List<String> RECORDS = List.of(
            Urdb.record(
                    "'utility':'=1+1 <b>{Amount}</b>','name':'\\'); drop(); $1\\nRuleTable x','label':'{x}'",
                    Urdb.timed(
                            "energy",
                            "[[{'max':9,'unit':'kWh daily','rate':0.1,'sell':0.04},{'rate':0.2,'sell':0.03}],[{'rate':0.3,'sell':0.1}]]",
                            (month, hour) -> month > 5 && hour > 15 ? 1 : 0),
                    Urdb.timed(
                            "demand",
                            "[[{'rate':0}],[{'max':3,'rate':2},{'rate':4}]]",
                            (month, hour) -> hour > 6 + month && hour < 22 ? 1 : 0),
                    "'lookbackpercent':0.95,'lookbackmonths':[1,1,1,0,0,0,0,0,0,0,0,0],'fixedchargefirstmeter':1.5,'fixedchargeunits':'$/day'",
                    "'fueladjustmentsmonthly':[0.01,-0.02,0,0,0,0,0,0,0,0,0,0.03],'annualmincharge':9000,'minmonthlycharge':100"),
            Urdb.record(
                    Urdb.tiers(
                            "{'max':200,'unit':'kWh/kW','rate':0},{'max':500,'rate':0.3},{'rate':0.2},{'max':300,'unit':'kWh/kW','rate':0.1},{'rate':0.05}"),
                    Urdb.flatDemand("{'rate':0.2}"),
                    "'flatdemandunit':'kW daily','fixedchargefirstmeter':2400,'fixedchargeunits':'$/year'"),
            Urdb.record(
                    Urdb.tiers("{'max':900,'rate':0.3},{'max':200,'unit':'kWh/kW','rate':0.2},{'rate':0.1}"),
                    "'mincharge':12,'minchargeunits':'$/day'"));

    @TempDir
    private Path folder;

    @Test
    void importedRecordsPassTheCheckAndGiveTheSameBillsAsDirectOnes() throws IOException {
        List<String> records = new ArrayList<>(RECORDS);
        records.add(Files.readString(Urdb.EXAMPLE));
        assertThat(Check.of(assertSameBills(records)).faults()).isEmpty();
    }

    @Test
    void soDoRealRecordsOfEachKind() throws IOException {
        List<String> real = Urdb.real();
        assertSameBills(Stream.of("kWh daily", "kWh/kW", "lookbackpercent", "demandratestructure", "\"sell\"", "$/year")
                .map(feature -> real.stream()
                        .filter(json -> json.contains(feature))
                        .max(Comparator.comparingInt(json -> json.split("\"rate\"", -1).length % 8))
                        .orElseThrow())
                .distinct()
                .toList());
    }

    @Test
    void theSameImportChangesNothingAndOtherOptionsMakeAnotherSchedule() throws IOException {
        UrdbRecord record = UrdbRecord.parse(Files.readString(Urdb.EXAMPLE), null);
        UrdbImport.Result first = EASTERN.into(Shipped.tables(), record);
        UrdbImport.Result again = EASTERN.into(first.tables(), record);
        assertThat(again.added()).isEmpty();
        assertThat(again.tables().version()).isEqualTo(first.tables().version());

        UrdbImport.Result named = new UrdbImport("Pacific", null, "WEST", null, null).into(first.tables(), record);
        assertThat(named.tables().vocabulary().schedules()).contains(first.schedule(), named.schedule());
        for (String taken : List.of("west", "AIC-1", "a\"b")) {
            assertThatThrownBy(() -> new UrdbImport("Eastern", null, taken, null, null).into(named.tables(), record))
                    .hasMessageStartingWith("name: ");
        }
    }

    @Test
    void aPopulationIsBilledUnderTheRecordAndComparedWithItsOwnSchedule() throws IOException {
        Path record = Files.writeString(
                folder.resolve("record.json"), Urdb.record(Urdb.tiers("{'rate':0.1}"), "'fixedchargefirstmeter':5"));
        Path population = Files.createDirectory(folder.resolve("population"));
        String months = Stream.of(Month.values())
                .map(month -> "," + Words.month(month).substring(0, 3) + " kWh")
                .collect(joining());
        Files.writeString(
                population.resolve("accounts.csv"),
                "Account,Rate,Supply,Voltage" + months + "\n1,DS-1,BGS,Secondary" + ",500".repeat(12)
                        + "\n2,DS-2,BGS,Secondary" + ",2000".repeat(12) + "\n3,DS-1,RES,Secondary" + ",700".repeat(12)
                        + "\n");
        Path draft = folder.resolve("draft");
        assertThat(Cli.run("tables", "urdb", record, "--time-zone", "Eastern", "--name", "OTHER", "--out", draft)
                        .status())
                .isZero();
        Cli run = Cli.run(
                "simulate",
                "--population",
                population,
                "--draft",
                draft,
                "--draft-schedule",
                "OTHER",
                "--year",
                2025,
                "--out",
                folder.resolve("out"));
        assertThat(run.status()).as(run.err()).isZero();
        JsonNode summary = Json.parse(Files.readString(folder.resolve("out/summary.json")));
        assertThat(summary.get("failed").intValue())
                .as(Files.readString(folder.resolve("out/accounts.csv")))
                .isZero();
        assertThat(summary.toString()).contains("The charges of OTHER cover delivery");
        assertThat(summary.get("baselineTotal").decimalValue()).isPositive();
        // Twelve bills of $55 and of $205. The RES's customer stays with it.
        assertThat(summary.get("draftTotal").decimalValue()).isEqualByComparingTo("3120");
    }

    @Test
    void thePageImportsARecordAndTheApiBillsAnUploadedOne() {
        Sandbox sandbox = Sandbox.shared();
        Drafts drafts = sandbox.service(Drafts.class);
        Draft draft = drafts.start(sandbox.user("editor"), "A URDB tariff");
        Http editor = new Http(sandbox.server()).signIn("editor", Servers.PASSWORD);
        String path = "/drafts/" + draft.id() + "/urdb";
        Function<String, String> send = json -> {
            editor.upload(
                    path + "?urdb_timeZone=Eastern&revision="
                            + Http.field(editor.get(path).body(), "revision"),
                    "file",
                    Map.of("record.json", json.getBytes(UTF_8)));
            return editor.get(path).body();
        };
        assertThat(send.apply("{")).contains("The JSON is broken");
        assertThat(send.apply(RECORDS.get(0)))
                .contains("is in the draft as the schedule URDB-", "&lt;b&gt;(Amount)")
                .doesNotContain("<b>");
        assertThat(send.apply(RECORDS.get(0))).contains("Nothing was changed");
        drafts.discard(
                sandbox.user("editor"), draft.id(), drafts.get(draft.id()).revision());

        String request = "{'tariff':{'file':'record'},'from':'2005-01-01','until':'2005-02-01','usage':{'kwh':120}}";
        HttpResponse<String> reply = sandbox.token("agent")
                .upload(
                        "/api/v1/questions/bills",
                        "",
                        Map.of(
                                "request",
                                request.replace('\'', '"').getBytes(UTF_8),
                                "record",
                                Urdb.record(Urdb.tiers("{'rate':0.1}")).getBytes(UTF_8)));
        assertThat(Json.parse(reply.body()).at("/answer/total").asString(""))
                .as(reply.body())
                .startsWith("12");
    }

    /** Through the command and its files, as a user would go. */
    private Tables assertSameBills(List<String> records) throws IOException {
        Path draft = folder.resolve("draft");
        Map<Path, String> schedules = new LinkedHashMap<>();
        for (String json : records) {
            Path file = Files.writeString(folder.resolve(schedules.size() + ".json"), json);
            Cli run = Cli.run("tables", "urdb", file, "--time-zone", "Eastern", "--out", draft);
            assertThat(run.status()).as(run.err()).isZero();
            schedules.put(file, run.out().strip());
        }
        TableFiles.Loaded loaded = TableFiles.load(draft);
        assertThat(loaded.problems()).isEmpty();
        Rulebook rulebook = Rulebook.of(loaded.tables());
        assertThat(ChargeCoverage.problems(rulebook)).isEmpty();
        Random random = new Random(1);
        String usage = "'from':'2017-01-01','until':'2018-01-01','usage':{'hourlyKwh':"
                + IntStream.range(0, 8760)
                        .mapToObj(hour -> random.nextInt(9 - hour / 1500))
                        .toList()
                + "},'exported':{'hourlyKwh':" + random.ints(8760, 0, 2).boxed().toList() + "}";
        String reads = IntStream.rangeClosed(1, 12)
                .mapToObj(month -> "'" + LocalDate.of(2017, month, 17) + "'")
                .collect(joining(",", ",'readDates':[", "]"));
        schedules.forEach((file, schedule) -> {
            for (String cut : List.of("", reads)) {
                assertThat(lines(Ask.reply(
                                rulebook,
                                "{'question':'bills','schedule':'" + schedule + "','rate':'URDB'," + usage + cut
                                        + "}")))
                        .isEqualTo(lines(Ask.reply("{'question':'bills','timeZone':'Eastern','tariff':{'file':'" + file
                                + "'}," + usage + cut + "}")));
            }
        });
        return loaded.tables();
    }

    private static List<String> lines(JsonNode reply) {
        assertThat(reply.has("answer")).as(reply.toString()).isTrue();
        return reply.at("/answer/bills")
                .valueStream()
                .flatMap(bill -> bill.get("lines").valueStream())
                .map(line -> Stream.of("code", "label", "arithmetic", "amount")
                        .map(field -> line.get(field).toString())
                        .collect(joining(" ")))
                .toList();
    }
}
