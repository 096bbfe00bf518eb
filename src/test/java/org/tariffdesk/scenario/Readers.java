package org.tariffdesk.scenario;

import static java.util.stream.Collectors.joining;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tariffdesk.billing.BillFacts;
import org.tariffdesk.billing.Biller;
import org.tariffdesk.billing.GivenCharges;
import org.tariffdesk.billing.Market;
import org.tariffdesk.billing.RateZone;
import org.tariffdesk.billing.Scope;
import org.tariffdesk.calendar.Holidays;
import org.tariffdesk.calendar.MeterReads;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.engine.Calculations;
import org.tariffdesk.engine.Desk;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.MarketPrices;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.procurement.Auction;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Explanation;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.Example;
import org.tariffdesk.ratemaking.deadlines.Trigger;
import org.tariffdesk.ratemaking.factors.Adjustment;
import org.tariffdesk.ratemaking.factors.Ledger;
import org.tariffdesk.ratemaking.mv.Forwards;
import org.tariffdesk.ratemaking.mv.Translation;
import org.tariffdesk.retail.Doubts;
import org.tariffdesk.retail.Rejection;
import org.tariffdesk.retail.RetailSheets;
import org.tariffdesk.retail.TimeLimit;
import org.tariffdesk.retail.TimeLimits;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.CentralTime;
import org.tariffdesk.tariff.Name;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Voltage;
import org.tariffdesk.tariff.ZoneName;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.testing.Rates;
import tools.jackson.databind.node.ObjectNode;

/** Runs the product's scenarios, worked examples and workflows on one rulebook, and notes each row that they read. */
final class Readers {

    private static final String DAY_OF_PRICES = "[30" + ",30".repeat(23) + "]";

    /** Branches of a calculation that its worked example does not take. */
    private static final List<ObjectNode> VARIANTS = List.of(
            Rates.example(Adjustment.CALCULATION, 0, "{'kind':'MVAF','load':'BGS-FP'}"),
            Rates.example(Adjustment.CALCULATION, 0, "{'kind':'CSF','load':'BGS-FP'}"),
            Rates.example(
                    Ledger.CALCULATION,
                    0,
                    "{'months':[{'month':'2010-08-01','expenses':9,'revenues':8,'forecastKwh':100}]}"),
            Rates.example(Translation.CALCULATION, 0, "{'summerCapacityPrice':null}"),
            firstFiling(Rates.example(Translation.CALCULATION, 0, "{'periodStart':'2007-01-02'}")),
            intoCinergy(Rates.example(Forwards.CALCULATION, 0, "{}")));

    /** The limits that some workflow names. The time-limit question, which echoes any row, names none. */
    private static final List<TimeLimit> LIMITS_IN_USE = limitsInUse();

    private final Rulebook rulebook;
    private final Tables tables;
    private final Set<String> read = new HashSet<>();
    private final Desk desk;
    private final Biller biller;

    private Readers(Tables tables) {
        this.tables = tables;
        rulebook = Rulebook.of(tables);
        desk = new Desk(rulebook, Ask.TODAY, Attachments.NONE, this::hear);
        Hours hours = Hours.between(LocalDate.of(2007, 1, 1), LocalDate.of(2036, 1, 1), CentralTime.ZONE);
        Market flat = Market.of(MarketPrices.of(HourlySeries.ofScaled(hours.first(), new long[hours.count()], 0)));
        biller = new Biller(rulebook, flat, GivenCharges.NONE, this::hear);
    }

    /** The IDs of the rows of deciding tables that nothing read. */
    static List<String> unread(Tables tables) {
        Readers readers = new Readers(tables);
        Scenario.all(tables).stream()
                .filter(scenario -> !scenario.questionName().equals(TimeLimits.QUESTION.name()))
                .forEach(scenario -> scenario.run(readers.desk));
        Calculations.all().stream()
                .flatMap(each -> Example.of(each).stream())
                .forEach(each -> readers.ask(each.request()));
        VARIANTS.forEach(readers::ask);
        // Last, since a name is read through the rows that use it.
        Stream.concat(
                        readers.unread().filter(row -> !row.template().name().equals(Tables.NAMES)),
                        tables.get(Tables.NAMES).rows().stream())
                .forEach(row -> tables.vocabulary().schedules().stream()
                        .filter(schedule -> row.inSchedule(schedule) && !readers.read.contains(row.id()))
                        .filter(schedule -> tables.get(Tables.SCHEDULES).rows().stream()
                                .anyMatch(span ->
                                        span.inSchedule(schedule) && span.from().isBefore(row.until())))
                        .forEach(schedule -> readers.work(row, schedule)));
        return readers.unread().map(Row::id).toList();
    }

