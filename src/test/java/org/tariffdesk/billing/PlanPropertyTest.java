package org.tariffdesk.billing;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.MarketPrices;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.metering.SplitMethod;
import org.tariffdesk.metering.Usage;
import org.tariffdesk.question.Explanation;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.RequestReader;
import org.tariffdesk.table.Row;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Voltage;
import org.tariffdesk.testing.Ask;
import tools.jackson.databind.node.ObjectNode;

/** The scaled-integer path against plain {@link BigDecimal} arithmetic written straight from the tariff. */
class PlanPropertyTest {
    private static final Seasonal PLC = Seasonal.of(new BigDecimal("1234.5"));
    private static final Account LARGE =
            Account.builder().rate(Rate.DS_4).voltage(Voltage.PRIMARY).build();

    /** Figures run from a few digits to too many for a {@code long}, so every path is taken. */
    record Sample(ServicePeriod period, List<BigDecimal> kwh, List<BigDecimal> prices) {
        Metered metered() {
            HourlySeries generated = HourlySeries.of(
                    period.hours(),
                    hour -> prices.get(hour - period.hours().first()).abs());
            return new Metered(new Usage.Hourly(HourlySeries.of(period.hours().first(), kwh)), PLC, generated);
        }

        Biller biller(String charges) {
            ObjectNode json = Json.request(("{'usage':{},'charges':{" + charges + "}}").replace('\'', '"'));
            GivenCharges given = RequestReader.read(Bill.QUESTION, json, Ask.TODAY, Vocabulary.BUILT_IN)
                    .details()
                    .charges();
            return new Biller(
                    Ask.SHIPPED,
                    Market.of(MarketPrices.of(HourlySeries.of(period.hours().first(), prices))),
                    given,
                    row -> {});
        }

        BigDecimal sum(IntFunction<BigDecimal> hour) {
            return IntStream.range(0, kwh.size()).mapToObj(hour).reduce(BigDecimal.ZERO, BigDecimal::add);
        }
    }

    @Provide
    Arbitrary<Sample> samples() {
        return Combinators.combine(
                        Arbitraries.of("2024-02-27", "2024-03-08", "2024-07-02", "2024-11-01", "2024-12-23"),
                        Arbitraries.integers().between(2, 6),
                        Arbitraries.integers().between(4, 75),
                        Arbitraries.integers().between(4, 40),
                        Arbitraries.longs())
                .as((from, days, kwhBits, priceBits, seed) -> {
                    var period = new ServicePeriod(
                            LocalDate.parse(from), LocalDate.parse(from).plusDays(days));
                    Random random = new Random(seed);
                    return new Sample(
                            period,
                            figures(period, () -> new BigDecimal(new BigInteger(kwhBits, random), kwhBits / 5)),
                            figures(
                                    period,
                                    () -> new BigDecimal(new BigInteger(priceBits, random), priceBits / 6)
                                            .subtract(BigDecimal.TEN)));
                });
    }

    private static List<BigDecimal> figures(ServicePeriod period, Supplier<BigDecimal> figure) {
        return Stream.generate(figure).limit(period.hours().count()).toList();
    }

    private static BigDecimal cents(BigDecimal amount, String factor) {
        return amount.multiply(new BigDecimal(factor)).setScale(2, RoundingMode.HALF_UP);
    }

    @Property(tries = 200, seed = "4")
    void hssEqualsThePlainReference(@ForAll("samples") Sample sample) {
        BigDecimal kwh = sample.sum(sample.kwh()::get);
        BigDecimal supplier =
                cents(PLC.summer().multiply(BigDecimal.valueOf(sample.period().days())), "0.0916");
        BigDecimal energy = cents(
                sample.sum(hour -> sample.kwh()
                        .get(hour)
                        .multiply(new BigDecimal("1.0317"))
                        .multiply(sample.prices().get(hour).add(new BigDecimal("0.55")))),
                "0.001");
        BigDecimal base = supplier.add(energy).add(cents(kwh, "0.00012"));
        BigDecimal financed = base.add(cents(base, "0.004"));
        BigDecimal total = financed.add(cents(financed, "0.0015")).add(cents(kwh, "-0.00031"));
        // In one season, so that the supplier charge is one line.
        Assume.that(
                sample.period().lastDay().getMonth() == sample.period().from().getMonth());

        Plan plan = sample.biller(
                        "'capacityCost':0.0916,'lossMultiplier':1.0317,'ancillary':0.35,'settlement':0.2,'procurement':0.012,"
                                + "'workingCapitalPercent':0.4,'uncollectiblesPercent':0.15,'adjustment':-0.031")
                .plan(BillFacts.of(Schedule.AIC_1, LARGE, RateZone.NOT_STATED), sample.period());

        assertThat(plan.total(sample.metered()).dollars()).isEqualTo(total);
        assertThat(plan.bill(sample.metered(), new Explanation()).total().dollars())
                .isEqualTo(total);
    }

