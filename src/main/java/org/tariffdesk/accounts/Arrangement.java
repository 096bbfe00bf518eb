package org.tariffdesk.accounts;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.suppliers.Directory;
import org.tariffdesk.switching.Placement;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Words;

/** Who supplies a service point and how it is billed. In a change of metering, {@code supplier} is the provider. */
public record Arrangement(
        SupplyName supply,
        @Nullable String supplier,
        @Nullable BillingMethod billing,
        Placement placement) {
    static Arrangement company(SupplyName supply, Placement placement) {
        return new Arrangement(supply, null, null, placement);
    }

    Arrangement billed(BillingMethod option) {
        return new Arrangement(supply, supplier, option, placement);
    }

    Arrangement meteredBy(@Nullable String provider) {
        return new Arrangement(supply, provider, null, placement);
    }

    /** The same supply from the same supplier, however it is billed. */
    boolean sameSupply(Arrangement other) {
        return supply.equals(other.supply) && Objects.equals(supplier, other.supplier);
    }

    public String words(Directory directory) {
        return supplier == null
                ? supply.label()
                : directory.name(supplier) + (billing == null ? "" : " (" + Words.uncapitalized(billing.label()) + ")");
    }
}
