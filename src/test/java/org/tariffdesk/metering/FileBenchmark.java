package org.tariffdesk.metering;

import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.tariff.CentralTime;

/** How long it takes to read a year of usage and a day's prices. {@code benchmarks/files} runs it. */
@State(Scope.Thread)
@Fork(2)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 8, time = 1)
@Measurement(iterations = 5, time = 1)
public class FileBenchmark {
    private final Random random = new Random(1);
    private final List<Attachments.Source> quarters = Samples.text("Start,Meter,Usage,Units\n"
            + Samples.rows(
                    0,
                    35_040,
                    i -> DateTimeFormatter.ofPattern("MM/dd/yyyy HH:mm")
                                    .format(ZonedDateTime.of(2025, 1, 1, 0, 0, 0, 0, CentralTime.ZONE)
                                            .plusMinutes(15L * i))
                            + ",7,0." + random.nextInt(1000) + ",kWh"));
    private final List<Attachments.Source> report = Samples.text("Day Ahead Market LMPs\n7/1/2025\nNode,Type,Value"
            + Samples.rows(1, 25, hour -> ",HE " + hour).replace("\n", "") + "\n"
            + Samples.rows(
                    0,
                    6000,
                    i -> "AMIL.BGS" + i / 3 + ",Loadzone,"
                            + List.of("LMP", "MCC", "MLC").get(i % 3) + ("," + random.nextInt(90) + ".25").repeat(24)));

    @Benchmark
    public UsageFile aYearOfQuarterHours() {
        return UsageFile.read(quarters, "file", CentralTime.ZONE);
    }

    @Benchmark
    public MarketPrices aReportOf2000Nodes() {
        return MarketPrices.read(report, null, "prices");
    }
}
