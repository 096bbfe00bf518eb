package org.tariffdesk.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.springframework.util.FileSystemUtils;
import org.tariffdesk.population.BadPopulation;
import org.tariffdesk.population.ChunkStore;
import org.tariffdesk.population.Packed;
import org.tariffdesk.population.Population;
import org.tariffdesk.population.PopulationFiles;
import org.tariffdesk.table.Hashes;
import org.tariffdesk.tariff.TariffException;
import org.tariffdesk.tariff.Vocabulary;
import org.tariffdesk.workbook.Resources;

/** What a simulation has finished so far, kept beside its output so that the same command can go on after a stop. */
final class WorkFolder {
    private static final String NAME = ".unfinished";
    private static final String OPTION = "--population";

    private final Path folder;

    WorkFolder(Path out) {
        folder = out.resolve(NAME);
    }

    /** Reads and packs the population, unless an earlier run of the same files got that far. */
    Population population(Path files, int year, Vocabulary vocabulary, PrintWriter err) throws IOException {
        Path packed = only("population", stamp(files) + year + vocabulary.declarations() + vocabulary.facts());
        Path about = packed.resolve("about");
        ChunkStore chunks = ChunkStore.inFolder(packed);
        if (Files.exists(about)) {
            err.println("Resuming the run that was stopped.");
            return new Population(Packed.unpack(Files.readAllBytes(about), Population.About.class), chunks);
        }
        try {
            Population population = PopulationFiles.read(
                    PopulationFiles.sources(files, PopulationFiles.onDisk(files, OPTION)),
                    year,
                    vocabulary,
                    chunks,
                    new ProgressLines(err, "Read", 0),
                    warning -> err.println("Warning: " + warning));
            Files.move(
                    Files.write(packed.resolve("about.partial"), Packed.pack(population.about())),
                    about,
                    StandardCopyOption.ATOMIC_MOVE);
            return population;
        } catch (BadPopulation | TariffException e) {
            delete();
            throw e;
        }
    }

    /** {@code setting} names everything else that the results depend on. */
    ChunkStore results(Path files, String setting) throws IOException {
        return ChunkStore.inFolder(only("results", stamp(files) + setting + Resources.buildId()));
    }

    /** A file to write an output in before it takes its place. */
    Path scratch(String name) {
        return folder.resolve(name);
    }

    void delete() throws IOException {
        FileSystemUtils.deleteRecursively(folder);
    }

    /** Work for other inputs is of no use, and may be large. */
    private Path only(String kind, String inputs) throws IOException {
        Path wanted = folder.resolve(kind).resolve(Hashes.of(inputs));
        if (!Files.exists(wanted)) {
            FileSystemUtils.deleteRecursively(folder.resolve(kind));
        }
        return wanted;
    }

    private static String stamp(Path files) {
        return PopulationFiles.onDisk(files, OPTION).stream()
                .map(Path::toFile)
                .map(file -> file.getAbsolutePath() + " " + file.length() + " " + file.lastModified())
                .collect(joining("\n"));
    }
}
