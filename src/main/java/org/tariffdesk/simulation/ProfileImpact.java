package org.tariffdesk.simulation;

import java.math.BigDecimal;
import java.time.Month;
import java.time.MonthDay;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.analysis.Change;
import org.tariffdesk.analysis.Comparison;
import org.tariffdesk.billing.BillFacts;
import org.tariffdesk.billing.Biller;
import org.tariffdesk.billing.LineCode;
import org.tariffdesk.billing.Market;
import org.tariffdesk.billing.Metered;
import org.tariffdesk.billing.RateZone;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.metering.Usage;
import org.tariffdesk.ratemaking.Cited;
import org.tariffdesk.ratemaking.CustomerProfile;
import org.tariffdesk.ratemaking.Parameter;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.Voltage;
import org.tariffdesk.tariff.Words;

/**
 * Rider PER's customer profiles in every rate zone, against its limit on a year's increase. The rider counts delivery
 * and purchased electricity charges and compares one June with the next, so this bills June to May on both sides.
 */
public record ProfileImpact(int year, BigDecimal limitPercent, Reason limit, boolean withDelivery, List<Cost> costs) {
    /** DS-1's charges with the distribution tax, which the rulebook does not hold. */
    public record Delivery(BigDecimal dollarsAMonth, BigDecimal summerCents, BigDecimal nonSummerCents) {
        public static final Delivery NONE = new Delivery(BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO);

        boolean given() {
            return Stream.of(dollarsAMonth, summerCents, nonSummerCents).anyMatch(charge -> charge.signum() != 0);
        }
    }

    /** {@code over} is judged before the percentage is rounded. */
    public record Cost(
            int profile,
            RateZone zone,
            Money baseline,
            Money draft,
            @Nullable BigDecimal percent,
            boolean over) {}

    public static final List<RateZone> ZONES = Arrays.stream(RateZone.values())
            .filter(zone -> zone != RateZone.NOT_STATED)
            .toList();

    /** For the year that is hardest on customers, of those up to the first whole one. Empty where the draft's schedule has no Rider PER. Throws if a profile cannot be billed. */
    public static Optional<ProfileImpact> of(
            Side baseline, Side draft, int simulated, Delivery before, Delivery after) {
        return IntStream.rangeClosed(simulated, firstWholeYear(baseline, draft, simulated))
                .mapToObj(year -> inYear(baseline, draft, year, before, after))
                .flatMap(Optional::stream)
                .max(Comparator.comparing(ProfileImpact::overLimit).thenComparing(ProfileImpact::greatestIncrease));
    }

    private static Optional<ProfileImpact> inYear(
            Side baseline, Side draft, int year, Delivery before, Delivery after) {
        YearMonth june = YearMonth.of(year, Month.JUNE);
        Occasion at = new Occasion(draft.schedule(), june.atDay(1));
        List<Cited<CustomerProfile>> profiles = CustomerProfile.all(draft.rulebook(), at);
        if (profiles.isEmpty()) {
            return Optional.empty();
        }
        Cited<BigDecimal> limit = Parameter.RESIDENTIAL_INCREASE_LIMIT.in(draft.rulebook(), at);
        Costing was = new Costing(baseline, new Biller(baseline.rulebook(), Market.NONE), before, june);
        Costing now = new Costing(draft, new Biller(draft.rulebook(), Market.NONE), after, june);
        List<Cost> costs = new ArrayList<>();
        for (Cited<CustomerProfile> profile : profiles) {
            for (RateZone zone : ZONES) {
                Money old = was.year(profile.value(), zone);
                Money fresh = now.year(profile.value(), zone);
                boolean over = fresh.minus(old)
                                .dollars()
                                .movePointRight(2)
                                .compareTo(old.dollars().multiply(limit.value()))
                        > 0;
                costs.add(new Cost(
                        profile.value().number(), zone, old, fresh, Report.percent(fresh.minus(old), old), over));
            }
        }
        return Optional.of(
                new ProfileImpact(year, limit.value(), limit.reason(), before.given() || after.given(), costs));
    }

    /** A change that starts part of the way from June to May would show too little, and could pass when it should not. */
    private static int firstWholeYear(Side baseline, Side draft, int simulated) {
        Set<Integer> broken = Comparison.of(
                        baseline.rulebook().tables(), draft.rulebook().tables())
                .stream()
                .map(Change::from)
                .filter(Objects::nonNull)
                .filter(from -> !MonthDay.from(from).equals(MonthDay.of(Month.JUNE, 1)))
                .map(from -> from.getMonth().compareTo(Month.JUNE) < 0 ? from.getYear() - 1 : from.getYear())
                .collect(Collectors.toSet());
        return IntStream.iterate(simulated, year -> year + 1)
                .filter(year -> !broken.contains(year))
                .findFirst()
                .orElseThrow();
    }

    public Collection<List<Cost>> byProfile() {
        return costs.stream()
                .collect(Collectors.groupingBy(Cost::profile, TreeMap::new, Collectors.toList()))
                .values();
    }

    public long overLimit() {
        return costs.stream().filter(Cost::over).count();
    }

    private BigDecimal greatestIncrease() {
        return costs.stream()
                .map(Cost::percent)
                .filter(Objects::nonNull)
                .max(BigDecimal::compareTo)
                .orElse(BigDecimal.ZERO);
    }

    public String summary() {
        return (overLimit() == 0 ? "No profile is" : overLimit() + " of " + costs.size() + " profiles and zones are")
                + " over the " + Words.number(limitPercent) + "% limit, from June " + year + " to May " + (year + 1)
                + "."
                + (withDelivery
                        ? ""
                        : " No delivery charges were given, so the percentages are of supply charges alone.");
    }

    private record Costing(Side side, Biller biller, Delivery delivery, YearMonth first) {
        Money year(CustomerProfile profile, RateZone zone) {
            Account home = Account.builder()
                    .rate(Rate.DS_1)
                    .supply(Supply.BGS)
                    .voltage(Voltage.SECONDARY)
                    .build();
            List<Money> amounts = new ArrayList<>();
            for (int i = 0; i < YearBiller.MONTHS; i++) {
                YearMonth month = first.plusMonths(i);
                BigDecimal kwh = profile.kwhIn(month.getMonth());
                biller.plan(BillFacts.of(side.schedule(), home, zone), ServicePeriod.of(month))
                        .settle(
                                Metered.of(new Usage.Total(kwh)),
                                (supply, code, amount) -> amounts.add(code == LineCode.ENERGY ? amount : Money.ZERO));
                BigDecimal cents = biller.isRetailSummer(side.schedule(), month)
                        ? delivery.summerCents()
                        : delivery.nonSummerCents();
                amounts.add(Money.of(
                        delivery.dollarsAMonth().add(kwh.multiply(cents).movePointLeft(2))));
            }
            return amounts.stream().reduce(Money.ZERO, Money::plus);
        }
    }
}
