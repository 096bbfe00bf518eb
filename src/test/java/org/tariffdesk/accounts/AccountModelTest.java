package org.tariffdesk.accounts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tariffdesk.access.User;
import org.tariffdesk.edi.Edi;
import org.tariffdesk.receivables.Ledgers;
import org.tariffdesk.receivables.Purchases;
import org.tariffdesk.retail.AccountStatus;
import org.tariffdesk.retail.RequestKind;
import org.tariffdesk.retail.SuspensionNotice;
import org.tariffdesk.store.Mistake;
import org.tariffdesk.store.Refused;
import org.tariffdesk.suppliers.Agreements;
import org.tariffdesk.suppliers.Notice;
import org.tariffdesk.suppliers.Notices;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.Sandbox;
import org.tariffdesk.testing.Servers;

/**
 * Does random things to a few accounts, and checks after each that no past day has changed hands unasked, that every
 * door gives one answer, that each supplier could know it from its notices, and that the ledgers balance. {@code -Dmodel.seeds=N} runs more.
 */
class AccountModelTest {
    private static final int STEPS = 70;
    private static final LocalDate FIRST_DAY = LocalDate.of(2026, 10, 8);
    private static final Mistake SLIP = new Mistake("A slip");

    private static Sandbox own;

    private final Sandbox sandbox = own.on(Servers.TODAY.toString());
    private final Accounts accounts = sandbox.service(Accounts.class);
    private final Suppliers suppliers = sandbox.service(Suppliers.class);
    private final Switches switches = sandbox.service(Switches.class);
    private final Corrections corrections = sandbox.service(Corrections.class);
    private final Imports imports = sandbox.service(Imports.class);
    private final User registrar = sandbox.user("registrar");
    private final Http api = sandbox.token("registrar");
    private final List<String> all = List.of(supplier(), supplier(), supplier());
    private final List<String> numbers = List.of(
            sandbox.customerOf(
                    all.get(0), "Rate=DS-2", "Billing option=UCB/POR", "Interval meter=yes", "Since=" + FIRST_DAY),
            sandbox.account("Rate=DS-3", "Supply=RTP", "Interval meter=yes", "Since=" + FIRST_DAY));
    private final Doors doors = new Doors(sandbox, all);
    private final Map<String, Belief> beliefs = new HashMap<>();
    private final List<String> log = new ArrayList<>();
    private Random random;
    private LocalDate today = Servers.TODAY;

    @BeforeAll
    static void start() throws IOException {
        own = new Sandbox();
    }

    @AfterAll
    static void stop() throws IOException {
        own.server().close();
    }

