package org.tariffdesk.analysis;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Declaration;
import org.tariffdesk.tariff.NameKind;

/** The rows that a new name falls under without being named, because their cell is blank or lists only exceptions. */
final class Inheritance {
    private Inheritance() {}

    /** Empty if there are none. */
    static Optional<String> of(Declaration declared, Tables tables) {
        NameKind kind = NameKind.of(declared.name());
        List<String> inherited = tables.all().stream()
                .filter(table -> table.template().decides()
                        && !table.name().equals(Tables.NAMES)
                        && !table.name().equals(Tables.FACTS))
                .flatMap(table -> {
                    List<String> ids = table.rows().stream()
                            .filter(row -> row.until().isAfter(declared.from()) && meets(row, declared, kind, tables))
                            .map(Row::id)
                            .toList();
                    return ids.isEmpty()
                            ? Stream.empty()
                            : Stream.of(table.name() + " (" + String.join(", ", ids) + ")");
                })
                .toList();
        return inherited.isEmpty()
                ? Optional.empty()
                : Optional.of(declared.name().label() + " also falls under rows that apply to any " + kind.noun() + ": "
                        + String.join("; ", inherited));
    }

    private static boolean meets(Row row, Declaration declared, NameKind kind, Tables tables) {
        return tables.vocabulary().schedules().stream()
                        .anyMatch(schedule -> declared.isIn(schedule) && row.inSchedule(schedule))
                && row.template().columns().stream()
                        .filter(column ->
                                column.blankMeansAny() && column.nameKind().equals(Optional.of(kind)))
                        .map(row::get)
                        .anyMatch(cell -> cell instanceof Value.Blank
                                || (cell instanceof Value.Chosen some
                                        && !some.but().isEmpty()
                                        && some.terms().contains(declared.name())));
    }
}
