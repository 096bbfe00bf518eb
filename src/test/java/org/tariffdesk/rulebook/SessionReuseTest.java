package org.tariffdesk.rulebook;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tariffdesk.switching.Placement;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.testing.Ask;
import tools.jackson.databind.JsonNode;

/** Drools sessions are pooled, so one request, even one that fails in mid-rule, must leave nothing for the next. */
class SessionReuseTest {
    @Test
    void repliesDoNotDependOnOrderOrOnOtherThreads() {
        Random random = new Random(20070102);
        List<String> requests =
                Stream.generate(() -> request(random)).limit(3000).distinct().toList();
        Map<String, JsonNode> inOrder = new HashMap<>();
        requests.forEach(request -> inOrder.put(request, Ask.reply(request)));
        List<String> shuffled = new ArrayList<>(requests);
        Collections.shuffle(shuffled, random);

        assertThat(shuffled.parallelStream()
                        .filter(request -> !Ask.reply(request).equals(inOrder.get(request))))
                .isEmpty();
        assertThat(inOrder.values())
                .map(reply -> reply.at("/error/code").asString("answered"))
                .contains("answered", "MISSING_DATA", "NOT_COVERED");
        assertThat(inOrder.values())
                .allSatisfy(reply -> assertThat(Ask.explanation(reply)).doesNotContain("{", "none"));
    }

    private static String request(Random random) {
        LocalDate on = LocalDate.of(2026, 1, 1).plusDays(random.nextInt(200));
        return """
                {'question':'switch','schedule':'%s','on':'%s','rate':'%s','supply':'%s','to':'%s','since':'%s','placement':'%s',
                 'competitive':%s,'intervalMeter':%s,'ratesFiledOn':'2026-03-06','readDates':['2026-02-05','2026-04-07','2026-06-08']}""".formatted(
                        any(random, Schedule.values()),
                        on,
                        any(random, Rate.values()),
                        any(random, Supply.values()),
                        any(random, Supply.values()),
                        on.minusDays(random.nextInt(500)),
                        any(random, Placement.values()),
                        random.nextInt(4) == 0,
                        random.nextBoolean());
    }

    private static String any(Random random, Term[] terms) {
        return terms[random.nextInt(terms.length)].code();
    }
}
