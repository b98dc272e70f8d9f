package dev.salvo.history;

import dev.salvo.history.h2.H2Store;
import dev.salvo.history.ledger.BlockLog;
import dev.salvo.history.ledger.ImportedResult;
import dev.salvo.history.ledger.Ledger;
import dev.salvo.history.ledger.LedgerBlocks;
import dev.salvo.history.ledger.LedgerEntries;
import dev.salvo.history.store.Schema;
import dev.salvo.history.store.Store;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.plan.Plan;
import dev.salvo.system.Caller;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.TaskListener;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A read-only view of recorded runs. It takes no lock and writes nothing, so a salvo may be running them meanwhile. */
public final class Snapshot implements AutoCloseable {
    private static final int COPIES_TRIED = 40;
    private static final long RETRY_NANOS = 30_000_000;

    private final Store store;
    private final boolean ownsStore;
    private final Map<String, Long> blocksByRun = new HashMap<>();

    private final Map<String, List<byte[]>> extraBlocksByRun = new HashMap<>();

    Snapshot(Store store) {
        this(store, true);
    }

    Snapshot(Store store, boolean ownsStore) {
        this.store = store;
        this.ownsStore = ownsStore;
    }

    /** All the runs in a checkpoint, which need not be in the history. An empty file has none. */
    public static Snapshot ofCheckpoint(Path file, Caller caller) {
        return ofFile(file, caller, null);
    }

    /**
     * H2 admits one process to a file, so this reads a private copy. A copy that raced with a write may be torn: it is
     * checked whole, and counts as damaged only if the file has not changed between two tries.
     *
     * @param run the one run of interest, if there is just one
     */
    static Snapshot ofFile(Path file, Caller caller, @Nullable RunSummary run) {
        String stamp = stamp(file);
        for (int copies = 1; ; copies++) {
            Snapshot copy = null;
            try {
                copy = new Snapshot(H2Store.openCopy(file, caller.temporaryFolder(), run == null));
                copy.check(run);
                return copy;
            } catch (SalvoException e) {
                if (copy != null) {
                    copy.close();
                }
                LockSupport.parkNanos(RETRY_NANOS);
                String before = stamp;
                stamp = stamp(file);
                if (copies > 1 && stamp.equals(before)) {
                    throw e;
                } else if (copies == COPIES_TRIED) {
                    throw SalvoException.systemError(
                            FileNames.text(file) + " is changing faster than it can be read. Try again later.");
                }
            }
        }
    }

    private static String stamp(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            if (!attributes.isRegularFile()) {
                throw Schema.foreign(FileNames.text(file));
            }
            return attributes.size() + " " + attributes.lastModifiedTime();
        } catch (IOException e) {
            throw SalvoException.systemError("cannot read " + FileNames.text(file), e);
        }
    }

    private void check(@Nullable RunSummary run) {
        for (String runId : run == null ? runIds() : List.of(run.id())) {
            plan(runId);
            long blocks = new BlockLog(store, runId, BlockLog.LEDGER).replay(block -> {});
            if (run != null) {
                run.checkLedgerLength(store, blocks);
            }
        }
    }

    /** Oldest first. */
    public List<String> runIds() {
        return PlanTable.runIds(store);
    }

    /** What a converted checkpoint took over from the original pll. */
    public List<ImportedResult> importedResults() {
        return ImportedResult.load(store);
    }

    public Plan plan(String runId) {
        return PlanTable.load(store, runId);
    }

    /** What the run read. A checkpoint keeps none of it for a run that has succeeded. */
    public Inputs inputs(String runId, Caller caller) {
        return Inputs.restore(
                plan(runId).source(), caller, (index, sink) -> new BlockLog(store, runId, index).replay(sink));
    }

    /** The names of a run's parameters, and the slot values of its attempts. */
    public RunParameters parameters(String runId, Caller caller) {
        return RunParameters.load(store, this, runId, caller);
    }

    /** Streams a run's starts and attempts, in the order in which they happened; the same ones every time. */
    public void replay(String runId, LedgerEntries.Reader reader) {
        AtomicLong left = new AtomicLong(blocksByRun.getOrDefault(runId, Long.MAX_VALUE));
        BlockLog log = new BlockLog(store, runId, BlockLog.LEDGER);
        long blocks = log.replay(block -> {
            if (left.getAndDecrement() > 0) {
                LedgerEntries.read(block, reader);
            }
        });
        blocksByRun.putIfAbsent(runId, blocks);
        extraBlocksByRun.getOrDefault(runId, List.of()).forEach(block -> LedgerEntries.read(log.expand(block), reader));
    }

    /** The blocks that {@link #replay} goes through, to be read in any order. */
    LedgerBlocks ledger(String runId) {
        BlockLog log = new BlockLog(store, runId, BlockLog.LEDGER);
        long stored = blocksByRun.computeIfAbsent(runId, id -> log.countBefore(Long.MAX_VALUE));
        List<byte[]> extra = extraBlocksByRun.getOrDefault(runId, List.of());
        return new LedgerBlocks(
                stored + extra.size(),
                block -> block < stored ? log.get(block) : log.expand(extra.get((int) (block - stored))));
    }

    /** Adds to later replays the attempts that {@code source} reports, as if the ledger had them. */
    public void extend(String runId, Consumer<TaskListener> source) {
        List<byte[]> blocks = new ArrayList<>();
        LedgerEntries entries = new LedgerEntries();
        Map<Long, AttemptStarted> unended = new HashMap<>();
        source.accept(new TaskListener() {
            @Override
            public void started(AttemptStarted start) {
                entries.add(start);
                unended.put(start.task(), start);
            }

            @Override
            public void ended(AttemptEnded attempt) {
                entries.add(attempt);
                unended.remove(attempt.start().task());
                if (entries.size() >= Ledger.BLOCK_BYTES) {
                    blocks.add(BlockLog.compress(entries.take()));
                }
            }
        });
        unended.values().forEach(entries::addStillRunning);
        blocks.add(BlockLog.compress(entries.take()));
        extraBlocksByRun.put(runId, blocks);
    }

    @Override
    public void close() {
        if (ownsStore) {
            store.close();
        }
    }
}
