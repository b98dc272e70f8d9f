package dev.salvo.history;

import dev.salvo.history.activity.ActivityStore;
import dev.salvo.history.adjust.Mailbox;
import dev.salvo.history.kept.OutputLog;
import dev.salvo.history.store.Store;
import java.io.Closeable;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** One run of a {@link RunCatalog}, locked by this salvo. The lock is released however the process ends. */
interface LockedRun extends Closeable {
    /** The run's database, for a run without a checkpoint. */
    Store openStore(boolean isNew);

    /** The place on this machine for held output and slot notes. */
    Optional<RunFolder> folder();

    /** Where the tasks' output is kept, also if the run has a checkpoint. */
    OutputLog outputLog();

    /** Replaces the summary. Readers see the old summary or the new one, whole. */
    void publish(RunSummary summary);

    /** Throws if another salvo has taken the run over. */
    default void checkStillHeld() {}

    /** Whether a watcher waits for an answer in the {@link #activity} store. */
    boolean isActivityRequested();

    ActivityStore activity();

    /** True once for each request. */
    boolean takeStopRequest();

    /** Where adjustments arrive. */
    Mailbox mailbox();

    /** Sets where notices of a database outage go, and how to tell that salvo is stopping and should not wait long. */
    default void duringOutages(Consumer<String> notices, BooleanSupplier isStopping) {}

    /** Unlocks the run, and deletes it if no summary was ever published. */
    @Override
    void close();
}
