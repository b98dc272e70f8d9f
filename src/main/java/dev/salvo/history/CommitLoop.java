package dev.salvo.history;

import dev.salvo.system.PeriodicCollection;
import dev.salvo.system.Threads;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** The thread that commits a live run's record at regular intervals. */
final class CommitLoop {
    /** With the time that a commit takes, this keeps a result from waiting more than 0.25 s for the disk. */
    private static final long COMMIT_NANOS = 150_000_000;

    private static final int COMMITS_PER_SUMMARY = 4;

    interface Commit {
        /** Returns whether to go on. */
        boolean run(boolean renewSummary);
    }

    private CommitLoop() {}

    static void start(Commit commit, Consumer<RuntimeException> onFailure) {
        Threads.daemon("ledger", () -> repeat(commit, onFailure)).start();
    }

    private static void repeat(Commit commit, Consumer<RuntimeException> onFailure) {
        try {
            long due = System.nanoTime();
            int round = 0;
            // Commits make most of the garbage that lives long enough to reach the old generation.
            PeriodicCollection collection = new PeriodicCollection();
            do {
                collection.collectIfDue();
                due = Math.max(due + COMMIT_NANOS, System.nanoTime());
                LockSupport.parkNanos(due - System.nanoTime());
            } while (commit.run(++round % COMMITS_PER_SUMMARY == 0));
        } catch (RuntimeException e) {
            onFailure.accept(e);
        }
    }
}
