package org.tariffdesk.switching;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.Refusals;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.table.Row;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/**
 * A published change that moves the first day on which a refused switch can take effect. The rows in force on the day
 * that the customer asks decide, so that day is found by asking again as each refusing row ends.
 *
 * @param earliest null if the switch is then refused outright
 */
record ChangeToCome(@Nullable LocalDate earliest, String words) {

    /** One asking, with the first later day on which its refusal could be another. */
    record Asking(Inquiry inquiry, Switch answer, LocalDate changesOn) {

        static Asking of(Inquiry inquiry, Function<Inquiry, Switch> ask) {
            List<Row> fired = new ArrayList<>();
            Switch answer = ask.apply(inquiry.heardBy(fired::add));
            if (answer.allowed() || answer.refusals().contains(SwitchRefusal.ALREADY_ON_OPTION)) {
                return new Asking(inquiry, answer, LocalDate.MAX);
            }
            // A wait can be upset by any rule on its way, or by a new refusal. A plain no lasts as long as its own row.
            Stream<LocalDate> days = answer.notUntil() == null
                    ? refusing(inquiry, fired).map(Row::until)
                    : Stream.concat(
                            fired.stream()
                                    .filter(row -> row.template().rules() != null)
                                    .map(Row::until),
                            Refusals.beginnings(inquiry));
            return new Asking(
                    inquiry,
                    answer,
                    days.filter(inquiry.at().on()::isBefore)
                            .min(Comparator.naturalOrder())
                            .orElse(LocalDate.MAX));
        }

        private static Stream<Row> refusing(Inquiry inquiry, List<Row> fired) {
            Set<String> ids = inquiry.explain().reasons().stream()
                    .filter(reason -> reason.remedy() != null)
                    .map(Reason::rule)
                    .collect(Collectors.toSet());
            return fired.stream().filter(row -> ids.contains(row.id()));
        }

        @Nullable
        LocalDate firstDay() {
            return answer.allowed() ? answer.effectiveOn() : answer.notUntil();
        }

        /** Not if the customer can ask, and be accepted, before the change. */
        private boolean isOvertaken(Function<Inquiry, Switch> ask) {
            LocalDate day = firstDay();
            if (changesOn.equals(LocalDate.MAX) || day == null) {
                return changesOn.isBefore(LocalDate.MAX);
            }
            return !changesOn.isAfter(day)
                    && !ask.apply(inquiry.apart().on(changesOn.minusDays(1))).allowed();
        }
    }

    static Optional<ChangeToCome> of(Asking today, Function<Inquiry, Switch> ask) {
        Asking last = today;
        LocalDate decisive = null;
        try {
            while (last.isOvertaken(ask)) {
                Asking next = Asking.of(today.inquiry.apart().on(last.changesOn), ask);
                decisive = Objects.equals(next.firstDay(), last.firstDay()) ? decisive : last.changesOn;
                last = next;
            }
        } catch (TariffException uncovered) {
            return last.changesOn.isAfter(requireNonNullElse(last.firstDay(), LocalDate.MAX))
                    ? Optional.empty()
                    : Optional.of(
                            new ChangeToCome(last.firstDay(), changes(last.changesOn) + " Ask again as of that day."));
        }
        return decisive == null || Objects.equals(last.firstDay(), today.firstDay())
                ? Optional.empty()
                : Optional.of(new ChangeToCome(last.firstDay(), words(today, last, decisive)));
    }

    private static String words(Asking today, Asking last, LocalDate day) {
        Set<String> known =
                today.inquiry.explain().reasons().stream().map(Reason::rule).collect(Collectors.toSet());
        String rule = last.inquiry.explain().reasons().stream()
                .filter(reason -> !known.contains(reason.rule()) && begins(last.inquiry, reason, day))
                .map(reason -> " " + reason.says())
                .collect(Collectors.joining());
        LocalDate first = last.firstDay();
        return changes(day)
                + rule
                + (first == null
                        ? " That rules the switch out before the wait is over."
                        : last.answer.allowed()
                                ? " Asked for on that day, the switch takes effect on " + Words.date(first) + "."
                                : " The wait then ends on " + Words.date(first) + ".");
    }

    private static boolean begins(Inquiry inquiry, Reason reason, LocalDate day) {
        return inquiry.rulebook()
                .tables()
                .rows()
                .anyMatch(row -> row.id().equals(reason.rule()) && row.from().equals(day));
    }

    private static String changes(LocalDate day) {
        return "The tariff changes on " + Words.date(day) + ".";
    }
}
