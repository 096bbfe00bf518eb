package org.tariffdesk.eligibility;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.MonthlyPeak;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** What {@code options.drl} and its tables work with. */
public final class OptionFacts {
    private OptionFacts() {}

    public enum Status implements Term {
        NOT_COMPETITIVE,
        COMPETITIVE,
        NOT_COVERED,
        NOT_IN_FORCE
    }

    public enum Access implements Term {
        OPEN,
        NEEDS_AN_INTERVAL_METER,
        CLOSED
    }

    public record Customer(Occasion at, RateName rate, boolean declared) implements Case {}

    public record Standing(Status status, boolean meterPresumed, Reason reason) {}

    /** Asks for a supply's limit, since something is known of the account's demand in the year before {@code testedOn}. */
    public record Measured(SupplyName supply, LocalDate testedOn) {}

    public record Demand(Occasion at, RateName rate, SupplyName supply, boolean competitive, boolean current)
            implements Case {}

    /** {@code movesTo} is where the Company puts an account that has not left in time; null if it does not. */
    public record DemandLimit(
            Demand of,
            BigDecimal kw,
            RateName optionsOf,
            YearlyTest yearly,
            @Nullable SupplyName movesTo,
            Reason reason) {

        /** For a limit that one peak passes: when it first did, or the day asked if no month is given. Null if none has. */
        public @Nullable LocalDate reachedOn(Account account) {
            LocalDate today = of.at().on();
            if (of.current() && account.demandHistory() != null) {
                return account.demandHistory().stream()
                        .filter(peak -> peak.reaches(kw))
                        .map(peak -> YearMonth.from(peak.month()).atEndOfMonth())
                        .min(Comparator.naturalOrder())
                        .orElse(null);
            }
            BigDecimal peak = account.peakBy(today);
            return peak != null && peak.compareTo(kw) >= 0 ? today : null;
        }

        public boolean isReachedBy(Account account) {
            return reachedOn(account) != null;
        }

        public DemandTest test(Account account, LocalDate testedOn) {
            List<BigDecimal> peaks = account.monthlyPeakKw() != null
                    ? account.monthlyPeakKw()
                    : worstPoint(account, testedOn.getYear() - 1);
            long reached = monthsReached(peaks);
            // One peak does not tell how many months reached the limit, unless none did.
            boolean known = !peaks.isEmpty()
                    || (account.peakKw() != null && account.peakKw().compareTo(kw) < 0);
            boolean failed = fails(peaks);
            // Failing again does not earn another year on the supply.
            LocalDate first = testedOn;
            while (failed && of.current() && fails(worstPoint(account, first.getYear() - 2))) {
                first = first.minusYears(1);
            }
            LocalDate leaveOn = yearly.leaveOn(first, failed);
            String count = !known ? "an unknown number" : reached == 0 ? "none" : Words.number(reached);
            return new DemandTest(
                    this,
                    known,
                    failed,
                    leaveOn,
                    reason.with("count", count).with("date", failed ? leaveOn : yearly.leaveOn(testedOn, true)));
        }

        private boolean fails(List<BigDecimal> peaks) {
            return monthsReached(peaks) > Month.values().length - requireNonNull(yearly.months());
        }

        private long monthsReached(List<BigDecimal> peaks) {
            return peaks.stream().filter(peak -> peak.compareTo(kw) >= 0).count();
        }

        /** A year's peaks at the service point that reached the limit most often. */
        private List<BigDecimal> worstPoint(Account account, int year) {
            return Stream.ofNullable(account.demandHistory())
                    .flatMap(List::stream)
                    .filter(peak -> peak.month().getYear() == year)
                    .collect(Collectors.groupingBy(
                            peak -> requireNonNullElse(peak.point(), ""),
                            Collectors.toMap(peak -> peak.month().getMonth(), MonthlyPeak::kw, BigDecimal::max)))
                    .values()
                    .stream()
                    .map(months -> List.copyOf(months.values()))
                    .max(Comparator.comparingLong(this::monthsReached))
                    .orElse(List.of());
        }
    }

    /** The cells of a limit that is tested on last calendar year's months. All are null for one that a single peak passes. */
    public record YearlyTest(
            @Nullable Integer months,
            @Nullable Integer stayThrough,
            @Nullable LocalDate endsOn) {
        public static final YearlyTest NONE = new YearlyTest(null, null, null);

        public YearlyTest below(int count) {
            return new YearlyTest(count, stayThrough, endsOn);
        }

        public YearlyTest stayingThrough(int month) {
            return new YearlyTest(months, month, endsOn);
        }

        public YearlyTest ending(String day) {
            return new YearlyTest(months, stayThrough, LocalDate.parse(day));
        }

        @Nullable
        LocalDate leaveOn(LocalDate day, boolean failed) {
            LocalDate stay = day.withDayOfYear(1).plusMonths(requireNonNullElse(stayThrough, 0));
            return !failed || (endsOn != null && endsOn.isBefore(stay)) ? endsOn : stay;
        }
    }

    /** {@code leaveOn} is null for an account that may stay for good. */
    public record DemandTest(
            DemandLimit limit,
            boolean known,
            boolean failed,
            @Nullable LocalDate leaveOn,
            Reason reason) {
        /** Whether the account is on the supply and its time there has not run out. */
        public boolean stays() {
            return limit.of().current()
                    && leaveOn != null
                    && limit.of().at().on().isBefore(leaveOn);
        }

        /** The test is why the option is closed, and the option's own row knows what would change that. */
        public Option closing(SupplyName supply, Reason closed) {
            return new Option(
                    supply,
                    Access.CLOSED,
                    false,
                    new Reason(reason.rule(), reason.says(), reason.source(), reason.assumptions(), closed.remedy()));
        }
    }

    /** The account has passed its rider's demand limit, and may stay on it only until {@code leaveOn}. */
    public record Outgrown(DemandLimit limit, LocalDate leaveOn) {}

    public record EligibleAs(RateName rate, boolean competitive, boolean intervalMeter) {}

    public record Choice(Occasion at, RateName rate, boolean competitive, boolean partial, SupplyName supply)
            implements Case {}

    /** What the table says of a supply, before the account's meter is looked at. */
    public record Offer(SupplyName supply, Access access, boolean byDefault, Reason reason) {}

    /** Where this account stands with a supply. */
    public record Option(SupplyName supply, Access access, boolean byDefault, Reason reason) {}

    public record SharingRider(SupplyName supply) {}
}
