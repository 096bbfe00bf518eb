package org.tariffdesk.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.tariffdesk.testing.Browser;
import org.tariffdesk.testing.Servers;

/** Looking for a row, reading a long table, and getting back to it after an edit. */
class FindingBrowserTest {
    private static final String SPILL = "document.documentElement.scrollWidth - document.documentElement.clientWidth";

    private static Browser browser;

    @BeforeAll
    static void signIn() {
        browser = new Browser(Servers.sharedDemo()).signIn("editor");
    }

    @AfterAll
    static void close() {
        if (browser != null) {
            browser.close();
        }
    }

    @BeforeEach
    void atADesk() {
        browser.window(1280, 900);
    }

    @Test
    void aSearchAndEveryKindOfLinkLandOnAnEndedRow() {
        browser.open("/tables?version=1")
                .fill("Search the rulebook", "PEA january")
                .click("Search");
        assertThat(browser.text(".hits li"))
                .contains(
                        "The PEA for this billing month is -0.456¢ a kWh.",
                        "Informational sheet",
                        "until 1 February 2026");
        assertThat(browser.click("Prices, PX-205").text("tr:target")).contains("PX-205", "Ended", "-0.456");
        assertThat(browser.text("a[href^='/workbooks/prices.xlsx?version=1']")).isEqualTo("Download the workbook");

        assertThat(browser.open("/rows/PX-002").text("tr:target")).contains("8.765");
        assertThat(browser.open("/tables/prices#PX-001").text("tr:target")).contains("6.214");
        assertThat(browser.open("/rows/A-50").text("tr:target")).startsWith("A-50");
        assertThat(browser.open("/tables?q=%3Cb%3Ezebra").text("[role=status]"))
                .isEqualTo("Nothing found for '<b>zebra'.");
    }

    @Test
    void aLongGridKeepsItsHeaderAndAWideOneFitsTheWindow() {
        browser.open("/tables/prices");
        assertThat(browser.pixels("document.documentElement.scrollHeight")).isLessThan(7000);
        assertThat(browser.pixels("(scrollTo(0, 3000), document.querySelector('thead').getBoundingClientRect().top)"))
                .isZero();

        for (String table : List.of("other-charges", "load-profiles", "meter-reads")) {
            assertThat(browser.window(1280, 900).open("/tables/" + table).pixels(SPILL))
                    .as(table)
                    .isZero();
            assertThat(browser.window(390, 800).pixels(SPILL)).as(table).isZero();
        }
    }

    @Test
    void theFilterOutlivesACancelASaveAnEndAndADeleteAndTheDraftIsSearched() {
        String words = "excise & {block} +";
        browser.open("/drafts?table=prices")
                .fill("What is the change?", "Excise")
                .click("Start a draft");
        String grid = browser.path();
        browser.fill("Words, clause or ID", words).fill("Schedule", "AIC-1").click("Filter");

        assertThat(browser.click("Change PX-465").click("Cancel").text("tr:target"))
                .contains("PX-465");
        browser.click("Change PX-465")
                .tick("For all of the row's dates")
                .fill("Amount", "0.2345")
                .click("Save in the draft");
        assertThat(browser.text("[role=status]")).contains("saved");
        assertThat(browser.text("tr:target")).contains("0.2345", "was ");
        browser.click("Change PX-466")
                .fill("First day that it no longer applies", "2026-01-01")
                .click("End the row");
        assertThat(browser.text("tr:target")).contains("PX-466", "Ended");
        browser.click("Change PX-467").unfold("Delete this row").click("Delete");

        assertThat(browser.value("Words, clause or ID")).isEqualTo(words);
        assertThat(browser.value("Schedule")).isEqualTo("AIC_1");
        assertThat(browser.texts("tbody tr")).hasSize(9);
        assertThat(browser.text("main")).contains("This draft deletes PX-467.");
        assertThat(browser.open(grid).value("Words, clause or ID")).isEmpty();

        assertThat(browser.click("Tables").texts("#changed a")).containsExactly("Prices");
        browser.fill("Search this draft", "0.2345").click("Search").click("Prices, PX-465");
        assertThat(browser.path()).isEqualTo(grid);
        assertThat(browser.open("/tables?q=0.2345").text("[role=status]")).startsWith("Nothing");
    }
}
