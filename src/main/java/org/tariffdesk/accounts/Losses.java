package org.tariffdesk.accounts;

import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.store.Rows;
import org.tariffdesk.store.Search;
import org.tariffdesk.suppliers.Notices;

/** The customers that each supplier has lost or is losing (Supplier Terms §11.B(7)), and the notices that tell it. */
@Service
class Losses {
    public record Entry(
            long id,
            String supplier,
            String account,
            List<String> points,
            LocalDate effectiveOn,
            SupplierCustomers.Cause cause) {}

    private final JdbcClient jdbc;
    private final Notices notices;

    Losses(JdbcClient jdbc, Notices notices) {
        this.jdbc = jdbc;
        this.notices = notices;
    }

    /** {@code asker} is the supplier whose request made the difference, and which has its answer instead. */
    void tell(History before, History after, @Nullable String asker, LocalDate today) {
        News.between(before, after).forEach((news, points) -> {
            boolean asked = news.supplier().equals(asker);
            if (!asked) {
                notices.write(news.notice(after, points, today));
            }
            SupplierCustomers.Cause cause = switch (news.kind()) {
                case LOSS, END_DATE_CHANGED -> SupplierCustomers.Cause.LEAVING;
                case CLOSING -> SupplierCustomers.Cause.CLOSING;
                case CANCELLATION -> asked ? null : SupplierCustomers.Cause.NEVER_BEGAN;
                default -> null;
            };
            if (cause != null) {
                add(new Entry(0, news.supplier(), after.customer().number(), points, news.on(), cause));
            }
        });
    }

    /** One that happens again moves to the top of the list. */
    private void add(Entry entry) {
        jdbc.sql(
                        "delete from loss where account = ? and supplier = ? and effective_on = ? and points = ? and (cause = 'NEVER_BEGAN') = ?")
                .params(
                        entry.account(),
                        entry.supplier(),
                        entry.effectiveOn(),
                        Json.text(ReplyWriter.value(entry.points())),
                        entry.cause() == SupplierCustomers.Cause.NEVER_BEGAN)
                .update();
        Rows.insert(jdbc, "loss", entry).update();
    }

    List<SupplierCustomers.Loss> page(
            String duns, @Nullable Long before, LocalDate today, Function<String, History> histories) {
        return new Search()
                .where("supplier = ?", duns).page(jdbc, "select * from loss", before, Rows.of(Entry.class)).stream()
                        .map(entry -> new SupplierCustomers.Loss(
                                entry.id(),
                                entry.account(),
                                entry.points(),
                                entry.effectiveOn(),
                                status(entry, histories.apply(entry.account()), today),
                                entry.cause()))
                        .toList();
    }

    /** Of the loss itself: one that is rescinded or cancelled leaves the customer with the supplier. */
    private static SupplyChange.Status status(Entry entry, History history, LocalDate today) {
        LocalDate day = entry.effectiveOn();
        List<Tenures.Tenure> own = Tenures.of(history).stream()
                .filter(tenure -> tenure.supplier().equals(entry.supplier())
                        && (entry.points().isEmpty() || entry.points().contains(tenure.point())))
                .toList();
        if (entry.cause() == SupplierCustomers.Cause.NEVER_BEGAN) {
            boolean serves = own.stream()
                    .anyMatch(tenure -> !tenure.from().isAfter(day)
                            && (tenure.until() == null || tenure.until().isAfter(day)));
            return serves ? SupplyChange.Status.CANCELLED : SupplyChange.Status.IN_EFFECT;
        } else if (own.stream().anyMatch(tenure -> day.equals(tenure.until()))) {
            return day.isAfter(today) ? SupplyChange.Status.PENDING : SupplyChange.Status.IN_EFFECT;
        }
        return history.changes().stream()
                        .anyMatch(change ->
                                change.effectiveOn().equals(day) && change.status() == SupplyChange.Status.RESCINDED)
                ? SupplyChange.Status.RESCINDED
                : SupplyChange.Status.CANCELLED;
    }
}
