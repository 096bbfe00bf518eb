package org.tariffdesk.billing;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.Decimals;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Among;
import org.tariffdesk.tariff.JsonName;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Topic;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.tariff.ZoneName;

/** What a RES's quote must beat: the default supply's charges on each kWh, with transmission, less the monthly true-up. */
public record PriceToCompare(
        @Label("Supply") SupplyName supply,
        @Label("Billing month ends") LocalDate monthEnds,
        @Label("Price to compare (¢/kWh)") BigDecimal centsPerKwh,
        @Label("The first block ends at (kWh)") @Nullable BigDecimal blockKwh,
        @Label("Above the block (¢/kWh)") @Nullable BigDecimal aboveBlockCentsPerKwh,

        @Label(
                value = "Monthly adjustment (¢/kWh)",
                hint = "The PEA, which is billed too but is no part of the price to compare.")
        BigDecimal adjustmentCentsPerKwh,

        @Label("Made up of") List<Part> parts,
        @Label("Uses sample prices") boolean samplePrices,
        @Label("Uses prices carried forward") boolean carriedPrices,
        @Label("Notes") List<String> notes)
        implements Answer {
    public static final Question<Asked, PriceToCompare> QUESTION = new Question<>(
            "price-to-compare",
            "Price to compare",
            Asked.class,
            PriceToCompare.class,
            List.of("rate", "competitive", "voltage", "serviceVolts"),
            PriceToCompare::answer);

    public record Asked(
            @Label("Rate zone") @JsonName("rateZone") @Among(RateZone.class) @Nullable
            ZoneName zoneName) {}

    public record Part(
            @Label("Charge") String label,
            @Label("¢/kWh") BigDecimal centsPerKwh,
            @Label("Clause") String source) {}

    /** A charge on each kWh of a block, whatever the hour. */
    private record Flat(Charge.Rated charge, Measure block) {
        static Stream<Flat> of(Charge charge) {
            return charge instanceof Charge.Rated rated
                            && rated.quantity() instanceof Quantity.Energy energy
                            && !energy.exported()
                            && energy.window() == null
                            && !energy.measure().byDemand()
                    ? Stream.of(new Flat(rated, energy.measure()))
                    : Stream.empty();
        }

        boolean billsJustAbove(BigDecimal kwh) {
            return (block.above() == null || block.above().compareTo(kwh) <= 0)
                    && (block.upTo() == null || block.upTo().compareTo(kwh) > 0);
        }

        boolean isTrueUp() {
            return charge.rule().isTrueUp();
        }

        Part part() {
            String detail = charge.quantity().detail();
            Reason row =
                    requireNonNullElse(charge.price().reason(), charge.rule().reason());
            return new Part(
                    charge.rule().code().words() + (detail.isEmpty() ? "" : ", " + detail),
                    charge.price().amount(),
                    row.source());
        }
    }

    private static PriceToCompare answer(Inquiry inquiry, Asked asked) {
        inquiry.account().requireRateName();
        inquiry.requireOffered(Topic.BILLS);
        ServicePeriod month = ServicePeriod.of(YearMonth.from(inquiry.at().on()));
        Plan plan = plan(inquiry, asked, month);
        SupplyName supply = plan.parts().portions().get(0).supply();
        List<Charge> charges = plan.parts().charges().toList();
        List<Flat> flat = charges.stream().flatMap(Flat::of).toList();
        List<Charge> others = charges.stream()
                .filter(charge -> Flat.of(charge).findAny().isEmpty())
                .toList();
        if (!plan.isBundled()
                && charges.stream().noneMatch(charge -> charge.rule().section() == Section.TRANSMISSION)) {
            throw TariffException.missing(
                    null,
                    "The table 'Other charges' has no transmission charge for " + supply.label() + " in " + inquiry.at()
                            + ", and a price to compare includes it.");
        }
        plan.reasons().forEach(inquiry.explain()::because);
        flat.forEach(each -> Stream.of(
                        each.charge().rule().reason(), each.charge().price().reason())
                .filter(Objects::nonNull)
                .forEach(inquiry.explain()::because));
        List<Flat> counted = flat.stream().filter(each -> !each.isTrueUp()).toList();
        List<BigDecimal> limits = counted.stream()
                .flatMap(each -> Stream.of(each.block().above(), each.block().upTo()))
                .filter(limit -> limit != null && limit.signum() > 0)
                .collect(Collectors.toCollection(TreeSet::new))
                .stream()
                .toList();
        List<Priced> prices = flat.stream().map(each -> each.charge().price()).toList();
        return new PriceToCompare(
                supply,
                month.lastDay(),
                cents(counted, BigDecimal.ZERO),
                limits.isEmpty() ? null : Decimals.plain(limits.get(0)),
                limits.isEmpty() ? null : cents(counted, limits.get(0)),
                cents(flat.stream().filter(Flat::isTrueUp).toList(), BigDecimal.ZERO),
                counted.stream().map(Flat::part).toList(),
                prices.stream().anyMatch(each -> each.isSample()),
                prices.stream().anyMatch(each -> each.lastKnown() != null),
                notes(counted, limits, others, prices));
    }

    /** On the default supply, whichever the account is on now. */
    private static Plan plan(Inquiry inquiry, Asked asked, ServicePeriod month) {
        Account account = inquiry.account().toBuilder()
                .supply(null)
                .partialRequirements(false)
                .generator(null, false)
                .build();
        BillFacts facts = BillFacts.of(
                inquiry.at().scheduleName(), account, requireNonNullElse(asked.zoneName(), RateZone.NOT_STATED));
        Biller biller = new Biller(inquiry.rulebook(), Market.NONE, GivenCharges.NONE, inquiry.listener());
        Selection.Chosen chosen =
                biller.selection(facts, month.billingMonth()).current().get(0);
        if (chosen.charges().stream().anyMatch(rule -> rule.code() == LineCode.ENERGY && rule.needsHours())) {
            throw TariffException.notCovered("This account's default supply is "
                    + chosen.supply().label() + ", whose price depends on when energy is used,"
                    + " so it has no one price to compare. Compare the options on its usage.");
        }
        return biller.plan(facts.with(Scope.SUPPLY_AND_TRANSMISSION), month);
    }

    private static BigDecimal cents(List<Flat> charges, BigDecimal justAbove) {
        return Decimals.plain(charges.stream()
                .filter(each -> each.billsJustAbove(justAbove))
                .map(each -> each.charge().price().amount())
                .reduce(BigDecimal.ZERO, BigDecimal::add));
    }

    private static List<String> notes(
            List<Flat> counted, List<BigDecimal> limits, List<Charge> others, List<Priced> prices) {
        List<String> notes = new ArrayList<>(Priced.carriedNotes(prices.stream()));
        limits.stream()
                .skip(1)
                .forEach(limit -> notes.add(
                        "Above " + Words.number(limit) + " kWh it is " + Words.number(cents(counted, limit)) + "¢."));
        if (!others.isEmpty()) {
            notes.add("It leaves out what is not a price for each kWh: "
                    + Words.and(others.stream()
                            .map(charge -> charge.rule().code().words())
                            .distinct()
                            .toList()) + ".");
        }
        return notes;
    }

    @Override
    public String summary() {
        return "The price to compare on " + supply.label() + " for " + Words.month(YearMonth.from(monthEnds)) + " is "
                + Words.number(centsPerKwh) + "¢ a kWh"
                + (blockKwh == null || aboveBlockCentsPerKwh == null
                        ? ""
                        : " for the first " + Words.number(blockKwh) + " kWh, and "
                                + Words.number(aboveBlockCentsPerKwh) + "¢ above that")
                + (samplePrices ? ", at sample prices." : carriedPrices ? ", at prices carried forward." : ".")
                + (adjustmentCentsPerKwh.signum() == 0
                        ? ""
                        : " That leaves out the monthly adjustment, a "
                                + (adjustmentCentsPerKwh.signum() < 0 ? "credit of " : "charge of ")
                                + Words.number(adjustmentCentsPerKwh.abs()) + "¢.");
    }
}
