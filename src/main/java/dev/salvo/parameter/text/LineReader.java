package dev.salvo.parameter.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.system.Bytes;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads lines byte for byte, each as soon as its end has arrived. A gzip stream is unpacked first.
 *
 * <p>A line ends in LF or CRLF, and also in CR if the first line does. A byte order mark is dropped, and UTF-16 or
 * UTF-32 behind one becomes UTF-8. Every fault is a {@link UsageException} that names the file and the line.
 */
public final class LineReader {
    /** The longest line, and the longest record of a table. */
    public static final int MAX_LINE_BYTES = 16 << 20;

    private static final int CHUNK = 64 << 10;

    private enum LoneCr {
        UNDECIDED,
        ENDS_LINE,
        IS_TEXT
    }

    private final PushbackInputStream in;
    private final String file;
    private final LineFormat format;
    private final LineValues values;
    private @Nullable TextDecoder decoder;
    private boolean hasStarted;
    private byte[] chunk = new byte[CHUNK];
    private int position;
    private int limit;
    private LoneCr loneCr;
    private boolean isAfterCr;
    private long lineNumber;

    /** {@code file} is the name for messages, or {@link TextFiles#STDIN}. The caller closes {@code in}. */
    public LineReader(InputStream in, String file, LineFormat format) {
        this.in = Encodings.peekable(UnpackedInput.ofLines(in, file));
        this.file = file;
        this.format = format;
        this.values = new LineValues(format);
        this.loneCr = format.loneCrIsText() ? LoneCr.IS_TEXT : LoneCr.UNDECIDED;
    }

    /** The next line without its end, or the next piece of it if the format has a separator; null after the last. */
    public @Nullable String next() {
        byte[] line = nextBytes();
        return line == null ? null : Bytes.decode(line);
    }

    /** The number of the latest line, from 1. */
    public long lineNumber() {
        return lineNumber;
    }

    public byte @Nullable [] nextBytes() {
        try {
            byte[] value = values.next();
            while (value == null) {
                byte[] line = readLine();
                if (line == null) {
                    return null;
                }
                values.begin(line);
                value = values.next();
            }
            return value;
        } catch (IOException e) {
            throw InputMessages.unreadable(file, e);
        }
    }

    private byte @Nullable [] readLine() throws IOException {
        lineNumber++;
        skipLineFeedAfterCr();
        List<byte[]> pieces = new ArrayList<>(1);
        int length = 0;
        while (position < limit || fill()) {
            int end = findEnd();
            pieces.add(Arrays.copyOfRange(chunk, position, end));
            length += end - position;
            position = end;
            if (length > MAX_LINE_BYTES + 1) {
                throw tooLong();
            } else if (end < limit) {
                takeEnd();
                return joined(pieces, length);
            }
        }
        return length == 0 ? null : joined(pieces, length);
    }

    /**
     * Runs before the next line is read. Looking for the LF right after the CR would hold a line back until the next
     * byte arrives.
     */
    private void skipLineFeedAfterCr() throws IOException {
        if (isAfterCr && (position < limit || fill())) {
            boolean isCrLf = chunk[position] == '\n';
            position += isCrLf ? 1 : 0;
            if (loneCr == LoneCr.UNDECIDED) {
                loneCr = isCrLf ? LoneCr.IS_TEXT : LoneCr.ENDS_LINE;
            }
        }
        isAfterCr = false;
    }

    private int findEnd() {
        boolean endsAtLf = !format.nulSeparated();
        boolean endsAtCr = endsAtLf && loneCr != LoneCr.IS_TEXT;
        byte[] bytes = chunk;
        for (int i = position, end = limit; i < end; i++) {
            byte b = bytes[i];
            if (b <= '\r' && (b == 0 || (b == '\n' && endsAtLf) || (b == '\r' && endsAtCr))) {
                return i;
            }
        }
        return limit;
    }

    private void takeEnd() {
        byte end = chunk[position++];
        if (end == 0 && !format.nulSeparated()) {
            throw InputMessages.fault(
                    file,
                    lineNumber,
                    "a NUL byte, which no command can be given. `salvo run` reads values that NULs separate with -0,"
                            + " and UTF-16 with --encoding utf-16le. Or save the text as UTF-8.");
        }
        isAfterCr = end == '\r';
        if (end == '\n' && loneCr == LoneCr.UNDECIDED) {
            loneCr = LoneCr.IS_TEXT;
        }
    }

    private byte[] joined(List<byte[]> pieces, int length) {
        byte[] line = pieces.get(0);
        if (pieces.size() > 1) {
            ByteBuffer whole = ByteBuffer.allocate(length);
            pieces.forEach(whole::put);
            pieces.clear();
            line = whole.array();
        }
        int kept = length > 0 && line[length - 1] == '\r' && !format.nulSeparated() ? length - 1 : length;
        if (kept > MAX_LINE_BYTES) {
            throw tooLong();
        }
        return kept == length ? line : Arrays.copyOf(line, kept);
    }

    private UsageException tooLong() {
        return InputMessages.fault(
                file,
                lineNumber,
                "longer than the limit of 16 MiB a line. Check that the values are separated by "
                        + (format.nulSeparated() ? "NUL bytes, as -0 says." : "line ends."));
    }

    private boolean fill() throws IOException {
        if (!hasStarted) {
            hasStarted = true;
            decoder = format.nulSeparated() ? null : chooseDecoder();
        }
        position = 0;
        if (decoder == null) {
            limit = Math.max(0, in.read(chunk, 0, chunk.length));
        } else {
            chunk = Bytes.encode(decoder.next());
            limit = chunk.length;
        }
        return limit > 0;
    }

    private @Nullable TextDecoder chooseDecoder() throws IOException {
        Charset charset = Encodings.takeByteOrderMark(in);
        if (charset == null && format.encoding() != null) {
            charset = Encodings.named(format.encoding());
        }
        return charset == null || charset.equals(UTF_8)
                ? null
                : new TextDecoder(in, file, charset, TextDecoder.OnInvalidBytes.REFUSE);
    }
}
