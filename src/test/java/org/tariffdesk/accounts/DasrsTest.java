package org.tariffdesk.accounts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tariffdesk.access.Role;
import org.tariffdesk.access.Users;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.question.Json;
import org.tariffdesk.retail.Rejection;
import org.tariffdesk.suppliers.Agreements;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.Sandbox;
import org.tariffdesk.testing.Servers;
import tools.jackson.databind.JsonNode;

class DasrsTest {
    private final Sandbox sandbox = Sandbox.shared();

    @Test
    void eachOfTheThirteenReasonsIsGivenAlone() {
        String res = Sandbox.POWER;
        String taken = sandbox.account();
        sandbox.dasr("ENROLL", sandbox.supplier(), taken);
        sandbox.dasr("ENROLL", res, sandbox.account(), "'reference': 'used'");
        assertThat(Stream.of(
                                sandbox.dasr("ENROLL", res, sandbox.account(), "'billing': null"),
                                sandbox.dasr("ENROLL", res, "404"),
                                sandbox.dasr("ENROLL", res, sandbox.account("Since=2026-08-10")),
                                sandbox.dasr("ENROLL", res, sandbox.account(), "'requestedDate': '2027-02-04'"),
                                sandbox.dasr("ENROLL", res, taken),
                                sandbox.dasr("ENROLL", res, sandbox.account("Closed on=2026-11-01")),
                                sandbox.dasr("ENROLL", res, sandbox.account("Status=Inactive")),
                                sandbox.dasr("ENROLL", res, sandbox.account(), "'reference': 'used'"),
                                sandbox.dasr("ENROLL", "900000005", sandbox.account()),
                                sandbox.dasr("ENROLL", "123", sandbox.account()),
                                sandbox.dasr(
                                        "ENROLL",
                                        Sandbox.ENERGY,
                                        sandbox.account("Rate=DS-4", "Supply=HSS"),
                                        "'billing': 'UCB_POR'"),
                                sandbox.dasr("ENROLL", res, sandbox.account("Rate=DS-2"), "'billing': 'UCB_POR'"),
                                sandbox.dasr("ENROLL", res, sandbox.account(), "'cpNode': 'ELSEWHERE'"))
                        .map(DasrResult::rejections))
                .isEqualTo(Arrays.stream(Rejection.values()).map(List::of).toList());
    }

    @Test
    void fiftyEnrollmentsAtOnceLeaveExactlyOne() {
        String home = sandbox.account();
        List<String> rivals = Stream.generate(sandbox::supplier).limit(10).toList();
        Http registrar = sandbox.token("registrar");
        List<JsonNode> answers = Sandbox.together(
                50,
                i -> Json.parse(registrar
                        .json(
                                "/api/v1/dasrs",
                                "{'reference': 'R%d', 'action': 'ENROLL', 'duns': '%s', 'account': '%s', 'billing': 'DUAL'}"
                                        .formatted(i, rivals.get(i % 10), home))
                        .body()));
        assertThat(answers.stream()
                        .map(answer -> answer.path("rejections").toString())
                        .collect(Collectors.groupingBy(text -> text, Collectors.counting())))
                .isEqualTo(Map.of("[]", 1L, "[\"NOT_FIRST_IN\"]", 45L, "[\"DUPLICATE\"]", 4L));
        assertThat(sandbox.stored(home)).containsExactly("ENROLLMENT PENDING 2027-01-11 RES");
    }

    @Test
    void aSupplierRescindsUntilTwoBusinessDaysBefore() {
        String early = sandbox.account();
        String late = sandbox.account();
        assertThat(sandbox.dasr("ENROLL", Sandbox.POWER, early).rescindBy()).isEqualTo("2027-01-07");
        sandbox.dasr("ENROLL", Sandbox.POWER, late);
        assertThat(sandbox.on("2027-01-07")
                        .dasr("RESCIND", Sandbox.ENERGY, early)
                        .accepted())
                .isFalse();
        assertThat(sandbox.dasr("RESCIND", Sandbox.POWER, early).accepted()).isTrue();
        assertThat(sandbox.on("2027-01-08").dasr("RESCIND", Sandbox.POWER, late).accepted())
                .isFalse();
        assertThat(sandbox.stored(early)).containsExactly("ENROLLMENT RESCINDED 2027-01-11 RES");
    }

