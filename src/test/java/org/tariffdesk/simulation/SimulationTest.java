package org.tariffdesk.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.tariffdesk.analysis.Comparison;
import org.tariffdesk.billing.RateZone;
import org.tariffdesk.billing.Scope;
import org.tariffdesk.population.Population;
import org.tariffdesk.population.Progress;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.testing.MemoryChunks;
import org.tariffdesk.testing.Released;
import org.tariffdesk.workbook.Shipped;

/** Figures are worked out by hand from the sample prices of release 0.1.0: 8.765¢ in summer, and 10.385¢ and 7.926¢ for the two blocks. */
class SimulationTest {
    private static final Side LIVE = new Side(Released.RULEBOOK, Schedule.AIC_1);
    static final String MONTHS =
            "Jan kWh,Feb kWh,Mar kWh,Apr kWh,May kWh,Jun kWh,Jul kWh,Aug kWh,Sep kWh,Oct kWh,Nov kWh,Dec kWh";
    static final Population HOMES = MemoryChunks.population(
            "Account,Rate,Supply,Since,Previous supply,Bill group,Days past due," + MONTHS + "\n"
                    + "001,DS-1,BGS,2019-01-01,,1,," + "1000,".repeat(12) + "\n"
                    + "002,DS-1,BGS,2025-07-10,RES,1,," + "500,".repeat(12) + "\n"
                    + "003,DS-1,RES,2020-01-01,,1,45," + "900,".repeat(12) + "\n"
                    + "004,DS-1,BGS,2019-01-01,,1,,700,,700\n");
    private static final Tables DEARER_SUMMER = Edits.set(Released.TABLES, "PX-002", "Amount", "9.765");
    private static final Runner RUNNER = new Runner(2, Progress.NONE);

    @Test
    void aCentMoreInSummerCostsACentForEachSummerKilowattHourOnBgs() {
        Report report = run(DEARER_SUMMER, HOMES, 2025);

        // 001 has four summer months of 1,000 kWh. 002 came back in July, so it has three of 500.
        assertThat(report.hardestHit())
                .extracting(Outcome::account, Outcome::change)
                .containsExactly(tuple("001", Money.parse("40")), tuple("002", Money.parse("15")));
        assertThat(report.total().change()).isEqualTo(Money.parse("55"));
        assertThat(report.byMonth())
                .map(month -> month.change().dollars().intValue())
                .containsExactly(0, 0, 0, 0, 0, 10, 15, 15, 15, 0, 0, 0);
        assertThat(report.percentiles())
                .filteredOn(p -> p.percent() == 50 || p.percent() == 75)
                .map(Report.Percentile::change)
                .containsExactly(Money.parse("15"), Money.parse("40"));
        // $40 on about $1,160, and $15 on about $290.
        assertThat(report.bands())
                .filteredOn(band -> band.accounts() > 0)
                .map(Report.Band::label)
                .containsExactly("Pay 2 to 5% more", "Pay 5 to 10% more");
    }

    @Test
    void anAccountThatCannotBeBilledIsListedAndTheRestGoOn() {
        Report report = run(DEARER_SUMMER, HOMES, 2025);

        assertThat(report.failures())
                .extracting(Outcome::account, Outcome::failure)
                .containsExactly(tuple("004", "February: There is no usage for this month."));
        assertThat(List.of(report.accounts(), report.failed(), report.accountsChanged(), report.billed()))
                .containsExactly(4, 1, 2, 2);
    }

    @Test
    void anAccountInTheWrongUnitIsListedAndInNoTotal() {
        Population slipped =
                MemoryChunks.population("Account,Rate," + MONTHS + "\n001,DS-1," + "900000,".repeat(12) + "\n");

        Report report = run(Shipped.tables(), slipped, 2025);

        assertThat(report.failures()).singleElement().asString().contains("29,589 kWh a day", "DS-1 1,500");
        assertThat(report.summary()).contains("No totals can be compared.");
    }