    static IntStream seeds() {
        int first = Integer.getInteger("model.first", 1);
        return IntStream.range(first, first + Integer.getInteger("model.seeds", 2));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyDoorAgreesAfterEveryStep(int seed) throws IOException {
        random = new Random(new SplittableRandom(seed).nextLong());
        sandbox.load("Account,Service point,Rate", numbers.get(1) + ",1,DS-3", numbers.get(1) + ",2,DS-3");
        numbers.forEach(number -> all.forEach(duns -> learn(duns, number)));
        int done = 0;
        for (int step = 0; step < STEPS; step++) {
            String number = pick(numbers);
            History before = accounts.get(number);
            LocalDate reaches = today;
            try {
                reaches = act(number, before);
            } catch (Refused refused) {
                log.add("  refused: " + refused.problem());
                assertThat(accounts.get(number).changes()).as(story()).hasSameSizeAs(before.changes());
            }
            History after = accounts.get(number);
            done += after.equals(before) ? 0 : 1;
            assertNothingLost(before, after, reaches);
            collectNotices();
            numbers.forEach(this::assertOneAnswer);
            // Bills are offered by whoever serves the account now, and by one that may have lost it.
            Ledgers.step(
                    random,
                    sandbox.server(),
                    Objects.requireNonNullElse(
                            random.nextBoolean() ? null : after.row(today).supplier(), all.get(0)),
                    numbers.get(0));
            Ledgers.assertBalanced(sandbox.server());
            collectNotices();
        }
        assertThat(sandbox.service(Purchases.class).search(numbers.get(0), null, null))
                .as("receivables")
                .isNotEmpty();
        assertThat(done).as("steps that changed something").isGreaterThan(STEPS / 7);
    }

    /** Returns the earliest day that the act may change. */
    private LocalDate act(String number, History history) throws IOException {
        String duns = pick(all);
        String point = history.points().size() > 1 && random.nextBoolean() ? pick(history.pointNumbers()) : null;
        String own = Objects.requireNonNullElse(
                history.holdings(today, history.scope(point))
                        .get(0)
                        .arrangement()
                        .supplier(),
                duns);
        LocalDate recent = Collections.max(
                List.of(FIRST_DAY.plusDays(1), today.minusDays(random.nextInt(random.nextInt(4) == 0 ? 90 : 12))));
        SupplyChange change = history.changes().isEmpty()
                ? null
                : history.changes()
                        .get(history.changes().size()
                                - 1
                                - random.nextInt(Math.min(3, history.changes().size())));
        int choice = random.nextInt(change == null ? 14 : 20);
        log.add(today + " " + choice + " " + number + " " + point + " " + duns + " " + recent + " "
                + (change == null ? "" : change.id()));
        switch (choice) {
            case 0, 1, 2 -> request("ENROLL", duns, number, point);
            case 3, 4 -> request("DROP", own, number, point);
            case 5 -> request("RESCIND", duns, number, point);
            case 6 ->
                switches.record(
                        registrar,
                        number,
                        new Switches.Wanted(pick(List.of(Supply.BGS, Supply.RTP)), point, null, false));
            case 7 -> {
                switches.unscheduledReturn(registrar, number, new Switches.Return(point, recent));
                return recent;
            }
            case 8 -> {
                load(
                        "Account,Supply,Since,Supplier,Billing option",
                        number
                                + (random.nextBoolean()
                                        ? ",RES," + recent + "," + duns + ",Dual billing"
                                        : ",RTP," + recent + ",,"));
                // It may date an earlier change anew.
                return FIRST_DAY;
            }
            case 9 -> {
                LocalDate closed = history.customer().closedOn();
                load(
                        "Account,Closed on",
                        number + "," + (closed != null ? "" : today.plusDays(random.nextInt(50) - 3)));
                // Reopening lets through what would have happened since.
                return closed != null && closed.isBefore(today) ? closed : today;
            }
            case 10 -> suspendOrLift(duns);
            case 11, 12, 13 -> {
                return passDays(number);
            }
            case 14 -> switches.rescind(registrar, number, change.id());
            case 15, 16 -> corrections.reverse(registrar, number, change.id(), SLIP);
            case 17 -> corrections.restore(registrar, number, change.id(), SLIP);
            case 18 -> nightlyExtract(history);
            default ->
                assertThat(sandbox.load("Account,Name", number + ",Sample " + random.nextInt()))
                        .contains("Changed: Name (1).");
        }
        return choice >= 14 && choice <= 17 ? Collections.min(List.of(today, change.effectiveOn())) : today;
    }

    private LocalDate passDays(String number) {
        LocalDate was = today;
        today = today.plusDays(1 + random.nextInt(25));
        sandbox.on(today.toString());
        // Before the daily job, the doors must already agree.
        doors.assertAgree(number, today, story());
        sandbox.catchUp();
        return was;
    }

    private void request(String action, String duns, String number, String point) {
        LocalDate day = !action.equals("RESCIND") && random.nextInt(3) == 0 ? today.plusDays(random.nextInt(45)) : null;
        if (random.nextBoolean()) {
            sandbox.dasr(
                    action,
                    duns,
                    number,
                    "'servicePoint': '" + Objects.toString(point, "") + "'",
                    "'billing': '" + (number.equals(numbers.get(0)) ? "UCB_POR" : "DUAL") + "'",
                    "'requestedDate': " + (day == null ? null : "'" + day + "'"));
        } else {
            Edi.Answered answered = new Edi(api, duns)
                    .ask(
                            RequestKind.valueOf(action),
                            number,
                            Stream.of(
                                            point == null ? null : "REF*LU*" + point,
                                            day == null
                                                    ? null
                                                    : "DTM*007*" + day.format(DateTimeFormatter.BASIC_ISO_DATE))
                                    .filter(Objects::nonNull)
                                    .toArray(String[]::new));
            assertThat(answered)
                    .as(story())
                    .isEqualTo(new Edi.Answered(
                            latest(duns).accepted(), latest(duns).effectiveOn()));
        }
        log.add("  " + latest(duns).summary());
        if (latest(duns).accepted()) {
            assertThat(sandbox.notices(duns))
                    .as("no notice of its own request" + story())
                    .isEmpty();
            learn(duns, number);
        }
    }

    private String supplier() {
        String duns = sandbox.supplier();
        sandbox.service(Agreements.class).sign("test", duns, new Agreements.Ucb(LocalDate.of(2024, 1, 2), true));
        return duns;
    }

    private DasrResult latest(String duns) {
        return sandbox.service(Dasrs.class).search(registrar, duns, null).get(0);
    }

    /** An extract that agrees with the record changes nothing. */
    private void nightlyExtract(History history) {
        Customer row = history.row(today);
        assertThat(sandbox.load(
                        "Account,Supply,Since,Supplier,Billing option",
                        String.join(
                                ",",
                                row.number(),
                                row.supply().label(),
                                row.since().toString(),
                                Objects.toString(row.supplier(), ""),
                                row.billing() == null ? "" : row.billing().label())))
                .as(story())
                .endsWith("1 the same.");
    }

    /** Held rows are released, and the same file again must then change nothing. */
    private void load(String... lines) throws IOException {
        Imports.Progress job = sandbox.finished(imports.start("test", "model.csv", Sandbox.file(lines), true));
        job = job.state() == Imports.State.PREVIEWED ? sandbox.finished(imports.confirm("test", job.id(), true)) : job;
        log.add("  " + lines[1] + " " + job.summary());
        assertThat(job.state()).as(job.problems() + story()).isEqualTo(Imports.State.DONE);
        assertThat(sandbox.load(lines)).as(story()).contains("0 changed");
    }

    private void suspendOrLift(String duns) {
        suppliers.directory().suspensionsOf(duns).stream()
                .filter(one -> one.liftedOn() == null)
                .findFirst()
                .ifPresentOrElse(
                        one -> suppliers.lift("test", duns, one.id()),
                        () -> suppliers.suspend(
                                "test", duns, new Suppliers.Warning(SuspensionNotice.Ground.BREACH, "Unpaid", null)));
    }

    private void assertNothingLost(History before, History after, LocalDate reaches) {
        assertThat(after.changes())
                .as(story())
                .extracting(change -> change.id() + " " + change.effectiveOn() + change.to())
                .containsAll(before.changes().stream()
                        .map(change -> change.id() + " " + change.effectiveOn() + change.to())
                        .toList());
        FIRST_DAY
                .datesUntil(Collections.max(List.of(reaches, FIRST_DAY)))
                .forEach(day ->
                        assertThat(after.holdings(day)).as(() -> day + story()).isEqualTo(before.holdings(day)));
    }

    /** As a supplier would, as JSON or as 814s. */
    private void collectNotices() {
        for (String duns : all) {
            List<Notice> waiting =
                    sandbox.service(Notices.class).waiting(suppliers.directory().get(duns));
            waiting.forEach(notice -> log.add("  " + duns + ": " + notice.summary()));
            waiting.stream()
                    .filter(notice -> !notice.account().isEmpty())
                    .forEach(notice -> (notice.points().isEmpty()
                                    ? accounts.get(notice.account()).pointNumbers()
                                    : notice.points())
                            .forEach(point -> assertThatCode(() -> belief(duns, notice.account(), point)
                                            .hear(notice))
                                    .as(story())
                                    .doesNotThrowAnyException()));
            if (!waiting.isEmpty() && random.nextBoolean()) {
                assertThat(new Edi(api, duns).acknowledge())
                        .isEqualTo(waiting.stream()
                                .map(one -> new Edi.Told(
                                        one.id(), one.kind(), one.account(), one.points(), one.effectiveOn()))
                                .toList());
                assertThat(sandbox.notices(duns)).isEmpty();
            } else if (!waiting.isEmpty()) {
                assertThat(api.json(
                                        "/api/v1/supplier/notices/acknowledge?duns=" + duns,
                                        "{'ids': "
                                                + waiting.stream()
                                                        .map(Notice::id)
                                                        .toList() + "}")
                                .body())
                        .isEqualTo("[]");
            }
        }
    }

    private void assertOneAnswer(String number) {
        History history = accounts.get(number);
        History ahead = Projection.recorded(history);
        FIRST_DAY
                .datesUntil(today.plusDays(100))
                .filter(day -> !day.isBefore(history.customer().since()))
                .forEach(day -> {
                    assertThat(ahead.holdings(day))
                            .flatExtracting(History.Holding::points)
                            .containsExactlyInAnyOrderElementsOf(history.pointNumbers());
                    boolean open = history.customer().statusOn(day) != AccountStatus.TERMINATED;
                    for (History.Holding held : ahead.holdings(day)) {
                        for (String point : held.points()) {
                            assertThat(all.stream()
                                            .filter(duns ->
                                                    belief(duns, number, point).serves(day))
                                            .toList())
                                    .as(() -> "Who thinks that it serves " + number + " " + point + " on " + day
                                            + story())
                                    .isEqualTo(Stream.ofNullable(
                                                    open ? held.arrangement().supplier() : null)
                                            .toList());
                        }
                    }
                });
        if (log.get(log.size() - 1).contains(number) || random.nextInt(3) == 0) {
            doors.assertAgree(number, today, story());
        }
    }

    private void learn(String duns, String number) {
        History history = accounts.get(number);
        history.pointNumbers()
                .forEach(point -> belief(duns, number, point)
                        .reset(Tenures.of(history).stream()
                                .filter(tenure -> tenure.supplier().equals(duns)
                                        && tenure.point().equals(point))
                                .toList()));
    }

    private Belief belief(String duns, String number, String point) {
        return beliefs.computeIfAbsent(duns + number + point, any -> new Belief());
    }

    private <T> T pick(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    private String story() {
        return "\n" + String.join("\n", log.subList(Math.max(0, log.size() - 60), log.size())) + "\n";
    }
}
