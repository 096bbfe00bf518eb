package org.tariffdesk.impact;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.analysis.Difference;
import org.tariffdesk.question.Question;
import org.tariffdesk.question.Reply;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Schedules;
import org.tariffdesk.tariff.Topic;

/** Which questions the differences between two rulebooks reach, for a caller that has its own requests to ask. */
public final class Reached {
    private final Pair pair;
    private @Nullable Reach reach;

    public Reached(Rulebook before, Rulebook after) {
        pair = new Pair(before, after);
    }

    /** Without those that only declare a word. */
    public List<Difference> differences() {
        return pair.differences();
    }

    /** Those that may alter its answer. Finding them takes a moment, unless only charges and prices differ. */
    public synchronized List<Difference> by(Question<?, ?> question) {
        boolean billing = Topic.of(question.name()) == Topic.BILLS;
        return pair.differences().stream()
                .filter(each -> Schedules.topicOf(each.template()) == Topic.BILLS
                        ? billing
                        : reach().reads(question, each.template()))
                .toList();
    }

    /** The first way in which two replies decide otherwise, such as "still Yes, but “Fee” rises". Wording is none. */
    public Optional<String> effect(Question<?, ?> question, Reply<?> before, Reply<?> after) {
        return Optional.ofNullable(
                        Effect.of(question, before, after, pair.after().vocabulary()))
                .map(Effect::words);
    }

    private Reach reach() {
        reach = reach == null ? new Reach(pair) : reach;
        return reach;
    }
}
