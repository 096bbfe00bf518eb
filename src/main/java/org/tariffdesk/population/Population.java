package org.tariffdesk.population;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.EnergyMarket;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.ServicePeriod;

/** A checked and packed population. */
public record Population(About about, ChunkStore chunks) {
    /**
     * What is known of the whole.
     *
     * @param year the year that its usage, prices and dates belong to
     * @param hourly how many of its accounts have hourly usage
     * @param prices $/MWh for each hour of that year, null where none was given
     */
    public record About(
            boolean synthetic,
            int year,
            int accounts,
            int hourly,
            int chunks,
            Map<EnergyMarket, List<@Nullable BigDecimal>> prices) {}

    public static Hours hoursOf(int year) {
        return new ServicePeriod(LocalDate.of(year, 1, 1), LocalDate.of(year + 1, 1, 1)).hours();
    }

    public List<Member> members(int chunk) {
        return Chunks.read(chunks.get(chunk).orElseThrow(), number -> true);
    }

    public Optional<Member> find(String number) {
        return IntStream.range(0, about.chunks())
                .mapToObj(chunk -> Chunks.read(chunks.get(chunk).orElseThrow(), number.strip()::equals))
                .flatMap(List::stream)
                .findFirst();
    }
}
