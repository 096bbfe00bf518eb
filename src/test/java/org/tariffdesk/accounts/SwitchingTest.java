package org.tariffdesk.accounts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.tariffdesk.access.User;
import org.tariffdesk.retail.DemandResponse;
import org.tariffdesk.retail.Rejection;
import org.tariffdesk.retail.SuspensionNotice;
import org.tariffdesk.suppliers.Suppliers;
import org.tariffdesk.switching.NewService;
import org.tariffdesk.tariff.Facts;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.testing.Sandbox;

/** The accounts are in bill group 6, whose reads on the sample calendar fall from the 8th to the 11th of each month. */
class SwitchingTest {
    private final Sandbox sandbox = Sandbox.shared();
    private final Switches switches = sandbox.service(Switches.class);
    private final User agent = sandbox.user("agent");

    @Test
    void oneAccountThroughTwoYearsOfSwitches() {
        String first = sandbox.supplier();
        String second = sandbox.supplier();
        String home = sandbox.account("Since=2026-02-09", "Interval meter=yes");

        assertThat(sandbox.dasr("ENROLL", first, home).rejections())
                .as("in its term")
                .containsExactly(Rejection.ACCOUNT_NOT_ELIGIBLE);
        assertThat(sandbox.on("2027-02-10").dasr("ENROLL", first, home).effectiveOn())
                .isEqualTo("2027-03-09");
        // The tenth day is a Saturday, so the customer has until Monday.
        sandbox.on("2027-02-22");
        switches.rescind(agent, home, last(home));
        assertThat(sandbox.dasr("ENROLL", first, home).effectiveOn()).isEqualTo("2027-03-09");
        sandbox.on("2027-03-05");
        assertThatThrownBy(() -> switches.rescind(agent, home, last(home)))
                .hasMessageContaining("last day to rescind has passed");

        sandbox.on("2027-06-15");
        switches.unscheduledReturn(agent, home, new Switches.Return(null, null));
        assertThat(sandbox.overview(home, "2027-06-15").supplies().get(0).graceEndsOn())
                .isEqualTo("2027-09-09");
        assertThat(sandbox.on("2027-09-09").dasr("ENROLL", second, home).effectiveOn())
                .as("on the last day of grace")
                .isEqualTo("2027-10-08");

        sandbox.on("2027-11-10");
        switches.record(agent, home, new Switches.Wanted(Supply.BGS, null, null, false));
        // The read on 8 December is one day short of twelve months.
        sandbox.on("2028-11-20");
        assertThatThrownBy(() -> switches.record(agent, home, new Switches.Wanted(Supply.RTP, null, null, false)))
                .hasMessageContaining("9 December 2028");
        sandbox.on("2028-12-10");
        switches.record(agent, home, new Switches.Wanted(Supply.RTP, null, null, false));

        // The server was down on the day.
        sandbox.on("2029-02-01").catchUp();
        assertThat(sandbox.stored(home))
                .containsExactly(
                        "ENROLLMENT RESCINDED 2027-03-09 RES",
                        "ENROLLMENT IN_EFFECT 2027-03-09 RES",
                        "UNSCHEDULED_RETURN IN_EFFECT 2027-06-15 BGS",
                        "ENROLLMENT IN_EFFECT 2027-10-08 RES",
                        "DROP IN_EFFECT 2027-12-09 BGS",
                        "SWITCH IN_EFFECT 2029-01-09 RTP");
        assertThat(sandbox.overview(home, "2027-02-15").summary())
                .startsWith("On BGS since 9 February 2026. Moving to Sample " + first);
        assertThat(sandbox.overview(home, "2027-11-01").summary()).startsWith("With Sample " + second);
    }

    @Test
    void aSuspensionReturnsCustomersOnItsOwnDayAndCancelsEnrollments() {
        String res = sandbox.supplier();
        String home = sandbox.customerOf(res);
        String plant = sandbox.customerOf(res, "Rate=DS-4");
        String prospect = sandbox.account();
        sandbox.dasr("ENROLL", res, prospect);
        Suppliers suppliers = sandbox.service(Suppliers.class);
        assertThatThrownBy(() -> suppliers.suspend(
                        "test",
                        res,
                        new Suppliers.Warning(SuspensionNotice.Ground.BREACH, "Unpaid", LocalDate.of(2027, 1, 4))))
                .hasMessageContaining("5 January 2027");
        suppliers.suspend("test", res, new Suppliers.Warning(SuspensionNotice.Ground.BREACH, "Unpaid", null));

        assertThat(sandbox.overview(home, "2027-01-05").summary()).isEqualTo("On BGS since 5 January 2027.");
        assertThat(sandbox.stored(home)).isEmpty();
        sandbox.on("2027-02-01").catchUp();
        sandbox.catchUp();
        assertThat(sandbox.stored(home)).containsExactly("UNSCHEDULED_RETURN IN_EFFECT 2027-01-05 BGS");
        assertThat(sandbox.stored(plant)).containsExactly("UNSCHEDULED_RETURN IN_EFFECT 2027-01-05 HSS");
        assertThat(sandbox.stored(prospect)).containsExactly("ENROLLMENT CANCELLED 2027-01-11 RES");
    }

