package org.tariffdesk.ratemaking.per;

import java.time.LocalDate;
import java.util.List;
import org.tariffdesk.ratemaking.Cited;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Parameter;
import org.tariffdesk.ratemaking.Slot;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.ratemaking.per.PurchasedPrices.Contract;
import org.tariffdesk.ratemaking.per.PurchasedPrices.Shape;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Words;

/** What is doubtful in a year's contracts. They are costed as given all the same. */
final class ContractCautions {

    private ContractCautions() {}

    static void give(Worksheet sheet, List<Contract> contracts, LocalDate start) {
        contracts.stream()
                .filter(each -> each.through().isBefore(start) || !each.from().isBefore(start.plusYears(1)))
                .forEach(each -> sheet.caution(Words.quoted(each.name()) + " has no day in the twelve months from "
                        + Words.date(start) + ", so it adds nothing."));
        List<Contract> swaps = contracts.stream().filter(Contract::swap).toList();
        if (!swaps.isEmpty()) {
            sheet.limit(Parameter.LONGEST_SWAP).ifPresent(limit -> terms(sheet, swaps, limit));
            sheet.limit(Parameter.MOST_SWAPPED).ifPresent(limit -> load(sheet, swaps, limit));
        }
    }

    static void give(Worksheet sheet, FourPeriods residual, FourPeriods prices) {
        for (Slot slot : FourPeriods.SLOTS) {
            String period = Words.uncapitalized(slot.label());
            if (residual.in(slot).signum() < 0) {
                sheet.caution("Contracts pass the " + period + " load by "
                        + Words.number(residual.in(slot).value().negate())
                        + " MWh, which is taken to be sold at the market price.");
            }
            sheet.cautionIfNegative("The " + period + " price", prices.in(slot));
        }
    }

    private static void terms(Worksheet sheet, List<Contract> swaps, Cited<Figure> limit) {
        int years = sheet.count(Parameter.LONGEST_SWAP, 0, Byte.MAX_VALUE);
        swaps.stream()
                .filter(swap -> !swap.through().isBefore(swap.from().plusYears(years)))
                .forEach(swap -> sheet.caution("The swap " + Words.quoted(swap.name()) + " runs from "
                        + Words.date(swap.from()) + " through " + Words.date(swap.through()) + ". "
                        + limit.reason().cited()));
    }

    /** The load is highest on a day when some swap begins. Peak and off-peak swaps share no hour. */
    private static void load(Worksheet sheet, List<Contract> swaps, Cited<Figure> limit) {
        for (LocalDate day :
                swaps.stream().map(Contract::from).distinct().sorted().toList()) {
            List<Contract> running = swaps.stream()
                    .filter(swap -> !swap.from().isAfter(day) && !swap.through().isBefore(day))
                    .toList();
            Figure mw = without(running, Shape.PEAK).max(without(running, Shape.OFF_PEAK));
            if (mw.compareTo(limit.value()) > 0) {
                sheet.caution("Swaps cover " + Words.number(mw.value()) + " MW from " + Words.date(day) + ". "
                        + limit.reason().cited());
                return;
            }
        }
    }

    private static Figure without(List<Contract> swaps, Shape hours) {
        return Maths.sum(swaps, swap -> swap.hours() == hours ? Figure.ZERO : swap.mw());
    }
}
