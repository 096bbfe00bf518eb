package org.tariffdesk.billing;

import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Usage;

/**
 * One account's own figures.
 *
 * @param plcKw its peak load contribution, which hourly supplies need
 * @param generatedKwh the output of its generator, which a self-generating customer's bill needs
 * @param exported the energy that it sent back
 */
public record Metered(
        Usage usage,
        @Nullable Seasonal plcKw,
        @Nullable HourlySeries generatedKwh,
        @Nullable Usage exported,
        Carried carried) {

    public Metered(Usage usage, @Nullable Seasonal plcKw, @Nullable HourlySeries generatedKwh) {
        this(usage, plcKw, generatedKwh, null, Carried.NOTHING);
    }

    public Metered with(Carried fromEarlier) {
        return new Metered(usage, plcKw, generatedKwh, exported, fromEarlier);
    }

    public static Metered of(Usage usage) {
        return new Metered(usage, null, null);
    }
}
