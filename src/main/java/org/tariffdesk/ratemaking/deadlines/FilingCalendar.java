package org.tariffdesk.ratemaking.deadlines;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Answer;
import org.tariffdesk.ratemaking.Calculation;
import org.tariffdesk.ratemaking.Cited;
import org.tariffdesk.ratemaking.Formula;
import org.tariffdesk.ratemaking.Require;
import org.tariffdesk.ratemaking.Worksheet;
import org.tariffdesk.ratemaking.factors.FactorKind;
import org.tariffdesk.ratemaking.factors.FactorTerms;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.Words;

/** The deadlines that fall between two days. */
public record FilingCalendar(@Label("Deadlines") List<Deadline> deadlines) implements Answer {
    public static final Calculation<Asked, FilingCalendar> CALCULATION = new Calculation<>(
            "filing-calendar",
            "Deadlines between two days",
            "The filing calendar as a workpaper, for events that you name.",
            "",
            Asked.class,
            FilingCalendar.class,
            FilingCalendar::work);

    private static final int MOST_YEARS = 10;
    private static final int MOST_EVENTS = 1000;
    /** No row's count reaches further than this from its start. */
    private static final int MARGIN_YEARS = 2;

    public record Asked(
            @Label("First day") LocalDate from,
            @Label("Last day") LocalDate through,

            @Label(value = "Only for schedule", hint = "Both, if not given.") @Nullable
            Schedule under,

            @Label(value = "Events", hint = "Such as an auction, from which deadlines are counted.") @Nullable
            List<Event> events) {}

    public record Event(
            @Label("Event") Trigger event, @Label("Day") LocalDate day) {}

    public record Deadline(
            @Label("Due on") LocalDate dueOn,
            @Label("Deadline") String title,
            @Label("Who") String who,
            @Label("Schedule") Schedule schedule,
            @Label("Counted from") LocalDate countedFrom,
            @Label("Late-filing rule") @Nullable Filing filing,
            @Label("Row") String rule,
            @Label("Says") String says,
            @Label("Clause") String source) {}

    private record Found(Deadline deadline, Trigger trigger, Reason reason) {}

    private static FilingCalendar work(Worksheet sheet, Asked asked) {
        sheet.begin(Formula.FILING_CALENDAR, asked.through(), "through");
        Require.that(!asked.through().isBefore(asked.from()), "through", "This is before the first day.");
        Require.that(
                asked.from().plusYears(MOST_YEARS).isAfter(asked.through()),
                "through",
                "Ask for at most " + MOST_YEARS + " years at a time.");
        List<Event> events = requireNonNullElse(asked.events(), List.of());
        Require.atMost(events, MOST_EVENTS, "events");
        IntStream.range(0, events.size())
                .forEach(i -> Require.that(
                        events.get(i).event().isEvent(),
                        Require.item("events", i, "event"),
                        "This recurs by itself, so it needs no day."));
        List<Found> found = new ArrayList<>();
        for (DataSheet.Entry<DeadlineRule> entry : sheet.inquiry()
                .rulebook()
                .sheet(DeadlineRule.SHEET, DeadlineRule.class)
                .entries()) {
            Arrays.stream(Schedule.values())
                    .filter(schedule ->
                            entry.row().inSchedule(schedule) && (asked.under() == null || asked.under() == schedule))
                    .findFirst()
                    .ifPresent(schedule -> found.addAll(occurrences(sheet, asked, entry, schedule)));
        }
        found.sort(Comparator.comparing((Found each) -> each.deadline().dueOn())
                .thenComparing(each -> each.deadline().rule()));
        Worksheet.Section part = sheet.section("Deadlines", "Due on", "Who", "Counted from");
        found.forEach(each -> part.line(
                each.deadline().title(),
                each.reason().says(),
                each.reason(),
                each.deadline().dueOn(),
                each.deadline().who(),
                each.trigger().isEvent()
                        ? each.trigger().label() + ", "
                                + Words.date(each.deadline().countedFrom())
                        : each.trigger()));
        return new FilingCalendar(found.stream().map(Found::deadline).toList());
    }

    private static List<Found> occurrences(
            Worksheet sheet, Asked asked, DataSheet.Entry<DeadlineRule> entry, Schedule schedule) {
        DeadlineRule rule = entry.value();
        sheet.goTo(new Occasion(schedule, asked.through()));

        List<Found> found = new ArrayList<>();
        for (LocalDate start : starts(sheet, asked, entry)) {
            // The table that sets a day need not cover an event that this row does not.
            Cited<LocalDate> counted = rule.trigger().isEvent() && !entry.row().inForceOn(start)
                    ? null
                    : DeadlineRule.due(sheet, entry, start).orElse(null);
            if (counted == null) {
                continue;
            }
            LocalDate due = counted.value();
            if ((rule.trigger().isEvent() || entry.row().inForceOn(due))
                    && !due.isBefore(asked.from())
                    && !due.isAfter(asked.through())) {
                Reason reason = counted.reason();
                sheet.inquiry().heard(entry);
                found.add(new Found(
                        new Deadline(
                                due,
                                rule.title(),
                                rule.who(),
                                schedule,
                                start,
                                rule.filing(),
                                reason.rule(),
                                reason.says(),
                                reason.source()),
                        rule.trigger(),
                        reason));
            }
        }
        found.stream().findFirst().ifPresent(first -> sheet.inquiry().explain().because(first.reason()));
        return found;
    }

    private static List<LocalDate> starts(Worksheet sheet, Asked asked, DataSheet.Entry<DeadlineRule> entry) {
        LocalDate first = Year.from(asked.from()).minusYears(MARGIN_YEARS).atDay(1);
        LocalDate last = asked.through().plusYears(MARGIN_YEARS);
        Trigger trigger = entry.value().trigger();
        return switch (trigger) {
            case EACH_MONTH -> first.datesUntil(last, Period.ofMonths(1)).toList();
            case EACH_YEAR -> first.datesUntil(last, Period.ofYears(1)).toList();
            case PEA_YEAR_BILLED ->
                first.datesUntil(last, Period.ofYears(1))
                        .filter(entry.row()::inForceOn)
                        .map(year -> {
                            sheet.goTo(sheet.inquiry().at().on(year));
                            FactorTerms terms =
                                    FactorTerms.of(sheet, FactorKind.PEA).value();
                            return terms.effective(terms.yearEnding(YearMonth.from(year)))
                                    .atEndOfMonth();
                        })
                        .toList();
            default ->
                Objects.<List<Event>>requireNonNullElse(asked.events(), List.of()).stream()
                        .filter(event -> event.event() == trigger)
                        .map(Event::day)
                        .distinct()
                        .toList();
        };
    }

    @Override
    public String summary() {
        return deadlines.isEmpty()
                ? "Nothing is due in these days."
                : "The first of " + Words.count(deadlines.size(), "deadline") + " is on "
                        + Words.date(deadlines.get(0).dueOn()) + ": "
                        + Words.uncapitalized(deadlines.get(0).title()) + ".";
    }
}
