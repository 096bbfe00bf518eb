package org.tariffdesk.eligibility;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.tariff.ClassificationName;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.RiderName;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Voltage;

/** What {@code assignment.drl} and its tables work with. */
public final class AssignmentFacts {
    private AssignmentFacts() {}

    public enum GeneratorTreatment implements Term {
        SPLIT_AT_THE_THRESHOLD,
        NEVER_SPLIT,
        NOT_COVERED
    }

    public record Service(Occasion at, RateName rate, SupplyName supply) implements Case {}

    public record Classified(@Nullable ClassificationName classification, Reason reason) {}

    public record RiderApplies(RiderName rider, Reason reason) {}

    public record Generator(Occasion at, RateName rate, boolean emergencyOnly, BigDecimal kw) implements Case {}

    public record GeneratorRule(
            GeneratorTreatment treatment, @Nullable BigDecimal thresholdKw, Reason reason) {}

    public record SelfGenerating(boolean qualifies) {}

    public record Load(Occasion at, RateName rate, SupplyName supply, boolean partial, boolean selfGenerating)
            implements Case {}

    public record Grouped(@Nullable SupplyGroup group, List<AuctionLoad> loads, Reason reason) {}

    public record GroupPeak(Occasion at, SupplyGroup group, BigDecimal kw) implements Case {}

    public record GroupFit(boolean fits, Reason reason) {}

    public record Connection(Occasion at, BigDecimal volts) implements Case {}

    public record VoltageClass(Voltage voltage, Reason reason) {}

    public record PowerPurchase(Occasion at, SupplyName supply) implements Case {}

    public record PowerPurchaseRider(SupplyName supply, boolean serves, Reason reason) {}
}
