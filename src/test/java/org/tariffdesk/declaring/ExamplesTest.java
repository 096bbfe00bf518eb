package org.tariffdesk.declaring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tariffdesk.analysis.Change;
import org.tariffdesk.analysis.Comparison;
import org.tariffdesk.analysis.Coverage;
import org.tariffdesk.analysis.Merge;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.scenario.Check;
import org.tariffdesk.table.Tables;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Changes;
import org.tariffdesk.workbook.Shipped;
import org.tariffdesk.workbook.TableExport;
import org.tariffdesk.workbook.TableFiles;
import tools.jackson.databind.JsonNode;

/** The ten changes of {@code examples/changes}. The contract's cases hold their answers. */
class ExamplesTest {
    private static final Pattern THEIR_WORDS = Pattern.compile(
            "\\b(STORM|PROGRAM|CITYTAX|incomeTier|TIER[AB]|STANDARD|DISCOUNT|BGS-TOU|DS-7|onAssistance|ASSISTED|returnsInYear|NORTH-1|RS|SOS|solar)\\b");

    /** It is a draft's sheets, as staff would upload them. */
    private static final Path DEMO_DRAFT = Path.of("src/main/resources/demo/time-of-use.txt");
    /** They know "solar" as a word in a meter file's titles, and not as the declared fact. */
    private static final Path FILE_READERS = Path.of("src/main/java/org/tariffdesk/metering");

    private static final Tables ALL = Changes.example(Changes.NAMES.toArray(String[]::new));

    @Test
    void theProductKnowsNoneOfTheirWords() throws IOException {
        try (Stream<Path> files = Stream.concat(Files.walk(Path.of("src/main")), Files.walk(Path.of("rules")))) {
            for (Path file : files.filter(Files::isRegularFile)
                    .filter(file -> !file.equals(DEMO_DRAFT))
                    .toList()) {
                assertThat(THEIR_WORDS
                                .matcher(Files.readString(file))
                                .results()
                                .map(MatchResult::group)
                                .filter(word -> !(word.equals("solar") && file.startsWith(FILE_READERS))))
                        .as("%s", file)
                        .isEmpty();
            }
        }
    }

    @Test
    void theyGiveOneRulebookInEitherOrderAndItChecksClean() {
        List<String> backwards = new ArrayList<>(Changes.NAMES);
        Collections.reverse(backwards);

        assertThat(Changes.example(backwards.toArray(String[]::new)).version()).isEqualTo(ALL.version());
        assertThat(Check.of(ALL).problems()).isEmpty();
    }

    @Test
    void theirWorkbooksAndTheirCsvExportReadBackTheSame(@TempDir Path folder) throws IOException {
        TableExport.workbooks(ALL.byWorkbook(), folder.resolve("xlsx"));
        TableExport.csv(ALL, folder.resolve("csv"));

        for (String form : List.of("xlsx", "csv")) {
            TableFiles.Loaded loaded = TableFiles.load(folder.resolve(form));
            assertThat(loaded.problems()).isEmpty();
            assertThat(loaded.tables().version()).isEqualTo(ALL.version());
        }
    }

    @Test
    void twoDraftsThatEachDeclareSomethingAreMergedIntoBoth() {
        for (List<String> pair : List.of(
                List.of("time-of-use", "repeat-returns"),
                List.of("ev-class", "time-of-use"),
                List.of("income-discount", "export-credit"))) {
            Merge merge = Merge.of(Shipped.tables(), Changes.example(pair.get(0)), Changes.example(pair.get(1)));

            assertThat(merge.conflicts()).isEmpty();
            assertThat(merge.tables().version())
                    .isEqualTo(Changes.example(pair.get(0), pair.get(1)).version());
            assertThat(Coverage.problems(merge.tables())).as("%s", pair).isEmpty();
        }
    }

    @Test
    void aDeclarationIsSaidInWordsWithTheRowsThatItInherits() {
        assertThat(Comparison.of(Shipped.tables(), Changes.example("ev-class", "income-discount")))
                .extracting(Change::sentence)
                .contains(
                        "New rate DS-7 (Vehicle charging), from 1 June 2027",
                        "New fact incomeTier (Income band): a choice of TIERA, TIERB, STANDARD, by default STANDARD, from 1 June 2027")
                .anySatisfy(sentence -> assertThat(sentence)
                        .startsWith("DS-7 also falls under")
                        .contains("OC-07", "SO-19")
                        .doesNotContain("OC-13"));
        assertThat(Comparison.of(Changes.example("assistance-bar"), Shipped.tables()))
                .extracting(Change::sentence)
                .contains("No longer declared: refusal ASSISTED (Receives energy assistance)");
    }

    @Test
    void aNewNameAloneChangesNoOtherRowThatListsExceptions() {
        Tables before = Changes.example("time-of-use");

        assertThat(Comparison.of(before, Changes.example("time-of-use", "ev-class")))
                .noneMatch(change -> change.row().startsWith("TMU"));
    }

    @Test
    void theyWorkWithOtherWordsAndFiguresInTheirPlace() throws IOException {
        TableFiles.Upload[] files = Changes.files("income-discount").stream()
                .map(file -> new TableFiles.Upload(
                        file.name(),
                        new String(file.bytes(), UTF_8)
                                .replace("incomeTier", "hardship_band")
                                .replace("TIERA", "Very low")
                                .replace("DISCOUNT", "HELP_1")
                                .replace("23.5", "40")
                                .getBytes(UTF_8)))
                .toArray(TableFiles.Upload[]::new);

        JsonNode reply = Ask.reply(Rulebook.of(Changes.apply(Shipped.tables(), files)), """
                {'question':'bill','rate':'DS-1','from':'2027-07-01','until':'2027-08-01','usage':{'kwh':1000},
                 'charges':{'summer':8,'supplyCost':0,'adjustment':0},'facts':{'hardship_band':'very LOW'}}""");

        Ask.assertAnswer(reply, "{'total':48}");
        assertThat(reply.findValuesAsString("code")).contains("HELP_1");
    }
}
