package org.tariffdesk.governance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.store.Refused;
import org.tariffdesk.table.FaultyTables;
import org.tariffdesk.table.Hashes;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.TablesReader;
import org.tariffdesk.tabular.CsvText;
import org.tariffdesk.tabular.Grids;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.workbook.Shipped;

/** Stores whole sets of tables under the hash of their content. Only cells are stored; templates are this build's. */
@Service
public class Editions {
    private final JdbcClient jdbc;
    private final Cache<String, Tables> editions =
            Caffeine.newBuilder().maximumSize(30).build();
    private final Cache<Read, Table> tables = Caffeine.newBuilder().weakValues().build();
    private final Cache<String, Rulebook> rulebooks =
            Caffeine.newBuilder().maximumSize(4).executor(Runnable::run).build();

    private record Part(String name, String content) {}

    private record Read(Part part, Vocabulary vocabulary) {}

    Editions(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    String store(Tables edition) {
        Map<Part, String> parts = new LinkedHashMap<>();
        for (Table table : edition.all()) {
            // The revision lets a later release tell that a column it added is rightly missing.
            String csv = "sep=,\nTemplate," + table.template().settings().revision() + "\n" + CsvText.of(table.body());
            parts.put(new Part(table.name(), Hashes.of(table.name() + csv)), csv);
        }
        String id =
                Hashes.of(parts.keySet().stream().map(Part::content).sorted().collect(joining()));
        // Two editors may make the same change at once, and the second must then find it stored.
        lock();
        if (parts(id).isEmpty()) {
            parts.forEach((part, csv) -> {
                if (csv(part).isEmpty()) {
                    jdbc.sql("insert into table_content values (?, ?)")
                            .params(part.content(), csv)
                            .update();
                }
                jdbc.sql("insert into edition_table values (?, ?, ?)")
                        .params(id, part.name(), part.content())
                        .update();
            });
        }
        return id;
    }

    /** Until the transaction ends. */
    void lock() {
        jdbc.sql("select name from job where name = 'editions' for update")
                .query(String.class)
                .single();
    }

    /** A table that a later release added is taken as shipped. */
    public Tables load(String id) {
        return editions.get(id, key -> Shipped.tables().completing(stored(id)));
    }

    /** A table is read by what its edition declares, so it is shared only among editions that declare the same. */
    private List<Table> stored(String id) {
        Map<Boolean, List<Part>> parts = parts(id).stream()
                .collect(Collectors.partitioningBy(
                        part -> part.name().equals(Tables.NAMES) || part.name().equals(Tables.FACTS)));
        List<Table> declarations = requireNonNull(parts.get(true)).stream()
                .map(part -> read(part, Shipped.tables()))
                .toList();
        Tables declared = Shipped.tables().with(declarations);
        return Stream.concat(
                        declarations.stream(),
                        requireNonNull(parts.get(false)).stream()
                                .map(part ->
                                        tables.get(new Read(part, declared.vocabulary()), key -> read(part, declared))))
                .toList();
    }

    /** The last few are kept compiled, for trying questions on a draft and for publishing it at once. */
    public Rulebook rulebook(Tables edition) {
        return rulebooks.get(edition.version(), version -> Rulebook.of(edition));
    }

    private List<Part> parts(String id) {
        return jdbc.sql("select name, content from edition_table where edition = ?")
                .param(id)
                .query(Part.class)
                .list();
    }

    private Optional<String> csv(Part part) {
        return jdbc.sql("select csv from table_content where id = ?")
                .param(part.content())
                .query(String.class)
                .optional();
    }

    private Table read(Part part, Tables declared) {
        if (declared.templates().stream().noneMatch(template -> template.name().equals(part.name()))) {
            throw new Refused("This rulebook has a table '" + part.name()
                    + "', which this release does not know. It was stored by a later release: run that one.");
        }
        TablesReader.Reading reading = TablesReader.readStored(
                declared,
                Grids.read(part.name() + ".csv", csv(part).orElseThrow().getBytes(UTF_8)));
        FaultyTables.throwIfAny(reading.problems());
        Table table = reading.tables().get(0);
        return Table.of(table.template(), table.rows());
    }
}
