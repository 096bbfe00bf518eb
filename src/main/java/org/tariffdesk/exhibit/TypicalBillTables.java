package org.tariffdesk.exhibit;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.Bill;
import org.tariffdesk.billing.RateZone;
import org.tariffdesk.billing.Scope;
import org.tariffdesk.billing.TypicalUsage;
import org.tariffdesk.simulation.Side;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.tariff.ZoneName;

/** Typical bills, present and proposed: a table for each class on its default supply, and on any other whose bills move. */
final class TypicalBillTables {
    private static final List<Scope> WIDEST_FIRST = List.of(Scope.WHOLE, Scope.SUPPLY_AND_TRANSMISSION, Scope.SUPPLY);

    private record Billed(Size size, List<Bill> present, List<Bill> proposed) {
        Stream<Bill> both() {
            return Stream.concat(present.stream(), proposed.stream());
        }

        boolean moves() {
            return !present.stream()
                    .map(Bill::total)
                    .toList()
                    .equals(proposed.stream().map(Bill::total).toList());
        }
    }

    private final TypicalYears present;
    private final TypicalYears proposed;
    private final List<YearMonth> months;
    private final Choices choices;
    private final BillWorkpaper workpaper = new BillWorkpaper();
    private final List<Exhibit.Table> tables = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private @Nullable String finding;

    TypicalBillTables(Side baseline, Side draft, List<YearMonth> months, ZoneName zone, Choices choices) {
        this.present = new TypicalYears(baseline, months, zone, choices.voltage());
        this.proposed = new TypicalYears(draft, months, zone, choices.voltage());
        this.months = months;
        this.choices = choices;
        draft.rulebook()
                .vocabulary()
                .plus(baseline.rulebook().vocabulary())
                .rates()
                .forEach(this::add);
        notes.add(
                "The customers are in " + (zone == RateZone.NOT_STATED ? "no stated zone" : zone.label()) + ", at "
                        + Words.uncapitalized(choices.voltage().label())
                        + " voltage, with an interval meter and the default of any declared fact. Each class is shown on its default supply, and on any other whose bills change.");
        notes.add(
                "A customer uses the same kWh each month, with a late-afternoon peak each day. A demand customer's kWh are its kW times its load factor times 730 hours, and its kW are also its peak load contribution. Hourly energy is priced at "
                        + Words.dollars(TypicalUsage.DOLLARS_PER_MWH) + " a MWh in every hour.");
        notes.add("A season's bill is the average of its months, each billed at that month's prices.");
    }

    /** Those that change come first. */
    List<Exhibit.Table> tables() {
        return Stream.concat(
                        tables.stream().sorted(Comparator.comparing(Exhibit.Table::weight)),
                        workpaper.tables().stream())
                .toList();
    }

    List<String> notes() {
        return notes;
    }

    String finding() {
        return requireNonNullElse(
                finding, tables.isEmpty() ? "No class could be billed in these months." : "No typical bill changes.");
    }

    private void add(RateName rate) {
        Set<List<List<SupplyName>>> seen = new HashSet<>();
        for (boolean competitive : List.of(false, true)) {
            TypicalYears.Customer usual = new TypicalYears.Customer(rate, competitive, null);
            Stream<TypicalYears.Customer> others = Stream.concat(present.options(usual), proposed.options(usual))
                    .distinct()
                    .map(supply -> new TypicalYears.Customer(rate, competitive, supply));
            for (TypicalYears.Customer customer :
                    Stream.concat(Stream.of(usual), others).toList()) {
                List<List<SupplyName>> supplies = List.of(present.supplies(customer), proposed.supplies(customer));
                if (!supplies.stream().allMatch(List::isEmpty) && seen.add(supplies)) {
                    add(customer, who(customer, supplies.get(0), supplies.get(1)), seen.size() == 1);
                }
            }
        }
    }

    /** At the widest scope that both sides can bill. */
    private void add(TypicalYears.Customer customer, String who, boolean always) {
        String problem = "";
        for (Scope scope : WIDEST_FIRST) {
            try {
                List<Billed> billed = sizes(customer, scope).stream()
                        .map(size -> bill(customer, size, scope))
                        .toList();
                // One side's transmission must not be set against none on the other.
                if (billed.get(0).both().anyMatch(bill -> bill.scope().compareTo(scope) < 0)) {
                    continue;
                }
                if (always || billed.stream().anyMatch(Billed::moves)) {
                    tables.add(table(who, billed));
                }
                return;
            } catch (TariffException e) {
                problem = e.problem();
            }
        }
        notes.add(who + " is not shown, since one side cannot bill it. " + problem);
    }

    private Billed bill(TypicalYears.Customer customer, Size size, Scope scope) {
        return new Billed(size, present.bills(customer, size, scope), proposed.bills(customer, size, scope));
    }

