package org.tariffdesk.population;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.tariffdesk.tariff.Fact;
import org.tariffdesk.tariff.FactValue;
import org.tariffdesk.tariff.Facts;
import org.tariffdesk.tariff.Within;

/** Gives synthetic accounts declared facts, so that a draft which tests one has someone to affect. */
final class SampleFacts {
    private static final int UNUSUAL_IN_TEN = 2;
    private static final int SMALL = 10;

    private SampleFacts() {}

    /** Each fact has draws of its own, so that declaring one changes nothing else about the sample. */
    static Facts draw(List<Fact> facts, long seed, int place) {
        Map<String, FactValue> drawn = new HashMap<>();
        for (Fact fact : facts) {
            SplittableRandom random =
                    new SplittableRandom(new SplittableRandom(seed + fact.name().hashCode()).nextLong() + place);
            if (random.nextInt(10) < UNUSUAL_IN_TEN) {
                drawn.put(fact.name(), value(fact, random));
            }
        }
        return new Facts(drawn);
    }

    private static FactValue value(Fact fact, SplittableRandom random) {
        return switch (fact.type()) {
            case FLAG -> new FactValue.Flag(!((FactValue.Flag) fact.byDefault()).yes());
            case CHOICE ->
                (FactValue) fact.choices().get(random.nextInt(fact.choices().size()));
            case NUMBER, WHOLE_NUMBER -> {
                long most = fact.most() == Within.LIMIT ? Math.min(Within.LIMIT, fact.least() + SMALL) : fact.most();
                yield new FactValue.Amount(BigDecimal.valueOf(random.nextLong(fact.least(), most + 1)));
            }
        };
    }
}
