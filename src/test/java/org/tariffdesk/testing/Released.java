package org.tariffdesk.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.table.Tables;
import org.tariffdesk.workbook.TableFiles;

/** The workbooks of release 0.1.0. Their prices never change, so figures that are worked out from them stay right. */
public final class Released {
    public static final Path KEPT = Path.of("src/test/resources/released/0.1.0");
    public static final Tables TABLES = load();
    public static final Rulebook RULEBOOK = Rulebook.of(TABLES);

    private Released() {}

    private static Tables load() {
        try (FileSystem zip = FileSystems.newFileSystem(KEPT.resolve("workbooks.zip"))) {
            return TableFiles.load(zip.getPath("/")).sound();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
