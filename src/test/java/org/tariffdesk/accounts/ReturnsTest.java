package org.tariffdesk.accounts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tariffdesk.access.User;
import org.tariffdesk.retail.Rejection;
import org.tariffdesk.tariff.Reason;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.Sandbox;
import org.tariffdesk.testing.Servers;

/** AIC-1's Rider BGS on stored accounts. Bill group 6 is read on 11 January, 8 February, 9 March and 8 April 2027. */
class ReturnsTest {
    private final Sandbox sandbox = Sandbox.shared();
    private final Switches switches = sandbox.service(Switches.class);
    private final User agent = sandbox.user("agent");

    @Test
    void aDroppedCustomerMayChooseAnotherResUntilItsSecondFullMonthEnds() {
        String home = sandbox.customerOf(Sandbox.POWER);
        assertThat(sandbox.dasr("DROP", Sandbox.POWER, home).effectiveOn()).isEqualTo("2027-01-11");

        DasrResult same = sandbox.on("2027-03-09").dasr("ENROLL", Sandbox.POWER, home);
        assertThat(same.rejections()).containsExactly(Rejection.ACCOUNT_NOT_ELIGIBLE);
        assertThat(same.because()).extracting(Reason::rule).containsExactly("GP-04");
        assertThat(same.summary()).contains("has just left this RES");
        assertThat(page(home)).contains("Until 9 March 2027", "Sample Power only if the return was an error");
        assertThat(sandbox.dasr("ENROLL", sandbox.supplier(), home).effectiveOn())
                .isEqualTo("2027-04-08");

        // Rescinding does not give the time back.
        sandbox.on("2027-03-10");
        switches.rescind(agent, home, last(home).id());
        assertThat(sandbox.dasr("ENROLL", sandbox.supplier(), home).because())
                .extracting(Reason::rule)
                .containsExactly("MT-01");
    }

    @Test
    void theSameResMayEnrollACustomerThatWasReturnedInError() {
        String home = sandbox.customerOf(Sandbox.POWER);
        long id = switches.unscheduledReturn(agent, home, new Switches.Return(null, null));

        assertThat(page(home + "/changes/" + id))
                .contains("You may choose RTP or a RES", "9 March 2027", "was an error");
        assertThat(sandbox.dasr("ENROLL", Sandbox.POWER, home).accepted()).isFalse();
        assertThat(sandbox.dasr("ENROLL", Sandbox.POWER, home, "'returnedInError': true")
                        .accepted())
                .isTrue();
    }

    @Test
    void aSwitchFromRtpIsRescindedWithinTenDaysEvenOnceItTookEffect() {
        String early = sandbox.account("Supply=RTP", "Interval meter=yes");
        String late = sandbox.account("Supply=RTP", "Interval meter=yes");
        var toBgs = new Switches.Wanted(Supply.BGS, null, null, false);

        // The tenth day is Christmas, a Friday.
        long first = sandbox.on("2026-12-15").service(Switches.class).record(agent, early, toBgs);
        assertThat(last(early).timing().customerRescindBy()).isEqualTo("2026-12-28");
        sandbox.on("2026-12-29");
        assertThatThrownBy(() -> switches.rescind(agent, early, first)).hasMessageContaining("has passed");

        long second = sandbox.on("2027-01-04").service(Switches.class).record(agent, late, toBgs);
        sandbox.on("2027-01-14").catchUp();
        assertThat(page(late)).contains("On BGS since 11 January 2027", "undo this change");
        switches.rescind(agent, late, second);
        assertThat(page(late)).contains("On RTP since 9 January 2020").doesNotContain("undo this change");
        assertThat(page(late + "/changes/" + second)).contains("has been undone");
        assertThatThrownBy(() -> switches.rescind(agent, late, second)).hasMessageContaining("no longer waiting");

        assertThatThrownBy(() -> switches.record(agent, early, new Switches.Wanted(Supply.RTP, null, null, false)))
                .hasMessageContaining("12-month");
        assertThat(sandbox.dasr("ENROLL", Sandbox.POWER, early).accepted()).isTrue();
    }