    /** A class is sized by demand if it pays by the kW. */
    private List<Size> sizes(TypicalYears.Customer customer, Scope scope) {
        List<Size> chosen = choices.sizes().get(customer.rate());
        if (chosen != null) {
            return chosen;
        }
        List<BigDecimal> typical = proposed.typicalKwh(customer.rate());
        return Size.usual(
                typical,
                bill(customer, new Size(typical.get(0), null), scope)
                        .both()
                        .flatMap(bill -> bill.lines().stream())
                        .anyMatch(line -> line.unit().equals("kW")));
    }

    private Exhibit.Table table(String who, List<Billed> billed) {
        Map<Boolean, List<Integer>> bySeason = IntStream.range(0, months.size())
                .boxed()
                .collect(Collectors.partitioningBy(at -> present.isSummer(months.get(at))));
        Map<String, List<Integer>> seasons = new LinkedHashMap<>();
        seasons.put("summer", bySeason.getOrDefault(true, List.of()));
        seasons.put("non-summer", bySeason.getOrDefault(false, List.of()));
        seasons.values().removeIf(List::isEmpty);
        List<Exhibit.Line> lines = new ArrayList<>();
        List<Exhibit.Line> years = new ArrayList<>();
        for (Billed one : billed) {
            List<Figure> was = new ArrayList<>();
            List<Figure> now = new ArrayList<>();
            Figure kwh = Entry.given(one.size().kwh());
            seasons.forEach((season, some) -> {
                String which = one.size().words() + ", " + season;
                Figure before = workpaper.total(
                        who,
                        "Present",
                        which,
                        some.stream().map(one.present()::get).toList());
                Figure after = workpaper.total(
                        who,
                        "Proposed",
                        which,
                        some.stream().map(one.proposed()::get).toList());
                Figure count = Figure.of(some.size());
                was.add(before);
                now.add(after);
                lines.add(line(
                        "A " + season + " month",
                        one,
                        kwh,
                        before.over(count).toCents(),
                        after.over(count).toCents()));
            });
            years.add(line("The year", one, kwh.multiply(Figure.of(months.size())), Figure.sum(was), Figure.sum(now)));
        }
        lines.sort(Comparator.comparing(Exhibit.Line::group, Comparator.reverseOrder()));
        lines.addAll(years);
        boolean moves = billed.stream().anyMatch(Billed::moves);
        String scope = billed.get(0)
                .both()
                .map(bill -> bill.scope() == Scope.WHOLE
                        ? "whole bill"
                        : Words.uncapitalized(bill.scope().label()) + " only")
                .distinct()
                .collect(joining(", then "));
        if (moves && finding == null) {
            List<Entry> middle = years.get(years.size() / 2).cells();
            finding = "For " + who + ", a year at " + middle.get(0).text() + " a month goes from "
                    + middle.get(2).text() + " to " + middle.get(3).text() + " (" + scope
                    + (middle.get(5).text().isEmpty()
                            ? ""
                            : ", " + middle.get(5).text()) + ").";
        }
        return new Exhibit.Table(
                who + ": " + scope + (moves ? "" : ", no change"),
                moves ? Exhibit.Weight.MAIN : Exhibit.Weight.DETAIL,
                List.of("Size", "kWh"),
                Exhibit.COMPARED,
                lines,
                caveats(billed.stream().flatMap(Billed::both).toList()));
    }

    private static Exhibit.Line line(String group, Billed one, Figure kwh, Figure before, Figure after) {
        return Exhibit.Line.of(
                group,
                List.of(Entry.of(one.size().words()), Entry.Format.WHOLE.of(kwh)),
                Entry.compared(before, after));
    }

    private static List<String> caveats(List<Bill> bills) {
        String caveats = (bills.stream().allMatch(bill -> bill.scope() == Scope.WHOLE)
                        ? ""
                        : "This is not a whole bill: the rulebook lacks delivery prices for this class, zone and voltage in these months. ")
                + (bills.stream().anyMatch(Bill::samplePrices) ? "Some prices are samples. " : "")
                + (bills.stream().anyMatch(Bill::carriedPrices)
                        ? "Some prices are carried forward from their last filing."
                        : "");
        return caveats.isEmpty() ? List.of() : List.of(caveats.strip());
    }

    private static String who(TypicalYears.Customer customer, List<SupplyName> before, List<SupplyName> after) {
        Function<List<SupplyName>, String> words = supplies -> supplies.isEmpty()
                ? "no supply"
                : supplies.stream().distinct().map(SupplyName::label).collect(joining(" then "));
        return customer.rate().label() + (customer.competitive() ? " (competitive)" : "") + " on " + words.apply(before)
                + (before.equals(after) ? "" : " at present and " + words.apply(after) + " as proposed");
    }
}
