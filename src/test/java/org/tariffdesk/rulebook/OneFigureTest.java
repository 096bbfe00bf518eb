package org.tariffdesk.rulebook;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.analysis.Coverage;
import org.tariffdesk.calendar.Holidays;
import org.tariffdesk.eligibility.AuctionLoad;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Explanation;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.ratemaking.AuctionLoads;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.ProposedRows;
import org.tariffdesk.ratemaking.factors.Adjustment;
import org.tariffdesk.ratemaking.factors.ProcurementShare;
import org.tariffdesk.ratemaking.mv.Forwards;
import org.tariffdesk.ratemaking.mv.Translation;
import org.tariffdesk.ratemaking.terms.PouDiscount;
import org.tariffdesk.retail.RetailSheets;
import org.tariffdesk.retail.TimeLimit;
import org.tariffdesk.retail.TimeLimits;
import org.tariffdesk.table.CellChecks;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Classification;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Changes;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.testing.Rates;
import org.tariffdesk.testing.Released;
import org.tariffdesk.workbook.Shipped;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A figure that two doors use stands in one cell: changing it moves both. */
class OneFigureTest {

    private static final String RECONCILE = "{'question':'ucb-reconciliation','year':%d,'writtenOff':100,"
            + "'uncollectiblesTaken':0,'administrativeCost':0,'administrationTaken':0,'interestPercent':0}";
    private static final String DAY = "'from':'2025-07-01','until':'2025-07-02','usage':{'hourlyKwh':[500"
            + ",500".repeat(23) + "]},'prices':{'dollarsPerMwh':[30" + ",30".repeat(23) + "]}";
    private static final String RTP_3 = "{'question':'bill','schedule':'CIPS-16','rate':'DS-3','supply':'RTP',"
            + "'intervalMeter':true,'voltage':'PRIMARY','plcKw':250," + DAY;
    private static final String HALF = ",'partialRequirements':true,'method':'PERCENTAGE','companyPercent':50}";

    /** Every decision-table edit is in one edition, since each edition compiles its own rules. */
    private static final Rulebook EDITED = edited(
            "OE-01|Stays open|45",
            "SG-05|Auction load|BGS-LFP",
            "SG-04|Auction load|BGS-LFP",
            "DM-02|Demand limit|500",
            "RS-02|Customer deadline|3",
            "BW-01|Window|6");

    /** Friday 6 March 2026: it opens on the Monday, and closes 30 or 45 days after that. */
    @Test
    void openEnrollmentsLengthMovesTheSwitchAndTheCalendar() {
        String asked = "{'question':'switch','schedule':'CIPS-16','on':'2026-04-20','rate':'DS-4','supply':'RTP-L',"
                + "'to':'BGS-L','ratesFiledOn':'2026-03-06'}";

        Ask.assertAnswer(Ask.reply(asked), "{'refusals':['OUTSIDE_OPEN_ENROLLMENT']}");
        assertThat(due(Ask.SHIPPED, "DUE-52", "DUE-53")).containsExactly("2026-03-09", "2026-04-08");
        Ask.assertAnswer(Ask.reply(EDITED, asked), "{'allowed':true}");
        assertThat(due(EDITED, "DUE-52", "DUE-53")).containsExactly("2026-03-09", "2026-04-23");
    }

    @Test
    void theReconciliationsDayMovesTheAnswerAndTheCalendar() {
        Rulebook later = edited("ZT-09|Day|15");

        Ask.assertAnswer(Ask.reply(RECONCILE.formatted(2015)), "{'fileBy':'2016-06-01'}");
        Ask.assertAnswer(Ask.reply(RECONCILE.formatted(2016)), "{'fileBy':'2017-03-01'}");
        assertThat(due(Ask.SHIPPED, "DUE-16")).containsExactly("2026-03-01");
        Ask.assertAnswer(Ask.reply(later, RECONCILE.formatted(2025)), "{'fileBy':'2026-03-15'}");
        assertThat(due(later, "DUE-16")).containsExactly("2026-03-15");
    }

