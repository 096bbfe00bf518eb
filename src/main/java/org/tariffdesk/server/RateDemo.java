package org.tariffdesk.server;

import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;
import org.tariffdesk.access.User;
import org.tariffdesk.filings.CalendarEvents;
import org.tariffdesk.filings.LedgerBook;
import org.tariffdesk.filings.Ledgers;
import org.tariffdesk.filings.Workpapers;
import org.tariffdesk.procurement.Auction;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.Example;
import org.tariffdesk.ratemaking.deadlines.FilingCalendar;
import org.tariffdesk.ratemaking.deadlines.Trigger;
import org.tariffdesk.ratemaking.factors.Ledger;
import org.tariffdesk.ratemaking.per.PurchasedCharges;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The demo's rate making, from the worked examples: a PEA ledger, an auction's calendar and two workpapers. */
@Component
class RateDemo {
    private static final int OPEN_MONTHS = 1;
    private static final int FILING_LEAD_DAYS = 15;

    private final Workpapers workpapers;
    private final Ledgers ledgers;
    private final CalendarEvents events;
    private final Clock clock;

    RateDemo(Workpapers workpapers, Ledgers ledgers, CalendarEvents events, Clock clock) {
        this.workpapers = workpapers;
        this.ledgers = ledgers;
        this.events = events;
        this.clock = clock;
    }

    /** One transaction, so that a start cut short leaves nothing half made. */
    @Transactional
    public void fill(User editor) {
        if (!workpapers.search(null, null).isEmpty()) {
            return;
        }
        for (Calculation<?, ?> calculation : List.of(PurchasedCharges.CALCULATION, Auction.CALCULATION)) {
            workpapers.require(editor, calculation, example(calculation), true);
        }
        if (events.all().isEmpty()) {
            example(FilingCalendar.CALCULATION)
                    .path("events")
                    .forEach(event -> events.add(
                            editor,
                            Trigger.valueOf(event.path("event").asString()),
                            LocalDate.parse(event.path("day").asString())));
        }
        LedgerBook book = LedgerBook.PEA;
        if (ledgers.view(book).entries().isEmpty()) {
            int revision = ledgers.view(book).revision();
            for (JsonNode month : example(Ledger.CALCULATION).path("months")) {
                ledgers.enter(editor, book, revision++, (ObjectNode) month);
            }
            List<Ledger.Period> periods = ledgers.view(book).periods();
            for (Ledger.Period period : periods.subList(0, periods.size() - OPEN_MONTHS)) {
                LocalDate postmark = period.effectiveOn().minusDays(FILING_LEAD_DAYS);
                if (postmark.isBefore(LocalDate.now(clock))) {
                    ledgers.file(editor, book, revision++, postmark, false);
                }
            }
        }
    }

    private static ObjectNode example(Calculation<?, ?> calculation) {
        return Example.of(calculation).get(0).request();
    }
}
