package org.tariffdesk.rulebook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kie.api.KieBase;
import org.kie.api.runtime.KieSessionsPool;
import org.tariffdesk.table.Hashes;
import org.tariffdesk.table.Table;
import org.tariffdesk.table.Template;
import org.tariffdesk.workbook.DiskCache;
import org.tariffdesk.workbook.Resources;

/** One Drools package: the shipped DRL files that declare it, and the tables whose RuleSet it is. */
final class RulePackage {
    private static final Pattern PACKAGE = Pattern.compile("(?m)^package ([\\w.]+)");
    private static final Map<String, List<String>> DRL = Resources.list("rules").stream()
            .map(name -> new String(Resources.read("rules", name), UTF_8))
            .collect(Collectors.groupingBy(drl ->
                    PACKAGE.matcher(drl).results().findFirst().orElseThrow().group(1)));

    // Editions that differ in one workbook share their other topics, for as long as any of them is in use.
    private static final Cache<String, Compiled> IN_USE =
            Caffeine.newBuilder().weakValues().build();

    private final String name;
    private final List<Table> tables;
    private final Map<Class<?>, List<Template>> mustMatch = new HashMap<>();
    private volatile @Nullable Compiled compiled;

    private record Compiled(KieBase rules, KieSessionsPool sessions) {}

    RulePackage(String name, List<Table> tables) {
        this.name = name;
        this.tables = tables;
        for (Table table : tables) {
            Template template = table.template();
            if (template.settings().matches() == Template.Matches.EXACTLY_ONE) {
                mustMatch
                        .computeIfAbsent(requireNonNull(template.rules()).fact(), fact -> new ArrayList<>())
                        .add(template);
            }
        }
    }

    /** The tables in which a case of this kind must find a row. */
    List<Template> mustMatch(Class<?> fact) {
        return mustMatch.getOrDefault(fact, List.of());
    }

    KieSessionsPool sessions() {
        Compiled known = compiled;
        if (known == null) {
            List<String> drl = DRL.getOrDefault(name, List.of());
            String content =
                    Hashes.of(drl + tables.stream().map(TableDrl::grid).toList().toString());
            known = IN_USE.get(content, key -> load(key, drl));
            compiled = known;
        }
        return known.sessions();
    }

    private Compiled load(String content, List<String> drl) {
        byte[] classes = DiskCache.get("rules" + content, () -> {
            Stream<String> rows =
                    tables.stream().filter(table -> !table.rows().isEmpty()).map(TableDrl::of);
            return RuleCompiler.compile(name, Stream.concat(drl.stream(), rows).toList())
                    .encode();
        });
        KieBase rules = RuleClasses.decode(classes).kieBase();
        return new Compiled(rules, rules.newKieSessionsPool(1));
    }
}
