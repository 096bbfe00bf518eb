package org.tariffdesk.edi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.xlate.edi.stream.EDIInputFactory;
import io.xlate.edi.stream.EDIStreamReader;
import java.io.ByteArrayInputStream;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.Sandbox;
import org.tariffdesk.testing.Servers;

class EdiExchangeTest {
    private static final String ISA =
            "ISA*00*          *00*          *01*900000001      *01*900000000      *261220*0900*U*00401*000000001*0*P*>~";

    private final Sandbox sandbox = Sandbox.shared();
    private final Http supplier = sandbox.token("supplier");

    @Test
    void oneBadTransactionDoesNotSinkItsFileAndAResentFileEnrollsNoOneTwice() {
        List<String> homes = Stream.generate(sandbox::account).limit(5).toList();
        String file = file(
                enroll(1, homes.get(0), ""),
                enroll(2, homes.get(1), "").replace("SE*9", "SE*99"),
                enroll(3, homes.get(2), "").replace("SE*9*0003~", ""),
                enroll(4, homes.get(3), "DTM*007*20271340~"),
                enroll(5, "404", ""),
                enroll(6, homes.get(4), "DTM*007*20270201~"));
        String answer = send(file);
        assertThat(lines(answer, "AK[59]"))
                .containsExactly("AK5*A", "AK5*R*4", "AK5*R*2", "AK5*A", "AK5*A", "AK5*A", "AK9*P*6*6*4");
        assertThat(lines(answer, "ASI|DTM|REF\\*7G"))
                .containsExactly(
                        "ASI*WQ*021",
                        "DTM*150*20270111",
                        "ASI*U*021",
                        "REF*7G*API*DTM02 must be a date such as 20260601.",
                        "ASI*U*021",
                        "REF*7G*A76*Account not found",
                        "ASI*WQ*021",
                        "DTM*150*20270208");
        assertThat(lines(send(file), "REF\\*7G\\*ABN"))
                .hasSize(4)
                .first()
                .asString()
                .contains("Accepted. It takes effect on 11 January 2027.");
        assertThat(homes).map(home -> sandbox.stored(home).size()).containsExactly(1, 0, 0, 0, 1);
    }

    @Test
    void theResThatACustomerJustLeftIsToldWhyItIsNotEligible() {
        String home = sandbox.account("Since=2026-12-08", "Previous supplier=" + Sandbox.ENERGY);

        assertThat(lines(send(file(enroll(1, home, ""))), "REF\\*7G"))
                .containsExactly(
                        "REF*7G*ANE*The customer has just left this RES, and may return only if that was an error.");
    }

    @Test
    void theAnswerIsSoundX12WhateverTheSendersSeparators() throws Exception {
        String home = sandbox.account();
        String file =
                file(enroll(1, home, "")).replace('*', '|').replace("~", "\r\n").replace("SAMPLE", "CAFÉ*A~B");
        String answer = send(file);
        assertThat(lines(answer, "N1\\*8R|ASI")).containsExactly("N1*8R*CAFE A B", "ASI*WQ*021");
        try (EDIStreamReader reader =
                EDIInputFactory.newFactory().createEDIStreamReader(new ByteArrayInputStream(answer.getBytes(UTF_8)))) {
            while (reader.hasNext()) {
                assertThat(reader.next().isError())
                        .as(reader.getLocation().toString())
                        .isFalse();
            }
        }
    }

    @Test
    void theResThatACustomerLeftMustSayThatTheReturnWasAnError() {
        String home = sandbox.account("Since=2026-12-08", "Previous supplier=" + Sandbox.ENERGY);

        assertThat(lines(send(file(enroll(1, home, ""), enroll(2, home, "REF*ZZ*ERROR~"))), "ASI"))
                .containsExactly("ASI*U*021", "ASI*WQ*021");
    }

    @Test
    void aTestInterchangeIsAnsweredAndNothingIsKept() {
        String home = sandbox.account();
        assertThat(send(file(enroll(1, home, "")).replace("*P*>", "*T*>"))).contains("ASI*WQ", "*T*>");
        assertThat(sandbox.stored(home)).isEmpty();
    }

    @Test
    void aFileCutAnywhereGetsAnAnswerOrAClearRefusal() {
        String file = file(enroll(1, "404", ""), enroll(2, "404", ""));
        for (int length = 0; length < file.length(); length += 7) {
            HttpResponse<String> response =
                    supplier.send("POST", "/api/v1/edi", "application/edi-x12", file.substring(0, length));
            assertThat(response.body()).as("cut at " + length).containsAnyOf("AK9*", "This is not an X12 file");
        }
    }

    @Test
    void garbledBytesNeverFailTheServer() {
        String file = file(enroll(1, "404", ""));
        Random random = new Random(814);
        for (int i = 0; i < 150; i++) {
            StringBuilder garbled = new StringBuilder(file);
            garbled.setCharAt(random.nextInt(file.length()), "*~>\n 0Zé".charAt(random.nextInt(8)));
            assertThat(supplier.send("POST", "/api/v1/edi", "application/edi-x12", garbled.toString())
                            .statusCode())
                    .as(garbled.toString())
                    .isIn(200, 400);
        }
    }

    @Test
    void thePageSaysHowTheFileFaredAndOffersTheResponse() {
        Http page = new Http(sandbox.server()).signIn("supplier", Servers.PASSWORD);
        String portal = "/portal/" + Sandbox.ENERGY;
        String file = file(
                enroll(1, sandbox.account(), ""),
                enroll(2, "404", ""),
                enroll(3, "404", "").replace("SE*9", "SE*99"));

        page.upload(portal + "/edi", "file", Map.of("requests.edi", file.getBytes(UTF_8)));

        assertThat(page.get(portal + "/requests").body())
                .contains(
                        "1 request accepted, and 1 rejected. 1 transaction could not be read.",
                        portal + "/edi\">Download");
        assertThat(lines(page.get(portal + "/edi").body(), "ASI")).containsExactly("ASI*WQ*021", "ASI*U*021");
    }

    private String send(String file) {
        HttpResponse<String> response = supplier.send("POST", "/api/v1/edi", "application/edi-x12", file);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return response.body();
    }

    private static List<String> lines(String x12, String start) {
        return x12.lines()
                .map(line -> line.replace("~", ""))
                .filter(line -> line.matches("(" + start + ")\\*.*"))
                .toList();
    }

    private static String enroll(int number, String account, String more) {
        return "ST*814*%04d~BGN*13*%s*20261220~N1*SJ*ENERGY*1*900000001~N1*8R*SAMPLE~LIN*1*SH*EL*SH*CE~ASI*7*021~REF*12*%s~REF*BLT*LDC~%sSE*%d*%1$04d~"
                .formatted(number, Sandbox.fresh(), account, more, more.isEmpty() ? 9 : 10);
    }

    private static String file(String... transactions) {
        return ISA + "GS*GE*900000001*900000000*20261220*0900*1*X*004010~" + String.join("", transactions) + "GE*"
                + transactions.length + "*1~IEA*1*000000001~";
    }
}
