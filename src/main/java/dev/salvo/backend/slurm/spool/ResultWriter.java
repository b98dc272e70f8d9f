package dev.salvo.backend.slurm.spool;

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
public final class ResultWriter implements AutoCloseable {
    public static final String ELEMENT_ENDED = "its Slurm element was ended";

    public static final long HOLD_BACK_NANOS = 100_000_000;

    private static final long GROUP_NANOS = 100_000_000;
    private static final long HOLD_BACK_AFTER_SIGTERM_NANOS = 1_000_000_000;
    private static final long MAX_WAITING_BYTES = 16 << 20;

    private record Entry(ResultEvent event, long dueNanos) {}

    private final Spool spool;
    private final FileChannel file;
    private final Consumer<ResultEvent.Ended> onFinalResult;
    private final Deque<Entry> waiting = new ArrayDeque<>();
    private long waitingBytes;
    private long added;
    private long synced;
    private long length;
    private boolean isSignalled;
    private boolean closed;
    private @Nullable RuntimeException failure;

    /** {@code onFinalResult} is called with a task's final result once that is on disk. */
    public ResultWriter(Spool spool, Worker worker, Consumer<ResultEvent.Ended> onFinalResult) {
        this.spool = spool;
        this.onFinalResult = onFinalResult;
        try {
            file = PrivateFiles.open(worker.results(spool), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw spool.failure(e);
        }
        Threads.daemon("results", this::keepWriting).start();
    }

    /** Blocks while the disk is far behind. */
    public synchronized void add(ResultEvent event) {
        await(() -> waitingBytes < MAX_WAITING_BYTES);
        waiting.add(new Entry(event, System.nanoTime() + holdBackNanos(event)));
        waitingBytes += event.approximateBytes();
        added++;
    }

    private static long holdBackNanos(ResultEvent event) {
        if (!(event instanceof ResultEvent.Ended ended)) {
            return 0;
        }
        boolean isTerminated = ended.outcome().status() == Outcome.Status.FAILED
                && ended.outcome().shellStatus() == ExitStatus.afterSignal(Signal.TERM.number());
        return isTerminated ? HOLD_BACK_AFTER_SIGTERM_NANOS : HOLD_BACK_NANOS;
    }

    /** Call this when the worker is signalled. Every end not yet written then counts as an interruption. */
    public synchronized void distrustUnwrittenEnds() {
        isSignalled = true;
    }

    /** Waits until all that has been added is on disk. */
    public synchronized void sync() {
        long wanted = added;
        await(() -> synced >= wanted);
    }

    private void await(BooleanSupplier condition) {
        try {
            while (failure == null && !condition.getAsBoolean()) {
                wait();
            }
        } catch (InterruptedException e) {
            throw SalvoException.systemError("interrupted while writing results", e);
        }
        if (failure != null) {
            throw failure;
        }
    }

    private void keepWriting() {
        try (file) {
            for (List<ResultEvent> group = takeDue(); group != null; group = takeDue()) {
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
    private synchronized @Nullable List<ResultEvent> takeDue() {
        List<ResultEvent> group = new ArrayList<>();
        while (!waiting.isEmpty() && (isSignalled || waiting.element().dueNanos - System.nanoTime() <= 0)) {
            Entry entry = waiting.remove();
            waitingBytes -= entry.event.approximateBytes();
            group.add(
                    isSignalled && entry.event instanceof ResultEvent.Ended ended
                            ? ended.with(ended.outcome().as(Outcome.Status.INTERRUPTED, ELEMENT_ENDED))
                            : entry.event);
        }
        notifyAll();
        return closed ? null : group;
    }

    private void write(List<ResultEvent> group) throws IOException {
        if (group.isEmpty()) {
            return;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        group.forEach(event -> bytes.writeBytes(event.toFrame().toBytes()));
        length += PrivateFiles.write(file, ByteBuffer.wrap(bytes.toByteArray()), length);
        file.force(false);
        for (ResultEvent event : group) {
            if (event instanceof ResultEvent.Ended ended && ended.isFinal()) {
                onFinalResult.accept(ended);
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
