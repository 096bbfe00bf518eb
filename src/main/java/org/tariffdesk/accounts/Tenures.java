package org.tariffdesk.accounts;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.eligibility.BillingMethod;

/** When each supplier serves each of an account's service points, if every recorded change goes ahead. */
final class Tenures {
    /** {@code until} is the first day without the supplier, and null if none is set. {@code billing} is by its first day. */
    record Tenure(
            String supplier,
            String point,
            LocalDate from,
            @Nullable LocalDate until,
            NavigableMap<LocalDate, BillingMethod> billing) {
        boolean overlaps(Tenure other) {
            return supplier.equals(other.supplier)
                    && point.equals(other.point)
                    && (until == null || other.from.isBefore(until))
                    && (other.until == null || from.isBefore(other.until));
        }

        private Tenure ending(@Nullable LocalDate day) {
            return new Tenure(supplier, point, from, day, billing);
        }
    }

    private Tenures() {}

    static List<Tenure> of(History stored) {
        History ahead = Projection.recorded(stored);
        LocalDate ends = stored.customer().endsOn();
        List<LocalDate> days = Stream.concat(
                        Stream.of(stored.customer().since()),
                        ahead.changes().stream().map(SupplyChange::effectiveOn))
                .filter(day -> !day.isBefore(stored.customer().since()) && (ends == null || day.isBefore(ends)))
                .distinct()
                .sorted()
                .toList();
        List<Tenure> tenures = new ArrayList<>();
        for (String point : stored.pointNumbers()) {
            walk(
                    point,
                    days,
                    ends,
                    day -> ahead.holdings(day, List.of(point)).get(0).arrangement(),
                    tenures);
            walk(point, days, ends, day -> ahead.metered(day).arrangement(), tenures);
        }
        return tenures;
    }

    private static void walk(
            String point,
            List<LocalDate> days,
            @Nullable LocalDate ends,
            Function<LocalDate, Arrangement> on,
            List<Tenure> tenures) {
        Tenure open = null;
        for (LocalDate day : days) {
            Arrangement held = on.apply(day);
            if (open != null && !open.supplier().equals(held.supplier())) {
                tenures.add(open.ending(day));
                open = null;
            }
            if (held.supplier() != null) {
                open = open != null ? open : new Tenure(held.supplier(), point, day, null, new TreeMap<>());
                if (held.billing() != null
                        && (open.billing().isEmpty()
                                || open.billing().lastEntry().getValue() != held.billing())) {
                    open.billing().put(day, held.billing());
                }
            }
        }
        if (open != null) {
            tenures.add(open.ending(ends));
        }
    }
}
