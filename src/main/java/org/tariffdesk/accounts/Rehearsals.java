package org.tariffdesk.accounts;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.suppliers.Directory;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.tariff.Words;

/** Finds what an act would do to an account by doing it and taking it back, so that the warning cannot differ from the act. */
@Service
public class Rehearsals {
    private final Accounts accounts;
    private final Overviews overviews;
    private final Suppliers suppliers;
    private final Inquiries inquiries;
    private final TransactionTemplate transaction;

    Rehearsals(
            Accounts accounts,
            Overviews overviews,
            Suppliers suppliers,
            Inquiries inquiries,
            TransactionTemplate transaction) {
        this.accounts = accounts;
        this.overviews = overviews;
        this.suppliers = suppliers;
        this.inquiries = inquiries;
        this.transaction = transaction;
    }

    /** In sentences. An act that would be refused is refused here. */
    public List<String> of(String number, Runnable act) {
        return requireNonNull(transaction.execute(status -> {
            status.setRollbackOnly();
            History before = accounts.require(number);
            act.run();
            return consequences(before, accounts.require(number), suppliers.directory());
        }));
    }

    private List<String> consequences(History before, History after, Directory directory) {
        LocalDate today = inquiries.today();
        List<String> lines = new ArrayList<>();
        for (SupplyChange change : after.changes().stream()
                .filter(one -> !before.changes().contains(one))
                .toList()) {
            String words = after.actual(change).words(directory) + ", on " + Words.date(change.effectiveOn());
            long days = ChronoUnit.DAYS.between(change.effectiveOn(), today);
            lines.add(words
                    + (days > 0 ? ", " + Words.count(days, "day") + " ago" : "")
                    + switch (change.status()) {
                        case PENDING, IN_EFFECT -> ", will be recorded.";
                        case HELD -> ", changes nothing until a registrar releases it. " + change.closedWhy();
                        default ->
                            ", will be " + Words.uncapitalized(change.status().label()) + ".";
                    });
        }
        Overview then = overviews.of(after, today, directory);
        lines.add("Account " + then.account() + " (" + then.name() + ") will read: " + then.summary());
        then.supplies().stream()
                .filter(held ->
                        held.freeToLeaveOn() != null && held.freeToLeaveOn().isAfter(today))
                .forEach(held -> lines.add("Its " + held.supply().label() + " term will run until "
                        + Words.of(held.freeToLeaveOn()) + "."));
        then.supplies().forEach(held -> lines.addAll(held.notes()));
        Map<News, List<String>> news = News.between(before, after);
        news.forEach((one, points) -> lines.add(directory.name(one.supplier()) + " will be told: "
                + one.notice(after, points, today).summary()));
        if (news.keySet().stream().anyMatch(one -> one.on().isBefore(today))) {
            lines.add("Bills and receivables for the days since then are not changed. Correct those apart.");
        }
        return lines;
    }
}