    private Stream<Row> unread() {
        return tables.rows().filter(row -> row.template().decides() && !read.contains(row.id()));
    }

    /** A sheet of months or of cases has too many rows for scenarios, so its workflow is run on the row's own case. */
    private void work(Row row, ScheduleName schedule) {
        LocalDate day = row.inForceOn(Ask.TODAY) ? Ask.TODAY : row.from();
        Inquiry inquiry = new Inquiry(
                rulebook,
                new Occasion(schedule, day),
                Account.builder().billGroup(1).build(),
                Attachments.NONE,
                this::hear,
                new Explanation());
        switch (row.template().name()) {
            case "Prices" -> planBills(row, schedule);
            case "Load profiles", "Likely usage" -> spreadUsage(row, schedule);
            case "Meter reads" -> new MeterReads(inquiry).onOrAfter(row.from());
            case "Business holidays" -> closesADay(row, edition -> Holidays.business(edition, schedule));
            case "NERC holidays" -> closesADay(row, edition -> Holidays.nerc(edition, schedule));
            case "Deadlines" -> openCalendar(row);
            case "Time limits" -> LIMITS_IN_USE.forEach(limit -> new TimeLimits(inquiry).from(limit, day));
            case "POU report" -> RetailSheets.pouReportDue(inquiry, day.getYear());
            case "BGS-L filings" -> RetailSheets.ratesFiledOn(inquiry);
            case Doubts.SHEET ->
                Stream.of(Doubts.Entered.values()).forEach(each -> new Doubts(inquiry).date(each, day, day));
            case "Bill periods" -> RetailSheets.billLengths(inquiry);
            case "Billing fallbacks" ->
                Stream.of(BillingMethod.SINGLE, BillingMethod.UCB_POR)
                        .forEach(ended -> RetailSheets.billingAfter(inquiry, ended));
            case "EDI reject codes" ->
                Stream.of(Rejection.values()).forEach(each -> RetailSheets.rejectCode(inquiry, each));
            case "Rating scale" ->
                ask(
                        "{'question':'supplier-credit','ratings':[{'agency':'SP','rating':'%s'}]}",
                        row.cell("S&P").text().split(",", -1)[0]);
            case "Customer profiles" ->
                Calculations.all().forEach(each -> Example.of(each).forEach(example -> showWorkpaper(each, example)));
            case "Auction products" ->
                auction(row, Integer.parseInt(row.cell("Term").text()));
            case "Load products" ->
                tables.get("Auction products").rows().stream()
                        .filter(product -> product.inForceOn(row.from()))
                        .forEach(product -> auction(
                                row, Integer.parseInt(product.cell("Term").text())));
            case Tables.SCHEDULES ->
                ask(
                        "{'question':'assignment','rate':'DS-1','schedule':'%s','on':'%s'}",
                        schedule.code(), row.from().minusDays(1));
            case Tables.NAMES -> usedByARowThatIsRead(row);
            default -> {}
        }
    }

    /** Every kind of account, in each season of the row's first year and of this one. */
    private void planBills(Row row, ScheduleName schedule) {
        List<YearMonth> months = Stream.of(row.from(), Ask.TODAY)
                .flatMap(day -> IntStream.of(0, 3, 6, 9).mapToObj(YearMonth.from(day)::plusMonths))
                .filter(month -> row.inForceOn(month.atEndOfMonth()))
                .toList();
        Voltage voltage =
                terms(row, "Voltage", Voltage.class, List.of(Voltage.SECONDARY)).get(0);
        ZoneName zone = terms(row, "Rate zone", ZoneName.class, List.of(RateZone.ZONE_II))
                .get(0);
        for (YearMonth month : months) {
            for (RateName rate :
                    terms(row, "Rate", RateName.class, tables.vocabulary().rates())) {
                for (SupplyName supply : tables.vocabulary().supplies()) {
                    Account account = Account.builder()
                            .rate(rate)
                            .supply(supply)
                            .competitive(supply == Supply.HSS)
                            .voltage(voltage)
                            .build();
                    for (Scope scope : Scope.values()) {
                        if (read.contains(row.id())) {
                            return;
                        }
                        plan(BillFacts.of(schedule, account, zone).with(scope), month);
                    }
                }
            }
        }
    }

    private void plan(BillFacts facts, YearMonth month) {
        try {
            biller.plan(facts, ServicePeriod.of(month));
        } catch (TariffException unbillable) {
            // Most pairs of a rate and a supply have no bill, and a price that is None is read only to say so.
        }
    }

