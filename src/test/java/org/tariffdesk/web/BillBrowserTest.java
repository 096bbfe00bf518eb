package org.tariffdesk.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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

            browser.fill("Hourly price files", example("prices-2025-07.csv")).click("Work out the bill");

            assertThat(browser.text("h1")).isEqualTo("Supply bill for <b>007</b>");
            assertThat(browser.text(".verdict")).contains("RTP", "at sample prices", "887.43 kWh");
            assertThat(browser.text("#lines tbody tr"))
                    .contains("887.43 kWh × 4.671¢/kWh", "Informational sheets", "$41.45");
            assertThat(browser.texts("#options tbody tr"))
                    .hasSize(3)
                    .first()
                    .asString()
                    .contains("RES", "$70.99");
            assertThat(browser.texts(".chart > p")).containsExactly("Usage (kWh)", "Market price ($/MWh)");

            browser.click("Change and bill again").fill("Current supply", "BGS").click("Work out the bill");

            browser.click(browser.text("main a[href^='/decisions/']")).click("Open the bill");

            // 887.43 kWh at 9.706, 0.21 and -0.27 cents.
            assertThat(browser.texts("#lines td.amount")).containsExactly("$86.13", "$1.86", "-$2.40", "$85.59");

            browser.click("Add delivery and tax").fill("Rate zone", "Zone II").click("Work out the bill");

            assertThat(browser.text("h1")).startsWith("Whole bill");
            // Transmission at 2.264 cents, and the excise tax at 0.33.
            assertThat(browser.texts("#sections tbody tr"))
                    .hasSize(4)
                    .contains("Supply $85.59", "Transmission $20.09", "Tax $2.93");
        }
    }

    @Test
    void anAgentSettlesADoubtfulFileAndTheAnswersDoNotOutliveIt(@TempDir Path folder) throws IOException {
        Path file =
                Files.writeString(folder.resolve("two.csv"), "Month,<i>Home</i> usage,Barn usage\n2025-07,900000,5");
        try (Browser browser = new Browser(Servers.sharedDemo())) {
            browser.signIn("agent")
                    .click("Bill")
                    .fill("Rate", "DS-1")
                    .fill("Usage file", file.toString())
                    .click("Work out the bill");
            assertThat(browser.text(".settling .error")).contains("could each be the usage");
            assertThat(browser.text(".preview")).contains("<i>Home</i> usage", "900000");
            assertThat(browser.accessibilityFaults()).isEmpty();

            browser.tick("B: <i>Home</i> usage").click("Work out the bill");
            assertThat(browser.text(".settling .error")).contains("900,000 kWh", "1,500 kWh a day");

            browser.fill("Unit", "Wh").click("Work out the bill");
            assertThat(browser.text("#read"))
                    .contains("Monthly Wh delivered, from column B, 1 to 31 July 2025, 900 kWh.");

            browser.click("If that is wrong, say how to read it")
                    .fill("Usage file", example("usage-2025-07.csv"))
                    .click("Work out the bill");
            assertThat(browser.text("#read")).contains("Hourly kWh delivered", "887.43 kWh");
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
