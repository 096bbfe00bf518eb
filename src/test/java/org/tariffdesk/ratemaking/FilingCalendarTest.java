package org.tariffdesk.ratemaking;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.ratemaking.deadlines.Filing;
import org.tariffdesk.ratemaking.deadlines.FilingCalendar;
import org.tariffdesk.ratemaking.deadlines.ICalendar;
import org.tariffdesk.ratemaking.deadlines.LateFiling;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.testing.Rates;

class FilingCalendarTest {
    private static final FilingCalendar YEAR = Rates.answer(FilingCalendar.CALCULATION, """
    {'from':'2025-10-01','through':'2026-12-31','events':[{'event':'AUCTION_BEGINS','day':'2026-03-02'},{'event':'AUCTION_ENDS','day':'2026-05-21'},
     {'event':'COMPANY_INSERT_MAILED','day':'2026-09-01'},{'event':'SUPPLIER_INSERT_MAILED','day':'2026-10-01'},{'event':'PAYMENT_MISDIRECTED','day':'2026-03-06'},
             {'event':'CHARGES_FILED','day':'2026-06-05'},{'event':'UCB_DISCOUNT_CHANGES','day':'2026-06-01'},{'event':'PROCUREMENT_APPROVED','day':'2026-11-25'}]}""");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        Customer group history ends                   | 2025-10-02
        Market cost data ends                         | 2025-12-02
        Issue the Auction Rules                       | 2025-11-26
        Submit the Part 2 form                        | 2026-02-02
        File Appendix A                               | 2026-06-04
        Retail supply charges take effect             | 2026-06-01
        BGS-L open enrollment closes                  | 2026-07-08
        File the UCB/POR discount                     | 2026-04-02
        File the retail purchased electricity charges | 2026-11-30
        File the Rider PER audit report               | 2025-11-29 2026-11-29
        File the annual loss factors                  | 2026-05-01
        Compute the procurement true-up               | 2026-03-20
            Tell suppliers of a bill insert               | 2026-06-03
            Give suppliers the bill insert                | 2026-07-03
            Tell the Company of a bill insert             | 2026-07-03
            Give the Company the bill insert              | 2026-08-02
            Forward the customer's payment                | 2026-03-07
        Report compliance payments received           | ""
        """)
    void eachDeadlineFallsWhereItsClauseSays(String title, String days) {
        assertThat(YEAR.deadlines().stream()
                        .filter(each -> each.title().equals(title))
                        .map(each -> each.dueOn().toString())
                        .collect(joining(" ")))
                .isEqualTo(days);
    }

    @ParameterizedTest
    @CsvSource({"PEA, 2008-09-20", "SBA, 2013-09-20", "MVAF, 2007-02-25", "CSF, 2007-02-25"})
    void aFactorIsFirstFiledForItsFirstDeterminationMonth(Filing filing, LocalDate first) {
        assertThat(Rates.answer(
                                FilingCalendar.CALCULATION,
                                "{'from':'" + first.minusYears(1) + "','through':'" + first + "'}")
                        .deadlines())
                .filteredOn(each -> each.filing() == filing)
                .extracting(FilingCalendar.Deadline::dueOn)
                .containsExactly(first);
    }

    @Test
    void theFirstAuctionPrecedesItsSchedule() {
        assertThat(Rates.answer(
                                FilingCalendar.CALCULATION,
                                "{'from':'2006-01-01','through':'2007-01-10','events':[{'event':'AUCTION_ENDS','day':'2006-05-19'}]}")
                        .deadlines())
                .extracting(each -> each.dueOn() + " " + each.title())
                .contains("2006-05-15 The first auction begins", "2007-01-02 Retail supply charges take effect");
    }

    @ParameterizedTest
    @CsvSource({
        "MVAF, 2026-04-25, true",
        "MVAF, 2026-04-26, false",
        "SBA, 2026-04-21, false",
        "UCB_DISCOUNT, 2026-03-02, true",
        "UCB_DISCOUNT, 2026-03-03, false"
    })
    void eachFilingHasItsOwnLastDay(String filing, String postmark, boolean accepted) {
        assertThat(Rates.answer(
                                LateFiling.CALCULATION,
                                "{'filing':'" + filing + "','effectiveOn':'2026-05-01','postmarkedOn':'" + postmark
                                        + "'}")
                        .accepted())
                .isEqualTo(accepted);
    }

    @Test
    void theExportEscapesAndFoldsText() {
        LocalDate day = LocalDate.of(2026, 12, 31);
        String file = ICalendar.of(
                new FilingCalendar(List.of(new FilingCalendar.Deadline(
                        day,
                        "a, b; c\\\nEND:VEVENT",
                        "Who",
                        Schedule.AIC_1,
                        day,
                        null,
                        "X-1",
                        "§".repeat(90),
                        "Clause"))),
                Instant.EPOCH);
        assertThat(file.lines())
                .contains(
                        "SUMMARY:a\\, b\\; c\\\\\\nEND:VEVENT",
                        "DTSTART;VALUE=DATE:20261231",
                        "DTEND;VALUE=DATE:20270101")
                .containsOnlyOnce("END:VEVENT")
                .allSatisfy(line ->
                        assertThat(line.getBytes(StandardCharsets.UTF_8).length).isLessThanOrEqualTo(75));
        assertThat(file.replace("\r\n ", "")).contains("§".repeat(90));
    }
}
