package org.tariffdesk.tariff;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What is known about an account. Every question takes these facts and ignores those that do not apply. */
public record Account(
        @Label("Rate") @JsonName("rate") @Nullable RateName rateName,

        @Label("Current supply") @JsonName("supply") @Nullable
        SupplyName supplyName,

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
        List<LocalDate> readDates,

        @Label("Declared facts") Facts facts,

        @Label(
                value = "Last year's monthly peaks (kW)",
                hint = "Those of last calendar year that are known, up to twelve.")
        @Nullable
        List<BigDecimal> monthlyPeakKw,

        @Label(
                value = "Demand history",
                hint =
                        "Dated peaks on the current supply. They fix the day by which an account that passed a limit must leave.")
        @Nullable
        List<MonthlyPeak> demandHistory) {

    public static final int LAST_BILL_GROUP = 99;

    public Account {
        demandHistory = demandHistory == null || demandHistory.isEmpty() ? null : demandHistory;
    }

    public Account(
            @Nullable Rate rate,
            @Nullable Supply supply,
            boolean competitive,
            boolean intervalMeter,
            boolean partialRequirements,
            @Nullable Boolean massMarket,
            @Nullable BigDecimal annualKwh,
            @Nullable BigDecimal peakKw,
            @Nullable Voltage voltage,
            @Nullable BigDecimal serviceVolts,
            @Nullable BigDecimal capacityKw,
            boolean emergencyOnly,
            @Nullable Integer billGroup,
            @Nullable List<LocalDate> readDates) {
        this(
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
                readDates,
                Facts.NONE,
                null,
                null);
    }

    public static Builder builder() {
        return new Builder();
    }

    public Builder toBuilder() {
        return builder()
                .rate(rateName)
                .supply(supplyName)
                .competitive(competitive)
                .intervalMeter(intervalMeter)
                .partialRequirements(partialRequirements)
                .massMarket(massMarket)
                .annualKwh(annualKwh)
                .peakKw(peakKw)
                .monthlyPeakKw(monthlyPeakKw)
                .demandHistory(demandHistory)
                .voltage(voltage)
                .serviceVolts(serviceVolts)
                .generator(capacityKw, emergencyOnly)
                .billGroup(billGroup)
                .readDates(readDates)
                .facts(facts);
    }

    public RateName requireRateName() {
        return TariffException.required(rateName, "rate");
    }

    public SupplyName requireSupplyName() {
        return TariffException.required(supplyName, "supply");
    }

    /** With the built-in facts of these JSON names alone, and every declared one. */
    public Account only(Set<String> names) {
        return new Account(
                names.contains("rate") ? rateName : null,
                names.contains("supply") ? supplyName : null,
                competitive && names.contains("competitive"),
                intervalMeter && names.contains("intervalMeter"),
                partialRequirements && names.contains("partialRequirements"),
                names.contains("massMarket") ? massMarket : null,
                names.contains("annualKwh") ? annualKwh : null,
                names.contains("peakKw") ? peakKw : null,
                names.contains("voltage") ? voltage : null,
                names.contains("serviceVolts") ? serviceVolts : null,
                names.contains("capacityKw") ? capacityKw : null,
                emergencyOnly && names.contains("emergencyOnly"),
                names.contains("billGroup") ? billGroup : null,
                names.contains("readDates") ? readDates : null,
                facts,
                names.contains("monthlyPeakKw") ? monthlyPeakKw : null,
                names.contains("demandHistory") ? demandHistory : null);
    }

    public boolean hasDemand() {
        return peakKw != null || monthlyPeakKw != null || demandHistory != null;
    }

    /** The highest demand of the year up to a day: the history's, if there is one. */
    public @Nullable BigDecimal peakBy(LocalDate day) {
        return demandHistory == null
                ? peakKw
                : demandHistory.stream()
                        .filter(peak -> peak.isRecentOn(day))
                        .map(MonthlyPeak::kw)
                        .max(Comparator.naturalOrder())
                        .orElse(null);
    }

    /** Without the facts that do nothing but date a switch. */
    public Account untimed() {
        return massMarket == null && annualKwh == null && billGroup == null && readDates == null
                ? this
                : toBuilder()
                        .massMarket(null)
                        .annualKwh(null)
                        .billGroup(null)
                        .readDates(null)
                        .build();
    }

    /** @deprecated It throws for a declared rate. Use {@link #rateName}. */
    @Deprecated
    public @Nullable Rate rate() {
        return rateName == null ? null : Declared.builtIn(Rate.class, rateName);
    }

    /** @deprecated It throws for a declared supply. Use {@link #supplyName}. */
    @Deprecated
    public @Nullable Supply supply() {
        return supplyName == null ? null : Declared.builtIn(Supply.class, supplyName);
    }

    /** @deprecated It throws for a declared rate. Use {@link #requireRateName}. */
    @Deprecated
    public Rate requireRate() {
        return Declared.builtIn(Rate.class, requireRateName());
    }

    /** @deprecated It throws for a declared supply. Use {@link #requireSupplyName}. */
    @Deprecated
    public Supply requireSupply() {
        return Declared.builtIn(Supply.class, requireSupplyName());
    }

    public static final class Builder {
        private @Nullable RateName rate;
        private @Nullable SupplyName supply;
        private boolean competitive;
        private boolean intervalMeter;
        private boolean partialRequirements;
        private @Nullable Boolean massMarket;
        private @Nullable BigDecimal annualKwh;
        private @Nullable BigDecimal peakKw;
        private @Nullable List<BigDecimal> monthlyPeakKw;
        private @Nullable List<MonthlyPeak> demandHistory;
        private @Nullable Voltage voltage;
        private @Nullable BigDecimal serviceVolts;
        private @Nullable BigDecimal capacityKw;
        private boolean emergencyOnly;
        private @Nullable Integer billGroup;
        private @Nullable List<LocalDate> readDates;

        private Facts facts = Facts.NONE;

        private Builder() {}

        public Builder rate(@Nullable RateName value) {
            rate = value;
            return this;
        }

        public Builder rate(@Nullable Rate value) {
            return rate((RateName) value);
        }

        public Builder supply(@Nullable SupplyName value) {
            supply = value;
            return this;
        }

        public Builder supply(@Nullable Supply value) {
            return supply((SupplyName) value);
        }

        public Builder facts(Facts value) {
            facts = value;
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

        public Builder monthlyPeakKw(@Nullable List<BigDecimal> value) {
            monthlyPeakKw = value;
            return this;
        }

        public Builder demandHistory(@Nullable List<MonthlyPeak> value) {
            demandHistory = value;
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
                    readDates,
                    facts,
                    monthlyPeakKw,
                    demandHistory);
        }
    }
}
