package org.tariffdesk.rulebook;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Fact;
import org.tariffdesk.tariff.FactValue;
import org.tariffdesk.tariff.Facts;

/**
 * Cuts an account down to what the tables can tell apart, so that accounts which are answered alike share a cache key.
 * It keeps every fact unless the tables show that it may go, so a new fact or column is never dropped.
 */
public final class Likeness {
    private static final BigDecimal HALF = new BigDecimal("0.5");

    /** {@code limits} are the figures that its columns hold, if it is a number. */
    private record Tested(Set<Fact> asDeclared, NavigableSet<BigDecimal> limits) {}

    private final Map<String, Tested> tested = new HashMap<>();
    private final Map<String, NavigableSet<BigDecimal>> byUnit = new HashMap<>();

    /** Alike in every one of these editions. */
    public Likeness(List<Tables> editions) {
        editions.stream().flatMap(Tables::rows).forEach(row -> {
            for (Column column : row.template().columns()) {
                Fact fact = column.fact();
                Value value = row.get(column);
                if (fact != null && !(value instanceof Value.Blank)) {
                    Tested known =
                            tested.computeIfAbsent(fact.name(), name -> new Tested(new HashSet<>(), new TreeSet<>()));
                    known.asDeclared().add(fact);
                    if (value instanceof Value.Amount limit) {
                        known.limits().add(limit.number());
                    }
                } else if (value instanceof Value.Amount figure
                        && row.template().rules() != null) {
                    // DRL compares an account's own figures with outcomes too, so those go by unit, not by column.
                    byUnit.computeIfAbsent(column.unit(), unit -> new TreeSet<>())
                            .add(figure.number());
                }
            }
        });
    }

    public static Likeness of(Rulebook rulebook) {
        return rulebook.derived(Likeness.class, edition -> new Likeness(List.of(edition.tables())));
    }

    /** A generator's rating stays as it is, since load is split by it. */
    public Account of(Account account) {
        if (!hasFigures(account)) {
            return account;
        }
        return account.toBuilder()
                .peakKw(figure("kW", account.peakKw()))
                .annualKwh(figure("kWh", account.annualKwh()))
                .serviceVolts(figure("volts", account.serviceVolts()))
                .facts(of(account.facts()))
                .build();
    }

    /** Whether {@link #of(Account)} has anything to cut. */
    public static boolean hasFigures(Account account) {
        return account.peakKw() != null
                || account.annualKwh() != null
                || account.serviceVolts() != null
                || !account.facts().isEmpty();
    }

    /** A figure that every decision-table row in that unit treats as it treats this one. */
    public @Nullable BigDecimal figure(String unit, @Nullable BigDecimal figure) {
        return figure == null ? null : between(figures(unit), figure);
    }

    /** Every number that a decision table states in that unit. */
    public NavigableSet<BigDecimal> figures(String unit) {
        return byUnit.getOrDefault(unit, Collections.emptyNavigableSet());
    }

    private Facts of(Facts given) {
        if (given.isEmpty()) {
            return given;
        }
        Map<String, FactValue> kept = new HashMap<>();
        given.values().forEach((name, value) -> {
            Tested known = tested.get(name);
            if (known != null) {
                FactValue alike = value instanceof FactValue.Amount amount ? number(known, amount) : value;
                boolean sound = known.asDeclared().stream().allMatch(fact -> fact.admits(value) && fact.admits(alike));
                kept.put(name, sound ? alike : value);
            }
        });
        return new Facts(kept);
    }

    /** The stand-in must itself be a value that the fact can have. */
    private static FactValue number(Tested known, FactValue.Amount amount) {
        Fact fact = known.asDeclared().iterator().next();
        BigDecimal figure = amount.number();
        if (known.limits().contains(figure)) {
            return amount;
        }
        BigDecimal low = known.limits().lower(figure);
        BigDecimal high = known.limits().higher(figure);
        if (low == null || high == null) {
            return new FactValue.Amount(BigDecimal.valueOf(low == null ? fact.least() : fact.most()));
        }
        return new FactValue.Amount(
                fact.type() == Fact.Type.WHOLE_NUMBER
                        ? low.add(BigDecimal.ONE)
                        : low.add(high).multiply(HALF));
    }

    private static BigDecimal between(NavigableSet<BigDecimal> limits, BigDecimal figure) {
        BigDecimal low = limits.floor(figure);
        BigDecimal high = limits.ceiling(figure);
        if (low != null && low.compareTo(figure) == 0) {
            return low;
        }
        low = requireNonNullElse(low, BigDecimal.ZERO);
        return high == null ? low.add(BigDecimal.ONE) : low.add(high).multiply(HALF);
    }
}
