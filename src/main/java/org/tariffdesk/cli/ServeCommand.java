package org.tariffdesk.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Clock;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.server.Server;
import org.tariffdesk.server.Settings;
import org.tariffdesk.tariff.CentralTime;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What {@code demo} and {@code serve} share. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class ServeCommand implements Callable<Integer> {
    @Option(names = "--port", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    int port = 8080;

    @Option(
            names = "--home",
            paramLabel = "DIR",
            description = "Where the data is kept. Default: a folder in ~/.tariffdesk.")
    private @Nullable Path home;

    @Spec
    private CommandSpec command;

    @Command(name = "demo", description = "Serves sample data on this machine only, with a sign-in for each role.")
    static final class Demo extends ServeCommand {
        @Override
        Settings settings(Clock clock) {
            return new Settings(home("demo"), InetAddress.getLoopbackAddress(), port, true, null, false, clock);
        }
    }

    @Command(name = "serve", description = "Serves real data. The first start prints the admin's one-time password.")
    static final class Real extends ServeCommand {
        @Option(names = "--address", paramLabel = "IP", description = "Where to listen. Default: this machine only.")
        private InetAddress address = InetAddress.getLoopbackAddress();

        @Option(names = "--reset-admin", description = "Restore the user admin, with a new one-time password.")
        private boolean resetAdmin;

        @Override
        Settings settings(Clock clock) {
            String password = System.getenv("TARIFFDESK_ADMIN_PASSWORD");
            return new Settings(home("data"), address, port, false, password, resetAdmin, clock);
        }
    }

    abstract Settings settings(Clock clock);

    Path home(String usual) {
        return home != null ? home : Path.of(System.getProperty("user.home"), ".tariffdesk", usual);
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Settings settings = settings(Clock.system(CentralTime.ZONE));
        command.commandLine()
                .getErr()
                .println("Starting, with its data in " + settings.home() + ". The first start compiles the rules.");
        try (Server server = Server.start(settings)) {
            PrintWriter out = command.commandLine().getOut();
            out.println("Tariffdesk is at " + server.address());
            server.notices().forEach(out::println);
            server.awaitStop();
        }
        return 0;
    }
}