    @Test
    void aSuspensionLiftedInTimeMovesNoOne() {
        String res = sandbox.supplier();
        String home = sandbox.customerOf(res);
        Suppliers suppliers = sandbox.service(Suppliers.class);
        suppliers.suspend("test", res, new Suppliers.Warning(SuspensionNotice.Ground.BREACH, "Unpaid", null));
        sandbox.on("2027-01-04");
        suppliers.lift(
                "test", res, suppliers.directory().suspensionsOf(res).get(0).id());
        assertThat(sandbox.overview(home, "2027-03-01").supplies().get(0).supplier())
                .isEqualTo(res);
    }

    @Test
    void bgsLLapsesUnlessTheCustomerEnrollsAgain() {
        String[] plant = {"Rate=DS-4", "Schedule=CIPS-16", "Supply=BGS-L", "Since=2024-06-01"};
        String idle = sandbox.account(plant);
        String keen = sandbox.account(plant);
        sandbox.on("2027-03-15");
        switches.record(agent, keen, new Switches.Wanted(Supply.BGS_L, null, null, false));
        sandbox.on("2028-07-01").catchUp();
        assertThat(sandbox.stored(idle)).containsExactly("LAPSE IN_EFFECT 2027-06-01 RTP_L");
        assertThat(sandbox.stored(keen))
                .containsExactly("SWITCH IN_EFFECT 2027-06-01 BGS_L", "LAPSE IN_EFFECT 2028-06-01 RTP_L");
    }

    @Test
    void aDropThatAnEnrollmentOvertakesIsCancelled() {
        String home = sandbox.customerOf(Sandbox.POWER);
        sandbox.dasr("DROP", Sandbox.POWER, home, "'requestedDate': '2027-02-01'");
        sandbox.dasr("ENROLL", sandbox.supplier(), home);
        sandbox.on("2027-03-01").catchUp();
        assertThat(sandbox.stored(home))
                .containsExactly("DROP CANCELLED 2027-02-08 BGS", "ENROLLMENT IN_EFFECT 2027-01-11 RES");
    }

    @Test
    void anEnrollmentAfterAPendingReturnMeetsTheNewTerm() {
        String home = sandbox.customerOf(Sandbox.POWER, "Schedule=CIPS-16");
        switches.record(agent, home, new Switches.Wanted(Supply.BGS, null, null, false));
        assertThat(sandbox.dasr("ENROLL", sandbox.supplier(), home, "'requestedDate': '2027-02-01'")
                        .rejections())
                .containsExactly(Rejection.ACCOUNT_NOT_ELIGIBLE);
        assertThatThrownBy(() -> switches.record(agent, home, new Switches.Wanted(Supply.BGS, null, null, false)))
                .hasMessageContaining("already waiting");
    }

    @Test
    void inAic1ItFallsInTheTimeToChooseAgain() {
        String home = sandbox.customerOf(Sandbox.POWER);
        switches.record(agent, home, new Switches.Wanted(Supply.BGS, null, null, false));

        assertThat(sandbox.dasr("ENROLL", sandbox.supplier(), home, "'requestedDate': '2027-02-01'")
                        .effectiveOn())
                .isEqualTo("2027-02-08");
    }

    @Test
    void aMoveInIsServedFromItsFirstDayOrBackdated() {
        assertThat(sandbox.dasr("ENROLL", Sandbox.POWER, moveIn("2026-12-28")).effectiveOn())
                .isEqualTo("2026-12-28");
        assertThat(sandbox.dasr("ENROLL", Sandbox.POWER, moveIn("2026-12-21")).rejections())
                .containsExactly(Rejection.ACCOUNT_NOT_ACTIVE);
        String late = moveIn("2026-12-14");
        String later = moveIn("2026-12-14");
        sandbox.on("2026-12-23");
        assertThat(sandbox.dasr("ENROLL", Sandbox.POWER, late).accepted()).isFalse();
        assertThat(sandbox.dasr("ENROLL", Sandbox.POWER, late, "'writtenNotice': true")
                        .effectiveOn())
                .isEqualTo("2026-12-14");
        assertThat(sandbox.overview(late, "2026-12-15").supplies().get(0).supplier())
                .isEqualTo(Sandbox.POWER);
        assertThat(sandbox.on("2026-12-24")
                        .dasr("ENROLL", Sandbox.POWER, later, "'writtenNotice': true")
                        .accepted())
                .isFalse();
    }

