package org.tariffdesk.rulebook;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Template;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Name;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Vocabulary;

/** The rows that fired in one run of the rules. Every table row reports here, and gets its reason in return. */
public final class Trace {
    private record Hit(Row row, Case tested) {}

    private final Citations citations;
    private final Vocabulary vocabulary;
    private final Consumer<Row> listener;
    private final List<Hit> hits = new ArrayList<>();

    Trace(Citations citations, Vocabulary vocabulary, Consumer<Row> listener) {
        this.vocabulary = vocabulary;
        this.citations = citations;
        this.listener = listener;
    }

    public Reason fired(String id, Case tested) {
        Row row = citations.row(id);
        Template template = row.template();
        Row rival = template.settings().matches() == Template.Matches.ALL ? null : hit(template, tested);
        if (rival != null) {
            throw Misses.overlap(rival, row, Misses.describe(template, tested));
        }
        hits.add(new Hit(row, tested));
        listener.accept(row);
        return citations.reason(row, tested.at());
    }

    /** An outcome's name, or null for None. Editions share compiled rules, so each must be asked for its own names. */
    public <T extends Name> @Nullable T name(Class<? extends T> builtIn, String cell) {
        List<T> names = names(builtIn, cell);
        return names.isEmpty() ? null : names.get(0);
    }

    @SuppressWarnings("unchecked") // A vocabulary gives only names of the enum's own kind.
    public <T extends Name> List<T> names(Class<? extends T> builtIn, String cell) {
        return cell.equals(Value.NONE) ? List.of() : (List<T>) (List<?>) vocabulary.named(builtIn, cell);
    }

    void requireRow(Template template, Case tested) {
        if (hit(template, tested) == null) {
            throw TariffException.notCovered(
                    "No row of the table '" + template.name() + "' covers " + Misses.describe(template, tested) + ".");
        }
    }

    @SuppressWarnings("ReferenceEquality") // Two service points may be equal, and each needs a row of its own.
    private @Nullable Row hit(Template template, Case tested) {
        for (Hit hit : hits) {
            if (hit.tested() == tested && hit.row().template() == template) {
                return hit.row();
            }
        }
        return null;
    }
}