    @Test
    void aChangeBeforeTheDueDayMovesBothWheneverTheyAreAsked() {
        Rulebook later = Rulebook.of(Edits.changeFrom(Shipped.tables(), "ZT-09", "2026-02-10", "Month", "April"));

        Ask.assertAnswer(Ask.reply(later, RECONCILE.formatted(2024)), "{'fileBy':'2025-03-01'}");
        Ask.assertAnswer(Ask.reply(later, RECONCILE.formatted(2025)), "{'fileBy':'2026-04-01'}");
        assertThat(due(later, "DUE-16")).containsExactly("2026-04-01");
    }

    @Test
    void theRegistrationReplyAndThePouReportMoveOnTheirPagesAndTheCalendar() {
        Rulebook later = edited("ZT-01|Length|20", "ZR-01|Day|28");
        Inquiry inquiry = new Inquiry(
                later,
                new Occasion(Schedule.AIC_1, Ask.TODAY),
                Account.builder().build(),
                Attachments.NONE,
                row -> {},
                new Explanation());

        assertThat(due(Ask.SHIPPED, "DUE-26", "DUE-18")).containsExactly("2026-04-01", "2026-04-15");
        assertThat(due(later, "DUE-26", "DUE-18")).containsExactly("2026-03-22", "2026-04-28");
        assertThat(new TimeLimits(inquiry).due(TimeLimit.REGISTRATION_REPLY, Ask.TODAY))
                .isEqualTo("2026-03-22");
        assertThat(RetailSheets.pouReportDue(inquiry, 2025)).isEqualTo("2026-04-28");
    }

    @Test
    void rateParametersMoveTheirCalculationsAndTheCalendar() {
        Rulebook later = edited("RMP-09|Amount|7", "RMP-07|Amount|5", "RMP-11|Amount|100");

        assertThat(due(Ask.SHIPPED, "DUE-19", "DUE-06", "DUE-31"))
                .containsExactly("2026-06-01", "2026-03-20", "2026-11-10");
        assertThat(due(later, "DUE-19", "DUE-06", "DUE-31")).containsExactly("2026-07-01", "2026-04-20", "2026-10-31");
        Ask.assertAnswer(example(later, PouDiscount.CALCULATION, "{'year':2025}"), "{'effectiveOn':'2026-07-01'}");
        assertThat(example(later, ProcurementShare.CALCULATION, "{'year':2025}")
                        .get("answer")
                        .toString())
                .contains("2026-05-01");
        assertThat(example(later, Forwards.CALCULATION, "{'windowEnds':'2026-11-10'}")
                        .toString())
                .contains("must end by 31 October 2026");
        assertThat(due(edited("DUE-02|Day|18"), "DUE-06")).containsExactly("2026-03-18");
    }

    @Test
    void aSupplyPeriodsStartMovesTheTranslationAndTheCalendar() {
        Rulebook july = edited("RMS-02|Starts in|July");

        assertThat(due(Ask.SHIPPED, "DUE-50")).containsExactly("2026-06-01");
        assertThat(due(july, "DUE-50")).containsExactly("2026-07-01");
        assertThat(example(july, Translation.CALCULATION, "{}").toString())
                .contains("No period starts on 1 June 2027", "starts on 1 July");
    }

    /** Back from Friday 20 March 2026. */
    @Test
    void theDasrTablesSetTheFinalReadAndOtherWithdrawals() {
        String limit = "{'question':'time-limit','limit':'%s','from':'2026-03-20'}";
        String dasr = "{'question':'dasr','action':'ENROLL','massMarket':false,'readDates':['2026-03-20']}";

        Ask.assertAnswer(Ask.reply(limit.formatted("FINAL_READ")), "{'fallsOn':'2026-03-16'}");
        Ask.assertAnswer(Ask.reply(limit.formatted("WITHDRAWAL")), "{'fallsOn':'2026-03-18'}");
        Ask.assertAnswer(Ask.reply(EDITED, limit.formatted("FINAL_READ")), "{'fallsOn':'2026-03-12'}");
        Ask.assertAnswer(Ask.reply(EDITED, limit.formatted("WITHDRAWAL")), "{'fallsOn':'2026-03-17'}");
        assertThat(Ask.explanation(Ask.reply(EDITED, dasr)))
                .contains("window of 6 business days", "cancel up to 3 business days");
    }

