package org.tariffdesk.simulation;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.population.ChunkStore;
import org.tariffdesk.population.Packed;
import org.tariffdesk.tabular.CsvText;
import org.tariffdesk.tariff.Money;

/** Every account's outcome, in the population's order. */
public final class AccountsCsv {
    private AccountsCsv() {}

    public static void write(ChunkStore results, int chunks, Writer out) throws IOException {
        out.write('\ufeff');
        try (CsvText csv = new CsvText(out)) {
            csv.write(List.of(
                    "Account",
                    "Rate",
                    "Supply",
                    "Baseline",
                    "Draft",
                    "Change",
                    "Change (%)",
                    "Decisions that flip",
                    "Not billed because",
                    "Details that change",
                    "Baseline with response",
                    "Draft with response",
                    "Moves under the baseline",
                    "Moves under the draft"));
            for (int chunk = 0; chunk < chunks; chunk++) {
                ChunkResult result = Packed.unpack(results.get(chunk).orElseThrow(), ChunkResult.class);
                for (Outcome outcome : result.outcomes()) {
                    Outcome.Responded moved = outcome.responded();
                    boolean responds = result.migration() != null;
                    csv.write(List.of(
                            outcome.account(),
                            outcome.rate().label(),
                            outcome.supply() == null ? "" : outcome.supply().label(),
                            plain(outcome.baseline()),
                            plain(outcome.draft()),
                            plain(outcome.failure() == null ? outcome.change() : null),
                            Objects.toString(outcome.percent(), ""),
                            listed(outcome.flips()),
                            requireNonNullElse(outcome.failure(), ""),
                            listed(outcome.details()),
                            plain(moved != null ? moved.baseline() : responds ? outcome.baseline() : null),
                            plain(moved != null ? moved.draft() : responds ? outcome.draft() : null),
                            moved == null ? "" : listed(moved.baselineMoves()),
                            moved == null ? "" : listed(moved.draftMoves())));
                }
            }
        }
    }

    private static String plain(@Nullable Money money) {
        return money == null ? "" : money.dollars().toPlainString();
    }

    private static String listed(List<? extends Record> some) {
        return some.isEmpty() ? "" : some.stream().map(Record::toString).collect(joining("; "));
    }
}
