package dev.salvo.process;

import dev.salvo.system.Bytes;
import dev.salvo.task.Masker;
import java.util.Arrays;

/** Keeps the end of one stream of an attempt, with secrets masked. */
final class StreamTail {
    private static final int TAIL_BYTES = 1024;

    private final Masker.MaskedStream masked;
    private byte[] tail = new byte[0];

    /** @param whole gets all of the masked stream */
    StreamTail(Masker masker, Masker.Sink whole) {
        // Masking comes before the cut, which could otherwise leave the end of a secret.
        masked = masker.stream((bytes, offset, length) -> {
            add(bytes, offset, length);
            whole.write(bytes, offset, length);
        });
    }

    void write(byte[] bytes, int length) {
        masked.write(bytes, 0, length);
    }

    private void add(byte[] bytes, int offset, int length) {
        int added = Math.min(length, TAIL_BYTES);
        int kept = Math.min(tail.length, TAIL_BYTES - added);
        tail = Arrays.copyOfRange(tail, tail.length - kept, tail.length + added);
        System.arraycopy(bytes, offset + length - added, tail, kept, added);
    }

    /** Passes on what was held back because it might have begun a secret. */
    void finish() {
        masked.finish();
    }

    /** Call it after the last write. */
    String text() {
        masked.finish();
        return Bytes.decode(tail);
    }
}
