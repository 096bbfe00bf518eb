package org.tariffdesk.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.tariffdesk.accounts.DemoAccount;
import org.tariffdesk.testing.Browser;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.Sandbox;
import org.tariffdesk.testing.Servers;

class AccountBrowserTest {
    private final Sandbox sandbox = Sandbox.shared();

    @Test
    void aCallerGoesFromSearchToARecordedSwitchAndItsRescission() {
        String home = sandbox.account("Name=Sample <b>Caller", "Interval meter=yes");
        try (Browser browser = new Browser(sandbox.server()).signIn("agent")) {
            browser.open("/")
                    .fill("Account number, name or address", "sample <b>call")
                    .click("Find")
                    .click(home);
            assertThat(browser.text("h1")).isEqualTo("Sample <b>Caller");
            assertThat(browser.text(".verdict")).isEqualTo("On BGS since 9 January 2020.");

            browser.unfold("Switch to Company supply")
                    .fill("Switch to", "RTP")
                    .fill("Not before", "2027-03-01")
                    .click("Record the switch");
            assertThat(browser.beside("Not before")).contains("45 days ahead");
            assertThat(browser.value("Not before")).isEqualTo("2027-03-01");
            browser.fill("Not before", "").click("Record the switch");
            assertThat(browser.text(".letter"))
                    .contains(
                            "from BGS to RTP on 11 January 2027",
                            "call 555-0100 by 7 January 2027",
                            "RTP is Real-Time Pricing");

            browser.click("Back to the account");
            assertThat(browser.text(".timeline"))
                    .contains("Last day for the customer to rescind", "Switch: BGS to RTP");
            assertThat(browser.unfold("Rescind").click("Yes, stop this change").text(".verdict"))
                    .contains("is rescinded and will not happen");

            browser.click("Back to the account")
                    .unfold("Enter a supplier's enrollment")
                    .fill("Supplier", "Sample Power")
                    .fill("Supplier's reference", "Call 1")
                    .fill("Billing option", "Dual")
                    .fill("Customer's authorization", "Oral")
                    .click("Record the enrollment");
            assertThat(browser.text(".invalid .error")).contains("third party verification");
            assertThat(browser.tick("Third party verification")
                            .click("Record the enrollment")
                            .text(".letter"))
                    .contains("Sample Power", "by 30 December 2026");
        }
        assertThat(sandbox.stored(home))
                .containsExactly("SWITCH RESCINDED 2027-01-11 RTP", "ENROLLMENT PENDING 2027-01-11 RES");
    }

    @Test
    void everySampleAccountIsLinkedFromHomeAndShowsOnAnyDay() {
        Http agent = new Http(Servers.sharedDemo()).signIn("agent", Servers.PASSWORD);
        String homePage = agent.get("/").body();
        for (DemoAccount sample : DemoAccount.values()) {
            assertThat(homePage).contains("/accounts/" + sample.number());
            for (String day : List.of("", "1950-01-01", "2026-01-05", "2029-07-01", "2150-01-01")) {
                assertThat(agent.get("/accounts/" + sample.number() + "?on=" + day)
                                .body())
                        .as(sample + " " + day)
                        .contains(sample.customer(), "Timeline");
            }
        }
    }

    @Test
    void aRegistrarsPagesShowWhatIsStored() {
        Http registrar = new Http(Servers.sharedDemo()).signIn("registrar", Servers.PASSWORD);
        Map.of(
                        "/suppliers",
                        "Not registered",
                        "/suppliers/900000001",
                        "customers are all in",
                        "/suppliers/900000005",
                        "8 steps",
                        "/suppliers/900000003/suspensions/1",
                        "5 January 2027",
                        "/portal/900000001/requests/2",
                        "minimum term",
                        "/portal/900000001/customers",
                        "Sample Home 4",
                        "/portal/900000002/receivables",
                        "$2.52",
                        "/receivables?report_year=2026&report_cost=0&report_interest=0",
                        "credit $1.01",
                        "/imports",
                        "Bill group")
                .forEach((path, words) ->
                        assertThat(registrar.get(path).body()).as(path).contains(words));
    }
}
