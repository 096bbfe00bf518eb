package org.tariffdesk.eligibility;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.RefusalName;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;

/** What {@code billing-options.drl}, {@code pou.drl} and their tables work with. */
public final class BillingFacts {
    private static final int MONTHS_IN_A_YEAR = 12;

    private BillingFacts() {}

    public enum Program implements Term {
        UCB_POR,
        POU;

        @Override
        public String label() {
            return name().replace('_', '/');
        }
    }

    public enum PointEligibility implements Term {
        ALWAYS,
        WITH_LOW_DEMAND,
        NEVER
    }

    public record Point(
            Occasion at,
            Program program,
            RateName rate,
            int index,
            @Nullable List<BigDecimal> peaks) implements Case {
        static List<Point> all(Occasion at, Program program, List<ServicePoint> points) {
            return IntStream.range(0, points.size())
                    .mapToObj(i -> new Point(
                            at, program, points.get(i).rate(), i, points.get(i).monthlyPeakKw()))
                    .toList();
        }

        public int monthsBelow(BigDecimal limitKw) {
            String field = "servicePoints[" + index + "].monthlyPeakKw";
            if (peaks == null) {
                throw TariffException.missing(field, "A " + rate.label() + " point needs last year's monthly peaks.");
            } else if (peaks.size() != MONTHS_IN_A_YEAR) {
                throw TariffException.invalid(
                        field, "Give last year's " + MONTHS_IN_A_YEAR + " monthly peaks, not " + peaks.size() + ".");
            }
            return (int)
                    peaks.stream().filter(peak -> peak.compareTo(limitKw) < 0).count();
        }
    }

    public record PointRule(Point point, PointEligibility eligibility, Reason reason) {}

    public record DemandTest(Occasion at, Program program, Point point) implements Case {}

    public record DemandCeiling(Point point, BigDecimal kw, int months, Reason reason) {}

    /** The account's service points, for the rules to put to a program's test. */
    public record Points(@Nullable List<ServicePoint> listed, Account account) {
        public List<Point> testedFor(Occasion at, Program program) {
            return Point.all(at, program, ServicePoint.of(listed, account));
        }
    }

    /** The service points whose peaks are known, for an account that has more than one. */
    public record Aggregate(Occasion at, List<Point> points) implements Case {
        public static List<Aggregate> of(Occasion at, List<Point> points) {
            List<Point> known = points.stream()
                    .filter(point -> point.peaks() != null && point.peaks().size() == MONTHS_IN_A_YEAR)
                    .toList();
            return known.size() > 1 ? List.of(new Aggregate(at, known)) : List.of();
        }

        public int monthsBelow(BigDecimal limitKw) {
            return (int) IntStream.range(0, MONTHS_IN_A_YEAR)
                    .mapToObj(month -> points.stream()
                            .map(point -> requireNonNull(point.peaks()).get(month))
                            .reduce(BigDecimal.ZERO, BigDecimal::add))
                    .filter(sum -> sum.compareTo(limitKw) < 0)
                    .count();
        }
    }

    /** A figure that is null is that of each service point's own test. */
    public record AggregateCeiling(
            @Nullable BigDecimal kw, @Nullable Integer months, Reason reason) {}

    public record Billing(
            Occasion at,
            BillingMethod option,
            boolean signed,
            boolean partial,
            boolean withRes,
            boolean anotherRes,
            boolean disputed,
            boolean netMetering)
            implements Case {
        /** For what turns on a signed agreement alone. */
        public static Billing signed(Occasion at, BillingMethod option) {
            return new Billing(at, option, true, false, false, false, false, false);
        }
    }

    public record OptionRule(@Nullable Program program, Reason reason) {}

    public record AgreementRule(
            @Nullable RefusalName refusal, @Nullable Integer waitDays, Reason reason) {}

    public record PastDueLimit(@Nullable Integer days, Reason reason) {}

    /** A row of a table of conditions; one with no refusal says that they are met. */
    public record Condition(@Nullable RefusalName refusal, Reason reason) {}

    public record RateReady(boolean only, Reason reason) {}

    public record Receivable(
            Occasion at,
            boolean accountActive,
            SupplyName supply,
            BillingMethod billedUnder,
            boolean supplierInUcbPor,
            boolean agreementSigned,
            boolean collectionEffortsMade,
            boolean finalBillDisputed)
            implements Case {}

    public record MinimumAge(int days, Reason reason) {}

    public record BillsBought(int count, Reason reason) {}

    public record Discount(BigDecimal percent, Reason reason) {}

    public record OldEnough(LocalDate on) {}

    public record Purchase(Money faceValue, Money payment) {}
}
