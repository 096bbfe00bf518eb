package org.tariffdesk.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.time.Clock;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.server.Database;
import org.tariffdesk.server.OpenId;
import org.tariffdesk.server.Server;
import org.tariffdesk.server.Settings;
import org.tariffdesk.tariff.CentralTime;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What {@code demo} and {@code serve} share. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class ServeCommand implements Callable<Integer> {
    @Option(names = "--port", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    int port = 8080;

    @Mixin
    HomeOption home;

    @Spec
    private CommandSpec command;

    @Command(name = "demo", description = "Serves sample data on this machine only, with a sign-in for each role.")
    static final class Demo extends ServeCommand {
        @Override
        Settings settings(Clock clock) {
            return new Settings(
                    home.demo(),
                    new Database.InHome(),
                    InetAddress.getLoopbackAddress(),
                    port,
                    true,
                    Settings.SigningIn.USUAL,
                    clock);
        }
    }

    @Command(name = "serve", description = "Serves real data. The first start prints the admin's one-time password.")
    static final class Real extends ServeCommand {
        @Option(names = "--address", paramLabel = "IP", description = "Where to listen. Default: this machine only.")
        private InetAddress address = InetAddress.getLoopbackAddress();

        @Option(names = "--reset-admin", description = "Restore the user admin, with a new one-time password.")
        private boolean resetAdmin;

        @Option(
                names = "--database",
                paramLabel = "URL",
                description = "A PostgreSQL JDBC URL. Default: H2, in the home.")
        private @Nullable String url;

        @Override
        Settings settings(Clock clock) {
            Map<String, String> environment = System.getenv();
            Database database = url == null
                    ? new Database.InHome()
                    : new Database.Postgres(url, environment.getOrDefault("TARIFFDESK_DATABASE_PASSWORD", ""));
            var signingIn = new Settings.SigningIn(
                    environment.get("TARIFFDESK_ADMIN_PASSWORD"), resetAdmin, OpenId.from(environment));
            return new Settings(home.real(), database, address, port, false, signingIn, clock);
        }
    }

    abstract Settings settings(Clock clock);

    @Override
    public Integer call() throws IOException, InterruptedException {
        Settings settings = settings(Clock.system(CentralTime.ZONE));
        command.commandLine()
                .getErr()
                .println("Starting, with its data in "
                        + (settings.database() instanceof Database.InHome ? settings.home() : "PostgreSQL")
                        + ". The first start compiles the rules.");
        try (Server server = Server.start(settings)) {
            PrintWriter out = command.commandLine().getOut();
            out.println("Tariffdesk is at " + server.address());
            server.notices().forEach(out::println);
            server.awaitStop();
        }
        return 0;
    }
}
