package org.tariffdesk.population;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.EnergyMarket;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.MarketPrices;
import org.tariffdesk.tabular.UnreadableFile;

/** Gathers rows into chunks of about a megabyte, and reads them back. */
final class Chunks {
    private static final int FORMAT = 1;
    private static final int MOST_ROWS = 2000;
    private static final int MOST_BYTES = 1 << 20;

    private final ChunkStore store;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final DataOutputStream out = new DataOutputStream(bytes);
    private final Set<String> facts = new TreeSet<>();
    private int rowsHeld;
    private int accounts;
    private int hourly;
    private int chunks;

    Chunks(ChunkStore store) {
        this.store = store;
    }

    void add(AccountRow row) {
        try {
            if (rowsHeld == 0) {
                out.writeByte(FORMAT);
                out.writeInt(accounts);
                out.writeUTF(
                        AccountColumn.all().stream().map(AccountColumn::title).collect(joining("\n")));
            }
            out.writeUTF(row.get(AccountColumn.ACCOUNT));
            out.writeUTF(String.join("\n", row.cells().subList(1, row.cells().size())));
            for (byte[] hours : List.of(row.delivered(), row.generated())) {
                out.writeInt(hours.length);
                out.write(hours);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        accounts++;
        facts.addAll(row.factNames());
        hourly += row.delivered().length > 0 ? 1 : 0;
        if (++rowsHeld == MOST_ROWS || bytes.size() > MOST_BYTES) {
            flush();
        }
    }

    Population.About finish(boolean synthetic, int year, ZoneId zone, MarketPrices prices) {
        flush();
        Hours hours = Population.hoursOf(year, zone);
        Map<EnergyMarket, List<@Nullable BigDecimal>> figures = new EnumMap<>(EnergyMarket.class);
        prices.dollarsPerMwh().forEach((market, series) -> {
            List<@Nullable BigDecimal> hourlyPrices = new ArrayList<>();
            hours.stream().forEach(hour -> hourlyPrices.add(series.has(hour) ? series.at(hour) : null));
            figures.put(market, hourlyPrices);
        });
        return new Population.About(synthetic, year, accounts, hourly, chunks, figures, zone, facts);
    }

    /** Only the rows whose account number is wanted are parsed. */
    static List<Member> read(byte[] chunk, Predicate<String> wanted) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(Packed.expand(chunk)))) {
            if (in.readByte() != FORMAT) {
                throw new UnreadableFile("This population was stored by a later release.");
            }
            int place = in.readInt();
            Map<String, AccountColumn> known =
                    AccountColumn.all().stream().collect(Collectors.toMap(AccountColumn::title, column -> column));
            List<AccountColumn> columns = in.readUTF()
                    .lines()
                    .map(title -> requireNonNull(known.get(title)))
                    .toList();
            List<Member> members = new ArrayList<>();
            for (; in.available() > 0; place++) {
                String number = in.readUTF();
                String rest = in.readUTF();
                byte[] delivered = in.readNBytes(in.readInt());
                byte[] generated = in.readNBytes(in.readInt());
                if (wanted.test(number)) {
                    AccountRow row = new AccountRow().set(AccountColumn.ACCOUNT, number);
                    String[] cells = rest.split("\n", -1);
                    IntStream.range(0, cells.length).forEach(i -> row.set(columns.get(i + 1), cells[i]));
                    row.setHours(delivered, generated);
                    members.add(row.member(place));
                }
            }
            return members;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void flush() {
        if (rowsHeld > 0) {
            store.put(chunks++, Packed.compress(bytes.toByteArray()));
            bytes.reset();
            rowsHeld = 0;
        }
    }
}