    @Test
    void pousDemandLimitHoldsForEachPointAndForTheirSum() {
        String point = "{'rate':'DS-3','monthlyPeakKw':[225" + ",225".repeat(11) + "]}";
        String asked =
                "{'question':'pou','supply':'BGS','billedUnder':'DUAL','accountActive':true,'agreementSigned':true,"
                        + "'collectionEffortsMade':true,'bills':[{'dueOn':'2025-10-01','supplyCharges':100}],"
                        + "'servicePoints':[" + point + "," + point + "]}";

        Ask.assertAnswer(Ask.reply(asked), "{'refusals':['DEMAND_TOO_HIGH']}");
        Ask.assertAnswer(Ask.reply(EDITED, asked), "{'eligible':true}");
        assertThat(Ask.explanation(Ask.reply(EDITED, asked))).contains("together must be under 500 kW in at least 11");
    }

    /** 12,000 kWh, or half of it, at 0.025¢ for BGS-FP, 0.018¢ for BGS-LFP and -0.009¢ for BGS-LRTP. */
    @Test
    void aSupplyGroupsLoadChoosesItsMvaf() {
        assertThat(mvaf(Ask.SHIPPED, RTP_3 + "}")).isEqualByComparingTo("3.00");
        assertThat(mvaf(Ask.SHIPPED, RTP_3 + HALF)).isEqualByComparingTo("-0.54");
        assertThat(Ask.explanation(Ask.reply(RTP_3 + HALF))).contains("bought at auction as BGS-LRTP");
        assertThat(mvaf(EDITED, RTP_3 + "}")).isEqualByComparingTo("2.16");
    }

    @Test
    void aSupplyGroupsLoadIsThatOfItsTranslationToo() {
        Calculation<?, ?> probe = new Calculation<>(
                "forwards",
                "Load",
                "",
                "",
                Nothing.class,
                Loaded.class,
                (sheet, asked) -> new Loaded(AuctionLoads.of(sheet, Classification.BGS_5)));
        ObjectNode asked = Rates.json("{'schedule':'CIPS-16'}");

        assertThat(ReplyWriter.json(probe.work(Ask.SHIPPED, asked, Ask.TODAY, Attachments.NONE)
                                .reply())
                        .at("/answer/load")
                        .asString())
                .isEqualTo("BGS-FP");
        assertThat(ReplyWriter.json(probe.work(EDITED, asked, Ask.TODAY, Attachments.NONE)
                                .reply())
                        .at("/answer/load")
                        .asString())
                .isEqualTo("BGS-LFP");
    }

    /** $600 over 1,000,000 kWh is 0.06¢, which is $3.60 on the Company's 6,000 kWh. */
    @Test
    void aFiledMvafReachesEveryAccountOfItsLoadAndNoOther() {
        ObjectNode filing = Rates.json(
                "{'kind':'MVAF','load':'BGS-LRTP','expenses':600,'revenues':0,'usageKwh':1000000,'effectiveOn':'2025-07-01'}");
        Tables tables = Shipped.tables();
        Rulebook filed = Rulebook.of(tables.with(ProposedRows.apply(
                tables, Rates.work(Adjustment.CALCULATION, filing).workpaper().proposed(), false)));

        assertThat(Coverage.problems(filed.tables(), filed.tables().get("Prices")))
                .isEmpty();
        assertThat(mvaf(filed, RTP_3 + HALF)).isEqualByComparingTo("3.60");
        assertThat(mvaf(filed, RTP_3 + "}")).isEqualByComparingTo("3.00");
    }