    @Test
    void eachFlipIsTracedToTheRowThatChanged() {
        Tables draft = Edits.set(
                Edits.changeFrom(Released.TABLES, "MT-01", "2025-06-01", "Minimum term", "6"),
                "PD-04",
                "Most past due",
                "30");

        Report report = run(draft, HOMES, 2025);

        // 002 would be six months in by its read on 2 February; 003 is 45 days behind.
        assertThat(report.flips())
                .extracting(flipped -> flipped.flip().toString(), Report.Flipped::example)
                .containsExactly(
                        tuple("Eligible for UCB/POR: Yes → No (PD-04)", "003"),
                        tuple("Free to switch: Not yet → Yes (MT-09)", "002"));
        assertThat(report.draftTotal()).isEqualTo(report.baselineTotal());
    }

    @Test
    void theDeterminantsAreEachClasssQuantitiesAtEachPrice() {
        Report report = run(DEARER_SUMMER, HOMES, 2025);

        // 001 for the year and 002 from July: 5,500 kWh in summer, 7,900 in the first block and 1,600 beyond it.
        assertThat(report.draftDeterminants())
                .filteredOn(one -> one.line().code().equals("ENERGY"))
                .extracting(
                        one -> one.line().price().toString(),
                        one -> one.quantity().intValue())
                .containsExactlyInAnyOrder(tuple("9.765", 5500), tuple("10.385", 7900), tuple("7.926", 1600));
    }

    @Test
    void anyTwelveMonthsCanBeSimulated() {
        Side draft = new Side(
                Rulebook.of(Edits.changeFrom(Released.TABLES, "PX-002", "2026-06-01", "Amount", "9.765")),
                Schedule.AIC_1);
        Report report = RUNNER.run(new Simulation(LIVE, draft, HOMES, Span.of(2025, 8, 1), null), new MemoryChunks());

        // June and July 2026, for 1,000 and 500 kWh.
        assertThat(report.summary()).contains("from August 2025 to July 2026 rises by $30.00");
        assertThat(report.byMonth())
                .map(Report.Total::label)
                .startsWith("August 2025")
                .endsWith("July 2026");
    }

    @Test
    void theTimeToChooseAgainFollowsThePreviousSupply() {
        Population homes = MemoryChunks.population("""
                Account,Rate,Supply,Since,Previous supply,Bill group
                1,DS-1,BGS,2025-12-01,RES,1
                2,DS-1,BGS,2025-12-01,RTP,1
                3,DS-1,BGS,2025-12-01,,1
                4,DS-1,BGS,2025-06-02,RES,1""");
        Tables draft = Edits.delete(Edits.delete(Shipped.tables(), "GP-03"), "GP-06");

        assertThat(runOnShipped(draft, homes, 2025).flips())
                .extracting(flipped -> flipped.flip().toString(), Report.Flipped::example)
                .containsExactlyInAnyOrder(
                        tuple("Free to switch: Yes → Not yet (GP-03)", "1"),
                        tuple("Free to switch: Yes → Not yet (GP-06)", "2"),
                        tuple("Free to switch: Depends on the previous supply → Not yet (GP-03, GP-06)", "3"));
    }

    @Test
    void theDemandTestCountsEachMonthsPeak() {
        Population shops = MemoryChunks.population("Account,Rate,Supply,Bill group," + MONTHS.replace("kWh", "peak kW")
                + "\n1,DS-3,RES,1,145" + ",99".repeat(11) + "\n2,DS-3,RES,1,145,145" + ",99".repeat(10));

        assertThat(runOnShipped(Edits.set(Shipped.tables(), "DL-02", "Limit", "140"), shops, 2025)
                        .flips())
                .extracting(flipped -> flipped.flip().toString(), Report.Flipped::example)
                .containsExactly(
                        tuple("Default supply: BGS → HSS (DL-02)", "2"),
                        tuple("May switch to BGS: Yes → No (DL-02)", "2"),
                        tuple("May switch to HSS: No → Yes (DL-02)", "2"),
                        tuple("Supply if none is chosen (dropped with notice): BGS → HSS (DL-02)", "2"),
                        tuple("Supply if none is chosen (service ended without notice): BGS → HSS (DL-02)", "2"),
                        tuple("Supply options: BGS and RES → HSS and RES (DL-02)", "2"));
    }

