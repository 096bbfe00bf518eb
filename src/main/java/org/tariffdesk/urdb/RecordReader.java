package org.tariffdesk.urdb;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.Month;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Words;

/** Reads the fields that make a bill, and names those that would change one and cannot be used. */
final class RecordReader {
    static final String HORSEPOWER = "The charge goes by horsepower, which cannot be worked out from kWh.";
    static final String KVA = "Demand in kVA is taken as kW, as if the power factor were 1.";

    private static final int MONTHS = 12;
    private static final int MOST_PERIODS = 50;
    private static final int LONGEST_LOOK_BACK = 60;
    private static final Pattern DEMAND_UNIT = Pattern.compile("(kw|kva|hp)(daily)?");

    /** Fields that describe the tariff or say who may take it, and those that belong to one that is named. */
    private static final Pattern NO_CHARGE =
            Pattern.compile("approved|country|eiaid|revisions|sector|uri|source(parent)?"
                    + "|(start|end)date|description|supers[ec]*edes|phasewiring|\\w+comments|peakkwh?\\w+|voltage\\w+|servicetype"
                    + "|is_default|latest_update|coincident(rate)?(schedule|unit)|(flat)?demand\\w*(units?|schedule|months)"
                    + "|energyweek\\w+schedule|lookback(months|range)|(fixed|min)chargeunits");

    private final Node record;
    private final Set<String> read = new HashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    RecordReader(Node record) {
        this.record = record;
    }

    UrdbRecord read() {
        String label = field("label").text();
        String title =
                Node.line(Stream.of(field("utility").text(), field("name").text())
                        .filter(part -> !part.isEmpty())
                        .collect(joining(": ")));
        Structure energy = timed("energy");
        Structure flat = flatDemand();
        Structure timed = timed("demand");
        UrdbRecord.Ratchet ratchet = ratchet(flat != null, timed != null);
        Node monthlyFuel = field("fueladjustmentsmonthly");
        List<BigDecimal> fuel = monthlyFuel.filled()
                ? monthlyFuel.items(MONTHS, "month").stream()
                        .map(Node::numberOrZero)
                        .toList()
                : List.of();
        List<UrdbRecord.Amount> fixed = amounts("fixedchargefirstmeter", "fixedchargeunits", "fixedmonthlycharge");
        List<UrdbRecord.Amount> minimums = minimums();
        Node window = field("demandwindow");
        String exportRule = field("usenetmetering").json().asBoolean(false) ? "Net Metering" : "";
        exportRule = field("dgrules").given() ? field("dgrules").text() : exportRule;
        unused();
        boolean unknown = unknown();
        if (energy == null && (unknown || (flat == null && timed == null && fixed.isEmpty()))) {
            throw field("energyratestructure")
                    .fault("The record has no energy prices. Give one as OpenEI's API returns it, with full detail."
                            + (unknown ? " " + List.copyOf(warnings).get(warnings.size() - 1) : ""));
        } else if (energy == null) {
            warnings.add("energyratestructure: The record has no energy prices, so energy is billed at zero.");
        }
        return new UrdbRecord(
                label,
                title.isEmpty() ? "Unnamed tariff" : title,
                energy == null ? freeEnergy() : energy,
                flat,
                timed,
                ratchet,
                fuel,
                fixed,
                minimums,
                window.numberOrZero().signum() > 0 ? window.number() : null,
                exportRule,
                List.copyOf(warnings));
    }

    private Node field(String name) {
        read.add(name);
        return record.get(name);
    }

    private void warn(Node about, String text) {
        warnings.add(about.path() + ": " + text);
    }

    private @Nullable Structure timed(String kind) {
        Node prices = field(kind + "ratestructure");
        if (!prices.filled()) {
            return null;
        }
        List<List<Integer>> weekdays = schedule(field(kind + "weekdayschedule"), prices);
        List<List<Integer>> weekends = schedule(field(kind + "weekendschedule"), prices);
        return structure(
                prices,
                IntStream.range(0, MONTHS)
                        .mapToObj(month -> new Structure.Week(weekdays.get(month), weekends.get(month)))
                        .toList(),
                kind.equals("energy") ? null : field("demandrateunit"));
    }

