package dev.salvo.history.kept;

import dev.salvo.history.ledger.BlockLog;
import dev.salvo.history.store.Schema;
import dev.salvo.system.Console;
import dev.salvo.system.Durations;
import dev.salvo.task.AttemptStarted;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.DataFormatException;

/** The bytes of one block of kept output. See docs/storage.md. */
final class OutputEntries {
    private static final byte VERSION = 1;
    private static final byte STDOUT = 1;
    private static final byte STDERR = 2;
    private static final byte NOT_KEPT = 3;
    private static final byte NOTE = 4;
    private static final int HEADER_BYTES = 1 + 2 * Long.BYTES;
    private static final int FIXED_FIELD_BYTES = 32;

    /** How much of the run's two limits is used up. */
    record Used(long bySuccesses, long byFailures) {
        static final Used NOTHING = new Used(0, 0);

        Used plus(boolean succeeded, long bytes) {
            return succeeded ? new Used(bySuccesses + bytes, byFailures) : new Used(bySuccesses, byFailures + bytes);
        }
    }

    /** Receives a block's entries. An attempt is known by its task and the microsecond at which it began. */
    interface Reader {
        /** The block has {@code length} bytes from {@code at} on, which came after {@code offset} bytes of the stream. */
        void piece(long task, long micros, int stream, long offset, int at, int length);

        void notKept(long task, long micros, Keeping why);

        /** Holds for the attempts in this block of the ledger and in later ones, up to the next note. */
        default void note(long firstLedgerBlock, Keeping keeping) {}
    }

    private ByteBuffer out = ByteBuffer.allocate(256).position(HEADER_BYTES);

    static byte[] onlyNote(Keeping keeping) {
        OutputEntries entries = new OutputEntries();
        entries.addNote(0, keeping);
        return entries.take(Used.NOTHING);
    }

    int size() {
        return out.position() - HEADER_BYTES;
    }

    void addPiece(AttemptStarted start, int stream, long offset, byte[] bytes, int from, int length) {
        if (length > 0) {
            begin(stream == Console.STDOUT ? STDOUT : STDERR, start, length)
                    .putLong(offset)
                    .putInt(length)
                    .put(bytes, from, length);
        }
    }

    void addNotKept(AttemptStarted start, Keeping why) {
        begin(NOT_KEPT, start, 0).put((byte) why.code);
    }

    void addNote(long firstLedgerBlock, Keeping keeping) {
        room(0).put(NOTE).putLong(firstLedgerBlock).put((byte) keeping.code);
    }

    private ByteBuffer begin(byte kind, AttemptStarted start, int bytes) {
        return room(bytes).put(kind).putLong(start.task()).putLong(Durations.epochMicros(start.time()));
    }

    private ByteBuffer room(int bytes) {
        if (out.remaining() < bytes + FIXED_FIELD_BYTES) {
            out = ByteBuffer.allocate(2 * out.capacity() + bytes).put(out.flip());
        }
        return out;
    }

    /** Returns the entries so far as a compressed block, and starts afresh. */
    byte[] take(Used used) {
        out.put(0, VERSION).putLong(1, used.bySuccesses).putLong(1 + Long.BYTES, used.byFailures);
        byte[] block = BlockLog.compress(Arrays.copyOf(out.array(), out.position()));
        out.position(HEADER_BYTES);
        return block;
    }

    /** None if the block is damaged. Throws if a newer salvo wrote it. */
    static Optional<byte[]> expand(byte[] block, OutputLog log) {
        try {
            byte[] entries = BlockLog.inflate(block);
            if (entries.length > 0 && entries[0] > VERSION) {
                throw Schema.tooNew(log.name());
            }
            return entries.length < HEADER_BYTES ? Optional.empty() : Optional.of(entries);
        } catch (DataFormatException e) {
            return Optional.empty();
        }
    }

    static Used used(byte[] entries) {
        ByteBuffer in = ByteBuffer.wrap(entries).position(1);
        return new Used(in.getLong(), in.getLong());
    }

    static void read(byte[] entries, Reader reader) {
        ByteBuffer in = ByteBuffer.wrap(entries).position(HEADER_BYTES);
        while (in.hasRemaining()) {
            byte kind = in.get();
            if (kind == NOTE) {
                reader.note(in.getLong(), Keeping.ofCode(in.get()));
            } else if (kind == NOT_KEPT) {
                reader.notKept(in.getLong(), in.getLong(), Keeping.ofCode(in.get()));
            } else {
                long task = in.getLong();
                long micros = in.getLong();
                long offset = in.getLong();
                int length = in.getInt();
                reader.piece(
                        task, micros, kind == STDOUT ? Console.STDOUT : Console.STDERR, offset, in.position(), length);
                in.position(in.position() + length);
            }
        }
    }
}
