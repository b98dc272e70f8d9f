package dev.salvo.parameter.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds out what encoding a file declares, or the user names. */
public final class Encodings {
    /** The most bytes that {@link #takeByteOrderMark} pushes back. */
    public static final int BOM_BYTES = 4;

    private Encodings() {}

    public static Charset named(String name) {
        try {
            return Charset.forName(javaName(name));
        } catch (IllegalArgumentException e) {
            throw new UsageException(
                            "unknown --encoding " + Excerpt.quoted(name)
                                    + ". Try utf-8, utf-16le, windows-1252, iso-8859-15, macroman or shift_jis.",
                            e)
                    .about("--encoding");
        }
    }

    private static String javaName(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "utf-8-sig" -> "UTF-8";
            // Java takes these two for IBM's code pages, which lack characters of the Windows ones that people mean.
            case "cp932" -> "windows-31j";
            case "cp949" -> "x-windows-949";
            default -> name.replace("latin-", "latin");
        };
    }

    /** Removes a byte order mark and returns its charset. It never waits for a byte beyond the first line. */
    public static @Nullable Charset takeByteOrderMark(PushbackInputStream in) throws IOException {
        if (take(in, 0xEF, 0xBB, 0xBF)) {
            return UTF_8;
        } else if (take(in, 0xFF, 0xFE)) {
            return take(in, 0, 0) ? Charset.forName("UTF-32LE") : UTF_16LE;
        } else if (take(in, 0xFE, 0xFF)) {
            return UTF_16BE;
        }
        return take(in, 0, 0, 0xFE, 0xFF) ? Charset.forName("UTF-32BE") : null;
    }

    /** Removes these bytes if the stream starts with them. */
    public static boolean take(PushbackInputStream in, int... expected) throws IOException {
        for (int matched = 0; matched < expected.length; matched++) {
            int next = in.read();
            if (next != expected[matched]) {
                if (next >= 0) {
                    in.unread(next);
                }
                for (int i = matched - 1; i >= 0; i--) {
                    in.unread(expected[i]);
                }
                return false;
            }
        }
        return true;
    }

    /** Wraps a stream so that it is not read past its end: a terminal would want a second Ctrl+D. */
    public static PushbackInputStream peekable(InputStream in) {
        return new PushbackInputStream(in, BOM_BYTES) {
            private boolean hasEnded;

            @Override
            public int read() throws IOException {
                return isDrained() ? -1 : noteEnd(super.read());
            }

            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                // The superclass would go on to wait for more bytes than were pushed back.
                int wanted = pos < buf.length ? Math.min(length, buf.length - pos) : length;
                return isDrained() ? -1 : noteEnd(super.read(target, offset, wanted));
            }

            private boolean isDrained() {
                return hasEnded && pos == buf.length;
            }

            private int noteEnd(int result) {
                hasEnded |= result < 0;
                return result;
            }
        };
    }
}
