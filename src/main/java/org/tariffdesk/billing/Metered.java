package org.tariffdesk.billing;

import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Usage;

/**
 * One account's own figures.
 *
 * @param plcKw its peak load contribution, which hourly supplies need
 * @param generatedKwh the output of its generator, which a self-generating customer's bill needs
 */
public record Metered(
        Usage usage, @Nullable Seasonal plcKw, @Nullable HourlySeries generatedKwh) {
    public static Metered of(Usage usage) {
        return new Metered(usage, null, null);
    }
}
