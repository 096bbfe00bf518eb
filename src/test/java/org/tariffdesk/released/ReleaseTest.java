package org.tariffdesk.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.time.YearMonth;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.tariffdesk.billing.BillFacts;
import org.tariffdesk.billing.Biller;
import org.tariffdesk.billing.LineCode;
import org.tariffdesk.billing.Market;
import org.tariffdesk.billing.Metered;
import org.tariffdesk.billing.RateZone;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.metering.Usage;
import org.tariffdesk.question.Json;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Released;
import tools.jackson.databind.JsonNode;

/** What release 0.1.0 offered, kept as it made it: its Java types, its workbooks, and its replies from them. */
class ReleaseTest {

    @Test
    void everyJavaSignatureIsStillThere() throws IOException, ClassNotFoundException {
        assertThat(Files.readAllLines(Released.KEPT.resolve("signatures.txt")))
                .hasSizeGreaterThan(900)
                .filteredOn(Predicate.not(Signatures.all()::contains))
                .isEmpty();
    }

    @Test
    void itsWorkbooksAreStillTheSameRulebook() {
        assertThat(Released.RULEBOOK.version()).isEqualTo("89ad700ab229");
    }

    @Test
    void itsRequestsGetItsRepliesWordForWord() throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(Released.KEPT.resolve("answers.zip"))) {
            List<String> requests = Files.readAllLines(zip.getPath("requests.jsonl"));
            List<String> replies = Files.readAllLines(zip.getPath("replies.jsonl"));
            assertThat(requests).hasSize(150);
            for (int i = 0; i < requests.size(); i++) {
                JsonNode now = Json.parse(Json.text(Ask.reply(Released.RULEBOOK, requests.get(i))));
                assertHolds(now, Json.parse(replies.get(i)), "request " + (i + 1));
            }
        }
    }

    @Test
    @SuppressWarnings("deprecation")
    void theManualsBulkBillingRunsWithItsEnums() {
        Account account = Account.builder().rate(Rate.DS_1).supply(Supply.BGS).build();
        Rate rate = account.rate();
        Map<LineCode, Money> lines = new EnumMap<>(LineCode.class);

        Money total = new Biller(Released.RULEBOOK, Market.NONE)
                .plan(BillFacts.of(Schedule.AIC_1, account, RateZone.ZONE_II), ServicePeriod.of(YearMonth.of(2022, 7)))
                .total(
                        Metered.of(new Usage.Total(BigDecimal.valueOf(1000))),
                        (supply, code, amount) -> lines.merge(code, amount, Money::plus));

        assertThat(rate).isSameAs(Rate.DS_1);
        // 8.765 + 0.231 - 0.112 cents on each kWh.
        assertThat(total).isEqualTo(Money.parse("88.84"));
        assertThat(lines).containsEntry(LineCode.ENERGY, Money.parse("87.65"));
    }

    /** A later release may add fields. */
    private static void assertHolds(JsonNode now, JsonNode then, String path) {
        if (then.isObject()) {
            then.forEachEntry((name, value) -> assertHolds(now.path(name), value, path + "." + name));
        } else if (then.isArray() && then.size() == now.size()) {
            for (int i = 0; i < then.size(); i++) {
                assertHolds(now.get(i), then.get(i), path + "[" + i + "]");
            }
        } else {
            assertThat(now).as(path).isEqualTo(then);
        }
    }
}
