package dev.salvo.history.ledger;

import dev.salvo.system.Bytes;
import dev.salvo.system.Durations;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Outcome;
import dev.salvo.task.ResourceUsage;
import dev.salvo.task.TaskKey;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The bytes of the task ledger: an entry when an attempt starts, and one when it ends. See docs/storage.md. */
public final class LedgerEntries {
    private static final byte STARTED = 1;
    private static final byte STARTED_WITH_KEY = 2;
    private static final byte ENDED = 3;
    private static final byte STILL_RUNNING = 4;
    private static final byte RESUMED = 5;

    /** A status is stored as its index in this list, so never reorder it. */
    private static final List<Outcome.Status> STATUSES = List.of(
            Outcome.Status.SUCCEEDED,
            Outcome.Status.FAILED,
            Outcome.Status.TIMED_OUT,
            Outcome.Status.INTERRUPTED,
            Outcome.Status.NOT_STARTED,
            Outcome.Status.REFUSED);

    private ByteBuffer out = ByteBuffer.allocate(4096);

    /** Receives a ledger's entries in order. */
    public interface Reader {
        default void started(long task, @Nullable TaskKey key, int attempt, int slot, long epochMicros) {}

        /** The entries that follow are a later invocation's. Attempts that have not ended by now never will. */
        default void resumed() {}

        /** Follows the start of an attempt that outlasted a commit, with its values and command. */
        default void stillRunning(AttemptStarted start) {}

        /** The whole attempt is decoded only if it is asked for, and must be asked for at once. */
        void ended(long task, Outcome.Status status, Supplier<AttemptEnded> attempt);
    }

    public int size() {
        return out.position();
    }

    /** Returns the entries so far, and starts afresh. */
    public byte[] take() {
        byte[] entries = Arrays.copyOf(out.array(), out.position());
        out.clear();
        return entries;
    }

    public void add(AttemptStarted start) {
        TaskKey key = start.key();
        room(0).put(key == null ? STARTED : STARTED_WITH_KEY).putLong(start.task());
        putAttemptSlotAndTime(start);
        if (key != null) {
            out.putLong(key.high()).putLong(key.low());
        }
    }

    public void add(AttemptEnded attempt) {
        AttemptStarted start = attempt.start();
        Outcome outcome = attempt.outcome();
        room(0).put(ENDED).putLong(start.task()).put((byte) STATUSES.indexOf(outcome.status()));
        int lengthAt = out.position();
        out.putInt(0);
        putAttemptSlotAndTime(start);
        out.putLong(attempt.duration().toNanos() / 1000)
                .putShort((short) outcome.exit())
                .put((byte) outcome.signal())
                .put((byte) (attempt.willRetry() ? 1 : 0))
                .putLong(attempt.usage().cpuMicros())
                .putLong(attempt.usage().peakBytes());
        putText(start);
        put(outcome.reason());
        put(attempt.stderrTail());
        // Each of the last three fields is written only if it or a later one has something to say.
        String slotValue = start.slotValue();
        boolean hasListSizes = slotValue != null || !start.listSizes().isEmpty();
        if (hasListSizes || !attempt.stdoutTail().isEmpty()) {
            put(attempt.stdoutTail());
        }
        if (hasListSizes) {
            room(Integer.BYTES * start.listSizes().size())
                    .putInt(start.listSizes().size());
            start.listSizes().forEach(out::putInt);
        }
        if (slotValue != null) {
            put(slotValue);
        }
        out.putInt(lengthAt, out.position() - lengthAt - Integer.BYTES);
    }

    void addResumed() {
        room(0).put(RESUMED).putLong(0);
    }

    public void addStillRunning(AttemptStarted start) {
        room(0).put(STILL_RUNNING).putLong(start.task());
        putAttemptSlotAndTime(start);
        putText(start);
    }

    private void putText(AttemptStarted start) {
        out.putInt(start.values().size());
        start.values().forEach(this::put);
        put(start.command());
    }

    private void putAttemptSlotAndTime(AttemptStarted start) {
        out.putInt(start.attempt()).putInt(start.slot()).putLong(Durations.epochMicros(start.time()));
    }

    private void put(String text) {
        byte[] bytes = Bytes.encode(text);
        room(bytes.length).putInt(bytes.length).put(bytes);
    }

    /** Makes room for these bytes and for any entry's fixed fields. */
    private ByteBuffer room(int bytes) {
        if (out.remaining() < bytes + 128) {
            out = ByteBuffer.allocate(2 * out.capacity() + bytes).put(out.flip());
        }
        return out;
    }

    public static void read(byte[] entries, Reader reader) {
        ByteBuffer in = ByteBuffer.wrap(entries);
        while (in.hasRemaining()) {
            byte kind = in.get();
            long task = in.getLong();
            if (kind == ENDED) {
                Outcome.Status status = STATUSES.get(in.get());
                int end = in.getInt() + in.position();
                reader.ended(task, status, () -> attempt(task, status, in, end));
                in.position(end);
            } else if (kind == RESUMED) {
                reader.resumed();
            } else if (kind == STILL_RUNNING) {
                reader.stillRunning(start(task, in.getInt(), in.getInt(), instant(in.getLong()), in));
            } else {
                int attempt = in.getInt();
                int slot = in.getInt();
                long micros = in.getLong();
                TaskKey key = kind == STARTED_WITH_KEY ? new TaskKey(in.getLong(), in.getLong()) : null;
                reader.started(task, key, attempt, slot, micros);
            }
        }
    }

    private static AttemptEnded attempt(long task, Outcome.Status status, ByteBuffer in, int end) {
        int attempt = in.getInt();
        int slot = in.getInt();
        Instant time = instant(in.getLong());
        Duration duration = Duration.ofNanos(in.getLong() * 1000);
        int exit = in.getShort();
        int signal = in.get();
        boolean willRetry = in.get() != 0;
        ResourceUsage usage = new ResourceUsage(in.getLong(), in.getLong());
        AttemptStarted start = start(task, attempt, slot, time, in);
        Outcome outcome = new Outcome(status, exit, signal, text(in));
        String stderrTail = text(in);
        String stdoutTail = in.position() < end ? text(in) : "";
        if (in.position() < end) {
            List<Integer> listSizes = new ArrayList<>();
            for (int left = in.getInt(); left > 0; left--) {
                listSizes.add(in.getInt());
            }
            start = start.withListsAndSlotValue(listSizes, in.position() < end ? text(in) : null);
        }
        return new AttemptEnded(start, duration, outcome, usage, willRetry, stderrTail, stdoutTail);
    }

    private static AttemptStarted start(long task, int attempt, int slot, Instant time, ByteBuffer in) {
        List<String> values = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            values.add(text(in));
        }
        return new AttemptStarted(0, task, null, attempt, slot, time, values, text(in), "");
    }

    public static Instant instant(long epochMicros) {
        return Instant.ofEpochSecond(0, epochMicros * 1000);
    }

    private static String text(ByteBuffer in) {
        int length = in.getInt();
        String text = Bytes.decode(in.array(), in.arrayOffset() + in.position(), length);
        in.position(in.position() + length);
        return text;
    }
}