    @Test
    void anAccountWhoseSupplyIsClosedGoesToItsDefault() {
        Population plant = MemoryChunks.population(
                "Account,Rate,Supply,Bill group," + MONTHS + "\n9,DS-3,BGS,1," + "1000,".repeat(12));
        Tables draft = Edits.set(Released.TABLES, "CS-04", "Status", "Competitive");

        Report report = run(draft, plant, 2025);

        assertThat(report.flips())
                .map(flipped -> flipped.flip().toString())
                .containsExactly(
                        "Default supply: BGS → HSS (CS-04)",
                        "May switch to HSS: No → Yes (CS-04)",
                        "New service on BGS (new connection): Yes → No (CS-04)",
                        "New service on BGS (successor account): Yes → No (CS-04)",
                        "New service on HSS (new connection): No → Yes (CS-04)",
                        "New service on HSS (successor account): No → Yes (CS-04)",
                        "Supply options: BGS and RES → HSS and RES (CS-04)");
        assertThat(report.failed()).isEqualTo(1);
    }

    @Test
    void aChangeShowsOnlyInAYearThatItAppliesIn() {
        Tables draft = Edits.changeFrom(Released.TABLES, "PX-002", "2027-08-01", "Amount", "9.765");

        assertThat(run(draft, HOMES, 2025).setting().notes())
                .singleElement()
                .asString()
                .contains("starts after 2025");
        // August and September, for 1,000 and 500 kWh.
        assertThat(run(draft, HOMES, 2027).total().change()).isEqualTo(Money.parse("30"));
    }

    @Test
    void aDraftThatLeavesAPriceOutIsNotTakenForOneThatChangesNothing() {
        Tables draft = Edits.set(Released.TABLES, "PX-002", "Until", "2025-07-01");

        // 001 and 002 are on BGS in July. 004 has no usage, on either side.
        assertThat(run(draft, HOMES, 2025).summary())
                .startsWith("The draft cannot bill 2 accounts that the baseline can. 2 of 4 accounts are affected.")
                .endsWith("1 other account could not be billed.");
        assertThatThrownBy(() -> new NeutralPrice(new VariedCell("PX-004", "Amount"), Rate.DS_1)
                        .run(simulation(draft, HOMES, 2025), RUNNER, List.of(), done -> {}))
                .hasMessageContaining("cannot bill 2 accounts");
    }

    @Test
    void aBlankSupplyIsTheDefaultAndADecisionThatCannotBeMadeIsCounted() {
        Population homes = MemoryChunks.population(
                "Account,Rate,Since,Bill group\n1,DS-1,2025-07-10,1\n2,DS-1,2025-07-10,\n3,DS-1,,");

        Report report = run(Edits.set(Released.TABLES, "MT-01", "Minimum term", "6"), homes, 2025);

        assertThat(report.flips())
                .extracting(flipped -> flipped.flip().toString(), Report.Flipped::example)
                .containsExactly(tuple("Free to switch: Not yet → Yes (MT-01)", "1"));
        assertThat(report.unanswered())
                .singleElement()
                .extracting(Report.Unanswered::sentence)
                .asString()
                .contains("'Free to switch'", "2 accounts", "For 2: ", "bill group");
    }

