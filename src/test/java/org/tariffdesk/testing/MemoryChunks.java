package org.tariffdesk.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.tariffdesk.population.ChunkStore;
import org.tariffdesk.population.Population;
import org.tariffdesk.population.PopulationFiles;
import org.tariffdesk.population.Progress;
import org.tariffdesk.question.Attachments;
import org.tariffdesk.tariff.Vocabulary;

public final class MemoryChunks implements ChunkStore {
    private final Map<Integer, byte[]> chunks = new ConcurrentHashMap<>();

    /** From CSV texts, for 2025. */
    public static Population population(String... files) {
        List<Attachments.Source> sources = IntStream.range(0, files.length)
                .mapToObj(i -> new Attachments.Source(
                        "file" + (i + 1) + ".csv", () -> new ByteArrayInputStream(files[i].getBytes(UTF_8))))
                .toList();
        return PopulationFiles.read(
                sources, 2025, Vocabulary.BUILT_IN, new MemoryChunks(), Progress.NONE, warning -> {});
    }

    @Override
    public Optional<byte[]> get(int number) {
        return Optional.ofNullable(chunks.get(number));
    }

    @Override
    public void put(int number, byte[] bytes) {
        assertThat(chunks.put(number, bytes))
                .as("chunk %d is worked out once", number)
                .isNull();
    }

    public int size() {
        return chunks.size();
    }
}
