package org.tariffdesk.suppliers;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.store.Rows;
import org.tariffdesk.store.Search;

/** Each supplier's notices, which wait in order until it acknowledges them. */
@Service
public class Notices {
    /** The most that one collection gives. */
    public static final int BATCH = 500;

    private final JdbcClient jdbc;
    private final Inquiries inquiries;

    Notices(JdbcClient jdbc, Inquiries inquiries) {
        this.jdbc = jdbc;
        this.inquiries = inquiries;
    }

    /** Only within the transaction of its cause, so that neither is stored without the other. */
    @Transactional(propagation = Propagation.MANDATORY)
    public void write(Notice notice) {
        Rows.insert(jdbc, "notice", notice).update();
    }

    /** Oldest first. Collecting them changes nothing. */
    public List<Notice> waiting(Supplier supplier) {
        return jdbc.sql("select * from notice where supplier = ? and acknowledged_on is null order by id limit "
                        + BATCH)
                .param(supplier.duns())
                .query(Rows.of(Notice.class))
                .list();
    }

    /** Newest first. */
    public List<Notice> acknowledged(Supplier supplier, @Nullable Long before) {
        return new Search()
                .where("acknowledged_on is not null and supplier = ?", supplier.duns())
                .page(jdbc, "select * from notice", before, Rows.of(Notice.class));
    }

    /**
     * Each by its number, and not all up to one: a long import's notices have low numbers and appear late. Saying it
     * twice is harmless.
     */
    @Transactional
    public void acknowledge(Supplier supplier, Collection<Long> ids) {
        for (long id : ids) {
            int found = jdbc.sql(
                            "update notice set acknowledged_on = coalesce(acknowledged_on, ?) where id = ? and supplier = ?")
                    .params(inquiries.today(), id, supplier.duns())
                    .update();
            if (found == 0) {
                throw new NotFound("notice " + id);
            }
        }
    }
}
