package org.tariffdesk.billing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.Assignment;
import org.tariffdesk.eligibility.AssignmentFacts;
import org.tariffdesk.eligibility.Eligibility;
import org.tariffdesk.eligibility.OptionFacts;
import org.tariffdesk.metering.FileWarning;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.LoadShape;
import org.tariffdesk.metering.LossData;
import org.tariffdesk.metering.MarketPrices;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.metering.SplitMethod;
import org.tariffdesk.metering.Usage;
import org.tariffdesk.metering.UsageFile;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Explanation;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Reply;
import org.tariffdesk.question.Request;
import org.tariffdesk.rulebook.Findings;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** A bill request with its files read, ready to be billed on the account's supply or on each of its options. */
public final class Billing {
    private final Inquiry inquiry;
    private final BillRequest asked;
    private final List<FileWarning> warnings = new ArrayList<>();
    private final ServicePeriod period;
    private final Metered metered;
    private final Market market;
    private final Biller biller;

    Billing(Inquiry inquiry, BillRequest asked) {
        this.inquiry = inquiry;
        this.asked = asked;
        inquiry.account().requireRate();
        BillRequest.UsageInput usage = asked.usage();
        requireOne("usage", "kwh, hourlyKwh or file", usage.kwh(), usage.hourlyKwh(), usage.file());
        UsageFile file = usage.file() == null ? null : usageFile(usage.file(), "usage.file");
        period = file != null && asked.from() == null && asked.until() == null
                ? file.latestPeriod()
                : new ServicePeriod(
                        TariffException.required(asked.from(), "from"),
                        TariffException.required(asked.until(), "until"));
        inquiry.on(period.from()).requireInForce("from");
        metered = new Metered(file != null ? file.usage(period) : typedUsage(usage), asked.plcKw(), generated());
        market = new Market(
                prices(asked.prices()),
                losses(),
                asked.profile() == null
                        ? null
                        : LoadShape.read(find(asked.profile().file(), "profile.file"), "profile.file"));
        warnings.addAll(market.prices().warnings());
        warnings.addAll(market.losses().warnings());
        biller = new Biller(
                inquiry.rulebook(), market, requireNonNullElse(asked.charges(), GivenCharges.NONE), inquiry.listener());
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

    /** "Schedule AIC-1, rate DS-3, primary voltage". */
    public String account() {
        Account account = inquiry.account();
        return "Schedule " + inquiry.at().schedule().label() + ", rate "
                + account.requireRate().label()
                + (account.voltage() == null
                        ? ""
                        : ", " + Words.uncapitalized(account.voltage().label()) + " voltage")
                + (asked.rateZone() == null ? "" : ", " + asked.rateZone().label());
    }

    public Usage usage() {
        return metered.usage();
    }

    public MarketPrices prices() {
        return market.prices();
    }

    private <A extends Answer> Reply.Answered<A> reply(Function<Explanation, A> answerer) {
        Explanation explain = new Explanation();
        A answer = answerer.apply(explain);
        return new Reply.Answered<>(
                answer, explain.reasons(), inquiry.rulebook().version());
    }

    Bill bill(Explanation explain) {
        Plan plan = biller.plan(facts(inquiry.account(), sharing(), switched()), period);
        return plan.bill(metered, explain)
                .withWarnings(
                        plan.hasBlocks() || asked.charges() == null
                                ? List.of()
                                : asked.charges().unusedBlocks())
                .withWarnings(warnings());
    }

    /** The whole period on each option that the account has, or would have with an interval meter. */
    CostComparison comparison(Explanation explain) {
        Inquiry asOf = inquiry.on(period.lastDay());
        Findings found = Eligibility.runForEverySupply(
                new Sheets(inquiry.rulebook(), inquiry.listener()).inquiry(asOf.at(), asOf.account()),
                new Assignment.Asked(false));
        Supply current = found.get(AssignmentFacts.Service.class, AssignmentFacts.Service::supply);
        List<CostComparison.Option> options = found.all(OptionFacts.Option.class).stream()
                .filter(option -> option.access() != OptionFacts.Access.CLOSED || option.supply() == current)
                .sorted(Comparator.comparing(OptionFacts.Option::supply))
                .map(option -> cost(option, option.supply() == current, explain))
                .toList();
        return CostComparison.of(period, options, warnings());
    }

    private CostComparison.Option cost(OptionFacts.Option option, boolean current, Explanation explain) {
        explain.because(option.reason());
        Supply supply = option.supply();
        String condition = option.access() == OptionFacts.Access.OPEN || current
                ? null
                : option.reason().remedy();
        BillFacts.Sharing sharing = sharing();
        // The rules know which supplies split a generator's load.
        boolean partial = sharing != null && sharing.method() != SplitMethod.SELF_GENERATION;
        try {
            Bill bill = biller.plan(
                            facts(inquiry.account().toBuilder().supply(supply).build(), partial ? sharing : null, null),
                            period)
                    .bill(metered, explain);
            return supply == Supply.RES && bill.lines().stream().noneMatch(line -> line.code() == LineCode.RES_ENERGY)
                    ? CostComparison.Option.unpriced(supply, current, "Give the RES's quoted price to compare it.")
                    : new CostComparison.Option(supply, current, bill.total(), null, condition, bill);
        } catch (TariffException e) {
            return CostComparison.Option.unpriced(supply, current, e.problem());
        }
    }

    private List<String> warnings() {
        return warnings.stream()
                .filter(warning -> warning.concerns(period))
                .map(FileWarning::text)
                .distinct()
                .toList();
    }

    private BillFacts facts(
            Account account, BillFacts.@Nullable Sharing sharing, BillFacts.@Nullable Switched switched) {
        return new BillFacts(
                inquiry.at().schedule(),
                account,
                requireNonNullElse(asked.rateZone(), RateZone.NOT_STATED),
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
        if (asked.previousSupply() == null && asked.switchedOn() == null) {
            return null;
        }
        Supply previous = TariffException.required(asked.previousSupply(), "previousSupply");
        if (previous == inquiry.account().requireSupply() && previous != Supply.RES) {
            throw TariffException.invalid("previousSupply", "This is the current supply, so there was no switch.");
        }
        return new BillFacts.Switched(previous, TariffException.required(asked.switchedOn(), "switchedOn"));
    }

    private Usage typedUsage(BillRequest.UsageInput usage) {
        return usage.hourlyKwh() != null
                ? new Usage.Hourly(series(usage.hourlyKwh(), "usage.hourlyKwh"))
                : new Usage.Total(requireNonNull(usage.kwh()));
    }

    private @Nullable HourlySeries generated() {
        BillRequest.Generated given = asked.generated();
        if (given == null) {
            return null;
        }
        requireOne("generated", "hourlyKwh or file", given.hourlyKwh(), given.file());
        return given.file() != null
                ? usageFile(given.file(), "generated.file").hourly()
                : series(requireNonNull(given.hourlyKwh()), "generated.hourlyKwh");
    }

    private MarketPrices prices(BillRequest.@Nullable PriceInput given) {
        if (given == null || (given.dollarsPerMwh() == null && given.file() == null)) {
            return MarketPrices.NONE;
        }
        requireOne("prices", "dollarsPerMwh or file", given.dollarsPerMwh(), given.file());
        return given.file() != null
                ? MarketPrices.read(find(given.file(), "prices.file"), given.node(), "prices")
                : MarketPrices.of(series(requireNonNull(given.dollarsPerMwh()), "prices.dollarsPerMwh"));
    }

    private LossData losses() {
        BillRequest.LossFigures given = asked.losses();
        if (given == null) {
            return LossData.NONE;
        }
        requireOne(
                "losses", "multipliers, systemLoadMw or file", given.multipliers(), given.systemLoadMw(), given.file());
        if (given.file() != null) {
            return LossData.read(find(given.file(), "losses.file"), "losses.file");
        }
        Map<LossData.Figure, HourlySeries> figures = new EnumMap<>(LossData.Figure.class);
        given.hourly().forEach((figure, hourly) -> figures.put(figure, series(hourly, "losses")));
        return new LossData(figures, List.of());
    }

    /** Too few figures leave a gap, which is named when a charge needs it. */
    private HourlySeries series(List<BigDecimal> figures, String field) {
        Hours hours = period.hours();
        if (figures.size() > hours.count()) {
            throw TariffException.invalid(
                    field,
                    "It has " + Words.count(figures.size(), "figure") + ", and the period has "
                            + Words.count(hours.count(), "hour") + ".");
        }
        return HourlySeries.of(hours.first(), figures);
    }

    private UsageFile usageFile(String name, String field) {
        UsageFile file = UsageFile.read(find(name, field), field);
        warnings.addAll(file.warnings());
        return file;
    }

    private List<Attachments.Source> find(String name, String field) {
        return inquiry.attachments().find(name, field);
    }

    private static void requireOne(String field, String names, @Nullable Object... choices) {
        if (Stream.of(choices).filter(Objects::nonNull).count() != 1) {
            throw TariffException.invalid(field, "Give exactly one of " + names + ".");
        }
    }
}
