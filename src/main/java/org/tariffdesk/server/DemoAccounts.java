package org.tariffdesk.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayInputStream;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;
import org.tariffdesk.access.User;
import org.tariffdesk.accounts.DasrRequest;
import org.tariffdesk.accounts.Dasrs;
import org.tariffdesk.accounts.DemandPrograms;
import org.tariffdesk.accounts.DemoAccount;
import org.tariffdesk.accounts.Imports;
import org.tariffdesk.accounts.Switches;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.receivables.Offers;
import org.tariffdesk.receivables.Purchases;
import org.tariffdesk.retail.DemandResponse;
import org.tariffdesk.retail.Registration;
import org.tariffdesk.retail.RequestKind;
import org.tariffdesk.retail.SingleBill;
import org.tariffdesk.retail.SupplierKind;
import org.tariffdesk.retail.SuspensionNotice;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.suppliers.Agreements;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.tariff.Money;

/** The demo's suppliers and accounts, dated from the day that it is first started. */
@Component
class DemoAccounts {
    private static final String ENERGY = "900000001";
    private static final String POWER = "900000002";
    private static final String TROUBLED = "900000003";
    private static final String METERING = "900000004";
    private static final String NEWCOMER = "900000005";
    private static final String ACTOR = AuditTrail.PRODUCT;

    private final Suppliers suppliers;
    private final Agreements agreements;
    private final Imports imports;
    private final Dasrs dasrs;
    private final Switches switches;
    private final DemandPrograms programs;
    private final Purchases purchases;
    private final Clock clock;

    DemoAccounts(
            Suppliers suppliers,
            Agreements agreements,
            Imports imports,
            Dasrs dasrs,
            Switches switches,
            DemandPrograms programs,
            Purchases purchases,
            Clock clock) {
        this.suppliers = suppliers;
        this.agreements = agreements;
        this.imports = imports;
        this.dasrs = dasrs;
        this.switches = switches;
        this.programs = programs;
        this.purchases = purchases;
        this.clock = clock;
    }

    @Transactional
    public void fill(User agent, User registrar) {
        if (!suppliers.directory().suppliers().isEmpty()) {
            return;
        }
        LocalDate today = LocalDate.now(clock);
        suppliers(today.minusYears(3));
        accounts(today);
        dasrs.submit(
                registrar,
                request("SAMPLE-1", RequestKind.ENROLL, ENERGY, DemoAccount.ENROLLING, null, BillingMethod.UCB_POR),
                "");
        dasrs.submit(
                registrar,
                request("SAMPLE-2", RequestKind.ENROLL, ENERGY, DemoAccount.IN_TERM, null, BillingMethod.UCB_POR),
                "");
        dasrs.submit(registrar, request("SAMPLE-3", RequestKind.DROP, ENERGY, DemoAccount.DROPPED, null, null), "");
        dasrs.submit(
                registrar,
                request("SAMPLE-4", RequestKind.ENROLL, ENERGY, DemoAccount.SPLIT, "2", BillingMethod.DUAL),
                "");
        switches.unscheduledReturn(
                agent, DemoAccount.IN_GRACE.number(), new Switches.Return(null, today.minusDays(10)));
        programs.record(
                ACTOR,
                DemoAccount.DEMAND_RESPONSE.number(),
                new DemandPrograms.Wanted(DemandResponse.Sponsor.COMPANY, null, false));
        suppliers.suspend(
                ACTOR,
                TROUBLED,
                new Suppliers.Warning(
                        SuspensionNotice.Ground.BREACH, "Sample: credit security was not kept up.", null));
        purchases.ucb(
                ACTOR,
                ENERGY,
                List.of(new Offers.UcbBill(
                        DemoAccount.WITH_RES.number(),
                        today.minusDays(3),
                        today.plusDays(20),
                        Money.parse("84.20"),
                        null)));
        LocalDate left = today.minusMonths(6);
        purchases.pou(
                ACTOR,
                POWER,
                List.of(new Offers.PouBill(
                        DemoAccount.BAD_DEBT.number(),
                        null,
                        left,
                        left.plusDays(23),
                        Money.parse("140"),
                        false,
                        true)));
    }

