package org.tariffdesk.retail;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.tariff.Term;

/** The sheet 'Doubtful records': whether a date or an amount is so far off that a registrar must look first. */
public final class Doubts {
    public static final String SHEET = "Doubtful records";

    public enum Entered implements Term {
        UNSCHEDULED_RETURN,
        IMPORTED_DATE,
        MOVED_DATE,
        DEMAND,
        BALANCE
    }

    private record Limit(
            Set<Entered> entered,
            @Nullable Integer days,
            @Nullable BigDecimal times,
            @Nullable BigDecimal least) {}

    private final Inquiry inquiry;

    public Doubts(Inquiry inquiry) {
        this.inquiry = inquiry;
    }

    /** The row's sentence, if the day is too far from the one expected. */
    public Optional<String> date(Entered entered, LocalDate day, LocalDate expected) {
        long apart = Math.abs(ChronoUnit.DAYS.between(day, expected));
        return doubt(entered, limit -> limit.days() != null && apart > limit.days());
    }

    /** The row's sentence, if the amount is too far above the highest on record. */
    public Optional<String> amount(Entered entered, BigDecimal amount, BigDecimal highest) {
        return doubt(
                entered,
                limit -> limit.times() != null
                        && amount.compareTo(highest.multiply(limit.times())
                                        .max(requireNonNullElse(limit.least(), BigDecimal.ZERO)))
                                > 0);
    }

    private Optional<String> doubt(Entered entered, Predicate<Limit> passed) {
        return inquiry.rulebook()
                .sheet(SHEET, Limit.class)
                .find(inquiry.at(), row -> DataSheet.admits(row.entered(), entered), "'" + entered.label() + "'")
                .filter(entry -> passed.test(inquiry.heard(entry)))
                .map(entry -> inquiry.reason(entry.row()).says());
    }
}
