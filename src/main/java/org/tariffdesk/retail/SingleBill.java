package org.tariffdesk.retail;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Question;
import org.tariffdesk.rulebook.Case;
import org.tariffdesk.rulebook.DataSheet;
import org.tariffdesk.rulebook.Findings;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Term;
import org.tariffdesk.tariff.Words;

/** What a RES that bills the Company's charges owes on one bill, as of the day asked (Supplier Terms §7.B and §7.F). */
public record SingleBill(
        @Label(value = "Due on", hint = "The bill's own due date, or else the earliest that it may show.")
        LocalDate dueOn,

        @Label("The RES still owes") Money owedByRes,
        @Label("The customer still owes the Company") Money owedByCustomer,
        @Label("The RES keeps") Money keptByRes,
        @Label("Late charge") Money lateCharge,
        @Label("Credit to the RES") Money credit,

        @Label(value = "Arrears must be paid by", hint = "Or the RES loses single billing.") @Nullable
        LocalDate arrearsDueBy)
        implements Answer {
    public static final Question<Asked, SingleBill> QUESTION = new Question<>(
            "single-bill",
            "Single billing: one bill",
            Asked.class,
            SingleBill.class,
            List.of("rate"),
            SingleBill::answer);

    private static final int MOST_REMITTANCES = 1000;

    public enum Capacity implements Term {
        AGENT,
        GUARANTOR
    }

    /** How a payment that does not cover the whole bill is shared. */
    public enum Order implements Term {
        COMPANY_FIRST,
        SUPPLIER_FIRST,
        IN_PROPORTION
    }

    public record Remittance(
            @Label("Received on") LocalDate receivedOn,
            @Label("Amount ($)") Money amount) {}

    public record Asked(
            @Label("The RES acts as") Capacity actsAs,
            @Label("Sent to the RES on") LocalDate sentOn,
            @Label("Company's charges ($)") Money companyCharges,

            @Label(value = "Customer has paid the RES ($)", hint = "Toward the whole bill.") @Nullable
            Money customerPaid,

            @Label(value = "Remittances", hint = "From the RES to the Company.") @Nullable
            List<Remittance> remittances,

            @Label(
                    value = "Told of arrears on",
                    hint = "The day that an agent was told in writing that it had not passed on a payment.")
            @Nullable
            LocalDate toldOfArrearsOn,

            @Label(value = "Due date on the bill", hint = "The earliest allowed if not given.") @Nullable
            LocalDate dueOn,

            @Label(value = "RES's charges ($)", hint = "Needed only where the Company is not paid first.") @Nullable
            Money resCharges) {}

    private record Sharing(Set<Capacity> actsAs, Order order) {}

    public record Rendered(Occasion at, Capacity actsAs, RateName rate) implements Case {}

    public record DueDays(int days, Reason reason) {}

    public record Liability(boolean owesAll, BigDecimal latePercent, BigDecimal credit, Reason reason) {}

    private static SingleBill answer(Inquiry inquiry, Asked asked) {
        LocalDate today = inquiry.at().on();
        if (asked.sentOn().isAfter(today)) {
            throw TariffException.invalid("sentOn", "The bill cannot have been sent after " + Words.date(today) + ".");
        }
        if (asked.remittances() != null && asked.remittances().size() > MOST_REMITTANCES) {
            throw TariffException.invalid(
                    "remittances", "Give at most " + Words.count(MOST_REMITTANCES, "remittance") + ".");
        }
        Findings found = RetailRules.run(
                inquiry,
                new Rendered(
                        inquiry.at().on(asked.sentOn()),
                        asked.actsAs(),
                        inquiry.account().requireRateName()));
        DueDays days = found.one(DueDays.class);
        Liability liability = found.one(Liability.class);
        LocalDate earliest = asked.sentOn().plusDays(days.days());
        LocalDate due = requireNonNullElse(asked.dueOn(), earliest);
        if (due.isBefore(earliest)) {
            throw TariffException.invalid(
                    "dueOn", days.reason().with("date", earliest).cited());
        }
        inquiry.explain().because(days.reason().with("date", earliest));
        inquiry.explain().because(liability.reason());

        Money paid = requireNonNullElse(asked.customerPaid(), Money.ZERO);
        Money forCompany = paid.equals(Money.ZERO) ? paid : forCompany(inquiry, asked, paid);
        Money payable = liability.owesAll() ? asked.companyCharges() : forCompany;
        Money late = Money.ZERO;
        for (int month = 0; due.plusMonths(month).isBefore(today); month++) {
            late = late.plus(unpaid(payable, asked, due.plusMonths(month)).percent(liability.latePercent()));
        }
        return new SingleBill(
                due,
                unpaid(payable.plus(late), asked, today),
                liability.owesAll() ? Money.ZERO : unpaid(asked.companyCharges(), asked, today),
                paid.minus(forCompany),
                late,
                Money.of(liability.credit()),
                arrearsDueBy(inquiry, asked, liability));
    }

    /** A rulebook from before the sheet existed pays the Company first. */
    private static Money forCompany(Inquiry inquiry, Asked asked, Money paid) {
        Optional<DataSheet.Entry<Sharing>> row = inquiry.rulebook()
                .sheet("Single bill payments", Sharing.class)
                .find(
                        inquiry.at().on(asked.sentOn()),
                        any -> DataSheet.admits(any.actsAs(), asked.actsAs()),
                        "a payment");
        row.ifPresent(found -> inquiry.explain().because(inquiry.reason(found.row())));
        Money owed = asked.companyCharges();
        Money share = switch (row.map(found -> found.value().order()).orElse(Order.COMPANY_FIRST)) {
            case COMPANY_FIRST -> paid;
            case SUPPLIER_FIRST ->
                Collections.max(
                        List.of(Money.ZERO, paid.minus(TariffException.required(asked.resCharges(), "resCharges"))));
            case IN_PROPORTION -> {
                Money whole = owed.plus(TariffException.required(asked.resCharges(), "resCharges"));
                yield paid.compareTo(whole) >= 0
                        ? owed
                        : Money.of(paid.dollars().multiply(owed.dollars()).divide(whole.dollars(), 2, Money.ROUNDING));
            }
        };
        return Collections.min(List.of(share, owed));
    }

    private static @Nullable LocalDate arrearsDueBy(Inquiry inquiry, Asked asked, Liability liability) {
        LocalDate told = asked.toldOfArrearsOn();
        if (told == null) {
            return null;
        } else if (told.isBefore(asked.sentOn()) || told.isAfter(inquiry.at().on())) {
            throw TariffException.invalid(
                    "toldOfArrearsOn",
                    "Give a day from " + Words.date(asked.sentOn()) + ", when the bill was sent, through "
                            + Words.date(inquiry.at().on()) + ".");
        } else if (liability.owesAll()) {
            throw TariffException.invalid(
                    "toldOfArrearsOn",
                    "This notice is for a RES that only passes payments on. "
                            + liability.reason().cited());
        }
        return new TimeLimits(inquiry).due(TimeLimit.ARREARS_CURE, told);
    }

    private static Money unpaid(Money payable, Asked asked, LocalDate day) {
        Money left = requireNonNullElse(asked.remittances(), List.<Remittance>of()).stream()
                .filter(remittance -> !remittance.receivedOn().isAfter(day))
                .map(Remittance::amount)
                .reduce(payable, Money::minus);
        return Collections.max(List.of(left, Money.ZERO));
    }

    @Override
    public String summary() {
        return "The bill is due on " + Words.date(dueOn) + ". The RES owes the Company " + owedByRes
                + (lateCharge.equals(Money.ZERO) ? "." : ", with a late charge of " + lateCharge + " included.")
                + (arrearsDueBy == null
                        ? ""
                        : " It loses single billing unless its arrears are paid by " + Words.date(arrearsDueBy) + ".");
    }
}
