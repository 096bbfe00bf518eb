package org.tariffdesk.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tariffdesk.runs.JobStatus;
import org.tariffdesk.runs.Runs;
import org.tariffdesk.server.Server;
import org.tariffdesk.testing.Browser;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.Needs;
import org.tariffdesk.testing.Servers;
import org.thymeleaf.TemplateEngine;

/** axe-core on every page, and each page's width on a phone. A new page fails here until it is visited. */
class AccessibilityTest {
    private static final Map<String, String> PAGES = Map.of(
            "agent", """
                    / /accounts?text=Sample /accounts/move-in /accounts/1000000013 /accounts/1000000013/changes/3 /bills /bills/1
                    /questions /questions/billing-option /decisions /decisions/1 /account /no-such-page""",
            "editor", """
                    /tables /tables/minimum-terms /assumptions /versions /versions/1 /drafts /drafts/1 /drafts/1/try/options /drafts/1/declare /drafts/1/declare/schedule /drafts/1/declare/fact /drafts/1/urdb
                    /drafts/1/tables/minimum-terms /drafts/1/tables/minimum-terms/rows/0 /simulations /simulations/new?draft=1
                    /tables?q=minimum+term /drafts/1/tables /drafts/1/tables?q=minimun /tables/load-profiles /tables/prices?q=PEA&show=all
                    /simulations/2 /simulations/1/exhibits /simulations/1/exhibits?show=PROFILES
                    /simulations/1/account?number=S000000050 /populations /rates /rates/calculations/adjustment
                    /rates/workpapers /rates/workpapers/1 /prices /rates/ledger /rates/calendar""",
            "approver", "/drafts/1 /audit",
            "admin", "/users /users/agent /suppliers/edi",
            "registrar",
                    "/imports /imports/1 /suppliers /suppliers/900000003 /suppliers/900000003/suspensions/1 /receivables /receivables/1 /receivables/quarters/2026/3",
            "supplier",
                    "/portal /portal/900000001/requests/1 /portal/900000001/notices /portal/900000001/customers /portal/900000001/receivables /portal/900000001/receivables/1");

    private final List<String> faults = new ArrayList<>();
    private final Set<String> rendered = new HashSet<>();

    @Test
    void noPageBreaksARuleOrSpillsOffAPhone(@TempDir Path home) throws IOException {
        Needs.program("chromium");
        try (Server server = Servers.demo(home);
                Browser browser = new Browser(server)) {
            fill(server);
            check(server, browser.open("/sign-in"));
            PAGES.forEach((user, paths) -> {
                browser.signIn(user);
                Pattern.compile("\\s+").splitAsStream(paths).forEach(path -> {
                    check(server, browser.open(path));
                    assertThat(browser.status()).as(path).isEqualTo(path.equals("/no-such-page") ? 404 : 200);
                });
            });
            check(server, browser.signIn("agent").click("Show the options"));
            check(server, browser.open("/").click("A home five months into BGS").click("Show the options"));

            check(
                    server,
                    browser.open("/accounts/1000000006")
                            .unfold("Unscheduled return")
                            .click("Record the return"));
            assertThat(browser.click("Yes, record the return").text(".letter")).contains("no longer supplies you");

            assertThat(faults).isEmpty();
            assertThat(rendered).containsAll(templates());
        }
    }

    private static void fill(Server server) {
        new Http(server)
                .password("agent", Servers.PASSWORD)
                .json(
                        "/api/v1/questions/bill",
                        "{'rate':'DS-1','supply':'BGS','from':'2025-07-01','until':'2025-08-01','usage':{'kwh':900}}");
        new Http(server)
                .password("registrar", Servers.PASSWORD)
                .send("POST", "/api/v1/imports", "text/csv", "Not,a,file");
        await().atMost(Duration.ofMinutes(3))
                .until(() -> server.service(Runs.class).get(1).status() == JobStatus.DONE);
    }

    private void check(Server server, Browser browser) {
        server.service(TemplateEngine.class)
                .getCacheManager()
                .getTemplateCache()
                .keySet()
                .forEach(key -> rendered.add(key.getTemplate()));
        browser.accessibilityFaults().forEach(fault -> faults.add(browser.path() + ": " + fault));
    }

    private static List<String> templates() throws IOException {
        Path folder = Path.of("src/main/resources/templates");
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> folder.relativize(file)
                            .toString()
                            .replace(File.separatorChar, '/')
                            .replace(".html", ""))
                    .toList();
        }
    }
}
