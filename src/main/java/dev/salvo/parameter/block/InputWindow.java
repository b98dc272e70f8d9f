package dev.salvo.parameter.block;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;

/**
 * Gives the bytes of an input by offset, and reads them only when they are asked for. So a rule that looks at few bytes
 * reads little of a file, and waits for no more of a stream than it needs.
 */
abstract class InputWindow {
    /** In place of a byte: the input ends before that offset. */
    static final int END = -1;

    /** In place of an offset: the search found nothing. */
    static final long NONE = -1;

    static final long NO_LIMIT = Long.MAX_VALUE;

    /** Holds {@link #filled} bytes of the input, from the offset {@link #base}. */
    byte[] bytes = {};

    long base;
    int filled;

    /** Brings the byte at this offset into {@link #bytes}, or returns false if the input ends before it. */
    abstract boolean load(long offset) throws IOException;

    /** The length of the input. It is known only after a look past the end. */
    abstract long length();

    final boolean has(long offset) throws IOException {
        return (offset >= base && offset - base < filled) || load(offset);
    }

    /** The unsigned byte at this offset, or {@link #END}. */
    final int at(long offset) throws IOException {
        return has(offset) ? bytes[(int) (offset - base)] & 0xFF : END;
    }

    /**
     * The offset just after the next {@code wanted} byte, or the end of the input if there is no such byte. Gives
     * {@link #NONE} if that offset is above the limit.
     */
    final long after(byte wanted, long from, long limit) throws IOException {
        long offset = from;
        while (offset < limit && has(offset)) {
            int to = (int) Math.min(filled, limit - base);
            int found = indexOf(bytes, wanted, (int) (offset - base), to);
            if (found >= 0) {
                return base + found + 1;
            }
            offset = base + to;
        }
        return offset > limit || has(offset) ? NONE : offset;
    }

    /** The offset just after the last {@code wanted} byte in a range that the input covers, or {@link #NONE}. */
    final long afterLast(byte wanted, long from, long to) throws IOException {
        long offset = to;
        while (offset > from && has(offset - 1)) {
            byte[] held = bytes;
            int first = (int) Math.max(0, from - base);
            for (int i = (int) (offset - 1 - base); i >= first; i--) {
                if (held[i] == wanted) {
                    return base + i + 1;
                }
            }
            offset = base + first;
        }
        return NONE;
    }

    /** A range of the input with one character for each byte. */
    final String latin1(long from, long to) throws IOException {
        String text = "";
        for (long offset = from; offset < to && has(offset); offset = from + text.length()) {
            int start = (int) (offset - base);
            text = text.concat(new String(bytes, start, (int) Math.min(filled - start, to - offset), ISO_8859_1));
        }
        return text;
    }

    private static int indexOf(byte[] bytes, byte wanted, int from, int to) {
        for (int i = from; i < to; i++) {
            if (bytes[i] == wanted) {
                return i;
            }
        }
        return -1;
    }
}
