package org.tariffdesk.population;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.EnergyMarket;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.MarketPrices;
import org.tariffdesk.tabular.UnreadableFile;

/** Gathers rows into chunks of a few megabytes, and reads them back. Compressing them would take longer than billing them. */
final class Chunks {
    /** How a chunk of release 0.1.0 begins. Inside, it is laid out as the others are. */
    private static final byte DEFLATED = 0x78;

    private static final byte FORMAT = 2;
    private static final byte[] TITLES = AccountRow.pack(
            AccountColumn.all().stream().map(AccountColumn::title).collect(joining("\n")));
    private static final int MOST_ROWS = 2000;
    private static final int MOST_BYTES = 4 << 20;

    /** An account's packed cells and hours. One that has no hours has no bytes for them. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Row(byte[] cells, byte[] delivered, byte[] generated) {}

    private final ChunkStore store;
    private final List<Row> held = new ArrayList<>();
    private final Set<String> facts = new TreeSet<>();
    private int heldBytes;
    private int accounts;
    private int hourly;
    private int chunks;

    Chunks(ChunkStore store) {
        this.store = store;
    }

    /** Declared facts that some account gives. */
    void note(Set<String> factNames) {
        facts.addAll(factNames);
    }

    /** Counts accounts whose hours are worked out as they are read. */
    void derived(long accountsWithHours) {
        hourly += Math.toIntExact(accountsWithHours);
    }

    void add(Row row) {
        held.add(row);
        hourly += row.delivered().length > 0 ? 1 : 0;
        heldBytes += row.cells().length + 2 * Integer.BYTES + row.delivered().length + row.generated().length;
        if (held.size() == MOST_ROWS || heldBytes > MOST_BYTES) {
            flush();
        }
    }

    Population.About finish(boolean synthetic, int year, ZoneId zone, MarketPrices prices, List<String> estimates) {
        flush();
        Hours hours = Population.hoursOf(year, zone);
        Map<EnergyMarket, List<@Nullable BigDecimal>> figures = new EnumMap<>(EnergyMarket.class);
        prices.dollarsPerMwh().forEach((market, series) -> {
            List<@Nullable BigDecimal> hourlyPrices = new ArrayList<>();
            hours.stream().forEach(hour -> hourlyPrices.add(series.has(hour) ? series.at(hour) : null));
            figures.put(market, hourlyPrices);
        });
        return new Population.About(synthetic, year, accounts, hourly, chunks, figures, zone, facts, estimates);
    }

    /** Only the rows whose account number is wanted are parsed. */
    static List<Member> read(byte[] chunk, Population.About about, Predicate<String> wanted) {
        if (chunk[0] != FORMAT && chunk[0] != DEFLATED) {
            throw new UnreadableFile("This population was stored by a later release.");
        }
        ByteBuffer cells = ByteBuffer.wrap(chunk[0] == DEFLATED ? Packed.expand(chunk) : chunk)
                .position(1);
        int place = cells.getInt();
        Map<String, AccountColumn> known =
                AccountColumn.all().stream().collect(Collectors.toMap(AccountColumn::title, column -> column));
        List<AccountColumn> columns = AccountRow.text(cells)
                .lines()
                .map(title -> requireNonNull(known.get(title)))
                .toList();
        EstimatedHours estimated = about.estimates().isEmpty() ? null : new EstimatedHours(about.year());
        List<Member> members = new ArrayList<>();
        for (; cells.hasRemaining(); place++) {
            String number = AccountRow.text(cells);
            String rest = AccountRow.text(cells);
            byte[] delivered = bytes(cells);
            byte[] generated = bytes(cells);
            if (wanted.test(number)) {
                AccountRow row = AccountRow.of(number, rest, columns);
                members.add(row.member(
                        place,
                        estimated == null ? HourlyYear.of(delivered) : estimated.of(row),
                        HourlyYear.of(generated)));
            }
        }
        return members;
    }

    private static byte[] bytes(ByteBuffer from) {
        byte[] bytes = new byte[from.getInt()];
        from.get(bytes);
        return bytes;
    }

    private void flush() {
        if (held.isEmpty()) {
            return;
        }
        ByteBuffer chunk = ByteBuffer.allocate(1 + Integer.BYTES + TITLES.length + heldBytes)
                .put(FORMAT)
                .putInt(accounts)
                .put(TITLES);
        held.forEach(row -> chunk.put(row.cells())
                .putInt(row.delivered().length)
                .put(row.delivered())
                .putInt(row.generated().length)
                .put(row.generated()));
        store.put(chunks++, chunk.array());
        accounts += held.size();
        held.clear();
        heldBytes = 0;
    }
}
