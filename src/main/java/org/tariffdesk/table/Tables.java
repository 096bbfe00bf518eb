package org.tariffdesk.table;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.tariff.Vocabulary;

/** One whole edition of the tables, in the order of their workbooks and sheets. */
public final class Tables {
    /** The data sheet that says when each schedule begins. */
    public static final String SCHEDULES = "Schedules";
    /** The data sheet whose ids the Assumption columns cite. */
    public static final String ASSUMPTIONS = "Assumptions";

    public static final String NAMES = "Names";
    public static final String FACTS = "Facts";
    public static final String PERIODS = "Periods";
    public static final String METER_READS = "Meter reads";

    public static final String TYPICAL_CUSTOMERS = "Typical customers";

    private static final Set<String> SINCE_FORMAT_1 = Set.of(
            TYPICAL_CUSTOMERS,
            NAMES,
            FACTS,
            PERIODS,
            "Refusals",
            "Proration",
            "Doubtful records",
            "Group demand",
            "POU billing cycle",
            "POU disputed bills",
            "Review limits",
            "Usual bills",
            "Likely usage",
            "Single bill payments");
    private static final int VERSION_LENGTH = 12;

    private final Map<String, Table> byName = new LinkedHashMap<>();
    private volatile @Nullable String version;
    private volatile @Nullable Vocabulary vocabulary;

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

    /** What the Names and Facts sheets declare. */
    public Vocabulary vocabulary() {
        Vocabulary known = vocabulary;
        if (known == null) {
            known = declared(new ArrayList<>());
            vocabulary = known;
        }
        return known;
    }

    Vocabulary declared(List<Problem> problems) {
        Table names = byName.get(NAMES);
        Table facts = byName.get(FACTS);
        Vocabulary read = new Vocabulary(
                names == null || names.rows().isEmpty() ? List.of() : NamesSheet.read(names, templates(), problems),
                facts == null ? List.of() : FactsSheet.read(facts, templates(), problems));
        return read.isEmpty() ? Vocabulary.BUILT_IN : read;
    }

    /** These tables, with the given ones in place of their namesakes, and every cell read by what is then declared. */
    public Tables with(Collection<Table> replacements) {
        Tables mixed =
                new Tables(Stream.concat(all().stream(), replacements.stream()).toList());
        Vocabulary declared = mixed.vocabulary();
        Tables edition =
                new Tables(mixed.all().stream().map(table -> table.in(declared)).toList());
        edition.vocabulary = declared;
        return edition;
    }

    /** A hash of the content: the same rows give the same version, whatever file or order they came in. */
    public String version() {
        String known = version;
        if (known == null) {
            known = Hashes.of(all().stream()
                            .filter(table -> !table.rows().isEmpty())
                            .map(Table::fingerprint)
                            .sorted()
                            .collect(joining()))
                    .substring(0, VERSION_LENGTH);
            version = known;
        }
        return known;
    }

    /**
     * An edition of which only some tables are given; the rest are these. A table filled in this way brings along any
     * assumption that it cites, since the given ones may be from before that table existed. A whole edition of format 1
     * stays as it was, with no rows in the later tables.
     */
    public Tables completing(Collection<Table> given) {
        Set<String> names = given.stream().map(Table::name).collect(Collectors.toSet());
        if (byName.keySet().stream().allMatch(name -> names.contains(name) != SINCE_FORMAT_1.contains(name))) {
            return with(Stream.concat(
                            given.stream(),
                            SINCE_FORMAT_1.stream()
                                    .map(name -> Table.of(get(name).template(), List.of())))
                    .toList());
        }
        Tables whole = with(given);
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
