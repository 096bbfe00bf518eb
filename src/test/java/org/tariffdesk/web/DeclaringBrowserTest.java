package org.tariffdesk.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tariffdesk.accounts.Imports;
import org.tariffdesk.question.Json;
import org.tariffdesk.server.Server;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Browser;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.Needs;
import org.tariffdesk.testing.Sandbox;
import org.tariffdesk.testing.Servers;

/** Two of the example changes, made by forms alone and published, with a stored account's answers before and after. */
class DeclaringBrowserTest {
    private static final String HOME = "/accounts/81?on=2027-07-01";
    private static final String TOU = "BGS-TOU";

    @Test
    void aBarAndATimeOfUseOptionAreDeclaredAndChangeAnAccountsAnswer(@TempDir Path home) throws IOException {
        Needs.program("chromium");
        try (Server server = Servers.demo(home);
                Browser browser = new Browser(server)) {
            server.service(Imports.class)
                    .now(
                            "test",
                            "test.csv",
                            Sandbox.file(
                                    "Account,Name,Address,Rate,Bill group,Supply,Since,Interval meter",
                                    "81,Ann Test,1 Test Road,DS-1,6,BGS,2020-01-09,Yes"));
            assertThat(browser.signIn("agent").open(HOME).text(".listing .lead"))
                    .contains("a RES")
                    .doesNotContain(TOU);

            assistanceBar(start(browser, "Assistance"));
            publish(browser, "3. Assistance");
            browser.signIn("agent")
                    .open("/accounts/81")
                    .unfold("Change the declared facts")
                    .fill("Receives energy assistance", "Yes")
                    .click("Save the facts");
            assertThat(browser.open(HOME).text(".listing .lead"))
                    .contains("RTP")
                    .doesNotContain("a RES");
            assertThat(browser.text("#option0-RES")).contains("cannot take supply from a RES");

            timeOfUse(start(browser, "Time of use"));
            publish(browser, "4. Time of use");
            assertThat(browser.signIn("agent").open(HOME).text(".listing .lead"))
                    .contains(TOU + " on");

            Http api = new Http(server).password("agent", Servers.PASSWORD);
            Ask.assertAnswer(
                    Json.parse(api.json(
                                    "/api/v1/questions/term",
                                    "{'on':'2027-07-01','supply':'BGS-TOU','since':'2027-06-08'}")
                            .body()),
                    "{'freeToLeaveOn':'2028-01-08'}");
            // A Friday of 100 kWh an hour: five hours at 18.47 cents, eight at 4.713 and eleven at 7.937.
            Ask.assertAnswer(
                    Json.parse(api.json("/api/v1/questions/bill", """
                            {'rate':'DS-1','supply':'BGS-TOU','from':'2027-08-06','until':'2027-08-07',
                             'charges':{'supplyCost':0,'adjustment':0},'usage':{'hourlyKwh':%s}}""".formatted(Collections.nCopies(24, 100)))
                            .body()),
                    "{'total':217.36}");
        }
    }

    private static void assistanceBar(Browser browser) {
        form(browser, "Customer fact", "on assistance", "Receives energy assistance")
                .fill("Type", "Flag")
                .click("Declare it in the draft");
        assertThat(browser.beside("Name")).contains("cannot be a fact's name");
        browser.fill("Name", "onAssistance").click("Declare it in the draft");
        form(browser, "Refusal", "ASISTED", "Receives energy assistance").click("Declare it in the draft");
        browser.follow("No row uses the refusal ASISTED")
                .tick("Request", "Switch", "Enrollment")
                .tick("To supply", "RES")
                .fill("Receives energy assistance", "Yes")
                .fill("What would change it", "The assistance would have to end.");
        save(browser, "An assisted customer cannot take supply from a RES.");
        browser.follow("ASISTED stands for").fill("Name", "ASSISTED").click("Save in the draft");
    }

