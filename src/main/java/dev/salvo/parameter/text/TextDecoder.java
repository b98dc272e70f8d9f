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

/** Decodes a stream as it arrives. Where other readers put in a replacement character, this one names the line. */
public final class TextDecoder {
    private static final int CHUNK = 8192;

    /** What to do about bytes that the charset has no meaning for. */
    public enum OnInvalidBytes {
        REFUSE,
        /** Carry them as {@link Bytes} does. */
        KEEP,
        /** Go on in Windows-1252, provided that all before was ASCII and so reads the same. */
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

    /** Some more text, never half a character; empty at the end. A fault comes after all the text before it. */
    public String next() throws IOException {
        while (true) {
            CoderResult result = decoder.decode(bytes, chars.clear(), hasEnded);
            if (chars.position() > 0) {
                return counted(chars.flip().toString());
            } else if (result.isError() && onInvalidBytes == OnInvalidBytes.KEEP) {
                return counted(Bytes.decode(new byte[] {bytes.get()}));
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

    private String counted(String text) {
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
