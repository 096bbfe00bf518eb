package org.tariffdesk.accounts;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.tariffdesk.calendar.MeterReads;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.store.Refused;
import org.tariffdesk.switching.NewService;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Facts;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.Topic;
import org.tariffdesk.tariff.Within;
import org.tariffdesk.tariff.Words;

/** Opens an account for a new customer or a new owner. */
@Service
public class MoveIns {
    public record Arrival(
            @Label("Account number") String number,
            @Label("Name") String name,
            @Label("Service address") String address,
            @Label("Service starts on") LocalDate startsOn,
            @Label("Rate") RateName rate,
            @Label("Bill group") @Within(min = 1, max = 99) int billGroup,
            @Label("Applicant") NewService.Applicant applicant,

            @Label(value = "Company supply", hint = "What the customer takes unless a RES enrolls it in time.")
            SupplyName to,

            @Label(value = "Previous owner's supply", hint = "Needed for a transfer.") @Nullable
            SupplyName previousSupply,

            @Label(value = "Schedule", hint = "AIC-1 if not given.") @Nullable
            ScheduleName schedule,

            @Label("Has an interval meter") boolean intervalMeter,
            @Label("Declared competitive") boolean competitive,
            @Label("Declared facts") Facts facts) {}

    private final JdbcTemplate jdbc;
    private final Accounts accounts;
    private final Inquiries inquiries;
    private final AuditTrail audit;

    MoveIns(JdbcTemplate jdbc, Accounts accounts, Inquiries inquiries, AuditTrail audit) {
        this.jdbc = jdbc;
        this.accounts = accounts;
        this.inquiries = inquiries;
        this.audit = audit;
    }

    /** Returns the account's number as stored. */
    @Transactional
    public String open(String actor, Arrival arrival) {
        if (arrival.to() == Supply.RES) {
            throw new Refused(
                    "to", "Choose a Company supply. The RES's enrollment then replaces it from the first day.");
        }
        Customer customer = new Customer(
                arrival.number(),
                arrival.name(),
                arrival.address(),
                arrival.schedule(),
                arrival.rate(),
                arrival.billGroup(),
                null,
                inquiries.today(),
                arrival.startsOn(),
                null,
                arrival.competitive(),
                arrival.intervalMeter(),
                false,
                false,
                null,
                null,
                arrival.to(),
                arrival.startsOn(),
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                arrival.facts());
        if (!accounts.customers(List.of(customer.number())).isEmpty()) {
            throw new Refused("number", "There is already an account with this number.");
        }
        LocalDate today = inquiries.today();
        Account facts =
                new History(customer, today, List.of(), List.of(), List.of(), List.of()).facts(arrival.to(), today);
        Inquiry inquiry = inquiries.about(arrival.schedule(), facts, arrival.startsOn());
        inquiry.requireOffered(Topic.STORED_ACCOUNTS);
        inquiry.vocabulary().require(inquiry.at().scheduleName(), arrival.to(), "to");
        new MeterReads(inquiry).onOrAfter(arrival.startsOn());
        Inquiries.require(
                inquiry.ask(
                                NewService.QUESTION,
                                new NewService.Asked(arrival.applicant(), arrival.to(), arrival.previousSupply()))
                        .allowed(),
                inquiry);
        AccountWriter writer = new AccountWriter(jdbc, today);
        writer.add(customer);
        writer.finish();
        audit.record(
                actor,
                AuditTrail.Event.ACCOUNT_CHANGED,
                customer.subject(),
                "Moved in on " + arrival.to().label() + " from " + Words.date(arrival.startsOn()));
        return customer.number();
    }
}
