package org.tariffdesk.accounts;

import static java.util.Objects.requireNonNullElse;

import jakarta.annotation.PreDestroy;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.retail.Fallback;
import org.tariffdesk.store.Rows;
import org.tariffdesk.suppliers.Directory;
import org.tariffdesk.suppliers.Supplier;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.suppliers.Suspension;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.SupplyName;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Vocabulary;

/**
 * Stores what has fallen due: pending switches, lapses, and the returns that follow a suspension. Each change keeps
 * its own date however late this runs. A lock on the job's row keeps a second instance out, and a run that is cut
 * short is simply done again.
 */
@Service
public class DailyJob {
    private static final Logger LOG = LoggerFactory.getLogger(DailyJob.class);
    private static final int BATCH = 200;
    private static final int SECONDS_BETWEEN_LOOKS = 60;

    private record Job(String name, @Nullable LocalDate lastRun) {}

    private final JdbcClient jdbc;
    private final Accounts accounts;
    private final Suppliers suppliers;
    private final Inquiries inquiries;
    private final TransactionTemplate transaction;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

    DailyJob(
            JdbcClient jdbc,
            Accounts accounts,
            Suppliers suppliers,
            Inquiries inquiries,
            PlatformTransactionManager transactions) {
        this.jdbc = jdbc;
        this.accounts = accounts;
        this.suppliers = suppliers;
        this.inquiries = inquiries;
        transaction = new TransactionTemplate(transactions);
        transaction.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRES_NEW);
    }

    @EventListener(ApplicationReadyEvent.class)
    @SuppressWarnings("FutureReturnValueIgnored") // The task logs its own failures.
    void start() {
        timer.scheduleWithFixedDelay(
                () -> {
                    try {
                        run();
                    } catch (RuntimeException e) {
                        if (!timer.isShutdown()) {
                            LOG.error("The daily switching job failed, and will be tried again", e);
                        }
                    }
                },
                0,
                SECONDS_BETWEEN_LOOKS,
                TimeUnit.SECONDS);
    }

    /** Without an interrupt, which would close H2's file. */
    @PreDestroy
    void stop() throws InterruptedException {
        timer.shutdown();
        timer.awaitTermination(SECONDS_BETWEEN_LOOKS, TimeUnit.SECONDS);
    }

    /** False if another instance is running it. */
    public boolean run() {
        return Boolean.TRUE.equals(transaction.execute(status -> {
            Optional<Job> job = jdbc.sql("select * from job where name = 'switching' for update skip locked")
                    .query(Rows.of(Job.class))
                    .optional();
            job.ifPresent(held -> catchUp(held.lastRun(), inquiries.today()));
            return job.isPresent();
        }));
    }

    private void catchUp(@Nullable LocalDate lastRun, LocalDate today) {
        Directory directory = suppliers.directory();
        if (lastRun == null || lastRun.isBefore(today)) {
            settle(after -> jdbc.sql("""
                    select distinct account from supply_change
                    where status = 'PENDING' and timing_effective_on <= ? and account > ? order by account limit ?""")
                    .params(today, after, BATCH)
                    .query((row, n) -> row.getString(1))
                    .list());
            // What was imported or put right since the last run may have left a customer with a suspended supplier.
            settle(after -> jdbc.sql("""
    select distinct account from supply_change
    where ((origin_note <> '' and origin_requested_on >= :since) or closed_on >= :since) and account > :after
    order by account limit :most""")
                    .param("since", requireNonNullElse(lastRun, LocalDate.EPOCH))
                    .param("after", after)
                    .param("most", BATCH)
                    .query((row, n) -> row.getString(1))
                    .list());
            inquiries.now().vocabulary().supplies().stream()
                    .filter(this::lapses)
                    .forEach(supply -> settle(after -> accounts.everOn(supply, after, BATCH)));
            Fallback.lowestMovingPeak(inquiries.now()).ifPresent(this::settleReaching);
            directory.suppliers().stream()
                    .filter(supplier -> agreementEnded(supplier, lastRun, today))
                    .forEach(supplier -> settleCustomers(supplier.duns()));
            jdbc.sql("update job set last_run = ? where name = 'switching'")
                    .param(today)
                    .update();
        }
        for (Suspension suspension : directory.suspensions()) {
            if (!suspension.swept() && !suspension.effectiveOn().isAfter(today)) {
                settleCustomers(suspension.supplier());
                transaction.executeWithoutResult(status -> jdbc.sql("update suspension set swept = true where id = ?")
                        .param(suspension.id())
                        .update());
            }
        }
    }

    private boolean lapses(SupplyName supply) {
        Vocabulary vocabulary = inquiries.now().vocabulary();
        return vocabulary.schedules().stream()
                .filter(schedule -> vocabulary.has(schedule, supply))
                .anyMatch(schedule -> {
                    try {
                        return Fallback.lapses(inquiries.about(
                                schedule, Account.builder().supply(supply).build(), inquiries.today()));
                    } catch (TariffException noRow) {
                        // The schedule or the supply has not begun, or keeps no accounts here.
                        return false;
                    }
                });
    }

    private boolean agreementEnded(Supplier supplier, @Nullable LocalDate lastRun, LocalDate today) {
        return Arrays.stream(BillingMethod.values())
                .map(option -> supplier.agreementEndsOn(option, inquiries.now()))
                .anyMatch(end -> end != null && !end.isAfter(today) && (lastRun == null || !end.isBefore(lastRun)));
    }

    private void settleReaching(BigDecimal kw) {
        NavigableSet<String> large = new TreeSet<>(jdbc.sql("select distinct account from demand where peak_kw >= ?")
                .param(kw)
                .query((row, n) -> row.getString(1))
                .list());
        settle(after -> large.tailSet(after, false).stream().limit(BATCH).toList());
    }

    private void settleCustomers(String duns) {
        settle(after -> accounts.everWith(duns, after, BATCH));
    }

    private void settle(Function<String, List<String>> pageAfter) {
        for (List<String> page = pageAfter.apply("");
                !page.isEmpty();
                page = pageAfter.apply(page.get(page.size() - 1))) {
            if (timer.isShutdown()) {
                throw new CancellationException();
            }
            List<String> numbers = page;
            transaction.executeWithoutResult(status -> numbers.forEach(this::settleOne));
        }
    }

    /** An account that the tables do not cover must not hold up the rest. Its page shows the same problem. */
    private void settleOne(String number) {
        try {
            accounts.lock(number);
        } catch (TariffException uncovered) {
            // What stands in brackets is the account's own facts.
            LOG.warn("An account was passed over: {}", uncovered.problem().replaceAll(" \\(.*\\)", ""));
        }
    }
}
