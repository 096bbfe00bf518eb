package org.tariffdesk.billing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Topic;
import org.tariffdesk.tariff.Words;

/** A bill request with its files read, ready to be billed on the account's supply or on each of its options. */
public final class Billing {
    private final Inquiry inquiry;
    private final BillRequest asked;
    private final BillInputs inputs;
    private final Biller biller;

    Billing(Inquiry inquiry, BillRequest asked) {
        this(inquiry, asked, false);
    }

    /** If {@code cut}, even a short span is billed period by period. */
    Billing(Inquiry inquiry, BillRequest asked, boolean cut) {
        this.inquiry = inquiry;
        this.asked = asked;
        if (asked.tariff() != null || asked.timeZone() != null) {
            throw TariffException.invalid(
                    asked.tariff() == null ? "timeZone" : "tariff",
                    asked.tariff() == null
                            ? "A schedule has its own time zone. Give one only with a URDB tariff."
                            : "Only the question 'bills' takes a URDB tariff. Ask that one.");
        }
        inquiry.account().requireRateName();
        inputs = new BillInputs(inquiry, asked, cut);
        inputs.periods().forEach(each -> inquiry.on(each.lastDay()).requireOffered(Topic.BILLS));
        biller = new Biller(inquiry.rulebook(), inputs.market(), given(), inquiry.listener());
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

    /** All the days that are billed. */
    public ServicePeriod period() {
        List<ServicePeriod> periods = inputs.periods();
        return new ServicePeriod(
                periods.get(0).from(), periods.get(periods.size() - 1).until());
    }

    public Hours hours() {
        return period().hours(inquiry.zone());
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
        List<Usage> each = inputs.metered().stream().map(Metered::usage).toList();
        return each.stream().allMatch(Usage.Total.class::isInstance)
                ? new Usage.Total(each.stream()
                        .map(total -> ((Usage.Total) total).kwh())
                        .reduce(BigDecimal.ZERO, BigDecimal::add))
                : each.get(0);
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
        return Bill.joining(each(inquiry.account(), sharing(), switched(), scope(), explain), inputs.spanWarnings());
    }

    Bills bills(Explanation explain) {
        return Bills.of(each(inquiry.account(), sharing(), switched(), scope(), explain), inputs.spanWarnings());
    }

    CostComparison comparison(Explanation explain) {
        BillFacts.Sharing sharing = sharing();
        // The rules know which supplies split a generator's load.
        BillFacts.Sharing partial = sharing != null && sharing.method() != SplitMethod.SELF_GENERATION ? sharing : null;
        ServicePeriod span = period();
        return new OptionCosts(
                        inquiry.on(span.lastDay()),
                        explain,
                        scope(),
                        (supply, scope) -> Bill.joining(
                                each(
                                        inquiry.account().toBuilder()
                                                .supply(supply)
                                                .build(),
                                        partial,
                                        null,
                                        scope,
                                        explain),
                                inputs.spanWarnings()))
                .compare(
                        span,
                        Stream.of(
                                        GivenCharges.doubt(given().resPrice()).stream()
                                                .toList(),
                                        inputs.spanWarnings(),
                                        inputs.warnings(span))
                                .flatMap(List::stream)
                                .toList());
    }

    /** A switch falls in one period, and those before it are on the previous supply. */
    private List<Bill> each(
            Account account,
            BillFacts.@Nullable Sharing sharing,
            BillFacts.@Nullable Switched switched,
            Scope scope,
            Explanation explain) {
        List<ServicePeriod> periods = inputs.periods();
        if (switched != null && periods.stream().noneMatch(each -> each.contains(switched.on()))) {
            throw TariffException.invalid(
                    "switchedOn",
                    "This must be one of the days that are billed, "
                            + Words.date(periods.get(0).from()) + " to "
                            + Words.date(periods.get(periods.size() - 1).lastDay()) + ".");
        }
        List<Bill> bills = new ArrayList<>();
        Carried carried = inputs.opening();
        for (int i = 0; i < periods.size(); i++) {
            ServicePeriod period = periods.get(i);
            Metered metered = inputs.metered().get(i).with(carried);
            boolean before = switched != null && !period.until().isAfter(switched.on());
            BillFacts facts = new BillFacts(
                    inquiry.at().scheduleName(),
                    before
                            ? account.toBuilder()
                                    .supply(requireNonNull(switched).previous())
                                    .build()
                            : account,
                    requireNonNullElse(asked.zoneName(), RateZone.NOT_STATED),
                    sharing,
                    switched != null && period.contains(switched.on()) ? switched : null,
                    asked.intervalDataRequested(),
                    scope,
                    (i == 0 && asked.firstBill()) || (i == periods.size() - 1 && asked.finalBill()));
            Bill bill = bill(biller.plan(facts, period), metered, explain);
            bills.add(bill);
            carried = carried.after(period, metered.usage(), bill.total(), bill.creditLeft());
        }
        return bills;
    }

    private Bill bill(Plan plan, Metered metered, Explanation explain) {
        Bill bill = plan.bill(metered, explain);
        return inputs.told(bill.withWarnings(plan.hasBlocks() ? List.of() : given().unusedBlocks())
                .withWarnings(
                        bill.supplyNames().contains(Supply.RES)
                                ? GivenCharges.doubt(given().resPrice()).stream()
                                        .toList()
                                : List.of()));
    }

    private GivenCharges given() {
        return requireNonNullElse(asked.charges(), GivenCharges.NONE);
    }

    private Scope scope() {
        return requireNonNullElse(asked.scope(), Scope.SUPPLY);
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
