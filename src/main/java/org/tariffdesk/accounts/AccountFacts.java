package org.tariffdesk.accounts;

import java.util.List;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.tariffdesk.question.FactsJson;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.tariff.Fact;
import org.tariffdesk.tariff.Facts;
import org.tariffdesk.tariff.Label;

/** Corrects the declared facts of one account. */
@Service
public class AccountFacts {
    public record Given(@Label("Declared facts") Facts facts) {}

    private final JdbcClient jdbc;
    private final Accounts accounts;
    private final AuditTrail audit;

    AccountFacts(JdbcClient jdbc, Accounts accounts, AuditTrail audit) {
        this.jdbc = jdbc;
        this.accounts = accounts;
        this.audit = audit;
    }

    /** {@code asked} are the facts that the form had. One of them that is not given goes back to its default. */
    @Transactional
    public void correct(String actor, String number, List<Fact> asked, Given given) {
        Customer customer = accounts.require(number).customer();
        Facts facts =
                customer.facts().replacing(asked.stream().map(Fact::name).collect(Collectors.toSet()), given.facts());
        jdbc.sql("update account set facts = ? where number = ?")
                .param(FactsJson.text(facts))
                .param(customer.number())
                .update();
        asked.stream()
                .filter(fact -> !facts.of(fact).equals(customer.facts().of(fact)))
                .forEach(fact -> audit.record(
                        actor,
                        AuditTrail.Event.ACCOUNT_CHANGED,
                        customer.subject(),
                        fact.title() + ": " + customer.facts().of(fact).text() + " to "
                                + facts.of(fact).text()));
    }
}
