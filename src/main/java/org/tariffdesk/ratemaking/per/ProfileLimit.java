package org.tariffdesk.ratemaking.per;

import java.math.BigDecimal;
import java.time.Month;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.tariffdesk.billing.BillingTerms;
import org.tariffdesk.billing.RateZone;
import org.tariffdesk.ratemaking.Cited;
import org.tariffdesk.ratemaking.CustomerProfile;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Parameter;
import org.tariffdesk.ratemaking.SupplyPeriod;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.tariff.Classification;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** The limit on what a BGS-1 redesign may add to the yearly supply and delivery cost of each customer profile. */
final class ProfileLimit {
    /** A profile's year, in kWh by the charge that it pays. */
    private record Usage(Cited<CustomerProfile> profile, BigDecimal summer, BigDecimal first, BigDecimal tail) {
        BigDecimal cost(Charges supply, ChargesRequest.DeliveryCharges delivery) {
            return Maths.times(delivery.monthly(), Month.values().length)
                    .add(Maths.dollars(supply.summer().add(delivery.summer()).add(delivery.edt()), summer))
                    .add(Maths.dollars(supply.first().add(delivery.firstBlock()).add(delivery.edt()), first))
                    .add(Maths.dollars(supply.tail().add(delivery.tailBlock()).add(delivery.edt()), tail));
        }
    }

    private final Worksheet sheet;
    private final List<ChargesRequest.Delivery> delivery;
    private final Cited<BigDecimal> limit;
    private final List<Usage> profiles;

    ProfileLimit(Worksheet sheet, Classification classification, List<ChargesRequest.Delivery> delivery) {
        this.sheet = sheet;
        this.delivery = delivery;
        limit = sheet.parameter(Parameter.RESIDENTIAL_INCREASE_LIMIT);
        BillingTerms billing = sheet.billing();
        BigDecimal block = billing.firstBlock(classification)
                .orElseThrow(() -> TariffException.notCovered(
                        "The table 'Blocks' gives " + classification.label() + " no first block."))
                .kwh();
        Map<Boolean, List<YearMonth>> seasons = SupplyPeriod.months(sheet.day(), Month.values().length).stream()
                .collect(Collectors.partitioningBy(billing::isSummer));
        List<YearMonth> others = seasons.getOrDefault(false, List.of());
        profiles = CustomerProfile.all(
                        sheet.inquiry().rulebook(), sheet.inquiry().at())
                .stream()
                .map(profile -> {
                    Function<YearMonth, BigDecimal> kwh =
                            month -> profile.value().kwhIn(month.getMonth());
                    BigDecimal first =
                            Maths.sum(others, month -> kwh.apply(month).min(block));
                    return new Usage(
                            profile,
                            Maths.sum(seasons.getOrDefault(true, List.of()), kwh),
                            first,
                            Maths.sum(others, kwh).subtract(first));
                })
                .toList();
        if (profiles.isEmpty()) {
            throw TariffException.missing(
                    null, "The sheet 'Customer profiles' has no row in force on " + Words.date(sheet.day()) + ".");
        }
    }

    BigDecimal ceiling(Charges charges) {
        List<BigDecimal> ceilings = new ArrayList<>();
        for (ChargesRequest.Delivery zone : zones(charges)) {
            for (Usage usage : profiles) {
                BigDecimal prior = usage.cost(Charges.present(charges.group()), zone.prior());
                BigDecimal room =
                        prior.add(Maths.percentOf(limit.value(), prior)).subtract(usage.cost(charges, zone.next()));
                if (usage.tail().signum() > 0) {
                    ceilings.add(charges.tail().add(Maths.centsPerKwh(room, usage.tail())));
                }
            }
        }
        return ceilings.isEmpty() ? charges.first() : Collections.min(ceilings);
    }

    /** Writes each profile's year down, and gives each group's highest increase as a percentage. */
    Map<ChargesRequest.SupplyGroup, BigDecimal> write(List<Charges> filed) {
        Map<ChargesRequest.SupplyGroup, BigDecimal> highest = new HashMap<>();
        Worksheet.Section part =
                sheet.section("Customer profiles", "Prior year ($)", "Coming year ($)", "Increase (%)", "Limit (%)");
        for (Charges charges : filed) {
            for (ChargesRequest.Delivery zone : zones(charges)) {
                for (Usage usage : profiles) {
                    BigDecimal prior = usage.cost(Charges.present(charges.group()), zone.prior());
                    BigDecimal next = usage.cost(charges, zone.next());
                    BigDecimal increase = Maths.percent(next.subtract(prior), prior);
                    highest.merge(charges.group(), increase, BigDecimal::max);
                    part.line(
                            charges.group().label() + ": profile "
                                    + usage.profile().value().number(),
                            "Supply + DS-1 + EDT",
                            usage.profile().reason(),
                            Money.of(prior),
                            Money.of(next),
                            increase,
                            limit.value());
                }
            }
        }
        return highest;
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
