package org.tariffdesk.switching;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.calendar.MeterReads;
import org.tariffdesk.eligibility.Eligibility;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Words;

/** The sheet 'Grace periods', asked about choices that the customer has not made and pasts that are not known. */
final class Elections {
    private final Inquiry inquiry;
    private final SupplyName supply;
    private final Placement placement;
    private final LocalDate since;

    Elections(Inquiry inquiry, SupplyName supply, Placement placement, LocalDate since) {
        this.inquiry = inquiry;
        this.supply = supply;
        this.placement = placement;
        this.since = since;
    }

    /** Every supply but the one in question. */
    List<SupplyName> others() {
        return inquiry.vocabulary().supplies().stream()
                .filter(other -> !other.equals(supply)
                        && inquiry.vocabulary().has(inquiry.at().scheduleName(), other))
                .toList();
    }

    /** One for each supply that the customer may choose, cited. */
    List<SwitchFacts.Election> after(@Nullable SupplyName previous) {
        List<SwitchFacts.Election> found = windows(others().stream().map(to -> asking(previous, to, false, false)))
                .map(window -> window.from(since, new MeterReads(inquiry)))
                .filter(election -> election.refusal() == null)
                .toList();
        found.forEach(election -> inquiry.explain().because(election.reason()));
        return found;
    }

    /** What the elections offer, less what is closed to the account. Null if they do not limit the choice. */
    @Nullable
    List<SupplyName> choices(List<SwitchFacts.Election> elections) {
        if (elections.size() == others().size()) {
            return null;
        }
        List<SupplyName> open = elections.stream()
                .map(election -> election.of().to())
                .filter(to -> inquiry.account().rateName() == null || !Eligibility.isClosed(inquiry, to))
                .toList();
        return open.isEmpty() ? null : open;
    }

    boolean barsTheSameRes(@Nullable SupplyName previous, boolean inError) {
        return windows(Stream.of(asking(previous, Supply.RES, true, inError)))
                .anyMatch(window -> window.refusal() != null);
    }

    /** The previous supplies that would leave a customer in its term still choosing, cited; null if none would. */
    @Nullable
    List<SupplyName> wouldMatter(List<SupplyName> wanted) {
        List<SupplyName> matter = windows(others().stream()
                        .flatMap(previous -> wanted.stream().map(to -> asking(previous, to, false, false))))
                .filter(this::mayBeOpen)
                .map(window -> requireNonNull(window.of().previous()))
                .distinct()
                .toList();
        return matter.isEmpty() ? null : matter;
    }

    static @Nullable LocalDate lastDay(List<SwitchFacts.Election> elections) {
        return elections.stream()
                .flatMap(election -> Stream.ofNullable(election.lastDay()))
                .max(Comparator.naturalOrder())
                .orElse(null);
    }

    /** A sentence to end a summary with; empty for null. */
    static String caution(@Nullable List<SupplyName> previous) {
        return previous == null
                ? ""
                : " The previous supply is not known, and the answer may differ if it was " + either(previous) + ".";
    }

    /** Sentences on what limits a choice made in the time to elect, each after a space. */
    static String limits(@Nullable LocalDate askBy, boolean sameSupplierBarred) {
        return (askBy == null ? "" : " The last day to ask is " + Words.date(askBy) + ".")
                + (sameSupplierBarred
                        ? " The customer may go back to the RES that it left only if the return was an error."
                        : "");
    }

    static String either(List<SupplyName> supplies) {
        return Words.or(supplies.stream()
                .map(one -> one == Supply.RES ? "a RES" : one.label())
                .toList());
    }

    private boolean mayBeOpen(SwitchFacts.ElectionWindow window) {
        try {
            SwitchFacts.Election election = window.from(since, new MeterReads(inquiry));
            if (election.open()) {
                inquiry.explain().because(election.reason());
            }
            return election.open();
        } catch (TariffException uncounted) {
            // Reads that only a supposed past needs must not cost the caller its answer.
            return true;
        }
    }

    private SwitchFacts.Return asking(
            @Nullable SupplyName previous, SupplyName to, boolean sameSupplier, boolean inError) {
        return new SwitchFacts.Return(inquiry.at(), supply, placement, previous, to, sameSupplier, inError);
    }

    private Stream<SwitchFacts.ElectionWindow> windows(Stream<SwitchFacts.Return> cases) {
        List<SwitchFacts.Return> asked = cases.toList();
        return SwitchingRules.run(inquiry, asked.toArray()).all(SwitchFacts.ElectionWindow.class).stream()
                .sorted(Comparator.comparing(window -> asked.indexOf(window.of())));
    }
}
