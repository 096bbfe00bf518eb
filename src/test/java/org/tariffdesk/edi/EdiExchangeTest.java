package org.tariffdesk.edi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.tariffdesk.edi.Edi.input;
import static org.tariffdesk.edi.Edi.lines;
import static org.tariffdesk.edi.Edi.live;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.tariffdesk.question.Json;
import org.tariffdesk.retail.RequestKind;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.Sandbox;
import org.tariffdesk.testing.Servers;

class EdiExchangeTest {
    private static final String ISA =
            "ISA*00*          *00*          *01*900000001      *01*900000000      *261220*0900*U*00401*000000001*0*P*>~";

    private final Sandbox sandbox = Sandbox.shared();
    private final Http supplier = sandbox.token("supplier");
    private final Edi edi = new Edi(supplier, Sandbox.ENERGY);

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
    void theAnswerIsSoundX12WhateverTheSendersSeparators() {
        String home = sandbox.account();
        String file =
                file(enroll(1, home, "")).replace('*', '|').replace("~", "\r\n").replace("SAMPLE", "CAFÉ*A~B");
        String answer = send(file);
        assertThat(lines(answer, "N1\\*8R|ASI")).containsExactly("N1*8R*CAFE A B", "ASI*WQ*021");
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
            assertThat(response.body()).as("cut at " + length).containsAnyOf("AK9*", "TA1*", "This is not an X12 file");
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

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            *01*900000000      *  | *01*900000099      *  | TA1*000000001*261220*0900*R*009 | ISA08 is '900000099', and this utility is 900000000.
            *900000000*2026       | *900000099*2026       | TA1*000000001*261220*0900*R*024 | GS03 is '900000099'
            *U*00401*             | *^*00501*             | TA1*000000001*261220*0900*R*003 | ISA12 must be 00401.
            *0*P*                 | *0*I*                 | TA1*000000001*261220*0900*R*020 | ISA15 must be P or T.
            IEA*1*000000001       | IEA*1*000000002       | TA1*000000001*261220*0900*R*001 | IEA02 is not the same as ISA13.
            IEA*1                 | IEA*2                 | TA1*000000001*261220*0900*R*021 | IEA01 must be 1
            ~GE*1*1~              | ~REF*12*1~GE*1*1~     | TA1*000000001*261220*0900*R*022 | is outside any transaction
            GS*GE                 | GS*PO                 | AK9*R*1*1*0*1 | GS01 must be GE.
            GS*GE                 | GS*FA                 | AK9*R*1*1*0*1 | GS01 must be GE.
            X*004010              | X*005010              | AK9*R*1*1*0*2 | GS08 004010.
            ~GE*1*1~              | ~                     | AK9*R*1*1*0*3 | It has no GE.
            ~GE*1*1~              | ~GE*1*2~              | AK9*R*1*1*0*4 | GE02 is not the same as GS06.
            ~GE*1*1~              | ~GE*2*1~              | AK9*R*2*1*0*5 | GE01 must be 1
            ST*814                | ST*810                | AK9*R*1*1*0   | ST01 must be 814.
            BGN*13                | BGN*11                | AK9*R*1*1*0   | must be WQ or U.
            ASI*7                 | ASI*WQ                | AK9*R*1*1*0   | BGN06 names no notice
            """)
    void aFaultyEnvelopeIsRejectedWithItsCodeAndNothingInItIsDone(
            String sound, String faulty, String code, String words) {
        String home = sandbox.account();
        String file = file(enroll(1, home, "")).replace(sound, faulty);

        assertThat(lines(send(file), "TA1|AK9|ASI")).containsExactly(code);
        assertThat(edi.summary(file)).contains("Nothing in the file was acted on.", words);
        assertThat(sandbox.stored(home)).isEmpty();
    }

    @Test
    void aTa1IsSentWhenAskedForAndAFileThatBreaksOffIsReadUpToTheBreak() {
        assertThat(lines(send(file(enroll(1, sandbox.account(), "")).replace("*0*P*", "*1*P*")), "TA1|AK9|ASI"))
                .containsExactly("TA1*000000001*261220*0900*A*000", "AK9*A*1*1*1", "ASI*WQ*021");
        String file = file(enroll(1, sandbox.account(), ""), enroll(2, "404", ""));
        String next = file(enroll(1, sandbox.account(), ""))
                .replace("000000001", "000000002")
                .replace('*', '|')
                .replace('~', '!');
        assertThat(lines(send(file.substring(0, file.indexOf("*404") + 2) + next), "TA1|AK9|ASI"))
                .containsExactly(
                        "TA1*000000001*261220*0900*E*023", "AK9*P*2*2*1*3", "ASI*WQ*021", "AK9*A*1*1*1", "ASI*WQ*021");
    }

    @Test
    void aRepeatedControlNumberIsRejectedAtEachLevel() {
        List<String> homes = Stream.generate(sandbox::account).limit(4).toList();
        String file = edi.interchange(
                        edi.group("GE", 1, enroll(1, homes.get(0), ""), enroll(1, homes.get(1), "")),
                        edi.group("GE", 1, enroll(1, homes.get(2), "")))
                + file(enroll(1, homes.get(3), ""));

        assertThat(lines(send(file), "TA1|AK[59]"))
                .containsExactly(
                        "AK5*A", "AK5*R*23", "AK9*P*2*2*1", "AK9*R*1*1*0*6", "TA1*000000001*261220*0900*R*025");
        assertThat(homes).map(home -> sandbox.stored(home).size()).containsExactly(1, 0, 0, 0);
    }

    @Test
    void everyInterchangeOfAFileIsAnsweredWhateverComesBeforeIt() throws IOException {
        String last = file(enroll(1, sandbox.account(), "")).replace("000000001", "000000003");
        String file = input("second-interchange-short") + last.replaceAll("(.{80})", "$1\r\n") + "GS*GE*lost~\u001a";

        assertThat(lines(send(file), "TA1|AK9"))
                .containsExactly(
                        "AK9*A*1*1*1",
                        "TA1*000000001*261220*0900*R*006",
                        "AK9*A*1*1*1",
                        "TA1*000000000*261220*1000*R*022");
        assertThat(edi.summary(file))
                .contains(
                        "1 interchange marked as a test",
                        "Interchange 2: ISA06 must be padded to 15 characters.",
                        "Interchange 4: It does not begin");
    }

    @Test
    void aFileForGasOrForAnotherUtilitySwitchesNothing() throws IOException {
        String home = sandbox.account();

        assertThat(lines(send(live("gas", home)), "ASI|REF\\*7G"))
                .containsExactly("ASI*U*021", "REF*7G*API*LIN03 must be EL. Only electric service is handled here.");
        assertThat(send(live("other-utility", home)))
                .contains("*01*900000000      *01*900000001 ", "*R*009~")
                .doesNotContain("GS*", "900000099");
        assertThat(sandbox.stored(home)).isEmpty();
    }

    @Test
    void anAcknowledgmentIsNeverAcknowledged() throws IOException {
        String ack = input("inbound-997");

        assertThat(send(ack)).isEmpty();
        assertThat(edi.summary(ack)).contains("1 acknowledgment bore on no notice");
        assertThat(lines(send(ack.replace("*0*T*", "*1*T*")), "TA1|ST"))
                .containsExactly("TA1*000000001*261220*0900*A*000");
        assertThat(lines(send(ack.replace("SE*4", "SE*5")), "TA1|ST"))
                .containsExactly("TA1*000000001*261220*0900*E*024");
        assertThat(send(ISA.replace("*0*P*", "*1*P*") + "TA1*000000007*261220*0900*A*000~IEA*0*000000001~"))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            SH*CE       | SH*HU                             | Usage is not sent by EDI. LIN must ask for CE (supply) or MT (metering).
            SH*CE       | SH*SW                             | LIN must ask for CE (supply) or MT (metering).
            SH*CE       | SH*CE*SH*XX                       | LIN asks for 'XX', which is not offered.
            1*900000000 | 1*900000099                       | N1 8S is '900000099', and this utility is 900000000.
            7*021       | 7*025                             | ASI names no known action.
            7*021       | 7*021~ASI*F*024                   | ASI is given twice, differently. A LIN loop is one request.
            LDC         | LDC~REF*12*1000000002             | REF 12 is given twice, differently. A LIN loop is one request.
            LDC         | LDC~REF*BLT*DUAL                  | REF BLT is given twice, differently. A LIN loop is one request.
            LDC         | LDC~REF*WN*YES                    | REF WN must be Y or N.
            LDC         | LDC~DTM*151*20270201              | DTM '151' cannot be acted on. This request takes 007, MRR or 150.
            LDC         | LDC~DTM*007*20270201~DTM*150*20270202 | The DTM segments give different dates.
            LDC         | LDC~DTM*007*20270201~DTM*007*20270202 | The DTM segments give different dates.
            LDC         | LDC~DTM*150                       | DTM '150' holds no date.
            LDC         | LDC~DTM*150*02270201              | DTM02 must be a date such as 20260601.
            7*021       | 7*026~DTM*150*20270201            | DTM '150' cannot be acted on. This request takes no date.
            7*021       | 7*001~DTM*007*20270201            | DTM '007' cannot be acted on. This request takes no date.
            7*021       | 7*001~REF*TD*REF11                | REF TD asks to change 'REF11', which EDI cannot.
            7*021       | 7*001~REF*DR*MISO                 | Give a change of billing and one of demand response a LIN loop each.
            """)
    void aRequestThatIsNotUnderstoodIsRejectedWithTheReason(String sound, String faulty, String reason) {
        String home = sandbox.account();
        String request =
                (edi.heading() + "LIN*1*SH*EL*SH*CE~ASI*7*021~REF*BLT*LDC").replace(sound, faulty) + "~REF*12*" + home;

        assertThat(lines(send(file(Edi.transaction("814", 1, request))), "REF\\*7G"))
                .containsExactly("REF*7G*API*" + reason);
        assertThat(sandbox.stored(home)).isEmpty();
    }

