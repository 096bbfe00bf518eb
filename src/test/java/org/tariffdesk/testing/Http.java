package org.tariffdesk.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tariffdesk.server.Server;

/** One visitor to a server, with its own cookies. It follows no redirects. */
public final class Http {
    private static final Pattern CSRF = Pattern.compile("name=\"_csrf\" value=\"([^\"]+)\"");

    private final HttpClient client =
            HttpClient.newBuilder().cookieHandler(new CookieManager()).build();
    private final URI address;
    private String authorization = "";
    private String csrf = "";

    public Http(Server server) {
        this(server.address());
    }

    public Http(URI address) {
        this.address = address;
    }

    public Http signIn(String name, String password) {
        get("/sign-in");
        form("/sign-in", "username", name, "password", password);
        // Signing in changes the CSRF token.
        get("/account");
        return this;
    }

    public Http token(String token) {
        authorization = "Bearer " + token;
        return this;
    }

    public Http password(String name, String password) {
        authorization = "Basic " + Base64.getEncoder().encodeToString((name + ":" + password).getBytes(UTF_8));
        return this;
    }

    public HttpResponse<String> get(String path) {
        return send("GET", path, "text/plain", "");
    }

    /** A download, for a visitor who has signed in. */
    public byte[] bytes(String path) throws IOException {
        try {
            return client.send(
                            HttpRequest.newBuilder(address.resolve(path)).build(),
                            HttpResponse.BodyHandlers.ofByteArray())
                    .body();
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    /** Single quotes stand for double ones. */
    public HttpResponse<String> json(String path, String body) {
        return send("POST", path, "application/json", body.replace('\'', '"'));
    }

    /** Names and values in turn. The CSRF token of the last page seen goes with them. */
    public HttpResponse<String> form(String path, String... fields) {
        String body = IntStream.range(0, fields.length / 2)
                .mapToObj(i -> "&" + fields[2 * i] + "=" + URLEncoder.encode(fields[2 * i + 1], UTF_8))
                .collect(joining());
        return send("POST", path, "application/x-www-form-urlencoded", "_csrf=" + csrf + body);
    }

    /** The page that a form redirects to. */
    public String submit(String path, String... fields) {
        return get(form(path, fields).headers().firstValue("Location").orElseThrow())
                .body();
    }

    /** Files by name, as parts named {@code part}, or each under its own name if that is empty. */
    public HttpResponse<String> upload(String path, String part, Map<String, byte[]> files) {
        String boundary = UUID.randomUUID().toString();
        String head = "--" + boundary + "\r\nContent-Disposition: form-data; name=\"%s\"%s\r\n\r\n";
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        body.writeBytes((head.formatted("_csrf", "") + csrf + "\r\n").getBytes(UTF_8));
        files.forEach((name, bytes) -> {
            body.writeBytes(head.formatted(part.isEmpty() ? name : part, "; filename=\"" + name + "\"")
                    .getBytes(UTF_8));
            body.writeBytes(bytes);
            body.writeBytes("\r\n".getBytes(UTF_8));
        });
        body.writeBytes(("--" + boundary + "--\r\n").getBytes(UTF_8));
        return send("POST", path, "multipart/form-data; boundary=" + boundary, body.toByteArray());
    }

    /** The value of a page's first field of that name. */
    public static String field(String page, String name) {
        return Pattern.compile("name=\"" + name + "\" value=\"([^\"]*)\"")
                .matcher(page)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    public HttpResponse<String> send(String method, String path, String type, String body) {
        return send(method, path, type, body.getBytes(UTF_8));
    }

    public HttpResponse<String> send(String method, String path, String type, byte[] body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(address.resolve(path))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                .header("Content-Type", type);
        if (!authorization.isEmpty()) {
            request.header("Authorization", authorization);
        }
        try {
            HttpResponse<String> response = client.send(request.build(), HttpResponse.BodyHandlers.ofString());
            CSRF.matcher(response.body()).results().findFirst().ifPresent(found -> csrf = found.group(1));
            return response;
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
