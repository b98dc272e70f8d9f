package dev.salvo.history.kept;

import dev.salvo.task.AttemptStarted;
import java.util.Arrays;

/** The start and the end of one stream, in one array that grows up to a limit. Its second half is then a ring. */
final class StreamEnds {
    private final int limit;
    private final int headBytes;
    private final int tailBytes;
    private byte[] bytes = new byte[0];
    private long total;

    StreamEnds(int limit) {
        this.limit = limit;
        this.headBytes = limit / 2;
        this.tailBytes = limit - headBytes;
    }

    void write(byte[] source, int offset, int length) {
        int needed = (int) Math.min(limit, total + length);
        if (bytes.length < needed) {
            bytes = Arrays.copyOf(bytes, Math.min(limit, Math.max(needed, 2 * bytes.length)));
        }
        int toHead = (int) Math.max(0, Math.min(length, headBytes - total));
        if (toHead > 0) {
            System.arraycopy(source, offset, bytes, (int) total, toHead);
        }
        // Bytes that this same write would overwrite are never copied.
        for (int done = Math.max(toHead, length - tailBytes); done < length; ) {
            int at = indexOf(total + done);
            int count = Math.min(length - done, limit - at);
            System.arraycopy(source, offset + done, bytes, at, count);
            done += count;
        }
        total += length;
    }

    private int indexOf(long offsetBeyondHead) {
        return headBytes + (int) ((offsetBeyondHead - headBytes) % tailBytes);
    }

    /** The last bytes written, up to {@code most}. */
    byte[] last(int most) {
        byte[] last = new byte[(int) Math.min(most, total <= limit ? total : tailBytes)];
        for (int i = 0; i < last.length; i++) {
            long offset = total - last.length + i;
            last[i] = bytes[offset < headBytes ? (int) offset : indexOf(offset)];
        }
        return last;
    }

    int size() {
        return (int) Math.min(total, limit);
    }

    void addTo(OutputEntries entries, AttemptStarted start, int stream) {
        if (total <= limit) {
            entries.addPiece(start, stream, 0, bytes, 0, (int) total);
            return;
        }
        long tailOffset = total - tailBytes;
        int oldest = indexOf(tailOffset);
        entries.addPiece(start, stream, 0, bytes, 0, headBytes);
        entries.addPiece(start, stream, tailOffset, bytes, oldest, limit - oldest);
        entries.addPiece(start, stream, tailOffset + limit - oldest, bytes, headBytes, oldest - headBytes);
    }
}
