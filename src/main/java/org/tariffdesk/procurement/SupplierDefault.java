package org.tariffdesk.procurement;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Answer;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Within;
import org.tariffdesk.tariff.Words;

/** How the tranches of a supplier in default are replaced (Rider MV §5). */
public record SupplierDefault(
        @Label("Positions") List<Replaced> positions,
        @Label("Replacements") List<Replacement> replacements) implements Answer {
    public static final Calculation<Asked, SupplierDefault> CALCULATION = new Calculation<>(
            "supplier-default",
            "Supplier default",
            "Whether the market or a sealed-bid solicitation replaces a supplier, and who wins it.",
            "First day without supply",
            Asked.class,
            SupplierDefault.class,
            SupplierDefault::work);

    private static final int MOST_POSITIONS = 50;

    public enum Remedy implements Term {
        MARKET,
        SOLICITATION
    }

    public record Asked(
            @Label(value = "Replacements begin", hint = "Needed once there are bids.") @Nullable
            LocalDate replacementOn,

            @Label(value = "Ties", hint = "Needed once there are bids.") @Nullable
            Ties ties,

            @Label(value = "Seed", hint = "For a lottery.") @Nullable
            Long seed,

            @Label("Positions in default") List<Position> positions,
            @Label("Sealed bids") @Nullable List<Bid> bids) {}

    public record Position(
            @Label("Product") String product,
            @Label("Tranches") @Within(min = 1, max = 1000) int tranches,
            @Label("Last day of the term") LocalDate endsOn) {}

    public record Bid(
            @Label("Bidder") String bidder,
            @Label("Product") String product,
            @Label("Tranches") @Within(min = 1, max = 1000) int tranches,
            @Label("Price") Money price,
            @Label("It was registered for the last auction") boolean registered) {}

    public record Replaced(
            @Label("Product") String product,
            @Label("Days left") int daysLeft,
            @Label("Remedy") Remedy remedy,
            @Label("Tranches replaced") int replaced,
            @Label("Tranches left to the market") int inMarket,

            @Label(value = "Days in the market", hint = "Before the replacements begin.") @Nullable
            Integer bridgeDays) {}

    public record Replacement(
            @Label("Product") String product,
            @Label("Bidder") String bidder,
            @Label("Tranches") int tranches,
            @Label("Price") Money price) {}

    public record Defaulted(Occasion at, String product, BigDecimal daysLeft) implements Case {}

    public record Cure(Remedy remedy, Reason reason) {}

    public record Solicited(Occasion at, String bidder, boolean registered) implements Case {}

    public record Admission(boolean eligible, Reason reason) {}

    private static SupplierDefault work(Worksheet sheet, Asked asked) {
        sheet.begin(Formula.SUPPLIER_DEFAULT);
        Require.some(asked.positions(), MOST_POSITIONS, "positions");
        Require.distinct(asked.positions(), position -> Words.key(position.product()), "positions", "product");
        Worksheet.Section part = sheet.section(
                "Positions",
                "Days left",
                "Remedy",
                "Tranches replaced",
                "Left to the market",
                "Days in the market first");
        List<Tranche> bids = bids(sheet, asked);
        Worksheet.Section taken = sheet.section("Replacements", "Tranches", "Price");
        List<Replaced> positions = new ArrayList<>();
        List<Replacement> replacements = new ArrayList<>();
        for (Position position : asked.positions()) {
            int index = positions.size();
            String product = Require.name(position.product(), Require.item("positions", index, "product"));
            Figure daysLeft = Figure.input(Require.item("positions", index, "endsOn"), position.endsOn())
                    .subtract(sheet.asked())
                    .add(Figure.ONE);
            int days = daysLeft.value().intValue();
            Require.that(days > 0, Require.item("positions", index, "endsOn"), "The term ended before the default.");
            Cure cure = sheet.decide(new Defaulted(sheet.inquiry().at(), product, daysLeft.value()))
                    .one(Cure.class);
            sheet.within(cure.reason(), "daysLeft", product, daysLeft);
            Figure held = Figure.input(Require.item("positions", index, "tranches"), position.tranches());
            List<Tranche> won = cure.remedy() == Remedy.MARKET
                    ? List.of()
                    : bids.stream()
                            .filter(bid -> bid.product() == index)
                            .sorted(Tranche.CHEAPEST_FIRST)
                            .limit(position.tranches())
                            .toList();
            won.stream()
                    .collect(Collectors.groupingBy(Tranche::price, TreeMap::new, Collectors.toList()))
                    .forEach((price, same) -> Tranche.byBidder(same).forEach((bidder, tranches) -> {
                        replacements.add(new Replacement(product, bidder, tranches, Money.of(price)));
                        taken.line(
                                product + ", " + bidder,
                                "The lowest bids, in succession",
                                Formula.SOLICITATION,
                                tranches,
                                price);
                    }));
            Figure replaced = Figure.stated(product + ": tranches won by bids", won.size(), null);
            Figure inMarket = (cure.remedy() == Remedy.MARKET
                            ? held
                            : sheet.steady(product + ": tranches that bids were taken for", held))
                    .subtract(replaced);
            Figure bridge = won.isEmpty() ? null : bridge(sheet, asked, days);
            positions.add(new Replaced(
                    product,
                    days,
                    cure.remedy(),
                    won.size(),
                    inMarket.value().intValue(),
                    bridge == null ? null : bridge.value().intValue()));
            part.line(
                    product,
                    "Through " + Words.date(position.endsOn()),
                    cure.reason().with("product", product).with("days", days),
                    daysLeft,
                    cure.remedy(),
                    replaced,
                    inMarket,
                    bridge);
        }
        return new SupplierDefault(List.copyOf(positions), List.copyOf(replacements));
    }

    private static Figure bridge(Worksheet sheet, Asked asked, int daysLeft) {
        Figure days = Figure.input("replacementOn", TariffException.required(asked.replacementOn(), "replacementOn"))
                .subtract(sheet.asked());
        Require.that(
                days.signum() >= 0 && days.compareTo(Figure.of(daysLeft)) < 0,
                "replacementOn",
                "This must fall between the default and the end of the term.");
        return days;
    }

    private static List<Tranche> bids(Worksheet sheet, Asked asked) {
        List<Bid> bids = requireNonNullElse(asked.bids(), List.of());
        Require.atMost(bids, Tranche.MOST, "bids");
        Worksheet.Section part = sheet.section("Sealed bids", "Tranches", "Price", "Eligible");
        List<String> products = asked.positions().stream()
                .map(position -> Words.key(position.product()))
                .toList();
        List<Tranche.Block> blocks = new ArrayList<>();
        for (int i = 0; i < bids.size(); i++) {
            Bid bid = bids.get(i);
            int product = products.indexOf(Words.key(bid.product()));
            Require.that(
                    product >= 0,
                    Require.item("bids", i, "product"),
                    Words.quoted(bid.product()) + " is not one of the positions.");
            Admission admission = sheet.decide(new Solicited(
                            sheet.inquiry().at(),
                            Require.name(bid.bidder(), Require.item("bids", i, "bidder")),
                            bid.registered()))
                    .one(Admission.class);
            part.line(
                    bid.product() + ", " + bid.bidder(),
                    "Given",
                    admission.reason().with("bidder", bid.bidder()),
                    bid.tranches(),
                    bid.price(),
                    admission.eligible());
            if (admission.eligible()) {
                blocks.add(new Tranche.Block(bid.bidder(), product, bid.price().dollars(), bid.tranches()));
            }
        }
        return bids.isEmpty()
                ? List.of()
                : Tranche.of(blocks, TariffException.required(asked.ties(), "ties"), asked.seed(), "bids");
    }

    @Override
    public String summary() {
        return positions.stream()
                .map(each -> each.product()
                        + (each.remedy() == Remedy.MARKET
                                ? " is bought in the market."
                                : " goes to a solicitation, where bids replace " + each.replaced() + " of "
                                        + Words.count(each.replaced() + (long) each.inMarket(), "tranche") + "."))
                .collect(joining(" "));
    }
}
