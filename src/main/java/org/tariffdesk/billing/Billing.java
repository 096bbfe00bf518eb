package org.tariffdesk.billing;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.Assignment;
import org.tariffdesk.eligibility.AssignmentFacts;
import org.tariffdesk.eligibility.Eligibility;
import org.tariffdesk.eligibility.OptionFacts;
import org.tariffdesk.eligibility.Refusals;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.MarketPrices;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.metering.SplitMethod;
import org.tariffdesk.metering.Usage;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Explanation;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Reply;
import org.tariffdesk.question.Request;
import org.tariffdesk.rulebook.Findings;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Topic;
import org.tariffdesk.tariff.Words;

/** A bill request with its files read, ready to be billed on the account's supply or on each of its options. */
public final class Billing {
    private final Inquiry inquiry;
    private final BillRequest asked;
    private final BillInputs inputs;
    private final ServicePeriod period;
    private final Metered metered;
    private final Biller biller;

    Billing(Inquiry inquiry, BillRequest asked) {
        this(inquiry, asked, false);
    }

    /** If {@code cut}, the span is billed period by period, and {@link #period} is the first. */
    Billing(Inquiry inquiry, BillRequest asked, boolean cut) {
        this.inquiry = inquiry;
        this.asked = asked;
        inquiry.account().requireRateName();
        inputs = new BillInputs(inquiry, asked, cut);
        period = inputs.periods().get(0);
        inquiry.on(period.lastDay()).requireOffered(Topic.BILLS);
        metered = inputs.metered()
                .get(0)
                .with(new Carried(
                        requireNonNullElse(asked.earlierPeaksKw(), List.<BigDecimal>of()).stream()
                                .<Carried.Earlier>map(Carried.Peak::new)
                                .toList(),
                        requireNonNullElse(asked.openingCredit(), Money.ZERO)));
        biller = new Biller(
                inquiry.rulebook(),
                inputs.market(),
                requireNonNullElse(asked.charges(), GivenCharges.NONE),
                inquiry.listener());
    }

    /** Throws {@link TariffException} if the request or one of its files is at fault. */
    public static Billing of(Request<BillRequest, ?> request, Rulebook rulebook, Attachments attachments) {
        return new Billing(
                new Inquiry(rulebook, request.at(), request.account(), attachments, row -> {}, new Explanation()),
                request.details());
    }

    /** As {@code bill} answers, but throwing where it would fail. */
    public Reply.Answered<Bill> billReply() {
        return reply(this::bill);
    }

    public Reply.Answered<CostComparison> comparisonReply() {
        return reply(this::comparison);
    }

    public ServicePeriod period() {
        return period;
    }

    public Hours hours() {
        return period.hours(inquiry.zone());
    }

    /** "Schedule AIC-1, rate DS-3, primary voltage". */
    public String account() {
        Account account = inquiry.account();
        return "Schedule " + inquiry.at().scheduleName().label() + ", rate "
                + account.requireRateName().label()
                + (account.voltage() == null
                        ? ""
                        : ", " + Words.uncapitalized(account.voltage().label()) + " voltage")
                + (asked.zoneName() == null ? "" : ", " + asked.zoneName().label());
    }

    public Usage usage() {
        return metered.usage();
    }

    public MarketPrices prices() {
        return inputs.market().prices();
    }

    private <A extends Answer> Reply.Answered<A> reply(Function<Explanation, A> answerer) {
        Explanation explain = new Explanation();
        A answer = answerer.apply(explain);
        return new Reply.Answered<>(
                answer, explain.reasons(), inquiry.rulebook().version());
    }

    Bill bill(Explanation explain) {
        return bill(facts(inquiry.account(), sharing(), switched()), period, metered, explain);
    }

    /** A switch falls in one period, and those before it are on the previous supply. */
    Bills bills(Explanation explain) {
        List<ServicePeriod> periods = inputs.periods();
        BillFacts.Switched switched = switched();
        if (switched != null && periods.stream().noneMatch(each -> each.contains(switched.on()))) {
            throw TariffException.invalid("switchedOn", "This must be one of the days that are billed.");
        }
        List<Bill> bills = new ArrayList<>();
        Carried carried = metered.carried();
        for (int i = 0; i < periods.size(); i++) {
            ServicePeriod each = periods.get(i);
            Metered own = inputs.metered().get(i).with(carried);
            BillFacts facts = switched != null && !each.until().isAfter(switched.on())
                    ? facts(
                            inquiry.account().toBuilder()
                                    .supply(switched.previous())
                                    .build(),
                            sharing(),
                            null)
                    : facts(
                            inquiry.account(),
                            sharing(),
                            switched != null && each.contains(switched.on()) ? switched : null);
            inquiry.on(each.lastDay()).requireOffered(Topic.BILLS);
            bills.add(bill(facts, each, own, explain));
            carried = carried.after(each, own.usage(), bills.get(i).creditLeft());
        }
        boolean shared = periods.size() > 1
                && (asked.usage().kwh() != null
                        || (asked.exported() != null && asked.exported().kwh() != null));
        return Bills.of(bills, shared ? List.of("One total was shared among the periods by their days.") : List.of());
    }

