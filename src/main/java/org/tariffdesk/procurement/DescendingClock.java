package org.tariffdesk.procurement;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/**
 * The rounds of a simultaneous descending clock. Prices only fall, and a withdrawn tranche never returns, so it ends.
 * A bidder at the load cap holds its other tranches back, and brings them in as its first ones are withdrawn.
 */
final class DescendingClock {
    private static final int MOST_ROUNDS = 2000;
    private static final BigDecimal CENT = Money.ofCents(1).dollars();

    /** One product's clock. */
    static final class Lot {
        final AuctionRequest.Product product;
        final Segment segment;
        final List<Tranche> bids = new ArrayList<>();
        BigDecimal price;

        Lot(AuctionRequest.Product product, Segment segment) {
            this.product = product;
            this.segment = segment;
            price = product.startPrice().dollars();
        }

        int excess() {
            return bids.size() - product.tranches();
        }
    }

    private record Holding(String bidder, Segment segment) {}

    private final AuctionRequest settings;
    private final List<Lot> lots;
    private final Map<Segment, Integer> caps;
    private final Map<Holding, Integer> held = new HashMap<>();
    private List<Tranche> heldBack;

    DescendingClock(AuctionRequest settings, List<Lot> lots, Map<Segment, Integer> caps, List<Tranche> offered) {
        this.settings = settings;
        this.lots = lots;
        this.caps = caps;
        heldBack = offered;
    }

    /** Runs to the end, leaving each lot with its winners and final price, and gives the number of rounds. */
    int run(Worksheet sheet) {
        Worksheet.Section rounds = sheet.section(
                "Rounds",
                lots.stream()
                        .flatMap(lot ->
                                Stream.of(lot.product.label() + " price", "Tranches bid, of " + lot.product.tranches()))
                        .toList());
        for (int round = 1; round <= MOST_ROUNDS; round++) {
            takeBids();
            List<Lot> open = lots.stream().filter(lot -> lot.excess() > 0).toList();
            rounds.line(
                    "Round " + round,
                    open.isEmpty() ? "No excess supply" : "Excess in " + Words.count(open.size(), "product"),
                    Formula.DESCENDING_CLOCK,
                    lots.stream()
                            .flatMap(lot -> Stream.<Object>of(lot.price, lot.bids.size()))
                            .toArray());
            if (open.isEmpty()) {
                return round;
            }
            open.forEach(this::tick);
        }
        throw TariffException.invalid(
                "decrementPercent",
                "The auction has not closed after " + Words.count(MOST_ROUNDS, "round") + ". Raise the decrement.");
    }

    private void takeBids() {
        List<Tranche> waiting = new ArrayList<>();
        Comparator<Tranche> bestMarginFirst = Comparator.comparing(
                        (Tranche tranche) -> tranche.price().subtract(lots.get(tranche.product()).price))
                .thenComparingLong(Tranche::rank);
        for (Tranche tranche : heldBack.stream()
                .filter(each -> each.price().compareTo(lots.get(each.product()).price) <= 0)
                .sorted(bestMarginFirst)
                .toList()) {
            Lot lot = lots.get(tranche.product());
            Holding holding = new Holding(tranche.bidder(), lot.segment);
            if (held.getOrDefault(holding, 0) < requireNonNull(caps.get(lot.segment))) {
                held.merge(holding, 1, Integer::sum);
                lot.bids.add(tranche);
            } else {
                waiting.add(tranche);
            }
        }
        heldBack = waiting;
    }

    /** If too many would leave, the cheapest of them are kept, and the price stops at the last one's exit price. */
    private void tick(Lot lot) {
        Figure percent = settings.decrementPercent();
        if (settings.smallestDecrementPercent() != null) {
            percent = percent.multiply(Figure.of(lot.excess()))
                    .over(Figure.of(lot.product.tranches()))
                    .min(percent)
                    .max(settings.smallestDecrementPercent());
        }
        lot.bids.sort(Tranche.CHEAPEST_FIRST);
        BigDecimal next = lot.price.subtract(
                Maths.percentOf(percent, Figure.of(lot.price)).money().dollars().max(CENT));
        int staying = (int) lot.bids.stream()
                .filter(bid -> bid.price().compareTo(next) <= 0)
                .count();
        lot.price = next.max(lot.bids.get(lot.product.tranches() - 1).price());
        List<Tranche> leaving = lot.bids.subList(Math.max(staying, lot.product.tranches()), lot.bids.size());
        leaving.forEach(bid -> held.merge(new Holding(bid.bidder(), lot.segment), -1, Integer::sum));
        leaving.clear();
    }
}
