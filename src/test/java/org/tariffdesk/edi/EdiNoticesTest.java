package org.tariffdesk.edi;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.tariffdesk.edi.Edi.lines;

import java.net.http.HttpResponse;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.transaction.support.TransactionTemplate;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.suppliers.Notice;
import org.tariffdesk.suppliers.Notices;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.Sandbox;
import org.tariffdesk.testing.Servers;

class EdiNoticesTest {
    private static final LocalDate DAY = LocalDate.of(2027, 1, 11);

    private final Sandbox sandbox = Sandbox.shared();
    private final String duns = sandbox.supplier();
    private final Http registrar = sandbox.token("registrar");
    private final Edi edi = new Edi(registrar, duns);

    @Test
    void everyKindIsCollectedInOrderUntilItIsAcknowledged() {
        Arrays.stream(Notice.Kind.values())
                .forEach(kind -> write(
                        Notice.of(duns, Servers.TODAY, kind, kind == Notice.Kind.STANDING ? "" : "42", DAY, "Words.")));
        String first = edi.collect();

        assertThat(String.join(" ", lines(first, "ASI|REF\\*(ZZ|TD)|DTM")).replace("*20270111", ""))
                .contains(
                        "ASI*7*024 REF*ZZ*LOSS DTM*151",
                        "ASI*7*024 REF*ZZ*CLOSING DTM*151",
                        "ASI*7*025 REF*ZZ*REINSTATEMENT DTM*150",
                        "ASI*7*021 REF*ZZ*GAIN DTM*150",
                        "ASI*7*026 REF*ZZ*CANCELLATION DTM*150",
                        "ASI*7*001 REF*ZZ*START_DATE_CHANGED REF*TD*DTM150 DTM*150",
                        "ASI*7*001 REF*ZZ*END_DATE_CHANGED REF*TD*DTM151 DTM*151",
                        "ASI*7*001 REF*ZZ*BILLING_CHANGED REF*TD*REFBLT DTM*007",
                        "ASI*7*022 REF*ZZ*STANDING DTM*007",
                        "ASI*7*022 REF*ZZ*RECEIVABLE DTM*007");
        assertThat(edi.collect()).isNotEqualTo(first);
        assertThat(edi.acknowledge()).map(Edi.Told::kind).containsExactly(Notice.Kind.values());
        assertThat(edi.notices()).isEmpty();
    }

