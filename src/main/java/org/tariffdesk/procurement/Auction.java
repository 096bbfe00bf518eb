package org.tariffdesk.procurement;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.AuctionLoad;
import org.tariffdesk.question.Answer;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.Cited;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Parameter;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.ratemaking.SupplyPeriod;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.ratemaking.mv.Translation;
import org.tariffdesk.ratemaking.mv.TranslationRequest;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** A simulated competitive procurement auction (Rider MV §4 and §5). */
public record Auction(
        @Label("Rounds") int rounds,
        @Label("Products") List<Cleared> products,
        @Label("Awards") List<Award> awards,
        @Label("Bidders") List<Qualification.Standing> bidders)
        implements Answer {
    public static final Calculation<AuctionRequest, Auction> CALCULATION = new Calculation<>(
            "auction",
            "Auction simulator",
            "Qualifies the bidders, runs the descending clock, and works out awards, payments and the Supplier Fee.",
            "",
            AuctionRequest.class,
            Auction.class,
            Auction::work);

    private static final int MOST_PRODUCTS = 20;

    /** The price is null if nobody bid. */
    public record Cleared(
            @Label("Load") AuctionLoad load,
            @Label("Term (months)") int months,
            @Label("Last day") LocalDate endsOn,
            @Label("Clearing price") @Nullable Money price,
            @Label("Tranches filled") int filled,
            @Label("Tranches bought in the market") int unfilled) {}

    public record Award(
            @Label("Bidder") String bidder,
            @Label("Load") AuctionLoad load,
            @Label("Term (months)") int months,
            @Label("Tranches") int tranches,
            @Label("Price") Money price,
            @Label("Summer payment") @Nullable Money summerPayment,
            @Label("Non-summer payment") @Nullable Money nonSummerPayment,
            @Label("Capacity payment") @Nullable Money capacityPayment,
            @Label("Supplier Fee") Money supplierFee) {}

    public record Fed(LocalDate periodStart, List<TranslationRequest.Product> products) {}

    private record Offered(Set<AuctionLoad> load, int months, Segment segment) {}

    private static Auction work(Worksheet sheet, AuctionRequest asked) {
        sheet.begin(Formula.DESCENDING_CLOCK, asked.periodStart(), "periodStart");
        SupplyPeriod period = SupplyPeriod.starting(sheet);
        Require.positive(asked.decrementPercent(), "decrementPercent");
        Require.that(
                Maths.orZero(asked.smallestDecrementPercent()).compareTo(asked.decrementPercent()) <= 0,
                "smallestDecrementPercent",
                "This is above the decrement.");
        Require.some(asked.products(), MOST_PRODUCTS, "products");
        Require.distinct(asked.products(), AuctionRequest.Product::label, "products", "months");
        List<TranslationRequest.Product> supplying = new ArrayList<>(requireNonNullElse(asked.continuing(), List.of()));
        IntStream.range(0, supplying.size())
                .forEach(i -> TariffException.required(supplying.get(i).load(), Require.item("continuing", i, "load")));

        Worksheet.Section results =
                sheet.section("Results", "Last day", "Clearing price", "Tranches filled", "Bought in the market");
        List<Qualification.Standing> bidders = Qualification.of(sheet, asked.bidders());
        List<DescendingClock.Lot> lots = IntStream.range(0, asked.products().size())
                .mapToObj(i -> lot(sheet, asked.products().get(i), i))
                .toList();
        int rounds = new DescendingClock(asked, lots, caps(sheet, lots), offered(asked, bidders)).run(sheet);
        List<Cleared> cleared = new ArrayList<>();
        for (DescendingClock.Lot lot : lots) {
            LocalDate ends = YearMonth.from(period.start())
                    .plusMonths(lot.product.months() - 1L)
                    .atEndOfMonth();
            Cleared one = new Cleared(
                    lot.product.load(),
                    lot.product.months(),
                    ends,
                    lot.bids.isEmpty() ? null : Money.of(lot.price),
                    lot.bids.size(),
                    -lot.excess());
            cleared.add(one);
            results.line(
                    lot.product.label(),
                    one.unfilled() == 0
                            ? "The last round's price"
                            : "Under-subscribed: the market supplies the rest through " + Words.date(period.lastDay()),
                    one.unfilled() == 0 ? Formula.DESCENDING_CLOCK : Formula.UNDER_SUBSCRIPTION,
                    ends,
                    one.price(),
                    one.filled(),
                    one.unfilled());
            if (one.filled() > 0) {
                supplying.add(new TranslationRequest.Product(one.load(), Figure.of(lot.price), one.filled(), null));
            }
        }
        sheet.feeds(Translation.CALCULATION.name(), new Fed(period.start(), supplying));
        return new Auction(rounds, List.copyOf(cleared), Payments.awards(sheet, asked, period, lots), bidders);
    }

    private static DescendingClock.Lot lot(Worksheet sheet, AuctionRequest.Product product, int index) {
        Require.positive(Figure.of(product.startPrice().dollars()), Require.item("products", index, "startPrice"));
        List<DataSheet.Entry<Offered>> terms = sheet.rows("Auction products", Offered.class).stream()
                .filter(row -> DataSheet.admits(row.value().load(), product.load()))
                .toList();
        DataSheet.Entry<Offered> row = terms.stream()
                .filter(each -> each.value().months() == product.months())
                .findFirst()
                .orElseThrow(() -> TariffException.invalid(
                        Require.item("products", index, "months"),
                        "This auction offers " + product.load().label() + " for "
                                + Words.or(terms.stream()
                                        .map(each -> String.valueOf(each.value().months()))
                                        .toList()) + " months."));
        return new DescendingClock.Lot(product, sheet.cited(row).value().segment());
    }

    private static Map<Segment, Integer> caps(Worksheet sheet, List<DescendingClock.Lot> lots) {
        Cited<Figure> cap = sheet.parameter(Parameter.LOAD_CAP);
        Worksheet.Section part = sheet.section("Load caps", "Tranches", "Most for one bidder");
        Map<Segment, Integer> caps = new EnumMap<>(Segment.class);
        lots.forEach(lot -> caps.merge(lot.segment, lot.product.tranches(), Integer::sum));
        caps.replaceAll((segment, tranches) -> {
            int most = Maths.percentOf(cap.value(), Figure.of(tranches))
                    .min(Figure.of(tranches))
                    .value()
                    .intValue();
            part.line(
                    segment.label(),
                    Words.number(cap.value().value()) + "%, rounded down",
                    cap.reason(),
                    tranches,
                    most);
            return most;
        });
        return caps;
    }

    private static List<Tranche> offered(AuctionRequest asked, List<Qualification.Standing> bidders) {
        List<Tranche.Block> blocks = new ArrayList<>();
        for (int i = 0; i < asked.offers().size(); i++) {
            AuctionRequest.Offer offer = asked.offers().get(i);
            String field = Require.item("offers", i, "bidder");
            Qualification.Standing bidder = bidders.stream()
                    .filter(each -> Words.key(each.bidder()).equals(Words.key(offer.bidder())))
                    .findFirst()
                    .orElseThrow(() -> TariffException.invalid(
                            field, Words.quoted(offer.bidder()) + " is not one of the bidders."));
            int product = asked.products().stream()
                    .map(each -> each.load() == offer.load() && each.months() == offer.months())
                    .toList()
                    .indexOf(true);
            Require.that(product >= 0, Require.item("offers", i, "months"), "No product has this load and term.");
            Require.positive(Figure.of(offer.lowestPrice().dollars()), Require.item("offers", i, "lowestPrice"));
            if (bidder.registered()) {
                blocks.add(new Tranche.Block(
                        bidder.bidder(), product, offer.lowestPrice().dollars(), offer.tranches()));
            }
        }
        return Tranche.of(blocks, asked.ties(), asked.seed(), "offers");
    }

    @Override
    public String summary() {
        List<String> prices = products.stream()
                .filter(each -> each.price() != null)
                .map(each -> each.price() + " for " + each.load().label() + " over " + each.months() + " months")
                .toList();
        int unfilled = products.stream().mapToInt(Cleared::unfilled).sum();
        return (prices.isEmpty()
                        ? "No tranche was bid."
                        : "The auction closed in " + Words.count(rounds, "round") + ", at " + Words.and(prices) + ".")
                + (unfilled == 0 ? "" : " The market supplies " + Words.count(unfilled, "tranche") + ".");
    }
}
