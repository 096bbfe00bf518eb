package org.tariffdesk.declaring;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.analysis.Comparison;
import org.tariffdesk.analysis.Gaps;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Problem;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Tables;

/**
 * Something that a draft still needs, as a row to finish.
 *
 * @param row null where it is no one row
 */
public record Step(boolean needed, String words, @Nullable Row row) {
    private static final int MOST_A_TABLE = 10;

    /** What must be done comes first. A warning that {@code base} has too is not this draft's business. */
    public static List<Step> left(Tables tables, Tables base) {
        List<String> known =
                LooseEnds.problems(base).stream().map(Problem::message).toList();
        Stream<Step> ends = LooseEnds.of(tables).stream()
                .filter(end ->
                        end.problem().fault() || !known.contains(end.problem().message()))
                .map(end -> new Step(
                        end.problem().fault(),
                        end.problem().message() + " " + end.problem().suggestion(),
                        end.row()));
        Stream<Step> gaps = tables.all().stream()
                .flatMap(table -> Gaps.of(tables, table).stream().limit(MOST_A_TABLE))
                .map(row -> new Step(
                        true,
                        row.template().name() + " has no row for " + Comparison.describe(row) + ".",
                        sourced(row, tables)));
        return Stream.concat(ends, gaps)
                .sorted(Comparator.comparing(step -> !step.needed()))
                .toList();
    }

    /** A gap that a new name opened most likely has that name's source. */
    private static Row sourced(Row row, Tables tables) {
        return tables.vocabulary().declarations().stream()
                .filter(declared -> declared.from().equals(row.from()))
                .flatMap(declared -> tables.get(Tables.NAMES).row(declared.row()).stream())
                .findFirst()
                .map(declaration -> row.with("Source", declaration.text(Column.Role.SOURCE)))
                .orElse(row);
    }
}
