package org.tariffdesk.rulebook;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tariffdesk.table.Tables;
import org.tariffdesk.testing.Ask;
import org.tariffdesk.testing.Edits;
import org.tariffdesk.workbook.Shipped;

/** A server compiles drafts for months without a restart, so a discarded one must leave nothing behind. {@code -Dmemory.drafts=N} compiles more of them. */
class DraftMemoryTest {
    private static final long MEGABYTE = 1 << 20;
    private static final int WARM = 12;
    private static final int DRAFTS = Integer.getInteger("memory.drafts", 36);
    // A figure from each topic. Most drafts change the smaller ones, which keeps the test short.
    private static final List<List<String>> CELLS = List.of(
            List.of("SS-01", "Smallest peak"),
            List.of("DM-01", "Demand limit"),
            List.of("SS-01", "Smallest peak"),
            List.of("GN-01", "Generator threshold"),
            List.of("SS-01", "Smallest peak"),
            List.of("MM-02", "Yearly usage at most"));

    @Test
    void draftsFitInAGigabyteAndTheirClassesAreUnloaded() throws IOException {
        assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(1024 * MEGABYTE);
        // Figures that no earlier run has left in the disk cache, so that every draft is really compiled.
        long run = System.currentTimeMillis();
        List<String> requests = Files.readAllLines(Path.of("examples", "questions.jsonl"));
        Ask.SHIPPED.compiled();

        IntStream.range(0, WARM).forEach(draft -> compileAndUse(draft, run, requests));
        long[] early = settled();
        IntStream.range(WARM, DRAFTS).forEach(draft -> compileAndUse(draft, run, requests));
        long[] late = settled();

        System.out.printf(
                "After " + WARM + " and " + DRAFTS
                        + " drafts: %d and %d classes, %d and %d MB of class metadata, %d and %d MB of heap%n",
                early[0],
                late[0],
                early[1] / MEGABYTE,
                late[1] / MEGABYTE,
                early[2] / MEGABYTE,
                late[2] / MEGABYTE);
        // The drafts in between define over 1,500 classes.
        assertThat(late[0] - early[0]).isLessThan(300);
        assertThat(late[1] - early[1]).isLessThan(3 * MEGABYTE);
        assertThat(late[2] - early[2]).isLessThan(15 * MEGABYTE);
    }

    private static void compileAndUse(int draft, long run, List<String> requests) {
        List<String> cell = CELLS.get(draft % CELLS.size());
        Tables tables = Edits.set(Shipped.tables(), cell.get(0), cell.get(1), (2000 + draft) + "." + run);

        Rulebook rulebook = Rulebook.of(tables).compiled();

        assertThat(requests).allMatch(request -> Ask.reply(rulebook, request).has("answer"));
    }

    /** Loaded classes, class metadata and heap, once the garbage is gone. */
    private static long[] settled() {
        // The serial collector leaves some dead objects in place, except on every fourth pass.
        long heap = Long.MAX_VALUE;
        for (int pass = 0; pass < 5; pass++) {
            System.gc();
            heap = Math.min(
                    heap,
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
        }
        long metadata = ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getName().equals("Metaspace"))
                .map(MemoryPoolMXBean::getUsage)
                .mapToLong(usage -> usage.getUsed())
                .sum();
        return new long[] {ManagementFactory.getClassLoadingMXBean().getLoadedClassCount(), metadata, heap};
    }
}