    @Test
    void profilesAreBilledForAWholeYearOfAChangeThatStartsAfterJune() {
        Side draft = new Side(
                Rulebook.of(Edits.changeFrom(Released.TABLES, "PX-002", "2025-08-01", "Amount", "10.765")),
                Schedule.AIC_1);

        ProfileImpact impact = ProfileImpact.of(
                        LIVE, draft, 2025, ProfileImpact.Delivery.NONE, ProfileImpact.Delivery.NONE)
                .orElseThrow();

        // Two cents on all of profile 4's 8,000 summer kWh, and not on August's and September's alone.
        assertThat(impact.year()).isEqualTo(2026);
        assertThat(impact.costs().get(3 * 6).percent()).isEqualByComparingTo("10.95");
    }

    @Test
    void eachStepOfAPhasedRiseIsHeldAgainstTheYearBeforeIt() {
        Tables first = Edits.changeFrom(Released.TABLES, "PX-002", "2025-06-01", "Amount", "9.765");
        Side draft = new Side(
                Rulebook.of(Edits.changeFrom(
                        first, Comparison.of(Released.TABLES, first).get(0).row(), "2026-06-01", "Amount", "11.765")),
                Schedule.AIC_1);

        ProfileImpact impact = ProfileImpact.of(
                        LIVE, draft, 2025, ProfileImpact.Delivery.NONE, ProfileImpact.Delivery.NONE)
                .orElseThrow();

        // The second step is two cents on profile 4's 8,000 summer kWh, and not all three.
        assertThat(impact.year()).isEqualTo(2026);
        assertThat(impact.costs()
                        .get(3 * 6)
                        .draft()
                        .minus(impact.costs().get(3 * 6).baseline()))
                .isEqualTo(Money.parse("160"));
    }

    @Test
    void aChangeThatIsOverByTheNextJuneIsStillHeldAgainstTheLimit() {
        Tables dearer = Edits.changeFrom(Released.TABLES, "PX-004", "2025-10-01", "Amount", "20");
        String added = Comparison.of(Released.TABLES, dearer).get(0).row();
        Side draft = new Side(
                Rulebook.of(Edits.changeFrom(dearer, added, "2026-06-01", "Amount", "10.385")), Schedule.AIC_1);

        ProfileImpact impact = ProfileImpact.of(
                        LIVE, draft, 2025, ProfileImpact.Delivery.NONE, ProfileImpact.Delivery.NONE)
                .orElseThrow();

        assertThat(impact.year()).isEqualTo(2025);
        assertThat(impact.costs()).allMatch(ProfileImpact.Cost::over);
    }

    @Test
    void oneAccountIsShownLineByLine() {
        AccountYear year =
                simulation(DEARER_SUMMER, HOMES, 2025).explain(HOMES.find("001").orElseThrow());

        assertThat(year.months().get(6).lines().get(0))
                .extracting(
                        line -> line.baseline().amount(), line -> line.draft().amount())
                .containsExactly(Money.parse("87.65"), Money.parse("97.65"));
        assertThat(year.months().stream().map(AccountYear.Month::draft).reduce(Money.ZERO, Money::plus))
                .isEqualTo(year.outcome().draft());
    }

    @Test
    void aSweepTriesEvenStepsAndResumesAfterThoseAlreadyTried() {
        Sweep sweep = new Sweep(new VariedCell("px-002", ""), new BigDecimal("7.765"), new BigDecimal("10.765"), 4);
        Simulation simulation = simulation(Released.TABLES, HOMES, 2025);

        List<Trial> trials = sweep.run(simulation, RUNNER, List.of(), done -> {});
        List<List<Trial>> checkpoints = new ArrayList<>();

        assertThat(trials).map(trial -> trial.change().dollars().intValue()).containsExactly(-55, 0, 55, 110);
        assertThat(sweep.run(simulation, RUNNER, trials.subList(0, 3), checkpoints::add))
                .isEqualTo(trials);
        assertThat(checkpoints).hasSize(1);
    }

