package org.tariffdesk.receivables;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tariffdesk.accounts.Accounts;
import org.tariffdesk.accounts.History;
import org.tariffdesk.accounts.SupplyChange;
import org.tariffdesk.eligibility.BillingFacts;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.retail.UcbReconciliation;
import org.tariffdesk.server.Server;
import org.tariffdesk.store.Refused;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.TariffException;

/** Random acts on receivables, and what must hold after any of them. It uses only the public services. */
public final class Ledgers {
    private static final String ACTOR = "test";

    private Ledgers() {}

    /** One act for a registered supplier on an account, which it need not serve. A refusal is passed over. */
    public static void step(Random random, Server server, String duns, String account) {
        List<Receivable> own = server.service(Purchases.class).search(account, null, null).stream()
                .filter(one -> one.supplier().equals(duns))
                .toList();
        try {
            if (own.isEmpty() || random.nextInt(5) == 0) {
                offer(random, server, duns, account);
            } else {
                List<Receivable> standing =
                        own.stream().filter(one -> one.status().stands()).toList();
                act(
                        random,
                        server,
                        server.service(ReceivableLedger.class)
                                .statement(any(random, standing.isEmpty() || random.nextInt(4) == 0 ? own : standing)
                                        .id()));
            }
        } catch (Refused | TariffException refused) {
            // Most acts are allowed only in some states.
        }
    }

    /** Pays the last quarter that has ended, unless it is paid. This touches every supplier, so {@link #step} never does it. */
    public static void payQuarter(Server server) {
        LocalDate day = today(server).minusMonths(3);
        PouQuarters quarters = server.service(PouQuarters.class);
        var quarter = new PouQuarters.Quarter(day.getYear(), day.get(IsoFields.QUARTER_OF_YEAR));
        if (quarters.paid().stream().allMatch(paid -> paid.lastDay().isBefore(quarter.lastDay()))) {
            quarters.pay(ACTOR, quarter, quarters.plan(quarter).confirmation());
        }
    }

    /** For every supplier. */
    public static void assertBalanced(Server server) {
        Purchases purchases = server.service(Purchases.class);
        List<Statement> all = Stream.iterate(
                        purchases.search(null, null, null),
                        page -> !page.isEmpty(),
                        page -> purchases.search(
                                null, null, page.get(page.size() - 1).id()))
                .flatMap(List::stream)
                .map(one -> server.service(ReceivableLedger.class).statement(one.id()))
                .toList();
        all.forEach(Ledgers::assertSound);
        all.stream()
                .filter(one -> one.receivable().status().stands())
                .collect(Collectors.groupingBy(one ->
                        List.of(one.receivable().supplier(), one.receivable().account())))
                .values()
                .forEach(Ledgers::assertBoughtOnce);
        all.stream()
                .collect(Collectors.groupingBy(one -> one.receivable().supplier()))
                .forEach((duns, own) -> assertRemitted(
                        server.service(Remittances.class)
                                .of(server.service(Suppliers.class).directory().get(duns)),
                        own));
        all.stream()
                .flatMap(one -> one.entries().stream())
                .map(Posting::reportYear)
                .distinct()
                .forEach(year -> assertReported(server.service(Reports.class), year, all));
    }

    private static void offer(Random random, Server server, String duns, String account) {
        Purchases purchases = server.service(Purchases.class);
        if (random.nextInt(4) > 0) {
            LocalDate until = today(server).minusDays(random.nextInt(100));
            purchases.ucb(
                    ACTOR,
                    duns,
                    List.of(new Offers.UcbBill(
                            account,
                            until.minusDays(30),
                            until,
                            until.plusDays(22),
                            charges(random),
                            null,
                            null,
                            null,
                            null)));
            return;
        }
        History history = server.service(Accounts.class).get(account);
        LocalDate left = any(
                random,
                Stream.concat(
                                Stream.of(history.customer().since()),
                                history.changes().stream().map(SupplyChange::effectiveOn))
                        .toList());
        purchases.pou(
                ACTOR,
                duns,
                List.of(new Offers.PouBill(
                        account,
                        null,
                        left.minusDays(30),
                        left,
                        left.plusDays(22),
                        charges(random),
                        false,
                        true,
                        null,
                        null,
                        null)));
    }

