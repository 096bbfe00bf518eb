package org.tariffdesk.accounts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tariffdesk.retail.AccountStatus;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.Sandbox;
import org.tariffdesk.testing.Servers;

/** A billing system's extract, night after night. Today is 20 December 2026, and the next read is on 11 January. */
class ReimportTest {
    private static final String SUPPLY = "Account,Supply,Since,Supplier,Billing option";

    private final Sandbox sandbox = Sandbox.shared();
    private final Imports imports = sandbox.service(Imports.class);
    private final Accounts accounts = sandbox.service(Accounts.class);

    @Test
    void aColumnThatTheFileLacksKeepsItsValue() {
        String mill = sandbox.customerOf(Sandbox.POWER, "Rate=DS-3", "Competitive=Yes", "Interval meter=Yes");
        Customer before = accounts.get(mill).customer();

        assertThat(sandbox.load("Account,Name", mill + ",Sample Mill Inc"))
                .isEqualTo("1 row read: 0 added, 1 changed and 0 the same. Changed: Name (1).");

        assertThat(accounts.get(mill).customer())
                .usingRecursiveComparison()
                .ignoringFields("name")
                .isEqualTo(before);
        assertThat(sandbox.service(Edits.class).of(mill, null))
                .extracting(Edits.Edit::field, Edits.Edit::was, Edits.Edit::became)
                .containsExactly(tuple("Name", before.name(), "Sample Mill Inc"));

        sandbox.load("Account,Service point,Rate,Meter", mill + ",1,DS-3,M-1");
        sandbox.load("Account,Service point,Rate", mill + ",1,DS-2");
        assertThat(accounts.get(mill).points())
                .extracting(AccountData.Point::rate, AccountData.Point::meter)
                .containsExactly(tuple(Rate.DS_2, "M-1"));
    }

    @Test
    void aTerminatedAccountReopensOnlyWhenARegistrarSaysSo() throws IOException {
        String res = sandbox.supplier();
        String home = sandbox.customerOf(res);
        sandbox.load("Account,Status", home + ",Terminated");
        assertThat(sandbox.overview(home, "2026-12-19").status())
                .as("its service so far stands")
                .isEqualTo(AccountStatus.ACTIVE);

        assertThat(sandbox.load("Account,Address,Status", home + ",1 Test Road,"))
                .contains("1 the same");
        Imports.Progress job = start(false, "Account,Status", home + ",Active");
        assertThat(job.held()).singleElement().asString().contains("Status: Terminated to Active", "reopen");
        assertThat(sandbox.overview(home, "2026-12-20").status()).isEqualTo(AccountStatus.TERMINATED);

        assertThat(sandbox.finished(imports.confirm("test", job.id(), true)).state())
                .isEqualTo(Imports.State.DONE);
        assertThat(sandbox.overview(home, "2026-12-20").status()).isEqualTo(AccountStatus.ACTIVE);
        assertThat(sandbox.notices(res)).containsExactly("CLOSING 2026-12-20", "REINSTATEMENT 2026-12-20");
    }

    @Test
    void aChangedSupplierIsADatedChangeAndAnOldFileDoesNotUndoIt() {
        String first = sandbox.supplier();
        String second = sandbox.supplier();
        String home = sandbox.customerOf(first);
        String changed = home + ",RES,2026-12-08," + second + ",Dual billing";

        assertThat(sandbox.load(SUPPLY, changed)).contains("Changed: Supply (1)");
        assertThat(sandbox.load(SUPPLY, changed)).contains("1 the same");
        assertThat(sandbox.load(SUPPLY, home + ",RES,2020-01-09," + first + ",Dual billing"))
                .contains("1 held for review");

        assertThat(Stream.of("2026-11-15", "2026-12-08")
                        .map(day ->
                                sandbox.overview(home, day).supplies().get(0).supplier()))
                .containsExactly(first, second);
        assertThat(sandbox.notices(first)).containsExactly("LOSS 2026-12-08");
        assertThat(sandbox.notices(second)).containsExactly("GAIN 2026-12-08");
        assertThatThrownBy(() -> sandbox.load("Account,Supply", home + ",BGS")).hasMessageContaining("Since");
    }

    @Test
    void aFileThatLagsLeavesASwitchAloneAndOneWithTheRealReadMovesIt() {
        String res = sandbox.supplier();
        String home = sandbox.account();
        long request = sandbox.dasr("ENROLL", res, home).id();
        assertThat(sandbox.load(SUPPLY, home + ",BGS,2020-01-09,,")).endsWith("1 the same.");

        sandbox.on("2027-01-14");
        assertThat(sandbox.load(SUPPLY, home + ",BGS,2020-01-09,,")).contains("supply was not used for 1 account");
        assertThat(sandbox.load(SUPPLY, home + ",RES,2027-01-12," + res + ",Dual billing"))
                .contains("Date of a change (1)");

        assertThat(sandbox.stored(home))
                .containsExactly("ENROLLMENT MOVED 2027-01-11 RES", "ENROLLMENT IN_EFFECT 2027-01-12 RES");
        assertThat(sandbox.notices(res)).containsExactly("START_DATE_CHANGED 2027-01-12");
        assertThat(sandbox.service(Dasrs.class)
                        .get(sandbox.user("registrar"), request)
                        .effectiveOn())
                .isEqualTo("2027-01-12");
        assertThat(sandbox.load(SUPPLY, home + ",RES,2027-02-12," + res + ",Dual billing"))
                .contains("1 held for review");
    }