    /** Bill group 6 is read on 11 January and 8 February, so 1 February leads to the later. */
    @Test
    void aDateIsActedOnWhereverItIsGiven() throws IOException {
        var february = new Edi.Answered(true, LocalDate.of(2027, 2, 8));
        String customer = sandbox.customerOf(Sandbox.ENERGY);

        assertThat(lines(send(live("drop-with-end-date", customer)), "ASI|DTM"))
                .containsExactly("ASI*WQ*024", "DTM*151*20270208");
        assertThat(edi.ask(RequestKind.RESCIND, customer)).isEqualTo(new Edi.Answered(true, null));
        assertThat(edi.ask(RequestKind.DROP, customer, "DTM*151*20270201", "DTM*007*20270201"))
                .isEqualTo(february);
        assertThat(edi.ask(RequestKind.ENROLL, sandbox.account(), "REF*BLT*LDC", "DTM*150*20270201"))
                .isEqualTo(february);
        assertThat(edi.ask(RequestKind.ENROLL, sandbox.account(), "REF*BLT*LDC", "DTM*007****D8*20270201"))
                .isEqualTo(february);
        assertThat(edi.request("DTM*007*20270201~LIN*1*SH*EL*SH*CE~ASI*7*021~REF*BLT*LDC~REF*12*" + sandbox.account()))
                .contains("DTM*150*20270208");
    }

