package org.tariffdesk.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.tariffdesk.testing.Browser;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.Servers;

class BillBrowserTest {
    private static String example(String name) {
        return Path.of("examples", "bills", name).toAbsolutePath().toString();
    }

    @Test
    void anAgentBillsUploadedFilesMendsAnErrorAndComparesTheOptions() {
        try (Browser browser = new Browser(Servers.sharedDemo())) {
            browser.signIn("agent")
                    .click("Bill")
                    .fill("Rate", "DS-1")
                    .fill("Current supply", "RTP")
                    .fill("Voltage class", "Secondary")
                    .fill("Usage file", example("usage-2025-07.csv"))
                    .fill("RES's quoted price (¢/kWh)", "8")
                    .fill("Account or case number", "<b>007</b>")
                    .click("Work out the bill");
            assertThat(browser.beside("Hourly price files")).contains("day-ahead hourly prices, and none were given");

            browser.fill("Hourly price files", example("prices-2025-07.csv"))
                    .fill("Peak load contribution (kW)", "2")
                    .click("Work out the bill");

            assertThat(browser.text("h1")).isEqualTo("Supply bill for <b>007</b>");
            assertThat(browser.text(".verdict")).contains("RTP", "at sample prices", "887.43 kWh");
            assertThat(browser.text("#lines tbody tr"))
                    .contains("$0.6665/kW-day × 31 days", "Rider HSS", "Sample price", "$41.32");
            assertThat(browser.texts("#options tbody tr"))
                    .hasSize(3)
                    .first()
                    .asString()
                    .contains("RES", "$70.99");
            assertThat(browser.texts(".chart > p")).containsExactly("Usage (kWh)", "Market price ($/MWh)");

            browser.click("Change and bill again").fill("Current supply", "BGS").click("Work out the bill");

            browser.click(browser.text("main a[href^='/decisions/']")).click("Open the bill");

            // 887.43 kWh at 8.765, 0.231 and -0.112 cents.
            assertThat(browser.texts("#lines td.amount")).containsExactly("$77.78", "$2.05", "-$0.99", "$78.84");
        }
    }

    @Test
    void aRecordedBillDownloadsAsAWorkbook() {
        Http agent = new Http(Servers.sharedDemo()).signIn("agent", Servers.PASSWORD);
        String bill = agent.form(
                        "/bills", "rate", "DS-1", "usage.kwh", "1,250", "from", "2022-10-05", "until", "2022-11-03")
                .headers()
                .firstValue("Location")
                .orElseThrow();

        var download = agent.get(bill + "/workbook");

        assertThat(agent.get(bill).body()).contains("$120.24");
        assertThat(download.headers().firstValue("Content-Disposition").orElseThrow())
                .contains("attachment", ".xlsx");
        assertThat(download.body()).startsWith("PK");
    }
}