    @Test
    void aNoticeCarriesAllThatItHolds() {
        String words =
                "The date of the customer's enrollment has changed, because the meter read was moved* under §11.B.";
        write(new Notice(
                0,
                duns,
                Servers.TODAY,
                Notice.Kind.START_DATE_CHANGED,
                "42",
                List.of("1", "2"),
                DAY,
                DAY.minusDays(3),
                BillingMethod.SINGLE,
                "A-1",
                words,
                null));
        Edi.Told told = edi.notices().get(0);

        assertThat(told)
                .isEqualTo(new Edi.Told(told.id(), Notice.Kind.START_DATE_CHANGED, "42", List.of("1", "2"), DAY));
        assertThat(edi.collect()).contains("""
                BGN*13*N%d*20261220~
                N1*8S*%s*1*900000000~
                N1*SJ*Sample %s*1*%3$s~
                LIN*1*SH*EL*SH*CE~
                ASI*7*001~
                REF*ZZ*START_DATE_CHANGED~
                REF*TD*DTM150~
                REF*12*42~
                REF*LU*1~
                REF*BLT*ESP~
                REF*TN*A-1~
                REF*1P*A13*The date of the customer's enrollment has changed, because the meter read was~
                REF*1P*A13*moved  under Sec. 11.B.~
                DTM*150*20270111~
                DTM*ZZZ*20270108~
                LIN*2*""".formatted(told.id(), "UTILITY", duns));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            AK9*A*3*3*3                                    | 4
            AK9*E*3*3*3*5                                  | 4
            AK9*R*3*3*0*5                                  | 1 2 3 4
            AK2*814*0001~AK5*A~AK9*R*3*3*0*5               | 1 2 3 4
            AK9*P*3*3*2                                    | 1 2 3 4
            AK2*814*0002~AK5*R*5~AK9*P*3*3*2               | 2 4
            AK2*814*0003~AK5*A~AK9*A*1*1*1                 | 1 2 4
            AK2*814*0004~AK5*A~AK9*A*1*1*1                 | 1 2 3 4
            AK2*814*1~AK5*E~AK2*814*2~AK5*R~AK2*814*3~AK5*R~AK9*P*3*3*1 | 2 3 4
            """)
    void a997AcknowledgesExactlyWhatItAccepts(String verdicts, String waiting) {
        losses("1", "2", "3");
        String ack = ack(edi, Edi.control(edi.collect()), verdicts);
        losses("4");
        edi.collect();

        for (int time = 0; time < 2; time++) {
            assertThat(edi.send(ack)).isEmpty();
            assertThat(waiting()).isEqualTo(waiting);
        }
    }

    @Test
    void anAcceptingResponseAcknowledgesItsNoticeAndGetsOnlyA997() {
        losses("1", "2", "3");
        List<Edi.Told> told = edi.notices();
        String file =
                edi.interchange(edi.group("GE", 1, response(1, told.get(0), "U"), response(2, told.get(1), "WQ")));

        assertThat(lines(edi.send(file), "ST|AK9")).containsExactly("ST*997*0001", "AK9*A*2*2*2");
        assertThat(edi.summary(file)).isEqualTo("1 notice acknowledged. 1 notice not accepted.");
        assertThat(waiting()).isEqualTo("1 3");
    }

    @Test
    void neitherAnotherSupplierNorATestNorAnotherGroups997AcknowledgesThem() {
        losses("1");
        String control = Edi.control(edi.collect());
        String response = response(1, edi.notices().get(0), "WQ");
        Http stranger = sandbox.token("supplier");

        for (Edi other : List.of(
                new Edi(stranger, Sandbox.ENERGY), new Edi(stranger, duns), new Edi(registrar, Sandbox.ENERGY))) {
            assertThat(other.summary(ack(other, control, "AK9*A*1*1*1"))).contains("bore on no notice");
            assertThat(other.send(other.interchange(other.group("GE", 1, response))))
                    .contains("AK5*R*5");
        }
        edi.send(ack(edi, control, "AK9*A*1*1*1").replace("*P*", "*T*"));
        edi.send(ack(edi, control, "AK9*A*1*1*1").replace("IEA*1", "IEA*2"));
        edi.send(ack(edi, Edi.control(edi.request("LIN*1")), "AK9*A*1*1*1"));

        assertThat(stranger.get("/api/v1/edi/notices?duns=" + duns).statusCode())
                .isEqualTo(404);
        assertThat(waiting()).isEqualTo("1");
    }

    @Test
    void thePortalDownloadsThemOrSaysThatNoneIsWaiting() {
        Http page = new Http(sandbox.server()).signIn("registrar", Servers.PASSWORD);
        String path = "/portal/" + duns + "/edi/notices";

        assertThat(page.get(page.get(path).headers().firstValue("Location").orElseThrow())
                        .body())
                .contains("No notice is waiting");
        losses("7");
        HttpResponse<String> download = page.get(path);
        assertThat(download.headers().firstValue("Content-Disposition").orElseThrow())
                .contains("notices.edi");
        assertThat(lines(download.body(), "REF\\*12")).containsExactly("REF*12*7");
    }

    private String waiting() {
        return edi.notices().stream().map(Edi.Told::account).collect(joining(" "));
    }

    private static String ack(Edi sender, String control, String verdicts) {
        return sender.interchange(
                sender.group("FA", 1, Edi.transaction("997", 1, "AK1*GE*" + control + "~" + verdicts)));
    }

    private static String response(int control, Edi.Told told, String verdict) {
        return Edi.transaction(
                "814",
                control,
                "BGN*11*R1*20261220***N%d~LIN*1*SH*EL*SH*CE~ASI*%s*024~REF*12*%s"
                        .formatted(told.id(), verdict, told.account()));
    }

    private void losses(String... accounts) {
        Arrays.stream(accounts)
                .forEach(account ->
                        write(Notice.of(duns, Servers.TODAY, Notice.Kind.LOSS, account, DAY, "The customer leaves.")));
    }

    private void write(Notice notice) {
        sandbox.service(TransactionTemplate.class)
                .executeWithoutResult(status -> sandbox.service(Notices.class).write(notice));
    }
}
