package org.tariffdesk.web;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.tariffdesk.testing.Browser;
import org.tariffdesk.testing.Servers;

class SimulationBrowserTest {
    private static final String DEMO = "1. Sample: a six-month BGS term, and dearer summers for homes";

    @Test
    void theDemosChartsAreTwoClicksAwayAndLeadToOneAccount() {
        try (Browser browser = new Browser(Servers.sharedDemo())) {
            browser.signIn("analyst").click("Simulations").click(DEMO);

            assertThat(browser.text(".verdict")).contains("of 2,000 accounts are affected");
            assertThat(browser.press(".slot", Keys.END, Keys.ARROW_LEFT).text(".slot:focus .tip"))
                    .contains("April 2028", "$");
            assertThat(browser.text("#flips")).contains("Free to switch", "MT-09");
            assertThat(browser.text("#profiles")).contains("No profile is over the 7.5% limit");
            String results = browser.path();
            browser.click("Typical bills").unfold("Change the sizes");
            assertThat(browser.fill("DS-1", "1,500").click("Recalculate").beside("DS-1"))
                    .contains("Write 1500");
            // 0.835¢ more on 600 kWh.
            assertThat(browser.fill("DS-1", "600").click("Recalculate").text("tbody"))
                    .contains("600 kWh", "+$5.01");
            browser.click("Rider PER profiles").unfold("Use other delivery charges");
            assertThat(browser.fill("Monthly ($)", "10").click("Recalculate").text("#notes"))
                    .contains("taken as $10.00 a month");
            assertThat(browser.click("Typical bills").text("tbody")).contains("600 kWh");
            browser.open(results);
            assertThat(browser.click(browser.text("[aria-label='Hit hardest'] a"))
                            .unfold("July 2027")
                            .text("details[open]"))
                    .contains("8.2¢", "9.035¢");
        }
    }

    @Test
    void theDemoOpensOnATimeOfUseDraftWithMigrationAndTheFormKeepsBadAssumptions() {
        try (Browser browser = new Browser(Servers.sharedDemo())) {
            browser.signIn("analyst").click("Simulations").click("2. Sample: a time-of-use option for homes");
            assertThat(browser.text(".verdict"))
                    .contains("from June 2027 to May 2028", "If customers respond as assumed");
            assertThat(browser.text("#response")).contains("Analyst's assumptions", "BGS to BGS-TOU");

            browser.open("/simulations/new?draft=2")
                    .unfold("Let customers respond")
                    .fill("Share who look (%)", "5")
                    .fill("Least saving ($)", "3")
                    .fill("RES price (¢/kWh)", "0.1")
                    .click("Compare");
            assertThat(browser.beside("RES price (¢/kWh)")).contains("in cents");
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
            assertThat(browser.texts("[aria-label='Values tried'] tbody th"))
                    .containsExactly("8.765", "9.265", "9.765");
        }
    }
}