    @Test
    void onlyALargerAccountIsSplitBetweenSuppliers() {
        String home = sandbox.account();
        String campus = sandbox.account("Rate=DS-3");
        sandbox.load(
                "Account,Service point,Rate",
                home + ",1,DS-1",
                home + ",2,DS-5",
                campus + ",1,DS-3",
                campus + ",2,DS-2");
        assertThat(sandbox.dasr("ENROLL", Sandbox.POWER, home, "'servicePoint': '1'")
                        .rejections())
                .containsExactly(Rejection.ACCOUNT_NOT_ELIGIBLE);
        assertThat(sandbox.dasr("ENROLL", Sandbox.POWER, campus, "'servicePoint': '1'")
                        .accepted())
                .isTrue();
        assertThat(sandbox.dasr("ENROLL", Sandbox.ENERGY, campus).rejections()).containsExactly(Rejection.NOT_FIRST_IN);
        assertThat(sandbox.dasr("ENROLL", Sandbox.ENERGY, campus, "'servicePoint': '2'")
                        .accepted())
                .isTrue();
        sandbox.on("2027-01-15").dasr("DROP", Sandbox.POWER, campus);
        assertThat(sandbox.overview(campus, "2027-03-01").supplies())
                .extracting(Overview.Supplied::words)
                .containsExactly("BGS", "Sample Energy (dual billing)");
    }

    @Test
    void aDropGoesAheadForTheServicePointsThatNoOtherSupplierTook() {
        String campus = withTwoPoints(sandbox.customerOf(Sandbox.POWER, "Rate=DS-3"));
        sandbox.dasr("ENROLL", Sandbox.ENERGY, campus, "'servicePoint': '1'");

        assertThat(sandbox.dasr("DROP", Sandbox.POWER, campus).accepted()).isTrue();

        assertThat(sandbox.overview(campus, "2027-03-01").supplies())
                .extracting(Overview.Supplied::words)
                .containsExactly("Sample Energy (dual billing)", "BGS");
    }

    @Test
    void oneServicePointIsNeitherSingleBilledNorRescindedForTheWholeAccount() {
        String campus = withTwoPoints(sandbox.account("Rate=DS-3"));

        assertThat(sandbox.dasr("ENROLL", Sandbox.POWER, campus, "'servicePoint': '1'", "'billing': 'SINGLE'")
                        .rejections())
                .containsExactly(Rejection.BILLING_NOT_ELIGIBLE);
        assertThat(sandbox.dasr("ENROLL", Sandbox.POWER, campus, "'billing': 'SINGLE'")
                        .accepted())
                .isTrue();
        assertThat(sandbox.dasr("RESCIND", Sandbox.POWER, campus, "'servicePoint': '1'")
                        .rejections())
                .containsExactly(Rejection.ACCOUNT_NOT_ELIGIBLE);
    }

    private String withTwoPoints(String account) {
        sandbox.load("Account,Service point,Rate", account + ",1,DS-3", account + ",2,DS-2");
        return account;
    }

    @Test
    void theCompanysProgramAndARessExcludeEachOther() {
        String home = sandbox.customerOf(Sandbox.POWER);
        DemandPrograms programs = sandbox.service(DemandPrograms.class);
        programs.record("test", home, new DemandPrograms.Wanted(DemandResponse.Sponsor.COMPANY, null, false));
        assertThat(sandbox.dasr("START_DEMAND_RESPONSE", Sandbox.POWER, home, "'program': 'MISO'")
                        .accepted())
                .isFalse();
        programs.record("test", home, new DemandPrograms.Wanted(DemandResponse.Sponsor.COMPANY, null, true));
        assertThat(sandbox.dasr("START_DEMAND_RESPONSE", Sandbox.POWER, home, "'program': 'MISO'")
                        .accepted())
                .isTrue();
        assertThatThrownBy(() -> programs.record(
                        "test", home, new DemandPrograms.Wanted(DemandResponse.Sponsor.COMPANY, null, false)))
                .hasMessageContaining("may not also join");
    }

    @Test
    void aMeteringProviderComesAndGoesInTheExchangeWindow() {
        String shop = sandbox.account("Rate=DS-3");
        assertThat(sandbox.dasr("ENROLL", Sandbox.METERING, shop, "'requestedDate': '2027-01-08'")
                        .accepted())
                .isFalse();
        assertThat(sandbox.dasr("ENROLL", Sandbox.METERING, shop, "'requestedDate': '2027-01-20'")
                        .effectiveOn())
                .isEqualTo("2027-01-20");
        assertThat(sandbox.on("2027-02-01").dasr("DROP", Sandbox.METERING, shop).effectiveOn())
                .isEqualTo("2027-02-15");
        assertThat(sandbox.overview(shop, "2027-02-01").summary())
                .isEqualTo("On BGS since 9 January 2020. Moving to Company metering on 15 February 2027.");
    }

    private String moveIn(String day) {
        return sandbox.service(MoveIns.class)
                .open(
                        "test",
                        new MoveIns.Arrival(
                                Sandbox.fresh(),
                                "Sample Arrival",
                                "2 Test Road",
                                LocalDate.parse(day),
                                Rate.DS_1,
                                6,
                                NewService.Applicant.NEW_CONNECTION,
                                Supply.BGS,
                                null,
                                null,
                                false,
                                false,
                                Facts.NONE));
    }

    private long last(String account) {
        return sandbox.service(Accounts.class).get(account).changes().stream()
                .mapToLong(SupplyChange::id)
                .max()
                .orElseThrow();
    }
}
