package org.tariffdesk.simulation;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.population.Member;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.TariffException;

/** A series of trials of one cell. Each next value depends only on the trials so far, so a stopped series resumes. */
public sealed interface CellStudy permits Sweep, NeutralPrice {
    VariedCell cell();

    /** Empty when the series is complete. */
    Optional<BigDecimal> next(Tables draft, List<Trial> trials);

    boolean includes(Member member);

    /** Throws if the series cannot go on from a trial with this report. */
    default void requireUsable(Report report) {}

    /** The result of a complete series, in a sentence. */
    String summary(List<Trial> trials);

    /** Goes on from {@code earlier}, and tells {@code checkpoint} of the trials after each new one. */
    default List<Trial> run(
            Simulation simulation, Runner runner, List<Trial> earlier, Consumer<List<Trial>> checkpoint) {
        Tables draft = simulation.draftTables();
        List<Trial> trials = new ArrayList<>(earlier);
        for (Optional<BigDecimal> value = next(draft, trials); value.isPresent(); value = next(draft, trials)) {
            Simulation varied = simulation.with(cell().set(draft, value.get(), "row"));
            Report report = runner.run(varied, this::includes);
            requireUsable(report);
            trials.add(Trial.of(value.get(), report));
            checkpoint.accept(List.copyOf(trials));
        }
        return List.copyOf(trials);
    }

    /** A search if {@code neutralFor} is given, or else a sweep. Throws if the draft has no such cell or it cannot hold the range. */
    static CellStudy of(
            VariedCell cell,
            @Nullable BigDecimal from,
            @Nullable BigDecimal to,
            @Nullable Integer steps,
            @Nullable RateName neutralFor,
            Tables draft) {
        if (neutralFor != null && (from != null || to != null)) {
            throw TariffException.invalid("neutralFor", "Ask for a sweep or for a revenue-neutral value, not both.");
        }
        CellStudy study = neutralFor != null
                ? new NeutralPrice(cell, neutralFor)
                : new Sweep(
                        cell,
                        TariffException.required(from, "from"),
                        TariffException.required(to, "to"),
                        requireNonNullElse(steps, Sweep.USUAL_STEPS));
        study.next(draft, List.of());
        return study;
    }
}