    @Test
    void anImportedAccountSaysThatItsPreviousSupplyIsNotKnownUntilItIsGiven() {
        String home = sandbox.account("Since=2026-12-08");
        assertThat(page(home)).contains("previous supply is not known", "Save the previous supply");
        assertThat(sandbox.dasr("ENROLL", Sandbox.POWER, home).summary()).contains("Rejected", "previous supply");

        new Http(sandbox.server())
                .signIn("agent", Servers.PASSWORD)
                .submit(
                        "/accounts/" + home + "/previous",
                        "previous_previousSupply",
                        "RES",
                        "previous_previousSupplier",
                        Sandbox.POWER);

        assertThat(sandbox.load(
                        "Account,Name,Address,Rate,Bill group,Supply,Since",
                        home + ",Sample " + home + ",1 Test Road,DS-1,6,BGS,2026-12-08"))
                .contains("0 changed");
        assertThat(page(home)).contains("Until 8 February 2027").doesNotContain("previous supply is not known");
        assertThat(sandbox.dasr("ENROLL", Sandbox.POWER, home).accepted()).isFalse();
        assertThat(sandbox.dasr("ENROLL", sandbox.supplier(), home).accepted()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "Previous supply=RTP, true, false",
        "Previous supplier=900000001, true, false",
        "Previous supplier=900000002, false, false",
        "Opened on=2026-12-08, false, false",
        "Schedule=CIPS-16, false, false",
        "Status=Active, false, true"
    })
    void anImportMaySayWhatCameBefore(String column, boolean accepted, boolean cautioned) {
        DasrResult result = sandbox.dasr("ENROLL", Sandbox.POWER, sandbox.account("Since=2026-12-08", column));

        assertThat(result.accepted()).isEqualTo(accepted);
        assertThat(result.summary().contains("previous supply")).isEqualTo(cautioned);
    }

    @Test
    void lastYearsDemandClosesBgsToTheServicePointThatFailed() {
        String campus = sandbox.customerOf(Sandbox.POWER, "Rate=DS-3");
        String shop = sandbox.account("Rate=DS-3");
        sandbox.load("Account,Service point,Rate", campus + ",1,DS-3", campus + ",2,DS-3");
        sandbox.load(
                "Account,Service point,Month,Peak (kW)",
                campus + ",1,2026-07,150",
                campus + ",1,2026-08,150",
                campus + ",2,2026-06,900",
                shop + ",,2026-07,150",
                shop + ",,2026-08,150");

        assertThat(sandbox.overview(shop, "2026-11-20").supplies().get(0).mustLeaveOn())
                .isNull();
        sandbox.on("2027-01-04");
        assertThat(page(shop)).contains("must be off BGS by 1 June 2027");
        assertThatThrownBy(() -> switches.record(agent, campus, new Switches.Wanted(Supply.BGS, "1", null, false)))
                .hasMessageContaining("under 150 kW");
        switches.record(agent, campus, new Switches.Wanted(Supply.BGS, "2", null, false));
        sandbox.dasr("DROP", Sandbox.POWER, campus, "'servicePoint': '1'");
        assertThat(sandbox.overview(campus, "2027-03-01").supplies())
                .extracting(Overview.Supplied::words)
                .containsExactly("HSS", "BGS");
    }

    @Test
    void aChangeInJanuaryIsTestedOnTheYearThatIsEnding() {
        String dropped = failing(sandbox.customerOf(Sandbox.POWER, "Rate=DS-3"), 2026);
        String leaving = failing(sandbox.customerOf(Sandbox.POWER, "Rate=DS-3"), 2026);
        String shrunk = failing(sandbox.customerOf(Sandbox.POWER, "Rate=DS-3"), 2025);
        String held = failing(sandbox.account("Rate=DS-3", "Since=2026-06-09"), 2026);

        assertThat(sandbox.dasr("DROP", Sandbox.POWER, dropped).because())
                .extracting(Reason::rule)
                .contains("DL-02");
        assertThat(sandbox.stored(dropped)).containsExactly("DROP PENDING 2027-01-11 HSS");
        sandbox.dasr("DROP", Sandbox.POWER, shrunk);
        assertThat(sandbox.stored(shrunk)).containsExactly("DROP PENDING 2027-01-11 BGS");

        assertThat(page(leaving)).contains("can switch to HSS on 11 January 2027");
        assertThatThrownBy(() -> switches.record(agent, leaving, new Switches.Wanted(Supply.BGS, null, null, false)))
                .hasMessageContaining("under 150 kW");
        switches.record(agent, leaving, new Switches.Wanted(Supply.HSS, null, LocalDate.parse("2027-01-20"), false));
        assertThat(sandbox.stored(leaving)).containsExactly("DROP PENDING 2027-02-08 HSS");

        assertThat(page(held)).contains("must be off BGS by 1 June 2027");
        assertThat(sandbox.dasr("ENROLL", Sandbox.POWER, held).accepted()).isTrue();
    }

    @Test
    void aFailingAccountHasNoTermAndHearsOfTheTest() {
        String home = failing(sandbox.account("Since=2026-12-08", "Previous supply=RES", "Interval meter=yes"), 2025);

        assertThat(page(home))
                .contains("had to be off BGS by 1 June 2026", "fails the demand test for BGS")
                .doesNotContain("may choose RTP", "BGS term is over", "Grace period", "DS-4 and DS-6");
        assertThat(page(sandbox.account("Since=2026-12-08", "Previous supply=RES")))
                .contains("may choose a RES with no");
    }

