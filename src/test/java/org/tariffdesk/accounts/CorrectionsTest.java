package org.tariffdesk.accounts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tariffdesk.access.User;
import org.tariffdesk.question.Json;
import org.tariffdesk.retail.Rejection;
import org.tariffdesk.retail.SuspensionNotice;
import org.tariffdesk.store.Mistake;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.Sandbox;
import org.tariffdesk.testing.Servers;
import tools.jackson.databind.JsonNode;

/** Today is 20 December 2026, and the accounts' next reads are on 11 January and 8 February. */
class CorrectionsTest {
    private static final Mistake SLIP = new Mistake("Wrong account");

    private final Sandbox sandbox = Sandbox.shared();
    private final Switches switches = sandbox.service(Switches.class);
    private final Corrections corrections = sandbox.service(Corrections.class);
    private final User agent = sandbox.user("agent");
    private final User registrar = sandbox.user("registrar");
    private final String res = sandbox.supplier();

    @Test
    void aReturnIsShownFirstAndCanBeReversed() {
        String home = sandbox.customerOf(res);
        Http desk = new Http(sandbox.server()).signIn("agent", Servers.PASSWORD);

        assertThat(desk.form("/accounts/" + home + "/return", "return_stoppedOn", "2026-12-10")
                        .body())
                .contains(
                        "10 days ago",
                        "On BGS since 10 December 2026",
                        "term will run until 10 December 2027",
                        "will be told");
        assertThat(sandbox.stored(home)).isEmpty();
        assertThat(sandbox.notices(res)).isEmpty();

        desk.submit("/accounts/" + home + "/return", "return_stoppedOn", "2026-12-10", "confirmed", "yes");
        String reverse = "/accounts/" + home + "/changes/" + sandbox.last(home) + "/reverse";
        assertThat(desk.submit(reverse, "reverse_reason", " ", "confirmed", "yes"))
                .contains("This is required");
        assertThat(desk.submit(reverse, "reverse_reason", "Wrong <b>account", "confirmed", "yes"))
                .contains("Wrong &lt;b&gt;account");
        assertThat(desk.submit(reverse, "reverse_reason", "Again", "confirmed", "yes"))
                .contains("already reversed");

        assertThat(sandbox.overview(home, "2026-12-20").summary())
                .isEqualTo("With Sample " + res + " (dual billing) since 9 January 2020.");
        assertThat(sandbox.notices(res)).containsExactly("LOSS 2026-12-10", "REINSTATEMENT 2026-12-10");
        assertThat(losses()).containsExactly("LEAVING 2026-12-10 CANCELLED");
    }

    @Test
    void aReturnWithAMistypedYearWaitsForARegistrar() {
        String home = sandbox.customerOf(res);
        long held = switches.unscheduledReturn(agent, home, new Switches.Return(null, LocalDate.of(2025, 12, 10)));

        assertThat(sandbox.overview(home, "2026-12-20").supplies().get(0).supplier())
                .isEqualTo(res);
        assertThat(sandbox.notices(res)).isEmpty();
        assertThat(corrections.held()).extracting(SupplyChange::id).contains(held);
        assertThatThrownBy(() -> corrections.restore(agent, home, held, SLIP)).hasMessageContaining("Only a registrar");

        corrections.restore(registrar, home, held, new Mistake("The RES confirms it"));
        assertThat(sandbox.overview(home, "2026-12-20").summary()).isEqualTo("On BGS since 10 December 2025.");
        assertThatThrownBy(() -> corrections.restore(registrar, home, held, SLIP))
                .hasMessageContaining("First reverse");
    }

    @Test
    void changesAreReversedInTurn() {
        String home = sandbox.account();
        sandbox.dasr("ENROLL", res, home);
        long enrollment = sandbox.last(home);
        sandbox.on("2027-02-01");
        long returned = switches.unscheduledReturn(agent, home, new Switches.Return(null, null));

        assertThatThrownBy(() -> corrections.reverse(agent, home, enrollment, SLIP))
                .hasMessageContaining("First reverse the unscheduled return of 1 February 2027");
        corrections.reverse(agent, home, returned, SLIP);
        corrections.reverse(agent, home, enrollment, SLIP);

        assertThat(sandbox.overview(home, "2027-02-01").summary()).isEqualTo("On BGS since 9 January 2020.");
        assertThat(sandbox.notices(res))
                .containsExactly("LOSS 2027-02-01", "REINSTATEMENT 2027-02-01", "CANCELLATION 2027-01-11");
    }

    @Test
    void aSuspensionsReturnIsReversedOnlyOnceItIsLifted() {
        String home = sandbox.customerOf(res);
        Suppliers suppliers = sandbox.service(Suppliers.class);
        suppliers.suspend("test", res, new Suppliers.Warning(SuspensionNotice.Ground.BREACH, "Unpaid", null));
        sandbox.on("2027-01-08").catchUp();

        assertThatThrownBy(() -> corrections.reverse(registrar, home, sandbox.last(home), SLIP))
                .hasMessageContaining("would happen again");
        suppliers.lift(
                "test", res, suppliers.directory().suspensionsOf(res).get(0).id());
        corrections.reverse(registrar, home, sandbox.last(home), SLIP);

        assertThat(sandbox.overview(home, "2027-03-01").supplies().get(0).supplier())
                .isEqualTo(res);
        assertThat(sandbox.notices(res))
                .containsExactly(
                        "STANDING 2027-01-05", "LOSS 2027-01-05", "STANDING 2027-01-08", "REINSTATEMENT 2027-01-05");
    }

