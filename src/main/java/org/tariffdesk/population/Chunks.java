package org.tariffdesk.population;

import java.util.ArrayList;
import java.util.Arrays;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.stream.Collectors;
import org.tariffdesk.metering.EnergyMarket;
import java.util.EnumMap;
import org.tariffdesk.metering.Hours;
import java.util.List;
import java.util.Map;
import org.tariffdesk.metering.MarketPrices;
import org.jspecify.annotations.Nullable;
import java.util.function.Predicate;
import java.util.Set;
import java.util.TreeSet;
import org.tariffdesk.tabular.UnreadableFile;
import java.time.ZoneId;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.airlift.compress.lz4.Lz4Compressor;
import io.airlift.compress.lz4.Lz4Decompressor;

/**
 * Gathers rows into chunks of a few megabytes, and reads them back. The cells are compressed. The hours follow as they
 * are, since compressing them saves little and would take longer than billing them.
 */
final class Chunks {
  /** Release 0.1.0 deflated a whole chunk, and had each row's hours after its cells. */
  private static final byte DEFLATED = 0x78;

  private static final byte FORMAT = 2;
  private static final int HEAD = 1 + 2 * Integer.BYTES;
  private static final int MOST_ROWS = 2000;
  private static final int MOST_BYTES = 4 << 20;

  /** An account's packed cells and hours. One that has no hours has no bytes for them. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Row(byte[] cells, byte[] delivered, byte[] generated) {}

  private final ChunkStore store;
  private final List<Row> held = new ArrayList<>();
  private final Set<String> facts = new TreeSet<>();
  private int hourBytes;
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
    hourBytes += 2 * Integer.BYTES + row.delivered().length + row.generated().length;
    if (held.size() == MOST_ROWS || hourBytes > MOST_BYTES) {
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
    ByteBuffer hours;
    ByteBuffer cells;
    if (chunk[0] == DEFLATED) {
      cells = ByteBuffer.wrap(Packed.expand(chunk)).position(1);
      hours = cells;
    } else if (chunk[0] == FORMAT) {
      hours = ByteBuffer.wrap(chunk).position(1);
      cells = ByteBuffer.allocate(hours.getInt());
      int size = hours.getInt();
      new Lz4Decompressor().decompress(chunk, HEAD, size, cells.array(), 0, cells.capacity());
      hours.position(HEAD + size);
    } else {
      throw new UnreadableFile("This population was stored by a later release.");
    }
    int place = cells.getInt();
    Map<String, AccountColumn> known = AccountColumn.all().stream().collect(Collectors.toMap(AccountColumn::title, column -> column));
    List<AccountColumn> columns = AccountRow.text(cells).lines().map(title -> requireNonNull(known.get(title))).toList();
    EstimatedHours estimated = about.estimates().isEmpty() ? null : new EstimatedHours(about.year());
    List<Member> members = new ArrayList<>();
    for (; cells.hasRemaining(); place++) {
      String number = AccountRow.text(cells);
      String rest = AccountRow.text(cells);
      byte[] delivered = bytes(hours);
      byte[] generated = bytes(hours);
      if (wanted.test(number)) {
        AccountRow row = AccountRow.of(number, rest, columns);
        members.add(row.member(place, estimated == null ? HourlyYear.of(delivered) : estimated.of(row), HourlyYear.of(generated)));
      }
    }
    return members;
  }

  private static byte[] bytes(ByteBuffer from) {
    int length = from.getInt();
    int start = from.position();
    from.position(start + length);
    return Arrays.copyOfRange(from.array(), start, start + length);
  }

  private void flush() {
    if (held.isEmpty()) {
      return;
    }
    byte[] titles = AccountRow.pack(AccountColumn.all().stream().map(AccountColumn::title).collect(joining("\n")));
    ByteBuffer cells = ByteBuffer.allocate(Integer.BYTES + titles.length + held.stream().mapToInt(row -> row.cells().length).sum()).putInt(accounts).put(titles);
    held.forEach(row -> cells.put(row.cells()));
    Lz4Compressor lz4 = new Lz4Compressor();
    byte[] packed = new byte[lz4.maxCompressedLength(cells.capacity())];
    int size = lz4.compress(cells.array(), 0, cells.capacity(), packed, 0, packed.length);
    ByteBuffer chunk = ByteBuffer.allocate(HEAD + size + hourBytes).put(FORMAT).putInt(cells.capacity()).putInt(size).put(packed, 0, size);
    held.forEach(row -> chunk.putInt(row.delivered().length).put(row.delivered()).putInt(row.generated().length).put(row.generated()));
    store.put(chunks++, chunk.array());
    accounts += held.size();
    held.clear();
    hourBytes = 0;
  }
}