    private static void timeOfUse(Browser browser) {
        form(browser, "Period", "Afternoon", "Weekday afternoons")
                .tick("Days", "Weekday")
                .fill("Starts", "14:00")
                .fill("Ends", "19:00")
                .click("Declare it in the draft");
        form(browser, "Period", "Night", "Nights")
                .fill("Starts", "22")
                .fill("Ends", "6")
                .click("Declare it in the draft");
        form(browser, "Classification", "Timed", "Homes by time of use").click("Declare it in the draft");
        Map<String, String> prices = new TreeMap<>(Map.of("Afternoon", "18.47", "Night", "4.713", "Other", "7.937"));
        prices.forEach((name, cents) -> {
            form(browser, "Price", name, name + " energy")
                    .fill("Unit", "Cents per kWh")
                    .fill("Amount", cents + "¢")
                    .click("Declare it in the draft");
            boolean other = name.equals("Other");
            String steps = browser.path();
            browser.open(steps.replace("declare", "tables/energy-charges"))
                    .click("Add a row")
                    .fill("Line", "20")
                    .fill("Charge", "Energy")
                    .fill("Basis", other ? "Other hours" : "Energy")
                    .tick("Periods", other ? new String[] {"Afternoon", "Night"} : new String[] {name})
                    .tick("Price", name + " (¢/kWh)")
                    .tick("Schedule", "CIPS-16")
                    .tick("Classification", "Timed")
                    .fill("From", "2027-06-01")
                    .fill("Source", "Order 27-1");
            save(browser, "This energy has a price of its own.").open(steps);
        });
        form(browser, "Supply option", TOU, "Time of use")
                .fill("Start as a copy of", "BGS –")
                .click("Declare it in the draft");
        assertThat(browser.accessibilityFaults()).isEmpty();

        browser.follow("CL-", "a home is priced as")
                .fill("Classification", "Timed")
                .click("Save in the draft");
        browser.follow("MT-", "has a 12-month")
                .fill("Minimum term (months)", "7")
                .click("Save in the draft");
        browser.follow("SO-", "is offered to this account")
                .fill("Access", "Needs an interval meter")
                .tick("Rate", "DS-2", "DS-3", "DS-5", "DS-6")
                .fill("What would change it", "An interval meter would open it.");
        save(browser, "A home with an interval meter may take it.");
        save(
                browser.follow("Supply options has no row")
                        .fill("Access", "Closed")
                        .fill("Default", "No"),
                "It is for homes only.");
        for (int direction = 0; direction < 2; direction++) {
            browser.follow("Switching paths has no row")
                    .fill("Takes effect", "Next read")
                    .fill("Notice", "Drop")
                    .fill("Term holds", "Yes")
                    .fill("May ask ahead (days)", "None")
                    .fill("Fee", "None");
            save(browser, "The customer may move at a scheduled meter read.");
        }
    }

    private static Browser start(Browser browser, String title) {
        return browser.signIn("editor")
                .click("Drafts")
                .fill("What is the change?", title)
                .click("Start a draft")
                .click("Declare a charge, class, option, fact or schedule");
    }

    private static Browser form(Browser browser, String kind, String name, String title) {
        return browser.click(kind)
                .fill("Name", name)
                .fill("Title", title)
                .fill("First day", "2027-06-01")
                .fill("Source", "Order 27-1");
    }

    private static Browser save(Browser browser, String says) {
        return browser.fill("Says", says).click("Save in the draft");
    }

    private static void publish(Browser browser, String draft) {
        assertThat(browser.text("#steps")).contains("Every case has a row.");
        assertThat(browser.click("Review the draft").text("#check .notice"))
                .as(browser.text("#check"))
                .startsWith("No faults.");
        browser.click("Submit for approval").signIn("approver").click("Drafts").click(draft);
        browser.fill("Reason", "As ordered").fill("Docket reference", "27-1").click("Approve and publish");
        assertThat(browser.text("[role=status]")).endsWith("is live.");
    }
}
