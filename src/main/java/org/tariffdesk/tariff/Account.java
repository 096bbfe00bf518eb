package org.tariffdesk.tariff;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is known about an account. Every question takes these facts and ignores those that do not apply. */
public record Account(
        @Label("Rate") @Nullable Rate rate,
        @Label("Current supply") @Nullable Supply supply,

        @Label(value = "Declared competitive", hint = "Matters for DS-3 and DS-6 in AIC-1.")
        boolean competitive,

        @Label("Has an interval meter") boolean intervalMeter,

        @Label(value = "Partial requirements", hint = "The load is shared between the Company and a RES.")
        boolean partialRequirements,

        @Label(value = "Mass Market", hint = "If not given, the rate and yearly usage decide.") @Nullable
        Boolean massMarket,

        @Label("Yearly usage (kWh)") @Nullable BigDecimal annualKwh,

        @Label(value = "Peak demand (kW)", hint = "The highest metered demand in the past year.") @Nullable
        BigDecimal peakKw,

        @Label("Voltage class") @Nullable Voltage voltage,

        @Label(value = "Service voltage (volts)", hint = "Gives the voltage class where that is not known.") @Nullable
        BigDecimal serviceVolts,

        @Label("Generator rating (kW)") @Nullable BigDecimal capacityKw,
        @Label("Generator is for emergencies only") boolean emergencyOnly,

        @Label(value = "Bill group", hint = "Picks the meter reads from the calendar.")
        @Within(min = 1, max = LAST_BILL_GROUP)
        @Nullable
        Integer billGroup,

        @Label(value = "Scheduled meter reads", hint = "Used in place of the bill group's calendar.") @Nullable
        List<LocalDate> readDates) {

    public static final int LAST_BILL_GROUP = 99;

    public static Builder builder() {
        return new Builder();
    }

    public Builder toBuilder() {
        return builder()
                .rate(rate)
                .supply(supply)
                .competitive(competitive)
                .intervalMeter(intervalMeter)
                .partialRequirements(partialRequirements)
                .massMarket(massMarket)
                .annualKwh(annualKwh)
                .peakKw(peakKw)
                .voltage(voltage)
                .serviceVolts(serviceVolts)
                .generator(capacityKw, emergencyOnly)
                .billGroup(billGroup)
                .readDates(readDates);
    }

    public Rate requireRate() {
        return TariffException.required(rate, "rate");
    }

    public Supply requireSupply() {
        return TariffException.required(supply, "supply");
    }

    public static final class Builder {
        private @Nullable Rate rate;
        private @Nullable Supply supply;
        private boolean competitive;
        private boolean intervalMeter;
        private boolean partialRequirements;
        private @Nullable Boolean massMarket;
        private @Nullable BigDecimal annualKwh;
        private @Nullable BigDecimal peakKw;
        private @Nullable Voltage voltage;
        private @Nullable BigDecimal serviceVolts;
        private @Nullable BigDecimal capacityKw;
        private boolean emergencyOnly;
        private @Nullable Integer billGroup;
        private @Nullable List<LocalDate> readDates;

        private Builder() {}

        public Builder rate(@Nullable Rate value) {
            rate = value;
            return this;
        }

        public Builder supply(@Nullable Supply value) {
            supply = value;
            return this;
        }

        public Builder competitive(boolean value) {
            competitive = value;
            return this;
        }

        public Builder intervalMeter(boolean value) {
            intervalMeter = value;
            return this;
        }

        public Builder partialRequirements(boolean value) {
            partialRequirements = value;
            return this;
        }

        public Builder massMarket(@Nullable Boolean value) {
            massMarket = value;
            return this;
        }

        public Builder annualKwh(@Nullable BigDecimal value) {
            annualKwh = value;
            return this;
        }

        public Builder peakKw(@Nullable BigDecimal value) {
            peakKw = value;
            return this;
        }

        public Builder voltage(@Nullable Voltage value) {
            voltage = value;
            return this;
        }

        public Builder serviceVolts(@Nullable BigDecimal value) {
            serviceVolts = value;
            return this;
        }

        public Builder generator(@Nullable BigDecimal kw, boolean forEmergencies) {
            capacityKw = kw;
            emergencyOnly = forEmergencies;
            return this;
        }

        public Builder billGroup(@Nullable Integer value) {
            billGroup = value;
            return this;
        }

        public Builder readDates(@Nullable List<LocalDate> value) {
            readDates = value;
            return this;
        }

        public Account build() {
            return new Account(
                    rate,
                    supply,
                    competitive,
                    intervalMeter,
                    partialRequirements,
                    massMarket,
                    annualKwh,
                    peakKw,
                    voltage,
                    serviceVolts,
                    capacityKw,
                    emergencyOnly,
                    billGroup,
                    readDates);
        }
    }
}
