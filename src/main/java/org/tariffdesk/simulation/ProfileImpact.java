package org.tariffdesk.simulation;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.Month;
import java.time.MonthDay;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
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
import org.tariffdesk.billing.Plan;
import org.tariffdesk.billing.RateZone;
import org.tariffdesk.billing.Scope;
import org.tariffdesk.billing.Section;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.metering.Usage;
import org.tariffdesk.ratemaking.Cited;
import org.tariffdesk.ratemaking.CustomerProfile;
import org.tariffdesk.ratemaking.Parameter;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Value;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Voltage;
import org.tariffdesk.tariff.Words;

/**
 * Rider PER's customer profiles in every rate zone, against its limit on a year's increase. The rider counts DS-1's
 * charges, the distribution tax and purchased electricity, and sets prices each June, so this bills June to May on both sides.
 *
 * @param basis which charges are counted, in a sentence
 */
public record ProfileImpact(
        int year,
        BigDecimal limitPercent,
        Reason limit,
        boolean withDelivery,
        List<Cost> costs,
        String basis,
        List<Profile> profiles) {
    /** Of the rulebook's delivery lines the rider counts these, and any other that cites DS-1 itself. */
    private static final Set<String> COUNTED = Set.of("CUSTOMER", "METER", "DISTRIBUTION", "EDT");

    private static final Account HOME = Account.builder()
            .rate(Rate.DS_1)
            .supply(Supply.BGS)
            .voltage(Voltage.SECONDARY)
            .build();

    /** DS-1's charges with the distribution tax, in place of the rulebook's. */
    public record Delivery(BigDecimal dollarsAMonth, BigDecimal summerCents, BigDecimal nonSummerCents) {
        public static final Delivery NONE = new Delivery(BigDecimal.ZERO, BigDecimal.ZERO, BigDecimal.ZERO);

        boolean given() {
            return Stream.of(dollarsAMonth, summerCents, nonSummerCents).anyMatch(charge -> charge.signum() != 0);
        }

        String words() {
            return Words.dollars(dollarsAMonth) + " a month, " + Words.number(summerCents) + "¢ a kWh in summer and "
                    + Words.number(nonSummerCents) + "¢ outside it";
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

    /** {@code usage} is its kWh a month, in words. */
    public record Profile(int number, String usage, BigDecimal yearlyKwh) {
        static Profile of(CustomerProfile profile) {
            List<String> runs = new ArrayList<>();
            Month start = Month.JUNE;
            for (int i = 0; i < Month.values().length; i++) {
                Month month = Month.JUNE.plus(i);
                if (month == Month.MAY || profile.kwhIn(month).compareTo(profile.kwhIn(month.plus(1))) != 0) {
                    runs.add(Words.number(profile.kwhIn(month)) + " in " + Words.month(start)
                            + (month == start ? "" : " to " + Words.month(month)));
                    start = month.plus(1);
                }
            }
            return new Profile(
                    profile.number(),
                    String.join("; ", runs),
                    profile.kwh().stream().reduce(BigDecimal.ZERO, BigDecimal::add));
        }
    }

    public static final List<RateZone> ZONES = Arrays.stream(RateZone.values())
            .filter(zone -> zone != RateZone.NOT_STATED)
            .toList();

    /**
     * For the change's first June to May or, if it has several, the one that is hardest on customers. A side whose delivery is null has
     * its rulebook's. Empty where the draft's schedule has no Rider PER. Throws if a profile cannot be billed.
     */
    public static Optional<ProfileImpact> of(
            Side baseline, Side draft, int simulated, @Nullable Delivery before, @Nullable Delivery after) {
        Costing was = Costing.of(baseline, before);
        Costing now = Costing.of(draft, after);
        List<LocalDate> starts = Comparison.of(
                        baseline.rulebook().tables(), draft.rulebook().tables())
                .stream()
                .map(Change::from)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        List<Integer> years = starts.stream()
                .flatMap(ProfileImpact::firstYears)
                .distinct()
                // A row that is corrected in place may have begun long before any delivery price.
                .map(year -> year < simulated && (year < Dates.FIRST_YEAR || !now.hasDeliveryPrices(year))
                        ? simulated
                        : year)
                .distinct()
                .toList();
        // The first year that a step of the draft is in force for from its June.
        int stepped = starts.stream()
                .map(from -> firstYears(from).reduce(0, Math::max))
                .filter(year -> year >= simulated && years.contains(year))
                .min(Integer::compare)
                .orElse(Integer.MAX_VALUE);
        return (years.isEmpty() ? List.of(simulated) : years)
                .stream()
                        .flatMap(year -> inYear(was, now, year, year > stepped).stream())
                        .max(Comparator.comparing(ProfileImpact::overLimit)
                                .thenComparing(impact -> impact.greatest(percent -> percent))
                                .thenComparing(impact -> impact.greatest(BigDecimal::abs))
                                .thenComparing(impact -> -impact.year()));
    }

    /** A change that starts after June shows too little in that year, and may be over by the next, so both are billed. */
    private static Stream<Integer> firstYears(LocalDate from) {
        int june = from.getMonth().compareTo(Month.JUNE) < 0 ? from.getYear() - 1 : from.getYear();
        return MonthDay.from(from).equals(MonthDay.of(Month.JUNE, 1)) ? Stream.of(june) : Stream.of(june, june + 1);
    }

    /** If {@code phased}, what the draft had already added the year before is no part of this year's rise. */
    private static Optional<ProfileImpact> inYear(Costing before, Costing after, int year, boolean phased) {
        Rulebook rulebook = after.side().rulebook();
        Occasion at = new Occasion(after.side().schedule(), LocalDate.of(year, Month.JUNE, 1));
        List<CustomerProfile> profiles =
                CustomerProfile.all(rulebook, at).stream().map(Cited::value).toList();
        if (profiles.isEmpty()) {
            return Optional.empty();
        }
        Cited<BigDecimal> limit = Parameter.RESIDENTIAL_INCREASE_LIMIT.in(rulebook, at);
        boolean priced = Stream.of(before, after)
                .allMatch(side -> side.delivery() != null
                        || (side.hasDeliveryPrices(year) && (!phased || side.hasDeliveryPrices(year - 1))));
        Costing was = priced ? before : before.orNone();
        Costing now = priced ? after : after.orNone();
        List<Cost> costs = new ArrayList<>();
        for (CustomerProfile profile : profiles) {
            for (RateZone zone : ZONES) {
                Money old = was.year(year, profile, zone)
                        .plus(
                                phased
                                        ? now.year(year - 1, profile, zone).minus(was.year(year - 1, profile, zone))
                                        : Money.ZERO);
                Money fresh = now.year(year, profile, zone);
                boolean over = fresh.minus(old)
                                .dollars()
                                .movePointRight(2)
                                .compareTo(old.dollars().multiply(limit.value()))
                        > 0;
                costs.add(new Cost(profile.number(), zone, old, fresh, Report.percent(fresh.minus(old), old), over));
            }
        }
        boolean withDelivery = Stream.of(was, now)
                .anyMatch(side -> side.delivery() == null || side.delivery().given());
        String basis = withDelivery
                ? "A year's cost is BGS-1's energy charges and delivery. Delivery is " + was.words()
                        + (was.words().equals(now.words()) ? "" : " at present, and as proposed it is " + now.words())
                        + "."
                : "A year's cost is BGS-1's energy charges alone"
                        + (priced ? "." : ", since the rulebook lacks DS-1's delivery prices for these months.");
        return Optional.of(new ProfileImpact(
                year,
                limit.value(),
                limit.reason(),
                withDelivery,
                costs,
                basis
                        + (phased
                                ? " The present cost includes what the draft's earlier steps had added in the year before."
                                : ""),
                profiles.stream().map(Profile::of).toList()));
    }

    public long overLimit() {
        return costs.stream().filter(Cost::over).count();
    }

    /** At least zero. */
    private BigDecimal greatest(UnaryOperator<BigDecimal> measure) {
        return costs.stream()
                .map(Cost::percent)
                .filter(Objects::nonNull)
                .map(measure)
                .reduce(BigDecimal.ZERO, BigDecimal::max);
    }

    public String period() {
        return "June " + year + " to May " + (year + 1);
    }

    public String summary() {
        String most = Words.number(limitPercent) + "% limit";
        BigDecimal rise = greatest(percent -> percent);
        String greatest = rise.signum() == 0 ? "" : " The greatest rise is " + Words.number(rise) + "%.";
        if (!withDelivery) {
            return "No delivery charges are counted, so the " + most + " cannot be tested from " + period()
                    + ". On supply charges alone, "
                    + (rise.signum() == 0
                            ? "no profile's cost rises."
                            : "the greatest rise is " + Words.number(rise) + "%.");
        }
        return (overLimit() == 0 ? "No profile is" : overLimit() + " of " + costs.size() + " profiles and zones are")
                + " over the " + most + ", from " + period() + "." + greatest;
    }

    private record Costing(
            Side side,
            Biller biller,
            Set<String> counted,
            @Nullable Delivery delivery) {
        static Costing of(Side side, @Nullable Delivery delivery) {
            Stream<String> cited = side.rulebook().tables().get("Other charges").rows().stream()
                    .filter(row -> row.cell("Section").text().equals(Section.DELIVERY.label())
                            && row.text(Column.Role.SOURCE).contains("Rate " + Rate.DS_1.label()))
                    .flatMap(row -> row.cell("Charge") instanceof Value.Chosen cell
                            ? cell.terms().stream().map(Term::code)
                            : Stream.empty());
            return new Costing(
                    side,
                    new Biller(side.rulebook(), Market.NONE),
                    Stream.concat(COUNTED.stream(), cited).collect(Collectors.toSet()),
                    delivery);
        }

        Costing orNone() {
            return new Costing(side, biller, counted, requireNonNullElse(delivery, Delivery.NONE));
        }

        String words() {
            return delivery == null
                    ? "the rulebook's DS-1 charges and EDT cost recovery, without other riders or taxes"
                    : "taken as " + delivery.words();
        }

        boolean hasDeliveryPrices(int year) {
            try {
                months(year).forEach(month -> ZONES.forEach(zone -> plan(month, zone, Scope.WHOLE)));
                return true;
            } catch (TariffException unpriced) {
                return false;
            }
        }

        Money year(int year, CustomerProfile profile, RateZone zone) {
            List<Money> amounts = new ArrayList<>();
            for (YearMonth month : months(year)) {
                BigDecimal kwh = profile.kwhIn(month.getMonth());
                plan(month, zone, delivery == null ? Scope.WHOLE : Scope.SUPPLY)
                        .settle(
                                Metered.of(new Usage.Total(kwh)),
                                (supply, code, amount) -> amounts.add(
                                        code == LineCode.ENERGY || (delivery == null && counted.contains(code.code()))
                                                ? amount
                                                : Money.ZERO));
                if (delivery != null) {
                    BigDecimal cents = biller.isRetailSummer(side.schedule(), month)
                            ? delivery.summerCents()
                            : delivery.nonSummerCents();
                    amounts.add(Money.of(
                            delivery.dollarsAMonth().add(kwh.multiply(cents).movePointLeft(2))));
                }
            }
            return amounts.stream().reduce(Money.ZERO, Money::plus);
        }

        private Plan plan(YearMonth month, RateZone zone, Scope scope) {
            return biller.plan(BillFacts.of(side.schedule(), HOME, zone).with(scope), ServicePeriod.of(month));
        }

        private static List<YearMonth> months(int year) {
            return IntStream.range(0, Month.values().length)
                    .mapToObj(YearMonth.of(year, Month.JUNE)::plusMonths)
                    .toList();
        }
    }
}
