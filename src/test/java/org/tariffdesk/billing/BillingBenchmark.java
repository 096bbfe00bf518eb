package org.tariffdesk.billing;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.tariffdesk.declaring.UrdbImport;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Hours;
import org.tariffdesk.metering.MarketPrices;
import org.tariffdesk.metering.ServicePeriod;
import org.tariffdesk.metering.Usage;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Money;
import org.tariffdesk.tariff.Rate;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.Voltage;
import org.tariffdesk.urdb.UrdbRecord;
import org.tariffdesk.workbook.Shipped;

/** A year of hourly usage, on HSS and on a time-of-use tariff with demand, billed month by month, against a bare loop. {@code benchmarks/bills} runs it. */
@State(org.openjdk.jmh.annotations.Scope.Thread)
@Fork(
        value = 3,
        jvmArgsAppend = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
public class BillingBenchmark {
    private static final int YEAR = 2025;
    private static final int HOURS = 8760;
    private static final int FIRST_HOUR = Hours.startOf(LocalDate.of(YEAR, 1, 1));
    private static final Seasonal PLC = Seasonal.of(BigDecimal.valueOf(1800));

    private final long[] wattHours =
            new Random(1).longs(HOURS, 400_000, 2_000_000).toArray();
    private final long[] centsPerMwh = new Random(2).longs(HOURS, -500, 12_000).toArray();
    private final List<ServicePeriod> months = IntStream.rangeClosed(1, 12)
            .mapToObj(month -> ServicePeriod.of(YearMonth.of(YEAR, month)))
            .toList();
    private final Biller biller = new Biller(
            Rulebook.shipped(), Market.of(MarketPrices.of(HourlySeries.ofScaled(FIRST_HOUR, centsPerMwh, 2))));
    private final BillFacts large = facts(Rate.DS_4, Supply.HSS, Voltage.PRIMARY);
    private final BillFacts home = facts(Rate.DS_1, Supply.BGS, Voltage.SECONDARY);

    private final Biller timedBiller;
    private final BillFacts timed;

    public BillingBenchmark() {
        UrdbRecord record =
                UrdbRecord.read(Attachments.onDisk().find("benchmarks/time-of-use.json", "file"), null, "file");
        UrdbImport.Result imported = new UrdbImport("Central", null, null, null, null).into(Shipped.tables(), record);
        timedBiller = new Biller(Rulebook.of(imported.tables()), Market.NONE);
        timed = BillFacts.of(
                imported.schedule(), Account.builder().rate(Rate.DS_4).build(), RateZone.NOT_STATED);
    }

    /** Writes the usage and prices, for the other engine to bill. */
    public static void main(String[] args) throws IOException {
        BillingBenchmark year = new BillingBenchmark();
        Files.writeString(
                Path.of(args[0]),
                "{\"year\":%d,\"wattHours\":%s,\"centsPerMwh\":%s,\"exactDollars\":%s,\"timedDollars\":%s}"
                        .formatted(
                                YEAR,
                                Arrays.toString(year.wattHours),
                                Arrays.toString(year.centsPerMwh),
                                BigDecimal.valueOf(year.bareLoop(), 8),
                                year.timeOfUseYear().dollars()));
    }

    /** From the account's raw array to twelve totals, each of six rounded lines. */
    @Benchmark
    public Money hourlyYear() {
        return year(biller, large);
    }

    /** The same, each of three energy periods, two demand charges and a fixed charge. */
    @Benchmark
    public Money timeOfUseYear() {
        return year(timedBiller, timed);
    }

    /** As {@link #hourlyYear}, for a caller that keeps its array and so has it copied. */
    @Benchmark
    public Money hourlyYearCopied() {
        return year(biller, large, HourlySeries.ofScaled(FIRST_HOUR, wattHours, 3));
    }

    private Money year(Biller plans, BillFacts facts) {
        return year(plans, facts, HourlySeries.owning(FIRST_HOUR, wattHours, 3));
    }

    private Money year(Biller plans, BillFacts facts, HourlySeries kwh) {
        Metered metered = new Metered(new Usage.Hourly(kwh), PLC, null);
        Money year = Money.ZERO;
        for (ServicePeriod month : months) {
            year = year.plus(plans.plan(facts, month).total(metered));
        }
        return year;
    }

    /** Twelve bills on BGS-1, from monthly totals. */
    @Benchmark
    public Money monthlyYear() {
        Money year = Money.ZERO;
        for (int i = 0; i < months.size(); i++) {
            Usage usage = new Usage.Total(BigDecimal.valueOf(wattHours[i], 3));
            year = year.plus(biller.plan(home, months.get(i)).total(Metered.of(usage)));
        }
        return year;
    }

    @Benchmark
    public long bareLoop() {
        long sum = 0;
        for (int i = 0; i < HOURS; i++) {
            sum += wattHours[i] * centsPerMwh[i];
        }
        return sum;
    }

    private static BillFacts facts(Rate rate, Supply supply, Voltage voltage) {
        return BillFacts.of(
                Schedule.AIC_1,
                Account.builder().rate(rate).supply(supply).voltage(voltage).build(),
                RateZone.NOT_STATED);
    }
}
