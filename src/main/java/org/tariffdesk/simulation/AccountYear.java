package org.tariffdesk.simulation;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.Bill;
import org.tariffdesk.billing.BillLine;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** One account before and after, month by month and line by line. {@code withResponse} is empty unless it chose to move. */
public record AccountYear(Outcome outcome, List<Month> months, List<Month> withResponse) {
    static List<Month> months(Span span, RunningYear before, RunningYear after) {
        return IntStream.range(0, span.months())
                .mapToObj(index -> Month.of(span.month(index), index, before, after))
                .toList();
    }

    /** A line of the two bills. A side that has no such line is null. */
    public record Line(
            String label,
            @Nullable BillLine baseline,
            @Nullable BillLine draft) {
        public Money change() {
            return (draft == null ? Money.ZERO : draft.amount())
                    .minus(baseline == null ? Money.ZERO : baseline.amount());
        }
    }

    /** The totals are null, and {@code failure} says why, if either side could not bill the month. */
    public record Month(
            LocalDate from,
            @Nullable Money baseline,
            @Nullable Money draft,
            List<Line> lines,
            @Nullable String failure) {
        private static Month of(YearMonth month, int index, RunningYear before, RunningYear after) {
            try {
                Bill was = before.bill(index);
                Bill now = after.bill(index);
                return new Month(month.atDay(1), was.total(), now.total(), pair(was.lines(), now.lines()), null);
            } catch (TariffException e) {
                return new Month(month.atDay(1), null, null, List.of(), e.problem());
            }
        }

        public String name() {
            return Words.month(from.getMonth()) + " " + from.getYear();
        }

        public Money change() {
            return baseline == null || draft == null ? Money.ZERO : draft.minus(baseline);
        }

        private static List<Line> pair(List<BillLine> before, List<BillLine> after) {
            List<BillLine> unpaired = new ArrayList<>(after);
            List<Line> lines = new ArrayList<>();
            for (BillLine was : before) {
                Optional<BillLine> now = unpaired.stream()
                        .filter(line -> line.label().equals(was.label()))
                        .findFirst();
                now.ifPresent(unpaired::remove);
                lines.add(new Line(was.label(), was, now.orElse(null)));
            }
            unpaired.forEach(now -> lines.add(new Line(now.label(), null, now)));
            return lines;
        }
    }
}
