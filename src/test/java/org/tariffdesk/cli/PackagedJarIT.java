package org.tariffdesk.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar has a class loader of its own, which the other tests never meet. */
class PackagedJarIT {
    @Test
    void compilesAndChecksTheRulebookWithAnEmptyCache(@TempDir Path cache) throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        var command = new ProcessBuilder(
                java, "-XX:TieredStopAtLevel=1", "-jar", "target/tariffdesk.jar", "tables", "check", "decision-tables");
        command.environment().put("TARIFFDESK_CACHE", cache.toString());
        Process process = command.redirectErrorStream(true).start();

        String output = new String(process.getInputStream().readAllBytes(), UTF_8);

        assertThat(process.waitFor()).as(output).isZero();
        assertThat(output).contains("No faults.");
    }
}