    private static void act(Random random, Server server, Statement statement) {
        ReceivableLedger ledger = server.service(ReceivableLedger.class);
        Receivable receivable = statement.receivable();
        long id = receivable.id();
        int choice = random.nextInt(12);
        if (choice < 6
                && (receivable.status() == Receivable.Status.HELD
                        || receivable.status() == Receivable.Status.AWAITING_DECISION)) {
            ledger.decide(
                    ACTOR,
                    id,
                    new ReceivableLedger.Decision(any(random, List.of(ReceivableLedger.Verdict.values())), "Checked"));
        } else if (choice < 7) {
            LocalDate day = Collections.max(
                    List.of(receivable.offeredOn(), today(server).minusDays(random.nextInt(40))));
            List<ReceivableLedger.Event> events = new ArrayList<>(List.of(ReceivableLedger.Event.values()));
            // What may follow on an earlier entry is made likelier.
            if (statement.inDispute().cents() > 0) {
                events.addAll(List.of(ReceivableLedger.Event.UPHELD, ReceivableLedger.Event.WAIVED));
            }
            if (total(statement.entries(), Posting.Kind.WRITTEN_OFF) > 0) {
                events.addAll(Collections.nCopies(4, ReceivableLedger.Event.RECOVERED));
            }
            ledger.enter(
                    ACTOR,
                    new ReceivableLedger.Entry(
                            id,
                            any(random, events),
                            day,
                            Money.ofCents(1 + random.nextInt(random.nextBoolean() ? 400 : 6000)),
                            "By letter"));
        } else if (choice < 9) {
            ledger.reverse(
                    ACTOR,
                    id,
                    new ReceivableLedger.Reversal(
                            any(random, statement.entries()).id(), "A slip"));
        } else if (choice < 11 && !statement.bills().isEmpty()) {
            correct(
                    random,
                    server.service(Purchases.class),
                    receivable,
                    statement.bills().get(statement.bills().size() - 1));
        } else if (random.nextBoolean()) {
            ledger.cancel(ACTOR, id, new ReceivableLedger.Cancellation("A slip"));
        }
    }

    /** By the supplier's file, which is then sent again. */
    private static void correct(Random random, Purchases purchases, Receivable old, Period bill) {
        Offers.Correction correction = random.nextInt(4) == 0 ? Offers.Correction.CANCEL : Offers.Correction.REBILL;
        Money charges = correction == Offers.Correction.CANCEL ? old.faceValue() : charges(random);
        Long number = random.nextBoolean() ? old.id() : null;
        IntFunction<List<Offers.Result>> send = time -> old.program() == BillingFacts.Program.POU
                ? purchases.pou(
                        ACTOR,
                        old.supplier(),
                        List.of(new Offers.PouBill(
                                old.account(),
                                bill.point(),
                                bill.serviceFrom(),
                                bill.serviceUntil(),
                                bill.dueOn(),
                                charges,
                                false,
                                true,
                                correction,
                                number,
                                "Misread")))
                : purchases.ucb(
                        ACTOR,
                        old.supplier(),
                        List.of(new Offers.UcbBill(
                                old.account(),
                                bill.serviceFrom(),
                                bill.serviceUntil(),
                                bill.dueOn(),
                                charges,
                                null,
                                correction,
                                number,
                                "Misread")));
        assertThat(send.apply(1)).hasSize(1);
        assertThat(send.apply(2)).map(Offers.Result::outcome).containsExactly(Offers.Outcome.REFUSED);
    }

    /** Now and then a credit, or a slip of the finger. */
    private static Money charges(Random random) {
        long cents = 3000 + random.nextInt(9000);
        return Money.ofCents(cents * any(random, List.of(1, 1, 1, 1, 1, -1, 1000)));
    }

    private static void assertSound(Statement statement) {
        Receivable receivable = statement.receivable();
        List<Posting> entries = statement.entries();
        String name = statement.toString();
        boolean bought = receivable.status() == Receivable.Status.BOUGHT;
        long owned = total(entries, Posting.Kind.BOUGHT)
                - total(entries, Posting.Kind.DISPUTED)
                + total(entries, Posting.Kind.UPHELD);
        long paid = cents(entries, Posting::payment);
        assertThat(total(entries, Posting.Kind.BOUGHT))
                .as(name)
                .isEqualTo(bought ? receivable.faceValue().cents() : 0);
        assertThat(receivable.payment() == null ? 0 : receivable.payment().cents())
                .as(name)
                .isEqualTo(paid);
        if (receivable.program() == BillingFacts.Program.UCB_POR) {
            assertThat(receivable.price().plus(receivable.uncollectibles()).plus(receivable.administration()))
                    .as(name)
                    .isEqualTo(receivable.faceValue());
            assertThat(paid + cents(entries, Posting::uncollectibles) + cents(entries, Posting::administration))
                    .as(name)
                    .isEqualTo(owned);
        } else {
            assertThat(paid).as(name).isBetween(0L, receivable.price().cents());
        }
        assertThat(statement.open().cents())
                .as(name)
                .isEqualTo(owned - total(entries, Posting.Kind.COLLECTED) - total(entries, Posting.Kind.WRITTEN_OFF))
                .isBetween(
                        Math.min(0, owned),
                        receivable.credit()
                                ? owned
                                : Math.min(owned, receivable.faceValue().cents()));
        assertThat(total(entries, Posting.Kind.RECOVERED))
                .as(name)
                .isBetween(0L, total(entries, Posting.Kind.WRITTEN_OFF));
        assertThat(statement.inDispute().cents()).as(name).isBetween(0L, total(entries, Posting.Kind.DISPUTED));
        if (!bought) {
            assertThat(List.of(paid, owned, statement.open().cents())).as(name).containsOnly(0L);
        }
        for (Posting entry : entries) {
            assertThat(entry.payOn() == null || !entry.payOn().isBefore(entry.recordedOn()))
                    .as("nothing joins a past remittance in %s", name)
                    .isTrue();
            if (entry.reverses() != null) {
                assertThat(entry.reason()).as(name).isNotBlank();
                assertThat(entries)
                        .as(name)
                        .anyMatch(first -> first.id() == entry.reverses()
                                && first.kind() == entry.kind()
                                && first.amount().cents() == -entry.amount().cents()
                                && first.payment().cents() == -entry.payment().cents());
            }
        }
    }