    private List<List<Integer>> schedule(Node schedule, Node prices) {
        if (!schedule.filled() && prices.items().size() == 1) {
            warn(schedule, "It is missing, so the only period is taken to have every hour.");
            return Collections.nCopies(MONTHS, Structure.Week.allIn(0).weekday());
        }
        return schedule.items(MONTHS, "month").stream()
                .map(month -> periods(month.items(24, "hour"), prices))
                .toList();
    }

    private static List<Integer> periods(List<Node> numbers, Node prices) {
        int last = prices.items().size() - 1;
        String wanted = "a period of " + prices.path();
        return numbers.stream().map(number -> number.whole(last, wanted)).toList();
    }

    private @Nullable Structure flatDemand() {
        Node prices = field("flatdemandstructure");
        Node months = field("flatdemandmonths");
        if (!prices.filled()) {
            return null;
        }
        boolean assumed = !months.filled() && prices.items().size() == 1;
        if (assumed) {
            warn(months, "It is missing, so the only period is taken to have every month.");
        }
        List<Integer> periods =
                assumed ? Collections.nCopies(MONTHS, 0) : periods(months.items(MONTHS, "month"), prices);
        return structure(prices, periods.stream().map(Structure.Week::allIn).toList(), field("flatdemandunit"));
    }

    /** Null for demand that costs nothing, which then needs no hours. {@code unit} is null for energy. */
    private @Nullable Structure structure(Node prices, List<Structure.Week> months, @Nullable Node unit) {
        List<Node> listed = prices.items();
        if (listed.size() > MOST_PERIODS) {
            throw prices.fault("It has more than the limit of " + MOST_PERIODS + " periods.");
        }
        SortedMap<Integer, List<Structure.Block>> periods = new TreeMap<>();
        months.stream()
                .flatMap(week -> Stream.concat(week.weekday().stream(), week.weekend().stream()))
                .distinct()
                .sorted()
                .forEach(period -> periods.put(period, Tiers.of(listed.get(period), unit == null, warnings::add)));
        if (unit != null
                && periods.values().stream()
                        .flatMap(List::stream)
                        .allMatch(block -> block.price().signum() == 0)) {
            return null;
        }
        return new Structure(
                prices.path(), Collections.unmodifiableSortedMap(periods), months, unit != null && isDaily(unit));
    }

    private static Structure freeEnergy() {
        var free = new Structure.Block(
                0, BigDecimal.ZERO, BigDecimal.ZERO, Structure.Limit.NONE, Structure.Limit.NONE, false);
        return new Structure(
                "energyratestructure",
                new TreeMap<>(Map.of(0, List.of(free))),
                Collections.nCopies(MONTHS, Structure.Week.allIn(0)),
                false);
    }

    private boolean isDaily(Node own) {
        Node general = field("demandunits");
        Node unit = own.given() ? own : general;
        Matcher parts = DEMAND_UNIT.matcher(unit.given() ? Words.key(unit.text()) : "kw");
        if (!parts.matches()) {
            throw unit.fault(Words.quoted(unit.text()) + " is not known. Use kW, kVA, kW daily or kVA daily.");
        } else if (parts.group(1).equals("hp")) {
            throw unit.refusal(HORSEPOWER);
        } else if (parts.group(1).equals("kva")) {
            warn(unit, KVA);
        } else if (Words.key(general.text()).startsWith("kva")) {
            warn(general, KVA);
        }
        return parts.group(2) != null;
    }

