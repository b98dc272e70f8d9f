package dev.salvo.backend.slurm.spool;

import dev.salvo.history.ledger.LedgerEntries;
import dev.salvo.system.Bytes;
import dev.salvo.system.Durations;
import dev.salvo.task.TaskKey;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** One record of a spool's files, while it is written: its length, its CRC-32C, then its fields. */
public final class Frame {
    private static final int HEADER_BYTES = 2 * Integer.BYTES;
    private static final int FIXED_FIELD_BYTES = 64;

    private ByteBuffer out = ByteBuffer.allocate(256).position(HEADER_BYTES);

    public Frame put(long number) {
        withRoomFor(0).putLong(number);
        return this;
    }

    public Frame put(byte[] bytes) {
        withRoomFor(bytes.length).putInt(bytes.length).put(bytes);
        return this;
    }

    public Frame put(String text) {
        return put(Bytes.encode(text));
    }

    public Frame put(List<String> texts) {
        put(texts.size());
        texts.forEach(this::put);
        return this;
    }

    Frame putKey(@Nullable TaskKey key) {
        return key == null ? put(0) : put(1).put(key.high()).put(key.low());
    }

    public Frame put(Instant time) {
        return put(Durations.epochMicros(time));
    }

    private ByteBuffer withRoomFor(int bytes) {
        if (out.remaining() < bytes + FIXED_FIELD_BYTES) {
            out = ByteBuffer.allocate(2 * out.capacity() + bytes).put(out.flip());
        }
        return out;
    }

    public byte[] toBytes() {
        int length = out.position() - HEADER_BYTES;
        out.putInt(0, length).putInt(Integer.BYTES, checksum(out.array(), HEADER_BYTES, length));
        return Arrays.copyOf(out.array(), out.position());
    }

    private static int checksum(byte[] bytes, int offset, int length) {
        CRC32C sum = new CRC32C();
        sum.update(bytes, offset, length);
        return (int) sum.getValue();
    }

    /**
     * Gives {@code consumer} the frames from {@code start} on, until it declines one, and returns the offset after the
     * last that it took. A frame that is torn or reaches beyond {@code limit} ends the reading: it may be whole next
     * time. The file is opened anew each time, which is when NFS looks for others' writes.
     */
    public static long read(Path file, long start, long limit, Predicate<Reader> consumer) throws IOException {
        long offset = start;
        try (FileChannel channel = FileChannel.open(file)) {
            long end = Math.min(limit, channel.size());
            DataInputStream in =
                    new DataInputStream(new BufferedInputStream(Channels.newInputStream(channel.position(start))));
            while (end - offset > HEADER_BYTES) {
                int length = in.readInt();
                int checksum = in.readInt();
                if (length <= 0 || length > end - offset - HEADER_BYTES) {
                    break;
                }
                byte[] body = in.readNBytes(length);
                if (checksum(body, 0, body.length) != checksum || !consumer.test(new Reader(ByteBuffer.wrap(body)))) {
                    break;
                }
                offset += HEADER_BYTES + length;
            }
        } catch (NoSuchFileException | EOFException notYetThere) {
            // A file that is not visible yet reads as empty.
        }
        return offset;
    }

    /** A frame's fields, to be read in the order in which they were put. */
    public record Reader(ByteBuffer in) {
        public long number() {
            return in.getLong();
        }

        boolean hasMore() {
            return in.hasRemaining();
        }

        int integer() {
            return (int) number();
        }

        public byte[] bytes() {
            byte[] bytes = new byte[in.getInt()];
            in.get(bytes);
            return bytes;
        }

        public String text() {
            return Bytes.decode(bytes());
        }

        List<String> texts() {
            List<String> texts = new ArrayList<>();
            for (long left = number(); left > 0; left--) {
                texts.add(text());
            }
            return texts;
        }

        @Nullable
        public TaskKey key() {
            return number() == 0 ? null : new TaskKey(number(), number());
        }

        public Instant time() {
            return LedgerEntries.instant(number());
        }
    }
}
