package org.tariffdesk.eligibility;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.tariff.Classification;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Rider;
import org.tariffdesk.tariff.Supply;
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

    public record Service(Occasion at, Rate rate, Supply supply) implements Case {}

    public record Classified(@Nullable Classification classification, Reason reason) {}

    public record RiderApplies(Rider rider, Reason reason) {}

    public record Generator(Occasion at, Rate rate, boolean emergencyOnly, BigDecimal kw) implements Case {}

    public record GeneratorRule(
            GeneratorTreatment treatment, @Nullable BigDecimal thresholdKw, Reason reason) {}

    public record SelfGenerating(boolean qualifies) {}

    public record Load(Occasion at, Rate rate, Supply supply, boolean partial, boolean selfGenerating)
            implements Case {}

    public record Grouped(@Nullable SupplyGroup group, List<AuctionLoad> loads, Reason reason) {}

    public record Connection(Occasion at, BigDecimal volts) implements Case {}

    public record VoltageClass(Voltage voltage, Reason reason) {}

    public record PowerPurchase(Occasion at, Supply supply) implements Case {}

    public record PowerPurchaseRider(Supply supply, boolean serves, Reason reason) {}
}
