package org.tariffdesk.accounts;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.tariffdesk.question.FactsJson;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.retail.SupplierKind;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.store.Refused;
import org.tariffdesk.suppliers.Directory;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.switching.Placement;
import org.tariffdesk.switching.SwitchFacts;
import org.tariffdesk.tariff.Fact;
import org.tariffdesk.tariff.Facts;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.SupplyName;

/** Corrects what is known of one account: its declared facts, and what came before its imported supply. */
@Service
public class AccountFacts {
    public record Given(@Label("Declared facts") Facts facts) {}

    public record Before(
            @Label(
                    value = "Previous supply",
                    hint = "Choose the current one if there was no other, and none if it is not known.")
            @Nullable
            SupplyName previousSupply,

            @Label(value = "Previous supplier", hint = "If it was a RES.") @Nullable
            String previousSupplier) {}

    private final JdbcClient jdbc;
    private final Suppliers suppliers;
    private final Accounts accounts;
    private final AuditTrail audit;
    private final Edits edits;

    AccountFacts(JdbcClient jdbc, Accounts accounts, Suppliers suppliers, AuditTrail audit, Edits edits) {
        this.edits = edits;
        this.suppliers = suppliers;
        this.jdbc = jdbc;
        this.accounts = accounts;
        this.audit = audit;
    }

    /** {@code asked} are the facts that the form had. One of them that is not given goes back to its default. */
    @Transactional
    public void correct(String actor, String number, List<Fact> asked, Given given) {
        History history = accounts.require(number);
        Customer customer = history.customer();
        Facts facts =
                customer.facts().replacing(asked.stream().map(Fact::name).collect(Collectors.toSet()), given.facts());
        jdbc.sql("update account set facts = ? where number = ?")
                .param(FactsJson.text(facts))
                .param(customer.number())
                .update();
        keep(actor, history);
        asked.stream()
                .filter(fact -> !facts.of(fact).equals(customer.facts().of(fact)))
                .forEach(fact -> audit.record(
                        actor,
                        AuditTrail.Event.ACCOUNT_CHANGED,
                        customer.subject(),
                        fact.title() + ": " + customer.facts().of(fact).text() + " to "
                                + facts.of(fact).text()));
    }

    @Transactional
    public void correct(String actor, String number, Before before) {
        History history = accounts.require(number);
        Customer customer = history.customer();
        Directory directory = suppliers.directory();
        Inquiry inquiry = accounts.inquiry(history, customer.supply(), customer.since());
        SupplyName supply = before.previousSupply();
        if (supply != null) {
            inquiry.vocabulary().require(inquiry.at().scheduleName(), supply, "previousSupply");
        }
        if (supply != null && supply != Supply.RES && customer.placement() == Placement.UNSCHEDULED_RETURN) {
            throw new Refused("previousSupply", SwitchFacts.ONLY_FROM_A_RES);
        }
        // With no supply known there is no supplier, though the form may still show one.
        String duns = supply == null || before.previousSupplier() == null
                ? null
                : directory
                        .find(before.previousSupplier())
                        .filter(supplier -> supplier.kind() == SupplierKind.RES && supply == Supply.RES)
                        .orElseThrow(() -> new Refused(
                                "previousSupplier",
                                "Name a registered RES, and only if the previous supply was a RES."))
                        .duns();
        // Receivables rest on an imported supplier and its billing option, so only another supplier displaces them.
        String kept = duns == null && customer.previousBilling() != null ? customer.previousSupplier() : duns;
        jdbc.sql("""
                update account set previous_supply = ?, previous_supplier = ?,
                    previous_billing = case when previous_supplier = ? then previous_billing end
                where number = ?""")
                .param(supply == null ? null : supply.name())
                .param(kept)
                .param(requireNonNullElse(kept, ""))
                .param(customer.number())
                .update();
        keep(actor, history);
        audit.record(
                actor,
                AuditTrail.Event.ACCOUNT_CHANGED,
                customer.subject(),
                "Previous supply: " + customer.previous().words(directory) + " to "
                        + accounts.get(number).customer().previous().words(directory));
    }

    private void keep(String actor, History before) {
        Customer was = before.customer();
        Customer now = accounts.record(before, null, List.of()).customer();
        edits.keep(
                was.number(),
                actor,
                "The account's page",
                Edits.Difference.between(
                        was,
                        now,
                        "",
                        accounts.inquiry(before, was.supply(), was.since()).vocabulary()));
    }
}
