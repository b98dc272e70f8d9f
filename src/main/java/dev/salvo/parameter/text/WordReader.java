package dev.salvo.parameter.text;

import dev.salvo.parameter.text.WordFormat.Unit;
import dev.salvo.system.Bytes;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads quoted words byte for byte, each row as soon as its end has arrived.
 *
 * <p>Blanks and newlines separate words. {@code '…'} and {@code "…"} group text within one line, and hold no escapes.
 * Outside them a backslash makes the next byte text. Every fault is a {@link UsageException} that names the line.
 */
public final class WordReader {
    /** Stands between the words of one row. No word can hold it. */
    public static final char WORD_SEPARATOR = '\0';

    private static final int END = -1;

    private final InputStream in;
    private final String file;
    private final Unit unit;
    private final byte @Nullable [] endWord;

    private final byte[] chunk = new byte[64 << 10];
    private int position;
    private int limit;
    private int current;
    private int previous;
    private long lineNumber = 1;
    private boolean hasEnded;

    private byte[] row = new byte[256];
    private int length;
    private boolean isFirstWordOfLine = true;

    /** {@code file} is the name for messages, or {@link TextFiles#STDIN}. The caller closes {@code in}. */
    public WordReader(InputStream in, String file, WordFormat format) {
        this.in = in;
        this.file = file;
        this.unit = format.unit();
        this.endWord = format.endWord() == null ? null : Bytes.encode(format.endWord());
    }

    /** The words of the next row, joined by {@link #WORD_SEPARATOR}; null after the last row. */
    public byte @Nullable [] nextRow() {
        length = 0;
        if (!readWord()) {
            return null;
        }
        while (unit == Unit.WORDS_OF_LINE && (current != '\n' || isBlank(previous))) {
            int before = length;
            append(WORD_SEPARATOR);
            if (!readWord()) {
                length = before;
                break;
            }
        }
        return Arrays.copyOf(row, length);
    }

    /** Appends a word to the row, and reads the byte that ends it. False if the input has no more words. */
    private boolean readWord() {
        do {
            advance();
        } while (isSpace(current));
        int start = length;
        boolean hasQuotes = false;
        for (; current != END && current != '\n' && !(isBlank(current) && unit != Unit.LINE); advance()) {
            if (current == '\'' || current == '"') {
                hasQuotes = true;
                readQuoted();
            } else if (current != '\\' || advance() != END) {
                append(current);
            }
        }
        // As in xargs, the very last bytes of the input are the end word only if they are a line of their own.
        if ((current != END || isFirstWordOfLine) && isEndWord(start)) {
            hasEnded = true;
            return false;
        }
        isFirstWordOfLine = current == '\n';
        return length > start || hasQuotes;
    }

    private void readQuoted() {
        int quote = current;
        while (advance() != quote) {
            if (current == '\n' || current == END) {
                throw fault("a " + (quote == '"' ? "double" : "single") + " quote is not closed. Put a backslash"
                        + " before it, or use -0 or -d '\\n', with which quotes are plain text.");
            }
            append(current);
        }
    }

    private boolean isEndWord(int start) {
        return endWord != null && Arrays.equals(row, start, length, endWord, 0, endWord.length);
    }

    private void append(int b) {
        if (length == LineReader.MAX_LINE_BYTES) {
            throw fault("longer than the limit of 16 MiB a " + (unit == Unit.WORD ? "word" : "line")
                    + ". Check what separates the values.");
        } else if (length == row.length) {
            row = Arrays.copyOf(row, 2 * length);
        }
        row[length++] = (byte) b;
    }

    /** Makes the next byte the current one, and returns it. */
    private int advance() {
        lineNumber += current == '\n' ? 1 : 0;
        previous = current;
        current = !hasEnded && (position < limit || fill()) ? chunk[position++] & 0xff : END;
        if (current == 0) {
            throw fault("a NUL byte, which no command can be given. To read values that NULs separate, add -0.");
        }
        return current;
    }

    private boolean fill() {
        try {
            position = 0;
            limit = in.read(chunk, 0, chunk.length);
            hasEnded = limit < 0;
            return !hasEnded;
        } catch (IOException e) {
            throw InputMessages.unreadable(file, e);
        }
    }

    private UsageException fault(String causeAndRemedy) {
        return InputMessages.fault(file, lineNumber, causeAndRemedy);
    }

    private static boolean isBlank(int b) {
        return b == ' ' || b == '\t';
    }

    /** CR, form feed and vertical tab are skipped before a word, though they do not end one. */
    private static boolean isSpace(int b) {
        return b == ' ' || (b >= '\t' && b <= '\r');
    }
}
