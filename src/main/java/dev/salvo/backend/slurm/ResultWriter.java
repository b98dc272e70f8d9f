package dev.salvo.backend.slurm;

import dev.salvo.system.ExitStatus;
import dev.salvo.system.PrivateFiles;
import dev.salvo.system.SalvoException;
import dev.salvo.system.Threads;
import dev.salvo.task.Outcome;
import dev.salvo.task.Signal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Appends a worker's events to its result file, in groups that are each synced once.
 *
 * <p>Slurm ends a job by signalling all its processes at once, and a task may react sooner than salvo does: by dying,
 * or even by exiting with 0. So a task's end is held back for a moment, and counts as an interruption if the worker's
 * own signal arrives meanwhile.
 */
final class ResultWriter implements AutoCloseable {
    static final String ELEMENT_ENDED = "its Slurm element was ended";

    private static final long GROUP_NANOS = 100_000_000;
    private static final long DOUBT_NANOS = 100_000_000;
    private static final long DOUBT_AFTER_SIGNAL_NANOS = 1_000_000_000;
    private static final long MOST_WAITING_BYTES = 16 << 20;

    private record Entry(Event event, long dueNanos) {}

    private final Spool spool;
    private final FileChannel file;
    private final Consumer<Event.Ended> onLastWord;
    private final Deque<Entry> waiting = new ArrayDeque<>();
    private long waitingBytes;
    private long added;
    private long synced;
    private long length;
    private boolean inDoubt;
    private boolean closed;
    private @Nullable RuntimeException failure;

    /** @param onLastWord hears of a task's last word once that is on disk */
    ResultWriter(Spool spool, Worker worker, Consumer<Event.Ended> onLastWord) {
        this.spool = spool;
        this.onLastWord = onLastWord;
        try {
            file = PrivateFiles.open(worker.results(spool), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw spool.failure(e);
        }
        Threads.daemon("results", this::keepWriting).start();
    }

    /** Blocks while the disk is far behind. */
    synchronized void add(Event event) {
        await(() -> waitingBytes < MOST_WAITING_BYTES);
        waiting.add(new Entry(event, System.nanoTime() + doubtNanos(event)));
        waitingBytes += event.weight();
        added++;
    }

    private static long doubtNanos(Event event) {
        if (!(event instanceof Event.Ended ended)) {
            return 0;
        }
        boolean isTerminated = ended.outcome().status() == Outcome.Status.FAILED
                && ended.outcome().shellStatus() == ExitStatus.afterSignal(Signal.TERM.number());
        return isTerminated ? DOUBT_AFTER_SIGNAL_NANOS : DOUBT_NANOS;
    }

    /** The worker has been signalled: no end that is not yet written can be trusted. */
    synchronized void doubt() {
        inDoubt = true;
    }

    /** Waits until all that has been added is on disk. */
    synchronized void sync() {
        long wanted = added;
        await(() -> synced >= wanted);
    }

    private void await(BooleanSupplier condition) {
        try {
            while (failure == null && !condition.getAsBoolean()) {
                wait();
            }
        } catch (InterruptedException e) {
            throw SalvoException.trouble("interrupted while writing results", e);
        }
        if (failure != null) {
            throw failure;
        }
    }

    private void keepWriting() {
        try (file) {
            for (List<Event> group = takeDue(); group != null; group = takeDue()) {
                write(group);
                LockSupport.parkNanos(GROUP_NANOS);
            }
        } catch (IOException e) {
            fail(spool.failure(e));
        } catch (RuntimeException e) {
            fail(e);
        }
    }

    /** Null once closed. */
    private synchronized @Nullable List<Event> takeDue() {
        List<Event> group = new ArrayList<>();
        while (!waiting.isEmpty() && (inDoubt || waiting.element().dueNanos - System.nanoTime() <= 0)) {
            Entry entry = waiting.remove();
            waitingBytes -= entry.event.weight();
            group.add(
                    inDoubt && entry.event instanceof Event.Ended ended
                            ? ended.with(ended.outcome().as(Outcome.Status.INTERRUPTED, ELEMENT_ENDED))
                            : entry.event);
        }
        notifyAll();
        return closed ? null : group;
    }

    private void write(List<Event> group) throws IOException {
        if (group.isEmpty()) {
            return;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        group.forEach(event -> bytes.writeBytes(event.toFrame().toBytes()));
        length += PrivateFiles.write(file, ByteBuffer.wrap(bytes.toByteArray()), length);
        file.force(false);
        for (Event event : group) {
            if (event instanceof Event.Ended ended && ended.isLastWord()) {
                onLastWord.accept(ended);
            }
        }
        synchronized (this) {
            synced += group.size();
            notifyAll();
        }
    }

    private synchronized void fail(RuntimeException cause) {
        failure = cause;
        notifyAll();
    }

    @Override
    public synchronized void close() {
        sync();
        closed = true;
    }
}
