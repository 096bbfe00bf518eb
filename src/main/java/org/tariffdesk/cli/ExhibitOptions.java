package org.tariffdesk.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.exhibit.Choices;
import org.tariffdesk.exhibit.Exhibits;
import org.tariffdesk.simulation.ProfileImpact;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Vocabulary;
import picocli.CommandLine.Option;

/** What {@code simulate} lets the analyst set in the exhibits. */
final class ExhibitOptions {
    @Option(
            names = "--sizes",
            paramLabel = "RATE=SIZES",
            description = "A class's typical bills, such as DS-1=500,1000 or 'DS-3=200 kW at 40%%'.")
    private Map<String, String> sizes = new HashMap<>();

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description = "The typical bills' rate zone. Default: the most affected.")
    private String zone = "";

    @Option(
            names = "--voltage",
            paramLabel = "VOLTAGE",
            description = "The typical bills' voltage. Default: secondary.")
    private String voltage = "";

    @Option(
            names = "--bills-from",
            paramLabel = "MONTH",
            description = "The typical bills' first month. Default: the change's.")
    private String billsFrom = "";

    @Option(
            names = "--delivery",
            split = ",",
            paramLabel = "N",
            description =
                    "For Rider PER's profiles, in place of the rulebook's: $ a month, summer ¢/kWh, non-summer ¢/kWh.")
    private @Nullable List<BigDecimal> delivery;

    @Option(names = "--draft-delivery", split = ",", paramLabel = "N", description = "The same, if the draft's differ.")
    private @Nullable List<BigDecimal> draftDelivery;

    @Option(
            names = "--no-exhibits",
            description = "Leave out exhibits.pdf and exhibits.xlsx, which take a few seconds.")
    private boolean without;

    /** Writes the two files or, if they are not wanted, takes away an earlier run's. */
    void write(Exhibits exhibits, WorkFolder work, Path out) throws IOException {
        for (Map.Entry<String, Supplier<byte[]>> file : Map.<String, Supplier<byte[]>>of(
                        "exhibits.xlsx", exhibits::workbook, "exhibits.pdf", exhibits::pdf)
                .entrySet()) {
            if (without) {
                Files.deleteIfExists(out.resolve(file.getKey()));
            } else {
                Files.move(
                        Files.write(work.scratch(file.getKey()), file.getValue().get()),
                        out.resolve(file.getKey()),
                        StandardCopyOption.ATOMIC_MOVE);
            }
        }
    }

    Choices choices(Vocabulary vocabulary) {
        Map<String, String> typed = new HashMap<>(Map.of("zone", zone, "voltage", voltage, "billsFrom", billsFrom));
        sizes.forEach((rate, text) -> typed.put(Choices.SIZES + rate, text));
        Choices read;
        try {
            read = Choices.read(typed, vocabulary);
        } catch (TariffException bad) {
            throw TariffException.invalid(
                    "--"
                            + requireNonNull(bad.field())
                                    .replace(Choices.SIZES, "sizes ")
                                    .replace("billsFrom", "bills-from"),
                    bad.problem());
        }
        ProfileImpact.Delivery before = delivery("--delivery", delivery);
        return read.withDelivery(before, draftDelivery == null ? before : delivery("--draft-delivery", draftDelivery));
    }

    private static ProfileImpact.@Nullable Delivery delivery(String option, @Nullable List<BigDecimal> given) {
        if (given != null && (given.size() != 3 || given.stream().anyMatch(charge -> charge.signum() < 0))) {
            throw TariffException.invalid(option, "Give three charges, such as 12.50,4.9,2.8.");
        }
        return given == null ? null : new ProfileImpact.Delivery(given.get(0), given.get(1), given.get(2));
    }
}
