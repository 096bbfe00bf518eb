package org.tariffdesk.ratemaking.terms;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.BillingTerms;
import org.tariffdesk.billing.LossFormula;
import org.tariffdesk.billing.Price;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.LossData;
import org.tariffdesk.question.Answer;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.ProposedRow;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.tariff.Figure;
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

    private static final List<Voltage> VOLTAGES = List.of(Voltage.SECONDARY, Voltage.PRIMARY, Voltage.HIGH);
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

    /** One of the request's lists. */
    private record Series(String field, @Nullable List<BigDecimal> mw) {}

    /** Each hour's loads, traced to the request's lists unless they came from a file. */
    private record Loads(LossData data, Map<LossData.Figure, Series> lists, Hours span) {
        Figure at(LossData.Figure load, Hours hours, int hour) {
            BigDecimal mw = data.require(load, hours).at(hour);
            Series list = lists.get(load);
            return list == null
                    ? Figure.stated(
                            Hours.words(Hours.local(hour)) + ": " + Words.uncapitalized(load.label())
                                    + " in the file (MW)",
                            mw,
                            null)
                    : Figure.input(list.field() + "[" + (hour - span.first()) + "]", mw);
        }
    }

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
        Loads loads = new Loads(data, asked.file() == null ? lists(asked) : Map.of(), span);
        Worksheet.Section averages = sheet.section("Annual averages", Terms.labels(VOLTAGES));
        Worksheet.Section hourly = sheet.section(
                "Hourly multipliers",
                Stream.concat(
                                Stream.of("System load (MW)"),
                                Stream.of(" by formula", " by balance")
                                        .flatMap(method -> VOLTAGES.stream().map(voltage -> voltage.label() + method)))
                        .toList());
        Map<Voltage, List<Figure>> traced = new EnumMap<>(Voltage.class);
        Map<Voltage, List<BigDecimal>> multipliers = new EnumMap<>(Voltage.class);
        span.stream()
                .boxed()
                .collect(Collectors.groupingBy(
                        hour -> Hours.local(hour).toLocalDate(), TreeMap::new, Collectors.toList()))
                .forEach((day, hours) -> day(sheet, hourly, loads, day, new Hours(hours.get(0), hours.size()))
                        .forEach((voltage, figures) -> {
                            traced.computeIfAbsent(voltage, unused -> new ArrayList<>())
                                    .addAll(figures);
                            // At the decimal places that a bill holds them to.
                            HourlySeries series = HourlySeries.of(
                                    hours.get(0),
                                    figures.stream().map(Figure::value).toList());
                            multipliers
                                    .computeIfAbsent(voltage, unused -> new ArrayList<>())
                                    .addAll(hours.stream().map(series::at).toList());
                        }));

        Map<Voltage, BigDecimal> average = new EnumMap<>(Voltage.class);
        Map<Voltage, BigDecimal> factors = new EnumMap<>(Voltage.class);
        List<Annual> years = VOLTAGES.stream()
                .map(voltage -> Annual.of(sheet, loads, voltage, requireNonNull(traced.get(voltage))))
                .toList();
        for (Annual year : years) {
            average.put(year.voltage(), year.multiplier().value());
            factors.put(year.voltage(), year.factor().value());
            sheet.cautionIfNegative(year.voltage().label() + ": the loss factor", year.factor());
            if (asked.effectiveOn() != null) {
                sheet.propose(ProposedRow.price(
                                Price.DISTRIBUTION_LOSSES,
                                sheet.inquiry().at().on(asked.effectiveOn()),
                                year.multiplier().value(),
                                sheet.cite(Formula.ANNUAL_LOSS_FACTOR))
                        .voltage(year.voltage()));
            }
        }
        Formula formula = Formula.ANNUAL_LOSS_FACTOR;
        averages.across("Metered load (MWh)", "Σ load", formula, years, Annual::mwh)
                .across("With losses (MWh)", "Σ load × multiplier", formula, years, Annual::raised)
                .across("Average multiplier", "With losses ÷ metered", formula, years, Annual::multiplier)
                .across("Loss factor", "Average multiplier − 1", formula, years, Annual::factor);
        return new LossFactors(span.count(), average, factors, multipliers);
    }

    private record Annual(Voltage voltage, Figure mwh, Figure raised, Figure multiplier) {
        static Annual of(Worksheet sheet, Loads loads, Voltage voltage, List<Figure> multipliers) {
            List<Figure> load = loads.span().stream()
                    .mapToObj(hour -> loads.at(requireNonNull(LossFormula.LOADS.get(voltage)), loads.span(), hour))
                    .toList();
            Figure mwh = Figure.sum(load);
            if (mwh.signum() == 0) {
                throw TariffException.missing(
                        null,
                        "There is no load at " + Words.uncapitalized(voltage.label()) + " voltage to average over.");
            }
            Figure raised = Figure.sum(IntStream.range(0, load.size())
                    .mapToObj(i -> load.get(i).multiply(multipliers.get(i)))
                    .toList());
            return new Annual(voltage, mwh, raised, sheet.round(Formula.ANNUAL_LOSS_FACTOR, raised.over(mwh)));
        }

        Figure factor() {
            return multiplier.subtract(Figure.ONE);
        }
    }

    /** Writes a day's hours by each method that is in force, and gives the multipliers of the later one. */
    private static Map<Voltage, List<Figure>> day(
            Worksheet sheet, Worksheet.Section part, Loads loads, LocalDate day, Hours hours) {
        sheet.begin(Formula.LOSS_FORMULA, day, "from");
        boolean balanced = sheet.applies(Formula.LOSS_BALANCE, day);
        BillingTerms billing = sheet.billing();
        Map<Voltage, LossFormula> formulas = new EnumMap<>(Voltage.class);
        (balanced ? LossFormula.LOADS.keySet() : VOLTAGES)
                .forEach(voltage -> formulas.put(
                        voltage, billing.lossFormula(voltage, sheet.inquiry().explain())));
        Map<Voltage, List<Figure>> kept = new EnumMap<>(Voltage.class);
        hours.stream().forEach(hour -> {
            String label = Hours.words(Hours.local(hour));
            Figure system = loads.at(LossData.Figure.SYSTEM_LOAD, hours, hour);
            Map<Voltage, Figure> multipliers = new EnumMap<>(Voltage.class);
            formulas.forEach((voltage, formula) -> multipliers.put(voltage, formula.at(system)));
            List<Figure> line = new ArrayList<>(List.of(system));
            VOLTAGES.forEach(voltage -> line.add(requireNonNull(multipliers.get(voltage))));
            if (balanced) {
                LossFormula.Balance losses = LossFormula.Balance.of(
                        load -> loads.at(load, hours, hour),
                        voltage -> requireNonNull(multipliers.get(voltage)),
                        hours,
                        hour);
                LossFormula.Balance named = new LossFormula.Balance(
                        losses.actual().named(label + ": losses left over by the loads (MW)"),
                        losses.byFormula().named(label + ": losses by the formulas (MW)"));
                multipliers.replaceAll((voltage, multiplier) -> named.scaled(multiplier));
                VOLTAGES.forEach(voltage -> line.add(requireNonNull(multipliers.get(voltage))));
            }
            VOLTAGES.forEach(voltage -> kept.computeIfAbsent(voltage, unused -> new ArrayList<>())
                    .add(requireNonNull(multipliers.get(voltage))));
            part.line(
                    label,
                    balanced ? "The formula's losses, scaled to balance" : "Base + load term × system load²",
                    balanced ? Formula.LOSS_BALANCE : Formula.LOSS_FORMULA,
                    line.toArray());
        });
        return kept;
    }

    private static Map<LossData.Figure, Series> lists(Asked asked) {
        return Map.of(
                LossData.Figure.SYSTEM_LOAD, new Series("systemLoadMw", asked.systemLoadMw()),
                LossData.Figure.SECONDARY_LOAD, new Series("secondaryLoadMw", asked.secondaryLoadMw()),
                LossData.Figure.PRIMARY_LOAD, new Series("primaryLoadMw", asked.primaryLoadMw()),
                LossData.Figure.HIGH_LOAD, new Series("highLoadMw", asked.highLoadMw()),
                LossData.Figure.TRANSMISSION_LOAD, new Series("transmissionLoadMw", asked.transmissionLoadMw()),
                LossData.Figure.WHOLESALE_LOAD, new Series("wholesaleLoadMw", asked.wholesaleLoadMw()),
                LossData.Figure.TRANSMISSION_LOSSES, new Series("transmissionLossesMw", asked.transmissionLossesMw()));
    }

    private static LossData listed(Asked asked) {
        int first = Hours.startOf(TariffException.required(asked.from(), "from"));
        List<BigDecimal> system = TariffException.required(asked.systemLoadMw(), "systemLoadMw");
        Require.some(system, MOST_HOURS, "systemLoadMw");
        Map<LossData.Figure, HourlySeries> figures = new EnumMap<>(LossData.Figure.class);
        lists(asked).forEach((figure, list) -> {
            if (list.mw() != null) {
                figures.put(figure, HourlySeries.of(first, list.mw()));
            }
        });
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
