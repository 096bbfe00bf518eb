package org.tariffdesk.eligibility;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.table.Row;
import org.tariffdesk.table.Value;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Name;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.RefusalName;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;

/** The Refusals table, in which staff raise the refusals that they have declared. */
public final class Refusals {
    private static final String TABLE = "Refusals";

    private Refusals() {}

    public enum Kind implements Term {
        SWITCH,
        NEW_SERVICE,
        ENROLLMENT,
        DROP,
        BILLING_OPTION,
        POU;

        @Override
        public String label() {
            return this == POU ? name() : Term.super.label();
        }
    }

    /** A null {@code rate} or {@code supply} is not known. A null {@code to} or {@code option} does not apply. */
    public record Asking(
            Occasion at,
            Kind request,
            @Nullable SupplyName to,
            @Nullable BillingMethod option,
            @Nullable RateName rate,
            @Nullable SupplyName supply)
            implements Case {}

    /** The question's own rules decide when it counts: an option that is closed anyway is refused for that alone. */
    public record Bar(RefusalName refusal, Reason reason) {}

    /** For a move of the account to a supply, which for a drop is not named. */
    public static List<Bar> of(Inquiry inquiry, Kind request, @Nullable SupplyName to) {
        Account account = inquiry.account();
        return bars(inquiry, new Asking(inquiry.at(), request, to, null, account.rateName(), account.supplyName()));
    }

    /** The days on which the schedule's refusals begin. */
    public static Stream<LocalDate> beginnings(Inquiry inquiry) {
        return inquiry.rulebook().tables().get(TABLE).rows().stream()
                .filter(row -> row.inSchedule(inquiry.at().scheduleName()))
                .map(Row::from);
    }

    /** For a way of billing, which any one service point can rule out. */
    static List<Bar> of(Inquiry inquiry, Kind request, BillingMethod option, @Nullable List<ServicePoint> points) {
        Account account = inquiry.account();
        Stream<@Nullable RateName> rates = points == null || points.isEmpty()
                ? Stream.<@Nullable RateName>of(account.rateName())
                : points.stream().map(ServicePoint::rate);
        return rates.distinct()
                .flatMap(rate ->
                        bars(inquiry, new Asking(inquiry.at(), request, null, option, rate, account.supplyName()))
                                .stream())
                .toList();
    }

    private static List<Bar> bars(Inquiry inquiry, Asking asking) {
        if (inquiry.rulebook().tables().get(TABLE).rows().isEmpty()) {
            return List.of();
        }
        return inquiry
                .heardBy(row -> {
                    requireIfTested(row, "Rate", asking.rate(), "rate");
                    requireIfTested(row, "Current supply", asking.supply(), "supply");
                })
                .run("refusals", Map.of(), List.of(asking))
                .all(Bar.class)
                .stream()
                .sorted(Comparator.comparing(bar -> bar.reason().rule()))
                .toList();
    }

    private static void requireIfTested(Row row, String column, @Nullable Name given, String field) {
        if (given == null && row.cell(column) instanceof Value.Chosen) {
            throw TariffException.invalid(
                    field, "This is required, since row " + row.id() + " of the table 'Refusals' turns on it.");
        }
    }
}
