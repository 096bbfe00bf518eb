package org.tariffdesk.billing;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.Assignment;
import org.tariffdesk.eligibility.AssignmentFacts;
import org.tariffdesk.eligibility.AuctionLoad;
import org.tariffdesk.eligibility.Eligibility;
import org.tariffdesk.metering.LoadSplit;
import org.tariffdesk.metering.SplitFacts;
import org.tariffdesk.metering.SplitMethod;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.rulebook.Findings;
import org.tariffdesk.rulebook.Likeness;
import org.tariffdesk.switching.Fees;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.ClassificationName;
import org.tariffdesk.tariff.Declared;
import org.tariffdesk.tariff.LineName;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Voltage;

/** Runs the rules that choose a bill's charges and fees. It does no arithmetic. */
final class Selector {
    private static final String TOPIC = "billing";

    /** A fee's line, with the rows behind it. A row may also say that no fee is due. */
    record FeeDue(@Nullable BillLine line, List<Reason> reasons) {}

    private record Holder(Occasion at, Account account) {}

    private record Asked(Holder holder, List<Object> facts) {}

    private record Found(Findings findings, List<Reason> reasons) {}

    private record Assigned(
            SupplyName supply,
            AssignmentFacts.Classified classified,
            AssignmentFacts.Grouped grouped,
            @Nullable Voltage voltage,
            boolean generating) {

        /** Of several loads, the first is that of the supply itself. */
        @Nullable
        AuctionLoad load() {
            return grouped.loads().isEmpty() ? null : grouped.loads().get(0);
        }
    }

    private final Sheets sheets;
    private final Seasons seasons;
    private final ChargeFacts.LossInput lossInput;
    private final boolean quoted;
    // Accounts that differ in zone, sharing or an earlier supply still have these in common.
    private final Memo<Holder, Findings> assignments = new Memo<>(5_000, this::assignment);
    private final Memo<Asked, Found> charged = new Memo<>(5_000, this::charges);
    private final Memo<ChargeFacts.Supplied, Boolean> enrolled = new Memo<>(1_000, this::isEnrolled);
    private final Memo<ChargeFacts.Supplied, ChargeFacts.SupplyRule> standings = new Memo<>(1_000, this::supplyRule);

    Selector(Sheets sheets, Seasons seasons, ChargeFacts.LossInput lossInput, boolean quoted) {
        this.sheets = sheets;
        this.seasons = seasons;
        this.lossInput = lossInput;
        this.quoted = quoted;
    }

    /** Throws if the account's supply could not be billed on that day. */
    ChargeFacts.SupplyRule standing(Occasion at, Account account) {
        Inquiry inquiry = sheets.inquiry(at, account);
        return standing(inquiry, assign(inquiry).supply());
    }

    Selection select(BillFacts facts, YearMonth month) {
        Inquiry inquiry = sheets.inquiry(facts.on(month.atEndOfMonth()), facts.account());
        Predicate<ChargeFacts.ChargeRule> bySupply = rule -> rule.section().bySupply();
        Selection.Chosen before = facts.switched() == null
                ? null
                : choose(inquiry, facts, facts.switched().previous()).only(bySupply);
        Assigned assigned = assign(inquiry);
        LoadSplit split = split(inquiry, facts, assigned);
        boolean shared = split != null
                && !(split instanceof LoadSplit.Whole)
                && !split.first().equals(split.second());
        List<SupplyName> supplies = split == null
                ? List.of(assigned.supply())
                : shared ? List.of(split.first(), split.second()) : List.of(split.first());
        List<Selection.Chosen> chosen =
                supplies.stream().map(supply -> choose(inquiry, facts, supply)).toList();
        List<Selection.Chosen> current = new ArrayList<>();
        chosen.forEach(each -> current.add(each.only(bySupply).after(current)));
        Selection.Chosen account = chosen.get(0).only(bySupply.negate());
        boolean bundled = standing(inquiry, account.supply()).bundled();
        if (facts.scope() == Scope.WHOLE
                && !bundled
                && account.charges().stream().noneMatch(rule -> rule.section() == Section.DELIVERY)) {
            throw TariffException.missing(
                    null,
                    "The table 'Other charges' has no delivery charges for "
                            + account.buyer().rate().label() + " in " + inquiry.at()
                            + ", so there is no whole bill. Ask for supply alone.");
        }
        return new Selection(
                before,
                List.copyOf(current),
                shared ? split : null,
                account.charges().isEmpty() ? null : account,
                bundled,
                inquiry.explain().reasons());
    }