    @Test
    void whatCameBeforeOutlastsACorrectedSinceAndCanBeForgotten() {
        String home = sandbox.account("Since=2026-12-08", "Previous supplier=" + Sandbox.POWER);
        String titles = "Account,Name,Address,Rate,Bill group,Supply,Since";
        sandbox.load(titles, home + ",A,B,DS-1,6,BGS,2026-12-09");
        sandbox.load(titles + ",Previous supply", home + ",A,B,DS-1,6,BGS,2026-12-08,RES");
        assertThat(page(home)).contains("Sample Power only if");

        new Http(sandbox.server())
                .signIn("agent", Servers.PASSWORD)
                .submit(
                        "/accounts/" + home + "/previous",
                        "previous_previousSupply",
                        "",
                        "previous_previousSupplier",
                        Sandbox.POWER);
        assertThat(page(home)).contains("previous supply is not known", "<option value=\"\"");
        assertThat(sandbox.dasr("ENROLL", Sandbox.POWER, home, "'returnedInError': true")
                        .accepted())
                .isFalse();

        String moved = sandbox.account("Previous supply=RES");
        sandbox.load(titles, moved + ",A,B,DS-1,6,RTP,2026-12-08");
        assertThat(sandbox.overview(moved, "2026-12-20").supplies().get(0).previousSupply())
                .isEqualTo(Supply.BGS);
    }

    @ParameterizedTest
    @CsvSource({"Previous supplier=900000001", "Came to it by=Unscheduled return"})
    void anImportCannotSayBothRtpAndARes(String column) {
        assertThatThrownBy(() -> sandbox.account("Previous supply=RTP", column)).isInstanceOf(BadRows.class);
    }

    @Test
    void anEnrollmentBehindASwitchIsFromWhatItWillFollow() {
        String home = sandbox.account("Supply=RTP", "Interval meter=yes");
        long toBgs = switches.record(agent, home, new Switches.Wanted(Supply.BGS, null, null, false));
        sandbox.dasr("ENROLL", Sandbox.POWER, home, "'requestedDate': '2027-02-01'");
        String notice = home + "/changes/" + last(home).id();

        assertThat(page(home)).contains("Enrollment: BGS to Sample Power").doesNotContain("Enrollment: RTP");
        assertThat(page(notice)).contains("from BGS to Sample Power");
        switches.rescind(agent, home, toBgs);
        assertThat(page(home)).contains("Enrollment: RTP to Sample Power", "Rescinded switch: RTP to BGS");
        assertThat(page(notice)).contains("from RTP to Sample Power");
    }

    @Test
    void anOutgrownAccountGoesToRtpLWhenTheContractPeriodEnds() {
        String plant = sandbox.account("Schedule=CIPS-16", "Rate=DS-3");
        String smaller = sandbox.account("Schedule=CIPS-16", "Rate=DS-3");
        String overdue = sandbox.account("Schedule=CIPS-16", "Rate=DS-3");
        // The plant's peak is metered after its import, and the other's deadline had passed before it.
        sandbox.on("2027-03-10")
                .load(
                        "Account,Month,Peak (kW)",
                        plant + ",2027-02,1000",
                        smaller + ",2027-02,999",
                        overdue + ",2026-03,1200");

        assertThat(page(plant)).contains("must be off BGS by 1 June 2027", "BGS to RTP-L, if nothing changes");
        assertThat(page(overdue)).contains("had to be off BGS by 1 June 2026");
        sandbox.on("2027-07-15").catchUp();
        assertThat(sandbox.stored(plant)).containsExactly("LAPSE IN_EFFECT 2027-06-01 RTP_L");
        assertThat(page(plant)).contains("On RTP-L since 1 June 2027").doesNotContain("be off BGS");
        assertThat(sandbox.stored(smaller)).isEmpty();
        assertThat(sandbox.stored(overdue)).isEmpty();
    }

    /** AIC-1's sheet ends the account's right to stay, and does not say that the Company moves it. */
    @Test
    void failingASecondYearDoesNotEarnAnother() {
        String shop = failing(failing(sandbox.account("Rate=DS-3"), 2025), 2026);

        sandbox.on("2027-01-04").catchUp();
        assertThat(page(shop)).contains("had to be off BGS by 1 June 2026").doesNotContain("1 June 2027");
        assertThat(sandbox.stored(shop)).isEmpty();
    }

    private String failing(String account, int year) {
        sandbox.load("Account,Month,Peak (kW)", account + "," + year + "-07,200", account + "," + year + "-08,200");
        return account;
    }

    private String page(String path) {
        return new Http(sandbox.server())
                .signIn("agent", Servers.PASSWORD)
                .get("/accounts/" + path)
                .body();
    }

    private SupplyChange last(String account) {
        List<SupplyChange> changes =
                sandbox.service(Accounts.class).get(account).changes();
        return changes.get(changes.size() - 1);
    }
}
