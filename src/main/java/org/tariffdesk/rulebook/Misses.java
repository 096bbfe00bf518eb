package org.tariffdesk.rulebook;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.RecordComponent;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Fact;
import org.tariffdesk.tariff.Records;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** Words for a case that found no row, or too many. */
final class Misses {
    private Misses() {}

    static TariffException overlap(Row first, Row second, String what) {
        return TariffException.notCovered("Rows " + first.id() + " and " + second.id() + " of the table '"
                + first.template().name() + "' both cover " + what + ", so the rulebook gives no single answer.");
    }

    static String describe(Template template, Case tested) {
        String facts = template.columns(Column.Role.CONDITION).stream()
                .map(column -> Words.uncapitalized(column.subject()) + ": " + Words.of(property(tested, column)))
                .distinct()
                .collect(joining("; "));
        return tested.at() + (facts.isEmpty() ? "" : " (" + facts + ")");
    }

    private static @Nullable Object property(Case tested, Column column) {
        Fact fact = column.fact();
        if (fact != null) {
            return Value.of(tested.at().facts().of(fact)).words();
        }
        for (RecordComponent component : tested.getClass().getRecordComponents()) {
            if (component.getName().equals(column.property())) {
                return Records.get(tested, component);
            }
        }
        return null;
    }
}
