package org.tariffdesk.ratemaking;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** The figures on the Rate parameters sheet. Each label carries its unit, since one column holds them all. */
public enum Parameter implements Term {
    RESIDENTIAL_INCREASE_LIMIT("Residential increase limit (%)"),
    SMALL_GENERAL_TRIGGER("Small general trigger (%)"),
    SMALL_GENERAL_INCREASE_LIMIT("Small general increase limit (%)"),
    INTEREST_RATE("Interest rate (%)"),
    PLANNING_YEAR_BEGINS("Planning year begins (month)"),
    NEXT_YEAR_COMMITTED_AFTER("Next year committed after (days)"),
    PROCUREMENT_TRUE_UP("Procurement true-up (month)"),
    RES_PRICE_DISCOUNT("RES price discount (%)"),
    POU_DISCOUNT_BEGINS("POU discount begins (month)"),

    FORWARDS_WINDOW("Forwards window (business days)"),
    FORWARDS_LEAD("Forwards lead (days)"),
    UNCOLLECTIBLES_HISTORY("Uncollectibles history (years)"),
    ESTIMATED_WORKING_CAPITAL("Estimated working capital ($)"),
    LOAD_CAP("Load cap (%)"),
    ISSUER_RATING_DISCOUNT("Issuer rating discount (notches)"),
    RATING_THAT_COUNTS("Rating that counts (1 is the best)"),
    LONGEST_SWAP("Longest swap (years)"),
    MOST_SWAPPED("Most load under swaps (MW)");

    private record Figure(Set<Parameter> parameter, BigDecimal amount) {}

    private final String label;

    Parameter(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }

    /** Empty if no row is in force. */
    public Optional<Cited<BigDecimal>> find(Rulebook rulebook, Occasion at) {
        return rulebook.sheet("Rate parameters", Figure.class)
                .find(at, row -> row.parameter().contains(this), Words.quoted(label))
                .map(entry -> new Cited<>(entry.value().amount(), rulebook.reason(entry.row(), at)));
    }

    /** The days after {@code from} and before {@code until} on which a row begins or ends, in order. */
    public List<LocalDate> changes(Rulebook rulebook, ScheduleName schedule, LocalDate from, LocalDate until) {
        return rulebook.sheet("Rate parameters", Figure.class).entries().stream()
                .filter(entry ->
                        entry.value().parameter().contains(this) && entry.row().inSchedule(schedule))
                .flatMap(entry -> Stream.of(entry.row().from(), entry.row().until()))
                .filter(day -> day.isAfter(from) && day.isBefore(until))
                .distinct()
                .sorted()
                .toList();
    }

    public Cited<BigDecimal> in(Rulebook rulebook, Occasion at) {
        return find(rulebook, at)
                .orElseThrow(() -> TariffException.missing(
                        null, "The sheet 'Rate parameters' has no row for " + Words.quoted(label) + " in " + at + "."));
    }
}
