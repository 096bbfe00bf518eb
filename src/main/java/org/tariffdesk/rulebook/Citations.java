package org.tariffdesk.rulebook;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.tariffdesk.table.Column;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Sentences;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.Assumption;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.ScheduleName;

/** Turns rows into the reasons that answers cite. */
final class Citations {
    private final Map<String, Row> rows = new HashMap<>();
    private final Map<ScheduleName, Map<String, Reason>> reasons = new HashMap<>();

    private final Map<String, LocalDate> ended = new HashMap<>();

    Citations(Tables tables) {
        tables.get(Tables.ASSUMPTIONS).rows().stream()
                .filter(row -> row.until().isBefore(LocalDate.MAX))
                .forEach(row -> ended.put(row.id(), row.until()));
        tables.rows().forEach(row -> rows.put(row.id(), row));
        for (ScheduleName schedule : tables.vocabulary().schedules()) {
            reasons.put(schedule, new ConcurrentHashMap<>());
        }
    }

    Row row(String id) {
        return requireNonNull(rows.get(id), id);
    }

    Reason reason(Row row, ScheduleName schedule) {
        Map<String, Reason> known = requireNonNull(reasons.get(schedule));
        Reason reason = known.get(row.id());
        return reason != null ? reason : known.computeIfAbsent(row.id(), id -> cite(row, schedule));
    }

    /** Without the assumptions that had ended by that day. */
    Reason reason(Row row, Occasion at) {
        Reason reason = reason(row, at.scheduleName());
        if (ended.isEmpty() || reason.assumptions().isEmpty()) {
            return reason;
        }
        List<Assumption> standing = new ArrayList<>(reason.assumptions());
        return standing.removeIf(each -> !at.on().isBefore(ended.getOrDefault(each.id(), LocalDate.MAX)))
                ? new Reason(reason.rule(), reason.says(), reason.source(), List.copyOf(standing), reason.remedy())
                : reason;
    }

    /** A row shared by both schedules may be the text of one and borrowed by the other, so assumptions are filtered. */
    private Reason cite(Row row, ScheduleName schedule) {
        List<Assumption> assumptions = row.assumptionIds().stream()
                .map(this::row)
                .filter(assumption -> assumption.inSchedule(schedule))
                .map(assumption -> new Assumption(assumption.id(), assumption.text(Column.Role.SAYS)))
                .toList();
        String source = row.text(Column.Role.SOURCE);
        String remedy = Sentences.of(row, Column.Role.REMEDY);
        return new Reason(
                row.id(),
                Sentences.of(row, Column.Role.SAYS),
                source.isEmpty() ? "Assumption " + row.text(Column.Role.ASSUMPTION) : source,
                assumptions,
                remedy.isEmpty() ? null : remedy);
    }
}
