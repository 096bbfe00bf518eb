package org.tariffdesk.server;

import org.springframework.stereotype.Component;
import org.tariffdesk.access.User;
import org.tariffdesk.governance.Draft;
import org.tariffdesk.population.Sample;
import org.tariffdesk.runs.JobStatus;
import org.tariffdesk.runs.Order;
import org.tariffdesk.runs.Populations;
import org.tariffdesk.runs.Runs;
import org.tariffdesk.tariff.Schedule;

/** The demo's synthetic population, and a simulation of its draft. Both are worked out after the server has started. */
@Component
class DemoSimulation {
    private static final int ACCOUNTS = 10_000;

    private final Populations populations;
    private final Runs runs;

    DemoSimulation(Populations populations, Runs runs) {
        this.populations = populations;
        this.runs = runs;
    }

    void fill(User analyst, Draft draft, int year) {
        if (draft.open() && runs.page(null).stream().allMatch(run -> run.status() == JobStatus.FAILED)) {
            long population = populations
                    .sample(analyst, new Sample(ACCOUNTS, 1, Schedule.AIC_1))
                    .id();
            runs.start(analyst, Order.comparing(population, draft.id(), year));
        }
    }
}