    private void spreadUsage(Row row, ScheduleName schedule) {
        for (String month : List.of("2026-01", "2026-07")) {
            for (SupplyName supply : tables.vocabulary().supplies()) {
                ask(
                        "{'question':'bill','schedule':'%s','rate':'%s','supply':'%s','voltage':'SECONDARY','plcKw':1,"
                                + "'from':'%s-06','until':'%s-07','usage':{'kwh':24},'prices':{'dollarsPerMwh':%s}}",
                        schedule.code(),
                        terms(row, "Rate", RateName.class, List.of(Rate.DS_1))
                                .get(0)
                                .code(),
                        supply.code(),
                        month,
                        month,
                        DAY_OF_PRICES);
            }
        }
    }

    /** Holidays are counted, not cited, so a row is read if some workday comes back without it. */
    private void closesADay(Row row, Function<Rulebook, Holidays> calendar) {
        Holidays with = calendar.apply(rulebook);
        Holidays without = calendar.apply(Rulebook.of(Edits.delete(tables, row.id())));
        if (row.from()
                .datesUntil(row.from().plusYears(7))
                .anyMatch(day -> with.isWorkday(day) != without.isWorkday(day))) {
            hear(row);
        }
    }

    private void openCalendar(Row row) {
        String events = Stream.of(Trigger.values())
                .filter(Trigger::isEvent)
                .map(trigger -> "{'event':'" + trigger.name() + "','day':'" + row.from() + "'}")
                .collect(joining(","));
        ask(
                "{'question':'filing-calendar','from':'%s','through':'%s','events':[%s]}",
                row.from().minusYears(1), row.from().plusYears(2), events);
    }

    private void showWorkpaper(Calculation<?, ?> calculation, Example example) {
        calculation.work(rulebook, example.request(), Ask.TODAY, Attachments.NONE).workpaper().parts().stream()
                .flatMap(part -> part.lines().stream())
                .forEach(line -> read.add(line.basis().rule()));
    }

    private void auction(Row row, int months) {
        String product = "'load':'" + row.cell("Load").text() + "','months':" + months + ",'tranches':";
        ask(Rates.example(
                Auction.CALCULATION,
                1,
                "{'periodStart':'" + row.from() + "','products':[{" + product + "4,'startPrice':85}],"
                        + "'offers':[{'bidder':'Sample Bidder A'," + product + "2,'lowestPrice':60}]}"));
    }

    private void usedByARowThatIsRead(Row declaration) {
        Name name = tables.vocabulary().declarations().stream()
                .filter(each -> each.row().equals(declaration.id()))
                .findFirst()
                .orElseThrow()
                .name();
        if (tables.rows()
                .filter(row -> read.contains(row.id()))
                .flatMap(row -> row.values().stream())
                .anyMatch(value ->
                        value instanceof Value.Chosen chosen && chosen.terms().contains(name))) {
            hear(declaration);
        }
    }

    private void ask(String request, Object... blanks) {
        ask(Rates.json(request.formatted(blanks)));
    }

    private void ask(ObjectNode request) {
        read.addAll(ReplyWriter.json(desk.ask(request)).findValuesAsString("rule"));
    }

    private void hear(Row row) {
        read.add(row.id());
    }

    private static <T> List<T> terms(Row row, String title, Class<T> type, List<T> ifBlank) {
        return row.cell(title) instanceof Value.Chosen chosen
                ? chosen.terms().stream().map(type::cast).toList()
                : ifBlank;
    }

    private static ObjectNode firstFiling(ObjectNode translation) {
        translation.withObject("/adders").remove("workingCapital");
        return translation;
    }

    private static ObjectNode intoCinergy(ObjectNode forwards) {
        forwards.get("quotes").forEach(quote -> ((ObjectNode) quote).put("cinergy", true));
        return forwards;
    }

    private static List<TimeLimit> limitsInUse() {
        return new ClassFileImporter()
                        .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                        .withImportOption(location -> !location.contains("test-classes"))
                        .importPackages(
                                "org.tariffdesk.retail",
                                "org.tariffdesk.suppliers",
                                "org.tariffdesk.accounts",
                                "org.tariffdesk.receivables",
                                "org.tariffdesk.web.suppliers")
                        .get(TimeLimit.class)
                        .getFieldAccessesToSelf()
                        .stream()
                        .filter(access -> !access.getOriginOwner().isEquivalentTo(TimeLimit.class))
                        .map(access -> TimeLimit.valueOf(access.getName()))
                        .distinct()
                        .toList();
    }
}
