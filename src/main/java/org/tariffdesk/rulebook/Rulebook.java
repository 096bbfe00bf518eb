package org.tariffdesk.rulebook;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import org.drools.base.rule.accessor.GlobalResolver;
import org.kie.api.runtime.KieSession;
import org.tariffdesk.table.CellChecks;
import org.tariffdesk.table.FaultyTables;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Schedules;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Tables;
import org.tariffdesk.table.Template;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.workbook.Shipped;

/** One edition of the tables, ready to run. It never changes, and any number of threads may use it. */
public final class Rulebook {
    private static final String TOPIC_PREFIX = "org.tariffdesk.rules.";

    private final Tables tables;
    private final Citations citations;
    private final Map<String, RulePackage> topics = new LinkedHashMap<>();
    private final Map<Class<?>, Object> derived = new ConcurrentHashMap<>();
    private final Map<Map.Entry<String, Class<?>>, DataSheet<?>> sheets = new ConcurrentHashMap<>();

    private Rulebook(Tables tables) {
        this.tables = tables;
        this.citations = new Citations(tables);
        Map<String, List<Table>> byTopic = new LinkedHashMap<>();
        for (Table table : tables.all()) {
            Template.Rules rules = table.template().rules();
            if (rules != null) {
                byTopic.computeIfAbsent(rules.topic(), topic -> new ArrayList<>())
                        .add(table);
            }
        }
        byTopic.forEach(
                (name, members) -> topics.put(name.substring(TOPIC_PREFIX.length()), new RulePackage(name, members)));
    }

    /** Throws {@link FaultyTables} if a cell is at fault, so that no unread text can reach the compiler. */
    public static Rulebook of(Tables tables) {
        FaultyTables.throwIfAny(CellChecks.of(tables));
        return new Rulebook(tables);
    }

    public static Rulebook shipped() {
        return of(Shipped.tables());
    }

    public Tables tables() {
        return tables;
    }

    public String version() {
        return tables.version();
    }

    /** Compiles every topic now, so that no later question waits for it. */
    public Rulebook compiled() {
        // Not the common pool: its threads cannot see Drools inside the packaged jar.
        ExecutorService threads =
                Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
        try {
            topics.values().stream()
                    .map(topic -> CompletableFuture.runAsync(topic::sessions, threads))
                    .toList()
                    .forEach(CompletableFuture::join);
        } finally {
            threads.shutdown();
        }
        return this;
    }

    public Vocabulary vocabulary() {
        return tables.vocabulary();
    }

    public Schedules schedules() {
        return derived(Schedules.class, rulebook -> new Schedules(tables));
    }

    public Reason reason(Row row, Schedule schedule) {
        return citations.reason(row, schedule);
    }

    public Reason reason(Row row, ScheduleName schedule) {
        return citations.reason(row, schedule);
    }

    /** With the assumptions that stand on that day. */
    public Reason reason(Row row, Occasion at) {
        return citations.reason(row, at);
    }

    @SuppressWarnings("unchecked") // The key holds the type.
    public <T extends Record> DataSheet<T> sheet(String name, Class<T> type) {
        return (DataSheet<T>)
                sheets.computeIfAbsent(Map.entry(name, type), key -> new DataSheet<>(tables.get(name), type));
    }

    /** Something worked out from the tables, such as a calendar, kept for as long as this edition is. */
    public <T> T derived(Class<T> type, Function<Rulebook, T> work) {
        Object known = derived.get(type);
        if (known == null) {
            // Not computeIfAbsent: one derived value may need another.
            T made = work.apply(this);
            known = requireNonNullElse(derived.putIfAbsent(type, made), made);
        }
        return type.cast(known);
    }

    /**
     * Runs one topic's rules over some facts.
     *
     * @param globals the Java services that the DRL declares, by name
     * @param listener hears of each table row that fires
     */
    public Findings run(String topicName, Map<String, Object> globals, List<?> facts, Consumer<Row> listener) {
        RulePackage topic = requireNonNull(topics.get(topicName), topicName);
        Trace trace = new Trace(citations, vocabulary(), listener);
        KieSession session = topic.sessions().newKieSession();
        session.setGlobal("trace", trace);
        globals.forEach(session::setGlobal);
        List<Object> found;
        try {
            facts.forEach(session::insert);
            session.fireAllRules();
            found = new ArrayList<>(session.getObjects());
        } catch (RuntimeException e) {
            throw unwrapped(e);
        } finally {
            // Editions share topics, so a session that kept its globals would keep a discarded draft alive.
            ((GlobalResolver) session.getGlobals()).clear();
            session.dispose();
        }
        for (Object fact : found) {
            if (fact instanceof Case tested) {
                topic.mustMatch(fact.getClass()).forEach(template -> trace.requireRow(template, tested));
            }
        }
        return new Findings(found);
    }

    private static RuntimeException unwrapped(RuntimeException thrown) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof TariffException expected) {
                return expected;
            }
        }
        return thrown;
    }
}