    @Test
    void aMistakenSuspensionIsPutRightOnItsFirstDay() {
        String home = sandbox.customerOf(res);
        String prospect = sandbox.account();
        sandbox.dasr("ENROLL", res, prospect);
        Suppliers suppliers = sandbox.service(Suppliers.class);
        suppliers.suspend("test", res, new Suppliers.Warning(SuspensionNotice.Ground.BREACH, "Wrong supplier", null));
        sandbox.on("2027-01-05").catchUp();
        assertThatThrownBy(() -> corrections.restore(registrar, prospect, sandbox.last(prospect), SLIP))
                .hasMessageContaining("suspended");

        suppliers.lift(
                "test", res, suppliers.directory().suspensionsOf(res).get(0).id());
        corrections.reverse(registrar, home, sandbox.last(home), SLIP);
        corrections.restore(registrar, prospect, sandbox.last(prospect), SLIP);

        assertThat(Stream.of(home, prospect)
                        .map(number -> sandbox.overview(number, "2027-02-01")
                                .supplies()
                                .get(0)
                                .supplier()))
                .containsOnly(res);
    }

    @Test
    void aReferenceThatWasUsedForAnotherAccountIsNotAnsweredAsARepeat() {
        sandbox.dasr("ENROLL", res, sandbox.account(), "'reference': 'A'");
        assertThat(sandbox.dasr("ENROLL", res, sandbox.account(), "'reference': 'A'")
                        .summary())
                .contains("another account")
                .doesNotContain("Accepted");
    }

    @Test
    void aRequestShowsWhatBecameOfIt() {
        String home = sandbox.account();
        DasrResult accepted = sandbox.dasr("ENROLL", res, home);
        long enrollment = sandbox.last(home);

        switches.rescind(agent, home, enrollment);
        assertThat(now(accepted).summary())
                .isEqualTo(
                        "Rescinded on 20 December 2026. At the customer's request. It had been accepted for 11 January 2027.");
        assertThat(losses()).containsExactly("NEVER_BEGAN 2027-01-11 IN_EFFECT");

        corrections.restore(agent, home, enrollment, SLIP);
        assertThat(now(accepted).status()).isEqualTo(SupplyChange.Status.PENDING);

        sandbox.load("Account,Closed on", home + ",2027-01-05");
        assertThat(now(accepted).summary()).startsWith("Cancelled on 20 December 2026. The account closes first.");
        assertThat(sandbox.notices(res))
                .containsExactly("CANCELLATION 2027-01-11", "GAIN 2027-01-11", "CANCELLATION 2027-01-11");
        assertThat(sandbox.dasr("ENROLL", res, home).summary()).contains("closes on 5 January 2027");
    }

    @Test
    void noticesComeUntilTheirOwnSupplierAcknowledgesThem() {
        String home = sandbox.customerOf(res);
        sandbox.load("Account,Closed on", home + ",2026-12-18");
        Http api = sandbox.token("registrar");
        long id = Json.parse(api.get("/api/v1/supplier/notices?duns=" + res).body())
                .at("/0/id")
                .asLong();
        String acknowledge = "/api/v1/supplier/notices/acknowledge";

        assertThat(sandbox.token("supplier")
                        .json(acknowledge, "{'ids': [" + id + "]}")
                        .statusCode())
                .isEqualTo(404);
        assertThat(api.json(acknowledge + "?duns=" + res, "{'ids': [" + id + ", 0]}")
                        .statusCode())
                .isEqualTo(404);
        assertThat(sandbox.notices(res)).containsExactly("CLOSING 2026-12-18");
        assertThat(losses()).containsExactly("CLOSING 2026-12-18 IN_EFFECT");
        assertThat(Stream.of(1, 2)
                        .map(time -> api.json(acknowledge + "?duns=" + res, "{'ids': [" + id + "]}")
                                .body()))
                .containsOnly("[]");
    }

    @Test
    void searchGivesTodaysSupply() {
        JsonNode found = Json.parse(sandbox.token("agent")
                        .get("/api/v1/accounts?text=1000000005")
                        .body())
                .get(0);
        Ask.assertAnswer(
                Json.NODES.objectNode().set("answer", found),
                "{'supply': 'BGS', 'since': '2026-12-10', 'supplier': null, 'previousSupplier': '900000002'}");
    }

