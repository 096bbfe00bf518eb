package org.tariffdesk.billing;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.tariffdesk.eligibility.Assignment;
import org.tariffdesk.eligibility.BillingMethod;
import org.tariffdesk.eligibility.BillingOption;
import org.tariffdesk.eligibility.ServicePoint;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.metering.Usage;
import org.tariffdesk.question.Answer;
import org.tariffdesk.question.Explanation;
import org.tariffdesk.question.Question;
import org.tariffdesk.question.Reply;
import org.tariffdesk.question.Request;
import org.tariffdesk.rulebook.Likeness;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.switching.Switch;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.FactValue;
import org.tariffdesk.tariff.Facts;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.testing.Changes;

/** An account that is cut down for a cache key is answered as the account itself is, whatever staff have declared. */
class CachedPropertyTest {
    private static final Rulebook RULEBOOK = Rulebook.of(Changes.apply(
            Changes.example("income-discount", "repeat-returns", "assistance-bar", "export-credit", "time-of-use"),
            Changes.added(
                    "facts",
                    "Name|Type|Default|Least|Most",
                    "roofArea|Number|12.5|-5|900",
                    "untested|Whole number|0||"),
            Changes.added("names", "Kind|Name|Unit", "Bill line|LEVY|", "Price|Levy|$/bill", "Refusal|TOO_LARGE|"),
            Changes.added(
                    "prices",
                    "Price|roofArea above|roofArea at most|Amount",
                    "Levy||10|1",
                    "Levy|10|10.5|2",
                    "Levy|10.5||3"),
            Changes.added(
                    "other-charges",
                    "roofArea at least|returnsInYear below|Line|Charge|Basis|Price|Charged on|Round to|Shown at zero",
                    "0|5|200|LEVY|Each bill|Levy|None|None|Yes"),
            Changes.added("refusals", "Request|roofArea above|Refusal", "Switch, Billing option|12|TOO_LARGE")));

    /** One for every try, so that each meets what the others left in it. */
    private static final Biller SHARED = new Biller(RULEBOOK, Market.NONE);

    private static final ServicePeriod JULY = ServicePeriod.of(YearMonth.of(2027, 7));
    private static final Metered METERED = new Metered(
            new Usage.Total(BigDecimal.valueOf(975)), null, null, new Usage.Total(BigDecimal.TEN), Carried.NOTHING);

    @Property(tries = 300, seed = "20270601")
    void aSharedPlanGivesTheBillThatTheAccountsOwnFactsGive(
            @ForAll("accounts") Account account, @ForAll Schedule schedule) {
        BillFacts facts = BillFacts.of(schedule, account, RateZone.ZONE_I);

        assertThat(bill(() -> SHARED.plan(facts, JULY)))
                .isEqualTo(bill(() -> new Biller(RULEBOOK, Market.NONE).exactPlan(facts, JULY)));
    }

    @Property(tries = 300, seed = "20270602")
    void aQuestionsOwnFactsCutDownGiveItsAnswer(@ForAll("accounts") Account account, @ForAll Schedule schedule) {
        Occasion at = new Occasion(schedule, JULY.from());
        List<ServicePoint> points =
                List.of(new ServicePoint(account.requireRateName(), Collections.nCopies(12, BigDecimal.TEN)));

        assertAlike(Assignment.QUESTION, at, account, new Assignment.Asked(false), Assignment::options);
        assertAlike(
                Switch.QUESTION,
                at,
                account,
                new Switch.Asked(Supply.RES, LocalDate.of(2026, 5, 1), null, null),
                answer -> answer);
        assertAlike(
                BillingOption.QUESTION,
                at,
                account,
                new BillingOption.Asked(BillingMethod.UCB_POR, points, 0, false, false, LocalDate.EPOCH),
                answer -> answer);
    }

    @Example
    void accountsThatNoRowTellsApartShareOnePlan() {
        Function<String, Plan> plan = area -> SHARED.plan(
                BillFacts.of(
                        Schedule.AIC_1,
                        Account.builder()
                                .rate(Rate.DS_1)
                                .facts(Facts.NONE.with("roofArea", amount(area)).with("untested", amount(area)))
                                .build(),
                        RateZone.ZONE_I),
                JULY);

        assertThat(plan.apply("13")).isSameAs(plan.apply("800")).isNotSameAs(plan.apply("10"));
    }

    @Provide
    Arbitrary<Account> accounts() {
        return Arbitraries.longs().map(Random::new).map(random -> {
            Map<String, FactValue> facts = new TreeMap<>(Map.of(
                    "roofArea",
                    amount(any(random, "-5", "-0.1", "0", "3", "10", "10.01", "10.5", "11", "12", "12.5", "900")),
                    "returnsInYear",
                    amount(any(random, "0", "2", "3", "4", "5", "6", "70")),
                    "untested",
                    amount(any(random, "1", "2")),
                    "incomeTier",
                    new FactValue.Choice(any(random, "TIERA", "TIERB", "STANDARD")),
                    "onAssistance",
                    new FactValue.Flag(random.nextBoolean()),
                    "solar",
                    new FactValue.Flag(random.nextBoolean())));
            facts.keySet().removeIf(name -> random.nextInt(4) == 0);
            return Account.builder()
                    .rate(any(random, Rate.DS_1, Rate.DS_1, Rate.DS_2, Rate.DS_3, Rate.DS_5))
                    .supply(any(random, Supply.BGS, Supply.BGS, Supply.BGS, Supply.RES))
                    .intervalMeter(random.nextInt(5) == 0)
                    .peakKw(new BigDecimal(any(random, "5", "399.9", "400", "999.5", "1000", "1000.0", "4000")))
                    .annualKwh(new BigDecimal(any(random, "900", "15000", "15000.5")))
                    .serviceVolts(new BigDecimal(any(random, "240", "600", "601", "15000", "15001", "138000")))
                    .billGroup(1 + random.nextInt(21))
                    .facts(new Facts(facts))
                    .build();
        });
    }

    private static <Q extends Record, A extends Answer> void assertAlike(
            Question<Q, A> question, Occasion at, Account account, Q asked, Function<A, Object> part) {
        Function<Account, Object> answer = facts -> {
            Reply<A> reply = new Request<>(question, at, facts, asked).answer(RULEBOOK);
            return reply instanceof Reply.Answered<A> answered
                    ? part.apply(answered.answer())
                    : ((Reply.Failed<A>) reply).code();
        };
        assertThat(answer.apply(Likeness.of(RULEBOOK).of(account).only(Set.copyOf(question.facts()))))
                .isEqualTo(answer.apply(account));
    }

    private static Object bill(Supplier<Plan> plan) {
        try {
            Explanation explain = new Explanation();
            return List.of(plan.get().bill(METERED, explain), explain.reasons());
        } catch (TariffException e) {
            return e.code();
        }
    }

    private static FactValue amount(String number) {
        return new FactValue.Amount(new BigDecimal(number));
    }

    @SafeVarargs
    private static <T> T any(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