    @Property(tries = 100, seed = "4")
    void peakHoursEqualThePlainReference(@ForAll("samples") Sample sample) {
        Set<LocalDate> holidays = Set.of(LocalDate.of(2024, 7, 4), LocalDate.of(2024, 12, 25));
        BigDecimal peak = sample.sum(hour -> {
            ZonedDateTime at = sample.period()
                    .from()
                    .atStartOfDay(ZoneId.of("America/Chicago"))
                    .plusHours(hour);
            boolean on = at.getHour() >= 6
                    && at.getHour() < 22
                    && at.getDayOfWeek().getValue() < 6
                    && !holidays.contains(at.toLocalDate());
            return on ? sample.kwh().get(hour) : BigDecimal.ZERO;
        });

        Plan plan = sample.biller(
                        "'summerPeak':8.1,'nonSummerPeak':8.1,'summerOffPeak':5.2,'nonSummerOffPeak':5.2,'supplyCost':0,'adjustment':0")
                .plan(
                        BillFacts.of(
                                Schedule.CIPS_16,
                                LARGE.toBuilder().supply(Supply.BGS_L).build(),
                                RateZone.NOT_STATED),
                        sample.period());

        assertThat(plan.total(sample.metered()).dollars())
                .isEqualTo(cents(peak, "0.081")
                        .add(cents(sample.sum(sample.kwh()::get).subtract(peak), "0.052")));
    }

    @Property(tries = 150, seed = "4")
    void splitsConserveEnergy(
            @ForAll("samples") Sample sample,
            @ForAll SplitMethod method,
            @ForAll @IntRange(max = 1000) int size,
            @ForAll boolean switches) {
        Account account = LARGE.toBuilder()
                .supply(method == SplitMethod.SELF_GENERATION ? Supply.BGS_L : Supply.RTP_L)
                .generator(BigDecimal.valueOf(5000L + size), false)
                .build();
        BillFacts facts = new BillFacts(
                Schedule.CIPS_16,
                account,
                RateZone.NOT_STATED,
                new BillFacts.Sharing(method, BigDecimal.valueOf(size), BigDecimal.valueOf(size, 1)),
                switches ? new BillFacts.Switched(Supply.RES, sample.period().lastDay()) : null,
                false);
        Plan plan = sample.biller("'resPrice':7").plan(facts, sample.period());

        Bill bill = plan.bill(sample.metered(), new Explanation());

        List<BigDecimal> billed = bill.lines().stream()
                .filter(line -> line.lineName() == LineCode.ENERGY || line.lineName() == LineCode.RES_ENERGY)
                .map(BillLine::quantity)
                .toList();
        assertThat(billed).hasSizeGreaterThan(1).allMatch(kwh -> kwh.signum() >= 0);
        assertThat(billed.stream().reduce(BigDecimal.ZERO, BigDecimal::add))
                .isEqualByComparingTo(sample.sum(sample.kwh()::get));
        assertThat(plan.total(sample.metered())).isEqualTo(bill.total());
    }

    @Property(tries = 100, seed = "4")
    void aTotalSharedByDaysAndByProfileLosesNothing(@ForAll("samples") Sample sample) {
        Account account = LARGE.toBuilder().rate(Rate.DS_3).supply(Supply.BGS).build();
        var switched = new BillFacts.Switched(Supply.RTP, sample.period().lastDay());
        BigDecimal kwh = sample.kwh().get(0);

        Bill bill = sample.biller("")
                .plan(
                        new BillFacts(Schedule.AIC_1, account, RateZone.NOT_STATED, null, switched, false),
                        sample.period())
                .bill(new Metered(new Usage.Total(kwh), PLC, null), new Explanation());

        assertThat(bill.lines().stream()
                        .filter(line -> line.lineName() == LineCode.ENERGY)
                        .map(BillLine::quantity)
                        .reduce(BigDecimal.ZERO, BigDecimal::add))
                .isEqualByComparingTo(kwh);
    }

    @Example
    void accountsWithEqualFactsShareAPlanAndRunNoMoreRules() {
        List<Row> consulted = new ArrayList<>();
        Biller biller = new Biller(Ask.SHIPPED, Market.NONE, GivenCharges.NONE, consulted::add);
        Account.Builder home = Account.builder().rate(Rate.DS_1);
        ServicePeriod july = ServicePeriod.of(YearMonth.of(2025, 7));
        Plan first = biller.plan(BillFacts.of(Schedule.AIC_1, home.billGroup(3).build(), RateZone.ZONE_I), july);
        int rows = consulted.size();

        Plan second = biller.plan(
                BillFacts.of(
                        Schedule.AIC_1,
                        home.billGroup(4).annualKwh(BigDecimal.TEN).build(),
                        RateZone.ZONE_I),
                july);

        assertThat(second).isSameAs(first);
        assertThat(consulted).isNotEmpty().hasSize(rows);
    }
}
