package org.tariffdesk.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Month;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.billing.Scope;
import org.tariffdesk.exhibit.Choices;
import org.tariffdesk.exhibit.Exhibits;
import org.tariffdesk.population.ChunkStore;
import org.tariffdesk.population.Packed;
import org.tariffdesk.population.Population;
import org.tariffdesk.population.Sample;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.simulation.AccountsCsv;
import org.tariffdesk.simulation.CellStudy;
import org.tariffdesk.simulation.ProfileImpact;
import org.tariffdesk.simulation.Report;
import org.tariffdesk.simulation.Response;
import org.tariffdesk.simulation.Runner;
import org.tariffdesk.simulation.Side;
import org.tariffdesk.simulation.Simulation;
import org.tariffdesk.simulation.Span;
import org.tariffdesk.simulation.Trial;
import org.tariffdesk.simulation.VariedCell;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tabular.Dates;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.tariff.Words;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import tools.jackson.databind.node.ObjectNode;

@Command(
        name = "simulate",
        description =
                "Compares a draft with the baseline over a population and a year or more. If it is stopped, the same command resumes.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SimulateCommand implements Callable<Integer> {
    @Option(names = "--population", required = true, paramLabel = "DIR", description = "A folder, a workbook or a zip.")
    private Path files;

    @Option(names = "--draft", paramLabel = "DIR", description = "The changed tables. Default: the baseline's.")
    private @Nullable Path draftFolder;

    @Option(
            names = {"--baseline", "--rulebook"},
            paramLabel = "DIR",
            description = "Default: the shipped tables.")
    private @Nullable Path baselineFolder;

    @Option(names = "--year", paramLabel = "YEAR", description = "Default: ${DEFAULT-VALUE}.")
    private int year = Sample.YEAR;

    @Option(
            names = "--first-month",
            paramLabel = "MONTH",
            description = "The month of --year to start in, such as June or 6. Default: January.")
    private String firstMonth = "1";

    @Option(names = "--years", paramLabel = "N", description = "How many years in a row. Default: 1.")
    private @Nullable Integer years;

    @Option(
            names = "--population-year",
            paramLabel = "YEAR",
            description = "The year of its usage, if its files do not say. Default: --year.")
    private @Nullable Integer populationYear;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where to write.")
    private Path out;

    @Option(names = "--schedule", paramLabel = "NAME", description = "Default: AIC-1.")
    private String schedule = Schedule.AIC_1.code();

    @Option(names = "--draft-schedule", paramLabel = "NAME", description = "To compare one schedule with the other.")
    private @Nullable String draftSchedule;

    @Option(
            names = "--scope",
            paramLabel = "SCOPE",
            description = "Supply, the default, or whole: with transmission, delivery and tax.")
    private String scope = Scope.SUPPLY.label();

    @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Mixin
    private ExhibitOptions exhibitOptions;

    @ArgGroup(exclusive = false, heading = "To vary one cell of the draft:%n")
    private @Nullable Vary vary;

    @ArgGroup(exclusive = false, heading = "For customers to respond, on the analyst's assumptions:%n")
    private @Nullable Respond respond;

    @Spec
    private CommandSpec command;

    static final class Respond {
        @Option(
                names = "--look-percent",
                required = true,
                paramLabel = "N",
                description = "The share who look at their options each month.")
        @Nullable
        BigDecimal lookPercent;

        @Option(
                names = "--least-saving",
                required = true,
                paramLabel = "N",
                description = "They move to save more than this many dollars a month.")
        @Nullable
        BigDecimal leastSaving;

        @Option(
                names = "--res-price",
                required = true,
                paramLabel = "N",
                description = "A RES's price for supply and transmission, in cents a kWh.")
        @Nullable
        BigDecimal resPrice;

        @Option(
                names = "--months-ahead",
                paramLabel = "N",
                description = "How many coming months they add up. Default: 12.")
        @Nullable
        Integer monthsAhead;

        @Option(names = "--seed", paramLabel = "N", description = "Picks who looks when. Default: 1.")
        @Nullable
        Long seed;

        @Option(
                names = "--consider",
                split = ",",
                paramLabel = "SUPPLY",
                description = "The only supplies that they would move to. Default: all.")
        List<String> consider = new ArrayList<>();
    }

    static final class Vary {
        @Option(names = "--row", required = true, paramLabel = "ID", description = "The cell's row.")
        String row = "";

        @Option(names = "--column", paramLabel = "TITLE", description = "Default: the row's first number.")
        String column = "";

        @Option(names = "--from", paramLabel = "N", description = "Sweep from this value.")
        @Nullable
        BigDecimal from;

        @Option(names = "--to", paramLabel = "N", description = "Sweep to this value.")
        @Nullable
        BigDecimal to;

        @Option(names = "--steps", paramLabel = "N", description = "How many values to sweep.")
        @Nullable
        Integer steps;

        @Option(
                names = "--neutral-for",
                paramLabel = "RATE",
                description = "Solve for the value that keeps this class's revenue.")
        @Nullable
        String neutralFor;
    }

    @Override
    public Integer call() throws IOException {
        PrintWriter err = command.commandLine().getErr();
        if (threads < 1 || threads > 256) {
            throw TariffException.invalid("--threads", "Give a number from 1 to 256.");
        } else if (overwritesThePopulation()) {
            throw TariffException.invalid(
                    "--out", "The results would overwrite the population. Choose another folder.");
        }
        if (populationYear != null && (populationYear < Dates.FIRST_YEAR || populationYear >= Dates.LAST_YEAR)) {
            throw TariffException.invalid("--population-year", "Give the year that the usage is from.");
        }
        Span span = asOptions(() -> Span.of(year, month(firstMonth), years));

        Tables before = RulebookOption.tables(baselineFolder, err);
        Tables after = RulebookOption.tables(draftFolder, before, err);
        Vocabulary vocabulary = after.vocabulary().plus(before.vocabulary());
        Response response = respond == null ? null : response(respond, vocabulary);
        Scope counted = RulebookOption.term(command, "--scope", scope, List.of(Scope.values()));
        Side baseline = new Side(
                Rulebook.of(before),
                RulebookOption.term(
                        command, "--schedule", schedule, before.vocabulary().schedules()),
                counted);
        Side draft = new Side(
                Rulebook.of(after),
                RulebookOption.term(
                        command,
                        "--draft-schedule",
                        requireNonNullElse(draftSchedule, schedule),
                        after.vocabulary().schedules()),
                counted);
        Simulation.requireInForce(span, baseline, draft);
        CellStudy study = vary == null
                ? null
                : CellStudy.of(
                        new VariedCell(vary.row, vary.column),
                        vary.from,
                        vary.to,
                        vary.steps,
                        vary.neutralFor == null
                                ? null
                                : RulebookOption.term(command, "--neutral-for", vary.neutralFor, vocabulary.rates()),
                        draft.rulebook().tables());
        Choices choices = exhibitOptions.choices(vocabulary);
        WorkFolder work = new WorkFolder(out);
        Simulation simulation = new Simulation(
                baseline,
                draft,
                work.population(files, requireNonNullElse(populationYear, year), vocabulary, err),
                span,
                response);
        if (study == null) {
            compare(simulation, work, report -> new Exhibits(baseline, draft, report, names(), choices), err);
        } else {
            study(simulation, study, draft.rulebook().tables(), work, err);
        }
        work.delete();
        return 0;
    }

    private void compare(Simulation simulation, WorkFolder work, Function<Report, Exhibits> exhibiting, PrintWriter err)
            throws IOException {
        Population.About about = simulation.population().about();
        ChunkStore results = work.results(files, simulation.setting().toString());
        Report report =
                new Runner(threads, new ProgressLines(err, "Simulated", about.accounts())).run(simulation, results);
        AccountsCsv.write(results, about.chunks(), Files.newOutputStream(work.scratch("accounts.csv")));
        Exhibits exhibits = exhibiting.apply(report);
        Files.write(work.scratch("report.xlsx"), exhibits.reportWorkbook());
        exhibitOptions.write(exhibits, work, out);
        ProfileImpact profiles = exhibits.profiles();
        if (profiles == null && exhibits.kinds().contains(Exhibits.Kind.PROFILES)) {
            err.println("Warning: " + exhibits.get(Exhibits.Kind.PROFILES).finding());
        }
        ObjectNode summary = ((ObjectNode) ReplyWriter.value(report)).put("summary", report.summary());
        Files.writeString(
                work.scratch("summary.json"), Json.pretty(summary.set("profiles", ReplyWriter.value(profiles))) + "\n");
        for (String name : List.of("accounts.csv", "report.xlsx", "summary.json")) {
            Files.move(work.scratch(name), out.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        }
        report.setting().notes().forEach(err::println);
        if (report.migration() != null) {
            err.println(report.migration().assumptions().sentence());
            report.migration().gaps().forEach(gap -> err.println("Warning: " + gap.sentence()));
        }
        report.unanswered().forEach(some -> err.println("Warning: " + some.sentence()));
        command.commandLine().getOut().println(report.summary());
    }

    private boolean overwritesThePopulation() throws IOException {
        for (Path written : Stream.concat(
                        Stream.of(out),
                        Stream.of("accounts.csv", "report.xlsx", "exhibits.xlsx", "trials.csv")
                                .map(out::resolve))
                .toList()) {
            if (Files.exists(written) && Files.exists(files) && Files.isSameFile(written, files)) {
                return true;
            }
        }
        return false;
    }

    private void study(Simulation simulation, CellStudy study, Tables draft, WorkFolder work, PrintWriter err)
            throws IOException {
        err.println("Varying " + study.cell().describe(draft) + ".");
        Optional.ofNullable(simulation.setting().response())
                .map(Response::sentence)
                .ifPresent(err::println);
        ChunkStore saved = work.results(files, simulation.setting() + " " + study);
        List<Trial> earlier = IntStream.iterate(0, i -> i + 1)
                .mapToObj(saved::get)
                .takeWhile(Optional::isPresent)
                .map(bytes -> Packed.unpack(bytes.orElseThrow(), Trial.class))
                .toList();
        List<Trial> trials =
                study.run(simulation, new Runner(threads, new ProgressLines(err, "Simulated", 0)), earlier, done -> {
                    Trial last = done.get(done.size() - 1);
                    saved.put(done.size() - 1, Packed.pack(last));
                    err.println("Tried " + Words.number(last.value()));
                });
        Files.write(out.resolve("trials.csv"), Trial.csv(trials));
        command.commandLine().getOut().println(study.summary(trials) + " " + simulation.counted());
    }

    /** An exhibit is filed, so it names a folder without the path to it. */
    private Exhibits.Names names() {
        Function<Path, String> name = path ->
                Words.quoted(String.valueOf(path.toAbsolutePath().normalize().getFileName()));
        String present = baselineFolder == null ? "The shipped tables" : "The tables in " + name.apply(baselineFolder);
        return new Exhibits.Names(
                "Present and proposed rates",
                present,
                draftFolder == null ? present : "The tables in " + name.apply(draftFolder),
                name.apply(files));
    }

    private Response response(Respond given, Vocabulary vocabulary) {
        List<SupplyName> consider = given.consider.stream()
                .map(name -> RulebookOption.term(command, "--consider", name, vocabulary.supplies()))
                .toList();
        return asOptions(() -> requireNonNull(Response.of(
                given.lookPercent, given.leastSaving, given.resPrice, given.monthsAhead, given.seed, consider)));
    }

    /** An error names the option, where the engine names its field. */
    private static <T> T asOptions(Supplier<T> read) {
        try {
            return read.get();
        } catch (TariffException e) {
            throw TariffException.invalid(
                    "--"
                            + requireNonNullElse(e.field(), "")
                                    .replaceAll("([A-Z])", "-$1")
                                    .toLowerCase(Locale.ROOT),
                    e.problem());
        }
    }

    private static int month(String text) {
        String key = text.strip().replaceFirst("^0", "").toUpperCase(Locale.ROOT);
        return Stream.of(Month.values())
                .filter(month -> key.equals(Integer.toString(month.getValue()))
                        || (key.length() >= 3 && month.name().startsWith(key)))
                .findFirst()
                .orElseThrow(() -> TariffException.invalid(
                        "firstMonth", Words.quoted(text) + " is not a month. Give its name, or 1 to 12."))
                .getValue();
    }
}
