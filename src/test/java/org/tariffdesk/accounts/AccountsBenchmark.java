package org.tariffdesk.accounts;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import org.tariffdesk.access.User;
import org.tariffdesk.access.Users;
import org.tariffdesk.population.Sample;
import org.tariffdesk.runs.Order;
import org.tariffdesk.runs.Populations;
import org.tariffdesk.runs.Runs;
import org.tariffdesk.server.Server;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.Words;
import org.tariffdesk.testing.Http;
import org.tariffdesk.testing.Servers;

/** Run by {@code benchmarks/accounts}. Numbers are in order, as in an extract; names and addresses are random. */
public final class AccountsBenchmark {
    private static final int WARM_UP = 300;
    private static final int TIMED = 1000;
    private static final List<String> SYLLABLES =
            List.of("ba", "ce", "di", "fo", "gu", "ha", "ke", "li", "mo", "nu", "pa", "re", "si", "to", "vu", "wa");

    private AccountsBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path folder = Files.createDirectories(Path.of(args[0]));
        int count = Integer.parseInt(args[1]);
        Path file = folder.resolve("accounts.csv");
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(
                    "Account,Name,Address,Rate,Bill group,Supply,Since,Supplier,Billing option,Interval meter,Yearly usage\n");
            for (int i = 0; i < count; i++) {
                out.write(row(i));
            }
        }
        try (Server server = Servers.demo(folder.resolve("home"));
                InputStream in = Files.newInputStream(file)) {
            long start = System.nanoTime();
            Imports imports = server.service(Imports.class);
            Imports.Progress job = imports.start("registrar", "accounts.csv", in, false);
            for (int second = 0; !job.finished(); second++) {
                Thread.sleep(1000);
                job = imports.get(job.id());
                if (second % 15 == 0) {
                    System.err.println(second + " s: " + job.percent() + "%. " + job.summary());
                }
            }
            System.out.printf(
                    "Import: %d s in a heap of %d MB. %s %s Database: %d MB%n",
                    (System.nanoTime() - start) / 1_000_000_000,
                    Runtime.getRuntime().maxMemory() >> 20,
                    job.summary(),
                    job.problems(),
                    Files.size(folder.resolve("home/tariffdesk.mv.db")) >> 20);
            Http agent = new Http(server).signIn("agent", Servers.PASSWORD);
            time(
                    "Search by number",
                    agent,
                    count,
                    i -> "/accounts?text=" + number(i).substring(0, 8));
            time("Search by name prefix", agent, count, i -> "/accounts?text=" + name(i).substring(0, 2 + i % 5));
            time("Account page", agent, count, i -> "/accounts/" + number(i));

            User analyst = server.service(Users.class).get("analyst");
            Runs runs = server.service(Runs.class);
            long population = server.service(Populations.class)
                    .sample(analyst, new Sample(count, 1, Schedule.AIC_1))
                    .id();
            long run = runs.start(analyst, Order.comparing(population, 1, 2027)).id();
            while (runs.get(run).done() == 0 && runs.get(run).status().active()) {
                Thread.sleep(200);
            }
            time(
                    "Account page during a simulation of as many",
                    agent,
                    count,
                    i -> "/accounts/" + number(count - 1 - i),
                    () -> runs.get(run).status().active());
        }
    }

    private static void time(String what, Http agent, int count, IntFunction<String> path) {
        time(what, agent, count, path, () -> true);
    }

    /** Stops early once {@code going} is false. */
    private static void time(String what, Http agent, int count, IntFunction<String> path, BooleanSupplier going) {
        Random random = new Random(what.hashCode());
        long[] nanos = new long[TIMED];
        for (int i = -WARM_UP; i < TIMED && going.getAsBoolean(); i++) {
            long start = System.nanoTime();
            HttpResponse<String> response = agent.get(path.apply(random.nextInt(count)));
            nanos[Math.max(i, 0)] = System.nanoTime() - start;
            if (response.statusCode() != 200 || !response.body().contains("/accounts/2")) {
                throw new IllegalStateException(response.uri() + " found no account");
            }
        }
        nanos = Arrays.stream(nanos).filter(taken -> taken > 0).sorted().toArray();
        System.out.printf(
                "%s: median %.1f ms, 95th percentile %.1f ms, of %d requests%n",
                what, nanos[nanos.length / 2] / 1e6, nanos[nanos.length * 95 / 100] / 1e6, nanos.length);
    }

    private static String row(int i) {
        Random random = new Random(i * 7919L + 1);
        String supply = random.nextInt(3) == 0 ? "RES,%s,900000002,Dual billing" : "BGS,%s,,";
        return String.join(
                        ",",
                        number(i),
                        name(i),
                        1 + random.nextInt(9999) + " " + word(random, 3) + " Street",
                        random.nextInt(8) == 0 ? "DS-2" : "DS-1",
                        Integer.toString(1 + random.nextInt(21)),
                        supply.formatted(Servers.TODAY.minusDays(random.nextInt(2000))),
                        random.nextBoolean() ? "yes" : "no",
                        Integer.toString(3000 + random.nextInt(20_000)))
                + "\n";
    }

    private static String number(int i) {
        return Long.toString(2_000_000_000L + 7L * i);
    }

    private static String name(int i) {
        Random random = new Random(i * 104_729L);
        return word(random, 3) + " " + word(random, 4);
    }

    private static String word(Random random, int syllables) {
        return Words.capitalized(random.ints(syllables, 0, 1 << 20)
                .mapToObj(n -> SYLLABLES.get(n % 1021 % SYLLABLES.size()))
                .collect(joining()));
    }
}