    @Test
    void aReleasedRowKeepsItsOwnFigure() {
        Tables tables = Edits.set(Edits.set(Released.TABLES, "DUE-53", "Then", "45"), "ZT-09", "Length", "3");
        Rulebook old = Rulebook.of(tables);

        assertThat(due(old, "DUE-53", "DUE-16", "DUE-18")).containsExactly("2026-04-23", "2026-03-01", "2026-04-15");
        Ask.assertAnswer(Ask.reply(old, RECONCILE.formatted(2025)), "{'fileBy':'2026-04-01'}");
        assertThat(mvaf(old, RTP_3 + "}")).isEqualByComparingTo("3.00");
    }

    @ParameterizedTest
    @CsvSource({
        "DUE-53, Then, 45, Then (days), two ways",
        "ZT-09, Length, 3, Length, two ways",
        "ZT-09, Day, '', Day, is empty",
        "ZT-01, Length, '', Length, is empty"
    })
    void aRowStatesItsFigureInOneWay(String id, String column, String text, String at, String message) {
        assertThat(CellChecks.of(Edits.set(Shipped.tables(), id, column, text)))
                .singleElement()
                .satisfies(fault -> {
                    assertThat(fault.place().column()).isEqualTo(at);
                    assertThat(fault.toString()).contains(message, "Set by");
                });
    }

    @Test
    void noSentenceWritesOutAFigureOfItsOwnRow() {
        List<String> spelled = List.of(
                "zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven",
                "twelve");
        List<String> found = new ArrayList<>();
        Shipped.tables().rows().filter(row -> row.template().decides()).forEach(row -> {
            String words = (row.text(Column.Role.SAYS) + " " + row.text(Column.Role.REMEDY))
                    .replaceAll("\\{.*?}|[A-Z]+-\\d+", "");
            for (Value value : row.values()) {
                List<String> forms = new ArrayList<>();
                if (value instanceof Value.Amount amount
                        && amount.number().abs().compareTo(BigDecimal.ONE) > 0) {
                    BigDecimal figure = amount.number().abs();
                    forms.add(Words.number(figure));
                    spelled.stream().skip(figure.intValue()).limit(1).forEach(forms::add);
                } else if (value instanceof Value.Day day) {
                    forms.add(Words.date(day.date()));
                } else if (value instanceof Value.Chosen chosen
                        && chosen.terms().get(0) instanceof Holidays.MonthOfYear month) {
                    forms.add(month.label());
                }
                forms.stream()
                        .filter(form -> Pattern.compile("(?<![\\w.,])" + Pattern.quote(form) + "(?![\\w]|[.,]\\d)")
                                .matcher(words)
                                .find())
                        .forEach(form -> found.add(row.id() + ": " + form));
            }
        });
        assertThat(found).isEmpty();
    }

    /** Told on Friday 27 February 2026, an agent has two working days (Supplier Terms §7.B(2)). */
    @Test
    void anAgentsTimeToPayArrearsIsOnItsBill() {
        String bill = "{'question':'single-bill','rate':'DS-1','actsAs':'%s','sentOn':'2026-02-02','companyCharges':60,"
                + "'customerPaid':60,'toldOfArrearsOn':'%s'}";

        assertThat(Ask.reply(bill.formatted("AGENT", "2026-02-27"))
                        .get("summary")
                        .asString())
                .contains("paid by 3 March 2026");
        Ask.assertAnswer(
                Ask.reply(edited("ZT-03|Length|5"), bill.formatted("AGENT", "2026-02-27")),
                "{'arrearsDueBy':'2026-03-06'}");
        assertThat(List.of(
                        bill.formatted("GUARANTOR", "2026-02-27"),
                        bill.formatted("AGENT", "2025-02-27"),
                        bill.formatted("AGENT", "2027-02-27")))
                .allSatisfy(
                        bad -> assertThat(Ask.reply(bad).at("/error/message").asString())
                                .contains("toldOfArrearsOn"));
    }

