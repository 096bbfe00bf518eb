package org.tariffdesk.procurement;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** One tranche that a bidder would supply at {@code price} or more. {@code rank} settles ties. */
record Tranche(String bidder, int product, BigDecimal price, long rank) {
    static final Comparator<Tranche> CHEAPEST_FIRST =
            Comparator.comparing(Tranche::price).thenComparingLong(Tranche::rank);
    static final int MOST = 10_000;

    /** Several tranches at one price. */
    record Block(String bidder, int product, BigDecimal price, int tranches) {}

    static List<Tranche> of(List<Block> blocks, Ties ties, @Nullable Long seed, String field) {
        Require.that(
                blocks.stream().mapToLong(Block::tranches).sum() <= MOST,
                field,
                "Offer at most " + Words.count(MOST, "tranche") + " in all.");
        Random lots = new Random(ties == Ties.LOTTERY ? TariffException.required(seed, "seed") : 0);
        List<Tranche> tranches = new ArrayList<>();
        for (Block block : blocks) {
            for (int turn = 0; turn < block.tranches(); turn++) {
                long rank = switch (ties) {
                    case LISTED_FIRST -> tranches.size();
                    case IN_TURN -> (long) turn * MOST + tranches.size();
                    case LOTTERY -> lots.nextLong();
                };
                tranches.add(new Tranche(block.bidder(), block.product(), block.price(), rank));
            }
        }
        return tranches;
    }

    /** How many each bidder has, in order of name. */
    static Map<String, Integer> byBidder(List<Tranche> tranches) {
        return tranches.stream()
                .collect(Collectors.groupingBy(Tranche::bidder, TreeMap::new, Collectors.summingInt(tranche -> 1)));
    }
}
