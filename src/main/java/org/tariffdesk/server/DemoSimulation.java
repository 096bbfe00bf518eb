package org.tariffdesk.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.core.io.ClassPathResource;
import org.springframework.stereotype.Component;
import org.tariffdesk.access.User;
import org.tariffdesk.governance.Draft;
import org.tariffdesk.governance.Drafts;
import org.tariffdesk.population.Sample;
import org.tariffdesk.runs.JobStatus;
import org.tariffdesk.runs.Order;
import org.tariffdesk.runs.Populations;
import org.tariffdesk.runs.Runs;
import org.tariffdesk.simulation.Response;
import org.tariffdesk.simulation.Span;
import org.tariffdesk.tariff.Declared;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.workbook.TableFiles;

/** The demo's synthetic population, its time-of-use draft, and a simulation of each draft. They run after the start. */
@Component
class DemoSimulation {
    private static final int ACCOUNTS = 2_000;
    private static final BigDecimal HOURLY_PERCENT = BigDecimal.valueOf(50);
    private static final String TITLE = "Sample: a time-of-use option for homes";
    /** Each paragraph is a sheet of changes, under its file's name. */
    private static final String SHEETS = "demo/time-of-use.txt";

    private final Populations populations;
    private final Runs runs;
    private final Drafts drafts;

    DemoSimulation(Populations populations, Runs runs, Drafts drafts) {
        this.populations = populations;
        this.runs = runs;
        this.drafts = drafts;
    }

    /** Both drafts take effect on {@code from}. */
    void fill(User editor, User analyst, Draft waiting, LocalDate from) {
        if (waiting.open() && runs.page(null).stream().allMatch(run -> run.status() == JobStatus.FAILED)) {
            Draft timeOfUse = timeOfUse(editor, from);
            long population = populations
                    .sample(analyst, new Sample(ACCOUNTS, 1, Schedule.AIC_1, Vocabulary.BUILT_IN, HOURLY_PERCENT))
                    .id();
            Span year = new Span(YearMonth.from(from), 1);
            runs.start(analyst, Order.comparing(population, waiting.id(), year, null));
            runs.start(analyst, Order.comparing(population, timeOfUse.id(), year, assumed()));
        }
    }

    /** The sample's market is so cheap that RTP would otherwise take every home that has the meter. */
    private Response assumed() {
        List<SupplyName> fixedPrices = populations.vocabulary().supplies().stream()
                .filter(supply -> supply == Supply.BGS || supply == Supply.RES || supply instanceof Declared)
                .toList();
        return new Response(
                BigDecimal.valueOf(5),
                Money.parse("3"),
                new BigDecimal("10.5"),
                Response.USUAL_MONTHS_AHEAD,
                Response.USUAL_SEED,
                fixedPrices);
    }

    private Draft timeOfUse(User editor, LocalDate from) {
        Draft draft = drafts.all().stream()
                .filter(one -> one.open() && one.title().equals(TITLE))
                .findFirst()
                .orElseGet(() -> drafts.start(editor, TITLE));
        if (drafts.changes(draft).isEmpty()) {
            drafts.upload(editor, draft.id(), draft.revision(), sheets(from));
        }
        return draft;
    }

    private static List<TableFiles.Upload> sheets(LocalDate from) {
        try {
            return Stream.of(new ClassPathResource(SHEETS)
                            .getContentAsString(UTF_8)
                            .replace("{from}", from.toString())
                            .split("\r?\n\r?\n"))
                    .map(sheet -> sheet.split("\r?\n", 2))
                    .map(sheet -> new TableFiles.Upload(sheet[0], sheet[1].getBytes(UTF_8)))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
