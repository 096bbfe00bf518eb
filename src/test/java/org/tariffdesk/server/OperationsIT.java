package org.tariffdesk.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.ConnectException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.tariffdesk.access.ApiTokens;
import org.tariffdesk.access.Role;
import org.tariffdesk.access.Users;
import org.tariffdesk.accounts.Imports;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.PackagedServer;
import org.tariffdesk.testing.Sandbox;
import org.tariffdesk.testing.Servers;

/** The packaged server's log and its shutdown. */
class OperationsIT {
    private static final String TITLES = "Account,Name,Address,Rate,Bill group,Supply,Since\n";

    @Test
    void failuresAreLoggedWithoutTheCustomerAndAStopLetsRequestsFinish(@TempDir Path home) throws Exception {
        String token = brokenHome(home);
        PackagedServer server = PackagedServer.start("serve", home, "512m");
        Http registrar = new Http(server.address()).token(token);

        assertThat(registrar.get("/api/v1/accounts/7654321098").statusCode()).isEqualTo(500);
        registrar.send(
                "POST",
                "/api/v1/imports",
                "text/csv",
                TITLES + "8765432109,Sample Secret,1 Secret Road and a line too long,DS-1,6,BGS,2020-01-09");
        await().atMost(Duration.ofMinutes(1))
                .until(() -> registrar.get("/api/v1/imports/1").body().contains("FAILED"));
        String failures = Files.readString(server.log());
        assertThat(failures)
                .contains(
                        "GET /api/v1/accounts/{number} failed",
                        "Import 1 failed",
                        "SQL state 22001",
                        "\tat org.tariffdesk")
                .doesNotContain("7654321098", "8765432109", "Secret");

        assertThat(askedDuringAStop(server, token)).startsWith("HTTP/1.1 200");
        assertThat(server.process().waitFor(1, TimeUnit.MINUTES)).isTrue();
        assertThat(server.log()).hasContent(failures);
        assertThat(home.resolve("tariffdesk.trace.db")).doesNotExist();
        try (var file = PackagedServer.database(home)) {
            assertThat(JdbcClient.create(file)
                            .sql("select question from decision")
                            .query(String.class)
                            .list())
                    .containsExactly("assignment");
        }
    }

    /** One account, in a database that then loses a table and has too narrow a column. Returns a registrar's token. */
    private static String brokenHome(Path home) throws IOException {
        try (Server server = Servers.start(home, new Database.InHome(), false, Clock.systemUTC())) {
            Users users = server.service(Users.class);
            users.add("admin", "registrar", Set.of(Role.REGISTRAR), Servers.PASSWORD, false);
            server.service(Imports.class)
                    .now(
                            "registrar",
                            "one.csv",
                            Sandbox.file(TITLES + "7654321098,Sample Secret,2 Secret Road,DS-1,6,BGS,2020-01-09"));
            JdbcClient jdbc = server.service(JdbcClient.class);
            jdbc.sql("drop table balance").update();
            jdbc.sql("alter table account alter column address varchar(20)").update();
            return server.service(ApiTokens.class).issue(users.get("registrar"), "Test");
        }
    }

    /** Sends the head of a request, then SIGTERM, and the body only once the server has stopped taking others. */
    private static String askedDuringAStop(PackagedServer server, String token) throws IOException {
        String body = "{\"rate\":\"DS-1\"}";
        URI address = server.address();
        try (Socket socket = new Socket(address.getHost(), address.getPort())) {
            BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
            socket.getOutputStream()
                    .write(String.join(
                                    "\r\n",
                                    "POST /api/v1/questions/assignment HTTP/1.1",
                                    "Host: localhost",
                                    "Authorization: Bearer " + token,
                                    "Content-Type: application/json",
                                    "Content-Length: " + body.length(),
                                    "Expect: 100-continue",
                                    "",
                                    "")
                            .getBytes(UTF_8));
            assertThat(in.readLine() + in.readLine()).startsWith("HTTP/1.1 100");
            server.process().toHandle().destroy();
            await().atMost(Duration.ofSeconds(20))
                    .untilAsserted(() -> assertThatThrownBy(
                                    () -> new Socket(address.getHost(), address.getPort()).close())
                            .isInstanceOf(ConnectException.class));
            socket.getOutputStream().write(body.getBytes(UTF_8));
            return in.readLine();
        }
    }
}