    FeeDue fee(ChargeFacts.Occurred occurred) {
        Inquiry inquiry = sheets.inquiry(occurred.at(), Account.builder().build());
        ChargeFacts.FeeRule rule =
                inquiry.run(TOPIC, Map.of(), List.of(occurred)).one(ChargeFacts.FeeRule.class);
        if (rule.fee() == null) {
            return new FeeDue(null, inquiry.explain().reasons());
        }
        Inquiry lookUp = sheets.inquiry(occurred.at(), inquiry.account());
        Money amount = new Fees(lookUp).amount(rule.fee());
        List<Reason> rows = lookUp.explain().reasons();
        rows.forEach(inquiry.explain()::because);
        LineName code = occurred.occurrence() == ChargeFacts.Occurrence.INTERVAL_DATA
                ? LineCode.INTERVAL_DATA_FEE
                : LineCode.SWITCH_FEE;
        Charge.Working working = new Charge.Working("", BigDecimal.ONE, "fee", amount.dollars(), "$", "1 × " + amount);
        BillLine line = BillLine.of(
                code,
                rule.fee() instanceof Declared ? rule.fee().words() : code.label(),
                occurred.supply(),
                working,
                amount,
                rule.reason(),
                new BillLine.Standing(Section.SUPPLY, rows.stream().anyMatch(Priced::isSample), false));
        return new FeeDue(line, inquiry.explain().reasons());
    }

    private @Nullable LoadSplit split(Inquiry inquiry, BillFacts facts, Assigned assigned) {
        ChargeFacts.SupplyRule supply = standing(inquiry, assigned.supply());
        BillFacts.Sharing sharing = facts.sharing();
        if (sharing == null && facts.account().partialRequirements()) {
            throw TariffException.invalid("method", "With partial requirements, say how the load is shared.");
        } else if (sharing == null && !(assigned.generating() && supply.splitsGeneration())) {
            return null;
        }
        sharing = requireNonNullElse(sharing, new BillFacts.Sharing(SplitMethod.SELF_GENERATION, null, null));
        if (sharing.method() == SplitMethod.SELF_GENERATION && !supply.splitsGeneration()) {
            throw TariffException.notCovered(
                    assigned.supply().label() + " does not split a generating customer's load (row "
                            + supply.reason().rule() + " of the table 'Billed supplies').");
        }
        return new SplitFacts.Splitting(
                        inquiry.at(),
                        sharing.method(),
                        sharing.method() == SplitMethod.SELF_GENERATION
                                && enrolled.get(new ChargeFacts.Supplied(inquiry.at(), assigned.supply())),
                        sharing.fixedKw(),
                        sharing.companyPercent())
                .decide(inquiry);
    }

