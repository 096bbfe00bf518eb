package org.tariffdesk.testing;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import org.tariffdesk.cli.Main;

/** One run of the command line, in this JVM. */
public record Cli(int status, String out, String err) {
    public static Cli run(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Arrays.stream(args).map(Object::toString).toArray(String[]::new));
        return new Cli(status, out.toString(), err.toString());
    }
}
