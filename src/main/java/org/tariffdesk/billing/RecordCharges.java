package org.tariffdesk.billing;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.calendar.Holidays;
import org.tariffdesk.metering.Decimals;
import org.tariffdesk.tariff.Declared;
import org.tariffdesk.tariff.LineName;
import org.tariffdesk.tariff.NameKind;
import org.tariffdesk.tariff.PeriodName;
import org.tariffdesk.tariff.PriceName;
import org.tariffdesk.tariff.PriceUnit;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.urdb.Structure;
import org.tariffdesk.urdb.UrdbRecord;

/** A URDB record as general charges. {@link RecordBills} prices this list, and an import writes it as rows. */
public final class RecordCharges {
    /** The name of a record's rate, supply and classification. */
    public static final String NAME = "URDB";

    public static final SupplyName SUPPLY = (SupplyName) Declared.of(NameKind.SUPPLY, NAME, "");

    private static final List<Holidays.MonthOfYear> YEAR = List.of(Holidays.MonthOfYear.values());

    /** {@code months} are the billing months that have it, and empty if all do. */
    public record Item(ChargeFacts.ChargeRule rule, List<Holidays.MonthOfYear> months) {}

    private enum Kind {
        ENERGY(20, "Energy"),
        FUEL(30, "Fuel adjustment"),
        DEMAND(40, "Demand"),
        TOU_DEMAND(50, "Time-of-use demand"),
        FIXED(60, "Fixed charge"),
        EXPORT(70, "Credit for exports"),
        MINIMUM(80, "Minimum charge"),
        YEARLY_MINIMUM(90, "Yearly minimum charge");

        private final int place;
        private final String title;

        Kind(int place, String title) {
            this.place = place;
            this.title = title;
        }

        LineName line() {
            return this == ENERGY ? LineCode.ENERGY : (LineName) Declared.of(NameKind.LINE, NAME + "_" + name(), title);
        }
    }

    /** The hours of the day that a period has. */
    private record Times(List<Integer> weekday, List<Integer> weekend) {
        static Times of(Structure.Week week, int period) {
            return new Times(hours(week.weekday(), period), hours(week.weekend(), period));
        }

        private static List<Integer> hours(List<Integer> day, int period) {
            return IntStream.range(0, day.size())
                    .filter(hour -> day.get(hour) == period)
                    .boxed()
                    .toList();
        }

        int count() {
            return weekday.size() + weekend.size();
        }
    }

    private final UrdbRecord record;
    private final String prefix;
    private final List<Item> items = new ArrayList<>();
    private final Map<PriceName, BigDecimal> prices = new LinkedHashMap<>();
    private final List<PeriodHours> periods = new ArrayList<>();

    /** The names of prices and periods begin with {@code prefix}, which keeps them apart from any others. */
    public RecordCharges(UrdbRecord record, String prefix) {
        this.record = record;
        this.prefix = prefix;
        Map<Integer, List<PeriodName>> hours = energy(record.energy());
        fuel();
        demand(Kind.DEMAND, record.flatDemand(), record.ratchet());
        demand(Kind.TOU_DEMAND, record.timedDemand(), record.flatDemand() == null ? record.ratchet() : null);
        for (UrdbRecord.Amount fixed : record.fixed()) {
            boolean daily = fixed.per() == UrdbRecord.Per.DAY;
            amount(Kind.FIXED, daily ? ChargeFacts.Basis.EACH_DAY : ChargeFacts.Basis.EACH_BILL, fixed, List.of());
        }
        exports(record.energy(), hours);
        for (UrdbRecord.Amount least : record.minimums()) {
            boolean yearly = least.per() == UrdbRecord.Per.YEAR;
            amount(
                    yearly ? Kind.YEARLY_MINIMUM : Kind.MINIMUM,
                    ChargeFacts.Basis.MINIMUM,
                    least,
                    yearly ? List.of(Holidays.MonthOfYear.DECEMBER) : List.of());
        }
    }

    /** In the order of their lines. */
    public List<Item> items() {
        return Collections.unmodifiableList(items);
    }

    public Map<PriceName, BigDecimal> prices() {
        return Collections.unmodifiableMap(prices);
    }

    public List<PeriodHours> periods() {
        return Collections.unmodifiableList(periods);
    }

    public String source() {
        return ("OpenEI URDB " + record.label()).strip();
    }

