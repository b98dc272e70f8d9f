package dev.salvo.parameter.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.system.Bytes;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Decodes a stream as it arrives. An invalid byte is an error that names its line, not a replacement character. */
public final class TextDecoder {
    private static final int CHUNK = 8192;
    /** How far to read beyond the first byte that is not UTF-8, before choosing an encoding. */
    private static final int READ_AHEAD = 256 << 10;
    /** How much decoded text to remember, since the word that holds an invalid byte may have begun in it. */
    private static final int RECENT_CHARS = 200;

    /** What to do with bytes that are invalid in the charset. */
    public enum OnInvalidBytes {
        REFUSE,
        /** Keep them, escaped as {@link Bytes} does. */
        KEEP,
        /** Switch to the encoding that they are in, if that is clear and the text so far was ASCII. */
        GUESS
    }

    private final InputStream in;
    private final String file;
    private final OnInvalidBytes onInvalidBytes;
    private ByteBuffer bytes = ByteBuffer.allocate(CHUNK).flip();
    private final CharBuffer chars = CharBuffer.allocate(2 * CHUNK);
    private CharsetDecoder decoder;
    private boolean hasEnded;
    private boolean isAscii = true;
    private char previous;
    private long line = 1;
    private long guessedAtLine;
    private String guessedName = "";
    private String recent = "";
    /** Set while the text is read as Windows-1252. Nearly any bytes are valid in that, so its words are checked. */
    private @Nullable EncodingGuess westernGuess;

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

    /** The name of the encoding that was chosen at {@link #guessedAtLine}. */
    public String guessedName() {
        return guessedName;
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
                readMore();
            }
        }
    }

    private void readMore() throws IOException {
        int start = bytes.compact().position();
        int length = in.read(bytes.array(), start, bytes.remaining());
        hasEnded = length < 0;
        bytes.position(start + Math.max(0, length)).flip();
        if (westernGuess != null) {
            addBytes(westernGuess, start);
            if (!westernGuess.isWestern()) {
                throw unclearEncoding(westernGuess);
            }
        }
    }

    private void guessOrRefuse() throws IOException {
        if (onInvalidBytes != OnInvalidBytes.GUESS) {
            throw invalidByte("not " + decoder.charset().name(), null);
        } else if (guessedAtLine > 0) {
            throw invalidByte("neither UTF-8 nor " + guessedName, null);
        }
        EncodingGuess guess = readAhead();
        if (!isAscii) {
            // Either encodings are mixed, or the first characters of another one were valid UTF-8 by chance.
            throw invalidByte("not UTF-8", guess.suggestion());
        }
        guessedAtLine = line;
        if (guess.isWestern()) {
            westernGuess = guess;
            guessedName = "Windows-1252";
            decoder = EncodingGuess.WINDOWS_1252.newDecoder();
            return;
        }
        LegacyEncoding encoding = guess.certainEncoding();
        if (encoding == null) {
            throw unclearEncoding(guess);
        }
        guessedName = encoding.label();
        decoder = encoding.charset().newDecoder();
    }

    private EncodingGuess readAhead() throws IOException {
        bytes = ByteBuffer.allocate(READ_AHEAD).put(bytes);
        if (!hasEnded) {
            bytes.position(bytes.position() + in.readNBytes(bytes.array(), bytes.position(), bytes.remaining()));
            hasEnded = bytes.hasRemaining();
        }
        bytes.flip();
        EncodingGuess guess = new EncodingGuess();
        byte[] before = recent.getBytes(UTF_8);
        guess.add(before, 0, before.length);
        addBytes(guess, 0);
        return guess;
    }

    private void addBytes(EncodingGuess guess, int start) {
        guess.add(bytes.array(), start, bytes.limit());
        if (hasEnded) {
            guess.endWord();
        }
    }

    private UsageException unclearEncoding(EncodingGuess guess) {
        return InputMessages.fault(
                file,
                guessedAtLine,
                "not UTF-8, and the text does not show its encoding for certain. " + remedy(guess.suggestion())
                        + ", as in --encoding Windows-1252.");
    }

    private UsageException invalidByte(String expected, @Nullable String suggestion) {
        return InputMessages.fault(
                file,
                line,
                "the byte 0x" + HexFormat.of().toHexDigits(bytes.get(bytes.position())) + " is " + expected + ". "
                        + remedy(suggestion) + " with --encoding (utf-8 passes stray bytes on as they are).");
    }

    private static String remedy(@Nullable String suggestion) {
        return (suggestion == null ? "Save" : suggestion + " Otherwise save")
                + " the file as UTF-8, or name its encoding";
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
        if (onInvalidBytes == OnInvalidBytes.GUESS) {
            String joined = text.length() < RECENT_CHARS ? recent + text : text;
            recent = joined.substring(Math.max(0, joined.length() - RECENT_CHARS));
        }
        return text;
    }
}
