package org.tariffdesk.simulation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.population.ChunkStore;
import org.tariffdesk.population.InOrder;
import org.tariffdesk.tabular.CsvText;
import org.tariffdesk.tariff.Money;

/** Every account's outcome, in the population's order. */
public final class AccountsCsv {
    private static final Pattern PLAIN = Pattern.compile("\\w+");

    private AccountsCsv() {}

    /** It closes {@code out}. */
    public static void write(ChunkStore results, int chunks, OutputStream out) throws IOException {
        try (out;
                InOrder<ByteArrayOutputStream> texts = new InOrder<>(text -> write(text, out))) {
            out.write(CsvText.file(List.of(List.of(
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
                    "Moves under the draft"))));
            for (int chunk = 0; chunk < chunks; chunk++) {
                byte[] stored = results.get(chunk).orElseThrow();
                texts.submit(() -> lines(StoredResult.unpack(stored)));
            }
            texts.finish();
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
    }

    private static void write(ByteArrayOutputStream text, OutputStream out) {
        try {
            text.writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The words of a kind of outcome, as CSV. Quoting them anew for each account would take longer than billing it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Wording(byte[] supply, byte[] changes, byte[] moves) {
        static Wording of(Outcome kind) {
            Outcome.Responded moved = kind.responded();
            return new Wording(
                    bytes(","
                            + cells(
                                    kind.rate().label(),
                                    kind.supply() == null ? "" : kind.supply().label()) + ","),
                    bytes(","
                            + cells(
                                    listed(kind.flips()),
                                    requireNonNullElse(kind.failure(), ""),
                                    listed(kind.details()))
                            + ","),
                    bytes("," + (moved == null ? "," : cells(listed(moved.baselineMoves()), listed(moved.draftMoves())))
                            + "\n"));
        }
    }

    private static ByteArrayOutputStream lines(StoredResult result) {
        List<Wording> kinds = result.kinds().stream().map(Wording::of).toList();
        boolean responds = result.sums().migration() != null;
        ByteArrayOutputStream lines = new ByteArrayOutputStream();
        for (int i = 0; i < result.accounts().size(); i++) {
            Outcome outcome = result.outcome(i);
            Wording words = kinds.get(result.kind(i));
            Outcome.Responded moved = outcome.responded();
            lines.writeBytes(
                    bytes(PLAIN.matcher(outcome.account()).matches() ? outcome.account() : cells(outcome.account())));
            lines.writeBytes(words.supply());
            lines.writeBytes(bytes(plain(outcome.baseline()) + "," + plain(outcome.draft()) + ","
                    + plain(outcome.failure() == null ? outcome.change() : null) + ","
                    + Objects.toString(outcome.percent(), "")));
            lines.writeBytes(words.changes());
            lines.writeBytes(bytes(plain(moved != null ? moved.baseline() : responds ? outcome.baseline() : null) + ","
                    + plain(moved != null ? moved.draft() : responds ? outcome.draft() : null)));
            lines.writeBytes(words.moves());
        }
        return lines;
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static String cells(String... texts) {
        String line = CsvText.of(List.of(List.of(texts)));
        return line.substring(0, line.length() - 1);
    }

    private static String plain(@Nullable Money money) {
        return money == null ? "" : money.dollars().toString();
    }

    private static String listed(List<? extends Record> some) {
        return some.isEmpty() ? "" : some.stream().map(Record::toString).collect(joining("; "));
    }
}
