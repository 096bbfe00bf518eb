package org.tariffdesk.accounts;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.retail.DemandResponse;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.store.Refused;
import org.tariffdesk.store.Rows;
import org.tariffdesk.suppliers.Notice;
import org.tariffdesk.suppliers.Notices;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Words;

/** Which demand-response programs each service point is in. */
@Service
public class DemandPrograms {
    public record Wanted(
            @Label("Program") DemandResponse.Sponsor program,
            @Label("Service point") @Nullable String point,
            @Label("Leave it") boolean leave) {}

    public record Membership(
            long id,
            String account,
            String point,
            DemandResponse.Sponsor program,
            LocalDate beganOn,
            @Nullable LocalDate endedOn) {}

    private final JdbcClient jdbc;
    private final Accounts accounts;
    private final Inquiries inquiries;
    private final AuditTrail audit;
    private final Notices notices;

    DemandPrograms(JdbcClient jdbc, Accounts accounts, Inquiries inquiries, AuditTrail audit, Notices notices) {
        this.notices = notices;
        this.jdbc = jdbc;
        this.accounts = accounts;
        this.inquiries = inquiries;
        this.audit = audit;
    }

    public List<Membership> on(String number, LocalDate day) {
        return jdbc.sql(
                        "select * from demand_response where account = ? and began_on <= ? and (ended_on is null or ended_on > ?) order by id")
                .params(number, day, day)
                .query(Rows.of(Membership.class))
                .list();
    }

    @Transactional
    public void record(String actor, String number, Wanted wanted) {
        History history = accounts.require(number);
        List<String> scope = history.scope(wanted.point());
        if (scope.isEmpty()) {
            throw new Refused("point", "The account has no such service point.");
        }
        Inquiry inquiry = accounts.inquiry(history, history.customer().supply(), inquiries.today());
        String account = history.customer().number();
        LocalDate today = inquiries.today();
        List<Membership> before = on(account, today);
        Inquiries.require(change(actor, history, scope, wanted.program(), !wanted.leave(), inquiry), inquiry);
        if (!on(account, today).equals(before)) {
            history.holdings(today, scope).stream()
                    .flatMap(held -> Stream.ofNullable(held.arrangement().supplier()))
                    .distinct()
                    .forEach(duns -> notices.write(Notice.of(
                            duns,
                            today,
                            Notice.Kind.DEMAND_RESPONSE,
                            account,
                            today,
                            "Account " + account + (wanted.leave() ? " leaves" : " joins")
                                    + " a demand-response program on " + Words.date(today) + ": "
                                    + wanted.program().label() + ".")));
        }
    }

    /** False, with nothing changed, if another program is in the way. The caller holds the account. */
    boolean change(
            String actor,
            History history,
            List<String> scope,
            DemandResponse.Sponsor program,
            boolean join,
            Inquiry inquiry) {
        String number = history.customer().number();
        LocalDate today = inquiry.at().on();
        List<Membership> current = on(number, today).stream()
                .filter(one -> one.point().isEmpty() || scope.contains(one.point()))
                .toList();
        if (join
                && !inquiry.ask(
                                DemandResponse.QUESTION,
                                new DemandResponse.Asked(
                                        program,
                                        current.stream()
                                                .map(Membership::program)
                                                .toList()))
                        .allowed()) {
            return false;
        }
        List<Membership> same =
                current.stream().filter(one -> one.program() == program).toList();
        if (join) {
            scope.stream()
                    .filter(point -> same.stream().noneMatch(one -> one.point().equals(point)))
                    .forEach(point -> Rows.insert(
                                    jdbc, "demand_response", new Membership(0, number, point, program, today, null))
                            .update());
        } else {
            same.forEach(one -> jdbc.sql("update demand_response set ended_on = ? where id = ?")
                    .params(today, one.id())
                    .update());
        }
        audit.record(
                actor,
                AuditTrail.Event.ACCOUNT_CHANGED,
                history.customer().subject(),
                (join ? "Joined: " : "Left: ") + program.label());
        return true;
    }
}
