package org.tariffdesk.billing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.tariffdesk.calendar.Holidays;
import org.tariffdesk.metering.MarketPrices;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.metering.Usage;
import org.tariffdesk.question.Explanation;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Schedules;
import org.tariffdesk.tariff.Declared;
import org.tariffdesk.tariff.NameKind;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.urdb.UrdbRecord;

/** Bills on a URDB record that a request gives. No rules run: the record's own charges go straight to the pricer. */
final class RecordBills {
    private static final RateName RATE = (RateName) Declared.of(NameKind.RATE, RecordCharges.NAME, "");
    private static final ScheduleName SCHEDULE = (ScheduleName) Declared.of(NameKind.SCHEDULE, RecordCharges.NAME, "");

    private final UrdbRecord record;
    private final RecordCharges charges;
    private final Pricer pricer;

    RecordBills(Rulebook rulebook, UrdbRecord record, ZoneId zone) {
        this.record = record;
        charges = new RecordCharges(record, RecordCharges.NAME);
        Sheets sheets = new Sheets(rulebook, row -> {});
        Seasons seasons = new Seasons(sheets);
        List<Sheets.Cited<PeriodHours>> periods = charges.periods().stream()
                .map(hours -> new Sheets.Cited<>(hours, reason(hours.sentence()), LocalDate.MIN))
                .toList();
        pricer = new Pricer(
                (buyer, price, season) ->
                        new Priced(price, requireNonNull(charges.prices().get(price)), null),
                seasons,
                new HourShapes(sheets, seasons, null, new HourShapes.OwnHours(zone, periods)),
                new Losses(sheets, new PriceSheet(sheets, GivenCharges.NONE), Market.of(MarketPrices.NONE), null));
    }

    static Bills answer(Inquiry inquiry, BillRequest asked) {
        BillRequest.TariffInput tariff = requireNonNull(asked.tariff());
        ZoneId zone = Schedules.requireZone(requireNonNullElse(asked.timeZone(), ""), "timeZone");
        UrdbRecord record = UrdbRecord.read(
                inquiry.attachments().find(tariff.file(), "tariff.file"), tariff.label(), "tariff.file");
        BillInputs inputs = new BillInputs(inquiry, asked, zone);
        List<Bill> bills = new RecordBills(inquiry.rulebook(), record, zone)
                .bills(inputs.periods(), inputs.metered(), inputs.opening(), inquiry.explain());
        List<String> warnings = new ArrayList<>(inputs.spanWarnings());
        if (asked.timeZone() == null && inputs.metered().get(0).usage() instanceof Usage.Hourly) {
            warnings.add("No timeZone was given, so the tariff's days and hours are taken to be in Central time.");
        }
        if (Stream.of(
                        inquiry.account().rateName(),
                        inquiry.account().supplyName(),
                        asked.charges(),
                        asked.prices(),
                        asked.profile(),
                        asked.method(),
                        asked.switchedOn())
                .anyMatch(Objects::nonNull)) {
            warnings.add(
                    "The record is the whole tariff, so no rate, supply, charges, prices, profile, method or switch in the request is used.");
        }
        return Bills.of(bills.stream().map(inputs::told).toList(), warnings);
    }

    List<Bill> bills(List<ServicePeriod> periods, List<Metered> figures, Carried opening, Explanation explain) {
        explain.because(reason("These are the charges of " + record.title() + "."));
        List<Bill> bills = new ArrayList<>();
        Carried carried = opening;
        for (int i = 0; i < periods.size(); i++) {
            Metered metered = figures.get(i).with(carried);
            Bill bill = plan(periods.get(i)).bill(metered, explain).withWarnings(warnings(metered));
            bills.add(bill);
            carried = carried.after(periods.get(i), metered.usage(), bill.total(), bill.creditLeft());
        }
        return bills;
    }

    Plan plan(ServicePeriod period) {
        Holidays.MonthOfYear month =
                Holidays.MonthOfYear.of(period.billingMonth().getMonth());
        Selection.Chosen chosen = new Selection.Chosen(
                RecordCharges.SUPPLY,
                new PriceSheet.Buyer(
                        new Occasion(SCHEDULE, period.lastDay()), RATE, null, null, RateZone.NOT_STATED, null),
                charges.items().stream()
                        .filter(item -> item.months().isEmpty() || item.months().contains(month))
                        .map(RecordCharges.Item::rule)
                        .toList(),
                null,
                null,
                new ChargeFacts.SpreadRule(
                        false,
                        reason("The tariff charges by demand or by time of use, which a total of kWh does not show.")));
        Proration whole = Proration.none(period);
        return new Plan(
                period,
                new Selection(null, List.of(chosen), null, null, true, List.of()),
                new Plan.Parts(Scope.WHOLE, whole, List.of(pricer.portion(chosen, period, whole)), null, List.of()));
    }

    private List<String> warnings(Metered metered) {
        List<String> warnings = new ArrayList<>(record.warnings());
        if (metered.usage() instanceof Usage.Hourly hourly) {
            record.windowWarning(hourly.demand()).ifPresent(warnings::add);
        }
        if (metered.exported() != null) {
            record.exportWarning().ifPresent(warnings::add);
        }
        return warnings;
    }

    private Reason reason(String says) {
        return new Reason(RecordCharges.NAME, says, charges.source(), List.of(), null);
    }
}
