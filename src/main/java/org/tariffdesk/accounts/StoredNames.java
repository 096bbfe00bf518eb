package org.tariffdesk.accounts;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.tariffdesk.governance.NamesInUse;
import org.tariffdesk.question.FactsJson;
import org.tariffdesk.tariff.Declared;
import org.tariffdesk.tariff.Fact;
import org.tariffdesk.tariff.FactValue;
import org.tariffdesk.tariff.Name;
import org.tariffdesk.tariff.NameKind;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;

/** Which declared names and facts the stored accounts use. */
@Service
class StoredNames implements NamesInUse {
    private static final String USES = """
            select schedule, 'rate' as kind, rate as name, count(*) as accounts from account group by schedule, rate
            union all select schedule, 'supply', supply, count(*) from account group by schedule, supply
            union all select schedule, 'rate', p.rate, count(distinct number)
                from service_point p join account on number = p.account group by schedule, p.rate
            union all select schedule, 'supply', from_supply, count(distinct number)
                from supply_change c join account on number = c.account group by schedule, from_supply
            union all select schedule, 'supply', to_supply, count(distinct number)
                from supply_change c join account on number = c.account group by schedule, to_supply""";

    private final JdbcClient jdbc;

    StoredNames(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    static ScheduleName schedule(@Nullable String stored) {
        return stored == null ? Schedule.AIC_1 : (ScheduleName) Declared.stored(Schedule.class, stored);
    }

    /** It reads every account, so it does so only if something that was declared has gone or changed. */
    @Override
    public List<String> lost(Vocabulary before, Vocabulary after) {
        Map<String, Long> lost = new TreeMap<>();
        Map<String, String> examples = new HashMap<>();
        if (!after.declarations().containsAll(before.declarations())) {
            jdbc.sql(USES).query(row -> {
                ScheduleName schedule = schedule(row.getString("schedule"));
                Name name = (Name) Declared.stored(
                        row.getString("kind").strip().equals("rate") ? Rate.class : Supply.class,
                        row.getString("name"));
                if (!after.has(schedule, schedule)) {
                    lost.merge("The schedule " + schedule.label(), row.getLong("accounts"), Math::max);
                } else if (!after.has(schedule, name)) {
                    lost.merge(
                            "The " + NameKind.of(name).noun() + " " + name.label() + " of " + schedule.label(),
                            row.getLong("accounts"),
                            Math::max);
                }
            });
        }
        if (!after.facts().containsAll(before.facts())) {
            jdbc.sql(
                            "select facts, count(*) as accounts, min(number) as example from account where facts is not null group by facts")
                    .query(row -> {
                        long accounts = row.getLong("accounts");
                        String example = row.getString("example");
                        FactsJson.parse(row.getString("facts")).values().forEach((name, value) -> {
                            Optional<Fact> fact = after.fact(name);
                            if (fact.isEmpty() || !fact.get().admits(value)) {
                                String which =
                                        value instanceof FactValue.Choice ? "The choice " + value.text() : "A value";
                                String use = fact.isEmpty() ? "The fact " + name : which + " of the fact " + name;
                                lost.merge(use, accounts, Long::sum);
                                examples.putIfAbsent(use, " See account " + example + ".");
                            }
                        });
                    });
        }
        return lost.entrySet().stream()
                .map(use -> use.getKey() + " is used by " + Words.count(use.getValue(), "stored account")
                        + ", so it cannot be removed." + examples.getOrDefault(use.getKey(), ""))
                .toList();
    }
}