    /** Only a held rebill may share days with another that stands, and only with the one that it would replace. */
    private static void assertBoughtOnce(List<Statement> standing) {
        for (Statement one : standing) {
            for (Statement other : standing) {
                Receivable first = one.receivable();
                Receivable second = other.receivable();
                if (one.versions().contains(second)) {
                    assertThat(List.of(first.status(), second.status())).containsOnlyOnce(Receivable.Status.HELD);
                } else if (first.id() < second.id() && first.credit() == second.credit()) {
                    one.bills()
                            .forEach(bill -> assertThat(other.bills())
                                    .as("beside %s", bill)
                                    .noneMatch(next -> bill.sharesAPoint(next)
                                            && start(bill).isBefore(next.serviceUntil())
                                            && start(next).isBefore(bill.serviceUntil())));
                }
            }
        }
    }

    private static LocalDate start(Period bill) {
        return bill.serviceFrom() == null ? bill.serviceUntil().minusDays(1) : bill.serviceFrom();
    }

    /** By each day a supplier has been paid the most that it was ever due, and owes what that exceeds its due by. */
    private static void assertRemitted(List<Remittances.Remittance> remittances, List<Statement> own) {
        List<Posting> entries = own.stream()
                .flatMap(one -> one.entries().stream())
                .filter(entry -> entry.payOn() != null)
                .toList();
        assertThat(remittances)
                .map(Remittances.Remittance::payOn)
                .isEqualTo(
                        entries.stream().map(Posting::payOn).distinct().sorted().toList());
        long paid = 0;
        long most = 0;
        for (Remittances.Remittance day : remittances) {
            long due = cents(
                    entries.stream()
                            .filter(entry -> !entry.payOn().isAfter(day.payOn()))
                            .toList(),
                    Posting::payment);
            most = Math.max(most, due);
            paid += day.amount().cents();
            assertThat(List.of(paid, day.owedAfter().cents())).as("%s", day).containsExactly(most, most - due);
        }
    }

    private static void assertReported(Reports reports, int year, List<Statement> all) {
        Function<BillingFacts.Program, List<Posting>> of = program -> all.stream()
                .filter(one -> one.receivable().program() == program)
                .flatMap(one -> one.entries().stream())
                .filter(entry -> entry.reportYear() == year)
                .toList();
        List<Posting> ucb = of.apply(BillingFacts.Program.UCB_POR);
        UcbReconciliation.Asked figures = reports.ucb(year, Money.ZERO, BigDecimal.ZERO);
        assertThat(List.of(figures.writtenOff(), figures.uncollectiblesTaken(), figures.administrationTaken()))
                .as("UCB/POR in %s", year)
                .map(Money::cents)
                .containsExactly(
                        total(ucb, Posting.Kind.WRITTEN_OFF) - total(ucb, Posting.Kind.RECOVERED),
                        cents(ucb, Posting::uncollectibles),
                        cents(ucb, Posting::administration));
        List<Posting> pou = of.apply(BillingFacts.Program.POU);
        List<Reports.PouLine> lines = reports.pou(year);
        assertThat(List.of(
                        cents(lines, Reports.PouLine::faceValue),
                        cents(lines, Reports.PouLine::paid),
                        cents(lines, Reports.PouLine::collected),
                        cents(lines, Reports.PouLine::writtenOff),
                        cents(lines, Reports.PouLine::recovered)))
                .as("POU in %s", year)
                .containsExactly(
                        total(pou, Posting.Kind.BOUGHT),
                        cents(pou, Posting::payment),
                        total(pou, Posting.Kind.COLLECTED),
                        total(pou, Posting.Kind.WRITTEN_OFF),
                        total(pou, Posting.Kind.RECOVERED));
    }

    private static long total(List<Posting> entries, Posting.Kind kind) {
        return cents(entries, entry -> entry.kind() == kind ? entry.amount() : Money.ZERO);
    }

    private static <T> long cents(List<T> items, Function<T, Money> part) {
        return items.stream().map(part).mapToLong(Money::cents).sum();
    }

    private static <T> T any(Random random, List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    private static LocalDate today(Server server) {
        return server.service(Inquiries.class).today();
    }
}
