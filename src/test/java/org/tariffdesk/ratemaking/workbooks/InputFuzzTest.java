package org.tariffdesk.ratemaking.workbooks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tariffdesk.question.Reply;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Grid;
import org.tariffdesk.tabular.Grids;
import org.tariffdesk.tabular.Line;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.testing.Rates;
import tools.jackson.databind.node.ObjectNode;

/** A worked example with a damaged cell may be refused, but only in words for people. {@code -Dfuzz=N} tries more. */
class InputFuzzTest {
    private static final int TIMES = Integer.getInteger("fuzz", 30);

    private static final List<String> SCRAPS = List.of(
            "",
            "0",
            "1",
            "-1",
            "-0.0",
            "0.000000001",
            "0.999999999",
            "999999999",
            "999999999999",
            "9999999999999999999",
            "1e999999999",
            "1e-999999999",
            "%",
            "100%",
            "1,2,3",
            "2199-12-31",
            "1900-01-01",
            "2007-01-02",
            "2/30/2025",
            "24:00",
            "[]",
            "yes",
            "Value",
            "\0",
            "\n",
            "\u00ff\u00fe");

    private static final Pattern FOR_PROGRAMMERS =
            Pattern.compile("^[a-z][\\w.]*:|Exception|java\\.|org\\.|\\bnull\\b|\\w\\[\\d+]");

    private final Random random = new Random(20);

    @ParameterizedTest
    @MethodSource("org.tariffdesk.ratemaking.WorkbooksTest#examples")
    void aDamagedCellIsReadOrExplained(Calculation<?, ?> calculation, ObjectNode request) {
        List<Grid> sound = Grids.read("in.xlsx", InputWriter.of(calculation, request));
        List<Grid> read = sound.stream()
                .filter(grid -> !grid.sheet().equals(InputLayout.NOTES))
                .toList();
        SoftAssertions softly = new SoftAssertions();

        for (int i = 0; i < TIMES; i++) {
            Grid grid = any(read);
            Line line = any(grid.lines());
            // Most of the Inputs sheet is titles and hints.
            int column = grid.sheet().equals(InputLayout.INPUTS) && random.nextInt(4) > 0
                    ? 1
                    : random.nextInt(line.cells().size() + 1);
            Cell scrap = random.nextInt(4) == 0
                    ? any(grid.lines()).cell(column)
                    : new Cell(any(SCRAPS), random.nextInt(20) == 0 ? Cell.Kind.ERROR : Cell.Kind.TEXT);
            // Filling a column down finds the totals that come to nothing.
            boolean down = random.nextInt(3) == 0;
            List<Line> lines = grid.lines().stream()
                    .map(each -> each.number() == line.number() || (down && each.number() > 1)
                            ? with(each, column, scrap)
                            : each)
                    .toList();
            Grid damaged = new Grid(grid.file(), grid.sheet(), lines, grid.hidden(), grid.struck());
            List<Grid> grids = sound.stream()
                    .map(each -> each.equals(grid) ? damaged : each)
                    .toList();
            String what = grid.sheet() + " " + line.address(column) + (down ? ", whole column" : "") + " = " + scrap;

            softly.assertThatCode(() ->
                            assertThat(outcome(calculation, grids)).isNotBlank().doesNotContainPattern(FOR_PROGRAMMERS))
                    .as(what)
                    .doesNotThrowAnyException();
        }

        softly.assertAll();
    }

    /** What the person who uploaded it is told. */
    private static String outcome(Calculation<?, ?> calculation, List<Grid> grids) {
        InputReader reader;
        try {
            reader = InputReader.read(calculation, "in.xlsx", grids);
        } catch (TariffException refused) {
            return refused.problem();
        }

        Reply<?> reply = Rates.work(calculation, reader.request()).reply();
        return reply instanceof Reply.Failed<?> failed
                ? reader.explain(failed)
                : ReplyWriter.json(reply).path("summary").asString();
    }

    private static Line with(Line line, int column, Cell cell) {
        return new Line(
                line.number(),
                IntStream.range(0, Math.max(line.cells().size(), column + 1))
                        .mapToObj(i -> i == column ? cell : line.cell(i))
                        .toList());
    }

    private <T> T any(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }
}
