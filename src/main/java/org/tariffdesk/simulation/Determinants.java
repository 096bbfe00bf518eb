package org.tariffdesk.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.LinePrice;
import org.tariffdesk.billing.Plan;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.SupplyName;

/** Numbers each distinct line of one side's plans, so that bills are added up in arrays and not by name. */
final class Determinants {
    record Key(RateName rate, LinePrice price) {}

    /** {@code supply} is its place among the simulation's supplies. */
    record Line(int number, int supply, Key key) {}

    private final List<SupplyName> supplies;
    private final AtomicInteger count = new AtomicInteger();
    private final Map<Key, Line> lines = new ConcurrentHashMap<>();

    Determinants(List<SupplyName> supplies) {
        this.supplies = supplies;
    }

    List<Line> lines(RateName rate, Plan plan) {
        return plan.prices().stream()
                .map(price -> lines.computeIfAbsent(
                        new Key(rate, price),
                        key -> new Line(count.getAndIncrement(), supplies.indexOf(price.supply()), key)))
                .toList();
    }

    /** One side's totals over one chunk. */
    static final class Sums {
        private record Row(Key key, Sum quantity, Sum cents) {}

        private @Nullable Row[] rows = new Row[0];

        void add(Line line, long quantity, long cents) {
            if (line.number() >= rows.length) {
                rows = Arrays.copyOf(rows, 2 * line.number() + 1);
            }
            Row row = rows[line.number()];
            if (row == null) {
                row = new Row(line.key(), new Sum(), new Sum());
                rows[line.number()] = row;
            }
            row.quantity().add(quantity);
            row.cents().add(cents);
        }

        List<Determinant> rows() {
            return Arrays.stream(rows)
                    .filter(Objects::nonNull)
                    .map(row -> new Determinant(
                            row.key().rate(),
                            row.key().price(),
                            row.quantity().quantity(),
                            row.cents().money()))
                    .toList();
        }
    }
}
