package org.tariffdesk.billing;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.MarketPrices;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.metering.Usage;
import org.tariffdesk.question.Explanation;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Declared;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.NameKind;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Voltage;
import org.tariffdesk.testing.Changes;

/** Whole-number totals against the bill's own decimal arithmetic, on every kind of charge that has both. */
class ScaledPlanTest {
    private static final Rulebook RULEBOOK =
            Rulebook.of(Changes.example("time-of-use", "fee-and-tax", "income-discount"));
    private static final LocalDate FIRST = LocalDate.of(2027, 9, 1);
    private static final int HOURS = 24 * 120;
    private static final Biller BILLER = new Biller(
            RULEBOOK,
            Market.of(MarketPrices.of(HourlySeries.ofScaled(
                    Hours.startOf(FIRST),
                    new Random(1).longs(HOURS, -9_000, 12_000).toArray(),
                    2))));

    @Property(tries = 300, seed = "13")
    void everyLineIsTheSame(
            @ForAll("accounts") BillFacts facts,
            @ForAll @IntRange(max = 60) int start,
            @ForAll @IntRange(min = 1, max = 45) int days,
            @ForAll @IntRange(min = 1, max = 52) int bits,
            @ForAll @IntRange(max = 7) int scale,
            @ForAll long seed) {
        Random random = new Random(seed);
        Usage usage = seed % 4 == 0 && facts.account().supplyName() == Supply.BGS
                ? new Usage.Total(BigDecimal.valueOf(random.nextLong(1L << bits), scale))
                : new Usage.Hourly(HourlySeries.ofScaled(
                        Hours.startOf(FIRST), random.longs(HOURS, 0, 1L << bits).toArray(), scale));
        Metered metered = new Metered(
                usage,
                seed % 3 == 0 && facts.account().supplyName() == Supply.BGS
                        ? null
                        : Seasonal.of(BigDecimal.valueOf(random.nextInt(99_999), scale)),
                null);
        Plan plan = BILLER.plan(facts, new ServicePeriod(FIRST.plusDays(start), FIRST.plusDays(start + days)));
        List<Money> heard = new ArrayList<>();

        Money total = plan.settle(metered, (supply, code, amount) -> heard.add(amount))
                .total();

        Bill bill = plan.bill(metered, new Explanation());
        assertThat(total).isEqualTo(bill.total());
        assertThat(heard)
                .filteredOn(amount -> !amount.equals(Money.ZERO))
                .isEqualTo(bill.lines().stream()
                        .map(BillLine::amount)
                        .filter(amount -> !amount.equals(Money.ZERO))
                        .toList());
    }

    @Provide
    Arbitrary<BillFacts> accounts() {
        return Arbitraries.of(
                facts(Rate.DS_1, Supply.BGS, Scope.WHOLE),
                facts(Rate.DS_2, Supply.RTP, Scope.WHOLE),
                facts(Rate.DS_3, Supply.BGS, Scope.SUPPLY_AND_TRANSMISSION),
                facts(Rate.DS_4, Supply.HSS, Scope.SUPPLY_AND_TRANSMISSION),
                facts(Rate.DS_1, (SupplyName) Declared.of(NameKind.SUPPLY, "BGS-TOU", ""), Scope.WHOLE));
    }

    @Property(tries = 2000, seed = "13")
    void aRatioRoundsAsADecimalDoes(
            @ForAll @LongRange(min = -9_000_000_000_000L, max = 9_000_000_000_000L) long units,
            @ForAll @IntRange(min = -9_999_999, max = 9_999_999) int price,
            @ForAll @IntRange(min = 1, max = 45) int days) {
        BigDecimal dollars = BigDecimal.valueOf(price, 7);
        Charge.Share share = new Charge.Share(days, 30);

        assertThat(Ratio.of(dollars, 3, share).cents(units))
                .isEqualTo(
                        share.of(BigDecimal.valueOf(units, 3).multiply(dollars)).cents());
    }

    private static BillFacts facts(Rate rate, SupplyName supply, Scope scope) {
        Account account = Account.builder()
                .rate(rate)
                .supply(supply)
                .voltage(Voltage.SECONDARY)
                .intervalMeter(supply instanceof Declared)
                .build();
        return BillFacts.of(Schedule.AIC_1, account, RateZone.ZONE_I).with(scope);
    }
}
