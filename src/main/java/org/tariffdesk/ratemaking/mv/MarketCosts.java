package org.tariffdesk.ratemaking.mv;

import java.time.Month;
import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.tariffdesk.billing.BillingTerms;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.ratemaking.Slot;
import org.tariffdesk.ratemaking.SupplyPeriod;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Words;

/** What energy, capacity and ancillary services cost in the market over the period (Rider MV §7.C). */
record MarketCosts(
        Set<Month> summer,
        List<Figure> peak,
        List<Figure> offPeak,
        Figure summerCapacity,
        Figure nonSummerCapacity,
        Figure ancillary) {
    static final List<Month> MONTHS = List.of(Month.values());
    static final List<String> MONTH_TITLES =
            MONTHS.stream().map(month -> Words.month(month).substring(0, 3)).toList();

    static MarketCosts of(Worksheet sheet, SupplyPeriod period, TranslationRequest asked) {
        Require.size(asked.peakForwards(), MONTHS.size(), "peakForwards");
        Require.size(asked.offPeakForwards(), MONTHS.size(), "offPeakForwards");
        BillingTerms billing = sheet.billing();
        Set<Month> summer = SupplyPeriod.months(period.start(), period.months()).stream()
                .filter(billing::isSummer)
                .map(YearMonth::getMonth)
                .collect(Collectors.toSet());
        sheet.section("Forwards", MONTH_TITLES)
                .across("Summer", "From the Seasons sheet", Formula.MARKET_COSTS, MONTHS, summer::contains)
                .line(
                        "Peak, PE ($/MWh)",
                        "Given",
                        Formula.MARKET_COSTS,
                        asked.peakForwards().toArray())
                .line(
                        "Off-peak, OE ($/MWh)",
                        "Given",
                        Formula.MARKET_COSTS,
                        asked.offPeakForwards().toArray());
        Worksheet.Section part = sheet.section("Capacity and ancillary costs")
                .line("Days", "In the period", period.basis(), period.days())
                .line("Summer days", "In the period", period.basis(), period.summerDays());
        Figure summerValue = asked.summerCapacityPrice() == null
                ? part.note(
                        "Summer value ($/MW-day)",
                        "The annual value",
                        Formula.NO_SUMMER_VALUE,
                        asked.annualCapacityPrice())
                : part.note("Summer value ($/MW-day)", "Given", Formula.MARKET_COSTS, asked.summerCapacityPrice());
        Figure inSummer = part.note(
                "Summer cost, GCCs ($/MW)",
                "Summer value × summer days",
                Formula.CAPACITY_COST,
                summerValue.multiply(period.summerDays()));
        Figure annual = part.note(
                "Annual cost, GCCa ($/MW)",
                "Annual value × days",
                Formula.CAPACITY_COST,
                asked.annualCapacityPrice().multiply(period.days()));
        if (annual.compareTo(inSummer) < 0) {
            sheet.caution("The non-summer capacity cost is negative, at "
                    + annual.subtract(inSummer).money()
                    + " a MW, because summer alone costs more than the whole period. That lowers the non-summer charges. Check that both capacity values are for the same year and in $/MW-day ("
                    + sheet.cite(Formula.CAPACITY_COST).source() + ").");
        }
        cautionIfInverted(sheet, asked.peakForwards(), asked.offPeakForwards());
        return new MarketCosts(
                summer,
                asked.peakForwards(),
                asked.offPeakForwards(),
                inSummer,
                part.note(
                        "Non-summer cost, GCCn ($/MW)",
                        "GCCa − GCCs",
                        Formula.CAPACITY_COST,
                        annual.subtract(inSummer)),
                part.note("Ancillary services, ASC ($/MWh)", "Given", Formula.MARKET_COSTS, asked.ancillaryCost()));
    }

    static void cautionIfInverted(Worksheet sheet, List<Figure> peak, List<Figure> offPeak) {
        List<String> months = MONTHS.stream()
                .filter(month -> offPeak.get(month.getValue() - 1).compareTo(peak.get(month.getValue() - 1)) > 0)
                .map(Words::month)
                .toList();
        if (!months.isEmpty()) {
            sheet.caution("The off-peak forward is above the peak one for " + Words.and(months)
                    + ". Check that the two have not changed places.");
        }
    }

    List<Month> months(Slot slot) {
        return MONTHS.stream()
                .filter(month -> summer.contains(month) == slot.inSummer())
                .toList();
    }
}
