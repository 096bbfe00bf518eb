package org.tariffdesk.edi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.xlate.edi.stream.EDIInputFactory;
import io.xlate.edi.stream.EDIStreamException;
import io.xlate.edi.stream.EDIStreamReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.retail.RequestKind;
import org.tariffdesk.suppliers.Notice;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.Sandbox;

/** A supplier's end of EDI, by way of the API. */
public final class Edi {
    /** The date is null if the response gives none. */
    public record Answered(boolean accepted, @Nullable LocalDate effectiveOn) {}

    /** The account is empty for a notice about the supplier itself. */
    public record Told(long id, Notice.Kind kind, String account, List<String> points, LocalDate effectiveOn) {}

    private final Http http;
    private final String duns;

    /** {@code http} holds the token of that supplier or of a registrar. */
    public Edi(Http http, String duns) {
        this.http = http;
        this.duns = duns;
    }

    /** An enrollment is on dual billing. More segments may be given, such as {@code REF*LU*2} or {@code DTM*007*20270201}. */
    public Answered ask(RequestKind action, String account, String... more) {
        String asi = switch (action) {
            case ENROLL ->
                Arrays.stream(more).anyMatch(one -> one.startsWith("REF*BLT")) ? "7*021" : "7*021~REF*BLT*DUAL";
            case DROP -> "F*024";
            case RESCIND -> "7*026";
            case CHANGE_BILLING, START_DEMAND_RESPONSE, END_DEMAND_RESPONSE -> "7*001";
        };
        String answer = request("LIN*1*SH*EL*SH*CE~ASI*" + asi + "~REF*12*" + account + "~" + String.join("~", more));
        assertThat(lines(answer, "ASI")).as(answer).hasSize(1);
        return new Answered(
                answer.contains("ASI*WQ"),
                values(answer, "DTM\\*15[01]").stream()
                        .findFirst()
                        .map(Edi::day)
                        .orElse(null));
    }

    /** The waiting notices, which go on waiting. */
    public List<Told> notices() {
        return told(collect());
    }

    /** Collects the waiting notices, and accepts them all with a 997. */
    public List<Told> acknowledge() {
        String x12 = collect();
        List<Told> told = told(x12);
        if (!told.isEmpty()) {
            send(interchange(group(
                    "FA",
                    1,
                    transaction("997", 1, "AK1*GE*%s~AK9*A*%d*%2$d*%2$d".formatted(control(x12), told.size())))));
        }
        return told;
    }

    String collect() {
        HttpResponse<String> response = http.get("/api/v1/edi/notices?duns=" + duns);
        assertThat(response.statusCode())
                .as(response.body())
                .isEqualTo(response.body().isEmpty() ? 204 : 200);
        return sound(response.body());
    }

    /** Sends one 814 with these segments after its parties. */
    String request(String segments) {
        return send(interchange(group("GE", 1, transaction("814", 1, heading() + segments))));
    }

    String heading() {
        return "BGN*13*" + Sandbox.fresh() + "*20261220~N1*8S*SAMPLE UTILITY*1*900000000~N1*SJ*SAMPLE*1*" + duns + "~";
    }

    String send(String file) {
        return post(file).body();
    }

    String summary(String file) {
        return post(file).headers().firstValue("Tariffdesk-Summary").orElseThrow();
    }

    private HttpResponse<String> post(String file) {
        HttpResponse<String> response = http.send("POST", "/api/v1/edi", EdiExchange.MEDIA_TYPE, file);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        sound(response.body());
        return response;
    }

    String interchange(String... groups) {
        return "ISA*00*          *00*          *01*%-15s*01*900000000      *261220*0900*U*00401*000000001*0*P*>~%sIEA*%d*000000001~"
                .formatted(duns, String.join("", groups), groups.length);
    }

    String group(String function, int control, String... transactions) {
        return "GS*%s*%s*900000000*20261220*0900*%d*X*004010~%sGE*%d*%3$d~"
                .formatted(function, duns, control, String.join("", transactions), transactions.length);
    }

    static String transaction(String set, int control, String segments) {
        List<String> body = Pattern.compile("~+").splitAsStream(segments).toList();
        return "ST*%s*%04d~%s~SE*%d*%2$04d~".formatted(set, control, String.join("~", body), body.size() + 2);
    }

    static String input(String name) throws IOException {
        return Files.readString(Path.of("src/test/resources/edi", name + ".edi"));
    }

    /** That file for another account, and not as a test. */
    static String live(String name, String account) throws IOException {
        return input(name).replace("*T*", "*P*").replaceAll("REF\\*12\\*\\d+", "REF*12*" + account);
    }

    /** The control number of its first group. */
    static String control(String x12) {
        return lines(x12, "GS").get(0).split("\\*", -1)[6];
    }

    /** The segments that begin with a pattern. */
    static List<String> lines(String x12, String start) {
        return x12.lines()
                .map(line -> line.replace("~", ""))
                .filter(line -> line.matches("(" + start + ")\\*.*"))
                .toList();
    }

    private static List<Told> told(String x12) {
        return Pattern.compile("\nST\\*")
                .splitAsStream(x12)
                .skip(1)
                .map(one -> new Told(
                        Long.parseLong(values(one, "BGN").get(0).substring(1)),
                        Notice.Kind.valueOf(values(one, "REF\\*ZZ").get(0)),
                        values(one, "REF\\*12").stream().findFirst().orElse(""),
                        values(one, "REF\\*LU"),
                        day(values(one, "DTM").get(0))))
                .toList();
    }

    private static List<String> values(String x12, String start) {
        return lines(x12, start).stream().map(line -> line.split("\\*", -1)[2]).toList();
    }

    private static LocalDate day(String text) {
        return LocalDate.parse(text, DateTimeFormatter.BASIC_ISO_DATE);
    }

    /** StAEDI, a reader that is not the product's, must find no fault in any envelope that the product writes. */
    private static String sound(String x12) {
        for (String one : Pattern.compile("(?m)^(?=ISA\\*)")
                .splitAsStream(x12)
                .filter(text -> !text.isEmpty())
                .toList()) {
            try (EDIStreamReader reader =
                    EDIInputFactory.newFactory().createEDIStreamReader(new ByteArrayInputStream(one.getBytes(UTF_8)))) {
                while (reader.hasNext()) {
                    assertThat(reader.next().isError())
                            .as("%s in %s", reader.getLocation(), one)
                            .isFalse();
                }
            } catch (EDIStreamException | IOException e) {
                throw new AssertionError(one, e);
            }
        }
        return x12;
    }
}
