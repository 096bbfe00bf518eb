package org.tariffdesk.population;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.EnergyMarket;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.tariff.CentralTime;

/** A checked and packed population. */
public record Population(About about, ChunkStore chunks) {
    /**
     * What is known of the whole.
     *
     * @param year the year that its usage, prices and dates belong to
     * @param hourly how many of its accounts have hourly usage
     * @param prices $/MWh for each hour of that year, null where none was given
     * @param zone the clock that its hours are on
     * @param facts the declared facts that any of its accounts gives
     * @param estimates how its figures were estimated, in sentences; empty if they were given
     */
    public record About(
            boolean synthetic,
            int year,
            int accounts,
            int hourly,
            int chunks,
            Map<EnergyMarket, List<@Nullable BigDecimal>> prices,
            ZoneId zone,
            Set<String> facts,
            List<String> estimates) {
        public About {
            // Populations that were stored without them.
            zone = requireNonNullElse(zone, CentralTime.ZONE);
            facts = requireNonNullElse(facts, Set.of());
            estimates = requireNonNullElse(estimates, List.of());
        }
    }

    public static Hours hoursOf(int year, ZoneId zone) {
        return Hours.between(LocalDate.of(year, 1, 1), LocalDate.of(year + 1, 1, 1), zone);
    }

    public List<Member> members(int chunk) {
        return Chunks.read(chunks.get(chunk).orElseThrow(), about, number -> true);
    }

    public Optional<Member> find(String number) {
        return IntStream.range(0, about.chunks())
                .mapToObj(chunk -> Chunks.read(chunks.get(chunk).orElseThrow(), about, number.strip()::equals))
                .flatMap(List::stream)
                .findFirst();
    }
}
