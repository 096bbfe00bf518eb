package org.tariffdesk.billing;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Question;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.SupplyName;

/** What the same usage costs on each supply that the account may take, cheapest first. */
public record CostComparison(
        @Label("First day") LocalDate from,
        @Label("Until") LocalDate until,

        @Label(value = "Cheapest", hint = "Among the options that are open now and could be priced.") @Nullable
        SupplyName cheapest,

        @Label("Options") List<Option> options,
        @Label("Warnings") List<String> warnings,

        @Label(value = "Scope", hint = "A RES's quote covers transmission, so that is always counted.")
        Scope scope)
        implements Answer {
    public CostComparison(
            LocalDate from,
            LocalDate until,
            @Nullable SupplyName cheapest,
            List<Option> options,
            List<String> warnings) {
        this(from, until, cheapest, options, warnings, Scope.SUPPLY);
    }

    public static final Question<BillRequest, CostComparison> QUESTION = new Question<>(
            "compare",
            "Cost on each supply option",
            BillRequest.class,
            CostComparison.class,
            Stream.concat(BillRequest.FACTS.stream(), Stream.of("peakKw")).toList(),
            (inquiry, asked) -> new Billing(inquiry, asked).comparison(inquiry.explain()));

    /** {@code note} says why there is no total, or what the account would need before it could take the option. */
    public record Option(
            @Label("Supply") SupplyName supply,
            @Label("Current") boolean current,
            @Label("Total") @Nullable Money total,
            @Label("More than the current supply") @Nullable Money difference,
            @Label("Note") @Nullable String note,
            @Label("Bill") @Nullable Bill bill) {

        static Option unpriced(SupplyName supply, boolean current, String why) {
            return new Option(supply, current, null, null, why, null);
        }

        /** "$4.10 less", or nothing where there is no other total to set it against. */
        public String differenceInWords() {
            if (current || difference == null) {
                return current ? "Current supply" : "";
            }
            int sign = difference.dollars().signum();
            return sign == 0 ? "The same" : Money.of(difference.dollars().abs()) + (sign < 0 ? " less" : " more");
        }

        public boolean samplePrices() {
            return bill != null && bill.samplePrices();
        }

        private Option against(@Nullable Money base) {
            return total == null || base == null
                    ? this
                    : new Option(supply, current, total, total.minus(base), note, bill);
        }
    }

    static CostComparison of(ServicePeriod period, Scope scope, List<Option> options, List<String> warnings) {
        Money base = options.stream()
                .filter(Option::current)
                .findFirst()
                .map(Option::total)
                .orElse(null);
        List<Option> sorted = options.stream()
                .map(option -> option.against(base))
                .sorted(Comparator.comparing(Option::total, Comparator.nullsLast(Comparator.naturalOrder())))
                .toList();
        SupplyName cheapest = sorted.stream()
                .filter(option -> option.note() == null)
                .findFirst()
                .map(Option::supply)
                .orElse(null);
        return new CostComparison(period.from(), period.until(), cheapest, sorted, warnings, scope);
    }

    public boolean samplePrices() {
        return options.stream().anyMatch(Option::samplePrices);
    }

    @Override
    public String summary() {
        List<Option> open =
                options.stream().filter(option -> option.note() == null).toList();
        if (open.isEmpty()) {
            return "No option that is open to this account could be priced.";
        }
        Option best = open.get(0);
        List<Bill> bills = open.stream()
                .flatMap(option -> Stream.ofNullable(option.bill()))
                .toList();
        boolean transmission = bills.stream().anyMatch(bill -> bill.has(Section.TRANSMISSION));
        return best.supply().label()
                + (open.size() == 1
                        ? " is the only open option that could be priced: "
                        : " costs the least for this usage: ")
                + best.total()
                + (scope == Scope.WHOLE ? " for the whole bill" : transmission ? " for supply and transmission" : "")
                + Bill.priceBasis(bills) + "." + (transmission ? margin(open) : "")
                + (GivenCharges.doubt(quote()).isPresent() ? " Check the RES's quote first." : "");
    }

    public boolean hasQuote() {
        return quote() != null;
    }

    private @Nullable BigDecimal quote() {
        return options.stream()
                .flatMap(option -> Stream.ofNullable(option.bill()))
                .flatMap(bill -> bill.lines().stream())
                .filter(line -> line.lineName() == LineCode.RES_ENERGY)
                .map(BillLine::rate)
                .findFirst()
                .orElse(null);
    }

    private static String margin(List<Option> open) {
        return open.size() < 2
                ? ""
                : " " + open.get(1).supply().label() + " comes next, at "
                        + open.get(1).total() + ".";
    }
}
