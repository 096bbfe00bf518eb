package org.tariffdesk.runs;

import java.util.Map;
import org.springframework.stereotype.Service;
import org.tariffdesk.exhibit.Choices;
import org.tariffdesk.exhibit.Exhibits;
import org.tariffdesk.governance.Drafts;
import org.tariffdesk.simulation.Report;
import org.tariffdesk.simulation.Side;
import org.tariffdesk.tariff.Words;

/** A finished comparison's exhibits, from its own rulebooks and its saved report. */
@Service
public class RunExhibits {
    private final RunResults results;
    private final Populations populations;
    private final Drafts drafts;

    RunExhibits(RunResults results, Populations populations, Drafts drafts) {
        this.results = results;
        this.populations = populations;
        this.drafts = drafts;
    }

    /** {@code typed} is read as {@link Choices}. Throws {@link TariffException}, naming the field, for one that cannot be. */
    public Exhibits of(Run run, Map<String, String> typed) {
        Report report = results.finished(run);
        Side baseline = results.baseline(run);
        Side draft = results.draft(run);
        String version = "Version " + run.baseline();
        Long number = run.order().draft();
        String proposed = number == null
                ? version
                : "Draft " + number
                        + (run.predates(drafts.get(number))
                                ? " as it stood on "
                                        + Words.date(run.startedAt().toLocalDate())
                                : "");
        return new Exhibits(
                baseline,
                draft,
                report,
                new Exhibits.Names(
                        title(run),
                        version,
                        proposed,
                        populations.get(run.order().population()).name()),
                Choices.read(
                        typed,
                        draft.rulebook().vocabulary().plus(baseline.rulebook().vocabulary())));
    }

    public String title(Run run) {
        Order order = run.order();
        String schedules = order.baselineUnder().equals(order.draftUnder())
                ? ""
                : ", " + order.baselineUnder().label() + " against "
                        + order.draftUnder().label();
        return (order.draft() == null
                        ? "Version " + run.baseline()
                        : drafts.get(order.draft()).title())
                + schedules;
    }
}
