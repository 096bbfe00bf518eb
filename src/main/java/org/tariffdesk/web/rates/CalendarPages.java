package org.tariffdesk.web.rates;

import static java.util.Objects.requireNonNullElse;

import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;
import org.tariffdesk.access.User;
import org.tariffdesk.filings.CalendarEvents;
import org.tariffdesk.filings.Ledgers;
import org.tariffdesk.question.Reply;
import org.tariffdesk.ratemaking.deadlines.FilingCalendar;
import org.tariffdesk.ratemaking.deadlines.ICalendar;
import org.tariffdesk.ratemaking.deadlines.Trigger;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.store.Refused;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.web.Attempt;
import org.tariffdesk.web.Downloads;

@Controller
class CalendarPages {
    private static final String PATH = "/rates/calendar";
    private static final MediaType CALENDAR = new MediaType("text", "calendar", StandardCharsets.UTF_8);

    /** Left out, the days are the year from today. */
    record Span(
            @Nullable LocalDate from,
            @Nullable LocalDate through,
            @Nullable Schedule under) {}

    private final CalendarEvents events;
    private final Clock clock;

    CalendarPages(CalendarEvents events, Clock clock) {
        this.events = events;
        this.clock = clock;
    }

    @GetMapping(PATH)
    String calendar(Span span, Model model) {
        Reply<FilingCalendar> reply = reply(span);
        model.addAttribute("from", from(span))
                .addAttribute("through", through(span))
                .addAttribute("under", span.under())
                .addAttribute("schedules", Schedule.values())
                .addAttribute("events", events.all())
                .addAttribute(
                        "kinds",
                        Arrays.stream(Trigger.values()).filter(Trigger::isEvent).toList());
        if (reply instanceof Reply.Answered<FilingCalendar> answered) {
            model.addAttribute("summary", answered.answer().summary())
                    .addAttribute(
                            "months",
                            answered.answer().deadlines().stream()
                                    .collect(Collectors.groupingBy(
                                            deadline -> Ledgers.words(YearMonth.from(deadline.dueOn())),
                                            LinkedHashMap::new,
                                            Collectors.toList())));
        } else if (reply instanceof Reply.Failed<FilingCalendar> failed) {
            model.addAttribute("problem", failed.problem());
        }
        return "rates/calendar";
    }

    @GetMapping(PATH + ".ics")
    ResponseEntity<byte[]> export(Span span) {
        if (!(reply(span) instanceof Reply.Answered<FilingCalendar> answered)) {
            throw new NotFound("calendar for these days");
        }
        return Downloads.of(
                "tariff-filings.ics",
                CALENDAR,
                ICalendar.of(answered.answer(), clock.instant()).getBytes(StandardCharsets.UTF_8));
    }

    @PostMapping(PATH + "/events")
    String add(
            @AuthenticationPrincipal User user,
            @RequestParam Trigger event,
            @RequestParam(defaultValue = "") String day,
            RedirectAttributes flash) {
        return Attempt.of(flash, PATH, Map.of("event", event.name(), "day", day), () -> {
            events.add(user, event, day("day", day));
            return new Attempt.Done(PATH, "The event is added, with its deadlines.");
        });
    }

    @PostMapping(PATH + "/events/{id}/remove")
    String remove(@AuthenticationPrincipal User user, @PathVariable long id, RedirectAttributes flash) {
        return Attempt.of(flash, PATH, Map.of(), () -> {
            events.remove(user, id);
            return new Attempt.Done(PATH, "The event is removed.");
        });
    }

    static LocalDate day(String field, String typed) {
        try {
            return Dates.parse(Cell.typed(Refused.text(field, typed, Byte.MAX_VALUE)));
        } catch (BadValue bad) {
            throw new Refused(field, bad.problem() + " " + bad.suggestion());
        }
    }

    private Reply<FilingCalendar> reply(Span span) {
        return events.calendar(from(span), through(span), span.under());
    }

    private LocalDate from(Span span) {
        return requireNonNullElse(span.from(), LocalDate.now(clock));
    }

    private LocalDate through(Span span) {
        // A first day too late to be real is refused by the calendar, so it needs no year after it.
        LocalDate from = from(span);
        return requireNonNullElse(
                span.through(),
                from.getYear() > Dates.LAST_YEAR ? from : from.plusYears(1).minusDays(1));
    }
}
