package org.tariffdesk.ratemaking.per;

import java.time.Month;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.tariffdesk.billing.BillingTerms;
import org.tariffdesk.billing.ChargeFacts;
import org.tariffdesk.billing.RateZone;
import org.tariffdesk.ratemaking.Cited;
import org.tariffdesk.ratemaking.CustomerProfile;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Parameter;
import org.tariffdesk.ratemaking.SupplyPeriod;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.tariff.Classification;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** The limit on what a BGS-1 redesign may add to the yearly supply and delivery cost of each customer profile. */
final class ProfileLimit {

    private static final int SHOWN_PLACES = 3;
    /** A profile's year, in kWh by the charge that it pays. */
    private record Usage(Cited<CustomerProfile> profile, Figure summer, Figure first, Figure tail) {
        /** {@code what} names it among the workings. */
        Figure cost(Charges supply, ChargesRequest.DeliveryCharges delivery, String what) {
            return delivery.monthly()
                    .multiply(Figure.of(Month.values().length))
                    .add(Maths.dollars(supply.summer().add(delivery.summer()).add(delivery.edt()), summer))
                    .add(Maths.dollars(supply.first().add(delivery.firstBlock()).add(delivery.edt()), first))
                    .add(Maths.dollars(supply.tail().add(delivery.tailBlock()).add(delivery.edt()), tail))
                    .named(label(supply) + ", " + what + " ($)");
        }

        Figure prior(Charges charges, ChargesRequest.Delivery zone) {
            return cost(Charges.present(charges.group()), zone.prior(), "prior year");
        }

        String label(Charges charges) {
            return charges.group().label() + ": profile " + profile.value().number();
        }
    }

    private final Worksheet sheet;
    private final List<ChargesRequest.Delivery> delivery;
    private final Cited<Figure> limit;
    private final List<Usage> profiles;

    ProfileLimit(Worksheet sheet, Classification classification, List<ChargesRequest.Delivery> delivery) {
        this.sheet = sheet;
        this.delivery = delivery;
        limit = sheet.parameter(Parameter.RESIDENTIAL_INCREASE_LIMIT);
        BillingTerms billing = sheet.billing();
        ChargeFacts.Block size = billing.firstBlock(classification)
                .orElseThrow(() -> TariffException.notCovered(
                        "The table 'Blocks' gives " + classification.label() + " no first block."));
        Figure block = Figure.stated(classification.label() + " first block (kWh)", size.kwh(), size.reason());
        Map<Boolean, List<YearMonth>> seasons = SupplyPeriod.months(sheet.day(), Month.values().length).stream()
                .collect(Collectors.partitioningBy(billing::isSummer));
        List<YearMonth> others = seasons.getOrDefault(false, List.of());
        profiles = CustomerProfile.all(
                        sheet.inquiry().rulebook(), sheet.inquiry().at())
                .stream()
                .map(profile -> {
                    String name = "Profile " + profile.value().number() + ": ";
                    Function<YearMonth, Figure> kwh = month -> Figure.stated(
                            name + Words.month(month.getMonth()) + " (kWh)",
                            profile.value().kwhIn(month.getMonth()),
                            profile.reason());
                    Figure first = Maths.sum(others, month -> kwh.apply(month).min(block))
                            .named(name + "first block (kWh)");
                    return new Usage(
                            profile,
                            Maths.sum(seasons.getOrDefault(true, List.of()), kwh)
                                    .named(name + "summer (kWh)"),
                            first,
                            Maths.sum(others, kwh).subtract(first).named(name + "tail block (kWh)"));
                })
                .toList();
        if (profiles.isEmpty()) {
            throw TariffException.missing(
                    null, "The sheet 'Customer profiles' has no row in force on " + Words.date(sheet.day()) + ".");
        }
    }

    Figure ceiling(Charges charges) {
        List<Figure> ceilings = new ArrayList<>();
        for (ChargesRequest.Delivery zone : zones(charges)) {
            for (Usage usage : profiles) {
                Figure prior = usage.prior(charges, zone);
                Figure room = prior.add(Maths.percentOf(limit.value(), prior))
                        .subtract(usage.cost(charges, zone.next(), "coming year before the tail block rises"));
                if (usage.tail().signum() > 0) {
                    ceilings.add(charges.tail()
                            .add(Maths.centsPerKwh(room, usage.tail()))
                            .named(usage.label(charges) + ", highest tail block (¢/kWh)"));
                }
            }
        }
        return ceilings.isEmpty() ? charges.first() : Figure.least(ceilings);
    }

    /** Writes each profile's year down, and gives each group's highest increase as a percentage. */
    Map<ChargesRequest.SupplyGroup, Figure> write(List<Charges> filed) {
        Map<ChargesRequest.SupplyGroup, Figure> highest = new LinkedHashMap<>();
        Worksheet.Section part =
                sheet.section("Customer profiles", "Prior year ($)", "Coming year ($)", "Increase (%)", "Limit (%)");
        for (Charges charges : filed) {
            for (ChargesRequest.Delivery zone : zones(charges)) {
                for (Usage usage : profiles) {
                    Figure prior = usage.prior(charges, zone);
                    Figure next = usage.cost(charges, zone.next(), "coming year");
                    Figure increase = Maths.percent(next.subtract(prior), prior);
                    highest.merge(charges.group(), increase, Figure::max);
                    part.line(
                            usage.label(charges),
                            "Supply + DS-1 + EDT",
                            usage.profile().reason(),
                            prior.toCents(),
                            next.toCents(),
                            increase,
                            limit.value());
                }
            }
        }
        highest.forEach((group, increase) ->
                cautionIfPast(sheet, group.label() + ": a profile's yearly cost", increase, limit));
        return highest;
    }

    /** The rider also wants one first block, and no tail block lowered, so no step can bring such a rise back. */
    static void cautionIfPast(Worksheet sheet, String cost, Figure increase, Cited<Figure> limit) {
        Figure shown = increase.round(SHOWN_PLACES);
        if (shown.compareTo(limit.value()) > 0) {
            sheet.caution(
                    cost + " rises " + Words.number(shown.value()) + "%, past the limit of "
                            + Words.number(limit.value().value()) + "% ("
                            + limit.reason().source()
                            + "). The rise does not come from raising a discounted tail block, so the redesign cannot hold it back. Settle this before filing.");
        }
    }

    private List<ChargesRequest.Delivery> zones(Charges charges) {
        return ChargesRequest.zones(charges.group().zones()).stream()
                .filter(zone -> zone != RateZone.NOT_STATED)
                .map(zone -> delivery.stream()
                        .filter(each -> ChargesRequest.zones(each.zones()).contains(zone))
                        .findFirst()
                        .orElseThrow(() -> TariffException.missing(
                                "delivery",
                                "The limit on BGS-1's tail block needs the DS-1 charges for " + zone.label() + ".")))
                .distinct()
                .toList();
    }
}
