package org.tariffdesk.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tariffdesk.access.Role;
import org.tariffdesk.access.Users;
import org.tariffdesk.server.Server;
import org.tariffdesk.testing.Browser;
import org.tariffdesk.testing.EditedWorkbook;
import org.tariffdesk.testing.Servers;

/** A tariff change from an edited workbook to live and back, as staff would make it. */
class ChangeBrowserTest {
    @TempDir
    Path folder;

    @Test
    void aChangeGoesFromUploadToLiveSurvivesARestartAndIsRolledBack() throws IOException {
        Path workbook = new EditedWorkbook("Minimum terms")
                .copyRow("MT-01", "MT-09", 0)
                .set("MT-01", "Until", "6/1/2027")
                .set("MT-09", "From", "6/1/2027")
                .set("MT-09", "Minimum term", "six")
                .saveIn(folder);
        Server server = Servers.demo(folder.resolve("home"));
        try (Browser browser = new Browser(server)) {
            server.service(Users.class)
                    .add("admin", "both", Set.of(Role.EDITOR, Role.APPROVER), Servers.PASSWORD, false);
            assertThat(agentsAnswer(browser)).isEqualTo("Not yet. This customer can take a RES from 7 December 2027.");

            browser.signIn("both")
                    .click("Drafts")
                    .fill("What is the change?", "Shorter term")
                    .click("Start a draft");
            browser.fill("Edited workbooks or CSV files", workbook.toString()).click("Upload");
            String place = "switching.xlsx, sheet 'Minimum terms', cell G24 (MT-09, Minimum term (months))";
            assertThat(browser.text("#check .changes")).contains("'six' is not a number", place);
            assertThat(browser.click("Submit for approval").text("[role=alert]"))
                    .contains("1 fault to mend first");

            browser.click(place)
                    .click("Change MT-09")
                    .fill("Minimum term (months)", "6")
                    .click("Save in the draft")
                    .click("Review the draft");
            assertThat(browser.texts("#changes strong"))
                    .containsExactly(
                            "The minimum term for BGS where the placement is Elected goes from 12 to 6 months, from 1 June 2027");
            assertThat(browser.text("#check .notice")).startsWith("No faults.");

            browser.click("Submit for approval");
            assertThat(approve(browser).text("[role=alert]")).contains("someone else must approve it");
            browser.signIn("approver").click("Drafts").click("3. Shorter term");
            assertThat(browser.text("#affected .changes")).startsWith("Customers on BGS for 6 to 12 months");
            assertThat(browser.accessibilityFaults()).isEmpty();
            browser.click("See an example, number 1");
            assertThat(browser.text("#live .verdict")).startsWith("Not yet.");
            assertThat(browser.text("#draft .verdict")).startsWith("Yes.");
            assertThat(browser.click("Ask both").text("[role=status]"))
                    .isEqualTo("The draft gives a different answer.");
            browser.click("Shorter term");
            assertThat(approve(browser).text("[role=status]")).isEqualTo("Version 2 is live.");
            assertThat(agentsAnswer(browser)).isEqualTo("Yes. This customer can switch to a RES on 8 July 2027.");

            server.close();
            server = Servers.demo(folder.resolve("home"));
            assertThat(agentsAnswer(browser.use(server)))
                    .isEqualTo("Yes. This customer can switch to a RES on 8 July 2027.");

            browser.signIn("editor").open("/versions/1").click("Propose rolling back to this version");
            browser.signIn("approver").click("Drafts").click("4. Roll back to version 1");
            assertThat(approve(browser).text("[role=status]")).isEqualTo("Version 3 is live.");
            assertThat(agentsAnswer(browser)).isEqualTo("Not yet. This customer can take a RES from 7 December 2027.");
        } finally {
            server.close();
        }
    }

    @Test
    void aValueIsChangedFromADateInOneActionAndTriedBesideTheLiveRulebook() {
        try (Browser browser = new Browser(Servers.sharedDemo())) {
            browser.signIn("editor").open("/tables/self-manager-size").click("Change in a draft");
            browser.fill("What is the change?", "Smaller self-managers")
                    .click("Start a draft")
                    .click("Change SS-01");
            browser.fill("Smallest peak (kW)", "750").click("Save in the draft");
            assertThat(browser.beside("First day of the change")).isEqualTo("Choose the day.");
            browser.fill("First day of the change", "2027-06-01").click("Save in the draft");
            assertThat(browser.texts("tbody tr"))
                    .satisfiesExactly(
                            old -> assertThat(old).contains("SS-01", "2 Jan 2007", "1 Jun 2027", "was no end", "1,000"),
                            added -> assertThat(added).contains("SS-02", "1 Jun 2027 no end 750"));
            assertThat(browser.fill("In force on", "2027-05-31").click("Filter").texts("tbody tr"))
                    .singleElement()
                    .asString()
                    .contains("SS-01");

            browser.click("Review the draft").unfold("Another question").click("Customer Self-Manager");
            assertThat(browser.value("Date")).isEqualTo("2027-06-01");
            browser.fill("Peak demand (kW)", "800").click("Ask both");

            assertThat(browser.text("[role=status]")).isEqualTo("The draft gives a different answer.");
            assertThat(browser.text("#live")).contains("No. The customer's peak demand is too low.", "1,000 kW");
            assertThat(browser.text("#draft")).contains("Yes, once", "750 kW");
        }
    }

    private static Browser approve(Browser browser) {
        return browser.fill("Reason", "As ordered")
                .fill("Docket reference", "26-0412")
                .click("Approve and publish");
    }

    private static String agentsAnswer(Browser browser) {
        return browser.signIn("agent")
                .fill("Rate", "DS-1")
                .fill("Current supply", "BGS")
                .fill("On this supply since", "2026-12-01")
                .fill("Date", "2027-06-10")
                .unfold("More facts")
                .fill("Scheduled meter reads", "2027-07-08, 2027-12-07")
                .click("Show the options")
                .text(".verdict");
    }
}
