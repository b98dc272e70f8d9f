package dev.salvo.parameter.text;

import dev.salvo.system.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.HexFormat;

/** Decodes a stream as it arrives. An invalid byte is an error that names its line, not a replacement character. */
public final class TextDecoder {
    private static final int CHUNK = 8192;

    /** What to do with bytes that are invalid in the charset. */
    public enum OnInvalidBytes {
        REFUSE,
        /** Keep them, escaped as {@link Bytes} does. */
        KEEP,
        /** Switch to Windows-1252, provided that the text so far was ASCII, which is the same in both. */
        TRY_WINDOWS_1252
    }

    private final InputStream in;
    private final String file;
    private final OnInvalidBytes onInvalidBytes;
    private final ByteBuffer bytes = ByteBuffer.allocate(CHUNK).flip();
    private final CharBuffer chars = CharBuffer.allocate(2 * CHUNK);
    private CharsetDecoder decoder;
    private boolean hasEnded;
    private boolean isAscii = true;
    private char previous;
    private long line = 1;
    private long guessedAtLine;

    public TextDecoder(InputStream in, String file, Charset charset, OnInvalidBytes onInvalidBytes) {
        this.in = in;
        this.file = file;
        this.decoder = charset.newDecoder();
        this.onInvalidBytes = onInvalidBytes;
    }

    /** The line that showed the file not to be UTF-8, or 0. */
    public long guessedAtLine() {
        return guessedAtLine;
    }

    /** The next piece of text, in whole characters; empty at the end. An error comes after the text before it. */
    public String next() throws IOException {
        while (true) {
            CoderResult result = decoder.decode(bytes, chars.clear(), hasEnded);
            if (chars.position() > 0) {
                return countLines(chars.flip().toString());
            } else if (result.isError() && onInvalidBytes == OnInvalidBytes.KEEP) {
                return countLines(Bytes.decode(new byte[] {bytes.get()}));
            } else if (result.isError()) {
                guessOrRefuse();
            } else if (hasEnded) {
                return "";
            } else {
                bytes.compact();
                int length = in.read(bytes.array(), bytes.position(), bytes.remaining());
                hasEnded = length < 0;
                bytes.position(bytes.position() + Math.max(0, length)).flip();
            }
        }
    }

    private void guessOrRefuse() {
        if (onInvalidBytes == OnInvalidBytes.TRY_WINDOWS_1252 && isAscii && guessedAtLine == 0) {
            guessedAtLine = line;
            decoder = Charset.forName("windows-1252").newDecoder();
            return;
        }
        String expected = guessedAtLine == 0 ? "not " + decoder.charset().name() : "neither UTF-8 nor Windows-1252";
        throw InputMessages.fault(
                file,
                line,
                "the byte 0x" + HexFormat.of().toHexDigits(bytes.get(bytes.position())) + " is " + expected
                        + ". Save the file as UTF-8, or name its encoding with --encoding"
                        + " (utf-8 passes stray bytes on as they are).");
    }

    private String countLines(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '\r' || (c == '\n' && previous != '\r')) {
                line++;
            }
            isAscii &= c < 0x80;
            previous = c;
        }
        return text;
    }
}
