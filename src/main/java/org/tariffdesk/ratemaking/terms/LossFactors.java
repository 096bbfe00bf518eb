package org.tariffdesk.ratemaking.terms;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.BillingTerms;
import org.tariffdesk.billing.Price;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.LossData;
import org.tariffdesk.question.Answer;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.ProposedRow;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Terms;
import org.tariffdesk.tariff.Voltage;
import org.tariffdesk.tariff.Within;
import org.tariffdesk.tariff.Words;

/** Hourly distribution loss multipliers, and their annual averages (Supplier Terms §5.B). */
public record LossFactors(
        @Label("Hours") int hours,
        @Label("Average multipliers") Map<Voltage, BigDecimal> averageMultipliers,
        @Label("Loss factors") Map<Voltage, BigDecimal> lossFactors,
        @Label("Hourly multipliers") Map<Voltage, List<BigDecimal>> hourlyMultipliers)
        implements Answer {
    public static final Calculation<Asked, LossFactors> CALCULATION = new Calculation<>(
            "loss-factors",
            "Loss multipliers and factors",
            "Each hour's loss multipliers by the formula and by the balance, and the annual average factors.",
            "",
            Asked.class,
            LossFactors.class,
            LossFactors::work);

    private static final Map<Voltage, LossData.Figure> LOADS = new EnumMap<>(Map.of(
            Voltage.SECONDARY,
            LossData.Figure.SECONDARY_LOAD,
            Voltage.PRIMARY,
            LossData.Figure.PRIMARY_LOAD,
            Voltage.HIGH,
            LossData.Figure.HIGH_LOAD));
    private static final int MOST_HOURS = 366 * 24 + 1;
    private static final int FEWEST_FOR_A_YEAR = 365 * 24 - 1;

    public record Asked(
            @Label(value = "First day", hint = "The hours run from its midnight.") @Nullable
            LocalDate from,

            @Label(value = "Factors take effect", hint = "Needed only to propose a draft.") @Nullable
            LocalDate effectiveOn,

            @Label("System load (MW)") @Within(max = 1_000_000) @Nullable
            List<BigDecimal> systemLoadMw,

            @Label("Secondary load (MW)") @Within(max = 1_000_000) @Nullable
            List<BigDecimal> secondaryLoadMw,

            @Label("Primary load (MW)") @Within(max = 1_000_000) @Nullable
            List<BigDecimal> primaryLoadMw,

            @Label("High-voltage load (MW)") @Within(max = 1_000_000) @Nullable
            List<BigDecimal> highLoadMw,

            @Label(value = "Transmission-voltage load (MW)", hint = "For the balance.")
            @Within(max = 1_000_000)
            @Nullable
            List<BigDecimal> transmissionLoadMw,

            @Label(value = "Wholesale load (MW)", hint = "For the balance.") @Within(max = 1_000_000) @Nullable
            List<BigDecimal> wholesaleLoadMw,

            @Label(value = "Transmission losses (MW)", hint = "For the balance.") @Within(max = 1_000_000) @Nullable
            List<BigDecimal> transmissionLossesMw,

            @Label(value = "Losses file", hint = "In place of the lists.") @Nullable
            String file) {}

    private static LossFactors work(Worksheet sheet, Asked asked) {
        LossData data = asked.file() == null
                ? listed(asked)
                : LossData.read(sheet.inquiry().attachments().find(asked.file(), "file"), "file");
        HourlySeries system = data.figures().get(LossData.Figure.SYSTEM_LOAD);
        if (system == null) {
            throw TariffException.missing("file", "The system load is not given.");
        }
        Hours span = system.span();
        Require.that(
                span.count() <= MOST_HOURS,
                asked.file() == null ? "systemLoadMw" : "file",
                "Give at most twelve months of hours.");
        List<Voltage> voltages = List.copyOf(LOADS.keySet());
        Worksheet.Section averages = sheet.section("Annual averages", Terms.labels(voltages));
        Worksheet.Section hourly = sheet.section(
                "Hourly multipliers",
                Stream.concat(
                                Stream.of("System load (MW)"),
                                Stream.of(" by formula", " by balance")
                                        .flatMap(method -> voltages.stream().map(voltage -> voltage.label() + method)))
                        .toList());
        Map<Voltage, List<BigDecimal>> multipliers = new EnumMap<>(Voltage.class);
        span.stream()
                .boxed()
                .collect(Collectors.groupingBy(
                        hour -> Hours.local(hour).toLocalDate(), TreeMap::new, Collectors.toList()))
                .forEach((day, hours) ->
                        day(sheet, hourly, data, day, new Hours(hours.get(0), hours.size()), multipliers));

        Map<Voltage, BigDecimal> average = new EnumMap<>(Voltage.class);
        Map<Voltage, BigDecimal> factors = new EnumMap<>(Voltage.class);
        Function<Voltage, HourlySeries> load = voltage -> data.require(requireNonNull(LOADS.get(voltage)), span);
        Function<Voltage, BigDecimal> raised = voltage ->
                load.apply(voltage).dot(HourlySeries.of(span.first(), requireNonNull(multipliers.get(voltage))), span);
        for (Voltage voltage : voltages) {
            BigDecimal mwh = load.apply(voltage).sum(span);
            if (mwh.signum() == 0) {
                throw TariffException.missing(
                        null,
                        "There is no load at " + Words.uncapitalized(voltage.label()) + " voltage to average over.");
            }
            BigDecimal multiplier = sheet.round(Formula.ANNUAL_LOSS_FACTOR, Maths.over(raised.apply(voltage), mwh));
            average.put(voltage, multiplier);
            factors.put(voltage, multiplier.subtract(BigDecimal.ONE));
            if (asked.effectiveOn() != null) {
                sheet.propose(ProposedRow.price(
                                Price.DISTRIBUTION_LOSSES,
                                sheet.inquiry().at().on(asked.effectiveOn()),
                                multiplier,
                                sheet.cite(Formula.ANNUAL_LOSS_FACTOR))
                        .voltage(voltage));
            }
        }
        averages.across(
                        "Metered load (MWh)",
                        "Σ load",
                        Formula.ANNUAL_LOSS_FACTOR,
                        voltages,
                        voltage -> load.apply(voltage).sum(span))
                .across("With losses (MWh)", "Σ load × multiplier", Formula.ANNUAL_LOSS_FACTOR, voltages, raised::apply)
                .across(
                        "Average multiplier",
                        "With losses ÷ metered",
                        Formula.ANNUAL_LOSS_FACTOR,
                        voltages,
                        average::get)
                .across("Loss factor", "Average multiplier − 1", Formula.ANNUAL_LOSS_FACTOR, voltages, factors::get);
        return new LossFactors(span.count(), average, factors, multipliers);
    }

    /** Writes a day's hours by each method that is in force, and keeps the multipliers of the later one. */
    private static void day(
            Worksheet sheet,
            Worksheet.Section part,
            LossData data,
            LocalDate day,
            Hours hours,
            Map<Voltage, List<BigDecimal>> kept) {
        sheet.begin(Formula.LOSS_FORMULA, day, "from");
        boolean balanced = sheet.applies(Formula.LOSS_BALANCE, day);
        BillingTerms billing = sheet.billing();
        List<HourlySeries> columns = new ArrayList<>(List.of(data.require(LossData.Figure.SYSTEM_LOAD, hours)));
        for (boolean balance : balanced ? List.of(false, true) : List.of(false)) {
            for (Voltage voltage : LOADS.keySet()) {
                HourlySeries series = billing.lossMultipliers(
                        data, balance, voltage, hours, sheet.inquiry().explain());
                columns.add(series);
                if (balance == balanced) {
                    hours.stream()
                            .forEach(hour -> kept.computeIfAbsent(voltage, unused -> new ArrayList<>())
                                    .add(series.at(hour)));
                }
            }
        }
        hours.stream()
                .forEach(hour -> part.line(
                        Hours.words(Hours.local(hour)),
                        balanced ? "The formula's losses, scaled to balance" : "Base + load term × system load²",
                        balanced ? Formula.LOSS_BALANCE : Formula.LOSS_FORMULA,
                        columns.stream().map(series -> series.at(hour)).toArray()));
    }

    private static LossData listed(Asked asked) {
        int first = Hours.startOf(TariffException.required(asked.from(), "from"));
        List<BigDecimal> system = TariffException.required(asked.systemLoadMw(), "systemLoadMw");
        Require.some(system, MOST_HOURS, "systemLoadMw");
        Map<LossData.Figure, HourlySeries> figures = new EnumMap<>(LossData.Figure.class);
        BiConsumer<LossData.Figure, @Nullable List<BigDecimal>> add = (figure, hourly) -> {
            if (hourly != null) {
                figures.put(figure, HourlySeries.of(first, hourly));
            }
        };
        add.accept(LossData.Figure.SYSTEM_LOAD, system);
        add.accept(LossData.Figure.SECONDARY_LOAD, asked.secondaryLoadMw());
        add.accept(LossData.Figure.PRIMARY_LOAD, asked.primaryLoadMw());
        add.accept(LossData.Figure.HIGH_LOAD, asked.highLoadMw());
        add.accept(LossData.Figure.TRANSMISSION_LOAD, asked.transmissionLoadMw());
        add.accept(LossData.Figure.WHOLESALE_LOAD, asked.wholesaleLoadMw());
        add.accept(LossData.Figure.TRANSMISSION_LOSSES, asked.transmissionLossesMw());
        figures.forEach((figure, series) -> Require.that(
                series.span().count() == system.size(),
                "systemLoadMw",
                "This has " + Words.count(system.size(), "hour") + ", and the " + Words.uncapitalized(figure.label())
                        + " has " + series.span().count() + "."));
        return new LossData(figures, List.of());
    }

    @Override
    public String summary() {
        return "The loss factors are "
                + Words.and(lossFactors.entrySet().stream()
                        .map(each -> each.getValue().toPlainString() + " at "
                                + Words.uncapitalized(each.getKey().label()))
                        .toList())
                + " voltage."
                + (hours < FEWEST_FOR_A_YEAR
                        ? " They cover " + Words.count(hours, "hour") + ", and the filing needs twelve months."
                        : "");
    }
}
