package org.tariffdesk.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.tariffdesk.suppliers.Notice;

/** What a supplier knows of one account from its answers and notices alone: the days on which its service starts and ends. */
final class Belief {
    private final TreeSet<LocalDate> starts = new TreeSet<>();
    private final TreeSet<LocalDate> ends = new TreeSet<>();

    void hear(Notice notice) {
        LocalDate day = notice.effectiveOn();
        switch (notice.kind()) {
            case GAIN, START_DATE_CHANGED -> move(starts, notice.formerlyOn(), day);
            case LOSS, CLOSING, END_DATE_CHANGED -> move(ends, notice.formerlyOn(), day);
            case REINSTATEMENT ->
                assertThat(ends.remove(day)).as(notice.summary()).isTrue();
            case CANCELLATION -> {
                boolean servedBefore = serves(day.minusDays(1));
                assertThat(starts.remove(day)).as(notice.summary()).isTrue();
                if (!servedBefore && ends.higher(day) != null) {
                    ends.remove(ends.higher(day));
                }
            }
            default -> {}
        }
    }

    boolean serves(LocalDate day) {
        LocalDate start = starts.floor(day);
        LocalDate end = ends.floor(day);
        return start != null && (end == null || start.isAfter(end));
    }

    /** After a request of its own, whose answer tells it where it stands. */
    void reset(List<Tenures.Tenure> tenures) {
        starts.clear();
        ends.clear();
        tenures.forEach(tenure -> {
            starts.add(tenure.from());
            Optional.ofNullable(tenure.until()).ifPresent(ends::add);
        });
    }

    private static void move(Set<LocalDate> days, LocalDate from, LocalDate to) {
        if (from != null) {
            assertThat(days.remove(from)).as("it knew of " + from).isTrue();
        }
        days.add(to);
    }

    @Override
    public String toString() {
        return "starts " + starts + ", ends " + ends;
    }
}
