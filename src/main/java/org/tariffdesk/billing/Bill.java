package org.tariffdesk.billing;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.Decimals;
import org.tariffdesk.metering.EnergyMarket;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Question;
import org.tariffdesk.tariff.Declared;
import org.tariffdesk.tariff.JsonName;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Words;

/** The charges for one period, or for several that were asked for as one. The total is the sum of the lines, each of which was rounded once. */
public record Bill(
        @Label("First day") LocalDate from,
        @Label("Until") LocalDate until,
        @Label("Billed under") @JsonName("supplies") List<SupplyName> supplyNames,
        @Label("Delivered (kWh)") BigDecimal kwh,
        @Label("Total") Money total,
        @Label("Lines") List<BillLine> lines,
        @Label("Hourly prices") @Nullable EnergyMarket market,
        @Label("Losses by") ChargeFacts.@Nullable LossMethod losses,
        @Label("Uses sample prices") boolean samplePrices,
        @Label("Notes") List<String> notes,
        @Label("Warnings") List<String> warnings,

        @Label(value = "Credit left", hint = "For exported energy. The next bill opens with it.")
        Money creditLeft,

        @Label(value = "Scope", hint = "Supply, where transmission was asked for and has no charge in the tables.")
        Scope scope,

        @Label("Sections") List<Subtotal> sections,
        @Label("Uses prices carried forward") boolean carriedPrices,
        @Label("How its files were read") List<String> read)
        implements Answer {
    public record Subtotal(
            @Label("Section") Section section,
            @Label("Total") Money total) {
        static List<Subtotal> of(List<BillLine> lines) {
            Map<Section, Money> totals = new EnumMap<>(Section.class);
            lines.forEach(line -> totals.merge(line.section(), line.amount(), Money::plus));
            return totals.entrySet().stream()
                    .map(each -> new Subtotal(each.getKey(), each.getValue()))
                    .toList();
        }
    }

    public static final Question<BillRequest, Bill> QUESTION = new Question<>(
            "bill",
            "Bill",
            BillRequest.class,
            Bill.class,
            BillRequest.FACTS,
            (inquiry, asked) -> new Billing(inquiry, asked).bill(inquiry.explain()));

    public Bill(
            LocalDate from,
            LocalDate until,
            List<Supply> supplies,
            BigDecimal kwh,
            Money total,
            List<BillLine> lines,
            @Nullable EnergyMarket market,
            ChargeFacts.@Nullable LossMethod losses,
            boolean samplePrices,
            List<String> notes,
            List<String> warnings) {
        this(
                from,
                until,
                List.copyOf(supplies),
                kwh,
                total,
                lines,
                market,
                losses,
                samplePrices,
                notes,
                warnings,
                Money.ZERO,
                Scope.SUPPLY,
                Subtotal.of(lines),
                false,
                List.of());
    }

    /** @deprecated It throws for a declared supply. Use {@link #supplyNames}. */
    @Deprecated
    public List<Supply> supplies() {
        return supplyNames.stream()
                .map(supply -> Declared.builtIn(Supply.class, supply))
                .toList();
    }

    public ServicePeriod period() {
        return new ServicePeriod(from, until);
    }

    @Override
    public String summary() {
        String what = scope == Scope.WHOLE
                ? "The whole bill"
                : has(Section.TRANSMISSION) ? "Supply with transmission" : "Supply";
        return what + " on " + Words.of(supplyNames) + " comes to " + total + priceBasis(List.of(this))
                + (scope == Scope.WHOLE && lacksResEnergy() ? " before the RES's own charges" : "")
                + ", for " + Words.number(kwh) + " kWh used " + (period().days() == 1 ? "on " : "from ") + period()
                + "."
                + (creditLeft.equals(Money.ZERO) ? "" : " A credit of " + creditLeft + " is carried to the next bill.");
    }

    Bill withWarnings(List<String> first) {
        return with(first, read);
    }

    Bill with(List<String> first, List<String> howRead) {
        return new Bill(
                from,
                until,
                supplyNames,
                kwh,
                total,
                lines,
                market,
                losses,
                samplePrices,
                notes,
                Stream.concat(first.stream(), warnings.stream()).toList(),
                creditLeft,
                scope,
                sections,
                carriedPrices,
                List.copyOf(howRead));
    }

    /** Whether it is laid out under headings, as a bill of supply alone need not be. */
    public boolean inSections() {
        return sections.stream().anyMatch(each -> each.section() != Section.SUPPLY);
    }

    public List<BillLine> lines(Section section) {
        return lines.stream().filter(line -> line.section() == section).toList();
    }

    boolean has(Section section) {
        return sections.stream().anyMatch(each -> each.section() == section);
    }

    boolean lacksResEnergy() {
        return supplyNames.contains(Supply.RES)
                && lines.stream().noneMatch(line -> line.lineName() == LineCode.RES_ENERGY);
    }

    /** Follows an amount, and is empty where every price is the filed one. */
    static String priceBasis(List<Bill> bills) {
        return bills.stream().anyMatch(Bill::samplePrices)
                ? " at sample prices"
                : bills.stream().anyMatch(Bill::carriedPrices) ? " at prices carried forward" : "";
    }

    /** Consecutive periods' bills as one, with each line under its billing month. */
    static Bill joining(List<Bill> bills, List<String> warnings) {
        Bill last = bills.get(bills.size() - 1);
        if (bills.size() == 1) {
            return last;
        }
        List<BillLine> lines = bills.stream()
                .flatMap(bill -> bill.lines().stream().map(line -> line.in(bill.period())))
                .sorted(Comparator.comparing(BillLine::section))
                .toList();
        return new Bill(
                bills.get(0).from(),
                last.until(),
                all(bills, Bill::supplyNames, List.of()),
                Decimals.plain(bills.stream().map(Bill::kwh).reduce(BigDecimal.ZERO, BigDecimal::add)),
                bills.stream().map(Bill::total).reduce(Money.ZERO, Money::plus),
                lines,
                last.market(),
                last.losses(),
                bills.stream().anyMatch(Bill::samplePrices),
                all(
                        bills,
                        Bill::notes,
                        List.of("The span is billed as " + bills.size()
                                + " periods, each with its own blocks and prices.")),
                all(bills, Bill::warnings, warnings),
                last.creditLeft(),
                bills.stream().map(Bill::scope).min(Comparator.naturalOrder()).orElseThrow(),
                Subtotal.of(lines),
                bills.stream().anyMatch(Bill::carriedPrices),
                last.read());
    }

    private static <T> List<T> all(List<Bill> bills, Function<Bill, List<T>> part, List<T> first) {
        return Stream.concat(first.stream(), bills.stream().map(part).flatMap(List::stream))
                .distinct()
                .toList();
    }
}
