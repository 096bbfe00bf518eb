package org.tariffdesk.simulation;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.population.Member;
import org.tariffdesk.switching.Placement;
import org.tariffdesk.tariff.SupplyName;

/** Follows one account from supply to supply on one side: as recorded, as the rules force it, and as it chooses. */
final class Route {
    private final YearBiller.Kind kind;
    private final Span span;
    private final Member member;
    private final @Nullable LocalDate recordedOn;
    private final Shoppers.@Nullable Shopper shopper;
    private final List<YearBiller.Month> months;
    private final List<Move> moves = new ArrayList<>(0);
    private @Nullable SupplyName held;
    private @Nullable SupplyName served;
    private Tenure tenure;
    private @Nullable LocalDate mustLeaveOn;
    private @Nullable Move pending;

    /** With no {@code shopper}, the customer chooses nothing. */
    Route(YearBiller.Kind kind, YearShift shift, Member member, Shoppers.@Nullable Shopper shopper) {
        this.kind = kind;
        this.span = shift.span();
        this.member = member;
        this.shopper = shopper;
        recordedOn = shift.date(member.history().since());
        tenure = new Tenure(
                recordedOn, member.history().placement(), member.history().previous());
        months = new ArrayList<>(span.months());
        // From January, since that is when the population's year and the demand test's begin.
        int january = 1 - span.first().getMonthValue();
        int recordedIn = recordedOn == null || tenure.previous() == null ? Integer.MIN_VALUE : span.indexOf(recordedOn);
        held = recordedIn >= january ? tenure.previous() : member.account().supplyName();
        for (int month = january; month < span.months(); month++) {
            if (month == recordedIn) {
                served = served == null ? kind.standing(held, month).supply() : served;
                take(member.account().supplyName());
            }
            step(month, month > recordedIn);
        }
    }

    List<YearBiller.Month> months() {
        return months;
    }

    /** Those that it chose. */
    List<Move> moves() {
        return moves;
    }

    /** {@code ownHistory} is whether the recorded switch, if there is one, is behind it. */
    private void step(int month, boolean ownHistory) {
        Move move = pending;
        if (move != null && span.indexOf(move.billedFrom()) <= month) {
            take(move.to());
            pending = null;
        } else {
            move = null;
        }
        Standings.Standing standing = standing(month);
        SupplyName supply = standing.supply();
        SupplyName before = served;
        if (move != null && move.to().equals(supply)) {
            moves.add(move);
            tenure = new Tenure(move.on(), Placement.ELECTED, before);
        } else if (ownHistory && before != null && supply != null && !before.equals(supply)) {
            tenure = new Tenure(span.month(month).atDay(1), Placement.ELECTED, before);
        }
        served = supply;
        if (month < 0) {
            return;
        }
        months.add(
                supply == null
                        ? YearBiller.Month.failed(standing.failure())
                        : kind.month(requireNonNullElse(before, supply), supply, month));
        if (shopper != null
                && supply != null
                && pending == null
                && member.sharing() == null
                && (recordedOn == null || !recordedOn.isAfter(span.month(month).atDay(1)))) {
            pending = shopper.look(month, supply, tenure, standing.open());
        }
    }

    /** The day to leave by is the first that the rules gave, since they would give a new one each year. */
    private Standings.Standing standing(int month) {
        Standings.Standing standing = kind.standing(held, month);
        Standings.Leave leave = standing.leave();
        if (leave == null) {
            mustLeaveOn = null;
            return standing;
        }
        mustLeaveOn = mustLeaveOn == null || leave.on().isBefore(mustLeaveOn) ? leave.on() : mustLeaveOn;
        if (mustLeaveOn.isAfter(span.month(month).atDay(1))) {
            return standing;
        }
        take(leave.to());
        return kind.standing(held, month);
    }

    private void take(@Nullable SupplyName supply) {
        held = supply;
        mustLeaveOn = null;
    }
}