    private Selection.Chosen choose(Inquiry whole, BillFacts facts, SupplyName supply) {
        Inquiry inquiry = whole.about(facts.account().toBuilder().supply(supply).build());
        Occasion at = inquiry.at();
        Assigned assigned = assign(inquiry);
        inquiry.explain().because(standing(inquiry, supply).reason());
        ClassificationName classification = assigned.classified().classification();
        Sheets.Cited<Seasons.Season> season = seasons.of(at, YearMonth.from(at.on()));
        RateName rate = facts.account().requireRateName();
        Holder holder = holder(inquiry);
        List<Object> asked = new ArrayList<>(List.of(
                holder.account(),
                lossInput,
                new ChargeFacts.Billed(at, rate, supply, season.value().retail(), quoted)));
        if (classification != null) {
            asked.add(classification);
            inquiry.explain().because(assigned.classified().reason());
            inquiry.explain().because(season.reason());
        } else if (supply != Supply.RES) {
            throw TariffException.notCovered(assigned.classified().reason().cited());
        }
        Found known = charged.get(new Asked(holder, asked));
        known.reasons().forEach(inquiry.explain()::because);
        Findings found = known.findings();
        List<ChargeFacts.ChargeRule> charges = found.all(ChargeFacts.ChargeRule.class).stream()
                .filter(rule -> facts.scope().has(rule.section()))
                .sorted(ChargeFacts.ChargeRule.ORDER.thenComparing(
                        rule -> rule.reason().rule()))
                .toList();
        if (classification != null && charges.stream().noneMatch(rule -> rule.code() == LineCode.ENERGY)) {
            throw TariffException.notCovered(
                    "No row of the table 'Energy charges' covers " + classification.label() + " in " + at + ".");
        }
        if (charges.stream()
                .flatMap(rule -> rule.prices().stream())
                .anyMatch(price -> PriceSheet.goesByLoad(sheets.rulebook(), price))) {
            inquiry.explain().because(assigned.grouped().reason());
        }
        return new Selection.Chosen(
                supply,
                new PriceSheet.Buyer(at, rate, classification, assigned.voltage(), facts.zoneName(), assigned.load()),
                charges,
                found.find(ChargeFacts.Block.class).orElse(null),
                found.find(ChargeFacts.LossRule.class).orElse(null),
                found.find(ChargeFacts.SpreadRule.class).orElse(null));
    }

    private ChargeFacts.SupplyRule standing(Inquiry inquiry, SupplyName supply) {
        return standings.get(new ChargeFacts.Supplied(inquiry.at(), supply));
    }

    private ChargeFacts.SupplyRule supplyRule(ChargeFacts.Supplied supplied) {
        return sheets.inquiry(supplied.at(), Account.builder().build())
                .run(TOPIC, Map.of(), List.of(supplied))
                .one(ChargeFacts.SupplyRule.class);
    }

    private Found charges(Asked asked) {
        Inquiry inquiry = sheets.inquiry(asked.holder().at(), asked.holder().account());
        return new Found(
                inquiry.run(TOPIC, Map.of(), asked.facts()), inquiry.explain().reasons());
    }

    private boolean isEnrolled(ChargeFacts.Supplied supplied) {
        return SplitFacts.isEnrolled(
                sheets.inquiry(supplied.at(), Account.builder().build()), supplied.supply());
    }

    /** Only a split of load computes with a generator's rating. Every other rule compares it with a row's limit. */
    private Holder holder(Inquiry inquiry) {
        Account account = inquiry.account();
        return new Holder(
                inquiry.at(),
                account.capacityKw() == null
                        ? account
                        : account.toBuilder()
                                .generator(
                                        Likeness.of(sheets.rulebook()).figure("kW", account.capacityKw()),
                                        account.emergencyOnly())
                                .build());
    }

    private Findings assignment(Holder holder) {
        return Eligibility.runForEverySupply(
                sheets.inquiry(holder.at(), holder.account()), new Assignment.Asked(false));
    }

    /** The assignment's own reasons are about options, which a bill has no need to give. */
    private Assigned assign(Inquiry inquiry) {
        Findings found = assignments.get(holder(inquiry));
        found.find(AssignmentFacts.VoltageClass.class)
                .ifPresent(voltage -> inquiry.explain().because(voltage.reason()));
        return new Assigned(
                TariffException.required(
                        found.get(AssignmentFacts.Service.class, AssignmentFacts.Service::supply), "supply"),
                found.one(AssignmentFacts.Classified.class),
                found.one(AssignmentFacts.Grouped.class),
                found.find(Voltage.class).orElse(null),
                found.one(AssignmentFacts.SelfGenerating.class).qualifies());
    }
}
