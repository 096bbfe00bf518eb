package org.tariffdesk.web;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.tariffdesk.testing.Browser;
import org.tariffdesk.testing.Servers;

class AgentBrowserTest {
    private static Browser browser;

    @BeforeAll
    static void signIn() {
        browser = new Browser(Servers.sharedDemo()).signIn("agent");
    }

    @AfterAll
    static void close() {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void everyOptionIsShownAtOnceAsYesNoOrNotUntil() {
        browser.open("/")
                .fill("Rate", "DS-4")
                .fill("Current supply", "BGS-L")
                .fill("Schedule", "CIPS-16")
                .fill("Date", "2026-03-20")
                .unfold("More facts")
                .fill("BGS-L rates filed on", "2026-03-06")
                .fill("Scheduled meter reads", "4/8/2026, 5/7/2026, 6/8/2026")
                .click("Show the options");

        assertThat(browser.text(".verdict")).startsWith("Yes. This customer can switch to BGS-L on 1 June 2026.");
        assertThat(browser.texts(".option .name strong")).containsExactly("BGS-L", "RTP-L", "RES", "BGS", "RTP", "HSS");
        assertThat(browser.texts(".option .tag"))
                .containsExactly(
                        "Yes, on 1 June 2026", "Not until 1 June 2026", "Not until 8 June 2026", "No", "No", "No");
        assertThat(browser.unfold("Real-Time Pricing, Large").text("#option-RTP-L"))
                .contains(
                        "What would change it: The customer can ask from 17 April 2026.",
                        "Rider MV §6.B.4",
                        "Rests on an assumption");
        assertThat(browser.click("SW-12").text("h1")).isEqualTo("Switching paths");
    }

    @Test
    void anErrorStandsBesideItsFieldAndTheInputIsKept() {
        browser.open("/")
                .fill("Rate", "DS-1")
                .fill("Current supply", "BGS")
                .fill("Bill group", "six")
                .click("Show the options");
        assertThat(browser.beside("Bill group")).contains("'six' is not a number");
        assertThat(browser.value("Bill group")).isEqualTo("six");

        browser.fill("Bill group", "6").click("Show the options");
        assertThat(browser.beside("On this supply since")).contains("since it has a minimum term");
        assertThat(browser.value("Rate")).isEqualTo("DS-1");
    }

    @Test
    void aFormGrowsByAnItemAndItsDecisionCanBeFoundAndReplayed() {
        String reference = "<b>0042</b> 100%";
        browser.open("/questions/pou")
                .fill("Current supply", "BGS")
                .fill("Billed under", "Dual")
                .tick("The account is active")
                .tick("The POU agreement is signed")
                .tick("Collection efforts were made")
                .fill("Rate", "DS-1")
                .fill("Due on", "2026-01-23")
                .fill("Supply charges ($)", "$1,080.25")
                .click("Add another to Bills")
                .fill("Due on", "2026-02-23")
                .fill("Supply charges ($)", "100")
                .fill("Account or case number", reference)
                .click("Answer");
        assertThat(browser.text(".verdict")).isEqualTo("Yes. The Company pays $21.24 for a face value of $1,180.25.");

        browser.click("Decisions")
                .fill("Account, row ID or any words", reference)
                .click("Search");
        assertThat(browser.texts("tbody tr")).singleElement().asString().contains(reference, "agent", "$21.24");
        browser.click(browser.text("tbody a")).click("Replay on its own version");
        assertThat(browser.text("[role=status]")).isEqualTo("Version 1 gives the same answer.");
    }
}
