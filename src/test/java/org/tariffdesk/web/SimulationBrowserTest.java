package org.tariffdesk.web;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.tariffdesk.testing.Browser;
import org.tariffdesk.testing.Servers;

class SimulationBrowserTest {
    private static final String DEMO = "1. Sample: a six-month BGS term, and dearer summers for homes";

    @Test
    void theDemosChartsAreTwoClicksAwayAndLeadToOneAccount() {
        try (Browser browser = new Browser(Servers.sharedDemo())) {
            browser.signIn("analyst").click("Simulations").click(DEMO);

            assertThat(browser.text(".verdict")).contains("of 2,000 accounts are affected");
            assertThat(browser.texts(".pair > div .slot text")).hasSize(12);
            assertThat(browser.text("#flips")).contains("Free to switch", "MT-09");
            assertThat(browser.fill("Monthly ($)", "ten").click("Recalculate").beside("Monthly ($)"))
                    .contains("not a number");
            assertThat(browser.fill("Monthly ($)", "10").click("Recalculate").text("#profiles .notice"))
                    .contains("7.5% limit")
                    .doesNotContain("No delivery");
            assertThat(browser.click(browser.text("[aria-label='Hit hardest'] a"))
                            .unfold("July 2027")
                            .text("details[open]"))
                    .contains("8.2¢", "9.035¢");
        }
    }

    @Test
    void theApprovalPageShowsTheImpactAndSaysWhenTheDraftHasChangedSince() {
        try (Browser browser = new Browser(Servers.sharedDemo())) {
            browser.signIn("editor")
                    .open("/drafts?table=fees")
                    .fill("What is the change?", "Dearer switches")
                    .click("Start a draft");
            String draft = browser.path().replace("/tables/fees", "");
            browser.open(draft).click("Simulate it").fill("Population", "2,000").click("Compare");
            assertThat(browser.text(".verdict")).isEqualTo("Nothing changes for any of the 2,000 accounts.");
            assertThat(browser.open(draft).text("#impact"))
                    .contains("Nothing changes")
                    .doesNotContain("has changed since");

            browser.open(draft + "/tables/fees")
                    .click("Change FE-02")
                    .fill("Amount ($)", "6")
                    .fill("First day of the change", "2027-01-01")
                    .click("Save in the draft");
            assertThat(browser.open(draft).text("#impact")).contains("The draft has changed since this simulation");

            browser.click("Simulate again")
                    .fill("Population", "2,000")
                    .unfold("Vary one cell")
                    .fill("Find the cell", "summer BGS-1 July 2027\n")
                    .choose("PX-136, Amount")
                    .fill("From", "8.765")
                    .fill("To", "9.765");
            browser.fill("Number of values", "3").click("Sweep");
            assertThat(browser.text(".verdict")).startsWith("From 8.765 to 9.765");
            assertThat(browser.texts("tbody th")).containsExactly("8.765", "9.265", "9.765");
        }
    }
}