    @Test
    void theFirstBlockPriceThatPaysForDearerSummersIsFound() {
        NeutralPrice search = new NeutralPrice(new VariedCell("PX-004", "Amount"), Rate.DS_1);

        Trial best =
                NeutralPrice.best(search.run(simulation(DEARER_SUMMER, HOMES, 2025), RUNNER, List.of(), done -> {}));

        // $55 over 8 × 800 + 3 × 500 = 7,900 first-block kWh is 0.696¢ off 10.385¢.
        assertThat(best.value()).isEqualByComparingTo("9.689");
        assertThat(best.change().dollars().abs()).isLessThan(new BigDecimal("0.10"));
        assertThatThrownBy(() -> new NeutralPrice(new VariedCell("PX-011", ""), Rate.DS_1)
                        .run(simulation(DEARER_SUMMER, HOMES, 2025), RUNNER, List.of(), done -> {}))
                .hasMessageContaining("no effect on DS-1 revenue");
    }

    @Test
    void profilesAreHeldAgainstTheLimitWithDeliveryCharges() {
        Side draft = new Side(Rulebook.of(Edits.set(Released.TABLES, "PX-002", "Amount", "10.765")), Schedule.AIC_1);
        var delivery = new ProfileImpact.Delivery(BigDecimal.TEN, new BigDecimal("5"), new BigDecimal("3"));
        Function<ProfileImpact.Delivery, ProfileImpact.Cost> fourth =
                charges -> ProfileImpact.of(LIVE, draft, 2025, charges, charges)
                        .orElseThrow()
                        .costs()
                        .get(3 * 6);

        // Profile 4: 4 × $175.30, 6 × ($83.08 + $15.85) and 2 × $83.08 is $1,460.94. Two cents on 8,000 kWh is $160.
        assertThat(fourth.apply(ProfileImpact.Delivery.NONE))
                .isEqualTo(new ProfileImpact.Cost(
                        4,
                        RateZone.ZONE_I,
                        Money.parse("1460.94"),
                        Money.parse("1620.94"),
                        new BigDecimal("10.95"),
                        true));
        // Delivery adds 12 × $10, 8,000 × 5¢ and 7,600 × 3¢, which is $748.
        assertThat(fourth.apply(delivery))
                .isEqualTo(new ProfileImpact.Cost(
                        4,
                        RateZone.ZONE_I,
                        Money.parse("2208.94"),
                        Money.parse("2368.94"),
                        new BigDecimal("7.24"),
                        false));
    }

    @Test
    void aDeliveryPriceShowsInWholeBillsAndIsSaidToBeLeftOutOfSupply() {
        Population homes = MemoryChunks.population(
                "Account,Rate,Supply,Rate zone," + MONTHS + "\n1,DS-1,RES,Zone II," + "1000,".repeat(12));
        Side live = new Side(Ask.SHIPPED, Schedule.AIC_1);
        Side draft = new Side(Rulebook.of(Edits.set(Shipped.tables(), "PX-458", "Amount", "0.43")), Schedule.AIC_1);

        Report supply = RUNNER.run(new Simulation(live, draft, homes, 2025), new MemoryChunks());
        Report whole = RUNNER.run(
                new Simulation(live.counting(Scope.WHOLE), draft.counting(Scope.WHOLE), homes, 2025),
                new MemoryChunks());

        assertThat(supply.setting().notes()).singleElement().asString().contains("these totals leave out");
        // A tenth of a cent more excise on 12,000 kWh.
        assertThat(whole.total().change()).isEqualTo(Money.parse("12"));
    }

    private static Report runOnShipped(Tables draft, Population population, int year) {
        return RUNNER.run(
                new Simulation(
                        new Side(Ask.SHIPPED, Schedule.AIC_1),
                        new Side(Rulebook.of(draft), Schedule.AIC_1),
                        population,
                        year),
                new MemoryChunks());
    }

    static Report run(Tables draft, Population population, int year) {
        return RUNNER.run(simulation(draft, population, year), new MemoryChunks());
    }

    private static Simulation simulation(Tables draft, Population population, int year) {
        return new Simulation(LIVE, new Side(Rulebook.of(draft), Schedule.AIC_1), population, year);
    }
}
