package org.tariffdesk.governance;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.tariffdesk.question.Attachments;

/** A file sent with a request, which names it by its form part or by its own name. It is kept compressed. */
@SuppressWarnings("ArrayRecordComponent") // Copying megabytes into a list would buy nothing.
public record SentFile(String part, String name, byte[] gzipped) {
    public static SentFile of(String part, String name, InputStream content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (content;
                OutputStream out = new GZIPOutputStream(bytes)) {
            content.transferTo(out);
        }
        return new SentFile(part, name, bytes.toByteArray());
    }

    public static Attachments attachments(List<SentFile> files) {
        Map<String, List<Attachments.Source>> byName = new HashMap<>();
        for (SentFile file : files) {
            var source = new Attachments.Source(
                    file.name(), () -> new GZIPInputStream(new ByteArrayInputStream(file.gzipped())));
            Stream.of(file.part(), file.name())
                    .distinct()
                    .forEach(name -> byName.computeIfAbsent(name, key -> new ArrayList<>())
                            .add(source));
        }
        return Attachments.uploaded(byName);
    }
}