    @Test
    void aMoveInsEnrollmentFollowsItsFirstDay() {
        String res = sandbox.supplier();
        String home = sandbox.account("Since=2027-01-04", "Opened on=2027-01-04");
        sandbox.dasr("ENROLL", res, home);

        sandbox.load("Account,Opened on", home + ",2027-01-25");

        assertThat(sandbox.overview(home, "2027-01-25").summary())
                .startsWith("With Sample " + res + " (dual billing) since 25 January 2027");
        assertThat(sandbox.notices(res)).containsExactly("START_DATE_CHANGED 2027-01-25");
    }

    @Test
    void aMistypedYearOrAmountIsHeldAndTheOtherRowsAreStored() {
        String typo = sandbox.customerOf(Sandbox.POWER);
        String sound = sandbox.customerOf(Sandbox.POWER);
        assertThat(sandbox.load(SUPPLY, typo + ",BGS,2025-12-08,,", sound + ",BGS,2026-12-08,,"))
                .contains("1 changed, 1 held for review");
        assertThat(sandbox.stored(typo)).isEmpty();

        String demand = "Account,Month,Peak (kW)";
        assertThat(sandbox.load(demand, sound + ",2026-01,2", sound + ",2026-07,120"))
                .as("with no history yet")
                .contains("2 added");
        assertThat(sandbox.load(demand, sound + ",2026-08,1200")).contains("1 added");
        assertThat(sandbox.load(demand, sound + ",2026-09,12001")).contains("0 added", "1 held for review");
    }

    @Test
    void aRowThatNoSupplierCouldHaveAskedForIsHeld() {
        String home = sandbox.customerOf(Sandbox.POWER);
        assertThat(Stream.of(
                        "2027-03-12,900000003,Dual billing",
                        "2026-12-08,900000005,Dual billing",
                        "2026-12-08," + sandbox.supplier() + ",UCB/POR",
                        "2026-12-08," + Sandbox.POWER + ",Dual billing"))
                .as("suspended, not registered, with no agreement, and the same again")
                .allSatisfy(rest ->
                        assertThat(sandbox.load(SUPPLY, home + ",RES," + rest)).contains("1 held for review"));
        assertThat(sandbox.load("Account,As of,Balance", home + ",2062-12-15,0"))
                .contains("1 held for review");

        assertThat(sandbox.load("Account,Billing option", home + ",Single billing"))
                .contains("Changed: Billing option (1)");
        assertThat(sandbox.load("Account,Billing option", home + ",Dual billing"))
                .as("last night's file")
                .contains("1 held for review");
    }

    @Test
    void aPreviewStoresNothingAndAConfirmationOnlyWhatItShowed() throws IOException {
        String res = sandbox.supplier();
        String home = sandbox.customerOf(res, "Competitive=Yes");
        Imports.Progress job = start(true, "Account,Competitive,Closed on", home + ",No,2027-01-31");

        assertThat(job.state()).isEqualTo(Imports.State.PREVIEWED);
        assertThat(job.altered())
                .flatExtracting(Alterations.Altered::examples)
                .containsExactly(home + ": blank to 31 January 2027", home + ": yes to no");
        assertThat(sandbox.notices(res)).isEmpty();

        sandbox.load("Account,Closed on", home + ",2027-02-28");
        Imports.Progress again = sandbox.finished(imports.confirm("test", job.id(), false));
        assertThat(again.summary()).startsWith("The accounts have changed since you looked.");
        assertThat(accounts.get(home).customer().competitive()).isTrue();

        sandbox.finished(imports.confirm("test", job.id(), false));
        assertThat(accounts.get(home).customer().closedOn()).isEqualTo("2027-01-31");
        assertThatThrownBy(() -> imports.confirm("test", job.id(), false)).hasMessageContaining("nothing that waits");
    }

    @Test
    void aBillingSystemsTitlesAndCodesAreMappedOnce() throws IOException {
        String header = "ACCT_NBR,CUST_NM,PREM_ADDR,PLAN_CD,CYCLE_NO,SPLY_CD,SPLY_DT,ROUTE";
        Imports.Progress job = start(true, header, "7701,Sample Mapped,1 Road,R1,4,BGS,2023-05-04,9");
        assertThat(job.state()).isEqualTo(Imports.State.FAILED);
        assertThat(job.columns().get(3)).isEqualTo(new RecordFile.Title("PLAN_CD", "R1", null));

        Http registrar = new Http(sandbox.server()).signIn("registrar", Servers.PASSWORD);
        registrar.submit("/imports/codes", "code_heading", "Rate", "code_theirs", "r1", "code_ours", "DS-1");
        registrar.submit(
                "/imports/" + job.id() + "/columns",
                "column0",
                "Account",
                "column1",
                "Name",
                "column2",
                "Address",
                "column3",
                "Rate",
                "column4",
                "Bill group",
                "column5",
                "Supply",
                "column6",
                "Since",
                "column7",
                "-");

        assertThat(sandbox.finished(job).summary())
                .startsWith("1 row read: 1 added, 0 changed and 0 the same. Read 'ACCT_NBR' as Account,")
                .doesNotContain("left out");
        assertThat(sandbox.load(header, "7702,Sample Later,1 Road,R1,4,BGS,2023-05-04,9"))
                .contains("1 added");
        assertThat(accounts.get("7702").customer().rate()).isEqualTo(Rate.DS_1);
    }

    private Imports.Progress start(boolean preview, String... lines) throws IOException {
        return sandbox.finished(imports.start("test", "nightly.csv", Sandbox.file(lines), preview));
    }
}