    /** Supplier Terms §7.A(3) limits arrears for a RES's own customers only. */
    @Test
    void thePageSaysForWhomABillingOptionIsClosed() {
        String home = sandbox.customerOf(res);
        sandbox.load("Account,As of,Balance,Oldest unpaid bill due on", home + ",2026-12-20,212.40,2026-10-06");

        Overview.Billing ucb =
                sandbox.overview(home, "2026-12-20").billingOptions().get(2);
        assertThat(ucb)
                .extracting(Overview.Billing::eligible, Overview.Billing::withAnotherRes)
                .containsExactly(false, true);
        assertThat(sandbox.dasr("ENROLL", Sandbox.ENERGY, home, "'billing': 'UCB_POR'")
                        .accepted())
                .isTrue();
    }

    @Test
    void aDropAndAnEnrollmentOnOneDayAreOneMove() {
        String home = sandbox.customerOf(res);
        sandbox.dasr("DROP", res, home);
        sandbox.dasr("ENROLL", Sandbox.POWER, home);

        Overview overview = sandbox.overview(home, "2026-12-20");
        assertThat(overview.summary()).endsWith("2020. Moving to Sample Power (dual billing) on 11 January 2027.");
        assertThat(overview.timeline())
                .filteredOn(event -> event.change() != null)
                .extracting(Overview.Event::words)
                .containsExactly("Enrollment: Sample " + res + " (dual billing) to Sample Power (dual billing)");
        assertThat(sandbox.notices(res)).isEmpty();
    }

    /** Rider MV §6.A.6, which asks for proper notice and an interval meter. */
    @Test
    void aCustomerWhomItsResDropsMayChooseRtpInTime() {
        String prompt = sandbox.customerOf(res, "Interval meter=yes", "Schedule=CIPS-16");
        String late = sandbox.customerOf(res, "Interval meter=yes", "Schedule=CIPS-16");
        Stream.of(prompt, late).forEach(home -> sandbox.dasr("DROP", res, home, "'requestedDate': '2027-02-01'"));
        var rtp = new Switches.Wanted(Supply.RTP, null, null, false);

        switches.record(agent, prompt, rtp);
        assertThat(sandbox.overview(prompt, "2026-12-20").summary())
                .endsWith("2020. Moving to RTP on 8 February 2027.");
        assertThat(sandbox.overview(prompt, "2027-02-08").supplies().get(0))
                .extracting(Overview.Supplied::supply, Overview.Supplied::freeToLeaveOn)
                .containsExactly(Supply.RTP, null);
        assertThat(sandbox.notices(res)).isEmpty();

        sandbox.on("2027-02-05");
        assertThatThrownBy(() -> switches.record(agent, late, rtp)).hasMessageContaining("8 February 2028");
    }

    /** Supplier Terms §11.B(1) and §7.B, and Rider RTP, Terms 4. */
    @Test
    void aResServesPartOfALoadOnlyWhereThatIsAgreed() {
        String whole = sandbox.account("Rate=DS-3", "Supply=RTP", "Interval meter=yes");
        String shared = sandbox.account("Rate=DS-3", "Supply=RTP", "Interval meter=yes", "Partial requirements=yes");
        String notice = "'writtenNotice': true";

        assertThat(sandbox.dasr("ENROLL", res, whole, notice).rejections())
                .containsExactly(Rejection.ACCOUNT_NOT_ELIGIBLE);
        assertThat(sandbox.dasr("ENROLL", res, shared).rejections()).containsExactly(Rejection.MISSING_INFORMATION);
        assertThat(sandbox.dasr("ENROLL", Sandbox.POWER, shared, notice, "'billing': 'SINGLE'")
                        .rejections())
                .containsExactly(Rejection.BILLING_NOT_ELIGIBLE);
        assertThat(sandbox.dasr("ENROLL", res, shared, notice).effectiveOn()).isEqualTo("2027-01-11");

        Overview then = sandbox.overview(shared, "2027-01-11");
        assertThat(then.summary()).endsWith("since 11 January 2027, for part of the load.");
        assertThat(then.supplies().get(0).notes())
                .contains("The RES serves part of the load. The Company supplies the rest under RTP.");
    }

    @Test
    void aRequestedDateIsNeverPassedOver() {
        String moving = sandbox.account("Since=2027-01-04", "Opened on=2027-01-04");
        assertThat(sandbox.dasr("ENROLL", res, moving, "'requestedDate': '2027-02-01'")
                        .rejections())
                .containsExactly(Rejection.ACCOUNT_NOT_ACTIVE);
        assertThat(sandbox.dasr(
                                "CHANGE_BILLING",
                                Sandbox.POWER,
                                sandbox.customerOf(Sandbox.POWER),
                                "'billing': 'SINGLE'",
                                "'requestedDate': '2027-01-20'")
                        .effectiveOn())
                .isEqualTo("2027-02-08");
    }

    private DasrResult now(DasrResult request) {
        return sandbox.service(Dasrs.class).get(registrar, request.id());
    }

    private List<String> losses() {
        return sandbox
                .service(SupplierCustomers.class)
                .losses(sandbox.service(Suppliers.class).directory().get(res), null)
                .stream()
                .map(loss -> loss.cause() + " " + loss.effectiveOn() + " " + loss.status())
                .toList();
    }
}
