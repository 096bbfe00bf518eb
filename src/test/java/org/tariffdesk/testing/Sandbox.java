package org.tariffdesk.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.tariffdesk.access.ApiTokens;
import org.tariffdesk.access.User;
import org.tariffdesk.access.Users;
import org.tariffdesk.accounts.Accounts;
import org.tariffdesk.accounts.DailyJob;
import org.tariffdesk.accounts.DasrRequest;
import org.tariffdesk.accounts.DasrResult;
import org.tariffdesk.accounts.Dasrs;
import org.tariffdesk.accounts.Imports;
import org.tariffdesk.accounts.Overview;
import org.tariffdesk.accounts.Overviews;
import org.tariffdesk.accounts.SupplyChange;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.RequestReader;
import org.tariffdesk.retail.Registration;
import org.tariffdesk.retail.SupplierKind;
import org.tariffdesk.server.Server;
import org.tariffdesk.store.Rows;
import org.tariffdesk.suppliers.Directory;
import org.tariffdesk.suppliers.Notices;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.tariff.CentralTime;
import tools.jackson.databind.node.ObjectNode;

/** One demo server with a clock that tests may move forward. Each test makes accounts and suppliers of its own. */
public final class Sandbox {
    public static final String ENERGY = "900000001";
    public static final String POWER = "900000002";
    public static final String METERING = "900000004";

    private static final AtomicLong NEXT = new AtomicLong(700_000_000);
    private static Sandbox shared;

    private final MovableClock clock = new MovableClock(Servers.TODAY);
    private final Server server;

    /** For a test that would upset the shared one's totals. It closes the server itself. */
    public Sandbox() throws IOException {
        server = Servers.start(Files.createTempDirectory(Path.of("target"), "sandbox"), true, clock);
    }

    /** With today set back to 20 December 2026. */
    public static synchronized Sandbox shared() {
        try {
            shared = shared == null ? new Sandbox() : shared;
            return shared.on(Servers.TODAY.toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Sandbox on(String day) {
        clock.advance(Duration.between(
                clock.instant(),
                LocalDate.parse(day).atTime(10, 0).atZone(CentralTime.ZONE).toInstant()));
        return this;
    }

    public Server server() {
        return server;
    }

    public <T> T service(Class<T> type) {
        return server.service(type);
    }

    public User user(String name) {
        return service(Users.class).get(name);
    }

    public Http token(String name) {
        return new Http(server).token(service(ApiTokens.class).issue(user(name), "Test"));
    }

    public static String fresh() {
        return Long.toString(NEXT.incrementAndGet());
    }

    /** A RES in good standing, with no billing agreement. */
    public String supplier() {
        String duns = fresh();
        Suppliers suppliers = service(Suppliers.class);
        suppliers.register("test", new Suppliers.Application("Sample " + duns, duns, SupplierKind.RES));
        suppliers.nameAgent("test", duns, new Suppliers.Agent("Itself"));
        suppliers.tick(
                "test",
                duns,
                new Suppliers.Checklist(LocalDate.of(2020, 1, 1), List.of(Registration.Step.values()), "NODE"));
        return duns;
    }

    /** A home in bill group 6 that has been on BGS for years, but for the columns given as {@code title=value}. */
    public String account(String... columns) {
        String number = "0" + fresh();
        Map<String, String> row = new LinkedHashMap<>(Map.of(
                "Account",
                number,
                "Name",
                "Sample " + number,
                "Address",
                "1 Test Road",
                "Rate",
                "DS-1",
                "Bill group",
                "6",
                "Supply",
                "BGS",
                "Since",
                "2020-01-09"));
        Arrays.stream(columns).map(column -> column.split("=", -1)).forEach(pair -> row.put(pair[0], pair[1]));
        load(String.join(",", row.keySet()), String.join(",", row.values()));
        return number;
    }

    public String customerOf(String duns, String... columns) {
        return account(Stream.concat(
                        Stream.of("Supply=RES", "Supplier=" + duns, "Billing option=Dual billing"), Stream.of(columns))
                .toArray(String[]::new));
    }

    public String load(String... lines) {
        return service(Imports.class).now("test", "test.csv", file(lines));
    }

    public static InputStream file(String... lines) {
        return new ByteArrayInputStream(String.join("\n", lines).getBytes(UTF_8));
    }

    /** A DASR with dual billing and a new reference, but for the JSON fields given. */
    public DasrResult dasr(String action, String duns, String account, String... fields) {
        ObjectNode json = Json.NODES
                .objectNode()
                .put("reference", fresh())
                .put("action", action)
                .put("duns", duns)
                .put("account", account)
                .put("billing", "DUAL");
        json.setAll(Json.request(("{" + String.join(",", fields) + "}").replace('\'', '"')));
        return service(Dasrs.class).submit(user("registrar"), RequestReader.read(DasrRequest.class, json), "");
    }

    public Overview overview(String account, String day) {
        Overviews overviews = service(Overviews.class);
        Directory directory = service(Suppliers.class).directory();
        return overviews.of(
                overviews.history(account, LocalDate.parse(day), directory), LocalDate.parse(day), directory);
    }

    /** The kind and date of each notice that waits for a supplier. */
    public List<String> notices(String duns) {
        return service(Notices.class)
                .waiting(service(Suppliers.class).directory().get(duns))
                .stream()
                .map(notice -> notice.kind() + " " + notice.effectiveOn())
                .toList();
    }

    /** The id of an account's newest change. */
    public long last(String account) {
        return service(Accounts.class).get(account).changes().stream()
                .mapToLong(SupplyChange::id)
                .max()
                .orElseThrow();
    }

    /** An import once it has been read. */
    public Imports.Progress finished(Imports.Progress job) {
        Imports imports = service(Imports.class);
        for (int waits = 0; waits < 6000 && !imports.get(job.id()).finished(); waits++) {
            LockSupport.parkNanos(10_000_000);
        }
        return imports.get(job.id());
    }

    /** Runs the daily job, as after a start. */
    public void catchUp() {
        service(JdbcClient.class)
                .sql("update job set last_run = null where name = 'switching'")
                .update();
        while (!service(DailyJob.class).run()) {
            Thread.onSpinWait();
        }
    }

    /** What is really stored: each change's kind, status, date and new supply. */
    public List<String> stored(String account) {
        return service(JdbcClient.class)
                .sql("select * from supply_change where account = ? order by id")
                .param(account)
                .query(Rows.of(SupplyChange.class))
                .list()
                .stream()
                .map(change -> change.kind() + " " + change.status() + " " + change.effectiveOn() + " "
                        + change.to().supply())
                .toList();
    }

    /** Starts every task at once. */
    public static <T> List<T> together(int count, IntFunction<T> task) {
        ExecutorService threads = Executors.newFixedThreadPool(count);
        CountDownLatch ready = new CountDownLatch(count);
        try {
            List<Future<T>> futures = IntStream.range(0, count)
                    .mapToObj(i -> threads.submit(() -> {
                        ready.countDown();
                        ready.await();
                        return task.apply(i);
                    }))
                    .toList();
            List<T> results = new ArrayList<>();
            for (Future<T> future : futures) {
                results.add(future.get());
            }
            return results;
        } catch (InterruptedException | ExecutionException e) {
            throw new AssertionError(e);
        } finally {
            threads.shutdown();
        }
    }
}