    @Test
    void illinoisValuesAskForNothingAndTheFirstReleasesKeepTheirMeaning() {
        String enroll = "LIN*1*SH*EL*SH*CE*SH*HU~ASI*7*021~REF*BLT*LDC~REF*12*";
        String customer = sandbox.customerOf(Sandbox.ENERGY, "Interval meter=yes");
        String change = "LIN*1*SH*EL*SH*CE~ASI*7*001~REF*12*" + customer;

        for (String more :
                List.of("REF*DR*Y~REF*SPL*RATE ZONE III", "REF*DR*S~REF*SPL*II~REF*CP**SAMPLE.1", "REF*SPL*SAMPLE.1")) {
            assertThat(lines(edi.request(enroll + sandbox.account() + "~" + more), "ASI|REF\\*(7G|1P)"))
                    .containsExactly("ASI*WQ*021", "REF*1P*HUU*Usage is not sent by EDI.");
        }
        for (String more : List.of("~REF*SPL*SAMPLE.2", "~REF*CP*SAMPLE.2")) {
            assertThat(edi.request(enroll + sandbox.account() + more)).contains("ASI*U", "REF*7G*A13");
        }
        assertThat(edi.request(change + "~REF*DR*N")).contains("A change needs REF BLT");
        assertThat(edi.request(change + "~REF*DR*MISO*STOP")).contains("must be END or empty");
        assertThat(Stream.of("~REF*DR*MISO", "~REF*DR*MISO*END", "~REF*DR*Y~REF*BLT*LDC")
                        .map(more -> {
                            assertThat(edi.request(change + more)).contains("ASI*WQ");
                            return Json.parse(supplier.get("/api/v1/dasrs").body())
                                    .at("/0/action")
                                    .asString();
                        }))
                .containsExactly("START_DEMAND_RESPONSE", "END_DEMAND_RESPONSE", "CHANGE_BILLING");
    }

