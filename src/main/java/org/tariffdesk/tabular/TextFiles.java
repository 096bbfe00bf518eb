package org.tariffdesk.tabular;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Decodes a text file: UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252. */
public final class TextFiles {
    private static final int PEEK = 4;

    private TextFiles() {}

    public static BufferedReader open(InputStream bytes) throws IOException {
        BufferedInputStream in = new BufferedInputStream(bytes);
        in.mark(PEEK);
        byte[] head = Arrays.copyOf(in.readNBytes(PEEK), PEEK);
        in.reset();
        Reader reader;
        Utf8OrWindows1252 decoder = new Utf8OrWindows1252();
        if ((head[0] == (byte) 0xff && head[1] == (byte) 0xfe) || (head[0] != 0 && head[1] == 0 && head[2] != 0)) {
            reader = new InputStreamReader(in, StandardCharsets.UTF_16LE);
        } else if ((head[0] == (byte) 0xfe && head[1] == (byte) 0xff) || (head[0] == 0 && head[1] != 0)) {
            reader = new InputStreamReader(in, StandardCharsets.UTF_16BE);
        } else {
            reader = new InputStreamReader(in, decoder);
        }
        BufferedReader text = new Decoded(reader, decoder);
        text.mark(1);
        if (text.read() != '\ufeff') {
            text.reset();
        }
        return text;
    }

    /** Whether any of the text so far was not Unicode, so that its code page is a guess. */
    static boolean isGuessed(BufferedReader text) {
        return text instanceof Decoded decoded && decoded.decoder.guessed;
    }

    private static final class Decoded extends BufferedReader {
        private final Utf8OrWindows1252 decoder;

        Decoded(Reader reader, Utf8OrWindows1252 decoder) {
            super(reader);
            this.decoder = decoder;
        }
    }

    /** Decides byte by byte, since a file's only accented letter may come long after any sample of it. */
    private static final class Utf8OrWindows1252 extends CharsetDecoder {
        private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
        private final CharsetDecoder utf8 = UTF_8.newDecoder();
        private boolean guessed;

        Utf8OrWindows1252() {
            super(UTF_8, 1, 1);
            onMalformedInput(CodingErrorAction.REPLACE);
        }

        @Override
        protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
            CoderResult result = utf8.decode(in, out, false);
            while (result.isError()) {
                if (!out.hasRemaining()) {
                    return CoderResult.OVERFLOW;
                }
                guessed = true;
                out.put(new String(new byte[] {in.get()}, WINDOWS_1252));
                result = utf8.decode(in, out, false);
            }
            return result;
        }
    }
}
