package dev.salvo.parameter.block;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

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

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long LOW_BITS = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;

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
        return afterEither(wanted, wanted, from, limit);
    }

    /** As {@link #after}, for whichever of two bytes comes first. */
    final long afterEither(byte one, byte other, long from, long limit) throws IOException {
        long offset = from;
        while (offset < limit && has(offset)) {
            int to = (int) Math.min(filled, limit - base);
            int found = indexOf(one, other, (int) (offset - base), to);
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

    /** Tests eight bytes at a time, because the C1 compiler does not turn a plain loop into vector instructions. */
    private int indexOf(byte one, byte other, int from, int to) {
        byte[] held = bytes;
        long ones = (one & 0xFF) * LOW_BITS;
        long others = (other & 0xFF) * LOW_BITS;
        int i = from;
        for (; i <= to - Long.BYTES; i += Long.BYTES) {
            long word = (long) WORDS.get(held, i);
            if ((hasZeroByte(word ^ ones) | hasZeroByte(word ^ others)) != 0) {
                break;
            }
        }
        for (; i < to; i++) {
            if (held[i] == one || held[i] == other) {
                return i;
            }
        }
        return -1;
    }

    private static long hasZeroByte(long word) {
        return (word - LOW_BITS) & ~word & HIGH_BITS;
    }
}