    @Test
    void rescindingOnePointOfAWiderRequestIsRejectedInPlainWords() {
        String plant = sandbox.account("Rate=DS-3", "Supply=RTP", "Interval meter=yes");
        sandbox.load("Account,Service point,Rate", plant + ",1,DS-3", plant + ",2,DS-3");

        assertThat(edi.ask(RequestKind.ENROLL, plant).accepted()).isTrue();
        assertThat(edi.request("LIN*1*SH*EL*SH*CE~ASI*7*026~REF*LU*2~REF*12*" + plant))
                .contains("REF*7G*ANE*The waiting request covers other service points too.");
    }

    @Test
    void anAdminSetsTheAddressAndAHomeWithNoneRefusesOnlyAnotherUtilitysFile() throws IOException {
        Http admin = new Http(sandbox.server()).signIn("admin", Servers.PASSWORD);
        String other = live("other-utility", "404");
        String own = other.replace("OTHER UTILITY", "AMEREN ILLINOIS");
        String example =
                Files.readString(Path.of("examples/accounts/enrollments.edi")).replace("*P*", "*T*");
        try {
            sandbox.service(JdbcClient.class)
                    .sql("delete from home_setting where name = 'EDI_IDS'")
                    .update();
            assertThat(admin.get("/suppliers/edi").body()).contains("No address is set");
            assertThat(edi.summary(other)).contains("ISA08 is '900000099', and no EDI address has been set");
            assertThat(send(example.replace("900000000      ", "900000099      ")))
                    .contains("*R*009~");
            assertThat(List.of(
                            example,
                            own,
                            own.replace("900000099      ", "MAILBOX        "),
                            file(enroll(1, "404", "")).replace("900000000", "123456789")))
                    .allSatisfy(file ->
                            assertThat(send(file)).contains("AK9*A", "BGN*11").doesNotContain("N1 8S"));

            assertThat(admin.submit("/suppliers/edi", "address_duns", "12345")).contains("A DUNS has nine digits");
            assertThat(admin.submit("/suppliers/edi", "address_duns", "90-000-0099", "address_others", "MAILBOX"))
                    .contains("addressed to 900000099 or MAILBOX");
            assertThat(send(other.replace("900000099      ", "MAILBOX        ")))
                    .contains("AK9*A");
            assertThat(send(example)).contains("*R*009~");
        } finally {
            sandbox.service(EdiAddress.class).set("test", new EdiAddress.Ids(EdiAddress.SAMPLE_DUNS, null));
        }
    }

    @Test
    void thePageSaysWhyAFileWasNotRead() throws IOException {
        Http page = new Http(sandbox.server()).signIn("supplier", Servers.PASSWORD);
        String portal = "/portal/" + Sandbox.ENERGY;

        page.upload(
                portal + "/edi",
                "file",
                Map.of("other.edi", input("other-utility").getBytes(UTF_8)));
        assertThat(page.get(portal + "/requests").body())
                .contains("role=\"alert\"", "Nothing in the file was acted on.", "ISA08 is", "/edi\">Download");
        page.upload(
                portal + "/edi", "file", Map.of("997.edi", input("inbound-997").getBytes(UTF_8)));
        assertThat(page.get(portal + "/requests").body())
                .contains("1 acknowledgment")
                .doesNotContain("/edi\">Download");
    }

    private String send(String file) {
        return edi.send(file);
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