    private void suppliers(LocalDate longAgo) {
        register(ENERGY, "Sample Energy", SupplierKind.RES, longAgo);
        register(POWER, "Sample Power", SupplierKind.RES, longAgo);
        register(TROUBLED, "Sample Troubled Supply", SupplierKind.RES, longAgo);
        register(METERING, "Sample Metering", SupplierKind.MSP, longAgo);
        suppliers.register(ACTOR, new Suppliers.Application("Sample Newcomer", NEWCOMER, SupplierKind.RES));
        suppliers.tick(
                ACTOR,
                NEWCOMER,
                new Suppliers.Checklist(
                        longAgo,
                        List.of(Registration.Step.TARIFF_SERVICE_AGREEMENT, Registration.Step.CREDIT_INFORMATION),
                        null));
        agreements.sign(ACTOR, ENERGY, new Agreements.Ucb(longAgo, true));
        agreements.sign(ACTOR, POWER, new Agreements.Single(SingleBill.Capacity.GUARANTOR, longAgo));
        agreements.sign(ACTOR, POWER, new Agreements.Pou(longAgo));
        suppliers.addLogin(ACTOR, ENERGY, new Suppliers.Login("supplier"));
    }

    private void register(String duns, String name, SupplierKind kind, LocalDate certifiedOn) {
        suppliers.register(ACTOR, new Suppliers.Application(name, duns, kind));
        suppliers.nameAgent(ACTOR, duns, new Suppliers.Agent(name));
        suppliers.tick(
                ACTOR,
                duns,
                new Suppliers.Checklist(certifiedOn, List.of(Registration.Step.values()), "SAMPLE." + duns.charAt(8)));
    }

    private void accounts(LocalDate today) {
        LocalDate old = today.minusYears(2);
        List<String> rows = new ArrayList<>(
                List.of("Account,Name,Address,Bill group,Rate,Supply,Since,Supplier,Billing option,Interval meter,"
                        + "Opened on,Closed on,Schedule,Metering provider,Previous supplier,Previous billing option"));
        for (DemoAccount sample : DemoAccount.values()) {
            int place = sample.place();
            rows.add(sample.number() + "," + sample.customer() + "," + place + " Sample Street," + place + ","
                    + switch (sample) {
                        case IN_TERM -> "DS-1,BGS," + today.minusMonths(5);
                        case FREE -> "DS-1,BGS," + old + ",,,yes";
                        case ENROLLING -> "DS-1,BGS," + old;
                        case WITH_RES, DROPPED, DEMAND_RESPONSE -> "DS-1,RES," + old + "," + ENERGY + ",UCB/POR,yes";
                        case IN_GRACE, PAST_DUE -> "DS-1,RES," + old + "," + POWER + ",Dual billing,yes";
                        case FACING_SUSPENSION -> "DS-1,RES," + old + "," + TROUBLED + ",Dual billing";
                        case MOVING_IN -> "DS-1,BGS," + today.plusDays(9) + ",,,," + today.plusDays(9);
                        case TERMINATED -> "DS-1,BGS," + old + ",,,,," + today.minusMonths(1);
                        case BAD_DEBT -> "DS-1,BGS," + today.minusMonths(6) + ",,,,,,,," + POWER + ",Dual billing";
                        case SPLIT -> "DS-3,RES," + old + "," + POWER + ",Dual billing,yes";
                        case BGS_L ->
                            "DS-4,BGS-L,"
                                    + today.minusMonths(5)
                                            .withMonth(6)
                                            .withDayOfMonth(1)
                                            .minusYears(1) + ",,,yes,,,CIPS-16";
                        case HSS -> "DS-4,HSS," + old + ",,,yes,,,," + METERING;
                    });
        }
        load(rows.stream());
        String campus = DemoAccount.SPLIT.number();
        load(Stream.of("Account,Service point,Rate,Meter", campus + ",1,DS-3,SAMPLE-A", campus + ",2,DS-2,SAMPLE-B"));
        load(Stream.concat(
                Stream.of("Account,Service point,Month,Peak (kW)"),
                IntStream.rangeClosed(1, 24)
                        .mapToObj(back -> campus + ",1," + today.minusMonths(back) + "," + (430 + 5 * (back % 12)))));
        load(Stream.of(
                "Account,As of,Balance,Oldest unpaid bill due on",
                DemoAccount.PAST_DUE.number() + "," + today + ",212.40," + today.minusDays(75)));
    }

    private void load(Stream<String> rows) {
        imports.now(
                ACTOR,
                "Sample accounts",
                new ByteArrayInputStream(rows.collect(joining("\n")).getBytes(UTF_8)));
    }

    private static DasrRequest request(
            String reference,
            RequestKind action,
            String duns,
            DemoAccount account,
            @Nullable String point,
            @Nullable BillingMethod billing) {
        return new DasrRequest(
                reference, action, duns, account.number(), point, billing, null, null, null, null, false, false, false);
    }
}
