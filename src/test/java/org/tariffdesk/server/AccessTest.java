package org.tariffdesk.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.tariffdesk.access.ApiTokens;
import org.tariffdesk.access.Role;
import org.tariffdesk.access.Users;
import org.tariffdesk.testing.Cli;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.MovableClock;
import org.tariffdesk.testing.Servers;

/** A real home, from its first start. */
class AccessTest {
    private static final String PASSWORD = "a long enough password";
    private static final MovableClock CLOCK = new MovableClock(Servers.TODAY);

    @TempDir
    static Path home;

    private static Server server;
    private static Http admin;

    @BeforeAll
    static void theFirstAdminSignsInWithAOneTimePasswordAndMustReplaceIt() throws IOException {
        server = Servers.start(home, false, CLOCK);
        String oneTime = server.notices().get(0).replaceAll(".*: ", "");
        admin = new Http(server).signIn("admin", oneTime);

        assertThat(location(admin.get("/users"))).endsWith("/account");
        assertThat(new Http(server)
                        .password("admin", oneTime)
                        .get("/api/v1/rulebook")
                        .statusCode())
                .isEqualTo(401);
        assertThat(admin.submit("/account/password", "current", oneTime, "password", "short", "again", "short"))
                .contains("12 to 72 characters");
        assertThat(admin.submit("/account/password", "current", oneTime, "password", PASSWORD, "again", PASSWORD))
                .contains("Add a user");
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
    }

    @Test
    void thereIsNoDefaultPasswordAndNoneIsStoredAsTyped() {
        for (String guess : List.of("", "admin", Servers.PASSWORD)) {
            assertThat(new Http(server)
                            .password("admin", guess)
                            .get("/api/v1/rulebook")
                            .statusCode())
                    .isEqualTo(401);
        }
        assertThat(server.service(JdbcClient.class)
                        .sql("select password_hash from staff")
                        .query(String.class)
                        .list())
                .allMatch(hash -> hash.startsWith("{bcrypt}$2a$"));
        assertThat(new Http(server).get("/sign-in").body()).doesNotContain("demo");
    }

    @Test
    void guessingIsThrottledEvenOnceItIsRight() {
        add("guessed", Role.AGENT);
        Http guesser = new Http(server);
        guesser.get("/sign-in");
        for (int i = 0; i < 5; i++) {
            assertThat(guesser.submit("/sign-in", "username", "Guessed", "password", "wrong"))
                    .contains("password is wrong");
        }

        assertThat(guesser.submit("/sign-in", "username", "guessed", "password", PASSWORD))
                .contains("Try again in 1 minute");
        assertThat(new Http(server)
                        .password("guessed", PASSWORD)
                        .get("/api/v1/rulebook")
                        .statusCode())
                .isEqualTo(429);
        CLOCK.advance(Duration.ofSeconds(61));
        assertThat(guesser.submit("/sign-in", "username", "guessed", "password", PASSWORD))
                .contains("Can this customer switch?");
        assertThat(admin.get("/audit?event=SIGN_IN_FAILED&text=guessed").body()).contains("User guessed");
    }

    @Test
    void aFormWithoutItsCsrfTokenDoesNothingAndACookieDoesNotOpenTheApi() {
        HttpResponse<String> forged =
                admin.send("POST", "/users", "application/x-www-form-urlencoded", "name=forged&roles=ADMIN");

        assertThat(forged.statusCode()).isEqualTo(403);
        assertThat(server.service(Users.class).find("forged")).isEmpty();
        assertThat(admin.get("/api/v1/rulebook").statusCode()).isEqualTo(401);
    }

    @Test
    void aTokenWorksUntilItIsRevokedAndOnlyItsOwnerOrAnAdminCanRevokeIt() {
        Http owner = add("owner", Role.AGENT);
        Http program = new Http(server).token(secret(owner.submit("/account/tokens", "label", "Phone system")));
        long id = server.service(ApiTokens.class).of("owner").get(0).id();

        assertThat(add("other", Role.AGENT)
                        .form("/account/tokens/" + id + "/revoke")
                        .statusCode())
                .isEqualTo(404);
        assertThat(program.get("/api/v1/rulebook").statusCode()).isEqualTo(200);
        admin.form("/users/owner/tokens/" + id + "/revoke");
        assertThat(program.get("/api/v1/rulebook").statusCode()).isEqualTo(401);
    }

    @Test
    void aChangeToAUserReachesOpenSessionsAndTokensAtOnce() {
        Http session = add("leaver", Role.EDITOR);
        Http program = new Http(server).token(secret(session.submit("/account/tokens", "label", "Script")));
        assertThat(session.get("/drafts").statusCode()).isEqualTo(200);

        admin.form("/users/leaver", "roles", "AGENT", "enabled", "true");
        assertThat(session.get("/drafts").statusCode()).isEqualTo(403);
        admin.form("/users/leaver", "roles", "AGENT");
        assertThat(location(session.get("/"))).endsWith("/sign-in");
        assertThat(program.get("/api/v1/rulebook").statusCode()).isEqualTo(401);
    }

    @Test
    void anInvitedUserGetsAOneTimePasswordAndAResetEndsItsSessions() {
        String first = secret(admin.submit("/users", "name", "New.Agent@example.org", "roles", "AGENT"));
        Http session = new Http(server).signIn("new.agent@example.org", first);
        assertThat(session.get("/account").body()).contains("one-time password");

        assertThat(secret(admin.submit("/users/new.agent@example.org/reset-password")))
                .isNotEqualTo(first);
        assertThat(location(session.get("/account"))).endsWith("/sign-in");
    }

    @Test
    void theOnlyAdminCannotBeRemoved() {
        assertThat(admin.submit("/users/admin", "roles", "AGENT", "enabled", "true"))
                .contains("This is the only admin");
        assertThat(admin.get("/users").statusCode()).isEqualTo(200);
    }

    @Test
    void aHomeInUseABusyPortAndAHomeOfTheOtherKindAreRefusedInWords(@TempDir Path other) throws IOException {
        assertThat(Cli.run("serve", "--port", 0, "--home", home).err()).contains("Another Tariffdesk is using");
        assertThat(Cli.run("serve", "--port", server.address().getPort(), "--home", other)
                        .err())
                .contains("Choose another with --port");
        Home.claim(other, true);
        assertThat(Cli.run("serve", "--port", 0, "--home", other).err()).contains("holds a demo");
        Path real = Files.createDirectory(other.resolve("real"));
        Files.createFile(real.resolve(Database.InHome.FILE));
        assertThatThrownBy(() -> Home.claim(real, true)).hasMessageContaining("holds real data");
    }

    @Test
    void aNulIsRefusedBeforeItReachesTheDatabase() {
        Http approver = add("nul", Role.APPROVER);

        assertThat(approver.get("/audit?text=a%00").statusCode()).isEqualTo(400);
        assertThat(new Http(server)
                        .password("a\0", PASSWORD)
                        .get("/api/v1/rulebook")
                        .statusCode())
                .isEqualTo(401);
        assertThat(new Http(server)
                        .password("nul", PASSWORD)
                        .json("/api/v1/questions/usage", "{'file':'\\u0000'}")
                        .body())
                .contains("U+0000");
    }

    private static Http add(String name, Role role) {
        server.service(Users.class).add("admin", name, Set.of(role), PASSWORD, false);
        return new Http(server).signIn(name, PASSWORD);
    }

    private static String secret(String page) {
        return Pattern.compile("class=\"secret\">([^<]+)")
                .matcher(page)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    private static String location(HttpResponse<String> response) {
        return response.headers().firstValue("Location").orElse("");
    }
}
