package org.tariffdesk.table;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One whole edition of the tables, in the order of their workbooks and sheets. */
public final class Tables {
    /** The data sheet that says when each schedule begins. */
    public static final String SCHEDULES = "Schedules";
    /** The data sheet whose ids the Assumption columns cite. */
    public static final String ASSUMPTIONS = "Assumptions";

    private static final int VERSION_LENGTH = 12;

    private final Map<String, Table> byName = new LinkedHashMap<>();
    private volatile @Nullable String version;

    public Tables(Collection<Table> tables) {
        tables.forEach(table -> byName.put(table.name(), table));
    }

    public List<Table> all() {
        return List.copyOf(byName.values());
    }

    public List<Template> templates() {
        return byName.values().stream().map(Table::template).toList();
    }

    public Table get(String name) {
        return requireNonNull(byName.get(name), name);
    }

    public Optional<Table> bySlug(String slug) {
        return byName.values().stream()
                .filter(table -> table.template().slug().equals(slug))
                .findFirst();
    }

    public Map<String, List<Table>> byWorkbook() {
        return byName.values().stream()
                .collect(Collectors.groupingBy(
                        table -> table.template().settings().workbook(), LinkedHashMap::new, Collectors.toList()));
    }

    public Stream<Row> rows() {
        return byName.values().stream().flatMap(table -> table.rows().stream());
    }

    /** These tables, with the given ones in place of their namesakes. */
    public Tables with(Collection<Table> replacements) {
        return new Tables(Stream.concat(all().stream(), replacements.stream()).toList());
    }

    /** A hash of the content: the same rows give the same version, whatever file or order they came in. */
    public String version() {
        String known = version;
        if (known == null) {
            known = Hashes.of(all().stream().map(Table::fingerprint).sorted().collect(joining()))
                    .substring(0, VERSION_LENGTH);
            version = known;
        }
        return known;
    }

    /**
     * An edition of which only some tables are given; the rest are these. A table filled in this way brings along any
     * assumption that it cites, since the given ones may be from before that table existed.
     */
    public Tables completing(Collection<Table> given) {
        Tables whole = with(given);
        Set<String> names = given.stream().map(Table::name).collect(Collectors.toSet());
        Table assumptions = whole.get(ASSUMPTIONS);
        List<Row> brought = all().stream()
                .filter(table -> !names.contains(table.name()))
                .flatMap(table -> table.rows().stream())
                .flatMap(row -> row.assumptionIds().stream())
                .distinct()
                .filter(id -> assumptions.row(id).isEmpty())
                .flatMap(id -> get(ASSUMPTIONS).row(id).stream())
                .toList();
        List<Row> rows =
                Stream.concat(assumptions.rows().stream(), brought.stream()).toList();
        return brought.isEmpty()
                ? whole
                : whole.with(List.of(new Table(assumptions.template(), rows, assumptions.origin())));
    }
}
