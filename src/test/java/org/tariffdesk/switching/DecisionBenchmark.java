package org.tariffdesk.switching;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.tariffdesk.access.ApiTokens;
import org.tariffdesk.access.Role;
import org.tariffdesk.access.Users;
import org.tariffdesk.engine.Desk;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.question.Explanation;
import org.tariffdesk.question.Inquiry;
import org.tariffdesk.question.Json;
import org.tariffdesk.question.ReplyWriter;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.server.Server;
import org.tariffdesk.table.Row;
import org.tariffdesk.tariff.Account;
import org.tariffdesk.tariff.Occasion;
import org.tariffdesk.tariff.Schedule;
import org.tariffdesk.tariff.Supply;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.testing.Servers;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Decisions a second on every core, with varied requests and no cache of answers. {@code benchmarks/decisions} runs it. */
public final class DecisionBenchmark {
    private static final int REQUESTS = 4096;
    private static final int CORES = Runtime.getRuntime().availableProcessors();
    private static final int CALLERS = 8;
    private static final Duration MEASURED = Duration.ofSeconds(10);
    private static final Duration SERVING = Duration.ofSeconds(90);
    private static final Rulebook RULEBOOK = Rulebook.shipped();

    private record Speed(long aSecond, double medianMillis, double p99Millis) {
        @Override
        public String toString() {
            return "%,d a second, median %.2f ms, 99th percentile %.2f ms".formatted(aSecond, medianMillis, p99Millis);
        }
    }

    private DecisionBenchmark() {}

    /** Writes the table, the requests, their answers and the rate to {@code args[0]}, for the rival engine. */
    public static void main(String[] args) throws IOException {
        Random random = new Random(1);
        List<SwitchFacts.Path> paths = Stream.generate(() -> path(random))
                .filter(DecisionBenchmark::covered)
                .limit(REQUESTS)
                .toList();
        Speed table = measure(CORES, Duration.ofSeconds(15), i -> route(paths.get(i)));
        System.out.println("Switching paths, with the reason: " + table);
        Files.writeString(Path.of(args[0]), Json.text(forRival(paths, table)));

        List<String> requests =
                Stream.generate(() -> request(random)).limit(REQUESTS).toList();
        Desk desk = new Desk(RULEBOOK, Servers.TODAY, Attachments.NONE);
        System.out.println("The switch question, JSON to JSON: "
                + measure(CORES, Duration.ofSeconds(20), i -> Json.text(ReplyWriter.json(desk.ask(requests.get(i))))));

        Path home = Files.createTempDirectory(Path.of(args[0]).getParent(), "home");
        try (Server server = Servers.start(home, false, Clock.systemUTC())) {
            Users users = server.service(Users.class);
            users.add("admin", "agent", Set.of(Role.AGENT), Servers.PASSWORD, false);
            String token = server.service(ApiTokens.class).issue(users.get("agent"), "Benchmark");
            URL url = server.address().resolve("/api/v1/questions/switch").toURL();
            System.setProperty("http.maxConnections", String.valueOf(CALLERS));
            // On few cores the JIT compiler takes one to itself at first, so each stretch is shown.
            for (long second = 0; second < SERVING.toSeconds(); second += MEASURED.toSeconds()) {
                System.out.println("The same over HTTP from " + CALLERS + " callers, each stored, from second " + second
                        + ": " + measure(CALLERS, Duration.ZERO, i -> post(url, token, requests.get(i))));
            }
        }
    }

    private static SwitchFacts.Path path(Random random) {
        Occasion at = new Occasion(
                pick(random, Schedule.values()), LocalDate.of(2009, 1, 1).plusDays(random.nextInt(6500)));
        return new SwitchFacts.Path(at, pick(random, Supply.values()), pick(random, Supply.values()));
    }

    private static boolean covered(SwitchFacts.Path path) {
        try {
            route(path);
            return true;
        } catch (TariffException e) {
            return false;
        }
    }

    private static SwitchFacts.Route route(SwitchFacts.Path path) {
        var inquiry = new Inquiry(
                RULEBOOK, path.at(), Account.builder().build(), Attachments.NONE, row -> {}, new Explanation());
        return SwitchingRules.run(inquiry, path).one(SwitchFacts.Route.class);
    }

    private static String request(Random random) {
        LocalDate on = LocalDate.of(2024, 1, 1).plusDays(random.nextInt(700));
        String[] supplies = {"BGS", "RTP", "RES"};
        return """
                {"question":"switch","on":"%s","rate":"DS-%d","intervalMeter":%b,"annualKwh":%d,"billGroup":%d,\
                "supply":"%s","since":"%s","to":"%s"}""".formatted(
                        on,
                        1 + random.nextInt(2),
                        random.nextBoolean(),
                        random.nextInt(40_000),
                        1 + random.nextInt(21),
                        pick(random, supplies),
                        on.minusDays(random.nextInt(900)),
                        pick(random, supplies));
    }

    private static void post(URL url, String token, String request) {
        try {
            var call = (HttpURLConnection) url.openConnection();
            call.setDoOutput(true);
            call.setRequestProperty("Authorization", "Bearer " + token);
            call.setRequestProperty("Content-Type", "application/json");
            call.getOutputStream().write(request.getBytes(UTF_8));
            // Throws unless the reply is an answer.
            try (InputStream reply = call.getInputStream()) {
                reply.readAllBytes();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ObjectNode forRival(List<SwitchFacts.Path> paths, Speed rate) {
        ObjectNode all = Json.NODES.objectNode().put("aSecond", rate.aSecond());
        ArrayNode rows = all.putArray("rows");
        for (Row row : RULEBOOK.tables().get("Switching paths").rows()) {
            ObjectNode cells = rows.addObject();
            row.template()
                    .columns()
                    .forEach(column -> cells.put(column.name(), row.get(column).text()));
        }
        ArrayNode cases = all.putArray("cases");
        for (SwitchFacts.Path path : paths) {
            SwitchFacts.Route route = route(path);
            cases.addObject()
                    .put("schedule", path.at().scheduleName().label())
                    .put("day", path.at().on().toEpochDay())
                    .put("from", path.from().label())
                    .put("to", path.to().label())
                    .put("rule", route.reason().rule())
                    .put("timing", route.timing().label());
        }
        return all;
    }

    private static Speed measure(int threads, Duration warmUp, IntConsumer work) {
        times(threads, warmUp, work);
        long[] nanos = times(threads, MEASURED, work);
        return new Speed(
                nanos.length / MEASURED.toSeconds(),
                nanos[nanos.length / 2] / 1e6,
                nanos[(int) (nanos.length * 0.99)] / 1e6);
    }

    /** How long each call took, shortest first. */
    private static long[] times(int threads, Duration length, IntConsumer work) {
        long end = System.nanoTime() + length.toNanos();
        Function<Integer, LongStream> loop = first -> {
            LongStream.Builder taken = LongStream.builder();
            long now = System.nanoTime();
            for (int i = first; now < end; i++) {
                long began = now;
                work.accept(i % REQUESTS);
                now = System.nanoTime();
                taken.add(now - began);
            }
            return taken.build();
        };
        return IntStream.range(0, threads)
                .mapToObj(thread -> CompletableFuture.supplyAsync(
                        () -> loop.apply(thread * REQUESTS / threads), task -> new Thread(task, "caller").start()))
                .toList()
                .stream()
                .flatMapToLong(CompletableFuture::join)
                .sorted()
                .toArray();
    }

    private static <T> T pick(Random random, T[] choices) {
        return choices[random.nextInt(choices.length)];
    }
}
