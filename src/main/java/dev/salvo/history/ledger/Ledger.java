package dev.salvo.history.ledger;

import dev.salvo.history.store.Store;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.parameter.recording.Recording;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.TaskListener;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Collects a run's attempts and input as they come, and commits them in groups. */
public final class Ledger implements TaskListener {
    public static final int BLOCK_BYTES = 256 * 1024;

    /** Bounds a transaction, and the time for which a long input keeps results waiting. */
    private static final int INPUT_BLOCKS_PER_COMMIT = 8;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Block(BlockLog log, long sequence, byte[] compressed) {}

    private final Store store;
    private final BlockLog log;
    private volatile boolean writesAhead;
    private final List<InputCopy> inputCopies = new ArrayList<>();
    private final LedgerEntries pending = new LedgerEntries();
    private final List<byte[]> fullBlocks = new ArrayList<>();

    /** An attempt's values and command are stored with its end. Those still running at a commit need an extra entry. */
    private final Map<Integer, AttemptStarted> startedSinceCommitBySlot = new HashMap<>();

    private BooleanSupplier inputIsComplete = () -> true;
    private Runnable beforeResults = () -> {};
    private volatile long blocks;
    private @Nullable PositionTracker tracker;
    private volatile RestartPosition position = RestartPosition.START;

    /**
     * Opens the ledger of a run for appending.
     *
     * @param blocks how many the ledger has already
     * @param writesAhead whether a start must be on disk before its process exists. Under {@code --skip-existing}, a
     *     half-written file would otherwise pass for a finished one
     */
    public Ledger(Store store, String runId, long blocks, boolean writesAhead) {
        this.store = store;
        this.log = new BlockLog(store, runId, BlockLog.LEDGER);
        this.blocks = blocks;
        this.writesAhead = writesAhead;
        if (blocks > 0) {
            pending.addResumed();
        }
    }

    /**
     * Keeps {@link #position} up to date from now on. Task numbers must be row numbers, as they are without a checkpoint.
     *
     * @param saved the position that this invocation began from
     * @param past all that the ledger holds so far
     */
    public synchronized void trackPosition(RestartPosition saved, PastTasks past) {
        tracker = past.newTracker();
        position = blocks == saved.ledgerBlocks()
                ? saved
                : tracker.position(blocks).orElse(saved);
    }

    /**
     * The latest position that is small enough to store. It covers only blocks that are already on disk, so it is safe
     * to store at any time.
     */
    public RestartPosition position() {
        return position;
    }

    public synchronized void saveInputsWithEachCommit(String runId, Inputs inputs) {
        for (Recording recording : inputs.recordings()) {
            inputCopies.add(new InputCopy(recording, new BlockLog(store, runId, inputCopies.size())));
        }
        inputIsComplete = inputs::isComplete;
    }

    /** From now on, a start is on disk before its process exists. */
    public void writeAhead() {
        writesAhead = true;
    }

    /** Has {@code action} run between the taking of results and their commit. */
    public synchronized void beforeResultsAreCommitted(Runnable action) {
        beforeResults = action;
    }

    /**
     * Attempts will be heard of after the fact, from files that had each start on disk in time.
     *
     * @param continues whether those that the last invocation left unended are still going on
     */
    public void expectRemoteAttempts(boolean continues) {
        writesAhead = false;
        if (continues) {
            synchronized (pending) {
                pending.take();
            }
        }
    }

    @Override
    public void started(AttemptStarted start) {
        synchronized (pending) {
            pending.add(start);
            startedSinceCommitBySlot.put(start.slot(), start);
        }
        if (writesAhead) {
            commit(true);
        }
    }

    @Override
    public void ended(AttemptEnded attempt) {
        synchronized (pending) {
            pending.add(attempt);
            startedSinceCommitBySlot.remove(attempt.start().slot());
            if (pending.size() >= BLOCK_BYTES) {
                fullBlocks.add(pending.take());
            }
        }
    }

    public long blocks() {
        return blocks;
    }

    /** Puts everything so far on disk; or without {@code allInput}, perhaps only part of an input still arriving. */
    public synchronized void commit(boolean allInput) {
        List<byte[]> entries;
        synchronized (pending) {
            entries = new ArrayList<>(fullBlocks);
            fullBlocks.clear();
            startedSinceCommitBySlot.values().forEach(pending::addStillRunning);
            startedSinceCommitBySlot.clear();
            if (pending.size() > 0) {
                entries.add(pending.take());
            }
        }
        if (!store.isDurable()) {
            return;
        }
        // Task numbers can depend on the whole input, so they must not be stored ahead of it.
        boolean saveAll = allInput || inputIsComplete.getAsBoolean();
        List<Block> group = new ArrayList<>();
        for (InputCopy input : inputCopies) {
            long end = input.recording.size();
            while (input.savedBytes < end && (saveAll || group.size() < INPUT_BLOCKS_PER_COMMIT)) {
                if (group.size() == INPUT_BLOCKS_PER_COMMIT) {
                    write(group);
                }
                group.add(input.nextBlock());
            }
        }
        long count = blocks;
        for (byte[] block : entries) {
            group.add(new Block(log, count++, BlockLog.compress(block)));
        }
        if (!group.isEmpty()) {
            beforeResults.run();
            write(group);
            blocks = count;
            advancePosition(entries);
        }
    }

    private void advancePosition(List<byte[]> committed) {
        if (tracker != null) {
            for (byte[] block : committed) {
                LedgerEntries.read(block, tracker);
            }
            position = tracker.position(blocks).orElse(position);
        }
    }

    private void write(List<Block> group) {
        store.transaction(connection -> {
            for (Block block : group) {
                block.log.put(connection, block.sequence, block.compressed);
            }
            return group.size();
        });
        store.sync();
        group.clear();
    }

    private static final class InputCopy {
        private final Recording recording;
        private final BlockLog log;
        private long savedBytes;
        private long savedBlocks;

        InputCopy(Recording recording, BlockLog log) {
            this.recording = recording;
            this.log = log;
        }

        Block nextBlock() {
            byte[] bytes = recording.bytes(savedBytes, BLOCK_BYTES);
            savedBytes += bytes.length;
            return new Block(log, savedBlocks++, BlockLog.compress(bytes));
        }
    }
}
