package org.tariffdesk.metering;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tariff.Words;

/** Settles whether dates such as 01/07/2025 begin with the month, as they do unless a file's own dates show otherwise. */
final class DateOrders {
    private DateOrders() {}

    /** Null leaves it to the rules for any table. {@code rows} counts the rows that the columns' samples are from. */
    static ReadAs.@Nullable DateOrder of(List<Column> dated, int rows, HowRead how) {
        List<Cell> sample = dated.size() == 1 ? dated.get(0).sample() : List.of();
        if (sample.isEmpty() || TimeCells.slashed(sample.get(0)).isEmpty()) {
            return null;
        }
        List<List<Integer>> dates = sample.stream()
                .flatMap(cell -> TimeCells.slashed(cell).stream())
                .distinct()
                .toList();
        boolean dayFirst = dates.stream().anyMatch(date -> date.get(0) > 12);
        if (dates.stream().anyMatch(date -> date.get(1) > 12)) {
            return null;
        }
        // One mistyped date among sound ones is a fault of its cell, and no evidence.
        boolean sameMonth = dates.stream().map(date -> date.get(1)).distinct().count()
                < dates.stream().map(date -> date.get(0)).distinct().count();
        if (dayFirst
                && (sameMonth || dates.stream().filter(date -> date.get(0) > 12).count() * 2 >= dates.size())) {
            return ReadAs.DateOrder.DAY_FIRST;
        }
        boolean oneDayOfEach = dates.size() > 1
                && dates.stream().map(date -> date.get(1)).distinct().count() == 1;
        boolean twelveFirsts =
                rows == 12 && dates.size() == 12 && dates.stream().allMatch(date -> date.get(0) == 1);
        if (twelveFirsts
                || (oneDayOfEach
                        && (rows >= 12 * dates.size()
                                || (dates.size() > 2
                                        && dates.get(0).get(1) > 1
                                        && TimeTitles.role(dated.get(0).title()) == null
                                        && !dated.get(0).title().words().matches(".*(read|bill).*"))))) {
            throw new Unsettled(
                    "dates",
                    "Its dates, such as "
                            + Words.quoted(sample.get(sample.size() - 1).trimmed())
                            + ", are days in a row or one day in each month, as the month or the day is written first. Which comes first?");
        }
        if (sample.get(0).kind() == Cell.Kind.TEXT_DECIMAL_COMMA
                && dates.stream().anyMatch(date -> !date.get(0).equals(date.get(1)))) {
            how.warn("Dates were read month first, although files with decimal commas often have the day first.");
        }
        return null;
    }
}
