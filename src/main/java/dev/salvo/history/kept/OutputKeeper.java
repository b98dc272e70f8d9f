package dev.salvo.history.kept;

import dev.salvo.config.OutputLimits;
import dev.salvo.plan.Plan;
import dev.salvo.plan.Presentation;
import dev.salvo.system.Bytes;
import dev.salvo.system.SalvoException;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.TaskListener;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Collects the output of one invocation's attempts in memory, and stores it in blocks when the ledger commits. An
 * attempt that writes nothing costs nothing.
 *
 * <p>Locks are taken in this order: {@link #storing}, this object, an attempt.
 */
public final class OutputKeeper implements TaskListener, AutoCloseable {
    private static final int BLOCK_BYTES = 128 << 10;

    /** With more than this waiting for a commit, a task's own thread stores it, which slows the task. */
    private static final int MAX_WAITING_BYTES = 8 << 20;

    private static final int MAX_RUNNING_BYTES = 4 << 20;
    private static final long SHOW_RUNNING_NANOS = 500_000_000;

    /** Storing the running attempts' output again and again is held to about 250 KB a second. */
    private static final long SHOW_RUNNING_NANOS_PER_BYTE = 4000;

    private final @Nullable OutputLog log;
    private final OutputLimits limits;
    private final Map<Long, RunningOutput> running = new ConcurrentHashMap<>();
    private final OutputEntries pending = new OutputEntries();
    private final List<byte[]> waiting = new ArrayList<>();
    private volatile long waitingBytes;
    private volatile Presentation.Keep keep = Presentation.Keep.NONE;
    private volatile boolean runningHasChanged;
    private OutputEntries.Used used = OutputEntries.Used.NOTHING;
    private boolean needsSync;

    private final Object storing = new Object();
    private Consumer<String> notices = message -> {};
    private long storedBytes;
    private long nextShowNanos = System.nanoTime() + SHOW_RUNNING_NANOS;
    private boolean showsRunning;
    private boolean hasFailed;

    /** @param log null for a run that stays out of the history */
    public OutputKeeper(@Nullable OutputLog log, OutputLimits limits) {
        this.log = log;
        this.limits = limits;
    }

    /**
     * Starts keeping, or notes why nothing is kept.
     *
     * @param isDirect whether the tasks' output goes past salvo
     * @param firstLedgerBlock the first that this invocation will write
     * @param notices is told if the output cannot be stored. The run goes on without it
     */
    public void begin(Plan plan, boolean isDirect, long firstLedgerBlock, Consumer<String> notices) {
        if (log == null) {
            return;
        }
        Presentation.Keep wanted = keepFor(plan);
        Keeping keeping =
                wanted == Presentation.Keep.NONE ? Keeping.TURNED_OFF : isDirect ? Keeping.DIRECT : Keeping.KEPT;
        OutputEntries.Used before = firstLedgerBlock == 0 ? OutputEntries.Used.NOTHING : usedBefore(log);
        synchronized (storing) {
            this.notices = notices;
            // A crashed invocation may have left its running attempts' output.
            showsRunning = firstLedgerBlock > 0;
            synchronized (this) {
                used = before;
                pending.addNote(firstLedgerBlock, keeping);
                keep = wanted;
            }
        }
    }

    /** What the plan asks for, or else the settings. */
    public Presentation.Keep keepFor(Plan plan) {
        return log == null
                ? Presentation.Keep.NONE
                : Objects.requireNonNullElse(plan.presentation().destinations().keepOutput(), limits.keep());
    }

    private static OutputEntries.Used usedBefore(OutputLog log) {
        List<Long> positions = log.positions();
        return positions.isEmpty()
                ? OutputEntries.Used.NOTHING
                : OutputEntries.expand(log.read(positions.get(positions.size() - 1)), log)
                        .map(OutputEntries::used)
                        .orElse(OutputEntries.Used.NOTHING);
    }

    @Override
    public void wrote(AttemptStarted start, int stream, byte[] bytes, int offset, int length) {
        Presentation.Keep now = keep;
        if (now == Presentation.Keep.NONE) {
            return;
        }
        RunningOutput attempt = running.get(start.task());
        if (attempt == null) {
            attempt = new RunningOutput(
                    start, now == Presentation.Keep.ENDS ? limits.streamBytes() : 2 * RunningOutput.LATEST_BYTES);
            running.put(start.task(), attempt);
        }
        attempt.write(stream, bytes, offset, length);
        if (now == Presentation.Keep.ENDS) {
            runningHasChanged = true;
            return;
        }
        synchronized (this) {
            pending.addPiece(start, stream, attempt.advance(stream, length), bytes, offset, length);
            added();
        }
        flushIfFarBehind();
    }

    @Override
    public void ended(AttemptEnded ended) {
        RunningOutput attempt = running.remove(ended.start().task());
        if (attempt != null) {
            add(attempt, ended.outcome().succeeded());
            flushIfFarBehind();
        }
    }

    private synchronized void add(RunningOutput attempt, boolean succeeded) {
        if (keep != Presentation.Keep.ENDS) {
            return;
        }
        if ((succeeded ? used.bySuccesses() : used.byFailures()) + attempt.size() > limits.runBytes()) {
            pending.addNotKept(attempt.start, Keeping.RUN_FULL);
        } else {
            used = used.plus(succeeded, attempt.size());
            attempt.addTo(pending);
        }
        added();
    }

    private void added() {
        needsSync = true;
        if (pending.size() >= BLOCK_BYTES) {
            endBlock();
        }
    }

    private synchronized void endBlock() {
        byte[] block = pending.take(used);
        waiting.add(block);
        waitingBytes += block.length;
    }

    private void flushIfFarBehind() {
        if (waitingBytes > MAX_WAITING_BYTES) {
            flush();
        }
    }

    /** Stores the output of all attempts that have ended. */
    public void flush() {
        synchronized (storing) {
            List<byte[]> blocks;
            boolean sync;
            synchronized (this) {
                if (pending.size() > 0) {
                    endBlock();
                }
                blocks = List.copyOf(waiting);
                sync = needsSync;
                storedBytes += waitingBytes;
                waiting.clear();
                waitingBytes = 0;
                needsSync = false;
            }
            if (!blocks.isEmpty()) {
                store(target -> target.append(blocks, sync));
            }
        }
    }

    /** Now and then, stores what the running attempts have written, for a reader to follow. Call it often. */
    public void showRunning() {
        synchronized (storing) {
            long now = System.nanoTime();
            if (keep == Presentation.Keep.ALL) {
                flush();
            } else if (runningHasChanged && now - nextShowNanos >= 0) {
                runningHasChanged = false;
                OutputEntries entries = new OutputEntries();
                for (RunningOutput attempt : new TreeMap<>(running).values()) {
                    if (!attempt.wasSeenRunning) {
                        // It is left until the next time, so that a run of short tasks stores nothing here.
                        attempt.wasSeenRunning = true;
                        runningHasChanged = true;
                    } else if (entries.size() < MAX_RUNNING_BYTES) {
                        attempt.addTo(entries);
                    }
                }
                nextShowNanos = now + Math.max(SHOW_RUNNING_NANOS, entries.size() * SHOW_RUNNING_NANOS_PER_BYTE);
                if (entries.size() > 0) {
                    showsRunning = true;
                    store(target -> target.setRunning(entries.take(OutputEntries.Used.NOTHING)));
                }
            }
        }
    }

    /** The end of the stream that a running attempt wrote to last. Empty if its output is not kept. */
    public String latestOutput(AttemptStarted start) {
        RunningOutput attempt = running.get(start.task());
        return attempt == null ? "" : Bytes.decode(attempt.latest());
    }

    /** Stores everything, also the output of attempts that go on elsewhere. Call it when no more output will come. */
    public void finish() {
        synchronized (storing) {
            synchronized (this) {
                if (keep == Presentation.Keep.ENDS) {
                    running.values().forEach(attempt -> attempt.addTo(pending));
                }
                running.clear();
            }
            flush();
            if (showsRunning) {
                showsRunning = false;
                store(target -> target.setRunning(null));
            }
        }
    }

    /** The tasks matter more than the copy of their output, so a failure gives up the copy, and frees its space. */
    private void store(Consumer<OutputLog> action) {
        if (log == null || hasFailed) {
            return;
        }
        try {
            action.accept(log);
        } catch (SalvoException e) {
            hasFailed = true;
            keep = Presentation.Keep.NONE;
            try {
                log.drop(Keeping.WRITE_FAILED);
                notices.accept("warning: this run's output is not kept for `salvo logs`: " + e.getMessage());
            } catch (SalvoException alsoFailed) {
                // The history cannot be written at all, which the ledger's commit reports.
            }
        }
    }

    public long storedBytes() {
        synchronized (storing) {
            return storedBytes;
        }
    }

    @Override
    public void close() {
        if (log != null) {
            log.close();
        }
    }
}
