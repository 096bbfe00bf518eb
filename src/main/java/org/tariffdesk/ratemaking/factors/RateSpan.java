package org.tariffdesk.ratemaking.factors;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import org.tariffdesk.ratemaking.Maths;
import org.tariffdesk.ratemaking.Parameter;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.tariff.Figure;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** Days that bear interest at one yearly percentage. {@code until} is exclusive. */
record RateSpan(LocalDate from, LocalDate until, Figure percent) {

    /** At least one span. Where stored inputs reach days with no rate, those take the worksheet's own. */
    static List<RateSpan> between(Worksheet sheet, LocalDate from, LocalDate until, String field) {
        Occasion at = sheet.inquiry().at();
        Rulebook rulebook = sheet.inquiry().rulebook();
        List<LocalDate> ends =
                new ArrayList<>(Parameter.INTEREST_RATE.changes(rulebook, at.scheduleName(), from, until));
        ends.add(until);
        List<RateSpan> spans = new ArrayList<>();
        LocalDate day = from;
        for (LocalDate end : ends) {
            if (Parameter.INTEREST_RATE.find(rulebook, at.on(day)).isPresent()) {
                sheet.goTo(at.on(day));
            } else {
                sheet.refuseUnlessStored(TariffException.missing(
                        field, "The sheet 'Rate parameters' has no interest rate for " + Words.date(day) + "."));
            }
            spans.add(new RateSpan(
                    day, end, sheet.parameter(Parameter.INTEREST_RATE).value()));
            sheet.goTo(at);
            day = end;
        }
        return spans;
    }

    /** A month's rate: that of each of its days, averaged. */
    static Figure average(Worksheet sheet, YearMonth month, String field) {
        List<RateSpan> spans =
                between(sheet, month.atDay(1), month.plusMonths(1).atDay(1), field);
        return spans.size() == 1
                ? spans.get(0).percent
                : Maths.weighted(spans, RateSpan::percent, span -> span.daysFrom(Figure.of(span.from)));
    }

    /** Those of its days that fall on or after a day. */
    Figure daysFrom(Figure day) {
        return Figure.of(until).subtract(day.max(Figure.of(from))).max(Figure.ZERO);
    }
}