    /** Each hour is priced by its own date, so a bill that straddles two seasons has the lines of both. */
    private Map<Integer, List<PeriodName>> energy(Structure energy) {
        Map<Integer, List<PeriodName>> hours = new HashMap<>();
        energy.periods().forEach((period, blocks) -> {
            List<PeriodName> names = new ArrayList<>();
            if (energy.periods().size() > 1) {
                names.add(period("energy " + (period + 1), period));
                times(energy, period).forEach((times, months) -> hours(names.get(0), times, months));
            }
            hours.put(period, names);
            blocks.forEach(block -> perKwh(Kind.ENERGY, period, block, block.price(), names));
        });
        return hours;
    }

    /** One price for all exports needs no hours, so that a total of them can be credited. */
    private void exports(Structure energy, Map<Integer, List<PeriodName>> hours) {
        boolean uniform = isOnePrice(energy.periods().values().stream().flatMap(List::stream));
        energy.periods().forEach((period, blocks) -> {
            List<PeriodName> names = uniform ? List.of() : requireNonNull(hours.get(period));
            Structure.Block first = blocks.get(0);
            if (!isOnePrice(blocks.stream())) {
                blocks.forEach(block -> perKwh(Kind.EXPORT, period, block, block.sell(), names));
            } else if (first.sell().signum() != 0
                    && (!uniform || period.equals(energy.periods().firstKey()))) {
                perKwh(Kind.EXPORT, period, first.unlimited(), first.sell(), names);
            }
        });
    }

    private static boolean isOnePrice(Stream<Structure.Block> blocks) {
        return blocks.map(block -> block.sell().stripTrailingZeros()).distinct().count() == 1;
    }

    private void perKwh(Kind kind, int period, Structure.Block block, BigDecimal dollars, List<PeriodName> names) {
        Measure.Builder measure = measure(block, names);
        measure.allHours(!names.isEmpty() && measure.build().hasBlock());
        add(
                kind,
                kind == Kind.EXPORT ? ChargeFacts.Basis.EXPORTED_ENERGY : ChargeFacts.Basis.ENERGY,
                measure.build(),
                price(kind, tier(period, block), PriceUnit.CENTS_PER_KWH, dollars.movePointRight(2)),
                field(record.energy(), period, block),
                List.of());
    }

    private void fuel() {
        for (int i = 0; i < record.fuel().size(); i++) {
            Holidays.MonthOfYear month = YEAR.get(i);
            BigDecimal cents = record.fuel().get(i).movePointRight(2);
            if (cents.signum() != 0) {
                add(
                        Kind.FUEL,
                        ChargeFacts.Basis.ENERGY,
                        Measure.WHOLE,
                        price(Kind.FUEL, " " + month.label(), PriceUnit.CENTS_PER_KWH, cents),
                        "fueladjustmentsmonthly[" + i + "]",
                        List.of(month));
            }
        }
    }

    /** The billing month picks the periods, or a bill that straddles two seasons would pay for its peak in both. */
    private void demand(Kind kind, @Nullable Structure demand, UrdbRecord.@Nullable Ratchet ratchet) {
        if (demand == null) {
            return;
        }
        PriceUnit unit = demand.daily() ? PriceUnit.DOLLARS_PER_KW_DAY : PriceUnit.DOLLARS_PER_KW_MONTH;
        demand.periods().forEach((period, blocks) -> {
            if (blocks.stream().allMatch(block -> block.price().signum() == 0)) {
                return;
            }
            Map<Times, List<Holidays.MonthOfYear>> seasons = times(demand, period);
            seasons.forEach((times, months) -> {
                List<PeriodName> names = new ArrayList<>();
                if (times.count() < 2 * 24) {
                    names.add(period(
                            "demand " + (period + 1)
                                    + (seasons.size() > 1
                                            ? " " + months.get(0).label().substring(0, 3)
                                            : ""),
                            period));
                    hours(names.get(0), times, List.of());
                }
                for (Structure.Block block : blocks) {
                    Measure.Builder measure = measure(block, names);
                    if (ratchet != null) {
                        measure.ratchetPercent(ratchet.percent())
                                .ratchetPeriods(ratchet.periods())
                                .ratchetMonths(ratchet.months().stream()
                                        .map(Holidays.MonthOfYear::of)
                                        .toList());
                    }
                    add(
                            kind,
                            ChargeFacts.Basis.DEMAND,
                            measure.build(),
                            price(kind, tier(period, block), unit, block.price()),
                            field(demand, period, block),
                            months);
                }
            });
        });
    }