    @Test
    void aDeclaredLineAndClassificationAreTakenFromTheirRows() {
        Tables storm = Changes.example("storm-rider");
        String charge = storm.get("Other charges").rows().stream()
                .map(Row::id)
                .filter(id -> Shipped.tables().get("Other charges").row(id).isEmpty())
                .findFirst()
                .orElseThrow();
        Tables tables = Changes.apply(
                Edits.set(storm, charge, "Monthly true-up", "Yes"),
                Changes.added("names", "Schedule|Kind|Name", "CIPS-16|Classification|RTP-9"),
                Changes.sheet("energy-charges", "Change|ID|Classification", "Change|" + hourlyRow() + "|RTP-4, RTP-9"));
        Rulebook rulebook = Rulebook.of(tables);
        String asked = "{'question':'price-to-compare','rate':'DS-1','on':'2027-07-01'}";
        JsonNode before = Ask.answer(asked);
        JsonNode after = Ask.reply(rulebook, asked).get("answer");

        assertThat(after.get("centsPerKwh")).isEqualTo(before.get("centsPerKwh"));
        assertThat(after.get("adjustmentCentsPerKwh").decimalValue())
                .isGreaterThan(before.get("adjustmentCentsPerKwh").decimalValue());
        ObjectNode translation = Rates.example(Translation.CALCULATION, 0, "{}");
        assertThat(Translation.CALCULATION
                        .work(rulebook, translation, Ask.TODAY, Attachments.NONE)
                        .workpaper()
                        .proposed())
                .anySatisfy(row -> assertThat(row.subject()).contains("RTP-4", "RTP-9"));
    }

    record Nothing() {}

    public record Loaded(AuctionLoad load) implements Answer {
        @Override
        public String summary() {
            return load.label();
        }
    }

    private static String hourlyRow() {
        return Shipped.tables().get("Energy charges").rows().stream()
                .filter(row -> row.inSchedule(Schedule.CIPS_16)
                        && row.cell("Classification").text().contains("RTP-4"))
                .findFirst()
                .orElseThrow()
                .id();
    }

    /** Each edit is an ID, a column and a value, between bars. */
    private static Rulebook edited(String... edits) {
        Tables tables = Shipped.tables();
        for (String edit : edits) {
            String[] parts = edit.split("\\|", -1);
            tables = Edits.set(tables, parts[0], parts[1], parts[2]);
        }
        return Rulebook.of(tables);
    }

    /** The days in 2026 of some rows of the Deadlines sheet. */
    private static List<String> due(Rulebook rulebook, String... ids) {
        JsonNode reply = Ask.reply(rulebook, """
                {'question':'filing-calendar','from':'2026-01-01','through':'2026-12-31','events':[
                {'event':'CHARGES_FILED','day':'2026-03-06'},{'event':'REGISTRATION_RECEIVED','day':'2026-03-02'},
                {'event':'AUCTION_ENDS','day':'2026-02-23'},{'event':'AUCTION_BEGINS','day':'2027-02-08'}]}""");
        assertThat(Ask.explanation(reply)).as(reply.toString()).isNotBlank().doesNotContain("{");
        return Stream.of(ids)
                .flatMap(id -> reply.at("/answer/deadlines")
                        .valueStream()
                        .filter(each -> each.get("rule").asString().equals(id)))
                .map(each -> each.get("dueOn").asString())
                .toList();
    }

    private static JsonNode example(Rulebook rulebook, Calculation<?, ?> calculation, String changes) {
        return ReplyWriter.json(calculation
                .work(rulebook, Rates.example(calculation, 0, changes), Ask.TODAY, Attachments.NONE)
                .reply());
    }

    private static BigDecimal mvaf(Rulebook rulebook, String bill) {
        return Ask.reply(rulebook, bill)
                .at("/answer/lines")
                .valueStream()
                .filter(line -> line.get("code").asString().equals("MVAF"))
                .map(line -> line.get("amount").decimalValue())
                .reduce(BigDecimal::add)
                .orElseThrow();
    }
}
