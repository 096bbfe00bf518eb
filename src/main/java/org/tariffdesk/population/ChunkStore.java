package org.tariffdesk.population;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;

/** Numbered pieces of data, each stored whole or not at all. Any number of threads may use it. */
public interface ChunkStore {
    Optional<byte[]> get(int number);

    void put(int number, byte[] bytes);

    static ChunkStore inFolder(Path folder) throws IOException {
        Files.createDirectories(folder);
        return new ChunkStore() {
            @Override
            public Optional<byte[]> get(int number) {
                try {
                    return Optional.of(Files.readAllBytes(folder.resolve(Integer.toString(number))));
                } catch (NoSuchFileException e) {
                    return Optional.empty();
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }

            @Override
            public void put(int number, byte[] bytes) {
                try {
                    Path partial = Files.write(folder.resolve(number + ".partial"), bytes);
                    Files.move(partial, folder.resolve(Integer.toString(number)), StandardCopyOption.ATOMIC_MOVE);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        };
    }
}
