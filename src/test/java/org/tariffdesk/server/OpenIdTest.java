package org.tariffdesk.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.web.util.UriComponentsBuilder;
import org.tariffdesk.access.Role;
import org.tariffdesk.access.Users;
import org.tariffdesk.testing.Http;

/** Signs in through a provider that the test runs on loopback. */
class OpenIdTest {
    private static final String NAME = "desk@example.com";

    @TempDir
    static Path home;

    private static HttpServer provider;
    private static RSAKey key;
    private static Server server;
    private static volatile String idToken = "";

    @BeforeAll
    static void start() throws IOException, JOSEException {
        key = new RSAKeyGenerator(2048).generate();
        provider = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        serve("/.well-known/openid-configuration", () -> """
                {"issuer":"%1$s","authorization_endpoint":"%1$s/authorize","token_endpoint":"%1$s/token",
                 "jwks_uri":"%1$s/keys","subject_types_supported":["public"]}""".formatted(issuer()));
        serve("/keys", () -> new JWKSet(key.toPublicJWK()).toString());
        serve("/token", () -> "{\"access_token\":\"a\",\"token_type\":\"Bearer\",\"id_token\":\"" + idToken + "\"}");
        provider.start();
        server = Server.start(new Settings(
                home,
                new Database.InHome(),
                InetAddress.getLoopbackAddress(),
                0,
                false,
                new Settings.SigningIn(null, false, new OpenId(issuer(), "tariffdesk", "secret")),
                Clock.systemUTC()));
        server.service(Users.class).invite("admin", NAME, Set.of(Role.AGENT));
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
        provider.stop(0);
    }

    @Test
    void aKnownUserGetsItsOwnRolesAndNoOthers() throws JOSEException {
        Http visitor = signIn(NAME, true, key);

        assertThat(visitor.get("/decisions").statusCode()).isEqualTo(200);
        assertThat(visitor.get("/users").statusCode()).isEqualTo(403);
    }

    @ParameterizedTest
    @CsvSource({"other@example.com, true", NAME + ", false"})
    void anUnknownOrUnverifiedAddressIsTurnedAway(String email, boolean verified) throws JOSEException {
        Http visitor = signIn(email, verified, key);

        assertThat(visitor.get("/sign-in").body()).contains("No user here");
        assertThat(visitor.get("/decisions").statusCode()).isEqualTo(302);
    }

    @Test
    void aTokenSignedWithAnotherKeyIsTurnedAway() throws JOSEException {
        Http visitor = signIn(NAME, true, new RSAKeyGenerator(2048).generate());

        assertThat(visitor.get("/sign-in").body()).contains("did not succeed");
        assertThat(visitor.get("/decisions").statusCode()).isEqualTo(302);
    }

    private static Http signIn(String email, boolean verified, RSAKey signer) throws JOSEException {
        Http visitor = new Http(server);
        assertThat(visitor.get("/sign-in").body()).contains("/oauth2/authorization/company");
        var sent = UriComponentsBuilder.fromUriString(visitor.get("/oauth2/authorization/company")
                        .headers()
                        .firstValue("Location")
                        .orElseThrow())
                .build()
                .getQueryParams();
        SignedJWT token = new SignedJWT(
                new JWSHeader(JWSAlgorithm.RS256),
                new JWTClaimsSet.Builder()
                        .issuer(issuer())
                        .audience("tariffdesk")
                        .subject("1")
                        .claim("iat", Instant.now().getEpochSecond())
                        .claim("exp", Instant.now().plusSeconds(600).getEpochSecond())
                        .claim("nonce", sent.getFirst("nonce"))
                        .claim("email", email)
                        .claim("email_verified", verified)
                        .build());
        token.sign(new RSASSASigner(signer));
        idToken = token.serialize();
        visitor.get("/login/oauth2/code/company?code=c&state=" + sent.getFirst("state"));
        return visitor;
    }

    private static String issuer() {
        return "http://127.0.0.1:" + provider.getAddress().getPort();
    }

    private static void serve(String path, Supplier<String> json) {
        provider.createContext(path, exchange -> {
            byte[] body = json.get().getBytes(UTF_8);
            exchange.getResponseHeaders().add("Content-Type", "application/json");
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
    }
}
