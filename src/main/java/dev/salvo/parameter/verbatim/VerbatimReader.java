package dev.salvo.parameter.verbatim;

import dev.salvo.parameter.text.InputMessages;
import dev.salvo.parameter.text.LineReader;
import dev.salvo.system.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads the texts between delimiters, each as soon as its delimiter has arrived. */
public final class VerbatimReader {
    private static final int CHUNK = 64 << 10;

    private final InputStream in;
    private final String file;
    private final boolean readsParagraphs;
    private final byte[] delimiter;
    private final byte[] chunk = new byte[CHUNK];
    private int position;
    private int limit;
    private byte[] line = new byte[256];
    private long lineNumber;

    /**
     * @param file the name for messages. The caller closes {@code in}
     * @param delimiter see {@link VerbatimFormat#delimiter}
     */
    public VerbatimReader(InputStream in, String file, String delimiter) {
        this.in = in;
        this.file = file;
        this.readsParagraphs = delimiter.isEmpty();
        this.delimiter = Bytes.encode(readsParagraphs ? "\n\n" : delimiter);
    }

    /** The next line without its delimiter, or null after the last. */
    public @Nullable String next() {
        lineNumber++;
        int length = 0;
        while (position < limit || fill()) {
            byte next = chunk[position++];
            if (readsParagraphs && length == 0 && next == '\n') {
                continue;
            } else if (length == line.length) {
                grow();
            }
            line[length++] = next;
            int end = length - delimiter.length;
            if (next == delimiter[delimiter.length - 1]
                    && end >= 0
                    && Arrays.equals(line, end, length, delimiter, 0, delimiter.length)) {
                return text(end);
            }
        }
        return length == 0 ? null : text(readsParagraphs && line[length - 1] == '\n' ? length - 1 : length);
    }

    private String text(int length) {
        String text = Bytes.decode(line, 0, length);
        if (text.indexOf('\0') >= 0) {
            throw InputMessages.fault(
                    file,
                    lineNumber,
                    "a NUL byte, which no command can be given. If NULs separate the values, add -0.");
        }
        return text;
    }

    private void grow() {
        if (line.length >= LineReader.MAX_LINE_BYTES) {
            throw InputMessages.fault(
                    file, lineNumber, "longer than the limit of 16 MiB a value. Check what separates the values.");
        }
        line = Arrays.copyOf(line, 2 * line.length);
    }

    private boolean fill() {
        try {
            position = 0;
            // A terminal gives more input after an end of file, so the first end is final.
            limit = limit < 0 ? limit : in.read(chunk);
            return limit > 0;
        } catch (IOException e) {
            throw InputMessages.unreadable(file, e);
        }
    }
}
