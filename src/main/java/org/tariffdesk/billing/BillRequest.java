package org.tariffdesk.billing;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.LossData;
import org.tariffdesk.metering.MarketPrices;
import org.tariffdesk.metering.ReadAs;
import org.tariffdesk.metering.SplitMethod;
import org.tariffdesk.tariff.Among;
import org.tariffdesk.tariff.Declared;
import org.tariffdesk.tariff.JsonName;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Within;
import org.tariffdesk.tariff.ZoneName;

/** What {@code bill}, {@code bills} and {@code compare} take, beyond the account's facts. */
public record BillRequest(
        @Label(value = "First day", hint = "With a usage file, leave both dates out to bill its last whole month.")
        @Nullable
        LocalDate from,

        @Label(value = "Until", hint = "The first day that is not billed.") @Nullable
        LocalDate until,

        @Label("Usage") UsageInput usage,

        @Label(value = "Hourly prices", hint = "For HSS, RTP and RTP-L.") @Nullable
        PriceInput prices,

        @Label("Peak load contribution (kW)") @Nullable Seasonal plcKw,

        @Label("Rate zone") @JsonName("rateZone") @Among(RateZone.class) @Nullable
        ZoneName zoneName,

        @Label(value = "Losses", hint = "The annual factor is used if nothing is given.") @Nullable
        LossFigures losses,

        @Label(value = "Load shape", hint = "Spreads a total in place of the rulebook's profile.") @Nullable
        Profile profile,

        @Label(value = "Charges", hint = "Used in place of the price sheet's.") @Nullable
        GivenCharges charges,

        @Label(value = "How the load is shared", hint = "For partial requirements.") @Nullable
        SplitMethod method,

        @Label(value = "Fixed amount (kW)", hint = "For Company first and RES first.") @Nullable
        BigDecimal fixedKw,

        @Label("Company's share (%)") @Within(max = 100) @Nullable
        BigDecimal companyPercent,

        @Label(value = "Generator's output", hint = "For a self-generating customer.") @Nullable
        Generated generated,

        @Label(value = "Previous supply", hint = "If the account switched during this period.")
        @JsonName("previousSupply")
        @Nullable
        SupplyName previousSupplyName,

        @Label(value = "Switched on", hint = "The first day on the current supply.") @Nullable
        LocalDate switchedOn,

        @Label(value = "Asked for interval metering", hint = "It carries a monthly fee.")
        boolean intervalDataRequested,

        @Label(value = "Exported", hint = "Energy that the customer sent back.") @Nullable
        UsageInput exported,

        @Label(value = "Opening credit ($)", hint = "For exported energy, left over from the last bill.") @Nullable
        Money openingCredit,

        @Label(value = "Earlier peaks (kW)", hint = "For a ratchet: each earlier period's highest hour, oldest first.")
        @Nullable
        List<BigDecimal> earlierPeaksKw,

        @Label(value = "Scope", hint = "Whole adds transmission, delivery and tax to supply.") @Nullable
        Scope scope,

        @Label(value = "The account's first bill", hint = "The schedule may prorate it.")
        boolean firstBill,

        @Label(value = "The account's final bill", hint = "The schedule may prorate it.")
        boolean finalBill,

        @Label(value = "URDB tariff", hint = "For bills, in place of a schedule and a rate.") @Nullable
        TariffInput tariff,

        @Label(value = "Time zone", hint = "Of a URDB tariff, such as Eastern or America/Denver.") @Nullable
        String timeZone) {

    public BillRequest(
            @Nullable LocalDate from,
            @Nullable LocalDate until,
            UsageInput usage,
            @Nullable PriceInput prices,
            @Nullable Seasonal plcKw,
            @Nullable RateZone rateZone,
            @Nullable LossFigures losses,
            @Nullable Profile profile,
            @Nullable GivenCharges charges,
            @Nullable SplitMethod method,
            @Nullable BigDecimal fixedKw,
            @Nullable BigDecimal companyPercent,
            @Nullable Generated generated,
            @Nullable Supply previousSupply,
            @Nullable LocalDate switchedOn,
            boolean intervalDataRequested) {
        this(
                from,
                until,
                usage,
                prices,
                plcKw,
                rateZone,
                losses,
                profile,
                charges,
                method,
                fixedKw,
                companyPercent,
                generated,
                previousSupply,
                switchedOn,
                intervalDataRequested,
                null,
                null,
                null,
                null,
                false,
                false,
                null,
                null);
    }

    /** @deprecated It throws for a declared zone. Use {@link #zoneName}. */
    @Deprecated
    public @Nullable RateZone rateZone() {
        return zoneName == null ? null : Declared.builtIn(RateZone.class, zoneName);
    }

    /** @deprecated It throws for a declared supply. Use {@link #previousSupplyName}. */
    @Deprecated
    public @Nullable Supply previousSupply() {
        return previousSupplyName == null ? null : Declared.builtIn(Supply.class, previousSupplyName);
    }

    static final List<String> FACTS = List.of(
            "rate",
            "supply",
            "competitive",
            "intervalMeter",
            "partialRequirements",
            "voltage",
            "serviceVolts",
            "capacityKw",
            "emergencyOnly",
            "billGroup",
            "readDates");

    public record UsageInput(
            @Label(value = "Total (kWh)", hint = "If there is no hourly usage.") @Nullable
            BigDecimal kwh,

            @Label(value = "Hourly (kWh)", hint = "From local midnight on the first day.") @Nullable
            List<BigDecimal> hourlyKwh,

            @Label("Usage file") @Nullable String file,

            @Label(value = "Each period (kWh)", hint = "One total for each billing period, in order.") @Nullable
            List<BigDecimal> periodKwh,

            @Label("How to read the file") @Nullable ReadAs readAs) {

        public UsageInput(@Nullable BigDecimal kwh, @Nullable List<BigDecimal> hourlyKwh, @Nullable String file) {
            this(kwh, hourlyKwh, file, null, null);
        }
    }

    public record TariffInput(
            @Label("URDB file") String file,

            @Label(value = "Record's label", hint = "If the file has several records.") @Nullable
            String label) {}

    public record Profile(@Label("Load shape file") String file) {}

    public record PriceInput(
            @Label(value = "Hourly ($/MWh)", hint = "From local midnight on the first day.")
            @Within(min = -Within.LIMIT)
            @Nullable
            List<BigDecimal> dollarsPerMwh,

            @Label("Price file") @Nullable String file,

            @Label(value = "Price node", hint = MarketPrices.DEFAULT_NODE + " if not given.") @Nullable
            String node,

            @Label("How to read the file") @Nullable ReadAs readAs) {
        public PriceInput(@Nullable List<BigDecimal> dollarsPerMwh, @Nullable String file, @Nullable String node) {
            this(dollarsPerMwh, file, node, null);
        }
    }

    public record LossFigures(
            @Label("Hourly distribution multipliers") @Within(min = 1, max = 2) @Nullable
            List<BigDecimal> multipliers,

            @Label("Hourly system load (MW)") @Nullable List<BigDecimal> systemLoadMw,

            @Label("Hourly transmission losses (MW)") @Nullable
            List<BigDecimal> transmissionLossesMw,

            @Label("Hourly wholesale load (MW)") @Nullable List<BigDecimal> wholesaleLoadMw,

            @Label("Hourly load at transmission voltage (MW)") @Nullable
            List<BigDecimal> transmissionLoadMw,

            @Label("Hourly load at high voltage (MW)") @Nullable
            List<BigDecimal> highLoadMw,

            @Label("Hourly load at primary voltage (MW)") @Nullable
            List<BigDecimal> primaryLoadMw,

            @Label("Hourly load at secondary voltage (MW)") @Nullable
            List<BigDecimal> secondaryLoadMw,

            @Label("Losses file") @Nullable String file) {

        /** The series that were given. */
        Map<LossData.Figure, List<BigDecimal>> hourly() {
            Map<LossData.Figure, List<BigDecimal>> given = new EnumMap<>(LossData.Figure.class);
            given.put(LossData.Figure.MULTIPLIER, multipliers);
            given.put(LossData.Figure.SYSTEM_LOAD, systemLoadMw);
            given.put(LossData.Figure.TRANSMISSION_LOSSES, transmissionLossesMw);
            given.put(LossData.Figure.WHOLESALE_LOAD, wholesaleLoadMw);
            given.put(LossData.Figure.TRANSMISSION_LOAD, transmissionLoadMw);
            given.put(LossData.Figure.HIGH_LOAD, highLoadMw);
            given.put(LossData.Figure.PRIMARY_LOAD, primaryLoadMw);
            given.put(LossData.Figure.SECONDARY_LOAD, secondaryLoadMw);
            given.values().removeIf(Objects::isNull);
            return given;
        }
    }

    public record Generated(
            @Label("Hourly output (kWh)") @Nullable List<BigDecimal> hourlyKwh,
            @Label("Generator's meter file") @Nullable String file,
            @Label("How to read the file") @Nullable ReadAs readAs) {
        public Generated(@Nullable List<BigDecimal> hourlyKwh, @Nullable String file) {
            this(hourlyKwh, file, null);
        }
    }
}
