package org.tariffdesk.question;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.tariffdesk.tariff.Reason;

/** The reasons for one answer, as the rules cite them. Refusals come first, since they are what a caller must hear. */
public final class Explanation {
    private final Set<Reason> refusals = new LinkedHashSet<>();
    private final Set<Reason> others = new LinkedHashSet<>();
    private final Set<String> cautions = new LinkedHashSet<>();

    public void because(Reason reason) {
        others.add(reason.withoutRemedy());
    }

    /** Keeps the row's remedy: what would change the answer. */
    public void refuse(Reason reason) {
        refusals.add(reason);
    }

    /** Something to check before relying on the answer, such as a limit that it passes. */
    public void caution(String sentence) {
        cautions.add(sentence);
    }

    public List<String> cautions() {
        return List.copyOf(cautions);
    }

    public List<Reason> reasons() {
        List<Reason> reasons = new ArrayList<>(refusals);
        Set<Reason> rest = new LinkedHashSet<>(others);
        refusals.forEach(refusal -> rest.remove(refusal.withoutRemedy()));
        reasons.addAll(rest);
        return Collections.unmodifiableList(reasons);
    }
}