    private void amount(
            Kind kind, ChargeFacts.Basis basis, UrdbRecord.Amount amount, List<Holidays.MonthOfYear> months) {
        PriceUnit unit = switch (amount.per()) {
            case DAY -> PriceUnit.DOLLARS_PER_DAY;
            case MONTH -> PriceUnit.DOLLARS_PER_BILL;
            case YEAR -> PriceUnit.DOLLARS_PER_YEAR;
        };
        add(kind, basis, Measure.WHOLE, price(kind, "", unit, amount.dollars()), amount.field(), months);
    }

    private static Measure.Builder measure(Structure.Block block, List<PeriodName> names) {
        return Measure.builder()
                .periods(List.copyOf(names))
                .above(block.above().plain())
                .abovePerKw(block.above().perKw())
                .upTo(block.upTo().plain())
                .upToPerKw(block.upTo().perKw())
                .daily(block.daily());
    }

    private static String tier(int period, Structure.Block block) {
        return " " + (period + 1) + "-" + (block.tier() + 1);
    }

    private static String field(Structure structure, int period, Structure.Block block) {
        return structure.field() + "[" + period + "][" + block.tier() + "]";
    }

    private PriceName price(Kind kind, String which, PriceUnit unit, BigDecimal amount) {
        String name = prefix + " " + kind.name().toLowerCase(Locale.ROOT).replace('_', ' ') + which;
        PriceName price = Declared.price(name, kind.title + which.replaceFirst("(\\d+)-", "in period $1, tier "), unit);
        prices.put(price, Decimals.plain(amount));
        return price;
    }

    /** Numbered from 1, as on OpenEI's pages. */
    private PeriodName period(String name, int period) {
        return (PeriodName) Declared.of(NameKind.PERIOD, prefix + " " + name, "Period " + (period + 1));
    }

    private void add(
            Kind kind,
            ChargeFacts.Basis basis,
            Measure measure,
            PriceName price,
            String field,
            List<Holidays.MonthOfYear> months) {

        String says = switch (kind) {
            case FIXED -> "The fixed charge is due whatever the usage.";
            case MINIMUM -> "A bill is topped up to the minimum charge.";
            case YEARLY_MINIMUM -> "December's bill tops the year's bills up to the yearly minimum.";
            default ->
                price.title() + " has a price of its own."
                        + (measure.ratchetPercent() == null
                                ? ""
                                : " Demand is at least the ratchet's share of an earlier peak.");
        };
        Reason reason = new Reason(NAME + "-" + (items.size() + 1), says, source() + ", " + field, List.of(), null);
        items.add(new Item(
                new ChargeFacts.ChargeRule(
                        Section.SUPPLY,
                        kind.place,
                        kind.line(),
                        basis,
                        measure,
                        List.of(price),
                        List.of(),
                        null,
                        true,
                        reason),
                months));
    }

    /** Each set of hours that a period has, with the months in which it has them: none listed if it is all twelve. */
    private static Map<Times, List<Holidays.MonthOfYear>> times(Structure structure, int period) {
        Map<Times, List<Holidays.MonthOfYear>> seasons = YEAR.stream()
                .collect(Collectors.groupingBy(
                        month -> Times.of(structure.months().get(YEAR.indexOf(month)), period),
                        LinkedHashMap::new,
                        Collectors.toList()));
        seasons.keySet().removeIf(times -> times.count() == 0);
        seasons.replaceAll((times, months) -> months.equals(YEAR) ? List.of() : months);
        return seasons;
    }

    private void hours(PeriodName name, Times times, List<Holidays.MonthOfYear> months) {
        if (times.weekday().equals(times.weekend())) {
            runs(name, months, Set.of(), times.weekday());
        } else {
            runs(name, months, Set.of(KindOfDay.WEEKDAY), times.weekday());
            runs(name, months, EnumSet.of(KindOfDay.SATURDAY, KindOfDay.SUNDAY), times.weekend());
        }
    }

    private void runs(PeriodName name, List<Holidays.MonthOfYear> months, Set<KindOfDay> days, List<Integer> hours) {
        for (int starts : hours) {
            if (!hours.contains(starts - 1)) {
                int ends = IntStream.iterate(starts, hour -> hour + 1)
                        .filter(hour -> !hours.contains(hour))
                        .findFirst()
                        .orElseThrow();
                periods.add(new PeriodHours(name, new TreeSet<>(months), days, null, starts, ends));
            }
        }
    }
}