    private Bill bill(BillFacts facts, ServicePeriod days, Metered figures, Explanation explain) {
        Plan plan = biller.plan(facts, days);
        return plan.bill(figures, explain)
                .withWarnings(
                        plan.hasBlocks() || asked.charges() == null
                                ? List.of()
                                : asked.charges().unusedBlocks())
                .withWarnings(inputs.warnings(days));
    }

    /** The whole period on each option that the account has, or would have with an interval meter. */
    CostComparison comparison(Explanation explain) {
        Inquiry asOf = inquiry.on(period.lastDay());
        Findings found = Eligibility.runForEverySupply(
                new Sheets(inquiry.rulebook(), inquiry.listener()).inquiry(asOf.at(), asOf.account()),
                new Assignment.Asked(false));
        SupplyName current = found.get(AssignmentFacts.Service.class, AssignmentFacts.Service::supply);
        List<CostComparison.Option> options = found.all(OptionFacts.Option.class).stream()
                .filter(option -> option.access() != OptionFacts.Access.CLOSED
                        || option.supply().equals(current))
                .sorted(Comparator.comparing(OptionFacts.Option::supply, Term.ORDER))
                .map(option -> cost(option, current, explain))
                .toList();
        return CostComparison.of(period, options, inputs.warnings(period));
    }

    private CostComparison.Option cost(OptionFacts.Option option, @Nullable SupplyName held, Explanation explain) {
        explain.because(option.reason());
        SupplyName supply = option.supply();
        boolean current = supply.equals(held);
        String condition = option.access() == OptionFacts.Access.OPEN || current
                ? null
                : option.reason().remedy();
        Inquiry moving = inquiry.on(period.lastDay())
                .about(inquiry.account().toBuilder().supply(held).build());
        for (Refusals.Bar bar : current ? List.<Refusals.Bar>of() : Refusals.of(moving, Refusals.Kind.SWITCH, supply)) {
            explain.because(bar.reason());
            condition = bar.reason().says();
        }
        BillFacts.Sharing sharing = sharing();
        // The rules know which supplies split a generator's load.
        boolean partial = sharing != null && sharing.method() != SplitMethod.SELF_GENERATION;
        try {
            Bill bill = biller.plan(
                            facts(inquiry.account().toBuilder().supply(supply).build(), partial ? sharing : null, null),
                            period)
                    .bill(metered, explain);
            return supply == Supply.RES
                            && bill.lines().stream().noneMatch(line -> line.lineName() == LineCode.RES_ENERGY)
                    ? CostComparison.Option.unpriced(supply, current, "Give the RES's quoted price to compare it.")
                    : new CostComparison.Option(supply, current, bill.total(), null, condition, bill);
        } catch (TariffException e) {
            return CostComparison.Option.unpriced(supply, current, e.problem());
        }
    }

    private BillFacts facts(
            Account account, BillFacts.@Nullable Sharing sharing, BillFacts.@Nullable Switched switched) {
        return new BillFacts(
                inquiry.at().scheduleName(),
                account,
                requireNonNullElse(asked.zoneName(), RateZone.NOT_STATED),
                sharing,
                switched,
                asked.intervalDataRequested());
    }

    private BillFacts.@Nullable Sharing sharing() {
        return asked.method() == null
                ? null
                : new BillFacts.Sharing(asked.method(), asked.fixedKw(), asked.companyPercent());
    }

    private BillFacts.@Nullable Switched switched() {
        if (asked.previousSupplyName() == null && asked.switchedOn() == null) {
            return null;
        }
        SupplyName previous = TariffException.required(asked.previousSupplyName(), "previousSupply");
        if (previous.equals(inquiry.account().requireSupplyName()) && previous != Supply.RES) {
            throw TariffException.invalid("previousSupply", "This is the current supply, so there was no switch.");
        }
        return new BillFacts.Switched(previous, TariffException.required(asked.switchedOn(), "switchedOn"));
    }
}
