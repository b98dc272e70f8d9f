package dev.salvo.parameter.recording;

import dev.salvo.system.Bytes;
import java.nio.BufferUnderflowException;

/** Reads a {@link ByteLog} from any position, a page at a time. Past its end it throws BufferUnderflowException. */
public final class ByteLogReader {
    private static final int PAGE_BYTES = 4096;

    private final ByteLog log;
    private final int pageBytes;
    private byte[] page = new byte[0];
    private long pageStart;
    private long position;

    public ByteLogReader(ByteLog log) {
        this(log, PAGE_BYTES);
    }

    ByteLogReader(ByteLog log, int pageBytes) {
        this.log = log;
        this.pageBytes = pageBytes;
    }

    public long position() {
        return position;
    }

    public void seek(long newPosition) {
        position = newPosition;
    }

    public int readByte() {
        if (position < pageStart || position >= pageStart + page.length) {
            pageStart = position - position % pageBytes;
            page = log.bytes(pageStart, pageBytes);
            if (position >= pageStart + page.length) {
                throw new BufferUnderflowException();
            }
        }
        return page[(int) (position++ - pageStart)] & 0xFF;
    }

    public int readNumber() {
        int number = 0;
        for (int shift = 0; ; shift += 7) {
            int next = readByte();
            number |= (next & 0x7F) << shift;
            if (next < 0x80) {
                return number;
            }
        }
    }

    /** Reads a text without decoding it. The caller must know that all of it is in the log. */
    byte[] readBytes() {
        int length = readNumber();
        position += length;
        return log.bytes(position - length, length);
    }

    /** Passes over texts without decoding them. */
    void skipTexts(int count) {
        for (int i = 0; i < count; i++) {
            int length = readNumber();
            position += length;
            if (length < 0 || (position > pageStart + page.length && position > log.size())) {
                throw new BufferUnderflowException();
            }
        }
    }

    public String readText() {
        int length = readNumber();
        long start = position;
        position += length;
        if (length >= 0 && position <= pageStart + page.length) {
            return Bytes.decode(page, (int) (start - pageStart), length);
        } else if (length < 0 || position > log.size()) {
            throw new BufferUnderflowException();
        }
        return Bytes.decode(log.bytes(start, length));
    }
}
