package dev.salvo.parameter.text;

import dev.salvo.system.Bytes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The values in one line at a time: its comment is removed first, and the rest is cut at each separator. */
final class LineValues {
    private final LineFormat format;
    private final byte[] separator;
    private byte[] line = new byte[0];
    private int start;
    /** Less than {@link #start} once the line has no more values. */
    private int end = -1;

    LineValues(LineFormat format) {
        this.format = format;
        this.separator = format.separator() == null ? new byte[0] : Bytes.encode(format.separator());
    }

    void begin(byte[] nextLine) {
        line = nextLine;
        start = 0;
        end = format.comments() ? endBeforeComment() : line.length;
    }

    /** The line's next value, or null after its last. */
    byte @Nullable [] next() {
        while (start <= end) {
            int from = start;
            int to = findSeparator();
            start = to + Math.max(1, separator.length);
            if (format.keepEmpty() || !isBlank(from, to)) {
                return to - from == line.length ? line : Arrays.copyOfRange(line, from, to);
            }
        }
        return null;
    }

    /** -1 if the line is only a comment, which is no value even where blank lines are. */
    private int endBeforeComment() {
        int textEnd = -1;
        for (int i = 0; i < line.length; i++) {
            if (line[i] == '#' && (i == 0 || isSpace(line[i - 1]))) {
                return textEnd;
            } else if (!isSpace(line[i])) {
                textEnd = i + 1;
            }
        }
        return line.length;
    }

    private int findSeparator() {
        int length = separator.length;
        for (int i = start; length > 0 && i + length <= end; i++) {
            if (line[i] == separator[0] && Arrays.equals(line, i, i + length, separator, 0, length)) {
                return i;
            }
        }
        return end;
    }

    private boolean isBlank(int from, int to) {
        for (int i = from; i < to; i++) {
            if (format.nulSeparated() || !isSpace(line[i])) {
                return false;
            }
        }
        return true;
    }

    private static boolean isSpace(byte b) {
        return b == ' ' || b == '\t';
    }
}
