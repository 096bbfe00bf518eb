package org.tariffdesk.runs;

import static org.tariffdesk.runs.Jobs.Kind.SIMULATION;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.tariffdesk.governance.Editions;
import org.tariffdesk.governance.Versions;
import org.tariffdesk.population.Packed;
import org.tariffdesk.simulation.AccountYear;
import org.tariffdesk.simulation.AccountsCsv;
import org.tariffdesk.simulation.CellStudy;
import org.tariffdesk.simulation.Report;
import org.tariffdesk.simulation.Runner;
import org.tariffdesk.simulation.Side;
import org.tariffdesk.simulation.Simulation;
import org.tariffdesk.simulation.Trial;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.workbook.Resources;

/** Works a run out, and reads what it found. */
@Service
public class RunResults {
    private record Trials(List<Trial> trials) {}

    private final JdbcClient jdbc;
    private final Jobs jobs;
    private final Populations populations;
    private final Versions versions;
    private final Editions editions;

    RunResults(JdbcClient jdbc, Jobs jobs, Populations populations, Versions versions, Editions editions) {
        this.jdbc = jdbc;
        this.jobs = jobs;
        this.populations = populations;
        this.versions = versions;
        this.editions = editions;
    }

    /** Empty until a comparison is done. */
    public Optional<Report> report(Run run) {
        return run.order().varies() ? Optional.empty() : stored(run, Report.class);
    }

    /** Those of a sweep or a search so far. */
    public List<Trial> trials(Run run) {
        return run.order().varies()
                ? stored(run, Trials.class).map(Trials::trials).orElse(List.of())
                : List.of();
    }

    public String variedCell(Run run) {
        return run.order().cell().describe(editions.load(run.edition()));
    }

    /** Billed again from the run's own versions and population, with every line. */
    public Optional<AccountYear> account(Run run, String number) {
        Simulation simulation = simulation(run);
        return simulation.population().find(number).map(simulation::explain);
    }

    /** A row for each account or, for a sweep or a search, for each trial. */
    public void csv(Run run, OutputStream out) throws IOException {
        if (run.order().varies()) {
            out.write(Trial.csv(trials(run)));
        } else {
            finished(run);
            int chunks = populations.open(run.order().population()).about().chunks();
            AccountsCsv.write(jobs.chunks(SIMULATION, run.id()), chunks, out);
        }
    }

    /** Goes on from whatever an earlier attempt saved, and returns the result in a sentence. */
    String work(Run run, Runner runner) {
        discardAnotherBuildsWork(run);
        Simulation simulation = simulation(run);
        if (run.order().varies()) {
            CellStudy study = run.order().study(editions.load(run.edition()));
            return study.summary(study.run(simulation, runner, trials(run), trials -> save(run, new Trials(trials))))
                    + " " + simulation.counted();
        }
        Report report = runner.run(simulation, jobs.chunks(SIMULATION, run.id()));
        save(run, report);
        return report.summary();
    }

    Side side(String edition, ScheduleName schedule) {
        return new Side(editions.rulebook(editions.load(edition)), schedule);
    }

    /** After an upgrade, half a run's figures would otherwise come from the old engine. */
    private void discardAnotherBuildsWork(Run run) {
        String build = Resources.buildId();
        if (jdbc.sql("select id from simulation where id = ? and build = ?")
                .params(run.id(), build)
                .query(Long.class)
                .optional()
                .isEmpty()) {
            jobs.deleteChunks(SIMULATION, run.id());
            jdbc.sql("update simulation set build = ?, result = null where id = ?")
                    .params(build, run.id())
                    .update();
        }
    }

    Report finished(Run run) {
        return report(run).orElseThrow(() -> new NotFound("report for simulation " + run.id()));
    }

    private Simulation simulation(Run run) {
        return new Simulation(
                baseline(run),
                draft(run),
                populations.open(run.order().population()),
                run.order().span(),
                run.order().response());
    }

    Side baseline(Run run) {
        return new Side(versions.rulebook(run.baseline()), run.order().baselineUnder())
                .counting(run.order().scope());
    }

    Side draft(Run run) {
        return side(run.edition(), run.order().draftUnder())
                .counting(run.order().scope());
    }

    private void save(Run run, Record result) {
        jdbc.sql("update simulation set result = ? where id = ?")
                .params(Packed.json(result), run.id())
                .update();
    }

    private <T extends Record> Optional<T> stored(Run run, Class<T> type) {
        return jdbc.sql("select result from simulation where id = ? and result is not null")
                .param(run.id())
                .query(String.class)
                .optional()
                .map(json -> Packed.fromJson(json, type));
    }
}
