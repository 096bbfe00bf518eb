package org.tariffdesk.impact;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.tariffdesk.analysis.Comparison;
import org.tariffdesk.billing.BillRequest;
import org.tariffdesk.engine.Desk;
import org.tariffdesk.engine.Questions;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Question;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.CellChecks;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Schedules;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.workbook.Shipped;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A random cell is changed and random requests are asked. {@code -Dimpact.cells=N} changes more of them. */
class ImpactPropertyTest {
    private static final int CELLS = Integer.getInteger("impact.cells", 4);
    private static final int FIRST = Integer.getInteger("impact.first", 0);
    private static final LocalDate DAY = LocalDate.of(2027, 6, 1);
    private static final int ASKED = 150;
    private static final int NEARBY = 400;
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
    private static final Set<String> WORDING = Set.of(
            "because",
            "summary",
            "changeToCome",
            "notes",
            "warnings",
            "note",
            "label",
            "arithmetic",
            "rule",
            "source",
            "sample",
            "samplePrices",
            "carried",
            "carriedPrices");

    @Test
    void everyAnswerThatDiffersFallsInAListedKind() {
        List<String> missed = new ArrayList<>();
        int differing = 0;
        for (int seed = FIRST; seed < FIRST + CELLS; seed++) {
            differing += trial(seed, missed);
        }
        System.out.println(
                CELLS + " cells changed, " + differing + " answers differed, " + missed.size() + " in no kind");
        assertThat(missed).isEmpty();
        assertThat(differing).isGreaterThan(20 * CELLS);
    }

    private static int trial(int seed, List<String> missed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Rulebook changed = Rulebook.of(withOneCellChanged(random));
        Pair pair = new Pair(Ask.SHIPPED, changed);
        List<Finding> findings = new Survey(pair).findings();
        String what = "Seed " + seed + " " + Comparison.of(Shipped.tables(), changed.tables());
        for (Finding finding : findings) {
            assertThat(differs(changed, finding.kind().example()))
                    .as(what + ": " + finding.kind().sentence())
                    .isTrue();
        }
        RandomRequests requests = new RandomRequests(random, changed.vocabulary(), DAY);
        int count = 0;
        int before = missed.size();
        for (Question<?, ?> question :
                Questions.all().stream().filter(Reach::isSearched).toList()) {
            int fewer =
                    question.request() == BillRequest.class || question.name().equals("options") ? 10 : 1;
            List<ObjectNode> found = new ArrayList<>();
            for (int i = 0; i < (found.isEmpty() ? ASKED : ASKED + NEARBY) / fewer; i++) {
                ObjectNode request = i < ASKED / fewer
                        ? requests.next(question)
                        : requests.near(question, found.get(random.nextInt(found.size())));
                if (differs(changed, request)) {
                    found.add(request);
                    Outcome outcome = pair.ask(question, request);
                    if (findings.stream().noneMatch(finding -> speaksOf(finding, outcome))) {
                        missed.add(what + " misses " + outcome.effect() + " for "
                                + request.deepCopy().without("prices") + " among "
                                + findings.stream()
                                        .filter(finding ->
                                                finding.kind().question().equals(question.name()))
                                        .map(finding -> finding.kind().sentence())
                                        .toList());
                    }
                }
            }
            count += found.size();
        }
        System.out.println(what + ": " + findings.size() + " kinds, " + count + " differ, " + (missed.size() - before)
                + " missed" + (missed.size() > before ? "\n   " + missed.get(before) : ""));
        return count;
    }

    /** The right customers, the right change, and some date of theirs on or after the kind's first. */
    private static boolean speaksOf(Finding finding, Outcome outcome) {
        Impact.Kind kind = finding.kind();
        String dates = outcome.request().toString()
                + ReplyWriter.json(outcome.before()).path("answer")
                + ReplyWriter.json(outcome.after()).path("answer");
        return finding.holds(outcome)
                && (kind.change().startsWith(requireNonNull(outcome.effect()).words())
                        || kind.change().contains("with it")
                        || kind.change().startsWith("the answer changes"))
                && DATE.matcher(dates)
                        .results()
                        .anyMatch(day -> !LocalDate.parse(day.group()).isBefore(kind.from()));
    }

    private static boolean differs(Rulebook changed, ObjectNode request) {
        return !decision(Ask.SHIPPED, request).equals(decision(changed, request));
    }

    private static JsonNode decision(Rulebook rulebook, ObjectNode request) {
        JsonNode answer = ReplyWriter.json(new Desk(rulebook, DAY, Attachments.NONE).ask(request))
                .path("answer");
        strip(answer);
        return answer;
    }

    private static void strip(JsonNode node) {
        if (node instanceof ObjectNode object) {
            object.remove(WORDING);
        }
        node.forEach(ImpactPropertyTest::strip);
    }

    /** Any table as likely as another, and the edit as staff would make it: from a day on. */
    private static Tables withOneCellChanged(Random random) {
        List<Table> tables = Shipped.tables().all().stream()
                .filter(table -> table.template().decides() && Schedules.topicOf(table.template()) != null
                        || table.name().endsWith("holidays")
                        || table.name().equals("Fees"))
                .toList();
        while (true) {
            List<Row> rows = tables.get(random.nextInt(tables.size())).rows().stream()
                    .filter(row -> row.inForceOn(DAY))
                    .toList();
            if (!rows.isEmpty()) {
                Row row = rows.get(random.nextInt(rows.size()));
                List<Column> columns = row.template().columns().stream()
                        .filter(column ->
                                column.role() == Column.Role.OUTCOME || column.role() == Column.Role.CONDITION)
                        .toList();
                Column column = columns.get(random.nextInt(columns.size()));
                String text = row.get(column) instanceof Value.Amount amount
                        ? amount.number()
                                .multiply(BigDecimal.valueOf(5 + random.nextInt(15), 1))
                                .setScale(amount.number().scale(), RoundingMode.UP)
                                .add(BigDecimal.valueOf(random.nextInt(2)))
                                .toPlainString()
                        : column.choices().isEmpty()
                                ? ""
                                : column.choices()
                                        .get(random.nextInt(column.choices().size()));
                Tables changed = Edits.changeFrom(Shipped.tables(), row.id(), DAY.toString(), column.title(), text);
                if (!text.isEmpty()
                        && !text.equals(row.get(column).text())
                        && Problem.faults(CellChecks.of(changed)).isEmpty()) {
                    return changed;
                }
            }
        }
    }
}