    @Test
    void homesAreAllInUnlessInArrearsAndTheArrearsAreNotDisclosed() {
        assertThat(sandbox.dasr("ENROLL", Sandbox.ENERGY, sandbox.account()).rejections())
                .containsExactly(Rejection.BILLING_NOT_AUTHORIZED);
        String behind = sandbox.customerOf(Sandbox.ENERGY);
        String newcomer = sandbox.account();
        sandbox.load(
                "Account,As of,Balance,Oldest unpaid bill due on",
                behind + ",2026-12-01,90,2026-10-20",
                newcomer + ",2026-12-01,90,2026-10-20");
        DasrResult refused = sandbox.dasr("CHANGE_BILLING", Sandbox.ENERGY, behind, "'billing': 'UCB_POR'");
        assertThat(refused.rejections()).containsExactly(Rejection.BILLING_NOT_ELIGIBLE);
        assertThat(refused.because().toString()).doesNotContain("days behind");
        assertThat(sandbox.dasr("ENROLL", Sandbox.ENERGY, newcomer, "'billing': 'UCB_POR'")
                        .accepted())
                .isTrue();
        sandbox.load("Account,As of,Balance", behind + ",2026-12-20,0");
        assertThat(sandbox.dasr("CHANGE_BILLING", Sandbox.ENERGY, behind, "'billing': 'UCB_POR'")
                        .effectiveOn())
                .isEqualTo("2027-01-11");
    }

    @Test
    void aSuppliersTokenReachesOnlyItsOwn() {
        Http energy = sandbox.token("supplier");
        String own = sandbox.customerOf(Sandbox.ENERGY);
        String others = sandbox.customerOf(Sandbox.POWER);
        sandbox.load("Account,As of,Balance,Oldest unpaid bill due on", own + ",2026-12-01,777,2026-11-20");
        long othersRequest = sandbox.dasr("DROP", Sandbox.POWER, others).id();

        assertThat(energy.get("/api/v1/supplier/customers/" + own).body()).contains(own, "\"balance\":null");
        assertThat(energy.get("/api/v1/supplier/customers").body())
                .contains(own)
                .doesNotContain(others);
        assertThat(energy.get("/api/v1/dasrs?duns=" + Sandbox.POWER).body()).isEqualTo("[]");
        assertThat(Stream.of(
                                "/api/v1/supplier/customers/" + others,
                                "/api/v1/dasrs/" + othersRequest,
                                "/api/v1/supplier/receivables?duns=" + Sandbox.POWER)
                        .map(path -> energy.get(path).statusCode()))
                .containsOnly(404);
        assertThat(energy.json(
                                "/api/v1/dasrs",
                                "{'reference': 'x', 'action': 'RESCIND', 'duns': '%s', 'account': '%s'}"
                                        .formatted(Sandbox.POWER, others))
                        .body())
                .contains("UNKNOWN_DUNS");
        assertThat(energy.json(
                                "/api/v1/dasrs",
                                "{'reference': 'y', 'action': 'DROP', 'account': '%s'}".formatted(others))
                        .body())
                .contains("ACCOUNT_NOT_ELIGIBLE");
        assertThat(sandbox.stored(others)).containsExactly("DROP PENDING 2027-01-11 BGS");
        assertThat(new Http(sandbox.server())
                        .signIn("supplier", Servers.PASSWORD)
                        .get("/portal/" + Sandbox.POWER + "/customers")
                        .statusCode())
                .isEqualTo(404);
        assertThatThrownBy(() -> sandbox.service(Users.class)
                        .change("test", "supplier", Set.of(Role.SUPPLIER, Role.AGENT), true))
                .hasMessageContaining("cannot also be staff");
    }

    @Test
    void aTsaChangesMonthlyAndACancelledAgreementLocksTheResOut() {
        String res = sandbox.supplier();
        Suppliers suppliers = sandbox.service(Suppliers.class);
        Agreements agreements = sandbox.service(Agreements.class);
        suppliers.nameAgent("test", res, new Suppliers.Agent("Second"));
        agreements.sign("test", res, new Agreements.Ucb(LocalDate.of(2024, 1, 2), true));
        String home = sandbox.customerOf(res, "Billing option=UCB/POR");
        agreements.cancelUcb("test", res);
        sandbox.on("2027-01-19");
        assertThatThrownBy(() -> suppliers.nameAgent("test", res, new Suppliers.Agent("Third")))
                .hasMessageContaining("20 January 2027");
        assertThat(sandbox.overview(home, "2027-02-17").supplies().get(0).billing())
                .isEqualTo(BillingMethod.UCB_POR);
        sandbox.on("2028-02-18").catchUp();
        assertThat(sandbox.stored(home)).containsExactly("BILLING_CHANGE IN_EFFECT 2027-02-18 RES");
        assertThatThrownBy(() -> agreements.sign("test", res, new Agreements.Ucb(LocalDate.of(2028, 2, 17), true)))
                .hasMessageContaining("18 February 2028");
        agreements.sign("test", res, new Agreements.Ucb(LocalDate.of(2028, 2, 18), true));
    }
}