    private UrdbRecord.@Nullable Ratchet ratchet(boolean flat, boolean timed) {
        Node share = field("lookbackpercent");
        if (share.numberOrZero().signum() == 0) {
            return null;
        } else if (share.number().signum() < 0 || share.number().compareTo(BigDecimal.ONE) > 0) {
            throw share.fault(Words.number(share.number()) + " is not a fraction from 0 to 1. Write 80% as 0.8.");
        }
        Node range = field("lookbackrange");
        int periods = range.given() ? range.whole(LONGEST_LOOK_BACK, "a number of months") : 0;
        Node flags = field("lookbackmonths");
        Set<Month> months = EnumSet.noneOf(Month.class);
        if (flags.filled()) {
            List<Node> each = flags.items(MONTHS, "month");
            Stream.of(Month.values())
                    .filter(month -> each.get(month.getValue() - 1).flag())
                    .forEach(months::add);
        }
        if (periods == 0 && months.isEmpty()) {
            warn(
                    share,
                    "Neither lookbackmonths nor lookbackrange says how far the ratchet looks back, so it is not applied.");
            return null;
        } else if (!flat && !timed) {
            warn(share, "The record has no demand charge for the ratchet to apply to.");
            return null;
        } else if (timed) {
            warn(
                    share,
                    flat
                            ? "The ratchet is applied to flat demand, and not to demand by time of use."
                            : "With no flat demand, the ratchet is applied to each period's demand, from earlier peaks in the same hours.");
        }
        return new UrdbRecord.Ratchet(
                share.number().movePointRight(2),
                periods == 0 ? MONTHS - 1 : periods,
                months.size() == MONTHS ? List.of() : List.copyOf(months));
    }

    /** A record that has both the present field and the old one gives one charge twice. */
    private List<UrdbRecord.Amount> amounts(String name, String unitName, String oldName) {
        Node amount = field(name);
        Node old = field(oldName);
        if (amount.numberOrZero().signum() == 0) {
            return amount(old, UrdbRecord.Per.MONTH);
        } else if (old.numberOrZero().signum() != 0 && old.number().compareTo(amount.number()) != 0) {
            warn(old, "It is not used, since the record has " + name + ".");
        }
        Node unit = field(unitName);
        return amount(
                amount,
                switch (unit.given() ? Words.key(unit.text()) : "month") {
                    case "day" -> UrdbRecord.Per.DAY;
                    case "month" -> UrdbRecord.Per.MONTH;
                    case "year" -> UrdbRecord.Per.YEAR;
                    default ->
                        throw unit.fault(Words.quoted(unit.text()) + " is not known. Use $/day, $/month or $/year.");
                });
    }

    private List<UrdbRecord.Amount> minimums() {
        List<UrdbRecord.Amount> minimums = new ArrayList<>(amounts("mincharge", "minchargeunits", "minmonthlycharge"));
        List<UrdbRecord.Amount> yearly = amount(field("annualmincharge"), UrdbRecord.Per.YEAR);
        if (minimums.stream().noneMatch(minimum -> minimum.per() == UrdbRecord.Per.YEAR)) {
            minimums.addAll(yearly);
        }
        return List.copyOf(minimums);
    }

    private static List<UrdbRecord.Amount> amount(Node amount, UrdbRecord.Per per) {
        return amount.numberOrZero().signum() == 0
                ? List.of()
                : List.of(new UrdbRecord.Amount(amount.path(), amount.number(), per));
    }

    private void unused() {
        unused(
                "demandreactivepowercharge",
                "The charge for reactive power is not billed, since it cannot be worked out from kWh.");
        unused(
                "coincidentratestructure",
                "The charge for coincident demand is not billed, since the hour of the system's peak is not known.");
        unused("fixedchargeeaaddl", "The charge for each additional meter is not billed. The bill is for one meter.");
        unused(
                "demandratchetpercentage",
                "This older kind of ratchet is not applied, since it does not say how far it looks back.");
        for (String kind : List.of("energy", "demand", "fixed")) {
            if (field(kind + "attrs").filled()) {
                warn(field(kind + "attrs"), "Terms that the record gives only in words are not billed.");
            }
        }
    }

    private void unused(String name, String why) {
        if (field(name).hasAmount()) {
            warn(field(name), why);
        }
    }

    private boolean unknown() {
        List<String> names = record.json().propertyNames().stream()
                .filter(name -> !read.contains(name)
                        && !NO_CHARGE.matcher(name).matches()
                        && record.get(name).filled())
                .map(name -> Words.quoted(Node.line(name)))
                .toList();
        int most = 10;
        if (!names.isEmpty()) {
            warnings.add("These fields are not known, and are not used: "
                    + names.stream().limit(most).collect(joining(", ")) + (names.size() > most ? ", and more." : "."));
        }
        return !names.isEmpty();
    }
}
